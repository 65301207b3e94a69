/* Why a run rejects its input: whether the rules derive it, and if so where the parser went wrong.
 */
#ifndef LANETRACE_EXPLAIN_LOSSES_REJECTION_H
#define LANETRACE_EXPLAIN_LOSSES_REJECTION_H

#include "core/explain/losses/losses.h"
#include "core/run/run.h"

typedef enum {
    REJECTION_NONE,  /* the tables find no error, or an action has meddled before they do */
    REJECTION_LOST,  /* the rules derive the input */
    REJECTION_CUT,   /* a recording stops before the input's end; a sentence starts as it does */
    REJECTION_EARLY, /* the rules do not derive it, but they allow the token that is rejected */
    REJECTION_RIGHT, /* no sentence goes on with that token */
    REJECTION_AMBIGUOUS, /* a GLR parser finds two readings */
    REJECTION_KEYWORD,   /* Lemon's parser takes a token with a %fallback, or for the %wildcard, the
                            wrong way */
    REJECTION_UNKNOWN    /* the recogniser ran out of steps, or was cancelled */
} RejectionKind;

typedef struct {
    RejectionKind kind;
    const Machine *machine; /* the run's, with its unit rules */
    int error_step;         /* of the run */
    int reached;            /* of REJECTION_EARLY: the position of the token that no rule allows */
    /* Of those that are lost, cut or early: a sentence that is the input, or starts as it does. */
    LostSentence sentence;
    int step;       /* of the run, at the sentence's departure; else NO_STEP */
    Postfix other;  /* of REJECTION_AMBIGUOUS: the derivation beside the sentence's */
    int keyword_at; /* of REJECTION_KEYWORD: the token's position, and what the rules need it to be
                     */
    SymbolId meant, taken;
    bool is_last; /* the departure is shown to be the point of no return */
} Rejection;

/* About the run's first error. The findings are those of its grammar, or NULL. */
Rejection rejection_explain(const Run *run, const Findings *findings, const Budget *budget);
void rejection_free(Rejection *rejection);

/* The first error, if the tables alone have led to it; else NO_STEP. */
int run_first_rejection(const Run *run);

/* What Bison's parser does with a run's input, where that is open and not what the run shows. */
typedef struct {
    enum { LALR_AGREES, LALR_REJECTS, LALR_ACCEPTS, LALR_REGROUPS } kind;
    int rejected_at;
} LalrOutcome;

LalrOutcome lalr_outcome_of(const Run *run, const BuildOptions *options);

#endif
