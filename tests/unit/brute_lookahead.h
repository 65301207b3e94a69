/* Slow, plain answers about small grammars, to hold LR(k) against. At most 15 tokens. */
#ifndef LANETRACE_TESTS_BRUTE_LOOKAHEAD_H
#define LANETRACE_TESTS_BRUTE_LOOKAHEAD_H

#include "core/lr/machine.h"

/* Up to 15 tokens, four bits each, from the low end; each is its id plus one. */
typedef uint64_t Packed;
typedef VECTOR(Packed) PackedSet; /* sorted */

int packed_length(Packed string);
SymbolId packed_token(Packed string, int index); /* $end past the end */
bool packed_set_has(const PackedSet *set, Packed string);

/* The sentences of at most `length` tokens. */
PackedSet brute_sentences(const Grammar *grammar, int length);

/* Builds Knuth's LR(k) machine. For each LALR(1) state, the tokens on which a state with its kernel
 * has a conflict among the actions that precedence leaves in `lalr`. The caller frees it. */
Word *brute_conflicts(const Machine *lalr, int k);

/* A small seeded grammar without precedence. Many need two or three tokens, and left context. */
const Grammar *lookahead_random_grammar(unsigned seed);

#endif
