/* A slice is *even* if it is one symbol, the same on both sides, with no mark. Two states are
 * *alike* if the new one makes each move of the old one, by the same rule and with the same read.
 * An even slice that ends in alike states is not followed, for the parsers then move as one.
 * Instead it is taken to occur, with any token, on every joint that is *open*: that some slice can
 * lie on. The parsers leave that common ground in just three ways, and each is reached from here:
 *
 *   - they shift into states that are not alike;
 *   - they reduce even slices, and the goto leads to such states;
 *   - they reduce, and the rule reaches down into a slice that is not even. Then the rule is in the
 *     kernel at the top of that slice, and the rest of it is even. */
#include "core/diff/unchanged.h"

#include "core/derive/postfix.h"

static bool is_same_rule(const Simulator *simulator, RuleId old, RuleId edited) {
    const Rule *before = &simulator->machines[VERSION_OLD]->grammar->rules[old];
    const Rule *after = &simulator->machines[VERSION_NEW]->grammar->rules[edited];
    const IntVector *script = &simulator->actions->scripts[edited];
    bool is = simulator->correspondence->twins[VERSION_OLD][before->lhs] == after->lhs &&
              before->length == after->length && script->count == after->length + 1 &&
              VECTOR_LAST(script) == old;
    for (int i = 0; i < after->length && is; i++)
        is = script->items[i] == NO_RULE;
    return is;
}

static bool act_alike(Simulator *simulator, const StateId ids[VERSION_COUNT]) {
    const State *old = &simulator->machines[VERSION_OLD]->states[ids[VERSION_OLD]];
    const State *edited = &simulator->machines[VERSION_NEW]->states[ids[VERSION_NEW]];
    const Row *before = simulator_row(simulator, VERSION_OLD, ids[VERSION_OLD]);
    const Row *after = simulator_row(simulator, VERSION_NEW, ids[VERSION_NEW]);
    const int words = simulator->words;
    /* Accepting has checks of its own. */
    bool are = before->reads_token == after->reads_token &&
               !bitset_has(before->shifts, SYMBOL_END) &&
               bitset_subset(before->shifts, after->shifts, words);
    for (int i = 0; i < old->reduction_count && are; i++) {
        const Word *tokens = before->reductions + i * words;
        are = bitset_empty(tokens, words);
        for (int j = 0; j < edited->reduction_count && !are; j++)
            are = is_same_rule(simulator, old->reductions[i].rule, edited->reductions[j].rule) &&
                  bitset_subset(tokens, after->reductions + j * words, words);
    }
    return are;
}

static bool is_alike(Simulator *simulator, int id) {
    Joint *joint = joint_at(simulator, id);
    if (joint->likeness == LIKENESS_UNKNOWN)
        joint->likeness = act_alike(simulator, joint->states) ? ALIKE : UNLIKE;
    return joint->likeness == ALIKE;
}

enum { NO_JOINT = -1 };

/* Where the old state's transition and its twin lead. `index` is a guess at the twin's place. */
static int joint_after(Simulator *simulator, int from, Transition step, int index) {
    const StateId *states = joint_at(simulator, from)->states;
    const SymbolId twin = simulator->correspondence->twins[VERSION_OLD][step.symbol];
    const State *edited = &simulator->machines[VERSION_NEW]->states[states[VERSION_NEW]];
    const bool is_token = grammar_is_token(simulator->machines[VERSION_OLD]->grammar, step.symbol);
    const Transition *row = is_token ? edited->shifts : edited->gotos;
    const int count = is_token ? edited->shift_count : edited->goto_count;
    simulator->steps_left--;
    if (is_token && !bitset_has(simulator_row(simulator, VERSION_OLD, states[VERSION_OLD])->shifts,
                                step.symbol))
        return NO_JOINT;
    if (index >= count || row[index].symbol != twin)
        index = transitions_find(row, count, twin);
    return index < 0 ? NO_JOINT : joint_find(simulator, step.target, row[index].target);
}

/* Goes through the rest of the item by even slices, which it adds to simulator->path. Returns the
 * tokens on which both parsers then reduce as one; or NULL. */
static const Word *finish_rule(Simulator *simulator, int joint, ItemId item) {
    const Machine *machine = simulator->machines[VERSION_OLD];
    const Item *items = machine->grammar->items;
    StateId state = joint_at(simulator, joint)->states[VERSION_OLD];
    for (; items[item].next != NO_SYMBOL; item++) {
        state = machine_successor(machine, state, items[item].next);
        joint = joint_after(simulator, joint, (Transition){items[item].next, state}, 0);
        if (joint == NO_JOINT)
            return NULL;
        for (Version version = VERSION_OLD; version < VERSION_COUNT; version++)
            VECTOR_PUSH(&simulator->path.sides[version],
                        joint_at(simulator, joint)->states[version]);
    }
    const Row *row = simulator_row(simulator, VERSION_OLD, state);
    simulator->path.has_read[VERSION_OLD] = simulator->path.has_read[VERSION_NEW] =
        row->reads_token;
    for (int i = 0; i < machine->states[state].reduction_count; i++)
        if (machine->states[state].reductions[i].rule == items[item].rule &&
            is_alike(simulator, joint))
            return simulator_share(simulator, row->reductions + i * simulator->words);
    return NULL;
}

static void reach_step(Simulator *simulator, int from, int to, bool has_read, const Word *tokens) {
    Slice *step = &simulator->next;
    slice_of_step(step, joint_at(simulator, from)->states, joint_at(simulator, to)->states);
    step->has_read[VERSION_OLD] = step->has_read[VERSION_NEW] = has_read;
    slice_reach(simulator, step, tokens);
}

