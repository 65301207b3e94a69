"""What a project has accepted, and the forms that editors and CI read."""
import json
import re
import shutil

from support import LANETRACE, ROOT, SAMPLES
from terminal import ScreenCase

RELEASED = ROOT / "tests/released/demo.baseline"
DEMO = (SAMPLES / "demo.y").read_text()
PREFIX = "%token N\n%left '+'\n%precedence TRY\n%precedence CATCH\n%%\ne: N | e '+' e | TRY e | TRY e CATCH e ;\n"


class Baselines(ScreenCase):
    def setUp(self):
        super().setUp()
        self.write("demo.y", DEMO)

    def check(self, *options, status=0):
        result = self.lanetrace("check", *options, "demo.y", status=status)
        return result.stdout + result.stderr

    def test_the_released_file_is_kept_whole(self):
        shutil.copy(RELEASED, self.folder)
        self.assertIn("0 new", self.check())
        self.check("--update")
        self.assertEqual((self.folder / "demo.baseline").read_text(), RELEASED.read_text())
        self.check("--baseline=none", status=1)

    def test_it_outlasts_other_edits_and_fails_on_what_is_new(self):
        self.check("--baseline=base", "--update")
        edited = DEMO.replace("statement : IF", "statement : '@' {} NAME | IF").replace("%token NAME", "%token X NAME")
        self.write("demo.y", edited)
        self.check("--baseline=base")
        self.write("demo.y", edited.replace("| NUMBER", "| NUMBER | expr '%' expr"))
        said = self.check("--baseline=base", "--brief", status=1)
        self.assertIn("on '%'", said)
        self.assertNotIn("ELSE", said)

    def test_a_conflict_that_starts_to_lose_input_is_new(self):
        self.check("--update")
        self.write("demo.y", DEMO.replace("statement ';'", "statement ';' | program '!' statement ELSE ';'"))
        self.assertIn("conflict 1 makes the parser reject", self.check("--brief", status=1))

    def test_entries_that_no_longer_apply(self):
        shutil.copy(RELEASED, self.folder)
        self.write("demo.y", "%define lr.type ielr\n" + DEMO)
        self.assertEqual(len(re.findall(r"demo.baseline:\d+:1: warning: this entry no longer", self.check())), 2)
        self.check("--update")
        self.assertNotIn("INTO", (self.folder / "demo.baseline").read_text())

    def test_a_bad_file_is_left_alone(self):
        for text, message in (("%%\n", "1:1: error: this release reads"),
                              ("lanetrace baseline 1\n<<<<<<< HEAD\n", "2:1: error: an entry starts")):
            self.write("base", text)
            self.assertIn(message, self.check("--baseline=base", "--update", status=2))
            self.assertEqual((self.folder / "base").read_text(), text)
        self.assertIn("--update makes", self.check("--baseline=absent", status=2))

    def test_one_key_accepts(self):
        terminal = self.open("demo.y")
        terminal.wait_for("rejects this valid input")
        terminal.press("a")
        terminal.wait_for("Accepted in demo.baseline", "ok #2 rejects input", "on INTO after file or")
        self.assertRegex(self.check("--brief", status=1), r"\Ademo.y:15:13: warning: conflict 1[^\n]*\n\Z")
        terminal.press("k")
        terminal.command("accept as in C")
        terminal.wait_for("ok #1 rejects nothing")
        self.quit(terminal)
        self.assertIn("  on ELSE\n  reason as in C\n", (self.folder / "demo.baseline").read_text())
        self.check()

    def test_what_precedence_asks_for_comes_after_the_faults(self):
        self.write("demo.y", PREFIX)
        said = self.check()
        self.assertRegex(said, r"Rejected by precedence.*\n  due to %\w+, line \d:  TRY N '\+' N CATCH N")
        self.assertNotIn("rejects this valid input", said)
        self.check("--deny=losses", status=1)
        star = self.lanetrace("check", next((ROOT / "tests/grammars").rglob("*-trailing-star.y"))).stdout
        self.assertTrue(star.startswith("The parser rejects valid input"))

    def test_the_fixes_in_sarif_are_those_of_fix(self):
        text = (SAMPLES / "labels.y").read_text().replace("/* One", "/* é One")
        self.write("a b.y", text)
        log = json.loads(self.lanetrace("check", "--sarif", "a b.y", status=1).stdout)
        results = log["runs"][0]["results"]
        self.assertEqual([result["ruleId"] for result in results], ["loss", "conflict"])
        change = results[1]["fixes"][0]["artifactChanges"][0]
        self.assertEqual(change["artifactLocation"]["uri"], "a%20b.y")
        starts = [0] + [line.end() for line in re.finditer("\n", text)]
        for edit in reversed(change["replacements"]):
            start, end = (starts[edit["deletedRegion"][side + "Line"] - 1] + edit["deletedRegion"][side + "Column"] - 1
                          for side in ("start", "end"))
            text = text[:start] + edit["insertedContent"]["text"] + text[end:]
        self.lanetrace("fix", "--write", "a b.y")
        self.assertEqual(text, (self.folder / "a b.y").read_text())


class Recipes(ScreenCase):
    def shell(self, script, status=0):
        return self.call("sh", "-ec", script, status=status, env={
            "PATH": f"{LANETRACE.parent}:/usr/bin:/bin", "GIT_AUTHOR_NAME": "a", "GIT_AUTHOR_EMAIL": "a@example.org",
            "GIT_COMMITTER_NAME": "a", "GIT_COMMITTER_EMAIL": "a@example.org"})

    def test_those_of_the_manual(self):
        setup, hook, ci, review = re.findall(r"```sh\n(.*?)```", (ROOT / "doc/ci.md").read_text(), re.DOTALL)
        (self.folder / "src").mkdir()
        (self.folder / "tests").mkdir()
        self.write("src/parser.y", DEMO)
        shutil.copy(SAMPLES / "demo.l", self.folder / "src/parser.l")
        self.write("tests/sum.txt", "print 1 - 2 - 3;")
        self.shell("git init -q -b main .\n" + setup + hook + "git add .; git commit -qm first; git checkout -qb work")
        self.shell(ci + review)
        self.assertTrue(json.loads((self.folder / "lanetrace.sarif").read_text())["runs"])
        self.write("src/parser.y", DEMO.replace("%left '+'", "%right '+'"))
        self.assertIn("tests/sum.txt:1:7", self.shell(review + "exit 0", status=128).stdout)
        self.shell(ci, status=1)
        self.write("src/parser.y", DEMO.replace("%left '+' '-'", ""))
        self.shell("git add .")
        self.write("src/parser.y", DEMO)
        self.assertIn("warning: conflict", self.shell("git commit -m second", status=1).stderr)
