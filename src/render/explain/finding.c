/* One finding, and one cause, in full. */
#include "core/lr/build.h"
#include "render/derivations/layout.h"
#include "render/explain/choice.h"
#include "render/explain/precedence.h"
#include "render/explain/report.h"
#include "render/explain/verdict.h"
#include "render/losses/losses.h"

enum { MOST_SHIFT_ITEMS = 3, MOST_RELATIVES = 5 };

static void render_heading(Text *text, const Findings *findings, const Finding *finding) {
    text_add(text, STYLE_HEADING, "Conflict %d: ", finding->cause + 1);
    text_hang(text);
    text_add(text, STYLE_HEADING, "%s on ",
             finding->expected == VERDICT_SILENT ? "hidden conflict"
             : !finding->shift                   ? "reduce/reduce"
             : finding->rule_count == 1          ? "shift/reduce"
                                                 : "shift/reduce/reduce");
    text_symbol(text, findings->lalr->grammar, finding->token);
    text_add(text, STYLE_HEADING, " in state ");
    text_state(text, findings->lalr, finding->state);
    text_add(text, STYLE_PLAIN, ", ");
    text_verdict(text, finding);
    text_newline(text);
}

static void render_item(Text *text, const Grammar *grammar, const Finding *finding, ItemId item,
                        int width) {
    const RuleId rule = grammar->items[item].rule;
    const bool is_complete = grammar->items[item].next == NO_SYMBOL;
    Text line = {0};
    text_action_label(&line, finding, (Action){is_complete ? ACTION_REDUCE : ACTION_SHIFT, rule});
    text_item(&line, grammar, item);
    text_line_with_place(text, &line, grammar, rule, width);
}

static void render_items(Text *text, const Machine *lalr, const Finding *finding, int width) {
    const Grammar *grammar = lalr->grammar;
    if (finding->shift) {
        const State *after = &lalr->states[machine_successor(lalr, finding->state, finding->token)];
        const int shown =
            after->kernel_count > MOST_SHIFT_ITEMS ? MOST_SHIFT_ITEMS - 1 : after->kernel_count;
        for (int i = 0; i < shown; i++)
            render_item(text, grammar, finding, after->kernel[i] - 1, width);
        if (shown < after->kernel_count) {
            text_label(text, "");
            text_add(text, STYLE_DIM, "and %d more items\n", after->kernel_count - shown);
        }
    }
    for (int i = 0; i < finding->rule_count; i++)
        render_item(text, grammar, finding, rule_last_item(grammar, finding->rules[i]), width);
}

static void render_splitting(Text *text, const Report *report, const Finding *finding) {
    const Machine *machine = report->machine;
    const char *algorithm = algorithm_name(machine->algorithm);
    const bool is_yacc = machine->grammar->syntax == SYNTAX_YACC;
    const bool is_from_merging = finding->expected != VERDICT_PENDING;
    const bool remains = finding_remains(report->findings, finding, machine);
    text_pad(text, MARGIN);
    if (is_from_merging && remains)
        text_add(text, STYLE_PLAIN,
                 "To remove it, use --algorithm lane-table instead of %s. That splits the state.",
                 algorithm);
    else if (is_from_merging && report->of_bison)
        text_add(text, STYLE_PLAIN, "To remove the conflict, add the line %s", IELR_LINE);
    else if (is_from_merging)
        text_add(text, STYLE_PLAIN,
                 "The %s algorithm removes the conflict by splitting the state.%s", algorithm,
                 is_yacc ? "\n  For Bison, add the line " IELR_LINE : "");
    else if (!remains && machine->lookahead > 1)
        text_add(text, STYLE_PLAIN, "The extra lookahead that you chose removes it.");
    else
        text_add(text, STYLE_PLAIN, "Even an LR(1) parser%s has this conflict.%s",
                 is_yacc ? " (" IELR_LINE ")" : "",
                 finding_always_wins(report->findings, finding)
                     ? ""
                     : " But after some input, another action wins there.");
    text_newline(text);
}

/* Short of an ambiguity, precedence may well reject the input that needs one action. It is then
 * mentioned only to a user who seems to have tried it. */
static bool precedence_is_of_interest(const Grammar *grammar, const Finding *finding) {
    const Verdict verdict = finding_verdict(finding);
    if (finding->expected == VERDICT_SILENT)
        return false;
    bool is_declared = grammar->symbols[finding->token].precedence.level > 0;
    for (int i = 0; i < finding->rule_count; i++)
        is_declared |= grammar->rules[finding->rules[i]].precedence.level > 0;
    return is_declared || verdict == VERDICT_AMBIGUOUS || verdict == VERDICT_PENDING;
}

