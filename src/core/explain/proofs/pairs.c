#include "core/explain/proofs/pairs.h"

#include "core/explain/proofs/brackets.h"

#include <assert.h>

/* Looking at so many symbols counts as a step, so that steps bound the time. */
enum { SYMBOLS_PER_STEP = 32 };

static const Machine *machine_of(const PairGraph *graph) {
    return graph->rivals->sets->machine;
}

static PairStep step_from(int id) {
    return (PairStep){id, NO_PAIR, {NO_RULE, NO_RULE}, NO_STATE, NO_SYMBOL};
}

static void cut_to(Pair *pair, int side, int height) {
    const int dropped = pair->sides[side].height - height;
    for (int i = 0; i < pair->sides[side].height; i++)
        pair->states[i][side] = i < height ? pair->states[i + dropped][side] : 0;
    pair->sides[side].height = height;
    pair->sides[side].is_cut = true;
}

static void push(const PairGraph *graph, Pair *pair, int side, SymbolId symbol) {
    const StateId state = machine_successor(machine_of(graph), pair_top(pair, side), symbol);
    assert(state != NO_STATE);
    if (pair->sides[side].height == graph->room)
        cut_to(pair, side, graph->room - 1);
    pair->states[pair->sides[side].height++][side] = state;
}

static void put_under(const PairGraph *graph, Pair *pair, int side, StateId state) {
    if (pair->sides[side].height == graph->room) {
        pair->sides[side].is_cut = true;
        return;
    }
    for (int i = pair->sides[side].height++; i > 0; i--)
        pair->states[i][side] = pair->states[i - 1][side];
    pair->states[0][side] = state;
}

/* Carries a reduction as far as it goes without a guess. */
static void go_on_reducing(const PairGraph *graph, Pair *pair, int side) {
    const Grammar *grammar = machine_of(graph)->grammar;
    PairSide *parser = &pair->sides[side];
    if (parser->reducing == NO_ITEM)
        return;
    const Rule *rule = item_rule(grammar, parser->reducing);
    for (; parser->reducing > rule->first_item && parser->height > 1; parser->reducing--)
        pair->states[--parser->height][side] = 0;
    if (parser->reducing == rule->first_item) {
        parser->reducing = NO_ITEM;
        push(graph, pair, side, rule->lhs);
    }
}

static void add_step(PairGraph *graph, Pair pair, PairStep step) {
    graph->work++;
    go_on_reducing(graph, &pair, 0);
    go_on_reducing(graph, &pair, 1);
    assert(pair.sides[0].is_cut || pair.sides[1].is_cut || pair.states[0][0] == pair.states[0][1]);
    const size_t height = (size_t)int_max(pair.sides[0].height, pair.sides[1].height);
    bool is_new = false;
    step.to = interner_add(&graph->pairs, &pair,
                           offsetof(Pair, states) + height * sizeof pair.states[0], &is_new);
    if (is_new)
        VECTOR_PUSH(&graph->arrivals, graph->steps.count);
    VECTOR_PUSH(&graph->steps, step);
}

static void guess_below(PairGraph *graph, int id, const Pair *pair, int side) {
    if (pair->sides[side].is_cut && graph->mode != PAIRS_CONSERVATIVE) {
        graph->lacks_runs = true;
        return;
    }
    const Predecessors *predecessors = &graph->rivals->sets->surroundings->predecessors;
    const int *range = &predecessors->starts[pair->states[0][side]];
    for (int i = range[0]; i < range[1]; i++) {
        Pair after = *pair;
        PairStep step = step_from(id);
        step.guess = predecessors->states[i];
        put_under(graph, &after, side, step.guess);
        if (!pair->sides[0].is_cut && !pair->sides[1].is_cut)
            put_under(graph, &after, !side, step.guess);
        add_step(graph, after, step);
    }
}

/* A parser's choices are numbered: each of its state's reductions, and last, to wait. */
static int choice_count(const PairGraph *graph, const Pair *pair, int side) {
    return set_moves(graph->rivals->sets, pair_top(pair, side))->reduction_count + 1;
}

