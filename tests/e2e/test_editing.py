"""Editing the grammar under the debugger: by hand, and by applying fixes."""
import re
import time

from support import SAMPLES
from terminal import ScreenCase

DEMO = (SAMPLES / "demo.y").read_text()
SETTLED = DEMO.replace("%left '+'", "%precedence THEN\n%precedence ELSE\n%left '+'")


class Editing(ScreenCase):
    def editor(self, script):
        path = self.write("editor", f"#!/bin/sh\n{script}\n")
        path.chmod(0o755)
        return "./editor"

    def test_long_name_and_a_token_that_an_edit_removes(self):
        name = "a-grammar-with-a-name-that-leaves-no-room-for-the-rest.y"
        self.write(name, "%token OLD\n%%\ns: s s | OLD ;\n")
        terminal = self.open(name)
        terminal.wait_for("a-grammar", "…", "the-rest.y  lane-table, 5 states, 1 s/r")
        terminal.command("parse OLD")
        terminal.wait_for("typed input")
        self.write(name, "%token NEW\n%%\ns: s s | NEW ;\n")
        terminal.wait_for("no token is called OLD")
        self.quit(terminal)

    def test_the_editor_opens_at_the_rule_and_its_changes_arrive(self):
        self.write("demo.y", DEMO)
        self.write("new.y", SETTLED)
        editor = self.editor('echo "$@" >arguments; cp new.y "$3"')
        terminal = self.open("demo.y", env={"VISUAL": f"{editor} --wait", "EDITOR": "false"})
        terminal.wait_for("Conflict 2")
        terminal.press("e")
        terminal.wait_for("1 conflict removed", "ELSE", "1 cause")
        self.assertEqual((self.folder / "arguments").read_text(), "--wait +24 demo.y\n")
        self.quit(terminal)

    def test_a_file_name_is_never_shell_text(self):
        name = "-é $(touch x) `touch x`;touch x;'\".y"
        self.write(name, DEMO)
        editor = self.editor('printf %s "$2" >argument; echo "// more" >>"$2"')
        terminal = self.open("--", name, env={"VISUAL": "", "EDITOR": editor})
        terminal.press("e")
        terminal.wait_for("Reloaded")
        self.assertEqual((self.folder / "argument").read_text(), f"./{name}")
        self.assertFalse((self.folder / "x").exists())
        self.quit(terminal)

    def test_a_missing_editor(self):
        terminal = self.open(self.write("demo.y", DEMO), env={"VISUAL": "./absent"})
        terminal.press("e")
        terminal.wait_for("cannot run the editor './absent'")
        self.quit(terminal)

    def test_saving_elsewhere_keeps_the_place(self):
        grammar = self.write("demo.y", DEMO)
        terminal = self.open(grammar)
        terminal.type("2/')' •\r")
        before = re.search(r"State (\d+)", terminal.wait_for("expr: '(' expr ')' •"))[0]
        changed = DEMO.replace("| PRINT expr", "| PRINT expr | PRINT expr | NUMBER NUMBER")
        self.write("new.y", changed).rename(grammar)
        screen = terminal.wait_for("added", "expr: '(' expr ')' •")
        self.assertNotIn(before, screen)
        terminal.command("changes")
        terminal.wait_for(re.compile("added: +on ';', reduce statement: PRINT expr or"))
        self.quit(terminal)

    def test_the_selected_line_follows_its_text_both_ways(self):
        grammar = self.write("demo.y", DEMO)
        terminal = self.open("demo.y", env={"VISUAL": self.editor('echo "$1" >line')})
        terminal.command("view grammar")
        terminal.type("/PRINT expr\r")
        for added, name in (5, "first"), (2, "second"):
            grammar.write_text("//\n" * added + DEMO.replace("statement", name))
            terminal.wait_for(name)
            terminal.press("e")
            self.wait_for_file("line", f"+{21 + added}\n")
        self.quit(terminal)

    def wait_for_file(self, name, text):
        path, deadline = self.folder / name, time.monotonic() + 10
        while not (path.exists() and path.read_text() == text) and time.monotonic() < deadline:
            time.sleep(0.02)
        self.assertEqual(path.read_text(), text)

    def test_the_editor_opens_at_the_error(self):
        grammar = self.write("demo.y", DEMO)
        terminal = self.open("demo.y", env={"VISUAL": self.editor('echo "$1" >line')})
        terminal.wait_for("Conflict")
        grammar.write_text(DEMO.replace("PRINT expr", "PRINT exrp"))
        terminal.wait_for("demo.y:21:")
        terminal.press("e")
        self.wait_for_file("line", "+21\n")
        self.quit(terminal)

    def test_errors_keep_the_last_good_machine(self):
        grammar = self.write("demo.y", DEMO)
        terminal = self.open("demo.y")
        grammar.write_text(DEMO.replace("PRINT expr", "PRINT exrp"))
        terminal.wait_for("demo.y:21:", "error:", "exrp")
        terminal.press("2")
        terminal.wait_for("[2 States]", "Kernel", "last good machine")
        grammar.write_text(SETTLED)
        terminal.wait_for("no conflicts")
        self.quit(terminal)


