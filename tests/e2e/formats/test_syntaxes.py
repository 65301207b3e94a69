"""Each front end: what it reads, how it is chosen, and what it says about bad input."""
from formats.opening import SAMPLES, FormatCase

LIST = 'separated_nonempty_list(",", expr)'
RULES = {
    "lemon": "stmt: SELECT expr / stmt: ABORT / stmt: SKIP ANY / input: stmt SEMI / expr: expr PLUS|MINUS expr / "
             "expr: MINUS expr / expr: name / PLUS|MINUS: PLUS / PLUS|MINUS: MINUS / name: ID / name: STRING",
    "menhir": f'main: loption({LIST}) EOF / expr: INT / expr: CALL / expr: expr "+" expr / expr: expr TIMES expr / '
              'expr: "+" expr / expr: LPAR tagged(option(INT COMMA)) RPAR / '
              "tagged(option(INT COMMA)): option(INT COMMA) / tagged(option(INT COMMA)): TIMES CALL+ / "
              f'option(INT COMMA): / option(INT COMMA): INT "," / loption({LIST}): / loption({LIST}): {LIST} / '
              f'CALL+: CALL / CALL+: CALL CALL+ / {LIST}: expr / {LIST}: expr "," {LIST}',
    "ocamlyacc": "file: EOF / file: binding file / phrase: binding EOF / phrase: error EOF / "
                 "binding: LET NAME EQUAL NAME / $start: YY_PARSE_file file / $start: YY_PARSE_phrase phrase",
    "happy": "exp: if exp / exp: if exp else term / exp: sep(term, ',') / term: int / term: term '+' term / "
             "term: '+' sep(int, ',') / sep(int, ','): int / sep(int, ','): sep(int, ',') ',' int / "
             "sep(term, ','): term / sep(term, ','): sep(term, ',') ',' term",
    "racc": "exp: exp '+' exp / exp: exp '*' exp / exp: '-' exp / exp: NUMBER / $@1: / "
            'target: "print" $@1 exp / target:',
    "jison": "(',' sum)*: / (',' sum)*: (',' sum)* ',' sum / file: sum (',' sum)* EOF / sum: sum '+' sum / UNIT?: / "
             "UNIT?: UNIT / sum: NUMBER UNIT? / ('<' | '['): '<' / ('<' | '['): '[' / NUMBER?: / NUMBER?: NUMBER / "
             "sum: ('<' | '[') NUMBER? / sum: NAME",
    "lrama": "separated_nonempty_list(',', sum): sum / "
             "separated_nonempty_list(',', sum): separated_nonempty_list(',', sum) ',' sum / ';'?: / ';'?: ';' / "
             "program: separated_nonempty_list(',', sum) ';'? / twice(\"number\"): \"number\" \"number\" / $@1: / "
             "program: '!' $@1 twice(\"number\") / sum: sum '+' sum / sum: sum '*' sum / sum: \"number\"",
    "goyacc": "sum: sum '+' sum / sum: sum \"×\" sum / $@1: / sum: NUMBER $@1 größe",
}


