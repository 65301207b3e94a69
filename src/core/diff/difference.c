/* Where the walk in lockstep proves nothing, both parsers are run on samples of both grammars:
 * through each action in which the machines differ, around each rule that only one has, and then
 * from a survey, near the sentences that they group differently, and on those that either loses.
 * One sentence is kept for each way in which the parsers part. */
#include "core/diff/difference.h"

#include "core/base/parallel.h"
#include "core/derive/parsing/recogniser.h"
#include "core/derive/parsing/table_parse.h"
#include "core/derive/sampling/sampler.h"
#include "core/diff/lockstep.h"

#include "core/explain/losses/losses.h"
#include "core/grammar/extensions.h"

enum {
    AIMED_STEPS = 5000000,
    GLANCE_STEPS = 300000,
    SURVEY_STEPS = 4000000,
    VARIATION_STEPS = 300000,
    VARIATIONS = 1500,
    RECOGNITION_STEPS = 50000,
    ROUNDS = 200,
    GLANCE_ROUNDS = 40,
    SHORTEST_SURVEY = 2000,
    SHORTENING_TRIES = 60,
    MOST_KEPT = 10, /* of each kind */
    MOST_OF_ALL = 1000
};

#define NO_CHANGE CHANGE_KIND_COUNT

typedef struct {
    Difference *difference;
    DifferenceAim aim;
    const Mismatches *mismatches;
    Losses *losses[VERSION_COUNT];

    bool is_glance; /* there is no sampler of the new version then */
    Budget *budget;
    Sampler *samplers[VERSION_COUNT];
    Recogniser recognisers[VERSION_COUNT];
    TableParse parses[VERSION_COUNT];
    IntVector tokens[VERSION_COUNT];
    Postfix derivation;
    Interner ways[CHANGE_KIND_COUNT]; /* of parting; by index of `changes` */
    Interner families;
    IntVector family;
    long steps;
    ChangeKind shortening;
    Change *shortened;
} Comparer;

/* The kind of a sentence that only one parser accepts. */
static ChangeKind kind_accepted_by(Comparer *comparer, Version version) {
    const Version other = other_version(version);
    Recognition recognition = DERIVED;
    if (!comparer->difference->correspondence.has_same_rules) {
        Recogniser *recogniser = &comparer->recognisers[other];
        recogniser->steps_left = RECOGNITION_STEPS;
        comparer->derivation.count = 0;
        recognition = recognise(recogniser, &comparer->tokens[other], &comparer->derivation);
        comparer->steps += RECOGNITION_STEPS - recogniser->steps_left;
    }
    if (recognition == RECOGNITION_STOPPED)
        return NO_CHANGE;
    if (version == VERSION_OLD)
        return recognition == DERIVED ? CHANGE_LOST : CHANGE_REMOVED;
    return recognition == DERIVED ? CHANGE_RESTORED : CHANGE_ADDED;
}

/* Of comparer->tokens[from]. */
static ChangeKind classify(Comparer *comparer, Version from) {
    const Difference *difference = comparer->difference;

    translate_tokens(&difference->correspondence, from, &comparer->tokens[from],
                     &comparer->tokens[other_version(from)]);
    ParseResult results[VERSION_COUNT];
    for (Version version = VERSION_OLD; version < VERSION_COUNT; version++) {
        results[version] = table_parse(&comparer->parses[version], difference->machines[version],
                                       &comparer->tokens[version]);
        comparer->steps += comparer->parses[version].steps;
        if (results[version] == PARSE_UNKNOWN)
            return NO_CHANGE;
    }
    if (results[VERSION_OLD] != results[VERSION_NEW])
        return kind_accepted_by(comparer,
                                results[VERSION_OLD] == PARSE_ACCEPTED ? VERSION_OLD : VERSION_NEW);
    const Postfix parses[] = {comparer->parses[VERSION_OLD].moves,
                              comparer->parses[VERSION_NEW].moves};
    return results[from] == PARSE_ACCEPTED &&
                   parses_are_regrouped(&difference->correspondence, parses)
               ? CHANGE_REGROUPED
               : NO_CHANGE;
}

static void describe(const Comparer *comparer, ChangeKind kind, Change *change) {
    ints_assign(&change->tokens, &comparer->tokens[change_version(kind)]);
    for (Version version = VERSION_OLD; version < VERSION_COUNT; version++)
        ints_assign(&change->parses[version], &comparer->parses[version].moves);
}

