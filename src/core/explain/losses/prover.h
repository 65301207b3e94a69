/* What the parts of the proof of harmlessness share. harmless.c gives the argument. */
#ifndef LANETRACE_EXPLAIN_LOSSES_PROVER_H
#define LANETRACE_EXPLAIN_LOSSES_PROVER_H

#include "core/derive/engine/engine.h"
#include "core/derive/sampling/sampler.h"
#include "core/explain/losses/suspect.h"

/* What a turned derivation takes for granted. `rule` is NO_RULE for a shift. */
typedef enum {
    NEED_SUSPECT, /* {state, token, rule}: the suspect is harmless in its turn */
    NEED_ACTION,  /* {states, token or NO_SYMBOL for any, rule}: so is this, wherever it lost */
    NEED_SPINE,   /* {starts, symbol, token}: so is ending the phrases between it and the token */
    NEED_PHRASES, /* {old states, turned states, symbol}: NEED_PHRASE for any two of them */
    NEED_TAILS,   /* the same for NEED_TAIL */
    NEED_TAIL,    /* as NEED_PHRASE, for what left recursion adds to the symbol */
    NEED_PHRASE /* {old state, turned state, symbol}: so is all that differs in parsing it there */
} NeedKind;

/* What the original derivation does on the token that an action of the turned one has ahead. */
typedef struct {
    SetId states; /* it is in one of these; NO_SET if nothing is known */
    RuleId rule;  /* and reduces by this, shifts for NO_RULE, or takes SOME_ACTION */
} Original;
enum { SOME_ACTION = -2 };
#define ANY_ORIGINAL ((Original){NO_SET, SOME_ACTION})

typedef struct {
    NeedKind kind;
    int operands[3];
    Original original; /* of NEED_ACTION and NEED_SPINE */
} Need;

typedef struct {
    Need need;
    Suspect
        excuse; /* the need arises only if the original takes this; else its state is NO_STATE */
} Demand;

/* A symbol after the conflict, and the states in which the original derivation comes to it. */
typedef struct {
    SymbolId symbol;
    SetId at;
    RuleId ends; /* the rule that the original reduces right after it, or SOME_ACTION */
    /* Stands for what left recursion adds to the phrase of `symbol` that has just ended: any text,
     * perhaps none, with which that is again such a phrase. It started in `at`. */
    bool is_tail;
} Awaited;

/* The phrase of an Ancestor, as the symbols on the stack and those still to come. */
typedef struct {
    Ancestor *ancestor;
    const SymbolId *before;
    const Awaited *after;
    int before_count, after_count;
    bool is_at_conflict;   /* the stack ends there, so the next action has to be the winner */
    const Awaited *passed; /* the symbol before `after`, if that is known */
} Phrase;

typedef struct {
    Sampler *sampler;
    Ancestry *ancestry;
    const Machine *machine;
    const Grammar *grammar;
    long steps;

    Suspect suspect; /* that is being turned */
    Action winner;
    VECTOR(Demand) needs; /* of the proof so far */
    enum { LOOPS_UNTRIED, LOOPS_NEVER, LOOPS_PERHAPS } loops;

    /* For phrase_rederive. */
    Interner questions;
    Engine engine;
    IntVector answers, answer_moves, stack_visits, key;
    int visit;
} Prover;

static inline void prover_need_beside(Prover *prover, Original original, NeedKind kind, int a,
                                      int b, int c) {
    VECTOR_PUSH(&prover->needs, (Demand){{kind, {a, b, c}, original}, {.state = NO_STATE}});
}

static inline void prover_need(Prover *prover, NeedKind kind, int a, int b, int c) {
    prover_need_beside(prover, ANY_ORIGINAL, kind, a, b, c);
}

/* After so many of the symbols that the phrase awaits. */
static inline Original original_after(Prover *prover, const Phrase *phrase, int read) {
    const Awaited *last = read > 0 ? &phrase->after[read - 1] : phrase->passed;
    return last ? (Original){set_after(prover->ancestry->sets, last->at, last->symbol), last->ends}
                : ANY_ORIGINAL;
}

/* Whether the phrase has a derivation that leaves its stack as it is. Adds that one's needs. */
bool phrase_rederive(Prover *prover, const Phrase *phrase);

/* Whether each derivation that takes `prover->suspect` can be turned. Adds their needs. */
bool suspect_turns(Prover *prover);

/* Whether the need can be met. Replaces `prover->needs` by what that takes in turn. */
bool need_meet(Prover *prover, Need need);

#endif
