/* With long keyword lists most states have the same few closures. So what the closure items
 * contribute is worked out once for each list of nonterminals after the kernel's dots, and a state
 * only merges its own kernel items into that. */
#include "core/lr/lr0_states.h"

/* The items that a symbol advances. */
typedef struct {
    SymbolId symbol;
    StateId target;   /* the state with just these items, once some state has needed it */
    int first, count; /* in Builder.advanced */
} Move;

typedef struct {
    int first, shift_count, goto_count; /* in Builder.moves, sorted by symbol */
} Moves;

typedef struct {
    Moves moves;
    const RuleId *empty_rules;
    int empty_rule_count;
    const Transition *shifts; /* of the states whose kernels shift nothing, once one is met */
} Closure;

typedef struct {
    const Grammar *grammar;
    Arena *arena;
    VECTOR(State) states;
    Interner kernels;       /* ids are those of the states */
    StateId *state_of_item; /* a short cut for kernels of one item; 0 while unknown */
    Interner rows;
    Interner closure_keys;
    VECTOR(Closure) closures;
    VECTOR(Move) moves;
    IntVector advanced;
    /* Scratch space; the first two are all zero between uses. */
    int *count_by_symbol;
    Word *symbol_set;
    IntVector symbols, items, rules;
    VECTOR(Transition) row;
} Builder;

static StateId state_with_kernel(Builder *builder, SymbolId symbol, const ItemId *kernel,
                                 int count) {
    if (count == 1 && builder->state_of_item[kernel[0]])
        return builder->state_of_item[kernel[0]];
    bool added = false;
    const StateId id =
        interner_add(&builder->kernels, kernel, (size_t)count * sizeof *kernel, &added);
    if (added)
        VECTOR_PUSH(&builder->states, (State){.symbol = symbol,
                                              .origin = id,
                                              .kernel = builder->kernels.keys.items[id].bytes,
                                              .kernel_count = count});
    if (count == 1)
        builder->state_of_item[kernel[0]] = id;
    return id;
}

/* Appends the moves of some items, and adds the rules that they complete to builder->rules. */
static Moves group_by_symbol(Builder *builder, const ItemId *items, int item_count) {
    const Grammar *grammar = builder->grammar;
    int *place = builder->count_by_symbol;
    SymbolId least = grammar->symbol_count, greatest = 0;
    for (int i = 0; i < item_count; i++) {
        const Item *item = &grammar->items[items[i]];
        if (item->next == NO_SYMBOL) {
            VECTOR_PUSH(&builder->rules, item->rule);
        } else if (place[item->next]++ == 0) {
            bitset_add(builder->symbol_set, item->next);
            least = int_min(least, item->next);
            greatest = int_max(greatest, item->next);
        }
    }
    Moves moves = {.first = builder->moves.count};
    VECTOR_RESERVE(&builder->advanced, item_count);
    const int words = bitset_words(greatest + 1);
    for (SymbolId symbol = bitset_next(builder->symbol_set, words, least); symbol >= 0;
         symbol = bitset_next(builder->symbol_set, words, symbol + 1)) {
        VECTOR_PUSH(&builder->moves,
                    (Move){symbol, NO_STATE, builder->advanced.count, place[symbol]});
        place[symbol] = builder->advanced.count;
        builder->advanced.count += VECTOR_LAST(&builder->moves).count;
        ++*(grammar_is_token(grammar, symbol) ? &moves.shift_count : &moves.goto_count);
    }
    for (int i = 0; i < item_count; i++)
        if (grammar->items[items[i]].next != NO_SYMBOL)
            builder->advanced.items[place[grammar->items[items[i]].next]++] = items[i] + 1;
    for (int i = moves.first; i < builder->moves.count; i++) {
        const Move *move = &builder->moves.items[i];
        place[move->symbol] = 0;
        bitset_remove(builder->symbol_set, move->symbol);
        if (move->count > 1)
            ints_sort(builder->advanced.items + move->first, move->count);
    }
    return moves;
}

