#include "core/derive/shortest.h"

#include "core/base/queue.h"

enum { LONGEST_TEXT = 2000 * COST_TOKEN };

typedef struct Lead {
    ItemId item; /* its dot is before the child that starts with the token */
    int cost;
    int priority; /* 0 until reached */
    bool is_final;
} Lead;

static void index_uses(Shortest *shortest) {
    const Grammar *grammar = shortest->grammar;
    int *starts = ARENA_NEW(&shortest->arena, int, grammar->symbol_count + 2);
    shortest->uses = ARENA_NEW(&shortest->arena, ItemId, grammar->item_count);
    for (ItemId item = 0; item < grammar->item_count; item++)
        if (grammar->items[item].next != NO_SYMBOL)
            starts[grammar->items[item].next + 2]++;
    for (SymbolId symbol = 0; symbol < grammar->symbol_count; symbol++)
        starts[symbol + 2] += starts[symbol + 1];
    for (ItemId item = 0; item < grammar->item_count; item++)
        if (grammar->items[item].next != NO_SYMBOL)
            shortest->uses[starts[grammar->items[item].next + 1]++] = item;
    shortest->use_starts = starts;
}

/* Once the costs of all its symbols are known. */
static void offer_rule(Shortest *shortest, Queue *queue, RuleId id) {
    const Grammar *grammar = shortest->grammar;
    const Rule *rule = &grammar->rules[id];
    int *before = &shortest->costs_before[rule->first_item];
    int *after = &shortest->costs_after[rule->first_item];
    for (int i = 0, j = rule->length - 1; j >= 0; i++, j--) {
        before[i + 1] = cost_add(before[i], shortest->symbol_costs[rule->rhs[i]]);
        after[j] = cost_add(after[j + 1], shortest->symbol_costs[rule->rhs[j]]);
    }
    if (grammar->items[rule->first_item].nullable || !grammar->symbols[rule->lhs].nullable)
        queue_push(queue, after[0], id);
}

static void settle_symbol(Shortest *shortest, Queue *queue, int *unknown, SymbolId symbol,
                          int cost) {
    shortest->symbol_costs[symbol] = cost;
    shortest->texts[symbol] = tree_root(&shortest->forest);
    int count = 0;
    const ItemId *uses = shortest_uses(shortest, symbol, &count);
    for (int i = 0; i < count; i++) {
        RuleId rule = shortest->grammar->items[uses[i]].rule;
        if (--unknown[rule] == 0)
            offer_rule(shortest, queue, rule);
    }
}

/* A name or a number is worth a few rules more than a keyword, but never a second token. */
static int token_cost(const Grammar *grammar, SymbolId token, bool is_plain) {
    static const int costs[] = {[SORT_OTHER] = COST_TOKEN,
                                [SORT_NAME] = COST_TOKEN * 3 / 4,
                                [SORT_NUMBER] = COST_TOKEN * 3 / 4,
                                [SORT_ERROR] = 2 * COST_TOKEN,
                                [SORT_UNSCANNED] = 8 * COST_TOKEN};
    return token == SYMBOL_ERROR || token == SYMBOL_UNDEFINED
               ? COST_AVOIDED
               : costs[token_sort(grammar, token)] - 2 * is_plain;
}

/* Knuth's generalisation of Dijkstra's algorithm. */
static void find_texts(Shortest *shortest) {
    const Grammar *grammar = shortest->grammar;
    const SymbolId name = grammar_plain_token(grammar, SORT_NAME),
                   number = grammar_plain_token(grammar, SORT_NUMBER);
    int *unknown = NEW(int, grammar->rule_count);
    Queue queue = {0};
    IntVector children = {0};
    for (RuleId rule = 0; rule < grammar->rule_count; rule++)
        if ((unknown[rule] = grammar->rules[rule].length) == 0)
            offer_rule(shortest, &queue, rule);
    for (SymbolId token = 0; token < grammar->token_count; token++) {

        tree_add_leaf(&shortest->forest, token);
        settle_symbol(shortest, &queue, unknown, token,
                      token_cost(grammar, token, token == name || token == number));
    }
    while (queue.count > 0) {
        RuleId id = queue_pop(&queue);
        const Rule *rule = &grammar->rules[id];
        if (shortest->symbol_costs[rule->lhs] > 0)
            continue;
        children.count = 0;
        for (int i = 0; i < rule->length; i++)
            VECTOR_PUSH(&children, shortest->texts[rule->rhs[i]]);
        tree_add_node(&shortest->forest, rule->lhs, id, children.items, children.count);
        settle_symbol(shortest, &queue, unknown, rule->lhs,
                      cost_add(shortest->costs_after[rule->first_item], 1));
    }
    VECTOR_FREE(&children);
    VECTOR_FREE(&queue);
    free(unknown);
}