class Fixing(ScreenCase):
    def test_a_fix_needs_a_yes_and_can_be_undone(self):
        saved = DEMO.replace("\n", "\r\n").encode()
        grammar = self.write("demo.y", saved)
        terminal = self.open("demo.y")
        terminal.command("fix 1 1")
        terminal.wait_for("Apply this fix to demo.y?")
        terminal.press("Escape", "y")
        terminal.wait_for("no question")
        self.assertEqual(grammar.read_bytes(), saved)
        terminal.command("fix 1 1")
        terminal.wait_for("Apply this fix to demo.y?")
        terminal.press("y")
        terminal.wait_for("Applied", "no conflicts")
        self.assertNotEqual(grammar.read_bytes(), saved)
        self.assertNotRegex(grammar.read_bytes(), b"[^\r]\n")
        terminal.press("u")
        terminal.wait_for("Undone", "1 shift/reduce")
        self.assertEqual(grammar.read_bytes(), saved)
        self.quit(terminal)

    def test_undo_spares_later_edits(self):
        grammar = self.write("demo.y", DEMO)
        terminal = self.open("demo.y")
        terminal.command("fix 1 1")
        terminal.wait_for("Apply this fix")
        terminal.press("y")
        terminal.wait_for("Applied")
        edited = grammar.read_text() + "// mine\n"
        self.write("new.y", edited).rename(grammar)
        terminal.wait_for("Reloaded")
        terminal.press("u")
        terminal.wait_for("left alone")
        self.assertEqual(grammar.read_text(), edited)
        self.quit(terminal)

    def test_without_a_screen(self):
        grammar = self.write("demo.y", DEMO)
        self.assertIn("-c yes", self.lanetrace("-c", "fix 1 1", grammar).stdout)
        self.assertEqual(grammar.read_text(), DEMO)
        self.lanetrace("check", grammar, status=1)
        self.assertIn("1 conflict removed", self.lanetrace("-c", "fix 1 1", "-c", "yes", grammar).stdout)
        self.lanetrace("check", "--algorithm=lane-table", grammar)

    def test_a_fix_of_the_options_is_undone_too(self):
        grammar = self.write("demo.y", DEMO)
        output = self.lanetrace("--algorithm=lalr", "-cfix 2 1", "-cyes", "-cundo", grammar).stdout
        self.assertRegex(output, r"Applied.*: lane-table(.|\n)*Undone: lalr")
        self.assertEqual(grammar.read_text(), DEMO)

    def test_a_switch_to_more_lookahead_takes_effect(self):
        output = self.lanetrace("-cfix 1 2", "-cyes", "-cparse NAME = NUMBER ;", "-ccontinue", SAMPLES / "labels.y").stdout
        self.assertRegex(output, r"Switch to LR\(2\)(.|\n)*accepted")

    def test_a_lone_fix_is_offered_at_once_unless_it_hides_a_loss(self):
        self.assertIn("Apply this fix", self.lanetrace("-cfix 1", self.write("g.y", "%%\ns: 'a' | 'a' ;\n")).stdout)
        hiding = "%%\ns: w0 'd' | 'h' n2 'g' | n0 s 'a' ;\nn0: 'a' | 'a' n0 'e' | %empty ;\nn1: 'a' ;\nn2: 'a' | 'a' n2 'd' ;\nw0: 'f' n0 | 'f' n1 'a' ;\n"
        output = self.lanetrace("-cfix 1", self.write("g.y", hiding)).stdout
        self.assertEqual(re.findall(r"(?m)^\d\. ", output), ["1. "])
        self.assertIn("No edit was found that really fixes this", output)
