#include "core/run/probe.h"

#include "core/derive/loop.h"
#include "core/derive/table_parse.h"

#include <assert.h>

/* One way that the parser may go. */
typedef struct {
    ScratchStack stack;
    int shifted;   /* how many of the probe's tokens */
    Action chosen; /* what to do first; ACTION_NONE leaves it to the tables */
    LoopGuard guard;
} Attempt;

typedef struct {
    Upcoming upcoming;
    int wanted; /* how many tokens to shift */
    int steps_left;
    VECTOR(Attempt) waiting;
} Probe;

/* Nested nullable rules can make finite runs of reductions exponentially long. */
enum { PROBE_STEPS = 1 << 20, PROBE_STEPS_PER_CELL = 8 };

static Upcoming after_shifting(Upcoming upcoming, int count) {
    if (count == 0)
        return upcoming;
    assert(upcoming.rest && count <= upcoming.rest_count);
    const InputToken *next = &upcoming.rest[count - 1];
    return (Upcoming){next->token, next->subtoken, next + 1, upcoming.rest_count - count};
}

static void fork_attempt(Probe *probe, const Attempt *from, Action action) {
    Attempt fork = {{from->stack.run, from->stack.base, {0}}, from->shifted, action, from->guard};
    for (int i = 0; i < from->stack.above.count; i++)
        VECTOR_PUSH(&fork.stack.above, from->stack.above.items[i]);
    probe->steps_left -= fork.stack.above.count;
    VECTOR_PUSH(&probe->waiting, fork);
}

/* Starts an attempt for each action that the open part of a decision can lead to, but its own. */
static void fork_branches(Probe *probe, const Attempt *from, const LookaheadNode *open) {
    VECTOR(const LookaheadNode *) nodes = {0};
    int first = probe->waiting.count;
    VECTOR_PUSH(&nodes, open);
    while (nodes.count > 0) {
        const LookaheadNode *node = VECTOR_POP(&nodes);
        bool is_new = node->action.kind != ACTION_NONE && !action_equal(node->action, open->action);
        for (int i = first; i < probe->waiting.count; i++)
            is_new = is_new && !action_equal(node->action, probe->waiting.items[i].chosen);
        if (is_new)
            fork_attempt(probe, from, node->action);
        for (int i = 0; i < node->branch_count; i++)
            VECTOR_PUSH(&nodes, &node->branches[i]);
    }
    VECTOR_FREE(&nodes);
}

static Action next_action(Probe *probe, Attempt *attempt, Upcoming upcoming) {
    Action action = attempt->chosen;
    attempt->chosen.kind = ACTION_NONE;
    if (action.kind != ACTION_NONE)
        return action;
    Choice choice = choose_action(&attempt->stack, upcoming);
    if (choice.open)
        fork_branches(probe, attempt, choice.open);
    return choice.action;
}

static bool attempt_succeeds(Probe *probe, Attempt *attempt) {
    ScratchStack *stack = &attempt->stack;
    while (probe->steps_left-- > 0) {
        Upcoming upcoming = after_shifting(probe->upcoming, attempt->shifted);
        Action action = next_action(probe, attempt, upcoming);
        if (action.kind == ACTION_SHIFT) {
            if (++attempt->shifted == probe->wanted)
                return true;
            VECTOR_PUSH(&stack->above, (ScratchCell){action.target, upcoming.subtoken});
            attempt->guard = (LoopGuard){0};
        } else if (action.kind != ACTION_REDUCE || !scratch_reduce(stack, action.target) ||
                   loop_guard_trips(&attempt->guard, scratch_depth(stack),
                                    scratch_cell(stack, 1).state, scratch_cell(stack, 0).state)) {
            return false;
        }
    }
    return false;
}

/* Takes over the stack. */
static bool probe_run(ScratchStack stack, Upcoming upcoming, int wanted) {
    Probe probe = {
        upcoming, wanted, PROBE_STEPS + PROBE_STEPS_PER_CELL * scratch_depth(&stack), {0}};
    Attempt attempt = {.stack = stack};
    bool succeeded = false;
    for (;;) {
        succeeded = succeeded || attempt_succeeds(&probe, &attempt);
        VECTOR_FREE(&attempt.stack.above);
        if (probe.waiting.count == 0)
            break;
        attempt = VECTOR_POP(&probe.waiting);
    }
    VECTOR_FREE(&probe.waiting);
    return succeeded;
}

