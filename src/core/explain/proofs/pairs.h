/* Two nondeterministic LR parsers that start on one stack, take different actions at a conflict,
 * and then read the same symbols. Each keeps only the top of its stack, so there are finitely many
 * pairs of configurations: the nodes of a graph, which is built as far as a search asks.
 *
 * What holds:
 * - The left context is open at first. A parser that pops its last known state guesses the one
 *   below among the predecessors. While neither stack is cut, both rest on one and the same entry,
 *   so a guess goes under both.
 * - A stack that outgrows its room is cut, and forgets its bottom. If a cut parser is stopped when
 *   it needs what it forgot, every path of the graph is a pair of real runs. If it may guess
 *   instead, every pair of real runs is a path.
 * - A stack of the machine is a viable prefix, so a run that ends in reading a symbol can always be
 *   completed to a sentence. Precedence plays no part. */
#ifndef LANETRACE_EXPLAIN_PROOFS_PAIRS_H
#define LANETRACE_EXPLAIN_PROOFS_PAIRS_H

#include "core/base/budget.h"
#include "core/derive/sampling/state_sets.h"

/* Two actions of one conflict. */
typedef struct {
    StateSets *sets; /* which must ignore precedence */
    SetId states;    /* the copies of the conflict's state */
    SymbolId token;
    Action actions[2]; /* only the first may be a shift */
    int step_limit;    /* for each graph */
    const Budget *budget;
} Rivals;

typedef enum {
    PAIRS_OF_TOKENS,   /* real runs; Pair.read counts their tokens */
    PAIRS_OF_SYMBOLS,  /* real runs, which may read nonterminals after the conflict's token */
    PAIRS_CONSERVATIVE /* all runs to the end of the input, and more; see unambiguity.c */
} PairMode;

enum { PAIR_MOST_ROOM = 24, NO_PAIR = -1 };

typedef struct {
    int height;
    ItemId reducing; /* the symbols before its dot are still to be popped; or NO_ITEM */
    int is_waiting;  /* has done its reductions, and reads next */
    int is_cut;
} PairSide;

/* Has no padding, and zeroes above each stack, so that it can serve as a key. */
typedef struct {
    PairSide sides[2];
    TokensId next; /* the tokens that fit all moves since the last reading */
    int read;      /* by PairMode: tokens; 1 after any; or symbols since the last reduction */
    StateId states[PAIR_MOST_ROOM][2]; /* from the bottom up, for each side */
} Pair;

/* An edge. It does at most one of three things; if none, a parser starts to wait. */
typedef struct {
    int from, to;    /* `from` is NO_PAIR at the conflict, where `guess` is its state */
    RuleId rules[2]; /* by which each side starts to reduce; or NO_RULE */
    StateId guess;
    SymbolId symbol; /* that both read */
} PairStep;

typedef struct {
    const Rivals *rivals;
    PairMode mode;
    int room;                /* states on each stack */
    const SymbolId *closers; /* from brackets_find, to pass over bracketed text; or NULL */
    Interner pairs;
    VECTOR(PairStep) steps;
    IntVector arrivals; /* by pair, the step that found it */
    int work;
    bool lacks_runs; /* a cut parser had to be stopped */
} PairGraph;

/* Adds the pairs at the conflict to a graph that has just its first four fields set. */
void pair_graph_start(PairGraph *graph);

/* Appends all steps from one pair. */
void pair_graph_expand(PairGraph *graph, int id);
void pair_graph_free(PairGraph *graph);

Pair pair_at(const PairGraph *graph, int id);

/* Replaces `steps` by those that lead from the conflict to the pair. */
void pair_graph_path(const PairGraph *graph, int id, IntVector *steps);

static inline bool pair_graph_has_steps_left(const PairGraph *graph) {
    return graph->work < graph->rivals->step_limit && !budget_cancelled(graph->rivals->budget);
}

static inline StateId pair_top(const Pair *pair, int side) {
    return pair->states[pair->sides[side].height - 1][side];
}

#endif
