/* Edits of a grammar's text that remove a conflict. Each is tried by reading and building the
 * edited copy, and is offered only if the conflict goes and no other comes. */
#ifndef LANETRACE_FIX_FIX_H
#define LANETRACE_FIX_FIX_H

#include "core/explain/losses/losses.h"
#include "core/lr/build.h"

typedef enum {
    FIX_ALGORITHM,  /* switch to LR(1) */
    FIX_RULES,      /* rewrite rules, by transforms that keep the language */
    FIX_LOOKAHEAD,  /* switch to LR(k) */
    FIX_PRECEDENCE, /* declare levels, an associativity or %prec */
    FIX_LANGUAGE,   /* rewrite rules, by transforms that need not keep the language */
    FIX_SCANNER,    /* give one reading a new token; always advice, and without consequences */
    FIX_KIND_COUNT
} FixKind;

typedef struct {
    Location location; /* what it replaces */
    const char *text;
} Edit;

/* Each has the original grammar's tokens, and ends in $end. */
typedef struct {
    const IntVector *items;
    int count;
} SentenceList;

/* What a fix does to the parser in use. Unless it is proved the same, the lists hold what a search
 * of `sample_count` sentences found. */
typedef struct {
    bool is_proved_same;
    int sample_count;
    SentenceList lost;        /* accepted now, and rejected then */
    bool loses_by_nonassoc;   /* and only so */
    SentenceList restored;    /* lost now, and accepted then */
    SentenceList gained;      /* derived only by the new rules */
    SentenceList regrouped;   /* accepted now and then, with different trees */
    IntVector still_rejected; /* a lost sentence that stays so; or empty */
    bool gives_it_up;         /* the new rules do not derive that one */
    bool hides_loss;          /* that one is lost to a conflict now, and to precedence then */
    /* The above is about Bison's parser if ltyacc's differs from it, before or after the edit. */
    bool has_two_parsers;
    SentenceList lost_by_lr1;
    /* Of the user's inputs, how many it makes the parser reject and group otherwise, and the first.
     */
    int input_count, inputs_lost, inputs_regrouped;
    const char *first_lost, *first_regrouped;
} Consequences;

/* Whether a sentence was seen that keeps the fix from being safe. */
static inline bool consequences_are_harmful(const Consequences *found) {
    return found->hides_loss ||
           found->lost.count + found->gained.count + found->regrouped.count > 0;
}

typedef struct {
    FixKind kind;
    bool copies_conflicts; /* by splitting their states, or by copying their rules */
    bool uses_levels;      /* it lets the declared precedence settle the conflict */
    bool changes_actions;  /* some input gets another reading, and so runs other actions */
    bool drops_reading;    /* it writes out two readings of some input, and keeps the parser's */
    bool is_usual;         /* it has operators group as they do in most languages, at no cost */
    bool is_harmful;       /* it does the opposite, or takes away an action that runs */
    bool is_safe; /* no program can tell it from the original, and it leaves nothing to judge */
    const char *title;  /* "Declare %left '+'" */
    const char *effect; /* in sentences: the reading it chooses, or that the language stays */
    /* NULL if it can be applied; else why it is advice only, such as a $n that would break. */
    const char *obstacle;
    const char *concerns; /* a line for each thing that keeps it from being safe; or NULL */
    const char
        *groupings; /* for each operator a line: how it groups now, a tab, and how then; or NULL */
    const IntVector *scripts; /* as in ActionMap; NULL for a change of construction */
    IntVector origins;        /* by new rule, the one that it stands for; empty likewise */
    const Edit *edits;        /* in order, and apart; none if only the options change */
    int edit_count;
    Algorithm algorithm; /* the options to build with afterwards */
    int lookahead;
    StateId state; /* of the LALR(1) machine: with `token`, the conflict that it is for */
    SymbolId token;
    int conflicts_removed; /* pairs of an LALR(1) state and a token, that one included */
    IntVector witness;     /* a sentence that it may lose, met in the search for it; or empty */
    Consequences consequences;
} Fix;

typedef struct {
    const Machine *machine;
    VECTOR(Fix) list;
    int tried;         /* candidates that were built */
    int rehearsed;     /* and those that were built only for a part of the grammar */
    bool is_lalr_only; /* the machine in use is already free of the conflict */
    bool has_several_conflicts;
    Arena arena;
} Fixes;

typedef struct {
    const Machine *machine;
    BuildOptions
        options; /* that it was built with; their budget gets the progress and can cancel */
    const Losses *losses; /* of machine_foremost, at an effort of 1 */
    int cause;
    bool wants_safe; /* only routine edits, and no consequences of what is known to be unsafe */
    const struct UserInputs *inputs; /* or NULL. They have no bearing on the order of the fixes */
} FixRequest;

static inline bool cause_is_harmless(const FixRequest *request) {
    return request->losses->cause_costs[request->cause].effect == EFFECT_HARMLESS;
}

/* The best first. After a cancellation the list holds what was found so far. The machine must
 * outlive the result. */
Fixes *fixes_for_cause(const FixRequest *request);

/* A cause of the request's machine. In a mending, the request's losses and its own cause may be
 * those of an earlier text: see lineage.h. */
typedef struct {
    const Findings *findings;
    int cause;
    const Finding *losing; /* as cause_losing_finding gives it */
} PresentCause;

struct Sampler;

/* For a mending: fixes among which the best safe one is, unsorted and without their consequences.
 * The sampler is of the LALR(1) machine. */
Fixes *fixes_unjudged(const FixRequest *request, PresentCause present, struct Sampler *sampler);

typedef enum { REWRITE_NOTHING, REWRITE_KEEPING_LANGUAGE, REWRITE_ANYTHING } RewriteScope;

/* One conflict of machine->lalr, or one silent change. */
typedef struct {
    StateId state;
    SymbolId token;
    RewriteScope scope;
    /* Its cause, all of which a rewrite tries to remove; or both NULL. */
    const Findings *findings;
    const Cause *cause;
    bool skips_precedence;
    /* For a mending, which skips work on fixes that it would not choose; else NULL. */
    struct Sampler *sampler;
} FixTarget;

/* The step of that for one target. It leaves the fixes unsorted and without their consequences. */
Fixes *fixes_find(const Machine *machine, const BuildOptions *options, FixTarget target);
void fixes_free(Fixes *fixes);

/* Appends the whole edited text, in the form of Source.text: save it through source_encode. */
void fix_apply(const Fix *fix, const Source *source, Buffer *out);

#endif
