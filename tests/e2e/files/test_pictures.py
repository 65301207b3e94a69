"""What a single picture says by itself, and that it fits a page."""
import re

from files.test_export import ELSE, G2, ExportCase
from pictures_support import (fits_a_page, frames_of, keyword_grammar, laneheads_grammar, read_svg, size_of,
                              unwrapped)
from support import GRAMMARS, SAMPLES

SHADE = "#f0f0f0"
# After `x` the two copies have 42 items, and differ only in the last two.
CROWDED = ("%token A B a b x y z " + " ".join(f"T{i}" for i in range(40)) + "\n%%\n"
           "s: A many z | B many z | A e a | A f b | B e b | B f a;\n"
           "many: " + " | ".join(f"x y T{i}" for i in range(40)) + ";\ne: x y;\nf: x y;\n")
# In `'(' • e ')'` the token '+' follows the whole rule, but it cannot follow the e inside.
NESTED = "%left '+'\n%left '!'\n%%\ns: s '+' s | e | '(' e ')';\ne: 'x' | '!' s;\n"


def closure_of(machine, state):
    rules, items = machine["rules"], [tuple(item) for item in machine["states"][state]["kernel"]]
    for rule, dot in items:
        items += [(number, 0) for number, other in enumerate(rules)
                  if [other["lhs"]] == rules[rule]["rhs"][dot:dot + 1] and (number, 0) not in items]
    return {" ".join([rules[rule]["lhs"] + ":", *rules[rule]["rhs"][:dot], "•", *rules[rule]["rhs"][dot:]])
            for rule, dot in items}


def long_lane_grammar(length):
    steps = " ".join(f"M{i}" for i in range(length))
    return (f"%token A B a b {steps}\n%%\ns: A e a | A f b | B e b | B f a;\ne: {steps};\nf: {steps};\n")


class Lanes(ExportCase):
    def split_state(self, grammar):
        return self.machine(grammar)["states"][-1]["origin"]

    def test_they_carry_the_two_inputs_and_a_key(self):
        drawn = self.picture("--lanes", 12, SAMPLES / "demo.y")
        for words in "load [a] • into b;", "save [a] • into b;", "tokens that can follow it", "where a path starts":
            self.assertIn(words, unwrapped(drawn.caption))
        for node, keyword in ("s4", "load"), ("s5", "save"):
            number = re.search(rf"(\d):? +{keyword} \[a", unwrapped(drawn.caption))[1]
            self.assertIn(f"input {number}", drawn.nodes[node][0])

    def test_the_lanes_of_a_crowd_are_those_of_the_inputs(self):
        grammar = self.write("g.y", laneheads_grammar(60))
        drawn = self.picture("--lanes", self.split_state(grammar), grammar)
        inputs = dict(re.findall(r"(\d):? +(K\d+) \[x\] •", unwrapped(drawn.caption)))
        heads = {lines[0][-1]: re.search(r"K\d+", unwrapped(lines))[0]
                 for lines in drawn.nodes.values() if "lanehead," in lines[0]}
        self.assertEqual((heads, len(heads)), (inputs, 2))

    def test_two_copies_show_the_item_in_which_they_differ(self):
        grammar = self.write("g.y", CROWDED)
        states = self.machine(grammar)["states"]
        copy = next(n for n, state in enumerate(states) if state["origin"] != n and not state["reduce"])
        origin = states[copy]["origin"]
        for options, names in [(["--lanes", copy], (f"s{origin}", f"s{origin}_1")),
                               (["--state", origin], (f"s{origin}", f"s{copy}")),
                               (["--algorithm", "canonical", "--lanes", origin], (f"s{origin}", f"s{origin}_1"))]:
            nodes = self.picture(*options, grammar).nodes
            contexts = [re.search(r"e: x • y \{(\w) ?\}", unwrapped(nodes[name])) for name in names]
            self.assertTrue(all(contexts), (options, nodes))
            self.assertEqual({context[1] for context in contexts}, {"a", "b"})

    def test_a_token_that_cannot_follow_is_in_no_context_below(self):
        denials = 0
        for grammar in [self.write("g.y", NESTED), *GRAMMARS.glob("split-*.y"), *GRAMMARS.glob("merge-*.y"), G2]:
            for copy in [n for n, state in enumerate(self.machine(grammar)["states"]) if state["origin"] != n]:
                for lines in self.picture("--full", "--lanes", copy, grammar).nodes.values():
                    denial = re.match(r"(\S+) cannot follow", lines[1])
                    denials += bool(denial)
                    for context in re.findall(r"\{(.*?)\}", unwrapped(lines)) if denial else []:
                        self.assertNotIn(denial[1], context.split(), (grammar.name, lines))
        self.assertGreater(denials, 5)

    def test_a_long_lane_passes_its_middle_in_one_edge(self):
        grammar = self.write("g.y", long_lane_grammar(12))
        svg = self.lanetrace("export", "--lanes", self.split_state(grammar), grammar).stdout
        drawn = read_svg(svg)
        self.assertEqual(sorted(label for (start, _), label in drawn.edges.items() if start.startswith("s")),
                         ["M0"] * 2 + [" ".join(f"M{i}" for i in range(1, 12))] * 2)
        self.assertTrue(fits_a_page(svg))


