"""`lanetrace export` and the `export` command."""
import json
import os
import re
import select
import subprocess
import time
from pathlib import Path

from pictures_support import (dot_edges, keyword_grammar, laneheads_grammar, operator_grammar,
                              read_svg, transitions)
from support import GRAMMARS, LANETRACE, Case

G2 = GRAMMARS / "pager-g2.y"
ELSE = "%token IF ELSE X\n%%\ns: IF s | IF s ELSE s | X;\n"


class ExportCase(Case):
    def machine(self, *arguments):
        return json.loads(self.lanetrace("export", "--format", "json", *arguments).stdout)

    def picture(self, *arguments):
        return read_svg(self.lanetrace("export", *arguments).stdout)

    def exported(self, grammar, *commands):
        self.lanetrace(*(word for command in commands for word in ("-c", command)), grammar)
        return read_svg((self.folder / "out.svg").read_text())


class Json(ExportCase):
    def test_holds_the_winning_actions(self):
        machine = self.machine("--algorithm", "lalr", self.write("else.y", ELSE))
        self.assertEqual((machine["format"], machine["algorithm"]), (1, "lalr"))
        self.assertEqual(machine["rules"][0], {"lhs": "$accept", "rhs": ["s", "$end"]})
        self.assertEqual(machine["states"][4], {
            "kernel": [[1, 2], [2, 2]], "origin": 4, "shift": {"ELSE": 6}, "goto": {},
            "reduce": {"$end": 1}, "error": [], "conflicts": ["ELSE"]})

    def test_a_forbidden_token_is_an_error_and_no_conflict(self):
        grammar = "%nonassoc '<'\n%%\ne: e '<' e | e '<' f | 'x';\nf: e;\n"
        states = [s for s in self.machine(self.write("g.y", grammar))["states"] if s["error"]]
        self.assertTrue(states)
        for state in states:
            self.assertEqual(state["error"], ["'<'"])
            self.assertNotIn("'<'", [*state["shift"], *state["reduce"], *state["conflicts"]])

    def test_a_long_stream_equals_the_file(self):
        grammar = self.write("g.y", operator_grammar(120))
        self.lanetrace("export", "-o", "out.json", grammar)
        self.assertEqual(self.lanetrace("export", "--format", "json", grammar).stdout,
                         (self.folder / "out.json").read_text())


class Machines(ExportCase):
    def test_dot_has_the_transitions_of_the_tables(self):
        for grammar in [*sorted(GRAMMARS.glob("*.y")), self.write("g.y", operator_grammar(30))]:
            with self.subTest(grammar.name):
                dot = self.lanetrace("export", "--format", "dot", grammar).stdout
                self.assertEqual(dot_edges(dot), transitions(self.machine(grammar)))

    def test_conflicts_and_copies_are_marked_in_words(self):
        merged = self.picture("--algorithm", "lalr", G2).nodes
        self.assertEqual([lines[0] for lines in merged.values() if "conflict" in lines[0]],
                         ["27 · conflict on r"])
        self.assertIn("X: k t •", merged["s27"])
        self.assertIn("{r a b c w}", merged["s27"])
        split = self.picture(G2).nodes
        self.assertEqual(sorted(lines[0] for lines in split.values() if "co" in lines[0]),
                         ["16' (state 39) · copy of 16", "27' (state 40) · copy of 27"])

    def test_a_dense_machine_keeps_every_state_and_counts_the_other_transitions(self):
        grammar = self.write("g.y", operator_grammar(30))
        machine, drawn = self.machine(grammar), self.picture(grammar)
        self.assertEqual(len(drawn.nodes), len(machine["states"]))
        self.assertEqual(len(drawn.edges), len(drawn.nodes) - 1)
        listed = sum(line.count("→") + sum(map(int, re.findall(r"(\d+) more$", line)))
                     for lines in drawn.nodes.values() for line in lines if "→" in line)
        self.assertEqual(listed + len(drawn.edges), len(transitions(machine)))

    def test_a_neighbourhood_holds_the_states_within_its_radius(self):
        edges = transitions(self.machine(G2))
        for centre, radius in [(0, 1), (27, 0), (39, 1), (39, 2), (34, 3)]:
            before = after = {centre}
            for _ in range(radius):
                before = before | {a for a, b in edges if b in before}
                after = after | {b for a, b in edges if a in after}
            near = before | after
            drawn = self.picture("--state", centre, "--radius", radius, G2)
            copy = {27: {40}, 39: {16}}.get(centre, set())
            self.assertEqual(set(drawn.nodes), {f"s{state}" for state in near | copy})
            self.assertEqual(drawn.edges, {(f"s{a}", f"s{b}"): symbol
                                           for (a, b), symbol in edges.items() if {a, b} <= near})

    def test_a_crowd_of_neighbours_is_counted(self):
        grammar = self.write("g.y", keyword_grammar(300))
        after_x = next(b for (a, b), symbol in transitions(self.machine(grammar)).items()
                       if symbol == "x")
        for state, summary, total in [(0, "after0", 302), (after_x, f"before{after_x}", 300)]:
            nodes = self.picture("--state", state, grammar).nodes
            self.assertLess(len(nodes), 20)
            self.assertEqual(nodes[summary][0], f"{total - (len(nodes) - 2)} more")
            full = self.lanetrace("export", "--format", "dot", "--full", "--state", state, grammar)
            self.assertEqual(len(dot_edges(full.stdout)), total)


