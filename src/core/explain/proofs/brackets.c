#include "core/explain/proofs/brackets.h"

#include <assert.h>

/* Bounds the work on rules of absurd length. */
enum { LONGEST_REST = 32 };

/* 0 if the rule does not close the bracket. */
static int length_to_closer(const Grammar *grammar, ItemId item, SymbolId closer) {
    const SymbolId opener = grammar->items[item - 1].next;
    int depth = 1;
    for (int i = 0; i < LONGEST_REST && grammar->items[item + i].next != NO_SYMBOL; i++) {
        const SymbolId symbol = grammar->items[item + i].next;
        depth += (symbol == opener) - (symbol == closer);
        if (depth == 0)
            return i + 1;
    }
    return 0;
}

/* If each opener has a closer of its own, and there are equally many, no closer is left over. */
static bool are_brackets(const Shortest *shortest, SymbolId opener, SymbolId closer) {
    int count = 0, closer_count = 0;
    const ItemId *uses = shortest_uses(shortest, opener, &count);
    shortest_uses(shortest, closer, &closer_count);
    bool nests = count == closer_count;
    for (int i = 0; nests && i < count; i++)
        nests = length_to_closer(shortest->grammar, uses[i] + 1, closer) > 0;
    return nests;
}

SymbolId *brackets_find(const Shortest *shortest) {
    const Grammar *grammar = shortest->grammar;
    SymbolId *closers = NEW(SymbolId, grammar->symbol_count);
    for (SymbolId opener = 0; opener < grammar->symbol_count; opener++) {
        closers[opener] = NO_SYMBOL;
        int count = 0;
        const ItemId *uses = shortest_uses(shortest, opener, &count);
        if (count == 0 || !grammar_is_token(grammar, opener))
            continue;
        for (int i = 1; i <= LONGEST_REST && closers[opener] == NO_SYMBOL; i++) {
            const SymbolId closer = grammar->items[uses[0] + i].next;
            if (closer == NO_SYMBOL)
                break;
            if (grammar_is_token(grammar, closer) && are_brackets(shortest, opener, closer))
                closers[opener] = closer;
        }
    }
    return closers;
}

int bracket_rest(const Grammar *grammar, const SymbolId *closers, ItemId item) {
    const int length = length_to_closer(grammar, item, closers[grammar->items[item - 1].next]);
    assert(length > 0);
    return length;
}
