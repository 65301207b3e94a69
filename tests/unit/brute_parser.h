/* Slow, plain answers about what a parser does with an input, and what it could have done. They
 * share no code with src/core/derive. Every list of tokens ends in $end. */
#ifndef LANETRACE_TESTS_BRUTE_PARSER_H
#define LANETRACE_TESTS_BRUTE_PARSER_H

#include "brute_lookahead.h"

#include "core/derive/postfix.h"

/* A seeded grammar over a, b and c, most often ambiguous, and half of the time with precedence. An
 * `edit` other than 0 seeds one small change to it. */
const Grammar *small_random_grammar(unsigned seed, unsigned edit);

/* Steps through all words over a, b and c, the shortest first, from the empty one. */
enum { LONGEST_WORD = 6 };
typedef struct {
    char letters[LONGEST_WORD + 1];
} SmallWord;
bool word_next(SmallWord *word);

/* Replaces `tokens` by those that the letters name. */
void word_tokens(const Grammar *grammar, const SmallWord *word, IntVector *tokens);

/* The names without $end, between spaces. Lives as long as fixtures do. */
const char *spell_tokens(const Grammar *grammar, const IntVector *tokens);

bool sentences_have(const PackedSet *sentences, const IntVector *tokens);

/* Runs the winning actions, and leaves the moves in `moves` unless that is NULL. */
bool brute_accepts(const Machine *machine, const IntVector *tokens, Postfix *moves);

/* Whether the moves build rule 0 out of exactly the tokens. */
bool brute_is_derivation(const Grammar *grammar, const Postfix *moves, const IntVector *tokens);

/* Whether a derivation is found that takes only the actions that pass the test. */
typedef bool ActionTest(const void *context, StateId state, SymbolId token, Action action);
bool brute_derives_by(const Machine *machine, const IntVector *tokens, ActionTest *test,
                      const void *context);

/* For a sentence that the parser rejects: its last move before which a derivation is left. */
typedef struct {
    int move;
    StateId state; /* NO_STATE if that is too hard to say */
    SymbolId token;
    bool by_default; /* an action that lost by default would have kept one */
} NoReturn;
NoReturn brute_no_return(const Machine *machine, const IntVector *tokens);

#endif
