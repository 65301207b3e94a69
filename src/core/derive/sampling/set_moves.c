/* What a set of states can do: the union of what its members can. */
#include "core/derive/sampling/state_sets.h"
#include "core/lr/contenders.h"

static void remove_overruled(const StateSets *sets, const State *state, Action action,
                             Word *tokens) {
    for (int i = 0; sets->obeys_precedence && i < state->decision_count; i++)
        if (decision_overrules(&state->decisions[i], action))
            bitset_remove(tokens, state->decisions[i].token);
}

static void add_shifted(StateSets *sets, const State *state, Word *shifted) {
    const int words = sets->machine->grammar->set_words;
    bitset_clear(sets->scratch_tokens, words);
    for (int i = 0; i < state->shift_count; i++)
        bitset_add(sets->scratch_tokens, state->shifts[i].symbol);
    remove_overruled(sets, state, (Action){ACTION_SHIFT, 0}, sets->scratch_tokens);
    bitset_union(shifted, sets->scratch_tokens, words);
}

typedef VECTOR(SetReduction) Reductions;

static void add_reduction(StateSets *sets, const State *state, const Reduction *reduction,
                          Reductions *reductions) {
    const int words = sets->machine->grammar->set_words;
    Word *tokens = sets->scratch_tokens;
    bitset_copy(tokens, reduction->context, words);
    remove_overruled(sets, state, (Action){ACTION_REDUCE, reduction->rule}, tokens);
    if (bitset_empty(tokens, words))
        return;
    int index = 0;
    while (index < reductions->count && reductions->items[index].rule != reduction->rule)
        index++;
    if (index == reductions->count)
        VECTOR_PUSH(reductions, (SetReduction){reduction->rule, NO_TOKENS});
    else
        bitset_union(tokens, tokens_bits(sets, reductions->items[index].tokens), words);
    reductions->items[index].tokens = tokens_of(sets, tokens);
}

const SetMoves *set_moves(StateSets *sets, SetId set) {
    if (sets->facts.items[set].moves)
        return sets->facts.items[set].moves;
    const Grammar *grammar = sets->machine->grammar;
    const int symbol_words = bitset_words(grammar->symbol_count);
    Word *shifted = NEW(Word, grammar->set_words), *symbols = NEW(Word, symbol_words);
    Reductions reductions = {0};
    int count = 0;
    const StateId *states = set_states(sets, set, &count);
    for (int i = 0; i < count; i++) {
        const State *state = &sets->machine->states[states[i]];
        add_shifted(sets, state, shifted);
        for (int j = 0; j < state->goto_count; j++)
            bitset_add(symbols, state->gotos[j].symbol);
        for (int j = 0; j < state->reduction_count; j++)
            add_reduction(sets, state, &state->reductions[j], &reductions);
    }
    bitset_union(symbols, shifted, grammar->set_words);
    SetMoves moves = {.symbols = ARENA_COPY(&sets->arena, symbols, symbol_words),
                      .shifted = tokens_of(sets, shifted),
                      .reductions = ARENA_COPY(&sets->arena, reductions.items, reductions.count),
                      .reduction_count = reductions.count};
    for (int i = 0; i < reductions.count; i++)
        if (grammar->rules[reductions.items[i].rule].length == 0)
            bitset_union(shifted, tokens_bits(sets, reductions.items[i].tokens),
                         grammar->set_words);
    moves.opening = tokens_of(sets, shifted);
    VECTOR_FREE(&reductions);
    free(shifted);
    free(symbols);
    return sets->facts.items[set].moves = ARENA_COPY(&sets->arena, &moves, 1);
}

static int symbols_missing(const Grammar *grammar, ItemId item) {
    int count = 0;
    for (; grammar->items[item].next != NO_SYMBOL; item++)
        count += !grammar->symbols[grammar->items[item].next].nullable;
    return count;
}

SetRemainders set_remainders(StateSets *sets, SetId set) {
    if (sets->facts.items[set].remainders.count > 0)
        return sets->facts.items[set].remainders;
    const Grammar *grammar = sets->machine->grammar;
    VECTOR(Remainder) remainders = {0};
    int count = 0, deepest = 0;
    const StateId *states = set_states(sets, set, &count);
    for (int i = 0; i < count; i++) {
        const State *state = &sets->machine->states[states[i]];
        for (int j = 0; j < state->kernel_count; j++) {
            Remainder remainder = {item_dot(grammar, state->kernel[j]),
                                   symbols_missing(grammar, state->kernel[j])};
            int index = 0;
            while (index < remainders.count && remainders.items[index].dot != remainder.dot)
                index++;
            if (index == remainders.count)
                VECTOR_PUSH(&remainders, remainder);
            remainders.items[index].missing =
                int_min(remainders.items[index].missing, remainder.missing);
            deepest = int_max(deepest, remainder.dot);
        }
    }
    SetRemainders result = {ARENA_COPY(&sets->arena, remainders.items, remainders.count),
                            remainders.count, deepest};
    VECTOR_FREE(&remainders);
    return sets->facts.items[set].remainders = result;
}
