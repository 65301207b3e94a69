"""Why a state is split: the story, focus and folds, strides, what-if, and the picture of lanes."""
import re

from pictures_support import laneheads_grammar, read_svg
from support import GRAMMARS, SAMPLES, Case
from terminal import ScreenCase

G2 = GRAMMARS / "pager-g2.y"
SPREAD = "%left '+'\n%left '!'\n%%\ntop: s | '(' e ')' ;\ns: s '+' s | e ;\ne: 'x' | '!' s ;\n"


class Commands(Case):
    def output(self, grammar, *commands, options=(), status=0):
        result = self.lanetrace(*options, *(word for command in commands for word in ("-c", command)),
                                grammar, status=status)
        return result.stdout + result.stderr

    def told(self, *arguments, **options):
        return " ".join(self.output(*arguments, **options).split())

    def test_the_inputs_of_a_split_parse_as_told(self):
        grammar = self.write("g.y", SPREAD)
        state = re.search(r"(\d+) +split", self.output(grammar, "lanes"))[1]
        story = self.output(grammar, f"split {state}")
        inputs = [re.sub(r"[][•]", "", line) for line in re.findall(r"^Input [12]: (.*)", story, re.M)]
        self.assertEqual([words.split() for words in inputs],
                         ["'!' 'x' '+' 'x'".split(), "'(' '!' 'x' '+' 'x' ')'".split()])
        for words, status in zip(inputs, (0, 1)):
            self.lanetrace("parse", grammar, stdin=words)
            self.lanetrace("parse", "--algorithm", "lalr", grammar, stdin=words, status=status)
        told = " ".join(story.split())
        for part in ("Input 1: ['!' 'x'] • '+' 'x'", "Input 2: '(' '!' ['x' • '+' 'x'] ')'",
                     "ends: '+' is in the outer rule “s: s • '+' s”.",
                     "precedence of %left '!' (line 2), higher than %left '+' (line 1).",
                     "Reducing to e would fail: '+' cannot follow it here, only ')'."):
            self.assertIn(part, told)
        self.assertIn("rejects input 2 at '+' (token 4)", told)

    def test_each_kind_of_state_has_its_story(self):
        self.assertIn("input 1 through copy 16' (state 39) to copy 27' (state 40)",
                      self.told(G2, "split 16"))
        self.assertIn("lane-table the state is split; with lalr it is not",
                      self.told(G2, "split 27", options=["--algorithm", "lalr"]))
        self.assertIn("“k” does not have two actions", self.told(G2, "split 27 k"))
        self.assertIn("no choice of action", self.told(G2, "split 0"))
        grammar = self.write("g.y", "%left '+'\n%%\ne: e '+' e | e '*' e | 'x' ;\n")
        self.assertIn("same tokens, after which two actions are possible on '*'", self.told(grammar, "split 6"))
        self.assertRegex(self.told(grammar, "split 6 '+'"),
                         r"same action for every input .* %left '\+' \(line 1\) means reduce")

    def test_a_reason_names_the_phrase_that_the_token_starts(self):
        grammar = self.write("g.y", "%%\ns: 'p' x tail | 'p' y 'd' | 'q' x 'd' | 'q' y tail ;\n"
                             "x: mark 'e' ;\ny: mark 'e' ;\nmark: %empty ;\ntail: word 'f' ;\nword: 'c' ;\n")
        state = re.search(r"(\d+) +split", self.output(grammar, "lanes"))[1]
        self.assertIn("'p' ['e'] • 'c' 'f' needs: reduce by “x: mark 'e'” (mark is empty) "
                      "why: The phrase in [ ] ends: 'c' (as word) starts the tail after it.",
                      self.told(grammar, f"split {state} 'c'"))

    def test_the_conflict_that_a_split_leaves_is_that_of_its_own_token(self):
        grammar = self.write("g.y", "%%\ns: 'a' x 'c' | 'a' y 'c' | 'a' x 'd' | 'a' y 'd' | 'b' y 'd' ;\n"
                             "s: 'b' x 'f' ;\nx: 'e' ;\ny: 'e' ;\n")
        state = re.search(r"(\d+) +split", self.output(grammar, "lanes"))[1]
        self.assertRegex(self.told(grammar, f"split {state}"),
                         "different actions on 'd'.* Input 1 still meets a conflict")

    def test_the_title_does_not_deny_a_split_that_more_lookahead_makes(self):
        grammar = GRAMMARS / "second-token-depends-on-context.y"
        self.assertIn("Why splitting state 4 cannot help", self.told(grammar, "split 4"))
        self.assertIn("Why one token cannot decide in state 4",
                      self.told(grammar, "split 4", options=["--lookahead", "2"]))

    def test_the_list_points_to_the_growth_of_the_states(self):
        self.assertIn("The key 0 shows how the LR(0) states are found.", self.told(G2, "lanes"))

    def test_what_if_shows_the_harm_and_changes_nothing(self):
        told = self.told(G2, "merge 39 16", "algorithm")
        for part in ("rejects this valid input at “r” (token 5): u s k t • r", "New conflict in state 27 on “r”",
                     "removes 1 more copy", "39 states instead of 41", "ltyacc: 41 states"):
            self.assertIn(part, told)
        self.assertIn("state 27 and copy 27' (state 40)",
                      self.told(G2, "lanes 27", "continue", "continue", "unsplit"))
        for commands, message in [(["merge 16 27"], "different LALR(1)"), (["merge 16 16"], "two different"),
                                  (["unsplit 3"], "not split"), (["lookahead 2", "unsplit 27"], "one token"),
                                  (["lanes 27", "focus z"], "no lane brings z")]:
            self.assertIn(message, self.output(G2, *commands, status=2))

    def test_a_copy_has_one_name_and_commands_take_it(self):
        for command in ("state {}", "split {}", "lanes {}", "unsplit {}", "merge 27 {}", "shrink state {}"):
            self.assertEqual(self.output(G2, command.format("27'")), self.output(G2, command.format(40)))
        for commands in (["state 40"], ["split 27"], ["split 40"], ["unsplit 27"]):
            self.assertEqual(self.told(G2, *commands).count("27' (state 40)"), 1, commands)
        self.assertIn("New copies: 16' (state 39), 27' (state 40)", self.told(G2, "lanes 27", "finish"))
        self.assertIn("27 split X: k t • copy 27'", self.told(G2, "lanes"))
        self.assertEqual(self.lanetrace("shrink", "--state", "27'", G2).stdout,
                         self.lanetrace("shrink", "--state", 40, G2).stdout)
        for name, message in [("27''", "its last copy of state 27 is 27'"), ("3'", "no copy of state 3"),
                              ("999'", "no copy of state 999"), ("27'x", "states are 0 to 40"),
                              ("27''2", "states are 0 to 40"), ("27'0", "states are 0 to 40")]:
            self.assertIn(message, self.output(G2, f"state {name}", status=2))

    def test_past_three_primes_a_name_has_a_number(self):
        grammar = self.write("g.y", "%%\ns: " + " | ".join(f"'{c}' e '{c}'" for c in "abcde") + " ;\ne: 'x' ;\n")
        options = ["--algorithm", "canonical"]
        self.assertIn("Reached by 'd' 'x'", self.told(grammar, "state 7'''", options=options))
        self.assertRegex(self.told(grammar, "state 7'4", options=options), r"7'4 \(state \d+\) .* 'e' 'x'")

    def test_long_names_wrap_whole(self):
        names = [f"declaration_specifier_list_{end}_without_attributes" for end in ("common", "typed")]
        grammar = self.write("g.y", "%%\ns: 'a' {0} 'c' | 'a' {1} 'd' | 'b' {0} 'd' | 'b' {1} 'c' ;\n"
                             "{0}: 'x' ;\n{1}: 'x' ;\n".format(*names))
        story = self.told(grammar, "split 4")
        self.assertNotRegex(story, r"\w…|…\w")
        for name in names:
            self.assertIn(f"needs: reduce by “{name}: 'x'”", story)

    def test_a_copy_shows_what_differs_first(self):
        told = self.told(G2, "state 40")
        self.assertLess(told.index("on {r} 27': reduce X: k t 27: reduce Y: k t"), told.index("Kernel"))
        self.assertRegex(self.told(G2, "lanes 27", "continue"), r"only in 16': \{r b c w\}.*What can follow in both")

    def test_the_picture_gives_each_copy_its_action_and_hides_nothing(self):
        drawn = read_svg(self.lanetrace("export", "--lanes", 27, G2).stdout)
        self.assertEqual((drawn.nodes["s27"][1], drawn.nodes["s27_1"][1]),
                         ("on r: reduce Y: k t", "on r: reduce X: k t"))
        self.assertEqual(drawn.nodes["s16_1"][1:3], ["r can follow X", "then 27': reduce X: k t"])
        grammar = self.write("g.y", laneheads_grammar(200))
        drawn = read_svg(self.lanetrace("export", "--lanes", 202, grammar).stdout)
        folded = {state for name, tip in drawn.tooltips.items() if name.startswith("fold")
                  for state in tip.split()}
        self.assertEqual(len(folded), 198)

    def test_brackets_round_a_phrase_differ_from_the_tokens_in_it(self):
        grammar = self.write("g.y", "%%\ns: 'a' x 'c' | 'a' y 'd' | 'b' x 'd' | 'b' y 'c' ;\n"
                                    "x: '[' ']' ;\ny: '[' ']' ;\n")
        self.assertIn("⟦'[' ']'⟧", self.lanetrace("-c", "split 10", grammar).stdout)

    def test_a_conflict_that_only_slr_has_is_not_denied(self):
        told = self.lanetrace("--algorithm", "slr", "-c", "split 4", SAMPLES / "dragon.y").stdout
        self.assertIn("Any conflict that slr has here comes from its coarser lookaheads", " ".join(told.split()))

    def test_a_tooltip_has_the_whole_context_as_it_is_written(self):
        names = [f'"<t{i}>&amp;\\\\N\\""' for i in range(1200)]
        grammar = self.write("g.y", f"%%\ns: e t ;\ne: 'x' ;\nt: {' | '.join(names)} ;\n")
        drawn = read_svg(self.lanetrace("export", "--state", 1, "--radius", 0, grammar).stdout)
        self.assertRegex(" ".join(drawn.nodes["s1"]), r" on .* \+\d+: reduce e: 'x'$")
        self.assertIn(f"e: 'x' • {{{' '.join(names)}}}", drawn.tooltips["s1"])


