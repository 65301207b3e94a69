/* What the parser makes of the user's inputs, and what of the grammar they use. */
#ifndef LANETRACE_SUITE_COVERAGE_H
#define LANETRACE_SUITE_COVERAGE_H

#include "core/explain/findings.h"
#include "core/suite/inputs.h"

typedef enum {
    INPUT_ACCEPTED,
    INPUT_REJECTED,
    INPUT_REJECTED_BY_BISON, /* alone */
    INPUT_ACCEPTED_BY_BISON, /* alone */
    INPUT_UNDECIDED,         /* the tables alone do not say */
    INPUT_UNREADABLE
} InputVerdict;

typedef struct {
    int count;           /* of the inputs */
    int last;            /* the latest of them, plus 1 */
    int shortest;        /* an index of the inputs; it and the place count only if `count` does */
    int position, later; /* the tokens before the first use there, and the moves since the last */
} Usage;

typedef struct {
    InputVerdict *verdicts; /* by input */
    long *reductions;       /* by rule, in accepted inputs */
    Usage *rules;           /* the same */
    /* The inputs, accepted or not, in which the parser has made a choice. */
    Usage *causes; /* NULL without findings */
    Usage *levels; /* of precedence, from 1 */
    Arena arena;
} Coverage;

/* The machine was built with the options. `findings` may be NULL. */
Coverage coverage_find(const UserInputs *inputs, const Machine *machine,
                       const BuildOptions *options, const Findings *findings);
void coverage_free(Coverage *coverage);

static inline bool input_passes(const UserInput *input, InputVerdict verdict) {
    return verdict == (input->is_invalid ? INPUT_REJECTED : INPUT_ACCEPTED);
}

#endif
