/* The summary of all findings, and the line for each cause. */
#include "render/explain/report.h"

#include "core/explain/hazards.h"
#include "core/lr/build.h"
#include "render/clip.h"
#include "render/derivations/layout.h"
#include "render/explain/verdict.h"
#include "render/losses/losses.h"
#include "render/recovery/faults.h"

enum { FEW_CAUSES = 5 };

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

/* The LR(1) algorithms all give a parser that acts alike, so their names would tell nothing. */
static const char *parser_words(const Machine *machine) {
    switch (machine->algorithm) {
    case ALGORITHM_LR0:
        return "The LR(0) parser has";
    case ALGORITHM_SLR:
        return "The SLR(1) parser has";
    case ALGORITHM_LALR:
        return "The LALR(1) parser has";
    default:
        return "The parser has";
    }
}

/* `lead` says whose parser it is, where there are two; else it is NULL. */
static void render_counts(Text *text, const Machine *machine, const char *lead) {
    const Grammar *grammar = machine->grammar;
    const Expectation expectation = expectation_check(machine);
    const ConflictTally shifts = expectation.shift_reduce, reductions = expectation.reduce_reduce;
    text_add(text, STYLE_PLAIN, "%s ", lead ? lead : parser_words(machine));
    text_conflict_counts(text, shifts.found, reductions.found);
    if (machine->lookahead > 1)
        text_add(text, STYLE_PLAIN, " with %d tokens of lookahead", machine->lookahead);
    text_add(text, STYLE_PLAIN, ".");
    const int with_copies = machine->shift_reduce + machine->reduce_reduce;
    if (!lead && with_copies > shifts.found + reductions.found)
        text_add(text, STYLE_PLAIN,
                 " Some are in several copies of a state, which makes %d in all.", with_copies);
    if (!lead && (shifts.found != shifts.in_lalr || reductions.found != reductions.in_lalr)) {
        text_add(text, STYLE_PLAIN, " LALR(1) has ");
        text_conflict_counts(text, shifts.in_lalr, reductions.in_lalr);
        text_add(text, STYLE_PLAIN, ".");
    }
    if (expectation.shift_shift)
        text_add(text, STYLE_BAD, " Lemon also has %d shift/shift conflict%s.",
                 expectation.shift_shift, plural(expectation.shift_shift));
    text_tally(text, grammar->syntax == SYNTAX_RACC ? "expect" : "%expect", shifts,
               grammar->expected_shift_reduce >= 0);
    if (grammar->syntax == SYNTAX_YACC)
        text_tally(text, "%expect-rr", reductions, grammar->expected_reduce_reduce >= 0);
    else if (reductions.expected == 0 && !reductions.is_met)
        text_add(text, STYLE_BAD, " It allows no reduce/reduce conflict.");
    text_newline(text);
}

/* As LR(0) does, or a state that only splitting makes reachable. */
static bool has_conflict_of_its_own(const Findings *findings, const Machine *machine) {
    machine = machine->plain ? machine->plain : machine;
    for (const State *state = machine->states; state < machine->states + machine->state_count;
         state++)
        for (int i = 0; i < state->decision_count; i++) {
            const Decision *decision = &state->decisions[i];
            if (decision->is_conflict && !findings_find(findings, state->origin, decision->token))
                return true;
        }
    return false;
}

static void text_effects(Text *text, const Losses *losses) {
    static const char *const words[EFFECT_COUNT][2] = {
        {"rejects valid input", "reject valid input"},
        {"may reject some", "may reject some"},
        {"rejects nothing", "reject nothing"}};
    const int total = losses->findings->cause_count;
    int counts[EFFECT_COUNT] = {0};
    for (int cause = 0; cause < total; cause++)
        counts[losses_worse_for(losses, cause, NULL)->cause_costs[cause].effect]++;
    const char *separator = ": ";
    for (Effect effect = 0; effect < EFFECT_COUNT; effect++)
        if (counts[effect] > 0) {
            text_add(text, STYLE_PLAIN, "%s", separator);
            text_add(text, effect_style(effect), "%d %s", counts[effect],
                     words[effect][counts[effect] > 1]);
            separator = ", ";
        }
}

/* Of one conflict alone, its own report says as much. So do the rows of a few causes. */
static void render_cause_counts(Text *text, const Report *report) {
    const Findings *findings = report->findings;
    int silent = 0;
    for (int i = 0; i < findings->count; i++)
        silent += findings->list[i].expected == VERDICT_SILENT;
    if (silent > 0)
        text_add(text, STYLE_PLAIN,
                 "Not counted: %d hidden conflict%s, where LALR(1) acts differently from LR(1).\n",
                 silent, plural(silent));
    if (findings->count < 2)
        return;
    if (findings->cause_count == 1) {
        text_add(text, STYLE_PLAIN,
                 "The conflicts have one cause, and are shown together as conflict 1.\n");
        return;
    }
    text_add(text, STYLE_PLAIN, "The conflicts have %d causes", findings->cause_count);
    if (report->losses && findings->cause_count > FEW_CAUSES)
        text_effects(text, report->losses);
    text_add(text, STYLE_PLAIN, ". Each cause has one number.\n");
}

