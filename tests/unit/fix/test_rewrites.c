/* The transforms of a rewrite, each on the smallest grammar that needs it. */
#include "fix_support.h"
#include "harness.h"

static const char *rules(const char *before, const char *path, const char *token,
                         const char *after) {
    return expect(before, path, token, FIX_RULES, after);
}

TEST(rewrite_spells_out_a_shared_prefix) {
    ASSERT_CONTAINS(
        rules("%%\ns: 'n' i '=' | v ;\nv: 'n' | v i ;\ni: '(' ')' | '(' v ')' ;\n", "n", "(",
              "%%\ns: 'n' i '=' | v ;\nv: 'n' | other_v ;\nother_v: 'n' i | other_v i ;\n"
              "i: '(' ')' | '(' v ')' ;\n"),
        "Spell out `v: 'n'`");
}

TEST(rewrite_merges_twin_wrappers_with_all_that_they_use) {
    rules("%type <t> a b as bs\n%%\ns: a '.' | b '>' ;\na: 'p' | '(' as ')' ;\nas: a | as a ;\n"
          "b: '(' bs ')' | 'p' ;\nbs: b | bs b ;\n",
          "( p", ")",
          "%type <t> a as\n%%\ns: a '.' | a '>' ;\na: 'p' | '(' as ')' ;\nas: a | as a ;\n");
}

TEST(rewrite_of_twins_that_act_differently_is_advice) {
#define TWINS(one, other)                                                                          \
    "%%\ns: a '.' | b '>' ;\na: 'p' | '(' a ')' {" one "} ;\nb: 'p' | '(' b ')' {" other "} ;\n"
#define ONE(code) "%%\ns: a '.' | a '>' ;\na: 'p' | '(' a ')' {" code "} ;\n"
    ASSERT_CONTAINS(rules(TWINS("f($2);", "g($2);"), "( p", ")", ONE("f($2);")),
                    "Lanetrace cannot apply this for you: a and b differ");
    ASSERT_CONTAINS(rules(TWINS("f(\"a b\");", "f(\"ab\");"), "( p", ")", ONE("f(\"a b\");")),
                    "Lanetrace cannot apply this for you");
    CU_ASSERT_PTR_NULL(
        strstr(rules(TWINS("f($2);", " f( $2 ); "), "( p", ")", ONE("f($2);")), "Advice"));
}

TEST(rewrite_shares_a_marker_that_sees_what_the_actions_saw) {
    rules("%union { int n; }\n%token <n> N\n%%\n"
          "s: N <n>{ $$ = enter($1, @1); } t ';' { f($2); }\n | N <n>{ $$ = enter($1, @1); } t '.' "
          ";\n"
          "t: 'x' { g(); } | t 'x' ;\n",
          "N", "x",
          "%union { int n; }\n%token <n> N\n%type <n> after_n\n%%\n"
          "s: N after_n t ';' { f($2); }\n | N after_n t '.' ;\n"
          "after_n: /* empty */ { $$ = enter($<n>0, @0); } ;\nt: 'x' { g(); } | t 'x' ;\n");
}

TEST(rewrite_turns_a_list_round) {
    rules("%%\ns: l | l ',' 'x' ;\nl: 'n' | 'n' ',' l ;\n", "n", ",",
          "%%\ns: l | l ',' 'x' ;\nl: 'n' | l ',' 'n' ;\n");
}

TEST(rewrite_lets_a_list_with_values_take_in_its_trailing_separator) {
    rules("%%\ns: l | l ',' { f($1); } ;\nl: 'n' { $$ = one($1); } | 'n' ',' l { $$ = cons($1, "
          "$3); } ;\n",
          "n", ",",
          "%%\ns: l | l_comma { f($1); } ;\nl: 'n' { $$ = one($1); } | 'n' ',' l { $$ = cons($1, "
          "$3); } ;\n"
          "l_comma: 'n' ',' { $$ = one($1); } | 'n' ',' l_comma { $$ = cons($1, $3); } ;\n");
}

