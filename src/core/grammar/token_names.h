/* What a token is, going by its name or alias. Spaces part the words of a list. */
#ifndef LANETRACE_GRAMMAR_TOKEN_NAMES_H
#define LANETRACE_GRAMMAR_TOKEN_NAMES_H

#include "core/grammar/grammar.h"

bool token_is_quoted(const Symbol *token);

/* The literal or alias says most; then the identifier's last part, as in T_PLUS; then its first. */
enum { SPELLING_COUNT = 3 };
bool token_is_spelt(const Symbol *token, int way, const char *spellings);

/* Stricter: T_MINUS and tMINUS are called minus, and MINUS_EQUAL is not. */
bool token_is_called(const Symbol *token, const char *words);

#endif
