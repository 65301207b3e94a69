"""Fixes in the file's own syntax, and reloading."""
from formats import peers, writing
from formats.opening import FormatCase
from support import SANITIZED
from terminal import ScreenCase

MENHIR = "%token N PLUS TIMES EOF\n%start <unit> s\n"


class Spelling(FormatCase):
    def fixes(self, name, text, *options):
        return self.check(self.write(name, text), "--fixes", *options, status=1)["fixes"]

    def test_operator_tables(self):
        for name, text, expected in (
                ("g.y", "s ::= e.\ne ::= e PLUS e.\ne ::= e TIMES e.\ne ::= PLUS e. { f(); }\ne ::= N.\n",
                 "%left PLUS.\n%left TIMES.\n%nonassoc UNARY.\n"
                 "s ::= e.\ne ::= e PLUS e.\ne ::= e TIMES e.\ne ::= PLUS e. [UNARY] { f(); }\ne ::= N.\n"),
                ("g.y", "class P\nrule\n  e: e '+' e | e '*' e | '+' e { 1 } | N\nend\n",
                 "class P\n  preclow\n    left '+'\n    left '*'\n    nonassoc UNARY\n  prechigh\n"
                 "rule\n  e: e '+' e | e '*' e | '+' e =UNARY { 1 } | N\nend\n"),
                ("g.y", "class P\n  prechigh\n    left '<' # loose\n  preclow\nrule\n  e: e '+' e | e '*' e | e '<' e | N\nend\n",
                 "class P\n  prechigh\n    left '*'\n    left '+'\n    left '<' # loose\n  preclow\n"
                 "rule\n  e: e '+' e | e '*' e | e '<' e | N\nend\n"),
                ("g.ly", "Prose\n\n> %token n { N } '+' { P }\n> %expect 1\n> %%\n> e : e '+' e { 1 } | n { 2 }\n",
                 "Prose\n\n> %token n { N } '+' { P }\n> %expect 0\n> %left '+'\n> %%\n> e : e '+' e { 1 } | n { 2 }\n"),
                ("g.md", "It's here:\n```\n%%\ne: e '+' e | 'n' ;\n```\n", "It's here:\n```\n%left '+'\n%%\ne: e '+' e | 'n' ;\n```\n"),
                ("g.txt", "e: e '+' e | N ;\n", "%left '+'\ne: e '+' e | N ;\n")):
            with self.subTest(text):
                self.assertIn(expected, [fix["text"] for fix in self.check(self.write(name, text), "--fixes")["fixes"]])

    def test_menhir_inlines_by_itself(self):
        table = MENHIR + "%left PLUS\n%left TIMES\n%%\ns: e EOF {}\ne: e op e {} | N {}\n"
        for text, old, new in ((table + "op: PLUS {} | TIMES {}\n", "op:", "%inline op:"),
                               (table + "let op := PLUS | TIMES\n", ":=", "=="),
                               (MENHIR + "%%\ns: PLUS? N EOF {} | N N EOF {}\n", "PLUS?", "ioption(PLUS)")):
            with self.subTest(new):
                self.assertEqual(self.fixes("g.mly", text)[0]["text"], text.replace(old, new))
                report = peers.menhir(self, self.write("new.mly", text.replace(old, new).replace("s:", "top:").replace("> s", "> top")))
                self.assertEqual(report.conflicts, (0, 0))

    def test_what_would_change_actions_is_advice(self):
        text = "s ::= opt N X. { f(); }\ns ::= N Y.\nopt ::= .\nopt ::= Z.\n"
        self.assertIsNone(self.fixes("g.y", text)[0]["text"])
        report = self.said("check", "--fixes", "g.y", status=1)
        self.assertRegex(report, r"s ::= N X\. \{ \.\.\. \} .*s ::= Z N X\.")
        self.assertNotIn("ltyacc", report)

    def test_lr1_is_written_only_for_lrama(self):
        text = "%token X Y N\n%%\ns: X a X | X b Y | Y a Y | Y b X ;\na: N ;\nb: N ;\n"
        self.assertIn("%define lr.type ielr", self.fixes("g.y", text, "--syntax=lrama")[0]["text"])
        self.assertIn("goyacc builds only LALR(1)", self.said("check", "--fixes", "--syntax=goyacc", "g.y", status=1))

    def test_a_rule_is_not_dropped_with_another_configuration(self):
        text = "s ::= a.\na ::= X Y.\na ::= X\n%ifdef MORE\nZ\n%endif\nY.\n"
        for fix in self.fixes("g.y", text):
            self.assertIn("%ifdef MORE", fix["text"] or text)


class HeldAgainstTheTools(FormatCase):
    def test_each_tool_takes_the_edited_file_and_counts_fewer_conflicts(self):
        for syntax in ("lemon", "menhir", "happy"):
            tried = 0
            for seed in range(6 if SANITIZED else 16):
                path = self.write("g" + writing.ENDINGS[syntax], writing.write(syntax, seed))
                before = getattr(peers, syntax)(self, path)
                texts = [fix["text"] for fix in self.check(path, "--fixes", "--algorithm=lalr")["fixes"] if fix["text"]]
                for text in texts[:2] if before else []:
                    with self.subTest(syntax, text=text):
                        after = getattr(peers, syntax)(self, self.write("new" + writing.ENDINGS[syntax], text))
                        self.assertLess(sum(after.conflicts), sum(before.conflicts))
                        tried += 1
            self.assertGreater(tried, 0, syntax)


class Reloading(ScreenCase):
    def test_the_options_hold_when_the_file_changes(self):
        text = "s ::= e.\ne ::= N|M.\n%ifdef SUMS\ne ::= e PLUS e.\n%endif\n"
        self.write("g.y", text)
        terminal = self.open("-DSUMS", "g.y")
        terminal.wait_for("shift PLUS or reduce", "read as a grammar for Lemon")
        self.write("g.y", "%left PLUS.\n" + text)
        terminal.wait_for("lalr, 7 states, no conflicts", "1 conflict removed")
        self.quit(terminal)