static int family_of(Comparer *comparer, ChangeKind kind, RuleId way[WAY_LENGTH]) {
    const Postfix parses[] = {comparer->parses[VERSION_OLD].moves,
                              comparer->parses[VERSION_NEW].moves};
    change_way(&comparer->difference->correspondence, kind, parses, way, &comparer->family);
    return interner_add(&comparer->families, comparer->family.items,
                        (size_t)comparer->family.count * sizeof(int), NULL);
}

static ChangeKind try_tokens(Comparer *comparer, Version from) {
    const ChangeKind kind = classify(comparer, from);
    comparer->difference->sample_count++;
    if (kind == NO_CHANGE)
        return kind;
    Changes *changes = &comparer->difference->changes[kind];
    RuleId rules[WAY_LENGTH];
    const int family = family_of(comparer, kind, rules),
              way = interner_add(&comparer->ways[kind], rules, sizeof rules, NULL);
    if (way == changes->count)
        VECTOR_PUSH(changes, (Change){.family = family});
    Change *change = &changes->items[way];
    if (change->tokens.count == 0 || comparer->tokens[from].count < change->tokens.count)
        describe(comparer, kind, change);
    return kind;
}

static ChangeKind try_sample(Comparer *comparer, Version from) {
    postfix_tokens(&comparer->samplers[from]->writer.moves, &comparer->tokens[from]);
    return try_tokens(comparer, from);
}

/* In units of the effort. */
static long steps_taken(const Comparer *comparer) {
    long steps = comparer->steps;
    for (Version version = VERSION_OLD; version < VERSION_COUNT; version++)
        steps += comparer->samplers[version] ? sampler_steps(comparer->samplers[version]) : 0;
    return steps / comparer->aim.effort;
}

static bool may_go_on(const Comparer *comparer, long last_step) {
    return steps_taken(comparer) < last_step && !budget_cancelled(comparer->budget);
}

static bool may_aim(const Comparer *comparer) {
    return may_go_on(comparer, comparer->is_glance ? GLANCE_STEPS : AIMED_STEPS);
}

static void sample_new_rules(Comparer *comparer, Version version, int round) {
    const Correspondence *correspondence = &comparer->difference->correspondence;
    for (RuleId rule = 0; rule < correspondence->grammars[version]->rule_count; rule++)
        if (!rule_is_in_both(correspondence, version, rule) && may_aim(comparer) &&
            sample_rule(comparer->samplers[version], rule, round))
            try_sample(comparer, version);
}

static void sample_mismatches(Comparer *comparer, int round) {
    const Mismatches *mismatches = comparer->mismatches;
    for (int i = 0; i < mismatches->count && may_aim(comparer); i++) {
        const Mismatch *at = &mismatches->items[spread_index(i, mismatches->count)];
        Sampler *sampler = comparer->samplers[at->version];
        if (!sample_action(sampler, at->state, at->token, at->action, round))
            continue;
        postfix_tokens(&sampler->writer.moves, &comparer->tokens[at->version]);
        const int position = at->given == at->token
                                 ? -1
                                 : sample_position(sampler, at->state, at->token, at->action);
        if (position >= 0)
            comparer->tokens[at->version].items[position] = at->given;
        try_tokens(comparer, at->version);
    }
}

static void survey(Comparer *comparer, Version version) {
    Sampler *sampler = comparer->samplers[version];
    const long last_step = steps_taken(comparer) + SURVEY_STEPS;
    for (long i = 0;
         i < (sampler_survey_length(sampler) + SHORTEST_SURVEY) * comparer->aim.effort &&
         may_go_on(comparer, last_step);
         i++)
        if (sample_survey(sampler, i))
            try_sample(comparer, version);
}

bool difference_has_loss(const Difference *difference) {
    return difference->changes[CHANGE_LOST].count + difference->changes[CHANGE_REMOVED].count > 0;
}

/* A regrouped sentence is one that a second reading has saved. Where that reading gives out, a
 * sentence is lost; so this wanders among regrouped sentences, changing a phrase at a time. */
