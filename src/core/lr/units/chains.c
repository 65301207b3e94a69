/* A unit reduction pops one state and pushes the goto of the state below, which is the source of
 * the transition being followed. So where it leads is known here, for each transition.
 *
 * What holds of a chain: its `tokens` are among its parent's, and on each of them the plain parser
 * would reduce from member to member as far as `last`. A chain that is used has no member twice and
 * no two with a goto on one symbol, so its row is well defined. */
#include "core/lr/units/chains.h"

#include <assert.h>

enum {
    LONGEST_CHAIN = 32,
    MOST_BYPASSES = 256 /* which also ends a cycle of unit rules */
};

static void report(const Chains *chains, UnitEvent event) {
    if (chains->events)
        VECTOR_PUSH(chains->events, event);
}

static const Word *acts_on(Chains *chains, StateId id) {
    if (chains->acts_on[id])
        return chains->acts_on[id];
    const State *state = &chains->plain->states[id];
    int words = chains->plain->grammar->set_words;
    Word *tokens = ARENA_NEW(&chains->arena, Word, words);
    for (int i = 0; i < state->shift_count; i++)
        bitset_add(tokens, state->shifts[i].symbol);
    for (int i = 0; i < state->reduction_count; i++)
        bitset_union(tokens, state->reductions[i].lookahead, words);
    return chains->acts_on[id] = tokens;
}

/* Tokens without an action go along only if the default does: a row cannot spell out an error. */
static const Word *tokens_passed(Chains *chains, const Chain *parent, const Chain *chain) {
    const State *state = &chains->plain->states[parent->last];
    int words = chains->plain->grammar->set_words;
    Word *tokens = ARENA_NEW(&chains->arena, Word, words);
    for (int i = 0; i < state->reduction_count; i++)
        if (state->reductions[i].rule == chains->exits[parent->last].rule)
            bitset_copy(tokens, state->reductions[i].lookahead, words);
    for (int i = 0; i < state->decision_count; i++)
        if (decision_is_open(&state->decisions[i]))
            bitset_remove(tokens, state->decisions[i].token);
    const Word *own = acts_on(chains, parent->last), *next = acts_on(chains, chain->last);
    for (int w = 0; w < words; w++)
        tokens[w] = chain->by_default ? tokens[w] | ~own[w] : tokens[w] & next[w];
    if (parent->tokens)
        bitset_intersect(tokens, parent->tokens, words);
    return tokens;
}

static bool share_a_goto(const State *a, const State *b) {
    for (int i = 0; i < a->goto_count; i++)
        if (transitions_find(b->gotos, b->goto_count, a->gotos[i].symbol) >= 0)
            return true;
    return false;
}

/* The combined state lies on the stack in place of whichever of its members would have. */
static Obstacle link_obstacle(const Chains *chains, const Chain *chain) {
    const Machine *plain = chains->plain;
    if (machine_action(plain, chain->first, SYMBOL_ERROR).kind == ACTION_SHIFT ||
        machine_action(plain, chain->last, SYMBOL_ERROR).kind == ACTION_SHIFT)
        return OBSTACLE_RECOVERY;
    if (chains->disposal[plain->states[chain->first].symbol] !=
        chains->disposal[plain->states[chain->last].symbol])
        return OBSTACLE_DESTRUCTOR;
    for (ChainId id = chain->parent; id != NO_CHAIN; id = chains->list.items[id].parent) {
        StateId member = chains->list.items[id].last;
        if (member == chain->last ||
            share_a_goto(&plain->states[member], &plain->states[chain->last]))
            return OBSTACLE_SAME_GOTO;
    }
    if (bitset_empty(chain->tokens, plain->grammar->set_words))
        return OBSTACLE_CONFLICT;
    return chain->length > LONGEST_CHAIN ? OBSTACLE_TABLE_SIZE : OBSTACLE_NONE;
}

