/* Writes nonterminals out in the rules that use them, one new alternative for each of theirs. */
#ifndef LANETRACE_EXPLAIN_FIX_EXPAND_H
#define LANETRACE_EXPLAIN_FIX_EXPAND_H

#include "core/explain/fix_search.h"

/* Every use of the symbol in the rule, or in what is written out into it. */
typedef struct {
    RuleId rule;
    SymbolId symbol;
} Site;

/* Not the start symbol, and without mid-rule actions or a use of itself. */
bool can_be_inlined(const Grammar *grammar, SymbolId symbol);

/* `sites` holds Site keys. Fills in the candidate's edits and obstacle, and takes out nonterminals
 * that are left unused. Returns false if that would take too many alternatives. */
bool expand_sites(const Grammar *grammar, const Interner *sites, Candidate *candidate);

#endif