static void note_nonterminal(Builder *builder, SymbolId symbol) {
    if (symbol >= builder->grammar->token_count && !bitset_has(builder->symbol_set, symbol)) {
        bitset_add(builder->symbol_set, symbol);
        VECTOR_PUSH(&builder->symbols, symbol);
    }
}

static void list_closure_items(Builder *builder) {
    const Grammar *grammar = builder->grammar;
    builder->items.count = 0;
    for (int i = 0; i < builder->symbols.count; i++) {
        const Symbol *symbol = &grammar->symbols[builder->symbols.items[i]];
        for (int r = 0; r < symbol->rule_count; r++) {
            const ItemId item = grammar->rules[symbol->rules[r]].first_item;
            VECTOR_PUSH(&builder->items, item);
            note_nonterminal(builder, grammar->items[item].next);
        }
    }
}

static Closure *closure_of(Builder *builder, const State *state) {
    IntVector *symbols = &builder->symbols;
    symbols->count = 0;
    for (int i = 0; i < state->kernel_count; i++)
        note_nonterminal(builder, builder->grammar->items[state->kernel[i]].next);
    ints_sort(symbols->items, symbols->count);
    bool added = false;
    const int id = interner_add(&builder->closure_keys, symbols->items,
                                (size_t)symbols->count * sizeof(SymbolId), &added);
    if (added)
        list_closure_items(builder);
    for (int i = 0; i < symbols->count; i++)
        bitset_remove(builder->symbol_set, symbols->items[i]);
    if (added) {
        builder->rules.count = 0;
        Closure closure = {
            .moves = group_by_symbol(builder, builder->items.items, builder->items.count)};
        closure.empty_rules =
            ARENA_COPY(builder->arena, builder->rules.items, builder->rules.count);
        closure.empty_rule_count = builder->rules.count;
        VECTOR_PUSH(&builder->closures, closure);
    }
    return &builder->closures.items[id];
}

static StateId target_of(Builder *builder, Move *move) {
    if (move->target == NO_STATE)
        move->target = state_with_kernel(builder, move->symbol,
                                         builder->advanced.items + move->first, move->count);
    return move->target;
}

static StateId joint_target(Builder *builder, const Move *a, const Move *b) {
    const ItemId *left = builder->advanced.items + a->first, *left_end = left + a->count;
    const ItemId *right = builder->advanced.items + b->first, *right_end = right + b->count;
    builder->items.count = 0;
    VECTOR_RESERVE(&builder->items, a->count + b->count);
    for (int i = 0; i < a->count + b->count; i++)
        builder->items.items[i] =
            right == right_end || (left < left_end && *left < *right) ? *left++ : *right++;
    return state_with_kernel(builder, a->symbol, builder->items.items, a->count + b->count);
}

/* Leaves the transitions in builder->row. New states get their numbers here, in symbol order. */
static void merge_moves(Builder *builder, int own, int own_count, int shared, int shared_count) {
    Move *moves = builder->moves.items;
    const int own_end = own + own_count, shared_end = shared + shared_count;
    builder->row.count = 0;
    VECTOR_RESERVE(&builder->row, own_count + shared_count);
    Transition *next = builder->row.items;
    for (;; own++) {
        const SymbolId bound = own < own_end ? moves[own].symbol : builder->grammar->symbol_count;
        for (; shared < shared_end && moves[shared].symbol < bound; shared++)
            *next++ = (Transition){moves[shared].symbol, target_of(builder, &moves[shared])};
        if (own == own_end)
            break;
        const bool both = shared < shared_end && moves[shared].symbol == bound;
        *next++ = (Transition){bound, both ? joint_target(builder, &moves[own], &moves[shared++])
                                           : target_of(builder, &moves[own])};
    }
    builder->row.count = (int)(next - builder->row.items);
}