bool probe_shifts(const Run *run, int top, Upcoming upcoming) {
    return probe_run((ScratchStack){run, top, {0}}, upcoming, 1);
}

bool probe_resumes(const Run *run, int top, Terminal token) {
    Action action = machine_action(run->machine, run->cells.items[top].state, SYMBOL_ERROR);
    if (action.kind != ACTION_SHIFT)
        return false;
    ScratchStack stack = {run, top, {0}};
    VECTOR_PUSH(&stack.above, (ScratchCell){action.target, NO_SUBTOKEN});
    return probe_run(stack, upcoming_alone(token), 1);
}

/* The first step that can have seen the step's lookahead. With LR(k) that may be some shifts back.
 * `shifted` gets the tokens shifted since then, the latest first. */
static int first_to_see(const Run *run, int step, Input *shifted) {
    for (; step > 0; step--) {
        const RunStep *before = &run->steps.items[step - 1];
        if (before->kind == STEP_SHIFT && shifted->count + 1 < run->machine->lookahead) {
            Upcoming token = upcoming_at(run, before->position, before->token);
            VECTOR_PUSH(shifted, (InputToken){.token = token.token, .subtoken = token.subtoken});
        } else if (before->forced || (before->kind != STEP_REDUCE && before->kind != STEP_PEEK &&
                                      before->kind != STEP_ORACLE && before->kind != STEP_ERROK)) {
            break;
        }
    }
    return step;
}

/* Whether the tokens, with `last` in the last place, would all be shifted. */
static bool can_follow(const Run *run, int top, InputToken *tokens, int count, Terminal last) {
    tokens[count - 1] = (InputToken){.token = last.token, .subtoken = last.subtoken};
    Upcoming upcoming = {tokens[0].token, tokens[0].subtoken, tokens + 1, count - 1};
    return probe_run((ScratchStack){run, top, {0}}, upcoming, count);
}

static void expect_as_glr(const Run *run, int step, Terminals *expected) {
    const Grammar *grammar = run->machine->grammar;
    IntVector tokens = {0};
    Word *set = NEW(Word, grammar->set_words);
    run_input_tokens(run, run->steps.items[step].position, &tokens);
    glr_expected(run->machine, &tokens, set);
    bitset_remove(set, SYMBOL_ERROR);
    BITSET_FOR_EACH (token, set, grammar->set_words)
        VECTOR_PUSH(expected, (Terminal){token, NO_SUBTOKEN});
    VECTOR_FREE(&tokens);
    free(set);
}

static bool follows_error(const Run *run, int step) {
    while (--step >= 0)
        if (run->steps.items[step].kind == STEP_ERROR)
            return true;
    return false;
}

void run_expected(const Run *run, int step, Terminals *expected) {
    const Grammar *grammar = run->machine->grammar;
    if (grammar->is_glr && !follows_error(run, step)) {
        expect_as_glr(run, step, expected);
        return;
    }
    Input shifted = {0};
    int top = run->steps.items[first_to_see(run, step, &shifted)].top, count = shifted.count + 1;
    InputToken *tried = NEW(InputToken, count);
    for (int i = 0; shifted.count > 0; i++)
        tried[i] = VECTOR_POP(&shifted);
    for (SymbolId token = 0; token < grammar->token_count; token++) {
        TokenExtension variants = {.first_subtoken = NO_SUBTOKEN, .subtoken_count = 1};
        if (token_is_generic(grammar, token))
            variants = grammar->extensions->tokens[token];
        int first = expected->count;
        for (int i = 0; i < variants.subtoken_count && token != SYMBOL_ERROR; i++) {
            Terminal terminal = {token, variants.first_subtoken + i};
            if (can_follow(run, top, tried, count, terminal))
                VECTOR_PUSH(expected, terminal);
        }
        if (expected->count - first == variants.subtoken_count) {
            expected->count = first;
            VECTOR_PUSH(expected, (Terminal){token, NO_SUBTOKEN});
        }
    }
    free(tried);
    VECTOR_FREE(&shifted);
}
