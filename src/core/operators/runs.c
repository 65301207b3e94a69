#include "core/operators/runs.h"

#include "core/base/queue.h"

enum { MOST_SITES = 24 };

static Site site_at(const Surroundings *surroundings, const Surrounding *inner) {
    const Grammar *grammar = surroundings->machine->grammar;
    Site site = {0};
    IntVector items = {0};
    for (; grammar->items[inner->item].rule != 0;
         inner = surrounding_of(surroundings, inner->start, item_rule(grammar, inner->item)->lhs)) {
        VECTOR_PUSH(&items, inner->item);
        for (const Item *at = &grammar->items[inner->item + 1]; at->next != NO_SYMBOL; at++)
            shortest_tokens(&surroundings->shortest, at->next, &site.after);
    }
    while (items.count > 0) {
        const ItemId item = VECTOR_POP(&items);
        for (ItemId at = item_rule(grammar, item)->first_item; at < item; at++)
            shortest_tokens(&surroundings->shortest, grammar->items[at].next, &site.before);
    }
    VECTOR_FREE(&items);
    return site;
}

Sites sites_find(const Surroundings *surroundings, SymbolId head) {
    const Machine *machine = surroundings->machine;
    Queue queue = {0};
    for (StateId state = 0; state < machine->state_count; state++) {
        const Surrounding *surrounding = surrounding_of(surroundings, state, head);
        if (surrounding && surrounding->cost > 0)
            queue_push(&queue, surrounding->cost, state);
    }
    Sites sites = {0};
    bool *is_used = NEW(bool, machine->grammar->item_count);
    while (queue.count > 0 && sites.count < MOST_SITES) {
        const Surrounding *surrounding = surrounding_of(surroundings, queue_pop(&queue), head);
        if (!is_used[surrounding->item])
            VECTOR_PUSH(&sites, site_at(surroundings, surrounding));
        is_used[surrounding->item] = true;
    }
    free(is_used);
    VECTOR_FREE(&queue);
    return sites;
}

void sites_free(Sites *sites) {
    for (int i = 0; i < sites->count; i++) {
        VECTOR_FREE(&sites->items[i].before);
        VECTOR_FREE(&sites->items[i].after);
    }
    VECTOR_FREE(sites);
}

/* Writes the sentence. `reaches` gets each operator's own tokens, with its nearest operands. */
static void spell(Bench *bench, const Operator *const *chain, int count, Extent *reaches) {
    IntVector *tokens = &bench->run.tokens;
    const IntVector *operand = &bench->operand;
    ints_assign(tokens, &bench->site->before);
    if (chain[0]->fixity != FIXITY_PREFIX)
        ints_append(tokens, operand, 0, operand->count);
    for (int i = 0; i < count; i++) {
        reaches[i].start = tokens->count - (chain[i]->fixity == FIXITY_PREFIX ? 0 : operand->count);
        for (int j = 0; j < chain[i]->sign_count; j++)
            VECTOR_PUSH(tokens, chain[i]->signs[j]);
        if (chain[i]->fixity != FIXITY_POSTFIX)
            ints_append(tokens, operand, 0, operand->count);
        reaches[i].end = tokens->count;
    }
    bench->run.expression = (Extent){bench->site->before.count, tokens->count};
    bench->run.operand = operand->count == 1 ? operand->items[0] : NO_SYMBOL;
    ints_append(tokens, &bench->site->after, 0, bench->site->after.count);
}

Grouping bench_run(Bench *bench, const Operator *const *chain, int count) {
    assert(count > 0 && count <= LONGEST_CHAIN);
    OperatorRun *run = &bench->run;
    Extent reaches[LONGEST_CHAIN];
    spell(bench, chain, count, reaches);
    run->phrases.count = 0;
    const ParseResult result = table_parse(&bench->parse, bench->machine, &run->tokens);
    bench->steps += bench->parse.steps;
    if (result != PARSE_ACCEPTED)
        return run->grouping = result == PARSE_REJECTED ? GROUPS_REJECTED : GROUPS_UNKNOWN;
    Extents extents = derivation_extents(bench->machine->grammar, &bench->parse.moves);
    run->grouping = GROUPS_LEFT;
    for (int i = 0; i < extents.count; i++) {
        for (int first = 0; first < count; first++)
            for (int last = first; last < count; last++)
                if (extents.items[i].start == reaches[first].start &&
                    extents.items[i].end == reaches[last].end)
                    VECTOR_PUSH(&run->phrases, extents.items[i]);
        if (extents.items[i].start == reaches[count - 1].start &&
            extents.items[i].end == reaches[count - 1].end)
            run->grouping = GROUPS_RIGHT;
    }
    VECTOR_FREE(&extents);
    /* Each operator makes one phrase, if it is read as an operator. */
    if (run->phrases.count != count)
        run->grouping = GROUPS_UNKNOWN;
    return run->grouping;
}

Grouping bench_pair(Bench *bench, const Operator *first, const Operator *second) {
    if (first->fixity == FIXITY_POSTFIX || second->fixity == FIXITY_PREFIX)
        return GROUPS_UNKNOWN;
    return bench_run(bench, (const Operator *[]){first, second}, 2);
}

bool bench_takes(Bench *bench, const Operator *op) {
    const Grouping grouping = bench_run(bench, &op, 1);
    if (grouping == GROUPS_UNKNOWN || grouping == GROUPS_REJECTED)
        return false;
    for (int i = 0; i < bench->parse.moves.count; i++)
        if (bench->parse.moves.items[i] == op->rule)
            return true;
    return false;
}

OperatorRun bench_keep(const Bench *bench, Arena *arena) {
    OperatorRun kept = bench->run;
    kept.tokens.items = ARENA_COPY(arena, kept.tokens.items, kept.tokens.count);
    kept.phrases.items = ARENA_COPY(arena, kept.phrases.items, kept.phrases.count);
    return kept;
}

void bench_free(Bench *bench) {
    VECTOR_FREE(&bench->operand);
    VECTOR_FREE(&bench->run.tokens);
    VECTOR_FREE(&bench->run.phrases);
    table_parse_free(&bench->parse);
}
