"""Generated parsers against Bison's, and the Python parser against the C one, on seeded grammars."""
import sys

from parser_support import ParserCase, RandomGrammar, seeds

# Logs every token read, reduction, error and destructor call, with values and locations.
LOGGING = r"""
%{
#include <stdio.h>
#define YYINITDEPTH 3
#define YYMAXDEPTH 14
#define SAY(what, value, at) printf("%s %d at %d-%d\n", what, value, at.first_column, at.last_column)
static int yylex(void);
static void yyerror(const char *message);
static int steps;
%}
%locations
%initial-action { $$ = 0; @$.first_column = @$.last_column = 0; }
%destructor { SAY("destroy", $$, @$); } <>
"""
SCANNER = r"""
%%
static char line[100], *next;
static int yylex(void) {
    yylloc.first_column = yylloc.last_column = yylval = (int)(next - line) + 1;
    printf("read %c\n", *next == '\n' ? '$' : *next);
    return *next == '\n' ? 0 : *next++ == '!' ? YYerror : next[-1];
}
static void yyerror(const char *message) { SAY(message, yychar, yylloc); }
int main(void) {
    while ((next = fgets(line, sizeof line, stdin))) {
        int result;
        printf("input %s", line);
        steps = yynerrs = 0;
        result = yyparse();
        printf("result %d after %d errors\n", result, yynerrs);
    }
    return 0;
}
"""
STEERING = ["yyerrok;", "yyclearin;", "if (steps % 3 == 0) YYERROR;", "if (steps % 7 == 0) YYABORT;",
            "if (steps % 7 == 0) YYACCEPT;"]

EXPECTING = r"""
%{
#include <stdio.h>
static int yylex(void);
static void yyerror(const char *message) { (void)message; }
static int steps;
%}
%define parse.error custom
%token 'a' 'b' 'c' 'd' 'e' 'f'
"""
REPORTER = r"""
%%
static char line[100], *next;
static int yylex(void) { return *next == '\n' ? 0 : *next++; }
static int yyreport_syntax_error(const yypcontext_t *context) {
    yysymbol_kind_t expected[YYNTOKENS];
    int count = yypcontext_expected_tokens(context, expected, YYNTOKENS);
    printf(" at %d, unexpected %s, expected", (int)(next - line), yysymbol_name(yypcontext_token(context)));
    for (int i = 0; i < count; i++)
        printf(" %s", yysymbol_name(expected[i]));
    return 0;
}
int main(void) {
    while ((next = fgets(line, sizeof line, stdin)))
        printf(" => %d for %s", yyparse(), line);
    return 0;
}
"""

IN_C = r"""
%%
static char line[100], *next;
static int yylex(void) { yylval = *next; return *next == '\n' ? 0 : *next++ == '!' ? YYerror : next[-1]; }
static void yyerror(const char *message) { puts(message); }
int main(void) {
    while ((next = fgets(line, sizeof line, stdin)))
        steps = 0, puts(yyparse() ? "rejected" : "accepted");
    return 0;
}
"""
IN_PYTHON = r"""
%%
import sys
for line in sys.stdin:
    steps = []
    try:
        yyparse(((Token.YYerror if c == "!" else c, ord(c)) for c in line.strip()), print)
        print("accepted")
    except ParseError:
        print("rejected")
"""


def logging_action(grammar):
    def action(number, symbols):
        rng = grammar.random
        if len(symbols) > 1 and rng.random() < 0.2:
            return ""
        total = "".join(f" + {i + 2} * ${i + 1}" for i in range(len(symbols)))
        steering = rng.choice(STEERING) if rng.random() < (0.5 if "error" in symbols else 0.1) else ""
        code = (f'{{ $$ = ({number}{total}) % 9973; SAY(YYRECOVERING() ? "mend {number}" : "reduce {number}",'
                f" $$, @$); if (++steps > 100) YYABORT; {steering} }}")
        return code + " { $$ = 1; if (++steps > 100) YYABORT; }" * (rng.random() < 0.1)
    return action


def derives_itself(rules):
    """Default reductions can go round such a cycle for ever on a wrong token, in Bison's parsers too."""
    nullable = set()
    for _ in rules:
        nullable = {name for name, choices in rules.items() if any(set(rhs) <= nullable for rhs in choices)}
    alone = {name: {symbol for rhs in choices for i, symbol in enumerate(rhs)
                    if symbol in rules and set(rhs[:i] + rhs[i + 1:]) <= nullable}
             for name, choices in rules.items()}
    for _ in rules:
        alone = {name: found.union(*(alone[symbol] for symbol in found)) for name, found in alone.items()}
    return any(name in found for name, found in alone.items())


