/* A candidate works if its edited text, read and built afresh, passes each test below. They compare
 * rivalries and not state numbers, which any edit shifts; so each new rule has to be traced to the
 * old one that it stands for. No test looks at sentences: consequences.c does that. */
#include "core/explain/hazards.h"
#include "core/fix/search.h"
#include "core/lr/edition.h"
#include "core/lr/lalr.h"
#include "core/lr/lanes/split.h"
#include "core/lr/paths.h"

#include <assert.h>

static const SymbolId *find_symbol_origins(const Grammar *old, const Grammar *edited,
                                           Arena *arena) {
    SymbolId *origins = ARENA_NEW(arena, SymbolId, edited->symbol_count);
    for (SymbolId id = 0; id < edited->symbol_count; id++)
        origins[id] = grammar_find_symbol(old, edited->symbols[id].name);
    return origins;
}

static bool read_copy(FixSearch *search, const Candidate *candidate, Trial *trial) {
    const Source *source = search->grammar->source;
    Buffer text = {0}, problem = {0};
    edits_apply(candidate->edits.list.items, candidate->edits.list.count, source,
                (Location){0, source->length}, &text);
    const uint64_t hash = hash_bytes(text.data, text.length);
    bool is_new = false;
    interner_add(&search->tried, &hash, sizeof hash, &is_new);
    if (is_new && budget_report(search->options.budget, search->fixes->tried++, 0)) {
        const Edition edition = edition_open(search->grammar, buffer_text(&text), NULL, &problem);
        trial->source = edition.source;
        trial->grammar = edition.grammar;
    }
    buffer_free(&text);
    buffer_free(&problem);
    return trial->grammar != NULL;
}

static bool is_of_the_conflict(const FixSearch *search, Rivalry rivalry) {
    const IntVector *rules = &search->rules;
    return rivalry.token == search->token &&
           ints_find(rules->items, rules->count, rivalry.second) >= 0 &&
           (rivalry.first == NO_RULE ? search->has_shift
                                     : ints_find(rules->items, rules->count, rivalry.first) >= 0);
}

bool trial_is_spoilt_by(const FixSearch *search, const Trial *trial, Rivalry rivalry) {
    const int now = census_count(&trial->census, rivalry).conflicts;
    const int before = census_count(&search->lalr_census, rivalry).conflicts;
    if (now > 0 && is_of_the_conflict(search, rivalry))
        return now >= before;
    return now > before && !(trial->may_copy && before > 0);
}

/* Whether the symbols that led to the conflict now lead to a state without it. */
static bool path_is_clear(const FixSearch *search, const Trial *trial) {
    StateId *shortest = paths_shortest(search->lalr);
    IntVector path = {0};
    paths_to(shortest, search->state, &path);
    StateId state = 0;
    for (int i = 1; i < path.count && state != NO_STATE; i++) {
        const SymbolId old = search->lalr->states[path.items[i]].symbol;
        const SymbolId symbol =
            grammar_find_symbol(trial->grammar, search->grammar->symbols[old].name);
        state = symbol == NO_SYMBOL ? NO_STATE : machine_successor(trial->lalr, state, symbol);
    }
    free(shortest);
    VECTOR_FREE(&path);
    const SymbolId token =
        grammar_find_symbol(trial->grammar, search->grammar->symbols[search->token].name);
    if (state == NO_STATE || token == NO_SYMBOL)
        return false;
    const Decision *decision = machine_decision(trial->lalr, state, token);
    return !decision || !decision->is_conflict;
}

static bool conflict_is_gone(const FixSearch *search, const Trial *trial) {
    bool occurs_somewhere = false;
    for (int i = 0; i < trial->census.counts.count; i++) {
        const Rivalry rivalry = census_rivalry(&trial->census, i);
        if (trial_is_spoilt_by(search, trial, rivalry))
            return false;
        occurs_somewhere |=
            trial->census.counts.items[i].conflicts > 0 && is_of_the_conflict(search, rivalry);
    }
    return !occurs_somewhere || path_is_clear(search, trial);
}

/* What the user's precedence has settled stays settled that way. */
static bool keeps_preferences(const FixSearch *search, const Trial *trial) {
    for (int i = 0; i < trial->census.counts.count; i++) {
        const ActionKind now = trial->census.counts.items[i].preferred;
        const RivalryCount before =
            census_count(&search->lalr_census, census_rivalry(&trial->census, i));
        if (now != ACTION_NONE && now != before.preferred &&
            (before.preferred != ACTION_NONE || before.at_run_time))
            return false;
    }
    return true;
}

