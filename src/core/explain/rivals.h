/* The rules by which a user knows the two readings of a conflict. */
#ifndef LANETRACE_EXPLAIN_RIVALS_H
#define LANETRACE_EXPLAIN_RIVALS_H

#include "core/explain/findings.h"

/* By reading. What the examples do not show is NO_RULE or NO_SYMBOL. */
typedef struct {
    RuleId rules[2];      /* that are at the conflict */
    RuleId outer[2];      /* the outermost in which the two readings differ */
    SymbolId deciding[2]; /* the first tokens in which their examples do */
} Rivals;

/* The explanation may be NULL. */
Rivals rivals_of(const Grammar *grammar, const Explanation *explanation);

#endif
