#include "core/explain/causes.h"

#include "core/explain/hazards.h"

/* Findings that share a trait have one cause. */
typedef struct {
    const Findings *findings;
    int *leaders; /* a union-find forest; the earliest finding leads */
    Interner traits;
    IntVector first_with_trait;
    IntVector key;
    bool is_among_operators; /* of the finding whose traits are being added */

    int *states_after; /* by symbol, the states with findings that it leads to */
} Grouping;

static int leader_of(int *leaders, int finding) {
    while (leaders[finding] != finding)
        finding = leaders[finding] = leaders[leaders[finding]];
    return finding;
}

typedef enum { TRAIT_RULES, TRAIT_OWNERS, TRAIT_ENDING, TRAIT_SHIFT, TRAIT_LADDER } TraitKind;

static void start_trait(Grouping *grouping, const Finding *finding, TraitKind kind) {
    grouping->key.count = 0;
    VECTOR_PUSH(&grouping->key, (int)kind);
    VECTOR_PUSH(&grouping->key, (int)finding->expected);
    VECTOR_PUSH(&grouping->key, finding->shift + grouping->is_among_operators);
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

static void share_pair(Grouping *grouping, int index, TraitKind kind, int first, int second) {
    start_trait(grouping, &grouping->findings->list[index], kind);
    VECTOR_PUSH(&grouping->key, first);
    VECTOR_PUSH(&grouping->key, second);
    share_trait(grouping, index);
}

/* Findings of one state differ in their tokens, so this trait needs a second state to be shared. */
static void share_last_symbol(Grouping *grouping, int index, TraitKind kind, int what) {
    const Findings *findings = grouping->findings;
    const SymbolId last = findings->lalr->states[findings->list[index].state].symbol;
    if (last != NO_SYMBOL && grouping->states_after[last] > 1)
        share_pair(grouping, index, kind, last, what);
}

static void add_shift_traits(Grouping *grouping, int index) {
    const Machine *lalr = grouping->findings->lalr;
    const Finding *finding = &grouping->findings->list[index];
    const SymbolId last = lalr->states[finding->state].symbol;
    const Rule *reduced = &lalr->grammar->rules[finding->rules[0]];
    const State *after = &lalr->states[machine_successor(lalr, finding->state, finding->token)];
    for (int i = 0; i < after->kernel_count; i++) {
        /* One item carries the last symbol on, whichever rule could end with it. */
        share_last_symbol(grouping, index, TRAIT_SHIFT, after->kernel[i]);

        /* Neighbouring rungs of a ladder of operators, such as sum and product. */
        const Rule *shifted = item_rule(lalr->grammar, after->kernel[i]);
        if (reduced->length == 1 && shifted->lhs == last && shifted->rhs[0] == last &&
            shifted->length > 2) {
            share_pair(grouping, index, TRAIT_LADDER, last, 0);
            share_pair(grouping, index, TRAIT_LADDER, reduced->lhs, 0);
        }
    }
}

/* Whether the shift goes on with a rule of that nonterminal, just after its first symbol. */
static bool continues_rule_of(const Machine *lalr, const Finding *finding, SymbolId lhs,
                              bool or_below) {
    const Grammar *grammar = lalr->grammar;
    const State *after = &lalr->states[machine_successor(lalr, finding->state, finding->token)];
    for (int i = 0; i < after->kernel_count; i++) {
        const SymbolId own = item_rule(grammar, after->kernel[i])->lhs;
        if (item_dot(grammar, after->kernel[i]) == 2 &&
            (or_below ? grammar_derives_by_units(grammar, lhs, own) : own == lhs))
            return true;
    }
    return false;
}

/* As in `e: e '+' e • '*' e`. A table of levels settles those, and nothing that merely holds an e.
 */
static bool is_among_operators(const Machine *lalr, const Finding *finding) {
    const Rule *reduced = &lalr->grammar->rules[finding->rules[0]];
    const SymbolId operand = lalr->states[finding->state].symbol;
    return finding->shift && reduced->length > 1 &&
           grammar_derives_by_units(lalr->grammar, operand, reduced->lhs) &&
           continues_rule_of(lalr, finding, operand, true);
}

/* As `e: ID '<' types '>'` and `e: ID '{' fields '}'` do for `e: ID`: each is a construct of its
 * own. */
static bool extends_an_atom(const Machine *lalr, const Finding *finding) {
    const Rule *reduced = &lalr->grammar->rules[finding->rules[0]];
    return finding->shift && reduced->length == 1 &&
           grammar_is_token(lalr->grammar, reduced->rhs[0]) &&
           continues_rule_of(lalr, finding, reduced->lhs, false);
}

static void add_traits(Grouping *grouping, int index) {
    const Machine *lalr = grouping->findings->lalr;
    const Finding *finding = &grouping->findings->list[index];
    grouping->is_among_operators = is_among_operators(lalr, finding);

    /* The same rules, in any state and on any token. */
    start_trait(grouping, finding, TRAIT_RULES);
    VECTOR_PUSH(&grouping->key, extends_an_atom(lalr, finding) ? finding->token : NO_SYMBOL);
    for (int i = 0; i < finding->rule_count; i++)
        VECTOR_PUSH(&grouping->key, finding->rules[i]);
    share_trait(grouping, index);

    /* Alternatives of the same nonterminals on the same token, as among operators. */
    start_trait(grouping, finding, TRAIT_OWNERS);
    VECTOR_PUSH(&grouping->key, finding->token);
    for (int i = 0; i < finding->rule_count; i++)
        VECTOR_PUSH(&grouping->key, lalr->grammar->rules[finding->rules[i]].lhs);
    share_trait(grouping, index);

    if (finding->shift)
        add_shift_traits(grouping, index);
    else /* Rules that end between the same two symbols. */
        share_last_symbol(grouping, index, TRAIT_ENDING, finding->token);
}

typedef struct {
    int leader;
    int count;
    int weight;
} Group;

/* A rule that is lost for good matters most, then a reduce/reduce conflict, whose default is seldom
 * what was meant. What LR(1) takes care of comes last, however often it shows. */
static int weight_of(const Finding *finding, const bool *is_reduced) {
    if (finding->expected != VERDICT_PENDING)
        return 0;
    for (int i = 0; i < finding->rule_count; i++)
        if (!is_reduced[finding->rules[i]])
            return 16;
    return finding->rule_count > 1 ? 4 : 1;
}

static int compare_groups(const void *first, const void *second) {
    const Group *a = first, *b = second;
    if (a->weight != b->weight)
        return b->weight - a->weight;
    return a->count != b->count ? b->count - a->count : a->leader - b->leader;
}

static void number_causes(Findings *findings, int *leaders) {
    Group *groups = NEW(Group, findings->count);
    bool *is_reduced = find_reduced_rules(findings->lr1);
    for (int i = 0; i < findings->count; i++) {
        Group *group = &groups[leader_of(leaders, i)];
        findings->cause_count += group->count == 0;
        *group = (Group){leader_of(leaders, i), group->count + 1,
                         group->weight + weight_of(&findings->list[i], is_reduced)};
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
    Grouping grouping = {.findings = findings,
                         .leaders = NEW(int, findings->count),
                         .states_after = NEW(int, findings->lalr->grammar->symbol_count)};
    for (int i = 0; i < findings->count; i++) {
        const StateId state = findings->list[i].state;
        if (state != 0 && (i == 0 || state != findings->list[i - 1].state))
            grouping.states_after[findings->lalr->states[state].symbol]++;
    }
    for (int i = 0; i < findings->count; i++) {
        grouping.leaders[i] = i;
        add_traits(&grouping, i);
    }
    number_causes(findings, grouping.leaders);
    free(grouping.leaders);
    free(grouping.states_after);
    interner_free(&grouping.traits);
    VECTOR_FREE(&grouping.first_with_trait);
    VECTOR_FREE(&grouping.key);
}
