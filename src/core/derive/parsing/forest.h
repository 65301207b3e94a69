/* All the derivations of one input, packed, and the one that a GLR parser makes of them. */
#ifndef LANETRACE_DERIVE_PARSING_FOREST_H
#define LANETRACE_DERIVE_PARSING_FOREST_H

#include "core/derive/postfix.h"

/* A vertex is a token, given as the move that shifts it; a phrase; or the tail of a rule. */
enum { FOREST_PHRASE, FOREST_TAIL };

/* One way to derive a vertex. For a phrase: the whole tail of a rule, -1, and the rule. For a tail:
 * its first symbol, the rest, and NO_RULE. */
typedef struct {
    int first, rest;
    RuleId rule;
} Packing;

/* A zeroed one is empty. */
typedef struct Forest {
    VECTOR(struct ForestVertex) vertices;
    VECTOR(struct ForestLink) links;
    int root;
} Forest;

int forest_add(Forest *forest, int kind);

/* The first packing of a vertex must hold only vertices that are derived without it. Returns the
 * steps taken. */
int forest_link(Forest *forest, int vertex, Packing packing);
void forest_free(Forest *forest);

/* A phrase with two readings, between which neither %dprec nor %merge chooses. */
typedef struct {
    RuleId rules[2]; /* of the readings; they may be the same */
    int start, end;  /* the tokens that it covers */
} Tie;

typedef enum {
    FOREST_RESOLVED,
    FOREST_AMBIGUOUS,
    FOREST_UNKNOWN /* it is up to a predicate or to Bison's order, or too long to write */
} Resolution;

/* Replaces `moves` by the whole derivation that %dprec chooses. After FOREST_AMBIGUOUS, `moves` and
 * `rival` are two that differ in the tie. */
Resolution forest_resolve(Forest *forest, const Grammar *grammar, Postfix *moves, Postfix *rival,
                          Tie *tie);

#endif
