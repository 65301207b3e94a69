#include "core/run/interpret.h"
#include "fixtures.h"
#include "harness.h"
#include "render/run/outcome.h"
#include "run_support.h"

/* The step at which the trace's first parse diverges. */
static int divergence_on(const Trace *trace, const Machine *machine) {
    Replay replay = replay_open(trace, machine);
    Run *run = replay_run(&replay, 0);
    int step = run->divergence.step;
    run_free(run);
    replay_free(&replay);
    return step;
}

/* Its shifts and reductions up to the last shift; what follows only leads to an error. */
static IntVector lasting_steps(const Run *run) {
    IntVector steps = {0};
    int lasting = 0;
    for (const RunStep *step = run->steps.items; step->kind <= STEP_REDUCE; step++) {
        VECTOR_PUSH(&steps, step->kind == STEP_REDUCE ? step->value : NO_RULE);
        lasting = step->kind == STEP_SHIFT ? steps.count : lasting;
    }
    steps.count = lasting;
    return steps;
}

static bool runs_differ(const Run *a, const Run *b) {
    IntVector first = lasting_steps(a), second = lasting_steps(b);
    bool differ = first.count != second.count;
    for (int i = 0; !differ && i < first.count; i++)
        differ = first.items[i] != second.items[i];
    VECTOR_FREE(&first);
    VECTOR_FREE(&second);
    return differ;
}

static bool ends(const Run *run) {
    return VECTOR_LAST(&run->steps).kind != STEP_LOOP;
}

TEST(replay_diverges_exactly_when_the_parses_differ) {
    static const Algorithm algorithms[] = {ALGORITHM_LR0, ALGORITHM_LALR, ALGORITHM_CANONICAL,
                                           ALGORITHM_LANE_TABLE};
    enum { COUNT = COUNT_OF(algorithms) };
    int diverging = 0, agreeing_errors = 0;
    for (unsigned seed = 0; seed < 300; seed++) {
        const Grammar *grammar = fixture_random(seed);
        const Machine *machines[COUNT];
        uint64_t random = seed;
        for (int i = 0; i < COUNT; i++)
            machines[i] = fixture_machine(grammar, algorithms[i]);
        for (int i = 0; i < 2 * COUNT * COUNT; i++) {
            const Machine *recorder = machines[i % COUNT], *player = machines[i / COUNT % COUNT];
            Input input = random_input(i < COUNT * COUNT ? recorder : player, &random);
            Run *recorded = run_input(recorder, &input), *own = run_input(player, &input);
            Trace *trace = trace_of_run(recorded);
            bool diverges = divergence_on(trace, player) != NO_STEP;
            if (ends(recorded) && ends(own))
                ASSERT_INT(diverges, runs_differ(recorded, own));
            diverging += diverges;
            agreeing_errors += !diverges && recorded->steps.count != own->steps.count;
            trace_free(trace);
            run_free(recorded);
            run_free(own);
            VECTOR_FREE(&input);
        }
        fixtures_release();
    }
    CU_ASSERT(diverging > 100 && agreeing_errors > 20);
}

TEST(eliminating_unit_rules_is_no_divergence) {
    int shortened = 0;
    for (unsigned seed = 0; seed < 150; seed++) {
        Buffer problem = {0};
        BuildOptions options = {ALGORITHM_LANE_TABLE, .units = UNITS_ELIMINATE_AND_MERGE};
        Machine *short_cut = machine_build(fixture_random(seed), &options, &problem);
        const Machine *plain = fixture_machine(short_cut->grammar, ALGORITHM_LANE_TABLE);
        uint64_t random = seed;
        for (int i = 0; i < 6; i++) {
            Input input = random_input(plain, &random);
            Run *runs[] = {run_input(plain, &input), run_input(short_cut, &input)};
            for (int j = 0; j < 4 && ends(runs[0]); j++) {
                Trace *trace = trace_of_run(runs[j / 2]);
                ASSERT_INT(divergence_on(trace, runs[j % 2]->machine), NO_STEP);
                trace_free(trace);
            }
            shortened += runs[1]->steps.count < runs[0]->steps.count;
            run_free(runs[0]);
            run_free(runs[1]);
            VECTOR_FREE(&input);
        }
        machine_free(short_cut);
        fixtures_release();
    }
    CU_ASSERT(shortened > 100);
}

#define TOKENS "%token A B C D E F G H I J K\n"

static const char statements[] =
    TOKENS "%%\nl: %empty | l s ;\n"
           "s: A | B | C | D | E | F | G | H | I | J { } K K | error K ;";

static const Machine *machine_of(const char *text) {
    return fixture_machine(fixture_grammar(text), ALGORITHM_LANE_TABLE);
}

