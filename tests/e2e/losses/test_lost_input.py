"""Valid input that a parser rejects: in check, parse, replay and on the screen."""
import json
import re
import shlex
import shutil

from parser_support import EPILOGUE, PROLOGUE, ParserCase
from support import GRAMMARS, LANETRACE, SAMPLES, Case
from terminal import ScreenCase

LOSSES = GRAMMARS / "losses"
LABELS = SAMPLES / "labels.y"
STAR = LOSSES / "precedence-hides-a-trailing-star.y"
CHAIN = LOSSES / "nonassoc-forbids-a-chain.y"
COMMA = LOSSES / "shift-takes-the-last-comma.y"
DERIVED = "The rules allow this input, yet the parser rejects it."


def prose(text):
    return " ".join(text.split())


def leaves(tree):
    return [tree] if isinstance(tree, str) else sum(map(leaves, tree["children"]), [])


class Check(Case):
    def check(self, *words, status=None):
        return self.lanetrace("check", *words, status=status, env={"COLUMNS": "80"}).stdout

    def test_the_report_leads_with_what_is_lost(self):
        self.assertEqual(self.check(LABELS).splitlines()[:2],
                         ["The parser rejects valid input, such as:",
                          "  due to conflict 1:  a = 1;"])

    def test_precedence_loses_without_any_conflict(self):
        report = self.check(STAR, status=0)
        self.assertIn("  due to %left, line 5:  1 '+' 2 '*' ALL\n", report)
        self.assertIn("because '*' on line 5 has higher precedence than the rule, which has that "
                      "of '+' on line 4", prose(report))

    def test_taking_the_longest_run_in_a_list_of_runs_is_harmless(self):
        grammar = self.write("g.y", "%%\ntext: part | text part ;\npart: word | '.' ;\nword: 'w' | word 'w' ;\n")
        findings = json.loads(self.lanetrace("check", "--json", grammar, status=1).stdout)["findings"]
        self.assertEqual({finding["effect"] for finding in findings}, {"harmless"})

    def test_only_deny_makes_a_loss_fail(self):
        self.check("--deny", "losses", STAR, status=1)
        self.assertIn("Rejected on purpose:\n  due to %nonassoc, line 4:  1 '<' 2 '<' 3\n",
                      self.check("--deny", "losses", CHAIN, status=0))
        expected = self.write("g.y", "%expect 1\n" + COMMA.read_text())
        self.check(expected, status=0)
        self.check("--deny=losses", "--json", expected, status=1)
        self.assertIn("'warnings'", self.lanetrace("check", "--deny", "warnings", STAR, status=2).stderr)

    def test_json_names_the_places_as_the_exported_machine_does(self):
        for grammar, by in ((COMMA, "default"), (STAR, "precedence"), (CHAIN, "nonassoc")):
            [loss] = json.loads(self.check("--json", grammar))["losses"]
            [[state, token]] = loss["places"]
            row = json.loads(self.lanetrace("export", "--format=json", grammar).stdout)["states"][state]
            self.assertEqual((loss["by"], leaves(loss["tree"])), (by, loss["tokens"]))
            self.assertEqual(loss["tokens"][loss["choice_at"]], token)
            self.assertIn(token, row["error" if by == "nonassoc" else "shift"])

    def test_a_lost_sentence_can_be_pasted_into_a_shell(self):
        grammar = self.write("g.y", '%token A "a b" B "$x" C "it\'s" D "`id`" E "s"\n%%\n'
                                    "s: t A B C D E '\\'' '\\n' '\\\\' '*' ' ' | 'p' A ;\nt: 'p' ;\n")
        sentence = self.check(grammar).splitlines()[1].removeprefix("  due to conflict 1:  ")
        command = shlex.join([str(LANETRACE), "parse", str(grammar)])
        self.assertIn(DERIVED, self.call("sh", "-c", f"{command} {sentence}", status=1).stdout)
        self.assertIn(DERIVED, self.lanetrace("parse", grammar, stdin=sentence, status=1).stdout)

    def test_many_losses_leave_a_summary_of_one_screen(self):
        grammar = self.write("g.y", "%token " + " ".join(f"t{i}" for i in range(40)) + "\n%%\n" + "".join(
            f"s: t{i} a{i} t{i} 'x' | t{i} 'n' t{i} 'y';  a{i}: 'n';\n" for i in range(40)))
        summary = self.check(grammar).split("\n\n• marks")[0]
        self.assertLess(len(summary.splitlines()), 24)
        self.assertRegex(summary, r"and more, due to other conflicts")
        self.assertEqual(len(re.findall(r"^  due to conflict \d+: ", self.check("--all", grammar), re.M)), 40)

    def test_a_listed_fix_is_the_one_that_its_number_applies(self):
        for source in sorted((GRAMMARS / "fixes").glob("*.y")):
            fixes = json.loads(self.check("--json", "--fixes", "--algorithm=lalr", source))["fixes"]
            self.assertTrue(fixes)
            for fix in (fix for fix in fixes if fix["text"]):
                copy = self.write("g.y", source.read_text())
                self.lanetrace("--algorithm=lalr", "-c", f"fix {fix['cause']} {fix['number']}",
                               "-c", "yes", copy)
                self.assertEqual(copy.read_text(), fix["text"])

    def test_json_of_fixes_has_their_consequences(self):
        grammar = GRAMMARS / "fixes" / "usual-precedence-loses-a-sentence.y"
        fixes = json.loads(self.check("--json", "--fixes", grammar))["fixes"]
        first = next(fix for fix in fixes if fix["restored"])
        second = next(fix for fix in fixes if "usual" in fix["title"])
        lost_now = ["NUM", "'+'", "NUM", "'/'", "NUM", "';'"]
        self.assertEqual((first["restored"][0], first["hides_loss"], first["safe"]), (lost_now, False, False))
        self.assertEqual((second["lost"][0], second["still_rejected"], second["hides_loss"]),
                         (["NUM", "'/'", "NUM", "'+'", "NUM", "';'"], [lost_now], True))