class Comparing(ParserCase):
    def output_of(self, generator, grammar, inputs, *options):
        self.write("grammar.y", grammar)
        generator("-Wnone", *options, "-o", "y.tab.c", "grammar.y")
        self.compile("y.tab.c")
        return self.parse("".join(text + "\n" for text in inputs))

    def bison(self, *arguments):
        self.call("bison", *arguments)

    def assert_same_lines(self, ours, theirs, grammar):
        if ours != theirs:
            at = next(i for i, pair in enumerate(zip(ours + [None], theirs + [None])) if pair[0] != pair[1])
            self.fail(f"{grammar}\nours:   {ours[max(at - 12, 0):at + 3]}\ntheirs: {theirs[max(at - 12, 0):at + 3]}")


class Differential(Comparing):
    def test_steps_errors_recovery_and_destructors_are_bisons(self):
        seen = set()
        for seed in seeds(16):
            grammar = RandomGrammar(seed)
            text = LOGGING + grammar.text(logging_action(grammar)) + SCANNER
            inputs = list(grammar.inputs(150, strays="?!"))
            options = ["-Dlr.default-reduction=" + ["consistent", "accepting"][seed % 2]] * (seed % 7 == 6)
            theirs = self.output_of(self.bison, text, inputs, *options)
            ours = self.output_of(self.ltyacc, text, inputs, "-R", *options, *["--tables=fast"] * (seed % 3 == 2))
            self.assert_same_lines(ours, theirs, text)
            seen.update(line.split()[0] if line[:6] != "result" else line[:8] for line in theirs)
        self.assertLessEqual({"reduce", "mend", "syntax", "destroy", "result 0", "result 1", "result 2"}, seen)

    def test_expected_tokens_are_those_of_canonical_lr1(self):
        compared = 0
        for seed in seeds(12):
            grammar = RandomGrammar(seed, error_rules=False)
            text = EXPECTING + grammar.text(lambda *_: "") + REPORTER
            if derives_itself(grammar.rules) or "for ever" in self.ltyacc("-c", self.write("grammar.y", text)).stderr:
                continue
            inputs = list(grammar.inputs(100))
            theirs = self.output_of(self.bison, text, inputs, "-Dlr.type=canonical-lr", "-Dparse.lac=full")
            options = [[], ["--tables=rows"], ["--eliminate-units"], ["-Dparse.lac=full"]][seed % 4]
            self.assert_same_lines(self.output_of(self.ltyacc, text, inputs, *options), theirs, text)
            compared += sum("expected" in line for line in theirs)
        self.assertGreater(compared, 200)

    def test_python_parser_acts_as_the_c_one(self):
        def c_action(number, symbols):
            return (f'{{ printf("{number} %d\\n", {"$1" if symbols[:1] and len(symbols[0]) == 1 else 0});'
                    f" if (++steps > 60) YYABORT; {['', 'yyerrok;', 'yyclearin;', 'if (steps % 3 == 0) YYERROR;', ''][number % 5]} }}")

        def python_action(number, symbols):
            return (f'{{\n  print({number}, {"$1" if symbols[:1] and len(symbols[0]) == 1 else 0})\n  steps.append(1)\n'
                    "  if len(steps) > 60:  # it's looping }\n      raise YYABORT\n"
                    f"  {['', 'yy.errok()', 'yy.clearin()', 'if len(steps) % 3 == 0: raise YYERROR', ''][number % 5]}\n}}")

        for seed in seeds(6):
            grammar = RandomGrammar(seed)
            inputs = list(grammar.inputs(100, strays="?!"))
            prologue = EXPECTING.replace("{ (void)message; }", ";").replace("custom", "detailed").split("%token")[0]
            in_c = self.output_of(self.ltyacc, prologue + grammar.text(c_action) + IN_C, inputs)
            text = "%define parse.error detailed\n" + grammar.text(python_action) + IN_PYTHON
            self.ltyacc("-Wnone", "--skeleton", "python", self.write("grammar.y", text))
            in_python = self.call(sys.executable, "y_tab.py", stdin="".join(line + "\n" for line in inputs))
            self.assert_same_lines(in_python.stdout.splitlines(), in_c, text)
