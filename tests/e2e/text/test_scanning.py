"""Source text: tokens beside flex's, settings, and what is said of a rejection."""
import json
import random

from support import ROOT
from text.sums import SUMS, WORDS, TextCase

TOKENS = "%token A B C\n%%\ns: %empty | s A | s B | s C ;\n"
PIECES = ["x", "y", '"xy"', "[x-z]", "[^x\\n]", "{D}", ".", "\\n", "(?i:X)", "[a-z]{-}[y]", "\\0"]
STEPS = ["", "", "BEGIN(S);", "BEGIN 0;", "n++;", "if (yyleng > 1) yyless(yyleng - 1);",
         "if (n % 2) return C;", "if (YY_START) return C;",
         "if (*yytext == 'y') unput('1');", "if (yyleng > 2) REJECT;"]
MAIN = 'int main(void) { for (int t; (t = yylex());) printf("%c %d\\n", "-ABC"[t], (int)yyleng); }\n'


def random_scanner(rng):
    def pattern():
        return "".join(rng.choice(PIECES) + rng.choice(["", "", "+", "{1,2}"]) for _ in range(rng.randint(1, 2)))

    rules = []
    for _ in range(6):
        where, context = rng.choice(["", "", "<S>", "^", "<*>"]), rng.choice(["", "", "", "$", "/x"])
        rules.append(f"{where}{pattern()}{context} {{ {rng.choice(STEPS)} return {rng.choice('AB')}; }}\n")
    return ("%option noyywrap\n%{\nenum { A = 1, B, C };\nstatic int n;\n%}\nD [0-9]\n%x S\n%%\n"
            + "".join(rules) + "<*>.|\\n ;\n%%\n" + MAIN)


