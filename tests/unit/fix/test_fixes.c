#include "fix_support.h"
#include "harness.h"

TEST(fix_for_the_dangling_else_keeps_expect_right) {
    const char *shown = expect("%token IF THEN ELSE X\n%expect 1\n%%\n"
                               "s: IF X THEN s { f($4); } | IF X THEN s ELSE s | X ;\n",
                               "IF X THEN s", "ELSE", FIX_PRECEDENCE,
                               "%token IF THEN ELSE X\n%expect 0\n"
                               "%nonassoc THEN\n%nonassoc ELSE\n%%\n"
                               "s: IF X THEN s { f($4); } | IF X THEN s ELSE s | X ;\n");
    ASSERT_CONTAINS(shown, "belongs to the nearest IF");
    ASSERT_CONTAINS(shown, "the parser does not change");
    ASSERT_CONTAINS(shown, "   1   %token IF THEN ELSE X\n   2 - %expect 1\n     + %expect 0\n"
                           "     + %nonassoc THEN\n     + %nonassoc ELSE\n   3   %%\n");
}

TEST(fix_by_prec_goes_before_the_action) {
    expect("%token IF ELSE X\n%left '+'\n%%\ns: IF '(' ')' s { f(); }\n | IF '(' ')' s ELSE s | X;",
           "IF ( ) s", "ELSE", FIX_PRECEDENCE,
           "%token IF ELSE X\n%nonassoc BELOW_ELSE\n%nonassoc ELSE\n%left '+'\n%%\n"
           "s: IF '(' ')' s %prec BELOW_ELSE { f(); }\n | IF '(' ')' s ELSE s | X;");
}

TEST(fix_for_operators_declares_the_usual_table) {
#define RULES(prec) "%%\ne: e '^' e | e '*' e | e '-' e | e '+' e | e OR e | '-' e" prec " | N ;\n"
    const char *shown = expect("%token N OR\n" RULES(""), "e + e", "*", FIX_PRECEDENCE,
                               "%token N OR\n%left OR\n%left '-' '+'\n%left '*'\n"
                               "%nonassoc UNARY\n%right '^'\n" RULES(" %prec UNARY"));
    ASSERT_CONTAINS(shown, "e '+' [e '*' e]");
    ASSERT_CONTAINS(shown, "removes 30 conflicts");
}

TEST(fix_for_operators_fits_into_the_levels_there_are) {
#define SUMS "%%\ne: e '+' e | e '-' e | e '*' e | e '<' e | N ;\n"
    expect("%token N\n%left '+' /* sums */\n" SUMS, "e * e", "+", FIX_PRECEDENCE,
           "%token N\n%left '<'\n%left '+' '-' /* sums */\n%left '*'\n" SUMS);
}

TEST(fix_for_operators_never_contradicts_the_levels_there_are) {
#define MIXED "%%\ne: e '<' e | e '+' e | e '*' e | N ;\n"
    Fixes *fixes = find(fixture_grammar("%token N\n%left '*'\n%left '<'\n" MIXED), "e + e", "*");
    CU_ASSERT(fixes->list.count > 0);
    for (int i = 0; i < fixes->list.count; i++)
        CU_ASSERT_PTR_NULL(strstr(fixes->list.items[i].title, "usual"));
    fixes_free(fixes);
    expect(
        "%token N\n%left OR\n%left '^'\n%%\ns: e | s OR s | N '^' ;\ne: e '+' e | e '*' e | N ;\n",
        "e + e", "*", FIX_PRECEDENCE,
        "%token N\n%left OR\n%left '+'\n%left '*'\n%left '^'\n%%\ns: e | s OR s | N '^' ;\ne: e "
        "'+' e | e '*' e | N ;\n");
}

TEST(fix_gives_a_level_its_associativity) {
    const char *shown = expect("%precedence '@'\n%%\ne: e '@' e | 'n' ;", "e @ e", "@",
                               FIX_PRECEDENCE, "%right '@'\n%%\ne: e '@' e | 'n' ;");
    ASSERT_CONTAINS(shown, "e '@' [e '@' e]");
}

TEST(fix_leaves_the_levels_of_subtokens_in_force) {
#define GENERIC(more) "%left op.'+'\n%left op.'*'\n" more "%%\ne: 'x' | e %use op e"
    expect("%generic op : '?'\n" GENERIC("") ";", "e op e", "op", FIX_PRECEDENCE,
           "%generic op : '?'\n%left op.'?'\n" GENERIC("") ";");
    expect(GENERIC("") " | e '!' ;", "e op e", "!", FIX_PRECEDENCE,
           GENERIC("%precedence '!'\n") " | e '!' ;");
}

TEST(fix_by_precedence_is_not_offered_where_it_loses_sentences) {
    expect("%%\ns: a 'x' 'y' | 'p' 'x' 'z' | a 'w' ;\na: 'p' ;", "p", "x", FIX_PRECEDENCE, NONE);
}

TEST(fix_moves_an_action_no_further_than_it_must) {
    expect("%%\ns: { f(); } 'a' 'b' 'c' 'd' { g($4); } | 'a' 'b' 'd' ;", "", "a", FIX_RULES,
           "%%\ns: 'a' 'b' { f(); } 'c' 'd' { g($4); } | 'a' 'b' 'd' ;");
    expect("%%\ns:\n    { f(); }\n    'a' 'b'\n  | { g(); } 'a' 'c' ;", "", "a", FIX_RULES,
           "%%\ns:\n    'a'\n    { f(); } 'b'\n  | 'a' { g(); } 'c' ;");
}

