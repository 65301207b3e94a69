/* Where the machine is not the one that the grammar's own tool builds. */

#include "core/lr/tools/tools.h"

static const Machine *lalr_of(const Machine *machine) {
    return machine->plain ? machine->plain->lalr : machine->lalr;
}

static SymbolId multiterminal_of(const Grammar *grammar, ItemId item) {
    const SymbolId lhs = item_rule(grammar, item)->lhs;
    return grammar->symbols[lhs].is_multiterminal ? lhs : NO_SYMBOL;
}

/* The states that Lemon would make of this one, less one: each multi-terminal has its own. */
static int count_extra_targets(const Grammar *grammar, const State *target) {
    int count = 0;
    for (int i = 0; i < target->kernel_count; i++)
        count += multiterminal_of(grammar, target->kernel[i]) != NO_SYMBOL;
    return count - (count == target->kernel_count);
}

int count_shift_shift(const Machine *machine) {
    const Machine *lalr = lalr_of(machine);
    int count = 0;
    for (StateId id = 0; id < lalr->state_count && lalr->grammar->has_multiterminals; id++)
        for (int i = 0; i < lalr->states[id].shift_count; i++)
            count += count_extra_targets(lalr->grammar,
                                         &lalr->states[lalr->states[id].shifts[i].target]);
    return count;
}

static void warn_of_shift_shift(const Machine *lalr, Diagnostics *diagnostics) {
    const Grammar *grammar = lalr->grammar;
    for (StateId id = 0; id < lalr->total_count; id++) {
        const State *state = &lalr->states[id];
        if (count_extra_targets(grammar, state) == 0)
            continue;
        int i = 0;
        while (multiterminal_of(grammar, state->kernel[i]) == NO_SYMBOL)
            i++;
        diagnose_warning(diagnostics, "other", item_rule(grammar, state->kernel[i])->location,
                         "shift/shift conflict: %s is shifted both within %s and otherwise. Lemon "
                         "keeps only one way, and this machine keeps both",
                         grammar->symbols[state->symbol].name,
                         grammar->symbols[multiterminal_of(grammar, state->kernel[i])].name);
    }
}

/* ocamlyacc and Menhir have no token for the end of the input. */
static void remark_on_end_of_stream(const Machine *lalr, Diagnostics *diagnostics) {
    const Grammar *grammar = lalr->grammar;
    for (StateId id = 0; id < lalr->state_count; id++) {
        const State *state = &lalr->states[id];
        if (!state_is_inadequate(state) && state->shift_count < 2)
            continue;
        const Action action = machine_action(lalr, id, SYMBOL_END);
        if (action.kind == ACTION_NONE)
            continue;
        diagnose_remark(diagnostics,
                        action.kind == ACTION_REDUCE ? grammar->rules[action.target].location
                                                     : NOWHERE,
                        "state %d may either end the input or read on. This machine looks for "
                        "$end, which %s cannot; end the start symbol with a token such as EOF",
                        id, syntax_tool(grammar->syntax)->name);
        return;
    }
}

/* Lemon leaves a state's commonest reduction out of its table, and tries fallbacks before that. */
static void remark_on_hasty_fallback(const Machine *lalr, Diagnostics *diagnostics) {
    const Grammar *grammar = lalr->grammar;
    for (StateId id = 0; id < lalr->state_count; id++) {
        for (SymbolId token = 0; token < grammar->token_count; token++) {
            if (machine_action(lalr, id, token).kind != ACTION_REDUCE ||
                token_or_fallback(lalr, id, token) == token)
                continue;
            diagnose_remark(
                diagnostics, grammar->symbols[token].location,
                "state %d takes %s for %s, as Lemon does; with lemon -c it would reduce on %s", id,
                grammar->symbols[token].name,
                grammar->symbols[token_or_fallback(lalr, id, token)].name,
                grammar->symbols[token].name);
            return;
        }
    }
}

