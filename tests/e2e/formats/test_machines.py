"""What sets each tool's machine apart. The counts are those that the tools themselves report."""
import json

from formats.opening import SAMPLES, FormatCase


def in_syntax(syntax, rules, levels=""):
    """`rules` has one alternative on each line, as "lhs: symbols"."""
    pairs = [line.split(":") for line in rules.split("\n")]
    if syntax == "lemon":
        return (f"%left {levels}.\n" if levels else "") + "".join(f"{lhs} ::= {rhs}.\n" for lhs, rhs in pairs)
    body = "".join(f"{lhs}: {rhs} {{ }}\n" for lhs, rhs in pairs)
    if syntax == "racc":
        return "class P\n" + (f"prechigh\nleft {levels}\npreclow\n" if levels else "") + f"rule\n{body}"
    tokens = " ".join(token + " { T }" * (syntax == "happy") for token in "NXYE")
    return f"%token {tokens}\n" + (f"%left {levels}\n" if levels else "") + f"%%\n{body}"


class Counting(FormatCase):
    GRAMMARS = ("s: a X\ns: b X\ns: c X\na: N\nb: N\nc: N",
                "s: a X\ns: b X\ns: a Y\ns: b Y\na: N\nb: N",
                "s: N X\ns: a X\ns: b X\na: N\nb: N")
    COUNTS = {"yacc": [(0, 2), (0, 2), (1, 1)], "happy": [(0, 1), (0, 2), (1, 0)], "racc": [(0, 1), (0, 2), (1, 1)],
              "lrama": [(0, 3), (0, 1), (2, 1)],
              **dict.fromkeys(["lemon", "menhir", "ocamlyacc", "goyacc", "jison"], [(0, 2), (0, 2), (2, 0)])}

    def test_several_reductions(self):
        for syntax, expected in self.COUNTS.items():
            paths = [self.write(f"g{i}", in_syntax(syntax, rules)) for i, rules in enumerate(self.GRAMMARS)]
            self.assertEqual([self.counts(path, "--syntax", syntax) for path in paths], expected, syntax)

    def test_which_token_gives_a_rule_its_level(self):
        for syntax in self.COUNTS:
            path = self.write("g", in_syntax(syntax, "s: e E\ne: e X Y e\ne: N", "X"))
            self.assertEqual(self.counts(path, "--syntax", syntax), (syntax not in ("lemon", "jison"), 0), syntax)

    def test_only_menhir_splits_states(self):
        rules = "s: X a X\ns: X b Y\ns: Y a Y\ns: Y b X\na: N\nb: N"
        for syntax in self.COUNTS:
            report = self.check(self.write("g", in_syntax(syntax, rules)), "--syntax", syntax)
            self.assertEqual(report["algorithm"], {"yacc": "lane-table", "menhir": "pgm"}.get(syntax, "lalr"))
            self.assertEqual(report["reduce_reduce"] == 0, syntax in ("yacc", "menhir"))
            self.assertEqual(report["as_expected"], syntax == "menhir")

    def test_suffixes_are_shared_except_in_jison(self):
        self.assertEqual(self.counts(self.write("g.y", "%token A X Y\n%%\ns: A* X | A* Y ;\n")), (0, 0))
        self.assertEqual(self.counts(self.write("g.y", "%ebnf\n%%\ns: A* X | A* Y ;\n")), (0, 1))

    def test_expect(self):
        self.assertIn("%expect 1 is met", self.said("check", self.write(
            "g.y", "%expect 1\n%tokentype { T }\n" + in_syntax("happy", self.GRAMMARS[2]))))


