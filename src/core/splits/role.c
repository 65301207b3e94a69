#include "core/splits/role.h"

static bool has_tokens(const Postfix *moves, int first, int last) {
    while (first <= last && !move_shifts(moves->items[first]))
        first++;
    return first <= last;
}

static SymbolId find_hollow(const Grammar *grammar, const Way *way, const IntVector *starts) {
    const Rule *rule = &grammar->rules[way->moves.items[way->move]];
    SymbolId hollow = NO_SYMBOL;
    for (int part = rule->length - 1, last = way->move - 1; part >= 0; part--) {
        if (!has_tokens(&way->moves, starts->items[last], last))
            hollow = rule->rhs[part];
        last = starts->items[last] - 1;
    }
    return hollow;
}

Role way_role(const Grammar *grammar, const Way *way) {
    const Postfix *moves = &way->moves;
    IntVector starts = {0};
    postfix_starts(grammar, moves, &starts);
    const bool shifts = move_shifts(moves->items[way->move]);
    int shift = way->move;
    while (!move_shifts(moves->items[shift]))
        shift++;
    /* Go up from the token to the last phrase that holds nothing from before the choice. */
    int begun = shift, holder = shift + 1;
    for (; holder < moves->count - 1 && starts.items[holder] >= way->move + !shifts; holder++)
        begun = starts.items[holder] <= shift ? holder : begun;
    const int built = shifts ? holder : way->move;
    Role role = {postfix_count_tokens(moves, starts.items[built]),
                 postfix_count_tokens(moves, built),
                 grammar->rules[moves->items[holder]].first_item +
                     grammar->rules[moves->items[holder]].length - 1,
                 NO_SYMBOL, shifts ? NO_SYMBOL : find_hollow(grammar, way, &starts)};
    for (int part = holder - 1; part > begun; part = starts.items[part] - 1)
        role.item--;
    if (begun > shift + 1 && starts.items[shift + 1] == shift)
        role.alias = grammar->rules[moves->items[shift + 1]].lhs;
    VECTOR_FREE(&starts);
    return role;
}

Word *way_followers(const Machine *machine, const Way *way, RuleId rule) {
    const Grammar *grammar = machine->grammar;
    Word *tokens = NEW(Word, grammar->set_words);
    IntVector stack = {0};
    postfix_stack(machine, &way->moves, way->move, &stack);
    /* Each goto is a place on the stack, and a nonterminal that starts there and ends here. */
    Interner gotos = {0};
    const int first[] = {stack.count - 1 - grammar->rules[rule].length, grammar->rules[rule].lhs};
    interner_add(&gotos, first, sizeof first, NULL);
    for (int i = 0; i < gotos.keys.count; i++) {
        const int *from = (const int *)gotos.keys.items[i].bytes;
        const int place = from[0];
        const State *state =
            &machine->states[machine_successor(machine, stack.items[place], from[1])];
        for (int k = 0; k < state->kernel_count; k++) {
            const ItemId item = state->kernel[k];
            const int next[] = {place + 1 - item_dot(grammar, item), item_rule(grammar, item)->lhs};
            bitset_union(tokens, grammar->items[item].first, grammar->set_words);
            if (grammar->items[item].nullable)
                interner_add(&gotos, next, sizeof next, NULL);
        }
    }
    interner_free(&gotos);
    VECTOR_FREE(&stack);
    return tokens;
}
