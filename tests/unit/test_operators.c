/* Tables of operators, against the levels from which a grammar was written. */
#include "core/operators/operators.h"
#include "fixtures.h"
#include "harness.h"
#include "render/operators/operators.h"

enum { MOST_LEVELS = 7, MOST_PER_LEVEL = 3, SEEDS = 300 };

typedef enum { LEVEL_LEFT, LEVEL_RIGHT, LEVEL_NONASSOC, LEVEL_PREFIX, LEVEL_POSTFIX } LevelKind;

/* Level i has the tokens Xi_0, Xi_1 and so on. Rules are written in the `order` of levels. */
typedef struct {
    int count, sizes[MOST_LEVELS], order[MOST_LEVELS];
    LevelKind kinds[MOST_LEVELS];
} Plan;

/* An infix stands between any two unary levels, since no run orders two prefixes. */
static Plan draw_plan(uint64_t state) {
    Plan plan = {.count = 3 + draw_below(&state, MOST_LEVELS - 2)};
    for (int i = 0; i < plan.count; i++) {
        const bool may_be_unary = i == 0 || plan.kinds[i - 1] < LEVEL_PREFIX;
        plan.kinds[i] = (LevelKind)draw_below(&state, may_be_unary ? 5 : 3);
        plan.sizes[i] = (plan.kinds[i] < LEVEL_PREFIX ? 2 : 1) + draw_below(&state, 2);
        const int other = draw_below(&state, i + 1);
        plan.order[i] = plan.order[other];
        plan.order[other] = i;
    }
    return plan;
}

static void write_declared(Buffer *text, const Plan *plan) {
    static const char *const directives[] = {"left", "right", "nonassoc", "precedence",
                                             "precedence"};
    for (int i = 0; i < plan->count; i++) {
        buffer_printf(text, "\n%%%s", directives[plan->kinds[i]]);
        for (int j = 0; j < plan->sizes[i]; j++)
            buffer_printf(text, " X%d_%d", i, j);
    }
    buffer_string(text, "\n%token ID\n%%\ns: 'p' e ';' ;\ne: ID | '(' e ')'");
    for (const int *i = plan->order; i < plan->order + plan->count; i++)
        for (int j = 0; j < plan->sizes[*i]; j++)
            buffer_printf(text, " | %s X%d_%d %s", plan->kinds[*i] == LEVEL_PREFIX ? "" : "e", *i,
                          j, plan->kinds[*i] == LEVEL_POSTFIX ? "" : "e");
    buffer_string(text, " ;\n");
}

/* Each sign is behind a nonterminal. */
static void write_ladder(Buffer *text, const Plan *plan) {
    buffer_string(text, "%token ID");
    for (int i = 0; i < plan->count; i++)
        for (int j = 0; j < plan->sizes[i]; j++)
            buffer_printf(text, " X%d_%d", i, j);
    buffer_printf(text, "\n%%%%\ns: 'p' e0 ';' ;\ne%d: ID | '(' e0 ')' ;\n", plan->count);
    for (const int *i = plan->order; i < plan->order + plan->count; i++) {
        const LevelKind kind = plan->kinds[*i];
        buffer_printf(text, "e%d: e%d |", *i, *i + 1);
        if (kind != LEVEL_PREFIX)
            buffer_printf(text, " e%d", *i + (kind == LEVEL_RIGHT || kind == LEVEL_NONASSOC));
        buffer_printf(text, " op%d", *i);
        if (kind != LEVEL_POSTFIX)
            buffer_printf(text, " e%d", *i + (kind == LEVEL_LEFT || kind == LEVEL_NONASSOC));
        for (int j = 0; j < plan->sizes[*i]; j++)
            j ? buffer_printf(text, " | X%d_%d", *i, j)
              : buffer_printf(text, " ;\nop%d: X%d_0", *i, *i);
        buffer_string(text, " ;\n");
    }
}

static bool follows_plan(const OperatorReport *report, const Plan *plan) {
    static const Fixity fixities[] = {FIXITY_INFIX, FIXITY_INFIX, FIXITY_INFIX, FIXITY_PREFIX,
                                      FIXITY_POSTFIX};
    static const Grouping groupings[] = {GROUPS_LEFT, GROUPS_RIGHT, GROUPS_REJECTED, GROUPS_UNKNOWN,
                                         GROUPS_UNKNOWN};
    if (report->tables.count != 1 || report->tables.items[0].rows.count != plan->count)
        return false;
    const OperatorTable *table = &report->tables.items[0];
    bool follows = report->slips.count == 0;
    for (int i = 0; i < plan->count; i++) {
        const OperatorRow *row = &table->rows.items[i];
        follows &= row->fixity == fixities[plan->kinds[i]] &&
                   row->grouping == groupings[plan->kinds[i]] &&
                   row->members.count == plan->sizes[i];
        for (int j = 0; j < row->members.count; j++) {
            const SymbolId sign = table->operators.items[row->members.items[j]].signs[0];
            follows &= report->machine->grammar->symbols[sign].name[1] == '0' + i;
        }
    }
    return follows;
}