class Scanning(TextCase):
    def test_tokens_are_those_of_flex(self):
        for seed in range(12):
            rng = random.Random(seed)
            self.set_up(TOKENS, random_scanner(rng))
            self.call("flex", "-w", "-o", "g.c", "g.l")
            self.call("cc", "-w", "-o", "g", "g.c")
            for _ in range(3):
                text = "".join(rng.choices("xxyyz12X \n", k=60))
                with self.subTest(seed=seed, text=text):
                    self.assertEqual([f"{token['name']} {len(token['text'])}" for token in self.tokens(text)],
                                     self.call("./g", stdin=text).stdout.splitlines())

    def test_places_rules_and_odd_bytes(self):
        self.set_up(SUMS, WORDS)
        tokens = self.tokens("let\n a 1\0")
        self.assertEqual([(t["name"], t["text"], t["line"], t["column"], t["rule"]) for t in tokens],
                         [("LET", "let", 1, 1, 2), ("NAME", "a", 2, 2, 3), ("NUMBER", "1", 2, 4, 4)])
        self.assertNotIn("\x1b", self.complaint("let \x1b[2J"))

    def test_what_an_action_has_done_before_is_done_again(self):
        self.set_up(
            TOKENS, "%s IN\n%{\nstatic int n;\n%}\n%%\n[(<] { yy_push_state(IN); return *yytext == '(' ? A : B; }\n"
            "[)] { yy_pop_state(); return YY_START ? A : C; }\nx+ return yyleng > 2 ? A : B;\n"
            "y return YY_START ? A : B;\nz return n++ % 2 ? A : B;\n")
        self.assertEqual("".join(token["name"] for token in self.tokens("y(<y)xx)xxxzzz" * 4)),
                         "BABAABCABAB" "BABAABCAABA" * 2)

    def test_a_prefix_renames_yytext(self):
        self.set_up(TOKENS, '%option prefix="my"\n%%\n[xy]+ return *mytext == 120 && myleng == 2 ? A : B;\n')
        self.assertEqual([(t["name"], t["guessed"]) for t in self.tokens("xy")], [("A", False)])

    def test_a_guess_avoids_a_token_for_errors(self):
        self.set_up(TOKENS.replace("C", "LEX_ERROR"), "%%\nx { if (!store(yytext)) return LEX_ERROR; return A; }\n")
        self.assertEqual([(t["name"], t["guessed"]) for t in self.tokens("x")], [("A", True)])

    def test_a_scanner_with_an_error(self):
        self.set_up(SUMS, WORDS + "{ABSENT} ;\n")
        self.assertRegex(self.complaint("let", status=2), r"g\.l:7:\d+: error: no definition")
        self.assertIn("g.l:7", self.lanetrace("check", "g.y").stderr)

    def test_an_action_that_never_ends(self):
        self.set_up(TOKENS, "%%\nx { for (;;) BEGIN(0); return A; }\n")
        self.assertIn("limit", self.complaint("x"))

    def test_limits(self):
        for scanner, limit in (("%%\n[xy]*x[xy]{20} return A;\n", "100,000 states"),
                               ("%x " + " ".join(f"S{i}" for i in range(1001)) + "\n%%\nx return A;\n", "1000"),
                               ("%%\nx return A;\n%%\n" + " " * (4 << 20), "4 MiB")):
            self.set_up(TOKENS, scanner, "scanner g.l")
            self.assertIn(limit, self.complaint("x", status=2).replace("1,000 s", "1000 s"))
        self.set_up(TOKENS, "%%\nx return A;\n")
        with open(self.folder / "huge", "wb") as huge:
            huge.truncate((64 << 20) + 1)
        self.assertIn("64 MiB", self.lanetrace("parse", "g.y", "--file=huge", status=2).stderr)

    def test_patterns_past_a_limit(self):
        doubling = "D0 xx\n" + "".join(f"D{i} {{D{i - 1}}}{{D{i - 1}}}\n" for i in range(1, 30))
        for scanner, limit in (("%%\n" + "(" * 5000 + "x" + ")" * 5000, "nested past the limit of 200"),
                               ("D {D}x\n%%\n{D}", "uses itself"), (doubling + "%%\n{D29}", "limit of 1 MiB"),
                               ("%%\n((x{1000}){1000}){1000}", "1,000,000 nodes")):
            self.set_up(TOKENS, scanner + " return A;\n", "scanner g.l")
            self.assertIn(limit, self.complaint("x", status=2))

    def test_actions_that_would_never_stop(self):
        for scanner, words in (("%%\nx { for (;;) unput('x'); }\n", "16,384 bytes"),
                               ("%%\nx { yyless(0); }\n", "goes round without reading on"),
                               ("%{\nstatic int f(void) { return f(); }\n%}\n%%\nx return f();\n", "is a guess")):
            self.set_up(TOKENS, scanner, "scanner g.l")
            self.assertIn(words, self.lanetrace("scan", "g.y", self.write("input", "x"), status=None).stderr)

    def test_a_macro_from_a_header_is_guessed_to_return_its_token(self):
        self.set_up(TOKENS, "%%\nx { TOKEN(B); }\ny { LOG(B); return A; }\nz { COUNT(yytext); }\nw log(B);\n",
                    "scanner g.l")
        self.assertEqual([(token["name"], token["guessed"]) for token in self.tokens("yzwx")],
                         [("A", False), ("B", True)])
        self.assertIn('put "rule x returns B"', self.lanetrace("scan", "g.y", "input").stderr)
        self.write("g.lanetrace", "lanetrace settings 1\nscanner g.l\nrule x returns B\n")
        self.assertFalse(self.tokens("x")[0]["guessed"])

    def test_a_guess_in_a_rule_that_skips_text_is_settled_there(self):
        self.set_up(TOKENS, "%%\nc { goto again; }\nx return A;\n", "scanner g.l")
        told = self.lanetrace("scan", "g.y", self.write("input", "cx")).stderr
        self.assertIn('put "rule c returns nothing"', told)

    def test_more_tokens_than_steps_are_kept_for(self):
        self.set_up(TOKENS, "%%\nx return A;\n. return *yytext;\n")
        self.write("long", "x" * 500001)
        self.assertIn("500001 tokens", self.lanetrace("parse", "-q", "g.y", "--file=long").stdout)
        self.assertIn("at most 500000", self.lanetrace("parse", "g.y", "--file=long", status=2).stderr)
        self.write("long", "x" * 500001 + "?")
        self.assertIn('long:1:500002: error: unexpected "?"',
                      self.lanetrace("parse", "g.y", "--file=long", status=1).stderr)

    def test_a_scanner_that_ends_the_input_early(self):
        self.set_up(TOKENS, "%%\nx return A;\ny return 0;\n")
        self.assertIn("g.l:3 ends the input here", self.complaint("xyx", status=0))
        self.assertNotIn("warning", self.complaint("xxy", status=0))

    def test_the_scanner_of_another_grammar_is_left_alone(self):
        self.set_up(SUMS, WORDS)
        self.write("other.y", "%token NAME NUMBER GOTO\n%%\ns: GOTO NAME NUMBER ;\n")
        self.assertNotIn("g.l", self.lanetrace("check", "other.y").stderr)
        self.write("copy.y", SUMS)
        self.assertIn("The scanner is g.l", self.lanetrace("check", "copy.y").stderr)


