"""The screen answers: while a trace loads, on any terminal's keys, and after it was stopped."""
import os
import signal

from support import GRAMMARS, LANETRACE
from terminal import ScreenCase

G2 = GRAMMARS / "pager-g2.y"


class Answering(ScreenCase):
    def test_keys_work_while_a_trace_is_still_being_read(self):
        self.lanetrace("parse", "--record", "whole", G2, *"u s k t r".split())
        os.mkfifo(self.folder / "slow")
        terminal = self.open(G2)
        terminal.command("replay slow")
        terminal.wait_for("Loading the trace")
        terminal.press("2")
        terminal.wait_for("[2 States]", "Loading the trace")
        (self.folder / "slow").write_bytes((self.folder / "whole").read_bytes())
        terminal.wait_for("[5 Parse]", "takes the same steps")
        self.quit(terminal)

    def test_keys_are_taken_from_terminfo(self):
        self.write("odd.ti", "odd|odd keys,\n\tkcud1=\\E~d, kend=\\E~e, khome=^A^B, use=screen,\n")
        self.call("tic", "-o", "terminfo", "odd.ti")
        terminal = self.start("env", "TERM=odd", f"TERMINFO={self.folder}/terminfo", LANETRACE, G2)
        terminal.wait_for("? help")
        terminal.command("state 0")
        for keys, state in ("\x1b~d", 1), ("\x1b[B", 2), ("\x1b~e", "27' (state 40)"), ("\x01\x02", 0):
            terminal.type(keys)
            terminal.wait_for(f" State {state} ")
        self.quit(terminal)

    def test_the_prompt_has_home_end_and_delete(self):
        terminal = self.open(G2)
        terminal.type(":xtate 2")
        terminal.press("Home", "DC", "s", "End", "7")
        terminal.wait_for(":state 27")
        terminal.press("Enter")
        terminal.wait_for("State 27")
        self.quit(terminal)

    def test_the_prompt_has_vi_mode(self):
        self.write(".inputrc", "set editing-mode vi\n")
        terminal = self.open(G2)
        terminal.type(":wrong 27\x1b0cwstate\x1b")
        terminal.wait_for(":state 27")
        terminal.press("Enter")
        terminal.wait_for("State 27")
        terminal.type(":x\x1b")
        terminal.wait_for(":x")
        terminal.press("Escape")
        terminal.wait_for("q quit")
        self.quit(terminal)

    def in_a_shell(self):
        terminal = self.start("env", "PS1=shell$ ", "bash", "--norc", "-i")
        terminal.wait_for("shell$")
        terminal.type(f"sh -c 'echo $$ >pid; exec {LANETRACE} {G2}'\r")
        terminal.wait_for("q quit")
        return terminal

    def test_ctrl_z_suspends_from_the_prompt_and_keeps_the_line(self):
        terminal = self.in_a_shell()
        terminal.type(":state 2\x1a")
        terminal.wait_for("Stopped")
        terminal.type("fg\r")
        terminal.wait_for(":state 2", "[1 Conflicts]")
        terminal.type("7\r")
        terminal.wait_for("State 27")

    def test_the_screen_is_painted_again_after_sigcont(self):
        terminal = self.in_a_shell()
        os.kill(int((self.folder / "pid").read_text()), signal.SIGSTOP)
        terminal.wait_for("Stopped")
        terminal.type("clear\r")
        terminal.wait_without("[1 Conflicts]")
        terminal.type("fg\r")
        terminal.wait_for("[1 Conflicts]", "q quit")
        terminal.press("2")
        terminal.wait_for("[2 States]")

    def test_a_deleted_file_is_reported_until_it_is_back(self):
        grammar = self.write("g.y", G2.read_text())
        terminal = self.open(grammar)
        grammar.unlink()
        terminal.wait_for("g.y  has been deleted")
        self.write("g.y", G2.read_text())
        terminal.wait_for("g.y  ltyacc: 41 states")
        self.quit(terminal)
