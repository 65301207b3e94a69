#include "core/grammar/extensions.h"

int rule_selection_depth(const Grammar *grammar, RuleId rule) {
    if (!grammar->extensions || grammar->extensions->rules[rule].selected == NO_SELECTION)
        return NO_SELECTION;
    return grammar->rules[rule].length - 1 - grammar->extensions->rules[rule].selected;
}

static bool is_spelt(const char *spelling, const char *text) {
    const size_t length = strlen(text);
    const bool quoted = (*spelling == '\'' || *spelling == '"') &&
                        strncmp(spelling + 1, text, length) == 0 &&
                        spelling[length + 1] == *spelling && !spelling[length + 2];
    return quoted || strcmp(spelling, text) == 0;
}

SubtokenId grammar_find_subtoken(const Grammar *grammar, const char *spelling) {
    SubtokenId by_text = NO_SUBTOKEN;
    int matches = 0;
    for (SubtokenId id = 0; grammar->extensions && id < grammar->extensions->subtoken_count; id++) {
        const Subtoken *subtoken = &grammar->extensions->subtokens[id];
        const size_t prefix = strcspn(subtoken->name, "'");
        if (strncmp(spelling, subtoken->name, prefix) == 0 &&
            (is_spelt(spelling + prefix, subtoken->text) || !strcmp(spelling, subtoken->name)))
            return id;
        if (is_spelt(spelling, subtoken->text)) {
            by_text = id;
            matches++;
        }
    }
    return matches == 1 ? by_text : NO_SUBTOKEN;
}

const char *terminal_name(const Grammar *grammar, Terminal terminal) {
    return terminal.subtoken == NO_SUBTOKEN
               ? grammar->symbols[terminal.token].name
               : grammar->extensions->subtokens[terminal.subtoken].name;
}

Precedence terminal_precedence(const Grammar *grammar, Terminal terminal) {
    return terminal.subtoken == NO_SUBTOKEN
               ? grammar->symbols[terminal.token].precedence
               : grammar->extensions->subtokens[terminal.subtoken].precedence;
}

const char *rule_node_name(const Grammar *grammar, RuleId rule, SubtokenId selected) {
    const Extensions *extensions = grammar->extensions;
    if (!extensions)
        return NULL;
    const TreeAction tree = extensions->rules[rule].tree;
    const int node = tree.map != NO_MAP && selected != NO_SUBTOKEN
                         ? extensions->maps[tree.map].nodes[selected]
                         : tree.node;
    return node == NO_TREE_NODE ? NULL : extensions->nodes[node];
}

bool rule_builds_tree(const Grammar *grammar, RuleId id) {
    const Extensions *extensions = grammar->extensions;
    const Rule *rule = &grammar->rules[id];
    for (int i = 0; extensions && i < rule->length; i++)
        if (grammar_is_token(grammar, rule->rhs[i]) &&
            tree_action_builds(extensions->tokens[rule->rhs[i]].tree))
            return true;
    return extensions && tree_action_builds(extensions->rules[id].tree);
}
