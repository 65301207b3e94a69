#include "core/explain/causes.h"

#include "core/explain/hazards.h"

/* Findings that share a trait have one cause. */
typedef struct {
    const Findings *findings;
    int *leaders; /* a union-find forest; the earliest finding leads */
    Interner traits;
    IntVector first_with_trait;
    IntVector key;
} Grouping;

static int leader_of(int *leaders, int finding) {
    while (leaders[finding] != finding)
        finding = leaders[finding] = leaders[leaders[finding]];
    return finding;
}

typedef enum { TRAIT_RULES, TRAIT_ENDING, TRAIT_SHIFT } TraitKind;

static void start_trait(Grouping *grouping, const Finding *finding, TraitKind kind) {
    grouping->key.count = 0;
    VECTOR_PUSH(&grouping->key, (int)kind);
    VECTOR_PUSH(&grouping->key, (int)finding->expected);
    VECTOR_PUSH(&grouping->key, finding->shift);
}

static void share_trait(Grouping *grouping, int finding) {
    int trait = interner_add(&grouping->traits, grouping->key.items,
                             (size_t)grouping->key.count * sizeof(int), NULL);
    if (trait == grouping->first_with_trait.count)
        VECTOR_PUSH(&grouping->first_with_trait, finding);
    int a = leader_of(grouping->leaders, finding);
    int b = leader_of(grouping->leaders, grouping->first_with_trait.items[trait]);
    grouping->leaders[int_max(a, b)] = int_min(a, b);
}

static void add_traits(Grouping *grouping, int index) {
    const Machine *lalr = grouping->findings->lalr;
    const Grammar *grammar = lalr->grammar;
    const Finding *finding = &grouping->findings->list[index];

    /* The same rules, in any state and on any token. */
    start_trait(grouping, finding, TRAIT_RULES);
    for (int i = 0; i < finding->rule_count; i++)
        VECTOR_PUSH(&grouping->key, finding->rules[i]);
    share_trait(grouping, index);

    /* Alternatives of the same nonterminals on the same token, as among operators. */
    start_trait(grouping, finding, TRAIT_ENDING);
    VECTOR_PUSH(&grouping->key, finding->token);
    for (int i = 0; i < finding->rule_count; i++)
        VECTOR_PUSH(&grouping->key, grammar->rules[finding->rules[i]].lhs);
    share_trait(grouping, index);

    /* The same symbol is carried on by the same item, whichever rule could end with it. */
    if (finding->shift) {
        const State *after = &lalr->states[machine_successor(lalr, finding->state, finding->token)];
        for (int i = 0; i < after->kernel_count; i++) {
            start_trait(grouping, finding, TRAIT_SHIFT);
            VECTOR_PUSH(&grouping->key, lalr->states[finding->state].symbol);
            VECTOR_PUSH(&grouping->key, after->kernel[i]);
            share_trait(grouping, index);
        }
    }
}

typedef struct {
    int leader;
    int count;
    int urgency;
} Group;

/* Rules that are lost for good, then reduce/reduce conflicts, whose default is seldom what was
 * meant, then shift/reduce conflicts, then what LR(1) takes care of. */
static int urgency_of(const Finding *finding, const bool *is_reduced) {
    if (finding->expected != VERDICT_PENDING)
        return finding->expected == VERDICT_MERGE;
    for (int i = 0; i < finding->rule_count; i++)
        if (!is_reduced[finding->rules[i]])
            return 4;
    return finding->rule_count > 1 ? 3 : 2;
}

static int compare_groups(const void *first, const void *second) {
    const Group *a = first, *b = second;
    if (a->urgency != b->urgency)
        return b->urgency - a->urgency;
    return a->count != b->count ? b->count - a->count : a->leader - b->leader;
}

static void number_causes(Findings *findings, int *leaders) {
    Group *groups = NEW(Group, findings->count);
    bool *is_reduced = find_reduced_rules(findings->lr1);
    for (int i = 0; i < findings->count; i++) {
        Group *group = &groups[leader_of(leaders, i)];
        findings->cause_count += group->count == 0;
        *group = (Group){leader_of(leaders, i), group->count + 1,
                         int_max(group->urgency, urgency_of(&findings->list[i], is_reduced))};
    }
    qsort(groups, (size_t)findings->count, sizeof *groups, compare_groups);
    Cause *causes = ARENA_NEW(&findings->arena, Cause, findings->cause_count);
    int *members = ARENA_NEW(&findings->arena, int, findings->count);
    int *starts = NEW(int, findings->cause_count + 1);
    for (int cause = 0; cause < findings->cause_count; cause++) {
        findings->list[groups[cause].leader].cause = cause;
        causes[cause].findings = &members[starts[cause]];
        starts[cause + 1] = starts[cause] + groups[cause].count;
    }
    for (int i = 0; i < findings->count; i++) {
        const int cause = findings->list[i].cause = findings->list[leader_of(leaders, i)].cause;
        members[starts[cause] + causes[cause].count++] = i;
    }
    findings->causes = causes;
    free(starts);
    free(is_reduced);
    free(groups);
}

void causes_find(Findings *findings) {
    if (findings->count == 0)
        return;
    Grouping grouping = {.findings = findings, .leaders = NEW(int, findings->count)};
    for (int i = 0; i < findings->count; i++) {
        grouping.leaders[i] = i;
        add_traits(&grouping, i);
    }
    number_causes(findings, grouping.leaders);
    free(grouping.leaders);
    interner_free(&grouping.traits);
    VECTOR_FREE(&grouping.first_with_trait);
    VECTOR_FREE(&grouping.key);
}
