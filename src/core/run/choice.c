#include "core/run/choice.h"

#include "core/derive/table_parse.h"
#include "core/lr/tools/tools.h"

ScratchCell scratch_cell(const ScratchStack *stack, int offset) {
    if (offset < stack->above.count)
        return stack->above.items[stack->above.count - 1 - offset];
    const Run *run = stack->run;
    const Cell *cell =
        &run->cells.items[run_cell_below(run, stack->base, offset - stack->above.count)];
    if (cell->position == NO_POSITION)
        return (ScratchCell){cell->state, NO_SUBTOKEN};
    return (ScratchCell){cell->state, run_terminal(run, cell->position, cell->symbol).subtoken};
}

int scratch_depth(const ScratchStack *stack) {
    return stack->run->cells.items[stack->base].depth + stack->above.count;
}

bool scratch_reduce(ScratchStack *stack, RuleId id) {
    const Machine *machine = stack->run->machine;
    const Rule *rule = &machine->grammar->rules[id];
    int own = int_min(rule->length, stack->above.count);
    stack->above.count -= own;
    stack->base = run_cell_below(stack->run, stack->base, rule->length - own);
    StateId target = machine_successor(machine, scratch_cell(stack, 0).state, rule->lhs);
    VECTOR_PUSH(&stack->above, (ScratchCell){target, NO_SUBTOKEN});
    return target != NO_STATE;
}

static Choice look_further(const LookaheadNode *node, Upcoming upcoming) {
    Choice choice = {.action = node->action};
    while (node && node->branch_count > 0) {
        if (choice.peeked == upcoming.rest_count) {
            choice.open = node;
            break;
        }
        node = lookahead_branch(node, upcoming.rest[choice.peeked++].token);
        if (node)
            choice.action = node->action;
    }
    return choice;
}

static SubtokenId subtoken_at(const void *stack, int depth) {
    return scratch_cell(stack, depth).subtoken;
}

Choice choose_action(const ScratchStack *stack, Upcoming upcoming) {
    const Machine *machine = stack->run->machine;
    StateId state = scratch_cell(stack, 0).state;
    const Decision *decision = machine_decision(machine, state, upcoming.token);
    if (decision && decision->at_run_time) {
        Ruling ruling =
            run_time_decide(machine->grammar, decision, upcoming.subtoken, subtoken_at, stack);
        return (Choice){.action = ruling.action, .ruling = ruling};
    }
    if (decision && decision->tree)
        return look_further(decision->tree, upcoming);
    return (Choice){.action = machine_action_or_fallback(machine, state, upcoming.token)};
}

Upcoming upcoming_at(const Run *run, int position, SymbolId token) {
    Terminal first = run_terminal(run, position, token);
    return (Upcoming){first.token, first.subtoken, &run->input.items[position + 1],
                      run->input.count - position - 1};
}

Choice choice_at_step(const Run *run, int index) {
    const RunStep *step = &run->steps.items[index];
    return choose_action(&(ScratchStack){run, step->top, {0}},
                         upcoming_at(run, step->position, run_next_token(run, index)));
}
