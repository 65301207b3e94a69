/* The shortest phrases, from the ends of the rules backward. What lies after a kernel item's dot
 * does not depend on the way into its state, so each is worked out once. */
#include "core/derive/reach/reach.h"

static bool may_take(const Machine *machine, const Decision *decision, Action action) {
    for (int i = 0; i < decision->contender_count; i++) {
        const Contender *contender = &decision->contenders[i];
        if (action_alike(contender->action, action))
            return action_alike(decision->winner, action) || contender->fate == FATE_DEFERRED ||
                   (machine->grammar->is_glr && contender->fate == FATE_LOST_BY_DEFAULT);
    }
    return false;
}

bool reach_shifts(const Reachability *reach, StateId state, SymbolId token) {
    const Decision *decision = machine_decision(reach->machine, state, token);
    return token != SYMBOL_ERROR && token != SYMBOL_UNDEFINED &&
           (!decision || may_take(reach->machine, decision, (Action){ACTION_SHIFT, 0}));
}

static const Reduction *reduction_of(const State *state, RuleId rule) {
    const Reduction *reduction = state->reductions;
    while (reduction->rule != rule)
        reduction++;
    return reduction;
}

int reach_reduces_on(Reachability *reach, StateId id, RuleId rule) {
    const State *state = &reach->machine->states[id];
    if (rule == 0)
        return ALL_TOKENS;
    bitset_copy(reach->sets.scratch, reduction_of(state, rule)->lookahead, reach->sets.words);
    for (const Decision *decision = state->decisions;
         decision && decision < state->decisions + state->decision_count; decision++)
        if (may_take(reach->machine, decision, (Action){ACTION_REDUCE, rule}))
            bitset_add(reach->sets.scratch, decision->token);
    return token_set_add(&reach->sets, reach->sets.scratch);
}

int reach_kernel_node(const Reachability *reach, StateId id, ItemId item) {
    const State *state = &reach->machine->states[id];
    return reach->kernel_nodes[id] + ints_find(state->kernel, state->kernel_count, item);
}

int reach_goto_node(const Reachability *reach, StateId id, SymbolId symbol) {
    const State *state = &reach->machine->states[id];
    return reach->goto_nodes[id] + transitions_find(state->gotos, state->goto_count, symbol);
}

static void number_nodes(Reachability *reach) {
    const Machine *machine = reach->machine;
    IntVector states = {0};
    reach->kernel_nodes = NEW(int, machine->state_count);
    reach->goto_nodes = NEW(int, machine->state_count);
    reach->predecessors = NEW(IntVector, machine->state_count);
    for (StateId id = 0; id < machine->state_count; id++) {
        const State *state = &machine->states[id];
        reach->kernel_nodes[id] = states.count;
        reach->goto_nodes[id] = states.count + state->kernel_count;
        for (int i = 0; i < state->kernel_count + state->goto_count; i++)
            VECTOR_PUSH(&states, id);
        for (int i = 0; i < state->shift_count; i++)
            if (state->shifts[i].target < machine->state_count &&
                reach_shifts(reach, id, state->shifts[i].symbol))
                VECTOR_PUSH(&reach->predecessors[state->shifts[i].target], id);
        for (int i = 0; i < state->goto_count; i++)
            VECTOR_PUSH(&reach->predecessors[state->gotos[i].target], id);
    }
    reach->states = states.items;
    reach->node_count = states.count;
}

/* Names and numbers read best, and a token that the scanner lacks is the last resort. */
static void add_tokens(Reachability *reach) {
    const Grammar *grammar = reach->machine->grammar;
    bitset_clear(reach->sets.scratch, reach->sets.words);
    bitset_add(reach->sets.scratch, SYMBOL_END);
    const int only_end = token_set_add(&reach->sets, reach->sets.scratch);
    for (SymbolId token = 0; token < grammar->token_count; token++) {
        const TokenSort sort = token_sort(grammar, token);
        const int cost = sort == SORT_UNSCANNED
                             ? 30 * REACH_TOKEN_COST
                             : REACH_TOKEN_COST - (sort == SORT_NAME || sort == SORT_NUMBER);
        VECTOR_PUSH(&reach->phrases.list, (Fact){-1, token, CLASS_UNCONTESTED,
                                                 token == SYMBOL_END ? only_end : ALL_TOKENS, cost,
                                                 .left = NO_FACT, .right = NO_FACT});
    }
}

