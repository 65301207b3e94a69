/* Input as a person types it: tokens by name, alias or literal, with or without quotes. */
#ifndef LANETRACE_RUN_TOKENS_H
#define LANETRACE_RUN_TOKENS_H

#include "core/run/run.h"

enum { TOKENS_SIZE_LIMIT = 64 << 20, TOKEN_COUNT_LIMIT = RUN_STEP_LIMIT / 2 };

typedef struct {
    Input input;                /* ends in $end */
    VECTOR(Location) locations; /* of each token in the source */
} TokenList;

/* Returns false if it adds errors to `diagnostics`. Free the list either way. */
bool tokens_read(const Grammar *grammar, const Source *source, TokenList *list,
                 Diagnostics *diagnostics);
void tokens_free(TokenList *list);

#endif
