#include "core/yacc/review.h"

#include "core/explain/hazards.h"

#include <ctype.h>

#define MISCOUNT "%s conflicts: %d found, %d expected"

/* So that the command can be pasted into a shell. */
static void write_shell_word(Buffer *out, const char *word) {
    bool is_plain = true;
    for (const char *at = word; *at; at++)
        is_plain &= isalnum((unsigned char)*at) || strchr("_-+./", *at);
    buffer_repeat(out, '\'', !is_plain);
    for (const char *at = word; *at; at++) {
        if (*at == '\'')
            buffer_string(out, "'\\''");
        else
            buffer_char(out, *at);
    }
    buffer_repeat(out, '\'', !is_plain);
}

static void point_to_debugger(const Machine *machine, Diagnostics *diagnostics) {
    Buffer path = {0};
    write_shell_word(&path, machine->grammar->source->path);
    diagnose_note(diagnostics, NOWHERE, "for causes, examples and fixes, run: lanetrace %s",
                  buffer_text(&path));
    buffer_free(&path);
}

static void report_tally(ConflictTally tally, bool is_binding, const char *kind,
                         const char *category, Diagnostics *diagnostics) {
    if (tally.is_met)
        return;
    if (tally.expected < 0)
        diagnose_warning(diagnostics, category, NOWHERE, "%d %s conflict%s", tally.found, kind,
                         tally.found == 1 ? "" : "s");
    else if (is_binding)
        diagnose_error(diagnostics, NOWHERE, MISCOUNT, kind, tally.found, tally.expected);
    else
        diagnose_warning(diagnostics, category, NOWHERE, MISCOUNT, kind, tally.found,
                         tally.expected);
}

static bool is_unsettled(const Contender *contender) {
    return contender->fate == FATE_WON || contender->fate == FATE_LOST_BY_DEFAULT;
}

/* The number of times that the rule meets a rival of this kind in a conflict. */
static int count_rivals(const Machine *machine, RuleId rule, ActionKind kind) {
    int count = 0;
    for (const State *state = machine->states; state < machine->states + machine->state_count;
         state++) {
        for (int i = 0; i < state->decision_count; i++) {
            const Decision *decision = &state->decisions[i];
            int rivals = 0;
            bool takes_part = false;
            for (int j = 0; decision->is_conflict && j < decision->contender_count; j++) {
                const Contender *contender = &decision->contenders[j];
                if (action_equal(contender->action, (Action){ACTION_REDUCE, rule}))
                    takes_part = is_unsettled(contender);
                else
                    rivals += is_unsettled(contender) && contender->action.kind == kind;
            }
            count += takes_part ? rivals : 0;
        }
    }
    return count;
}

static void check_rule(const Machine *machine, RuleId rule, ActionKind kind, int expected,
                       Diagnostics *diagnostics) {
    if (expected < 0 || count_rivals(machine->lalr, rule, kind) == expected)
        return;
    int found = count_rivals(machine, rule, kind);
    if (found == expected)
        return;
    diagnose_error(diagnostics, machine->grammar->rules[rule].location,
                   "%s/reduce conflicts for rule %d: %d found, %d expected",
                   kind == ACTION_SHIFT ? "shift" : "reduce", rule, found, expected);
    point_to_debugger(machine, diagnostics);
}

static void check_expectations(const Machine *machine, Diagnostics *diagnostics) {
    const Grammar *grammar = machine->grammar;
    for (RuleId rule = 1; rule < grammar->rule_count; rule++) {
        check_rule(machine, rule, ACTION_SHIFT, grammar->rules[rule].expected_shift_reduce,
                   diagnostics);
        check_rule(machine, rule, ACTION_REDUCE, grammar->rules[rule].expected_reduce_reduce,
                   diagnostics);
    }
    Expectation expectation = expectation_check(machine);
    /* Bison heeds %expect-rr only for GLR, so a wrong one must not stop a build that works there.
     */
    bool is_binding = grammar->expected_shift_reduce >= 0;
    report_tally(expectation.shift_reduce, is_binding, "shift/reduce", "conflicts-sr", diagnostics);
    report_tally(expectation.reduce_reduce, is_binding && expectation.reduce_reduce.found > 0,
                 "reduce/reduce", "conflicts-rr", diagnostics);
    if (!expectation_is_met(expectation))
        point_to_debugger(machine, diagnostics);
}

static void mark_compared(const Grammar *grammar, const Decision *decision, Word *compared) {
    if (decision->contenders[0].action.kind != ACTION_SHIFT ||
        !grammar->symbols[decision->token].precedence.level)
        return;
    for (int i = 1; i < decision->contender_count; i++) {
        const Rule *rule = &grammar->rules[decision->contenders[i].action.target];
        if (rule->precedence.level && rule->precedence_token != NO_SYMBOL) {
            bitset_add(compared, decision->token);
            bitset_add(compared, rule->precedence_token);
        }
    }
}

static void warn_of_idle_precedence(const Machine *lalr, Diagnostics *diagnostics) {
    const Grammar *grammar = lalr->grammar;
    Word *compared = NEW(Word, grammar->set_words);
    for (const State *state = lalr->states; state < lalr->states + lalr->total_count; state++)
        for (int i = 0; i < state->decision_count; i++)
            mark_compared(grammar, &state->decisions[i], compared);
    for (SymbolId token = 0; token < grammar->token_count; token++) {
        const Symbol *symbol = &grammar->symbols[token];
        if (symbol->precedence.level && !bitset_has(compared, token))
            diagnose_warning(diagnostics, "precedence", symbol->precedence.location,
                             "the precedence of %s settles no conflict", symbol->name);
    }
    free(compared);
}

void machine_review(const Machine *machine, Diagnostics *diagnostics) {
    const Machine *plain = machine->plain ? machine->plain : machine;
    check_expectations(plain, diagnostics);
    warn_of_unreduced_rules(plain, diagnostics);
    warn_of_endless_reductions(plain, diagnostics);
    warn_of_pitfalls(plain->grammar, diagnostics);
    if (!plain->grammar->extensions) /* subtokens meet levels at run time */
        warn_of_idle_precedence(plain->lalr, diagnostics);
}