static void vary_regrouped(Comparer *comparer) {
    enum { WALK_LENGTH = 30 };
    const Changes *regrouped = &comparer->difference->changes[CHANGE_REGROUPED];
    Writer *writer = &comparer->samplers[VERSION_OLD]->writer;
    const long last_step = steps_taken(comparer) + VARIATION_STEPS;
    Postfix current = {0};
    for (int i = 0; i < VARIATIONS * comparer->aim.effort && regrouped->count > 0 &&
                    may_go_on(comparer, last_step);
         i++) {
        if (i % WALK_LENGTH == 0)
            ints_assign(&current,
                        &regrouped->items[i / WALK_LENGTH % regrouped->count].parses[VERSION_OLD]);
        write_variation(writer, &current);
        if (!writer->is_spoilt && try_sample(comparer, VERSION_OLD) == CHANGE_REGROUPED)
            ints_assign(&current, &comparer->parses[VERSION_OLD].moves);
    }
    VECTOR_FREE(&current);
}

static bool changes_alike(void *context, const Postfix *derivation) {
    Comparer *comparer = context;
    const ChangeKind kind = comparer->shortening;
    RuleId way[WAY_LENGTH];
    postfix_tokens(derivation, &comparer->tokens[change_version(kind)]);
    if (classify(comparer, change_version(kind)) != kind ||
        family_of(comparer, kind, way) != comparer->shortened->family)
        return false;
    describe(comparer, kind, comparer->shortened);
    return true;
}

static void shorten(Comparer *comparer, ChangeKind kind) {
    Changes *changes = &comparer->difference->changes[kind];
    Postfix derivation = {0};
    const int most = comparer->aim.wants_all ? MOST_OF_ALL : MOST_KEPT;
    changes_keep_best(changes, 2 * most);
    const int count =
        comparer->aim.wants_one_loss ? int_min(changes->count, 2 * most) : changes->count;
    for (int i = 0; i < count && !budget_cancelled(comparer->budget); i++) {
        comparer->shortening = kind;
        comparer->shortened = &changes->items[i];
        ints_assign(&derivation, &changes->items[i].parses[change_version(kind)]);
        derivation_shorten(&comparer->samplers[change_version(kind)]->writer, &derivation,
                           SHORTENING_TRIES, changes_alike, comparer);
    }
    changes_keep_best(changes, most);
    VECTOR_FREE(&derivation);
}

static void sample_both(Comparer *comparer) {
    const Difference *difference = comparer->difference;
    const int rounds = comparer->is_glance ? GLANCE_ROUNDS : ROUNDS * comparer->aim.effort;
    for (int round = 0; round < rounds; round++) {
        sample_new_rules(comparer, VERSION_OLD, round);
        if (!comparer->is_glance)
            sample_new_rules(comparer, VERSION_NEW, round);
        sample_mismatches(comparer, round);
    }
    const bool is_enough =
        comparer->is_glance || (comparer->aim.wants_one_loss && difference_has_loss(difference));
    if (!is_enough)
        survey(comparer, VERSION_OLD);
    if (!is_enough && !difference->correspondence.has_same_rules)
        survey(comparer, VERSION_NEW);
}

/* The first two tasks, by version, share nothing with the samples. */
static void run_task(void *context, int index) {
    Comparer *comparer = context;
    if (index == VERSION_COUNT) {
        sample_both(comparer);
        return;
    }
    const Machine *machine = comparer->difference->machines[index];
    const BuildOptions options = {machine->algorithm, machine->lookahead,
                                  .budget = comparer->budget};
    Buffer problem = {0};
    comparer->losses[index] =
        losses_of_machine(machine, machine, &options, comparer->aim.effort, &problem);
    buffer_free(&problem);
}

static void try_losses(Comparer *comparer, Version version) {
    Losses *losses = comparer->losses[version];
    for (int i = 0; losses && i < losses->sentences.count; i++) {
        postfix_tokens(&losses->sentences.items[i].derivation, &comparer->tokens[version]);
        try_tokens(comparer, version);
    }
    for (int i = 0; losses && i < losses->mistakings.count; i++) {
        ints_assign(&comparer->tokens[version], &losses->mistakings.items[i].tokens);
        try_tokens(comparer, version);
    }
    losses_free(losses);
}

static Comparer comparer_open(Difference *difference, const Mismatches *mismatches,
                              DifferenceAim aim, Budget *budget) {
    aim.effort = int_max(aim.effort, 1);
    Comparer comparer = {difference, aim, mismatches, .budget = budget};
    for (Version version = VERSION_OLD; version < VERSION_COUNT; version++) {
        comparer.recognisers[version] = recogniser_open(difference->machines[version], 0, budget);
        comparer.recognisers[version].falls_back = true;
    }
    return comparer;
}