/* Returns false if no token fits. */
static bool choose(PairGraph *graph, Pair *pair, int side, int choice, PairStep *step) {
    StateSets *sets = graph->rivals->sets;
    const SetMoves *moves = set_moves(sets, pair_top(pair, side));
    TokensId tokens = graph->mode == PAIRS_CONSERVATIVE ? moves->opening : moves->shifted;
    if (choice < moves->reduction_count) {
        tokens = moves->reductions[choice].tokens;
        step->rules[side] = moves->reductions[choice].rule;
        pair->sides[side].reducing = rule_last_item(sets->machine->grammar, step->rules[side]);
    } else {
        pair->sides[side].is_waiting = true;
    }
    graph->work++;
    pair->next = tokens_common(sets, pair->next, tokens);
    return pair->next != NO_TOKENS;
}

static void move_one(PairGraph *graph, int id, const Pair *pair, int side) {
    for (int choice = choice_count(graph, pair, side) - 1; choice >= 0; choice--) {
        Pair after = *pair;
        PairStep step = step_from(id);
        if (choose(graph, &after, side, choice, &step))
            add_step(graph, after, step);
    }
}

static bool takes_actions(const PairGraph *graph, const PairStep *step) {
    for (int side = 0; side < 2; side++) {
        const Action action = graph->rivals->actions[side];
        if (step->rules[side] != (action.kind == ACTION_SHIFT ? NO_RULE : action.target))
            return false;
    }
    return true;
}

/* Whether both make one phrase of symbols that they read together, and so could have read whole. */
static bool is_redundant(const PairGraph *graph, const Pair *pair, const PairStep *step) {
    return step->rules[0] != NO_RULE && step->rules[0] == step->rules[1] &&
           machine_of(graph)->grammar->rules[step->rules[0]].length <= pair->read;
}

static void move_both(PairGraph *graph, const Pair *pair, PairStep origin) {
    for (int first = choice_count(graph, pair, 0) - 1; first >= 0; first--) {
        Pair half = *pair;
        PairStep half_step = origin;
        if (!choose(graph, &half, 0, first, &half_step))
            continue;
        for (int second = choice_count(graph, pair, 1) - 1; second >= 0; second--) {
            Pair after = half;
            PairStep step = half_step;
            if (!choose(graph, &after, 1, second, &step) ||
                (step.from == NO_PAIR ? !takes_actions(graph, &step)
                                      : is_redundant(graph, pair, &step)))
                continue;
            if (step.rules[0] != NO_RULE || step.rules[1] != NO_RULE)
                after.read = 0;
            add_step(graph, after, step);
        }
    }
}

/* For PAIRS_CONSERVATIVE. Parsers in one state, all of whose items lie in what they have read
 * together, do alike up to a conflict. Forgetting how they got there saves most of the graph. */
static void forget_if_alike(const PairGraph *graph, Pair *pair) {
    const StateId top = pair_top(pair, 0);
    const int furthest_dot = set_remainders(graph->rivals->sets, top).furthest_dot;
    pair->read = int_min(pair->read, furthest_dot);
    if (top == pair_top(pair, 1) && pair->read == furthest_dot) {
        cut_to(pair, 0, 1);
        cut_to(pair, 1, 1);
    }
}

/* Both have just read an opening bracket. Each goes to the closing one, by any of its items. */
static void pass_brackets(PairGraph *graph, const Pair *pair, PairStep step) {
    const Grammar *grammar = machine_of(graph)->grammar;
    const State *first = &machine_of(graph)->states[pair_top(pair, 0)];
    const State *second = &machine_of(graph)->states[pair_top(pair, 1)];
    for (int i = 0; i < first->kernel_count; i++)
        for (int j = 0; j < second->kernel_count; j++) {
            const ItemId items[] = {first->kernel[i], second->kernel[j]};
            int lengths[2];
            Pair after = *pair;
            for (int side = 0; side < 2; side++) {
                lengths[side] = bracket_rest(grammar, graph->closers, items[side]);
                for (int k = 0; k < lengths[side]; k++)
                    push(graph, &after, side, grammar->items[items[side] + k].next);
            }
            /* Should they come to reduce by one rule, they have passed the same symbols. */
            after.read = lengths[0] == lengths[1] ? after.read + lengths[0] : 0;
            forget_if_alike(graph, &after);
            add_step(graph, after, step);
        }
}

