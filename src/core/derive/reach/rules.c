/* The shortest contexts of each node, from the start symbol inward. A context is the text before
 * the node and the text after its rule. Its `set` has the tokens that the first may be followed by,
 * and its `token` is the first of the second. Each adds a phrase to the `left` or the `right` of
 * its parent. */
#include "core/derive/reach/reach.h"

typedef struct {
    Reachability *reach;
    RuleSentences *sentences;
    int *marks; /* by set: the last turn in which a phrase with it was passed over */
    int turn;
} Search;

/* Adds the tokens that are not contested, and those that cannot come next anyway, so that more
 * contexts are alike. `first` is NULL if what comes next can be empty. */
static int widen(Reachability *reach, StateId state, int set, const Word *first) {
    TokenSets *sets = &reach->sets;
    if (set == ALL_TOKENS)
        return set;
    const Word *all = token_set(sets, ALL_TOKENS), *own = token_set(sets, set),
               *uncontested = reach->classes.uncontested[state];
    for (int i = 0; i < sets->words; i++)
        sets->scratch[i] = own[i] | uncontested[i] | (first ? all[i] & ~first[i] : 0);
    return token_set_add(sets, sets->scratch);
}

static void pass_over(Search *search, int id, StateId target, ItemId item, int head) {
    Reachability *reach = search->reach;
    const Fact context = search->sentences->contexts.list.items[id],
               *phrase = reach_phrase(reach, head);
    const Item *next = &reach->machine->grammar->items[item + 1];
    if (!token_set_allows(&reach->sets, context.set, phrase->token))
        return;
    if (phrase->token != NO_SYMBOL && search->marks[phrase->set] == search->turn)
        return; /* a cheaper one has led to the same */
    if (phrase->token != NO_SYMBOL)
        search->marks[phrase->set] = search->turn;
    const int set = phrase->token == NO_SYMBOL
                        ? token_set_meet(&reach->sets, context.set, phrase->set)
                        : phrase->set;
    facts_offer(&search->sentences->contexts,
                (Fact){reach_kernel_node(reach, target, item + 1), context.token,
                       context.token_class,
                       widen(reach, target, set, next->nullable ? NULL : next->first),
                       reach_add(context.cost, phrase->cost), id, head, .right = NO_FACT});
}

static void enter(Search *search, int id, int node, int set, StateId target, int rest) {
    Reachability *reach = search->reach;
    const Fact context = search->sentences->contexts.list.items[id],
               *phrase = reach_phrase(reach, rest);
    const SymbolId token = phrase->token == NO_SYMBOL ? context.token : phrase->token;
    if (token_set_allows(&reach->sets, phrase->set, context.token))
        facts_offer(&search->sentences->contexts,
                    (Fact){node, token, reach_class(reach, target, token), set,
                           reach_add(context.cost, phrase->cost), id, NO_FACT, .right = rest});
}

static void follow_item(Search *search, int id, StateId state, ItemId item) {
    Reachability *reach = search->reach;
    const Grammar *grammar = reach->machine->grammar;
    const Fact context = search->sentences->contexts.list.items[id];
    const SymbolId next = grammar->items[item].next;
    if (next == NO_SYMBOL) {
        IntVector *found = &search->sentences->of_rules[grammar->items[item].rule];
        if (found->count < CANDIDATES_PER_RULE &&
            token_set_allows(&reach->sets, context.set, context.token) &&
            token_set_allows(&reach->sets,
                             reach_reduces_on(reach, state, grammar->items[item].rule),
                             context.token))
            VECTOR_PUSH(found, id);
        return;
    }
    const StateId target = machine_successor(reach->machine, state, next);
    search->turn++;
    if (grammar_is_token(grammar, next)) {
        if (reach_shifts(reach, state, next))
            pass_over(search, id, target, item, next);
        return;
    }
    const int node = reach_goto_node(reach, state, next);
    FOR_EACH_FINAL_FACT (head, &reach->phrases, node)
        pass_over(search, id, target, item, head);
    const int set = widen(reach, state, context.set,
                          grammar->symbols[next].nullable ? NULL : grammar->symbols[next].first);
    FOR_EACH_FINAL_FACT (rest, &reach->phrases, reach_kernel_node(reach, target, item + 1))
        enter(search, id, node, set, target, rest);
}

RuleSentences reach_rules(Reachability *reach) {
    const Grammar *grammar = reach->machine->grammar;
    RuleSentences sentences = {facts_open(&reach->sets, reach->node_count),
                               NEW(IntVector, grammar->rule_count),
                               NEW(bool, grammar->symbol_count)};
    Search search = {reach, &sentences, .marks = NEW(int, reach->sets.sets.keys.count)};
    facts_offer(&sentences.contexts, (Fact){0, SYMBOL_END, CLASS_UNCONTESTED, ALL_TOKENS, 0,
                                            NO_FACT, NO_FACT, .right = NO_FACT});
    for (int id; (id = facts_settle_next(&sentences.contexts)) != NO_FACT;) {
        const int node = sentences.contexts.list.items[id].node;
        const StateId own = reach->states[node];
        const State *state = &reach->machine->states[own];
        if (node < reach->goto_nodes[own]) {
            follow_item(&search, id, own, state->kernel[node - reach->kernel_nodes[own]]);
            continue;
        }
        const SymbolId symbol = state->gotos[node - reach->goto_nodes[own]].symbol;
        sentences.is_entered[symbol] = true;
        for (int i = 0; i < grammar->symbols[symbol].rule_count; i++)
            follow_item(&search, id, own,
                        grammar->rules[grammar->symbols[symbol].rules[i]].first_item);
    }
    free(search.marks);
    return sentences;
}

void rule_sentences_free(RuleSentences *sentences, const Reachability *reach) {
    for (RuleId rule = 0; rule < reach->machine->grammar->rule_count; rule++)
        VECTOR_FREE(&sentences->of_rules[rule]);
    free(sentences->of_rules);
    free(sentences->is_entered);
    facts_free(&sentences->contexts);
}

bool rule_sentence(const Reachability *reach, const RuleSentences *sentences, int fact,
                   IntVector *tokens) {
    const Fact *contexts = sentences->contexts.list.items;
    tokens->count = 0;
    if (contexts[fact].cost > LONGEST_REACHED * REACH_TOKEN_COST)
        return false;
    IntVector chain = {0};
    for (int id = fact; id != NO_FACT; id = contexts[id].parent)
        VECTOR_PUSH(&chain, id);
    for (int i = chain.count - 1; i >= 0; i--)
        reach_write_phrase(reach, contexts[chain.items[i]].left, tokens);
    for (int i = 0; i < chain.count; i++)
        reach_write_phrase(reach, contexts[chain.items[i]].right, tokens);
    VECTOR_FREE(&chain);
    return true;
}