/* All but the samplers. */
static void comparer_free(Comparer *comparer) {
    for (ChangeKind kind = 0; kind < CHANGE_KIND_COUNT; kind++)
        interner_free(&comparer->ways[kind]);
    for (Version version = VERSION_OLD; version < VERSION_COUNT; version++) {
        recogniser_free(&comparer->recognisers[version]);
        table_parse_free(&comparer->parses[version]);
        VECTOR_FREE(&comparer->tokens[version]);
    }
    VECTOR_FREE(&comparer->derivation);
    VECTOR_FREE(&comparer->family);
    interner_free(&comparer->families);
}

static void search(Difference *difference, const Mismatches *mismatches, DifferenceAim aim,
                   Budget *budget) {
    Comparer comparer = comparer_open(difference, mismatches, aim, budget);
    for (Version version = VERSION_OLD; version < VERSION_COUNT; version++)
        comparer.samplers[version] = sampler_open(difference->machines[version]);
    if (aim.tries_losses)
        run_in_parallel(run_task, &comparer, VERSION_COUNT + 1);
    else
        sample_both(&comparer);
    try_losses(&comparer, VERSION_OLD);
    try_losses(&comparer, VERSION_NEW);
    if (!difference_has_loss(difference))
        vary_regrouped(&comparer);
    for (ChangeKind kind = 0; kind < CHANGE_KIND_COUNT; kind++)
        shorten(&comparer, kind);
    for (Version version = VERSION_OLD; version < VERSION_COUNT; version++)
        sampler_free(comparer.samplers[version]);
    comparer_free(&comparer);
}

static Difference difference_start(const Machine *old, const Machine *edited) {
    return (Difference){
        .machines = {old->plain ? old->plain : old, edited->plain ? edited->plain : edited},
        .correspondence = correspondence_find(old->grammar, edited->grammar)};
}

/* What oracles make of a token is up to the user's code, so the tables alone show nothing. */
static bool can_be_sampled(const Difference *difference) {
    return !grammar_has_oracles(difference->machines[VERSION_OLD]->grammar) &&
           !grammar_has_oracles(difference->machines[VERSION_NEW]->grammar);
}

Difference difference_find(const Machine *old, const Machine *edited, DifferenceAim aim,
                           Budget *budget) {
    Difference difference = difference_start(old, edited);
    Mismatches mismatches = {0};
    difference.is_proved_same =
        machines_in_lockstep(difference.machines, &difference.correspondence, budget, &mismatches);
    if (!difference.is_proved_same && !budget_cancelled(budget) && can_be_sampled(&difference))
        search(&difference, &mismatches, aim, budget);
    VECTOR_FREE(&mismatches);
    return difference;
}

Difference difference_glance(const Machine *old, const Machine *edited, Sampler *sampler,
                             StateId state, SymbolId token, Budget *budget) {
    Difference difference = difference_start(old, edited);
    const Decision *decision = machine_decision(sampler->machine, state, token);
    Mismatches places = {0};
    for (int i = 0; decision && i < decision->contender_count; i++)
        VECTOR_PUSH(&places,
                    (Mismatch){VERSION_OLD, state, token, decision->contenders[i].action, token});
    Comparer comparer = comparer_open(&difference, &places, (DifferenceAim){0}, budget);
    comparer.is_glance = true;
    comparer.samplers[VERSION_OLD] = sampler;
    comparer.steps = -sampler_steps(sampler);
    if (can_be_sampled(&difference))
        sample_both(&comparer);
    comparer_free(&comparer);
    VECTOR_FREE(&places);
    return difference;
}

void difference_free(Difference *difference) {
    for (ChangeKind kind = 0; kind < CHANGE_KIND_COUNT; kind++) {
        changes_keep_best(&difference->changes[kind], 0);
        VECTOR_FREE(&difference->changes[kind]);
    }
    correspondence_free(&difference->correspondence);
}

bool difference_is_shown(const Difference *difference) {
    for (ChangeKind kind = 0; kind < CHANGE_KIND_COUNT; kind++)
        if (difference->changes[kind].count > 0)
            return true;
    return false;
}

bool difference_has(const Difference *difference, ChangeKind kind, const IntVector *tokens) {
    for (int i = 0; i < difference->changes[kind].count; i++) {
        const IntVector *own = &difference->changes[kind].items[i].tokens;
        if (own->count == tokens->count && postfix_common(own, tokens) == tokens->count)
            return true;
    }
    return false;
}
