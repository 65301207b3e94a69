/* Holds losses, proofs of harmlessness and the recogniser against all short inputs. */
#include "brute_parser.h"
#include "fixtures.h"
#include "harness.h"

#include "core/explain/losses/harmless.h"
#include "core/explain/losses/rejection.h"
#include "core/run/interpret.h"

#include <stdio.h>

enum { LOSS_SEEDS = 400, RECOGNISER_SEEDS = 60 };

typedef struct {
    int losing_grammars, missed, proved_lossless, lost_by_merging, effects[EFFECT_COUNT];
} Tally;

static bool has_place(const Loss *loss, StateId state, SymbolId token) {
    for (int i = 0; i < loss->place_count; i++)
        if (loss->places[i].state == state && loss->places[i].token == token)
            return true;
    return false;
}

static bool is_truly_lost(const Machine *machine, const LostSentence *sentence) {
    IntVector tokens = {0};
    Postfix parse = {0};
    postfix_tokens(&sentence->derivation, &tokens);
    bool is_true = brute_is_derivation(machine->grammar, &sentence->derivation, &tokens) &&
                   !brute_accepts(machine, &tokens, &parse) &&
                   sentence->token_count == tokens.count - 1 &&
                   sentence->rejected_at == postfix_count_tokens(&parse, parse.count);
    if (is_true && tokens.count <= LONGEST_WORD + 1) {
        const NoReturn expected = brute_no_return(machine, &tokens);
        const Departure found = sentence->is_shared ? sentence->last : sentence->departure;
        is_true = expected.state == NO_STATE ||
                  (found.move == expected.move && found.state == expected.state &&
                   found.token == expected.token);
    }
    VECTOR_FREE(&tokens);
    VECTOR_FREE(&parse);
    return is_true;
}

static bool claims_are_shown(const Losses *losses, Tally *tally) {
    const Findings *findings = losses->findings;
    bool holds = true;
    for (int i = 0; i < losses->list.count; i++) {
        const Loss *loss = &losses->list.items[i];
        const LostSentence *example = loss->example;
        holds &= is_truly_lost(losses->machine, example) &&
                 has_place(loss, example->departure.state, example->departure.token) &&
                 (example->blame.by == LOST_BY_NONASSOC) == (i >= losses->unintended_count);
    }
    for (int i = 0; i < findings->count; i++) {
        const Cost *cost = &losses->finding_costs[i];
        const int cause = findings->list[i].cause;
        tally->effects[cost->effect]++;
        holds &= (cost->effect == EFFECT_LOSES) == (cost->sentence != NULL) &&
                 losses->cause_costs[cause].effect <= cost->effect;
        if (cost->sentence)
            holds &= is_truly_lost(losses->machine, cost->sentence) &&
                     cost->sentence->departure.token == findings->list[i].token &&
                     losses->list.items[losses->loss_of_cause[cause]].example->blame.cause == cause;
    }
    return holds;
}

static bool wins_or_is_harmless(const void *context, StateId state, SymbolId token, Action action) {
    const Losses *losses = context;
    const Decision *decision = machine_decision(losses->machine, state, token);
    const Contender *contender = decision ? decision_contender(decision, action) : NULL;
    if (!contender || contender->fate == FATE_WON)
        return true;
    const Finding *finding =
        findings_find(losses->findings, losses->machine->states[state].origin, token);
    return contender->fate == FATE_LOST_BY_DEFAULT && finding &&
           finding->expected != VERDICT_SILENT &&
           finding_cost(losses, finding)->effect == EFFECT_HARMLESS;
}

static bool is_stopped_by_nonassoc(const Machine *machine, const IntVector *tokens) {
    Postfix moves = {0};
    IntVector stack = {0};
    brute_accepts(machine, tokens, &moves);
    postfix_stack(machine, &moves, moves.count, &stack);
    const SymbolId token = token_at(tokens, postfix_count_tokens(&moves, moves.count));
    const Action action = machine_action(machine, VECTOR_LAST(&stack), token);
    VECTOR_FREE(&moves);
    VECTOR_FREE(&stack);
    return action.kind == ACTION_FORBID;
}

/* No short sentence is lost at a conflict that is called harmless, or has only such in its way. And
 * one that only merging loses makes its finding lose. */