static ChainId extend(Chains *chains, ChainId parent_id, StateId next) {
    bool added;
    const int key[] = {parent_id, next};
    ChainId id = chains->plain->total_count + interner_add(&chains->links, key, sizeof key, &added);
    if (!added)
        return id;
    const Chain *parent = &chains->list.items[parent_id];
    const UnitExit *exit = &chains->exits[parent->last];
    Chain chain = {.parent = parent_id,
                   .first = parent->first,
                   .last = next,
                   .by_default = parent->by_default && exit->default_rule == exit->rule,
                   .length = parent->length + 1,
                   .entries = parent->entries + chains->list.items[next].entries,
                   .seen_from = NO_STATE};
    chain.tokens = tokens_passed(chains, parent, &chain);
    assert(id == chains->list.count && parent->obstacle == OBSTACLE_NONE);
    assert(!parent->tokens ||
           bitset_subset(chain.tokens, parent->tokens, chains->plain->grammar->set_words));
    chain.obstacle = link_obstacle(chains, &chain);
    VECTOR_PUSH(&chains->list, chain);
    return id;
}

/* Where the state's unit reduction leads from the states being followed. */
static Obstacle find_next(const Chains *chains, StateId state, StateId *next) {
    const UnitExit *exit = &chains->exits[state];
    if (exit->obstacle != OBSTACLE_NONE)
        return exit->obstacle;
    *next = chains->goto_of[chains->plain->grammar->rules[exit->rule].lhs];
    return *next == NO_STATE ? OBSTACLE_SHARED_ROW : OBSTACLE_NONE;
}

static StateId bypass(const Chains *chains, StateId state) {
    StateId next;
    for (int i = 0; i < MOST_BYPASSES && chains->exits[state].is_sole &&
                    find_next(chains, state, &next) == OBSTACLE_NONE;
         i++) {
        report(chains, (UnitEvent){UNIT_BYPASS, .state = state, .next = next,
                                   .rule = chains->exits[state].rule});
        state = next;
    }
    return state;
}

/* Moves `chain` one state on, unless something is in the way. */
static Obstacle lengthen(Chains *chains, ChainId *chain) {
    StateId last = chains->list.items[*chain].last, next = NO_STATE;
    Obstacle obstacle = find_next(chains, last, &next);
    if (obstacle != OBSTACLE_NONE)
        return obstacle;
    if (chains->exits[last].is_sole)
        return OBSTACLE_TABLE_SIZE;
    int reported = chains->events ? chains->events->count : 0;
    report(chains, (UnitEvent){UNIT_COMBINE, .state = last, .next = next,
                               .rule = chains->exits[last].rule});
    ChainId longer = extend(chains, *chain, bypass(chains, next));
    obstacle = chains->list.items[longer].obstacle;
    if (chains->events && obstacle == OBSTACLE_NONE && chains->list.items[longer].stop != longer)
        obstacle = OBSTACLE_TABLE_SIZE;
    if (obstacle == OBSTACLE_NONE)
        *chain = longer;
    else if (chains->events)
        chains->events->count = reported;
    return obstacle;
}

static ChainId follow(Chains *chains, StateId source, StateId target) {
    ChainId id = bypass(chains, target);
    for (;;) {
        Chain *chain = &chains->list.items[id];
        chain->sources += chain->seen_from != source;
        chain->seen_from = source;
        StateId last = chain->last;
        Obstacle obstacle = lengthen(chains, &id);
        if (obstacle != OBSTACLE_NONE) {
            report(chains, (UnitEvent){UNIT_STOP, .state = last, .rule = chains->exits[last].rule,
                                       .obstacle = obstacle});
            chains->list.items[id].is_end = true;
            return id;
        }
    }
}

static const Transition *follow_row(Chains *chains, StateId source, const Transition *row,
                                    int count) {
    Transition *followed = ARENA_COPY(&chains->arena, row, count);
    for (int i = 0; i < count; i++)
        followed[i].target = follow(chains, source, row[i].target);
    return followed;
}

