"""The reader: its messages, files as people save them, its limits, and Bison's numbering."""
import random
import re
import shutil
import unittest

from support import GRAMMARS, LTYACC, ROOT, SANITIZED, Case

DIAGNOSTICS = ROOT / "tests" / "diagnostics"


class Messages(Case):
    def test_each_grammar_gets_the_messages_in_the_file_beside_it(self):
        for grammar in sorted(DIAGNOSTICS.glob("*.y")):
            with self.subTest(grammar.name):
                expected = grammar.with_suffix(".txt").read_text(encoding="utf-8")
                result = self.lanetrace("export", "--format=json", grammar.name, cwd=DIAGNOSTICS,
                                        status=2 if "error:" in expected else 0)
                self.assertEqual(result.stderr, expected)

    def test_a_quoted_line_is_safe_and_short(self):
        self.write("g.y", "%%\ns: /* \x1b[2J */" + " 'x'" * 1000 + " missing /* \x1b[2J */" + " 'x'" * 500 + " ;\n")
        message = self.ltyacc("g.y", status=1).stderr
        _, quoted, caret = message.splitlines()
        self.assertNotIn("\x1b", message)
        self.assertLess(len(quoted), 300)
        self.assertEqual(quoted[caret.index("^"):len(caret)], "missing")

    def test_errors_stop_at_fifty(self):
        self.write("g.y", "%%\ns: " + "& " * 100000)
        errors = re.findall(r"error: (.*)", self.ltyacc("g.y", status=1).stderr)
        self.assertEqual((len(errors), errors[-1]), (51, "further errors are left out"))


class FilesAsSaved(Case):
    CLEAN = ('/* Zoë\'s sums */\n%token NUMBER "numéro"\n%left \'+\'\n%%\n'
             'sum: sum \'+\' sum {\n  $$ = $1 + $3; // é\n} | "numéro" ;\n')
    SAVED = {
        "crlf": lambda text: text.replace("\n", "\r\n").encode(),
        "cr": lambda text: text.replace("\n", "\r").encode(),
        "bom": lambda text: text.encode("utf-8-sig"),
        "utf-16 le": lambda text: ("\ufeff" + text.replace("\n", "\r\n")).encode("utf-16-le"),
        "utf-16 be": lambda text: ("\ufeff" + text).encode("utf-16-be"),
        "latin-1 àccent": lambda text: text.encode("latin-1"),
        "no newline": lambda text: text.rstrip().encode(),
        "tabs": lambda text: text.replace("%left ", "\f%left\t").replace("sum: ", "sum:\v\t").encode(),
    }

    def machine(self, path, **options):
        return self.lanetrace("export", "--format=json", path, **options).stdout

    def test_grammars(self):
        clean = self.machine(self.write("clean.y", self.CLEAN))
        self.assertIn("num", clean)
        self.assertEqual(self.machine("-", stdin=self.CLEAN), clean)
        for name, save in self.SAVED.items():
            with self.subTest(name):
                self.assertEqual(self.machine(self.write(f"{name}.y", save(self.CLEAN))), clean)

    def test_token_lists_and_traces(self):
        self.write("g.y", self.CLEAN)
        tokens = "numéro +\nNUMBER\n"
        parsed = self.lanetrace("parse", "--record", "clean.trace", "g.y", stdin=tokens).stdout
        trace = (self.folder / "clean.trace").read_text(encoding="utf-8")
        replayed = self.lanetrace("replay", "--check", "g.y", "clean.trace").stdout
        for name, save in self.SAVED.items():
            with self.subTest(name):
                self.write("tokens", save(tokens))
                self.assertEqual(self.call("sh", "-c", '"$0" parse g.y < tokens', LTYACC.with_name("lanetrace")).stdout,
                                 parsed)
                self.write("clean.trace", save(trace))
                self.assertEqual(self.lanetrace("replay", "--check", "g.y", "clean.trace").stdout, replayed)

    def test_what_is_no_grammar_gets_one_line(self):
        (self.folder / "folder").mkdir()
        self.write("program", b"\x7fELF\x02\x01\x01\0\0\0" + bytes(range(256)))
        self.write("wide.y", self.CLEAN.encode("utf-32"))
        self.write("scanner", "%option noyywrap\n%%\n[a-z]+ return WORD;\n")
        self.write("unmarked.y", "%%\ns: 'a' ;\n".encode("utf-16-le"))
        self.write("half.y", "%%\n\ns: /* \ud800 */ 'a' ;\n".encode("utf-16", "surrogatepass"))
        for path, cause in [("unmarked.y", "UTF-16 without a byte-order mark"), ("half.y", "but line 3 is not"),
                            ("folder", "a directory"), ("program", "a binary file"), ("wide.y", "UTF-32"),
                            ("scanner", "a Lex scanner"), ("absent.y", "No such file")]:
            with self.subTest(path):
                self.assertRegex(self.lanetrace("check", path, status=2).stderr,
                                 rf"\A{path}: error: .*{cause}.*\n\Z")