class Samples(FormatCase):
    def test_rules_by_ending_by_text_alone_and_by_option(self):
        self.assertEqual(set(SAMPLES), set(RULES))
        for syntax, path in SAMPLES.items():
            with self.subTest(syntax):
                bare = self.write("grammar", path.read_bytes())
                for place, options in ((path, []), (bare, []), (bare, ["--syntax", syntax])):
                    self.assertEqual(self.rules(place, *options), RULES[syntax].split(" / "))
                    self.assertEqual(self.check(place, *options)["syntax"], syntax)

    def test_files_as_saved_and_as_pasted(self):
        for syntax, path in SAMPLES.items():
            text = path.read_text(encoding="utf-8")
            numbered = "".join(f"{n:4}\t{line}" for n, line in enumerate(text.splitlines(True), 1))
            for name, saved in (("windows", text.replace("\n", "\r\n").encode("utf-16")),
                                ("fenced", f"Why's this {{ wrong?\n\n```\n{text}```\nThanks"), ("numbered", numbered)):
                with self.subTest(syntax, saved=name):
                    self.assertEqual(self.rules(self.write(name, saved)), RULES[syntax].split(" / "))

    def test_ltyacc_names_the_format_in_one_line(self):
        for syntax, path in SAMPLES.items():
            with self.subTest(syntax):
                message = self.ltyacc(path, status=1).stderr
                self.assertRegex(message, rf"(?i)\A[^\n]*a grammar for [a-z ]*{syntax}[^\n]*generates no code[^\n]*\n\Z")
                self.assertEqual(list(self.folder.iterdir()), [])

    def test_views_pictures_and_links_to_the_source(self):
        for syntax, path in SAMPLES.items():
            with self.subTest(syntax):
                self.lanetrace("-c", "conflicts", "-c", "state 2", "-c", "view grammar", "-c", "view lanes", path)
                self.assertIn("digraph", self.lanetrace("export", "--format=dot", path).stdout)
                self.assertIn("lane-table", self.lanetrace("compare", path).stdout)
                self.lanetrace("diff", path, path)
        text = "%token A EOF\n%start <unit> s\n%%\ns:\n  two(A*) EOF {}\ntwo(x):\n  x x {}\n"
        report = self.said("check", self.write("g.mly", text), status=1)
        self.assertRegex(report, r"two\(A\*\): [^:]* g.mly:7")
        self.assertRegex(report, r"A\*: %empty • g.mly:5")

    def test_habits_of_real_files(self):
        for syntax, text, rules in (
                ("happy", "%token a { A } ';' { S }\n%%\ns : a';' { }", "s: a ';'"),
                ("happy", "%token a { A }\n%%\ns :: { () }; s : a { }", "s: a"),
                ("racc", "class P\nrule\n s: A { x <<~1 } | B\nend", "s: A / s: B"),
                ("jison", "%%\ns: A\\[first] B = { f(); } ;", "s: A B"),
                ("racc", "class P\ntoken A\n | B\nrule\n s: t ;\n t | A B\nend", "s: t / t: / t: A B"),
                ("goyacc", '%token eq "=" or "OR ELSE"\n%precedence or\n%%\ns: eq "OR ELSE" \'=\'', 's: "=" "OR ELSE" \'=\''),
                ("goyacc", "%%\ns: '+' { a() } { b() } \"+\"", "$@1: / s: '+' $@1 '+'"),
                ("lrama", '%token tPOW RUBY_TOKEN(POW) "**"\n%%\ns: tPOW ;', 's: "**"'),
                ("menhir", "%token A\n%start <unit> s\n%%\nlet s := epsilon | A", "s: / s: A")):
            with self.subTest(text):
                self.assertEqual(self.rules(self.write("g", text), "--syntax", syntax), rules.split(" / "))

    def test_a_message_about_a_prec_points_at_it(self):
        path = self.write("g.y", "class P\nrule\n s: A\n  | B =NONE\nend")
        self.assertIn(4, [entry["line"] for entry in self.check(path, "--syntax=racc")["diagnostics"]
                          if "NONE" in entry["message"] and "prec" in entry["message"]])

    def test_lemon_conditions(self):
        for names, first in (([], "SKIP"), (["PRAGMAS"], "PRAGMA"), (["PRAGMAS=1", "BARE"], "SKIP"), (["TINY"], "SKIP")):
            rules = self.rules(SAMPLES["lemon"], "-DNO_ABORT", *(f"-D{name}" for name in names))
            self.assertEqual(rules[:3], ["stmt: SELECT expr", f"stmt: {first} ANY", "input: stmt SEMI"])

    def test_lemon_groups_conditions_as_lemon_does(self):
        path = self.write("g.y", "%if A && B || !C\ns ::= YES.\n%ifndef B\ns ::= INNER.\n%endif\n%else\ns ::= NO.\n%endif\n")
        for options in ([], ["-DA"], ["-DA", "-DC"], ["-DA", "-DB", "-DC"]):
            kept = [line for line in self.call("lemon", "-E", *options, path).stdout.splitlines() if "::=" in line]
            self.assertEqual(self.rules(path, *options), [f"s: {line[6:-1]}" for line in kept])

    def test_an_else_within_hidden_lines_shows_nothing(self):
        path = self.write("g.y", "s ::= X.\n%ifdef A\n%ifdef B\ns ::= BOTH.\n%else\ns ::= ONE.\n%endif\n%endif\n")
        for options, rules in ([], []), (["-DB"], []), (["-DA"], ["s: ONE"]), (["-DA", "-DB"], ["s: BOTH"]):
            self.assertEqual(self.rules(path, *options), ["s: X", *rules])

    def test_alternatives_share_a_prec_only_after_their_action(self):
        for ending, conflicts in ("{} %prec LOW", 0), ("%prec LOW {}", 1):
            path = self.write("g.mly", "%token N A B P\n%nonassoc LOW\n%left P\n%start <unit> s\n%type <unit> e\n%%\n"
                                       f"s: e N {{}}\ne: N {{}} | e P N {{}} | A e | B e {ending}\n")
            self.assertEqual(self.counts(path, "--syntax=menhir"), (conflicts, 0))
            self.assertEqual("conflict" in self.call("menhir", path).stderr, bool(conflicts))