class Lanes(ExportCase):
    def test_show_the_laneheads_and_the_copies(self):
        drawn = self.picture("--lanes", 27, G2)
        self.assertEqual(sorted(lines[0] for lines in drawn.nodes.values()), [
            "10", "16", "16' (state 39) · copy of 16", "2 · lanehead", "27 · input 2",
            "27' (state 40) · copy of 27, input 1", "3 · lanehead", "34", "4 · lanehead, input 1",
            "7 · lanehead, input 2"])
        self.assertEqual(drawn.edges["s16_1", "s27_1"], "t")

    def test_a_crowd_of_laneheads_leaves_one_lane_into_each_copy(self):
        grammar = self.write("g.y", laneheads_grammar(200))
        copy = self.machine(grammar)["states"][-1]
        drawn = self.picture("--lanes", copy["origin"], grammar)
        self.assertEqual(sorted(re.sub(r"^\d+('.*)? · | of \d+", "", lines[0])
                                for lines in drawn.nodes.values()),
                         sorted(["99 more laneheads", "99 more laneheads", "lanehead, input 1",
                                 "lanehead, input 2", "copy, input 2", "input 1"]))
        self.assertIn("Shows 4 of the lanes' 202 states (200 laneheads, 1 copy).", drawn.caption)


class Commands(ExportCase):
    def test_export_follows_the_view(self):
        for commands, title in [([], "All 41 states"), (["state 16"], "State 16, radius 1"),
                                (["lanes 27"], "Lanes of state 27 (pager"),
                                (["lanes 27", "step 3"], "Lanes of state 27 (step 4 of"),
                                (["explain 1"], "State 27 on r: only in LALR(1)")]:
            caption = self.exported(G2, *commands, "export out.svg").caption
            self.assertIn(title, caption[0])

    def test_the_two_derivations_of_an_ambiguity(self):
        drawn = self.exported(self.write("g.y", ELSE), "explain 1", "export conflict out.svg")
        self.assertEqual(drawn.caption.count("IF IF s • ELSE s"), 2)
        shapes = sorted([drawn.nodes[b][0] for a, b in drawn.edges if a == name]
                        for name in drawn.nodes if name.startswith("phrase"))
        self.assertEqual(shapes, sorted([["IF", "s"], ["IF", "s", "•", "ELSE", "s"],
                                         ["IF", "s", "ELSE", "s"], ["IF", "s", "•"]]))

    def test_a_parse_tree_and_its_path(self):
        grammar, run = self.write("g.y", ELSE), ["parse IF IF IF X", "step 1000"]
        tree = self.exported(grammar, *run, "export out.svg")
        self.assertEqual(sorted(lines[0] for lines in tree.nodes.values()),
                         ["IF"] * 3 + ["X"] + ["s"] * 4)
        path = self.exported(grammar, *run, "export path out.svg")
        self.assertEqual(sorted(path.edges.values()), ["$end", "IF", "IF ×2", "X", "s", "s ×3"])

    def test_a_huge_tree_is_folded(self):
        grammar = self.write("g.y", "%token X\n%%\nlist: list X | X;\n")
        self.lanetrace("parse", "--quiet", "--tree", "out.svg", grammar, stdin="X " * 50000)
        tree = read_svg((self.folder / "out.svg").read_text())
        self.assertLess(len(tree.nodes), 400)
        self.assertIn("Not drawn: what lies under 1 folded node.", tree.caption)

    def test_missing_subjects_are_explained(self):
        for command, message in [("export lanes a.svg", "no lanes are open"),
                                 ("export tree a.svg", "nothing is parsed"),
                                 ("export state a.json", "only the whole machine"),
                                 ("export state", "usage: export state FILE"),
                                 ("export a.jpg", "cannot tell the format")]:
            self.assertIn(message, self.lanetrace("-c", command, G2, status=2).stderr)
        self.assertEqual(list(self.folder.glob("a.*")), [])


