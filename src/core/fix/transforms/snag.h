/* A snag is a conflict that a rewrite still has, in terms of the rewrite's own alternatives. It is
 * what the next transform aims at. */
#ifndef LANETRACE_FIX_TRANSFORMS_SNAG_H
#define LANETRACE_FIX_TRANSFORMS_SNAG_H

#include "core/fix/search.h"
#include "core/fix/transforms/rewrite.h"

typedef struct {
    Spot spot;  /* the end of an alternative, or the place before a mid-rule action */
    Spots uses; /* of its nonterminal, where a token of a conflict with it can follow */
} Reducer;

typedef struct {
    SymbolId token;
    VECTOR(Reducer) reducers;
    Spots shifts; /* before the token */
    int total;    /* states and tokens that are in the way, this one included */
} Snag;

/* How the rules of a grammar, which is the rewrite as it was written and read, stand to it. */
typedef struct {
    const Spot *spots; /* by rule; NO_SYMBOL for one that the rewrite lacks */
    const RuleId *origins;
    bool is_faithful; /* the rules are exactly the alternatives that are in use */
} Tracing;

Tracing rewrite_trace(const Rewrite *rewrite, const Grammar *written, Arena *arena);

/* First one that fails the trial, and else one that is left of the cause. `total` is 0 if there is
 * neither. Without a trial it is the conflict that the search is for. */
Snag snag_find(const FixSearch *search, const Trial *trial, const Tracing *tracing);
void snag_free(Snag *snag);

static inline bool reducer_is_action(const Rewrite *rewrite, const Reducer *reducer) {
    return reducer->spot.position < spot_alternative(rewrite, reducer->spot)->length;
}

/* For Trial.scripts. A rule that the rewrite lacks gets an empty one. */
const IntVector *tracing_scripts(const Rewrite *rewrite, const Tracing *tracing,
                                 const Grammar *written, Arena *arena);

#endif
