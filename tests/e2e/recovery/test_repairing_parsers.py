"""Parsers with parse.recovery repair: against the debugger, against Bison on the repaired input, and by hand."""
import random
import re

from parser_support import CHECKED, STRICT, ParserCase, RandomGrammar, seeds

REPAIR = "%define parse.recovery repair\n"
SANITIZERS = ["-fsanitize=address,undefined", "-fno-sanitize-recover=all"]
# One parse for each line of the input.
LINES = """%code {
#include <stdio.h>
static int yylex(void);
static void yyerror(const char *message) { printf("<%s>", message); }
}
"""
LINES_END = """
%%
static int ended;
static int yylex(void) { int c = ended ? '\\n' : getchar(); ended = c == '\\n'; return ended ? 0 : c; }
int main(void) {
    for (int c; (c = getchar()) != EOF; ended = 0) {
        ungetc(c, stdin);
        printf(" => %d\\n", yyparse());
        while (yylex()) {}
    }
}
"""
# Each number is in a block of its own, so that the sanitizers see each slip.
OWNED = """%locations
%union { int *n; }
%token <n> N
%type <n> e
%destructor { free($$); } <n>
%left '+'
%left '*'
%code {
#include <stdio.h>
#include <stdlib.h>
static int *box(int n) { int *made = (int *) malloc(sizeof n); *made = n; return made; }
}
"""
OWNED_RULES = """%%
list: %empty | list e ';' { printf("%d ", *$2); free($2); } | list '!' { YYABORT; } ;
e: e '+' e { *$1 += *$3; *$1 %= 1000; free($3); $$ = $1; } | e '*' e { *$1 *= *$3; *$1 %= 1000; free($3); $$ = $1; }
 | '(' e ')' { $$ = $2; } | N ;
%%
"""
MAKER = "%error-token { $$ = box(0); } N\n"
PULL = """static int yylex(void) {
    int c = getchar();
    yylloc.first_column = ++yylloc.last_column;
    if (c >= '0' && c <= '9') { yylval.n = box(c - '0'); return N; }
    return c == EOF ? 0 : c ? c : 1;
}
static void yyerror(const char *message) { printf("<%d: %s>", yylloc.first_column - 1, message); }
int main(void) { printf("=> %d", yyparse()); return 0; }
"""
PUSH = """static void yyerror(const YYLTYPE *place, const char *message) {
    printf("<%d: %s>", place->first_column, message);
}
int main(void) {
    yypstate *parser = yypstate_new();
    YYLTYPE place = {1, 0, 1, 0};
    int status;
    do {
        YYSTYPE value = {0};
        int c = getchar();
        place.first_column = ++place.last_column;
        if (c >= '0' && c <= '9') { value.n = box(c - '0'); c = N; }
        status = yypush_parse(parser, c == EOF ? 0 : c ? c : 1, &value, &place);
    } while (status == YYPUSH_MORE);
    yypstate_delete(parser);
    printf("=> %d", status);
    return 0;
}
"""
CLASS = """%language "c++"
%define api.value.type variant
%define api.token.constructor
%define parse.assert
%locations
%code requires { #include <memory> }
%code { #include <cstdio>
static yy::parser::symbol_type yylex(); }
%token <std::unique_ptr<int>> N
%type <std::unique_ptr<int>> e
%error-token { $$.reset(new int(0)); } N
%left '+'
%left '*'
%%
list: %empty | list e ';' { printf("%d ", *$2); } | list '!' { YYABORT; } | list '?' { throw 7; } ;
e: e '+' e { *$1 = (*$1 + *$3) % 1000; $$ = std::move($1); } | e '*' e { *$1 = *$1 * *$3 % 1000; $$ = std::move($1); }
 | '(' e ')' { $$ = std::move($2); } | N { $$ = std::move($1); } ;
%%
static yy::parser::symbol_type yylex() {
    static yy::location place;
    int c = getchar();
    place.step();
    place.columns(1);
    if (c == '#') throw 8;
    if (c >= '0' && c <= '9') return yy::parser::make_N(std::unique_ptr<int>(new int(c - '0')), place);
    return yy::parser::symbol_type(c == EOF ? 0 : c ? c : 1, place);
}
void yy::parser::error(const location_type &place, const std::string &message) {
    printf("<%d: %s>", place.begin.column, message.c_str());
}
int main() { try { printf("=> %d", yy::parser().parse()); } catch (int n) { printf("threw %d", n); } }
"""
ANSWERS = {
    "(1+2;4;": "<5: syntax error; inserted ')' before ';'>3 4 => 0",
    "1+2)*3;": "<4: syntax error; deleted ')'>7 => 0",
    "1+;": "<3: syntax error; inserted N before ';'>1 => 0",
    "((((((((2": "<10: syntax error; inserted ')' ')' ')' ')' ... before end of file>2 => 0",
    "1;2 3;4;5+5+5;6*;7;": "1 <4: syntax error; replaced invalid token with ';'>2 3 4 15 "
                           "<17: syntax error; inserted N before ';'>0 7 => 0",
    "(1;!2;3;": "<3: syntax error; inserted ')' before ';'>1 => 1",
}


