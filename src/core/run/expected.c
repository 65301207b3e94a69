#include "core/run/expected.h"

#include "core/derive/engine/probe.h"
#include "core/derive/parsing/table_parse.h"

/* The first step that can have seen the step's lookahead. With LR(k) that may be some shifts back.
 * `shifted` gets the tokens shifted since then, the latest first. */
static int first_to_see(const Run *run, int step, Terminals *shifted) {
    for (; step > 0; step--) {
        const RunStep *before = &run->steps.items[step - 1];
        if (before->kind == STEP_SHIFT && shifted->count + 1 < run->machine->lookahead) {
            VECTOR_PUSH(shifted, run_terminal(run, before->position, before->token));
        } else if (before->forced || (before->kind != STEP_REDUCE && before->kind != STEP_PEEK &&
                                      before->kind != STEP_ORACLE && before->kind != STEP_ERROK)) {
            break;
        }
    }
    return step;
}

static Terminal read_terminal(const void *input, int position) {
    const Terminals *tokens = input;
    return position < tokens->count ? tokens->items[position] : (Terminal){NO_SYMBOL, NO_SUBTOKEN};
}

/* Whether the tokens, with `last` in the last place, would all be shifted. */
static bool can_follow(const Run *run, StackId stack, Terminals *tokens, Terminal last) {
    VECTOR_LAST(tokens) = last;
    return probe_shifts(&run->engine, stack, (Upcoming){tokens->items[0], read_terminal, tokens, 0},
                        tokens->count);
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
    Terminals shifted = {0}, tried = {0};
    const StackId top = run->steps.items[first_to_see(run, step, &shifted)].top;
    while (shifted.count > 0)
        VECTOR_PUSH(&tried, VECTOR_POP(&shifted));
    VECTOR_PUSH(&tried, (Terminal){0});
    for (SymbolId token = 0; token < grammar->token_count; token++) {
        TokenExtension variants = {.first_subtoken = NO_SUBTOKEN, .subtoken_count = 1};
        if (token_is_generic(grammar, token))
            variants = grammar->extensions->tokens[token];
        int first = expected->count;
        for (int i = 0; i < variants.subtoken_count && token != SYMBOL_ERROR; i++) {
            Terminal terminal = {token, variants.first_subtoken + i};
            if (can_follow(run, top, &tried, terminal))
                VECTOR_PUSH(expected, terminal);
        }
        if (expected->count - first == variants.subtoken_count) {
            expected->count = first;
            VECTOR_PUSH(expected, (Terminal){token, NO_SUBTOKEN});
        }
    }
    VECTOR_FREE(&tried);
    VECTOR_FREE(&shifted);
}

/* By the kernel of the state that shifts the token. */
static ExpectedGroup job_of(Engine *engine, StackId stack, Terminal terminal) {
    enum { MOST_REDUCTIONS = 100000 };
    const Grammar *grammar = engine->machine->grammar;
    const Upcoming upcoming = upcoming_alone(terminal);
    Track track = {.stack = stack};
    for (int left = MOST_REDUCTIONS; left > 0; left--) {
        const Action action = engine_choose(engine, track.stack, &upcoming).action;
        if (action.kind != ACTION_REDUCE ||
            engine_take(engine, &track, action, NO_SUBTOKEN) != TRACK_GOES_ON)
            break;
    }
    const State *state = &engine->machine->states[engine_top(engine, track.stack).state];
    for (int i = 0; i < state->kernel_count; i++) {
        const SymbolId next = grammar->items[state->kernel[i]].next;
        if (next == NO_SYMBOL || !bitset_has(grammar->symbols[next].first, terminal.token))
            continue;
        if (!grammar_is_token(grammar, next))
            return (ExpectedGroup){.symbol = next};
        if (item_dot(grammar, state->kernel[i]) == 1 && !grammar_is_token(grammar, state->symbol))
            return (ExpectedGroup){.symbol = state->symbol, .goes_on = true};
    }
    return (ExpectedGroup){.symbol = NO_SYMBOL};
}

ExpectedGroups expected_groups(const Engine *engine, StackId stack, const Terminals *expected) {
    enum { FEWEST_IN_GROUP = 4 };
    Engine scratch = engine_borrow(engine);
    ExpectedGroup *jobs = NEW(ExpectedGroup, expected->count);
    int *counts = NEW(int, 2 * engine->machine->grammar->symbol_count);
    for (int i = 0; i < expected->count; i++) {
        scratch.entries.count = 0;
        jobs[i] = job_of(&scratch, stack, expected->items[i]);
        if (jobs[i].symbol != NO_SYMBOL)
            counts[2 * jobs[i].symbol + jobs[i].goes_on]++;
    }
    ExpectedGroups groups = {0};
    for (int i = 0; i < expected->count; i++) {
        int *count =
            jobs[i].symbol == NO_SYMBOL ? &(int){1} : &counts[2 * jobs[i].symbol + jobs[i].goes_on];
        if (*count >= FEWEST_IN_GROUP) {
            VECTOR_PUSH(&groups, (ExpectedGroup){jobs[i].symbol, jobs[i].goes_on, i, *count});
            *count = 0;
        } else if (*count > 0) {
            VECTOR_PUSH(&groups, (ExpectedGroup){NO_SYMBOL, false, i, 1});
        }
    }
    engine_free(&scratch);
    free(jobs);
    free(counts);
    return groups;
}

ExpectedGroups run_expected_groups(const Run *run, int step, const Terminals *expected) {
    while (step > 0 && run->steps.items[step - 1].kind == STEP_REDUCE &&
           !run->steps.items[step - 1].forced)
        step--;
    return expected_groups(&run->engine, run->steps.items[step].top, expected);
}
