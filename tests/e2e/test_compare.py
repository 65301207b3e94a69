"""lanetrace compare and the Compare view."""
import json
import re
from xml.etree import ElementTree

from support import GRAMMARS, SAMPLES, Case
from terminal import SIZES, ScreenCase

G2 = GRAMMARS / "pager-g2.y"


class Compare(Case):
    def report(self, *arguments):
        report = json.loads(self.lanetrace("compare", "--json", *arguments).stdout)
        return report, {row["algorithm"]: row for row in report["algorithms"]}

    def test_rows_hold_the_machines_that_export_builds(self):
        report, rows = self.report(G2)
        self.assertEqual((report["format"], report["class"], len(rows)), (1, "LR(1)", 8))
        for name, row in rows.items():
            export = self.lanetrace("export", "--format", "json", "--algorithm", name, G2)
            self.assertEqual(row["states"], len(json.loads(export.stdout)["states"]))
            self.assertEqual(row["acts_as_canonical"], name not in ("lr0", "slr", "lalr"))
        self.assertEqual(rows["lalr"]["reduce_reduce"], 1)
        self.assertEqual(rows["lalr"]["difference"]["token"], "r")
        self.assertGreater(rows["canonical"]["table_bytes"], rows["lane-table"]["table_bytes"])

    def test_canonical_has_as_many_states_as_in_bison(self):
        for grammar in sorted(GRAMMARS.glob("[mp]*.y")):
            with self.subTest(grammar=grammar.name):
                self.call("bison", "-Wnone", "-Flr.type=canonical-lr", "--xml=report.xml", grammar)
                states = ElementTree.parse(self.folder / "report.xml").findall(".//state")
                _, rows = self.report("--algorithm", "canonical", grammar)
                self.assertEqual({name: row["states"] for name, row in rows.items()},
                                 {"canonical": len(states)})

    def test_only_splitting_for_precedence_acts_as_canonical(self):
        report, rows = self.report(GRAMMARS / "merge-spreads-precedence.y")
        self.assertTrue(report["needs_precedence"])
        self.assertEqual([name for name, row in rows.items() if row["acts_as_canonical"]],
                         ["lane-table", "canonical"])

    def test_an_algorithm_over_the_limit_leaves_the_others(self):
        _, rows = self.report("--state-limit", 50, G2)
        self.assertIn("--state-limit", rows["canonical"]["error"])
        self.assertEqual(rows["honalee"]["states"], 41)
        text = self.lanetrace("compare", "--state-limit", 50, G2).stdout
        self.assertRegex(text, r"canonical +over the limit")
        self.assertRegex(text, r"lane-table +41 +0 +0 +\d+ +[\d.]+ ms +yes")
        self.assertIn("The grammar is LR(1)", text)
        report, rows = self.report("--state-limit", 5, G2)
        self.assertEqual(report["class"], "undecided")
        self.assertTrue(all("error" in row for row in rows.values()))

    def test_lookahead_and_elimination_apply_to_every_row(self):
        grammar = GRAMMARS / "entries-without-terminator.y"
        self.assertGreater(self.report(grammar)[1]["pgm"]["shift_reduce"], 0)
        row = self.report("--lookahead", 2, "--eliminate-units", grammar)[1]["pgm"]
        self.assertEqual((row["shift_reduce"], row["acts_as_canonical"]), (0, True))

    def test_a_row_with_conflicts_never_says_a_bare_yes(self):
        text = self.lanetrace("compare", SAMPLES / "dragon.y").stdout
        self.assertRegex(text, r"lr0 .* ms  only by default\nslr .* ms  only by default\nlalr .* ms  yes\n")
        self.assertTrue(self.report(SAMPLES / "dragon.y")[1]["slr"]["acts_as_canonical"])
        text = self.lanetrace("compare", self.write("sums.y", "%%\nE: E '+' E | 'x' ;\n")).stdout
        self.assertEqual(re.findall(r" ms  (.*)", text), ["same conflicts"] * 8)

    def test_an_invalid_grammar_is_an_error(self):
        result = self.lanetrace("compare", self.write("bad.y", "%%\nS: T ;\n"), status=2)
        self.assertEqual(result.stdout, "")
        self.assertIn("bad.y:2:", result.stderr)

    def test_the_command_shows_how_contexts_differ(self):
        text = self.lanetrace("--algorithm", "lalr", "-c", "compare lane-table 27", G2).stdout
        self.assertIn("The items of state 27 in lane-table: 2 states", text)
        self.assertIn("Y: k t •  lacks {r}", text)
        self.assertIn("on r: reduce Y: k t  instead of reduce X: k t", text)
        self.assertIn("lane-table", self.lanetrace("-c", "compare lalala", G2, status=2).stderr)


class CompareView(ScreenCase):
    def test_jump_to_a_state_of_another_machine(self):
        for size in SIZES:
            with self.subTest(size=size):
                terminal = self.open("--algorithm", "lalr", G2, size=size)
                terminal.command("state 27")
                terminal.wait_for("State 27")
                terminal.press("=")
                terminal.wait_for(re.compile(r"canonical +82 +0 +0"), "The grammar is LR(1)",
                                  "The items of state 27 in lane-table: 2 states", "lacks {r}")
                terminal.press("Up")
                terminal.wait_for("in lalr: 1 state", "the same lookaheads", "on r, the parser")
                terminal.press("Down", "Tab")
                terminal.wait_for("in lane-table: 2 states")
                terminal.press(*["Down"] * 6, "Enter")
                terminal.wait_for("State 27' (state 40)", "[2 States]", "41 states")
                terminal.press("=")
                terminal.wait_for("* lane-table", "The items of state 40")
                self.quit(terminal)

    def test_a_new_limit_or_grammar_is_compared_afresh(self):
        grammar = self.write("g.y", G2.read_text())
        terminal = self.open("--state-limit", 50, grammar)
        terminal.command("compare canonical")
        terminal.wait_for(re.compile(r"canonical +over the limit"), "There is no such machine")
        terminal.command("limit 100")
        terminal.wait_for(re.compile(r"canonical +82"))
        self.write("g.y", "%%\nS: 'a' ;\n")
        terminal.wait_for(re.compile(r"canonical +4 "), "Now rejects")
        terminal.press("k")
        terminal.wait_for("The grammar is LR(0)")
        self.quit(terminal)

    def test_canonical_holds_up_no_other_and_can_be_cancelled(self):
        # Every subset of the optional suffixes is a context of its own.
        count = 26
        rules = "".join(f"S: o{i} S P{i} ; P{i}: %empty | c{i} ;\n" for i in range(count))
        tokens = " ".join(f"o{i} c{i}" for i in range(count))
        grammar = self.write("huge.y", f"%token x {tokens}\n%%\n{rules}S: x ;\n")
        terminal = self.open("--state-limit", 20_000_000, grammar)
        terminal.press("7")
        terminal.wait_for(re.compile(r"honalee +\d+"), re.compile(r"canonical +working"))
        terminal.press("C-c")
        terminal.wait_for(re.compile(r"canonical +cancelled"))
        self.quit(terminal)
