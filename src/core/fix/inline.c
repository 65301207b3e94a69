/* A reduction that comes too early goes away if its nonterminal is written out where it is used.
 * That can move the conflict up to the rule that used it, so the sites grow from trial to trial. */
#include "core/fix/expand.h"
#include "core/lr/paths.h"

enum { MOST_ROUNDS = 4, MOST_NAMES = 3 };

typedef struct {
    const Grammar *original;
    const Machine *machine; /* of the original grammar, or of the last trial */
    const Origins *origins; /* NULL for the original */
    Predecessors predecessors;
    Interner *sites;
} SiteFinder;

/* Replaces `states` by those one symbol further back. */
static void step_back(const Predecessors *predecessors, IntVector *states) {
    IntVector before = {0};
    for (int i = 0; i < states->count; i++)
        for (int p = predecessors->starts[states->items[i]];
             p < predecessors->starts[states->items[i] + 1]; p++)
            VECTOR_PUSH(&before, predecessors->states[p]);
    ints_sort(before.items, before.count);
    states->count = 0;
    for (int i = 0; i < before.count; i++)
        if (i == 0 || before.items[i] != before.items[i - 1])
            VECTOR_PUSH(states, before.items[i]);
    VECTOR_FREE(&before);
}

/* The rules that use the reduction's nonterminal here, with the token able to come next. */
static void add_sites(const SiteFinder *finder, StateId state, SymbolId token, RuleId reduced) {
    const Machine *machine = finder->machine;
    const Rule *rule = &machine->grammar->rules[reduced];
    const SymbolId symbol = finder->origins ? finder->origins->symbols[rule->lhs] : rule->lhs;
    const Inlining way =
        symbol == NO_SYMBOL ? INLINE_NOTHING : way_to_inline(finder->original, symbol);
    if (way == INLINE_NOTHING || (way == INLINE_EMPTY_CASE && rule->length > 0))
        return;
    IntVector states = {0};
    VECTOR_PUSH(&states, state);
    for (int i = 0; i < rule->length; i++)
        step_back(&finder->predecessors, &states);
    for (int i = 0; i < states.count; i++) {
        const State *after =
            &machine->states[machine_successor(machine, states.items[i], rule->lhs)];
        for (int k = 0; k < after->kernel_count; k++) {
            const Item *item = &machine->grammar->items[after->kernel[k]];
            const Site site = {finder->origins ? finder->origins->rules[item->rule] : item->rule,
                               symbol};
            if (site.rule > 0 && (bitset_has(item->first, token) ||
                                  (item->nullable && bitset_has(after->kernel_contexts[k], token))))
                interner_add(finder->sites, &site, sizeof site, NULL);
        }
    }
    VECTOR_FREE(&states);
}

static void add_first_sites(const FixSearch *search, Interner *sites) {
    SiteFinder finder = {search->grammar, search->lalr, NULL, predecessors_find(search->lalr),
                         sites};
    for (int i = 0; i < search->rules.count; i++)
        add_sites(&finder, search->state, search->token, search->rules.items[i]);
    predecessors_free(&finder.predecessors);
}

static bool spoils(const FixSearch *search, const Trial *trial, const Decision *decision) {
    for (int second = 1; second < decision->contender_count; second++)
        for (int first = 0; first < second; first++)
            if (contender_is_unsettled(decision, first) &&
                contender_is_unsettled(decision, second) &&
                trial_is_spoilt_by(search, trial,
                                   rivalry_of(decision, first, second, &trial->origins)))
                return true;
    return false;
}

static void add_further_sites(const FixSearch *search, const Trial *trial, Interner *sites) {
    const Machine *machine = trial->lalr;
    SiteFinder finder = {search->grammar, machine, &trial->origins, predecessors_find(machine),
                         sites};
    for (StateId id = 0; id < machine->state_count; id++) {
        for (int d = 0; d < machine->states[id].decision_count; d++) {
            const Decision *decision = &machine->states[id].decisions[d];
            if (!spoils(search, trial, decision))
                continue;
            for (int i = 0; i < decision->contender_count; i++)
                if (contender_is_unsettled(decision, i) &&
                    decision->contenders[i].action.kind == ACTION_REDUCE)
                    add_sites(&finder, id, decision->token, decision->contenders[i].action.target);
        }
    }
    predecessors_free(&finder.predecessors);
}

