/* Each state in which the tables can find an error, were there no default reductions, with a
 * shortest input. */
#ifndef LANETRACE_RECOVERY_FAILURES_H
#define LANETRACE_RECOVERY_FAILURES_H

#include "core/lr/build.h"
#include "core/run/errors/messages.h"

typedef struct {
    StateId state;
    IntVector tokens; /* it fails at the last */
} Failure;

typedef struct {
    const Machine *machine; /* with its unit rules */
    VECTOR(Failure) list;   /* by state */
    ErrorMessages messages;
    bool is_of_bison; /* whose messages differ from ltyacc's */
    Arena arena;
} Failures;

Failures failures_find(const Machine *machine, const BuildOptions *options);
void failures_free(Failures *failures);

/* Appends what the generated parser says of the input, but for a repair. Returns the %error that it
 * takes that from, or NULL. */
const ErrorExample *failure_message(const Failures *failures, const Failure *failure, Buffer *out);

#endif
