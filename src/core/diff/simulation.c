/* Both parsers run on every input at once. Their stacks are cut into slices at the same tokens, and
 * only the top slice is looked at. Say that `o` is inlined, and the input is 'o' 'a':
 *
 *     old   s: o 'a' {f}    o: 'o' {g}          new   s: 'o' 'a' {g f}
 *
 * The old parser reduces `o` and leaves the mark g, so the first slice is `o` against 'o' g. After
 * 'a' it needs two symbols, so that slice is joined to the one below; it reduces, and leaves f. Now
 * 'o' g 'a' f is the script of the new rule, whose reduction takes the marks away again.
 *
 * What holds: whenever both have shifted a token, each action that the old parser has run is a mark
 * in its place, or was part of a script that matched. A mark with an effect has to be matched by
 * the very next move. Any slice may lie on any that ends in its two bottom states, which gives more
 * stacks than can occur and so misses none. If the parsers never fall far apart, slices are finite.
 * slices.c keeps them, and unchanged.c spares the proof those in which the parsers move as one. */
#include "core/diff/simulation.h"

#include "core/derive/postfix.h"
#include "core/diff/unchanged.h"
#include "core/grammar/extensions.h"
#include "core/lr/deferred.h"

#include <assert.h>

enum { FEWEST_STEPS = 2000000, STEPS_PER_TRANSITION = 400, MOST_STEPS = 20000000, MOST_LAG = 48 };
/* About what it takes to follow all of a large grammar, which its changes seldom come near. */
enum { STEPS_PER_TRANSITION_FOR_CHANGES = 5 };

/* Makes `next` the slice as it is once that parser has looked at its state. */
static void step_from(Simulator *simulator, const Slice *slice, Version version, Slice *next) {
    for (Version each = VERSION_OLD; each < VERSION_COUNT; each++) {
        ints_assign(&next->sides[each], &slice->sides[each]);
        next->has_read[each] = slice->has_read[each];
    }
    next->fault = slice->fault;
    next->has_read[version] |=
        simulator_row(simulator, version, top_state(&slice->sides[version]))->reads_token;
}

static void push_goto(const Simulator *simulator, Version version, RuleId rule, IntVector *side) {
    const Machine *machine = simulator->machines[version];
    const StateId target =
        machine_successor(machine, top_state(side), machine->grammar->rules[rule].lhs);
    assert(target != NO_STATE);
    VECTOR_PUSH(side, target);
}

/* The rule whose action with an effect the new parser has to run now; or NO_RULE. */
static RuleId owed_effect(const Simulator *simulator, const Slice *slice) {
    const int last = VECTOR_LAST(&slice->sides[VERSION_NEW]);
    return last < 0 && simulator->actions->has_effect[~last] ? ~last : NO_RULE;
}

enum { SCRIPT_DIFFERS = -1, SCRIPT_GOES_BELOW = 0 };

/* Where the rule's script starts on the new side, if it is what that ends in. */
static int match_script(const Simulator *simulator, const Slice *slice, RuleId rule) {
    const IntVector *script = &simulator->actions->scripts[rule];
    const IntVector *side = &slice->sides[VERSION_NEW];
    const bool is_bottom = side->items[0] == 0 && slice->sides[VERSION_OLD].items[0] == 0;
    int at = side->count;
    for (int i = script->count - 1; i >= 0; i--) {
        const bool is_symbol = script->items[i] == NO_RULE;
        const RuleId mark = is_symbol ? NO_RULE : simulator->actions->marks[script->items[i]];
        if (!is_symbol && mark == NO_RULE)
            continue;
        if (--at == 0)
            return is_bottom ? SCRIPT_DIFFERS : SCRIPT_GOES_BELOW;
        if (is_symbol ? side->items[at] < 0 : side->items[at] != ~mark)
            return SCRIPT_DIFFERS;
    }
    /* An empty rule must not bury an action that is owed. */
    return at == side->count && owed_effect(simulator, slice) != NO_RULE ? SCRIPT_DIFFERS : at;
}

