/* With long keyword lists, most states shift the same hundreds of tokens to the same places. The
 * items that shift are known from a short description, so each distinct row is built just once. */
#include "core/lr/lr0_states.h"

#include "core/lr/openings.h"

typedef struct {
    const Transition *transitions;
    int count;
} Row;

typedef struct {
    const Grammar *grammar;
    const Openings *openings;
    const Lr0Observer *observer;
    Arena *arena;
    VECTOR(State) states;
    Interner kernels;       /* ids are those of the states */
    StateId *state_of_item; /* a short cut for kernels of one item; 0 while unknown */
    long long kernel_items; /* of all states */
    Interner row_keys;
    VECTOR(Row) rows;
    /* Of the state being expanded. */
    StateId id;
    IntVector nonterminals;      /* whose rules are in the closure */
    IntVector shifting, passing; /* items before a token, and before a nonterminal */
    IntVector completed;         /* rules */
    /* Scratch space; the first two are all zero between uses. */
    int *count_by_symbol;
    Word *symbol_set;
    IntVector advanced, key;
} Builder;

static StateId state_with_kernel(Builder *builder, SymbolId symbol, ItemId *kernel, int count) {
    if (count == 1 && builder->state_of_item[kernel[0]])
        return builder->state_of_item[kernel[0]];
    ints_sort(kernel, count);
    bool added = false;
    const StateId id =
        interner_add(&builder->kernels, kernel, (size_t)count * sizeof *kernel, &added);
    if (added)
        VECTOR_PUSH(&builder->states, (State){.symbol = symbol,
                                              .origin = id,
                                              .kernel = builder->kernels.keys.items[id].bytes,
                                              .kernel_count = count});
    if (added && id > 0 && builder->observer)
        builder->observer->adds(builder->observer->context, builder->id, symbol);
    builder->kernel_items += added ? count : 0;
    if (count == 1)
        builder->state_of_item[kernel[0]] = id;
    return id;
}

/* Moves the items' dots. New states get their numbers here, in order of symbol, as in Bison. */
static Row advance(Builder *builder, const IntVector *items) {
    const Item *all_items = builder->grammar->items;
    int *place = builder->count_by_symbol, count = 0;
    SymbolId symbol = builder->grammar->symbol_count;
    for (int i = 0; i < items->count; i++) {
        const SymbolId next = all_items[items->items[i]].next;
        count += place[next]++ == 0;
        bitset_add(builder->symbol_set, next);
        symbol = int_min(symbol, next);
    }
    Transition *row = ARENA_NEW(builder->arena, Transition, count);
    const int words = bitset_words(builder->grammar->symbol_count);
    for (int i = 0, start = 0; i < count; i++) {
        symbol = row[i].symbol = bitset_next(builder->symbol_set, words, symbol);
        bitset_remove(builder->symbol_set, symbol);
        start += place[symbol];
        place[symbol] = start - place[symbol];
    }
    VECTOR_RESERVE(&builder->advanced, items->count);
    ItemId *advanced = builder->advanced.items;
    for (int i = 0; i < items->count; i++)
        advanced[place[all_items[items->items[i]].next]++] = items->items[i] + 1;
    for (int i = 0, start = 0; i < count; i++) {
        const int end = place[row[i].symbol];
        row[i].target = state_with_kernel(builder, row[i].symbol, advanced + start, end - start);
        place[row[i].symbol] = 0;
        start = end;
    }
    return (Row){row, count};
}

static void sort_out(Builder *builder, const ItemId *items, int count) {
    const Grammar *grammar = builder->grammar;
    for (int i = 0; i < count; i++) {
        const Item *item = &grammar->items[items[i]];
        if (item->next == NO_SYMBOL) {
            if (item->rule != 0)
                VECTOR_PUSH(&builder->completed, item->rule);
        } else if (grammar_is_token(grammar, item->next)) {
            VECTOR_PUSH(&builder->shifting, items[i]);
        } else {
            VECTOR_PUSH(&builder->passing, items[i]);
            if (bitset_has(builder->symbol_set, item->next))
                continue;
            VECTOR_PUSH(&builder->nonterminals, item->next);
            bitset_add(builder->symbol_set, item->next);
            if (builder->observer)
                builder->observer->closes(builder->observer->context, items[i]);
        }
    }
}

