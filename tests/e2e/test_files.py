"""What the programs do to a user's files: those that they edit, and those that they write."""
from support import Case
from terminal import ScreenCase

DANGLING_ELSE = "%token IF ELSE X\n%%\ns: IF s\n | IF s ELSE s\n | X\n ;\n"
MIXED = "%token IF ELSE X\r\n%%\ns: IF s\r\n | IF s ELSE s\n | X\r\n ;\n"
APPLY = ("-c", "fix 1 1", "-c", "yes")


class Edits(Case):
    def test_a_fix_keeps_the_bytes_of_other_lines(self):
        for before in (MIXED.encode(), DANGLING_ELSE.replace("\n", "\r").encode()):
            path = self.write("g.y", before)
            self.lanetrace(*APPLY, path)
            after = path.read_bytes().splitlines(True)
            self.assertGreater(len(after), len(before.splitlines()))
            self.assertEqual([line for line in after if line in before.splitlines(True)],
                             before.splitlines(True))
            self.lanetrace("check", path)

    def test_undo_brings_back_the_bytes(self):
        # The fix removes a line whose end no neighbour shares.
        twice = "%token X\n%%\ns: X\n | X X\n | X\r\n ;\n"
        for text in (MIXED, twice, MIXED + "\x1a"):
            for encoding in ("utf-8", "utf-8-sig", "utf-16", "utf-16-be"):
                path = self.write("g.y", text.encode(encoding))
                self.assertIn("Undone", self.lanetrace(*APPLY, "-c", "undo", path).stdout)
                self.assertEqual(path.read_bytes(), text.encode(encoding))


class EditsOnScreen(ScreenCase):
    def test_undo_keeps_line_ends_that_the_user_has_converted_since(self):
        path = self.write("g.y", DANGLING_ELSE)
        terminal = self.open(path)
        terminal.wait_for("ambiguous")
        terminal.command("fix 1 1")
        terminal.wait_for("+ %")
        terminal.command("yes")
        terminal.wait_for("Applied")
        self.write("new.y", path.read_bytes().replace(b"\n", b"\r\n")).replace(path)
        terminal.command("undo")
        terminal.wait_for("Undone")
        self.assertEqual(path.read_bytes(), DANGLING_ELSE.replace("\n", "\r\n").encode())
        self.quit(terminal)