/* Moves the tokens of `set` from `rest` to `some`, and returns whether there were any. */
static bool take_tokens(Simulator *simulator, Word *rest, const Word *set) {
    Word any = 0;
    for (int i = 0, words = simulator->words; i < words; i++) {
        const Word taken = rest[i] & set[i];
        simulator->some[i] = taken;
        rest[i] ^= taken;
        any |= taken;
    }
    return any != 0;
}

enum { NO_SLICE = -1 };

/* Takes the tokens on which it moves from `rest`. A slice without an id cannot look below. */
static void reduce_new(Simulator *simulator, const Slice *slice, int id, Word *rest) {
    if (slice->fault.kind != SIMULATION_HOLDS)
        return;
    const StateId at = top_state(&slice->sides[VERSION_NEW]);
    const State *state = &simulator->machines[VERSION_NEW]->states[at];
    const Word *sets = simulator_row(simulator, VERSION_NEW, at)->reductions;
    for (int i = 0; i < state->reduction_count; i++) {
        const int start = match_script(simulator, slice, state->reductions[i].rule);
        if (start == SCRIPT_DIFFERS || (start == SCRIPT_GOES_BELOW && id == NO_SLICE) ||
            !take_tokens(simulator, rest, sets + i * simulator->words))
            continue;
        if (start == SCRIPT_GOES_BELOW) {
            slice_look_below(simulator, id, simulator->some);
            continue;
        }
        Slice *next = &simulator->next;
        step_from(simulator, slice, VERSION_NEW, next);
        const RuleId owed = owed_effect(simulator, slice);
        next->sides[VERSION_NEW].count = start;
        push_goto(simulator, VERSION_NEW, state->reductions[i].rule, &next->sides[VERSION_NEW]);
        if (owed != NO_RULE && next->has_read[VERSION_OLD] != next->has_read[VERSION_NEW])
            next->fault = (Simulation){
                next->has_read[VERSION_NEW] ? SIMULATION_READS_FIRST : SIMULATION_ACTS_FIRST, owed};
        slice_reach(simulator, next, simulator_share(simulator, simulator->some));
    }
}

/* The new parser answers at once where it can. Catching up first would not change its move, but
 * would pair each link of its chain of reductions with each end of the old parser's. */
static void reduce_old_by(Simulator *simulator, RuleId rule) {
    Slice *between = &simulator->between;
    step_from(simulator, &simulator->top, VERSION_OLD, between);
    between->sides[VERSION_OLD].count -=
        simulator->machines[VERSION_OLD]->grammar->rules[rule].length;
    push_goto(simulator, VERSION_OLD, rule, &between->sides[VERSION_OLD]);
    if (simulator->actions->marks[rule] != NO_RULE)
        VECTOR_PUSH(&between->sides[VERSION_NEW], ~simulator->actions->marks[rule]);
    bitset_copy(simulator->rest_between, simulator->some, simulator->words);
    reduce_new(simulator, between, NO_SLICE, simulator->rest_between);
    if (!bitset_empty(simulator->rest_between, simulator->words))
        slice_reach(simulator, between, simulator_share(simulator, simulator->rest_between));
}

/* With `is_catching_up`, only the reductions that stay within the slice and leave no mark. */
static void reduce_old(Simulator *simulator, int id, bool is_catching_up) {
    const StateId at = VECTOR_LAST(&simulator->top.sides[VERSION_OLD]);
    const Machine *machine = simulator->machines[VERSION_OLD];
    const Word *sets = simulator_row(simulator, VERSION_OLD, at)->reductions;
    for (int i = 0; i < machine->states[at].reduction_count; i++) {
        const RuleId rule = machine->states[at].reductions[i].rule;
        const bool goes_below =
            machine->grammar->rules[rule].length >= simulator->top.sides[VERSION_OLD].count;
        if ((is_catching_up && (goes_below || simulator->actions->marks[rule] != NO_RULE)) ||
            !take_tokens(simulator, simulator->rest, sets + i * simulator->words))
            continue;
        if (goes_below)
            slice_look_below(simulator, id, simulator->some);
        else
            reduce_old_by(simulator, rule);
    }
}

