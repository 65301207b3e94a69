#include "core/lr/units/units.h"

#include "core/lr/copies.h"
#include "core/lr/run_time.h"
#include "core/lr/settle.h"
#include "core/lr/units/states.h"

typedef struct {
    Chains chains;
    Machine *draft;
    bool *is_used;         /* by chain: some transition leads to it, before any merging */
    ChainId *replacements; /* the state that it is merged into, else itself */
    StateId *numbers;      /* what it becomes, or NO_STATE */
    int reachable;
} Elimination;

static bool shift_can_win(const Machine *draft, StateId state, SymbolId token) {
    const Decision *decision = machine_decision(draft, state, token);
    return !decision || contender_can_win(decision, &decision->contenders[0]);
}

/* The caller frees the result. */
static bool *find_reached(const Machine *draft, bool through_lost_shifts) {
    bool *reached = NEW(bool, draft->total_count);
    IntVector pending = {0};
    reached[0] = true;
    VECTOR_PUSH(&pending, 0);
    while (pending.count) {
        StateId id = VECTOR_POP(&pending);
        const State *state = &draft->states[id];
        for (int i = 0; i < state_transition_count(state); i++) {
            Transition next = state_transition(state, i);
            if (reached[next.target] || (!through_lost_shifts && i < state->shift_count &&
                                         !shift_can_win(draft, id, next.symbol)))
                continue;
            reached[next.target] = true;
            VECTOR_PUSH(&pending, next.target);
        }
    }
    VECTOR_FREE(&pending);
    return reached;
}

static bool keep_gotos(Arena *arena, State *state, const bool *is_reduced_to) {
    int kept = 0;
    for (int i = 0; i < state->goto_count; i++)
        kept += is_reduced_to[state->gotos[i].symbol];
    if (kept == state->goto_count)
        return false;
    Transition *gotos = ARENA_NEW(arena, Transition, kept);
    for (int i = 0, at = 0; i < state->goto_count; i++)
        if (is_reduced_to[state->gotos[i].symbol])
            gotos[at++] = state->gotos[i];
    state->gotos = gotos;
    state->goto_count = kept;
    return true;
}

/* Drops the gotos on nonterminals that no state reduces to any more. The start symbol's stays, so
 * that the final state is never lost. */
static bool drop_idle_gotos(Machine *draft, const bool *is_used) {
    const Grammar *grammar = draft->grammar;
    bool *is_reduced_to = NEW(bool, grammar->symbol_count);
    is_reduced_to[grammar->rules[0].rhs[0]] = true;
    for (StateId id = 0; id < draft->total_count; id++)
        for (int i = 0; is_used[id] && i < draft->states[id].reduction_count; i++)
            is_reduced_to[grammar->rules[draft->states[id].reductions[i].rule].lhs] = true;
    bool dropped = false;
    for (StateId id = 0; id < draft->total_count; id++)
        if (is_used[id])
            dropped |= keep_gotos(&draft->arena, &draft->states[id], is_reduced_to);
    free(is_reduced_to);
    return dropped;
}

/* Plain states keep their order, and combined ones follow. */
static void choose_numbers(Elimination *work) {
    int total = work->draft->total_count, count = 0;
    bool *is_reached = find_reached(work->draft, false);
    is_reached[work->draft->final_state] = true;
    work->numbers = NEW(StateId, total);
    for (ChainId id = 0; id < total; id++)
        work->numbers[id] = is_reached[id] ? count++ : NO_STATE;
    work->reachable = count;
    for (ChainId id = 0; id < total; id++)
        if (work->is_used[id] && work->replacements[id] == id && !is_reached[id])
            work->numbers[id] = count++;
    free(is_reached);
}

