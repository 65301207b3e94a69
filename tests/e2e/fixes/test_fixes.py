"""Fixes applied as a user applies them, then held against Bison and against the running parser."""
import re
import shutil

from support import GRAMMARS, Case

PROLOGUE = "%{\n#include <stdio.h>\nint yylex(void);\nvoid yyerror(const char *);\n%}\n"
EPILOGUE = r"""%%
int yylex(void) {
    int c = getchar();
    yylval = c - '0';
    return c == EOF ? 0 : c >= '0' && c <= '9' ? DIGIT : c;
}
void yyerror(const char *message) { puts(message); }
int main(void) { return yyparse(); }
"""


class Fixes(Case):
    def apply_first_fix(self, grammar):
        self.lanetrace("check", grammar, status=1)
        self.lanetrace("-c", "fix 1 1", "-c", "yes", grammar)
        self.assertIn('"findings":[]', re.sub(r"\s", "", self.lanetrace("check", "--json", grammar).stdout))
        if shutil.which("bison"):
            self.call("bison", "-Werror=conflicts-sr", "-Werror=conflicts-rr", "-fsyntax-only", grammar)

    def fixed_parser(self, rules):
        grammar = self.write("g.y", f"{PROLOGUE}%token DIGIT\n%%\n{rules}\n{EPILOGUE}")
        self.apply_first_fix(grammar)
        self.assertEqual(self.ltyacc(grammar).stderr, "")
        self.call("cc", "-o", "parser", "y.tab.c")
        return lambda text: self.call(self.folder / "parser", stdin=text).stdout

    def test_the_dangling_else_goes_to_the_nearest_if(self):
        parse = self.fixed_parser("""s: 'i' s { printf("if "); }
                                      | 'i' s 'e' s { printf("if-else "); }
                                      | DIGIT ;""")
        self.assertEqual(parse("ii1e2"), "if-else if ")

    def test_operators_compute_as_usual(self):
        parse = self.fixed_parser("""top: e { printf("%d", $1); } ;
                                     e: e '*' e { $$ = $1 * $3; } | e '-' e { $$ = $1 - $3; }
                                      | e '<' e { $$ = $1 < $3; } | e '+' e { $$ = $1 + $3; }
                                      | '-' e { $$ = -$2; } | '(' e ')' { $$ = $2; } | DIGIT ;""")
        for text in "1+2*3", "2*3+1", "9-4-3", "-2+5", "2*-3-1", "(1+2)*3", "1+1<3*1":
            self.assertEqual(parse(text), str(int(eval(text))), text)

    def test_a_moved_action_lets_both_alternatives_parse(self):
        grammar = self.write("g.y", (GRAMMARS / "midrule-action-before-shared-token.y").read_text())
        self.lanetrace("parse", grammar, "<", "LIMIT", "TASK", ">", status=1)
        self.apply_first_fix(grammar)
        self.lanetrace("parse", grammar, "<", "LIMIT", "TASK", ">")
        self.lanetrace("parse", grammar, "<", "TASK", ">")

    def test_a_silent_change_is_fixed_for_bison(self):
        grammar = self.write("g.y", (GRAMMARS / "merge-spreads-precedence.y").read_text())
        self.lanetrace("-c", "fix 1 1", "-c", "yes", grammar)
        self.assertIn("%define lr.type ielr\n%%", grammar.read_text())

    def test_advice_leaves_the_file_alone(self):
        text = "%%\ns: {} 'a' t | 'a' 'c' ;\nt: 'b' { g($0); } | t 'b' ;\n"
        grammar = self.write("g.y", text)
        result = self.lanetrace("-c", "fix 1 2", "-c", "yes", grammar, status=2)
        self.assertIn("Lanetrace cannot apply this for you: actions within t use $0", result.stdout)
        self.assertEqual(grammar.read_text(), text)
