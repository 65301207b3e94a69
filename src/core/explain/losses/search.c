/* The order of the work. Suspects take turns, one sample each, so that none starves the rest: first
 * a few rounds for all, then the proofs, a survey of the whole grammar, more rounds for those
 * that are still open, and last a pursuit of the causes that are still unknown. */
#include "core/explain/losses/search.h"

#include "core/explain/losses/harmless.h"
#include "core/grammar/extensions.h"

/* In steps, at an effort of 1. A step is about one move written or parsed. */
enum {
    FIRST_ROUNDS_STEPS = 5000000,
    PROOF_STEPS = 5000000,
    PROOF_STEPS_EACH = 1000, /* more, for each of the first MOST_PROOFS suspects */
    MOST_PROOFS = 50000,
    SURVEY_STEPS = 6000000,
    LATER_ROUNDS_STEPS = 6000000,
    PURSUIT_STEPS = 2000000,
    SHORTEST_SURVEY = 3000 /* samples */
};
enum { FIRST_ROUNDS = 3, PRECEDENCE_ROUNDS = 24, CONFLICT_ROUNDS = 600 };
enum { PURSUIT_TURNS = 1000, PURSUIT_REACH = 6 };

typedef VECTOR(Suspect) Suspects;

static bool is_spread_by_merging(const LossSearch *search, StateId state, SymbolId token) {
    const Findings *findings = search->losses->findings;
    const Finding *finding = findings_find(findings, search->machine->states[state].origin, token);
    return finding && finding->expected == VERDICT_SILENT &&
           finding_remains(findings, finding, search->machine);
}

/* A silent finding is to get an effect as a conflict does, so its suspects go with theirs. */
static void list_suspects(LossSearch *search, Suspects *of_conflicts, Suspects *of_precedence) {
    const Machine *machine = search->machine;
    int count = 0;
    search->first_decisions = NEW(int, machine->state_count);
    for (StateId id = 0; id < machine->state_count; id++) {
        search->first_decisions[id] = count;
        count += machine->states[id].decision_count;
    }
    search->choices = NEW(ChoiceRecord, RECORDS_PER_DECISION * (size_t)count);
    for (size_t i = 0; i < RECORDS_PER_DECISION * (size_t)count; i++)
        search->choices[i] = (ChoiceRecord){NO_LOSS, false, NO_LOSS, 0, {NO_STATE, NO_SYMBOL}};
    for (StateId id = 0; id < machine->state_count; id++)
        for (int i = 0; i < machine->states[id].decision_count; i++) {
            const Decision *decision = &machine->states[id].decisions[i];
            const bool is_spread = is_spread_by_merging(search, id, decision->token);
            choice_record(search, id, decision, false)->is_spread = is_spread;
            for (int j = 0; j < decision->contender_count; j++) {
                const Contender *contender = &decision->contenders[j];
                const bool by_default = contender->fate == FATE_LOST_BY_DEFAULT;
                Suspects *suspects = by_default || is_spread ? of_conflicts : of_precedence;
                if (!contender_is_suspect(decision, contender))
                    continue;
                VECTOR_PUSH(suspects, suspect_of(id, decision->token, contender->action));
                choice_record(search, id, decision, by_default)->unproven++;
            }
        }
    search->losses->suspect_count = of_conflicts->count + of_precedence->count;
}

static long steps_taken(const LossSearch *search) {
    return search->steps + sampler_steps(search->sampler);
}

static bool may_go_on(const LossSearch *search, long last_step) {
    return steps_taken(search) < last_step && !budget_cancelled(search->budget);
}

static bool is_open(const LossSearch *search, Suspect suspect) {
    const ChoiceRecord *choice = suspect_record(search, suspect);
    const int wanted = choice->is_spread ? choice->spread_sentence : choice->sentence;
    return choice->unproven > 0 &&
           (wanted == NO_LOSS || search->losses->sentences.items[wanted].is_shared);
}

static void drop_closed(const LossSearch *search, Suspects *suspects) {
    int kept = 0;
    for (int i = 0; i < suspects->count; i++)
        if (is_open(search, suspects->items[i]))
            suspects->items[kept++] = suspects->items[i];
    suspects->count = kept;
}

