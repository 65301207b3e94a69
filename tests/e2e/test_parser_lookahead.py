"""Compiled LR(k) parsers against a brute-force enumeration of their languages."""
import json

from lookahead_grammars import lookahead_grammar
from parser_support import ParserCase, seeds
from support import GRAMMARS

# Tries every string of up to LENGTH tokens. It skips the extensions of a string that was rejected
# before its end was read, since the parser would treat them in the same way.
EXPLORER = r"""
#include <stdio.h>
static int yylex(void);
static void yyerror(const char *message) { (void)message; }
#include "y.tab.c"

static int codes[YYNTOKENS], input[LENGTH], length, position;
static int yylex(void) {
    yylloc.first_column = position++;
    return position <= length ? codes[input[position - 1]] : 0;
}
static void print_input(const char *word, int count) {
    printf("%s", word);
    for (int i = 0; i < count; i++)
        printf("\t%s", yytname[input[i]]);
}
static int yyreport_syntax_error(const yypcontext_t *context) {
    yysymbol_kind_t expected[YYNTOKENS];
    int count = yypcontext_expected_tokens(context, expected, YYNTOKENS);
    print_input("after", yypcontext_location(context)->first_column);
    printf("\t:");
    for (int i = 0; i < count; i++)
        printf("\t%s", expected[i] ? yytname[expected[i]] : "$end");
    puts("");
    return 0;
}
static void explore(int count) {
    length = count;
    position = 0;
    if (yyparse() == 0) {
        print_input("accepted", count);
        puts("");
    }
    if (position > count && count < LENGTH)
        for (input[count] = 3; input[count] < YYNTOKENS; input[count]++)
            explore(count + 1);
}
int main(void) {
    for (int code = 0; code < 1000; code++)
        codes[YYTRANSLATE(code)] = code;
    explore(0);
    return 0;
}
"""

# NAME '=' starts an entry and NAME ':' ':' a section, so a list of names ends only by looking ahead.
ENTRIES = r"""
%code {
#include <stdio.h>
static int yylex(YYSTYPE *value, YYLTYPE *place);
static void yyerror(const YYLTYPE *place, const char *message) { printf("%d: %s\n", place->last_column, message); }
#define USE(what, value, place) printf("%s %c%d\n", what, value, place.last_column)
}
%define api.pure full
%define parse.error detailed
%locations
%expect 0
%token NAME
%destructor { USE("drop", $$, @$); } NAME
%%
file: %empty | file entry | file error ';' { puts("recovered"); yyerrok; } ;
entry: key '=' values { if ($1 == 'q') YYACCEPT; } | key ':' ':' ;
key: NAME { USE("key", $1, @1); } ;
values: %empty | values NAME { USE("value", $2, @2); } | values NAME ':' '1' { USE("one", $2, @2); } ;
%%
/* It counts columns in the location itself, as flex scanners do. */
static int yylex(YYSTYPE *value, YYLTYPE *place) {
    *value = getchar();
    place->first_column = place->last_column++;
    return *value >= 'a' ? NAME : *value;
}
int main(void) { printf("=> %d\n", yyparse()); return 0; }
"""


def beginnings(rules, length):
    """The first `length` tokens of every sentence, with $end after the shorter ones."""
    strings = {rule["lhs"]: set() for rule in rules}
    while True:
        before = sum(map(len, strings.values()))
        for rule in rules:
            partial = {()}
            for symbol in rule["rhs"]:
                ends = strings.get(symbol, {(symbol,)})
                partial = {(start + end)[:length] for start in partial
                           for end in (ends if len(start) < length or not ends else [()])}
            strings[rule["lhs"]] |= partial
        if before == sum(map(len, strings.values())):
            return strings["$accept"]


class Lookahead(ParserCase):
    def check_language(self, grammar, k, length, *options):
        result = self.ltyacc("--lookahead", k, "-k", "--locations", "-Dparse.error=custom", *options, grammar)
        self.assertNotIn("conflict", result.stderr)
        self.compile(f"-DLENGTH={length}", self.write("explorer.c", EXPLORER))
        lines = {tuple(line.split("\t")) for line in self.parse("")}
        rules = json.loads(self.lanetrace("export", "--format", "json", grammar).stdout)["rules"]
        known = beginnings(rules, length + 1)
        sentences = {string[:-1] for string in known if string[-1] == "$end"}
        self.assertTrue(sentences)
        self.assertEqual({line[1:] for line in lines if line[0] == "accepted"}, sentences)

        followers = {}
        for string in known:
            for i, token in enumerate(string):
                followers.setdefault(string[:i], set()).add(token)
        for line in lines:
            if line[0] == "after":
                colon = line.index(":")
                self.assertEqual(set(line[colon + 1:]), followers.get(line[1:colon]), line)

    def test_cases(self):
        for name, k in [("entries-without-terminator", 2), ("midrule-action-before-shared-token", 2),
                        ("plain-then-labelled-items", 3), ("separator-also-ends-list", 2)]:
            with self.subTest(name):
                self.check_language(GRAMMARS / f"{name}.y", k, 9)

    def test_seeded_grammars(self):
        for seed in seeds(6):
            for k in 2, 3:
                with self.subTest(seed=seed, k=k):
                    options = [[], ["--tables=rows"], ["--eliminate-units", "--tables=fast"]][seed % 3]
                    self.check_language(self.write("grammar.y", lookahead_grammar(seed, k)), k, 8, *options)

    def test_buffered_tokens_keep_their_values_and_locations(self):
        self.build(ENTRIES, "-K")
        self.assertEqual(self.parse("a=bc:1d::e=f"),
                         ["key a2", "value b4", "one c5", "key d8", "key e11", "value f13", "=> 0"])
        recovering = self.parse("a=b:xy;c=d")
        self.assertIn(recovering.pop([line[-2:] for line in recovering].index("b4")), ["key b4", "drop b4"])
        self.assertEqual(recovering, ["key a2", "6: syntax error, unexpected NAME, expecting ':' or '1'",
                                      "drop x6", "drop y7", "recovered", "key c9", "value d11", "=> 0"])
        self.assertEqual(self.parse("q=ab=c"), ["key q2", "value a4", "drop b5", "=> 0"])
