/* The transforms of a rewrite. Each function adds the rewrites that are one transform further on,
 * and that may get past the snag. None knows whether they do: that is for the trial. */
#ifndef LANETRACE_FIX_TRANSFORMS_TRANSFORMS_H
#define LANETRACE_FIX_TRANSFORMS_TRANSFORMS_H

#include "core/fix/transforms/snag.h"

typedef struct {
    const FixSearch *search;
    const Rewrite *from;
    const Snag *snag;
    const bool *is_used; /* by symbol of `from` */
    long *steps;         /* that are left for proofs; shared by the whole search */
    VECTOR(Rewrite) results;
} Transforms;

/* Adds `rewrite`, a changed copy of `transforms->from`. The record's other fields may then be set.
 */
TransformRecord *transforms_add(Transforms *transforms, Rewrite *rewrite, TransformKind kind,
                                const char *subject, const char *tail);

/* These keep the language. */
void transform_by_dropping(Transforms *transforms, Spot spot);
void transform_by_dropping_prefixed(Transforms *transforms, Spot reduced);
void transform_by_merging(Transforms *transforms, SymbolId kept, SymbolId gone);
void transform_by_sharing(Transforms *transforms, Spot action);
void transform_by_lending(Transforms *transforms, Spot action);
void transform_by_moving_actions(Transforms *transforms, const Spot *actions, int count);
void transform_by_inlining(Transforms *transforms, const Spot *uses, int count);
void transform_by_spelling_out(Transforms *transforms, const Reducer *reducer);
void transform_by_taking_out(Transforms *transforms, Spot banned);
void transform_by_layering(Transforms *transforms, Spot spot);
void transform_by_absorbing(Transforms *transforms, SymbolId list);
void transform_by_turning(Transforms *transforms, SymbolId list);
void transform_by_taking_in(Transforms *transforms, SymbolId symbol);

/* These need not. */
void transform_by_splitting_start(Transforms *transforms, Spot banned, SymbolId rival);
void transform_by_splitting_end(Transforms *transforms, Spot banned);
void transform_by_narrowing(Transforms *transforms, Spot spot);
void transform_by_requiring(Transforms *transforms, Spot empty, SymbolId user);
void transform_by_widening(Transforms *transforms, Spot reduced, Spot shift);
void transform_by_covering(Transforms *transforms, SymbolId narrow, SymbolId wide);

/* All that suit the snag, of the one sort or the other. */
void transforms_keeping_language(Transforms *transforms);
void transforms_changing_language(Transforms *transforms);

/* A symbol's name in lower case, or a word for a literal: for use within a new name. */
const char *name_stem(const Rewrite *rewrite, SymbolId symbol);

/* The line of the alternative, or of the mid-rule action at the spot. */
int spot_line(const Rewrite *rewrite, Spot spot);

/* Whether it is a nonterminal that is written in the file, or a new one other than a marker. */
static inline bool is_rewritable(const Rewrite *rewrite, SymbolId symbol) {
    return rewrite->entries[symbol].count > 0 && !kin_of(rewrite, symbol)->is_multiterminal &&
           !kin_of(rewrite, symbol)->is_midrule && symbol != rewrite->grammar->rules[0].lhs;
}

#endif