class Limits(Case):
    def refusal(self, path):
        # The address sanitizer reserves more than any cap allows.
        cap = "" if SANITIZED else "ulimit -v 400000 && "
        return self.call("sh", "-c", cap + 'exec "$0" "$1"', LTYACC, path, status=1).stderr.splitlines()[0]

    def test_each_limit_is_named_under_a_memory_cap(self):
        def many(pattern, count):
            return "".join(pattern.format(i) for i in range(count))
        rule = "%%\ns: 'x' ;\n"
        for text, message in [
                ("%%\ns:" + " 'x'" * 2001, "too many symbols in one rule; the limit is 2000"),
                ("%%\ns: " + "|" * 250000, "too many rules; the limit is 250000"),
                ("%%\ns: " + ("s " * 2000 + "|") * 1001, "literals and signs; the limit is 2000000"),
                ("%%\ns: 'x' {" + "$1" * 2000000 + "}", "literals and signs; the limit is 2000000"),
                ("%token" + many(" T{}", 32000) + rule, "too many tokens; the limit is 32000"),
                ("%nterm" + many(" n{}", 150000) + rule, "too many symbols; the limit is 150000"),
                (many("%define v{}\n", 1001) + rule, "too many settings; the limit is 1000"),
                ("%generic op" + many(" '{}'", 1001) + rule, "too many subtokens; the limit is 1000"),
                ("%%\ns: " + "{" * 10001, "deeper than the limit of 10000"),
                ("%%\n" + "s" * 4001 + ": ;", "longer than the limit of 4000"),
                ("%token T 16777216\n" + rule, "the limit of 16777215")]:
            with self.subTest(message):
                self.assertIn(message, self.refusal(self.write("g.y", text)))

    def test_a_huge_file_is_refused_unread(self):
        with open(self.folder / "huge.y", "wb") as file:
            file.truncate(1 << 32)
        self.assertEqual(self.refusal("huge.y"), "huge.y: error: the file is larger than the limit of 64 MiB")

    def test_a_long_chain_of_rules_needs_no_recursion(self):
        self.write("g.y", "%%\n" + "".join(f"n{i}: 'x' n{i + 1} ;\n" for i in range(50000)) + "n50000: ;\n")
        self.call("sh", "-c", 'ulimit -s 1024 && exec "$0" -c g.y', LTYACC)


def shuffled_grammar(rng):
    """Declarations and rules in any order, since the order decides the numbers."""
    tokens = ["A", "B", "C", "D", "'x'", "'\\171'", '"a"', '"b"', '"z"']
    ranked = rng.sample(["D", "'x'", rng.choice(["A", '"a"']), rng.choice(["B", '"b"']), '"z"', "C"], 4)
    declarations = ['%token A "a"', "%token C", "%token B " + rng.choice(["", "300", "5"]) + ' "b"',
                    rng.choice(["%token D", "%token D 256"]), "%left " + " ".join(ranked[:2]),
                    "%right " + " ".join(ranked[2:]), "%nterm " + rng.choice("pqr"), "%start p",
                    "%printer {} " + " ".join(rng.sample(["C", "D", "'y'", "p", "q", "r", '"b"'], 3))]
    rng.shuffle(declarations)
    early = rng.randint(3, len(declarations))
    parts = tokens + ["p", "q", "r", "{}", "{ $$ = 1; }"] * 2
    rules = [f"{name}: A | " + " | ".join(" ".join(rng.choices(parts, k=rng.randint(0, 4))) for _ in range(2))
             for name in "pqr"] + declarations[early:]
    rng.shuffle(rules)
    return "\n".join(declarations[:early]) + "\n%%\n" + "".join(rule + " ;\n" for rule in rules)


@unittest.skipUnless(shutil.which("bison"), "needs Bison")
class Numbering(Case):
    def numbers(self, program, grammar):
        """The numbered rules, token codes and nonterminal numbers of the program's report."""
        self.call(program, "-v", "-o", "g.c", grammar, env={"LC_ALL": "C"})
        report = (self.folder / "g.output").read_text()
        report = report[report.index("Grammar\n"):report.index("\nState 0\n", report.index("Grammar\n"))]
        return ([line.split() for line in re.findall(r"^ +\d+ +(?:\S+:|\|).*", report, re.M)],
                sorted(re.findall(r"^ +(\S+) \((\d+)\)", report, re.M)))

    def test_is_bisons(self):
        grammars = [self.write(f"{seed}.y", shuffled_grammar(random.Random(seed))) for seed in range(12)]
        for grammar in grammars + sorted(GRAMMARS.glob("reader-*.y")):
            with self.subTest(grammar.read_text()):
                ours = self.numbers(LTYACC, grammar)
                self.assertGreater(min(map(len, ours)), 3)
                self.assertEqual(ours, self.numbers("bison", grammar))