/* What it costs comes before all else. `cost` is NULL while it is not known. */
static void render_with_cost(Text *text, const Report *report, const Finding *finding,
                             const Losses *losses, const Cost *cost, int width) {
    const Findings *findings = report->findings;
    const Machine *machine = report->machine;
    const Explanation *explanation = finding->explanation;
    render_heading(text, findings, finding);
    if (cost) {
        render_cost(text, losses, cost, width);
        if (!cost->sentence && !cost->is_removed)
            render_choice(text, report, finding);
        text_newline(text);
    }
    render_items(text, findings->lalr, finding, width);
    if (explanation) {
        render_explanation(text, findings, finding, explanation, machine, width);
    } else {
        render_shortest_path(text, findings, finding);
        text_paragraph(text);
        text_add(text, STYLE_DIM, "The search for examples has not got here yet.\n");
    }
    text_newline(text);
    if (precedence_is_of_interest(findings->lalr->grammar, finding)) {
        text_pad(text, MARGIN);
        text_why_unsettled(text, findings->lalr, finding);
        text_newline(text);
    }
    render_splitting(text, report, finding);
}

void render_finding(Text *text, const Report *report, const Finding *finding, int width) {
    const Losses *losses =
        report->losses ? losses_worse_for(report->losses, finding->cause, finding) : NULL;
    render_with_cost(text, report, finding, losses, losses ? finding_cost(losses, finding) : NULL,
                     width);
}

static bool are_alike(const Finding *a, const Finding *b) {
    return a->state == b->state && finding_verdict(a) == finding_verdict(b);
}

/* One line for a finding and those of its cause with the same state and verdict. Returns how many
 * those are. */
static int render_relatives_in_state(Text *text, const Findings *findings, const Cause *cause,
                                     const Finding *finding, bool *is_shown, int width) {
    const Grammar *grammar = findings->lalr->grammar;
    Word *tokens = NEW(Word, grammar->set_words);
    bitset_add(tokens, finding->token);
    for (int i = 0; i < cause->count; i++)
        if (!is_shown[i] && are_alike(&findings->list[cause->findings[i]], finding)) {
            bitset_add(tokens, findings->list[cause->findings[i]].token);
            is_shown[i] = true;
        }
    Text line = {0};
    text_pad(&line, 2 * MARGIN);
    text_hang(&line);
    text_add(&line, STYLE_PLAIN, "in state ");
    text_state(&line, findings->lalr, finding->state);
    text_add(&line, STYLE_PLAIN, " on ");
    text_tokens(&line, grammar, tokens);
    text_add(&line, STYLE_PLAIN, ", ");
    text_verdict(&line, finding);
    text_line_with_place(text, &line, grammar, finding->rules[0], width);
    const int count = bitset_count(tokens, grammar->set_words);
    free(tokens);
    return count;
}

static bool is_beyond_lookahead(const Findings *findings, const Cause *cause) {
    for (int i = 0; i < cause->count; i++) {
        const Explanation *explanation = findings->list[cause->findings[i]].explanation;
        if (explanation && (explanation->verdict == VERDICT_AMBIGUOUS || explanation->is_unbounded))
            return true;
    }
    return false;
}

/* Verdicts other than the example's come first, since they tell something new. */
static void render_relatives(Text *text, const Findings *findings, const Finding *example,
                             int width) {
    const Cause *cause = &findings->causes[example->cause];
    bool *is_shown = NEW(bool, cause->count);
    int left = cause->count - 1, lines = 0;
    text_paragraph(text);
    text_add(text, STYLE_HEADING, "The same cause shows in %d more place%s:\n", left,
             left > 1 ? "s, one for each state and token" : "");
    for (int i = 0; i < cause->count; i++)
        is_shown[i] = &findings->list[cause->findings[i]] == example;
    for (int pass = 0; pass < 2; pass++)
        for (int i = 0; i < cause->count && lines < MOST_RELATIVES; i++) {
            const Finding *finding = &findings->list[cause->findings[i]];
            if (is_shown[i] || (pass == 0 && finding_verdict(finding) == finding_verdict(example)))
                continue;
            left -= render_relatives_in_state(text, findings, cause, finding, is_shown, width);
            lines++;
        }
    if (left > 0) {
        text_pad(text, 2 * MARGIN);
        text_add(text, STYLE_DIM,
                 "and %d others; lanetrace -c 'explain STATE TOKEN' shows any one\n", left);
    }
    if (finding_verdict(example) == VERDICT_LOOKAHEAD && is_beyond_lookahead(findings, cause)) {
        text_pad(text, MARGIN);
        text_add(text, STYLE_PLAIN, "So more lookahead would settle only some of these places.\n");
    }
    free(is_shown);
}

void render_cause(Text *text, const Report *report, int cause, int width) {
    const Finding *example = report_example(report, cause);
    const Losses *losses = report->losses ? losses_worse_for(report->losses, cause, NULL) : NULL;
    render_with_cost(text, report, example, losses, losses ? &losses->cause_costs[cause] : NULL,
                     width);
    if (report->findings->causes[cause].count > 1)
        render_relatives(text, report->findings, example, width);
}
