"""The examples of the paper on the LR(1) Parser Generation System, run on samples/c-subset."""
import json
import re
import shutil
import tempfile
import unittest
from pathlib import Path

from extension_support import CHECKED, STRICT, plain_equivalent
from support import LTYACC, ROOT, SAMPLES, Case

SAMPLE = SAMPLES / "c-subset"
GRAMMAR = SAMPLE / "parser.y"


class CSubset(Case):
    program = None

    def setUp(self):
        super().setUp()
        if not CSubset.program:
            folder = tempfile.TemporaryDirectory()
            unittest.addModuleCleanup(folder.cleanup)
            copy = Path(shutil.copytree(SAMPLE, Path(folder.name) / "sample"))
            made = self.call("make", "-B", "-C", copy, f"LTYACC={LTYACC}", "CFLAGS=" + " ".join(STRICT + CHECKED))
            self.assertEqual(made.stderr, "")
            CSubset.program = copy / "c-subset"

    def parse(self, text, status=0):
        result = self.call(self.program, stdin=text, status=status, env={"YYTRACE": "c.trace"})
        self.lanetrace("replay", "--check", GRAMMAR, "c.trace")
        return result.stdout.splitlines(), result.stderr.splitlines()

    def body(self, statements):
        tree = self.parse(f"int f() {{ {statements} }}")[0][0]
        return tree.removeprefix("(n_function (n_type n_int) (n_parameters n_id:f) (n_block ")[:-2]

    def test_a_missing_comma_loses_nothing(self):
        self.assertEqual(self.parse("int e f,g;", status=1), (
            ["(n_declaration (n_type n_int) n_id:e n_id:f n_id:g)"],
            ["1:7: syntax error, unexpected ID, expecting '(' or '[' or '=' or ';' or ',' or '{'",
             "1:7: parsing resumes at ID"]))

    def test_an_extra_equals_sign_resumes_at_the_semicolon(self):
        self.assertEqual(self.parse("int f() {\na = = b+c;\nreturn; }", status=1), (
            ["(n_function (n_type n_int) (n_parameters n_id:f) (n_block n_error (n_return n_nothing)))"],
            ["2:5: syntax error, unexpected asop.'=', expecting ID or CONSTANT or STRING or sizeof "
             "or dualop or unop or doubleop or '('",
             "2:10: parsing resumes at ';'"]))

    def test_recovery_stops_at_the_end_of_input(self):
        trees, messages = self.parse("int f() { a = (b + ) c", status=1)
        self.assertEqual((trees, len(messages)), ([], 1))

    def test_an_oracle_finds_a_type_name(self):
        self.assertEqual(self.parse("typedef unsigned int foo; foo b;")[0],
                         ["(n_declaration (n_type n_typedef n_unsigned n_int) n_id:foo)",
                          "(n_declaration (n_type n_type_name:foo) n_id:b)"])
        answers = [line.split()[-1] for line in (self.folder / "c.trace").read_text().splitlines()
                   if line.startswith("oracle")]
        self.assertEqual(answers, ["yes"], "only the second foo stands where a type name can")

    def test_a_type_name_can_be_declared_anew(self):
        self.assertEqual(self.body("typedef int t; t * a; { long t; t * a; } t * b;"),
                         "(n_declaration (n_type n_typedef n_int) n_id:t) "
                         "(n_declaration (n_type n_type_name:t) (n_pointer n_id:a)) "
                         "(n_block (n_declaration (n_type n_long) n_id:t) (n_mul n_id:t n_id:a)) "
                         "(n_declaration (n_type n_type_name:t) (n_pointer n_id:b))")

    def test_a_star_is_punctuation_or_an_operator(self):
        self.assertEqual(self.body("int a, *b; a += *b;"),
                         "(n_declaration (n_type n_int) n_id:a (n_pointer n_id:b)) "
                         "(n_add_to n_id:a (n_indirect n_id:b))")

    def test_operators_bind_as_in_c(self):
        self.assertEqual(self.body("a = b = c - d - -e * f++ < +g & h;"),
                         "(n_assign n_id:a (n_assign n_id:b (n_and (n_less (n_minus (n_minus n_id:c n_id:d) "
                         "(n_mul (n_negate n_id:e) (n_post_increment n_id:f))) n_id:g) n_id:h)))")

    def size_of(self, grammar):
        machine = json.loads(self.lanetrace("export", "--format=json", grammar).stdout)
        self.assertFalse([state for state in machine["states"] if state["conflicts"]])
        row = re.search(r"^lane-table +\d+ +0 +0 +(\d+)", self.lanetrace("compare", grammar).stdout, re.M)
        return f"| {len(machine['rules']) - 1} | {len(machine['states'])} | {int(row[1]):,} |"

    def test_the_documented_sizes_are_current(self):
        page = (ROOT / "doc" / "extensions.md").read_text()
        plain = self.write("plain.y", plain_equivalent(GRAMMAR.read_text()))
        self.assertIn("| With generic tokens " + self.size_of(GRAMMAR), page)
        self.assertIn("| Plain " + self.size_of(plain), page)