/* With `whole_row`, only the gotos on which all states with the source's shifts agree. */
static void load_gotos(Chains *chains, StateId source, bool whole_row) {
    const State *state = &chains->plain->states[source];
    for (int i = 0; i < state->goto_count; i++) {
        Transition own = state->gotos[i];
        for (StateId other = whole_row ? chains->row_of[source] : NO_STATE;
             other != NO_STATE && own.target != NO_STATE; other = chains->next_in_row[other])
            if (machine_successor(chains->plain, other, own.symbol) != own.target)
                own.target = NO_STATE;
        chains->goto_of[own.symbol] = own.target;
    }
}

static void follow_state(Chains *chains, StateId id) {
    const State *state = &chains->plain->states[id];
    load_gotos(chains, id, false);
    chains->gotos[id] = follow_row(chains, id, state->gotos, state->goto_count);
    bool is_long = state->shift_count > LONG_ROW;
    if (is_long && chains->row_of[id] != id) {
        chains->shifts[id] = chains->shifts[chains->row_of[id]];
        return;
    }
    load_gotos(chains, id, is_long);
    chains->shifts[id] = follow_row(chains, id, state->shifts, state->shift_count);
}

static void group_rows(Chains *chains) {
    const Machine *plain = chains->plain;
    Interner rows = {0};
    StateId *firsts = NEW(StateId, plain->total_count);
    for (StateId id = 0; id < plain->total_count; id++) {
        const State *state = &plain->states[id];
        const uintptr_t key[] = {(uintptr_t)state->shifts, (uintptr_t)state->shift_count};
        bool added;
        int row = interner_add(&rows, key, sizeof key, &added);
        if (added)
            firsts[row] = id;
        StateId first = chains->row_of[id] = firsts[row];
        chains->next_in_row[id] = added ? NO_STATE : chains->next_in_row[first];
        if (!added)
            chains->next_in_row[first] = id;
    }
    free(firsts);
    interner_free(&rows);
}

static int row_entries(const Chains *chains, StateId id) {
    const State *state = &chains->plain->states[id];
    int entries = 1 + state->shift_count + state->goto_count;
    for (int i = 0; i < state->reduction_count; i++)
        if (state->reductions[i].rule != chains->exits[id].default_rule)
            entries +=
                bitset_count(state->reductions[i].lookahead, chains->plain->grammar->set_words);
    return entries;
}

bool chains_find(Chains *out, const Machine *plain, const BuildOptions *options) {
    *out = (Chains){.plain = plain,
                    .exits = unit_exits_find(plain, options),
                    .disposal = disposal_groups(plain->grammar)};
    out->shifts = ARENA_NEW(&out->arena, const Transition *, plain->total_count);
    out->gotos = ARENA_NEW(&out->arena, const Transition *, plain->total_count);
    out->acts_on = ARENA_NEW(&out->arena, const Word *, plain->total_count);
    out->row_of = ARENA_NEW(&out->arena, int, plain->total_count);
    out->next_in_row = ARENA_NEW(&out->arena, StateId, plain->total_count);
    out->goto_of = ARENA_NEW(&out->arena, StateId, plain->grammar->symbol_count);
    group_rows(out);
    for (StateId id = 0; id < plain->total_count; id++)
        VECTOR_PUSH(&out->list, (Chain){.parent = NO_CHAIN,
                                        .first = id,
                                        .last = id,
                                        .by_default = true,
                                        .length = 1,
                                        .entries = row_entries(out, id),
                                        .seen_from = NO_STATE});
    for (StateId id = 0; id < plain->total_count; id++) {
        if (!budget_report(options->budget, id, plain->total_count))
            return false;
        follow_state(out, id);
    }
    return true;
}

void chains_free(Chains *chains) {
    free(chains->exits);
    free(chains->disposal);
    VECTOR_FREE(&chains->list);
    interner_free(&chains->links);
    arena_free(&chains->arena);
}

void chains_report(Chains *chains, StateId source, Transition transition, UnitEvents *events) {
    load_gotos(chains, source,
               grammar_is_token(chains->plain->grammar, transition.symbol) &&
                   chains->plain->states[source].shift_count > LONG_ROW);
    chains->events = events;
    report(chains, (UnitEvent){UNIT_WAY_IN, .source = source, .symbol = transition.symbol,
                               .state = transition.target});
    follow(chains, source, transition.target);
    chains->events = NULL;
}
