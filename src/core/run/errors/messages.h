/* The messages that a grammar gives by examples, with %error. */
#ifndef LANETRACE_RUN_ERRORS_MESSAGES_H
#define LANETRACE_RUN_ERRORS_MESSAGES_H

#include "core/grammar/declarations.h"
#include "core/lr/machine.h"

/* Where the generated parser finds the error of an example. */
typedef struct {
    StateId state;
    SymbolId token;
    const ErrorExample *example;
} ErrorMessage;

typedef VECTOR(ErrorMessage) ErrorMessages;

/* Warns of each example that does not fail at its last token, or that another hides, unless
 * `diagnostics` is NULL. The caller frees the result. */
ErrorMessages error_messages_find(const Machine *machine, Diagnostics *diagnostics);

/* That of the state and the token, or else the state's first; or NULL. */
const ErrorExample *error_message_for(const ErrorMessages *messages, StateId state, SymbolId token);

#endif
