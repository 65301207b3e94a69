/* A parting is where two copies of a state come to act differently: after the same symbols, on the
 * same token. It is read off the finished machine, so any construction's copies will do. */
#ifndef LANETRACE_SPLITS_PARTING_H
#define LANETRACE_SPLITS_PARTING_H

#include "core/lr/machine.h"

typedef struct {
    IntVector paths[2]; /* the states from each copy on, to those that differ; empty for none */
    SymbolId token;
    int token_count;    /* on which those two states differ in just the same way */
    bool is_exhaustive; /* if there is none: the search saw every pair of states */
} Parting;

/* What to look for first. Either may be NO_STATE or NO_SYMBOL. */
typedef struct {
    StateId conflict; /* the LALR(1) state in which the copies differ; preferred */
    SymbolId token;   /* required */
} PartingWish;

/* The nearest parting of `state` from another copy of its core. The machine has its unit rules. If
 * one side acts as LALR(1) does, it is the first. */
Parting parting_find(const Machine *machine, StateId state, PartingWish wish);
void parting_free(Parting *parting);

/* Both have an action on the token, and not the same one. An error in one is no difference: merged,
 * the parser would only find it a little later. */
bool copies_differ(const Machine *machine, StateId a, StateId b, SymbolId token);

/* Replaces `copies` by the states with that origin that the parser can enter, in order. */
void copies_of(const Machine *machine, StateId origin, IntVector *copies);

#endif
