#include "core/splits/story.h"

#include "core/explain/findings.h"

static StackTop top_of(const IntVector *path) {
    return (StackTop){path->items, path->count};
}

/* No input goes on by an error, so such a way shows one that %nonassoc forbids. */
static Way find_way(Sampler *sampler, StackTop top, SymbolId token, Action action) {
    const Machine *machine = sampler->machine;
    const StateId origin = machine->states[top.states[top.count - 1]].origin;
    const bool is_as_lalr = action_alike(action, machine_action(machine->lalr, origin, token));
    Way way = way_find(sampler, top, token,
                       action.kind == ACTION_FORBID ? (Action){ACTION_SHIFT, 0} : action,
                       is_as_lalr ? NULL : machine->lalr);
    way.action = action;
    return way;
}

static void tell_split(Story *story) {
    const Machine *machine = story->machine;
    Sampler *sampler = sampler_open(machine);
    story->kind = STORY_SPLIT;
    story->token = story->parting.token;
    story->token_count = story->parting.token_count;
    for (int side = 0; side < 2; side++) {
        const IntVector *path = &story->parting.paths[side];
        story->ways[side] = find_way(sampler, top_of(path), story->token,
                                     machine_action(machine, VECTOR_LAST(path), story->token));
    }
    sampler_free(sampler);
}

/* Of all the copies' decisions, the first conflict, or the first that is none. */
static const Decision *find_decision(const Machine *machine, const IntVector *copies,
                                     SymbolId token, bool is_conflict, StateId *where) {
    for (int i = 0; i < copies->count; i++) {
        const State *state = &machine->states[copies->items[i]];
        for (int d = 0; d < state->decision_count; d++)
            if (state->decisions[d].is_conflict == is_conflict &&
                (token == NO_SYMBOL || state->decisions[d].token == token)) {
                *where = copies->items[i];
                return &state->decisions[d];
            }
    }
    return NULL;
}

static bool fare_alike(const Decision *a, const Decision *b) {
    bool is_alike = a->contender_count == b->contender_count && a->is_conflict == b->is_conflict &&
                    action_alike(a->winner, b->winner);
    for (int i = 0; is_alike && i < a->contender_count; i++)
        is_alike = action_alike(a->contenders[i].action, b->contenders[i].action);
    return is_alike;
}

static void choose_decision(Story *story, StateId state, const Decision *decision) {
    const State *home = &story->machine->states[state];
    story->token = decision->token;
    for (int i = 0; i < home->decision_count; i++)
        story->token_count += fare_alike(&home->decisions[i], decision);
}

/* A shift goes on from any input, so the search starts from a reduction. Of two reductions, either
 * may have inputs that the other lacks. */
static void tell_conflict(Story *story, StateId state, const Decision *decision) {
    enum { ROUNDS = 6 };
    story->kind = STORY_STAYS;
    choose_decision(story, state, decision);
    Action actions[2] = {decision->winner};
    for (int i = decision->contender_count - 1; i >= 0; i--)
        if (decision->contenders[i].fate == FATE_LOST_BY_DEFAULT)
            actions[1] = decision->contenders[i].action;
    Sampler *sampler = sampler_open(story->machine);
    for (int round = 0; round < ROUNDS && !story->is_one_way; round++) {
        const int first = actions[0].kind == ACTION_SHIFT ? 1 : round % 2;
        Way *ways = story->ways;
        way_free(&ways[0]);
        way_free(&ways[1]);
        ways[first] = way_find(sampler, (StackTop){&state, 1}, story->token, actions[first], NULL);
        ways[!first] = way_fork(sampler, &ways[first], story->token, actions[!first]);
        story->is_one_way = way_has_input(&ways[!first]);
        if (!story->is_one_way)
            ways[!first] =
                way_find(sampler, (StackTop){&state, 1}, story->token, actions[!first], NULL);
    }
    sampler_free(sampler);
}

static void tell_precedence(Story *story, StateId state, const Decision *decision) {
    story->kind = STORY_SETTLED;
    choose_decision(story, state, decision);
    /* The input is one for which there is a choice, so one in which a reduction is possible. */
    const Action reduction = decision->winner.kind == ACTION_REDUCE
                                 ? decision->winner
                                 : decision->contenders[decision->contender_count - 1].action;
    Sampler *sampler = sampler_open(story->machine);
    story->ways[0] = way_find(sampler, (StackTop){&state, 1}, story->token, reduction, NULL);
    story->ways[0].action = decision->winner;
    sampler_free(sampler);
}

/* Returns whether some copy acts otherwise than LALR(1), though no other copy disagrees with it. */
static bool tell_closed_ways(Story *story, const IntVector *copies, SymbolId token) {
    const Machine *machine = story->machine;
    for (int i = 0; i < copies->count; i++) {
        const StateId state = copies->items[i];
        const State *merged = &machine->lalr->states[machine->states[state].origin];
        for (const Decision *decision = merged->decisions;
             decision && decision < merged->decisions + merged->decision_count; decision++) {
            const Action action = machine_action(machine, state, decision->token);
            if ((token != NO_SYMBOL && decision->token != token) || action.kind == ACTION_NONE ||
                action_alike(action, decision->winner))
                continue;
            Sampler *sampler = sampler_open(machine);
            story->kind = STORY_CLOSED;
            story->token = decision->token;
            story->ways[0] = find_way(sampler, (StackTop){&state, 1}, story->token, action);
            sampler_free(sampler);
            return true;
        }
    }
    return false;
}

