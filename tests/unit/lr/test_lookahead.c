#include "brute_lookahead.h"
#include "fixtures.h"
#include "harness.h"

#include "core/lr/lookahead/lookahead.h"

#include <stdio.h>

enum { MOST_K = 3, SEEDS = 400 };

static LookaheadResult decide(const Machine *machine, const char *path, const char *token,
                              LookaheadLimits limits, Arena *arena) {
    Lookahead *lookahead = lookahead_open(machine);
    const LookaheadResult result =
        lookahead_decide(lookahead, fixture_state_after(machine, path),
                         grammar_find_symbol(machine->grammar, token), limits, arena);
    lookahead_free(lookahead);
    return result;
}

static const char *spell(const Grammar *grammar, TokenString string, Arena *arena) {
    const char *text = "";
    for (int i = 0; i < string.length; i++)
        text = arena_printf(arena, i ? "%s %s" : "%s%s", text,
                            grammar->symbols[string.tokens[i]].name);
    return text;
}

/* Each deciding string of an action, followed by a semicolon. */
static const char *deciding(const Grammar *grammar, const LookaheadResult *result, int action,
                            Arena *arena) {
    const char *text = "";
    Word tokens = 0;
    for (int i = 0; i < result->extension_count; i++)
        if (extension_deciding(grammar, &result->extensions[i], action, &tokens))
            BITSET_FOR_EACH (token, &tokens, 1)
                text = arena_printf(arena, "%s%s %s;", text,
                                    spell(grammar, result->extensions[i].string, arena),
                                    grammar->symbols[token].name);
    return text;
}

TEST(lookahead_gives_the_least_k_and_the_strings_that_decide) {
    const Grammar *grammar = fixture_file("plain-then-labelled-items.y");
    const Machine *lalr = fixture_machine(grammar, ALGORITHM_LALR);
    Arena arena = {0};
    const LookaheadResult result = decide(lalr, "DRAW ( WORD", ",", (LookaheadLimits){0}, &arena);
    ASSERT_INT(result.outcome, LOOKAHEAD_DECIDES);
    ASSERT_INT(result.k, 3);
    CU_ASSERT_FALSE(result.needs_left_context);
    ASSERT_STRING(deciding(grammar, &result, 0, &arena), "',' WORD ')';',' WORD ',';");
    ASSERT_STRING(deciding(grammar, &result, 1, &arena), "',' WORD '=';");
    arena_free(&arena);
}

TEST(lookahead_says_which_limit_stopped_it) {
    const Grammar *grammar = fixture_file("plain-then-labelled-items.y");
    const Machine *lalr = fixture_machine(grammar, ALGORITHM_LALR);
    Arena arena = {0};
    LookaheadResult result =
        decide(lalr, "DRAW ( WORD", ",", (LookaheadLimits){.tokens = 2}, &arena);
    ASSERT_INT(result.outcome, LOOKAHEAD_TOO_SHORT);
    ASSERT_STRING(spell(grammar, result.contested, &arena), "',' WORD");
    result = decide(lalr, "DRAW ( WORD", ",", (LookaheadLimits){.steps = 20}, &arena);
    ASSERT_INT(result.outcome, LOOKAHEAD_OUT_OF_STEPS);
    Budget cancelled = {.cancelled = true};
    result = decide(lalr, "DRAW ( WORD", ",", (LookaheadLimits){.budget = &cancelled}, &arena);
    ASSERT_INT(result.outcome, LOOKAHEAD_OUT_OF_STEPS);
    arena_free(&arena);
}

TEST(lookahead_reaches_its_largest_k) {
    const Grammar *grammar = fixture_grammar("%token a b c x\n%%\n"
                                             "S: A F F F b | B F F F c ;\n"
                                             "F: a a a a a ; A: x ; B: x ;\n");
    Arena arena = {0};
    const LookaheadResult result = decide(fixture_machine(grammar, ALGORITHM_LALR), "x", "a",
                                          (LookaheadLimits){.tokens = 99}, &arena);
    ASSERT_INT(result.k, LOOKAHEAD_MOST);
    arena_free(&arena);
}

/* `tally` counts conflicts by their least k, with 0 for none, and last those that need splits. */
static bool agrees_with_knuth(const Grammar *grammar, int *tally) {
    const Machine *lalr = fixture_machine(grammar, ALGORITHM_LALR);
    Word *conflicts[MOST_K + 1] = {NULL};
    for (int k = 1; k <= MOST_K; k++)
        conflicts[k] = brute_conflicts(lalr, k);
    Lookahead *lookahead = lookahead_open(lalr);
    Arena arena = {0};
    bool agrees = true;
    for (StateId id = 0; id < lalr->state_count; id++) {
        for (int i = 0; i < lalr->states[id].decision_count; i++) {
            const Decision *decision = &lalr->states[id].decisions[i];
            if (!decision->is_conflict)
                continue;
            int least = 0;
            for (int k = MOST_K; k >= 1; k--)
                least = bitset_has(&conflicts[k][id], decision->token) ? least : k;
            const LookaheadResult result = lookahead_decide(
                lookahead, id, decision->token, (LookaheadLimits){.tokens = MOST_K}, &arena);
            agrees &= ASSERT_INT(result.k, least);
            agrees &= ASSERT_INT(result.outcome, least ? LOOKAHEAD_DECIDES : LOOKAHEAD_TOO_SHORT);
            tally[least]++;
            tally[MOST_K + 1] += least > 1 && result.needs_left_context;
        }
    }
    arena_free(&arena);
    lookahead_free(lookahead);
    for (int k = 1; k <= MOST_K; k++)
        free(conflicts[k]);
    return agrees;
}

TEST(lookahead_agrees_with_canonical_lr_k) {
    int tally[MOST_K + 2] = {0};
    for (unsigned seed = 0; seed < SEEDS; seed++) {
        const Grammar *grammar = seed % 8 ? lookahead_random_grammar(seed) : fixture_random(seed);
        if (!agrees_with_knuth(grammar, tally))
            printf("\nseed %u:\n%s", seed, grammar->source->text);
        fixtures_release();
    }
    for (int kind = 0; kind < COUNT_OF(tally); kind++)
        CU_ASSERT(tally[kind] > SEEDS / 20);
}
