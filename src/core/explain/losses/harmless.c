/* The harmless suspects are a set H such that each derivation that takes one of them can be turned
 * into one that takes the winner there (turning.c), and that the turned derivation takes no losing
 * action anew but those in H and those that %nonassoc forbids.
 *
 * Then a sentence is never lost at a suspect of H, since a derivation is still left after the
 * parser's move. And a sentence with a derivation that takes only winners and suspects of H is
 * accepted, unless %nonassoc stops it: turn it wherever the parser leaves it, and the parser is on
 * a derivation at each move. That needs a parser which does not reduce for ever.
 *
 * That second claim says nothing of a derivation that takes a suspect outside H. So a need that
 * arises only where the original takes such a suspect is *excused*.
 *
 * What each proof needs makes a graph (needs.c). H starts as all its suspects, and shrinks until no
 * path of needs that are not excused leads from it to a failed proof. */
#include "core/explain/losses/harmless.h"

#include "core/explain/losses/prover.h"

enum { NO_NEED = -1, SETTLED = -2, STEPS_PER_NEED = 3 };

typedef struct {
    int user, need;
    int next;       /* the one before it with the same need, or NO_NEED */
    Suspect excuse; /* of its Demand */
} Use;

typedef struct {
    int uses;               /* the newest, or NO_NEED */
    int obstacle;           /* a failed need that it leads to, or NO_NEED */
    int first_use, end_use; /* those by it; NO_NEED until it is tried */
    int visit; /* the last root that has come to it, or SETTLED once all that it needs is tried */
} Standing;

typedef struct {
    Prover prover;
    Interner needs;
    VECTOR(Standing) standings; /* by need */
    VECTOR(Use) uses;
    IntVector failed; /* needs, in order */
    int spread;       /* how many of them have failed their users that have no excuse */
    long last_step;
    const Budget *budget;
} Graph;

static Need need_of(Suspect suspect) {
    return (Need){NEED_SUSPECT, {suspect.state, suspect.token, suspect.rule}, ANY_ORIGINAL};
}

static Need need_at(const Graph *graph, int id) {
    return *(const Need *)graph->needs.keys.items[id].bytes;
}

static int add_need(Graph *graph, Need need) {
    const int id = interner_add(&graph->needs, &need, sizeof need, NULL);
    if (id == graph->standings.count)
        VECTOR_PUSH(&graph->standings, (Standing){NO_NEED, NO_NEED, NO_NEED, NO_NEED, NO_NEED});
    graph->prover.steps += STEPS_PER_NEED;
    return id;
}

static bool has_failed(const Graph *graph, int id) {
    return graph->standings.items[id].obstacle != NO_NEED;
}

static void fail(Graph *graph, int id, int obstacle) {
    if (has_failed(graph, id))
        return;
    graph->standings.items[id].obstacle = obstacle;
    VECTOR_PUSH(&graph->failed, id);
}

static bool has_excuse(const Use *use) {
    return use->excuse.state != NO_STATE;
}

/* NO_NEED if nothing has asked for it. */
static int find_excuse(const Graph *graph, const Use *use) {
    const Need need = need_of(use->excuse);
    return has_excuse(use) ? interner_find(&graph->needs, &need, sizeof need) : NO_NEED;
}

/* Spreads failure along the uses that have no excuse. */
static void spread_failures(Graph *graph) {
    for (; graph->spread < graph->failed.count; graph->spread++) {
        const Standing standing = graph->standings.items[graph->failed.items[graph->spread]];
        for (int at = standing.uses; at != NO_NEED; at = graph->uses.items[at].next)
            if (!has_excuse(&graph->uses.items[at]))
                fail(graph, graph->uses.items[at].user, standing.obstacle);
    }
}

static void try_need(Graph *graph, int user) {
    const int first_use = graph->uses.count;
    if (!need_meet(&graph->prover, need_at(graph, user)))
        fail(graph, user, user);
    for (int i = 0; i < graph->prover.needs.count && !has_failed(graph, user); i++) {
        const Demand demand = graph->prover.needs.items[i];
        const int id = add_need(graph, demand.need);
        VECTOR_PUSH(&graph->uses, (Use){user, id, graph->standings.items[id].uses, demand.excuse});
        graph->standings.items[id].uses = graph->uses.count - 1;
        if (has_failed(graph, id) && !has_excuse(&VECTOR_LAST(&graph->uses)))
            fail(graph, user, graph->standings.items[id].obstacle);
    }
    graph->standings.items[user].first_use = first_use;
    graph->standings.items[user].end_use = graph->uses.count;
    spread_failures(graph);
}

static bool has_steps(const Graph *graph) {
    return graph->prover.steps + graph->prover.ancestry->steps < graph->last_step &&
           !budget_cancelled(graph->budget);
}

