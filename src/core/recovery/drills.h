/* Short broken inputs that put error rules to work. */
#ifndef LANETRACE_RECOVERY_DRILLS_H
#define LANETRACE_RECOVERY_DRILLS_H

#include "core/derive/repair/repair.h"
#include "core/derive/shortest.h"

typedef struct {
    const Machine *machine; /* with its unit rules */
    Shortest shortest;
    StateId *paths;
    Repairer repairer;
} Driller;

Driller driller_open(const Machine *machine);
void driller_free(Driller *driller);

/* Replaces `tokens` by a short input that leads to the state. Returns false if the parser refuses
 * the one that is tried. */
bool drill_prefix(Driller *driller, StateId state, IntVector *tokens);

/* Whether the parser shifts all these. */
bool drill_is_valid(const Driller *driller, const IntVector *tokens);

/* A token that cannot follow, and is not among those to `avoid`. */
SymbolId drill_wrong_token(const Driller *driller, const IntVector *tokens, const IntVector *avoid);

/* Appends the shortest text for the rest of the item. */
void drill_rest(const Driller *driller, ItemId item, IntVector *tokens);

/* A place where the parser could shift `error`, with an input that leads there. */
typedef struct {
    StateId state;
    ItemId item;            /* with its dot before `error` */
    IntVector prefix, rest; /* the texts on either side */
    SymbolId wrong;
} Drill;

typedef VECTOR(Drill) Drills;

/* A few for each `error` in the rules, in their order. */
Drills drills_find(Driller *driller);
void drills_free(Drills *drills);

/* Replaces `tokens` by the prefix, and so many times the wrong token and the rest, and an ending.
 */
void drill_input(Driller *driller, const Drill *drill, int times, IntVector *tokens);

/* What the scanner returns for ever in place of the end, or else a token whose name and use suggest
 * that; or SYMBOL_END. */
SymbolId grammar_endless_token(const Grammar *grammar);

#endif
