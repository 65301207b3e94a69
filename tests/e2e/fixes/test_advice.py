"""Conflicts that need an expert's move, or else advice; and diffs that are fit to commit."""
import json
import re

from support import Case

LAMBDA = """\
%token NAME NUMBER ARROW
%%
value: NAME | NUMBER | '(' values ')' | '(' names ')' ARROW NAME ;
values: value | values ',' value ;
names: NAME | names ',' NAME ;
"""
TYPE_OR_VARIABLE = """\
%token ID
%%
statement: type '*' ID ';' { declare(); } | product ';' { evaluate(); } ;
type: ID { find_type(); } ;
product: variable '*' ID | variable '/' ID ;
variable: ID { find_variable(); } | '&' ID ;
"""
ENUM = """\
%%
s: '{' list '}' ;
list: list ',' marks item marks { add($1); } | list ',' marks { $$ = $1; }
    | marks item marks { first(); } | marks { $$ = 0; } ;
marks: 'm' { m(); } | empty { $$ = 0; } ;
item: 'x' { x(); } | 'x' '=' 'n' { y(); } | empty { $$ = 0; } ;
empty: %empty ;
"""
NESTED = """\
%%
s: a 'x' | b 'y' ;
a: 'n' { f(); } | '(' a ')' { g(); } | a '!' ;
b: 'n' { h(); } | '(' b ')' { i(); } ;
"""


class Advice(Case):
    def shown(self, text):
        return " ".join(self.lanetrace("-c", "fix 1", self.write("g.y", text)).stdout.split())

    def fixes(self, text):
        report = self.lanetrace("check", "--json", "--all", "--fixes", self.write("g.y", text), status=None)
        return json.loads(report.stdout)["fixes"]

    def assert_bison_is_content(self, text):
        self.call("bison", "-Werror=conflicts-sr", "-Werror=conflicts-rr", "-fsyntax-only",
                  self.write("out.y", text))

    def test_a_cover_grammar_reads_a_lambda_and_marks_the_check(self):
        first = self.fixes(LAMBDA)[0]
        self.assertIn("'(' values ')' ARROW NAME /* check: values must be names */", first["text"])
        self.assertEqual((first["safe"], first["lost"]), (False, []))
        self.assert_bison_is_content(first["text"])
        self.lanetrace("parse", "out.y", "( NAME , NAME ) ARROW NAME")

    def test_a_cover_grammar_says_whose_actions_run(self):
        self.assertIn("The actions of a then run there, and no longer those of b.", self.shown(NESTED))

    def test_more_lookahead_says_what_stays_rejected(self):
        self.assertRegex(self.shown(LAMBDA), r"Switch to LR\(2\).*? Still rejects '\(' a ',' b '\)' ARROW c")

    def test_advice_names_both_readings_and_the_tokens_that_decide(self):
        shown = self.shown("%union { int i; char c; }\n%type <i> a\n%type <c> b\n" + NESTED)
        self.assertIn("a: 'n' inside the rule s: a 'x'", shown)
        self.assertIn("b: 'n' inside the rule s: b 'y'", shown)
        self.assertIn("first differ at 'x' and 'y'. The deciding token can be any distance away.", shown)
        self.assertIn("s: KEYWORD b 'y'", shown)

    def test_what_only_the_scanner_can_tell_gets_a_second_token(self):
        shown = self.shown(TYPE_OR_VARIABLE)
        self.assertIn("that input can be parsed both ways", shown)
        self.assertIn("type: TYPE_TOKEN. The scanner must then know which ID is a type", shown)
        self.assertIn("%dprec on the rules of line", shown)

    def test_brackets_that_a_lower_rule_has_too_are_needless(self):
        rules = ("%%%%\ns: row ';' | 'x' query ;\nrow: sub | '(' row ')' %s ;\n"
                 "sub: '(' query ')' ;\nquery: 'q' | sub ;\n")
        first = self.fixes(rules % "")[0]
        self.assertIn("row: sub ;", " ".join(first["text"].split()))
        self.assert_bison_is_content(first["text"])
        # Only the rule in question derives ( r ).
        self.assertEqual([fix["title"] for fix in self.fixes(rules % "| 'r'")
                          if "needless `row: '(' row ')'`" in fix["title"]], [])

    def test_no_edit_cuts_a_list_down_to_two_items(self):
        fixes = self.fixes(ENUM)
        edits = [fix["text"] for fix in fixes if fix["text"] and fix["cause"] == 1]
        self.assertTrue(edits)
        for text in edits:
            self.lanetrace("parse", self.write("out.y", text), stdin="{ x , x , x , x }")

    def test_the_comment_of_an_empty_rule_stays_with_it(self):
        fixes = self.fixes("%token X\n%%\nlist : /* empty */ { start(); }\n     | X { first(); }\n"
                           "     | list X { more(); }\n     ;\n")
        texts = [fix["text"] for fix in fixes if fix["edit"] == "rules" and fix["text"]]
        self.assertTrue(texts)
        for text in texts:
            self.assertEqual(re.findall(r"/\* empty \*/ *(\S)", text), ["{"], text)

    def test_a_long_action_is_not_copied(self):
        action = "{\n" + "".join(f"  step({n});\n" for n in range(8)) + "}"
        fixes = self.fixes(f"%%\ns: o 'a' 'b' {action} | 'a' 'c' ;\no: %empty | 'o' ;\n")
        self.assertIn("rules", [fix["edit"] for fix in fixes])
        self.assertEqual([fix for fix in fixes if (fix["text"] or "").count("step(7)") > 1], [])
