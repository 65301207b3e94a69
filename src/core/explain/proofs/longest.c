/* Every path of the graph is a pair of real runs, so its tokens are contested. If the graph is
 * complete and no parser was stopped, every pair of real runs is a path, so no string is longer. */
#include "core/explain/proofs/longest.h"

#include "core/lr/lookahead/lookahead.h"

/* Returns false if it cannot complete the graph. */
static bool find_furthest(PairGraph *graph, int *furthest) {
    int most = 0;
    for (int id = 0; id < graph->pairs.keys.count; id++) {
        const Pair pair = pair_at(graph, id);
        const PairStep *arrival = &graph->steps.items[graph->arrivals.items[id]];
        if (!pair_graph_has_steps_left(graph) || pair.read == LOOKAHEAD_MOST ||
            arrival->symbol == SYMBOL_END)
            return false;
        if (pair.read > most) {
            most = pair.read;
            *furthest = id;
        }
        pair_graph_expand(graph, id);
    }
    return !graph->lacks_runs;
}

bool longest_contested(const Rivals *rivals, IntVector *tokens, long long *steps) {
    PairGraph graph = {.rivals = rivals, .mode = PAIRS_OF_TOKENS, .room = PAIR_MOST_ROOM};
    pair_graph_start(&graph);
    int furthest = NO_PAIR;
    const bool is_complete = find_furthest(&graph, &furthest);
    if (is_complete && furthest != NO_PAIR && pair_at(&graph, furthest).read > tokens->count) {
        IntVector path = {0};
        pair_graph_path(&graph, furthest, &path);
        tokens->count = 0;
        for (int i = 0; i < path.count; i++)
            if (graph.steps.items[path.items[i]].symbol != NO_SYMBOL)
                VECTOR_PUSH(tokens, graph.steps.items[path.items[i]].symbol);
        VECTOR_FREE(&path);
    }
    *steps += graph.work;
    pair_graph_free(&graph);
    return is_complete;
}
