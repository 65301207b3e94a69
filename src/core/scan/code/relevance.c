/* Most of an action builds a value or keeps a location, and has no bearing on the tokens. This
 * finds the part that has: what returns or steers, and whatever that depends on, up to a fixed
 * point. */
#include "core/scan/code/program.h"

typedef struct {
    Program *program;
    CodeFunction *function; /* NULL in an action */
    bool has_grown;
} Relevance;

/* Whether leaving by each of the three jumps would skip something that matters. */
typedef struct {
    bool breaks, continues, returns;
} Jumps;

static void raise_flag(Relevance *relevance, bool *flag) {
    relevance->has_grown |= !*flag;
    *flag = true;
}

static void need_value(Relevance *relevance, const CodeNode *node) {
    Program *program = relevance->program;
    if (node->kind == CODE_VARIABLE || node->kind == CODE_ASSIGN)
        raise_flag(relevance, &program->variables.items[node->value].is_needed);
    if (node->kind == CODE_CALL)
        raise_flag(relevance, &program->functions.items[node->value].value_is_needed);
    else if (node->kind != CODE_UNKNOWN && node->kind != CODE_TOKEN)
        for (const CodeNode *child = node->child; child; child = child->next)
            need_value(relevance, child);
}

static bool acts_itself(Relevance *relevance, const CodeNode *node, Jumps jumps) {
    const Program *program = relevance->program;
    bool has_effect = false;
    switch (node->kind) {
    case CODE_BREAK:
        return jumps.breaks;
    case CODE_CONTINUE:
        return jumps.continues;
    case CODE_RETURN:
        return jumps.returns;
    case CODE_ASSIGN:
        if (!program->variables.items[node->value].is_lasting)
            return program->variables.items[node->value].is_needed;
        has_effect = program->variables.items[node->value].is_needed;
        break;
    case CODE_OPAQUE:
        return jumps.returns && !node->is_in_grammar;
    case CODE_CALL:
        has_effect = program->functions.items[node->value].has_effects;
        break;
    case CODE_BUILTIN:
        /* In the grammar, exit ends no scanning, and input is some other function. */
        has_effect =
            node->value >= BUILTIN_BEGIN && (!node->is_in_grammar || node->value <= BUILTIN_POP);
        break;
    default:
        break;
    }
    if (has_effect && relevance->function)
        raise_flag(relevance, &relevance->function->has_effects);
    return has_effect;
}

static void mark(Relevance *relevance, CodeNode *node, Jumps jumps) {
    const bool acts = acts_itself(relevance, node, jumps);
    const bool branches = node->kind == CODE_CHOICE || node->kind == CODE_LOOP ||
                          node->kind == CODE_SWITCH ||
                          (node->kind == CODE_BINARY &&
                           (strcmp(node->text, "&&") == 0 || strcmp(node->text, "||") == 0));
    if (node->kind == CODE_LOOP || node->kind == CODE_SWITCH)
        jumps.breaks = node->matters;
    if (node->kind == CODE_LOOP)
        jumps.continues = node->matters;
    bool matters = acts;
    for (CodeNode *child = node->child; child; child = child->next) {
        mark(relevance, child, jumps);
        matters |= child->matters;
    }
    if (matters)
        raise_flag(relevance, &node->matters);
    const bool gives_value =
        node->kind != CODE_RETURN || !relevance->function || relevance->function->value_is_needed;
    const bool uses_values =
        node->kind == CODE_CASE || (acts && gives_value && node->kind != CODE_CALL &&
                                    !(node->kind == CODE_BUILTIN && node->value >= BUILTIN_DIE));
    if (node->child && (uses_values || (matters && branches)))
        need_value(relevance, node->child);
}

static void mark_actions(Relevance *relevance, CodeNode *const *actions, int count,
                         bool may_return) {
    for (int i = 0; i < count; i++)
        if (actions[i])
            mark(relevance, actions[i],
                 (Jumps){actions[i]->matters, actions[i]->matters, may_return});
}

void program_find_what_matters(Program *program) {
    for (Relevance relevance = {program, NULL, true}; relevance.has_grown;) {
        relevance = (Relevance){program, NULL, false};
        mark_actions(&relevance,
                     (CodeNode *[]){program->first_call, program->each_call, program->each_match},
                     3, true);
        mark_actions(&relevance, program->actions, program->file->rules.count, true);
        mark_actions(&relevance, program->steering,
                     program->steering ? program->grammar->rule_count : 0, false);
        for (int i = 0; i < program->functions.count; i++) {
            CodeFunction *function = relevance.function = &program->functions.items[i];
            if (function->body)
                mark(&relevance, function->body,
                     (Jumps){false, false, function->has_effects || function->value_is_needed});
        }
    }
}
