/* Every path of the graph is a pair of real runs after one left context, so what it reads is
 * contested, and so is any text that those symbols derive. There are contested strings of any
 * length if a path reads an infinite nonterminal, or if a cycle reads anything: the graph reads
 * only symbols that can hold a token. A cycle that guesses states asks for a longer left context in
 * each round, which exists, since every state can be reached from the start. */
#include "core/explain/proofs/pumping.h"

#include "core/base/queue.h"

#include <assert.h>
#include <limits.h>

/* These only order the search. See ambiguity.c for WEIGHT_FAMILIAR. */
enum { WEIGHT_READ = 4, WEIGHT_GUESS = 1, WEIGHT_ERROR = 40, WEIGHT_FAMILIAR = 2 };

/* A stack that grows comes round to the same pair only once it is cut, so less room is tried too.
 */
static const int rooms[] = {12, 3};

typedef struct {
    int first, end;   /* among the graph's steps; equal until the pair is expanded */
    int cost, around; /* see tokens_around */
    int mark;         /* the last step whose way back was sought through this pair, plus 1 */
    int mark_step;    /* by which that search came here */
} Node;

typedef struct {
    PairGraph graph;
    const bool *is_infinite;
    VECTOR(Node) nodes; /* by pair */
    Queue queue;
    Interner top_pairs;
    IntVector times_met; /* by pair of tops */
    IntVector path;      /* the steps of the proof */
    int loop_start;      /* in `path` */
} Search;

static int weigh_step(const PairStep *step) {
    if (step->symbol != NO_SYMBOL)
        return step->symbol == SYMBOL_ERROR ? WEIGHT_ERROR : WEIGHT_READ;
    return step->guess == NO_STATE ? 0 : WEIGHT_GUESS;
}

/* The tokens that an example needs around the pair, where a phrase at its bottom tells. */
static int tokens_around(const Search *search, const Pair *pair, int otherwise) {
    const Surroundings *surroundings = search->graph.rivals->sets->surroundings;
    int most = -1;
    for (int side = 0; side < 2; side++) {
        if (pair->sides[side].is_cut || pair->sides[side].height < 2)
            continue;
        const Surrounding *around =
            surrounding_of(surroundings, pair->states[0][side],
                           surroundings->machine->states[pair->states[1][side]].symbol);
        most = around ? int_max(most, around->cost / COST_TOKEN) : most;
    }
    return most < 0 ? otherwise : most;
}

static void enqueue(Search *search, const PairStep *step) {
    const Pair pair = pair_at(&search->graph, step->to);
    const int key[] = {pair_top(&pair, 0), pair_top(&pair, 1), pair.sides[0].is_waiting,
                       pair.sides[1].is_waiting};
    const int tops = interner_add(&search->top_pairs, key, sizeof key, NULL);
    if (tops == search->times_met.count)
        VECTOR_PUSH(&search->times_met, 0);
    const Node before = step->from == NO_PAIR ? (Node){0} : search->nodes.items[step->from];
    const Node node = {.cost = before.cost + weigh_step(step),
                       .around = tokens_around(search, &pair, before.around)};
    VECTOR_PUSH(&search->nodes, node);
    int weight = node.cost + node.around;
    for (int times = ++search->times_met.items[tops]; times > 1; times /= 2)
        weight += WEIGHT_FAMILIAR;
    queue_push(&search->queue, weight, INT_MAX - step->to);
}

/* Of the steps from `first` on that read an infinite nonterminal, the one that makes the shortest
 * example, and then the outermost phrase; or -1. */
static int best_infinite_step(const Search *search, int first) {
    const Shortest *shortest = &search->graph.rivals->sets->surroundings->shortest;
    int best = -1, least = INT_MAX, highest = 0;
    for (int step = first; step < search->graph.steps.count; step++) {
        const SymbolId symbol = search->graph.steps.items[step].symbol;
        if (symbol == NO_SYMBOL || !search->is_infinite[symbol])
            continue;
        const int tokens = shortest->symbol_costs[symbol] / COST_TOKEN;
        if (tokens < least || (tokens == least && shortest->ranks[symbol] > highest)) {
            best = step;
            least = tokens;
            highest = shortest->ranks[symbol];
        }
    }
    return best;
}

/* Builds the graph until a step reads an infinite nonterminal, and returns whether one has. */
static bool find_infinite_phrase(Search *search) {
    PairGraph *graph = &search->graph;
    pair_graph_start(graph);
    for (int seen = 0;;) {
        const int last = best_infinite_step(search, seen);
        if (last >= 0) {
            pair_graph_path(graph, graph->steps.items[last].from, &search->path);
            VECTOR_PUSH(&search->path, last);
            search->loop_start = search->path.count;
            return true;
        }
        for (; seen < graph->steps.count; seen++)
            if (graph->steps.items[seen].to == search->nodes.count)
                enqueue(search, &graph->steps.items[seen]);
        if (search->queue.count == 0 || !pair_graph_has_steps_left(graph))
            return false;
        const int id = INT_MAX - queue_pop(&search->queue);
        pair_graph_expand(graph, id);
        search->nodes.items[id].first = seen;
        search->nodes.items[id].end = graph->steps.count;
    }
}

