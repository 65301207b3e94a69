#include "render/why_follow.h"

#include "render/names.h"

/* Searches forward from the places where the token can come right after a nonterminal, since what
 * follows a rule's left side also follows its last symbols. Returns, by symbol, the item before it
 * on a shortest such chain, or NO_ITEM. The caller frees it. */
static ItemId *find_chains(const Grammar *grammar, SymbolId token) {
    ItemId *reasons = NEW(ItemId, grammar->symbol_count);
    for (SymbolId symbol = 0; symbol < grammar->symbol_count; symbol++)
        reasons[symbol] = NO_ITEM;
    IntVector queue = {0};
    for (ItemId item = 0; item < grammar->item_count; item++) {
        const SymbolId next = grammar->items[item].next;
        if (next != NO_SYMBOL && reasons[next] == NO_ITEM &&
            bitset_has(grammar->items[item + 1].first, token)) {
            reasons[next] = item;
            VECTOR_PUSH(&queue, next);
        }
    }
    for (int i = 0; i < queue.count; i++) {
        const Symbol *symbol = &grammar->symbols[queue.items[i]];
        for (int r = 0; r < symbol->rule_count; r++) {
            const ItemId first = grammar->rules[symbol->rules[r]].first_item;
            for (ItemId item = rule_last_item(grammar, symbol->rules[r]) - 1;
                 item >= first && grammar->items[item + 1].nullable; item--) {
                const SymbolId next = grammar->items[item].next;
                if (reasons[next] == NO_ITEM) {
                    reasons[next] = item;
                    VECTOR_PUSH(&queue, next);
                }
            }
        }
    }
    VECTOR_FREE(&queue);
    return reasons;
}

static void add_chain(Text *text, const Grammar *grammar, const ItemId *reasons, SymbolId symbol,
                      SymbolId token) {
    for (bool is_source = false; !is_source;) {
        const ItemId item = reasons[symbol];
        const SymbolId lhs = item_rule(grammar, item)->lhs;
        is_source = bitset_has(grammar->items[item + 1].first, token);
        text_add(text, STYLE_PLAIN, "    ");
        text_symbol(text, grammar, is_source ? token : lhs);
        text_add(text, STYLE_PLAIN, is_source ? " can come right after " : " can end with ");
        text_symbol(text, grammar, symbol);
        text_add(text, STYLE_PLAIN, ", by “");
        text_rule(text, grammar, grammar->items[item].rule);
        text_add(text, STYLE_PLAIN, "”\n");
        symbol = lhs;
    }
}

/* After unit elimination the state's LALR(1) origin may lack the rule; then nothing is said. */
static void add_lalr(Text *text, const Machine *machine, StateId state, RuleId rule,
                     SymbolId token) {
    const State *origin = &machine->lalr->states[machine->states[state].origin];
    for (int i = 0; i < origin->reduction_count; i++) {
        if (origin->reductions[i].rule != rule)
            continue;
        const bool can_follow = bitset_has(origin->reductions[i].context, token);
        text_add(text, STYLE_PLAIN, can_follow ? "  In this state " : "  But in this state ");
        text_symbol(text, machine->grammar, token);
        text_add(text, STYLE_PLAIN,
                 can_follow ? " can indeed follow the rule, so LALR(1) has it too.\n"
                            : " never follows the rule, so LALR(1) does not reduce on it.\n");
    }
}

void render_why_follow(Text *text, const Machine *machine, StateId state, SymbolId token) {
    const Grammar *grammar = machine->grammar;
    const State *home = &machine->states[state];
    text_add(text, STYLE_HEADING, "State ");
    text_state_with_origin(text, machine, state);
    text_add(text, STYLE_HEADING, " on ");
    text_symbol(text, grammar, token);
    text_add(text, STYLE_HEADING, ": ");
    text_action(text, machine, machine_action(machine, state, token));
    text_newline(text);
    if (home->reduction_count == 0)
        text_add(text, STYLE_PLAIN, "No rule is finished here, so there is nothing to reduce.\n");
    ItemId *reasons = find_chains(grammar, token);
    for (int i = 0; i < home->reduction_count; i++) {
        const RuleId rule = home->reductions[i].rule;
        const SymbolId lhs = grammar->rules[rule].lhs;
        text_newline(text);
        text_item(text, grammar, rule_last_item(grammar, rule));
        if (machine->context_kind == CONTEXTS_EVERY_TOKEN) {
            text_add(text, STYLE_PLAIN, "\n  LR(0) reduces a finished rule on every token.\n");
        } else {
            text_add(text, STYLE_PLAIN, "\n  SLR(1) reduces on FOLLOW(");
            text_symbol(text, grammar, lhs);
            text_add(text, STYLE_PLAIN, "), which %s ",
                     reasons[lhs] == NO_ITEM ? "lacks" : "holds");
            text_symbol(text, grammar, token);
            text_add(text, STYLE_PLAIN, reasons[lhs] == NO_ITEM ? ".\n" : " because\n");
            if (reasons[lhs] == NO_ITEM)
                continue;
            add_chain(text, grammar, reasons, lhs, token);
        }
        add_lalr(text, machine, state, rule, token);
    }
    free(reasons);
}
