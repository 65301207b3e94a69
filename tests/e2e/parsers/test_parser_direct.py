"""Directly executed parsers against Bison's, and against our own tables."""
import random

from parser_support import STRICT, RandomGrammar, seeds
from test_parser_c import EVERYTHING
from test_parser_differential import LOGGING, SCANNER, Comparing, logging_action
from test_parser_lookahead import ENTRIES

PLACELESS = (LOGGING.replace("%locations\n", "").replace(" @$.first_column = @$.last_column = 0;", "")
             .replace(' at %d-%d\\n", what, value, at.first_column, at.last_column', '\\n", what, value')
             .replace("@$", "0"))

# '~' has a code beyond the table, and the input ends in a negative one.
ODD_SCANNER = SCANNER.replace("? 0 :", "? -1 :").replace(": next[-1]", ": next[-1] == '~' ? 5000 : next[-1]")

# Far more states than become code, and rows too long and scattered for a switch.
WIDE = r"""
%{
#include <stdio.h>
static int yylex(void);
static void yyerror(const char *message) { puts(message); }
%}
%token WORDS
%%
list: %empty | list statement ';' { printf("%d\n", $2); } | list error ';' ;
name: word | '(' sum ')' { $$ = $2; } ;
sum: name | sum '+' name { $$ = $1 + $3; } ;
word: CHOICES ;
STATEMENTS
%%
static int yylex(void) { return scanf("%d", &yylval) == 1 ? yylval : 0; }
int main(void) { return yyparse(); }
"""


class Direct(Comparing):
    def test_steps_errors_recovery_and_destructors_are_bisons(self):
        """Half the rules have no action, since those are the ones that code takes shortcuts through."""
        seen = set()
        for seed in seeds(8):
            grammar = RandomGrammar(seed + 100)
            logging = logging_action(grammar)
            rules = grammar.text(lambda number, symbols: "" if symbols and number % 2 else logging(number, symbols))
            text = LOGGING + rules + ODD_SCANNER
            if seed % 2:
                text = PLACELESS + rules.replace("@$", "0") + ODD_SCANNER.replace("yylloc.first_column = yylloc.last_column = ", "")
            inputs = list(grammar.inputs(150, strays="?!~"))
            theirs = self.output_of(self.bison, text, inputs)
            self.assert_same_lines(self.output_of(self.ltyacc, text, inputs, "-R", "--tables=code"), theirs, text)
            seen.update(line.split()[0] if line[:6] != "result" else line[:8] for line in theirs)
            options = [["--eliminate-units"], ["-Dparse.error=detailed"], ["-Dparse.lac=full"], ["-O3", "-t"]][seed // 2 % 4]
            self.assert_same_lines(self.output_of(self.ltyacc, text, inputs, *options, "--tables=code"),
                                   self.output_of(self.ltyacc, text, inputs, *options), text)
        self.assertLessEqual({"reduce", "mend", "syntax", "destroy", "result 0", "result 1", "result 2"}, seen)

    def test_unlikely_states_and_long_rows_stay_in_tables(self):
        rng, codes = random.Random(1), range(300, 900)
        shapes = {code: rng.choices(codes, k=3) for code in codes}
        text = (WIDE.replace("WORDS", " ".join(f"W{code} {code}" for code in codes))
                .replace("CHOICES", " | ".join(f"W{code}" for code in codes))
                .replace("STATEMENTS", "".join(f"statement: W{code} W{a} W{b} W{c} sum {{ $$ = $1 + $5; }} ;\n"
                                               for code, (a, b, c) in shapes.items())))
        inputs = []
        for code in rng.choices(codes, k=2000):
            tokens = [code, *shapes[code], 40, rng.choice(codes), 43, rng.choice(codes), 41]
            tokens[rng.randrange(9)] += rng.random() < 0.1
            inputs.append(" ".join(map(str, [*tokens, 59])))
        theirs = self.output_of(self.bison, text, inputs)
        for options in [], ["--locations"]:
            self.assert_same_lines(self.output_of(self.ltyacc, text, inputs, *options, "--tables=code"), theirs, "")
            self.assertIn("goto yyaction", source := (self.folder / "y.tab.c").read_text())
            self.assertLess(source.count("  *yyssp = "), 4 * len(codes))  # each code has five states
            self.assertLess(source.count("\nyyaction"), 200 if options else 300)  # of 600, to keep the compiler's time in bounds
            self.assertIn("    goto yyfound;\n  goto yy", source.replace("0)\n    goto yyfound", ""))

    def test_further_lookahead(self):
        def outputs(*options):
            self.build(ENTRIES, "-K", *options)
            return [self.parse(text) for text in ("a=bc=de::f=g", "a=bc:d", "a=b=", "a::b=cde:")]
        self.assertEqual(outputs("--tables=code"), outputs())

    def test_a_traced_parse_takes_the_tables_steps(self):
        def steps(*options):
            return self.call(self.build(EVERYTHING, "-d", "-K", *options), "1+2+", "trace").stderr
        self.assertIn("Reducing stack", tables := steps())
        self.assertEqual(steps("--tables=code"), tables)

    def test_no_warnings(self):
        for grammar in "%{ int yylex(void); void yyerror(const char *); %}\n%%\ns: ;\n", EVERYTHING:
            self.ltyacc("-d", "-K", "--tables=code", self.write("grammar.y", grammar))
            for compiler in ["cc", "-std=c89", "-O2"], ["c++", "-xc++"]:
                self.call(*compiler, *STRICT, "-c", "y.tab.c")

    def test_what_it_would_skip_is_refused(self):
        self.write("own.skel", "%skeleton 1\n%include c/parser.skel\n%part shifted\n  count();\n%end\n")
        self.write("g.y", "%%\ns: error ;")
        for option, words in (("--skeleton=own.skel", "the part shifted"), ("-Dparse.recovery=lr1", "LR(1) recovery"),
                              ("-Lpython", "--tables=code")):
            self.assertIn(words, self.ltyacc("--tables=code", option, "g.y", status=1).stderr)

    def test_the_code_of_a_state_has_its_items_and_names_stay_text(self):
        self.ltyacc("--tables=code", self.write("grammar.y", """%code { int yylex(void); void yyerror(const char *); }
            %token END "*/ /* ??/"\n%%\ns: 'a' END 'b' { $$ = 1; } ;"""))
        self.assertIn("""s: 'a' . "* / / * ? ?/" 'b' */""", (self.folder / "y.tab.c").read_text())
        self.call("cc", "-std=c89", *STRICT, "-c", "y.tab.c")
