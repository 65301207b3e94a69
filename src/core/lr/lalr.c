#include "core/lr/lalr.h"

#include "core/lr/contexts.h"
#include "core/lr/copies.h"
#include "core/lr/lr0_states.h"
#include "core/lr/resolve.h"
#include "core/lr/settle.h"

Machine *lalr_build(const Grammar *grammar, int state_limit) {
    Measure excess = MEASURE_NONE;
    return lalr_build_within(grammar, state_limit, &excess);
}

Machine *lalr_build_within(const Grammar *grammar, int state_limit, Measure *excess) {
    Machine *machine = NEW(Machine, 1);
    *machine =
        (Machine){.grammar = grammar, .algorithm = ALGORITHM_LALR, .lookahead = 1, .lalr = machine};
    *excess = lr0_states_build(machine, state_limit, NULL);
    if (*excess == MEASURE_NONE) {
        contexts_compute(machine, NULL);
        if (!resolve_fits(machine, size_limit(MEASURE_DECISIONS, state_limit)))
            *excess = MEASURE_DECISIONS;
    }
    if (*excess != MEASURE_NONE) {
        machine_free(machine);
        return NULL;
    }
    free(machine_settle(machine));
    for (StateId id = 0; id < machine->total_count; id++)
        machine->states[id].origin = id;
    return machine;
}

/* The caller replaces the contexts, and settles the machine again. */
static Machine *with_same_states(Machine *lalr, Algorithm algorithm, ContextKind context_kind) {
    Copies copies = copies_start(lalr);
    Machine *machine = copies_finish(&copies, algorithm, NULL);
    copies_free(&copies);
    machine->context_kind = context_kind;
    return machine_adopt(machine, lalr);
}

Machine *lr0_from_lalr(Machine *lalr) {
    const Grammar *grammar = lalr->grammar;
    Machine *machine = with_same_states(lalr, ALGORITHM_LR0, CONTEXTS_EVERY_TOKEN);
    Word *every_token = ARENA_NEW(&machine->arena, Word, grammar->set_words);
    for (SymbolId token = 0; token < grammar->token_count; token++)
        if (token != SYMBOL_UNDEFINED)
            bitset_add(every_token, token);
    const int longest = grammar->item_count + grammar->symbol_count;
    const Word **contexts = ARENA_NEW(&machine->arena, const Word *, longest);
    for (int i = 0; i < longest; i++)
        contexts[i] = every_token;
    for (StateId id = 0; id < machine->total_count; id++)
        machine->states[id].kernel_contexts = machine->states[id].goto_contexts = contexts;
    free(machine_settle(machine));
    return machine;
}

Machine *slr_from_lalr(Machine *lalr) {
    const Grammar *grammar = lalr->grammar;
    Machine *machine = with_same_states(lalr, ALGORITHM_SLR, CONTEXTS_FOLLOW);
    const size_t words = (size_t)grammar->set_words;
    Word *computed = grammar_follow_sets(grammar);
    const Word *follows =
        ARENA_COPY(&machine->arena, computed, (size_t)grammar->symbol_count * words);
    free(computed);
    for (State *state = machine->states; state < machine->states + machine->total_count; state++) {
        const Word **contexts =
            ARENA_NEW(&machine->arena, const Word *, state->kernel_count + state->goto_count);
        for (int k = 0; k < state->kernel_count; k++)
            contexts[k] = follows + (size_t)item_rule(grammar, state->kernel[k])->lhs * words;
        for (int i = 0; i < state->goto_count; i++)
            contexts[state->kernel_count + i] = follows + (size_t)state->gotos[i].symbol * words;
        state->kernel_contexts = contexts;
        state->goto_contexts = contexts + state->kernel_count;
    }
    free(machine_settle(machine));
    return machine;
}
