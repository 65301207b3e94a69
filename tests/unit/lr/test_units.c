#include "fixtures.h"
#include "harness.h"
#include "model_parser.h"

enum { SEEDS = 2500, INPUTS = 12, TOKENS = 6, LONGEST_INPUT = 24 };

#define EXPRESSIONS "%token a\n%%\nE: E '+' T | T ; T: T '*' F | F ; F: a | '(' E ')' ;\n"

static Machine *build(const Grammar *grammar, BuildOptions options) {
    Buffer problem = {0};
    Machine *machine = machine_build(grammar, &options, &problem);
    ASSERT_STRING(buffer_text(&problem), "");
    buffer_free(&problem);
    return machine;
}

/* On input of one character a token. */
static int reductions_left(const char *text, const char *input, bool drop_actions) {
    const Grammar *grammar = fixture_grammar(text);
    Machine *machine = build(grammar, (BuildOptions){ALGORITHM_LALR, .units = UNITS_ELIMINATE,
                                                     .drop_unit_actions = drop_actions});
    IntVector tokens = {0};
    for (; *input; input++)
        VECTOR_PUSH(&tokens, grammar_find_symbol(grammar, (char[]){*input, '\0'}));
    ModelRun run = model_parse(machine, &tokens);
    ASSERT_CONTAINS(buffer_text(&run.log), "accept");
    buffer_free(&run.log);
    VECTOR_FREE(&tokens);
    machine_free(machine);
    return run.reductions;
}

TEST(a_small_grammar_loses_every_unit_reduction) {
    ASSERT_INT(reductions_left(EXPRESSIONS, "a", false), 0);
    ASSERT_INT(reductions_left(EXPRESSIONS, "a+a*(a+a)", false), 4);
}

TEST(actions_stay_unless_they_only_copy_or_are_given_up) {
    ASSERT_INT(reductions_left("%token a\n%%\nS: a { f(); } ;", "a", false), 1);
    ASSERT_INT(reductions_left("%token a\n%%\nS: a { $$ = $1; f(); } ;", "a", false), 1);
    ASSERT_INT(reductions_left("%token a\n%%\nS: a { $$ = $1; } ;", "a", false), 0);
    ASSERT_INT(reductions_left("%token a\n%%\nS: a { f(); } ;", "a", true), 0);
}

TEST(a_change_of_type_or_a_location_macro_keeps_the_reduction) {
    ASSERT_INT(reductions_left("%token <i> a\n%type <d> S\n%%\nS: a { $$ = $1; } ;", "a", false),
               1);
    ASSERT_INT(reductions_left("%token <i> a\n%type <i> S\n%%\nS: a { $$ = $1; } ;", "a", false),
               0);
    ASSERT_INT(reductions_left("%{\n#define YYLLOC_DEFAULT(to, from, n) to = 0\n%}\n%locations\n"
                               "%token a\n%%\nS: a ;",
                               "a", false),
               1);
}

TEST(the_extension_merges_equal_rows) {
    const Grammar *grammar =
        fixture_grammar("%define lr.default-reduction accepting\n" EXPRESSIONS);
    Machine *eliminated = build(grammar, (BuildOptions){ALGORITHM_PGM, .units = UNITS_ELIMINATE});
    Machine *merged =
        build(grammar, (BuildOptions){ALGORITHM_PGM, .units = UNITS_ELIMINATE_AND_MERGE});
    CU_ASSERT(merged->state_count < eliminated->state_count);
    machine_free(eliminated);
    machine_free(merged);
}

static void add_declarations(Buffer *text, uint64_t *random, int count) {
    static const char *const kinds[] = {"left", "right", "nonassoc"};
    static const char *const policies[] = {"most", "most", "most", "consistent", "accepting"};
    buffer_printf(text, "%%token a b c d e f\n%%define lr.default-reduction %s\n",
                  policies[draw_below(random, COUNT_OF(policies))]);
    for (int i = draw_below(random, 2) * TOKENS; i < TOKENS; i++)
        buffer_printf(text, "%%%s %c\n", kinds[draw_below(random, COUNT_OF(kinds))], 'a' + i);
    for (int i = 0; i < count; i++)
        if (draw_below(random, 8) == 0)
            buffer_printf(text, "%%destructor { drop%d } N%d\n", draw_below(random, 2), i);
}