class Screen(ScreenCase):
    def test_the_story_gives_way_to_strides_folds_and_the_outline(self):
        terminal = self.open(self.write("g.y", laneheads_grammar(40)))
        terminal.command("lanes 42")
        terminal.wait_for("Why state 42 is split", "rejects input 2", "Step 1 of")
        terminal.press("Space", "Space")
        terminal.wait_for("i: full story", "Lane table of state 42, on a  (key ]: other tokens)")
        terminal.press("f")
        terminal.wait_for("[+] 20 laneheads")
        terminal.click("[+] 20 laneheads")
        terminal.wait_for("[-] 20 laneheads", re.compile(r"^ +3\* ", re.M))
        terminal.press("]")
        terminal.wait_for("on b  (key ]")
        terminal.press("a")
        terminal.wait_without("20 laneheads")
        terminal.press("o", "g")
        terminal.wait_for("Outline:", "Step 1 of")
        terminal.press("Enter", "c", "m")
        terminal.wait_for("What if state 42 and copy 42'", "rejects this valid input")
        terminal.press("Escape")
        terminal.wait_for("split 1 of 1")
        terminal.press("i")
        terminal.wait_for("rejects input 2")
        self.quit(terminal)

    def test_one_key_opens_the_shrunk_grammar_and_esc_returns(self):
        grammar = self.write("g.y", G2.read_text())
        terminal = self.open(grammar)
        terminal.command("lanes 27")
        terminal.wait_for("Why state 27 is split")
        terminal.press("S")
        terminal.wait_for("// Shrunk from g.y. It keeps a split on r.", "Esc real grammar")
        terminal.command("save g.y")
        terminal.wait_for("is the grammar")
        terminal.command("save small.y")
        terminal.wait_for("Wrote small.y")
        terminal.press("3")
        terminal.wait_for("is split", "shrunk.y")
        terminal.press("Escape")
        terminal.wait_for("Esc real grammar")
        terminal.press("Escape")
        terminal.wait_for("Why state 27 is split", "g.y  ltyacc: 41 states")
        self.assertEqual(grammar.read_text(), G2.read_text())
        self.assertEqual((self.folder / "small.y").read_text(),
                         self.lanetrace("shrink", "--state", 27, grammar).stdout)
        terminal.press("1", "S")
        terminal.wait_for("It keeps a conflict on r (only in LALR(1))")
        self.quit(terminal)
