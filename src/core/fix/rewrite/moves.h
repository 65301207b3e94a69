/* The moves of a rewrite. Each function adds the rewrites that are one move further on, and that
 * may get past the snag. None knows whether they do: that is for the trial. */
#ifndef LANETRACE_FIX_REWRITE_MOVES_H
#define LANETRACE_FIX_REWRITE_MOVES_H

#include "core/fix/rewrite/snag.h"

typedef struct {
    const FixSearch *search;
    const Rewrite *from;
    const Snag *snag;
    const bool *is_used; /* by symbol of `from` */
    long *steps;         /* that are left for proofs; shared by the whole search */
    VECTOR(Rewrite) results;
} Moves;

/* Adds `rewrite`, a changed copy of `moves->from`. The record's other fields may then be set. */
MoveRecord *moves_add(Moves *moves, Rewrite *rewrite, MoveKind kind, const char *subject,
                      const char *tail);

/* These keep the language. */
void move_by_dropping(Moves *moves, Spot spot);
void move_by_merging(Moves *moves, SymbolId kept, SymbolId gone);
void move_by_sharing(Moves *moves, Spot action);
void move_actions_on(Moves *moves, const Spot *actions, int count);
void move_by_unfolding(Moves *moves, const Spot *uses, int count);
void move_by_peeling(Moves *moves, const Reducer *reducer);
void move_by_layering(Moves *moves, Spot spot);
void move_by_turning(Moves *moves, SymbolId list);
void move_by_absorbing(Moves *moves, SymbolId symbol);

/* These need not. */
void move_by_restricting_start(Moves *moves, Spot banned, SymbolId rival);
void move_by_restricting_end(Moves *moves, Spot banned);
void move_by_narrowing(Moves *moves, Spot spot);
void move_by_widening(Moves *moves, Spot reduced, Spot shift);

/* All that suit the snag, of the one sort or the other. */
void moves_keeping_language(Moves *moves);
void moves_changing_language(Moves *moves);

/* A symbol's name in lower case, or a word for a literal: for use within a new name. */
const char *name_stem(const Rewrite *rewrite, SymbolId symbol);

/* The line of the alternative, or of the mid-rule action at the spot. */
int spot_line(const Rewrite *rewrite, Spot spot);

/* Whether it is a nonterminal that is written in the file, or a new one. */
static inline bool is_rewritable(const Rewrite *rewrite, SymbolId symbol) {
    return rewrite->entries[symbol].count > 0 && !kin_of(rewrite, symbol)->is_class &&
           symbol != rewrite->grammar->rules[0].lhs;
}

#endif
