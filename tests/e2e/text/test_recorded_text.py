"""The text of a recording: from `flex -d`, or from locations and the file."""
from text.sums import TextCase

GRAMMAR = r"""%{
#include <stdio.h>
int yylex(void);
void yyerror(const char *message) { (void)message; }
%}
%token NAME NOTE
%%
s: | s NAME '=' NAME ';' | s NOTE ;
%%
int main(void) { yydebug = 1; yyparse(); }
"""
SCANNER = r"""%option noyywrap
%{
#include "g.h"
static int line = 1, column = FIRST;
#ifdef LOCATIONS
#define YY_USER_ACTION yylloc = (YYLTYPE){line, column, line, column + yyleng - LAST}; column += yyleng;
#endif
%}
%%
[a-z]+= { yyless(yyleng - 1); column--; return NAME; }
[a-z]+ return NAME;
"<"[^>]*">" return NOTE;
\n { line++; column = FIRST; }
" " ;
. return *yytext;
"""


class Recordings(TextCase):
    def record(self, generator, text, *flex, first=1, last=0, locations=False):
        self.write("g.y", GRAMMAR.replace("%token", "%locations\n%token") if locations else GRAMMAR)
        self.write("g.l", SCANNER)
        self.call(*generator, "-t", "-d", "-o", "g.c", "g.y")
        self.call("flex", *flex, "-o", "l.c", "g.l")
        self.call("cc", "-w", f"-DFIRST={first}", f"-DLAST={last}", *["-DLOCATIONS"] * locations, "g.c", "l.c")
        self.write("input", text)
        self.write("trace", self.call("./a.out", stdin=text, env={"YYDEBUG": "1"}).stderr)

    def replay(self, *options, status=0):
        result = self.lanetrace("replay", "--check", "--steps", *options, "g.y", "trace", status=status,
                                env={"COLUMNS": "200"})
        return result.stdout + result.stderr

    def test_the_lines_of_flex(self):
        for generator in ["bison"], ["byacc"]:
            self.record(generator, 'one = two; <f("x")\nStarting parse\n> three = ?', "-d")
            said = self.replay()
            self.assertIn("shift NAME(two)", said)
            self.assertIn(r'shift NOTE(<f("x")\nStarting', said)
            self.assertRegex(said, r'Syntax error at 3.11: "\?" is not a token.*\n  3  > three = \?\n {15}\^\n')

    def test_the_file_puts_right_what_was_read_twice(self):
        self.record(["bison"], "one=two; three=;", "-d")
        self.assertIn("one==two", self.replay())
        self.assertIn("  1  one=two; three=;\n" + " " * 20 + "^\n", self.replay("--source=input"))
        self.assertIn("not in this file", self.replay("--source=g.y", status=2))

    def test_the_rule_is_found_though_its_line_is_miscounted(self):
        self.record(["bison"], "one = two;", "-d")
        self.write("g.l", "\n" + SCANNER)
        self.assertIn("12* [a-z]+ return NAME;",
                      self.lanetrace("-c", "replay trace", "-c", "at 1:7", "-c", "scanner", "g.y").stdout)

    def test_locations_by_any_convention(self):
        for first, last in (1, 0), (1, 1), (0, 0), (0, 1):
            with self.subTest(first=first, last=last):
                self.record(["bison"], "one = two;\nthree = four five", first=first, last=last, locations=True)
                said = self.replay("--source=input")
                self.assertIn("shift NAME(three)", said)
                self.assertIn("NAME(five) cannot come here", said)
        self.assertIn("do not fit", self.replay("--source=g.y", status=2))

    def test_a_recording_without_either(self):
        self.record(["byacc"], "one = \r")
        self.assertIn(r'"\r" is not a token', self.replay())
        self.assertIn("has no locations", self.replay("--source=input", status=2))
