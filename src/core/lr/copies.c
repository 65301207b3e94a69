#include "core/lr/copies.h"

#include "core/lr/contexts.h"
#include "core/lr/paths.h"
#include "core/lr/settle.h"

Copies copies_start(const Machine *lalr) {
    Copies copies = {.lalr = lalr};
    for (StateId core = 0; core < lalr->total_count; core++)
        VECTOR_PUSH(&copies.list, (Copy){.core = core, .next = NO_COPY, .last = core});
    return copies;
}

CopyId copies_add(Copies *copies, StateId core) {
    const CopyId id = copies->list.count;
    Copy *newest = &copies->list.items[copies->list.items[core].last];
    const int ordinal = newest->ordinal + 1;
    newest->next = copies->list.items[core].last = id;
    VECTOR_PUSH(&copies->list, (Copy){.core = core, .next = NO_COPY, .ordinal = ordinal});
    return id;
}

CopyId copies_target(const Copies *copies, CopyId copy, int transition) {
    const Copy *from = &copies->list.items[copy];
    return from->targets ? from->targets[transition]
                         : state_transition(&copies->lalr->states[from->core], transition).target;
}

void copies_redirect(Copies *copies, CopyId copy, int transition, CopyId target) {
    if (copies_target(copies, copy, transition) == target)
        return;
    Copy *from = &copies->list.items[copy];
    if (!from->targets) {
        const State *core = &copies->lalr->states[from->core];
        from->targets = ARENA_NEW(&copies->arena, CopyId, state_transition_count(core));
        for (int i = 0; i < state_transition_count(core); i++)
            from->targets[i] = state_transition(core, i).target;
    }
    from->targets[transition] = target;
}

typedef struct {
    Interner rows;
    VECTOR(Transition) scratch;
} RowStore;

static const Transition *redirected_row(RowStore *store, const Transition *row, int count,
                                        const CopyId *targets) {
    store->scratch.count = 0;
    VECTOR_RESERVE(&store->scratch, count);
    bool changed = false;
    for (int i = 0; i < count; i++) {
        store->scratch.items[i] = (Transition){row[i].symbol, targets[i]};
        changed |= targets[i] != row[i].target;
    }
    if (!changed)
        return row;
    const int id =
        interner_add(&store->rows, store->scratch.items, (size_t)count * sizeof *row, NULL);
    return store->rows.keys.items[id].bytes;
}

static void add_states(Machine *machine, const Copies *copies) {
    RowStore store = {0};
    machine->states = ARENA_NEW(&machine->arena, State, copies->list.count);
    machine->total_count = copies->list.count;
    for (CopyId id = 0; id < copies->list.count; id++) {
        const Copy *copy = &copies->list.items[id];
        State *state = &machine->states[id];
        *state = copies->lalr->states[copy->core];
        if (copies->contexts) {
            state->kernel_contexts = copies->contexts[id].kernel;
            state->goto_contexts = copies->contexts[id].gotos;
        }
        if (copy->targets) {
            state->shifts =
                redirected_row(&store, state->shifts, state->shift_count, copy->targets);
            state->gotos = redirected_row(&store, state->gotos, state->goto_count,
                                          copy->targets + state->shift_count);
        }
    }
    arena_absorb(&machine->arena, &store.rows.arena);
    interner_free(&store.rows);
    VECTOR_FREE(&store.scratch);
}

/* Numbers the states that some transition path reaches, in order; the others get NO_STATE. */
static StateId *number_connected(const Machine *machine) {
    StateId *numbers = paths_shortest_of_all(machine);
    for (StateId id = 0, count = 0; id < machine->total_count; id++)
        if (id == 0 || numbers[id] != NO_STATE)
            numbers[id] = count++;
    return numbers;
}

/* A state's only copy is reached by every path that reaches it in LALR(1), so has its contexts. */
static void compute_split_contexts(Machine *machine, const Machine *lalr) {
    int *copy_counts = NEW(int, lalr->total_count);
    bool *unsplit = NEW(bool, machine->total_count);
    for (StateId id = 0; id < machine->total_count; id++)
        copy_counts[machine->states[id].origin]++;
    for (StateId id = 0; id < machine->total_count; id++)
        unsplit[id] = copy_counts[machine->states[id].origin] == 1;
    contexts_compute(machine, unsplit);
    free(unsplit);
    free(copy_counts);
}

Machine *copies_finish(const Copies *copies, Algorithm algorithm, StateId *numbers) {
    Machine *machine = NEW(Machine, 1);
    *machine = *copies->lalr;
    machine->algorithm = algorithm;
    machine->lalr = NULL;
    machine->arena = (Arena){0};
    add_states(machine, copies);
    if (copies->list.count == copies->lalr->total_count) {
        for (CopyId id = 0; numbers && id < copies->list.count; id++)
            numbers[id] = id;
        return machine;
    }
    StateId *connected = number_connected(machine);
    machine_renumber(machine, connected);
    if (!copies->contexts)
        compute_split_contexts(machine, copies->lalr);
    StateId *settled = machine_settle(machine);
    for (CopyId id = 0; numbers && id < copies->list.count; id++)
        numbers[id] = connected[id] == NO_STATE ? NO_STATE : settled[connected[id]];
    free(settled);
    free(connected);
    return machine;
}

void copies_free(Copies *copies) {
    VECTOR_FREE(&copies->list);
    arena_free(&copies->arena);
}

Machine *machine_adopt(Machine *machine, Machine *lalr) {
    machine->lalr = lalr;
    return machine;
}
