"""The moves of experts, each on a small grammar. Bison says whether the conflict is gone, and a list of
all short sentences whether the language has stayed."""
import json
import re

from support import Case

COMMENTS = """\
%token DOC ID
%%
file: %empty | file decl ;
decl: ID ';' { declare(); } | docs decl { attach($1, $2); } ;
docs: docs DOC { $$ = join($1, $2); } | DOC { $$ = $1; } ;
"""
LIST_OF_LISTS = "%%\nfile: groups '.' ;\ngroups: %empty | groups group { add($2); } ;\ngroup: 'x' | 'x' group ;\n"
NOTED_LINE = """\
%token ID
%%
base: 'v' { $$ = line; } name { at($2, $3); } | 'v' name '.' { pack($2); } ;
name: ID { look_up(); } | ID ':' name ;
"""
ATTRIBUTES = """\
%%
s: '(' d ')' | '(' 'a' d ')' { attribute(); } | d ;
d: '*' 'x' | 'a' '*' 'x' { pointer(); } | d '!' ;
"""
ENUM = """\
%%
s: '{' list '}' ;
list: list ',' marks item marks { add($4); } | list ',' marks { $$ = $1; }
    | marks item marks { first(); } | marks { $$ = 0; } ;
marks: 'm' { m(); } | empty { $$ = 0; } ;
item: 'x' { x(); } | 'd' item { y(); } | item 'p' { z(); } | empty { $$ = 0; } ;
empty: %empty ;
"""
CALL_OR_ATOM = """\
%union { char *text; }
%token <text> ID
%%
term: path '(' arg ')' | arg '=' arg | '(' term ')' ;
path: ID | path '.' ID ;
arg: ID '(' arg ')' { call($ID); } | '(' arg ')' | 'n' ;
"""
SIGNED = """\
%token NUMBER NEGATIVE_NUMBER
%left '+' '-'
%left '*'
%left L_NOT
%%
e: e '+' e | e '-' e | e '*' e | L_NOT e | e NEGATIVE_NUMBER | NUMBER ;
"""
AFFIXES = """\
%token ID
%left PRE
%left POST
%%
parm: ID { one(); } | pre parm { before(); } | parm post { after(); } ;
pre: PRE { f(); } ;
post: POST { g(); } ;
"""
CAST = """\
%token ID NUM INT
%%
expr: unary | expr '+' unary ;
unary: primary | '!' unary | '(' type ')' unary { $$ = cast($2, $4); } ;
primary: ID { $$ = var($1); } | NUM | '(' expr ')' { $$ = $2; } ;
type: ID { $$ = named($1); } | INT { $$ = integer(); } ;
"""
CAST_TWICE = """\
%%
s: 'k' 't' sum ';' | 'k' 't' 't' sum ';' ;
sum: product | sum_plus product ;
sum_plus: sum '+' ;
product: cast | product '*' cast ;
cast: 'n' | 't' cast ;
"""
KEYWORD = """\
%token ID DEFAULT SET
%%
statement: SET name '=' value ';' ;
value: name { $$ = var($1); } | default_value ;
default_value: DEFAULT { $$ = fallback(); } ;
name: ID | keyword { $$ = text($1); } ;
keyword: DEFAULT | SET ;
"""
ERRORS = """\
%%
program: %empty | program stmt ';' ;
stmt: expr { run(); } | 'd' 'n' | error { bad_statement(); } ;
expr: 'n' | '(' expr ')' | expr '+' 'n' | error { bad_expression(); } ;
"""