def steps(trace):
    return re.sub(r" \d+\.\d+-\d+\.\d+", "", trace[trace.index("begin"):])


def typed(text, rules):
    return " ".join(letter if f"'{letter}'" in rules else "$undefined" for letter in text)


class Properties(ParserCase):
    def repaired(self, trace):
        names = dict(re.findall(r"^symbol (\d+) '(.)'$", trace, re.M))
        queue, text, inserted = [], "", None
        for word, _, operand in (line.partition(" ") for line in steps(trace).splitlines()):
            if word in ("read", "peek"):
                queue.append(operand)
            elif word == "insert":
                inserted = operand
            elif word == "delete":
                queue.pop(0)
            elif word == "shift":
                text += names.get(inserted or queue.pop(0), "")
                inserted = None
        return text

    def test_the_debugger_takes_the_same_steps_and_actions_run_as_on_the_repaired_input(self):
        variants = [[], ["--tables=code"], ["--tables=rows"], ["--tables=fast"], ["-Dparse.repair.window=5"]]
        repairs = 0
        for seed in seeds(25):
            grammar = RandomGrammar(seed, error_rules=seed % 2)
            rules = grammar.text(lambda number, _: f'{{ printf(" {number}"); }}')
            self.write("plain.y", LINES + rules + LINES_END)
            if "for ever" in self.ltyacc("plain.y").stderr:
                continue
            self.call("bison", "-Wnone", "-Dlr.type=ielr", "-o", "plain.c", "plain.y")
            self.compile("plain.c", program="plain")
            options = variants[seed % len(variants)]
            defines = [word for word in options if "-D" in word]
            self.build(LINES + REPAIR + rules + LINES_END, "-t", *options)
            for text in grammar.inputs(8, strays="?"):
                with self.subTest(seed=seed, text=text):
                    output = self.parse(text + "\n", env={"YYTRACE": "real.trace"})[0]
                    self.assertEqual(self.parse(text + "\n"), [output])
                    real = (self.folder / "real.trace").read_text()
                    self.lanetrace("parse", *defines, "--record", "own.trace",
                                   "grammar.y", stdin=typed(text, rules), status=None)
                    if "exhausted" in real:
                        continue
                    self.assertEqual(steps(real), steps((self.folder / "own.trace").read_text()))
                    self.lanetrace("replay", "--check", *defines, "grammar.y", "real.trace")
                    if "\nrecover" in real or "\nabort" in real:
                        continue
                    repairs += "<" in output
                    self.assertEqual(re.sub("<.*?>", "", output) + "\n",
                                     self.call("./plain", stdin=self.repaired(real) + "\n").stdout)
        self.assertGreater(repairs, 40)