class States(ExportCase):
    def test_a_split_state_stands_beside_its_copy(self):
        states = self.machine(G2)["states"]
        for centre in 27, 40:
            drawn = self.picture("--state", centre, G2)
            self.assertIn("LALR(1) state 27 is split into 27 and 27' (state 40).", drawn.caption)
            for state in 27, 40:
                lhs = self.machine(G2)["rules"][states[state]["reduce"]["r"]]["lhs"]
                self.assertEqual(drawn.nodes[f"s{state}"][1], f"on r: reduce {lhs}: k t")
        self.assertEqual(self.picture("--state", 16, G2).nodes["s39"][1], "later, in 27', on r: reduce X: k t")
        self.assertNotIn("split", unwrapped(self.picture("--algorithm", "lalr", "--state", 27, G2).caption))

    def test_closure_items_come_on_request_and_are_shaded(self):
        machine = self.machine(G2)
        svg = self.lanetrace("export", "--closure", G2).stdout
        nodes, frames = read_svg(svg).nodes, frames_of(svg)
        for number, state in enumerate(machine["states"]):
            closure = closure_of(machine, number)
            self.assertEqual({line for line in nodes[f"s{number}"] if "•" in line}, closure)
            self.assertEqual(SHADE in frames[f"s{number}"][1], len(closure) > len(state["kernel"]))
        self.assertNotIn("G: • x W a", self.picture(G2).nodes["s0"])
        self.assertIn("G: • x W a", self.exported(G2, "state 0", "export --closure out.svg").nodes["s0"])

    def test_the_items_of_lr0_have_no_lookaheads(self):
        drawn = self.picture("--algorithm", "lr0", self.write("g.y", ELSE))
        self.assertNotIn("{", str([*drawn.nodes.values(), drawn.caption, *drawn.tooltips.values()]))
        self.assertEqual(drawn.nodes["s2"], ["2", "s: X •", "reduce s: X"])
        self.assertEqual(drawn.nodes["s4"][-1], "reduce s: IF s, but not on ELSE")


class Fitting(ExportCase):
    def test_long_names_are_wrapped_and_keep_both_ends(self):
        names = ["_".join(["declaration_specifier_list"] * 4 + [end]) for end in ("with_type", "without_type")]
        huge = "start_" + "m" * 500 + "_end"
        grammar = self.write("g.y", f"%token {huge}\n%%\ns: {' | '.join(names)} | {huge};\n"
                             + "".join(f"{name}: '{i}';\n" for i, name in enumerate(names)))
        svg = self.lanetrace("export", "--state", 0, grammar).stdout
        drawn = read_svg(svg)
        self.assertLessEqual(set(names), set(drawn.edges.values()))
        for name in names:
            self.assertIn(f"s: {name} •", str([unwrapped(lines) for lines in drawn.nodes.values()]))
        self.assertRegex(str(drawn.edges), r"'start_m+…m+_end'")
        self.assertLess(max(len(line) for lines in drawn.nodes.values() for line in lines), 60)
        self.assertTrue(fits_a_page(svg))

    def test_a_picture_fits_a_page_unless_it_is_full(self):
        grammar = self.write("g.y", keyword_grammar(10))
        for arguments in [grammar], ["--state", 0, self.write("k.y", keyword_grammar(300))], ["--lanes", 27, G2]:
            self.assertTrue(fits_a_page(self.lanetrace("export", *arguments).stdout), arguments)
        self.assertFalse(fits_a_page(self.lanetrace("export", "--full", "--lanes", 27, G2).stdout))

    def test_a_long_path_keeps_what_a_page_holds(self):
        names = [f"K{i}" for i in range(70)]
        grammar = self.write("g.y", f"%token {' '.join(names)}\n%%\nall: all s | s;\ns: {' | '.join(names)};\n")
        self.lanetrace("parse", "--path", "out.svg", grammar, *names)
        svg = (self.folder / "out.svg").read_text()
        self.assertEqual(len(read_svg(svg).nodes), 20)
        self.assertTrue(fits_a_page(svg))

    def test_what_no_page_holds_keeps_its_size(self):
        svg = self.lanetrace("export", self.write("g.y", keyword_grammar(200))).stdout
        self.assertGreater(max(size_of(svg)), 5000)
