/* Where the walk in lockstep proves nothing, both parsers are run on samples of both grammars:
 * through each action in which the machines differ, around each rule that only one has, and then
 * from a survey, and near the sentences that they group differently. One sentence is kept for each
 * way in which the parsers part. */
#include "core/diff/difference.h"

#include "core/derive/recogniser.h"
#include "core/derive/table_parse.h"
#include "core/diff/lockstep.h"
#include "core/explain/sampling/sampler.h"
#include "core/grammar/extensions.h"

enum {
    AIMED_STEPS = 5000000,
    SURVEY_STEPS = 4000000,
    VARIATION_STEPS = 300000,
    VARIATIONS = 1500,
    RECOGNITION_STEPS = 50000,
    ROUNDS = 200,
    SHORTEST_SURVEY = 2000,
    SHORTENING_TRIES = 60,
    MOST_KEPT = 10 /* of each kind */
};

#define NO_CHANGE CHANGE_KIND_COUNT

typedef struct {
    Difference *difference;
    const Budget *budget;
    Sampler *samplers[VERSION_COUNT];
    Recogniser recognisers[VERSION_COUNT];
    TableParse parses[VERSION_COUNT];
    IntVector tokens[VERSION_COUNT];
    Postfix derivation;
    Interner ways[CHANGE_KIND_COUNT]; /* of parting; by index of `changes` */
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

static ChangeKind classify(Comparer *comparer, Version from, const Postfix *sample) {
    const Difference *difference = comparer->difference;
    postfix_tokens(sample, &comparer->tokens[from]);
    translate_tokens(&difference->correspondence, from, &comparer->tokens[from],
                     &comparer->tokens[other_version(from)]);
    ParseResult results[VERSION_COUNT];
    for (Version version = VERSION_OLD; version < VERSION_COUNT; version++) {
        results[version] = table_parse(&comparer->parses[version], difference->machines[version],
                                       &comparer->tokens[version]);
        comparer->steps += comparer->parses[version].moves.count;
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

/* Each parser's next rule from where they part: a shift's token would tell too many apart. */
static int way_of_parting(Comparer *comparer, ChangeKind kind) {
    const Postfix parses[] = {comparer->parses[VERSION_OLD].moves,
                              comparer->parses[VERSION_NEW].moves};
    const int parting = change_parting(&comparer->difference->correspondence, parses);
    int key[VERSION_COUNT];
    for (Version version = VERSION_OLD; version < VERSION_COUNT; version++) {
        int at = parting;
        while (at < parses[version].count && move_shifts(parses[version].items[at]))
            at++;
        key[version] = at < parses[version].count ? parses[version].items[at] : NO_RULE;
    }
    return interner_add(&comparer->ways[kind], key, sizeof key, NULL);
}

static ChangeKind try_sample(Comparer *comparer, Version from) {
    const ChangeKind kind = classify(comparer, from, &comparer->samplers[from]->writer.moves);
    comparer->difference->sample_count++;
    if (kind == NO_CHANGE)
        return kind;
    Changes *changes = &comparer->difference->changes[kind];
    const int way = way_of_parting(comparer, kind);
    if (way == changes->count)
        VECTOR_PUSH(changes, (Change){0});
    Change *change = &changes->items[way];
    if (change->tokens.count == 0 || comparer->tokens[from].count < change->tokens.count)
        describe(comparer, kind, change);
    return kind;
}

static long steps_taken(const Comparer *comparer) {
    return comparer->steps + sampler_steps(comparer->samplers[VERSION_OLD]) +
           sampler_steps(comparer->samplers[VERSION_NEW]);
}

static bool may_go_on(const Comparer *comparer, long last_step) {
    return steps_taken(comparer) < last_step && !budget_cancelled(comparer->budget);
}

static void sample_new_rules(Comparer *comparer, Version version, int round) {
    const Correspondence *correspondence = &comparer->difference->correspondence;
    for (RuleId rule = 0;
         rule < correspondence->grammars[version]->rule_count && may_go_on(comparer, AIMED_STEPS);
         rule++)
        if (!rule_is_in_both(correspondence, version, rule) &&
            sample_rule(comparer->samplers[version], rule, round))
            try_sample(comparer, version);
}

static void sample_mismatches(Comparer *comparer, const Mismatches *mismatches, int round) {
    for (int i = 0; i < mismatches->count && may_go_on(comparer, AIMED_STEPS); i++) {
        const Mismatch *at = &mismatches->items[spread_index(i, mismatches->count)];
        if (sample_action(comparer->samplers[at->version], at->state, at->token, at->action, round))
            try_sample(comparer, at->version);
    }
}

static void survey(Comparer *comparer, Version version) {
    Sampler *sampler = comparer->samplers[version];
    const long last_step = steps_taken(comparer) + SURVEY_STEPS;
    for (long i = 0;
         i < sampler_survey_length(sampler) + SHORTEST_SURVEY && may_go_on(comparer, last_step);
         i++)
        if (sample_survey(sampler, i))
            try_sample(comparer, version);
}

static bool has_loss(const Difference *difference) {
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
    for (int i = 0; i < VARIATIONS && regrouped->count > 0 && may_go_on(comparer, last_step); i++) {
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
    if (classify(comparer, change_version(kind), derivation) != kind)
        return false;
    describe(comparer, kind, comparer->shortened);
    return true;
}

static int compare_changes(const void *first, const void *second) {
    const IntVector *a = &((const Change *)first)->tokens, *b = &((const Change *)second)->tokens;
    if (a->count != b->count)
        return a->count - b->count;
    const int common = postfix_common(a, b);
    return common == a->count ? 0 : a->items[common] - b->items[common];
}

static void change_free(Change *change) {
    VECTOR_FREE(&change->tokens);
    VECTOR_FREE(&change->parses[VERSION_OLD]);
    VECTOR_FREE(&change->parses[VERSION_NEW]);
}

static void keep_shortest(Changes *changes, int most) {
    VECTOR_RESERVE(changes, 1);
    qsort(changes->items, (size_t)changes->count, sizeof(Change), compare_changes);
    int kept = 0;
    for (int i = 0; i < changes->count; i++) {
        if (kept < most &&
            (kept == 0 || compare_changes(&changes->items[kept - 1], &changes->items[i]) != 0))
            changes->items[kept++] = changes->items[i];
        else
            change_free(&changes->items[i]);
    }
    changes->count = kept;
}

static void shorten(Comparer *comparer, ChangeKind kind) {
    Changes *changes = &comparer->difference->changes[kind];
    Postfix derivation = {0};
    keep_shortest(changes, 2 * MOST_KEPT);
    for (int i = 0; i < changes->count && !budget_cancelled(comparer->budget); i++) {
        comparer->shortening = kind;
        comparer->shortened = &changes->items[i];
        ints_assign(&derivation, &changes->items[i].parses[change_version(kind)]);
        derivation_shorten(&comparer->samplers[change_version(kind)]->writer, &derivation,
                           SHORTENING_TRIES, changes_alike, comparer);
    }
    keep_shortest(changes, MOST_KEPT);
    VECTOR_FREE(&derivation);
}

static void search(Difference *difference, const Mismatches *mismatches, DifferenceAim aim,
                   const Budget *budget) {
    Comparer comparer = {.difference = difference, .budget = budget};
    for (Version version = VERSION_OLD; version < VERSION_COUNT; version++) {
        comparer.samplers[version] = sampler_open(difference->machines[version]);
        comparer.recognisers[version] = recogniser_open(difference->machines[version], 0, budget);
    }
    for (int round = 0; round < ROUNDS; round++) {
        sample_new_rules(&comparer, VERSION_OLD, round);
        sample_new_rules(&comparer, VERSION_NEW, round);
        sample_mismatches(&comparer, mismatches, round);
    }
    const bool is_enough = aim == FIND_SOME_LOSS && has_loss(difference);
    if (!is_enough)
        survey(&comparer, VERSION_OLD);
    if (!is_enough && !difference->correspondence.has_same_rules)
        survey(&comparer, VERSION_NEW);
    if (!has_loss(difference))
        vary_regrouped(&comparer);
    for (ChangeKind kind = 0; kind < CHANGE_KIND_COUNT; kind++) {
        shorten(&comparer, kind);
        interner_free(&comparer.ways[kind]);
    }
    for (Version version = VERSION_OLD; version < VERSION_COUNT; version++) {
        sampler_free(comparer.samplers[version]);
        recogniser_free(&comparer.recognisers[version]);
        table_parse_free(&comparer.parses[version]);
        VECTOR_FREE(&comparer.tokens[version]);
    }
    VECTOR_FREE(&comparer.derivation);
}

Difference difference_find(const Machine *old, const Machine *edited, DifferenceAim aim,
                           const Budget *budget) {
    Difference difference = {
        .machines = {old->plain ? old->plain : old, edited->plain ? edited->plain : edited},
        .correspondence = correspondence_find(old->grammar, edited->grammar)};
    Mismatches mismatches = {0};
    difference.is_proved_same =
        machines_in_lockstep(difference.machines, &difference.correspondence, budget, &mismatches);
    /* What oracles make of a token is up to the user's code, so the tables alone show nothing. */
    if (!difference.is_proved_same && !budget_cancelled(budget) &&
        !grammar_has_oracles(old->grammar) && !grammar_has_oracles(edited->grammar))
        search(&difference, &mismatches, aim, budget);
    VECTOR_FREE(&mismatches);
    return difference;
}

void difference_free(Difference *difference) {
    for (ChangeKind kind = 0; kind < CHANGE_KIND_COUNT; kind++) {
        for (int i = 0; i < difference->changes[kind].count; i++)
            change_free(&difference->changes[kind].items[i]);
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
