#include "render/graph/state_actions.h"

#include "render/names.h"

enum { RULE_WIDTH = 44, TOKENS_WIDTH = 20 };

/* The first symbol that is shown. */
static int shown_from(const Grammar *grammar, const Rule *rule) {
    int first = rule->length, width = string_width(grammar->symbols[rule->lhs].name);
    while (first > 0 &&
           (width += 1 + string_width(grammar->symbols[rule->rhs[first - 1]].name)) < RULE_WIDTH)
        first--;
    return first;
}

void picture_text_rule(Picture *picture, Text *text, const Grammar *grammar, RuleId id) {
    const Rule *rule = &grammar->rules[id];
    const int first = shown_from(grammar, rule);
    text_add(text, STYLE_PLAIN, "%s:%s",
             picture_string(picture, grammar->symbols[rule->lhs].name, NAME_WIDTH),
             first > 0      ? " …"
             : rule->length ? ""
                            : " %empty");
    for (int i = first; i < rule->length; i++)
        text_add(text, STYLE_PLAIN, " %s", grammar->symbols[rule->rhs[i]].name);
}

typedef struct {
    Picture *picture;
    PictureNode *node;
    const Grammar *grammar;
    const Word *first;
    const Scope *scope;
} Lister;

/* Returns whether it leaves any out. */
static bool add_tokens(const Lister *lister, const Word *tokens) {
    const Grammar *grammar = lister->grammar;
    Text *text = &lister->node->actions;
    const int total = bitset_count(tokens, grammar->set_words);
    int shown = 0;
    text_add(text, STYLE_PLAIN, total ? "on" : "on no token");
    for (int pass = 0; pass < 2; pass++)
        BITSET_FOR_EACH (token, tokens, grammar->set_words)
            if (bitset_has(lister->first, token) == (pass == 0) &&
                (lister->scope->tokens == UNLIMITED || text_column(text) < TOKENS_WIDTH)) {
                text_add(text, STYLE_PLAIN, " %s",
                         picture_string(lister->picture, grammar->symbols[token].name, NAME_WIDTH));
                shown++;
            }
    if (shown < total)
        text_add(text, STYLE_PLAIN, " +%d", total - shown);
    return shown < total;
}

/* `rule` is NO_RULE for an error. */
static void add_action(const Lister *lister, RuleId rule, const Word *tokens) {
    const Grammar *grammar = lister->grammar;
    PictureNode *node = lister->node;
    bool is_cut = add_tokens(lister, tokens);
    if (rule == NO_RULE) {
        text_add(&node->actions, STYLE_PLAIN, ": error (%%nonassoc)");
    } else if (lister->scope->tokens == UNLIMITED) {
        text_add(&node->actions, STYLE_PLAIN, ": reduce ");
        text_rule(&node->actions, grammar, rule);
    } else {
        text_add(&node->actions, STYLE_PLAIN, ": reduce ");
        picture_text_rule(lister->picture, &node->actions, grammar, rule);
        is_cut |= shown_from(grammar, &grammar->rules[rule]) > 0;
    }
    text_newline(&node->actions);
    if (!is_cut || !lister->scope->has_tooltips)
        return;
    text_add(&node->tooltip, STYLE_PLAIN, "on ");
    text_token_set(&node->tooltip, grammar, tokens, 0);
    text_add(&node->tooltip, STYLE_PLAIN, rule == NO_RULE ? ": error" : ": reduce ");
    if (rule != NO_RULE)
        text_rule(&node->tooltip, grammar, rule);
    text_newline(&node->tooltip);
}

void node_add_reductions(Picture *picture, PictureNode *node, const Machine *machine, StateId id,
                         const Word *first, const Scope *scope) {
    const State *state = &machine->states[id];
    const Lister lister = {picture, node, machine->grammar, first, scope};
    for (int i = 0; i < state->reduction_count; i++)
        add_action(&lister, state->reductions[i].rule, state->reductions[i].lookahead);
    Word *forbidden = NEW(Word, machine->grammar->set_words);
    for (int i = 0; i < state->decision_count; i++)
        if (state->decisions[i].winner.kind == ACTION_FORBID)
            bitset_add(forbidden, state->decisions[i].token);
    if (!bitset_empty(forbidden, machine->grammar->set_words))
        add_action(&lister, NO_RULE, forbidden);
    free(forbidden);
}
