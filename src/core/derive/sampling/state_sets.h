/* Sets of states, each with an id, that act as the states of a parser which does not know what lies
 * at the bottom of its stack. Everything is worked out when first asked for, and kept. */
#ifndef LANETRACE_DERIVE_SAMPLING_STATE_SETS_H
#define LANETRACE_DERIVE_SAMPLING_STATE_SETS_H

#include "core/derive/sampling/surroundings.h"

typedef int SetId; /* below the machine's total_count, the set of just that state */
typedef int TokensId;
enum { NO_SET = -1, NO_TOKENS = -1 };

typedef struct {
    RuleId rule;
    TokensId tokens;
} SetReduction;

/* What remains of the kernel items that have their dot at one position: the fewest symbols, not
 * counting nullable ones, that must still come before one of them is complete. */
typedef struct {
    int dot, missing;
} Remainder;

typedef struct {
    const Word *symbols; /* the tokens and nonterminals that lead on */
    TokensId shifted;    /* the tokens among them */
    TokensId opening;    /* those, and the tokens on which an empty rule is reduced */
    const SetReduction *reductions;
    int reduction_count;
} SetMoves;

typedef struct {
    const Remainder *list;
    int count;
    int furthest_dot;
} SetRemainders;

typedef struct {
    const SetMoves *moves;
    SetRemainders remainders;
} SetFacts;

typedef struct {
    Surroundings *surroundings;
    const Machine *machine;
    bool obeys_precedence; /* leaves out the actions that precedence removed */
    TokensId all_tokens;
    Interner sets, token_sets, questions;
    IntVector answers; /* by question */
    VECTOR(SetFacts) facts;
    IntVector scratch;
    Word *scratch_tokens;
    Arena arena;
} StateSets;

StateSets *state_sets_open(Surroundings *surroundings, bool obeys_precedence);
void state_sets_free(StateSets *sets);

/* Sorts `states`, which may repeat. These four return NO_SET for the empty set. */
SetId set_of(StateSets *sets, StateId *states, int count);
SetId set_after(StateSets *sets, SetId set, SymbolId symbol);
SetId set_before(StateSets *sets, SetId set, SymbolId symbol);
SetId set_common(StateSets *sets, SetId a, SetId b);

const StateId *set_states(const StateSets *sets, SetId set, int *count);
const SetMoves *set_moves(StateSets *sets, SetId set);
SetRemainders set_remainders(StateSets *sets, SetId set);

/* NO_TOKENS stands for the empty set. */
TokensId tokens_of(StateSets *sets, const Word *tokens);
TokensId tokens_of_one(StateSets *sets, SymbolId token);
TokensId tokens_common(StateSets *sets, TokensId a, TokensId b);

static inline const Word *tokens_bits(const StateSets *sets, TokensId tokens) {
    return sets->token_sets.keys.items[tokens].bytes;
}

#endif
