/* Cuts a grammar down to a few rules that keep a conflict, a split or a loss. */
#ifndef LANETRACE_SHRINK_SHRINK_H
#define LANETRACE_SHRINK_SHRINK_H

#include "core/shrink/goal.h"

typedef struct {
    Buffer text;    /* a grammar file without actions, which starts with a comment on the goal */
    int rule_count; /* without rule 0 */
    /* Where the goal shows in it: a state of its LALR(1) machine, and the token. */
    StateId state;
    SymbolId token;
} Shrunk;

/* No rule, symbol or precedence can be taken out of the result without losing the goal, bringing
 * in a conflict that it does not have, or taking its first token from a contending rule; nor,
 * unless the goal is minimal, without spoiling what likeness.h asks for. On
 * failure, and when cancelled, `problem` says why. */
bool grammar_shrink(const Goal *goal, Budget *budget, Shrunk *out, Buffer *problem);
void shrunk_free(Shrunk *shrunk);

#endif
