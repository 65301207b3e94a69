/* Tables reduce for ever in one of two ways: they pile up empty phrases, which takes a cycle of
 * states joined by nullable symbols, or they go round rules by which a nonterminal derives itself.
 * Few grammars have either cycle; on those that do, the tables are run from each place on it. */
#include "core/derive/engine/engine.h"
#include "core/explain/hazards.h"

typedef struct {
    int from, to;
} Edge;

typedef VECTOR(Edge) Edges;

/* Peels off the vertices that nothing leads to. The result is non-zero for the rest, which lie on
 * or behind a cycle. The edges are sorted by `from`. The caller frees the result. */
static int *behind_cycles(const Edges *edges, int vertex_count) {
    int *incoming = NEW(int, vertex_count);
    if (edges->count == 0)
        return incoming;
    int *starts = NEW(int, vertex_count + 1);
    for (int i = 0; i < edges->count; i++) {
        incoming[edges->items[i].to]++;
        starts[edges->items[i].from + 1]++;
    }
    IntVector peeled = {0};
    for (int vertex = 0; vertex < vertex_count; vertex++) {
        starts[vertex + 1] += starts[vertex];
        if (incoming[vertex] == 0)
            VECTOR_PUSH(&peeled, vertex);
    }
    while (peeled.count > 0) {
        int vertex = VECTOR_POP(&peeled);
        for (int i = starts[vertex]; i < starts[vertex + 1]; i++)
            if (--incoming[edges->items[i].to] == 0)
                VECTOR_PUSH(&peeled, edges->items[i].to);
    }
    VECTOR_FREE(&peeled);
    free(starts);
    return incoming;
}

static int *suspect_states(const Machine *machine) {
    Edges edges = {0};
    for (StateId id = 0; id < machine->state_count; id++) {
        const State *state = &machine->states[id];
        for (int i = 0; i < state->goto_count; i++)
            if (machine->grammar->symbols[state->gotos[i].symbol].nullable)
                VECTOR_PUSH(&edges, (Edge){id, state->gotos[i].target});
    }
    int *suspects = behind_cycles(&edges, machine->total_count);
    VECTOR_FREE(&edges);
    return suspects;
}

static void add_sole_children(const Grammar *grammar, const Rule *rule, Edges *edges) {
    for (int i = 0; i < rule->length && !grammar_is_token(grammar, rule->rhs[i]); i++) {
        if (grammar->items[rule->first_item + i + 1].nullable)
            VECTOR_PUSH(edges, (Edge){rule->lhs, rule->rhs[i]});
        if (!grammar->symbols[rule->rhs[i]].nullable)
            break;
    }
}

static int *suspect_symbols(const Grammar *grammar) {
    Edges edges = {0};
    for (SymbolId id = grammar->token_count; id < grammar->symbol_count; id++)
        for (int i = 0; i < grammar->symbols[id].rule_count; i++)
            add_sole_children(grammar, &grammar->rules[grammar->symbols[id].rules[i]], &edges);
    int *suspects = behind_cycles(&edges, grammar->symbol_count);
    VECTOR_FREE(&edges);
    return suspects;
}

typedef struct {
    const Machine *machine;
    Diagnostics *diagnostics;
    Engine engine;
    IntVector reduced;   /* the rules of this run */
    bool *is_reported;   /* by rule */
    bool takes_defaults; /* until then, only tokens that are no errors are tried */
    int steps_left;      /* for all runs: an empty phrase can have a tree of exponential size */
} LoopTrial;

enum { TRIAL_STEPS = 4000000 };

static bool reduces_for_ever(LoopTrial *trial, StateId state, SymbolId symbol, SymbolId token) {
    Engine *engine = &trial->engine;
    engine->entries.count = trial->reduced.count = 0;
    Track track = {.stack = engine_push_symbol(
                       engine, engine_push(engine, NO_STACK, state, NO_SUBTOKEN), symbol)};
    const Upcoming upcoming = upcoming_alone((Terminal){token, NO_SUBTOKEN});
    TrackOutcome outcome = TRACK_GOES_ON;
    while (outcome == TRACK_GOES_ON && --trial->steps_left >= 0) {
        Action action = engine_choose(engine, track.stack, &upcoming).action;
        if (trial->takes_defaults)
            action = engine_or_default(engine, track.stack, action);
        if (action.kind != ACTION_REDUCE)
            return false;
        VECTOR_PUSH(&trial->reduced, action.target);
        outcome = engine_take(engine, &track, action, NO_SUBTOKEN);
    }
    return outcome == TRACK_LOOPS;
}

static void report_loop(LoopTrial *trial, SymbolId token) {
    const Grammar *grammar = trial->machine->grammar;
    RuleId last = VECTOR_LAST(&trial->reduced);
    if (!trial->is_reported[last])
        diagnose_warning(
            trial->diagnostics, "other", grammar->rules[last].location,
            "the parser can reduce this rule for %s for ever when the next token is %s%s",
            grammar->symbols[grammar->rules[last].lhs].name, grammar->symbols[token].name,
            trial->takes_defaults ? ", through default reductions on a syntax error" : "");
    for (int i = 0; i < trial->reduced.count; i++)
        trial->is_reported[trial->reduced.items[i]] = true;
}

static void try_goto(LoopTrial *trial, StateId state, int index) {
    const State *from = &trial->machine->states[state];
    for (SymbolId token = 0; token < trial->machine->grammar->token_count; token++) {
        bool is_tried = trial->takes_defaults ? token != SYMBOL_ERROR
                                              : bitset_has(from->goto_contexts[index], token);
        if (is_tried && trial->steps_left >= 0 &&
            reduces_for_ever(trial, state, from->gotos[index].symbol, token))
            report_loop(trial, token);
    }
}

/* Returns whether there were any. */
static bool try_suspects(LoopTrial *trial, const int *states, const int *symbols) {
    const Machine *machine = trial->machine;
    bool any = false;
    for (StateId id = 0; id < machine->state_count; id++)
        for (int i = 0; i < machine->states[id].goto_count; i++) {
            SymbolId symbol = machine->states[id].gotos[i].symbol;
            if (symbols[symbol] || (states[id] && machine->grammar->symbols[symbol].nullable)) {
                try_goto(trial, id, i);
                any = true;
            }
        }
    return any;
}

/* Returns whether the trial got to its end. */
static bool find_loops(const Machine *machine, bool with_defaults, Diagnostics *diagnostics) {
    machine = machine->plain ? machine->plain : machine;
    const Grammar *grammar = machine->grammar;
    int *states = suspect_states(machine);
    int *symbols = suspect_symbols(grammar);
    LoopTrial trial = {.machine = machine,
                       .diagnostics = diagnostics,
                       .engine.machine = machine,
                       .is_reported = NEW(bool, grammar->rule_count),
                       .steps_left = TRIAL_STEPS};
    if (try_suspects(&trial, states, symbols) && with_defaults) {
        trial.takes_defaults = true;
        try_suspects(&trial, states, symbols);
    }
    engine_free(&trial.engine);
    VECTOR_FREE(&trial.reduced);
    free(trial.is_reported);

    free(symbols);
    free(states);
    return trial.steps_left >= 0;
}

void warn_of_endless_reductions(const Machine *machine, Diagnostics *diagnostics) {
    find_loops(machine, true, diagnostics);
}

bool reductions_always_end(const Machine *machine) {
    Diagnostics loops = {0};
    const bool ends = find_loops(machine, false, &loops) && loops.list.count == 0;
    diagnostics_free(&loops);
    return ends;
}
