"""The views, and getting about in them."""
import re

from support import GRAMMARS, SAMPLES
from terminal import BUSY, SIZES, ScreenCase

DEMO = SAMPLES / "demo.y"
G2 = GRAMMARS / "pager-g2.y"


def keywords(count):
    names = [f"KEYWORD{i}" for i in range(count)]
    return f"%token {' '.join(names)}\n%%\ns: word word ;\nword: " + "\n | ".join(names) + " ;\n"


class Views(ScreenCase):
    def at_each_size(self, grammar, check):
        for size in SIZES:
            with self.subTest(size=size):
                terminal = self.open(grammar, size=size)
                check(terminal)
                self.quit(terminal)

    def test_conflicts(self):
        def check(terminal):
            terminal.wait_for("[1 Conflicts]", "2 causes", "ambiguous", "only in LALR(1)",
                          "Bison's parser rejects", "lr.type ielr")
            terminal.press("k")
            terminal.wait_for("Conflict 1", "demo.y:15")
            terminal.press("j")
            terminal.wait_for("Conflict 2", "table: NAME", "demo.y:25")
            terminal.press("2")
            terminal.wait_for("[2 States]", "file: NAME •", "table: NAME •")
        self.at_each_size(DEMO, check)

    def test_an_example_plays_in_the_parse_view(self):
        terminal = self.open(DEMO)
        terminal.wait_for("ambiguous", "Conflict 2")
        terminal.press("k")
        terminal.press("p")
        terminal.wait_for("[5 Parse]", "ELSE")
        self.quit(terminal)

    def test_states(self):
        def check(terminal):
            terminal.command("state 27")
            terminal.wait_for("State 27", re.compile(r"U: U k t • +\{k\}"), "s → 6")
            terminal.press("]", "]")
            terminal.wait_for("State 27' (state 40)")
            terminal.press("w")
            terminal.type("k\r")
            terminal.wait_for("Why k is in a context of state 40", "U: U • k t")
        self.at_each_size(G2, check)

    def test_lanes(self):
        def check(terminal):
            terminal.command("lanes 27")
            terminal.wait_for("[3 Lanes]", "Step 1 of", "Phase 1")
            terminal.press(".", ".", ".", ",")
            terminal.wait_for("Step 3 of")
            terminal.press("c")
            terminal.wait_for("Phase 2", "16'", "cannot share state 16")
            terminal.press("f")
            terminal.wait_for(re.compile(r"Step (\d+) of \1 "))
            terminal.press("s")
            terminal.wait_for("that need the next token", re.compile("27 +split"))
            terminal.press("Enter")
            terminal.wait_for("Step 1 of")
        self.at_each_size(G2, check)

    def test_the_keys_for_choosing_are_those_of_the_fixes(self):
        terminal = self.open(SAMPLES / "demo.y")
        terminal.wait_for("rejects nothing", "Conflict 2")
        terminal.press("k")
        terminal.press("f")
        terminal.wait_for("Fixes for conflict 1", "2. Split statement", "1-2 choose")
        self.quit(terminal)

    def test_grammar(self):
        def check(terminal):
            terminal.press("6")
            terminal.wait_for("Nonterminal program", "yes, it can be empty")
            terminal.type("/file      :\r")
            terminal.wait_for("Nonterminal file", re.compile(r"FIRST +\{NAME\}"),
                              re.compile(r"FOLLOW +\{ELSE INTO FROM ';'\}"))
        self.at_each_size(DEMO, check)

    def test_help(self):
        def check(terminal):
            terminal.press("?")
            terminal.wait_for("Help", ":explain", ":losses")
            terminal.type("/Moving\r")
            terminal.wait_for("Moving around")
            terminal.type("/lanehead\r")
            terminal.wait_for("A state where lanes start")
            terminal.press("q")
            terminal.wait_for("2 causes")
        self.at_each_size(DEMO, check)


