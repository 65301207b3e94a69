/* The second half of splitting: variants of one state are joined again wherever that, with all the
 * joins of successors that it entails, brings no clash back. */
#include "core/lr/lookahead/split.h"

#include "core/lr/copies.h"
#include "core/lr/lookahead/variants.h"

typedef struct {
    int joined, leader;
    const Word *leader_calls; /* before the join */
} Join;

typedef struct {
    const Machine *machine;
    const Clash *clashes;
    int clash_count;
    Variants variants; /* a leader's `calls` are those of its whole group */
    int *joined_to;    /* by variant; a group's leader is joined to itself */
    VECTOR(Join) trail;
    IntVector pending; /* pairs of variants that have to be joined */
} Joiner;

static int leader_of(const Joiner *joiner, int variant) {
    while (joiner->joined_to[variant] != variant)
        variant = joiner->joined_to[variant];
    return variant;
}

/* The calls of two groups together, or NULL if a token would then call for two actions. */
static const Word *pool_calls(Joiner *joiner, const Variant *one, const Variant *other) {
    const int words = joiner->machine->grammar->set_words;
    int length = 0;
    for (int c = 0; c < joiner->clash_count; c++) {
        const Clash *clash = &joiner->clashes[c];
        if (clash->state != one->state)
            continue;
        for (int i = 0; i < clash->action_count; i++)
            for (int j = 0; j < clash->action_count; j++)
                if (i != j && bitset_overlap(one->calls + length + i * words,
                                             other->calls + length + j * words, words))
                    return NULL;
        length += clash->action_count * words;
    }
    if (bitset_subset(other->calls, one->calls, length))
        return one->calls;
    Word *calls = ARENA_COPY(&joiner->variants.arena, one->calls, length);
    bitset_union(calls, other->calls, length);
    return calls;
}

static bool join_leaders(Joiner *joiner, int leader, int joined) {
    Variant *one = &joiner->variants.list.items[leader];
    const Variant *other = &joiner->variants.list.items[joined];
    const Word *calls = one->calls ? pool_calls(joiner, one, other) : NULL;
    if (one->calls && !calls)
        return false;
    VECTOR_PUSH(&joiner->trail, (Join){joined, leader, one->calls});
    joiner->joined_to[joined] = leader;
    one->calls = calls;
    for (int i = 0; i < state_transition_count(&joiner->machine->states[one->state]); i++) {
        if (one->targets[i] != other->targets[i]) {
            VECTOR_PUSH(&joiner->pending, one->targets[i]);
            VECTOR_PUSH(&joiner->pending, other->targets[i]);
        }
    }
    return true;
}

static bool try_join(Joiner *joiner, int leader, int joined) {
    joiner->trail.count = joiner->pending.count = 0;
    bool fits = join_leaders(joiner, leader, joined);
    while (fits && joiner->pending.count > 0) {
        const int one = leader_of(joiner, VECTOR_POP(&joiner->pending));
        const int other = leader_of(joiner, VECTOR_POP(&joiner->pending));
        fits = one == other || join_leaders(joiner, int_min(one, other), int_max(one, other));
    }
    while (!fits && joiner->trail.count > 0) {
        const Join join = VECTOR_POP(&joiner->trail);
        joiner->joined_to[join.joined] = join.joined;
        joiner->variants.list.items[join.leader].calls = join.leader_calls;
    }
    return fits;
}

/* Returns false when cancelled. */
static bool join_variants(Joiner *joiner, Budget *budget) {
    const int count = joiner->variants.list.count;
    int *newest = NEW(int, joiner->machine->total_count); /* by state: its last leader + 1 */
    int *older = NEW(int, count);                         /* by leader: the one before it + 1 */
    int variant = 0;
    for (; variant < count && budget_report(budget, variant, count); variant++) {
        const StateId state = joiner->variants.list.items[variant].state;
        for (int other = newest[state] - 1; other >= 0 && leader_of(joiner, variant) == variant;
             other = older[other] - 1)
            if (leader_of(joiner, other) == other)
                try_join(joiner, other, variant);
        if (leader_of(joiner, variant) == variant) {
            older[variant] = newest[state];
            newest[state] = variant + 1;
        }
    }
    free(newest);
    free(older);
    return variant == count;
}

static Machine *build_from_groups(const Joiner *joiner) {
    const Machine *machine = joiner->machine;
    const Variant *variants = joiner->variants.list.items;
    const int count = joiner->variants.list.count;
    Copies copies = copies_start(machine->lalr);
    CopyId *copy_of = NEW(CopyId, count);
    bool *has_copy = NEW(bool, machine->lalr->total_count);
    for (int v = 0; v < count; v++) {
        const StateId core = machine->states[variants[v].state].origin;
        if (leader_of(joiner, v) != v)
            copy_of[v] = copy_of[leader_of(joiner, v)];
        else
            copy_of[v] = has_copy[core] ? copies_add(&copies, core) : core;
        has_copy[core] = true;
    }
    for (int v = 0; v < count; v++) {
        const int transitions = state_transition_count(&machine->states[variants[v].state]);
        for (int i = 0; i < transitions && leader_of(joiner, v) == v; i++)
            if (copies_target(&copies, copy_of[v], i) != copy_of[variants[v].targets[i]])
                copies_redirect(&copies, copy_of[v], i, copy_of[variants[v].targets[i]]);
    }
    Machine *finer = copies_finish(&copies, machine->algorithm, NULL);
    free(has_copy);
    free(copy_of);
    copies_free(&copies);
    return finer;
}

Machine *lookahead_split(const Machine *machine, const Clash *clashes, int count,
                         const BuildOptions *options) {
    Joiner joiner = {.machine = machine, .clashes = clashes, .clash_count = count};
    Machine *finer = NULL;
    if (variants_build(&joiner.variants, machine, clashes, count, options)) {
        joiner.joined_to = NEW(int, joiner.variants.list.count);
        for (int variant = 0; variant < joiner.variants.list.count; variant++)
            joiner.joined_to[variant] = variant;
        if (join_variants(&joiner, options->budget))
            finer = build_from_groups(&joiner);
    }
    variants_free(&joiner.variants);
    free(joiner.joined_to);
    VECTOR_FREE(&joiner.trail);
    VECTOR_FREE(&joiner.pending);
    return finer;
}