static bool plan(Elimination *work, const Machine *plain, const BuildOptions *options) {
    *work = (Elimination){0};
    if (!chains_find(&work->chains, plain, options))
        return false;
    chains_choose_stops(&work->chains);
    Machine *draft = work->draft = unit_states_draft(&work->chains);
    do {
        free(work->is_used);
        work->is_used = find_reached(draft, true);
    } while (drop_idle_gotos(draft, work->is_used));
    work->replacements = NEW(ChainId, draft->total_count);
    for (ChainId id = 0; id < draft->total_count; id++)
        work->replacements[id] = id;
    if (options->units == UNITS_ELIMINATE_AND_MERGE)
        unit_states_merge(draft, &work->chains, work->is_used, work->replacements);
    choose_numbers(work);
    return true;
}

static void elimination_free(Elimination *work) {
    chains_free(&work->chains);
    if (work->draft) {
        free(work->draft->states);
        arena_free(&work->draft->arena);
        free(work->draft);
    }
    free(work->is_used);
    free(work->replacements);
    free(work->numbers);
}

static StateId number_of(const Elimination *work, ChainId chain) {
    return work->is_used[chain] ? work->numbers[work->replacements[chain]] : NO_STATE;
}

static void add_members(const Chains *chains, ChainId id, IntVector *members) {
    int length = chains->list.items[id].length;
    VECTOR_RESERVE(members, length);
    for (int i = length - 1; i >= 0; i--, id = chains->list.items[id].parent)
        members->items[members->count + i] = chains->list.items[id].last;
    members->count += length;
}

static Machine *finish(Elimination *work, Machine *plain) {
    Machine *machine = work->draft;
    State *drafted = machine->states;
    int chain_count = machine->total_count;
    work->draft = NULL;
    if (!machine_renumber(machine, work->numbers))
        machine->states = ARENA_COPY(&machine->arena, drafted, chain_count);
    free(drafted);
    machine->state_count = work->reachable;
    machine->final_state = work->numbers[plain->final_state];
    machine->plain = plain;

    Combination *combinations = ARENA_NEW(&machine->arena, Combination, machine->total_count);
    IntVector *members = NEW(IntVector, machine->total_count);
    for (ChainId id = 0; id < chain_count; id++) {
        StateId state = number_of(work, id);
        if (state == NO_STATE)
            continue;
        combinations[state].default_rule = chain_default_rule(&work->chains, id);
        add_members(&work->chains, id, &members[state]);
    }
    for (StateId id = 0; id < machine->total_count; id++) {
        unit_state_complete(machine, id, &members[id], &combinations[id]);
        VECTOR_FREE(&members[id]);
    }
    free(members);
    machine->combinations = combinations;
    return machine;
}

Machine *units_eliminate(Machine *plain, const BuildOptions *options) {
    Elimination work;
    Machine *machine = NULL;
    if (plan(&work, plain, options) && work.reachable <= build_state_limit(options))
        machine = finish(&work, plain);
    else
        machine_free(plain);
    elimination_free(&work);
    return machine;
}

/* Of the transitions with the same target and the same end, the first stands for all. */
static void report_ways_in(Elimination *work, StateId source, StateId state, Interner *seen,
                           UnitEvents *events) {
    Chains *chains = &work->chains;
    const State *from = &chains->plain->states[source];
    for (int i = 0; i < state_transition_count(from); i++) {
        Transition way = state_transition(from, i);
        ChainId end = i < from->shift_count ? chains->shifts[source][i].target
                                            : chains->gotos[source][i - from->shift_count].target;
        ChainId stop = chains->list.items[end].stop;
        if (number_of(work, stop) != state)
            continue;
        bool added;
        const int key[] = {way.target, stop};
        interner_add(seen, key, sizeof key, &added);
        if (!added)
            continue;
        chains_report(chains, source, way, events);
        if (work->replacements[stop] != stop)
            VECTOR_PUSH(events,
                        (UnitEvent){UNIT_MERGE, .state = chains->list.items[stop].first,
                                    .next = chains->list.items[work->replacements[stop]].first});
    }
}

void units_watch(const Machine *plain, const BuildOptions *options, StateId state,
                 UnitEvents *events) {
    Elimination work;
    if (plan(&work, plain, options)) {
        Interner seen = {0};
        for (StateId source = 0; source < plain->state_count; source++)
            report_ways_in(&work, source, state, &seen, events);
        interner_free(&seen);
    }
    elimination_free(&work);
}
