#include "core/derive/table_parse.h"

#include "core/derive/loop.h"
#include "core/derive/recogniser.h"
#include "core/lr/tools/tools.h"

/* Nested nullable rules can make a finite run of reductions exponentially long. */
enum { MOST_REDUCTIONS_IN_A_ROW = 100000 };

static Action look_further(const LookaheadNode *node, const IntVector *tokens, int position) {
    for (;;) {
        const LookaheadNode *branch = lookahead_branch(node, token_at(tokens, ++position));
        if (!branch)
            return node->action;
        node = branch;
    }
}

static bool are_tokens(const Grammar *grammar, const IntVector *symbols) {
    for (int i = 0; i < symbols->count; i++)
        if (!grammar_is_token(grammar, symbols->items[i]))
            return false;
    return true;
}

static long glr_steps(const IntVector *tokens) {
    enum { STEPS_PER_TOKEN = 20000, MOST_STEPS = 25000000 };
    return STEPS_PER_TOKEN * (long)int_min(tokens->count + 5, MOST_STEPS / STEPS_PER_TOKEN);
}

static ParseResult parse_as_glr(TableParse *parse, const Machine *machine,
                                const IntVector *tokens) {
    Forest forest = {0};
    Recogniser recogniser = recogniser_open(machine, glr_steps(tokens), NULL);
    recogniser.forest = &forest;
    parse->moves.count = 0;
    const Recognition recognition = recognise(&recogniser, tokens, &parse->moves);
    const Resolution resolution =
        recognition == DERIVED
            ? forest_resolve(&forest, machine->grammar, &parse->moves, &parse->rival, &parse->tie)
            : FOREST_UNKNOWN;
    parse->steps += glr_steps(tokens) - recogniser.steps_left;
    parse->shifted = resolution == FOREST_AMBIGUOUS ? parse->tie.end
                                                    : recogniser.reached + (recognition == DERIVED);
    parse->rival.count *= resolution == FOREST_AMBIGUOUS;
    recogniser_free(&recogniser);
    forest_free(&forest);
    return resolution == FOREST_RESOLVED                                  ? PARSE_ACCEPTED
           : resolution == FOREST_AMBIGUOUS || recognition == NOT_DERIVED ? PARSE_REJECTED
                                                                          : PARSE_UNKNOWN;
}

/* $undefined is in no rule of a real grammar, so the parse stops there. */
void glr_expected(const Machine *machine, const IntVector *tokens, Word *expected) {
    Forest forest = {0};
    IntVector stopped = {0};
    Postfix moves = {0};
    ints_assign(&stopped, tokens);
    VECTOR_PUSH(&stopped, SYMBOL_UNDEFINED);
    Recogniser recogniser = recogniser_open(machine, 2 * glr_steps(tokens), NULL);
    recogniser.forest = &forest;
    const bool is_there = recognise(&recogniser, &stopped, &moves) == NOT_DERIVED &&
                          recogniser.reached == tokens->count;
    for (SymbolId token = 0; token < machine->grammar->token_count && is_there; token++)
        if (recogniser_expects(&recogniser, token))
            bitset_add(expected, token);
    recogniser_free(&recogniser);
    forest_free(&forest);
    VECTOR_FREE(&stopped);
    VECTOR_FREE(&moves);
}

ParseResult table_parse(TableParse *parse, const Machine *machine, const IntVector *tokens) {
    IntVector *stack = &parse->stack;
    parse->moves.count = parse->rival.count = parse->shifted = stack->count = 0;
    parse->steps = 0;
    parse->first_fallback = -1;
    VECTOR_PUSH(stack, 0);
    LoopGuard guard = {0};
    for (int reductions = 0; VECTOR_LAST(stack) != machine->final_state;) {
        const SymbolId given = token_at(tokens, parse->shifted);
        if (!grammar_is_token(machine->grammar, given) || reductions > MOST_REDUCTIONS_IN_A_ROW)
            return PARSE_UNKNOWN;
        const SymbolId token = machine->grammar->has_fallbacks
                                   ? token_or_fallback(machine, VECTOR_LAST(stack), given)
                                   : given;
        if (token != given && parse->first_fallback < 0)
            parse->first_fallback = parse->moves.count;
        parse->steps = parse->moves.count;
        const Decision *decision = machine_decision(machine, VECTOR_LAST(stack), token);
        if (decision && decision->is_conflict && machine->grammar->is_glr)
            return are_tokens(machine->grammar, tokens) ? parse_as_glr(parse, machine, tokens)
                                                        : PARSE_UNKNOWN;
        if (decision && decision->at_run_time)
            return PARSE_UNKNOWN;
        const Action action =
            !decision        ? machine_uncontested_action(machine, VECTOR_LAST(stack), token)
            : decision->tree ? look_further(decision->tree, tokens, parse->shifted)
                             : decision->winner;
        if (action.kind == ACTION_SHIFT && parse->shifted < tokens->count + SPARE_ENDS) {
            VECTOR_PUSH(&parse->moves, move_shifting(token));
            VECTOR_PUSH(stack, action.target);
            parse->shifted++;
            reductions = 0;
            guard = (LoopGuard){0};
            continue;
        }

        if (action.kind != ACTION_REDUCE)
            return PARSE_REJECTED;
        VECTOR_PUSH(&parse->moves, action.target);
        move_apply(machine, action.target, stack);
        reductions++;
        if (loop_guard_trips(&guard, stack->count - 1, stack->items[stack->count - 2],
                             VECTOR_LAST(stack)))
            return PARSE_REJECTED;
    }
    VECTOR_PUSH(&parse->moves, 0);
    parse->steps = parse->moves.count;
    return PARSE_ACCEPTED;
}

void table_parse_free(TableParse *parse) {
    VECTOR_FREE(&parse->moves);
    VECTOR_FREE(&parse->stack);
    VECTOR_FREE(&parse->rival);
}
