/* What a machine's tables make of an example. */
#ifndef LANETRACE_EXPLAIN_OUTCOME_H
#define LANETRACE_EXPLAIN_OUTCOME_H

#include "core/derive/tree.h"
#include "core/lr/machine.h"

typedef enum {
    OUTCOME_SAME_TREE,
    OUTCOME_OTHER_TREE,
    OUTCOME_REJECTED,
    OUTCOME_UNKNOWN /* see PARSE_UNKNOWN */
} OutcomeKind;

typedef struct {
    OutcomeKind kind;
    int shifted;    /* tokens */
    SymbolId token; /* on which the tables stopped */
} Outcome;

/* Parses the leaves of a tree from rule 0, without error recovery. */
Outcome outcome_of(const Machine *machine, const Tree *sentence);

/* Whether a parser that follows the tree needs an action that precedence has removed. */
bool precedence_rules_out(const Machine *machine, const Tree *sentence);

#endif
