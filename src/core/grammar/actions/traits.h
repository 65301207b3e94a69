/* Whether an action can run later, or stand in two places. Each answer comes from what is known to
 * be safe. The macros that the file itself defines are followed. */
#ifndef LANETRACE_GRAMMAR_ACTIONS_TRAITS_H
#define LANETRACE_GRAMMAR_ACTIONS_TRAITS_H

#include "core/grammar/grammar.h"

typedef enum { COPY_IS_SAFE, COPY_IS_IN_DOUBT, COPY_IS_WRONG } Copying;

typedef struct {
    bool is_pure;     /* it only hands on $n and constants, so no program can tell when it runs */
    bool reads_stack; /* by a name such as yyvsp, which no renumbering reaches */
    Copying copying;
    const char *why; /* unless copying is safe: what follows "the action" in a sentence */
} ActionTraits;

/* By rule. */
const ActionTraits *action_traits_find(const Grammar *grammar, Arena *arena);

#endif
