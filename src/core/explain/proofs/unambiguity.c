/* After Schmitz's noncanonical unambiguity test ("Conservative ambiguity detection in context-free
 * grammars", ICALP 2007), on the tops of two stacks instead of two items.
 *
 * Two derivations that part at the conflict are two runs, one for each action, that read the same
 * input up to $end. The conservative graph has a path for any such runs, so if none of its paths
 * reads $end there are none. Two liberties keep the graph small and precise, and lose no path:
 *
 * - Where both runs make the same phrase of symbols that they have just read together, they could
 *   have read the phrase itself. Doing so shortens the runs, so the shortest have no such step, and
 *   the graph leaves those steps out. Nested phrases thus never need a deep stack.
 * - Both runs close a bracket at the same token, so the graph may pass from the opening bracket to
 *   the closing one without asking whether they agree on what lies between. That ignores
 *   ambiguities within, such as those of operators, which part elsewhere. */
#include "core/explain/proofs/unambiguity.h"

typedef struct {
    int room;
    bool passes_brackets;
} Attempt;

/* Each is sound alone. More room is more precise, but may run out of steps. */
static const Attempt attempts[] = {{8, true}, {8, false}, {3, true}, {3, false}};

/* From equal stacks one parser can copy the other to the end, so there is no point in going on. */
static bool have_met(const Pair *pair) {
    const PairSide *first = &pair->sides[0], *second = &pair->sides[1];
    bool are_equal = pair->read == 0 && first->reducing == NO_ITEM && second->reducing == NO_ITEM &&
                     first->height == second->height && first->is_cut == second->is_cut;
    for (int i = 0; are_equal && i < first->height; i++)
        are_equal = pair->states[i][0] == pair->states[i][1];
    return are_equal;
}

static bool never_ends(PairGraph *graph) {
    const StateId final_state = graph->rivals->sets->machine->final_state;
    pair_graph_start(graph);
    for (int id = 0; id < graph->pairs.keys.count; id++) {
        const Pair pair = pair_at(graph, id);
        if (!pair_graph_has_steps_left(graph) || have_met(&pair) ||
            pair_top(&pair, 0) == final_state)
            return false;
        pair_graph_expand(graph, id);
    }
    return true;
}

bool unambiguity_prove(const Rivals *rivals, const SymbolId *closers, long long *steps) {
    bool is_proved = false;
    for (int i = 0; i < COUNT_OF(attempts) && !is_proved; i++) {
        PairGraph graph = {.rivals = rivals,
                           .mode = PAIRS_CONSERVATIVE,
                           .room = attempts[i].room,
                           .closers = attempts[i].passes_brackets ? closers : NULL};
        is_proved = never_ends(&graph);
        *steps += graph.work;
        pair_graph_free(&graph);
    }
    return is_proved;
}
