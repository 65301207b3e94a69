/* Gives the uses of extensions the numbers of the finished grammar. */
#include "core/read/draft.h"

typedef struct {
    Draft *draft;
    Arena *arena;
    Extensions *result;
    SubtokenId *ids; /* by the number that a subtoken has in the draft */
} Numbering;

static SubtokenId final_subtoken(const Numbering *numbering, SubtokenId id) {
    return id == NO_SUBTOKEN ? id : numbering->ids[id];
}

static void number_subtokens(Numbering *numbering) {
    const Draft *draft = numbering->draft;
    const Grammar *grammar = draft->grammar;
    const int count = numbering->result->subtoken_count = draft->extensions.subtokens.count;
    TokenExtension *tokens = ARENA_NEW(numbering->arena, TokenExtension, grammar->token_count);
    for (int id = 0; id < draft->symbols.count; id++)
        if (draft->symbols.items[id].role == ROLE_TOKEN && draft_resolve(draft, id) == id)
            tokens[draft->symbols.items[id].id].tree = draft->symbols.items[id].tree;
    for (int i = 0; i < count; i++) {
        const SymbolId token = draft_symbol(draft, draft->extensions.subtokens.items[i].token)->id;
        numbering->ids[i] = tokens[token].subtoken_count++;
    }
    int first_code = 0;
    for (SymbolId token = 0, used = 0; token < grammar->token_count; token++) {
        tokens[token].first_subtoken = used;
        used += tokens[token].subtoken_count;
        first_code = int_max(first_code, grammar->symbols[token].code + 1);
    }
    Subtoken *subtokens = ARENA_NEW(numbering->arena, Subtoken, count);
    for (int i = 0; i < count; i++) {
        Subtoken subtoken = draft->extensions.subtokens.items[i];
        subtoken.token = draft_symbol(draft, subtoken.token)->id;
        numbering->ids[i] += tokens[subtoken.token].first_subtoken;
        subtoken.code = first_code + numbering->ids[i];
        subtokens[numbering->ids[i]] = subtoken;
    }
    numbering->result->subtokens = subtokens;
    numbering->result->tokens = tokens;
}

static Terminal final_terminal(const Numbering *numbering, Terminal terminal) {
    return (Terminal){draft_symbol(numbering->draft, terminal.token)->id,
                      final_subtoken(numbering, terminal.subtoken)};
}

static void number_oracles(Numbering *numbering) {
    const DraftExtensions *extensions = &numbering->draft->extensions;
    const int count = numbering->result->oracle_count = extensions->oracles.count;
    Oracle *oracles = ARENA_COPY(numbering->arena, extensions->oracles.items, count);
    for (int i = 0; i < count; i++) {
        oracles[i].from = final_terminal(numbering, oracles[i].from);
        oracles[i].to = final_terminal(numbering, oracles[i].to);
    }
    numbering->result->oracles = oracles;
}

static const char *keep_name(Arena *arena, const Interner *names, int id) {
    return arena_copy(arena, names->keys.items[id].bytes, names->keys.items[id].size, 1);
}

static void number_nodes_and_maps(Numbering *numbering) {
    const DraftExtensions *extensions = &numbering->draft->extensions;
    Extensions *result = numbering->result;
    result->node_count = extensions->node_locations.count;
    const char **nodes = ARENA_NEW(numbering->arena, const char *, result->node_count);
    for (int node = 0; node < result->node_count; node++)
        nodes[node] = keep_name(numbering->arena, &extensions->node_names, node);
    result->nodes = nodes;

    result->map_count = extensions->maps.count;
    const int width = result->subtoken_count;
    int *cells = ARENA_NEW(numbering->arena, int, result->map_count *width);
    for (int i = 0; i < result->map_count * width; i++)
        cells[i] = NO_TREE_NODE;
    for (int i = 0; i < extensions->map_entries.count; i++) {
        const MapEntry *entry = &extensions->map_entries.items[i];
        cells[entry->map * width + numbering->ids[entry->subtoken]] = entry->node;
    }
    NodeMap *maps = ARENA_NEW(numbering->arena, NodeMap, result->map_count);
    for (int map = 0; map < result->map_count; map++)
        maps[map] = (NodeMap){keep_name(numbering->arena, &extensions->map_names, map),
                              cells + map * width};
    result->maps = maps;
}

static void number_rule_extensions(Numbering *numbering) {
    const Draft *draft = numbering->draft;
    RuleExtension *rules = ARENA_NEW(numbering->arena, RuleExtension, draft->grammar->rule_count);
    for (int i = 0; i < draft->rules.count; i++) {
        const DraftRule *rule = &draft->rules.items[i];
        if (!rule->useful)
            continue;
        rules[rule->id] = rule->extension;
        rules[rule->id].prec_subtoken = final_subtoken(numbering, rule->extension.prec_subtoken);
    }
    numbering->result->rules = rules;
}

void number_extensions(Draft *draft) {
    const Setting *recovery = settings_find(draft, "parse.recovery");
    const bool lr1_recovery = recovery && strcmp(recovery->value, "lr1") == 0;
    if (!draft->extensions.used && !lr1_recovery)
        return;
    Arena *arena = &draft->grammar->arena;
    Numbering numbering = {draft, arena, ARENA_NEW(arena, Extensions, 1),
                           NEW(SubtokenId, draft->extensions.subtokens.count)};
    number_subtokens(&numbering);
    number_oracles(&numbering);
    number_nodes_and_maps(&numbering);
    number_rule_extensions(&numbering);
    numbering.result->tree_location = draft->extensions.tree_location;
    numbering.result->lr1_recovery = lr1_recovery;
    draft->grammar->extensions = numbering.result;
    free(numbering.ids);
}