static void find_starters(Shortest *shortest) {
    const Grammar *grammar = shortest->grammar;
    const size_t words = (size_t)grammar->set_words;
    IntVector grown = {0}; /* a queue */
    bool *is_queued = NEW(bool, grammar->symbol_count);
    for (SymbolId token = 0; token < grammar->token_count; token++) {
        bitset_add(&shortest->starters[(size_t)token * words], token);
        VECTOR_PUSH(&grown, token);
    }
    for (int next = 0; next < grown.count; next++) {
        SymbolId symbol = grown.items[next];
        is_queued[symbol] = false;
        int count = 0;
        const ItemId *uses = shortest_uses(shortest, symbol, &count);
        for (int i = 0; i < count; i++) {
            SymbolId lhs = item_rule(grammar, uses[i])->lhs;
            if (item_dot(grammar, uses[i]) == 0 &&
                bitset_union(&shortest->starters[(size_t)lhs * words],
                             shortest_starters(shortest, symbol), grammar->set_words) &&
                !is_queued[lhs]) {
                is_queued[lhs] = true;
                VECTOR_PUSH(&grown, lhs);
            }
        }
    }
    free(is_queued);
    VECTOR_FREE(&grown);
}

/* The order in which a depth-first search through the first symbols of rules leaves them. */
static void find_ranks(Shortest *shortest) {
    const Grammar *grammar = shortest->grammar;
    int *rules_tried = NEW(int, grammar->symbol_count);
    IntVector path = {0};
    int rank = 0;
    for (SymbolId root = grammar->token_count; root < grammar->symbol_count; root++) {
        if (rules_tried[root] == 0)
            VECTOR_PUSH(&path, root);
        while (path.count > 0) {
            const SymbolId top = VECTOR_LAST(&path);
            const Symbol *symbol = &grammar->symbols[top];
            if (rules_tried[top] == symbol->rule_count) {
                shortest->ranks[VECTOR_POP(&path)] = ++rank;
                continue;
            }
            const Rule *rule = &grammar->rules[symbol->rules[rules_tried[top]++]];
            if (rule->length > 0 && !grammar_is_token(grammar, rule->rhs[0]) &&
                rules_tried[rule->rhs[0]] == 0)
                VECTOR_PUSH(&path, rule->rhs[0]);
        }
    }
    VECTOR_FREE(&path);
    free(rules_tried);
}

Shortest shortest_find(const Grammar *grammar) {
    Shortest shortest = {.grammar = grammar};
    Arena *arena = &shortest.arena;
    shortest.symbol_costs = ARENA_NEW(arena, int, grammar->symbol_count);
    shortest.costs_before = ARENA_NEW(arena, int, grammar->item_count);
    shortest.costs_after = ARENA_NEW(arena, int, grammar->item_count);
    shortest.starters = arena_zeroed(arena, (size_t)grammar->symbol_count,
                                     (size_t)grammar->set_words * sizeof(Word));
    shortest.ranks = ARENA_NEW(arena, int, grammar->symbol_count);
    shortest.texts = ARENA_NEW(arena, NodeId, grammar->symbol_count);
    shortest.leads = ARENA_NEW(arena, Lead *, grammar->token_count);
    index_uses(&shortest);
    find_texts(&shortest);
    find_starters(&shortest);
    find_ranks(&shortest);
    return shortest;
}

void shortest_free(Shortest *shortest) {
    tree_free(&shortest->forest);
    arena_free(&shortest->arena);
}

NodeId shortest_add_text(const Shortest *shortest, Tree *tree, SymbolId symbol) {
    if (shortest->symbol_costs[symbol] > LONGEST_TEXT)
        return tree_add_leaf(tree, symbol);
    return tree_copy(tree, &shortest->forest, shortest->texts[symbol], NULL, NULL);
}

