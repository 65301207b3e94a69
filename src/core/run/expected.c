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
