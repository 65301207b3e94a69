#include "core/derive/reach/classes.h"

/* A family is a set of the distinct sets of tokens that reductions have lost. */
typedef struct {
    const Machine *machine;
    TokenSets lost;
    IntVector losers; /* pairs of a symbol and such a set */
    int words;
    Word *of_symbols, *of_states;
} Families;

static Word *family(const Families *families, Word *all, int index) {
    return all + (size_t)index * (size_t)families->words;
}

static void add_loser(Families *families, SymbolId symbol) {
    if (bitset_empty(families->lost.scratch, families->lost.words))
        return;
    VECTOR_PUSH(&families->losers, symbol);
    VECTOR_PUSH(&families->losers, token_set_add(&families->lost, families->lost.scratch));
}

/* Only $end can follow $end. */
static void find_losers(Families *families) {
    const Machine *machine = families->machine;
    TokenSets *lost = &families->lost;
    bitset_remove(lost->scratch, SYMBOL_END);
    add_loser(families, SYMBOL_END);
    for (const State *state = machine->states; state < machine->states + machine->state_count;
         state++)
        for (int i = 0; i < state->reduction_count && state->decision_count > 0; i++) {
            bitset_copy(lost->scratch, state->reductions[i].context, lost->words);
            bitset_subtract(lost->scratch, state->reductions[i].lookahead, lost->words);
            add_loser(families, machine->grammar->rules[state->reductions[i].rule].lhs);
        }
}

/* What the reductions at the end of each symbol have lost. */
static void find_of_symbols(Families *families) {
    const Grammar *grammar = families->machine->grammar;
    Word *all = families->of_symbols =
        NEW(Word, (size_t)grammar->symbol_count * (size_t)families->words);
    for (int i = 0; i < families->losers.count; i += 2)
        bitset_add(family(families, all, families->losers.items[i]), families->losers.items[i + 1]);
    for (bool has_grown = true, backward = true; has_grown; backward = !backward) {
        has_grown = false;
        for (int i = 1; i < grammar->rule_count; i++) {
            const Rule *rule = &grammar->rules[backward ? grammar->rule_count - i : i];
            for (int at = rule->length - 1;
                 at >= 0 && grammar->items[rule->first_item + at + 1].nullable; at--)
                has_grown |= bitset_union(family(families, all, rule->lhs),
                                          family(families, all, rule->rhs[at]), families->words);
        }
    }
}

/* Over a symbol that can be empty, the token is still that of the state before. */
static void find_of_states(Families *families) {
    const Machine *machine = families->machine;
    Word *all = families->of_states =
        NEW(Word, (size_t)machine->state_count * (size_t)families->words);
    IntVector waiting = {0};
    for (StateId id = 1; id < machine->state_count; id++) {
        bitset_copy(family(families, all, id),
                    family(families, families->of_symbols, machine->states[id].symbol),
                    families->words);
        VECTOR_PUSH(&waiting, id);
    }
    while (waiting.count > 0) {
        const StateId id = VECTOR_POP(&waiting);
        for (int i = 0; i < machine->states[id].goto_count; i++) {
            const Transition edge = machine->states[id].gotos[i];
            if (machine->grammar->symbols[edge.symbol].nullable &&
                bitset_union(family(families, all, edge.target), family(families, all, id),
                             families->words))
                VECTOR_PUSH(&waiting, edge.target);
        }
    }
    VECTOR_FREE(&waiting);
}

/* A class is the part of the family that has lost the token. */
static void classify(const Families *families, StateId state, Interner *known,
                     FollowerClasses *all) {
    const int count = families->machine->grammar->token_count;
    Word *parts = NEW(Word, (size_t)count * (size_t)families->words),
         *uncontested = ARENA_NEW(&all->arena, Word, families->lost.words);
    int *classes = ARENA_NEW(&all->arena, int, count);
    BITSET_FOR_EACH (set, family(families, families->of_states, state), families->words)
        BITSET_FOR_EACH (token, token_set(&families->lost, set), families->lost.words)
            bitset_add(family(families, parts, token), set);
    for (SymbolId token = 0; token < count; token++) {
        classes[token] =
            CLASS_UNCONTESTED + interner_add(known, family(families, parts, token),
                                             (size_t)families->words * sizeof(Word), NULL);
        if (classes[token] == CLASS_UNCONTESTED)
            bitset_add(uncontested, token);
    }
    all->of_states[state] = classes;
    all->uncontested[state] = uncontested;
    free(parts);
}

FollowerClasses follower_classes_find(const Machine *machine) {
    Families families = {machine, .lost = token_sets_open(machine->grammar)};
    find_losers(&families);
    families.words = bitset_words(families.lost.sets.keys.count);
    find_of_symbols(&families);
    find_of_states(&families);
    FollowerClasses classes = {0};
    Interner distinct = {0}, known = {0};
    StateId *models = NEW(StateId, machine->state_count); /* the first state of each family */
    classes.of_states = ARENA_NEW(&classes.arena, const int *, machine->state_count);
    classes.uncontested = ARENA_NEW(&classes.arena, const Word *, machine->state_count);
    /* State 0 comes first, and its family is empty. */
    for (StateId id = 0; id < machine->state_count; id++) {
        const Word *own = family(&families, families.of_states, id);
        bool is_new;
        const int index =
            interner_add(&distinct, own, (size_t)families.words * sizeof(Word), &is_new);
        if (is_new) {
            models[index] = id;
            classify(&families, id, &known, &classes);
        }
        classes.of_states[id] = classes.of_states[models[index]];
        classes.uncontested[id] = classes.uncontested[models[index]];
    }
    free(models);
    interner_free(&distinct);
    interner_free(&known);
    token_sets_free(&families.lost);
    VECTOR_FREE(&families.losers);
    free(families.of_symbols);
    free(families.of_states);
    return classes;
}
