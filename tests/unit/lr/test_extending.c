#include "brute_lookahead.h"
#include "fixtures.h"
#include "harness.h"

#include "render/steps/extending.h"

static const char crossed[] = "%token a b c p q x y\n%%\n"
                              "S: p A a b | p B a c | q A a c | q B a b ;\n"
                              "A: x | y A ;\nB: x | y B ;\n";

static Chapter chapter_for(const Grammar *grammar, const char *path, int k) {
    const Machine *lalr = fixture_machine(grammar, ALGORITHM_LALR);
    const BuildOptions options = {.algorithm = ALGORITHM_LANE_TABLE, .lookahead = k};
    return extending_chapter(lalr, &options, fixture_state_after(lalr, path));
}

/* Every step's sentence and table. Frees the chapter. */
static const char *tell(Chapter chapter) {
    Text all = {0};
    for (int step = 0; step < chapter.step_count; step++) {
        StepText text = {0};
        chapter.describe(chapter.events, step, &(Focus){.token = NO_SYMBOL}, 40, &text);
        CU_ASSERT(text.table_line < text.table.lines.count);
        text_append(&all, &text.sentence);
        text_append(&all, &text.table);
        step_text_free(&text);
        Scene scene = {0};
        chapter.draw(chapter.events, step, &(Focus){.token = NO_SYMBOL}, &scene);
        CU_ASSERT(scene.current >= 0 && scene.current < scene.nodes.count);
        scene_free(&scene);
    }
    chapter.free(chapter.events);
    return fixture_print(&all);
}

TEST(extending_shows_each_extension_and_the_split) {
    const Chapter chapter = chapter_for(fixture_grammar(crossed), "p x", 2);
    int splits = 0;
    for (int step = 0; step < chapter.step_count; step++)
        splits += chapter.splits(chapter.events, step);
    ASSERT_INT(splits, 1);
    const char *story = tell(chapter);
    ASSERT_CONTAINS(story, "Back from 4, state 1 supplies {b} after \"a\", and the lane ends.");
    ASSERT_CONTAINS(story, "after a\n  reduce by \"A: x\"  b c\n  reduce by \"B: x\"  b c\n");
    ASSERT_CONTAINS(story, "States 4 and 5 are copied");
    ASSERT_CONTAINS(story, "5'      from 2 5'\n");
    ASSERT_CONTAINS(story, "after a\n  reduce by \"A: x\"  c\n  reduce by \"B: x\"  b\n");
}

TEST(extending_says_why_a_conflict_stays) {
    const Grammar *grammar = fixture_file("plain-then-labelled-items.y");
    ASSERT_CONTAINS(tell(chapter_for(grammar, "DRAW ( WORD", 2)),
                    "both go on with \"',' WORD\", and the limit is 2 tokens.");
    ASSERT_CONTAINS(tell(chapter_for(grammar, "DRAW ( WORD", 3)), "3 tokens decide");
    ASSERT_STRING(tell(chapter_for(grammar, "DRAW", 3)), "");
    ASSERT_CONTAINS(tell(chapter_for(fixture_file("duplicate-alternative.y"), "load + WEIGHT", 3)),
                    "nothing more to read");
}

TEST(extending_reaches_a_verdict_on_every_conflict) {
    for (unsigned seed = 0; seed < 60; seed++) {
        const Machine *lalr = fixture_machine(lookahead_random_grammar(seed), ALGORITHM_LALR);
        const BuildOptions options = {.algorithm = ALGORITHM_LALR, .lookahead = 3};
        for (StateId id = 0; id < lalr->state_count; id++) {
            if (!state_has_conflict(&lalr->states[id]))
                continue;
            const char *story = tell(extending_chapter(lalr, &options, id));
            CU_ASSERT(strstr(story, " the conflict on ") || strstr(story, "The conflict stays"));
        }
        fixtures_release();
    }
}
