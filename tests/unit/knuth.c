#include "knuth.h"

static const Word PRESENT = (Word)1 << 63;

static const Word *items_of(const Knuth *knuth, StateId state) {
    return knuth->states.keys.items[state].bytes;
}

static Word first_after(const Grammar *grammar, ItemId item, Word context) {
    Word first = 0;
    for (item++; grammar->items[item].next != NO_SYMBOL; item++) {
        const Symbol *symbol = &grammar->symbols[grammar->items[item].next];
        first |= symbol->first[0];
        if (!symbol->nullable)
            return first;
    }
    return first | context;
}

static StateId add_state(Knuth *knuth, Word *items) {
    const Grammar *grammar = knuth->grammar;
    for (bool grew = true; grew;) {
        grew = false;
        for (ItemId item = 0; item < grammar->item_count; item++)
            for (RuleId rule = 0; items[item] && rule < grammar->rule_count; rule++) {
                if (grammar->rules[rule].lhs != grammar->items[item].next)
                    continue;
                const Word context = PRESENT | first_after(grammar, item, items[item]);
                grew |= bitset_union(&items[grammar->rules[rule].first_item], &context, 1);
            }
    }
    return interner_add(&knuth->states, items, (size_t)grammar->item_count * sizeof *items, NULL);
}

Knuth knuth_build(const Grammar *grammar) {
    Knuth knuth = {.grammar = grammar};
    Word *items = NEW(Word, grammar->item_count);
    items[0] = PRESENT;
    add_state(&knuth, items);
    for (StateId state = 0; state < knuth.states.keys.count; state++)
        for (SymbolId symbol = 0; symbol < grammar->symbol_count; symbol++) {
            bitset_clear(items, grammar->item_count);
            for (ItemId item = 0; item < grammar->item_count; item++)
                if (grammar->items[item].next == symbol)
                    items[item + 1] = items_of(&knuth, state)[item];
            const bool moves = !bitset_empty(items, grammar->item_count);
            VECTOR_PUSH(&knuth.successors, moves ? add_state(&knuth, items) : NO_STATE);
        }
    free(items);
    return knuth;
}

void knuth_free(Knuth *knuth) {
    interner_free(&knuth->states);
    VECTOR_FREE(&knuth->successors);
}

StateId knuth_successor(const Knuth *knuth, StateId state, SymbolId symbol) {
    return knuth->successors.items[state * knuth->grammar->symbol_count + symbol];
}

Word knuth_context(const Knuth *knuth, StateId state, ItemId item) {
    return items_of(knuth, state)[item] & ~PRESENT;
}

/* The side that precedence takes; ACTION_NONE if it takes none. */
static ActionKind preferred(Precedence rule, Precedence token) {
    static const ActionKind at_equal_levels[] = {[ASSOC_NONE] = ACTION_NONE,
                                                 [ASSOC_LEFT] = ACTION_REDUCE,
                                                 [ASSOC_RIGHT] = ACTION_SHIFT,
                                                 [ASSOC_NONASSOC] = ACTION_FORBID};
    if (!rule.level || !token.level)
        return ACTION_NONE;
    if (rule.level == token.level)
        return at_equal_levels[token.associativity];
    return rule.level > token.level ? ACTION_REDUCE : ACTION_SHIFT;
}

Action knuth_action(const Knuth *knuth, StateId state, SymbolId token, bool *is_conflict) {
    const Grammar *grammar = knuth->grammar;
    StateId shift = knuth_successor(knuth, state, token);
    Action reduction = {ACTION_NONE, 0};
    int reductions = 0;
    *is_conflict = false;
    for (RuleId rule = 1; rule < grammar->rule_count; rule++) {
        if (!(knuth_context(knuth, state, rule_last_item(grammar, rule)) >> token & 1))
            continue;
        const ActionKind side = shift == NO_STATE ? ACTION_NONE
                                                  : preferred(grammar->rules[rule].precedence,
                                                              grammar->symbols[token].precedence);
        if (side == ACTION_FORBID)
            return (Action){ACTION_FORBID, 0};
        if (side == ACTION_REDUCE)
            shift = NO_STATE;
        if (side != ACTION_SHIFT && reductions++ == 0)
            reduction = (Action){ACTION_REDUCE, rule};
    }
    *is_conflict = reductions + (shift != NO_STATE) > 1;
    return shift != NO_STATE ? (Action){ACTION_SHIFT, shift} : reduction;
}
