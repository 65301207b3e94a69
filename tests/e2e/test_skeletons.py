"""The template language, and what the Python skeleton does and refuses."""
import sys

from support import Case

SUM = "%token NUM\n%%\nsum: sum '+' NUM { $$ = $1 + $3 } | NUM ;\n"


class Skeletons(Case):
    def fill(self, skeleton, grammar=SUM, status=0):
        self.write("own.skel", skeleton)
        result = self.ltyacc("--skeleton", "own.skel", "-o", "out", self.write("g.y", grammar).name, status=status)
        return result.stderr if status else (self.folder / "out").read_text()

    def test_a_skeleton_of_ones_own(self):
        self.write("more.skel", "%part reference\n%if result\nR\n%else\nS${position}@${offset}\n%end\n%end\n")
        self.assertEqual(self.fill(
            "%skeleton 1\n%include more.skel\n%# a comment\n%% $${kept} $1\n"
            "%each tokens\n%if first or last and not nothing\n${name|json}=${code}\n%end\n%end\n"
            "%if locations\nno\n%elif actions\n%hook twice\n%else\nno\n%end\n"
            "%part twice\n${rule_length|count} ${rule_length|ctype}\n${rule_length}\n%end\n"
            "%part twice\n%each actions\n${rule}: ${code|indent}\n%end\n%end\n"),
            '% ${kept} $1\n"YYEMPTY"=-2\n"NUM"=258\n3 unsigned char\n  2,3,1,\n1: R = S1@-2 + S3@0 \n')

    def test_adding_to_the_c_skeleton(self):
        parser = self.fill("%skeleton 1\n%include c/parser.skel\n%part shifted\n  count_shift();\n%end\n")
        self.assertIn("count_shift();", parser[parser.index("int yyparse(void)\n{"):])

    def test_a_grammar_finds_its_skeleton_beside_itself(self):
        (self.folder / "sub").mkdir()
        self.write("sub/own.skel", "%skeleton 1\n${rule_count}\n")
        self.ltyacc("-o", "out", self.write("sub/g.y", '%skeleton "./own.skel"\n%%\ns: ;'))
        self.assertEqual((self.folder / "out").read_text(), "2\n")

    def test_python_has_an_operator_for_matrices(self):
        self.assertEqual(self.ltyacc("-Lpython", self.write("g.y", SUM.replace("$1 +", "$1 @"))).stderr, "")

    def test_faults_name_their_place(self):
        start = "%skeleton 1\n%part reference\nx\n%end\n"
        for skeleton, message in [
                ("text\n", ":1: error: a skeleton for ltyacc starts"), ("%skeleton 2\n", ":1: error: this skeleton is of version 2"),
                (start + "%if a\n", ":5: error: this block has no %end"), (start + "%end\n", ":5: error: %end has nothing"),
                (start + "%each a\n%else\n", ":6: error: %else does not follow"), (start + "%iff a\n", ":5: error: unknown directive"),
                (start + "${nothing}\n", ":5: error: unknown name nothing"), (start + "${version\n", "no closing brace"),
                (start + "${tokens}\n", "cannot be written"), (start + "%if a b\n%end\n", '"and" or "or"'),
                (start + "%each version\n%end\n", "not a list"), (start + "%include none\n", "cannot find none"),
                (start + "%include own.skel\n", "include itself"), ("%skeleton 1\n", "no part named reference"),
                (start + "%part a\n%hook a\n%end\n%hook a\n", "nest more than")]:
            with self.subTest(skeleton):
                self.assertIn(message, self.fill(skeleton, status=1))
                self.assertFalse((self.folder / "out").exists())

    def test_python_returns_the_start_symbols_value(self):
        self.ltyacc("-b", "sum", self.write("g.y", '%language "python"\n' + SUM))
        program = "from sum_tab import *; print(yyparse([(Token.NUM, 2), ('+', None), (Token.NUM, 40)]))"
        self.assertEqual(self.call(sys.executable, "-Bc", program).stdout, "42\n")

    def test_python_refuses_by_name(self):
        for declaration, options, name in [
                ("%locations", [], "%locations"), ("%union { int n; }", [], "%union"), ("", ["-d"], "a header"),
                ("%destructor { pass } <>", [], "%destructor"), ("%parse-param {a}", [], "%parse-param"),
                ("%define parse.lac full", [], "parse.lac"), ("", ["-t"], "parse.trace"), ("", ["-p", "a"], "prefix"),
                ("", ["--tables=rows"], "--tables=rows"), ("", ["-K"], "lookahead"),
                ("%define parse.recovery lr1", [], "parse.recovery")]:
            with self.subTest(name):
                grammar = self.write("g.y", declaration + "\n%%\ns: a 'x' 'y' | 'x' 'z' ;\na: ;\n")
                messages = self.ltyacc("-Lpython", *options, grammar, status=1).stderr
                self.assertRegex(messages, "error: the skeleton python does not support .*" + name)
