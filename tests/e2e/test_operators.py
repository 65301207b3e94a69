"""lanetrace operators and its page in the debugger."""
import json
import textwrap
from pathlib import Path

from support import Case
from terminal import ScreenCase

PAGE = (Path(__file__).resolve().parents[2] / "doc" / "operators.md").read_text()
LEANING = textwrap.dedent(PAGE[PAGE.index("    %token"):PAGE.index("For that")])
MENDED = LEANING.replace("term '+' sum | term '-' sum", "sum '+' term | sum '-' term")
SCANNER = """%%
[0-9]+ return NUM;
[-+*/()] return yytext[0];
[ \\n] ;
"""


class Operators(Case):
    def test_the_manual_shows_what_is_printed(self):
        self.write("calc.y", LEANING)
        printed = self.lanetrace("operators", "calc.y", status=1).stdout
        self.assertIn(textwrap.indent(printed, "    "), PAGE)

    def test_a_mended_ladder_passes(self):
        printed = self.lanetrace("operators", self.write("calc.y", MENDED)).stdout
        self.assertIn("left     +  -    [1 '+' 2] '+' 3", printed)
        self.assertIn("Nothing looks like a mistake.", printed)

    def test_json_has_sentences_that_parse_accepts(self):
        grammar = self.write("calc.y", LEANING)
        report = json.loads(self.lanetrace("operators", "--json", grammar, status=1).stdout)
        rows = report["tables"][0]["rows"]
        self.assertEqual(
            [(row["fixity"], row["associativity"], [op["tokens"] for op in row["operators"]]) for row in rows],
            [("infix", "right", [["'+'"], ["'-'"]]), ("infix", "left", [["'*'"], ["'/'"]]),
             ("prefix", None, [["'-'"]])])
        for row in rows:
            self.lanetrace("parse", grammar, *row["example"]["tokens"])
        slip, = report["slips"]
        self.assertEqual((slip["kind"], slip["operators"][0]["line"], slip["examples"][0]["phrases"]),
                         ("groups-right", 3, [[2, 5], [0, 5]]))

    def test_a_scanner_makes_examples_source_text(self):
        result = self.lanetrace("operators", "--scanner", self.write("calc.l", SCANNER),
                                self.write("calc.y", LEANING), status=1)
        self.assertRegex(result.stdout, r"\d - \[\d - \d\]")

    def test_a_missing_grammar_is_trouble(self):
        self.assertIn("none.y", self.lanetrace("operators", "none.y", status=2).stderr)


class OperatorsPage(ScreenCase):
    def test_the_page_opens_and_closes(self):
        self.write("calc.y", LEANING)
        terminal = self.open("calc.y")
        terminal.command("operators")
        terminal.wait_for("How the operators group", "“-” groups to the right.", "1 '+' [[2 '*' 3] '*' 4]")
        terminal.press("Escape")
        terminal.wait_without("How the operators group")
        self.quit(terminal)
