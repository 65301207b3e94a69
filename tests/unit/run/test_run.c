#include "brute_lookahead.h"
#include "core/explain/findings.h"
#include "core/run/derivation.h"
#include "core/run/expected.h"
#include "core/run/interpret.h"
#include "core/run/stops.h"
#include "fixtures.h"
#include "harness.h"
#include "knuth.h"
#include "render/run/forest.h"
#include "run_support.h"

static const Machine *machine_of(const char *text) {
    return fixture_machine(fixture_grammar(text), ALGORITHM_LANE_TABLE);
}

static void assert_steps(const Machine *machine, const char *words, const char *steps) {
    Run *run = run_words(machine, words);
    ASSERT_STRING(spell_steps(run), steps);
    run_free(run);
}

/* Of the first step that `stops` asks for. */
static void assert_narration(const Machine *machine, const char *words, int stops,
                             const char *part) {
    Run *run = run_words(machine, words);
    int step = run_seek(run, -1, 1, stops, NULL);
    ASSERT_CONTAINS(step == NO_STEP ? "no such step" : spell_narration(run, step), part);
    run_free(run);
}

/* Parses one token by Knuth's machine. Endless reductions count as refusing it. */
static bool knuth_takes(const Knuth *knuth, IntVector *stack, SymbolId token, bool *loops) {
    enum { FAR_TOO_MANY = 300 };
    bool is_conflict;
    for (int i = 0; i < FAR_TOO_MANY; i++) {
        Action action = knuth_action(knuth, VECTOR_LAST(stack), token, &is_conflict);
        if (action.kind != ACTION_SHIFT && action.kind != ACTION_REDUCE)
            return false;
        const Rule *rule =
            action.kind == ACTION_REDUCE ? &knuth->grammar->rules[action.target] : NULL;
        stack->count -= rule ? rule->length : 0;
        StateId next = knuth_successor(knuth, VECTOR_LAST(stack), rule ? rule->lhs : token);
        VECTOR_PUSH(stack, next);
        if (!rule)
            return true;
    }
    *loops = true;
    return false;
}

/* How many of the first `count` tokens, and then `last`, it shifts. */
static int knuth_shifts(const Knuth *knuth, const Input *input, int count, SymbolId last,
                        bool *loops) {
    IntVector stack = {0};
    int shifted = 0;
    VECTOR_PUSH(&stack, 0);
    while (shifted <= count &&
           knuth_takes(knuth, &stack, shifted < count ? input->items[shifted].token : last, loops))
        shifted++;
    VECTOR_FREE(&stack);
    return shifted;
}

static int expected_set(const Run *run, int step) {
    Terminals expected = {0};
    int set = 0;
    run_expected(run, step, &expected);
    for (int i = 0; i < expected.count; i++)
        set |= 1 << expected.items[i].token;
    VECTOR_FREE(&expected);
    return set;
}

/* Short rules with few tokens in them, so that many of these reduce for ever. */
static const Grammar *tangled_grammar(unsigned seed) {
    uint64_t random = seed;
    Buffer text = {0};
    buffer_string(&text, "%token a b\n%start S\n%%\n");
    for (int rule = 0; rule < 6; rule++) {
        buffer_printf(&text, "%c:", "STU"[draw_below(&random, 3)]);
        for (int length = draw_below(&random, 3); length > 0; length--)
            buffer_printf(&text, " %c", "STUTUab"[draw_below(&random, 7)]);
        buffer_string(&text, " ;\n");
    }
    buffer_string(&text, "S: a ; T: b ; U: a b ;");
    const Grammar *grammar = fixture_grammar(text.data);
    buffer_free(&text);
    return grammar;
}

TEST(runs_stop_where_canonical_lr1_does_and_expect_what_it_would_take) {
    int errors = 0, endless = 0, accepted = 0;
    for (unsigned seed = 0; seed < 1000; seed++) {
        const Grammar *grammar = seed % 2 ? fixture_random(seed) : tangled_grammar(seed);
        const Machine *machine = fixture_machine(grammar, ALGORITHM_LANE_TABLE);
        Knuth knuth = knuth_build(grammar);
        uint64_t random = seed;
        for (int i = 0; i < 8; i++) {
            Input input = random_input(machine->lalr, &random);
            Run *run = run_input(machine, &input);
            bool loops = false;
            int shifted = knuth_shifts(&knuth, &input, input.count, SYMBOL_END, &loops);
            ASSERT_INT(VECTOR_LAST(&run->steps).position, shifted);
            CU_ASSERT(!loops || VECTOR_LAST(&run->steps).kind == STEP_LOOP);
            CU_ASSERT(run_accepted(run) == (shifted > input.count));
            endless += loops;
            accepted += run_accepted(run);
            int error = run_seek(run, -1, 1, STOP_AT_ERRORS, NULL), takes = 0;
            for (SymbolId token = 0; error != NO_STEP && token < grammar->token_count; token++)
                takes |= (knuth_shifts(&knuth, &input, shifted, token, &loops) > shifted) << token;
            errors += error != NO_STEP && ASSERT_INT(expected_set(run, error), takes);
            run_free(run);
            VECTOR_FREE(&input);
        }
        knuth_free(&knuth);
        fixtures_release();
    }
    CU_ASSERT(errors > 200 && accepted > 200 && endless > 20);
}