TEST(rewrite_drops_alternatives_that_are_needless_together_or_higher_up) {
    rules("%%\na: '(' a ')' | a '+' b | b ;\nb: '(' a ')' | b '*' c | c ;\nc: '(' a ')' | 'n' ;\n",
          "( a )", "$end", "%%\na: a '+' b | b ;\nb: b '*' c | c ;\nc: '(' a ')' | 'n' ;\n");
    ASSERT_CONTAINS(rules("%%\ns: p | s p ;\np: 'o' | l ;\nl: 'i' | l 'i' { f(); } ;\n", "l", "i",
                          "%%\ns: p | s p ;\np: 'o' | l ;\nl: 'i' ;\n"),
                    "Input that takes the rule on line 4 would get its other");
}

TEST(rewrite_gives_prefixes_and_suffixes_a_layer_each) {
    rules("%type <t> e\n%destructor { free($$); } e\n%%\ne : 'n' 'n' 'n' 'n' 'n'\n  | '-' e\n  | e "
          "'!'\n  ;\n",
          "- e", "!",
          "%type <t> e inner_e\n%destructor { free($$); } e inner_e\n%%\n"
          "e : '-' e\n  | inner_e\n  ;\ninner_e : 'n' 'n' 'n' 'n' 'n'\n  | inner_e '!'\n  ;\n");
    rules("%%\ne: e e | 'n' ;\n", "e e", "n", "%%\ne: inner_e e | inner_e ;\ninner_e: 'n' ;\n");
    rules("%%\ne: e '+' e | 'n' ;\n", "e + e", "+", NONE);
}

TEST(rewrite_that_changes_the_language_narrows_widens_or_splits) {
    ASSERT_CONTAINS(expect("%left '&'\n%%\ne: e '&' e | e '?' e '&' e | 'n' ;\n", "e ? e & e", "&",
                           FIX_LANGUAGE,
                           "%left '&'\n%%\ne: e '&' e | e '?' simple_e '&' simple_e | simple_e "
                           ";\nsimple_e: 'n' ;\n"),
                    "This changes the language");
#define SECTION(operand)                                                                           \
    "%%\ns: '(' w ')' | '(' " operand                                                              \
    " '-' ')' ;\nw: n | w '-' w ;\nn: 'n' { f(); } | '[' w ']' ;\n"
    ASSERT_CONTAINS(expect(SECTION("n"), "( n", "-", FIX_LANGUAGE, SECTION("w")),
                    "Your action must reject");
    ASSERT_CONTAINS(
        expect("%%\nl: %empty | l s ;\ns: b | v ';' ;\nb: '{' l '}' ;\nv: o | v '-' o ;\no: 'n' | "
               "'-' o | b ;\n",
               "l b", "-", FIX_LANGUAGE,
               "%%\nl: %empty | l s ;\ns: b | b ';' | v ';' ;\nb: '{' l '}' ;\n"
               "v: leading_o | v '-' o ;\no: b | leading_o ;\nleading_o: 'n' | '-' o ;\n"),
        "It is not proved that all valid input has the other tree");
}

TEST(rewrite_leaves_the_line_end_of_a_comment) {
    rules("%%\ns: 'p' // first\n  o | 'p' 'a' 'c' | s 'a' 'b' ;\no: %empty | 'o' ;\n", "p", "a",
          "%%\ns: 'p' // first\n | other_s ;\nother_s: 'p' // first\n  'o' | 'p' 'a' 'c' | 'p' 'a' "
          "'b' | other_s 'a' 'b' ;\n");
}

TEST(rewrite_that_only_throws_a_rule_out_is_no_split) {
    Fixes *fixes = find(fixture_grammar("%%\ns: o l 'x' | 'n' m 'y' ;\no: %empty | 'k' ;\n"
                                        "l: 'n' | 'n' l 'n' ;\nm: %empty | 'n' m 'n' 'n' ;"),
                        "", "n");
    ASSERT_INT(index_of(fixes, FIX_LANGUAGE), -1);
    fixes_free(fixes);
}
