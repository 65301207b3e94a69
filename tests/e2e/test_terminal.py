"""Terminals of all kinds, and giving them back as they were."""
import os
import random
import re
import shlex
import shutil
import signal
import unittest

from support import LANETRACE, SAMPLES, SANITIZED
from terminal import ScreenCase
from test_screen import exponential

DEMO = SAMPLES / "demo.y"
COLOUR = re.compile(r"\x1b\[(\d+;)*(3[0-8]|4[0-8])[;m]")


class Restoring(ScreenCase):
    def open_watched(self, *arguments, before=""):
        """The shell notes the terminal's modes before and after, and lanetrace's process id."""
        inner = f'echo $$ >pid; {before} exec "$@"'
        outer = 'stty -g >before; sh -c "$0" sh "$@"; status=$?; stty -g >after; exit $status'
        terminal = self.start("sh", "-c", outer, inner, LANETRACE, *arguments)
        terminal.wait_for("q quit")
        self.assertEqual(self.modes(terminal), "1 1 0")
        return terminal

    def modes(self, terminal):
        return terminal.tmux("display", "-p", "#{alternate_on} #{mouse_any_flag} #{cursor_flag}").strip()

    def assert_restored(self, terminal, status):
        self.assertEqual(terminal.exit_status(), status)
        self.assertEqual(self.modes(terminal), "0 0 1")
        self.assertEqual((self.folder / "after").read_text(), (self.folder / "before").read_text())

    def test_on_quitting(self):
        terminal = self.open_watched(DEMO)
        terminal.press("q")
        self.assert_restored(terminal, 0)

    def test_on_signals(self):
        for number in signal.SIGTERM, signal.SIGINT, signal.SIGHUP, signal.SIGABRT:
            with self.subTest(signal=number):
                terminal = self.open_watched(DEMO, before="ulimit -c 0;")
                os.kill(int((self.folder / "pid").read_text()), number)
                self.assert_restored(terminal, 128 + number)

    @unittest.skipIf(SANITIZED, "the sanitizers cannot run under a memory cap")
    def test_on_running_out_of_memory(self):
        grammar = self.write("huge.y", exponential(40))
        terminal = self.open_watched("--state-limit=2000000000", grammar, before="ulimit -v 200000;")
        terminal.command("algorithm canonical")
        self.assert_restored(terminal, 2)
        self.assertIn("lanetrace: error: out of memory", terminal.screen())

    def test_on_ctrl_z(self):
        terminal = self.start("sh", "-i", env={"PS1": "ready> ", "ENV": ""})
        terminal.wait_for("ready>")
        terminal.type(shlex.join([str(LANETRACE), str(DEMO)]) + "\r")
        terminal.wait_for("q quit")
        terminal.press("2", "C-z")
        terminal.wait_for("Stopped")
        self.assertEqual(self.modes(terminal), "0 0 1")
        terminal.type("fg\r")
        terminal.wait_for("[2 States]")
        self.assertEqual(self.modes(terminal), "1 1 0")
        terminal.press("6")
        terminal.wait_for("[6 Grammar]")
        terminal.press("q")
        terminal.wait_without("[6 Grammar]")
        terminal.type("exit\r")
        self.assertEqual(terminal.exit_status(), 0)


