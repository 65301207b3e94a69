/* Checks oracles, maps, %use and %ref, and completes the precedence that involves subtokens. */
#include "core/read/draft.h"

static const char *draft_terminal_name(const Draft *draft, Terminal terminal) {
    return terminal.subtoken == NO_SUBTOKEN
               ? draft_symbol(draft, terminal.token)->symbol.name
               : draft->extensions.subtokens.items[terminal.subtoken].name;
}

static bool has_fixed_text(const Draft *draft, Terminal terminal) {
    return terminal.subtoken != NO_SUBTOKEN ||
           !draft->symbols.items[terminal.token].symbol.identifier;
}

static bool is_whole_generic(const Draft *draft, Terminal terminal) {
    return terminal.subtoken == NO_SUBTOKEN && draft_symbol(draft, terminal.token)->is_generic;
}

static bool same_terminal(const Draft *draft, Terminal a, Terminal b) {
    return draft_symbol(draft, a.token) == draft_symbol(draft, b.token) && a.subtoken == b.subtoken;
}

static const char *fault_of_oracle(const Draft *draft, const Oracle *oracle) {
    const Terminal from = oracle->from, to = oracle->to;
    if (draft_resolve(draft, from.token) <= SYMBOL_UNDEFINED ||
        draft_resolve(draft, to.token) <= SYMBOL_UNDEFINED)
        return "error and the end of input stand for no text";
    if (draft_symbol(draft, from.token)->role == ROLE_NONTERMINAL ||
        draft_symbol(draft, to.token)->role == ROLE_NONTERMINAL)
        return "both must be tokens";
    if (same_terminal(draft, from, to))
        return "they are the same token";
    if (is_whole_generic(draft, to))
        return "the second is generic, so name one of its subtokens";
    if (is_whole_generic(draft, from) && has_fixed_text(draft, to))
        return "that would change the input, so name the one subtoken that has this text";
    for (const Oracle *other = draft->extensions.oracles.items; other < oracle; other++)
        if (same_terminal(draft, other->from, from) && same_terminal(draft, other->to, to))
            return "an earlier oracle has the same pair";
    return NULL;
}

static void check_oracle(Draft *draft, const Oracle *oracle) {
    const char *fault = fault_of_oracle(draft, oracle);
    const char *to = draft_terminal_name(draft, oracle->to);
    if (fault)
        diagnose_error(draft->diagnostics, oracle->location, "an oracle cannot turn %s into %s: %s",
                       draft_terminal_name(draft, oracle->from), to, fault);
    else if (!draft_symbol(draft, oracle->to.token)->in_rule)
        diagnose_warning(draft->diagnostics, "other", oracle->location,
                         "this oracle is never asked, since no rule uses %s", to);
}

/* `pairs` holds each map with each generic token that it covers. */
static void check_map_use(Draft *draft, const Interner *pairs, int map, int token,
                          Location location) {
    const int pair[] = {map, draft_resolve(draft, token)};
    if (draft->extensions.maps.items[map].defined && interner_find(pairs, pair, sizeof pair) < 0)
        diagnose_error(draft->diagnostics, location, "the map %s has no subtoken of %s",
                       (const char *)draft->extensions.map_names.keys.items[map].bytes,
                       draft_symbol(draft, token)->symbol.name);
}

static void check_rule(Draft *draft, const Interner *pairs, DraftRule *rule) {
    RuleExtension *extension = &rule->extension;
    if (extension->selected == NO_SELECTION) {
        if (extension->tree.map != NO_MAP)
            diagnose_error(draft->diagnostics, rule->rule.location,
                           "=> %%map needs %%use or %%ref before a generic token of the rule");
        return;
    }
    const DraftMention *selected = draft_mention(draft, rule, extension->selected);
    const DraftSymbol *token = draft_symbol(draft, selected->symbol);
    if (!token->is_generic)
        diagnose_error(draft->diagnostics, selected->mention.location,
                       "%%use and %%ref need a generic token, but %s has no subtokens",
                       token->symbol.name);
    else if (extension->tree.map != NO_MAP)
        check_map_use(draft, pairs, extension->tree.map, selected->symbol, rule->rule.location);
    extension->borrows_precedence &= !rule->rule.has_prec;
    if (extension->borrows_precedence) {
        rule->rule.precedence_token = selected->symbol;
        rule->rule.precedence = token->symbol.precedence;
    }
}

static void check_maps_and_rules(Draft *draft) {
    const DraftExtensions *extensions = &draft->extensions;
    Interner entries = {0}, pairs = {0};
    for (int i = 0; i < extensions->map_entries.count; i++) {
        const MapEntry *entry = &extensions->map_entries.items[i];
        const Subtoken *subtoken = &extensions->subtokens.items[entry->subtoken];
        const int key[] = {entry->map, entry->subtoken};
        const int pair[] = {entry->map, draft_resolve(draft, subtoken->token)};
        bool added = false;
        interner_add(&entries, key, sizeof key, &added);
        interner_add(&pairs, pair, sizeof pair, NULL);
        if (!added)
            diagnose_error(draft->diagnostics, entry->location, "%s is already in this map",
                           subtoken->name);
    }
    for (int map = 0; map < extensions->maps.count; map++)
        if (!extensions->maps.items[map].defined)
            diagnose_error(draft->diagnostics, extensions->maps.items[map].location,
                           "no %%map defines this name");
    for (int i = 0; i < draft->rules.count; i++)
        check_rule(draft, &pairs, &draft->rules.items[i]);
    for (int id = 0; id < draft->symbols.count; id++) {
        const DraftSymbol *symbol = &draft->symbols.items[id];
        if (symbol->tree.map != NO_MAP)
            check_map_use(draft, &pairs, symbol->tree.map, id, symbol->symbol.location);
    }
    interner_free(&entries);
    interner_free(&pairs);
}

/* Nodes and tokens both become constants of the generated code. */
static void check_node_name(Draft *draft, int node) {
    const char *name = draft->extensions.node_names.keys.items[node].bytes;
    const Location location = draft->extensions.node_locations.items[node];
    const int symbol = interner_find(&draft->grammar->spellings, name, strlen(name));
    if (strpbrk(name, ".-"))
        diagnose_error(draft->diagnostics, location, "the name of a node cannot hold . or -");
    else if (symbol >= 0 && draft_symbol(draft, symbol)->role == ROLE_TOKEN)
        diagnose_error(draft->diagnostics, location, "%s names a token, so it cannot name a node",
                       name);
}

void check_extensions(Draft *draft) {
    DraftExtensions *extensions = &draft->extensions;
    if (!extensions->used)
        return;
    for (int i = 0; i < extensions->subtokens.count; i++) {
        Subtoken *subtoken = &extensions->subtokens.items[i];
        if (!subtoken->precedence.level)
            subtoken->precedence = draft_symbol(draft, subtoken->token)->symbol.precedence;
    }
    for (int i = 0; i < draft->rules.count; i++) {
        DraftRule *rule = &draft->rules.items[i];
        if (rule->extension.prec_subtoken != NO_SUBTOKEN)
            rule->rule.precedence =
                extensions->subtokens.items[rule->extension.prec_subtoken].precedence;
    }
    for (int i = 0; i < extensions->oracles.count; i++)
        check_oracle(draft, &extensions->oracles.items[i]);
    check_maps_and_rules(draft);
    for (int node = 0; node < extensions->node_locations.count; node++)
        check_node_name(draft, node);
}
