#include "render/graph/state_actions.h"

#include "render/graph/state_node.h"
#include "render/names.h"

enum { RULE_WIDTH = 72, LEAST_SYMBOLS = 2, TOKENS_WIDTH = 20 };

/* The first symbol that is shown. */
static int shown_from(const Grammar *grammar, const Rule *rule) {
    int first = rule->length, width = string_width(grammar->symbols[rule->lhs].name);
    while (first > 0 &&
           (width += 1 + string_width(grammar->symbols[rule->rhs[first - 1]].name)) < RULE_WIDTH)
        first--;
    first = int_min(first, rule->length - LEAST_SYMBOLS);
    return first > 1 ? first : 0;
}

static void add_rule(Picture *picture, Text *text, const Grammar *grammar, RuleId id) {
    const Rule *rule = &grammar->rules[id];
    const int first = shown_from(grammar, rule);
    text_add(text, STYLE_PLAIN, "%s:%s",
             picture_string(picture, grammar->symbols[rule->lhs].name, NAME_WIDTH),
             first > 0      ? " …"
             : rule->length ? ""
                            : " %empty");
    for (int i = first; i < rule->length; i++)
        text_add(text, STYLE_PLAIN, " %s",
                 picture_string(picture, grammar->symbols[rule->rhs[i]].name, NAME_WIDTH));
}

void picture_text_deed(Picture *picture, Text *text, const Grammar *grammar, Action action) {
    text_add(text, STYLE_MARK, "%s",
             action.kind == ACTION_SHIFT    ? "shift"
             : action.kind == ACTION_REDUCE ? "reduce "
                                            : "error");
    if (action.kind == ACTION_REDUCE)
        add_rule(picture, text, grammar, action.target);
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
    const int end = text_column(text) + TOKENS_WIDTH;
    int shown = 0;
    text_add(text, STYLE_PLAIN, total ? "on" : "on no token");
    for (int pass = 0; pass < 2; pass++)
        BITSET_FOR_EACH (token, tokens, grammar->set_words)
            if (bitset_has(lister->first, token) == (pass == 0) &&
                (lister->scope->tokens == UNLIMITED || text_column(text) < end)) {
                text_add(text, STYLE_PLAIN, " %s",
                         picture_string(lister->picture, grammar->symbols[token].name, NAME_WIDTH));
                shown++;
            }
    if (shown < total)
        text_add(text, STYLE_PLAIN, " +%d", total - shown);
    return shown < total;
}

/* Returns whether it leaves any symbols out. */
static bool add_reduction(const Lister *lister, RuleId rule) {
    const Grammar *grammar = lister->grammar;
    Text *text = &lister->node->actions;
    text_add(text, STYLE_PLAIN, "reduce ");
    if (lister->scope->tokens == UNLIMITED) {
        text_rule(text, grammar, rule);
        return false;
    }
    add_rule(lister->picture, text, grammar, rule);
    return shown_from(grammar, &grammar->rules[rule]) > 0;
}

/* LR(0) reduces whatever comes next, but where that loses to another action. */
static void add_blind_action(const Lister *lister, const Reduction *reduction) {
    const int words = lister->grammar->set_words;
    Text *text = &lister->node->actions;
    Word *lost = NEW(Word, words);
    bitset_copy(lost, reduction->context, words);
    bitset_subtract(lost, reduction->lookahead, words);
    const bool never_wins = bitset_empty(reduction->lookahead, words);
    text_add(text, STYLE_PLAIN, "%s", never_wins ? "never " : "");
    add_reduction(lister, reduction->rule);
    if (!never_wins && !bitset_empty(lost, words)) {
        text_add(text, STYLE_PLAIN, ", but not ");
        add_tokens(lister, lost);
    }
    text_newline(text);
    free(lost);
}

/* `rule` is NO_RULE for an error. */
static void add_action(const Lister *lister, RuleId rule, const Word *tokens) {
    const Grammar *grammar = lister->grammar;
    PictureNode *node = lister->node;
    bool is_cut = add_tokens(lister, tokens);
    text_add(&node->actions, STYLE_PLAIN, rule == NO_RULE ? ": error (%%nonassoc)" : ": ");
    if (rule != NO_RULE)
        is_cut |= add_reduction(lister, rule);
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
        if (machine_has_contexts(machine))
            add_action(&lister, state->reductions[i].rule, state->reductions[i].lookahead);
        else
            add_blind_action(&lister, &state->reductions[i]);
    Word *forbidden = NEW(Word, machine->grammar->set_words);
    for (int i = 0; i < state->decision_count; i++)
        if (state->decisions[i].winner.kind == ACTION_FORBID)
            bitset_add(forbidden, state->decisions[i].token);
    if (!bitset_empty(forbidden, machine->grammar->set_words))
        add_action(&lister, NO_RULE, forbidden);
    free(forbidden);
}