class Choosing(FormatCase):
    def test_hints(self):
        for syntax, text in (("jison", "%%\nlist: list ITEM { $$ = $1; $1.push($2); } | { $$ = []; } ;\n"),
                             ("lrama", "%token A\n%%\ns: A+ ;\n"),
                             ("yacc", "%{\n/* class x\nrule\n   a ::= b.\n*/\n%}\n%token A\n%%\ns: A { v.push(1); } ;\n%%\n#include <x>\n")):
            self.assertEqual(self.check(self.write("g.y", text))["syntax"], syntax)

    def test_a_refusal_names_the_syntax_that_would_read_the_file(self):
        for syntax, text in (("lrama", "%union { int i; }\n%token <i> A\n%%\ns: { $$ = 0; }<i> A ;\n"),
                             ("jison", "%%\ns: 'begin' name 'end' ;\n")):
            self.assertIn(f"--syntax {syntax}", self.messages(self.write("g.y", text)))
            self.check("g.y", "--syntax", syntax, status=0)

    def test_racc_lets_a_nonterminal_have_a_level(self):
        text = "class C\nprechigh\nright list\npreclow\nrule\nlist: A | list A\nend\n"
        self.assertEqual(self.counts(self.write("g.y", text)), (0, 0))

    def test_a_note_says_where_menhir_may_count_otherwise(self):
        text = "%token A Z\n%start <unit> main\n%%\nmain: t Z {}\nt: A {} | t t t {}\n"
        self.assertIn("Pager", self.messages(self.write("g.mly", text), "--syntax=menhir"))

    def test_a_faulty_yacc_file_keeps_its_own_errors(self):
        for rest in ("/* === 'Rules' === */", "%%\n#include <x.h>\ndefault: n = m; if (n) {\n"):
            report = self.check(self.write("g.y", f"%token NUM\n%%\ns: NUN ;\n{rest}"), status=2)
            self.assertEqual([entry["message"] for entry in report["diagnostics"]],
                             ["NUN is not a token and has no rules; did you mean NUM?"])

    def test_an_operator_without_quotes_is_no_suffix(self):
        self.assertIn("write '*' for a token", self.messages(self.write("g.y", "%token N\n%%\ne: e * e | N ;\n")))

    def test_the_option_overrides_the_ending(self):
        path = self.write("g.mly", "%token A\n%%\ns: A { $$ = 1; } ;\n")
        self.assertEqual([self.check(path, *options)["syntax"] for options in ([], ["--syntax=yacc"], ["--syntax=menhir"])],
                         ["ocamlyacc", "yacc", "menhir"])
        self.assertIn("choose from yacc, lemon", self.lanetrace("check", "--syntax=antlr", path, status=2).stderr)

    def test_formats_that_are_not_read_get_one_line(self):
        for name, text in (("ANTLR", "grammar Expr;\nprog: (expr NEWLINE)* ;\nINT: [0-9]+ ;\n"),
                           ("PEG", "Sum <- Product ('+' Product)*\n"),
                           ("PEG", 'start = left:word "+" / word\nword = [a-z]+\n'),
                           ("tree-sitter", "module.exports = grammar({\n  name: 'x',\n  rules: {}\n});\n"),
                           ("PLY", "def p_sum(p):\n    'sum : sum PLUS term'\n"),
                           ("LALRPOP", 'use std::str;\ngrammar;\npub Term: i32 = { "(" <Term> ")" };\n')):
            path = self.write("text", text)
            for result in (self.lanetrace("check", path, status=2), self.ltyacc(path, status=1)):
                self.assertRegex(result.stderr, rf"\A[^\n]*{name}[^\n]*does not read\n\Z")


