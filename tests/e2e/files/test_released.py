"""What the released version wrote still opens, and its JSON is still written."""
import json
import shutil
import sys

from support import ROOT, Case
from terminal import ScreenCase

KEPT = ROOT / "tests" / "released"
GRAMMAR = KEPT / "grammar.y"


def known_part(new, old):
    """`new` without the keys that have been added since `old`."""
    if isinstance(new, dict) and isinstance(old, dict):
        return {key: known_part(new[key], old[key]) for key in new if key in old}
    if isinstance(new, list) and isinstance(old, list) and len(new) == len(old):
        return [known_part(*pair) for pair in zip(new, old)]
    return new


class Released(Case):
    def test_trace(self):
        report = self.lanetrace("replay", "--check", GRAMMAR, KEPT / "parser.trace").stdout
        self.assertIn("the same with this grammar; recovered from 1 error", report)
        self.assertNotIn("different grammar", report)
        self.lanetrace("replay", "--check", "--algorithm", "lalr", GRAMMAR, KEPT / "parser.trace", status=1)

    def test_json(self):
        for name, command, status in ("machine", ["export", "--format", "json"], 0), ("check", ["check", "--json"], 1):
            old = json.loads((KEPT / f"{name}.json").read_text())
            new = json.loads(self.lanetrace(*command, GRAMMAR, status=status).stdout)
            self.assertEqual(known_part(new, old), old)

    def test_skeleton(self):
        grammar = self.write("g.y", "%token NUM\n%%\nsum: sum '+' NUM { $$ = $1 + $3 } | NUM ;\n")
        self.ltyacc("--skeleton", KEPT / "python.skel", "-o", "sums.py", grammar)
        program = "from sums import *; print(yyparse([(Token.NUM, 2), ('+', None), (Token.NUM, 40)]))"
        self.assertEqual(self.call(sys.executable, "-Bc", program).stdout, "42\n")


class ReleasedOnScreen(ScreenCase):
    def test_history(self):
        (self.folder / "lanetrace").mkdir()
        shutil.copy(KEPT / "history", self.folder / "lanetrace")
        terminal = self.open(GRAMMAR, env={"XDG_STATE_HOME": str(self.folder)})
        terminal.press(":", "Up", "Up", "Up", "Enter")
        terminal.wait_for("State 7")
        self.quit(terminal)