/* The tokens that follow the first `count` of the input in some sentence. */
static int continuations(const PackedSet *sentences, const Input *input, int count) {
    int set = 0;
    for (int i = 0; i < sentences->count; i++) {
        int same = 0;
        while (same < count && packed_token(sentences->items[i], same) == input->items[same].token)
            same++;
        set |= (same == count) << packed_token(sentences->items[i], count);
    }
    return set;
}

TEST(expected_tokens_include_those_of_the_way_that_a_peek_ruled_out) {
    const Grammar *grammar =
        fixture_grammar("%token X A B C D E\n%%\n"
                        "s: p A B C | q A B D | q A E | X A C ; p: X ; q: X ;");
    Buffer problem = {0};
    Machine *machine =
        machine_build(grammar, &(BuildOptions){ALGORITHM_LANE_TABLE, .lookahead = 3}, &problem);
    PackedSet sentences = brute_sentences(grammar, 5);
    static const char *const inputs[] = {"X A B B", "X A D", "X A", "X B", "X A B", "X A E E"};
    for (int i = 0; i < COUNT_OF(inputs); i++) {
        Run *run = run_words(machine, inputs[i]);
        int error = run_seek(run, -1, 1, STOP_AT_ERRORS, NULL);
        int position = run->steps.items[error].position;
        int takes = continuations(&sentences, &run->input, position);
        ASSERT_INT(expected_set(run, error), takes);
        CU_ASSERT(!(takes >> run->input.items[position].token & 1));
        run_free(run);
    }
    assert_steps(machine, "X A B D",
                 "shift X; peek at B; peek at D; reduce q: X; shift A; shift B; shift D; "
                 "reduce s: q A B D; shift $end; accept");
    assert_narration(machine, "X A E", STOP_AT_DECISIONS, "but 2 tokens decide: A E.");
    VECTOR_FREE(&sentences);
    machine_free(machine);
}

TEST(endless_tables_are_stopped) {
    static const char *const cases[][2] = {
        {"%token X\n%start s\n%%\ne: %empty ; l: e l | e ; s: l X ;", "X"}, /* the stack grows */
        {"%token X\n%start s\n%%\nb: a ; a: b | X ; s: a ;", "X"},          /* it stays level */
        {"%token END 0\n%%\ns: l 'x' ; l: %empty | l END ;", ""}};          /* $end is shifted */
    for (int i = 0; i < COUNT_OF(cases); i++) {
        Run *run = run_words(machine_of(cases[i][0]), cases[i][1]);
        ASSERT_INT(VECTOR_LAST(&run->steps).kind, STEP_LOOP);
        CU_ASSERT(run->steps.count < 300);
        run_free(run);
    }
}

TEST(a_long_run_of_reductions_is_no_loop) {
    enum { DEPTH = 100000 };
    const Machine *machine = machine_of("%token X\n%%\nl: X l e | X ; e: %empty ;");
    Input input = {0};
    for (int i = 0; i < DEPTH; i++)
        VECTOR_PUSH(&input, input_token(grammar_find_symbol(machine->grammar, "X")));
    Run *run = run_input(machine, &input);
    CU_ASSERT(run_accepted(run));
    Text text = {0};
    render_forest(&text, run, run->steps.count - 1, 5, 30);
    ASSERT_STRING(fixture_print(&text), "l\n+ X\n+ l [+] X X X X X X X X X X ~\n+ e > %empty\n");
    run_free(run);
    VECTOR_FREE(&input);
}