static void run_round(LossSearch *search, Suspects *suspects, int round, long last_step) {
    if (!may_go_on(search, last_step))
        return;
    for (int i = 0; i < suspects->count && may_go_on(search, last_step); i++) {
        const Suspect suspect = suspects->items[spread_index(i, suspects->count)];
        if (is_open(search, suspect) && sample_action(search->sampler, suspect.state, suspect.token,
                                                      suspect_action(suspect), round))
            loss_try_sample(search);
    }
    drop_closed(search, suspects);
}

static int cause_of(const LossSearch *search, Suspect suspect) {
    const Findings *findings = search->losses->findings;
    const Finding *finding =
        findings_find(findings, search->machine->states[suspect.state].origin, suspect.token);
    return finding ? finding->cause : findings->cause_count;
}

/* Proofs matter most where they can clear a whole cause. Returns how many suspects those are. */
static int put_blameless_first(const LossSearch *search, Suspects *suspects) {
    const Losses *losses = search->losses;
    bool *loses = NEW(bool, losses->findings->cause_count + 1);
    for (int i = 0; i < losses->sentences.count; i++)
        if (losses->sentences.items[i].blame.cause != NO_CAUSE)
            loses[losses->sentences.items[i].blame.cause] = true;
    int count = 0;
    for (int i = 0; i < suspects->count; i++) {
        const Suspect suspect = suspects->items[i];
        if (loses[cause_of(search, suspect)])
            continue;
        suspects->items[i] = suspects->items[count];
        suspects->items[count++] = suspect;
    }
    free(loses);
    return count;
}

static void prove(LossSearch *search, Suspects *suspects, long effort) {
    const int blameless = put_blameless_first(search, suspects);
    const long steps =
        effort * (PROOF_STEPS + PROOF_STEPS_EACH * (long)int_min(blameless, MOST_PROOFS));
    Harmlessness *results = NEW(Harmlessness, suspects->count);
    search->losses->steps += prove_harmless(search->sampler, suspects->items, suspects->count,
                                            blameless, steps, search->budget, results);
    for (int i = 0; i < suspects->count; i++) {
        const Suspect suspect = suspects->items[i], obstacle = results[i].obstacle;
        ChoiceRecord *choice = suspect_record(search, suspect);
        choice->unproven -= results[i].is_harmless;
        if (obstacle.state != suspect.state || obstacle.token != suspect.token)
            choice->obstacle = (ChoicePlace){obstacle.state, obstacle.token};
    }
    free(results);
}

static void survey(LossSearch *search, long samples, long last_step) {
    for (long i = 0; i < samples && may_go_on(search, last_step); i++)
        if (sample_survey(search->sampler, i))
            loss_try_sample(search);
}

/* A cause that is still unknown may have one suspect among thousands that are open. So here the
 * causes take turns, each until its first lost sentence, and in more distant surroundings. */
static void pursue_causes(LossSearch *search, const Suspects *suspects, long effort) {
    const Losses *losses = search->losses;
    const int count = losses->findings->cause_count;
    const long last_step = steps_taken(search) + PURSUIT_STEPS * effort;
    Suspects *open = NEW(Suspects, count + 1);
    for (int i = 0; i < suspects->count; i++)
        VECTOR_PUSH(&open[cause_of(search, suspects->items[i])], suspects->items[i]);
    search->sampler->reach = PURSUIT_REACH;
    for (int turn = 0, seen = 0; turn < PURSUIT_TURNS * effort && may_go_on(search, last_step);
         turn++) {
        for (; seen < losses->sentences.count; seen++)
            if (losses->sentences.items[seen].blame.cause != NO_CAUSE)
                open[losses->sentences.items[seen].blame.cause].count = 0;
        for (int cause = 0; cause < count && may_go_on(search, last_step); cause++) {
            if (open[cause].count == 0)
                continue;
            const Suspect suspect = open[cause].items[turn % open[cause].count];
            if (sample_action(search->sampler, suspect.state, suspect.token,
                              suspect_action(suspect), FIRST_ROUNDS + turn / open[cause].count))
                loss_try_sample(search);
        }
    }
    search->sampler->reach = 0;
    for (int cause = 0; cause <= count; cause++)
        VECTOR_FREE(&open[cause]);
    free(open);
}

