"""The Parse view on a terminal."""
import re

from support import GRAMMARS
from terminal import SIZES, ScreenCase

SUMS = "%token NUM\n%%\ne: e '+' e | '(' e ')' | NUM ;\n"


class ParseView(ScreenCase):
    def test_typed_input(self):
        for size in SIZES:
            with self.subTest(size=size):
                terminal = self.open(self.write("sums.y", SUMS), size=size)
                terminal.press("5")
                terminal.wait_for("Tokens: NUM '+' '(' ')'")
                terminal.press("p")
                terminal.type("(NUM+NUM+NUM))\r")
                terminal.wait_for("Step 1 of 16", "rejected after 1 error", "* e: • '(' e ')'")
                terminal.press("Space", "j", "j", "b")
                terminal.wait_for("Step 3 of", "* e: NUM •", "without reading a token")
                terminal.press("d")
                screen = terminal.wait_for("Step 7 of", "a conflict", "? e: e '+' e •", "• ['+'] NUM")
                self.assertEqual("Stack, from the top" in screen, size == SIZES[1])
                terminal.press("!")
                terminal.wait_for("')' cannot come here. Expected $end or '+'.", "├ '('")
                terminal.press("g", "Space", "Space", "B", "c")
                terminal.wait_for("Step 6 of", "Stopped at breakpoint 1: rule e: NUM")
                terminal.press("Enter")
                terminal.wait_for("[2 States]")
                terminal.press("Escape")
                terminal.wait_for("[5 Parse]", "Step 6 of")
                self.quit(terminal)

    def test_a_divergence_is_shown_first_and_goes_with_the_algorithm(self):
        grammar = GRAMMARS / "merge-spreads-precedence.y"
        self.lanetrace("parse", "--algorithm", "lalr", "--record", "trace", grammar, "LOUD TAP TAP REST", status=1)
        for size in SIZES:
            with self.subTest(size=size):
                terminal = self.open("replay", grammar, "trace", size=size)
                terminal.wait_for("differs at step 3", re.compile("reduce stroke: TAP +│ shift TAP"))
                terminal.command("algorithm lalr")
                terminal.wait_for("Step 3 of", "rejected after 1 error")
                self.quit(terminal)

    def test_an_example_plays_in_both_readings_and_shows_the_effect_of_an_edit(self):
        for size in SIZES:
            with self.subTest(size=size):
                terminal = self.open(self.write("sums.y", SUMS), size=size)
                terminal.wait_for("ambiguous")
                terminal.press("p")
                first = terminal.wait_for("reading 1 of 2", "NUM '+' NUM • ['+'] NUM")
                terminal.press("o")
                second = terminal.wait_for("reading 2 of 2", "NUM '+' NUM • ['+'] NUM")
                self.assertEqual(sorted("This reading needs" in screen for screen in (first, second)), [False, True])
                self.write("sums.y", "%left '+'\n" + SUMS)
                terminal.wait_for("the example's tokens: accepted", "%left")
                self.quit(terminal)

    def test_a_folded_node_leads_to_the_step_that_made_it(self):
        self.write("tokens", "( " * 3000 + "NUM" + " )" * 3000)
        terminal = self.open(self.write("sums.y", SUMS))
        terminal.command("tokens tokens")
        terminal.wait_for("Step 1 of 9004")
        terminal.command("goto 3000")
        terminal.wait_for("more on the stack")
        terminal.command("goto 9003")
        terminal.wait_for("Step 9003 of")
        terminal.click("[+]")
        terminal.wait_for(re.compile(r"Step 89\d\d of"), "Shift ')'")
        self.quit(terminal)
