/* The search for a few insertions and deletions that let the parser go on after an error.
 * doc/methods/errors.md has the method. skeletons/c/repair_search.skel is the same for generated
 * parsers, step for step. */
#ifndef LANETRACE_DERIVE_REPAIR_REPAIR_H
#define LANETRACE_DERIVE_REPAIR_REPAIR_H

#include "core/derive/engine/engine.h"
#include "core/derive/repair/insertions.h"

/* A generated parser gets these too. */
enum {
    REPAIR_SHIFTS = 3, /* a repair must let so many tokens be shifted */
    REPAIR_COST = 4,   /* the most edits, but for a completion */
    REPAIR_ATTEMPTS = 4096,
    REPAIR_STEPS = 100000, /* for the edits, and again for a completion */
    REPAIR_COMPLETION = 1000,
    REPAIR_HEIGHT = 256 /* that a trial adds to the stack */
};

/* To replace a token is to insert one before it, and delete it. */
typedef struct {
    int position;
    SymbolId inserted; /* NO_SYMBOL deletes */
} TokenEdit;

typedef VECTOR(TokenEdit) TokenEdits;

/* Edits that touch each other. */
typedef struct {
    int position, deleted_count;
    const TokenEdit *edits;
    int edit_count;
} Hunk;

/* The one that starts with the first of these edits. */
Hunk repair_hunk(const TokenEdit *edits, int count);

/* An insertion, a deletion and a replacement are one each. */
int repair_cost(const TokenEdit *edits, int count);

/* Where the parser has failed. Positions are those of `tokens`. */
typedef struct {
    const Engine *engine;
    const SymbolId *tokens;
    int first, at, end;    /* it may look back to `first`, and sees the tokens before `end` */
    const StackId *stacks; /* before each token from `first` to `at` */
    SymbolId last;         /* the token that stands for the end of the input */
    TokenEdits likely;     /* insertions that are tried first, each in place of its token */
} Breakdown;

typedef struct {
    Engine engine;
    Insertions insertions;
    int effort; /* times a generated parser's limits */
} Repairer;

/* The debugger's own has more time than a generated parser's, and needs no values. */
Repairer repairer_open(const Machine *machine, bool as_generated);
void repairer_free(Repairer *repairer);

/* Appends the edits in order, or returns false. */
bool repair_find(Repairer *repairer, const Breakdown *breakdown, TokenEdits *edits);

/* Appends a short way to the end of the input, with $end. Returns false if it finds none. */
bool repair_complete(Repairer *repairer, IntVector *tokens);

#endif
