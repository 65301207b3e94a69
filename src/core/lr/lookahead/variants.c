#include "core/lr/lookahead/variants.h"

#include "core/lr/copies.h"
#include "core/lr/lookahead/edges.h"

/* A question to the left context: which of a clash's tokens does it supply to this edge? */
typedef struct {
    int clash;
    StateId state;
    Edge edge;
} Probe;

typedef VECTOR(const Probe *) Probes;

typedef struct {
    const Machine *machine;
    const Clash *clashes;
    int clash_count, words;
    Window *windows; /* by clash */
    EdgePusher pusher;
    Reach reach;
    Interner probes;
    IntVector slots;   /* by probe, its index among those of its state */
    Probes *probes_of; /* by state */
    Interner keys;     /* by variant: its state, then the answer to each of the state's probes */
    VECTOR(Word) key;
    Variants *variants;
} Builder;

static const Probe *probe_at(const Builder *builder, int id) {
    return builder->probes.keys.items[id].bytes;
}

static void add_probes(Builder *builder, int clash, StateId state) {
    for (int i = 0; i < builder->reach.edges.count; i++) {
        const Probe probe = {clash, state, builder->reach.edges.items[i]};
        const Word *context = builder->machine->states[state].kernel_contexts[probe.edge.kernel];
        if (probe.edge.matched == builder->windows[clash].length &&
            !bitset_overlap(context, builder->clashes[clash].tokens, builder->words))
            continue;
        bool is_new = false;
        const int id = interner_add(&builder->probes, &probe, sizeof probe, &is_new);
        if (is_new) {
            VECTOR_PUSH(&builder->slots, builder->probes_of[state].count);
            VECTOR_PUSH(&builder->probes_of[state], probe_at(builder, id));
        }
    }
}

static void push_probe(Builder *builder, const Probe *probe, StateId predecessor) {
    reach_from_edge(&builder->pusher, &builder->windows[probe->clash], probe->state, probe->edge,
                    predecessor, &builder->reach);
}

static void start_lanes(Builder *builder, int clash, int action) {
    reach_from_action(&builder->pusher, &builder->windows[clash], builder->clashes[clash].state,
                      builder->clashes[clash].actions[action], &builder->reach);
}

static void trace_probes(Builder *builder) {
    for (int c = 0; c < builder->clash_count; c++) {
        window_set(&builder->pusher.tables, &builder->windows[c], builder->clashes[c].string);
        for (int action = 0; action < builder->clashes[c].action_count; action++) {
            start_lanes(builder, c, action);
            add_probes(builder, c, builder->clashes[c].state);
        }
    }
    const Predecessors *predecessors = &builder->pusher.predecessors;
    for (int id = 0; id < builder->probes.keys.count; id++) {
        const Probe *probe = probe_at(builder, id);
        const int *range = &predecessors->starts[probe->state];
        for (int i = range[0]; i < range[1]; i++) {
            push_probe(builder, probe, predecessors->states[i]);
            add_probes(builder, probe->clash, predecessors->states[i]);
        }
    }
}

/* The clash's tokens that the present reach finds in a variant. */
static void evaluate_reach(const Builder *builder, int clash, int variant, Word *tokens) {
    const Word *key = builder->keys.keys.items[variant].bytes;
    bitset_copy(tokens, builder->reach.next, builder->words);
    for (int i = 0; i < builder->reach.edges.count; i++) {
        const Probe probe = {clash, (StateId)key[0], builder->reach.edges.items[i]};
        const int id = interner_find(&builder->probes, &probe, sizeof probe);
        if (id >= 0)
            bitset_union(tokens, key + 1 + builder->slots.items[id] * builder->words,
                         builder->words);
    }
    bitset_intersect(tokens, builder->clashes[clash].tokens, builder->words);
}

/* The variant of `state` that follows the variant `from`. No edge ever reaches state 0. */
static int variant_after(Builder *builder, int from, StateId state) {
    const Probes *probes = &builder->probes_of[state];
    const int length = 1 + probes->count * builder->words;
    VECTOR_RESERVE(&builder->key, length);
    Word *key = builder->key.items;
    key[0] = (Word)state;
    for (int i = 0; i < probes->count; i++) {
        const Probe *probe = probes->items[i];
        push_probe(builder, probe, builder->variants->list.items[from].state);
        evaluate_reach(builder, probe->clash, from, key + 1 + i * builder->words);
    }
    bool is_new = false;
    const int id = interner_add(&builder->keys, key, (size_t)length * sizeof *key, &is_new);
    if (is_new)
        VECTOR_PUSH(&builder->variants->list, (Variant){.state = state});
    return id;
}

static const Word *find_calls(Builder *builder, int variant) {
    const StateId state = builder->variants->list.items[variant].state;
    int count = 0;
    for (int c = 0; c < builder->clash_count; c++)
        if (builder->clashes[c].state == state)
            count += builder->clashes[c].action_count;
    if (count == 0)
        return NULL;
    Word *calls = ARENA_NEW(&builder->variants->arena, Word, count * builder->words);
    Word *tokens = calls;
    for (int c = 0; c < builder->clash_count; c++) {
        if (builder->clashes[c].state != state)
            continue;
        for (int action = 0; action < builder->clashes[c].action_count; action++) {
            start_lanes(builder, c, action);
            evaluate_reach(builder, c, variant, tokens);
            tokens += builder->words;
        }
    }
    return calls;
}

static void complete_variant(Builder *builder, int variant) {
    Variants *variants = builder->variants;
    const State *state = &builder->machine->states[variants->list.items[variant].state];
    int *targets = ARENA_NEW(&variants->arena, int, state_transition_count(state));
    for (int i = 0; i < state_transition_count(state); i++)
        targets[i] = variant_after(builder, variant, state_transition(state, i).target);
    variants->list.items[variant].targets = targets;
    variants->list.items[variant].calls = find_calls(builder, variant);
}

static void builder_free(Builder *builder) {
    for (StateId state = 0; state < builder->machine->total_count; state++)
        VECTOR_FREE(&builder->probes_of[state]);
    free(builder->probes_of);
    free(builder->windows);
    edge_pusher_free(&builder->pusher);
    reach_free(&builder->reach);
    interner_free(&builder->probes);
    interner_free(&builder->keys);
    VECTOR_FREE(&builder->slots);
    VECTOR_FREE(&builder->key);
}

bool variants_build(Variants *variants, const Machine *machine, const Clash *clashes, int count,
                    const BuildOptions *options) {
    Builder builder = {.machine = machine,
                       .clashes = clashes,
                       .clash_count = count,
                       .words = machine->grammar->set_words,
                       .windows = NEW(Window, count),
                       .pusher = edge_pusher_start(machine),
                       .probes_of = NEW(Probes, machine->total_count),
                       .variants = variants};
    trace_probes(&builder);
    int done = variant_after(&builder, 0, 0);
    while (done < variants->list.count && variants->list.count <= build_state_limit(options) &&
           budget_report(options->budget, done, variants->list.count))
        complete_variant(&builder, done++);
    builder_free(&builder);
    return done == variants->list.count;
}

void variants_free(Variants *variants) {
    VECTOR_FREE(&variants->list);
    arena_free(&variants->arena);
}
