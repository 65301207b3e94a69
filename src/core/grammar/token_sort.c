#include "core/grammar/grammar.h"

#include <strings.h>

/* Whether the name, or its part after the last underscore, is one of the words. */
static bool ends_in(const char *name, const char *const *words) {
    const char *last = name ? strrchr(name, '_') : NULL;
    for (; name && *words; words++)
        if (strcasecmp(last ? last + 1 : name, *words) == 0)
            return true;
    return false;
}

TokenSort token_sort_by_name(const Grammar *grammar, SymbolId token) {
    static const char *const names[] = {"id",   "ident", "identifier", "lident",
                                        "name", "word",  NULL};
    static const char *const numbers[] = {"num", "number", "iconst", "intval", "constant", NULL};
    static const char *const errors[] = {"error", "invalid", "illegal", NULL};
    const Symbol *symbol = &grammar->symbols[token];
    if (ends_in(symbol->identifier, errors))
        return SORT_ERROR;
    if (ends_in(symbol->identifier, names) || ends_in(symbol->alias, names))
        return SORT_NAME;
    return ends_in(symbol->identifier, numbers) || ends_in(symbol->alias, numbers) ? SORT_NUMBER
                                                                                   : SORT_OTHER;
}

TokenSort token_sort(const Grammar *grammar, SymbolId token) {
    return grammar->sorts ? grammar->sorts[token] : token_sort_by_name(grammar, token);
}

/* NUM rather than HEX_NUM. */
SymbolId grammar_plain_token(const Grammar *grammar, TokenSort sort) {
    SymbolId best = NO_SYMBOL;
    for (SymbolId token = SYMBOL_UNDEFINED + 1; token < grammar->token_count; token++)
        if (token_sort_by_name(grammar, token) == sort &&
            (best == NO_SYMBOL || (strchr(grammar->symbols[best].name, '_') &&
                                   !strchr(grammar->symbols[token].name, '_'))))
            best = token;
    return best;
}
