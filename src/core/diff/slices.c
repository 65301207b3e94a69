#include "core/diff/slices.h"

#include "core/derive/postfix.h"
#include "core/lr/defaults.h"

/* The old grammar's number; or NO_SYMBOL. */
static SymbolId old_token(const Simulator *simulator, Version version, SymbolId token) {
    return version == VERSION_OLD ? token : simulator->correspondence->twins[version][token];
}

static void add_tokens(const Simulator *simulator, Version version, const Word *from, Word *to) {
    if (version == VERSION_OLD || simulator->tokens_keep_numbers) {
        bitset_copy(to, from, simulator->words);
        return;
    }
    BITSET_FOR_EACH (token, from, simulator->machines[version]->grammar->set_words)
        if (old_token(simulator, version, token) != NO_SYMBOL)
            bitset_add(to, old_token(simulator, version, token));
}

static void add_shifts(Simulator *simulator, Version version, StateId id, Word *to) {
    const State *state = &simulator->machines[version]->states[id];
    Word **all = &simulator->row_tokens[version][simulator->shift_rows[version].row_of_state[id]];
    if (!*all) {
        *all = ARENA_NEW(&simulator->arena, Word, simulator->words);
        for (int i = 0; i < state->shift_count; i++)
            if (old_token(simulator, version, state->shifts[i].symbol) != NO_SYMBOL)
                bitset_add(*all, old_token(simulator, version, state->shifts[i].symbol));
    }
    bitset_copy(to, *all, simulator->words);
    for (int i = 0; i < state->decision_count; i++) {
        const SymbolId token = old_token(simulator, version, state->decisions[i].token);
        if (state->decisions[i].winner.kind != ACTION_SHIFT && token != NO_SYMBOL)
            bitset_remove(to, token);
    }
}

const Row *simulator_row(Simulator *simulator, Version version, StateId id) {
    Row *row = &simulator->rows[version][id];
    if (row->shifts)
        return row;
    const Machine *machine = simulator->machines[version];
    const State *state = &machine->states[id];
    row->shifts =
        ARENA_NEW(&simulator->arena, Word, simulator->words * (1 + state->reduction_count));
    row->reductions = row->shifts + simulator->words;
    row->reads_token = state_default(machine, id, default_policy(machine->grammar)).reads_token;
    add_shifts(simulator, version, id, row->shifts);
    for (int i = 0; i < state->reduction_count; i++)
        add_tokens(simulator, version, state->reductions[i].lookahead,
                   row->reductions + i * simulator->words);
    return row;
}

enum { KEY_HEAD = 5 };

int slice_id(Simulator *simulator, const Slice *slice) {
    const int head[KEY_HEAD] = {slice->sides[VERSION_OLD].count, slice->has_read[VERSION_OLD],
                                slice->has_read[VERSION_NEW], (int)slice->fault.kind,
                                slice->fault.rule};
    IntVector *key = &simulator->key;
    ints_assign(key, &(IntVector){(int *)head, KEY_HEAD, 0});
    ints_append(key, &slice->sides[VERSION_OLD], 0, slice->sides[VERSION_OLD].count);
    ints_append(key, &slice->sides[VERSION_NEW], 0,
                slice->fault.kind == SIMULATION_HOLDS ? slice->sides[VERSION_NEW].count : 1);
    simulator->steps_left -= key->count;
    if (key->count > simulator->longest_side)
        simulator->result = (Simulation){SIMULATION_UNKNOWN, NO_RULE};
    const int id =
        interner_add(&simulator->slices, key->items, (size_t)key->count * sizeof(int), NULL);
    if (id == simulator->occurrences.count)
        VECTOR_PUSH(&simulator->occurrences, (Occurrence){0});
    return id;
}

void slice_read(const Simulator *simulator, int id, Slice *slice) {
    const InternedKey stored = simulator->slices.keys.items[id];
    const IntVector key = {(int *)stored.bytes, (int)(stored.size / sizeof(int)), 0};
    slice->sides[VERSION_OLD].count = slice->sides[VERSION_NEW].count = 0;
    ints_append(&slice->sides[VERSION_OLD], &key, KEY_HEAD, KEY_HEAD + key.items[0]);
    ints_append(&slice->sides[VERSION_NEW], &key, KEY_HEAD + key.items[0], key.count);
    slice->has_read[VERSION_OLD] = key.items[1];
    slice->has_read[VERSION_NEW] = key.items[2];
    slice->fault = (Simulation){(SimulationKind)key.items[3], key.items[4]};
}

const Word *simulator_share(Simulator *simulator, const Word *tokens) {
    const int id =
        interner_add(&simulator->sets, tokens, (size_t)simulator->words * sizeof(Word), NULL);
    return simulator->sets.keys.items[id].bytes;
}

