#include "core/run/text/hints.h"

#include "core/derive/engine/probe.h"
#include "core/run/stops.h"

enum { MOST_STARTS = 8, LONGEST_BRACKETING = 100, TOKENS_AFTER = 20, MOST_CLOSINGS = 10000 };

/* The parse up to the error, with the stacks before each of the last tokens. */
typedef struct {
    Hints *hints;
    const Grammar *grammar;
    Engine engine;
    IntVector ends;   /* by stack: the position after its top symbol */
    IntVector stacks; /* from position `first` on */
    int first;
} Situation;

static void situation_free(Situation *situation) {
    engine_free(&situation->engine);
    VECTOR_FREE(&situation->ends);
    VECTOR_FREE(&situation->stacks);
}

static void note_end(Situation *situation, StackId stack, int end) {
    while (situation->ends.count <= stack)
        VECTOR_PUSH(&situation->ends, 0);
    situation->ends.items[stack] = end;
}

/* The stack after the token, which stands before `position`'s or is that one; else NO_STACK. */
static StackId feed(Situation *situation, StackId stack, SymbolId token, int position) {
    const Upcoming upcoming = {
        {token, NO_SUBTOKEN}, upcoming_of_ints, &situation->hints->tokens, position};
    Track track = {.stack = stack};
    for (int left = MOST_CLOSINGS + engine_top(&situation->engine, stack).depth; left > 0; left--) {
        const Action action = engine_choose(&situation->engine, track.stack, &upcoming).action;
        if (engine_take(&situation->engine, &track, action, NO_SUBTOKEN) != TRACK_GOES_ON)
            break;
        note_end(situation, track.stack, position + (action.kind == ACTION_SHIFT));
        if (action.kind == ACTION_SHIFT)
            return track.stack;
    }
    return NO_STACK;
}

static StackId feed_input(Situation *situation, StackId stack, int position) {
    return stack == NO_STACK
               ? stack
               : feed(situation, stack, token_at(&situation->hints->tokens, position), position);
}

static StackId reach_error(Situation *situation) {
    StackId stack = engine_push(&situation->engine, NO_STACK, 0, NO_SUBTOKEN);
    note_end(situation, stack, 0);
    for (int position = 0; stack != NO_STACK; position++) {
        situation->engine.keeps_one_stack = position < situation->first;
        if (position >= situation->first)
            VECTOR_PUSH(&situation->stacks, stack);
        if (position == situation->hints->at)
            break;
        stack = feed_input(situation, stack, position);
    }
    return stack;
}

static int start_of(const Situation *situation, StackId stack, int symbols) {
    return situation->ends.items[engine_pop(&situation->engine, stack, symbols)];
}

/* The kernel item that has come furthest, among those that could end here or else among all. */
static ItemId furthest_item(const Situation *situation, StackId stack) {
    const Grammar *grammar = situation->grammar;
    const State *state =
        &situation->engine.machine->states[engine_top(&situation->engine, stack).state];
    ItemId best = state->kernel[0];
    for (int i = 1; i < state->kernel_count; i++) {
        const ItemId item = state->kernel[i];
        const int order = grammar->items[item].nullable - grammar->items[best].nullable;
        best = order > 0 || (order == 0 && item_dot(grammar, item) > item_dot(grammar, best))
                   ? item
                   : best;
    }
    return best;
}

/* Ends each phrase that can end, and notes where they start. */
static void find_open(Situation *situation, StackId stack, IntVector *starts) {
    const Grammar *grammar = situation->grammar;
    OpenConstruct *open = &situation->hints->open;
    *open = (OpenConstruct){NO_ITEM, 0, NO_SYMBOL, 0};
    for (int left = MOST_CLOSINGS + engine_top(&situation->engine, stack).depth;
         left > 0 && stack != NO_STACK; left--) {
        const ItemId item = furthest_item(situation, stack);
        const int dot = item_dot(grammar, item), start = start_of(situation, stack, dot);
        if (start < situation->hints->at && (starts->count == 0 || VECTOR_LAST(starts) != start))
            VECTOR_PUSH(starts, start);
        if (!grammar->items[item].nullable || grammar->items[item].rule == 0) {
            open->item =
                grammar->items[item].rule == 0 || start == situation->hints->at ? NO_ITEM : item;
            open->start = start;
            return;
        }
        open->phrase = item_rule(grammar, item)->lhs;
        open->phrase_start = start;
        stack = engine_push_symbol(&situation->engine, engine_pop(&situation->engine, stack, dot),
                                   open->phrase);
        if (stack != NO_STACK)
            note_end(situation, stack, situation->hints->at);
    }
}

static bool goes_on(Situation *situation, StackId stack, int position) {
    const int end = int_min(position + TOKENS_AFTER, situation->hints->tokens.count);
    for (; position < end; position++)
        stack = feed_input(situation, stack, position);
    return stack != NO_STACK;
}