class Moves(Case):
    def fixes(self, text):
        report = self.lanetrace("check", "--json", "--all", "--fixes", self.write("g.y", text), status=None)
        return json.loads(report.stdout)["fixes"]

    def titled(self, text, start):
        return [fix for fix in self.fixes(text) if fix["title"].startswith(start)]

    def shown(self, text):
        return " ".join(self.lanetrace("-c", "fix 1", self.write("g.y", text)).stdout.split())

    def conflicts_in(self, text):
        report = self.call("bison", "-Wno-other", "-fsyntax-only", self.write("out.y", text)).stderr
        return sum(map(int, re.findall(r"(\d+) \w+/reduce conflict", report)))

    def sentences(self, text, longest=7):
        rules = json.loads(self.lanetrace("export", "--format", "json", self.write("l.y", text)).stdout)["rules"]
        known = {rule["lhs"]: set() for rule in rules}
        total = -1
        while total < (total := sum(map(len, known.values()))):
            for rule in rules:
                phrases = {()}
                for symbol in rule["rhs"]:
                    phrases = {start + end for start in phrases for end in known.get(symbol, {(symbol,)})
                               if len(start + end) <= longest}
                known[rule["lhs"]] |= phrases
        return known["$accept"]

    def assert_mends(self, text, fix):
        self.assertGreater(self.conflicts_in(text), 0)
        self.assertEqual(self.conflicts_in(fix["text"]), 0)
        self.assertTrue(fix["keeps_language"])
        self.assertEqual(self.sentences(fix["text"]), self.sentences(text))

    def test_a_list_of_comments_stands_once_before_a_declaration(self):
        first = self.fixes(COMMENTS)[0]
        self.assertEqual(first["title"], "Take docs only once in decl")
        self.assertIn("docs bare_decl {", first["text"])
        self.assert_mends(COMMENTS, first)

    def test_a_list_of_lists_becomes_an_optional_list(self):
        self.assert_mends(LIST_OF_LISTS, self.titled(LIST_OF_LISTS, "Take group")[0])

    def test_lists_that_do_not_join_up_are_left_alone(self):
        text = COMMENTS.replace("| DOC {", "| DOC | '!' {")
        self.assertGreater(self.conflicts_in(text), 0)
        self.assertEqual(self.titled(text, "Take"), [])

    def test_a_list_before_an_infix_operator_is_left_alone(self):
        text = "%left '+' DOC\n" + COMMENTS.replace("| docs decl {", "| decl '+' decl | docs decl %prec '+' {")
        self.assertGreater(self.conflicts_in(text), 0)
        self.assertEqual(self.titled(text, "Take"), [])

    def test_a_rival_borrows_a_marker_that_only_takes_a_note(self):
        first = self.fixes(NOTED_LINE)[0]
        self.assertIn("'v' after_token name '.' { pack($3); }", first["text"])
        self.assertFalse(first["safe"])
        self.assert_mends(NOTED_LINE, first)

    def test_no_rival_borrows_a_marker_that_does_something(self):
        for action in "$$ = open_scope();", "$$ = depth++;", "enter();":
            with self.subTest(action):
                self.assertEqual(self.titled(NOTED_LINE.replace("$$ = line;", action), "Share"), [])

    def test_a_special_case_is_taken_out_of_the_general_rule(self):
        first = self.fixes(ATTRIBUTES)[0]
        self.assertIn("'(' plain_d ')' | '(' 'a' d ')' { attribute(); }", first["text"])
        self.assert_mends(ATTRIBUTES, first)

    def test_taking_a_case_out_says_if_it_copies_the_conflicts_of_another_cause(self):
        text = ATTRIBUTES.replace("d '!' ;", "d marks | d '?' ;\nmarks: '!' | marks '!' ;")
        fix = self.titled(text, "Split d by whether it starts")[0]
        self.assertFalse(fix["safe"])
        self.assertIn("occur in more states", " ".join(fix["review"]))
        self.assertLess(self.conflicts_in(fix["text"]), self.conflicts_in(text))

    def test_no_case_is_taken_out_that_the_special_rule_lacks(self):
        text = ATTRIBUTES.replace("| d '!'", "| 'a' 'y' | d '!'")
        self.assertEqual([fix for fix in self.titled(text, "Split d") if fix["keeps_language"]], [])

    def test_a_special_rule_for_a_cast_is_needless_where_an_operand_can_have_one(self):
        self.assert_mends(CAST_TWICE, self.titled(CAST_TWICE, "Drop the needless `s: 'k' 't' 't' sum")[0])

    def test_it_is_not_needless_if_some_operand_cannot_have_a_cast(self):
        text = CAST_TWICE.replace("sum: product |", "sum: '~' 'n' | product |")
        self.assertEqual(self.titled(text, "Drop the needless `s: 'k' 't' 't' sum"), [])

    def test_the_same_holds_on_a_ladder_too_long_for_any_other_rewrite(self):
        rungs = "".join(f"e{i}: e{i + 1} | e{i} '{sign}' e{i + 1} ;\n" for i, sign in enumerate("+-*/%&|^<>=?:!"))
        text = "%%\ns: 'k' 't' e0 ';' | 'k' 't' 't' e0 ';' ;\n" + rungs + "e14: 'n' | 't' e14 ;\n"
        self.assertEqual(self.conflicts_in(self.titled(text, "Drop the needless")[0]["text"]), 0)
        self.assertEqual(self.titled(text.replace("e3: e4", "e3: '~' 'n' | e4"), "Drop"), [])

    def test_an_empty_item_is_left_to_the_rule_without_an_item(self):
        first = self.fixes(ENUM)[0]
        self.assertEqual(first["title"], "Narrow the item of list to nonempty_item")
        self.assertIn("| marks { $$ = 0; }", first["text"])
        self.assertLess(self.conflicts_in(first["text"]), self.conflicts_in(ENUM))

    def test_a_second_token_is_advice_that_says_what_the_scanner_must_do(self):
        first = self.fixes(CALL_OR_ATOM)[0]
        self.assertEqual((first["text"], first["keeps_language"]), (None, False))
        self.assertIn("the scanner must return ARG_ID for such a name, and ID for any other", first["advice"])
        shown = self.shown(CALL_OR_ATOM)
        self.assertIn("+ %token <text> ARG_ID", shown)
        self.assertIn("+ arg: ARG_ID[ID] '(' arg ')' { call($ID); }", shown)

    def test_a_negative_number_after_an_operand_subtracts(self):
        self.assertIn("%left '+' '-' NEGATIVE_NUMBER\n", self.fixes(SIGNED)[0]["text"])

    def test_a_rule_takes_the_level_of_the_token_that_starts_it(self):
        fix = self.titled(AFFIXES, "Give POST higher")[0]
        self.assertEqual(fix["text"], AFFIXES.replace("pre parm {", "pre parm %prec PRE {"))

    def test_advice_comes_before_edits_that_only_silence_the_conflict(self):
        shown = self.shown("%%\ns: w 'd' | 'h' m 'g' | n s 'a' ;\nn: 'a' | 'a' n 'e' | %empty ;\no: 'a' ;\n"
                           "m: 'a' | 'a' m 'd' ;\nw: 'f' n | 'f' o 'a' ;\n")
        self.assertLess(shown.index("by hand"), shown.index("only silence the conflict"))
        self.assertLess(shown.index("only silence the conflict"), shown.index("1. "))

    def test_a_cast_is_told_from_a_name_in_brackets_in_lines_that_stay_short(self):
        first = self.fixes(CAST)[0]
        self.assert_mends(CAST, first)
        self.assertLessEqual(max(map(len, first["text"].splitlines())), 102)
        self.assertRegex(first["text"], r"\nother_unary: .*\n {11}\| '\(' ID")

    def test_a_keyword_stays_a_name_except_where_it_has_a_meaning(self):
        first = self.fixes(KEYWORD)[0]
        self.assert_mends(KEYWORD, first)
        self.assertIn("DEFAULT { $$ = fallback(); }", first["text"])

    def test_an_error_rule_that_is_taken_from_some_places_is_to_review(self):
        first = self.titled(ERRORS, "Split expr")[0]
        self.assertEqual(self.conflicts_in(first["text"]), 0)
        self.assertIn("Recovery by `error` may resume at another place.", first["review"])

    def test_a_diff_leaves_out_the_lines_of_an_action_that_stay(self):
        shown = self.shown(NOTED_LINE.replace("{ pack($2); }", "{\n  first();\n  unchanged();\n  pack($2);\n}"))
        self.assertIn("+ pack($3);", shown)
        self.assertNotIn("+ unchanged();", shown)
