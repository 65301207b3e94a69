#include "render/suite/coverage.h"

#include "core/base/unicode.h"
#include "core/explain/losses/rejection.h"
#include "core/grammar/declarations.h"
#include "render/derivations/layout.h"
#include "render/explain/report.h"
#include "render/losses/losses.h"
#include "render/losses/sentence.h"
#include "render/run/errors.h"

enum { MOST_LISTED = 20, COUNT_COLUMNS = 5 };

static void say_of_file(Buffer *out, const UserInput *input, const char *words) {
    escape_for_terminal(out, input->path, strlen(input->path));
    buffer_printf(out, ": error: %s\n", words);
}

static void note_loss(Diagnostics *diagnostics, const TestReport *report, const Run *run) {
    Rejection rejection = rejection_explain(run, report->findings, NULL);
    if (rejection.kind == REJECTION_LOST && rejection.step != NO_STEP) {
        Text text = {0};
        text_departure(&text, rejection.machine, &rejection.sentence);
        diagnose_note(diagnostics,
                      input_lexeme(run->text, rejection.sentence.departure.position)->extent,
                      "the rules allow this input. %s", buffer_text(&text.bytes));
        text_free(&text);
    }
    rejection_free(&rejection);
}

void explain_failure(Buffer *out, const TestReport *report, int index, bool in_full) {
    const UserInput *input = &report->inputs->list.items[index];
    const InputVerdict verdict = report->coverage->verdicts[index];
    if (input->problem) {
        buffer_string(out, input->problem);
        return;
    }
    if (verdict == INPUT_UNDECIDED || input->is_invalid) {
        say_of_file(out, input,
                    verdict == INPUT_UNDECIDED
                        ? "the tables alone do not decide this input; lanetrace parse says more"
                    : verdict == INPUT_ACCEPTED ? "this invalid input is accepted"
                    : verdict == INPUT_ACCEPTED_BY_BISON
                        ? "Bison's parser accepts this invalid input"
                        : "ltyacc's parser accepts this invalid input");
        return;
    }
    Run *run =
        input_run(input, verdict == INPUT_REJECTED_BY_BISON ? report->of_bison : report->machine);
    Diagnostics diagnostics = {0};
    if (run)
        diagnose_first_error(&diagnostics, run, in_full);
    if (diagnostics.list.count == 0) {
        say_of_file(out, input, "rejected; lanetrace parse says where");
    } else {
        if (verdict != INPUT_REJECTED)
            diagnose_note(&diagnostics, NOWHERE, "only %s parser rejects this",
                          verdict == INPUT_REJECTED_BY_BISON ? "Bison's LALR(1)" : "ltyacc's");
        if (in_full)
            note_loss(&diagnostics, report, run);
        for (int i = 0; i < diagnostics.list.count; i++)
            (i == 0 && in_full ? diagnostic_format : diagnostic_format_line)(
                &diagnostics.list.items[i], run->text.source, out);
    }
    diagnostics_free(&diagnostics);
    run_free(run);
}

void text_test_counts(Text *text, const TestReport *report) {
    int totals[2] = {0}, passed[2] = {0}, unreadable = 0;
    for (int i = 0; i < report->inputs->list.count; i++) {
        const UserInput *input = &report->inputs->list.items[i];
        unreadable += input->problem != NULL;
        totals[input->is_invalid] += !input->problem;
        passed[input->is_invalid] += input_passes(input, report->coverage->verdicts[i]);
    }
    text_add(text, passed[0] == totals[0] ? STYLE_GOOD : STYLE_BAD, "%d of %d input%s accepted",
             passed[0], totals[0], plural(totals[0]));
    if (totals[1] > 0)
        text_add(text, passed[1] == totals[1] ? STYLE_GOOD : STYLE_BAD,
                 ", %d of %d invalid one%s rejected", passed[1], totals[1], plural(totals[1]));
    if (unreadable > 0)
        text_add(text, STYLE_BAD, ", %d not read", unreadable);
}

static void render_unused_rules(Text *text, const TestReport *report, bool in_full, int width) {
    const Grammar *grammar = report->machine->grammar;
    int count = 0, for_errors = 0;
    Text list = {0};
    for (RuleId rule = 1; rule < grammar->rule_count; rule++) {
        if (rule_has_error(grammar, rule))
            for_errors++;
        else if (report->coverage->rules[rule].count == 0 && (++count <= MOST_LISTED || in_full)) {
            Text line = {0};
            text_pad(&line, MARGIN);
            text_hang(&line);
            text_rule(&line, grammar, rule);
            text_line_with_place(&list, &line, grammar, rule, width);
        }
    }
    const int total = grammar->rule_count - 1 - for_errors;
    if (count == 0)
        text_add(text, STYLE_GOOD, "The inputs use all %d rule%s", total, plural(total));
    else
        text_add(text, STYLE_HEADING, "Your accepted inputs leave %d of the %d rules untested",
                 count, total);
    if (for_errors > 0)
        text_add(text, STYLE_PLAIN, ", not counting %d with the token error", for_errors);
    text_add(text, STYLE_PLAIN, count > 0 ? ":\n" : ".\n");
    text_append(text, &list);
    if (count > MOST_LISTED && !in_full)
        text_add(text, STYLE_DIM, "  and %d more, which --all lists\n", count - MOST_LISTED);
    text_free(&list);
}

static void text_count(Text *text, Usage usage) {
    text_add(text, usage.count ? STYLE_PLAIN : STYLE_DIM, "%*d input%-3s", COUNT_COLUMNS,
             usage.count, plural(usage.count));
}

void render_coverage(Text *text, const TestReport *report, bool in_full, int width) {
    const Grammar *grammar = report->machine->grammar;
    const int causes = report->findings ? report->findings->cause_count : 0,
              levels = grammar->declarations->level_count;
    render_unused_rules(text, report, in_full, width);
    if (causes + levels > 0)
        text_add(text, STYLE_HEADING,
                 "\nHow many inputs, accepted or not, test each conflict or precedence:\n");
    for (int cause = 0; cause < causes; cause++) {
        text_count(text, report->coverage->causes[cause]);
        text_cause(text, cause);
        text_add(text, STYLE_PLAIN, ": ");
        text_hang(text);
        text_conflict_gist(text, grammar,
                           &report->findings->list[report->findings->causes[cause].findings[0]]);
        text_newline(text);
    }
    for (int level = 1; level <= levels; level++) {
        text_count(text, report->coverage->levels[level]);
        text_level(text, grammar, level, width);
        text_newline(text);
    }
}
