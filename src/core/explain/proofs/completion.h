#ifndef LANETRACE_EXPLAIN_PROOFS_COMPLETION_H
#define LANETRACE_EXPLAIN_PROOFS_COMPLETION_H

#include "core/explain/proofs/pumping.h"

/* Two runs from one stack to the end of the input, the reduction by rule 0 included. */
typedef struct {
    IntVector stack; /* all its symbols at the conflict */
    Postfix moves[2];
    int shared;      /* the symbols that they read before they first differ */
    bool read_alike; /* they never do, and so show an ambiguity */
} Completion;

/* Puts a short left context before the pumping's runs, and a short ending after each. */
Completion completion_find(Surroundings *surroundings, const Pumping *pumping);
void completion_free(Completion *completion);

#endif
