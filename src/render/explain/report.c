/* The summary of all findings, and the list of their causes. */
#include "render/explain/report.h"

#include "core/explain/hazards.h"
#include "core/lr/build.h"
#include "render/explain/layout.h"
#include "render/explain/verdict.h"

enum { VERDICT_COLUMNS = 13 };

static void text_conflict_counts(Text *text, int shift_reduce, int reduce_reduce) {
    if (shift_reduce > 0)
        text_add(text, STYLE_HEADING, "%d shift/reduce%s", shift_reduce,
                 reduce_reduce > 0 ? " and " : "");
    if (reduce_reduce > 0)
        text_add(text, STYLE_HEADING, "%d reduce/reduce", reduce_reduce);
    if (shift_reduce + reduce_reduce == 0)
        text_add(text, STYLE_HEADING, "no");
    text_add(text, STYLE_HEADING, " conflict%s", plural(shift_reduce + reduce_reduce));
}

static void text_tally(Text *text, const char *directive, ConflictTally tally, bool is_written) {
    if (is_written)
        text_add(text, tally.is_met ? STYLE_GOOD : STYLE_BAD, " %s %d is %smet.", directive,
                 tally.expected, tally.is_met ? "" : "not ");
    else if (tally.expected == 0 && !tally.is_met)
        text_add(text, STYLE_BAD, " There is no %s.", directive);
}

static void render_counts(Text *text, const Machine *machine) {
    const Grammar *grammar = machine->grammar;
    const Expectation expectation = expectation_check(machine);
    const ConflictTally shifts = expectation.shift_reduce, reductions = expectation.reduce_reduce;
    text_add(text, STYLE_PLAIN, "With %s", algorithm_name(machine->algorithm));
    if (machine->lookahead > 1)
        text_add(text, STYLE_PLAIN, " and %d tokens of lookahead", machine->lookahead);
    text_add(text, STYLE_PLAIN, ": ");
    text_conflict_counts(text, shifts.found, reductions.found);
    text_add(text, STYLE_PLAIN, ".");
    if (shifts.found != shifts.in_lalr || reductions.found != reductions.in_lalr) {
        text_add(text, STYLE_PLAIN, " With LALR(1): ");
        text_conflict_counts(text, shifts.in_lalr, reductions.in_lalr);
        text_add(text, STYLE_PLAIN, ".");
    }
    text_tally(text, "%expect", shifts, grammar->expected_shift_reduce >= 0);
    text_tally(text, "%expect-rr", reductions, grammar->expected_reduce_reduce >= 0);
    text_newline(text);
}

void render_findings_summary(Text *text, const Findings *findings, const Machine *machine) {
    render_counts(text, machine);
    if (findings->count == 0)
        return;
    int counts[VERDICT_COUNT] = {0};
    for (int i = 0; i < findings->count; i++)
        counts[finding_verdict(&findings->list[i])]++;
    text_add(text, STYLE_PLAIN, "%d finding%s with %d cause%s", findings->count,
             plural(findings->count), findings->cause_count, plural(findings->cause_count));
    const char *separator = ": ";
    for (Verdict verdict = 0; verdict < VERDICT_COUNT; verdict++)
        if (counts[verdict] > 0) {
            text_add(text, STYLE_PLAIN, "%s", separator);
            text_add(text, verdict_style(verdict), "%d %s", counts[verdict], verdict_name(verdict));
            separator = ", ";
        }
    text_add(text, STYLE_PLAIN, ".\n");
}

static int digits(int number) {
    int count = 1;
    for (; number >= 10; number /= 10)
        count++;
    return count;
}

void render_cause_line(Text *text, const Findings *findings, int cause, int width) {
    const Grammar *grammar = findings->lalr->grammar;
    const Finding *example = cause_example(findings, cause);
    const Cause *members = &findings->causes[cause];
    const int start = text_column(text);
    text_link(text, STYLE_HEADING, (Link){LINK_ENTRY, cause}, "%*d", digits(findings->cause_count),
              cause + 1);
    text_add(text, STYLE_PLAIN, " ");
    const int column = text_column(text);
    text_verdict(text, example);
    bool is_mixed = false;
    for (int i = 0; i < members->count; i++)
        is_mixed |=
            finding_verdict(&findings->list[members->findings[i]]) != finding_verdict(example);
    if (is_mixed)
        text_add(text, STYLE_PLAIN, "+");
    text_pad(text, column + VERDICT_COLUMNS);
    text_add(text, STYLE_DIM, "%*d %s ", digits(findings->count), members->count,
             example->shift ? "s/r" : "r/r");
    Text rest = {0};
    text_add(&rest, STYLE_DIM, "on ");
    text_symbol(&rest, grammar, example->token);
    text_add(&rest, STYLE_DIM, " after ");
    for (int i = 0; i < example->rule_count; i++) {
        if (i > 0)
            text_add(&rest, STYLE_DIM, " or ");
        text_rule(&rest, grammar, example->rules[i]);
    }
    text_clipped(text, &rest, width - (text_column(text) - start));
    text_rigid(text);
    text_newline(text);
}

void render_hazards(Text *text, const Machine *machine) {
    Diagnostics hazards = {0};
    warn_of_endless_reductions(machine, &hazards);
    warn_of_unreduced_rules(machine, &hazards);
    for (int i = 0; i < hazards.list.count; i++) {
        const Diagnostic *hazard = &hazards.list.items[i];
        const int line = source_line_of(machine->grammar->source, hazard->location.offset);
        text_add(text, STYLE_WARNING, "Warning");
        text_add(text, STYLE_PLAIN, " at ");
        text_link(text, STYLE_PLAIN, (Link){LINK_LINE, line}, "line %d", line);
        text_add(text, STYLE_PLAIN, ": %s.\n", hazard->message);
    }
    diagnostics_free(&hazards);
}

void render_findings(Text *text, const Findings *findings, const Machine *machine, int width) {
    render_findings_summary(text, findings, machine);
    if (findings->cause_count > 0)
        text_newline(text);
    for (int cause = 0; cause < findings->cause_count; cause++)
        render_cause_line(text, findings, cause, width);
}