static void enter_phase(LossSearch *search) {
    enum { PHASE_COUNT = 4 };
    budget_report(search->budget, search->phase++, PHASE_COUNT);
}

static void run_search(LossSearch *search, Suspects *conflicts, Suspects *precedence, long effort) {
    enter_phase(search);
    for (int round = 0; round < FIRST_ROUNDS; round++) {
        run_round(search, conflicts, round, FIRST_ROUNDS_STEPS * effort * 3 / 4);
        run_round(search, precedence, round, FIRST_ROUNDS_STEPS * effort);
    }
    enter_phase(search);
    if (search->machine->grammar->is_glr)
        losses_try_ambiguities(search, (int)effort);
    else
        prove(search, conflicts, effort);
    drop_closed(search, conflicts);
    search->losses->is_none_proved =
        conflicts->count + precedence->count + search->losses->sentences.count == 0;
    if (search->losses->is_none_proved)
        return;
    enter_phase(search);
    survey(search, (sampler_survey_length(search->sampler) + SHORTEST_SURVEY) * effort,
           steps_taken(search) + SURVEY_STEPS * effort);
    enter_phase(search);
    const long first_step = steps_taken(search), steps = LATER_ROUNDS_STEPS * effort;
    for (int round = FIRST_ROUNDS; round < CONFLICT_ROUNDS * effort; round++) {
        run_round(search, conflicts, round, first_step + steps);
        if (round < PRECEDENCE_ROUNDS * effort)
            run_round(search, precedence, round, first_step + steps * 3 / 4);
    }
    pursue_causes(search, conflicts, effort);
}

Losses *losses_find(const Findings *findings, const Machine *machine, int effort, Budget *budget) {
    Losses *losses = NEW(Losses, 1);
    losses->findings = findings;
    losses->machine = machine = machine->plain ? machine->plain : machine;
    LossSearch search = {losses, machine, budget,
                         .recogniser = recogniser_open(machine, 0, budget)};
    Suspects conflicts = {0}, precedence = {0};
    list_suspects(&search, &conflicts, &precedence);
    losses->is_none_proved = losses->suspect_count == 0;
    if (losses->suspect_count > 0 || machine->grammar->has_fallbacks)
        search.sampler = sampler_open(machine);
    if (losses->suspect_count > 0)
        run_search(&search, &conflicts, &precedence, int_max(effort, 1));
    if (machine->grammar->has_fallbacks)
        losses_study_keywords(&search, int_max(effort, 1));
    losses->is_none_proved &= !grammar_has_oracles(machine->grammar);
    losses_group(&search);
    losses->steps += search.sampler ? steps_taken(&search) : 0;
    VECTOR_FREE(&conflicts);
    VECTOR_FREE(&precedence);
    VECTOR_FREE(&search.tokens);
    VECTOR_FREE(&search.stack);
    VECTOR_FREE(&search.derivation);
    table_parse_free(&search.parse);
    recogniser_free(&search.recogniser);
    sampler_free(search.sampler);
    free(search.first_decisions);
    free(search.choices);
    if (!budget_cancelled(budget))
        return losses;
    losses_free(losses);
    return NULL;
}

void losses_free(Losses *losses) {
    if (!losses)
        return;
    for (int i = 0; i < losses->sentences.count; i++)
        VECTOR_FREE(&losses->sentences.items[i].derivation);
    VECTOR_FREE(&losses->sentences);
    VECTOR_FREE(&losses->mistakings);
    losses_free(losses->of_bison);
    VECTOR_FREE(&losses->list);
    arena_free(&losses->arena);
    listing_free(&losses->listing);
    free(losses);
}

Losses *losses_of_machine(const Machine *chosen, const Machine *machine,
                          const BuildOptions *options, int effort, Buffer *problem) {
    Listing listing;
    Losses *losses = listing_open(&listing, chosen, options, problem)
                         ? losses_find(listing.findings, machine, effort, options->budget)
                         : NULL;
    if (losses)
        losses->listing = listing;
    else
        listing_free(&listing);
    return losses;
}

const char *effect_name(Effect effect) {
    static const char *const names[EFFECT_COUNT] = {"loses", "unknown", "harmless"};
    return names[effect];
}

const char *loss_kind_name(LossKind kind) {
    static const char *const names[] = {"default", "precedence", "nonassoc"};
    return names[kind];
}