static void add_empty_phrases(Reachability *reach, StateId id) {
    const Grammar *grammar = reach->machine->grammar;
    const State *state = &reach->machine->states[id];
    for (int i = 0; i < state->reduction_count + (id == reach->machine->final_state); i++) {
        const RuleId rule = i < state->reduction_count ? state->reductions[i].rule : 0;
        const int node = grammar->rules[rule].length == 0
                             ? reach_goto_node(reach, id, grammar->rules[rule].lhs)
                             : reach_kernel_node(reach, id, rule_last_item(grammar, rule));
        facts_offer(&reach->phrases,
                    (Fact){node, NO_SYMBOL, CLASS_OF_NOTHING, reach_reduces_on(reach, id, rule),
                           .left = NO_FACT, .right = NO_FACT});
    }
}

/* `head` takes the parser from the state over the symbol before the item's dot, and `rest` on from
 * there. */
static void join(Reachability *reach, StateId state, ItemId item, int head, int rest) {
    const Grammar *grammar = reach->machine->grammar;
    const Fact *first = reach_phrase(reach, head), *second = reach_phrase(reach, rest);
    if (!token_set_allows(&reach->sets, first->set, second->token))
        return;
    const int node = item_is_kernel(grammar, item - 1)
                         ? reach_kernel_node(reach, state, item - 1)
                         : reach_goto_node(reach, state, item_rule(grammar, item)->lhs);
    const SymbolId token = first->token == NO_SYMBOL ? second->token : first->token;
    facts_offer(&reach->phrases,
                (Fact){node, token, reach_class(reach, state, token),
                       second->token == NO_SYMBOL
                           ? token_set_meet(&reach->sets, first->set, second->set)
                           : second->set,
                       reach_add(first->cost, second->cost), .left = head, .right = rest});
}

static void extend(Reachability *reach, int id) {
    const int node = reach_phrase(reach, id)->node;
    const StateId own = reach->states[node];
    const State *state = &reach->machine->states[own];
    if (node >= reach->goto_nodes[own]) {
        const StateId target = state->gotos[node - reach->goto_nodes[own]].target;
        for (int i = 0; i < reach->machine->states[target].kernel_count; i++)
            FOR_EACH_FINAL_FACT (rest, &reach->phrases, reach->kernel_nodes[target] + i)
                join(reach, own, reach->machine->states[target].kernel[i], id, rest);
        return;
    }
    const ItemId item = state->kernel[node - reach->kernel_nodes[own]];
    for (int i = 0; i < reach->predecessors[own].count; i++) {
        const StateId before = reach->predecessors[own].items[i];
        if (grammar_is_token(reach->machine->grammar, state->symbol))
            join(reach, before, item, state->symbol, id);
        else {
            FOR_EACH_FINAL_FACT (head, &reach->phrases,
                                 reach_goto_node(reach, before, state->symbol))
                join(reach, before, item, head, id);
        }
    }
}

Reachability *reachability_find(const Machine *machine) {
    Reachability *reach = NEW(Reachability, 1);
    reach->machine = machine = machine->plain ? machine->plain : machine;
    reach->sets = token_sets_open(machine->grammar);
    number_nodes(reach);
    reach->classes = follower_classes_find(machine);
    reach->phrases = facts_open(&reach->sets, reach->node_count);
    add_tokens(reach);
    for (StateId id = 0; id < machine->state_count; id++)
        add_empty_phrases(reach, id);
    for (int id; (id = facts_settle_next(&reach->phrases)) != NO_FACT;)
        extend(reach, id);
    return reach;
}

void reachability_free(Reachability *reach) {
    for (StateId id = 0; id < reach->machine->state_count; id++)
        VECTOR_FREE(&reach->predecessors[id]);
    facts_free(&reach->phrases);
    token_sets_free(&reach->sets);
    free(reach->predecessors);
    arena_free(&reach->classes.arena);
    free(reach->states);
    free(reach->kernel_nodes);
    free(reach->goto_nodes);
    free(reach);
}

void reach_write_phrase(const Reachability *reach, int id, IntVector *tokens) {
    IntVector waiting = {0};
    VECTOR_PUSH(&waiting, id);
    while (waiting.count > 0) {
        id = VECTOR_POP(&waiting);
        if (id == NO_FACT || reach_phrase(reach, id)->cost == 0)
            continue;
        if (id < reach->machine->grammar->token_count)
            VECTOR_PUSH(tokens, id);
        VECTOR_PUSH(&waiting, reach_phrase(reach, id)->right);
        VECTOR_PUSH(&waiting, reach_phrase(reach, id)->left);
    }
    VECTOR_FREE(&waiting);
}