void slice_reach(Simulator *simulator, const Slice *slice, const Word *tokens) {
    const int id = slice_id(simulator, slice), words = simulator->words;
    Occurrence *occurrence = &simulator->occurrences.items[id];
    if (occurrence->tokens &&
        (tokens == occurrence->tokens || bitset_subset(tokens, occurrence->tokens, words)))
        return;
    if (occurrence->tokens) {
        bitset_copy(simulator->both, tokens, words);
        bitset_union(simulator->both, occurrence->tokens, words);
        tokens = simulator_share(simulator, simulator->both);
    }
    if (!occurrence->is_queued)
        VECTOR_PUSH(&simulator->queue, id);
    *occurrence = (Occurrence){tokens, true};
}

void slice_of_step(Slice *slice, const StateId from[VERSION_COUNT],
                   const StateId to[VERSION_COUNT]) {
    for (Version version = VERSION_OLD; version < VERSION_COUNT; version++) {
        ints_assign(&slice->sides[version],
                    &(IntVector){(int[]){from[version], to[version]}, 2, 0});
        slice->has_read[version] = false;
    }
    slice->fault = (Simulation){SIMULATION_HOLDS, NO_RULE};
}

int joint_find(Simulator *simulator, StateId old, StateId edited) {
    int *last = &simulator->rows[VERSION_OLD][old].joint;
    if (*last < simulator->joints.count && joint_at(simulator, *last)->states[VERSION_OLD] == old &&
        joint_at(simulator, *last)->states[VERSION_NEW] == edited)
        return *last;
    *last = interner_add(&simulator->pairs, (int[]){old, edited}, 2 * sizeof(int), NULL);
    if (*last == simulator->joints.count)
        VECTOR_PUSH(&simulator->joints,
                    (Joint){.shifted = ARENA_NEW(&simulator->arena, Word, simulator->words),
                            .states = {old, edited}});
    return *last;
}

static void join(Simulator *simulator, int lower, Waiter upper) {
    Slice *joined = &simulator->below, *top = &simulator->next;
    slice_read(simulator, lower, joined);
    slice_read(simulator, upper.slice, top);
    for (Version version = VERSION_OLD; version < VERSION_COUNT; version++) {
        ints_append(&joined->sides[version], &top->sides[version], 1, top->sides[version].count);
        joined->has_read[version] = top->has_read[version];
    }
    joined->fault = top->fault;
    slice_reach(simulator, joined, upper.tokens);
}

bool joint_add_ending(Simulator *simulator, int joint, int slice) {
    bool is_new = false;
    interner_add(&simulator->endings, &slice, sizeof slice, &is_new);
    if (is_new)
        VECTOR_PUSH(&joint_at(simulator, joint)->ending, slice);
    for (int i = 0; is_new && i < joint_at(simulator, joint)->waiters.count; i++)
        join(simulator, slice, joint_at(simulator, joint)->waiters.items[i]);
    return is_new;
}

static void make_endings(Simulator *simulator, int id) {
    Joint *joint = joint_at(simulator, id);
    Slice *step = &simulator->below;
    while (joint->fans.count > 0) {
        Fan *fan = &simulator->fans.items[VECTOR_POP(&joint->fans)];
        VECTOR_PUSH(&fan->watchers, id);
        ints_append(&joint->lower, &fan->sources, 0, fan->sources.count);
    }
    while (joint->lower.count > 0) {
        slice_of_step(step, joint_at(simulator, VECTOR_POP(&joint->lower))->states, joint->states);
        step->has_read[VERSION_OLD] = step->has_read[VERSION_NEW] = true;
        joint_add_ending(simulator, id, slice_id(simulator, step));
    }
}

/* Few joints are ever looked below, so slices are made only for those. */
void joint_add_lower(Simulator *simulator, int joint, int lower) {
    VECTOR_PUSH(&joint_at(simulator, joint)->lower, lower);
    if (joint_at(simulator, joint)->waiters.count > 0)
        make_endings(simulator, joint);
}

void joint_add_fan(Simulator *simulator, int joint, int fan) {
    VECTOR_PUSH(&joint_at(simulator, joint)->fans, fan);
    if (joint_at(simulator, joint)->waiters.count > 0)
        make_endings(simulator, joint);
}

void fan_add_source(Simulator *simulator, int id, int source) {
    Fan *fan = &simulator->fans.items[id];
    VECTOR_PUSH(&fan->sources, source);
    for (int i = 0; i < fan->watchers.count; i++)
        joint_add_lower(simulator, fan->watchers.items[i], source);
}

void slice_look_below(Simulator *simulator, int id, const Word *tokens) {
    const IntVector *sides = simulator->top.sides;
    const int bottom =
        joint_find(simulator, sides[VERSION_OLD].items[0], sides[VERSION_NEW].items[0]);
    make_endings(simulator, bottom);
    Joint *joint = joint_at(simulator, bottom);
    const Waiter waiter = {id, simulator_share(simulator, tokens)};
    VECTOR_PUSH(&joint->waiters, waiter);
    for (int i = 0; i < joint->ending.count; i++)
        join(simulator, joint->ending.items[i], waiter);
}
