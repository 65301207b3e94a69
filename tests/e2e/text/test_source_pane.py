"""The Parse view on source text."""
from text.sums import SUMS, WORDS, TextCase

TEXT = "let total =\n\n  (price - 2) - 3\n"


class Printed(TextCase):
    def show(self, text, *commands):
        self.set_up(SUMS, WORDS.replace("[ \\n]", "[ \\t\\r\\n]|#.*"))
        words = [word for command in commands for word in ("-c", command)]
        output = self.lanetrace("--file", self.write("input", text), *words, "g.y", env={"COLUMNS": "60"}).stdout
        return output[output.rfind("── Source"):]

    def test_the_token_and_the_phrase_are_marked(self):
        self.assertIn("3    (price - 2) - 3\n      ^^^^^\n", self.show(TEXT, "at 3:6"))
        self.assertIn("3~   (price - 2) - 3\n      ~~~~~~~~~^\n", self.show(TEXT, "at 3:13", "back"))

    def test_the_grouping(self):
        self.assertIn("Groups let a = ⟦⟦1 - (b - 2)⟧ - 3⟧\n", self.show("let a = 1 - (b - 2) - 3", "continue"))

    def test_a_long_line_shows_the_part_about_the_token(self):
        lines = self.show("let a = " + "b - " * 5000 + "here", "at 1:20009").splitlines()
        self.assertEqual(lines[1].index("here"), lines[2].index("^^^^"))
        self.assertLess(len(lines[1]), 60)

    def test_odd_bytes_stay_text(self):
        shown = self.show("let a =\r\n\t1 # é\0\x1b[2J\n".encode() + b"\xff", "at 2")
        self.assertIn("1  let a =\n2          1 # é\\0\\x1b[2J\n           ^\n3  \\xFF\n", shown)

    def test_from_a_token_to_its_rule(self):
        self.assertIn("3* [a-z]+ return NAME;", self.show(TEXT, "at 1:5", "scanner"))

    def test_no_output_overwrites_what_is_read(self):
        self.set_up(SUMS, WORDS, "")
        for name in "input", "g.l", "g.lanetrace":
            said = self.lanetrace("--file", self.write("input", TEXT), "-c", f"record {name}", "g.y", status=2).stderr
            self.assertIn("would be lost", said)


class Screen(TextCase):
    def test_moving_in_the_source(self):
        self.set_up(SUMS, WORDS)
        terminal = self.open("--file", self.write("input", TEXT), "g.y")
        terminal.wait_for("1  let total =", "Step 1 of")
        terminal.press("Tab", "j")
        terminal.wait_for("Shift '('")
        terminal.press("l", "l", "Enter")
        terminal.wait_for("Shift NAME(price)")
        terminal.press("R")
        terminal.wait_for("g.l:3 makes NAME(price)")
        terminal.type("qk")
        terminal.wait_for("Shift LET")
        self.quit(terminal)

    def test_every_save_runs_it_again(self):
        self.set_up(SUMS, WORDS)
        self.write("input", "let a = 8-4 - b - c +")
        terminal = self.open("g.y")
        terminal.command("file input")
        terminal.wait_for("Syntax error at 1.10", "the scanner turns this into NUMBER")
        self.write("g.l", WORDS.replace("-?", ""))
        terminal.wait_for("Syntax error at 1.21", '"+" is not a token')
        self.write("g.y", SUMS.replace("e: e '-' e", "e: e '+' NUMBER | e '-' e"))
        terminal.wait_for("$end cannot come here")
        self.write("input", "let a = 8-4 - b - c + 1")
        terminal.wait_for("The input is accepted")
        self.write("g.lanetrace", "lanetrace settings 1\nrule let returns NAME\n")
        terminal.wait_for("rejected")
        self.write("g.l", WORDS + "{ABSENT} ;\n")
        terminal.wait_for("The scanner cannot be used")
        terminal.command("errors")
        terminal.wait_for("g.l:7")
        terminal.type("q2")
        terminal.wait_for("[2 States]", "$accept")
        self.quit(terminal)