class BadInput(FormatCase):
    MENHIR = "%token A\n%start <unit> s\n%%\n"
    CASES = [  # The error is at the §.
        ("lemon", "s ::= A B\n§s ::= C.", "the period that ends the rule"),
        ("lemon", "%left A §b.\ns ::= A.", "the period that ends the list"),
        ("lemon", "s ::= A §thing.", "has no rules; the name of a token starts with a capital"),
        ("lemon", "§S ::= A.", "a token cannot have rules"),
        ("lemon", "§%tokentype {T}\ns ::= A.", "did you mean %token_type?"),
        ("lemon", "§%ifdef A\ns ::= A.", "no matching %endif"),
        ("lemon", "s ::= A.\n§%else\n", "no matching %if"),
        ("lemon", "%if (A ||§\ns ::= A.\n%endif", "expected a name in this condition"),
        ("lemon", "%fallback A B.\n%fallback C §B.\ns ::= A.", "already has a fallback"),
        ("menhir", MENHIR + "s: §list(A, A) {}", "list takes 1 argument, not 2"),
        ("menhir", MENHIR + "s: §f {}\nf(x): x {}", "f takes 1 argument, not 0"),
        ("menhir", MENHIR + "s: §lst(A) {}", "no rule with parameters is called lst"),
        ("menhir", MENHIR + "s: list§(A {}", "no closing )"),
        ("menhir", MENHIR + 's: §"+" {}', "the alias of no token"),
        ("menhir", MENHIR + 's: A { §(* }', "never ends"),
        ("menhir", MENHIR + "s: f(A) {}\nf(x): x {} | §f(list(x)) {}", "does not end: arguments are nested past the limit of 100"),
        ("menhir", MENHIR + "s: a {}\n%inline a: A §a {}", "does not end: a is inlined within itself"),
        ("menhir", "%token A\n%start <unit> §s\n%%\n%inline s: A {}\nt: A {}", "cannot be inlined"),
        ("ocamlyacc", "%token A\n%start s\n%%\ns: x §= A { x }", "use --syntax menhir"),
        ("happy", "%token a { A }\n%%\ns : a\n  §| a a { 1 }", "the action that ends each alternative"),
        ("happy", "%token a §b { B }\n%%\ns : a { 1 }", "the token's pattern"),
        ("racc", "class P\nprechigh\n  left A\n§rule\n  s: A\nend", "or preclow"),
        ("racc", 'class P\nrule\n  s: A { §"#{ }\nend', "never ends"),
        ("jison", "%%\ns: A §{ f() } B ;", "Jison has no mid-rule actions"),
        ("jison", "%%\ns: A§* ;", "needs %ebnf"),
        ("jison", "§%lex\n%%\na return 'A'\n%%\ns: A ;", "never closed"),
        ("lrama", "%no-stdlib\n%token A\n%%\ns: §A? ;", "no rule with parameters is called option"),
        ("goyacc", "%token A\n%%\ns: A { §`} ;", "never ends"),
        ("goyacc", "%token A\n%%\ns: A §& ;", "stray &"),
    ]

    def errors(self, syntax, text):
        report = self.check(self.write("g", text), "--syntax", syntax, status=2)
        return [entry for entry in report["diagnostics"] if entry["severity"] == "error"]

    def test_one_error_with_its_place(self):
        for syntax, text, words in self.CASES:
            with self.subTest(text):
                before = text[:text.index("§")].split("\n")
                (error,) = self.errors(syntax, text.replace("§", ""))
                self.assertIn(words, error["message"])
                self.assertEqual((error["line"], error["column"]), (len(before), len(before[-1]) + 1))

    def test_limits(self):
        doubling = "".join(f"%inline a{i}: a{i + 1} a{i + 1} {{}}\n" for i in range(40)) + "%inline a40: {}"
        for text, words in (("s: " + "ioption(A) " * 30 + "{}", "the limit of 2000000 symbols"),
                            ("s: a0 {}\n" + doubling, "the limit of 2000000 symbols"),
                            ("s: f(A) {}\nf(x): x {} | f(pair(x, A)) {} | f(pair(A, x)) {}", "the limit of 2000000 symbols"),
                            ("s: " + "list(" * 20000 + "A" + ")" * 20000 + " {}", "the limit is 2000000"),
                            ("s: A" + "?" * 100000 + " {}", "the limit of 100"),
                            (f"s: A {{}}\nf({', '.join(f'p{i}' for i in range(33))}): A {{}}", "the limit is 32")):
            with self.subTest(text[:40]):
                self.assertIn(words, self.errors("menhir", self.MENHIR + text)[0]["message"])
