/* Tokens are matched by name. So are nonterminals, or else by their order in the file, which finds
 * those that are renamed. A wrong guess among nonterminals can only hide that two parsers agree. */
#include "core/diff/correspondence.h"

static void pair(Correspondence *correspondence, SymbolId old, SymbolId edited) {
    correspondence->twins[VERSION_OLD][old] = edited;
    correspondence->twins[VERSION_NEW][edited] = old;
}

static void match_names(Correspondence *correspondence, bool by_identifier) {
    const Grammar *old = correspondence->grammars[VERSION_OLD],
                  *edited = correspondence->grammars[VERSION_NEW];
    for (SymbolId id = 0; id < old->symbol_count; id++) {
        const char *name = by_identifier ? old->symbols[id].identifier : old->symbols[id].name;
        const SymbolId twin = name ? grammar_find_symbol(edited, name) : NO_SYMBOL;
        if (twin == NO_SYMBOL || old->symbols[id].is_midrule)
            continue;
        const char *found =
            by_identifier ? edited->symbols[twin].identifier : edited->symbols[twin].name;
        if (found && strcmp(name, found) == 0 &&
            correspondence->twins[VERSION_OLD][id] == NO_SYMBOL &&
            correspondence->twins[VERSION_NEW][twin] == NO_SYMBOL &&
            grammar_is_token(old, id) == grammar_is_token(edited, twin))
            pair(correspondence, id, twin);
    }
}

static IntVector unmatched(const Correspondence *correspondence, Version version, bool midrule) {
    const Grammar *grammar = correspondence->grammars[version];
    IntVector symbols = {0};
    for (RuleId rule = 0; rule < grammar->rule_count; rule++) {
        const SymbolId lhs = grammar->rules[rule].lhs;
        if (correspondence->twins[version][lhs] == NO_SYMBOL &&
            grammar->symbols[lhs].is_midrule == midrule && grammar->symbols[lhs].rules[0] == rule)
            VECTOR_PUSH(&symbols, lhs);
    }
    return symbols;
}

static void match_in_order(Correspondence *correspondence, bool midrule) {
    IntVector old = unmatched(correspondence, VERSION_OLD, midrule);
    IntVector edited = unmatched(correspondence, VERSION_NEW, midrule);
    for (int i = 0; i < old.count && old.count == edited.count; i++)
        pair(correspondence, old.items[i], edited.items[i]);
    VECTOR_FREE(&old);
    VECTOR_FREE(&edited);
}

/* The old version's number where there is one. */
static int common_number(const Correspondence *correspondence, Version version, SymbolId symbol) {
    const SymbolId twin = correspondence->twins[version][symbol];
    return version == VERSION_OLD ? symbol : twin == NO_SYMBOL ? ~symbol : twin;
}

static void find_shapes(Correspondence *correspondence) {
    Interner shapes = {0};
    IntVector key = {0};
    correspondence->holders = ARENA_NEW(&correspondence->arena, unsigned char,
                                        correspondence->grammars[VERSION_OLD]->rule_count +
                                            correspondence->grammars[VERSION_NEW]->rule_count);
    for (Version version = VERSION_OLD; version < VERSION_COUNT; version++) {
        const Grammar *grammar = correspondence->grammars[version];
        correspondence->shapes[version] =
            ARENA_NEW(&correspondence->arena, int, grammar->rule_count);
        for (RuleId id = 0; id < grammar->rule_count; id++) {
            const Rule *rule = &grammar->rules[id];
            key.count = 0;
            for (int i = -1; i < rule->length; i++)
                VECTOR_PUSH(
                    &key, common_number(correspondence, version, i < 0 ? rule->lhs : rule->rhs[i]));
            const int shape =
                interner_add(&shapes, key.items, (size_t)key.count * sizeof(int), NULL);
            correspondence->shapes[version][id] = shape;
            correspondence->holders[shape] |= (unsigned char)(1 << version);
        }
    }
    correspondence->has_same_rules = true;
    for (int shape = 0; shape < shapes.keys.count; shape++)
        correspondence->has_same_rules &=
            correspondence->holders[shape] == (1 << VERSION_OLD | 1 << VERSION_NEW);
    interner_free(&shapes);
    VECTOR_FREE(&key);
}

Correspondence correspondence_find(const Grammar *old, const Grammar *edited) {
    Correspondence correspondence = {.grammars = {old, edited}};
    for (Version version = VERSION_OLD; version < VERSION_COUNT; version++) {
        const int count = correspondence.grammars[version]->symbol_count;
        correspondence.twins[version] = ARENA_NEW(&correspondence.arena, SymbolId, count);
        for (SymbolId id = 0; id < count; id++)
            correspondence.twins[version][id] = id <= SYMBOL_UNDEFINED ? id : NO_SYMBOL;
    }
    match_names(&correspondence, true);
    match_names(&correspondence, false);
    match_in_order(&correspondence, false);
    match_in_order(&correspondence, true);
    find_shapes(&correspondence);
    return correspondence;
}

void correspondence_free(Correspondence *correspondence) {
    arena_free(&correspondence->arena);
}

void translate_tokens(const Correspondence *correspondence, Version from, const IntVector *tokens,
                      IntVector *twins) {
    twins->count = 0;
    for (int i = 0; i < tokens->count; i++) {
        const SymbolId twin = correspondence->twins[from][tokens->items[i]];
        VECTOR_PUSH(twins, twin == NO_SYMBOL ? SYMBOL_UNDEFINED : twin);
    }
}
