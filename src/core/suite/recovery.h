/* How well a parser recovers, measured on valid inputs that are each broken by one token. */
#ifndef LANETRACE_SUITE_RECOVERY_H
#define LANETRACE_SUITE_RECOVERY_H

#include "core/run/errors/episodes.h"
#include "core/suite/inputs.h"
#include "core/suite/suite.h"

typedef struct {
    IntVector tokens; /* with $end */
    int at;           /* the position of its first error */
    ItemId open;      /* the construct in which that is, or NO_ITEM */
} BrokenInput;

typedef struct {
    VECTOR(BrokenInput) list;
    int model_count; /* of the valid inputs */
    bool is_generated;
} BrokenInputs;

/* Breaks those of the user's inputs that are accepted, or generated ones if it is given none. It
 * makes fewer than `count` of long inputs. The machine must have its unit rules, here and below. */
BrokenInputs inputs_break(const Machine *machine, const UserInputs *inputs, int count, int seed);
void broken_inputs_free(BrokenInputs *broken);

typedef struct {
    int count;
    int finished, clean; /* it reaches the end; and gives one message */
    int false_messages;  /* those after the first */
    long lost;           /* tokens */
    int worst;           /* of the inputs; the first for which the most goes wrong */
    long worst_harm;
} RecoveryScore;

typedef struct {
    RecoveryScore total;
    RecoveryScore *of_symbols; /* by the left side of the open construct */
    long *harm_under;          /* by symbol: of the errors that have it on the stack */
} RecoveryMeasure;

/* The inputs are in the tokens of `grammar`, of which the machine's may be an edited copy. */
RecoveryMeasure recovery_measure(const Machine *machine, const Grammar *grammar,
                                 const BrokenInputs *broken);
void recovery_measure_free(RecoveryMeasure *measure);

/* For ranking: a false message or giving up counts as much as so many lost tokens. */
static inline long score_harm(const RecoveryScore *score) {
    return score->lost + 20L * (score->false_messages + score->count - score->finished);
}

/* Other generators recover in ways of their own. */
static inline bool recovery_is_known(const Grammar *grammar) {
    return grammar->syntax == SYNTAX_YACC && !grammar->is_glr;
}

#define UNKNOWN_RECOVERY "recovery is followed only for grammars in yacc's syntax, and not for GLR"

#endif