class Running(FormatCase):
    def accepts(self, path, tokens):
        return self.lanetrace("parse", path, *tokens.split(), status=None).returncode == 0

    def test_fallbacks_act_as_in_a_parser_that_lemon_builds(self):
        inputs = ["SELECT KEY SEMI", "SELECT ABORT PLUS STRING SEMI", "ABORT SEMI", "KEY SEMI", "SKIP SELECT SEMI",
                  "SKIP SEMI", "SELECT SELECT SEMI", "SELECT MINUS ID MINUS ID SEMI"]
        calls = "".join("{ void *p = ParseAlloc(malloc); bad = 0;"
                        + "".join(f"Parse(p, {token}, 0);" for token in [*tokens.split(), "0"])
                        + 'printf("%d", !bad); }' for tokens in inputs)
        rules = "".join(line for line in SAMPLES["lemon"].read_text().splitlines(True)
                        if not line.startswith(("%include", "%token_type", "%type", "%destructor", "%name")))
        path = self.write("g.y", rules + "%include {\n#include <assert.h>\n#include <stdio.h>\n#include <stdlib.h>\n"
                          "#define run(...)\n#define join(...) 0\nint bad; }\n%syntax_error { bad = 1; }\n"
                          f"%code {{ int main(void) {{ {calls} }} }}\n")
        self.call("lemon", "-c", path)
        self.call("cc", "-w", "-o", "parser", "g.c")
        self.assertEqual("".join(str(int(self.accepts(path, tokens))) for tokens in inputs),
                         self.call(self.folder / "parser").stdout)

    def test_a_run_with_a_fallback_is_told_recorded_and_may_still_fail(self):
        path = SAMPLES["lemon"]
        self.assertIn("taken for its %fallback, ID", self.said("-c", "parse SELECT KEY SEMI", "-c", "step", path))
        for tokens, status in (("SELECT KEY SEMI", 0), ("SELECT KEY KEY SEMI", 1)):
            self.lanetrace("parse", "--record", "run.trace", path, *tokens.split(), status=status)
            self.lanetrace("replay", "--check", path, "run.trace")

    def test_what_a_fallback_saves_is_not_lost(self):
        rules = "s ::= a X Y.\ns ::= N X ID.\na ::= N.\n"
        self.assertEqual(len(self.check(self.write("plain.y", rules))["losses"]), 1)
        self.assertEqual(self.check(self.write("saved.y", "%fallback ID Y.\n" + rules))["losses"], [])
        self.assertIsNot(json.loads(self.lanetrace("diff", "--json", "plain.y", "saved.y", status=None).stdout)["same"], True)

    def test_start_symbols(self):
        path = SAMPLES["ocamlyacc"]
        self.assertIn("parsed as file", self.lanetrace("parse", path, "EOF").stderr)
        self.assertTrue(self.accepts(path, "YY_PARSE_phrase LET NAME EQUAL NAME EOF"))
        self.assertFalse(self.accepts(path, "YY_PARSE_phrase EOF"))

    def test_diff_reads_both_in_their_syntax(self):
        text = SAMPLES["racc"].read_text()
        report = self.lanetrace("diff", "--json", SAMPLES["racc"], self.write("new.y", text.replace("left '*'", "nonassoc '*'")),
                                status=1)
        self.assertIn("'*' NUMBER '*'", " ".join(json.loads(report.stdout)["lost"][0]))


class Explaining(FormatCase):
    def test_a_loss_names_the_tools_own_rule(self):
        happy = "%tokentype { T }\n%token N { T } X { T } Y { T }\n%%\ns : a X N { } | b X Y { }\n"
        for text, words in (("%left L.\n%left H.\ns ::= a X N.\ns ::= b X Y.\na ::= N. [L]\nb ::= N. [H]\n",
                             "because Lemon prefers the rule with the higher precedence, b: N"),
                            (happy + "a : N %shift { }\nb : N { }\n", "because %shift makes the rule give way"),
                            (happy + "a : N { }\nb : N { }\n", "by default the later rule in the file wins")):
            self.assertRegex(self.said("check", "--all", self.write("g.y", text), status=None), f"Input N X N .*{words}")

    def test_differences_from_the_tool_are_named(self):
        for name, text, words in (
                ("g.y", "s ::= A|B X.\ns ::= A Y.\n", "shift/shift conflict: A is shifted both within A|B"),
                ("g.y", "%fallback ID KW.\ns ::= N a KW.\na ::= .\na ::= ID.\n", "takes KW for ID, as Lemon does"),
                ("g.y", "%left X.\ns ::= a X.\ns ::= N X Y.\na ::= N. [X]\n", "also counts 2 states"),
                ("g.y", "s ::= s X.\ns ::= X.\n", "Lemon refuses the start symbol"),
                ("g.y", "s ::= X.\ns ::= a.\na ::= a X.\n", "derive no sentence are left out"),
                ("g.mly", "%token A\n%start <unit> s\n%%\ns: A* {}\n", "may either end the input or read on"),
                ("g.y", "%partial p s\n%token a { A }\n%%\ns : a { }\n", "%partial is read as %name"),
                ("g.y", "%name p s\n%token a { A }\n%%\nt : a { }\ns : a { }\n", "no %name leads to t"),
                ("g.jison", "%%\ns: a X | b Y ;\na: N ;\nb: N ;\n", "Jison mixes up the lookaheads")):
            self.assertIn(words, self.messages(self.write(name, text)))

    def test_shrink_writes_yacc_and_only_to_a_file_for_yacc(self):
        path = self.write("g.mly", "%token A B EOF\n%start <unit> s\n%%\ns: B list(A+) EOF {}\n")
        self.lanetrace("shrink", "-o", "small.y", path)
        report = self.check("small.y", status=1)
        self.assertEqual((report["syntax"], report["findings"][0]["token"]), ("yacc", "A"))
        self.assertIn("shrink writes yacc", self.lanetrace("shrink", "-o", "small.mly", path, status=2).stderr)

    def test_a_shift_shift_conflict_fails_the_check(self):
        self.assertIn("Lemon also has 1 shift/shift conflict",
                      self.said("check", self.write("g.y", "s ::= A|B X.\ns ::= A Y.\n"), status=1))
