#include "core/lr/lookahead/edges.h"

/* One crossing of a state. */
typedef struct {
    EdgePusher *pusher;
    const Grammar *grammar;
    const Window *window;
    const State *state;
    Reach *reach;
} Crossing;

EdgePusher edge_pusher_start(const Machine *machine) {
    const Grammar *grammar = machine->grammar;
    return (EdgePusher){.machine = machine,
                        .predecessors = predecessors_find(machine),
                        .tables = {.grammar = grammar},
                        .seen = NEW(Places, grammar->symbol_count - grammar->token_count)};
}

void edge_pusher_free(EdgePusher *pusher) {
    predecessors_free(&pusher->predecessors);
    string_tables_clear(&pusher->tables);
    free(pusher->seen);
    VECTOR_FREE(&pusher->pending);
}

void reach_free(Reach *reach) {
    VECTOR_FREE(&reach->edges);
    free(reach->next);
    reach->next = NULL;
}

static Crossing start_crossing(EdgePusher *pusher, const Window *window, StateId state,
                               Reach *reach) {
    const Grammar *grammar = pusher->machine->grammar;
    if (!reach->next)
        reach->next = NEW(Word, grammar->set_words);
    bitset_clear(reach->next, grammar->set_words);
    reach->edges.count = 0;
    pusher->pending.count = 0;
    return (Crossing){pusher, grammar, window, &pusher->machine->states[state], reach};
}

/* One-token contexts cut off most lanes long before they would end by themselves. */
static bool may_continue(const Window *window, const Word *context, int matched) {
    return matched == window->length || bitset_has(context, window->tokens[matched]);
}

/* The item's rule can end after `matched` tokens, so its context has to supply the others. */
static void enter_context(const Crossing *crossing, ItemId item, int matched) {
    const State *state = crossing->state;
    const Rule *rule = item_rule(crossing->grammar, item);
    EdgePusher *pusher = crossing->pusher;
    if (item != rule->first_item) {
        const int kernel = ints_find(state->kernel, state->kernel_count, item);
        if (may_continue(crossing->window, state->kernel_contexts[kernel], matched))
            VECTOR_PUSH(&crossing->reach->edges, (Edge){kernel, matched});
        return;
    }
    const int index = transitions_find(state->gotos, state->goto_count, rule->lhs);
    if (index < 0 || pusher->seen[index] >> matched & 1 ||
        !may_continue(crossing->window, state->goto_contexts[index], matched))
        return;
    pusher->seen[index] |= (Places)1 << matched;
    VECTOR_PUSH(&pusher->pending, index);
    VECTOR_PUSH(&pusher->pending, matched);
}

/* Reads the rule of an item of the state from the dot of `rest` on. */
static void read_rest(const Crossing *crossing, ItemId item, ItemId rest, int matched) {
    crossing->pusher->steps++;
    Places ends =
        window_match(crossing->grammar, crossing->window, rest, matched, crossing->reach->next);
    for (; ends; ends &= ends - 1)
        enter_context(crossing, item, __builtin_ctz(ends));
}

/* The items that await a nonterminal are the kernel of its goto, each with the dot moved back. */
static void finish_crossing(const Crossing *crossing) {
    EdgePusher *pusher = crossing->pusher;
    for (int i = 0; i < pusher->pending.count; i += 2) {
        const StateId target = crossing->state->gotos[pusher->pending.items[i]].target;
        const State *after = &pusher->machine->states[target];
        for (int k = 0; k < after->kernel_count; k++)
            read_rest(crossing, after->kernel[k] - 1, after->kernel[k],
                      pusher->pending.items[i + 1]);
    }
    for (int i = 0; i < pusher->pending.count; i += 2)
        pusher->seen[pusher->pending.items[i]] = 0;
}

void reach_from_action(EdgePusher *pusher, const Window *window, StateId state, Action action,
                       Reach *reach) {
    const Crossing crossing = start_crossing(pusher, window, state, reach);
    if (action.kind == ACTION_REDUCE) {
        enter_context(&crossing, rule_last_item(crossing.grammar, action.target), 0);
    } else {
        const State *after = &pusher->machine->states[action.target];
        for (int k = 0; k < after->kernel_count; k++)
            read_rest(&crossing, after->kernel[k] - 1, after->kernel[k] - 1, 0);
    }
    finish_crossing(&crossing);
}

void reach_from_edge(EdgePusher *pusher, const Window *window, StateId state, Edge edge,
                     StateId predecessor, Reach *reach) {
    const Crossing crossing = start_crossing(pusher, window, predecessor, reach);
    pusher->steps++;
    enter_context(&crossing, pusher->machine->states[state].kernel[edge.kernel] - 1, edge.matched);
    finish_crossing(&crossing);
}
