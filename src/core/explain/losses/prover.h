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
    NEED_PHRASES, /* {old states, turned states, symbol}: the next, for any two of them */
    NEED_PHRASE /* {old state, turned state, symbol}: so is all that differs in parsing it there */
} NeedKind;

typedef struct {
    NeedKind kind;
    int operands[3];
} Need;

/* A symbol after the conflict, and the states in which the original derivation comes to it. */
typedef struct {
    SymbolId symbol;
    SetId at;
} Awaited;

/* The phrase of an Ancestor, as the symbols on the stack and those still to come. */
typedef struct {
    Ancestor *ancestor;
    const SymbolId *before;
    const Awaited *after;
    int before_count, after_count;
    bool is_at_conflict; /* the stack ends there, so the next action has to be the winner */
} Phrase;

typedef struct {
    Sampler *sampler;
    Ancestry *ancestry;
    const Machine *machine;
    const Grammar *grammar;
    long steps;

    Suspect suspect; /* that is being turned */
    Action winner;
    VECTOR(Need) needs; /* of the proof so far */

    /* For phrase_rederive. */
    Interner questions;
    Engine engine;
    IntVector answers, answer_moves, stack_visits, key;
    int visit;
} Prover;

static inline void prover_need(Prover *prover, NeedKind kind, int a, int b, int c) {
    VECTOR_PUSH(&prover->needs, (Need){kind, {a, b, c}});
}

/* Whether the phrase has a derivation that leaves its stack as it is. Adds that one's needs. */
bool phrase_rederive(Prover *prover, const Phrase *phrase);

/* Whether each derivation that takes `prover->suspect` can be turned. Adds their needs. */
bool suspect_turns(Prover *prover);

#endif