static void add_shifts(Builder *builder, State *state, Moves own, Closure *closure) {
    if (own.shift_count == 0 && closure->shifts) {
        state->shifts = closure->shifts;
        state->shift_count = closure->moves.shift_count;
        return;
    }
    merge_moves(builder, own.first, own.shift_count, closure->moves.first,
                closure->moves.shift_count);
    const int row = interner_add(&builder->rows, builder->row.items,
                                 (size_t)builder->row.count * sizeof(Transition), NULL);
    state->shifts = builder->rows.keys.items[row].bytes;
    state->shift_count = builder->row.count;
    if (own.shift_count == 0)
        closure->shifts = state->shifts;
}

static void add_gotos(Builder *builder, State *state, Moves own, Moves shared) {
    merge_moves(builder, own.first + own.shift_count, own.goto_count,
                shared.first + shared.shift_count, shared.goto_count);
    state->gotos = ARENA_COPY(builder->arena, builder->row.items, builder->row.count);
    state->goto_count = builder->row.count;
}

static void add_reductions(Builder *builder, State *state, const Closure *closure) {
    IntVector *rules = &builder->rules;
    for (int i = 0; i < closure->empty_rule_count; i++)
        VECTOR_PUSH(rules, closure->empty_rules[i]);
    ints_sort(rules->items, rules->count);
    Reduction *reductions = ARENA_NEW(builder->arena, Reduction, rules->count);
    for (int i = 0; i < rules->count; i++)
        if (rules->items[i] != 0)
            reductions[state->reduction_count++].rule = rules->items[i];
    state->reductions = reductions;
}

static void expand(Builder *builder, StateId id) {
    State state = builder->states.items[id];
    Closure *closure = closure_of(builder, &state);
    const int advanced_mark = builder->advanced.count;
    builder->rules.count = 0;
    const Moves own = group_by_symbol(builder, state.kernel, state.kernel_count);
    add_shifts(builder, &state, own, closure);
    add_gotos(builder, &state, own, closure->moves);
    add_reductions(builder, &state, closure);
    builder->moves.count = own.first;
    builder->advanced.count = advanced_mark;
    builder->states.items[id] = state;
}

static void builder_free(Builder *builder) {
    arena_absorb(builder->arena, &builder->kernels.arena);
    arena_absorb(builder->arena, &builder->rows.arena);
    interner_free(&builder->kernels);
    interner_free(&builder->rows);
    interner_free(&builder->closure_keys);
    free(builder->state_of_item);
    free(builder->count_by_symbol);
    free(builder->symbol_set);
    VECTOR_FREE(&builder->states);
    VECTOR_FREE(&builder->closures);
    VECTOR_FREE(&builder->moves);
    VECTOR_FREE(&builder->advanced);
    VECTOR_FREE(&builder->symbols);
    VECTOR_FREE(&builder->items);
    VECTOR_FREE(&builder->rules);
    VECTOR_FREE(&builder->row);
}

bool lr0_states_build(Machine *machine, int state_limit) {
    const Grammar *grammar = machine->grammar;
    Builder builder = {.grammar = grammar,
                       .arena = &machine->arena,
                       .state_of_item = NEW(StateId, grammar->item_count),
                       .count_by_symbol = NEW(int, grammar->symbol_count),
                       .symbol_set = NEW(Word, bitset_words(grammar->symbol_count))};
    state_with_kernel(&builder, NO_SYMBOL, &grammar->rules[0].first_item, 1);
    for (StateId id = 0; id < builder.states.count && builder.states.count <= state_limit; id++)
        expand(&builder, id);
    const bool fits = builder.states.count <= state_limit;
    if (fits) {
        machine->states = ARENA_COPY(&machine->arena, builder.states.items, builder.states.count);
        machine->state_count = machine->total_count = builder.states.count;
    }
    builder_free(&builder);
    return fits;
}
