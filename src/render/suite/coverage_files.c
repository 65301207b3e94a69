/* The result of a test for other programs: as JSON, and as lcov's tracefile. */
#include "core/grammar/declarations.h"
#include "render/json.h"
#include "render/losses/sentence.h"
#include "render/suite/coverage.h"

static json_t *file_json(const UserInput *input, InputVerdict verdict) {
    return json_pack(
        "{so sb so* so* ss* so*}", "path", text_json(input->path), "accepted",
        verdict == INPUT_ACCEPTED || (input->is_invalid && (verdict == INPUT_REJECTED_BY_BISON ||
                                                            verdict == INPUT_ACCEPTED_BY_BISON)),
        "invalid", input->is_invalid ? json_true() : NULL, "parse",
        input->form == INPUT_TRACE ? json_integer(input->parse + 1) : NULL, "rejected_by",
        verdict == INPUT_REJECTED_BY_BISON   ? "bison"
        : verdict == INPUT_ACCEPTED_BY_BISON ? "ltyacc"
                                             : NULL,
        "problem",
        text_json(verdict == INPUT_UNDECIDED ? "the tables alone do not decide" : input->problem));
}

void put_test_json(Buffer *out, const TestReport *report) {
    const Grammar *grammar = report->machine->grammar;
    const Coverage *coverage = report->coverage;
    open_json(out, "files", '[');
    for (int i = 0; i < report->inputs->list.count; i++)
        put_json(out, file_json(&report->inputs->list.items[i], coverage->verdicts[i]));
    close_json(out, ']');
    json_t *rules = json_array(), *causes = json_array(), *levels = json_array();
    for (RuleId rule = 0; rule < grammar->rule_count; rule++)
        json_array_append_new(rules, json_integer(coverage->reductions[rule]));
    for (int cause = 0; report->findings && cause < report->findings->cause_count; cause++)
        json_array_append_new(causes, json_pack("{si si}", "cause", cause + 1, "inputs",
                                                coverage->causes[cause].count));
    for (int level = 1; level <= grammar->declarations->level_count; level++)
        json_array_append_new(levels, json_pack("{si si}", "line", level_line(grammar, level),
                                                "inputs", coverage->levels[level].count));
    put_json_members(
        out, json_pack("{so so so}", "rules", rules, "conflicts", causes, "precedence", levels));
}

/* A line counts the reductions of all its rules, and each rule is a branch. */
void write_lcov(Buffer *out, const TestReport *report) {
    const Grammar *grammar = report->machine->grammar;
    const char *path = grammar->source->path;
    long *counts = NEW(long, grammar->source->line_count + 1);
    int *branches = NEW(int, grammar->source->line_count + 1), found[2] = {0}, hit[2] = {0};
    buffer_printf(out, "TN:\nSF:%.*s\n", (int)strcspn(path, "\r\n"), path);
    for (RuleId rule = 1; rule < grammar->rule_count; rule++) {
        const int line = rule_line(grammar, rule);
        const long count = report->coverage->reductions[rule];
        if (rule_has_error(grammar, rule))
            continue;
        buffer_printf(out, "BRDA:%d,0,%d,%ld\n", line, branches[line]++, count);
        counts[line] += count;
        found[0]++;
        hit[0] += count > 0;
    }
    buffer_printf(out, "BRF:%d\nBRH:%d\n", found[0], hit[0]);
    for (int line = 1; line <= grammar->source->line_count; line++)
        if (branches[line] > 0) {
            buffer_printf(out, "DA:%d,%ld\n", line, counts[line]);
            found[1]++;
            hit[1] += counts[line] > 0;
        }
    buffer_printf(out, "LF:%d\nLH:%d\nend_of_record\n", found[1], hit[1]);
    free(counts);
    free(branches);
}
