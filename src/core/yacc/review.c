#include "core/yacc/review.h"

#include "core/base/unicode.h"
#include "core/explain/hazards.h"

#define MISCOUNT "%s conflicts: %d found, %d expected"

static void point_to_debugger(const Machine *machine, Diagnostics *diagnostics) {
    Buffer path = {0};
    escape_for_shell(&path, machine->grammar->source->path);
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

static void check_expectations(const Machine *machine, Diagnostics *diagnostics) {
    const Grammar *grammar = machine->grammar;
    if (!check_rule_expectations(machine, diagnostics))
        point_to_debugger(machine, diagnostics);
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
    warn_of_right_recursion(plain->grammar, diagnostics);
    warn_of_endless_recovery(plain->grammar, diagnostics);
    if (!plain->grammar->extensions) /* subtokens meet levels at run time */
        warn_of_idle_precedence(plain->lalr, diagnostics);
}