static void add_alternative(Buffer *text, uint64_t *random, int own, int count) {
    int length = draw_below(random, 4);
    buffer_char(text, '|');
    for (int i = 0; i < length; i++) {
        int choice = draw_below(random, 16);
        if (choice == 0)
            buffer_string(text, " error");
        else if (choice < 8)
            buffer_printf(text, " %c", 'a' + draw_below(random, TOKENS));
        else
            buffer_printf(text, " N%d", choice < 11 ? own : draw_below(random, count));
    }
    if (length == 1 && draw_below(random, 4) == 0)
        buffer_string(text, " { act }");
    else if (draw_below(random, 4) == 0)
        buffer_printf(text, " %%prec %c", 'a' + draw_below(random, TOKENS));
}

/* A ladder of unit rules, with other rules thrown in. */
static const Grammar *ladder_grammar(uint64_t *random) {
    int count = 2 + draw_below(random, 5);
    Buffer text = {0};
    add_declarations(&text, random, count);
    buffer_string(&text, "%%\n");
    for (int i = 0; i < count; i++) {
        if (i + 1 < count)
            buffer_printf(&text, "N%d: N%d ", i, i + 1);
        else
            buffer_printf(&text, "N%d: a ", i);
        for (int more = draw_below(random, 3); more > 0; more--)
            add_alternative(&text, random, i, count);
        buffer_string(&text, ";\n");
    }
    const Grammar *grammar = fixture_grammar(text.data);
    buffer_free(&text);
    return grammar;
}

/* Mostly a derivation, cut short if it grows too long, with an occasional stray token. */
static void random_input(const Grammar *grammar, uint64_t *random, IntVector *tokens) {
    IntVector pending = {0};
    tokens->count = 0;
    VECTOR_PUSH(&pending, grammar->start);
    for (int steps = 0; pending.count && steps < LONGEST_INPUT * 4; steps++) {
        SymbolId id = VECTOR_POP(&pending);
        const Symbol *symbol = &grammar->symbols[id];
        if (grammar_is_token(grammar, id)) {
            if (id == SYMBOL_ERROR || draw_below(random, 10) == 0)
                id = SYMBOL_UNDEFINED + draw_below(random, grammar->token_count - 2);
            VECTOR_PUSH(tokens, id);
            continue;
        }
        const Rule *rule = &grammar->rules[symbol->rules[draw_below(random, symbol->rule_count)]];
        for (int i = rule->length - 1; i >= 0; i--)
            VECTOR_PUSH(&pending, rule->rhs[i]);
    }
    VECTOR_FREE(&pending);
}

typedef struct {
    int before, after, errors, trees;
} Tally;

static bool parse_alike(const Machine *machine, const IntVector *tokens, Tally *tally) {
    ModelRun before = model_parse(machine->plain, tokens), after = model_parse(machine, tokens);
    bool alike = before.gave_up || ASSERT_STRING(buffer_text(&after.log), buffer_text(&before.log));
    if (!before.gave_up) {
        tally->before += before.reductions;
        tally->after += after.reductions;
        tally->errors += before.errors;
    }
    buffer_free(&before.log);
    buffer_free(&after.log);
    return alike;
}

static void check_reports(const Machine *machine) {
    IntVector items = {0};
    for (StateId id = 0; id < machine->total_count; id++) {
        machine_closure(machine, id, &items);
        for (int i = 0; i < items.count; i++)
            CU_ASSERT_PTR_NOT_NULL(machine_context(machine, id, items.items[i]));
    }
    ASSERT_INT(machine->shift_reduce, machine->plain->shift_reduce);
    ASSERT_INT(machine->reduce_reduce, machine->plain->reduce_reduce);
    VECTOR_FREE(&items);
}

TEST(elimination_changes_nothing_that_a_user_can_see) {
    Tally tally = {0};
    IntVector tokens = {0};
    bool alike = true;
    for (unsigned seed = 0; alike && seed < SEEDS; seed++) {
        uint64_t random = seed;
        const Grammar *grammar = seed % 8 ? ladder_grammar(&random) : fixture_random(seed);
        Machine *machine = build(
            grammar, (BuildOptions){(Algorithm)draw_below(&random, ALGORITHM_COUNT),
                                    .lookahead = draw_below(&random, 4) ? 1 : 2,
                                    .units = draw_below(&random, 2) ? UNITS_ELIMINATE
                                                                    : UNITS_ELIMINATE_AND_MERGE});
        check_reports(machine);
        tally.trees += machine->lookahead > 1;
        for (int i = 0; alike && i < INPUTS; i++) {
            random_input(grammar, &random, &tokens);
            alike = parse_alike(machine, &tokens, &tally);
        }
        if (!alike)
            printf("seed %u:\n%s", seed, grammar->source->text);
        machine_free(machine);
        fixtures_release();
    }
    VECTOR_FREE(&tokens);
    CU_ASSERT(tally.after < tally.before * 2 / 3);
    CU_ASSERT(tally.errors > SEEDS);
    CU_ASSERT(tally.trees > 10);
}