class GettingAbout(ScreenCase):
    def test_links_are_followed_and_esc_returns(self):
        terminal = self.open(G2)
        terminal.command("state 27")
        terminal.press("Tab", "j", "Enter")
        terminal.wait_for("State 16")
        terminal.press("l", "Enter")
        terminal.wait_for("[6 Grammar]", "Nonterminal U")
        terminal.press("Escape")
        terminal.wait_for("[2 States]", "State 16")
        terminal.press("Escape")
        terminal.wait_for("State 27", "▸ Comes from")
        self.quit(terminal)

    def test_esc_returns_to_a_page(self):
        terminal = self.open(G2)
        terminal.command("first W")
        terminal.press("Enter")
        terminal.wait_for("Nonterminal W")
        terminal.press("Escape")
        terminal.wait_for("FIRST of W", "{s}")
        self.quit(terminal)

    def test_search_in_a_list(self):
        terminal = self.open(self.write("many.y", keywords(300)))
        terminal.type("2/keyword25\r")
        terminal.wait_for("word: KEYWORD25 •")
        terminal.press("n", "n", "N")
        terminal.wait_for("word: KEYWORD250 •")
        terminal.type("/Keyword\r")
        terminal.wait_for("nothing here matches 'Keyword'")
        self.quit(terminal)

    def test_mouse(self):
        terminal = self.open(G2)
        terminal.click("2 States")
        terminal.click("14  V")
        terminal.wait_for("State 14")
        terminal.mouse(65, 3, 5)
        terminal.wait_for("State 17")
        terminal.click("→ 28", offset=2)
        terminal.wait_for("State 28")
        terminal.click("G:")
        terminal.wait_for("Nonterminal G")
        self.quit(terminal)

    def test_long_sets_wrap_and_long_lines_scroll(self):
        terminal = self.open(self.write("many.y", keywords(40)))
        terminal.command("state 1")
        terminal.wait_for("and 29 more}")
        terminal.press("a")
        terminal.wait_for("KEYWORD39}")
        terminal.press("6", "z", "g", *["l"] * 39)
        terminal.wait_for(re.compile(r"▸….*KEYWORD38"))
        self.quit(terminal)

    def test_prompt_completes_commands_symbols_and_files(self):
        terminal = self.open(DEMO)
        terminal.type(":f\t")
        terminal.wait_for("finish", "first", "fix", "follow")
        terminal.type("oll\tsta\t")
        terminal.wait_for(":follow statement")
        terminal.type("\r")
        terminal.wait_for("can be followed by {ELSE ';'}")
        self.write("recorded.trace", "")
        terminal.type(":replay rec\t")
        terminal.wait_for(":replay recorded.trace")
        terminal.press("C-c")
        self.quit(terminal)

    def test_history_outlives_the_program(self):
        terminal = self.open(DEMO)
        terminal.command("state 7")
        self.quit(terminal)
        history = self.folder / ".local/state/lanetrace/history"
        self.assertEqual(history.read_text(), "lanetrace history 1\nstate 7\nquit\n")
        terminal = self.open(DEMO)
        terminal.press(":", "Up", "Up", "Enter")
        terminal.wait_for("State 7")
        self.quit(terminal)

    def test_history_of_another_version_is_left_alone(self):
        (self.folder / "lanetrace").mkdir()
        history = self.write("lanetrace/history", "lanetrace history 2\nstate 7\n")
        self.quit(self.open(DEMO, env={"XDG_STATE_HOME": str(self.folder)}))
        self.assertEqual(history.read_text(), "lanetrace history 2\nstate 7\n")


def exponential(levels):
    """Canonical LR(1) needs a state for every subset of the letters."""
    letters = range(levels)
    return ("%token z " + " ".join(f"a{i} b{i}" for i in letters) + "\n%%\ns: n0 ;\n"
            + "".join(f"n{i}: a{i} n{i + 1} o{i} | b{i} n{i + 1} ;\no{i}: %empty | a{i} ;\n"
                      for i in letters) + f"n{levels}: z ;\n")


class LongWork(ScreenCase):
    def test_algorithm_changes_the_machine(self):
        terminal = self.open(G2)
        terminal.command("algorithm lalr")
        terminal.wait_for("lalr, 39 states, 1 reduce/reduce", "1 conflict added")
        self.quit(terminal)

    def test_keys_answer_during_a_build_that_can_be_cancelled(self):
        grammar = self.write("huge.y", exponential(40))
        terminal = self.open("--algorithm=canonical", "--state-limit=2000000000", grammar)
        terminal.wait_for(re.compile(r"Building the machine: \d"), BUSY)
        terminal.press("2", "j")
        terminal.wait_for("State 1", BUSY)
        terminal.press("C-c")
        terminal.wait_for("Cancelled")
        terminal.command("limit 1000")
        terminal.command("algorithm canonical")
        terminal.wait_for("Error", "1000")
        terminal.press("j")
        terminal.wait_for("huge.y  lane-table")
        self.quit(terminal)
