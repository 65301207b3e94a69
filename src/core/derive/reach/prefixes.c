#include "core/derive/reach/reach.h"

static void pass_over(Reachability *reach, Facts *prefixes, int id, StateId target, int head) {
    const Fact *prefix = &prefixes->list.items[id], *phrase = reach_phrase(reach, head);
    if (token_set_allows(&reach->sets, prefix->set, phrase->token))
        facts_offer(prefixes,
                    (Fact){target, NO_SYMBOL, CLASS_OF_NOTHING,
                           phrase->token == NO_SYMBOL
                               ? token_set_meet(&reach->sets, prefix->set, phrase->set)
                               : phrase->set,
                           reach_add(prefix->cost, phrase->cost), id, head, .right = NO_FACT});
}

Facts reach_prefixes(Reachability *reach) {
    const Machine *machine = reach->machine;
    Facts prefixes = facts_open(&reach->sets, machine->state_count);
    facts_offer(&prefixes, (Fact){0, NO_SYMBOL, CLASS_OF_NOTHING, ALL_TOKENS, 0, NO_FACT, NO_FACT,
                                  .right = NO_FACT});
    for (int id; (id = facts_settle_next(&prefixes)) != NO_FACT;) {
        const StateId own = prefixes.list.items[id].node;
        const State *state = &machine->states[own];
        for (int i = 0; i < state->shift_count; i++)
            if (state->shifts[i].target < machine->state_count &&
                reach_shifts(reach, own, state->shifts[i].symbol))
                pass_over(reach, &prefixes, id, state->shifts[i].target, state->shifts[i].symbol);
        for (int i = 0; i < state->goto_count; i++)
            FOR_EACH_FINAL_FACT (head, &reach->phrases, reach->goto_nodes[own] + i)
                pass_over(reach, &prefixes, id, state->gotos[i].target, head);
    }
    return prefixes;
}

bool prefix_tokens(const Reachability *reach, const Facts *prefixes, int fact, IntVector *tokens) {
    if (prefixes->list.items[fact].cost > LONGEST_REACHED * REACH_TOKEN_COST)
        return false;
    IntVector chain = {0};
    for (int id = fact; id != NO_FACT; id = prefixes->list.items[id].parent)
        VECTOR_PUSH(&chain, id);
    while (chain.count > 0)
        reach_write_phrase(reach, prefixes->list.items[VECTOR_POP(&chain)].left, tokens);
    VECTOR_FREE(&chain);
    return true;
}