/* Silencing a conflict by never reducing one of its rules would only hide the fault. */
static bool keeps_rules_in_use(const FixSearch *search, const Trial *trial) {
    bool *is_reduced = find_reduced_rules(trial->lalr);
    bool keeps = true;
    for (RuleId rule = 1; rule < trial->grammar->rule_count && keeps; rule++) {
        const RuleId origin = trial->origins.rules[rule];
        keeps =
            is_reduced[rule] || (!search->was_reduced[origin] &&
                                 ints_find(search->rules.items, search->rules.count, origin) < 0);
    }
    free(is_reduced);
    return keeps;
}

static int count_endless_reductions(const Machine *machine) {
    Diagnostics warnings = {0};
    warn_of_endless_reductions(machine, &warnings);
    const int count = warnings.list.count;
    diagnostics_free(&warnings);
    return count;
}

static bool adds_endless_reductions(const FixSearch *search, const Trial *trial) {
    const int count = count_endless_reductions(trial->lalr);
    return count > 0 && count > count_endless_reductions(search->lalr);
}

/* The usual construction starts from the LALR(1) machine that is there. It frees what it is given,
 * so it gets a copy that owns none of the states. */
static Machine *build_as_user_does(const FixSearch *search, const Trial *trial) {
    BuildOptions options = search->options;
    if (options.algorithm == ALGORITHM_LANE_TABLE && options.lookahead <= 1) {
        Machine *lalr = NEW(Machine, 1);
        *lalr = *trial->lalr;
        lalr->arena = (Arena){0};
        lalr->lalr = lalr;
        options.state_limit = build_state_limit(&options);
        return lane_table_split(lalr, &options);
    }
    Buffer problem = {0};
    Machine *machine = machine_build(trial->grammar, &options, &problem);
    buffer_free(&problem);
    return machine;
}

/* Splitting can bring out a conflict that precedence hides in the LALR(1) machine, and an edit can
 * spoil a conflict that more lookahead decided. */
static bool suits_users_construction(const FixSearch *search, Trial *trial) {
    if (search->machine == search->lalr)
        return true;
    trial->machine = build_as_user_does(search, trial);
    if (!trial->machine)
        return false;
    Census census = census_take(trial->machine, &trial->origins);
    const bool suits = trial->may_copy ? census.conflicts <= search->census.conflicts
                                       : !census_adds_conflicts(&search->census, &census);
    census_free(&census);
    return suits;
}

/* No later step gets back from so many conflicts, and to list their rivals takes seconds. */
static bool is_hopeless(const Machine *before, const Machine *after) {
    enum { MOST_NEW_CONFLICTS = 5000 };
    return after->shift_reduce + after->reduce_reduce >
           2 * (before->shift_reduce + before->reduce_reduce) + MOST_NEW_CONFLICTS;
}

Trial trial_build(FixSearch *search, const Candidate *candidate) {
    Trial trial = {0};
    if (read_copy(search, candidate, &trial))
        trial.lalr = lalr_build(trial.grammar, build_state_limit(&search->options));
    if (trial.lalr && is_hopeless(search->lalr, trial.lalr)) {
        machine_free(trial.lalr);
        trial.lalr = NULL;
    }
    return trial;
}

void trial_judge(const FixSearch *search, Trial *trial, const RuleId *rule_origins) {
    trial->origins = (Origins){rule_origins,
                               find_symbol_origins(search->grammar, trial->grammar, &trial->arena)};
    trial->census = census_take(trial->lalr, &trial->origins);
    /* Without %start, taking out the first rule can change the start symbol. */
    trial->works = trial->origins.symbols[trial->grammar->start] == search->grammar->start &&
                   trial->census.conflicts < search->lalr_census.conflicts &&
                   conflict_is_gone(search, trial) && keeps_preferences(search, trial) &&
                   keeps_rules_in_use(search, trial) && !adds_endless_reductions(search, trial) &&
                   suits_users_construction(search, trial);
}

Trial trial_run(FixSearch *search, const Candidate *candidate) {
    Trial trial = trial_build(search, candidate);
    if (!trial.lalr)
        return trial;
    assert(trial.grammar->rule_count == search->grammar->rule_count);
    RuleId *origins = ARENA_NEW(&trial.arena, RuleId, trial.grammar->rule_count);
    IntVector *scripts = ARENA_NEW(&trial.arena, IntVector, trial.grammar->rule_count);
    for (RuleId rule = 0; rule < trial.grammar->rule_count; rule++) {
        const int length = trial.grammar->rules[rule].length;
        scripts[rule] = (IntVector){ARENA_NEW(&trial.arena, int, length + 1), length + 1, 0};
        for (int i = 0; i < length; i++)
            scripts[rule].items[i] = NO_RULE;
        scripts[rule].items[length] = origins[rule] = rule;
    }
    trial.scripts = scripts;
    trial_judge(search, &trial, origins);
    return trial;
}

void trial_free(Trial *trial) {
    census_free(&trial->census);
    machine_free(trial->machine);
    machine_free(trial->lalr);
    grammar_free(trial->grammar);
    source_free(trial->source);
    arena_free(&trial->arena);
}