class HostileText(ExportCase):
    ALIASES = [r'"\""', r'"\\"', r'"\\N \\G \\n \\l"', '"<b>x</b>"', '">>];a->b["', '"&amp; &#65; &"',
               '"]]>"', '"*/ %s %n ??/"', '"<!-- -->"', '"é 日本語"', '"{|}"']

    def test_aliases_stay_text(self):
        tokens = [f"T{i}" for i in range(len(self.ALIASES))]
        grammar = self.write("<&\\N\">.y", "".join(
            f"%token {token} {alias}\n" for token, alias in zip(tokens, self.ALIASES))
            + f"%%\ns: {' | '.join(tokens)};\n")
        names = set(self.machine(grammar)["states"][0]["shift"])
        self.assertEqual(names, set(self.ALIASES))
        drawn = self.picture(grammar)
        self.assertEqual(set(drawn.edges.values()), names | {"s", "$end"})
        self.assertLessEqual({f"s: {name} •" for name in names},
                             {line for lines in drawn.nodes.values() for line in lines})
        self.assertIn(grammar.name, drawn.caption[0])

    def test_control_characters_and_stray_bytes_leave_valid_files(self):
        grammar = self.write("g.y", b'%token A "\x1b[2J\x01" B "caf\xe9" C "\xef\xbf\xbf" D "'
                             + b"w" * 3900 + b'"\n%%\ns: A B C D;\n')
        self.assertEqual(self.machine(grammar)["rules"][1]["rhs"][1], '"café"')
        for options in ([], ["--full"]):
            labels = self.picture(*options, grammar).edges.values()
            self.assertIn('"café"', labels)
            self.assertNotIn("\x1b", "".join(labels))


class Files(ExportCase):
    def test_the_ending_chooses_the_format(self):
        for name, start in [("a b.svg", b"<?xml"), ("a.PNG", b"\x89PNG"), ("a.pdf", b"%PDF"),
                            ("a.dot", b"digraph"), ("a.json", b"{")]:
            self.lanetrace("export", "--state" if "json" not in name else "--lookahead", 1,
                           "-o", name, G2)
            self.assertTrue((self.folder / name).read_bytes().startswith(start), name)

    def test_wrong_calls_leave_the_old_file(self):
        old = self.write("out.svg", "old")
        for options, message in [(["--state", 41], "0 to 40"),
                                 (["--lanes", "27''"], "no state 27''"),
                                 (["--lanes", 1, "--state", 1], "not both"),
                                 (["--radius", 2], "needs --state"),
                                 (["--lanes", 0], "has no lanes"),
                                 (["--format", "gif"], "unknown format 'gif'"),
                                 (["--format", "json", "--state", 1], "whole machine"),
                                 (["-o", "missing/out.svg"], "cannot write missing/out.svg")]:
            result = self.lanetrace("export", "-o", old, *options, G2, status=2)
            self.assertIn(message, result.stderr)
            self.assertEqual(old.read_text(), "old")

    def test_too_large_a_picture_gets_advice(self):
        dense = self.write("dense.y", operator_grammar(60))
        for arguments, message in [([self.write("g.y", keyword_grammar(1100))], "states is too large"),
                                   (["--full", dense], "transitions is too large"),
                                   (["--full", "--time-limit", 1, dense], "layout in 1 s")]:
            result = self.lanetrace("export", "-o", "out.svg", *arguments, status=2)
            self.assertIn(message, result.stderr)
            self.assertIn("--state N or --lanes N", result.stderr)
            self.assertFalse((self.folder / "out.svg").exists())

    def test_the_layout_ends_with_its_parent(self):
        command = [LANETRACE, "export", "--full", "--time-limit", "600",
                   self.write("g.y", operator_grammar(60))]
        with subprocess.Popen(command, env=self.environment) as parent:
            children = Path(f"/proc/{parent.pid}/task/{parent.pid}/children")
            while not children.read_text():
                self.assertIsNone(parent.poll())
                time.sleep(0.01)
            child = os.pidfd_open(int(children.read_text()))
            self.addCleanup(os.close, child)
            parent.kill()
        self.assertTrue(select.select([child], [], [], 180)[0], "the layout is still running")