class Settings(TextCase):
    def test_a_guess_names_the_line_that_settles_it(self):
        scanner = "%%\nx { if (is_new(state)) return A; return B; }\n"
        self.set_up(TOKENS, scanner)
        self.assertTrue(self.tokens("x")[0]["guessed"])
        self.assertIn("assume is_new(state) = ", self.lanetrace("scan", "g.y", "input").stderr)
        for setting, name in (("assume is_new(state) = 1", "A"), ("assume is_new(state) = 0", "B"),
                              ("rule x returns C", "C")):
            self.set_up(TOKENS, scanner, setting)
            self.assertEqual([(token["name"], token["guessed"]) for token in self.tokens("x")], [(name, False)])

    def test_the_released_file(self):
        self.set_up(SUMS, "not a scanner")
        self.write("words.l", WORDS)
        self.write("g.lanetrace", (ROOT / "tests/released/settings.lanetrace").read_bytes())
        self.assertEqual([token["name"] for token in self.tokens("a = b")], ["LET", "NAME", "'='", "NAME"])
        for options, algorithm in ([], "canonical"), (["--algorithm=lalr"], "lalr"):
            machine = json.loads(self.lanetrace("export", "--format=json", *options, "g.y").stdout)
            self.assertEqual(machine["algorithm"], algorithm)

    def test_bad_settings(self):
        for settings, message in ("scaner g.l", "g.lanetrace:2:"), ("options --json", "g.lanetrace: '--json'"):
            self.set_up(SUMS, WORDS, settings)
            self.assertIn(message, self.lanetrace("check", "g.y", status=2).stderr)


