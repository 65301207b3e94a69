/* Writes nonterminals out in the rules that use them, one new alternative for each of theirs. */
#ifndef LANETRACE_FIX_EXPAND_H
#define LANETRACE_FIX_EXPAND_H

#include "core/fix/search.h"

/* Every use of the symbol in the rule, or in what is written out into it. */
typedef struct {
    RuleId rule;
    SymbolId symbol;
} Site;

typedef enum {
    INLINE_NOTHING,
    INLINE_RULES,
    INLINE_EMPTY_CASE /* a list cannot be written out, but can be made optional instead of empty */
} Inlining;

Inlining way_to_inline(const Grammar *grammar, SymbolId id);

/* `sites` holds Site keys. Fills in the candidate's edits and obstacle, and takes out nonterminals
 * that are left unused. Returns false if that would take too many alternatives. */
bool expand_sites(const Grammar *grammar, const Interner *sites, Candidate *candidate);

#endif
