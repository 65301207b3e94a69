"""--tables=code skips steps of rules without actions. Here it runs against parsers that take every step."""
import itertools
import random

from parser_support import RandomGrammar, seeds
from test_parser_differential import Comparing, derives_itself

# A line of input is a parse, and its words are token codes. A token's value is its place.
PROLOGUE = r"""
%{
#include <stdio.h>
#include <stdlib.h>
#define YYINITDEPTH 9
#define YYMAXDEPTH 18
static int yylex(void);
static void yyerror(const char *message);
%}
"""
EPILOGUE = r"""
%%
static char line[4000], *next;
static int place;
static int yylex(void) {
    printf("read %d with %d\n", yylval = ++place, yychar);
    return yychar = (int)strtol(next, &next, 10); /* as some old scanners do */
}
static void yyerror(const char *message) { printf("%s at %d\n", message, yychar); }
int main(void) {
    while ((next = fgets(line, sizeof line, stdin)))
        place = 0, printf("result %d\n", yyparse());
    return 0;
}
"""
ODD_CODES = {"!": 256, "~": 5000, "$": -1}  # YYerror, one beyond the tables, and an end
STEERING = ["yyerrok;", "yyclearin;", "if (yychar == 'a') yychar = 'b';", "if (yychar == 'c') yychar = 5000;", ""]


def coded(text):
    return " ".join(str(ODD_CODES.get(letter, ord(letter))) for letter in text)


def some_actions(rng, share):
    """An empty rule without an action has no value, so actions show only those of tokens."""
    def action(number, symbols):
        if rng.random() >= share:
            return ""
        values = "".join(f' printf("value %d\\n", ${i + 1});' for i, symbol in enumerate(symbols) if len(symbol) == 1)
        return (f'{{ printf("reduce {number} on %d\\n", yychar);{values} {rng.choice(STEERING)}'
                " if (++steps > 100) { steps = 0; YYABORT; } }")
    return action


class QuietRules(Comparing):
    def assert_as_tables(self, text, inputs, *options):
        text = PROLOGUE + text + EPILOGUE
        theirs = self.output_of(self.ltyacc, text, inputs, *options)
        self.assert_same_lines(self.output_of(self.ltyacc, text, inputs, *options, "--tables=code"), theirs, text[:3000])
        return theirs

    def test_random_grammars_with_few_actions(self):
        """The destructors show the stack of each parse that fails."""
        seen = set()
        grammars = (grammar for grammar in map(RandomGrammar, itertools.count(300)) if not derives_itself(grammar.rules))
        for seed, grammar in zip(seeds(12), grammars):
            options = [["-R"], ["--eliminate-units"], ["-Dparse.error=detailed"], []][seed % 4]
            destructors = "%destructor { puts(\"drop\"); } <>\n" if seed % 4 == 1 else (
                "%destructor { printf(\"drop %d\\n\", $$); } 'a' 'b' 'c' 'd' 'e' 'f'\n" +
                "".join(f'%destructor {{ puts("drop {name}"); }} {name}\n' for name in grammar.rules))
            text = ("%{ static int steps; %}\n%token 'a' 'b' 'c' 'd' 'e' 'f'\n" + destructors +
                    grammar.text(some_actions(grammar.random, [0, 0.15, 0.4][seed % 3])))
            inputs = [coded(text) for text in grammar.inputs(200, strays="?!~$")]
            output = self.assert_as_tables(text, inputs, *options)
            if "-R" in options and "%nonassoc" not in text:
                self.assert_same_lines(output, self.output_of(self.bison, PROLOGUE + text + EPILOGUE, inputs), text)
            seen.update(line if line[:6] == "result" else line.split()[0] for line in output)
        self.assertLessEqual({"reduce", "value", "syntax", "drop", "result 0", "result 1", "result 2"}, seen)

    def test_no_token_is_read_before_an_action_or_a_full_stack(self):
        rules = """%%
            s: 'a' s | 'b' o o 'x' | 'c' o o o o o o 'x' | 'd' o o o 'x' | quiet 'x' | loud 'x' | 'y' o o o 'y' s ;
            o: %empty ;
            quiet: 'e' 'e' ;
            loud: inner { puts("loud"); } ;
            inner: 'f' 'f' ;"""
        inputs = [coded("a" * depth + end) for depth in range(20) for end in ("bx", "cx", "dx", "eex", "ffx", "b!", "ee!", "yybx")]
        output = self.assert_as_tables(rules, inputs)
        self.assertLessEqual({"result 0", "result 1", "result 2", "loud"}, set(output))

    def test_a_rule_that_ends_in_several_places(self):
        words = [f"W{code}" for code in range(300, 500)]
        rules = "%token " + " ".join(f"{word} {word[1:]}" for word in words) + """\n%%
            s: left 'x' | right 'x' 'y' | 'p' pair leaf 'x' | 'q' pair leaf 'y' | wide 'x'
             | raises error 'x' { puts(YYRECOVERING() ? "recovered" : "shifted"); }
             | raises '0' | raises '1' | raises '2' | raises '3' | raises '4' ;
            left: 'l' twin ;
            right: 'r' twin ;
            twin: 't' 't' ;
            pair: 'u' 'u' ;
            leaf: 'n' ;
            inner: 'v' 'v' ;
            raises: 'e' { yychar = YYerror; } ;
            wide: 'w' inner | """ + " | ".join(f"'w' inner {word}" for word in words) + " ;"
        inputs = [*map(coded, "lttx rttxy puunx quuny wvvx ex".split()), coded("wvv") + " 400 " + coded("x")]
        self.assertEqual(self.assert_as_tables(rules, inputs).count("result 0"), len(inputs))

    def test_tables_that_can_reduce_for_ever(self):
        rules = "%%\ns: c | 'x' ;\nb: a ;\na: b | 'a' ;\nc: a ;"
        self.assertIn("result 0", self.assert_as_tables(rules, [coded("x")]))

    def test_chains_of_unit_rules_stop_where_the_token_says(self):
        rules = ("%%\ns: e0 | s ';' e0 | error ;\ne6: 'x' | '(' e0 ')' ;\n" +
                 "".join(f"e{n}: e{n + 1} | e{n} '{n}' e{n + 1} ;\n" for n in range(6)))
        destructors = "".join(f'%destructor {{ puts("drop e{n}"); }} e{n}\n' for n in range(7))
        rng = random.Random(1)
        inputs = [coded("".join(rng.choice(["x", "x", "(x", "x)"]) + rng.choice("012345;") for _ in range(rng.randrange(5))) +
                        rng.choice(["x", "x)", "x!", "x~", ""])) for _ in range(600)]
        self.assertIn("result 0", self.assert_as_tables(destructors + rules, inputs))

    def test_a_grammar_that_uses_the_undefined_token(self):
        output = self.assert_as_tables("%%\ns: 'a' | s YYUNDEF ;", [coded("a?~"), coded("aa")])
        self.assertIn("result 0", output)