/* For a new parser that cannot follow: the last action that it has not run, if there is one. */
static Simulation fault_of(const Slice *slice) {
    const IntVector *side = &slice->sides[VERSION_NEW];
    for (int i = side->count - 1; i > 0; i--)
        if (side->items[i] < 0)
            return (Simulation){SIMULATION_OTHER_ACTION, ~side->items[i]};
    return (Simulation){SIMULATION_LOSES, NO_RULE};
}

static bool only_names_token(const Machine *machine, StateId id) {
    const State *state = &machine->states[id];
    return state->shift_count == 0 && state->reduction_count == 1 &&
           machine->grammar->rules[state->reductions[0].rule].length == 1;
}

/* Hundreds of keywords may each lead to states that just call the token a name, with one action in
 * both parsers. Those that end up alike get one number, and one of them stands for all. */
static int kind_of_keyword(Simulator *simulator, const StateId targets[VERSION_COUNT]) {
    Row *row = &simulator->rows[VERSION_OLD][targets[VERSION_OLD]];
    if (row->partner == targets[VERSION_NEW])
        return row->kind;
    row->partner = targets[VERSION_NEW];
    RuleId rules[VERSION_COUNT];
    const Row *rows[VERSION_COUNT];
    Buffer key = {0};
    row->kind = -1;
    for (Version version = VERSION_OLD; version < VERSION_COUNT; version++) {
        if (!only_names_token(simulator->machines[version], targets[version]))
            return -1;
        rules[version] = simulator->machines[version]->states[targets[version]].reductions[0].rule;
        rows[version] = simulator_row(simulator, version, targets[version]);
    }
    const IntVector *script = &simulator->actions->scripts[rules[VERSION_NEW]];
    if (script->count != 2 || script->items[0] != NO_RULE || script->items[1] != rules[VERSION_OLD])
        return -1;
    for (Version version = VERSION_OLD; version < VERSION_COUNT; version++) {
        const int traits[] = {simulator->machines[version]->grammar->rules[rules[version]].lhs,
                              rows[version]->reads_token,
                              simulator->actions->has_effect[rules[VERSION_OLD]]};
        buffer_append(&key, (const char *)traits, sizeof traits);
        buffer_append(&key, (const char *)rows[version]->reductions,
                      (size_t)simulator->words * sizeof(Word));
    }
    row->kind = interner_add(&simulator->kinds, key.data, key.length, NULL);
    if (row->kind == simulator->last_joints.count)
        VECTOR_PUSH(&simulator->last_joints, -1);
    buffer_free(&key);
    return row->kind;
}

/* `index` is among the old state's shifts. Most edits leave it the same among the new state's. */
static void shift_token(Simulator *simulator, int joint, const StateId tops[VERSION_COUNT],
                        int index) {
    const Transition shift =
        simulator->machines[VERSION_OLD]->states[tops[VERSION_OLD]].shifts[index];
    const SymbolId twin = simulator->correspondence->twins[VERSION_OLD][shift.symbol];
    const State *edited = &simulator->machines[VERSION_NEW]->states[tops[VERSION_NEW]];
    if (index >= edited->shift_count || edited->shifts[index].symbol != twin)
        index = transitions_find(edited->shifts, edited->shift_count, twin);
    const StateId targets[] = {shift.target, edited->shifts[index].target};
    const int kind = kind_of_keyword(simulator, targets);
    if (kind >= 0 && simulator->last_joints.items[kind] == joint)
        return;
    if (kind >= 0)
        simulator->last_joints.items[kind] = joint;
    slice_of_step(&simulator->next, tops, targets);
    slice_reach(simulator, &simulator->next, simulator->all);
}

