#include "core/run/run.h"

void run_free(Run *run) {
    if (!run)
        return;
    VECTOR_FREE(&run->input);
    engine_free(&run->engine);
    VECTOR_FREE(&run->cells);
    VECTOR_FREE(&run->steps);
    arena_free(&run->arena);
    source_free(run->own_source);
    free(run);
}

bool run_accepted(const Run *run) {
    return run->error_count == 0 && VECTOR_LAST(&run->steps).kind == STEP_ACCEPT;
}

static void list_downward(const Run *run, int top, int count, IntVector *cells) {
    cells->count = 0;
    VECTOR_RESERVE(cells, count);
    cells->count = count;
    for (int cell = top; count > 0; cell = run_entry(run, cell).below)
        cells->items[--count] = cell;
}

void run_stack(const Run *run, int top, IntVector *cells) {
    list_downward(run, top, run_entry(run, top).depth, cells);
}

void run_children(const Run *run, int cell, IntVector *cells) {
    const Cell *parent = &run->cells.items[cell];
    int count = parent->rule == NO_RULE ? 0 : run->machine->grammar->rules[parent->rule].length;
    list_downward(run, parent->last_child, count, cells);
}

static Terminal read_input(const void *input, int position) {
    const Run *run = input;
    return position < run->input.count ? run_terminal(run, position, NO_SYMBOL)
                                       : (Terminal){NO_SYMBOL, NO_SUBTOKEN};
}

Upcoming run_upcoming(const Run *run, int position, SymbolId token) {
    return (Upcoming){run_terminal(run, position, token), read_input, run, position};
}

Choice run_choice(const Run *run, int step) {
    const Upcoming upcoming =
        run_upcoming(run, run->steps.items[step].position, run_next_token(run, step));
    return engine_choose(&run->engine, run->steps.items[step].top, &upcoming);
}

Action run_action(const Run *run, int step) {
    const RunStep *taken = &run->steps.items[step];
    if (taken->kind == STEP_SHIFT || taken->kind == STEP_RECOVER)
        return (Action){ACTION_SHIFT, taken->value};
    if (step_has_rule(taken->kind))
        return (Action){ACTION_REDUCE, taken->value};
    return (Action){ACTION_NONE, 0};
}

SymbolId run_next_token(const Run *run, int step) {
    const RunStep *taken = &run->steps.items[step];
    if (taken->token != NO_SYMBOL || taken->position == run->input.count)
        return taken->token;
    return run->input.items[taken->position].token;
}

const Decision *run_decision(const Run *run, int step) {
    const RunStep *taken = &run->steps.items[step];
    bool acts =
        taken->kind == STEP_SHIFT || step_has_rule(taken->kind) || taken->kind == STEP_ERROR;
    /* A state whose one reduction wins every decision does not wait for the token. */
    SymbolId token = run_next_token(run, step);
    if (!acts || taken->recovering || token == NO_SYMBOL)
        return NULL;
    const Decision *decision = machine_decision(run->machine, run_state(run, step), token);
    if (decision && taken->kind == STEP_ERROR && run_choice(run, step).action.kind != ACTION_FORBID)
        return NULL;
    return decision;
}

int run_step_of_cell(const Run *run, int cell) {
    int step = 0;
    while (step + 1 < run->steps.count && run->steps.items[step + 1].top != cell)
        step++;
    return step;
}

int run_fullest_step(const Run *run) {
    int step = run->steps.count - 1;
    if (run->steps.items[step].kind == STEP_ABORT)
        while (step > 0 && run->steps.items[step].recovering)
            step--;
    return step;
}

Terminal run_terminal(const Run *run, int position, SymbolId token) {
    const InputToken *read = &run->input.items[position];
    if (token == NO_SYMBOL || token == read->token)
        return (Terminal){read->token, read->subtoken};
    return token == read->answer.token ? read->answer : (Terminal){token, NO_SUBTOKEN};
}

void run_input_tokens(const Run *run, int count, IntVector *tokens) {
    tokens->count = 0;
    for (const InputToken *token = run->input.items; token < run->input.items + count; token++)
        VECTOR_PUSH(tokens, token->is_replaced ? token->answer.token : token->token);
}

int run_step_of_token(const Run *run, int position) {
    int step = 0;
    for (; step + 1 < run->steps.count; step++) {
        const RunStep *own = &run->steps.items[step];
        if (own[1].position > position || (own->position == position && own->kind == STEP_ERROR))
            break;
    }
    return step;
}