class Interfaces(ParserCase):
    def output(self, text):
        return self.call(self.folder / "parser", stdin=text).stdout

    def check_answers(self):
        for text, answer in ANSWERS.items():
            self.assertEqual(self.output(text), answer)
        rng = random.Random(1)
        for alphabet in ("12+*();", "12+*();;;;;;;;;;;;;;;;;;;;;;;;!", [chr(code) for code in range(128)]):
            self.assertRegex(self.output("".join(rng.choices(alphabet, k=1500))), r"(=>|threw) \d$")

    def pull(self, *declarations):
        head = "%code { static int yylex(void); static void yyerror(const char *); }\n"
        return head + OWNED + "".join(declarations) + OWNED_RULES + PULL

    def test_pull_parser(self):
        for options in ([], ["--tables=code", "--eliminate-units"]):
            self.build(self.pull(REPAIR, MAKER), *options, flags=[*SANITIZERS, *STRICT, "-std=c89"])
            self.check_answers()

    def test_push_parser(self):
        head = ("%define api.push-pull push\n%define api.pure full\n"
                "%code { static void yyerror(const YYLTYPE *, const char *); }\n")
        self.build(head + OWNED + REPAIR + MAKER + OWNED_RULES + PUSH, flags=[*SANITIZERS, *STRICT])
        self.check_answers()

    def test_class(self):
        self.ltyacc("-o", "g.cc", self.write("g.y", REPAIR + CLASS))
        self.call("c++", *SANITIZERS, "-Wall", "-Wextra", "-Werror", "-o", "parser", "g.cc")
        self.check_answers()
        self.assertEqual(self.output("(1;?2;3;"), "<3: syntax error; inserted ')' before ';'>1 threw 7")
        self.assertEqual(self.output("(1 2 3 4#"), "threw 8")

    def test_a_token_with_a_value_is_inserted_only_if_it_can_be_made(self):
        self.build(self.pull(REPAIR), flags=SANITIZERS)
        self.assertEqual(self.output("1+;2;"), "<3: syntax error; deleted ';'>3 => 0")
        self.assertEqual(self.output("1+"), "<3: syntax error>=> 1")
        self.build_simple(REPAIR + "%token N 49\n", "s: '(' N ')' { putchar($2); } | '[' N ']' ;")
        self.assertEqual(self.parse("("), ["syntax error", "=> 1"])
        self.assertEqual(self.parse("(1"), ["syntax error; inserted ')' before end of file", "1=> 0"])

    def test_error_rules_act_where_no_repair_is_found(self):
        self.build_simple(REPAIR, "s: %empty | s 'a' 'b' | s error ';' { puts(\"skipped\"); } ;")
        self.assertEqual(self.parse("a" + "?" * 100 + ";ab"), ["syntax error", "skipped", "=> 0"])

    def test_an_action_that_refuses_the_repair_does_not_loop(self):
        self.build_simple(REPAIR, "all: s x 'b' ; s: %empty | s error 'b' { yyerrok; } ;"
                          "x: 'a' { static int n; if (n++ > 9) YYABORT; YYERROR; } ;")
        self.assertEqual(self.parse(""), ["syntax error; inserted 'a' 'b' before end of file", "syntax error", "=> 1"])

    def test_custom_reports_can_read_the_repair_and_the_message(self):
        report = """%define parse.error custom
%error '(' N ';' : "a bracket is open"
"""
        function = """static int yyreport_syntax_error(const yypcontext_t *context) {
    const yyedit_t *edits;
    int i, count = yypcontext_edits(context, &edits);
    printf("[%s|%s", yypcontext_message(context) ? yypcontext_message(context) : "", yypcontext_repair(context));
    for (i = 0; i < count; i++)
        printf("|%d %d %s", edits[i].yyoffset, edits[i].yyinserts, yysymbol_name(edits[i].yytoken));
    return printf("]") < 0;
}
"""
        self.build(self.pull(REPAIR, MAKER, report) + function, flags=CHECKED)
        self.assertEqual(self.output("(1;"), "[a bracket is open|inserted ')' before ';'|0 1 ')']1 => 0")
        self.assertEqual(self.output("1?2;"), "[|replaced invalid token with ';'|0 1 ';'|0 0 invalid token]1 2 => 0")

    def test_what_cannot_work_is_refused_or_warned_of(self):
        self.write("g.y", REPAIR + "%%\ns: a 'x' 'y' | b 'x' 'z' ; a: 'a' { puts(yytext); } ; b: 'a' ;\n")
        self.assertIn("yytext then belongs to a later token", self.ltyacc("g.y").stderr)
        self.assertNotIn("yytext then", self.ltyacc("-Dparse.repair.window=1", "g.y").stderr)
        self.assertIn("more than one token", self.ltyacc("--lookahead=2", "g.y", status=1).stderr)
        self.assertIn("from 1 to 1000", self.ltyacc("-Dparse.repair.window=0", "g.y", status=1).stderr)
        self.assertIn("does not support", self.ltyacc("--skeleton=python", "g.y", status=1).stderr)