/* Tries all that the root needs, but no more once it has failed. */
static void explore(Graph *graph, int root) {
    IntVector queue = {0};
    VECTOR_PUSH(&queue, root);
    int next = 0;
    for (; next < queue.count && !has_failed(graph, root) && has_steps(graph); next++) {
        const int id = queue.items[next];
        if (graph->standings.items[id].first_use == NO_NEED)
            try_need(graph, id);
        const Standing standing = graph->standings.items[id];
        for (int at = standing.first_use; at < standing.end_use && !has_failed(graph, id);
             at++, graph->prover.steps++) {
            const Use *use = &graph->uses.items[at];
            int *visit = &graph->standings.items[use->need].visit;
            const int excuse = find_excuse(graph, use);
            if (*visit == root || *visit == SETTLED ||
                (excuse != NO_NEED && has_failed(graph, excuse)))
                continue;
            *visit = root;
            VECTOR_PUSH(&queue, use->need);
        }
    }
    for (int i = 0; i < queue.count && next == queue.count; i++)
        graph->standings.items[queue.items[i]].visit = SETTLED;
    VECTOR_FREE(&queue);
}

/* All that one suspect needs comes before the next, so that the steps serve some in full. An action
 * that has failed on one token is likely to on the others, so those wait for a second pass. */
static void explore_all(Graph *graph, const Suspect *suspects, int count, int *roots) {
    for (int i = 0; i < count; i++)
        roots[i] = NO_NEED;
    for (int pass = 0; pass < 2; pass++) {
        Interner failures = {0};
        for (int i = 0; i < count && has_steps(graph); i++) {
            const int action[] = {suspects[i].state, suspects[i].rule};
            if (roots[i] != NO_NEED || interner_find(&failures, action, sizeof action) >= 0)
                continue;
            roots[i] = add_need(graph, need_of(suspects[i]));
            explore(graph, roots[i]);
            if (pass == 0 && has_failed(graph, roots[i]))
                interner_add(&failures, action, sizeof action, NULL);
        }
        interner_free(&failures);
    }
}

/* Leaves H as the suspects that have not failed. An excuse that is outside H stays so, since H
 * only shrinks. */
static void conclude(Graph *graph) {
    for (int id = 0; id < graph->standings.count; id++)
        if (graph->standings.items[id].first_use == NO_NEED)
            fail(graph, id, id);
    spread_failures(graph);
    for (int next = 0; next < graph->failed.count; next++) {
        const Standing standing = graph->standings.items[graph->failed.items[next]];
        for (int at = standing.uses; at != NO_NEED; at = graph->uses.items[at].next) {
            const int excuse = find_excuse(graph, &graph->uses.items[at]);
            if (excuse != NO_NEED && !has_failed(graph, excuse))
                fail(graph, graph->uses.items[at].user, standing.obstacle);
        }
        spread_failures(graph);
    }
}

static void graph_free(Graph *graph) {
    Prover *prover = &graph->prover;
    VECTOR_FREE(&prover->needs);
    interner_free(&prover->questions);
    engine_free(&prover->engine);
    VECTOR_FREE(&prover->answers);
    VECTOR_FREE(&prover->answer_moves);
    VECTOR_FREE(&prover->stack_visits);
    VECTOR_FREE(&prover->key);
    interner_free(&graph->needs);
    VECTOR_FREE(&graph->standings);
    VECTOR_FREE(&graph->uses);
    VECTOR_FREE(&graph->failed);
}

long prove_harmless(Sampler *sampler, const Suspect *suspects, int count, int urgent_count,
                    long steps, const Budget *budget, Harmlessness *results) {
    const Machine *machine = sampler->machine;
    Graph graph = {.prover = {sampler, &sampler->ancestry, machine, machine->grammar,
                              .engine = {machine, true}},
                   .last_step = sampler->ancestry.steps + steps,
                   .budget = budget};
    if (count == 0)
        return 0;
    int *roots = NEW(int, count);
    explore_all(&graph, suspects, urgent_count, roots);
    explore_all(&graph, suspects + urgent_count, count - urgent_count, roots + urgent_count);
    conclude(&graph);
    for (int i = 0; i < count; i++) {
        const int obstacle =
            roots[i] != NO_NEED ? graph.standings.items[roots[i]].obstacle : NO_NEED;
        results[i] = (Harmlessness){roots[i] != NO_NEED && obstacle == NO_NEED, suspects[i]};
        if (obstacle != NO_NEED && need_at(&graph, obstacle).kind == NEED_SUSPECT) {
            const Need need = need_at(&graph, obstacle);
            results[i].obstacle = (Suspect){need.operands[0], need.operands[1], need.operands[2]};
        }
    }
    free(roots);
    graph_free(&graph);
    return graph.prover.steps;
}
