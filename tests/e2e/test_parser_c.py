"""What generated C parsers do for their grammars' code."""
import platform
import re
import shutil
import sys
import unittest

from parser_support import CHECKED, STRICT, ParserCase
from support import GRAMMARS, LTYACC, SAMPLES

EVERYTHING = r"""
%code top { /* first */ }
%code requires { typedef struct { int total; } Sums; }
%code provides { int scan(CALCSTYPE *, CALCLTYPE *, const char **); }
%code {
#include <stdio.h>
#define calclex scan
static void calcerror(const YYLTYPE *at, const char **text, Sums *sums, int (*twice)(int), const char *message)
{
  printf("%d: %s\n", at->first_column, message);
  (void) text; (void) sums; (void) twice;
}
}
%define api.pure full
%define api.prefix {calc}
%define api.token.prefix {T_}
%define api.value.type union
%define api.header.include {"y.tab.h"}
%define parse.error detailed
%define parse.trace
%param {const char **text}
%parse-param {Sums *sums /* out */ __attribute__((unused))} {int (*twice)(int)}
%token <int> DIGIT 100000 "digit"
%token END 0 "the end"
%type <long> sum
%printer { fprintf(yyo, "%ld", $$); } <long>
%destructor { printf("dropped %ld at %d\n", $$, @$.first_column); } sum
%initial-action { @$.last_column = 10; sums->total = -1; }
%%
all: sum { sums->total = twice((int) $sum); } | 'x' 'y' | 'z' 'y' | pair 'y' 'y' ;
pair: 'x' ;
sum[result]: "digit" { $result = $1; } | sum[left] '+' DIGIT[right] { $$ = $left + $right; } ;
%%
int scan(CALCSTYPE *value, CALCLTYPE *at, const char **text)
{
  int c = *(*text)++;
  at->first_column = at->last_column++;
  value->T_DIGIT = c - '0';
  return c == 0 ? T_END : c >= '0' && c <= '9' ? (int) T_DIGIT : c;
}
static int doubled(int n) { return 2 * n; }
int main(int count, char **words)
{
  Sums sums;
  const char *text = words[1];
  calcdebug = count > 2;
  count = calcparse(&text, &sums, doubled);
  printf("%d %d\n", count, sums.total);
  return 0;
}
"""
HOSTILE = ['"q\\"uote"', '"back\\\\"', '"*/ /*"', '"%s%n"', '"??/ ??="', '"<b>&amp;"', '"\\033[31m\\n"',
           '"é${x}\'\'\'"']


