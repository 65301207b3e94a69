/* How actions travel when a rule is written out. tests/e2e/fixes/test_values.py runs such code. */
#include "fix_support.h"
#include "harness.h"

/* `o` has to be written out in front of 'a' 'b'. */
static const char *carried(const char *declarations, const char *outer, const char *inner,
                           const char *wanted) {
    Buffer before = {0}, after = {0};
    buffer_printf(&before,
                  "%s%%%%\ns: %s\n | 'o' 'p' 'a' 'c' | 'a' 'c' ;\no: %s ;\nt: 'b' { g(); } ;\n",
                  declarations, outer, inner);
    const Grammar *grammar = fixture_grammar(before.data);
    Fixes *fixes = find(grammar, strstr(inner, "'o'") ? "'o' 'p'" : "", "a");
    const int index = index_of(fixes, FIX_RULES);
    Text shown = {0};
    if (index >= 0) {
        fix_apply(&fixes->list.items[index], grammar->source, &after);
        render_fix(&shown, fixes, index);
    }
    ASSERT_CONTAINS(buffer_text(&after), wanted);
    fixes_free(fixes);
    buffer_free(&before);
    buffer_free(&after);
    return fixture_print(&shown);
}

#define UNION "%union { struct node  *node; int x, y; }\n"

TEST(an_inner_value_gets_a_variable_of_its_type) {
    carried(UNION "%type <node> o 'p'\n", "o 'a' 'b' { f($1, @2); }", "'o' 'p' { $$ = wrap($2); }",
            "s: 'o' 'p' 'a' 'b' { struct node *o_value = wrap($2); f(o_value, @3); }\n");
    carried(UNION "%type <y> o\n", "o 'a' 'b' { f($1, @2); }", "%empty { $$ = 1; }",
            "s: 'a' 'b' { YYSTYPE o_value; o_value.y = 1; f(o_value.y, @1); }\n");
    carried("%define api.value.type union\n%type <long> o\n", "o 'a' 'b' { f($1, @2, o_value); }",
            "%empty { $$ = 1; }", "{ long o_value2 = 1; f(o_value2, @1, o_value); }");
}

TEST(values_that_are_handed_on_leave_no_code) {
    carried("", "o 'a' 'b' { f($1, @2); }", "'o' 'p' { $$ = $2; }", "{ f($2, @3); }");
    carried("%type <n> s o\n", "o 'a' 'b' { $$ = $1; /* as is */ f(@2); }", "%empty { $$ = 0; }",
            "o_value");
    carried("%type <n> s o 'p' 'a'\n", "o 'a' 'b' { $$ = $1; }", "'o' 'p' { $$ = f($2, @$); }",
            "$$ = f($2, o_place);");
}

TEST(a_default_value_is_made_explicit_where_it_would_change) {
    carried("%type <n> s o 'o' 'p' 'a'\n", "o 'a' 'b' { f($$, $2); }", "'o' 'p' { $$ = $2; }",
            "{ $$ = $2; f($$, $3); }");
    carried("", "o 'a' 'b' { f($1, $2); }", "'o' 'p' { add($$, $2); }",
            "{ YYSTYPE o_value = $1; { add(o_value, $2); } f(o_value, $3); }");
}

TEST(code_of_several_lines_takes_the_indentation_of_its_new_place) {
    carried("", "o 'a' 'b'\n    {\n      f($1, $2);\n    }",
            "'o' 'p' {\n\t\tint n = $2; // $1 stays\n\t\tif (n)\n\t\t    puts(\"$1\");\n\t\t$$ = "
            "n;\n\t}",
            "s: 'o' 'p' 'a' 'b'\n    {\n      YYSTYPE o_value = {0};\n      {\n          int n = "
            "$2; // $1 stays\n"
            "          if (n)\n              puts(\"$1\");\n          o_value = n;\n      }\n"
            "      f(o_value, $3);\n    }\n");
}

TEST(names_stay_unless_they_would_be_ambiguous) {
    carried("%token X\n", "o[in] 'a'[it] X { $s = f($in, $it, $X); }", "'o' 'p'[p] { $o = $p; }",
            "s: 'o' 'p'[p] 'a'[it] X { $s = f($p, $it, $X); }");
}