TEST(a_trace_cut_anywhere_replays_its_whole_steps) {
    const Machine *machine = machine_of(statements);
    Run *whole = run_words(machine, "I J K K J A K H");
    const char *all_steps = spell_steps(whole);
    Buffer text = {0};
    trace_write(whole, &text);
    size_t begun = (size_t)(strstr(text.data, "\nreduce") - text.data);
    int steps_before = 0;
    for (size_t length = 1; length <= text.length; length++) {
        Trace *trace = trace_from_text(text.data, length, NULL);
        CU_ASSERT((trace != NULL) == (length >= begun));
        if (!trace)
            continue;
        Replay replay = replay_open(trace, machine);
        Run *run = replay_run(&replay, 0);
        const char *steps = spell_steps(run), *cut = strstr(steps, "end of the recording");
        CU_ASSERT((cut == NULL) == (length + 1 >= text.length));
        CU_ASSERT(strncmp(steps, all_steps, cut ? (size_t)(cut - steps) : strlen(steps) + 1) == 0);
        CU_ASSERT(run->steps.count >= steps_before);
        steps_before = run->steps.count;
        run_free(run);
        replay_free(&replay);
        trace_free(trace);
    }
    buffer_free(&text);
    run_free(whole);
}

/* `part` is of the description of the divergence, or NULL for none. */
static void assert_after_edit(const char *words, const char *edited, const char *part) {
    Run *recorded = run_words(machine_of(statements), words);
    Trace *trace = trace_of_run(recorded);
    Replay replay = replay_open(trace, machine_of(edited));
    Run *run = replay_run(&replay, 0);
    Text text = {0};
    if (run->divergence.step != NO_STEP)
        render_divergence(&text, run, 100);
    if (part)
        ASSERT_CONTAINS(fixture_print(&text), part);
    else
        ASSERT_STRING(fixture_print(&text), "");
    run_free(run);
    replay_free(&replay);
    trace_free(trace);
    run_free(recorded);
}

TEST(a_recording_outlives_edits_of_its_grammar) {
    assert_after_edit(
        "A J K K J A K",
        "%token Z K J A\n%%\nl: l s | %empty ;\ns: Z { } Z | error K | J { } K K | A ;", NULL);
    assert_after_edit("A", TOKENS "%%\nl: %empty | l t ; t: A ;", "no longer has that rule");
    assert_after_edit("A B", "%token A\n%%\nl: %empty | l s ; s: A ;", "has no such token");
    assert_after_edit("K", TOKENS "%%\nl: %empty | l s ; s: K ;", "| shift K");
    assert_after_edit("A B", TOKENS "%%\nl: %empty | l s ; s: A | A B ;", "reduce s: A ");
    assert_after_edit("J A", TOKENS "%%\nl: %empty | l s ; s: J { } t ; t: K K | error ;",
                      "| shift error");
    assert_after_edit("K", TOKENS "%%\nl: %empty | l s ; s: A ;", "| pop l");
}

#define HEADER                                                                                     \
    "lanetrace-trace 1\ngrammar 0123456789abcdef g.y\nmachine lalr 1 4\nsymbol 0 $end\n"           \
    "symbol 1 error\nsymbol 2 $undefined\nsymbol 3 A\nsymbol 4 $accept\nsymbol 5 s\n"              \
    "rule 0 4 5 0\nrule 1 5 3\n"
#define BEGIN "begin 0123456789abcdef\n"

TEST(a_damaged_trace_is_refused_with_its_place) {
    static const char *const cases[][2] = {
        {"lanetrace-trace 2\n", "trace:1:1: error: this trace has version 2"},
        {HEADER, "ends before its first parse"},
        {HEADER "rule 5 5 3\n", "trace:12:1: error: number 5 is out of order"},
        {HEADER BEGIN "read 9\n", "trace:13:1: error: the header lists no symbol 9"},
        {HEADER BEGIN "read 3.0\n", "the header lists no subtoken 0"},
        {HEADER BEGIN "read 3 1.1\n", "expected 'read TOKEN"},
        {HEADER BEGIN "shift 1\n", "no token has been read"},
        {HEADER BEGIN "reduce 1\n", "takes more off the stack than is there"},
        {HEADER BEGIN "pop\n", "takes more off the stack than is there"},
        {HEADER BEGIN "goto 1\n", "no reduction has started"},
        {HEADER BEGIN "read 3\nshift 1\nreduce 1\nerror\n",
         "the reduction before it has not ended"},
        {HEADER BEGIN "shift 99999999999\n", "expected 'shift STATE'"},
        {HEADER BEGIN "hello\n", "this is not a line of a trace"},
        {"%token A\n%%\ns: A;\n", "this is a grammar, not a trace"},
        {"Entering state 4\n", "starts in the middle of a parse"},
        {"", "the file is empty"}};
    for (int i = 0; i < COUNT_OF(cases); i++) {
        Buffer messages = {0};
        CU_ASSERT_PTR_NULL(trace_from_text(cases[i][0], strlen(cases[i][0]), &messages));
        ASSERT_CONTAINS(buffer_text(&messages), cases[i][1]);
        buffer_free(&messages);
    }
}