TEST(fix_inlines_an_optional_with_layout_and_named_values) {
    const char *shown = expect(
        "%token <n> ID\n%type <n> opt ;\n%%\ns:\n\t  opt ID '=' { f($ID); }\n\t| ID ';'\n\t;\n\n"
        "opt: %empty | 'k' ;\n\n%%\n",
        "", "ID", FIX_RULES,
        "%token <n> ID\n%%\ns:\n\t  ID '=' { f($ID); }\n\t| 'k' ID '=' { f($ID); }\n"
        "\t| ID ';'\n\t;\n\n%%\n");
    CU_ASSERT_PTR_NULL(strstr(shown, "Advice"));
}

TEST(fix_inlines_only_where_it_must_and_as_far_up) {
    expect("%%\ns: a 'x' 'y' | 'p' 'x' 'z' | 'q' b ;\na: b ;\nb: 'p' ;\n", "p", "x", FIX_RULES,
           "%%\ns: 'p' 'x' 'y' | 'p' 'x' 'z' | 'q' b ;\nb: 'p' ;\n");
}

TEST(fix_inlines_the_empty_case_of_a_list) {
    expect("%%\ns: l 'a' 'b' | 'a' 'c' ;\nl: %empty\n | l 'm' ;\n", "", "a", FIX_RULES,
           "%%\ns: 'a' 'b' | l 'a' 'b' | 'a' 'c' ;\nl: 'm'\n | l 'm' ;\n");
}

TEST(fix_inlines_operators_so_that_their_precedence_counts) {
    const char *shown =
        expect("%left '+'\n%left '*'\n%%\ne: e op e | 'n' ;\nop: '+' | '*' ;\n", "e op e", "+",
               FIX_RULES, "%left '+'\n%left '*'\n%%\ne: e '+' e | e '*' e | 'n' ;\n");
    ASSERT_CONTAINS(shown, "precedence declarations now choose");
}

TEST(fix_drops_a_duplicate_or_needless_alternative) {
    ASSERT_CONTAINS(expect("%%\ns: 'a' { f(); }\n | 'a' { g(); }\n | 'b' ;\n", "a", "$end",
                           FIX_RULES, "%%\ns: 'a' { f(); }\n | 'b' ;\n"),
                    "its action never runs");
    expect("%%\nl: 'i' /* one */\n | %empty | l 'i' ;\n", "", "i", FIX_RULES,
           "%%\nl: /* one */\n   %empty | l 'i' ;\n");
    expect("%%\ns: a | b ;\na: 'x' | 'y' ;\nb: 'x' | 'z' ;\n", "x", "$end", FIX_RULES,
           "%%\ns: a | b ;\na: 'x' | 'y' ;\nb: 'z' ;\n");
    expect("%%\ns: a | b | 'p' a | 'q' b ;\na: 'x' | 'y' ;\nb: 'x' | 'z' ;\n", "x", "$end",
           FIX_RULES, "%%\ns: 'x' | 'y' | 'z' | 'p' a | 'q' b ;\na: 'x' | 'y' ;\nb: 'x' | 'z' ;\n");
}

TEST(fix_never_changes_the_start_symbol) {
    expect("%%\ns: u ;\nu: 'p' ;\ns: u o ;\no: %empty | 'c' ;\n", "u", "$end", FIX_RULES,
           "%%\ns: u ;\nu: 'p' ;\ns: u o ;\no: 'c' ;\n");
}

TEST(fix_that_would_lose_a_tree_node_is_advice) {
    ASSERT_CONTAINS(expect("%%\ns: o 'a' 'b' => pair | 'a' 'c' ;\no: | 'o' => flag ;", "", "a",
                           FIX_RULES, "%%\ns: 'a' 'b' => pair | 'o' 'a' 'b' => pair | 'a' 'c' ;\n"),
                    "Lanetrace cannot apply this for you");
}

TEST(fix_switches_to_lr1) {
#define MERGED "%%\ns: 'p' a 'x' | 'p' b 'y' | 'q' a 'y' | 'q' b 'x' ;\na: 'e' ;\nb: 'e' ;\n"
    expect(MERGED, "p e", "x", FIX_ALGORITHM, "%define lr.type ielr\n" MERGED);
    expect("%define lr.type lalr\n" MERGED, "p e", "x", FIX_ALGORITHM,
           "%define lr.type ielr\n" MERGED);
    expect("%define lr.type ielr\n" MERGED, "p e", "x", FIX_ALGORITHM, NONE);
}

TEST(fix_switches_to_lr_k_without_an_edit) {
    Fixes *fixes = find(fixture_file("plain-then-labelled-items.y"), "DRAW ( WORD", ",");
    const int index = index_of(fixes, FIX_LOOKAHEAD);
    CU_ASSERT_FATAL(index >= 0);
    ASSERT_INT(fixes->list.items[index].lookahead, 3);
    ASSERT_INT(fixes->list.items[index].edit_count, 0);
    fixes_free(fixes);
}

TEST(fix_search_can_be_cancelled) {

    const Machine *machine =
        fixture_machine(fixture_file("duplicate-alternative.y"), usual.algorithm);
    Budget budget = {.cancelled = true};
    Fixes *fixes =
        fixes_find(machine, &(BuildOptions){.algorithm = usual.algorithm, .budget = &budget},
                   fixture_target(machine, "load + WEIGHT", "$end"));
    ASSERT_INT(fixes->list.count, 0);
    fixes_free(fixes);
}
