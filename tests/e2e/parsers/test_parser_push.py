"""Push parsers against Bison's, and against our own pull parsers where Bison lacks the feature."""
import extension_support
from parser_support import STRICT, RandomGrammar, seeds
from test_extensions import EVERYTHING
from test_parser_differential import LOGGING, SCANNER, Comparing, logging_action
from test_parser_lookahead import ENTRIES

# Bison cannot compile a plain @$ in the %initial-action of a pure push parser.
DECLARATIONS = LOGGING.replace("static int yylex(void);\nstatic void yyerror(const char *message);\n", "").replace(
    "@$.first_column = @$.last_column = 0;", "(@$).last_line = 7;") + r"""
%code {
#if YYPURE
# define yyerror(Place, Message) SAY(Message, yychar, (*Place))
#else
# define yyerror(Message) SAY(Message, yychar, yylloc)
#endif
}
"""
# One yypstate serves every line. A line with '#' is broken off there, and its yypstate deleted.
PUSHER = r"""
%%
int main(void) {
    char line[100];
    yypstate *state = yypstate_new(), *second = yypstate_new();
    printf("second %d\n", second != NULL);
    yypstate_delete(second);
    while (fgets(line, sizeof line, stdin)) {
        int result = YYPUSH_MORE, at;
        printf("input %s", line);
        steps = 0;
        for (at = 0; result == YYPUSH_MORE && line[at] != '#'; at += line[at] != '\n') {
            int token = line[at] == '\n' ? 0 : line[at] == '!' ? YYerror : line[at], value = at + 1;
            YYLTYPE place = {1, 0, 1, 0};
            place.first_column = place.last_column = value;
            printf("push %d\n", token);
#if YYPURE
            result = yypush_parse(state, token, &value, &place);
#else
            yychar = token, yylval = value, yylloc = place;
            result = yypush_parse(state);
#endif
        }
        printf("result %d\n", result);
        if (result == YYPUSH_MORE) {
            yypstate_delete(state);
            state = yypstate_new();
        }
    }
    yypstate_delete(state);
    return 0;
}
"""
COMPLETING = r"""
%define api.prefix {calc}
%define api.pure full
%define api.push-pull both
%define parse.error custom
%define parse.lac full
%locations
%param {const char **text}
%code {
#include <stdio.h>
static int calclex(CALCSTYPE *v, CALCLTYPE *l, const char **text) { *v = l->last_line = 1; return **text ? *(*text)++ : 0; }
static void calcerror(const CALCLTYPE *l, const char **text, const char *s) { printf("%d %s %s\n", l->last_line, *text, s); }
}
%%
sum: term | sum '+' term ;
term: 'n' | '(' sum ')' ;
%%
static int yyreport_syntax_error(const yypcontext_t *context, const char **text) {
  calcerror(yypcontext_location(context), text, yysymbol_name(yypcontext_token(context)));
  return 0;
}
int main(void) {
  const char *start = "(n+n", *rest = ")+n", *wrong = "n+)n";
  calcpstate *state = calcpstate_new();
  CALCLTYPE place = {1, 1, 1, 1};
  for (; *start; start++) {
    yysymbol_kind_t expected[8];
    int i, count;
    printf("%d", calcpush_parse(state, *start, NULL, &place, &rest));
    count = yypstate_expected_tokens(state, expected, 8);
    for (i = 0; i < count; i++)
      printf(" %s", yysymbol_name(expected[i]));
    puts("");
  }
  printf("%d\n", calcpull_parse(state, &rest));
  printf("%d\n", calcparse(&wrong));
  printf("%d\n", calcpush_parse(state, '+', NULL, &place, &rest));
  printf("%d errors\n", state->yynerrs);
  calcpstate_delete(state);
  return 0;
}
"""


class Push(Comparing):
    def test_steps_are_bisons(self):
        seen = set()
        for seed in seeds(4):
            grammar = RandomGrammar(seed)
            text = DECLARATIONS + grammar.text(logging_action(grammar)) + PUSHER
            inputs = list(grammar.inputs(150, strays="?!#"))
            options = ["-Dapi.push-pull=push", "-Dapi.pure=" + ["full", "false"][seed % 2]]
            theirs = self.output_of(self.bison, text, inputs, *options)
            options += ["--tables=code"] * (seed % 4 == 3)
            self.assert_same_lines(self.output_of(self.ltyacc, text, inputs, "-R", *options), theirs, text)
            seen.update(line for line in theirs if line.startswith(("result", "second")))
        self.assertLessEqual({"result 0", "result 1", "result 4", "second 0", "second 1"}, seen)

    def test_pulling_through_the_push_parser_is_bisons(self):
        for seed in seeds(1):
            grammar = RandomGrammar(seed)
            text = LOGGING + grammar.text(logging_action(grammar)) + SCANNER
            inputs = list(grammar.inputs(150, strays="?!"))
            self.assert_same_lines(self.output_of(self.ltyacc, text, inputs, "-R", "-Dapi.push-pull=both"),
                                   self.output_of(self.bison, text, inputs, "-Dapi.push-pull=both"), text)

    def test_prefix_parameters_and_expected_tokens(self):
        theirs = self.output_of(self.bison, COMPLETING, [])
        self.assertEqual(theirs[:2], ["4 'n' '('", "4 '+' ')'"])
        self.assertEqual(self.output_of(self.ltyacc, COMPLETING, [], "-t"), theirs)
        for compiler in ["cc", "-std=c89", "-O2"], ["c++", "-xc++"]:
            self.call(*compiler, *STRICT, "-c", "y.tab.c")

    def test_its_trace_replays(self):
        self.output_of(self.ltyacc, COMPLETING, [], "-t")
        self.parse("", env={"YYTRACE": "trace"})
        self.assertIn("accept", self.lanetrace("replay", "--check", "grammar.y", "trace").stdout)

    def test_it_pauses_while_it_looks_ahead(self):
        def outputs(*options):
            self.build(ENTRIES, "-K", *options)
            return [self.parse(text) for text in ("a=bc=de::f=g", "a=bc:d", "a=b=", "a::b=cde:")]
        self.assertEqual(outputs("-Dapi.push-pull=both"), outputs())


class PushWithExtensions(extension_support.ParserCase):
    def test_acts_as_the_pull_parser(self):
        grammar = """%define parse.recovery lr1\n%token WORD\n%left op.'+'\n%left op.'*'
            %oracle 'w' : WORD { oracle = $$ > 0; }\n%%
            s: e | s ',' e ;
            e: 'x' | WORD | error { printf("skipped "); } | e %use op e { printf("%d ", $2); } ;"""
        lines = "x op:+ w op:* x op:+ x", "x x x x , w", "w ? ? op:* x , x x", "? ? ?"
        self.assertEqual(self.build(grammar, "-Dapi.push-pull=both")(*lines), self.build(grammar)(*lines))

    def test_trees_are_refused(self):
        self.write("g.y", EVERYTHING)
        self.assertIn("cannot build trees", self.ltyacc("-Dapi.push-pull=push", "g.y", status=1).stderr)
