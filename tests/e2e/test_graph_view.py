"""The Graph view, in tmux."""
import os
import re

from pictures_support import keyword_grammar, read_svg
from support import GRAMMARS
from terminal import SIZES, ScreenCase

G2 = GRAMMARS / "pager-g2.y"


def cursor_on(name):
    return re.compile(f"[▐╔] ?{re.escape(name)}[*+!]*[▌ ]")


class GraphView(ScreenCase):
    def each_size(self, grammar):
        for size in SIZES:
            terminal = self.open(grammar, size=size)
            yield terminal
            self.quit(terminal)

    def test_walking_along_edges(self):
        for terminal in self.each_size(G2):
            terminal.command("graph 16")
            terminal.wait_for("State 16, radius 1", cursor_on("16"), "─k─▶", "─t─▶", "X: k • t")
            terminal.press("l")
            terminal.wait_for(cursor_on("27"), "─ State 27 ─")
            terminal.press("Right")
            terminal.wait_for("State 27, radius 1", "─U─▶")
            terminal.press("Escape")
            terminal.wait_for("State 16, radius 1", cursor_on("16"))
            terminal.press("h")
            terminal.wait_for(cursor_on("7"))
            terminal.press("Enter")
            terminal.wait_for("State 7, radius 1")
            terminal.press("r")
            terminal.wait_for("State 7, radius 2")
            terminal.press("Enter")
            terminal.wait_for("[2 States]")

    def test_a_copy_appears_when_its_state_splits(self):
        for terminal in self.each_size(G2):
            terminal.command("lanes 27")
            terminal.wait_for("Step 1 of")
            terminal.press("4")
            terminal.wait_for("Lanes of state 27", cursor_on("27"), "conflict")
            terminal.press("c")
            terminal.wait_for(cursor_on("16'"), "[4 Graph]")
            terminal.press("b")
            terminal.wait_without("16'")
            terminal.press("Space")
            terminal.wait_for(cursor_on("16'"))
            terminal.press("f")
            terminal.wait_for("Phase 2 is done", re.compile(r"[\[┌] ?27'"))
            terminal.press("x")
            terminal.wait_for(":export pager-g2-lanes-27.svg")
            terminal.press("Enter")
            terminal.wait_for("Wrote pager-g2-lanes-27.svg")
            self.assertIn("s27_1", read_svg((self.folder / "pager-g2-lanes-27.svg").read_text()).nodes)
            terminal.press("t")
            terminal.wait_for("State 27, radius 1")

    def test_leafing_through_a_crowd_reaches_every_neighbour(self):
        for terminal in self.each_size(self.write("g.y", keyword_grammar(60))):
            terminal.press("4")
            terminal.wait_for("more)")
            terminal.press("l", *["j"] * 30)
            seen, screen = set(), terminal.wait_for("more successors")
            while not (page := set(re.findall(r"─(K\d+)─", screen))) <= seen:
                seen |= page
                terminal.press("Enter")
                screen = terminal.wait_until(lambda new: "more successors" in new and
                                             not page & set(re.findall(r"─(K\d+)─", new)))
            self.assertEqual(len(seen), 60)

    def test_zooming_and_panning(self):
        terminal = self.open(G2)
        terminal.command("lanes 27")
        terminal.wait_for("Step 1 of")
        terminal.press("4", "f")
        terminal.wait_for("Phase 2 is done", "[2*]", "[34]")
        terminal.press("+", "+")
        screen = terminal.wait_for(cursor_on("27"), "◀", "{a}")
        self.assertNotIn("G: z", screen)
        terminal.press(*["H"] * 30, *["K"] * 12)
        terminal.wait_for("2* lanehead")
        terminal.press("0")
        terminal.wait_for("[2*]", "[34]")
        terminal.resize(*SIZES[1])
        terminal.wait_for("2* lanehead", "27' copy of 27")
        self.quit(terminal)

    def test_clicks_and_searches_move_the_cursor(self):
        terminal = self.open(self.write("g.y", keyword_grammar(8)))
        terminal.press("4")
        terminal.click("3]")
        terminal.wait_for(cursor_on("3"))
        terminal.type("/[5\r")
        terminal.press("Enter")
        terminal.wait_for("State 5, radius 1")
        self.quit(terminal)

    def test_ascii_outside_utf8(self):
        terminal = self.open(G2, env={"LC_ALL": "C"})
        terminal.command("graph 16")
        screen = terminal.wait_for("-k->", "X: k . t")
        self.assertTrue(screen.isascii(), screen)
        self.assertNotIn("?", screen.replace("? help", ""))
        self.quit(terminal)

    def test_the_lanes_stay_in_sight_through_a_rebuild(self):
        grammar = self.write("g.y", G2.read_text())
        terminal = self.open(grammar)
        terminal.command("graph 27")
        terminal.wait_for("State 27, radius 1")
        terminal.press("t")
        terminal.wait_for("Lanes of state 27", "Step 1 of")
        terminal.command("algorithm lalr")
        terminal.wait_for("Lanes of state 27", "! conflict", "lalr")
        self.quit(terminal)

    def test_a_slow_export_can_be_cancelled(self):
        fonts = self.folder / "fonts.conf"
        os.mkfifo(fonts)  # the layout waits for ever to read it
        terminal = self.open(self.write("g.y", keyword_grammar(2)), env={"FONTCONFIG_FILE": str(fonts)})
        terminal.command("export machine big.png")
        terminal.wait_for("Exporting")
        terminal.press("C-c")
        terminal.wait_for("big.png was not written")
        self.assertEqual(list(self.folder.glob("*png*")), [])
        self.quit(terminal)