static bool nullable_before_dot(const Grammar *grammar, ItemId item) {
    const Rule *rule = item_rule(grammar, item);
    for (int i = item_dot(grammar, item) - 1; i >= 0; i--)
        if (!grammar->symbols[rule->rhs[i]].nullable)
            return false;
    return true;
}

/* A priority above COST_MOST marks a derivation with an empty rule before the token. */
static void extend_lead(const Shortest *shortest, Lead *leads, Queue *queue, ItemId item) {
    const Grammar *grammar = shortest->grammar;
    const Lead *child = &leads[grammar->items[item].next];
    SymbolId lhs = item_rule(grammar, item)->lhs;
    if (leads[lhs].is_final || !nullable_before_dot(grammar, item))
        return;
    int cost = cost_add(child->cost + 1,
                        cost_add(shortest->costs_before[item], shortest->costs_after[item + 1]));
    bool is_indirect = child->priority > COST_MOST || item_dot(grammar, item) > 0;
    int priority = cost + (is_indirect ? COST_MOST : 0);
    if (leads[lhs].priority == 0 || priority < leads[lhs].priority) {
        leads[lhs] = (Lead){item, cost, priority, false};
        queue_push(queue, priority, lhs);
    }
}

static const Lead *find_leads(Shortest *shortest, SymbolId token) {
    if (shortest->leads[token])
        return shortest->leads[token];
    Lead *leads = ARENA_NEW(&shortest->arena, Lead, shortest->grammar->symbol_count);
    leads[token] = (Lead){NO_ITEM, COST_TOKEN, COST_TOKEN, false};
    Queue queue = {0};
    queue_push(&queue, 0, token);
    while (queue.count > 0) {
        SymbolId symbol = queue_pop(&queue);
        if (leads[symbol].is_final)
            continue;
        leads[symbol].is_final = true;
        int count = 0;
        const ItemId *uses = shortest_uses(shortest, symbol, &count);
        for (int i = 0; i < count; i++)
            extend_lead(shortest, leads, &queue, uses[i]);
    }
    VECTOR_FREE(&queue);
    return shortest->leads[token] = leads;
}

int shortest_lead_cost(Shortest *shortest, SymbolId symbol, SymbolId token) {
    return symbol == token ? COST_TOKEN : find_leads(shortest, token)[symbol].cost;
}

ItemId shortest_lead_item(Shortest *shortest, SymbolId symbol, SymbolId token) {
    return find_leads(shortest, token)[symbol].item;
}

NodeId shortest_add_lead(Shortest *shortest, Tree *tree, SymbolId symbol, SymbolId token) {
    const Grammar *grammar = shortest->grammar;
    IntVector items = {0}, children = {0};
    for (; symbol != token; symbol = grammar->items[VECTOR_LAST(&items)].next)
        VECTOR_PUSH(&items, shortest_lead_item(shortest, symbol, token));
    NodeId node = tree_add_leaf(tree, token);
    while (items.count > 0) {
        ItemId item = VECTOR_POP(&items);
        const Rule *rule = item_rule(grammar, item);
        const int dot = item_dot(grammar, item);
        children.count = 0;
        for (int i = 0; i < rule->length; i++)
            VECTOR_PUSH(&children, i < dot    ? shortest_add_text(shortest, tree, rule->rhs[i])
                                   : i == dot ? node
                                              : tree_add_leaf(tree, rule->rhs[i]));
        node = tree_add_node(tree, rule->lhs, grammar->items[item].rule, children.items,
                             children.count);
    }
    VECTOR_FREE(&items);
    VECTOR_FREE(&children);
    return node;
}

void shortest_tokens(const Shortest *shortest, SymbolId symbol, IntVector *tokens) {
    const Grammar *grammar = shortest->grammar;
    IntVector waiting = {0};
    if (shortest->symbol_costs[symbol] <= LONGEST_TEXT)
        VECTOR_PUSH(&waiting, symbol);
    while (waiting.count > 0) {
        const SymbolId next = VECTOR_POP(&waiting);
        const Rule *rule =
            grammar_is_token(grammar, next) ? NULL : &grammar->rules[shortest_rule(shortest, next)];
        if (!rule)
            VECTOR_PUSH(tokens, next);
        for (int i = rule ? rule->length - 1 : -1; i >= 0; i--)
            VECTOR_PUSH(&waiting, rule->rhs[i]);
    }
    VECTOR_FREE(&waiting);
}