TEST(decisions_are_explained) {
    const Machine *machine = machine_of("%token N\n%nonassoc '<'\n%left '+'\n%right '^'\n%%\n"
                                        "e: e '<' e | e '+' e | e '^' e | e '?' e | N ;");
    assert_narration(machine, "N+N+N", STOP_AT_DECISIONS,
                     "also shift, but '+' has the same precedence as the rule, and is %left.");
    assert_narration(machine, "N^N^N", STOP_AT_DECISIONS, "is %right.");
    assert_narration(machine, "N+N^N", STOP_AT_DECISIONS,
                     "'^' has higher precedence than the rule.");
    assert_narration(machine, "N^N+N", STOP_AT_DECISIONS,
                     "'+' has lower precedence than the rule.");
    assert_narration(machine, "N+N?N", STOP_AT_DECISIONS,
                     "a conflict, which the shift wins by default.");
    assert_narration(machine, "N<N<N", STOP_AT_DECISIONS,
                     "Expected $end, '+', '^' or '?'. It could also shift or reduce by e: e '<' e, "
                     "but '<' has the same precedence as the rule, and is %nonassoc.");
}

TEST(oracles_are_asked_only_where_their_token_fits) {
    const Machine *machine = machine_of("%token ID TYPE\n%generic op : '*' '+' ;\n"
                                        "%oracle ID : TYPE { oracle = 1; }\n"
                                        "%oracle op.'*' : '*' { oracle = 1; }\n"
                                        "%%\ns: TYPE '*' ID | ID op ID ;");
    assert_steps(machine, "ID:TYPE * ID",
                 "oracle TYPE: yes; shift TYPE; oracle '*': yes; shift '*'; shift ID; "
                 "reduce s: TYPE '*' ID; shift $end; accept");
    assert_steps(machine, "ID * ID:TYPE",
                 "oracle TYPE: no; shift ID; shift op.'*'; shift ID; reduce s: ID op ID; shift "
                 "$end; accept");
}

TEST(subtokens_decide_at_run_time) {
    const Machine *machine =
        machine_of("%token N\n%nonassoc op.'<'\n%left op.'+'\n%left op.'*'\n"
                   "%map infix : op.'<' => less | op.'+' => add | op.'*' => mul ;\n"
                   "%%\ne: e %use op e => %map infix | N ;");
    assert_narration(machine, "N+N*N", STOP_AT_DECISIONS, "op.'*' binds tighter than op.'+'.");
    assert_narration(machine, "N*N+N", STOP_AT_DECISIONS,
                     "op.'+' binds less tightly than op.'*'. It builds a node mul.");
    assert_narration(machine, "N<N<N", STOP_AT_ERRORS, "Expected $end, op.'+' or op.'*'.");
    assert_narration(machine, "N N", STOP_AT_ERRORS, "Expected $end or op.");
}

TEST(lr1_recovery_resumes_where_the_token_fits) {
    const Machine *machine =
        machine_of("%define parse.recovery lr1\n%token INT ID\n%%\n"
                   "s: INT l ';' | error ';' ; l: ID | l ',' ID | l error ID ;");
    assert_steps(machine, "INT ID ID ;",
                 "shift INT; shift ID; reduce l: ID; error at ID; shift error; shift ID; "
                 "reduce l: l error ID; shift ';'; reduce s: INT l ';'; shift $end; accept");
    assert_steps(machine, "INT , ;",
                 "shift INT; error at ','; discard ','; pop INT; shift error; shift ';'; "
                 "reduce s: error ';'; shift $end; accept");
    assert_steps(machine, "INT", "shift INT; error at $end; give up");
}

TEST(every_reading_of_a_conflict_plays_and_reaches_it) {
    int played = 0, forced = 0;
    static const char *const files[] = {"duplicate-alternative.y",
                                        "list-of-nullable-items.y",
                                        "merge-changes-conflict-winner.y",
                                        "merge-spreads-precedence.y",
                                        "pager-g2.y",
                                        "plain-then-labelled-items.y",
                                        "prec-without-lookahead-level.y",
                                        "midrule-action-before-shared-token.y"};
    for (int file = 0; file < COUNT_OF(files); file++) {
        const Machine *machine = fixture_machine(fixture_file(files[file]), ALGORITHM_LANE_TABLE);
        Findings *findings = findings_list(machine);
        findings_explain(findings, (ExplainOptions){0}, NULL);
        for (const Finding *finding = findings->list; finding < findings->list + findings->count;
             finding++) {
            const Explanation *explanation = finding->explanation;
            for (int i = 0; i < explanation->reading_count; i++, played++) {
                int step;
                Run *run = run_derivation(machine, &explanation->readings[i].sentence, &step);
                CU_ASSERT_PTR_NOT_NULL(run);
                if (!run)
                    continue;
                ASSERT_INT(machine->states[run_state(run, step)].origin, finding->state);
                CU_ASSERT(action_alike(run_action(run, step), explanation->readings[i].action));
                forced += strstr(spell_narration(run, step), "but the parser would") != NULL;
                run_free(run);
            }
        }
        findings_free(findings);
        fixtures_release();
    }
    CU_ASSERT(forced > 5 && played > forced);
}