TEST(variants_are_moved) {
    carried("%language \"c++\"\n%define api.value.type variant\n%define api.value.automove\n%type "
            "<P> o 'p' 'a'\n",
            "o 'a' 'b' { f($1, $2); }", "'o' 'p' { $$.add($2); }",
            "{ P o_value{}; o_value.add($2); f(std::move(o_value), $3); }");
}

TEST(a_location_is_worked_out_as_the_parser_would) {
    carried("", "o 'a' 'b' { f(@1); }", "'o' 'p'",
            "YYLTYPE o_place, o_place_parts[] = {@0, @1, @2};");
    ASSERT_CONTAINS(
        carried("%language \"c++\"\n", "o 'a' 'b' { f(@1); }", "'o' 'p'", "/* was @1 */"),
        "Lanetrace cannot apply this for you: @1 on line 3 would lose its symbol");
}

TEST(what_cannot_travel_soundly_is_advice) {
    static const char *const cases[][3] = {
        {"o 'a' t { f($2); }", "%empty { enter(); }", "would run after the actions within t"},
        {"o 'a' t { f($2); }", "%empty { $$ = 1; depth++; }",
         "would run after the actions within t"},
        {"o 'a' 'b' { f($2); }", "%empty { if (x) YYERROR; }", "uses YYERROR"},
        {"o 'a' 'b' { f($2); }", "%empty { if (x) break; }", "uses break"},
        {"o 'a' 'b' { f($2); }", "%empty { for (;;) { g(); } if (x) break; }", "uses break"},
        {"o 'a' 'b' { f($2); }", "%empty { g(1'000); YYABORT; g('x'); }", "uses YYABORT"},
        {"o 'a' 'b' { f(yyvsp[-1]); }", "%empty", "reads the parser's stack"},
        {"o 'a' t { f($1, $2); }", "%empty { $$ = pc; }", "would run after the actions within t"},
        {"o 'a' 'b' { f($2); }", "%empty { @$.first_line = 1; }", "sets @$"},
        {"o 'a' { f($1, $2); } 'b'", "%empty { $$ = 1; }", "would"}};
    for (int i = 0; i < COUNT_OF(cases); i++) {
        const char *shown = carried("", cases[i][0], cases[i][1], "s: 'a'");
        ASSERT_CONTAINS(shown, "Lanetrace cannot apply this for you");
        ASSERT_CONTAINS(shown, cases[i][2]);
    }
    const char *shown =
        carried("", "o 'a' t { f($1, $2); }", "%empty { $$ = make(); } | 'q'", "s: 'a' t");
    CU_ASSERT_PTR_NULL(strstr(shown, "Advice"));
    ASSERT_CONTAINS(shown, "The action of o on line 4 would run after the parser has read 'a' t, "
                           "and after the actions within t.");
    shown = carried("", "o 'a' 'b' { f($2); }", "%empty { while (x) { break; } }", "s: 'a'");
    CU_ASSERT_PTR_NULL(strstr(shown, "Advice"));
}

TEST(a_moved_action_is_renumbered_unless_others_reach_past_it) {
    CU_ASSERT_PTR_NULL(strstr(expect("%%\ns: {} 'a' 'b' { g($2); } | 'a' 'c' ;", "", "a", FIX_RULES,
                                     "%%\ns: 'a' {} 'b' { g($1); } | 'a' 'c' ;"),
                              "Advice"));
    ASSERT_CONTAINS(expect("%%\ns: {} 'a' t | 'a' 'c' ;\nt: 'b' { g($0); } | t 'b' ;", "", "a",
                           FIX_RULES, "%%\ns: 'a' {} t | 'a' 'c' ;\nt: 'b' { g($0); } | t 'b' ;"),
                    "Lanetrace cannot apply this for you: actions within t use $0");
#define AROUND(action) "t 'b' | t 'c' ;\nt: 'a' | '(' t ')' {" action "} | t t ;"
#define MOVED(action) "%%\ns: t { f(); } 'b' | t 'c' ;\nt: 'a' | '(' t ')' {" action "} | t t ;"
    ASSERT_CONTAINS(expect("%%\ns: { f(); } " AROUND("g();"), "", "(", FIX_RULES, MOVED("g();")),
                    "Lanetrace cannot apply this for you: the mid-rule action on line 2 would run "
                    "after the actions within t");
    CU_ASSERT_PTR_NULL(
        strstr(expect("%%\ns: { f(); } " AROUND(" "), "", "(", FIX_RULES, MOVED(" ")), "Advice"));
}
