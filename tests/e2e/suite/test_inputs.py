"""The user's own files: `test`, `diff --inputs`, and the debugger."""
import json
import os
import shutil

from support import SAMPLES
from terminal import ScreenCase


class Project(ScreenCase):
    def setUp(self):
        super().setUp()
        for name in "demo.y", "demo.l":
            shutil.copy(SAMPLES / name, self.folder)
        self.grammar = (SAMPLES / "demo.y").read_text()
        (self.folder / "in/deep").mkdir(parents=True)
        self.write("in/sum.txt", "print 1;\nprint a - b - 2;")
        self.write("in/deep/else.txt", "if a then if b then print 1 else print 2 + 3;")


class Testing(Project):
    def test_coverage_and_choices(self):
        result = json.loads(self.lanetrace("test", "--json", "--lcov=out.info", "demo.y", "in").stdout)
        self.assertEqual(result["files"], [{"path": "in/deep/else.txt", "accepted": True},
                                           {"path": "in/sum.txt", "accepted": True}])
        self.assertEqual(result["rules"], [2, 2, 3, 1, 1, 0, 0, 0, 0, 4, 0, 0, 1, 2, 0, 0, 0, 4, 5])
        self.assertEqual([[c["inputs"] for c in result[key]] for key in ("conflicts", "precedence")], [[1, 0], [1, 0]])
        self.assertRegex((self.folder / "out.info").read_text(), r"(?s)SF:demo.y\n.*\nDA:17,0\n.*DA:28,2\n.*LH:9\n")
        self.assertRegex(self.lanetrace("test", "demo.y", "in").stdout,
                         r"Your accepted inputs leave 9 of the 18 rules untested:\n  .*LOAD")

    def test_failures_do_not_stop_the_rest(self):
        self.write("in/bad.txt", "print (1;")
        self.write("in/bison.txt", "save a into b;")
        self.write("in/.hidden", "?")
        os.symlink("absent", self.folder / "in/broken")
        os.symlink(".", self.folder / "in/loop")
        os.mkfifo(self.folder / "in/pipe")
        result = self.lanetrace("test", "-q", "demo.y", "in", "--invalid", "in/sum.txt", status=1)
        self.assertEqual(result.stdout, "2 of 4 inputs accepted, 0 of 1 invalid one rejected, 1 not read.\n")
        for part in ("in/bad.txt:1:9: error: unexpected ';'", "only Bison's LALR(1) parser rejects",
                     "the rules allow this input", "in/broken: error: cannot open", "this invalid input is accepted"):
            self.assertIn(part, result.stderr)

    def test_patterns_tokens_and_traces(self):
        self.write("in/list.tokens", "LOAD NAME INTO NAME ;")
        self.lanetrace("parse", "demo.y", "--record=in/run.trace", "print (a);")
        self.assertIn("4 of 4", self.lanetrace("test", "demo.y", "in").stdout)
        self.assertIn("2 of 2", self.lanetrace("test", "demo.y", "in/*.txt").stdout)
        self.assertIn("no file matches", self.lanetrace("test", "demo.y", "in/*.c", status=1).stderr)

    def test_lcov_overwrites_no_input(self):
        self.assertIn("would overwrite", self.lanetrace("test", "--lcov=in/sum.txt", "demo.y", "in", status=2).stderr)


class Editing(Project):
    def diff(self, old, new, *options, status=1):
        self.write("old.y", self.grammar)
        self.write("demo.y", self.grammar.replace(old, new))
        return self.lanetrace("diff", "--inputs=in", *options, "old.y", "demo.y", status=status).stdout

    def test_each_kind_of_change_has_its_place(self):
        self.assertIn("  in/sum.txt:2:7\n    old  [a - b] - 2\n    new  a - [b - 2]\n",
                      self.diff("%left '+'", "%right '+'"))
        self.assertIn("now rejects 1:\n  in/sum.txt:2:13: unexpected '-'", self.diff("%left '+'", "%nonassoc '+'"))
        self.write("in/minus.txt", "print -1;")
        changes = json.loads(self.diff("| NUMBER", "| NUMBER | '-' NUMBER", "--json"))["inputs"]
        self.assertEqual(changes, [{"path": "in/minus.txt", "change": "gained", "line": 1, "column": 7}])

    def test_deny_chooses_what_fails(self):
        gain = "| NUMBER", "| NUMBER | '-' NUMBER"
        self.assertIn("Your 2 inputs parse as before", self.diff(*gain, "--deny=lost,regrouped", status=0))
        self.diff(*gain, "--deny=gained")
        self.diff(*gain, "--deny=lost,", status=2)

    def test_a_fix_is_tried_on_the_inputs(self):
        self.write("demo.y", self.grammar.replace("%left '+' '-'", ""))
        self.write("demo.lanetrace", "lanetrace settings 1\ninputs in\n")
        for words in ["check", "--fixes"], ["-c", "fix 1"]:
            said = self.lanetrace(*words, "demo.y", status=int(words[0] == "check")).stdout
            self.assertIn("It changes the tree of 1, such as in/sum.txt", said)

    def test_the_screen(self):
        self.write("demo.lanetrace", "lanetrace settings 1\ninputs in\n")
        terminal = self.open("demo.y")
        terminal.wait_for("None of your inputs")
        terminal.press("k")
        terminal.wait_for("1 of your inputs ran into this")
        terminal.press("Enter")
        terminal.wait_for("in else.txt", "Shift ELSE")
        terminal.command("source 28")
        terminal.wait_for("28     1            | expr '-' expr", "29  none")
        terminal.press("Enter")
        terminal.wait_for("in sum.txt", "Reduce by expr: expr '-' expr")
        self.write("demo.y", self.grammar.replace("%left '+'", "%nonassoc '+'"))
        terminal.wait_for("It now rejects 1 of your inputs, at in/sum.txt:2:13")
        self.quit(terminal)
