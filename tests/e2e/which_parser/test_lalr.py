"""A yacc grammar that does not name its algorithm may be built by Bison, as LALR(1), or by ltyacc."""
import json

from support import Case
from terminal import ScreenCase

FEWER = "%%\ns: 'a' x 'c' | 'a' y 'd' ;\nx: 'e' ;\ny: 'e' ;\n"
LR1_ONLY = FEWER.replace(" ;", " | 'b' x 'd' | 'b' y 'c' ;", 1)
LOST = ["'a'", "'e'", "'d'"]


class Commands(Case):
    def test_check_leads_with_what_bison_loses_and_the_line_that_mends_it(self):
        grammar = self.write("g.y", LR1_ONLY)
        report = self.lanetrace("check", grammar, status=1).stdout
        self.assertRegex(report, r"^Bison's parser.*\n +due to conflict 1: .*\n.*%define lr.type ielr\n")
        self.assertNotRegex(report, "No input is rejected|rejects? nothing")
        both = json.loads(self.lanetrace("check", "--json", grammar, status=1).stdout)
        lalr = json.loads(self.lanetrace("check", "--json", "--algorithm=lalr", grammar, status=1).stdout)
        self.assertEqual((both["losses"], both["lalr_losses"], both["as_expected"]), ([], lalr["losses"], False))

    def test_an_expected_conflict_can_still_be_denied(self):
        grammar = self.write("g.y", "%expect-rr 2\n" + LR1_ONLY)
        self.lanetrace("check", grammar)
        self.lanetrace("check", "--deny", "losses", grammar, status=1)

    def test_each_way_to_name_the_parser(self):
        grammar = self.write("g.y", LR1_ONLY)
        for options in (["--algorithm=lane-table"], ["-Dlr.type=ielr"], ["-D", "lr.type=canonical-lr"],
                        ["--lookahead=2"]):
            self.assertNotIn("lalr_losses", self.lanetrace("check", "--json", *options, grammar).stdout)
        self.assertIn("The LALR(1) parser has", self.lanetrace("check", "-Dlr.type=lalr", grammar, status=1).stdout)
        self.assertIn("lr.type cannot be", self.lanetrace("check", "-Dlr.type=slr", grammar, status=2).stderr)

    def test_lac_can_come_from_the_command_line(self):
        grammar = self.write("g.y", "%%\ns: x 'b' | 'c' x 'd' ;\nx: 'a' | 'a' 'a' ;\n")
        for options, reduces in ([], True), (["-Dparse.lac=full"], False):
            steps = self.lanetrace("parse", "--steps", *options, grammar, "a", "d", status=1).stdout
            self.assertEqual("reduce x" in steps, reduces)

    def test_parse_says_where_bison_differs(self):
        grammar = self.write("g.y", LR1_ONLY)
        self.assertIn("LALR(1), rejects this at token 3", self.lanetrace("parse", grammar, *"aed").stdout)
        self.assertNotIn("LALR", self.lanetrace("parse", grammar, *"aec").stdout)
        self.assertNotIn("LALR", self.lanetrace("parse", "-Dlr.type=ielr", grammar, *"aed").stdout)

    def test_diff_reports_on_both(self):
        old, new = self.write("old.y", FEWER), self.write("new.y", LR1_ONLY)
        self.assertRegex(self.lanetrace("diff", old, new, status=1).stdout, r"(?s)As Bison.*Lost.*As ltyacc.*Gained")
        report = json.loads(self.lanetrace("diff", "--json", old, new, status=1).stdout)
        self.assertEqual((report["lost"], report["bison"]["lost"], report["ltyacc"]["lost"]), ([LOST], [LOST], []))
        mended = self.write("mended.y", "%define lr.type ielr\n" + LR1_ONLY)
        report = json.loads(self.lanetrace("diff", "--json", new, mended, status=1).stdout)
        self.assertEqual((report["bison"]["same"], report["ltyacc"]["same"]), (False, True))
        self.assertNotIn("As Bison", self.lanetrace("diff", new, new).stdout)


class Screen(ScreenCase):
    def test_a_save_that_costs_bison_a_sentence_and_the_step_that_loses_it(self):
        grammar = self.write("g.y", FEWER)
        terminal = self.open(grammar)
        terminal.wait_for("no conflicts")
        grammar.write_text(LR1_ONLY)
        terminal.wait_for("Bison: Now rejects 'a' 'e' 'd'", "Valid input that Bison's parser rejects")
        terminal.press("w")
        terminal.wait_for("by Bison's parser", "This step is why the input is rejected")
        terminal.command("parse a e d")
        terminal.wait_for("accepted", "rejects this at token 3")
        self.quit(terminal)
