#include "core/lr/lalr.h"

#include "core/lr/contexts.h"
#include "core/lr/copies.h"
#include "core/lr/lr0_states.h"
#include "core/lr/settle.h"

Machine *lalr_build(const Grammar *grammar, int state_limit) {
    Machine *machine = NEW(Machine, 1);
    *machine =
        (Machine){.grammar = grammar, .algorithm = ALGORITHM_LALR, .lookahead = 1, .lalr = machine};
    if (!lr0_states_build(machine, state_limit)) {
        machine_free(machine);
        return NULL;
    }
    contexts_compute(machine, NULL);
    free(machine_settle(machine));
    for (StateId id = 0; id < machine->total_count; id++)
        machine->states[id].origin = id;
    return machine;
}

Machine *lr0_from_lalr(Machine *lalr) {
    const Grammar *grammar = lalr->grammar;
    Copies copies = copies_start(lalr);
    Machine *machine = copies_finish(&copies, ALGORITHM_LR0, NULL);
    copies_free(&copies);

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
    return machine_adopt(machine, lalr);
}
