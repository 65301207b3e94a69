/* Input as a person types it: tokens by name, alias or literal, with or without quotes. */
#ifndef LANETRACE_RUN_TOKENS_H
#define LANETRACE_RUN_TOKENS_H

#include "core/run/run.h"

enum { TOKENS_SIZE_LIMIT = 64 << 20, TOKEN_COUNT_LIMIT = RUN_STEP_LIMIT / 2 };

typedef struct {
    Input input;      /* ends in $end */
    Lexemes lexemes;  /* where each token is in the source */
    bool has_fillers; /* a letter stands for a name, or digits for a number */
} TokenList;

/* Returns false if it adds errors to `diagnostics`. Free the list either way. */
bool tokens_read(const Grammar *grammar, const Source *source, TokenList *list,
                 Diagnostics *diagnostics);
void tokens_free(TokenList *list);

/* Appends the names of the tokens before $end, as tokens_read reads them. */
void tokens_spell(const Grammar *grammar, const IntVector *tokens, Buffer *out);

/* Reads and runs them; NULL after errors. The run borrows the source. */
Run *run_typed(const Machine *machine, const Source *source, Diagnostics *diagnostics);

/* Whether what was typed is rather text for the grammar's scanner: it is not all names of tokens,
 * and has no word that can only be one. */
bool typed_is_text(const Grammar *grammar, const Source *source);

#endif
