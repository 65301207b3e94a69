#include "core/lr/openings.h"

static ItemList select_rules(const Grammar *grammar, const Symbol *symbol, bool by_token,
                             ItemId **room) {
    ItemList list = {*room, 0};
    for (int i = 0; i < symbol->rule_count; i++) {
        const Rule *rule = &grammar->rules[symbol->rules[i]];
        if (by_token == (rule->length && grammar_is_token(grammar, rule->rhs[0])))
            (*room)[list.count++] = rule->first_item;
    }
    *room += list.count;
    return list;
}

const Openings *openings_find(const Grammar *grammar, Arena *arena) {
    Openings *openings = ARENA_NEW(arena, Openings, grammar->symbol_count);
    ItemId *room = ARENA_NEW(arena, ItemId, grammar->rule_count);
    for (SymbolId id = grammar->token_count; id < grammar->symbol_count; id++) {
        openings[id].by_token = select_rules(grammar, &grammar->symbols[id], true, &room);
        openings[id].otherwise = select_rules(grammar, &grammar->symbols[id], false, &room);
    }
    return openings;
}
