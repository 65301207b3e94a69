#include "core/derive/table_parse.h"

#include "core/derive/loop.h"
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

ParseResult table_parse(TableParse *parse, const Machine *machine, const IntVector *tokens) {
    IntVector *stack = &parse->stack;
    parse->moves.count = parse->shifted = stack->count = 0;
    VECTOR_PUSH(stack, 0);
    LoopGuard guard = {0};
    for (int reductions = 0; VECTOR_LAST(stack) != machine->final_state;) {
        const SymbolId token = token_at(tokens, parse->shifted);
        if (!grammar_is_token(machine->grammar, token) || reductions > MOST_REDUCTIONS_IN_A_ROW)
            return PARSE_UNKNOWN;
        const Decision *decision = machine_decision(machine, VECTOR_LAST(stack), token);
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
        /* The moves that follow a fallback are no derivation of these tokens. */
        if (action.kind == ACTION_NONE && machine->grammar->has_fallbacks &&
            machine_action_or_fallback(machine, VECTOR_LAST(stack), token).kind != ACTION_NONE)
            return PARSE_UNKNOWN;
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
    return PARSE_ACCEPTED;
}

void table_parse_free(TableParse *parse) {
    VECTOR_FREE(&parse->moves);
    VECTOR_FREE(&parse->stack);
}