bool report_is_as_expected(const Report *report) {
    return expectation_is_met(expectation_check(report->machine)) &&
           (!report->of_bison || expectation_is_met(expectation_check(report->of_bison)));
}

const Finding *report_example(const Report *report, int cause) {
    const Finding *losing =
        report->losses ? cause_losing_finding(losses_worse_for(report->losses, cause, NULL), cause)
                       : NULL;
    return losing ? losing : cause_example(report->findings, cause);
}

void render_findings_summary(Text *text, const Report *report) {
    const Findings *findings = report->findings;
    const Machine *machine = report->machine;
    if (report->of_bison)
        render_counts(text, report->of_bison, "Bison counts");
    render_counts(text, machine, report->of_bison ? "ltyacc, Lanetrace's own yacc, counts" : NULL);
    if (has_conflict_of_its_own(findings, machine))
        text_add(
            text, STYLE_PLAIN,
            "Only conflicts that LALR(1) has too are listed. The States view shows the others.\n");
    render_cause_counts(text, report);
}

static bool has_mixed_verdicts(const Findings *findings, const Cause *cause) {
    unsigned verdicts = 0;
    for (int i = 0; i < cause->count; i++)
        verdicts |= 1U << finding_verdict(&findings->list[cause->findings[i]]);
    return __builtin_popcount(verdicts & ~(1U << VERDICT_PENDING)) > 1;
}

void text_conflict_gist(Text *text, const Grammar *grammar, const Finding *finding) {
    const SymbolId first = grammar->rules[finding->rules[0]].lhs;
    if (finding->shift) {
        text_add(text, STYLE_DIM, "shift ");
        text_symbol(text, grammar, finding->token);
        text_add(text, STYLE_DIM, " or reduce ");
        text_rule(text, grammar, finding->rules[0]);
        return;
    }
    text_add(text, STYLE_DIM, "on ");
    text_symbol(text, grammar, finding->token);
    if (finding->rule_count > 1 &&
        first == grammar->rules[finding->rules[finding->rule_count - 1]].lhs) {
        text_add(text, STYLE_DIM, ", reduce by one of %d rules for ", finding->rule_count);
        text_symbol(text, grammar, first);
        return;
    }
    for (int i = 0; i < finding->rule_count; i++) {
        text_add(text, STYLE_DIM, i == 0 ? ", reduce to “" : " or “");
        text_symbol(text, grammar, grammar->rules[finding->rules[i]].lhs);
        text_add(text, STYLE_DIM, "”");
    }
}

/* Where the whole gist would be cut before it names the nonterminals, a shorter one does. */
static void text_gist_within(Text *text, const Grammar *grammar, const Finding *finding, int room) {
    const SymbolId first = grammar->rules[finding->rules[0]].lhs,
                   last = grammar->rules[finding->rules[finding->rule_count - 1]].lhs;
    Text gist = {0};
    text_add(&gist, STYLE_DIM, "on ");
    text_symbol(&gist, grammar, finding->token);
    text_add(&gist, STYLE_DIM, " after ");
    text_symbol(&gist, grammar, first);
    if (last != first) {
        text_add(&gist, STYLE_DIM, " or ");
        text_symbol(&gist, grammar, last);
    }
    const int extra = string_width("shift or reduce: …") - string_width("on after");
    if (text_column(&gist) + extra <= room) {
        text_clear(&gist);
        text_conflict_gist(&gist, grammar, finding);
    }
    clip_line(text, &gist, 0, room);
    text_free(&gist);
}

void render_cause_line(Text *text, const Report *report, int cause, int width) {
    const Findings *findings = report->findings;
    const Finding *example = report_example(report, cause);
    const int start = text_column(text);
    text_link(text, STYLE_HEADING, (Link){LINK_ENTRY, cause}, "#%d", cause + 1);
    text_pad(text, start + number_width(findings->cause_count) + string_width("# "));
    const int column = text_column(text), count = findings->causes[cause].count;
    if (report->losses) {
        const Effect effect =
            losses_worse_for(report->losses, cause, NULL)->cause_costs[cause].effect;
        text_add(text, effect_style(effect), "%s", effect_words(effect));
    }
    text_pad(text, column + EFFECT_COLUMNS);
    text_hang(text);
    if (has_mixed_verdicts(findings, &findings->causes[cause]))
        text_add(text, STYLE_WARNING, "several reasons");
    else
        text_verdict(text, example);
    text_add(text, STYLE_PLAIN, ": ");
    if (width == WHOLE_LINE) {
        text_conflict_gist(text, findings->lalr->grammar, example);
    } else {
        const int count_width = count > 1 ? number_width(count) + string_width(" ( places)") : 0;
        text_gist_within(text, findings->lalr->grammar, example,
                         int_max(width - (text_column(text) - start) - count_width, 1));
        text_rigid(text);
    }
    if (count > 1)
        text_add(text, STYLE_DIM, " (%d places)", count);
    text_newline(text);
}

void render_hazards(Text *text, const Machine *machine) {
    Diagnostics hazards = {0};
    warn_of_endless_reductions(machine, &hazards);
    warn_of_unreduced_rules(machine, &hazards);
    warn_of_right_recursion(machine->grammar, &hazards);
    warn_of_recovery(machine, &hazards);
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
