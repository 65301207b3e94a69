/* What fixes say that they do to the parser, and the order that follows from it. */
#include "brute_parser.h"
#include "fixtures.h"
#include "harness.h"

#include "core/fix/consequences.h"
#include "core/fix/merit.h"
#include "render/edits/fixes.h"

#include <stdio.h>

enum { SEEDS = 150 };

static const BuildOptions lalr = {.algorithm = ALGORITHM_LALR};

static Fixes *fixes_of(const Losses *losses, int cause) {
    return fixes_for_cause(&(FixRequest){losses->machine, lalr, losses, cause, false, NULL});
}

static const char *shown_for(const Grammar *grammar, int cause) {
    const Losses *losses = fixture_losses(grammar, lalr);
    Fixes *fixes = fixes_of(losses, cause);
    Text text = {0};
    render_fixes(&text, fixes, losses->findings, cause);
    fixes_free(fixes);
    return fixture_print(&text);
}

static const char *shown(const char *file, int cause) {
    return shown_for(fixture_file(file), cause);
}

TEST(fix_that_loses_a_sentence_says_so) {
    ASSERT_CONTAINS(shown_for(fixture_grammar("%token WORD NUM\n%%\nl: e | l ',' e { f($2); } ;\n"
                                              "e: WORD | p | p ',' NUM ;\np: WORD | p '/' WORD ;"),
                              0),
                    "Newly rejects    a ',' b\n   Stops rejecting  a ',' 1\n");
    ASSERT_CONTAINS(shown("fixes/usual-precedence-loses-a-sentence.y", 0),
                    "Newly rejects    1 '/' 2 '+' 3 ';'\n");
}

TEST(fix_that_hides_a_loss_says_so_and_comes_last) {
    const char *text = shown("fixes/precedence-silences-a-losing-conflict.y", 0);
    ASSERT_CONTAINS(text, "1. Spell out `value: NAME` where used\n");
    ASSERT_CONTAINS(text, "adds none.\n   Stops rejecting  a '(' b ')'\n");
    ASSERT_CONTAINS(text, "2. Give '(' higher precedence");
    ASSERT_CONTAINS(text, "warns of that any more.\n   Still rejects    a '(' b ')'\n");
    text = shown("fixes/usual-precedence-loses-a-sentence.y", 0);
    ASSERT_CONTAINS(text, "Newly rejects    1 '/' 2 '+' 3 ';'");
    ASSERT_CONTAINS(text, ". Declare the usual precedence for the operators of value\n");
    ASSERT_CONTAINS(strstr(text, ". Declare the usual"), "adds none.\n   It only hides the fault");
}

TEST(fix_that_copies_conflicts_gives_bisons_counts) {
    ASSERT_CONTAINS(shown("fixes/splitting-copies-other-conflicts.y", 1),
                    "Bison counts 3 now, and will count 4");
}

/* The edit limits a list to 40 items, which is more than any sample has. */
static int length_lost_with_witness(int items) {
    enum { LIMIT = 40 };
    const Losses *losses =
        fixture_losses(fixture_grammar("%token a\n%%\ns: l | 'd' | 'd' ;\nl: a | l a ;"), lalr);
    const Grammar *grammar = losses->machine->grammar;
    Buffer text = {0};
    buffer_string(&text, "%token a\n%%\ns: l1 | 'd' ;\n");
    for (int i = 1; i < LIMIT; i++)
        buffer_printf(&text, "l%d: a | a l%d ;\n", i, i + 1);
    buffer_printf(&text, "l%d: a ;\n", LIMIT);
    const Edit edit = {{0, grammar->source->length}, text.data};
    Fix fix = {.edits = &edit, .edit_count = 1, .algorithm = ALGORITHM_LALR};
    for (int i = 0; i <= items; i++)
        VECTOR_PUSH(&fix.witness, i < items ? grammar_find_symbol(grammar, "a") : SYMBOL_END);
    Arena arena = {0};
    fix_find_consequences(&fix, &(FixRequest){losses->machine, lalr, losses, 0, false, NULL},
                          &arena);
    const SentenceList lost = fix.consequences.lost;
    const int length = lost.count > 0 ? lost.items[0].count - 1 : 0;
    VECTOR_FREE(&fix.witness);
    arena_free(&arena);
    buffer_free(&text);
    return length;
}

TEST(witness_counts_as_lost_only_if_the_edit_loses_it) {
    ASSERT_INT(length_lost_with_witness(50), 50);
    ASSERT_INT(length_lost_with_witness(30), 0);
    ASSERT_INT(length_lost_with_witness(0), 0);
}

typedef struct {
    int lost, restored, hidden, same;
} Tally;