/* Leaves out the closure's rules that open with a token, and leaves its nonterminals sorted. */
static void close_kernel(Builder *builder, const State *state) {
    IntVector *nonterminals = &builder->nonterminals;
    nonterminals->count = builder->shifting.count = 0;
    builder->passing.count = builder->completed.count = 0;
    sort_out(builder, state->kernel, state->kernel_count);
    SymbolId symbol = builder->grammar->symbol_count;
    for (int i = 0; i < nonterminals->count; i++) {
        const ItemList rules = builder->openings[nonterminals->items[i]].otherwise;
        symbol = int_min(symbol, nonterminals->items[i]);
        sort_out(builder, rules.items, rules.count);
    }
    const int words = bitset_words(builder->grammar->symbol_count);
    for (int i = 0; i < nonterminals->count; i++) {
        symbol = nonterminals->items[i] = bitset_next(builder->symbol_set, words, symbol);
        bitset_remove(builder->symbol_set, symbol);
    }
}

static Row shifts_of_closure(Builder *builder) {
    IntVector *key = &builder->key, *shifting = &builder->shifting;
    key->count = 0;
    for (int i = 0; i < shifting->count; i++)
        VECTOR_PUSH(key, -shifting->items[i]);
    for (int i = 0; i < builder->nonterminals.count; i++)
        if (builder->openings[builder->nonterminals.items[i]].by_token.count)
            VECTOR_PUSH(key, builder->nonterminals.items[i]);
    bool added = false;
    const int id =
        interner_add(&builder->row_keys, key->items, (size_t)key->count * sizeof(int), &added);
    if (added) {
        for (int i = 0; i < builder->nonterminals.count; i++) {
            const ItemList rules = builder->openings[builder->nonterminals.items[i]].by_token;
            VECTOR_RESERVE(shifting, rules.count);
            memcpy(shifting->items + shifting->count, rules.items,
                   (size_t)rules.count * sizeof(ItemId));
            shifting->count += rules.count;
        }
        VECTOR_PUSH(&builder->rows, advance(builder, shifting));
    }
    return builder->rows.items[id];
}

static void expand(Builder *builder, StateId id) {
    builder->id = id;
    close_kernel(builder, &builder->states.items[id]);
    const Row shifts = shifts_of_closure(builder);
    const Row gotos = advance(builder, &builder->passing);
    ints_sort(builder->completed.items, builder->completed.count);
    Reduction *reductions = ARENA_NEW(builder->arena, Reduction, builder->completed.count);
    for (int i = 0; i < builder->completed.count; i++)
        reductions[i].rule = builder->completed.items[i];

    State *state = &builder->states.items[id];
    state->shifts = shifts.transitions;
    state->shift_count = shifts.count;
    state->gotos = gotos.transitions;
    state->goto_count = gotos.count;
    state->reductions = reductions;
    state->reduction_count = builder->completed.count;
}

static void builder_free(Builder *builder) {
    arena_absorb(builder->arena, &builder->kernels.arena);
    interner_free(&builder->kernels);
    interner_free(&builder->row_keys);
    VECTOR_FREE(&builder->states);
    VECTOR_FREE(&builder->rows);
    VECTOR_FREE(&builder->nonterminals);
    VECTOR_FREE(&builder->shifting);
    VECTOR_FREE(&builder->passing);
    VECTOR_FREE(&builder->completed);
    VECTOR_FREE(&builder->advanced);
    VECTOR_FREE(&builder->key);
}

static Measure expand_all(Builder *builder, int state_limit) {
    const long long most_items = size_limit(MEASURE_KERNEL_ITEMS, state_limit);
    const long long most_gotos = size_limit(MEASURE_GOTOS, state_limit);
    long long gotos = 0;
    for (StateId id = 0; id < builder->states.count; id++) {
        expand(builder, id);
        gotos += builder->states.items[id].goto_count;
        if (builder->states.count > state_limit)
            return MEASURE_STATES;
        if (builder->kernel_items > most_items)
            return MEASURE_KERNEL_ITEMS;
        if (gotos > most_gotos)
            return MEASURE_GOTOS;
    }
    return MEASURE_NONE;
}

Measure lr0_states_build(Machine *machine, int state_limit, const Lr0Observer *observer) {
    const Grammar *grammar = machine->grammar;
    Arena scratch = {0};
    Builder builder = {.grammar = grammar,
                       .openings = openings_find(grammar, &scratch),
                       .observer = observer,
                       .arena = &machine->arena,
                       .state_of_item = ARENA_NEW(&scratch, StateId, grammar->item_count),
                       .count_by_symbol = ARENA_NEW(&scratch, int, grammar->symbol_count),
                       .symbol_set =
                           ARENA_NEW(&scratch, Word, bitset_words(grammar->symbol_count))};
    state_with_kernel(&builder, NO_SYMBOL, &(ItemId){0}, 1);
    const Measure excess = expand_all(&builder, state_limit);
    if (excess == MEASURE_NONE) {
        machine->states = ARENA_COPY(&machine->arena, builder.states.items, builder.states.count);
        machine->state_count = machine->total_count = builder.states.count;
    }
    builder_free(&builder);
    arena_free(&scratch);
    return excess;
}