static void reach_goto(Simulator *simulator, int from, int to, SymbolId symbol) {
    const Grammar *grammar = simulator->machines[VERSION_OLD]->grammar;
    Slice *path = &simulator->path;
    for (int i = 0; i < grammar->symbols[symbol].rule_count; i++) {
        path->sides[VERSION_OLD].count = path->sides[VERSION_NEW].count = 0;
        const Word *tokens = finish_rule(
            simulator, from, grammar->rules[grammar->symbols[symbol].rules[i]].first_item);
        if (tokens)
            reach_step(simulator, from, to, path->has_read[VERSION_OLD], tokens);
    }
}

static void mark_open(Simulator *simulator, int joint) {
    if (!joint_at(simulator, joint)->is_open)
        VECTOR_PUSH(&simulator->opened, joint);
    joint_at(simulator, joint)->is_open = true;
}

/* The fan of the joint's shifts. If a shift has lost there, the fan is its own. */
static int fan_of(Simulator *simulator, int from) {
    const StateId old = joint_at(simulator, from)->states[VERSION_OLD],
                  edited = joint_at(simulator, from)->states[VERSION_NEW];
    const State *state = &simulator->machines[VERSION_OLD]->states[old];
    bool has_lost_shift = false;
    for (int i = 0; i < state->decision_count; i++)
        has_lost_shift |= state->decisions[i].winner.kind != ACTION_SHIFT;
    const int key[] = {has_lost_shift ? ~from
                                      : simulator->shift_rows[VERSION_OLD].row_of_state[old],
                       simulator->shift_rows[VERSION_NEW].row_of_state[edited]};
    const int id = interner_add(&simulator->row_pairs, key, sizeof key, NULL);
    if (id < simulator->fans.count)
        return id;
    VECTOR_PUSH(&simulator->fans, (Fan){0});
    for (int i = 0; i < state->shift_count; i++) {
        const int to = joint_after(simulator, from, state->shifts[i], i);
        if (to != NO_JOINT && is_alike(simulator, to)) {
            joint_add_fan(simulator, to, id);
            mark_open(simulator, to);
        } else if (to != NO_JOINT) {
            VECTOR_PUSH(&simulator->fans.items[id].unlike, to);
        }
    }
    return id;
}

static void take_transitions(Simulator *simulator, int from) {
    const int fan = fan_of(simulator, from);
    fan_add_source(simulator, fan, from);
    /* From other joints the proof itself shifts, and knows on which tokens. */
    for (int i = 0; is_alike(simulator, from) && i < simulator->fans.items[fan].unlike.count; i++)
        reach_step(simulator, from, simulator->fans.items[fan].unlike.items[i], false,
                   simulator->all);
    const State *state =
        &simulator->machines[VERSION_OLD]->states[joint_at(simulator, from)->states[VERSION_OLD]];
    for (int i = 0; i < state->goto_count; i++) {
        const int to = joint_after(simulator, from, state->gotos[i], i);
        if (to != NO_JOINT && is_alike(simulator, to)) {
            joint_add_lower(simulator, to, from);
            mark_open(simulator, to);
        } else if (to != NO_JOINT) {
            reach_goto(simulator, from, to, state->gotos[i].symbol);
        }
    }
}

static void open_joint(Simulator *simulator, int joint) {
    mark_open(simulator, joint);
    while (simulator->opened.count > 0 && simulator->steps_left >= 0)
        take_transitions(simulator, VECTOR_POP(&simulator->opened));
    /* What is left undone must not pass for proved. */
    if (simulator->opened.count > 0)
        simulator->result = (Simulation){SIMULATION_UNKNOWN, NO_RULE};
}

static bool is_even(const Simulator *simulator, const Slice *slice) {
    const IntVector *old = &slice->sides[VERSION_OLD], *edited = &slice->sides[VERSION_NEW];
    if (old->count != 2 || edited->count != 2 || edited->items[1] < 0 ||
        slice->fault.kind != SIMULATION_HOLDS ||
        slice->has_read[VERSION_OLD] != slice->has_read[VERSION_NEW])
        return false;
    const SymbolId symbol = simulator->machines[VERSION_OLD]->states[old->items[1]].symbol;
    return simulator->correspondence->twins[VERSION_OLD][symbol] ==
           simulator->machines[VERSION_NEW]->states[edited->items[1]].symbol;
}

bool unchanged_takes_over(Simulator *simulator, const Slice *slice) {
    const int *old = slice->sides[VERSION_OLD].items, *edited = slice->sides[VERSION_NEW].items;
    if (!is_even(simulator, slice) ||
        !is_alike(simulator, joint_find(simulator, old[1], edited[1])))
        return false;
    open_joint(simulator, joint_find(simulator, old[0], edited[0]));
    return true;
}

void unchanged_go_on_from(Simulator *simulator, const Slice *ending, int joint) {
    open_joint(simulator, joint);
    if (is_even(simulator, ending))
        return;
    const Machine *machine = simulator->machines[VERSION_OLD];
    const State *state = &machine->states[joint_at(simulator, joint)->states[VERSION_OLD]];
    Slice *path = &simulator->path;
    path->fault = ending->fault;
    for (int k = 0; k < state->kernel_count; k++) {
        if (machine->grammar->items[state->kernel[k]].next == NO_SYMBOL)
            continue;
        for (Version version = VERSION_OLD; version < VERSION_COUNT; version++)
            ints_assign(&path->sides[version], &ending->sides[version]);
        const Word *tokens = finish_rule(simulator, joint, state->kernel[k]);
        if (tokens)
            slice_reach(simulator, path, tokens);
    }
}
