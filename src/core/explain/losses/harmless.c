/* The harmless suspects are a set H such that each derivation that takes one of them can be turned
 * into one that takes the winner there (turning.c), and that the turned derivation takes no losing
 * action anew but those in H and those that %nonassoc forbids.
 *
 * Then a sentence is never lost at a suspect of H, since a derivation is still left after the
 * parser's move. And a sentence with a derivation that takes only winners and suspects of H is
 * accepted, unless %nonassoc stops it: turn it wherever the parser leaves it, and the parser is on
 * a derivation at each move. That needs a parser which does not reduce for ever.
 *
 * H is a greatest fixed point. What each proof needs makes a graph, and H has the suspects from
 * which no path leads to a failed proof. */
#include "core/explain/losses/harmless.h"

#include "core/explain/hazards.h"
#include "core/explain/losses/prover.h"
#include "core/lr/deferred.h"

enum { NO_NEED = -1, STEPS_PER_NEED = 3 };

typedef struct {
    int user; /* a need */
    int next; /* the one before it with the same need, or NO_NEED */
} Use;

typedef struct {
    int uses;     /* the newest, or NO_NEED */
    int obstacle; /* a failed need that it leads to, or NO_NEED */
} Standing;

typedef struct {
    Prover prover;
    Interner needs;
    VECTOR(Standing) standings; /* by need */
    VECTOR(Use) uses;
    enum { LOOPS_UNTRIED, LOOPS_NEVER, LOOPS_PERHAPS } loops;
} Graph;

static bool meet_suspect(Graph *graph, Suspect suspect) {
    Prover *prover = &graph->prover;
    const Decision *decision = machine_decision(prover->machine, suspect.state, suspect.token);
    if (decision_is_deferred(decision) || decision->winner.kind == ACTION_FORBID)
        return false;
    if (decision->winner.kind == ACTION_REDUCE && graph->loops == LOOPS_UNTRIED)
        graph->loops = reductions_always_end(prover->machine) ? LOOPS_NEVER : LOOPS_PERHAPS;
    prover->suspect = suspect;
    prover->winner = decision->winner;
    return (decision->winner.kind == ACTION_SHIFT || graph->loops == LOOPS_NEVER) &&
           suspect_turns(prover);
}

static void need_if_lost(Prover *prover, StateId state, const Decision *decision, RuleId rule) {
    const Contender *contender =
        decision ? decision_contender(decision, suspect_action((Suspect){.rule = rule})) : NULL;
    prover->steps++;
    if (contender && contender_is_suspect(decision, contender) &&
        (decision->at_run_time || decision->winner.kind != ACTION_FORBID))
        prover_need(prover, NEED_SUSPECT, state, decision->token, rule);
}

static void meet_action(Prover *prover, SetId set, SymbolId token, RuleId rule) {
    int count = 0;
    const StateId *states = set_states(prover->ancestry->sets, set, &count);
    for (int i = 0; i < count; i++) {
        const State *state = &prover->machine->states[states[i]];
        if (token != NO_SYMBOL)
            need_if_lost(prover, states[i], machine_decision(prover->machine, states[i], token),
                         rule);
        for (int j = 0; j < state->decision_count && token == NO_SYMBOL; j++)
            need_if_lost(prover, states[i], &state->decisions[j], rule);
    }
}

/* The rest of the parent's rule is empty, and the rule is reduced, on whatever token. */
static bool need_ending(Prover *prover, const Parent *parent) {
    const Grammar *grammar = prover->grammar;
    Writer *writer = &prover->sampler->writer;
    writer_restart(writer);
    for (ItemId item = parent->item + 1; grammar->items[item].next != NO_SYMBOL; item++)
        write_symbol(writer, grammar->items[item].next, 0, NO_SYMBOL);
    IntVector *stack = &prover->key;
    stack->count = 0;
    VECTOR_PUSH(stack,
                set_after(prover->ancestry->sets, parent->at, grammar->items[parent->item].next));
    prover->steps += writer->moves.count;
    for (int i = 0; i < writer->moves.count && !writer->is_spoilt; i++) {
        const Rule *rule = &grammar->rules[writer->moves.items[i]];
        prover_need(prover, NEED_ACTION, VECTOR_LAST(stack), NO_SYMBOL, writer->moves.items[i]);
        stack->count -= rule->length;
        VECTOR_PUSH(stack, set_after(prover->ancestry->sets, VECTOR_LAST(stack), rule->lhs));
    }
    prover_need(prover, NEED_ACTION, VECTOR_LAST(stack), NO_SYMBOL,
                grammar->items[parent->item].rule);
    return !writer->is_spoilt;
}

static bool meet_spine(Prover *prover, Ancestor *ancestor, SymbolId token) {
    for (int i = 0, count = ancestor_parents(prover->ancestry, ancestor); i < count; i++) {
        const Parent *parent = &ancestor->parents[i];
        if (!parent_passes_on(prover->grammar, parent, token))
            continue;
        if (!need_ending(prover, parent))
            return false;
        prover_need(prover, NEED_SPINE, parent->above->starts, parent->above->symbol, token);
    }
    return true;
}

static bool meet_phrases(Prover *prover, SetId old, SetId turned, SymbolId symbol) {
    enum { MOST_PAIRS = 10000 };
    int old_count = 0, turned_count = 0;
    const StateId *old_states = set_states(prover->ancestry->sets, old, &old_count);
    const StateId *turned_states = set_states(prover->ancestry->sets, turned, &turned_count);
    if ((long)old_count * turned_count > MOST_PAIRS)
        return false;
    for (int i = 0; i < old_count; i++)
        for (int j = 0; j < turned_count; j++)
            if (old_states[i] != turned_states[j])
                prover_need(prover, NEED_PHRASE, old_states[i], turned_states[j], symbol);
    return true;
}