static void shift_both(Simulator *simulator) {
    Slice *top = &simulator->top;
    const StateId tops[] = {top_state(&top->sides[VERSION_OLD]),
                            top_state(&top->sides[VERSION_NEW])};
    if (!take_tokens(simulator, simulator->rest,
                     simulator_row(simulator, VERSION_OLD, tops[VERSION_OLD])->shifts))
        return;
    if (top->fault.kind != SIMULATION_HOLDS) {
        simulator->result = top->fault;
        return;
    }
    bool accepts[VERSION_COUNT];
    for (Version version = VERSION_OLD; version < VERSION_COUNT; version++)
        accepts[version] =
            bitset_has(simulator->some, SYMBOL_END) &&
            machine_successor(simulator->machines[version], tops[version], SYMBOL_END) ==
                simulator->machines[version]->final_state;
    if (!bitset_subset(simulator->some,
                       simulator_row(simulator, VERSION_NEW, tops[VERSION_NEW])->shifts,
                       simulator->words) ||
        accepts[VERSION_OLD] != accepts[VERSION_NEW] ||
        (accepts[VERSION_OLD] && fault_of(top).rule != NO_RULE)) {
        simulator->result = fault_of(top);
        return;
    }
    const int joint = joint_find(simulator, tops[VERSION_OLD], tops[VERSION_NEW]);
    top->has_read[VERSION_OLD] = top->has_read[VERSION_NEW] = true;
    if (joint_add_ending(simulator, joint, slice_id(simulator, top)) &&
        simulator->passes_over_unchanged)
        unchanged_go_on_from(simulator, top, joint);
    Word *shifted = joint_at(simulator, joint)->shifted;
    bitset_subtract(simulator->some, shifted, simulator->words);
    bitset_union(shifted, simulator->some, simulator->words);
    if (bitset_empty(simulator->some, simulator->words))
        return;
    const State *state = &simulator->machines[VERSION_OLD]->states[tops[VERSION_OLD]];
    for (int i = 0; i < state->shift_count; i++)
        if (bitset_has(simulator->some, state->shifts[i].symbol))
            shift_token(simulator, joint, tops, i);
}

/* The old parser catches up, so that the slice stays small. Then the new one moves if it can, and
 * else the old one. */
static void follow(Simulator *simulator, int id) {
    slice_read(simulator, id, &simulator->top);
    bitset_copy(simulator->rest, simulator->occurrences.items[id].tokens, simulator->words);
    simulator->occurrences.items[id].is_queued = false;
    if (simulator->passes_over_unchanged && unchanged_takes_over(simulator, &simulator->top))
        return;
    if (owed_effect(simulator, &simulator->top) == NO_RULE)
        reduce_old(simulator, id, true);
    reduce_new(simulator, &simulator->top, id, simulator->rest);
    if (bitset_empty(simulator->rest, simulator->words))
        return;
    if (owed_effect(simulator, &simulator->top) != NO_RULE) {
        simulator->top.fault = fault_of(&simulator->top);
        slice_reach(simulator, &simulator->top, simulator_share(simulator, simulator->rest));
        return;
    }
    reduce_old(simulator, id, false);
    shift_both(simulator);
}

/* Whether the state and the next token are all that the parser goes by. */
static bool is_plain(const Machine *machine) {
    const Grammar *grammar = machine->grammar;
    bool is = !grammar->is_glr && !grammar->has_fallbacks && !grammar_has_oracles(grammar);
    for (const State *state = machine->states; state < machine->states + machine->state_count;
         state++)
        for (int i = 0; i < state->decision_count; i++)
            is &= !decision_is_deferred(&state->decisions[i]);
    return is;
}

static void set_limits(Simulator *simulator) {
    const long each =
        simulator->passes_over_unchanged ? STEPS_PER_TRANSITION_FOR_CHANGES : STEPS_PER_TRANSITION;
    long steps = FEWEST_STEPS;
    for (Version version = VERSION_OLD; version < VERSION_COUNT; version++) {
        const Machine *machine = simulator->machines[version];
        for (RuleId rule = 0; rule < machine->grammar->rule_count; rule++)
            simulator->longest_side = int_max(simulator->longest_side,
                                              MOST_LAG + 3 * machine->grammar->rules[rule].length);
        for (StateId id = 0; id < machine->state_count; id++)
            steps += each * (machine->states[id].shift_count + machine->states[id].goto_count);
    }
    simulator->steps_left = steps < MOST_STEPS ? steps : MOST_STEPS;
}