/* "a", "a and b", or "a, b, c and 2 more": the sites' symbols, or their rules' left-hand sides. */
static void list_names(Buffer *out, const Grammar *grammar, const Interner *sites, bool of_rules) {
    Interner names = {0};
    for (int i = 0; i < sites->keys.count; i++) {
        const Site *site = sites->keys.items[i].bytes;
        const char *name =
            grammar->symbols[of_rules ? grammar->rules[site->rule].lhs : site->symbol].name;
        if (!of_rules && way_to_inline(grammar, site->symbol) == INLINE_EMPTY_CASE)
            name = arena_printf(&names.arena, "the empty case of %s", name);
        interner_add(&names, name, strlen(name) + 1, NULL);
    }
    const int count = names.keys.count, shown = count > MOST_NAMES + 1 ? MOST_NAMES : count;
    for (int i = 0; i < shown; i++)
        buffer_printf(out, "%s%s",
                      i == 0           ? ""
                      : i == count - 1 ? " and "
                                       : ", ",
                      (const char *)names.keys.items[i].bytes);
    if (shown < count)
        buffer_printf(out, " and %d more", count - shown);
    interner_free(&names);
}

/* Written out, an operator becomes the rule's last token and gives the rule its level. */
static bool brings_in_precedence(const FixSearch *search, const Trial *trial) {
    for (int i = 0; i < trial->census.counts.count; i++)
        if (trial->census.counts.items[i].preferred != ACTION_NONE &&
            census_count(&search->lalr_census, census_rivalry(&trial->census, i)).preferred ==
                ACTION_NONE)
            return true;
    return false;
}

static void describe_inlining(const FixSearch *search, const Interner *sites, const Trial *trial,
                              Candidate *candidate) {
    buffer_string(&candidate->title, "Inline ");
    list_names(&candidate->title, search->grammar, sites, false);
    const Site *first = sites->keys.items[0].bytes;
    if (way_to_inline(search->grammar, first->symbol) == INLINE_RULES) {
        buffer_string(&candidate->title, " in ");
        list_names(&candidate->title, search->grammar, sites, true);
    }
    buffer_string(
        &candidate->effect,
        brings_in_precedence(search, trial)
            ? "The rules describe the same language, and the declared precedence now "
              "chooses among the readings of the new alternatives."
            : "The rules derive the same sentences: with the alternatives written out, the "
              "parser need not choose until it has seen more of them.");
}

/* In `e: e op e` it is `op` that hides the operator from precedence. */
static void add_shifted_sites(const FixSearch *search, Interner *sites) {
    const Grammar *grammar = search->grammar;
    const State *state = &search->lalr->states[search->state];
    for (int i = 0; i < search->rules.count && search->has_shift; i++) {
        const Rule *rule = &grammar->rules[search->rules.items[i]];
        for (int k = 0; k < state->kernel_count; k++) {
            const Site site = {search->rules.items[i], grammar->items[state->kernel[k]].next};
            if (item_rule(grammar, state->kernel[k]) == rule && site.symbol != NO_SYMBOL &&
                way_to_inline(grammar, site.symbol) == INLINE_RULES)
                interner_add(sites, &site, sizeof site, NULL);
        }
    }
}

void propose_inlining(FixSearch *search) {
    Interner sites = {0};
    add_first_sites(search, &sites);
    add_shifted_sites(search, &sites);
    for (int round = 0, tried = 0; round < MOST_ROUNDS && sites.keys.count > tried; round++) {
        tried = sites.keys.count;
        Candidate candidate = candidate_start(search, FIX_INLINE);
        Trial trial = {0};
        if (expand_sites(search->grammar, &sites, &candidate))
            trial = trial_run(search, &candidate);
        if (trial.works) {
            describe_inlining(search, &sites, &trial, &candidate);
            fix_offer(search, &candidate, &trial);
        } else if (trial.lalr) {
            add_further_sites(search, &trial, &sites);
        }
        trial_free(&trial);
        candidate_free(&candidate);
    }
    interner_free(&sites);
}
