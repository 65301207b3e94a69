/* The rules that lead from a place in the machine up to rule 0, chosen so that the input is short
 * and a given token comes next. */
#ifndef LANETRACE_DERIVE_SAMPLING_SPINE_H
#define LANETRACE_DERIVE_SAMPLING_SPINE_H

#include "core/derive/sampling/surroundings.h"

enum { NO_LEAD = -1 };

typedef struct {
    ItemId item; /* the level below stands after its dot */
    int lead;    /* the position in its rule of the symbol that starts with the token, or NO_LEAD */
} Level;

typedef VECTOR(Level) Spine; /* from the innermost level up */

/* The states on top of the stack, the top one last. What lies below them is left open. */
typedef struct {
    const StateId *states;
    int count;
} StackTop;

/* The first level is the item that takes the action, which must be one of the top state's. False if
 * the token cannot follow a reduction on this stack. */
bool spine_for_action(Surroundings *surroundings, StackTop top, Action action, SymbolId token,
                      Spine *spine);

/* Around a nonterminal that starts in the state. Unless `token` is NO_SYMBOL, it must be in the
 * goto's context, and comes next. */
void spine_for_goto(Surroundings *surroundings, StateId state, SymbolId symbol, SymbolId token,
                    Spine *spine);

/* Replaces `states` by the stack of a parser that has got to the first level's dot. */
void spine_stack(const Machine *machine, const Spine *spine, IntVector *states);

#endif