/* Looks breadth first for a way from where a step ends back to where it starts. */
static bool close_cycle(Search *search, int opening, IntVector *reached) {
    const PairStep *steps = search->graph.steps.items;
    Node *nodes = search->nodes.items;
    const int home = steps[opening].from;
    reached->count = 0;
    VECTOR_PUSH(reached, opening);
    for (int i = 0; i < reached->count && nodes[home].mark != opening + 1; i++) {
        Node *node = &nodes[steps[reached->items[i]].to];
        if (node->mark == opening + 1)
            continue;
        node->mark = opening + 1;
        node->mark_step = reached->items[i];
        for (int step = node->first; step < node->end; step++)
            VECTOR_PUSH(reached, step);
    }
    if (nodes[home].mark != opening + 1)
        return false;
    reached->count = 0;
    for (int step = nodes[home].mark_step; step != opening;
         step = nodes[steps[step].from].mark_step)
        VECTOR_PUSH(reached, step);
    pair_graph_path(&search->graph, home, &search->path);
    search->loop_start = search->path.count;
    VECTOR_PUSH(&search->path, opening);
    while (reached->count > 0)
        VECTOR_PUSH(&search->path, VECTOR_POP(reached));
    return true;
}

static bool find_cycle(Search *search) {
    enum { VISITS_PER_STEP = 16 };
    PairGraph *graph = &search->graph;
    IntVector reached = {0};
    long long visits = 0;
    bool is_found = false;
    for (int step = 0; step < graph->steps.count && !is_found &&
                       visits / VISITS_PER_STEP < graph->rivals->step_limit;
         step++)
        if (graph->steps.items[step].symbol != NO_SYMBOL) {
            is_found = close_cycle(search, step, &reached);
            visits += reached.count;
        }
    graph->work += (int)(visits / VISITS_PER_STEP);
    VECTOR_FREE(&reached);
    return is_found;
}

static void write_symbols(const Search *search, Pumping *pumping) {
    IntVector *symbols = &pumping->symbols;
    for (int i = 0; i < search->path.count; i++) {
        const PairStep *step = &search->graph.steps.items[search->path.items[i]];
        if (step->symbol != NO_SYMBOL)
            VECTOR_PUSH(symbols, step->symbol);
        if (i >= search->loop_start) {
            pumping->repeated += step->symbol != NO_SYMBOL;
            pumping->uses_up_stack |= step->guess != NO_STATE;
        }
    }
    assert(symbols->count > 0 && symbols->items[0] == search->graph.rivals->token);
    /* The same endless string, with the repetition starting as early as it can. */
    while (pumping->repeated > 0 && symbols->count > pumping->repeated &&
           VECTOR_LAST(symbols) == symbols->items[symbols->count - 1 - pumping->repeated])
        symbols->count--;
}

static Pumping write_pumping(const Search *search) {
    const Rivals *rivals = search->graph.rivals;
    Pumping pumping = {.actions = {rivals->actions[0], rivals->actions[1]}};
    write_symbols(search, &pumping);
    /* The repetition may rest on a state that is guessed only after the symbols that are kept. */
    for (int i = 0, read = 0; read < pumping.symbols.count || i < search->loop_start; i++) {
        const PairStep *step = &search->graph.steps.items[search->path.items[i]];
        read += step->symbol != NO_SYMBOL;
        if (step->guess != NO_STATE)
            VECTOR_PUSH(&pumping.stack, step->guess);
    }
    for (int i = 0, read = 0; read < pumping.symbols.count; i++) {
        const PairStep *step = &search->graph.steps.items[search->path.items[i]];
        read += step->symbol != NO_SYMBOL;
        for (int side = 0; side < 2; side++)
            if (step->rules[side] != NO_RULE || step->symbol != NO_SYMBOL)
                VECTOR_PUSH(&pumping.moves[side], step->rules[side] != NO_RULE
                                                      ? step->rules[side]
                                                      : move_shifting(step->symbol));
    }
    return pumping;
}

bool pumping_find(const Rivals *rivals, const bool *is_infinite, long long *steps,
                  Pumping *pumping) {
    bool is_found = false;
    for (int i = 0; i < COUNT_OF(rooms) && !is_found; i++) {
        Search search = {.graph = {.rivals = rivals, .mode = PAIRS_OF_SYMBOLS, .room = rooms[i]},
                         .is_infinite = is_infinite};
        is_found = find_infinite_phrase(&search) || find_cycle(&search);
        if (is_found)
            *pumping = write_pumping(&search);
        *steps += search.graph.work;
        pair_graph_free(&search.graph);
        interner_free(&search.top_pairs);
        VECTOR_FREE(&search.nodes);
        VECTOR_FREE(&search.queue);
        VECTOR_FREE(&search.times_met);
        VECTOR_FREE(&search.path);
    }
    return is_found;
}

void pumping_free(Pumping *pumping) {
    VECTOR_FREE(&pumping->stack);
    VECTOR_FREE(&pumping->moves[0]);
    VECTOR_FREE(&pumping->moves[1]);
    VECTOR_FREE(&pumping->symbols);
}