class GeneratedC(ParserCase):
    def test_no_warnings_in_any_dialect(self):
        plain = "%{ int yylex(void); void yyerror(const char *); %}\n%%\ns: 'a' ;\n"
        for grammar, options in [(plain, ["-t", "--tables=rows", "-Dparse.error=verbose"]), (plain, []),
                                 (EVERYTHING, ["-d", "-K", "--tables=fast", "-Dparse.lac=full"])]:
            self.ltyacc(*options, self.write("grammar.y", grammar))
            for compiler in ["cc", "-std=c89", "-O2"], ["cc", "-std=c11"], ["c++", "-xc++"], ["clang", "-std=c89"]:
                if shutil.which(compiler[0]):
                    with self.subTest(options=options, compiler=compiler):
                        self.call(*compiler, *STRICT, "-c", "y.tab.c")

    def test_no_warnings_with_lr1_recovery_and_any_kind_of_message(self):
        for kind in "verbose", "detailed":
            self.build_simple(f"%define parse.recovery lr1\n%define parse.error {kind}", "s: 'a' | error ;",
                              flags=STRICT)

    def test_bisons_extensions(self):
        parser = self.build(EVERYTHING, "-d", "-K")
        self.assertEqual(self.call(parser, "1+2+3").stdout, "0 12\n")
        self.assertEqual(self.call(parser, "1+2+").stdout,
                         "14: syntax error, unexpected the end, expecting digit\ndropped 3 at 10\n1 -1\n")
        self.assertIn("-> $$ = nterm sum (1.10-12: 3)\n", self.call(parser, "1+2", "debug").stderr)
        self.assertNotRegex(self.call("nm", "-g", parser).stdout, r" yy(?!lanetrace)")

    def test_posix_values(self):
        self.build(r"""
            %{ #include <stdio.h>
               static int yylex(void); static void yyerror(const char *m) { puts(m); } %}
            %union { int n; const char *s; }
            %{ static YYSTYPE copy; %}
            %token <n> 'a' 'b'
            %type <n> inner
            %%
            top: 'a' { $<s>$ = "mid"; } inner { copy.n = $3; printf("%c %s %d\n", $1, $<s>2, copy.n); } ;
            inner: 'b' { printf("%s %c\n", $<s>0, $<n>-1); $$ = $1 + 1; } ;
            %%
            static int yylex(void) { return yylval.n = getchar(); }
            int main(void) { return yyparse(); }""")
        self.assertEqual(self.parse("ab"), ["mid a", "a mid 99"])

    def test_posix_prototypes(self):
        self.ltyacc(self.write("grammar.y", "%{ static int index; %}\n%%\ns: 'a' { index++; } ;\n"),
                    env={"POSIXLY_CORRECT": "1"})
        self.call("cc", "-fno-builtin", *STRICT, "-c", "y.tab.c")

    def test_a_lone_reduction_reads_no_token(self):
        rules = "s: 'a' { printf(\"%d\\n\", yychar == YYEMPTY); getchar(); } 'b' ;"
        for options in [], ["-O0"], ["-O3"], ["--tables=rows"], ["-Dparse.lac=full"]:
            self.build_simple("", rules, *options)
            self.assertEqual(self.parse("a#b"), ["1", "=> 0"])

    def test_default_tables_are_lr1(self):
        rules = "s: 'a' x 'c' | 'a' y 'd' | 'b' x 'd' | 'b' y 'c' ;\nx: 'e' ;\ny: 'e' ;"
        self.build_simple("", rules)
        self.assertEqual([self.parse(text)[-1] for text in ("aec", "aed", "bec", "bed")], ["=> 0"] * 4)

    def test_expected_tokens(self):
        rules = "s: a b 'z' | '(' a ')' | many ;\na: 'x' | 'x' '+' ;\nb: %empty | 'b' ;\n" \
                "many: 'm' | 'm' '1' | 'm' '2' | 'm' '3' | 'm' '4' ;"
        for level, crowded in ("verbose", ", expecting end of file"), ("detailed", ""):
            self.build_simple(f"%define parse.error {level}", rules)
            self.assertEqual(self.parse("x)")[0], "syntax error, unexpected ')', expecting 'z' or '+' or 'b'")
            self.assertEqual(self.parse("(xz")[0], "syntax error, unexpected 'z', expecting ')' or '+'")
            self.assertEqual(self.parse("m?")[0], "syntax error, unexpected invalid token" + crowded)

    def test_stacks_grow_up_to_the_limit(self):
        declarations = r"""%define parse.error verbose
            %{ #include <stdlib.h>
               static int blocks;
               #define YYMALLOC(size) (blocks++, getenv("FAIL") && blocks > 4 ? NULL : malloc(size))
               #define YYFREE free %}"""
        self.build_simple(declarations, "s: 'a' s { $$ = $2 + 1; } | 'b' { $$ = 0; } | 'n' { YYNOMEM; } ;")
        self.assertEqual(self.parse("a" * 9990 + "b"), ["=> 0"])
        self.assertEqual(self.parse("a" * 500 + "bb"), ["syntax error, unexpected 'b', expecting end of file", "=> 1"])
        for text, environment in ("a" * 10000, {}), ("a" * 900, {"FAIL": "1"}), ("an", {}):
            self.assertEqual(self.parse(text, env=environment), ["memory exhausted", "=> 2"])

    def test_values_with_constructors_in_cpp(self):
        if not shutil.which("c++"):
            self.skipTest("there is no C++ compiler")
        self.ltyacc(self.write("grammar.y", r"""
            %code requires { #include <string> }
            %code { static int yylex() { static int n; yylval = std::string(40, 'x'); return n++ < 900 ? 'a' : 0; }
                    static void yyerror(const char *) {} }
            %define api.value.type {std::string}
            %%
            top: s { if ($1.size() != 36000) YYABORT; } ;
            s: 'a' | 'a' s { $$ = $1 + $2; } ;
            %%
            int main() { return yyparse(); }"""))
        self.call("c++", *CHECKED, "-xc++", "-o", "parser", "y.tab.c")
        self.call("./parser")

    def test_raw_tokens_and_backup(self):
        self.build(r"""
            %define api.token.raw
            %token A B
            %code { #include <stdio.h>
                    static int yylex(void) { static int n; return n++ ? YYEOF : A; }
                    static void yyerror(const char *m) { puts(m); } }
            %%
            s: a | B { printf("%d %d\n", B, $1); } ;
            a: A { YYBACKUP(B, 7); } ;
            %%
            int main(void) { return yyparse(); }""")
        self.assertEqual(self.parse(""), ["4 7"])

    def test_two_parsers_share_a_program_and_a_trace(self):
        for name in "one", "two":
            self.write(f"{name}.y", f"%{{ int yylex(void) {{ return 0; }} void yyerror(const char *m) {{ (void)m; }} %}}\n"
                                    f"%%\n{name}: ;\n")
            self.ltyacc("-dt", "-p", name, "-b", name, f"{name}.y")
        self.write("main.c", '#include "one.tab.h"\n#include "two.tab.h"\n'
                             "int main(void) { return oneparse() + twoparse() + oneparse(); }\n")
        self.compile("main.c", "one.tab.c", "two.tab.c")
        self.write("trace", "left over\n")
        self.parse("", env={"YYTRACE": "trace"})
        words = [line.split()[0] for line in (self.folder / "trace").read_text().splitlines()]
        self.assertEqual([word for word in words if word in ("left", "lanetrace-trace", "accept")],
                         ["lanetrace-trace", "accept", "lanetrace-trace", "accept", "accept"])

    def test_traces_replay(self):
        rules = ("s: %empty | s item | s error ';' { yyerrok; } ;\n"
                 "item: 'a' ';' | x 'b' 'c' | y 'b' 'd' | 'r' { YYERROR; } | 'k' o { yyclearin; } | '!' { abort(); } ;\n"
                 "x: 'x' ;\ny: 'x' ;\no: %empty | 'o' ;")
        self.build_simple("%locations", rules, "-t", "-K")
        before = set(self.folder.iterdir())
        self.assertEqual(self.call("./parser", stdin="a;").stderr, "")
        self.assertEqual(set(self.folder.iterdir()), before)
        self.parse("a;xbda??;r;k;xbc", env={"YYTRACE": "trace"})
        trace = (self.folder / "trace").read_text()
        for word in "peek", "error", "discard", "pop", "recover", "errok", "raise", "clear", "accept":
            self.assertRegex(trace, f"(?m)^{word}\\b")
        self.lanetrace("replay", "--check", "--lookahead", "2", "grammar.y", "trace")
        self.parse("a;!", env={"YYTRACE": "trace"}, status=None)
        self.assertTrue((self.folder / "trace").read_text().endswith("\nreduce 9\n"))
        self.assertIn("none/trace", self.call("./parser", env={"YYTRACE": "none/trace"}).stderr)

    def test_a_unit_rule_that_lookahead_keeps_replays(self):
        rules = "s: label ':' ':' | variable ':' 'n' ;\nlabel: 'a' ;\nvariable: 'a' ;"
        self.build_simple("", rules, "-t", "-K", "--eliminate-units")
        self.parse("a::", env={"YYTRACE": "trace"})
        self.assertIn("the same with this grammar; accepted",
                      self.lanetrace("replay", "--check", "--lookahead", "2", "grammar.y", "trace").stdout)

    @unittest.skipUnless(platform.libc_ver()[0] == "glibc", "secure_getenv is glibc's")
    def test_a_privileged_program_records_nothing(self):
        self.write("privileged.c", "char *secure_getenv(const char *name) { (void) name; return 0; }\n")
        for flags, records in (["privileged.c"], False), ([], True):
            self.build_simple("", "s: 'a' ;", "-t", flags=flags)
            self.parse("a", env={"YYTRACE": "trace"})
            self.assertEqual((self.folder / "trace").exists(), records)

    def test_line_directives(self):
        self.ltyacc("-d", self.write('a "b\\.y', "%union { int n; }\n%%\ns: 'a'\n   { wrong; } ;\n").name)
        self.assertRegex(self.call("cc", "-c", "y.tab.c", status=1).stderr, r'a "b\\\.y:4:6: error')
        for name in "y.tab.c", "y.tab.h":
            lines = (self.folder / name).read_text().splitlines()
            returns = [(number, line) for number, line in enumerate(lines, 2) if line.endswith(f'"{name}"')]
            self.assertTrue(returns)
            self.assertEqual([line for _, line in returns], [f'#line {number} "{name}"' for number, _ in returns])
        self.ltyacc("-l", GRAMMARS / "pager-g1.y")
        self.assertNotIn("#line", (self.folder / "y.tab.c").read_text())

    def test_hostile_aliases_stay_text(self):
        tokens = "%define parse.error detailed\n" + "".join(f"%token T{i} {alias}\n" for i, alias in enumerate(HOSTILE))
        rules = "s: " + " | ".join(f"'{i}' T{i}" for i in range(len(HOSTILE))) + " ;"
        texts = ['q"uote', "back\\", "*/ /*", "%s%n", "??/ ??=", "<b>&amp;", "\033[31m\n", "é${x}'''"]
        self.build_simple(tokens, rules, "-t", "-g", "--html", flags=["-std=c89", *STRICT])
        self.ltyacc("-Lpython", self.write("p.y", f"{tokens}%%\n{rules}\n%%\n"
                                           "try: yyparse([(input(), 0)], print)\nexcept ParseError: print('=> 1')"))
        for i, text in enumerate(texts):
            wanted = f"syntax error, unexpected end of file, expecting {text}\n=> 1\n"
            self.assertEqual(self.call("./parser", stdin=str(i)).stdout, wanted)
            self.assertEqual(self.call(sys.executable, "y_tab.py", stdin=str(i)).stdout, wanted)
        self.assertIn("&lt;b&gt;&amp;amp;", (self.folder / "y.html").read_text())
        self.assertIn("&lt;b&gt;&amp;amp;", self.call("dot", "-Tsvg", "y.gviz").stdout)


