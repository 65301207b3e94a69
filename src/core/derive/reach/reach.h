/* What a parser can really do once its conflicts are resolved, and on what shortest input. It is
 * exact for one token of lookahead. Where more decides, or a GLR parser splits, it allows every
 * action that is left, so an input has to be tried. No input has the token `error`.
 *
 * The problem is that of Bour and Pottier, "Faster reachability analysis for LR(1) parsers", SLE
 * 2021. They fill a matrix for classes of tokens; this keeps only the rows that cheaper ones do not
 * cover. */
#ifndef LANETRACE_DERIVE_REACH_REACH_H
#define LANETRACE_DERIVE_REACH_REACH_H

#include "core/derive/reach/classes.h"

/* A node is a kernel item of a state, or a goto. A phrase is a text that takes the parser from
 * there to the end of the item, or through the goto. Its `token` is its first, and its `set` has
 * those that may follow it. The first facts are the tokens themselves, and have no node. */
typedef struct {
    const Machine *machine; /* with its unit rules */
    TokenSets sets;
    Facts phrases;
    int *kernel_nodes, *goto_nodes; /* by state: the first of each */
    StateId *states;                /* by node */
    int node_count;
    FollowerClasses classes;
    IntVector *predecessors;
} Reachability;

Reachability *reachability_find(const Machine *machine);
void reachability_free(Reachability *reach);

enum { LONGEST_REACHED = 100000, CANDIDATES_PER_RULE = 4 };

/* The shortest accepted sentences that reduce by each rule. */
typedef struct {
    Facts contexts;
    IntVector *of_rules; /* a few facts for each, the shortest first */
    bool *is_entered;    /* by symbol: the parser can begin it, and go on to accept if it ends */
} RuleSentences;

RuleSentences reach_rules(Reachability *reach);
void rule_sentences_free(RuleSentences *sentences, const Reachability *reach);

/* Replaces `tokens` by the sentence of one of those facts, with its $end. Returns false if that is
 * longer than LONGEST_REACHED. */
bool rule_sentence(const Reachability *reach, const RuleSentences *sentences, int fact,
                   IntVector *tokens);

/* The shortest inputs that bring the parser to each state, which is their node. The `set` of one
 * has the tokens that may come next. Each adds a phrase to the `left` of its parent. */
Facts reach_prefixes(Reachability *reach);

/* Appends the tokens of one of those. Returns false if it is longer than LONGEST_REACHED. */
bool prefix_tokens(const Reachability *reach, const Facts *prefixes, int fact, IntVector *tokens);

/* The rest is for the searches. */

/* A token costs about this much. */
enum { REACH_TOKEN_COST = 1024 };

static inline int reach_add(int a, int b) {
    return int_min(a + b, 1 << 29);
}

static inline const Fact *reach_phrase(const Reachability *reach, int id) {
    return &reach->phrases.list.items[id];
}

/* On the way into the state. */
static inline int reach_class(const Reachability *reach, StateId state, SymbolId token) {
    return token == NO_SYMBOL ? CLASS_OF_NOTHING : reach->classes.of_states[state][token];
}

int reach_kernel_node(const Reachability *reach, StateId id, ItemId item);
int reach_goto_node(const Reachability *reach, StateId id, SymbolId symbol);
bool reach_shifts(const Reachability *reach, StateId state, SymbolId token);

/* The set of the tokens on which the state reduces by the rule. */
int reach_reduces_on(Reachability *reach, StateId id, RuleId rule);

/* Appends the phrase's tokens. */
void reach_write_phrase(const Reachability *reach, int id, IntVector *tokens);

#endif
