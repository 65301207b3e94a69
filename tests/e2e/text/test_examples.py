"""Examples in the user's language."""
import json
import shutil

from support import SAMPLES
from text.sums import SUMS, WORDS, TextCase

# The first loss needs a digit straight after a name, which this scanner takes as part of it.
GLUED = "%%\nx return X;\n[a-w][a-w0-9]* return NAME;\n[0-9]+ return NUMBER;\n[^a-x0-9] return *yytext;\n"


class Examples(TextCase):
    def test_a_loss_can_be_pasted_in_either_form(self):
        for options, sentence in (([], "a = 1;"), (["--scanner=none"], "a '=' 1 ';'"),
                                  (["--tokens"], "NAME '=' NUMBER ';'")):
            grammar = SAMPLES / "labels.y"
            self.assertIn(f"  due to conflict 1:  {sentence}\n",
                          self.lanetrace("check", *options, grammar, status=1).stdout)
            self.assertIn("The rules allow this input, yet",
                          self.lanetrace("parse", *options, grammar, sentence, status=1).stdout)

    def test_ambiguities_splits_fixes_and_pictures(self):
        demo = SAMPLES / "demo.y"
        self.assertIn("if a then if b then print c • else print d;", self.lanetrace("-c", "explain 1", demo).stdout)
        self.assertIn("Input 2: save [a] • into b;", self.lanetrace("-c", "split 12", demo).stdout)
        self.assertIn("Stops rejecting  a = 1;", self.lanetrace("-c", "fix 1", SAMPLES / "labels.y").stdout)
        self.lanetrace("-c", "explain 1", "-c", "export readings.dot", demo)
        self.assertIn("then print c • else", (self.folder / "readings.dot").read_text())

    def test_diff_takes_the_scanner_of_the_new_file(self):
        self.set_up(SUMS.replace("%left", "%right"), WORDS)
        (self.folder / "elsewhere").mkdir()
        said = self.lanetrace("diff", self.write("elsewhere/old.y", SUMS), "g.y", status=1).stdout
        self.assertIn("old  let a = ⟦b - c⟧ - d\n  new  let a = b - ⟦c - d⟧", said)

    def test_names_come_before_keywords(self):
        self.write("g.y", "%token RARE ID\n%%\ne: e '+' e | RARE | leaf ;\nleaf: ID ;\n")
        self.assertIn("Input   a '+' b • '+' c", self.lanetrace("check", "g.y", status=1).stdout)

    def test_a_filler_is_never_a_symbol(self):
        self.write("g.y", "%token ID\n%%\na: a 'b' a | ID ;\n")
        self.assertIn("Input   c 'b' d • 'b' e", self.lanetrace("check", "g.y", status=1).stdout)

    def test_a_sentence_that_cannot_be_scanned_gives_way(self):
        self.set_up("%token X NAME NUMBER\n%%\ns: a NAME more | NAME '!' ;\na: %empty ;\n"
                    "more: NUMBER | '(' '(' NUMBER ')' ')' ;\n", GLUED)
        losses = json.loads(self.lanetrace("check", "--json", "g.y", status=1).stdout)["losses"]
        self.assertEqual([loss["text"] for loss in losses], ["a((1))"])

    def test_a_loss_without_text_says_so_and_comes_last(self):
        self.set_up("%token X NAME NUMBER\n%%\ns: a NAME NUMBER | NAME '!' | '(' b X '+' X ')' | '(' X ')' ;\n"
                    "a: %empty ;\nb: %empty ;\n", GLUED)
        lines = self.lanetrace("check", "g.y", status=1).stdout.splitlines()
        self.assertRegex(lines[1], r"\(x\+x\)$")
        self.assertRegex(lines[2], r"NAME NUMBER  \(tokens; no text was found")

    def test_one_key_shows_the_tokens(self):
        for name in "labels.y", "labels.l":
            shutil.copy(SAMPLES / name, self.folder)
        terminal = self.open("labels.y")
        terminal.wait_for("conflict 1:  a = 1;")
        terminal.press("f")
        terminal.wait_for("Stops rejecting  a = 1;")
        terminal.press("T")
        terminal.wait_for("Stops rejecting  NAME '=' NUMBER ';'")
        terminal.type("qTw")
        terminal.wait_for("This step is why", "1  a = 1;")
        self.quit(terminal)
