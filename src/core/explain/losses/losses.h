/* What a parser's conflicts and precedence cost. A sentence is lost if the rules derive it and the
 * parser rejects it. The result never changes once it is returned. */
#ifndef LANETRACE_EXPLAIN_LOSSES_LOSSES_H
#define LANETRACE_EXPLAIN_LOSSES_LOSSES_H

#include "core/derive/parsing/departure.h"
#include "core/explain/findings.h"
#include "core/explain/listing.h"
#include "core/explain/losses/suspect.h"
#include "core/lr/build.h"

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
    int made_up; /* tokens at the end, with $end, that complete the user's input and are not of it
                  */
    /* Only this conflict stands in the derivation's way, but the parser goes on with another
     * derivation, and loses that at `last`. */
    bool is_shared;
    Departure last;
    /* A GLR parser follows this derivation and another, which part at `departure`, and then stops.
     */
    bool is_ambiguous;
    Tie tie;
    bool is_asked_for; /* see loss_is_asked_for */
    bool is_unscanned; /* a search has found no text that the scanner turns into its tokens */
} LostSentence;

typedef struct {
    StateId state;
    SymbolId token;
} ChoicePlace;

/* The lost sentences of one cause, one precedence declaration, or one state whose conflict LALR(1)
 * lacks. */
typedef struct {
    const LostSentence *example; /* the shortest */
    int level;                   /* of the declaration to blame, or 0 */
    const ChoicePlace *places;   /* each has a lost sentence of its own; sorted */
    int place_count;
    const LostSentence **members; /* those sentences, in no order */
    bool is_lalr_only;            /* among Bison's losses: ltyacc's parser accepts the example */
} Loss;

/* What one finding, or one cause, costs. */
typedef struct {
    Effect effect;
    bool is_removed;              /* harmless because the machine does not have it */
    const LostSentence *sentence; /* if it loses */
    /* If unknown only because its proof rests on another choice, that one; else NO_STATE. */
    ChoicePlace obstacle;
} Cost;

/* An input that Lemon's parser rejects, because it takes a keyword with a %fallback the wrong way.
 */
typedef struct {
    SymbolId keyword;
    bool is_meant_as_name; /* and is taken for the keyword; else the other way round */
    IntVector tokens;      /* the shortest such input */
    int position;          /* of the keyword in it */
    int state_count;       /* in which an input was found */
} Mistaking;

typedef struct Losses {
    const Findings *findings; /* borrowed */
    const Machine *machine;   /* the user's, with its unit rules; borrowed */
    /* The likely faults; what precedence plainly asks for; what %nonassoc forbids. Each with the
     * shortest examples first. */
    VECTOR(Loss) list;
    int fault_count, unintended_count; /* the first kind, and the first two */
    Cost *finding_costs, *cause_costs;
    int *loss_of_cause; /* an index of `list`, or NO_LOSS */
    int suspect_count;
    bool is_none_proved;          /* the parser is shown to accept every sentence */
    int sample_count;             /* sentences that were tried */
    long steps;                   /* that the search and the proofs took */
    VECTOR(Mistaking) mistakings; /* the other way round first, since the rules derive those */
    VECTOR(LostSentence) sentences;
    /* Where Bison's parser differs from `machine`: its losses; else NULL. */
    struct Losses *of_bison;
    bool is_of_bison; /* these are those */
    Listing listing;  /* that holds the findings, unless they are borrowed */
    Arena arena;
} Losses;

/* Reads only the list of the findings, so another thread may be explaining them. `effort`
 * multiplies the steps. Returns NULL when cancelled. */
Losses *losses_find(const Findings *findings, const Machine *machine, int effort, Budget *budget);
void losses_free(Losses *losses);

/* The same with findings of its own. `chosen` was built with the options, and `machine` is that or
 * its machine_foremost. Fails as machine_build does. */
Losses *losses_of_machine(const Machine *chosen, const Machine *machine,
                          const BuildOptions *options, int effort, Buffer *problem);

/* The same with Losses.of_bison. The machine was built with the options, whose budget it takes. */
Losses *losses_find_for_both(const Findings *findings, const Machine *machine,
                             const BuildOptions *options, int effort);

/* Those of machine_foremost. */
static inline const Losses *losses_foremost(const Losses *losses) {
    return losses->of_bison ? losses->of_bison : losses;
}

/* Those of the parser to which the cause, or else the finding, costs more. */
const Losses *losses_worse_for(const Losses *losses, int cause, const Finding *finding);

/* Whether either parser rejects a sentence of the rules, other than by %nonassoc. */
bool losses_are_unintended(const Losses *losses);

static inline const Cost *finding_cost(const Losses *losses, const Finding *finding) {
    return &losses->finding_costs[finding - losses->findings->list];
}

/* The finding at which the cause's example is lost, or NULL. */
static inline const Finding *cause_losing_finding(const Losses *losses, int cause) {
    const LostSentence *sentence = losses->cause_costs[cause].sentence;
    return sentence ? findings_find(losses->findings,
                                    losses->machine->states[sentence->departure.state].origin,
                                    sentence->departure.token)
                    : NULL;
}

/* The rules that lead to the departure, which has the mark, and on to the token that is rejected.
 * Other nonterminals are leaves. */
Tree lost_phrase(const Grammar *grammar, const LostSentence *sentence);

/* Whether precedence does here what its declaration plainly says: it settles how far an operand
 * goes. */
bool loss_is_asked_for(const Machine *machine, const LostSentence *sentence);

/* For a departure of `machine` on the tokens. Without findings it names no cause. */
Blame blame_departure(const Findings *findings, const Machine *machine, const IntVector *tokens,
                      Departure departure);

const char *effect_name(Effect effect);
const char *loss_kind_name(LossKind kind);

#endif
