#include "core/lr/lanes/classes.h"

#include "core/lr/lanes/outcome.h"

static void divide_by_decisions(TokenClasses *classes, const Grammar *grammar, const State *state) {
    bool *is_taken = NEW(bool, state->decision_count);
    Word *alike = NEW(Word, classes->words);
    for (int first = 0; first < state->decision_count; first++) {
        bitset_clear(alike, classes->words);
        for (int d = first; !(is_taken[first] && d == first) && d < state->decision_count; d++)
            if (!is_taken[d] &&
                decisions_alike(grammar, &state->decisions[first], &state->decisions[d])) {
                is_taken[d] = true;
                bitset_add(alike, state->decisions[d].token);
            }
        token_classes_divide(classes, alike);
    }
    free(alike);
    free(is_taken);
}

TokenClasses token_classes_of(const Machine *machine, StateId id) {
    const State *state = &machine->states[id];
    TokenClasses classes = {.words = machine->grammar->set_words};
    Word *all = ARENA_NEW(&classes.arena, Word, classes.words);
    for (int i = 0; i < state->reduction_count; i++)
        bitset_union(all, state->reductions[i].context, classes.words);
    if (!bitset_empty(all, classes.words))
        VECTOR_PUSH(&classes.list, all);
    for (int i = 0; i < state->reduction_count; i++)
        token_classes_divide(&classes, state->reductions[i].context);
    divide_by_decisions(&classes, machine->grammar, state);
    return classes;
}

void token_classes_divide(TokenClasses *classes, const Word *set) {
    const int words = classes->words;
    bool is_new = false;
    interner_add(&classes->seen, set, (size_t)words * sizeof *set, &is_new);
    for (int i = is_new ? classes->list.count - 1 : -1; i >= 0; i--) {
        Word *outside = classes->list.items[i];
        if (!bitset_overlap(outside, set, words) || bitset_subset(outside, set, words))
            continue;
        Word *within = ARENA_COPY(&classes->arena, outside, words);
        bitset_intersect(within, set, words);
        bitset_subtract(outside, set, words);
        VECTOR_PUSH(&classes->list, within);
    }
}

int token_classes_find(const TokenClasses *classes, SymbolId token) {
    for (int i = 0; i < classes->list.count; i++)
        if (bitset_has(classes->list.items[i], token))
            return i;
    return -1;
}

void token_classes_free(TokenClasses *classes) {
    VECTOR_FREE(&classes->list);
    interner_free(&classes->seen);
    arena_free(&classes->arena);
}