static bool try_brackets(Situation *situation, int start, SymbolId opening, SymbolId closing) {
    Hints *hints = situation->hints;
    StackId stack =
        feed(situation, situation->stacks.items[start - situation->first], opening, start - 1);
    ItemId item = NO_ITEM;
    for (int end = start;
         stack != NO_STACK && end < int_min(hints->at + LONGEST_BRACKETING, hints->tokens.count);
         end++) {
        if (end == hints->at + 1)
            item = situation->engine.machine->states[engine_top(&situation->engine, stack).state]
                       .kernel[0];
        if (end > hints->at && goes_on(situation, feed(situation, stack, closing, end - 1), end)) {
            hints->brackets = (Bracketing){start, end, opening, closing, item};
            return true;
        }
        stack = feed_input(situation, stack, end);
    }
    return false;
}

static void find_brackets(Situation *situation, const IntVector *starts) {
    const Grammar *grammar = situation->grammar;
    for (int i = 0; i < int_min(starts->count, MOST_STARTS) && starts->items[i] >= situation->first;
         i++)
        for (const Rule *rule = grammar->rules; rule < grammar->rules + grammar->rule_count; rule++)
            if (rule->length == 3 && grammar_is_token(grammar, rule->rhs[0]) &&
                token_is_written(grammar, rule->rhs[0], "(") &&
                grammar_is_token(grammar, rule->rhs[2])) {
                if (try_brackets(situation, starts->items[i], rule->rhs[0], rule->rhs[2]))
                    return;
                break;
            }
}

static void study(Situation *situation, StackId stack) {
    Hints *hints = situation->hints;
    IntVector starts = {0};
    for (SymbolId token = 0; token < situation->grammar->token_count; token++)
        if (token != SYMBOL_ERROR &&
            probe_shifts(&situation->engine, stack, upcoming_alone((Terminal){token, NO_SUBTOKEN}),
                         1))
            VECTOR_PUSH(&hints->expected, (Terminal){token, NO_SUBTOKEN});
    hints->groups = expected_groups(&situation->engine, stack, &hints->expected);
    find_open(situation, stack, &starts);
    find_brackets(situation, &starts);
    if (hints->at < hints->tokens.count) {
        Repairer repairer = repairer_open(hints->machine, false);
        repair_propose(&repairer,
                       (Breakdown){&situation->engine, hints->tokens.items, situation->first,
                                   hints->at, hints->tokens.count,
                                   .stacks = situation->stacks.items},
                       hints->text, &hints->repair);
        repairer_free(&repairer);
    }
    VECTOR_FREE(&starts);
}

ItemId open_item_find(const Machine *machine, const IntVector *tokens, int at) {
    Hints hints = {machine, *tokens, .at = at, .open.item = NO_ITEM};
    Situation situation = {&hints, machine->grammar, {.machine = machine}, .first = at};
    IntVector starts = {0};
    const StackId stack = reach_error(&situation);
    if (stack != NO_STACK)
        find_open(&situation, stack, &starts);
    situation_free(&situation);
    VECTOR_FREE(&starts);
    return hints.open.item;
}

/* Takes over the tokens. */
static Hints hints_find(const Machine *machine, IntVector tokens, InputText text, int at) {
    machine = machine->plain ? machine->plain : machine;
    Hints hints = {machine, tokens, text, at, .open.item = NO_ITEM, .brackets.item = NO_ITEM};
    Situation situation = {
        &hints, machine->grammar, {.machine = machine}, .first = int_max(at - REPAIR_LOOK_BACK, 0)};
    const StackId stack = can_repair(machine->grammar) ? reach_error(&situation) : NO_STACK;
    hints.is_followed = stack != NO_STACK && feed_input(&situation, stack, at) == NO_STACK;
    if (hints.is_followed)
        study(&situation, stack);
    if (text.kind == TEXT_SCANNED)
        hints.fault = scanner_fault_find(machine, text, at);
    situation_free(&situation);
    return hints;
}

Hints hints_of_run(const Run *run) {
    const int step = run_seek(run, -1, 1, STOP_AT_ERRORS, NULL);
    IntVector tokens = {0};
    if (step == NO_STEP || run->steps.items[step].kind != STEP_ERROR ||
        run->steps.items[step].position >= run->input.count)
        return (Hints){0};
    run_input_tokens(run, run->input.count, &tokens);
    return hints_find(run->machine, tokens, run->text, run->steps.items[step].position);
}

Hints hints_of_text(const Machine *machine, const Source *source, const TextParse *parse) {
    IntVector tokens = {0};
    for (int i = 0; i < parse->lexemes.count; i++)
        VECTOR_PUSH(&tokens, parse->lexemes.items[i].token);
    return hints_find(machine, tokens,
                      (InputText){source, parse->lexemes.items, parse->lexemes.count, TEXT_SCANNED},
                      parse->count);
}

void hints_free(Hints *hints) {
    VECTOR_FREE(&hints->tokens);
    VECTOR_FREE(&hints->expected);
    VECTOR_FREE(&hints->groups);
    VECTOR_FREE(&hints->repair);
    *hints = (Hints){0};
}