static void check_random_plans(void (*write)(Buffer *text, const Plan *plan)) {
    for (uint64_t seed = 1; seed <= SEEDS; seed++) {
        const Plan plan = draw_plan(seed);
        Buffer text = {0};
        write(&text, &plan);
        const char *source = fixture_string(&text);
        OperatorReport report =
            operators_find(fixture_machine(fixture_grammar(source), ALGORITHM_LANE_TABLE));
        const bool follows = follows_plan(&report, &plan);
        operators_free(&report);
        if (!ASSERT_STRING(follows ? "" : source, ""))
            break;
    }
    fixtures_release();
}

TEST(random_declared_levels_are_recovered) {
    check_random_plans(write_declared);
}

TEST(random_ladders_are_recovered) {
    check_random_plans(write_ladder);
}

static const char *report_of(const char *source) {
    OperatorReport report =
        operators_find(fixture_machine(fixture_grammar(source), ALGORITHM_LANE_TABLE));
    Text text = {0};
    render_operators(&text, &report, 0);
    operators_free(&report);
    return fixture_print(&text);
}

#define NO_SLIP "Nothing looks like a mistake."

TEST(only_signs_whose_order_matters_are_slips_on_the_right) {
    ASSERT_CONTAINS(report_of("%token ID T_MINUS\n%%\ne: ID T_MINUS e | ID ;"),
                    "\"T_MINUS\" groups to the right.\n      a T_MINUS [b T_MINUS c]\n");
    ASSERT_CONTAINS(report_of("%token ID\n%right MINUS_EQUAL\n%right '+'\n%right '^'\n%%\n"
                              "e: e MINUS_EQUAL e | e '+' e | e '^' e | ID ;"),
                    NO_SLIP);
}

TEST(a_sign_or_a_cast_that_takes_a_sum_is_a_slip_and_a_keyword_is_not) {
    const char *text = report_of("%token ID INT\n%precedence RETURN '!' ')'\n%left '+'\n%%\n"
                                 "e: e '+' e | '!' e | RETURN e | '(' INT ')' e | ID ;");
    ASSERT_CONTAINS(text, "2 likely mistakes");
    ASSERT_CONTAINS(text,
                    "The prefix \"!\" applies to a whole sum, not just to its first operand.\n   "
                    "   '!' [a '+' b]\n");
    ASSERT_CONTAINS(text, "'(' INT ')' [a '+' b]\n");
}

TEST(a_sum_before_a_product_is_a_slip) {
    ASSERT_CONTAINS(report_of("%token ID\n%left '+' '*'\n%%\ne: e '+' e | e '*' e | ID ;"),
                    "\"+\" is applied before \"*\".\n      [a '+' b] '*' c\n");
}

TEST(an_operator_without_a_level_is_reported_once) {
    const char *text = report_of("%token ID CAT\n%left '<'\n%left '+'\n%left '*'\n%%\n"
                                 "e: e '<' e | e '+' e | e '*' e | e CAT e | ID ;");
    ASSERT_CONTAINS(text, "1 likely mistake\n");
    ASSERT_CONTAINS(text, "depends on which comes first.\n      a CAT [b '");
}

TEST(two_ladders_that_disagree_are_shown_in_their_sentences) {
    const char *text = report_of("%token ID IF LET\n%%\ns: IF u | LET v ;\n"
                                 "u: u '|' t | t ; t: t '&' ID | ID ;\n"
                                 "v: v '&' w | w ; w: w '|' ID | ID ;");
    ASSERT_CONTAINS(text, "depends on what surrounds them.\n"
                          "      IF [a '|' [b '&' c]]\n      LET [[a '|' b] '&' c]\n");
}

/* After LET, a rule of the statement takes the first two operands. */
TEST(one_nonterminal_can_group_differently_in_two_places) {
    const char *text = report_of("%token ID IF LET\n%left '|'\n%left '&'\n%precedence FIRST\n%%\n"
                                 "s: IF e | LET e | LET both ;\nboth: pair '&' e ;\n"
                                 "pair: e '|' e %prec FIRST ;\ne: e '|' e | e '&' e | ID ;");
    ASSERT_CONTAINS(text, "IF [a '|' [b '&' c]]\n      LET [[a '|' b] '&' c]\n");
}

TEST(an_assignment_to_a_name_has_the_level_of_its_right_side) {
    const char *text = report_of("%token ID\n%left OR\n%right '='\n%left '+'\n%precedence '!'\n%%\n"
                                 "e: e '+' e | '!' e | ID '=' e | e OR e | ID ;");
    ASSERT_CONTAINS(text, "left     OR    [a OR b] OR c\n  right    =     a OR [b '=' [c '=' d]]\n"
                          "  left     +  ");
    ASSERT_CONTAINS(text, "= binds tighter on its left side than its row says: a '+' [b '=' c]\n");
    ASSERT_CONTAINS(text, NO_SLIP);
}

TEST(an_operator_that_the_parser_reads_otherwise_gets_no_row) {
    const char *text = report_of("%token ID\n%left '+'\n%left '*'\n%%\ns: e | ID '*' ID ;\n"
                                 "e: e '+' e | e '*' e | ID ;");
    ASSERT_CONTAINS(text, "Left out, as no test input used their rules: *\n");
}

TEST(lists_and_paths_are_no_tables) {
    ASSERT_STRING(report_of("%token ID\n%%\nlist: path | path ',' list ; path: ID | path '.' ID ;"),
                  "No rules look like those of infix operators.\n");
}
