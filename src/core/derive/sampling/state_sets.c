#include "core/derive/sampling/state_sets.h"

TokensId tokens_of(StateSets *sets, const Word *tokens) {
    const int words = sets->machine->grammar->set_words;
    if (bitset_empty(tokens, words))
        return NO_TOKENS;
    return interner_add(&sets->token_sets, tokens, (size_t)words * sizeof *tokens, NULL);
}

TokensId tokens_of_one(StateSets *sets, SymbolId token) {
    bitset_clear(sets->scratch_tokens, sets->machine->grammar->set_words);
    bitset_add(sets->scratch_tokens, token);
    return tokens_of(sets, sets->scratch_tokens);
}

TokensId tokens_common(StateSets *sets, TokensId a, TokensId b) {
    const int words = sets->machine->grammar->set_words;
    if (a == NO_TOKENS || b == NO_TOKENS)
        return NO_TOKENS;
    if (bitset_subset(tokens_bits(sets, a), tokens_bits(sets, b), words))
        return a;
    if (a == sets->all_tokens)
        return b;
    bitset_copy(sets->scratch_tokens, tokens_bits(sets, a), words);
    bitset_intersect(sets->scratch_tokens, tokens_bits(sets, b), words);
    return tokens_of(sets, sets->scratch_tokens);
}

static SetId intern_sorted(StateSets *sets, const StateId *states, int count) {
    if (count == 0)
        return NO_SET;
    SetId set = interner_add(&sets->sets, states, (size_t)count * sizeof *states, NULL);
    if (set == sets->facts.count)
        VECTOR_PUSH(&sets->facts, (SetFacts){0});
    return set;
}

SetId set_of(StateSets *sets, StateId *states, int count) {
    if (count <= 1)
        return count == 1 ? states[0] : NO_SET;
    ints_sort(states, count);
    int kept = 1;
    for (int i = 1; i < count; i++)
        if (states[i] != states[kept - 1])
            states[kept++] = states[i];
    return intern_sorted(sets, states, kept);
}

const StateId *set_states(const StateSets *sets, SetId set, int *count) {
    *count = (int)(sets->sets.keys.items[set].size / sizeof(StateId));
    return sets->sets.keys.items[set].bytes;
}

StateSets *state_sets_open(Surroundings *surroundings, bool obeys_precedence) {
    const Machine *machine = surroundings->machine;
    StateSets *sets = NEW(StateSets, 1);
    sets->surroundings = surroundings;
    sets->machine = machine;
    sets->obeys_precedence = obeys_precedence;
    sets->scratch_tokens = ARENA_NEW(&sets->arena, Word, machine->grammar->set_words);
    for (SymbolId token = 0; token < machine->grammar->token_count; token++)
        bitset_add(sets->scratch_tokens, token);
    sets->all_tokens = tokens_of(sets, sets->scratch_tokens);
    for (StateId state = 0; state < machine->total_count; state++)
        intern_sorted(sets, &state, 1);
    return sets;
}

void state_sets_free(StateSets *sets) {
    if (!sets)
        return;
    interner_free(&sets->sets);
    interner_free(&sets->token_sets);
    interner_free(&sets->questions);
    VECTOR_FREE(&sets->answers);
    VECTOR_FREE(&sets->facts);
    VECTOR_FREE(&sets->scratch);
    arena_free(&sets->arena);
    free(sets);
}

typedef enum { ASK_AFTER, ASK_BEFORE, ASK_COMMON } Question;

static void collect(StateSets *sets, Question question, StateId state, int argument) {
    const Predecessors *predecessors = &sets->surroundings->predecessors;
    if (question == ASK_AFTER) {
        StateId target = machine_successor(sets->machine, state, argument);
        if (target != NO_STATE)
            VECTOR_PUSH(&sets->scratch, target);
    } else if (question == ASK_COMMON) {
        int count = 0;
        const StateId *others = set_states(sets, argument, &count);
        if (ints_find(others, count, state) >= 0)
            VECTOR_PUSH(&sets->scratch, state);
    } else if (sets->machine->states[state].symbol == argument) {
        for (int i = predecessors->starts[state]; i < predecessors->starts[state + 1]; i++)
            VECTOR_PUSH(&sets->scratch, predecessors->states[i]);
    }
}

static SetId ask(StateSets *sets, Question question, SetId set, int argument) {
    const int key[] = {(int)question, set, argument};
    const int index = interner_add(&sets->questions, key, sizeof key, NULL);
    if (index == sets->answers.count) {
        int count = 0;
        const StateId *states = set_states(sets, set, &count);
        sets->scratch.count = 0;
        for (int i = 0; i < count; i++)
            collect(sets, question, states[i], argument);
        SetId answer = set_of(sets, sets->scratch.items, sets->scratch.count);
        VECTOR_PUSH(&sets->answers, answer);
    }
    return sets->answers.items[index];
}

SetId set_after(StateSets *sets, SetId set, SymbolId symbol) {
    if (set < sets->machine->total_count)
        return machine_successor(sets->machine, set, symbol);
    return ask(sets, ASK_AFTER, set, symbol);
}

SetId set_before(StateSets *sets, SetId set, SymbolId symbol) {
    return ask(sets, ASK_BEFORE, set, symbol);
}

SetId set_common(StateSets *sets, SetId a, SetId b) {
    return a == b ? a : ask(sets, ASK_COMMON, int_min(a, b), int_max(a, b));
}
