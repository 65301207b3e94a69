#include "render/steps/growth.h"

#include "core/lr/copies.h"
#include "core/lr/lr0_states.h"

#include <assert.h>
#include <limits.h>

static void note_closure(void *context, ItemId item) {
    VECTOR_PUSH(&((Growth *)context)->closers, item);
}

static void note_state(void *context, StateId from, SymbolId symbol) {
    Growth *growth = context;
    const StateId number =
        machine_successor(growth->shown, growth->sprouts.items[from].number, symbol);
    VECTOR_PUSH(&growth->sprouts, (Sprout){.from = from, .symbol = symbol, .number = number});
}

/* Conflict resolution may renumber the states, so the user's numbers are shown if they can be. */
static const Machine *machine_with_lr0_states(const Machine *machine) {
    return machine->plain || machine->total_count != machine->lalr->total_count ? machine->lalr
                                                                                : machine;
}

Growth *growth_record(const Machine *machine) {
    Growth *growth = NEW(Growth, 1);
    growth->shown = machine_with_lr0_states(machine);
    growth->algorithm = machine->algorithm;
    growth->found = NEW(Machine, 1);
    growth->found->grammar = machine->grammar;
    VECTOR_PUSH(&growth->sprouts, (Sprout){.from = NO_STATE, .symbol = NO_SYMBOL});
    /* These states were within the user's limit when the machine was built. */
    lr0_states_build(growth->found, INT_MAX, &(Lr0Observer){growth, note_closure, note_state});
    assert(growth->sprouts.count == growth->shown->total_count);
    int closers = 0;
    for (StateId id = 0; id < growth->sprouts.count; id++) {
        const State *state = &growth->found->states[id];
        growth->sprouts.items[id].first_closer = closers;
        growth->sprouts.items[id].first_step = growth->step_count;
        closers += state->goto_count; /* each nonterminal of a closure has a goto */
        growth->step_count += 1 + state->goto_count + state_transition_count(state);
    }
    assert(closers == growth->closers.count);
    growth->step_count++;
    return growth;
}

void growth_free(Growth *growth) {
    if (!growth)
        return;
    machine_free(growth->found);
    VECTOR_FREE(&growth->sprouts);
    VECTOR_FREE(&growth->closers);
    free(growth);
}

long long growth_step_making(const Growth *growth, StateId state) {
    const Sprout *sprout = &growth->sprouts.items[state];
    if (sprout->from == NO_STATE)
        return 0;
    const State *from = &growth->found->states[sprout->from];
    const int transition =
        grammar_is_token(growth->found->grammar, sprout->symbol)
            ? transitions_find(from->shifts, from->shift_count, sprout->symbol)
            : from->shift_count + transitions_find(from->gotos, from->goto_count, sprout->symbol);
    return growth->sprouts.items[sprout->from].first_step + 1 + from->goto_count + transition;
}

static long long step_taking(const Growth *growth, StateId state) {
    return growth->sprouts.items[state].first_step;
}

/* The last state for which `when` is not after the step. States are made and taken up in order. */
static StateId latest_state(const Growth *growth, long long step,
                            long long (*when)(const Growth *growth, StateId state)) {
    StateId low = 0, high = growth->sprouts.count - 1;
    while (low < high) {
        const StateId middle = (low + high + 1) / 2;
        if (when(growth, middle) <= step)
            low = middle;
        else
            high = middle - 1;
    }
    return low;
}

GrowthStep growth_step(const Growth *growth, long long step) {
    const StateId id = latest_state(growth, step, step_taking);
    const State *state = &growth->found->states[id];
    const int within = (int)(step - step_taking(growth, id));
    GrowthStep result = {.kind = step == growth->step_count - 1 ? GROWTH_DONE
                                 : within == 0                  ? GROWTH_TAKE
                                 : within <= state->goto_count  ? GROWTH_CLOSE
                                                                : GROWTH_GOTO,
                         .state = id,
                         .closers = growth->closers.items + growth->sprouts.items[id].first_closer,
                         .closer_count = int_min(within, state->goto_count),
                         .known = latest_state(growth, step, growth_step_making) + 1};
    if (result.kind == GROWTH_GOTO) {
        result.transition = state_transition(state, within - state->goto_count - 1);
        result.is_new = growth_step_making(growth, result.transition.target) == step;
    }
    return result;
}