class Rejection(ParserCase):
    def parse_words(self, grammar, words, *options):
        return prose(self.lanetrace("parse", *options, grammar, stdin=words, status=1).stdout)

    def test_the_three_kinds_of_rejection(self):
        self.assertIn(f"{DERIVED} Why NAME • ',' ETC (step 2 of the parse) To accept it, the parser must "
                      "reduce by “names: NAME” here. It shifts instead, because by default the shift wins a conflict. "
                      "`check` explains this as conflict 1. A tree that the rules allow", self.parse_words(COMMA, "NAME , ETC"))
        self.assertIn("gives up too early: the real error is at token 4, ETC.",
                      self.parse_words(COMMA, "NAME , ETC ETC"))
        self.assertIn("The rules do not allow this input either, so no conflict is to blame. The error is at token 2, NAME.",
                      self.parse_words(COMMA, "NAME NAME"))

    def test_tokens_that_complete_a_sentence_are_not_shown_as_input(self):
        grammar = self.write("g.y", "%%\ns: l | l ',' 'z' 'p' 'q' ;\nl: 'x' | 'x' ',' l ;\n")
        output = self.parse_words(grammar, "x , z x")
        self.assertIn("'x' • ',' 'z' … (step 2 of the parse) To accept", output)

    def test_only_invalid_input_is_offered_a_repair(self):
        valid, invalid = (self.lanetrace("parse", LABELS, "--text", text, status=1) for text in ("a = 1;", "goto a"))
        self.assertNotIn("to repair the input", valid.stderr)
        self.assertIn("to repair the input", invalid.stderr)
        self.assertRegex(valid.stdout, r"A tree that the rules allow\n +program: ")

    def test_a_long_input(self):
        self.assertRegex(self.parse_words(STAR, "NUM + NUM * " * 2500 + "ALL"),
                         rf"{DERIVED} Why .* \(token 10000 .*\(step 19998 ")

    def test_a_recogniser_that_runs_out_of_steps_says_so(self):
        self.assertIn("allow this input: the test ran out of steps",
                      self.parse_words(STAR, "NUM + NUM * " * 500 + "+"))

    def test_the_step_is_the_guilty_one_with_any_options(self):
        grammar = self.write("g.y", "%%\ns: l | l ',' 'x' 'x' 'z' ;\nl: i | i ',' l ;\ni: j ;\nj: 'x' | 'x' 'x' 'y' ;\n")
        for options in ([], ["--eliminate-units"], ["--lookahead=2"], ["--algorithm=canonical"]):
            output = self.lanetrace("parse", "--steps", *options, grammar, "x , x x z", status=1).stdout
            step = re.search(r"'x' • ','.*\(step (\d+) ", output)[1]
            self.assertRegex(output, rf"(?m)^ *{step} .*shift ','")

    def test_a_recording_of_a_compiled_parser(self):
        grammar = PROLOGUE + "%%\ns: l | l ',' 'z' ;\nl: 'x' | 'x' ',' l ;" + EPILOGUE
        self.build(grammar, "-t")
        self.parse("x,z", env={"YYTRACE": "run.trace"})
        output = prose(self.lanetrace("replay", "--check", "grammar.y", "run.trace").stdout)
        self.assertIn("The rules allow input that starts as the recording does", output)
        self.assertIn("'x' • ',' 'z'", output)


