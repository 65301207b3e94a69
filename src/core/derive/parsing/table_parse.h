/* Runs a machine's tables up to the first error, keeping nothing but the moves. Searches parse
 * sentences by the hundred thousand with this; run/ takes all the steps of a generated parser. */
#ifndef LANETRACE_DERIVE_PARSING_TABLE_PARSE_H
#define LANETRACE_DERIVE_PARSING_TABLE_PARSE_H

#include "core/derive/engine/engine.h"
#include "core/derive/parsing/forest.h"
#include "core/derive/postfix.h"

typedef enum {
    PARSE_ACCEPTED,
    PARSE_REJECTED, /* by an error, by reducing for ever, or by a GLR parser as ambiguous */
    PARSE_UNKNOWN   /* it meets a nonterminal or a choice by subtokens, or takes too long */
} ParseResult;

/* A zeroed one is ready, and one can be used again and again. */
typedef struct {
    Postfix moves; /* a whole derivation, if accepted */
    int shifted;   /* tokens */
    Action last;   /* that the tables gave */
    Engine engine;
    long steps; /* that it took */
    /* The moves before a token was first taken for its %fallback or the %wildcard; else -1. From
     * there on the moves have what each token was taken for. */
    int first_fallback;
    /* Empty, unless a GLR parser finds the input ambiguous: then this and `moves` are whole
     * derivations, and `shifted` is where the tie ends. */
    Postfix rival;
    Tie tie;
} TableParse;

/* A scanner repeats $end, so that is what follows the tokens. Rules can take this many more. */
enum { SPARE_ENDS = 100 };

static inline SymbolId token_at(const IntVector *tokens, int position) {
    return position < tokens->count ? tokens->items[position] : SYMBOL_END;
}

/* The machine must have its unit rules. Where a GLR parser finds an error, the moves are those of
 * one stack that has got so far. */
ParseResult table_parse(TableParse *parse, const Machine *machine, const IntVector *tokens);
void table_parse_free(TableParse *parse);

/* Adds to the set each token that a GLR parser can shift after these. */
void glr_expected(const Machine *machine, const IntVector *tokens, Word *expected);

#endif