/* A copy that never meets the token agrees with both of two that differ on it. */
static Parting find_parting(const Machine *machine, const IntVector *copies, PartingWish wish) {
    enum { MOST_TRIED = 8 };
    Parting parting = {.token = NO_SYMBOL, .is_exhaustive = true};
    bool is_exhaustive = copies->count <= MOST_TRIED + 1;
    for (int i = 0; i < int_min(copies->count - 1, MOST_TRIED) && parting.token == NO_SYMBOL; i++) {
        parting = parting_find(machine, copies->items[i], wish);
        is_exhaustive &= parting.is_exhaustive;
    }
    parting.is_exhaustive = is_exhaustive;
    return parting;
}

static int cause_of(const Machine *lr1, StateId state, SymbolId token) {
    Findings *findings = findings_list(lr1);
    const Finding *finding = findings_find(findings, lr1->states[state].origin, token);
    const int cause = finding ? finding->cause : -1;
    findings_free(findings);
    return cause;
}

static bool is_lane_table(const Machine *machine) {
    return machine->algorithm == ALGORITHM_LANE_TABLE && machine->lookahead <= 1;
}

/* `copies` are those in story->machine, the one to tell of first. */
static void tell(Story *story, const IntVector *copies, SymbolId token) {
    const Machine *machine = story->machine;
    StateId state = NO_STATE;
    const Decision *conflict =
        is_lane_table(machine) ? find_decision(machine, copies, token, true, &state) : NULL;
    /* Beside a split, a conflict on the split's own token is the one that needs explaining. */
    const Decision *own = conflict && story->parting.token != NO_SYMBOL
                              ? find_decision(machine, copies, story->parting.token, true, &state)
                              : NULL;
    conflict = own ? own : conflict;
    if (conflict) {
        story->staying = conflict->token;
        story->cause = cause_of(machine, state, conflict->token);
    }
    const Decision *settled =
        conflict ? NULL : find_decision(machine, copies, token, false, &state);
    if (story->parting.token != NO_SYMBOL)
        tell_split(story);
    else if (conflict)
        tell_conflict(story, state, conflict);
    else if (!tell_closed_ways(story, copies, token) && settled)
        tell_precedence(story, state, settled);
    else if (story->kind != STORY_CLOSED &&
             state_is_inadequate(&story->chosen->states[story->asked]))
        story->kind = STORY_DECIDED;
}

/* Another construction may lack a split that matters, or have a conflict that LR(1) lacks. */
static bool turn_to_lane_table(Story *story, const BuildOptions *options, IntVector *copies,
                               PartingWish wish, Buffer *problem) {
    const BuildOptions plain = {.algorithm = ALGORITHM_LANE_TABLE,
                                .state_limit = options->state_limit,
                                .budget = options->budget};
    story->machine = story->own_machine = machine_build(story->chosen->grammar, &plain, problem);
    if (!story->machine)
        return false;
    copies_of(story->machine, story->chosen->states[story->asked].origin, copies);
    story->parting = find_parting(story->machine, copies, wish);
    return true;
}

Story *story_find(const Machine *machine, const BuildOptions *options, StateId state,
                  PartingWish wish, Buffer *problem) {
    const bool is_renumbered = machine->plain != NULL;
    if (is_renumbered) {
        state = machine->combinations[state].members[0];
        machine = machine->plain;
    }
    IntVector copies = {0};
    copies_of(machine, machine->states[state].origin, &copies);
    const int place = ints_find(copies.items, copies.count, state);
    if (place > 0) {
        copies.items[place] = copies.items[0];
        copies.items[0] = state;
    }
    Story *story = NEW(Story, 1);
    *story = (Story){.kind = STORY_ONE_ACTION,
                     .chosen = machine,
                     .asked = state,
                     .is_renumbered = is_renumbered,
                     .copy_count = copies.count,
                     .machine = machine,
                     .parting = find_parting(machine, &copies, wish),
                     .token = wish.token,
                     .staying = NO_SYMBOL,
                     .cause = -1};
    const bool parts = story->parting.token != NO_SYMBOL;
    story->copies_are_idle =
        copies.count > 1 && !parts && story->parting.is_exhaustive && wish.token == NO_SYMBOL;
    if (parts || is_lane_table(machine) ||
        turn_to_lane_table(story, options, &copies, wish, problem)) {
        tell(story, &copies, wish.token);
    } else {
        story_free(story);
        story = NULL;
    }
    VECTOR_FREE(&copies);
    return story;
}

void story_free(Story *story) {
    if (!story)
        return;
    parting_free(&story->parting);
    way_free(&story->ways[0]);
    way_free(&story->ways[1]);
    machine_free(story->own_machine);
    free(story);
}
