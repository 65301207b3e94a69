/* A name means one state, in the stepper as in the finished machine. */
#include "fixtures.h"
#include "harness.h"

#include "core/splits/copy_names.h"
#include "render/steps/stepper.h"

enum { SEEDS = 200 };

/* With these, some construction drops a copy and keeps a later one. */
static const unsigned rare_seeds[] = {2796, 3337, 3421, 3828, 7928, 12429, 14019, 20290, 27195};

static StateId state_named(const Machine *machine, CopyName name) {
    int last = 0;
    return copy_find(machine, name.core, name.ordinal, &last);
}

/* The edges of the last step must be the machine's. Returns how many nodes name no state. */
static int assert_last_scene(const Machine *machine, StateId state) {
    Buffer problem = {0};
    Stepper *stepper =
        stepper_open(machine, &(BuildOptions){.algorithm = machine->algorithm}, state, &problem);
    Scene scene = {0};
    if (stepper && stepper_find_split(stepper, -1, 1) >= 0)
        stepper_draw(stepper, stepper_count(stepper) - 1, &scene);
    for (int i = 0; i < scene.edges.count; i++) {
        const CopyName to = scene.nodes.items[scene.edges.items[i].to].name;
        const StateId from =
            state_named(machine, scene.nodes.items[scene.edges.items[i].from].name);
        if (from == NO_STATE)
            continue;
        const StateId next =
            machine_successor(machine, from, machine->lalr->states[to.core].symbol);
        ASSERT_INT(copy_ordinal(machine, next), to.ordinal);
    }
    int dropped = 0;
    for (int i = 0; i < scene.nodes.count; i++)
        dropped += state_named(machine, scene.nodes.items[i].name) == NO_STATE;
    scene_free(&scene);
    stepper_free(stepper);
    buffer_free(&problem);
    return dropped;
}

TEST(the_stepper_calls_copies_what_the_machine_calls_them) {
    static const Algorithm algorithms[] = {ALGORITHM_LANE_TABLE, ALGORITHM_PGM, ALGORITHM_LANE_PGM,
                                           ALGORITHM_HONALEE};
    int dropped = 0;
    for (int n = 0; n < SEEDS + COUNT_OF(rare_seeds); n++) {
        const Grammar *grammar = fixture_random(n < SEEDS ? (unsigned)n : rare_seeds[n - SEEDS]);
        for (int i = 0; i < COUNT_OF(algorithms); i++) {
            const Machine *machine = fixture_machine(grammar, algorithms[i]);
            for (StateId state = 0; state < machine->state_count; state++) {
                const CopyName name = {machine->states[state].origin, copy_ordinal(machine, state)};
                ASSERT_INT(state_named(machine, name), state);
                if (name.ordinal == 1)
                    dropped += assert_last_scene(machine, state);
            }
        }
        fixtures_release();
    }
    CU_ASSERT(dropped >= 10);
}

TEST(phase_2_can_start_in_a_state_that_phase_1_never_reached) {
    const Machine *machine = fixture_machine(
        fixture_grammar("%token a b c d e f g\n%right d\n%right f\n%%\n"
                        "S: U0 a ; U0: b T0 | b T1 d ; S: U1 d ; U1: d T0 | d T1 b ;"
                        "S: U2 a ; U2: g T0 | g T1 c ; S: U3 ; U3: c T0 g | c T1 e ;"
                        "T0: V0 ; V0: b | b T0 f ; T1: V1 O ; V1: b | b T1 a ;"
                        "O: %empty | b | %empty | S d V0 ; T0: V1 ;"),
        ALGORITHM_LANE_TABLE);
    Buffer problem = {0};
    Stepper *stepper = stepper_open(machine, &(BuildOptions){.algorithm = machine->algorithm},
                                    fixture_state_after(machine, "b V1"), &problem);
    int idle_starts = 0;
    for (int step = 0; step < stepper_count(stepper); step++) {
        StepText text = {0};
        stepper_describe(stepper, step, 80, &text);
        idle_starts += strstr(fixture_print(&text.sentence), "It brings no token yet") != NULL;
        step_text_free(&text);
    }
    CU_ASSERT(idle_starts > 0);
    stepper_free(stepper);
}