/* Once the two are in one state, the rest of a rule goes alike. */
static void meet_phrase(Prover *prover, StateId old_start, StateId turned_start, SymbolId id) {
    const Grammar *grammar = prover->grammar;
    for (int r = 0; r < grammar->symbols[id].rule_count; r++) {
        const RuleId rule = grammar->symbols[id].rules[r];
        StateId old = old_start, turned = turned_start;
        for (ItemId item = grammar->rules[rule].first_item;
             old != turned && prover->ancestry->is_usable[rule]; item++) {
            const SymbolId next = grammar->items[item].next;
            if (next == NO_SYMBOL) {
                prover_need(prover, NEED_ACTION, turned, NO_SYMBOL, rule);
                break;
            }
            if (grammar_is_token(grammar, next))
                need_if_lost(prover, turned, machine_decision(prover->machine, turned, next),
                             NO_RULE);
            else
                prover_need(prover, NEED_PHRASE, old, turned, next);
            old = machine_successor(prover->machine, old, next);
            turned = machine_successor(prover->machine, turned, next);
        }
    }
}

/* Leaves what it needs in turn in `prover.needs`. */
static bool meet(Graph *graph, Need need) {
    Prover *prover = &graph->prover;
    const int a = need.operands[0], b = need.operands[1], c = need.operands[2];
    prover->needs.count = 0;
    switch (need.kind) {
    case NEED_SUSPECT:
        return meet_suspect(graph, (Suspect){a, b, c});
    case NEED_SPINE:
        return meet_spine(prover, ancestor_at(prover->ancestry, a, b), c);
    case NEED_PHRASES:
        return meet_phrases(prover, a, b, c);
    case NEED_PHRASE:
        meet_phrase(prover, a, b, c);
        break;
    case NEED_ACTION:
        meet_action(prover, a, b, c);
        break;
    }
    return true;
}

static Need need_at(const Graph *graph, int id) {
    return *(const Need *)graph->needs.keys.items[id].bytes;
}

static int add_need(Graph *graph, Need need) {
    const int id = interner_add(&graph->needs, &need, sizeof need, NULL);
    if (id == graph->standings.count)
        VECTOR_PUSH(&graph->standings, (Standing){NO_NEED, NO_NEED});
    graph->prover.steps += STEPS_PER_NEED;
    return id;
}

static void add_uses(Graph *graph, int user) {
    for (int i = 0; i < graph->prover.needs.count; i++) {
        const int id = add_need(graph, graph->prover.needs.items[i]);
        VECTOR_PUSH(&graph->uses, (Use){user, graph->standings.items[id].uses});
        graph->standings.items[id].uses = graph->uses.count - 1;
    }
}

/* Spreads failure to all that needs a failed need. */
static void spread_failures(Graph *graph) {
    Standing *standings = graph->standings.items;
    IntVector failed = {0};
    for (int id = 0; id < graph->standings.count; id++)
        if (standings[id].obstacle != NO_NEED)
            VECTOR_PUSH(&failed, id);
    for (int next = 0; next < failed.count; next++) {
        const Standing standing = standings[failed.items[next]];
        for (int use = standing.uses; use != NO_NEED; use = graph->uses.items[use].next) {
            const int user = graph->uses.items[use].user;
            if (standings[user].obstacle == NO_NEED) {
                standings[user].obstacle = standing.obstacle;
                VECTOR_PUSH(&failed, user);
            }
        }
    }
    VECTOR_FREE(&failed);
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
}

long prove_harmless(Sampler *sampler, const Suspect *suspects, int count, long steps,
                    const Budget *budget, Harmlessness *results) {
    const Machine *machine = sampler->machine;
    Graph graph = {.prover = {sampler, &sampler->ancestry, machine, machine->grammar,
                              .engine = {machine, true}}};
    const long last_step = sampler->ancestry.steps + steps;
    int *roots = NEW(int, count), tried = 0;
    for (int id = 0;; id++) {
        const bool has_steps =
            graph.prover.steps + sampler->ancestry.steps < last_step && !budget_cancelled(budget);
        /* All that one suspect needs comes before the next, so that the steps serve some in full.
         */
        for (; id == graph.standings.count && tried < count && has_steps; tried++) {
            const Suspect suspect = suspects[tried];
            roots[tried] = add_need(
                &graph, (Need){NEED_SUSPECT, {suspect.state, suspect.token, suspect.rule}});
        }
        if (id == graph.standings.count)
            break;
        if (has_steps && meet(&graph, need_at(&graph, id)))
            add_uses(&graph, id);
        else
            graph.standings.items[id].obstacle = id;
    }
    spread_failures(&graph);
    for (int i = 0; i < count; i++) {
        const int obstacle = i < tried ? graph.standings.items[roots[i]].obstacle : NO_NEED;
        results[i] = (Harmlessness){i < tried && obstacle == NO_NEED, suspects[i]};
        if (obstacle != NO_NEED && need_at(&graph, obstacle).kind == NEED_SUSPECT) {
            const Need need = need_at(&graph, obstacle);
            results[i].obstacle = (Suspect){need.operands[0], need.operands[1], need.operands[2]};
        }
    }
    free(roots);
    graph_free(&graph);
    return graph.prover.steps;
}
