/* Whether the rules derive an input, whatever the parser makes of it. */
#ifndef LANETRACE_DERIVE_PARSING_RECOGNISER_H
#define LANETRACE_DERIVE_PARSING_RECOGNISER_H

#include "core/base/budget.h"
#include "core/derive/postfix.h"

typedef enum { DERIVED, NOT_DERIVED, RECOGNITION_STOPPED } Recognition;

typedef struct Recogniser {
    const Machine *machine; /* with its unit rules */
    long steps_left;        /* for all calls; the caller sets it */
    const Budget *budget;   /* watched for cancellation; or NULL */
    int reached;            /* after NOT_DERIVED, how many of the tokens can start a sentence */
    struct StackGraph *graph;
    bool falls_back; /* a token may also stand for its %fallback, or for the %wildcard */
    /* If there is one, it follows only the actions that precedence leaves, and records every
     * derivation here. */
    struct Forest *forest;
} Recogniser;

Recogniser recogniser_open(const Machine *machine, long steps, const Budget *budget);
void recogniser_free(Recogniser *recogniser);

/* Looks for a derivation of the tokens that starts with the moves in `derivation`, which may be
 * none, and appends the rest of it. After NOT_DERIVED it has appended the moves that take in the
 * `reached` tokens. */
Recognition recognise(Recogniser *recogniser, const IntVector *tokens, Postfix *derivation);

/* After NOT_DERIVED, and with a forest: whether the token could have come where it stopped. */
bool recogniser_expects(Recogniser *recogniser, SymbolId token);

#endif