static bool is_accepted(const Machine *machine, const Grammar *spelling, const IntVector *tokens) {
    IntVector own = {0};
    for (int i = 0; i < tokens->count; i++)
        VECTOR_PUSH(
            &own, grammar_find_symbol(machine->grammar, spelling->symbols[tokens->items[i]].name));
    const bool accepts = brute_accepts(machine, &own, NULL);
    VECTOR_FREE(&own);
    return accepts;
}

static bool all_change(SentenceList list, const Machine *from, const Machine *to,
                       const Grammar *spelling) {
    bool holds = true;
    for (int i = 0; i < list.count; i++)
        holds &= is_accepted(from, spelling, &list.items[i]) &&
                 !is_accepted(to, spelling, &list.items[i]);
    return holds;
}

static bool tells_the_truth(const Machine *before, const Fix *fix, Tally *tally) {
    const Grammar *grammar = before->grammar;
    const Consequences *said = &fix->consequences;
    Buffer text = {0};
    fix_apply(fix, grammar->source, &text);
    const Machine *after = fixture_machine(fixture_grammar(text.data), fix->algorithm);
    buffer_free(&text);
    bool loses = false, restores = false;
    IntVector tokens = {0};
    SmallWord word = {0};
    do {
        word_tokens(grammar, &word, &tokens);
        const int change =
            is_accepted(after, grammar, &tokens) - brute_accepts(before, &tokens, NULL);
        loses |= change < 0;
        restores |= change > 0;
    } while (word_next(&word));
    VECTOR_FREE(&tokens);
    *tally = (Tally){tally->lost + loses, tally->restored + restores,
                     tally->hidden + said->hides_loss, tally->same + said->is_proved_same};
    return all_change(said->lost, before, after, grammar) &&
           all_change(said->restored, after, before, grammar) &&
           (said->gained.count == 0 || fix->kind == FIX_LANGUAGE) &&
           loses <= (said->lost.count > 0) &&
           restores <= (said->restored.count + said->gained.count > 0) &&
           !(said->is_proved_same && (loses || restores)) &&
           said->hides_loss <= (said->still_rejected.count > 0) &&
           (said->still_rejected.count == 0 || !is_accepted(after, grammar, &said->still_rejected));
}

/* The lost sentence that the user has been shown is the one to follow up. */
static bool restores_the_example_first(const Losses *losses, const Fix *fix) {
    const LostSentence *example = losses->cause_costs[0].sentence;
    const Consequences *said = &fix->consequences;
    if (!example || said->still_rejected.count > 0)
        return true;
    IntVector tokens = {0};
    postfix_tokens(&example->derivation, &tokens);
    const bool does = said->restored.count > 0 &&
                      postfix_common(&said->restored.items[0], &tokens) == tokens.count;
    VECTOR_FREE(&tokens);
    return does;
}

static int harm(const Fix *fix) {
    const Consequences *consequences = &fix->consequences;
    if (fix->is_harmful)
        return 6;
    if (fix->is_usual)
        return consequences->hides_loss ? 0 : 2 * consequences->gives_it_up;
    if (consequences->regrouped.count > 0 && !fix->uses_levels && fix->kind != FIX_ALGORITHM)
        return 5;
    if (consequences->hides_loss)
        return 3;
    return consequences->gives_it_up ? 2 + 2 * (consequences->lost.count > 0)
                                     : consequences->lost.count + consequences->gained.count > 0;
}

TEST(consequences_of_fixes_agree_with_brute_force) {
    Tally tally = {0};
    for (unsigned seed = 0; seed < SEEDS; seed++) {
        const Losses *losses = fixture_losses(small_random_grammar(seed, 0), lalr);
        Fixes *fixes = losses->findings->cause_count ? fixes_of(losses, 0) : NULL;
        for (int i = 0; fixes && i < fixes->list.count; i++) {
            const Fix *fix = &fixes->list.items[i];
            CU_ASSERT(i == 0 || harm(fix - 1) <= harm(fix));
            for (int earlier = 0; earlier < i; earlier++)
                CU_ASSERT_FALSE(fix_equal(&fixes->list.items[earlier], fix));
            CU_ASSERT(restores_the_example_first(losses, fix));
            if (fix->lookahead <= 1 &&
                !ASSERT_INT(tells_the_truth(losses->machine, fix, &tally), true))
                printf("%s\n%s", fix->title, losses->machine->grammar->source->text);
        }
        fixes_free(fixes);
        fixtures_release();
    }
    CU_ASSERT(tally.lost > 4 && tally.restored > 15 && tally.hidden > 15 && tally.same > 40);
}
