"""A compiled parser does the same with and without unit elimination, in fewer reductions."""
import random
import shutil

from support import SAMPLES, Case

GRAMMAR = r"""
%{
#include <stdio.h>
#include <stdlib.h>
static int yylex(void);
static void yyerror(const char *message);
#define NOTE(what, value, at) printf("%s %d at %d-%d\n", what, value, at.first_column, at.last_column)
%}
%locations
%define parse.error verbose
%union { int number; long other; }
%token <number> NUM
%type <number> value sum product unary atom list
%type <other> wide
%destructor { NOTE("drop", $$, @$); } <number>
%destructor { NOTE("drop wide", (int)$$, @$); } <other>
%nonassoc '<'
%%
lines: %empty | lines line ;
line: statement ';' | error ';' { puts("recovered"); yyerrok; } ;
statement: value { NOTE("value", $1, @1); } | '#' wide '#' { NOTE("wide", (int)$2, @2); } ;
wide: atom { $$ = $1 + 1; } ;
value: sum | value '<' value { $$ = $1 < $3; } ;
sum: product { $$ = $1; } | sum '+' product { $$ = ($1 + $3) % 1000; NOTE("sum", $$, @3); } ;
product: unary | product '*' unary { $$ = $1 * $3 % 1000; NOTE("product", $$, @1); } ;
unary: atom | '-' unary { $$ = -$2; } ;
atom: NUM | '(' value ')' { $$ = $2; } | '(' error ')' { $$ = 0; } | '[' list ']' { $$ = $2; } ;
list: value | list error value { $$ = $1 + $3; } | list ',' value { $$ = $1 + $3; } ;
%%
static int yylex(void) {
    static int column;
    int c = getchar();
    yylloc.first_column = yylloc.last_column = ++column;
    printf("read %d\n", column);
    yylval.number = c - '0';
    return c == EOF ? 0 : c >= '0' && c <= '9' ? NUM : c;
}
static void yyerror(const char *message) { printf("%s at %d\n", message, yylloc.first_column); }
int main(void) { return yyparse(); }
"""


def expression(dice, depth):
    if depth == 0 or dice.random() < 0.2:
        return str(dice.randrange(10))
    form = dice.choice(["{}+{}", "{}*{}", "-{}", "({})", "[{},{}]", "({}<{})"])
    return form.format(expression(dice, depth - 1), expression(dice, depth - 1))


def program(dice):
    lines = [dice.choice(["{};", "{};", "#({})#;"]).format(expression(dice, 4)) for _ in range(400)]
    return "".join(dice.choice("1+*-()[],<#;?") if dice.random() < 0.02 else character
                   for character in "".join(lines))


class UnitElimination(Case):
    def run_traced(self, text):
        """What the program printed and returned, and its number of reductions."""
        result = self.call("./parser", stdin=text, status=None, env={"YYTRACE": "trace"})
        steps = (self.folder / "trace").read_text().splitlines()
        return ((result.stdout, result.stderr, result.returncode),
                sum(step.startswith("reduce") for step in steps))

    def run_calculator(self, text, *options):
        self.ltyacc("-t", "-o", "parser.c", *options, self.write("parser.y", GRAMMAR))
        self.call("cc", "-o", "parser", "parser.c")
        return self.run_traced(text)

    def test_values_locations_errors_and_destructors_stay(self):
        text = program(random.Random(1))
        for plain, eliminating in [
                ([], ["--eliminate-units"]),
                (["-O1"], ["-O3"]),
                (["-O0", "--tables=rows"], ["-O0", "--tables=rows", "--eliminate-units"]),
                (["-Dparse.recovery=lr1"], ["-Dparse.recovery=lr1", "--eliminate-units"])]:
            with self.subTest(options=eliminating):
                wanted, before = self.run_calculator(text, *plain)
                got, after = self.run_calculator(text, *eliminating)
                for sign in ("syntax error", "drop ", "drop wide", "recovered", "product"):
                    self.assertIn(sign, wanted[0])
                self.assertEqual(got, wanted)
                self.assertLess(after, before * 0.7)

    def test_oracles_trees_and_run_time_precedence_stay(self):
        shutil.copytree(SAMPLES / "c-subset", self.folder, dirs_exist_ok=True)
        self.call("flex", "-o", "scanner.c", "scanner.l")
        text = (self.folder / "example.txt").read_text()
        results = []
        for options in ([], ["--eliminate-units"]):
            self.ltyacc("-t", "-d", "-o", "parser.c", *options, "parser.y")
            self.call("cc", "-o", "parser", "parser.c", "scanner.c", "program.c")
            results.append(self.run_traced(text + text.replace("=", "= =").replace(",", "")))
        self.assertEqual(results[1][0], results[0][0])
        self.assertLess(results[1][1], results[0][1])