class Kinds(ScreenCase):
    def test_no_terminal(self):
        error = self.lanetrace(DEMO, status=2).stderr
        self.assertRegex(error, "needs a terminal.*lanetrace check.*-c")

    def test_terminals_that_cannot_draw(self):
        for name in "dumb", "no-such-terminal":
            terminal = self.start("env", f"TERM={name}", LANETRACE, DEMO)
            self.assertEqual(terminal.exit_status(), 2)
            self.assertIn(f"terminal of type '{name}'", terminal.screen())

    def test_grammar_from_standard_input(self):
        terminal = self.start("sh", "-c", 'cat "$1" | "$0" -', LANETRACE, DEMO)
        terminal.wait_for("2 causes")
        terminal.press("e")
        terminal.wait_for("no file to change")
        self.quit(terminal)

    def test_resizing(self):
        terminal = self.open(DEMO)
        terminal.press("2")
        terminal.resize(200, 50)
        terminal.wait_until(lambda screen: "Closure:" in screen and "q quit" in screen.splitlines()[49])
        terminal.resize(30, 8)
        terminal.wait_for("Window too small")
        terminal.resize(40, 12)
        terminal.wait_for("[2 States]", "q quit")
        self.quit(terminal)

    def test_no_color(self):
        for value, coloured in ("", True), ("1", False):
            terminal = self.open(DEMO, env={"NO_COLOR": value})
            self.assertEqual(bool(COLOUR.search(terminal.screen(colours=True))), coloured)
            self.quit(terminal)

    def test_the_background_is_the_terminals_own(self):
        terminal = self.open(DEMO)
        terminal.wait_for("ambiguous")
        self.assertNotRegex(terminal.screen(colours=True), r"\x1b\[(4[0-8]|30|37|97)[;m]")
        self.quit(terminal)

    def test_ascii_outside_utf8(self):
        terminal = self.open(DEMO, env={"LC_ALL": "C"})
        for key, part in ("1", "Conflict 2"), ("2", "NAME ."), ("3", "is split"), ("6", "FOLLOW"):
            terminal.press(key)
            screen = terminal.wait_for(part)
            self.assertTrue(screen.isascii(), screen)
            self.assertEqual(screen.count("?"), 1, screen)
        self.quit(terminal)

    def test_wide_characters_keep_the_columns(self):
        terminal = self.open(self.write("wide.y", '%token A "漢字"\n%%\ns: A A ;\n'))
        terminal.press("2")
        lines = terminal.wait_for("[2 States]", '1  "漢字"').splitlines()[2:6]
        self.assertEqual({line.replace("漢字", "four").index("│") for line in lines}, {20})
        self.quit(terminal)

    def test_function_keys_of_the_linux_console_type_nothing(self):
        terminal = self.open(DEMO)
        terminal.type(":sym" + "".join(f"\x1b[[{letter}" for letter in "BCDE") + "bol")
        terminal.wait_for(":symbol")

    def test_escape_sequences_stay_text(self):
        grammar = self.write("a\x1b[2J.y", '%token A "\x1b[2J%s%n"\n%%\ns: A ; // \x1b]0;x\x07\n')
        terminal = self.open(grammar)
        terminal.press("6")
        terminal.wait_for(r"\x1b[2J%s%n", r"\x1b]0;x", r"a\x1b[2J.y")
        self.quit(terminal)


class RandomUse(ScreenCase):
    """LANETRACE_SEED and LANETRACE_KEYS give other and longer runs."""

    KEYS = [*"jjjkkhllgG1234567?nNzu[]  bcfprsawxyoPAdtiHJKLBCE!#=0+-", "\r", "\r", "\t", "\t", "\x1b[Z",
            "\x1b[A", "\x1b[B", "\x1b[C", "\x1b[D", "\x1b[5~", "\x1b[6~", "\x7f", "\x03", "\x0c",
            "\x1b[99~", "\x1b ", "é", "\x12"]
    COMMANDS = ["state {n}", "why {n} {t}", "lanes {n}", "step {n}", "back {n}", "continue",
                "first {t} {t}", "follow {t}", "explain {k}", "explain {n} {t}", "fix {k}", "yes",
                "undo", "algorithm {a}", "lookahead {k}", "units merge", "units keep", "rule {n}",
                "parse {t} {t} {t}", "reload", "changes", "precedence", "symbol {t}", "f\t\t"]
    TOKENS = "NAME NUMBER IF THEN ELSE LOAD INTO FROM PRINT ';' '+' expr nonsense".split()
    ALGORITHMS = "lr0 slr lalr canonical pgm lane-pgm lane-table honalee".split()

    def gesture(self, chance):
        kind = chance.random()
        if kind < 0.06:
            line = re.sub(r"\{(\w)\}", lambda blank: str(chance.choice(
                {"n": range(45), "k": range(1, 4), "t": self.TOKENS, "a": self.ALGORITHMS}[blank[1]])),
                chance.choice(self.COMMANDS))
            return f"\x03:{line}\r"
        if kind < 0.07:
            return f"\x03/{chance.choice(self.TOKENS)}\r"
        if kind < 0.15:
            place = f"{chance.randrange(1, 100)};{chance.randrange(1, 30)}"
            return f"\x1b[<{chance.choice([0, 0, 64, 65])};{place}M"
        return chance.choice(self.KEYS)

    def test_random_keys_and_resizes(self):
        chance = random.Random(int(os.environ.get("LANETRACE_SEED", 1)))
        terminal = self.open(shutil.copy(DEMO, self.folder))
        for batch in range(int(os.environ.get("LANETRACE_KEYS", 3000)) // 50):
            if batch % 5 == 0:
                terminal.resize(chance.randrange(1, 45), chance.randrange(1, 14))
            terminal.resize(chance.choice([40, 41, 80, 119, 120, 150, 200]), chance.randrange(12, 60))
            terminal.wait_until(lambda screen: "[" in screen.splitlines()[0], "the tabs")
            terminal.type("".join(self.gesture(chance) for _ in range(50)))
            terminal.type(f"\x03\x03:batch{batch}")
            terminal.wait_for(f":batch{batch}")
            terminal.type("\x03")
        self.quit(terminal)
