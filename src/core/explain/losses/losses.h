/* What a parser's conflicts and precedence cost. A sentence is lost if the rules derive it and the
 * parser rejects it. The result never changes once it is returned. */
#ifndef LANETRACE_EXPLAIN_LOSSES_LOSSES_H
#define LANETRACE_EXPLAIN_LOSSES_LOSSES_H

#include "core/derive/departure.h"
#include "core/explain/findings.h"
#include "core/explain/losses/suspect.h"

/* The gravest first. */
typedef enum { EFFECT_LOSES, EFFECT_UNKNOWN, EFFECT_HARMLESS, EFFECT_COUNT } Effect;
typedef enum { LOST_BY_DEFAULT, LOST_BY_PRECEDENCE, LOST_BY_NONASSOC } LossKind;
enum { NO_CAUSE = -1, NO_LOSS = -1 };

/* Why the parser leaves a derivation. */
typedef struct {
    LossKind by;
    int cause; /* an index of Findings.causes, or NO_CAUSE */
    /* Unless by default, the rule whose precedence was compared with the token's. */
    RuleId rule;
} Blame;

typedef struct {
    Postfix derivation;
    Departure departure; /* the parser's point of no return, unless `is_shared` */
    Blame blame;
    int token_count; /* without $end */
    int rejected_at; /* the position of the token at which the parser stops */
    /* Only this conflict stands in the derivation's way, but the parser goes on with another
     * derivation, and loses that at `last`. */
    bool is_shared;
    Departure last;
} LostSentence;

typedef struct {
    StateId state;
    SymbolId token;
} ChoicePlace;

/* The lost sentences of one cause, one precedence declaration, or one state whose conflict LALR(1)
 * lacks. Users count from 1. */
typedef struct {
    const LostSentence *example; /* the shortest */
    int level;                   /* of the declaration to blame, or 0 */
    const ChoicePlace *places;   /* each has a lost sentence of its own; sorted */
    int place_count;
} Loss;

/* What one finding, or one cause, costs. */
typedef struct {
    Effect effect;
    bool is_removed;              /* harmless because the machine does not have it */
    const LostSentence *sentence; /* if it loses */
    /* If unknown only because its proof rests on another choice, that one; else NO_STATE. */
    ChoicePlace obstacle;
} Cost;

typedef struct {
    const Findings *findings; /* borrowed */
    const Machine *machine;   /* the user's, with its unit rules; borrowed */
    /* Those of causes in their order, the others, and last what %nonassoc forbids. */
    VECTOR(Loss) list;
    int unintended_count; /* all but the last kind */
    Cost *finding_costs, *cause_costs;
    int *loss_of_cause; /* an index of `list`, or NO_LOSS */
    int choice_count;   /* states and tokens at which an action is removed */
    int sample_count;   /* sentences that were tried */
    VECTOR(LostSentence) sentences;
    Arena arena;
} Losses;

/* Reads only the list of the findings, so another thread may be explaining them. `effort`
 * multiplies the steps. Returns NULL when cancelled. */
Losses *losses_find(const Findings *findings, const Machine *machine, int effort, Budget *budget);
void losses_free(Losses *losses);

static inline const Cost *finding_cost(const Losses *losses, const Finding *finding) {
    return &losses->finding_costs[finding - losses->findings->list];
}

/* For a departure of `machine` on the tokens. */
Blame blame_departure(const Findings *findings, const Machine *machine, const IntVector *tokens,
                      Departure departure);

const char *effect_name(Effect effect);
const char *loss_kind_name(LossKind kind);

#endif
