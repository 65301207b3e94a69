#include "fixtures.h"
#include "harness.h"
#include "render/steps/stepper.h"

enum { WIDTH = 76, SEEDS = 25 };

/* Every sentence, after checking that each step can be shown and drawn. Returns the splits. */
static int tell(const Machine *machine, const BuildOptions *options, StateId state, Buffer *story) {
    Buffer problem = {0};
    Stepper *stepper = stepper_open(machine, options, state, &problem);
    int count = stepper ? stepper_count(stepper) : 0, splits = 0;
    for (int step = 0; step < count; step++) {
        StepText text = {0};
        Scene scene = {0};
        stepper_describe(stepper, step, WIDTH, &text);
        stepper_draw(stepper, step, &scene);
        ASSERT_INT(text.sentence.lines.count, 1);
        CU_ASSERT(text.table_line < int_max(text.table.lines.count, 1));
        CU_ASSERT(scene.current < scene.nodes.count);
        for (int i = 0; i < scene.edges.count; i++)
            CU_ASSERT(int_max(scene.edges.items[i].from, scene.edges.items[i].to) <
                      scene.nodes.count);
        buffer_string(story, fixture_print(&text.sentence));
        splits += step < count - 1 && stepper_find_split(stepper, step - 1, 1) == step;
        step_text_free(&text);
        scene_free(&scene);
    }
    stepper_free(stepper);
    buffer_free(&problem);
    return splits;
}

static void assert_told(const Grammar *grammar, BuildOptions options, const char *path,
                        const char *words) {
    Buffer story = {0};
    Machine *machine = machine_build(grammar, &options, &story);
    tell(machine, &options, fixture_state_after(machine, path), &story);
    ASSERT_CONTAINS(buffer_text(&story), words);
    machine_free(machine);
    buffer_free(&story);
}

TEST(each_test_is_told_with_its_outcome) {
    const Grammar *g1 = fixture_file("pager-g1.y"), *g2 = fixture_file("pager-g2.y");
    assert_told(g1, (BuildOptions){.algorithm = ALGORITHM_CANONICAL}, "a e",
                "From 2, \"e\" brings {c} {c} {d} {d}, which no copy has exactly, so the state is "
                "copied as 4'.");
    assert_told(
        g1, (BuildOptions){.algorithm = ALGORITHM_PGM}, "a e",
        "From 2, \"e\" cannot merge into 4: \"d\" would follow both \"X: e . X\" and \"Y: e . Y\"");
    assert_told(g1, (BuildOptions){.algorithm = ALGORITHM_PGM}, "b e",
                "state 4 becomes 2 states: 4 and 4' (state 16), and the conflict is gone.");
    assert_told(g1, (BuildOptions){.algorithm = ALGORITHM_LANE_PGM}, "a e",
                "Start from state 2. It is a lanehead");
    assert_told(g1, (BuildOptions){.algorithm = ALGORITHM_LANE_PGM}, "a X", "stays as in LALR(1)");
    assert_told(g2, (BuildOptions){.algorithm = ALGORITHM_PGM}, "u U k",
                "those two share a token already");
    assert_told(g2, (BuildOptions){.algorithm = ALGORITHM_HONALEE}, "u U k",
                "1 symbol later, state 27 would reduce both \"Y: k t\" and \"X: k t\" on \"r\".");
}

TEST(elimination_tells_which_states_it_combines_and_why_it_stops) {
    const Grammar *grammar = fixture_grammar("%token a\n%%\nS: E { done(); } ; E: E '+' T | T ;"
                                             "T: T '*' a | a ;");
    BuildOptions options = {ALGORITHM_LALR, .units = UNITS_ELIMINATE};
    assert_told(grammar, options, "a", "does nothing but reduce \"T: a\"");
    assert_told(grammar, options, "a", "State 4 is combined with state 3");
    assert_told(grammar, options, "a", "keeps its reduction by \"S: E\" because the rule has an");
}

TEST(the_steps_of_canonical_split_once_for_each_copy) {
    for (unsigned seed = 0; seed < SEEDS; seed++) {
        const Machine *machine = fixture_machine(fixture_random(seed), ALGORITHM_CANONICAL);
        if (machine->total_count != machine->state_count)
            continue;
        Buffer story = {0};
        int splits = 0;
        for (StateId id = 0; id < machine->state_count; id++)
            if (!machine_is_copy(machine, id))
                splits +=
                    tell(machine, &(BuildOptions){.algorithm = ALGORITHM_CANONICAL}, id, &story);
        ASSERT_INT(splits, machine->state_count - machine->lalr->state_count);
        buffer_free(&story);
    }
}

TEST(every_state_of_every_merging_method_has_steps) {
    static const Algorithm algorithms[] = {ALGORITHM_PGM, ALGORITHM_LANE_PGM, ALGORITHM_HONALEE};
    for (unsigned seed = 0; seed < SEEDS * 2; seed++) {
        BuildOptions options = {algorithms[seed % 3], .units = (UnitElimination)(seed / 3 % 3)};
        Buffer story = {0};
        Machine *machine = machine_build(fixture_random(seed), &options, &story);
        for (StateId id = 0; id < machine->state_count; id++) {
            buffer_truncate(&story, 0);
            tell(machine, &options, id, &story);
            ASSERT_CONTAINS(buffer_text(&story), machine->plain && id ? "path ends" : ".\n");
        }
        machine_free(machine);
        buffer_free(&story);
    }
}
