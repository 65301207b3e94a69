#include "render/why.h"

#include "core/lr/deferred.h"
#include "render/names.h"

#include <assert.h>

enum { ITEM_COLUMN = 8, MOST_OTHER_SOURCES = 5, MOST_PASSING_ITEMS = 4 };

void render_lane(Text *text, const Machine *machine, const LaneTrace *trace, int event) {
    for (StateId previous = NO_STATE; event >= 0; event = trace->items[event].from) {
        const TraceEvent *step = &trace->items[event];
        text_pad(text, 2);
        if (step->state >= machine->state_count)
            text_add(text, STYLE_DIM, "-");
        else if (step->state != previous)
            text_state_name(text, machine, step->state);
        previous = step->state;
        text_pad(text, int_max(ITEM_COLUMN, text_column(text) + 1));
        text_hang(text);
        text_item(text, machine->grammar, step->item);
        text_newline(text);
    }
}

static bool generates(const TraceEvent *event, SymbolId token) {
    return event->generated && bitset_has(event->generated, token);
}

static bool lane_is_reachable(const Machine *machine, const LaneTrace *trace, int event) {
    for (; event >= 0; event = trace->items[event].from)
        if (trace->items[event].state >= machine->state_count)
            return false;
    return true;
}

/* The nearest event that generates the token, on a lane that input can take if there is one. */
static int nearest_source(const Machine *machine, const LaneTrace *trace, SymbolId token) {
    int nearest = -1;
    for (int i = 0; i < trace->count; i++) {
        if (!generates(&trace->items[i], token))
            continue;
        if (lane_is_reachable(machine, trace, i))
            return i;
        if (nearest < 0)
            nearest = i;
    }
    return nearest;
}

static void list_other_sources(Text *text, const Machine *machine, const LaneTrace *trace,
                               int shown, SymbolId token) {
    const Grammar *grammar = machine->grammar;
    bool *listed = NEW(bool, grammar->item_count);
    listed[trace->items[shown].item] = true;
    int count = 0;
    for (int i = 0; i < trace->count; i++) {
        const TraceEvent *event = &trace->items[i];
        if (!generates(event, token) || listed[event->item] || event->state >= machine->state_count)
            continue;
        listed[event->item] = true;
        if (count++ == 0)
            text_add(text, STYLE_PLAIN, "  Other items generate it too:\n");
        if (count > MOST_OTHER_SOURCES)
            continue;
        text_pad(text, 2);
        text_state_name(text, machine, event->state);
        text_pad(text, int_max(ITEM_COLUMN, text_column(text) + 1));
        text_hang(text);
        text_item(text, grammar, event->item);
        text_newline(text);
    }
    if (count > MOST_OTHER_SOURCES)
        text_add(text, STYLE_DIM, "  and %d more\n", count - MOST_OTHER_SOURCES);
    free(listed);
}

static void explain_item(Text *text, const Machine *machine, InEdges *in_edges, StateId state,
                         ItemId item, SymbolId token) {
    const Grammar *grammar = machine->grammar;
    LaneTrace trace = {0};
    lane_trace(in_edges, state, item, SHORTEST_FIRST, &trace);
    const int source = nearest_source(machine, &trace, token);
    assert(source >= 0); /* the contexts are exact, and hold the token */
    text_newline(text);
    text_item(text, grammar, item);
    const ItemId generator = trace.items[source].item;
    text_add(text, STYLE_PLAIN, "\n  ");
    text_symbol(text, grammar, token);
    text_add(text, STYLE_PLAIN, " can follow ");
    text_symbol(text, grammar, grammar->items[generator].next);
    text_add(text, STYLE_PLAIN, " in the rule at ");
    text_rule_place(text, grammar, grammar->items[generator].rule);
    text_add(text, STYLE_PLAIN, ", and comes down this lane:\n");
    render_lane(text, machine, &trace, source);
    if (!lane_is_reachable(machine, &trace, source))
        text_add(text, STYLE_DIM,
                 "  A state shown as - lies behind a shift that precedence removed.\n");
    list_other_sources(text, machine, &trace, source, token);
    VECTOR_FREE(&trace);
}

/* The reductions whose context holds the token; failing those, the first few other items. */
static IntVector items_to_explain(const Machine *machine, StateId id, SymbolId token) {
    const State *state = &machine->states[id];
    IntVector items = {0};
    for (int i = 0; i < state->reduction_count; i++)
        if (bitset_has(state->reductions[i].context, token))
            VECTOR_PUSH(&items, rule_last_item(machine->grammar, state->reductions[i].rule));
    if (items.count)
        return items;
    machine_closure(machine, id, &items);
    const int closure_size = items.count;
    items.count = 0;
    for (int i = 0; i < closure_size && items.count < MOST_PASSING_ITEMS; i++)
        if (bitset_has(machine_context(machine, id, items.items[i]), token))
            items.items[items.count++] = items.items[i];
    return items;
}

static void explain_state(Text *text, const Machine *machine, StateId state, SymbolId token) {
    IntVector items = items_to_explain(machine, state, token);
    if (!items.count) {
        text_add(text, STYLE_PLAIN, "No lane brings ");
        text_symbol(text, machine->grammar, token);
        text_add(text, STYLE_PLAIN, " into a context of this state.\n");
    }
    InEdges in_edges = in_edges_start(machine, IN_ORDER_OF_STATE);
    for (int i = 0; i < items.count; i++)
        explain_item(text, machine, &in_edges, state, items.items[i], token);
    in_edges_free(&in_edges);
    VECTOR_FREE(&items);
}

/* Lanes run through the states as they were before unit rules were eliminated. */
static void explain_members(Text *text, const Machine *machine, StateId state, SymbolId token) {
    const Combination *combination = &machine->combinations[state];
    for (int i = 0; i < combination->member_count; i++) {
        Text member = {0};
        explain_state(&member, machine->plain, combination->members[i], token);
        for (int s = 0; s < member.spans.count; s++)
            if (member.spans.items[s].link.kind == LINK_STATE)
                member.spans.items[s].link.kind = LINK_NONE;
        text_add(text, STYLE_HEADING, "\nIn state %d, as numbered before unit elimination:\n",
                 combination->members[i]);
        text_append(text, &member);
        text_free(&member);
    }
}

void render_why(Text *text, const Machine *machine, StateId state, SymbolId token) {
    text_add(text, STYLE_HEADING, "State ");
    text_state_with_origin(text, machine, state);
    text_add(text, STYLE_HEADING, " on ");
    text_symbol(text, machine->grammar, token);
    text_add(text, STYLE_HEADING, ": ");
    const Decision *decision = machine_decision(machine, state, token);
    if (decision && decision->at_run_time)
        text_add(text, STYLE_PLAIN, "decided at run time by the subtokens' precedence");
    else if (decision_looks_further(decision))
        text_add(text, STYLE_PLAIN, "decided by the tokens after it");
    else
        text_action(text, machine, machine_action(machine, state, token));
    text_newline(text);
    if (machine->plain)
        explain_members(text, machine, state, token);
    else
        explain_state(text, machine, state, token);
}
