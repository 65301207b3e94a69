/* Matches the rest of a rule against a short token string. FIRST_k sets are far too large to
 * build, so only the strings that a conflict asks about are ever tabulated. */
#ifndef LANETRACE_LR_LOOKAHEAD_STRINGS_H
#define LANETRACE_LR_LOOKAHEAD_STRINGS_H

#include "core/lr/lookahead/lookahead.h"

/* The nonterminals that can begin with one string. */
typedef struct Beginners Beginners;

/* The tables made so far. It starts zeroed, but for the grammar. */
typedef struct {
    const Grammar *grammar;
    Interner strings;
    VECTOR(Beginners *) tables; /* by string */
    Arena arena;
} StringTables;

/* A string with the table of each of its stretches. A zeroed Window is empty. */
typedef struct {
    SymbolId tokens[LOOKAHEAD_MOST];
    const Beginners *tables[LOOKAHEAD_MOST][LOOKAHEAD_MOST]; /* by first and last position */
    int length;
} Window;

/* Bit i stands for the place after the first i tokens of a window. */
typedef unsigned Places;

/* Returns what the tables cost in steps, whether or not they were already made. To take the token
 * off again, lower `length`. */
long window_push(StringTables *tables, Window *window, SymbolId token);
void window_set(StringTables *tables, Window *window, TokenString string);

/* Reads what follows the item's dot against the window from place `from` on. Returns the places
 * where the rule can end, and adds to `next` each token that it can have just past the window. */
Places window_match(const Grammar *grammar, const Window *window, ItemId item, int from,
                    Word *next);

/* Leaves it empty and ready for use. Its windows become invalid. */
void string_tables_clear(StringTables *tables);

#endif
