#include "core/derive/engine/probe.h"

#include "core/lr/deferred.h"

/* One way that the parser may go. */
typedef struct {
    Track track;
    int shifted;   /* how many of the probe's tokens */
    Action chosen; /* what to do first; ACTION_NONE leaves it to the tables */
} Attempt;

typedef struct {
    Engine *engine;
    Upcoming upcoming;
    int wanted; /* how many tokens to shift */
    int steps_left;
    VECTOR(Attempt) waiting;
} Probe;

/* Nested nullable rules can make finite runs of reductions exponentially long. */
enum { PROBE_STEPS = 1 << 20, PROBE_STEPS_PER_ENTRY = 8 };

/* Starts an attempt for each action that the open part of a decision can lead to, but its own. */
static void fork_branches(Probe *probe, Attempt fork, const LookaheadNode *open) {
    LookaheadNodes nodes = lookahead_nodes(open);
    const int first = probe->waiting.count;
    for (int node = 0; node < nodes.count; node++) {
        fork.chosen = nodes.items[node]->action;
        bool is_new = fork.chosen.kind != ACTION_NONE && !action_equal(fork.chosen, open->action);
        for (int i = first; i < probe->waiting.count; i++)
            is_new = is_new && !action_equal(fork.chosen, probe->waiting.items[i].chosen);
        if (is_new)
            VECTOR_PUSH(&probe->waiting, fork);
    }
    VECTOR_FREE(&nodes);
}

static bool attempt_succeeds(Probe *probe, Attempt attempt) {
    for (Action action = attempt.chosen; probe->steps_left-- > 0; action.kind = ACTION_NONE) {
        const Upcoming upcoming = upcoming_after(probe->upcoming, attempt.shifted);
        if (action.kind == ACTION_NONE) {
            const Choice choice = engine_choose(probe->engine, attempt.track.stack, &upcoming);
            if (choice.open)
                fork_branches(probe, attempt, choice.open);
            action = choice.action;
        }
        if (action.kind == ACTION_SHIFT && ++attempt.shifted == probe->wanted)
            return true;
        if (engine_take(probe->engine, &attempt.track, action, upcoming.next.subtoken) !=
            TRACK_GOES_ON)
            return false;
    }
    return false;
}

/* Frees the engine. */
static bool probe_run(Engine *engine, StackId stack, Upcoming upcoming, int wanted) {
    Probe probe = {engine,
                   upcoming,
                   wanted,
                   PROBE_STEPS + PROBE_STEPS_PER_ENTRY * engine_top(engine, stack).depth,
                   {0}};
    bool succeeds = attempt_succeeds(&probe, (Attempt){.track.stack = stack});
    while (!succeeds && probe.waiting.count > 0)
        succeeds = attempt_succeeds(&probe, VECTOR_POP(&probe.waiting));
    VECTOR_FREE(&probe.waiting);
    engine_free(engine);
    return succeeds;
}

bool probe_shifts(const Engine *engine, StackId stack, Upcoming upcoming, int count) {
    Engine scratch = engine_borrow(engine);
    return probe_run(&scratch, stack, upcoming, count);
}

bool probe_resumes(const Engine *engine, StackId stack, Terminal token) {
    const Action action =
        machine_action(engine->machine, engine_top(engine, stack).state, SYMBOL_ERROR);
    Engine scratch = engine_borrow(engine);
    return action.kind == ACTION_SHIFT &&
           probe_run(&scratch, engine_push(&scratch, stack, action.target, NO_SUBTOKEN),
                     upcoming_alone(token), 1);
}