static void simulator_free(Simulator *simulator) {
    for (int i = 0; i < simulator->joints.count; i++) {
        VECTOR_FREE(&simulator->joints.items[i].ending);
        VECTOR_FREE(&simulator->joints.items[i].waiters);
        VECTOR_FREE(&simulator->joints.items[i].lower);
        VECTOR_FREE(&simulator->joints.items[i].fans);
    }
    for (int i = 0; i < simulator->fans.count; i++) {
        VECTOR_FREE(&simulator->fans.items[i].sources);
        VECTOR_FREE(&simulator->fans.items[i].unlike);
        VECTOR_FREE(&simulator->fans.items[i].watchers);
    }
    for (Version version = VERSION_OLD; version < VERSION_COUNT; version++) {
        VECTOR_FREE(&simulator->top.sides[version]);
        VECTOR_FREE(&simulator->between.sides[version]);
        VECTOR_FREE(&simulator->next.sides[version]);
        VECTOR_FREE(&simulator->below.sides[version]);
        VECTOR_FREE(&simulator->path.sides[version]);
        shift_rows_free(&simulator->shift_rows[version]);
    }
    interner_free(&simulator->slices);
    interner_free(&simulator->pairs);
    interner_free(&simulator->row_pairs);
    interner_free(&simulator->endings);
    interner_free(&simulator->kinds);
    interner_free(&simulator->sets);
    VECTOR_FREE(&simulator->last_joints);
    VECTOR_FREE(&simulator->occurrences);
    VECTOR_FREE(&simulator->joints);
    VECTOR_FREE(&simulator->fans);
    VECTOR_FREE(&simulator->queue);
    VECTOR_FREE(&simulator->key);
    VECTOR_FREE(&simulator->opened);
    arena_free(&simulator->arena);
}

static bool tokens_keep_numbers(const Correspondence *correspondence) {
    const int count = correspondence->grammars[VERSION_OLD]->token_count;
    bool keep = count == correspondence->grammars[VERSION_NEW]->token_count;
    for (SymbolId token = 0; token < count && keep; token++)
        keep = correspondence->twins[VERSION_OLD][token] == token;
    return keep;
}

Simulation simulation_check(const Machine *const machines[VERSION_COUNT],
                            const Correspondence *correspondence, const ActionMap *actions,
                            SimulationScope scope, const Budget *budget) {
    const Simulation unknown = {SIMULATION_UNKNOWN, NO_RULE}, holds = {SIMULATION_HOLDS, NO_RULE};
    if (!is_plain(machines[VERSION_OLD]) || !is_plain(machines[VERSION_NEW]))
        return unknown;
    const Grammar *grammar = machines[VERSION_OLD]->grammar;
    Simulator simulator = {machines, correspondence, actions, grammar->set_words, .result = holds};
    simulator.tokens_keep_numbers = tokens_keep_numbers(correspondence);
    simulator.passes_over_unchanged = scope == SIMULATE_CHANGES;
    set_limits(&simulator);
    simulator.rest = ARENA_NEW(&simulator.arena, Word, 4 * simulator.words);
    simulator.some = simulator.rest + simulator.words;
    simulator.both = simulator.some + simulator.words;
    simulator.rest_between = simulator.both + simulator.words;
    for (SymbolId token = 0; token < grammar->token_count; token++)
        bitset_add(simulator.both, token);
    simulator.all = simulator_share(&simulator, simulator.both);
    for (Version version = VERSION_OLD; version < VERSION_COUNT; version++) {
        simulator.rows[version] = ARENA_NEW(&simulator.arena, Row, machines[version]->total_count);
        simulator.shift_rows[version] = shift_rows_find(machines[version]);
        simulator.row_tokens[version] =
            ARENA_NEW(&simulator.arena, Word *, simulator.shift_rows[version].count);
        VECTOR_PUSH(&simulator.next.sides[version], 0);
    }
    simulator.next.fault = holds;
    slice_reach(&simulator, &simulator.next, simulator.all);
    for (int done = 0; done < simulator.queue.count && simulator.result.kind == SIMULATION_HOLDS;
         done++) {
        if (simulator.steps_left < 0 || budget_cancelled(budget))
            simulator.result = unknown;
        else
            follow(&simulator, simulator.queue.items[done]);
    }

    const Simulation result = simulator.result;
    simulator_free(&simulator);
    return result;
}
