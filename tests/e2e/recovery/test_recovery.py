"""Recovery in the debugger: as it runs, as `check` and `diff` judge it, and its measure."""
import json
import random
import re

from parser_support import ParserCase, RandomGrammar, seeds
from recovery.test_repairing_parsers import LINES, LINES_END, steps, typed
from support import ROOT, SAMPLES, Case

SCANNER = "%%\nwhile  return WHILE;\n[a-z]+  return NAME;\n[ \\n]  ;\n.  return yytext[0];\n"
STATEMENTS = """%token NAME WHILE
%%
list: %empty
    | list stmt
    ;
stmt: NAME '=' sum ';'
    | WHILE '(' sum ')' '{' list '}'
    ;
sum: NAME | sum '+' NAME ;
"""


def with_rule(rule):
    return STATEMENTS.replace("    ;\nsum", f"    | {rule}\n    ;\nsum")


class Controls(ParserCase):
    CALLS = ["", "", "", "yyerrok;", "yyerrok;", "yyclearin;", "yyerrok; yyclearin;", "YYABORT;", "YYACCEPT;",
             "YYERROR;", "OK;", "do { yyclearin; } while (0);"]

    def test_plain_calls_are_followed_as_bison_and_ltyacc_run_them(self):
        followed = 0
        for seed in seeds(20):
            grammar, rng = RandomGrammar(seed), random.Random(seed)
            rules = grammar.text(lambda _, symbols: "{ %s }" % rng.choice(
                self.CALLS if "error" in symbols or rng.random() < 0.15 else [""]))
            self.build("%{\n#define OK yyerrok\n%}\n%define lr.type lalr\n" + LINES + rules + LINES_END, "-t")
            self.call("bison", "-Wnone", "-o", "bison.c", "grammar.y")
            self.compile("bison.c", program="bison")
            for text in grammar.inputs(8):
                own = self.lanetrace("parse", "--record", "own.trace", "grammar.y", stdin=typed(text, rules),
                                     status=None)
                if "endless" in own.stdout:
                    continue
                self.parse(text + "\n", env={"YYTRACE": "real.trace"})
                trace = steps((self.folder / "own.trace").read_text())
                self.assertEqual(steps((self.folder / "real.trace").read_text()), trace, (seed, text))
                self.assertEqual(own.stderr.count("error: unexpected"),
                                 self.call("./bison", stdin=text + "\n").stdout.count("<"), (seed, text))
                followed += bool(re.search("errok|clear|raise", trace))
        self.assertGreater(followed, 15)


class Running(Case):
    def run_text(self, grammar, text, *options, status=1):
        self.write("g.l", SCANNER)
        return self.lanetrace("parse", "-q", *options, self.write("g.y", grammar), "--text", text, status=status)

    def test_silent_errors_and_what_is_thrown_away(self):
        result = self.run_text(with_rule("error ';'"), "a = b c d; +; e = f;")
        self.assertIn("1:1: note: the error rule at g.y:8 throws away 5 tokens", result.stderr)
        self.assertIn("1:12: warning: unexpected '+', but the parser says nothing", result.stderr)
        self.assertIn("recovered from 1 error and 1 silent", result.stdout)
        self.assertIn("recovered from 2 errors:", self.run_text(with_rule("error ';' { yyerrok; }"), "a a; +;").stdout)

    def test_a_call_that_may_not_happen_is_named(self):
        for action in ("if (n) yyerrok;", "if (n) { f(); yyerrok; }", "\n#if X\nf(); yyerrok;\n#endif\n"):
            result = self.run_text(with_rule(f"error ';' {{ {action} }}"), "a a; +;")
            self.assertIn("may call yyerrok here", result.stderr)
            self.assertIn("1 silent", result.stdout)
        self.assertNotIn("may call", self.run_text(with_rule("error ';' { f(\"yyerrok\"); }"), "a a;").stderr)

    def test_an_action_that_ends_the_parse_counts_without_steps_too(self):
        self.assertIn("YYABORT is called", self.run_text(with_rule("'!' { YYABORT; }"), "! a = b;").stderr)
        self.run_text(with_rule("'!' { YYACCEPT; }"), "! + +", status=0)

    def test_repairs(self):
        for text, advice in (("a = b\nc = d;", "2:1: note: to repair the input, insert ';' before this \"c\""),
                             ("whlie (a) { }", "1:1: note: \"whlie\" may be a typo for the keyword \"while\""),
                             ("while (a) { b = c; } }", "1:22: note: to repair the input, delete this '}'"),
                             ("(a) { }", "1:1: note: to repair the input, insert \"while\" before this '('"),
                             ("a (b) { c = d; }", "1:1: note: to repair the input, replace this \"a\" with \"while\""),
                             ("while (a) {" * 6, "insert '}' '}' '}' '}' '}' '}' before the end")):
            self.assertIn(advice, self.run_text(STATEMENTS, text).stderr)

    def test_errors_that_lie_apart_get_a_repair_each(self):
        result = self.run_text(STATEMENTS, "a = b while (c + d { } e = ; f g;", "--repair")
        self.assertEqual(re.findall("repair the input, (.*)", result.stderr)[:2],
                         ["insert ';' before this \"while\"", "insert ')' before this '{'"])

    def test_parse_goes_on_by_repairs(self):
        text = "a = b c = d; e = f; g = h + ; i = j;"
        report = json.loads(self.run_text(STATEMENTS, text, "--repair", "--json").stdout)
        self.assertEqual([error["at"] for error in report["errors"]], [3, 15])
        self.assertEqual((report["edits"], len(report["repaired"])), (2, 22))
        self.assertIn("recovered from 2 errors", self.run_text(STATEMENTS, text, "--repair").stdout)
        self.run_text(STATEMENTS, "a = b;", "--repair", status=0)

    def test_a_released_trace_with_repairs_replays(self):
        result = self.lanetrace("replay", "--check", "--steps", "-Dparse.recovery=repair", SAMPLES / "demo.y",
                                ROOT / "tests" / "released" / "repair.trace", status=None)
        self.assertRegex(result.stdout, r"(?s)insert '\)'.*delete NAME.*recovered from 4 errors")

    def test_a_scanner_that_never_ends(self):
        grammar = with_rule("error ';'").replace("%%\n", "%token STOP\n%%\nall: list STOP { YYACCEPT; } ;\n")
        self.write("g.l", SCANNER + "<<EOF>>  return STOP;\n")
        self.write("g.y", grammar)
        self.lanetrace("parse", "g.y", "--text", "a = b;")
        result = self.lanetrace("parse", "g.y", "--text", "a = b", status=1)
        self.assertIn("the parser hangs: the scanner returns STOP for ever", result.stderr)
        self.assertIn("insert ';' before", result.stderr)
        self.assertIn("never ends: the scanner", self.lanetrace("check", "g.y").stderr)
        self.write("g.y", grammar.replace("%token STOP", "%token STOP 0").replace("list STOP {", "list {"))
        self.assertNotIn("never ends", self.lanetrace("check", "g.y").stderr)