class Screen(ScreenCase):
    def test_from_the_first_screen_to_the_step_and_the_fix(self):
        terminal = self.open(shutil.copy(LABELS, self.folder))
        terminal.wait_for("Valid input that the parser rejects", "conflict 1:  a '=' 1 ';'")
        terminal.press("w")
        terminal.wait_for("This step is why the input is rejected", "▸ 2 ? shift NAME")
        terminal.press("w")
        terminal.wait_for("A tree that the rules allow", "label: %empty •")
        terminal.type("\x1b")
        terminal.wait_without("A tree that the rules allow")
        terminal.type("1f")
        terminal.wait_for("1. Inline label", "Stops rejecting  a '=' 1 ';'")
        terminal.type("1y")
        terminal.wait_for("Now accepts a '='", "The parser accepts all input")
        self.quit(terminal)

    def test_typed_input_links_to_its_declaration(self):
        terminal = self.open(STAR)
        terminal.wait_for("No conflicts, 1 cause of rejected input", "line 5: %left '*'")
        terminal.command("parse NUM + NUM * NUM + NUM * ALL")
        terminal.wait_for("wrongly")
        terminal.command("rejection")
        terminal.wait_for("Why the input is rejected", "NUM '+' NUM '*' NUM '+' NUM • '*' ALL")
        terminal.click("line 5")
        terminal.wait_for("[6 Grammar]", "▸   5  %left '*'")
        self.quit(terminal)

    def test_a_save_says_what_the_edit_loses(self):
        text = STAR.read_text()
        grammar = self.write("g.y", text.replace("%left '+'\n%left '*'", "%left '+' '*'"))
        terminal = self.open(grammar)
        self.write("g.y", text)
        terminal.wait_for("Now rejects 1 '+' 2 '*' ALL")
        terminal.command("changes")
        terminal.wait_for("Lost", "Regrouped", "new  1 '+' [2 '*' 3]")
        self.quit(terminal)

    def test_commands_without_a_terminal(self):
        def run(command, status=0):
            result = self.lanetrace("-c", command, STAR, status=status)
            return result.stdout + result.stderr
        self.assertIn("%left, line 5:  1 '+' 2 '*' ALL", run("losses"))
        self.assertIn("Precedence on line 5", run("explain line 5"))
        self.assertIn("This step is why the input is rejected", run("lost line 5"))
        self.assertIn("no declaration on line 4 is known to reject", run("lost line 4", status=2))
        self.assertIn("no parse is loaded", run("rejection", status=2))
