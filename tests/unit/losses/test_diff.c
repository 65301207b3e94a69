/* Holds the comparison of two parsers against running both on all short inputs. */
#include "brute_parser.h"
#include "fixtures.h"
#include "harness.h"

#include "core/diff/conflicts.h"
#include "core/diff/difference.h"

#include <assert.h>
#include <stdio.h>

enum { SEEDS = 300 };

typedef struct {
    int proved, differing, missed, kinds[CHANGE_KIND_COUNT];
} Tally;

/* Such as "(a(b)c)": every phrase in brackets. */
static const char *spell_tree(const Grammar *grammar, const Postfix *moves) {
    VECTOR(const char *) stack = {0};
    for (int i = 0; i < moves->count; i++) {
        const PostfixMove move = moves->items[i];
        const int length = move_shifts(move) ? 0 : grammar->rules[move].length;
        Buffer text = {0};
        buffer_printf(&text, "%s",
                      move_shifts(move) ? grammar->symbols[move_token(move)].name : "(");
        assert(length <= stack.count);
        stack.count -= length;
        for (int j = 0; j < length; j++)
            buffer_printf(&text, "%s", stack.items[stack.count + j]);
        buffer_printf(&text, "%s", move_shifts(move) ? "" : ")");
        const char *phrase = fixture_string(&text);
        VECTOR_PUSH(&stack, phrase);
    }
    const char *tree = stack.count ? stack.items[0] : "";
    VECTOR_FREE(&stack);
    return tree;
}

/* The bracketed parse, or "" for a rejection. */
static const char *outcome(const Machine *machine, const IntVector *tokens) {
    Postfix moves = {0};
    const char *tree =
        brute_accepts(machine, tokens, &moves) ? spell_tree(machine->grammar, &moves) : "";
    VECTOR_FREE(&moves);
    return tree;
}

static bool change_is_true(const Difference *difference, ChangeKind kind, const Change *change) {
    const Version own = change_version(kind);
    const Machine *accepting = difference->machines[own],
                  *other = difference->machines[other_version(own)];
    IntVector twins = {0};
    for (int i = 0; i < change->tokens.count; i++)
        VECTOR_PUSH(&twins,
                    grammar_find_symbol(other->grammar,
                                        accepting->grammar->symbols[change->tokens.items[i]].name));
    bool is_true = brute_accepts(accepting, &change->tokens, NULL) &&
                   brute_accepts(other, &twins, NULL) == (kind == CHANGE_REGROUPED);
    if (kind != CHANGE_REGROUPED && twins.count <= LONGEST_WORD + 1) {
        PackedSet sentences = brute_sentences(other->grammar, twins.count - 1);
        is_true &=
            sentences_have(&sentences, &twins) == (kind == CHANGE_LOST || kind == CHANGE_RESTORED);
        VECTOR_FREE(&sentences);
    }
    VECTOR_FREE(&twins);
    return is_true;
}

static bool difference_is_true(const Difference *difference, Tally *tally) {
    bool is_true = true, accept_alike = true, group_alike = true;
    for (ChangeKind kind = 0; kind < CHANGE_KIND_COUNT; kind++) {
        tally->kinds[kind] += difference->changes[kind].count > 0;
        for (int i = 0; i < difference->changes[kind].count; i++)
            is_true &= change_is_true(difference, kind, &difference->changes[kind].items[i]);
    }
    IntVector tokens = {0};
    SmallWord word = {0};
    do {
        const char *trees[VERSION_COUNT];
        for (Version version = VERSION_OLD; version < VERSION_COUNT; version++) {
            word_tokens(difference->machines[version]->grammar, &word, &tokens);
            trees[version] = outcome(difference->machines[version], &tokens);
        }
        accept_alike &= !trees[VERSION_OLD][0] == !trees[VERSION_NEW][0];
        group_alike &= strcmp(trees[VERSION_OLD], trees[VERSION_NEW]) == 0;
    } while (word_next(&word));
    VECTOR_FREE(&tokens);
    const bool must_show =
        !accept_alike || (!group_alike && difference->correspondence.has_same_rules);
    tally->proved += difference->is_proved_same;
    tally->differing += must_show;
    tally->missed += must_show && !difference_is_shown(difference);
    return is_true &&
           (!difference->is_proved_same || (group_alike && !difference_is_shown(difference)));
}

TEST(differences_and_proofs_of_sameness_agree_with_brute_force) {
    Tally tally = {0};
    for (unsigned seed = 0; seed < SEEDS; seed++) {
        const Machine *old = fixture_machine(small_random_grammar(seed, 0), ALGORITHM_LALR);
        const Machine *edited =
            fixture_machine(small_random_grammar(seed, seed % 7),
                            seed % 7 > 1 ? ALGORITHM_LALR : ALGORITHM_CANONICAL);
        Difference difference =
            difference_find(old, edited, (DifferenceAim){.tries_losses = true}, NULL);
        if (!ASSERT_INT(difference_is_true(&difference, &tally), true))
            printf("seed %u\n%s%s", seed, old->grammar->source->text,
                   edited->grammar->source->text);
        difference_free(&difference);
        fixtures_release();
    }
    ASSERT_INT(tally.missed, 0);
    CU_ASSERT(tally.proved > SEEDS / 4 && tally.differing > SEEDS / 5);
    for (ChangeKind kind = 0; kind < CHANGE_KIND_COUNT; kind++)
        CU_ASSERT(tally.kinds[kind] > 3);
}

/* Reducing `tail` early only regroups, until a sentence has all three of its 'z's. */
TEST(difference_finds_the_loss_beside_a_regrouping) {
#define THREE_TAILS(level, mark)                                                                   \
    "%precedence 'z'\n" level "%%\n"                                                               \
    "s: 'z' p '7' | 'z' q '6' | 'z' r '5' | '8' p '1' | '8' q '7' | '8' r '5' | %empty ;\n"        \
    "pp: 'a' 'a' | 'a' 'a' 'z' | q r ;\nqq: 'a' 'a' | 'a' 'a' 'z' ;\n"                             \
    "rr: 'a' 'a' | 'a' 'a' 'z' ;\np: 'a' 'b' pp tail ;\nq: 'a' 'b' qq ;\nr: 'a' 'b' rr tail ;\n"   \
    "tail: %empty " mark " | 'z' ;"
    const Machine *old =
        fixture_machine(fixture_grammar(THREE_TAILS("", "")), ALGORITHM_LANE_TABLE);
    const Machine *edited = fixture_machine(
        fixture_grammar(THREE_TAILS("%precedence HIGH\n", "%prec HIGH")), ALGORITHM_LANE_TABLE);
    Difference difference =
        difference_find(old, edited, (DifferenceAim){.wants_one_loss = true}, NULL);
    CU_ASSERT(difference.changes[CHANGE_LOST].count > 0);
    difference_free(&difference);
}
