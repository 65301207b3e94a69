/* The parsing machine that every construction returns. It never changes once built. */
#ifndef LANETRACE_LR_MACHINE_H
#define LANETRACE_LR_MACHINE_H

#include "core/grammar/grammar.h"

typedef int StateId;
enum { NO_STATE = -1 };

typedef enum {
    ALGORITHM_LR0,
    ALGORITHM_SLR,
    ALGORITHM_LALR,
    ALGORITHM_CANONICAL,
    ALGORITHM_PGM,
    ALGORITHM_LANE_PGM,
    ALGORITHM_LANE_TABLE,
    ALGORITHM_HONALEE,
    ALGORITHM_COUNT
} Algorithm;

/* What stands in an item's context. */
typedef enum {
    CONTEXTS_EXACT,      /* the tokens that can follow it on some path into its state */
    CONTEXTS_FOLLOW,     /* SLR(1): FOLLOW of its left-hand side, whatever the state */
    CONTEXTS_EVERY_TOKEN /* LR(0), whose items are shown without any */
} ContextKind;

/* ACTION_FORBID is the error that %nonassoc asks for; no default reduction may replace it. */
typedef enum { ACTION_NONE, ACTION_SHIFT, ACTION_REDUCE, ACTION_FORBID } ActionKind;

typedef struct {
    ActionKind kind;
    int target; /* the state of a shift, the rule of a reduction, else 0 */
} Action;

typedef struct {
    SymbolId symbol;
    StateId target;
} Transition;

typedef struct {
    RuleId rule;
    const Word *context;   /* the tokens that can follow */
    const Word *lookahead; /* those of them on which this reduction is the action taken */
} Reduction;

typedef enum {
    FATE_WON,
    FATE_LOST_TO_PRECEDENCE,
    FATE_LOST_TO_ASSOCIATIVITY,
    FATE_FORBIDDEN,       /* by %nonassoc */
    FATE_LOST_BY_DEFAULT, /* nothing settles it: a shift wins, or else as a rule the earliest */
    FATE_OVERRULED,       /* to another action, by a rule that only another tool has */
    FATE_DEFERRED         /* may still win at run time, by Decision.tree or Decision.at_run_time */
} Fate;

typedef struct {
    Action action;
    Fate fate;
    /* Of a shift that precedence removed, the rule that did it; of a reduction that tools.c lets
     * lose to a rule, that rule; else NO_RULE. */
    RuleId rival;
    RuleId first_rule, last_rule; /* of a shift for Happy: among those whose items make it */
} Contender;

/* Chooses an action by the tokens after the contested one: follow the branch for the next token,
 * and take `action` where there is none. A node without branches reads no token. */
typedef struct LookaheadNode {
    SymbolId token; /* that leads to this node */
    Action action;
    const struct LookaheadNode *branches; /* sorted by token */
    int branch_count;
} LookaheadNode;

/* A token on which a state has more than one possible action. */
typedef struct {
    SymbolId token;
    Action winner;
    const Contender *contenders; /* the shift first, if any, then the reductions by rule */
    int contender_count;
    bool is_conflict;          /* some contender lost by default */
    bool at_run_time;          /* subtokens' precedence chooses among the contenders */
    const LookaheadNode *tree; /* LR(k): overrides `winner`; else NULL */
} Decision;

typedef struct {
    SymbolId symbol;      /* that leads here; NO_SYMBOL for state 0 */
    StateId origin;       /* the state of Machine.lalr with the same kernel */
    bool is_copy;         /* made by splitting: an earlier state has the same origin */
    const ItemId *kernel; /* sorted */
    const Word *const *kernel_contexts; /* one for each kernel item */
    /* Both sorted by symbol. Shifts that lost a decision are still here. States with equal shifts
     * may share one array, so work on a row can be cached by its address. */
    const Transition *shifts, *gotos;
    const Word *const *goto_contexts; /* what can follow each goto's nonterminal here */
    const Reduction *reductions;      /* sorted by rule; none in the final state */
    const Decision *decisions;        /* sorted by token */
    int kernel_count, shift_count, goto_count, reduction_count, decision_count;
} State;

/* What unit elimination made a state from. */
typedef struct {
    const StateId *members; /* states of Machine.plain; the first gives `symbol` and `origin` */
    int member_count;
    RuleId default_rule; /* the members' own default, which keeps error recovery as it was */
} Combination;

typedef struct Machine {
    const Grammar *grammar; /* borrowed */
    Algorithm algorithm;
    ContextKind context_kind; /* exact, whatever the algorithm, once LR(k) has been applied */
    int lookahead;            /* the most tokens that any decision reads */
    State *states;
    /* States from `state_count` up to `total_count` are reached only through shifts that lost.
     * Tables and reports leave them out; they stay because they contribute to contexts. */
    int state_count, total_count;
    StateId final_state;             /* after $end: entering it accepts */
    int shift_reduce, reduce_reduce; /* conflicts, as the grammar's tool counts them */
    /* The LALR(1) machine of the grammar, owned by this one. An LALR(1) machine points to itself.
     */
    struct Machine *lalr;
    /* After unit elimination: the machine before it, which then owns `lalr`, and each state's
     * makeup; else NULL. A kernel is then the union of the members', and a transition may skip
     * ahead to a state of another `symbol`. */
    struct Machine *plain;
    const Combination *combinations;
    Arena arena;
} Machine;

void machine_free(Machine *machine);

/* The index of the symbol's transition in `transitions`, or -1. */
int transitions_find(const Transition *transitions, int count, SymbolId symbol);

/* Where a symbol leads, even if the shift lost; NO_STATE if nowhere. */
StateId machine_successor(const Machine *machine, StateId state, SymbolId symbol);

/* The action taken on one token of lookahead, without default reductions. */
Action machine_action(const Machine *machine, StateId state, SymbolId token);

/* The same, for a caller that has found no Decision there. */
Action machine_uncontested_action(const Machine *machine, StateId state, SymbolId token);

/* NULL if the token has at most one possible action. */
const Decision *machine_decision(const Machine *machine, StateId state, SymbolId token);

/* The context of a kernel or closure item of the state. */
const Word *machine_context(const Machine *machine, StateId state, ItemId item);

/* Replaces `items` by the state's kernel, followed by the rest of its closure in order of rule. */
void machine_closure(const Machine *machine, StateId state, IntVector *items);

/* The item that starts the machine is the only kernel item with its dot at the start. */
static inline bool item_is_kernel(const Grammar *grammar, ItemId item) {
    return item == 0 || grammar->items[item - 1].next != NO_SYMBOL;
}

/* Pager's term: the state cannot choose its action without looking at a token. */
static inline bool state_is_inadequate(const State *state) {
    return state->reduction_count > 1 || (state->reduction_count == 1 && state->shift_count > 0);
}

bool state_has_conflict(const State *state);

/* Whether splitting made this state; the first state of each kernel keeps its LALR(1) identity. */
static inline bool machine_is_copy(const Machine *machine, StateId state) {
    return machine->states[state].is_copy;
}

static inline bool action_equal(Action a, Action b) {
    return a.kind == b.kind && a.target == b.target;
}

/* Equal, but for the states that shifts lead to: for actions of different machines. */
static inline bool action_alike(Action a, Action b) {
    return a.kind == b.kind && (a.kind == ACTION_SHIFT || a.target == b.target);
}

#endif