static bool proofs_hold(const Losses *losses, Tally *tally) {
    const Machine *machine = losses->machine;
    PackedSet sentences = brute_sentences(machine->grammar, LONGEST_WORD);
    IntVector tokens = {0};
    VECTOR_RESERVE(&tokens, LONGEST_WORD + 1);
    bool holds = true, loses = false;
    for (int i = 0; i < sentences.count; i++) {
        tokens.count = 0;
        for (int j = 0; j <= packed_length(sentences.items[i]); j++)
            VECTOR_PUSH(&tokens, packed_token(sentences.items[i], j));
        if (brute_accepts(machine, &tokens, NULL))
            continue;
        loses = true;
        holds &= is_stopped_by_nonassoc(machine, &tokens) ||
                 !brute_derives_by(machine, &tokens, wins_or_is_harmless, losses);
        const NoReturn at = brute_no_return(machine, &tokens);
        const Finding *finding =
            at.state == NO_STATE
                ? NULL
                : findings_find(losses->findings, machine->states[at.state].origin, at.token);
        if (finding && finding->expected != VERDICT_SILENT) {
            holds &= !at.by_default || finding_cost(losses, finding)->effect != EFFECT_HARMLESS;
        } else if (finding && brute_accepts(losses->findings->lr1, &tokens, NULL)) {
            holds &= finding_cost(losses, finding)->effect == EFFECT_LOSES;
            tally->lost_by_merging++;
        }
    }
    tally->losing_grammars += loses;
    tally->missed += loses && losses->list.count == 0;
    tally->proved_lossless += losses->is_none_proved && losses->suspect_count > 0;
    VECTOR_FREE(&tokens);
    VECTOR_FREE(&sentences);
    return holds && !(loses && losses->is_none_proved);
}

/* The search keeps from the prover what it has soon shown to lose, which would hide wrong proofs.
 */
static bool no_loss_is_proved_harmless(const Losses *losses) {
    enum { STEPS = 200000 };
    Sampler *sampler = sampler_open(losses->machine);
    bool holds = true;
    for (int i = 0; i < losses->sentences.count; i++) {
        const Departure at = losses->sentences.items[i].departure;
        const Decision *decision = machine_decision(losses->machine, at.state, at.token);
        const Suspect suspect = suspect_of(at.state, at.token, at.needed);
        /* A shared loss may take any loser of its conflict. */
        if (losses->sentences.items[i].is_shared && decision->contender_count > 2)
            continue;
        Harmlessness result;
        prove_harmless(sampler, &suspect, 1, 1, STEPS, NULL, &result);
        holds &= !result.is_harmless;
    }
    sampler_free(sampler);
    return holds;
}

TEST(losses_that_need_left_recursion_are_not_proved_harmless) {
    static const char *const grammars[] = {
        /* In a list after the conflict, and in one above it. */
        "%%\ns: 'a' | s l | 'c' | 'c' s ;\nl: 'c' | l 'a' | l 'd' ;",
        "%%\ns: l d ;\nl: c | l 'e' | l 'a' | l 'd' ;\nc: d ;\nd: 'a' | 'a' d | d 'd' ;",
        /* Only the winner's reading has a conflict within the list. */
        "%%\ns: '(' d ')' | '(' 'q' d ')' | '(' 'q' d '!' ')' 'z' ;\n"
        "d: '*' 'n' | 'q' '*' 'n' | d '!' | d '?' ;"};
    for (int i = 0; i < COUNT_OF(grammars); i++) {
        const Losses *losses = fixture_losses(fixture_grammar(grammars[i]),
                                              (BuildOptions){.algorithm = ALGORITHM_LALR});
        CU_ASSERT(losses->sentences.count > 0 && no_loss_is_proved_harmless(losses));
    }
}

static void check_seed(unsigned seed, Algorithm algorithm, Tally *tally) {
    const Losses *losses =
        fixture_losses(seed % 4 ? small_random_grammar(seed, 0) : fixture_random(seed),
                       (BuildOptions){.algorithm = algorithm});
    if (!ASSERT_INT(claims_are_shown(losses, tally), true) ||
        !ASSERT_INT(proofs_hold(losses, tally), true) ||
        !ASSERT_INT(no_loss_is_proved_harmless(losses), true))
        printf("seed %u\n%s", seed, losses->machine->grammar->source->text);
    fixtures_release();
}