class Samples(ParserCase):
    def make(self, name):
        shutil.copytree(SAMPLES / name, self.folder / name)
        self.call("make", "-B", "-C", name, f"LTYACC={LTYACC}", f"CFLAGS={' '.join(CHECKED)}")
        return self.folder / name / name

    def test_calculator(self):
        calculator = self.make("calculator")
        self.assertEqual(self.call(calculator, stdin="r = 3; 2 * r ^ 2\n-2^2 + .5\n").stdout, "18\n-3.5\n")
        result = self.call(calculator, stdin="1/0\n1 + * 2\n7", status=1)
        self.assertEqual(result.stdout, "7\n")
        self.assertRegex(result.stderr, r"^1:3: division by zero\n2:5: syntax error, unexpected '\*', expecting")

    def test_quill(self):
        quill, example = self.make("quill"), (SAMPLES / "quill" / "example.ql").read_text()
        outline = self.call(quill, stdin=example, env={"YYTRACE": "trace"}).stdout
        self.assertIn("  25 impl Shape\n  26   fn area\n  43 fn rank\n", outline)
        self.lanetrace("replay", "--check", "quill/parser.y", "trace")
        broken = self.call(quill, stdin=example.replace("var twice =", "var twice twice =")
                           .replace("Circle(Point,", "Circle Point,"), status=1)
        self.assertEqual(re.findall(r"(?m)^\d+", broken.stderr), ["16", "30"])
        self.assertIn("  45 fn main\n", broken.stdout)
        self.assertIn("reduce/reduce", self.ltyacc("-cR", "quill/parser.y", status=1).stderr)
