/* Tokens that behave alike on some lanes are one class: every set of tokens that the lanes have
 * holds all of a class or none of it. So what is said of one member holds for the rest. */
#ifndef LANETRACE_LR_LANES_CLASSES_H
#define LANETRACE_LR_LANES_CLASSES_H

#include "core/lr/machine.h"

typedef struct {
    int words;
    VECTOR(Word *) list; /* none is empty */
    Interner seen;       /* the sets that have divided them */
    Arena arena;
} TokenClasses;

/* The tokens in the contexts of a state's reductions, divided by what the state does on them. */
TokenClasses token_classes_of(const Machine *machine, StateId id);

/* Divides every class into the part within the set and the part outside. */
void token_classes_divide(TokenClasses *classes, const Word *set);

/* An index of `list`, or -1. */
int token_classes_find(const TokenClasses *classes, SymbolId token);
void token_classes_free(TokenClasses *classes);

#endif
