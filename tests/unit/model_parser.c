#include "model_parser.h"

#include "core/lr/defaults.h"

enum { MOST_STEPS = 3000, QUIET_SHIFTS = 3 };

typedef struct {
    StateId state;
    int value;
} Entry;

typedef struct {
    const Machine *machine;
    const IntVector *tokens;
    int position, values, quiet;
    bool has_token;
    VECTOR(Entry) stack;
    ModelRun run;
} Model;

static SymbolId token_at(const Model *model, int position) {
    return position < model->tokens->count ? model->tokens->items[position] : SYMBOL_END;
}

static Action by_tree(const Model *model, const LookaheadNode *node) {
    for (int ahead = 1;; ahead++) {
        const LookaheadNode *branch = NULL;
        for (int i = 0; i < node->branch_count; i++)
            if (node->branches[i].token == token_at(model, model->position + ahead))
                branch = &node->branches[i];
        if (!branch)
            return node->action;
        node = branch;
    }
}

static Action next_action(Model *model) {
    const Machine *machine = model->machine;
    StateId state = VECTOR_LAST(&model->stack).state;
    StateDefault fallback = state_default(machine, state, default_policy(machine->grammar));
    Action action = {ACTION_NONE, 0};
    if (fallback.reads_token) {
        if (!model->has_token)
            buffer_printf(&model->run.log, "read %d\n", model->position);
        model->has_token = true;
        SymbolId token = token_at(model, model->position);
        const Decision *decision = machine_decision(machine, state, token);
        action = decision && decision->tree ? by_tree(model, decision->tree)
                                            : machine_action(machine, state, token);
    }
    if (action.kind == ACTION_NONE && fallback.rule != NO_RULE)
        return (Action){ACTION_REDUCE, fallback.rule};
    return action;
}

static void reduce(Model *model, RuleId id) {
    const Rule *rule = &model->machine->grammar->rules[id];
    model->run.reductions++;
    model->stack.count -= rule->length;
    const Entry *operands = model->stack.items + model->stack.count;
    bool is_silent = rule->length == 1 && !rule->action.text;
    int value = is_silent ? operands[0].value : ++model->values;
    for (int i = 0; !is_silent && i <= rule->length; i++)
        buffer_printf(&model->run.log, i < rule->length ? "%d " : "reduce %d\n",
                      i < rule->length ? operands[i].value : id);
    StateId next = machine_successor(model->machine, VECTOR_LAST(&model->stack).state, rule->lhs);
    if (next == NO_STATE)
        abort();
    VECTOR_PUSH(&model->stack, (Entry){next, value});
}

static bool recover(Model *model) {
    const Machine *machine = model->machine;
    model->run.errors++;
    buffer_printf(&model->run.log, "error at %d, quiet %d\n", model->position, model->quiet);
    if (model->quiet == QUIET_SHIFTS) {
        if (token_at(model, model->position) == SYMBOL_END)
            return false;
        model->position++;
        model->has_token = false;
    }
    model->quiet = QUIET_SHIFTS;
    for (;;) {
        Entry top = VECTOR_LAST(&model->stack);
        Action action = machine_action(machine, top.state, SYMBOL_ERROR);
        if (action.kind == ACTION_SHIFT) {
            VECTOR_PUSH(&model->stack, (Entry){action.target, ++model->values});
            return true;
        }
        if (--model->stack.count == 0)
            return false;
        const Symbol *symbol = &machine->grammar->symbols[machine->states[top.state].symbol];
        buffer_printf(&model->run.log, "discard %d {%s}\n", top.value,
                      symbol->destructor.text ? symbol->destructor.text : "");
    }
}

static bool step(Model *model) {
    if (VECTOR_LAST(&model->stack).state == model->machine->final_state) {
        buffer_printf(&model->run.log, "accept %d\n", model->stack.items[1].value);
        return false;
    }
    Action action = next_action(model);
    if (action.kind == ACTION_REDUCE) {
        reduce(model, action.target);
        return true;
    }
    if (action.kind != ACTION_SHIFT)
        return recover(model);
    VECTOR_PUSH(&model->stack, (Entry){action.target, ++model->values});
    model->position++;
    model->has_token = false;
    model->quiet -= model->quiet > 0;
    return true;
}

ModelRun model_parse(const Machine *machine, const IntVector *tokens) {
    Model model = {machine, tokens, .run.gave_up = true};
    VECTOR_PUSH(&model.stack, (Entry){0, 0});
    for (int i = 0; i < MOST_STEPS && model.run.gave_up; i++)
        model.run.gave_up = step(&model);
    VECTOR_FREE(&model.stack);
    return model.run;
}
