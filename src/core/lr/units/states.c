/* The members of a chain divide the tokens: each gets those that reach it and are not passed on. So
 * the combined row has one action for a token, the first that the plain parser would take after the
 * unit reductions. */
#include "core/lr/units/states.h"

#include <assert.h>

typedef struct {
    VECTOR(Transition) shifts, gotos;
    VECTOR(Reduction) reductions;
    VECTOR(Decision) decisions;
} Row;

static int by_symbol(const void *a, const void *b) {
    return ((const Transition *)a)->symbol - ((const Transition *)b)->symbol;
}

static int by_rule(const void *a, const void *b) {
    return ((const Reduction *)a)->rule - ((const Reduction *)b)->rule;
}

static int by_token(const void *a, const void *b) {
    return ((const Decision *)a)->token - ((const Decision *)b)->token;
}

/* Adds what a member does on the tokens that end with it. `skipped` passes the others on. */
static void add_member(Machine *draft, Row *row, const State *member, const Word *tokens,
                       RuleId skipped) {
    int words = draft->grammar->set_words;
    bool may_still_reduce = false;
    for (int i = 0; i < member->shift_count; i++)
        if (bitset_has(tokens, member->shifts[i].symbol))
            VECTOR_PUSH(&row->shifts, member->shifts[i]);
    for (int i = 0; i < member->goto_count; i++)
        VECTOR_PUSH(&row->gotos, member->gotos[i]);
    for (int i = 0; i < member->decision_count; i++) {
        if (bitset_has(tokens, member->decisions[i].token)) {
            VECTOR_PUSH(&row->decisions, member->decisions[i]);
            may_still_reduce |= decision_is_open(&member->decisions[i]);
        }
    }
    for (int i = 0; i < member->reduction_count; i++) {
        Reduction reduction = member->reductions[i];
        if (reduction.rule == skipped && !may_still_reduce &&
            !bitset_overlap(reduction.lookahead, tokens, words))
            continue;
        Word *lookahead = ARENA_COPY(&draft->arena, reduction.lookahead, words);
        bitset_intersect(lookahead, tokens, words);
        reduction.lookahead = lookahead;
        VECTOR_PUSH(&row->reductions, reduction);
    }
}

static void *sorted_copy(Arena *arena, const void *items, int count, size_t size,
                         int (*compare)(const void *, const void *)) {
    if (count == 0)
        return NULL;
    void *copy = arena_copy(arena, items, (size_t)count, size);
    qsort(copy, (size_t)count, size, compare);
    return copy;
}

#define SORTED(arena, vector, compare)                                                             \
    sorted_copy(arena, (vector).items, (vector).count, sizeof *(vector).items, compare)

static inline bool symbols_rise(const Transition *row, int count) {
    for (int i = 1; i < count; i++)
        if (row[i - 1].symbol >= row[i].symbol)
            return false;
    return true;
}

static void combine(Machine *draft, const Chains *chains, ChainId id) {
    int words = draft->grammar->set_words;
    Row row = {0};
    Word *tokens = NEW(Word, words);
    const Word *passed_on = NULL;
    for (ChainId at = id; at != NO_CHAIN; at = chains->list.items[at].parent) {
        const Chain *chain = &chains->list.items[at];
        for (int w = 0; w < words; w++)
            tokens[w] =
                (chain->tokens ? chain->tokens[w] : ~(Word)0) & ~(passed_on ? passed_on[w] : 0);
        add_member(draft, &row, &draft->states[chain->last], tokens,
                   passed_on ? chains->exits[chain->last].rule : NO_RULE);
        passed_on = chain->tokens;
    }
    State *state = &draft->states[id];
    *state = draft->states[chains->list.items[id].first];
    state->shifts = SORTED(&draft->arena, row.shifts, by_symbol);
    state->shift_count = row.shifts.count;
    state->gotos = SORTED(&draft->arena, row.gotos, by_symbol);
    state->goto_count = row.gotos.count;
    state->reductions = SORTED(&draft->arena, row.reductions, by_rule);
    state->reduction_count = row.reductions.count;
    state->decisions = SORTED(&draft->arena, row.decisions, by_token);
    state->decision_count = row.decisions.count;
    assert(symbols_rise(state->shifts, state->shift_count) &&
           symbols_rise(state->gotos, state->goto_count));
    free(tokens);
    VECTOR_FREE(&row.shifts);
    VECTOR_FREE(&row.gotos);
    VECTOR_FREE(&row.reductions);
    VECTOR_FREE(&row.decisions);
}

Machine *unit_states_draft(const Chains *chains) {
    const Machine *plain = chains->plain;
    Machine *draft = NEW(Machine, 1);
    *draft = *plain;
    draft->arena = (Arena){0};
    draft->total_count = chains->list.count;
    draft->states = NEW(State, draft->total_count);
    for (StateId id = 0; id < plain->total_count; id++) {
        draft->states[id] = plain->states[id];
        draft->states[id].shifts = chains->shifts[id];
        draft->states[id].gotos = chains->gotos[id];
    }
    ChainId *stops = NEW(ChainId, draft->total_count);
    for (ChainId id = 0; id < draft->total_count; id++) {
        ChainId stop = stops[id] = chains->list.items[id].stop;
        if (chains->list.items[id].is_end && !draft->states[stop].kernel)
            combine(draft, chains, stop);
    }
    unit_states_redirect(draft, stops);
    free(stops);
    return draft;
}

RuleId chain_default_rule(const Chains *chains, ChainId chain) {
    while (!chains->list.items[chain].by_default)
        chain = chains->list.items[chain].parent;
    return chains->exits[chains->list.items[chain].last].default_rule;
}

/* Keeps equal rows in one array, and does the work for each array once. */
typedef struct {
    const ChainId *replacements;
    Interner old_rows, new_rows;
    IntVector results; /* by old row, the new one */
    VECTOR(Transition) scratch;
} Redirection;

static const Transition *redirect_row(Redirection *work, const Transition *row, int count) {
    if (count == 0)
        return NULL;
    bool added;
    const uintptr_t key[] = {(uintptr_t)row, (uintptr_t)count};
    int old = interner_add(&work->old_rows, key, sizeof key, &added);
    if (added) {
        work->scratch.count = 0;
        for (int i = 0; i < count; i++)
            VECTOR_PUSH(&work->scratch,
                        (Transition){row[i].symbol, work->replacements[row[i].target]});
        VECTOR_PUSH(&work->results, interner_add(&work->new_rows, work->scratch.items,
                                                 (size_t)count * sizeof *row, NULL));
    }
    return work->new_rows.keys.items[work->results.items[old]].bytes;
}

void unit_states_redirect(Machine *draft, const ChainId *replacements) {
    Redirection work = {.replacements = replacements};
    for (ChainId id = 0; id < draft->total_count; id++) {
        State *state = &draft->states[id];
        state->shifts = redirect_row(&work, state->shifts, state->shift_count);
        state->gotos = redirect_row(&work, state->gotos, state->goto_count);
    }
    arena_absorb(&draft->arena, &work.new_rows.arena);
    interner_free(&work.old_rows);
    interner_free(&work.new_rows);
    VECTOR_FREE(&work.results);
    VECTOR_FREE(&work.scratch);
}
