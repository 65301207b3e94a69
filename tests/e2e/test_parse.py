"""`lanetrace parse`, the files that it and `replay` read, and the Parse view's commands."""
import re

from support import GRAMMARS, LANETRACE, ROOT, SANITIZED, Case

SUMS = r"""%token NUM "number" ARROW "->" EOL "end of line" LIST "list"
%left '+' '-'
%%
list: %empty | list line ;
line: e EOL | e '\n' | LIST EOL | error EOL ;
e: e '+' e | e '-' e | e "->" NUM | '(' e ')' | NUM | ' ' | '\'' ;
"""


class Parse(Case):
    def setUp(self):
        super().setUp()
        self.write("sums.y", SUMS)

    def parse(self, *words, **options):
        return self.lanetrace("parse", "sums.y", *words, **options)

    def commands(self, *lines, grammar="sums.y", **options):
        """The output of the last command."""
        outputs = [self.lanetrace(*(word for line in some for word in ("-c", line)), grammar, **options).stdout
                   for some in (lines[:-1], lines) if some]
        return outputs[-1][len(outputs[0]):] if len(outputs) == 2 else outputs[0]

    def test_tokens_have_many_spellings(self):
        tree = self.parse("NUM", "'-'", "'('", "NUM", "ARROW", "NUM", "')'", "EOL").stdout
        self.assertIn("accepted: 8 tokens", tree)
        self.assertEqual(self.parse("number", "-", "(", '"number"', "->", "NUM", ")", "end of line").stdout, tree)
        self.assertEqual(self.parse(stdin='NUM-(NUM->NUM)\n\t"end of line" $end').stdout, tree)
        self.parse("list", "EOL", "' '", "+", "'", r"\n", " ", "\n")

    def test_the_tree_is_drawn(self):
        self.assertEqual(self.parse("NUM + NUM EOL").stdout, """\
list
├ list → %empty
└ line
  ├ e
  │ ├ e → "number"
  │ ├ '+'
  │ └ e → "number"
  └ "end of line"
accepted: 4 tokens, 12 steps
""")
        self.parse("--tree", "tree.svg", "--path", "path.dot", "NUM EOL")
        self.assertIn("<svg", (self.folder / "tree.svg").read_text())
        self.assertIn("digraph", (self.folder / "path.dot").read_text())

    def test_a_rejection_names_the_place_and_the_exact_tokens(self):
        result = self.lanetrace("parse", "--algorithm", "lalr", GRAMMARS / "expected-list-too-large.y",
                                stdin="PLOT (\nNUMBER ;", status=1)
        self.assertIn(":2:8: error: unexpected ';'; expected ')' or ','\n", result.stderr)
        result = self.parse("NUM + + ) EOL", status=1)
        self.assertIn('throws away 4 tokens from here, and parsing resumes with "end of line"', result.stderr)
        self.assertIn("recovered from 1 error", result.stdout)

    def test_endless_tables_are_a_rejection(self):
        result = self.lanetrace("parse", GRAMMARS / "list-of-nullable-items.y", "BEAD", status=1)
        self.assertIn("the tables loop for ever", result.stderr)

    def test_wrong_tokens_are_explained(self):
        for words, message in [("NUN", "did you mean NUM?"), ("line", "line is a nonterminal"),
                               ("(0x1F)", ":1:2: error: no token is called 0x1F; write the token's name"),
                               ("$end NUM", "nothing can follow"), ("NUM ‘+’", "curly"),
                               ("NUM\u00a0EOL", "non-breaking"), ("\x1b[2J", r"\x1b")]:
            with self.subTest(words):
                result = self.parse(words, status=2)
                self.assertIn(message, result.stderr)
                self.assertNotIn("\x1b", result.stderr)

    def test_files_as_people_save_them(self):
        tokens = "NUM +\nNUM\n\fEOL\n"
        tree = self.parse("--record", "trace", stdin=tokens).stdout
        trace = (self.folder / "trace").read_text()
        name = "mes données"
        for save in [lambda text: text.replace("\n", "\r\n").encode(), lambda text: text.encode("utf-8-sig"),
                     lambda text: text.replace("\n", "\r\n").encode("utf-16"),
                     lambda text: ("\ufeff" + text).encode("utf-16-be"), lambda text: text[:-1].encode(),
                     lambda text: text.replace(" ", "\t").encode() if text == tokens else text.encode()]:
            self.write(name, save(tokens))
            self.assertEqual(self.call("sh", "-c", f'"$0" parse sums.y < "{name}"',
                                       LANETRACE).stdout, tree)
            self.write(name, save(trace))
            self.assertIn("12 steps, the same with this grammar; accepted",
                          self.lanetrace("replay", "--check", "sums.y", name).stdout)
        self.assertIn("accepted", self.lanetrace("replay", "--check", "sums.y", "-", stdin=trace).stdout)

    def test_a_file_that_is_no_trace_gets_one_line(self):
        self.write("binary", bytes(range(256)))
        with open(self.folder / "huge", "wb") as huge:
            huge.truncate(1 << 31)
        for name, message in [("binary", "binary"), (".", "directory"), ("missing", "cannot open"),
                              ("sums.y", "a grammar, not a trace"), ("huge", "larger than the limit")]:
            with self.subTest(name):
                errors = self.lanetrace("replay", "--check", "sums.y", name, status=2).stderr
                self.assertIn(message, errors)
                self.assertEqual(errors.count("\n"), 1)

    def test_the_documented_trace_is_what_gets_written(self):
        page = (ROOT / "doc" / "traces.md").read_text()
        self.write("sum.y", "%token NUM\n%%\nsum: sum '+' NUM | NUM ;\n")
        self.lanetrace("parse", "--record", "trace", "sum.y", "NUM")
        self.assertEqual((self.folder / "trace").read_text().splitlines(), re.findall("^    (.*)", page, re.M))

    def test_limits_hold_under_a_memory_cap(self):
        def capped(*words, **options):
            cap = "" if SANITIZED else "ulimit -v 2000000 && "
            return self.call("sh", "-c", cap + 'exec "$@"', "sh", LANETRACE, *words, **options).stderr

        self.write("doubling.y", "%%\n" + "".join(f"n{i}: n{i + 1} n{i + 1} ;\n" for i in range(40)) + "n40: ;")
        self.assertIn("more than 10000000 steps", capped("parse", "doubling.y", status=1))
        self.assertIn("more than 5000000 tokens", capped("parse", "sums.y", stdin="( " * 5000001, status=2))

    def test_a_failed_recording_is_trouble(self):
        self.assertIn("cannot write", self.parse("--record", "no/folder", "NUM EOL", status=2).stderr)

    def test_stepping_and_breakpoints(self):
        start = "parse NUM + NUM - NUM EOL + EOL"
        for lines, wanted in [(["step 3", "back"], "Step 3 of"), (["goto 5"], "• [\"number\"] '-'"),
                              (["decision"], "'-' has the same precedence as the rule, and is %left"),
                              (["error"], "Syntax error at 1.21: '+' cannot come here"),
                              (["continue"], "Syntax error"),
                              (["break token -", "continue"], "Stopped at breakpoint 1: token '-'"),
                              (["break rule 3", "continue"], 'Reduce by line: e "end of line"'),
                              (["break line", "goto 20", "reverse", "reverse"], "Reduce by line: e"),
                              (["break state 1", "continue", "continue"], "Step 15 of"),
                              (["break 1", "delete 1", "continue"], "Syntax error"),
                              (["goto 3", "expected"], """"->", "end of line", '+', '-' or '\\n'""")]:
            with self.subTest(lines):
                self.assertIn(wanted, self.commands(start, *lines))

    def test_the_place_and_the_breakpoints_survive_a_rebuild(self):
        shown = self.commands("parse ( NUM + NUM ) EOL", "break rule 7", "goto 5", "algorithm canonical", "continue")
        self.assertIn("Stopped at breakpoint 1: rule e: e '+' e", shown)

    def test_a_long_input_runs_as_a_job_and_keeps_its_place(self):
        self.write("g.y", "%%\ns: %empty | s 'x' ;\n")
        self.write("long", "x " * 20000)
        output = self.lanetrace("-c", "tokens long", "-c", "goto 30001", "-c", "algorithm lalr", "-c", "step", "g.y").stdout
        self.assertIn("Step 30002 of", output)
        self.write("long", "x\n" * 20000 + "y")
        self.assertIn("line 20001: no token is called y", self.lanetrace("-c", "tokens long", "g.y", status=2).stderr)

    def test_a_recording_made_in_the_debugger_replays_there(self):
        self.assertIn("trace of sums.y (lane-table)",
                      self.commands("parse NUM EOL", "record a trace", "replay a trace"))
