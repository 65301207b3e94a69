/* The one place where a machine's tables are run. Stacks are persistent: a step gives a new one and
 * leaves the old as it was, so a search can go on from any stack that it has seen. */
#ifndef LANETRACE_DERIVE_ENGINE_ENGINE_H
#define LANETRACE_DERIVE_ENGINE_ENGINE_H

#include "core/derive/engine/loop.h"
#include "core/lr/defaults.h"
#include "core/lr/run_time.h"

#include <assert.h>

typedef int StackId;
enum { NO_STACK = -1 };

typedef struct {
    StateId state;
    SubtokenId subtoken; /* of the symbol that led to it */
    StackId below;
    int depth; /* 0 at the bottom */
} StackEntry;

/* One that has only its machine is ready. */
typedef struct {
    const Machine *machine;
    bool shares_equal_stacks; /* they then have one id */
    bool keeps_one_stack;     /* a push forgets what lay above, so memory follows the depth */
    const StackEntry *lent;   /* by another engine; they have the lowest ids */
    int lent_count;
    VECTOR(StackEntry) entries;
    Interner known;
    StateDefault *defaults; /* by state, as they are asked for */
} Engine;

/* For trying steps on the stacks of an engine that must stay as it is. */
Engine engine_borrow(const Engine *owner);
void engine_free(Engine *engine);

static inline StackEntry engine_top(const Engine *engine, StackId stack) {
    assert(stack >= 0);
    return stack < engine->lent_count ? engine->lent[stack]
                                      : engine->entries.items[stack - engine->lent_count];
}

static inline StackId engine_pop(const Engine *engine, StackId stack, int count) {
    for (; count > 0; count--)
        stack = engine_top(engine, stack).below;
    return stack;
}

/* For engine_push. The steps are inline, since searches take them by the million. */
StackId engine_share(Engine *engine, StackEntry entry);

/* On NO_STACK it starts a stack, whose bottom can be any state. */
static inline StackId engine_push(Engine *engine, StackId below, StateId state,
                                  SubtokenId subtoken) {
    const int depth = below == NO_STACK ? 0 : engine_top(engine, below).depth + 1;
    if (engine->shares_equal_stacks)
        return engine_share(engine, (StackEntry){state, subtoken, below, depth});
    if (engine->keeps_one_stack)
        engine->entries.count = below + 1;
    VECTOR_PUSH(&engine->entries, (StackEntry){state, subtoken, below, depth});
    return engine->lent_count + engine->entries.count - 1;
}

/* NO_STACK if the symbol leads nowhere. */
static inline StackId engine_push_symbol(Engine *engine, StackId below, SymbolId symbol) {
    const StateId state =
        machine_successor(engine->machine, engine_top(engine, below).state, symbol);
    return state == NO_STATE ? NO_STACK : engine_push(engine, below, state, NO_SUBTOKEN);
}

/* NO_STACK if the stack is too low, or unit elimination has taken the goto away. */
static inline StackId engine_reduce(Engine *engine, StackId stack, RuleId rule) {
    const Rule *reduced = &engine->machine->grammar->rules[rule];
    if (reduced->length > engine_top(engine, stack).depth)
        return NO_STACK;
    return engine_push_symbol(engine, engine_pop(engine, stack, reduced->length), reduced->lhs);
}

/* The input from the lookahead on. */
typedef struct {
    Terminal next;
    /* Gives NO_SYMBOL where the input is not known. NULL if only `next` is. */
    Terminal (*read)(const void *input, int position);
    const void *input;
    int position; /* of `next` */
} Upcoming;

static inline Upcoming upcoming_alone(Terminal terminal) {
    return (Upcoming){.next = terminal};
}

Upcoming upcoming_after(Upcoming upcoming, int count);

/* Reads an IntVector of tokens, after which comes $end. */
Terminal upcoming_of_ints(const void *tokens, int position);

typedef struct {
    Action action;             /* without default reductions */
    SymbolId token;            /* that the lookahead is taken for: itself, or its %fallback */
    const Decision *decision;  /* NULL if there is at most one action */
    int peeked;                /* how many tokens after the lookahead it depends on */
    const LookaheadNode *open; /* if the input ran out, what is left of the decision; else NULL */
    Ruling ruling;             /* of a decision that is made at run time */
} Choice;

/* For engine_choose. */
Choice engine_decide(const Engine *engine, StackId stack, const Upcoming *upcoming);

static inline Choice engine_choose(const Engine *engine, StackId stack, const Upcoming *upcoming) {
    const Machine *machine = engine->machine;
    const StateId state = engine_top(engine, stack).state;
    const SymbolId token = upcoming->next.token;
    if (machine->grammar->has_fallbacks ||
        (machine->states[state].decision_count > 0 && machine_decision(machine, state, token)))
        return engine_decide(engine, stack, upcoming);
    return (Choice){.action = machine_uncontested_action(machine, state, token), .token = token};
}

/* What a generated parser does in addition. */
bool engine_reads_token(Engine *engine, StackId stack);
Action engine_or_default(Engine *engine, StackId stack, Action action);

/* A parser under way. */
typedef struct {
    StackId stack;
    LoopGuard guard;
} Track;

/* To be asked after each reduction. */
static inline bool track_loops(const Engine *engine, Track *track) {
    const StackEntry top = engine_top(engine, track->stack);
    return loop_guard_trips(&track->guard, top.depth, engine_top(engine, top.below).state,
                            top.state);
}

typedef enum { TRACK_GOES_ON, TRACK_STOPS, TRACK_LOOPS } TrackOutcome;

/* Any action but a shift or a possible reduction stops the track, and leaves it as it is. */
static inline TrackOutcome engine_take(Engine *engine, Track *track, Action action,
                                       SubtokenId subtoken) {
    if (action.kind == ACTION_SHIFT) {
        *track = (Track){.stack = engine_push(engine, track->stack, action.target, subtoken)};
        return TRACK_GOES_ON;
    }
    const StackId stack = action.kind == ACTION_REDUCE
                              ? engine_reduce(engine, track->stack, action.target)
                              : NO_STACK;
    if (stack == NO_STACK)
        return TRACK_STOPS;
    track->stack = stack;
    return track_loops(engine, track) ? TRACK_LOOPS : TRACK_GOES_ON;
}

/* The stack once the lookahead is shifted; NO_STACK if it never is. */
StackId engine_shift(Engine *engine, StackId stack, const Upcoming *upcoming);

#endif