TEST(losses_and_proofs_of_harmlessness_agree_with_brute_force) {
    Tally tally = {0};
    for (unsigned seed = 0; seed < LOSS_SEEDS; seed++)
        check_seed(seed, seed % 3 ? ALGORITHM_LALR : ALGORITHM_LANE_TABLE, &tally);
    ASSERT_INT(tally.missed, 0);
    CU_ASSERT(tally.losing_grammars > LOSS_SEEDS / 4 && tally.proved_lossless > LOSS_SEEDS / 5);
    CU_ASSERT(tally.lost_by_merging > 20);
    CU_ASSERT(tally.effects[EFFECT_LOSES] > LOSS_SEEDS / 2);
    CU_ASSERT(tally.effects[EFFECT_HARMLESS] > LOSS_SEEDS);
}

TEST(losses_of_slr_agree_with_brute_force) {
    Tally tally = {0};
    for (unsigned seed = 0; seed < LOSS_SEEDS / 2; seed++)
        check_seed(seed, ALGORITHM_SLR, &tally);
    ASSERT_INT(tally.missed, 0);
    CU_ASSERT(tally.losing_grammars > LOSS_SEEDS / 8 && tally.proved_lossless > LOSS_SEEDS / 10);
}

static int longest_start(const PackedSet *sentences, const IntVector *tokens) {
    int longest = 0;
    for (int i = 0; i < sentences->count; i++) {
        int length = 0;
        while (length < tokens->count - 1 &&
               packed_token(sentences->items[i], length) == tokens->items[length])
            length++;
        longest = int_max(longest, length);
    }
    return longest;
}

/* Where the rules do not derive the input, the sentence shows how far they can follow it. */
static bool rejection_is_right(const Rejection *rejection, const PackedSet *sentences,
                               const IntVector *tokens) {
    const LostSentence *sentence = &rejection->sentence;
    if (sentences_have(sentences, tokens))
        return rejection->kind == REJECTION_LOST && rejection->is_last &&
               brute_is_derivation(rejection->machine->grammar, &sentence->derivation, tokens) &&
               is_truly_lost(rejection->machine, sentence);
    if (rejection->kind == REJECTION_RIGHT)
        return longest_start(sentences, tokens) <= sentence->rejected_at;
    IntVector own = {0};
    postfix_tokens(&sentence->derivation, &own);
    const bool is_right = rejection->kind == REJECTION_EARLY &&
                          rejection->reached > sentence->rejected_at &&
                          rejection->reached >= longest_start(sentences, tokens) &&
                          postfix_common(&own, tokens) == rejection->reached &&
                          is_truly_lost(rejection->machine, sentence);
    VECTOR_FREE(&own);
    return is_right;
}

static bool explains(const Machine *machine, const PackedSet *sentences, const IntVector *tokens,
                     int *tally) {
    Input input = {0};
    for (int i = 0; i < tokens->count - 1; i++)
        VECTOR_PUSH(&input, input_token(tokens->items[i]));
    Run *run = run_input(machine, &input);
    Rejection rejection = rejection_explain(run, NULL, NULL);
    tally[rejection.kind]++;
    bool is_right = brute_accepts(machine, tokens, NULL)
                        ? rejection.kind == REJECTION_NONE
                        : rejection_is_right(&rejection, sentences, tokens);
    if (is_right && rejection.kind == REJECTION_LOST &&
        run->steps.items[rejection.error_step].kind != STEP_LOOP)
        is_right =
            run_state(run, rejection.step) == rejection.sentence.departure.state &&
            run->steps.items[rejection.step].position == rejection.sentence.departure.position;
    rejection_free(&rejection);
    run_free(run);
    VECTOR_FREE(&input);
    return is_right;
}

TEST(rejections_are_explained_as_brute_force_does) {
    int tally[REJECTION_UNKNOWN + 1] = {0};
    IntVector tokens = {0};
    for (unsigned seed = 0; seed < RECOGNISER_SEEDS; seed++) {
        const Machine *machine = fixture_machine(small_random_grammar(seed, 0), ALGORITHM_LALR);
        PackedSet sentences = brute_sentences(machine->grammar, LONGEST_WORD);
        SmallWord word = {0};
        do
            word_tokens(machine->grammar, &word, &tokens);
        while (explains(machine, &sentences, &tokens, tally) && word_next(&word) &&
               !word.letters[LONGEST_WORD - 1]);
        if (!ASSERT_STRING(word.letters, "aaaaaa"))
            printf("seed %u\n%s", seed, machine->grammar->source->text);
        VECTOR_FREE(&sentences);
        fixtures_release();
    }
    VECTOR_FREE(&tokens);
    CU_ASSERT(tally[REJECTION_NONE] > 100 && tally[REJECTION_LOST] > 100 &&
              tally[REJECTION_EARLY] > 100 && tally[REJECTION_RIGHT] > 100);
}