static void read_symbol(PairGraph *graph, int id, Pair pair, SymbolId symbol, TokensId next) {
    PairStep step = step_from(id);
    step.symbol = symbol;
    for (int side = 0; side < 2; side++) {
        push(graph, &pair, side, symbol);
        pair.sides[side].is_waiting = false;
    }
    pair.next = next;
    pair.read = graph->mode == PAIRS_OF_SYMBOLS ? 1 : pair.read + 1;
    if (graph->closers && graph->closers[symbol] != NO_SYMBOL) {
        pass_brackets(graph, &pair, step);
        return;
    }
    if (graph->mode == PAIRS_CONSERVATIVE)
        forget_if_alike(graph, &pair);
    add_step(graph, pair, step);
}

static void read_together(PairGraph *graph, int id, const Pair *pair) {
    StateSets *sets = graph->rivals->sets;
    const Grammar *grammar = sets->machine->grammar;
    const Word *first = set_moves(sets, pair_top(pair, 0))->symbols;
    const Word *second = set_moves(sets, pair_top(pair, 1))->symbols;
    const bool is_conservative = graph->mode == PAIRS_CONSERVATIVE;
    const bool reads_phrases = is_conservative || (graph->mode == PAIRS_OF_SYMBOLS && pair->read);
    const int words = bitset_words(grammar->symbol_count);
    graph->work += bitset_count(first, words) / SYMBOLS_PER_STEP;
    BITSET_FOR_EACH (symbol, first, words) {
        if (!bitset_has(second, symbol) || !(reads_phrases || grammar_is_token(grammar, symbol)))
            continue;
        if (bitset_overlap(grammar->symbols[symbol].first, tokens_bits(sets, pair->next),
                           grammar->set_words))
            read_symbol(graph, id, *pair, symbol, sets->all_tokens);
        else if (is_conservative && grammar->symbols[symbol].nullable)
            read_symbol(graph, id, *pair, symbol, pair->next);
    }
}

void pair_graph_expand(PairGraph *graph, int id) {
    const Pair pair = pair_at(graph, id);
    const PairSide *first = &pair.sides[0], *second = &pair.sides[1];
    if (first->reducing != NO_ITEM || second->reducing != NO_ITEM)
        guess_below(graph, id, &pair, first->reducing == NO_ITEM);
    else if (first->is_waiting && second->is_waiting)
        read_together(graph, id, &pair);
    else if (first->is_waiting || second->is_waiting)
        move_one(graph, id, &pair, first->is_waiting);
    else if (graph->mode == PAIRS_CONSERVATIVE && pair.read > 0)
        move_both(graph, &pair, step_from(id));
    else /* The higher stack goes first, lest guesses under it fill it up. */
        move_one(graph, id, &pair, second->height > first->height);
}

void pair_graph_start(PairGraph *graph) {
    const Rivals *rivals = graph->rivals;
    assert(!rivals->sets->obeys_precedence && graph->room >= 2 && graph->room <= PAIR_MOST_ROOM);
    int count = 0;
    const StateId *states = set_states(rivals->sets, rivals->states, &count);
    for (int i = 0; i < count; i++) {
        const Pair pair = {.sides = {{1, NO_ITEM, false, false}, {1, NO_ITEM, false, false}},
                           .next = tokens_of_one(rivals->sets, rivals->token),
                           .states = {{states[i], states[i]}}};
        PairStep origin = step_from(NO_PAIR);
        origin.guess = states[i];
        move_both(graph, &pair, origin);
    }
}

void pair_graph_free(PairGraph *graph) {
    interner_free(&graph->pairs);
    VECTOR_FREE(&graph->steps);
    VECTOR_FREE(&graph->arrivals);
}

Pair pair_at(const PairGraph *graph, int id) {
    Pair pair = {0};
    memcpy(&pair, graph->pairs.keys.items[id].bytes, graph->pairs.keys.items[id].size);
    return pair;
}

void pair_graph_path(const PairGraph *graph, int id, IntVector *steps) {
    steps->count = 0;
    for (; id != NO_PAIR; id = graph->steps.items[VECTOR_LAST(steps)].from)
        VECTOR_PUSH(steps, graph->arrivals.items[id]);
    for (int i = 0, j = steps->count - 1; i < j; i++, j--) {
        const int step = steps->items[i];
        steps->items[i] = steps->items[j];
        steps->items[j] = step;
    }
}
