"""The list of errors, and messages by example."""
import json

from parser_support import ParserCase, seeds
from recovery.test_recovery import SCANNER, STATEMENTS, with_rule
from recovery.test_repairing_parsers import LINES, LINES_END
from suite.tables import all_inputs, random_grammar, run_tables
from terminal import ScreenCase

RULES = "%%\ns: 'a' '=' e ';' ; e: 'n' | e '+' 'n' | '(' e ')' ;\n"


class Errors(ParserCase):
    def listed(self, *options):
        return json.loads(self.lanetrace("errors", "--json", *options, "grammar.y").stdout)["states"]

    def test_every_failing_state_is_listed_with_a_shortest_input(self):
        for seed in seeds(40):
            self.write("grammar.y", random_grammar(seed))
            machine = json.loads(self.lanetrace("export", "--format", "json", "grammar.y").stdout)
            listed = {entry["state"]: entry["tokens"] for entry in self.listed()}
            for state, tokens in listed.items():
                self.assertEqual(run_tables(machine, tokens)[1], (len(tokens) - 1, state), seed)
            for tokens in all_inputs(5):
                at, state = run_tables(machine, tokens + ["$end"])[1] or (0, None)
                if state is not None:
                    self.assertLessEqual(len(listed[state]), at + 1, seed)

    def check_messages(self, *options):
        entries = self.listed(*options)
        lines = "".join("".join({"$end": "", "$undefined": "?"}.get(
            token, token[1]) for token in entry["tokens"]) + "\n" for entry in entries)
        self.assertEqual([line[1:line.index("> =>")] for line in self.parse(lines)],
                         [entry["message"] for entry in entries])

    def test_the_message_is_that_of_the_real_parser(self):
        for seed in seeds(12):
            setting = ["parse.error verbose", "parse.error detailed", "parse.error verbose\n%define parse.lac full"]
            self.write("grammar.y", f"{LINES}%define {setting[seed % 3]}\n{random_grammar(seed)}{LINES_END}")
            if "for ever" in self.ltyacc("grammar.y").stderr:
                continue
            self.compile("y.tab.c")
            self.check_messages("--algorithm", "lane-table")
            self.call("bison", "-Wnone", "-o", "bison.c", "grammar.y")
            self.compile("bison.c")
            self.check_messages("--algorithm", "lalr")

    def test_messages_by_example(self):
        examples = """%error 'a' '=' ';' : "a value is \\"missing\\" %s"
%error 'a' '=' '(' e ';' : "a bracket is open"
%error 'a' '=' '(' e YYEOF : "the input ends in a bracket"
"""
        self.build(LINES + examples + RULES + LINES_END)
        self.assertEqual(self.parse("a=;\na=+\na=(n+n;\na=(n\nn\n"),
                         ['<syntax error: a value is "missing" %s> => 1'] * 2 +
                         ["<syntax error: a bracket is open> => 1", "<syntax error: the input ends in a bracket> => 1",
                          "<syntax error> => 1"])
        self.check_messages()

    def test_examples_that_do_not_hold(self):
        for example, warning in (("'a' '=' 'n'", "does not fail at its last token"),
                                 ("'a' ';' 'n'", "fails too early, at token 2"),
                                 ("'a' GONE", "the grammar has no GONE"),
                                 ("'a' '=' '(' 'n' '+' 'n' ';'", "cannot tell its example from an earlier one")):
            self.write("g.y", f"%error 'a' '=' '(' 'n' ';' : \"one\"\n%error {example} : \"two\"\n{RULES}")
            self.assertRegex(self.lanetrace("check", "g.y").stderr, f"g.y:2:1: warning: .*{warning}")
            self.assertIn(warning, self.ltyacc("g.y").stderr)
        self.write("g.y", f"%error 'a' \"two\"\n{RULES}")
        self.assertIn("a colon and the message", self.ltyacc("g.y", status=1).stderr)


class View(ScreenCase):
    def test_from_the_list_to_the_parse_and_the_measure(self):
        self.write("g.l", SCANNER)
        terminal = self.open(self.write("g.y", STATEMENTS))
        terminal.press("8")
        terminal.wait_for("states can report a syntax error")
        terminal.press("Down", "Enter")
        terminal.wait_for("cannot come here")
        terminal.press("8", "m")
        terminal.wait_for("make the parser give up")

    def test_the_source_shows_what_is_thrown_away(self):
        self.write("g.l", SCANNER)
        self.write("in.txt", "a = b c d;\n")
        output = self.lanetrace("-c", "file in.txt", "-c", "step 4", self.write("g.y", with_rule("error ';'")))
        self.assertRegex(output.stdout, r"1x a = b c d;\n +x x x")