static void remark_on_unreachable(const Machine *machine, UnitElimination units,
                                  Diagnostics *diagnostics) {
    const Machine *lalr = lalr_of(machine);
    int count = 0, conflicts = 0;
    /* The state after a multi-terminal is out of reach too once the shifts of all its tokens have
     * lost. */
    if (machine->plain == lalr && units == UNITS_OF_MULTITERMINALS) {
        count = -machine->state_count;
        for (StateId id = 0; id < lalr->state_count; id++)
            count += !state_only_names_multiterminal(lalr->grammar, &lalr->states[id]);
    }
    for (StateId id = lalr->state_count; id < lalr->total_count; id++) {
        count += !state_only_names_multiterminal(lalr->grammar, &lalr->states[id]);
        for (int i = 0; i < lalr->states[id].decision_count; i++) {
            const ConflictCounts counts = tool_count(lalr->grammar, &lalr->states[id], i);
            conflicts += counts.shift_reduce + counts.reduce_reduce;
        }
    }
    if (count > 0)
        diagnose_remark(diagnostics, NOWHERE,
                        "%s also counts %d state%s that precedence makes unreachable, with %d "
                        "conflict%s",
                        syntax_tool(lalr->grammar->syntax)->name, count, count == 1 ? "" : "s",
                        conflicts, conflicts == 1 ? "" : "s");
}

/* The tool calls these conflicts, though the token is an error whatever the other rules say. */
static void remark_on_forbidden(const Machine *lalr, Diagnostics *diagnostics) {
    for (StateId id = 0; id < lalr->state_count; id++) {
        for (int i = 0; i < lalr->states[id].decision_count; i++) {
            const Decision *decision = &lalr->states[id].decisions[i];
            if (decision->winner.kind != ACTION_FORBID || decision->contender_count < 3)
                continue;
            diagnose_remark(diagnostics, NOWHERE,
                            "in state %d, nonassoc forbids %s and several rules could be reduced; "
                            "%s may count a conflict there, and let one of them win",
                            id, lalr->grammar->symbols[decision->token].name,
                            syntax_tool(lalr->grammar->syntax)->name);
            return;
        }
    }
}

static bool have_same_symbols(const Rule *a, const Rule *b) {
    return a->length == b->length &&
           (!a->length || memcmp(a->rhs, b->rhs, (size_t)a->length * sizeof *a->rhs) == 0);
}

/* Within a state, Jison keeps lookaheads by the symbols of a rule, and not by the rule. */
static void remark_on_shared_lookaheads(const Machine *lalr, Diagnostics *diagnostics) {
    const Grammar *grammar = lalr->grammar;
    for (StateId id = 0; id < lalr->total_count; id++) {
        const Reduction *first = lalr->states[id].reductions,
                        *end = first + lalr->states[id].reduction_count;
        for (const Reduction *a = first; a < end; a++) {
            for (const Reduction *b = a + 1; b < end; b++) {
                const Rule *one = &grammar->rules[a->rule], *other = &grammar->rules[b->rule];
                if (!have_same_symbols(one, other) ||
                    memcmp(a->context, b->context, (size_t)grammar->set_words * sizeof(Word)) == 0)
                    continue;
                diagnose_remark(diagnostics, other->location,
                                "in state %d, Jison mixes up the lookaheads of this rule for %s "
                                "and the equal one for %s, so it reports conflicts that LALR(1) "
                                "does not have; make them one nonterminal",
                                id, grammar->symbols[other->lhs].name,
                                grammar->symbols[one->lhs].name);
                return;
            }
        }
    }
}

void warn_of_tool_differences(const Machine *machine, const BuildOptions *options,
                              Diagnostics *diagnostics) {
    const Machine *lalr = lalr_of(machine);
    const Syntax syntax = lalr->grammar->syntax;
    if (syntax == SYNTAX_YACC)
        return;
    if (lalr->grammar->has_multiterminals)
        warn_of_shift_shift(lalr, diagnostics);
    if (lalr->grammar->has_fallbacks)
        remark_on_hasty_fallback(lalr, diagnostics);
    if (syntax == SYNTAX_MENHIR || syntax == SYNTAX_OCAMLYACC)
        remark_on_end_of_stream(lalr, diagnostics);
    if (syntax == SYNTAX_MENHIR && machine->algorithm == ALGORITHM_PGM &&
        (machine->state_count != lalr->state_count ||
         machine->shift_reduce + machine->reduce_reduce > 0))
        diagnose_remark(diagnostics, NOWHERE,
                        "Menhir's form of Pager's method may split other states, and so count a "
                        "conflict more or less often; for menhir --lalr, use --algorithm lalr");
    if (syntax == SYNTAX_JISON)
        remark_on_shared_lookaheads(lalr, diagnostics);
    if (!syntax_tool(syntax)->drops_unreachable)
        remark_on_unreachable(machine, options->units, diagnostics);
    if (syntax != SYNTAX_MENHIR && syntax != SYNTAX_HAPPY)
        remark_on_forbidden(lalr, diagnostics);
}