class Faults(Case):
    def warnings(self, rules, *options):
        return self.lanetrace("check", *options, self.write("g.y", f"%%\n{rules}\n"), status=None).stderr

    def test_out_of_reach(self):
        rules = "l: %empty | l mark row ; mark: %empty | '*' ; row: 'i' ';' | error ';' { yyerrok; } ;"
        self.assertEqual(self.warnings(rules), "")
        self.assertRegex(self.warnings(rules, "-Dparse.lac=full"), "is meant for, .* gives up. With parse.lac")

    def test_passed_by(self):
        rules = "s: '[' t ']' | '(' t ')' ')' ')' ; t: '.' | '.' error ';' ;"
        self.assertIn("it has already left this rule", self.warnings(rules))
        self.assertEqual(self.warnings(rules, "-Dparse.lac=full"), "")

    def test_never_acts(self):
        self.assertIn("never acts", self.warnings("%left error ; s: 'a' x error 'b' | 'a' error 'c' ;"
                                                  "x: %empty %prec error ;"))

    def test_hidden_errors(self):
        self.assertIn("lacks yyerrok", self.warnings("l: %empty | l i ; i: 'a' ';' | error ';' ;"))
        for rules in ("l: %empty | l i { yyerrok; } ; i: 'a' ';' | error ';' ;",
                      "l: %empty | l i ; i: 'a' ';' | error ';' { if (x) yyerrok; } ;"):
            self.assertEqual(self.warnings(rules), "")

    def test_swallowing(self):
        rules = "l: %empty | l i ; i: 'a' ';' | '{' 'b' '}' | error ';' { yyerrok; }"
        self.assertIn("Swallowed: '{' 'b' '}'", self.warnings(rules + ";"))
        self.assertEqual(self.warnings(rules + "| error '}' { yyerrok; } ;"), "")


class Changes(Case):
    def diff(self, old, new, *options, status):
        return self.lanetrace(
            "diff",
            *options,
            self.write(
                "old.y",
                old),
            self.write(
                "new.y",
                new),
            status=status).stdout

    def test_a_change_of_recovery_is_shown(self):
        plain, cured = with_rule("error ';'"), with_rule("error ';' { yyerrok; }")
        report = json.loads(self.diff(plain, cured, "--json", status=1))
        self.assertIs(report["same"], False)
        self.assertEqual([report["recovery"][version]["messages"] for version in ("old", "new")], [1, 2])
        self.assertIn("old: gives up", self.diff(STATEMENTS, plain, status=1))
        self.diff(plain, cured, "--deny", "lost", status=0)

    def test_other_edits_of_actions_leave_it_the_same(self):
        self.assertIn("builds the same trees; that is proved",
                      self.diff(with_rule("error ';'"), with_rule("error ';' { count++; }"), status=0))


class Measure(Case):
    def measure(self, grammar, *arguments):
        return json.loads(self.lanetrace("recovery", "--json", "--count", "200", grammar, *arguments).stdout)

    def test_each_offer_measures_as_promised(self):
        self.write("g.l", SCANNER)
        self.write("in.txt", "a = b + c; while (d) { e = f; g = h; } i = j; k = l + m;")
        report = self.measure(self.write("g.y", STATEMENTS), "in.txt")
        self.assertEqual((report["inputs"], report["finished"]), (200, 0))
        titles = [edit["title"] for edit in report["edits"]]
        self.assertIn("Add `list: list error ';'`", titles)
        self.assertIn("Let the parser repair its input", titles)
        for edit in report["edits"]:
            again = self.measure(self.write("g.y", edit["text"]), "in.txt")
            self.assertAlmostEqual(again["one_message"], edit["one_message"], delta=10)
            self.assertGreater(again["one_message"], 50)
            self.lanetrace("check", "g.y")

    def test_generated_inputs_and_the_text(self):
        output = self.lanetrace("recovery", SAMPLES / "demo.y").stdout
        self.assertRegex(output, r"(?s)generated inputs.*Recovery is worst.*Take care")