class Rejections(TextCase):
    def test_the_verdict(self):
        self.set_up(SUMS, WORDS)
        self.assertIn(
            "NAME(b)\ngrouped as let a = ⟦1 - b⟧\naccepted",
            self.lanetrace(
                "parse",
                "g.y",
                "--text",
                "let a = 1 - b").stdout)
        verdict = json.loads(self.lanetrace("parse", "--json", "g.y", "--text", "let a\n= =", status=1).stdout)
        self.assertEqual((verdict["accepted"], verdict["errors"]), (False, [{"at": 3, "line": 2, "column": 3}]))

    def test_operands_are_text_unless_they_name_tokens(self):
        self.set_up(SUMS, WORDS)
        self.assertIn("NUMBER(12)", self.lanetrace("parse", "g.y", "let x = 12 - 3").stdout)
        self.assertIn("NUMBER(12)", self.lanetrace("parse", "g.y", stdin="let x = 12").stdout)
        self.assertNotIn("NUMBER(", self.lanetrace("parse", "g.y", "LET NAME = NUMBER").stdout)
        self.assertIn("did you mean NUMBER?", self.lanetrace("parse", "g.y", "LET NAME = NUMBR", status=2).stderr)

    def test_the_quiet_verdict_speaks_of_bison_too(self):
        demo = ROOT / "samples/demo.y"
        self.assertIn("Bison's parser", self.lanetrace("parse", "-q", demo, "--text", "save a into b;").stdout)
        self.assertEqual(self.lanetrace("parse", "-q", demo, "--text", "load a into b;").stdout, "accepted: 5 tokens\n")

    def test_every_error_is_in_the_json(self):
        self.set_up(SUMS.replace("s: ", "all: %empty | all s ';' | all error ';' ;\ns: "), WORDS)
        for words in (["--text", "let = 1; let a = 1; let a 1;"],
                      ["LET = NUMBER; LET NAME = NUMBER; LET NAME NUMBER;"]):
            errors = json.loads(self.lanetrace("parse", "--json", "g.y", *words, status=1).stdout)["errors"]
            self.assertEqual([error["at"] for error in errors], [1, 11])

    def test_many_expected_tokens_are_summed_up(self):
        self.write("g.y", "%%\ns: '(' e ')' ;\ne: " + " | ".join(f"'{digit}'" for digit in range(10)) + " ;\n")
        said = self.lanetrace("parse", "g.y", "( )", status=1).stderr
        self.assertIn("unexpected ')'; expected e\n", said)
        self.assertIn(":1:1: note: the unfinished rule began here", said)

    def test_no_output_overwrites_an_input(self):
        self.set_up(SUMS, WORDS, "")
        self.write("input", "let a = 1")
        for name in "input", "g.l", "g.lanetrace":
            said = self.lanetrace("parse", "g.y", "--file=input", "--record", name, status=2).stderr
            self.assertIn("would overwrite", said)

    def test_faults_of_the_scanner(self):
        self.set_up(SUMS, WORDS)
        self.assertRegex(self.complaint("let a = 8-4"), r"into NUMBER.*g\.l:4\), but '-' .* would be valid")
        self.assertRegex(self.complaint("let let = 1"),
                         r"but NAME .*g\.l:3\) matches too.*\n(.*\n)*.*`either: NAME \| LET`")
        self.assertIn(r'"\r" fell to the catch-all rule at g.l:6', self.complaint("let a = 1\r\n"))
        self.assertNotIn("g.l:", self.complaint("let a = = 1"))

    def test_an_action_that_steers_too_late(self):
        self.set_up("%code { int raw; }\n%token A B C\n%%\ns: A C\n | A { raw = 1; } B ;\n",
                    "%{\nextern int raw;\n%}\n%%\na return raw ? B : A;\nc return C;\n")
        self.assertIn("g.y:5 sets the scanner's mode too late", self.complaint("aa"))

    def test_the_open_construct_and_brackets(self):
        self.set_up(SUMS, WORDS)
        said = self.complaint("let a = [1 - 2]")
        self.assertRegex(said, r":1:9: note: the unfinished rule began here: e: '\[' t")
        self.assertIn(":1:10: note: with this in round brackets", said)


class Checking(TextCase):
    def test_a_scanner_that_does_not_fit(self):
        self.set_up(SUMS, WORDS)
        self.assertNotIn("warning", self.lanetrace("check", "g.y").stderr)
        self.set_up(SUMS, "%%\n[a-z]+ return NAME;\nlet return LET;\n[-=()\\[\\]] return *yytext;\n")
        said = self.lanetrace("check", "g.y").stderr
        self.assertRegex(said, r"g\.l:3:1: warning")
        self.assertRegex(said, r"g\.y:\d+:\d+: warning: .*NUMBER")

    def test_a_loss_has_text_that_scans_to_its_tokens(self):
        self.set_up("%token LET NAME NUMBER\n%%\ns: LET a NAME NUMBER | LET NAME NAME ;\na: %empty ;\n", WORDS)
        loss = json.loads(self.lanetrace("check", "--json", "g.y", status=1).stdout)["losses"][0]
        self.assertEqual([token["name"] for token in self.tokens(loss["text"])], ["LET", "NAME", "NUMBER"])
