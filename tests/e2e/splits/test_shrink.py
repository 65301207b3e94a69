"""lanetrace shrink: the result keeps what was asked for, is minimal, and Bison agrees."""
import json
import re

from support import GRAMMARS, Case

STATEMENTS = """\
%{ #include "parser.h" %}
%union { int n; }
%token <n> NUM "number"
%token IF ELSE WHILE PRINT
%left '+' '-'
%left '*'
%right UMINUS
%type <n> expr
%%
program: %empty | program statement ;
statement: PRINT expr ';' { printf("%d", $2); }
         | conditional
         | WHILE '(' expr ')' statement
         | '{' program '}' ;
conditional: IF '(' expr ')' statement
           | IF '(' expr ')' statement ELSE statement ;
expr: NUM | expr '+' expr { $$ = $1 + $3; } | expr '-' expr | expr '*' expr
    | '-' expr %prec UMINUS | '(' expr ')' { $$ = $2; } ;
"""
# BETWEEN's own AND is taken for the operator, which binds tighter than LET.
LOSING = """\
%token X BETWEEN
%left LET
%left AND
%left '+'
%%
query: test | query ';' test ;
test: expr | expr BETWEEN sum AND expr ;
expr: X | expr AND X | X '+' X ;
sum: X | LET expr | sum '+' X ;
"""
LAMBDA = """\
%token ID NUM ARROW
%%
top: expr ';' | top expr ';' ;
expr: NUM | atom | '(' expr ')' | '(' names ')' ARROW expr ;
atom: boxed ;
boxed: '[' ']' ID ;
names: name | names ',' name ;
name: '[' ']' ID ;
"""
ALTERNATIVE = re.compile(r"    [:|] (.*?) +// from line (\d+)")
CASES = ["pager-g2", "mysterious-reduce-reduce", "merge-spreads-precedence", "sixth-token-decides",
         "midrule-action-before-shared-token", "separator-also-ends-list", "duplicate-alternative",
         "cast-or-parenthesised-list", "ambiguous-only-at-end-of-input"]


def without_layout(text):
    return " ".join(re.sub(r"//.*", "", text).split())


class Shrink(Case):
    def shrink(self, *arguments):
        return self.lanetrace("shrink", *arguments).stdout

    def report(self, text):
        """None if it is no grammar."""
        result = self.lanetrace("check", "--json", "-", stdin=text, status=None)
        return json.loads(result.stdout) if result.returncode in (0, 1) else None

    def kinds(self, text):
        report = self.report(text)
        return {(f["token"], f["verdict"], f.get("k"), f["shift"], len(f["rules"]))
                for f in (report["findings"] if report else [])}

    def bison(self, text, *options):
        return self.call("bison", "-Wno-other", *options, "-o", "out.c", self.write("out.y", text)).stderr

    def test_a_dangling_else_keeps_its_names_and_loses_the_rest(self):
        text = self.shrink("--minimal", self.write("g.y", STATEMENTS))
        self.assertEqual(without_layout(text),
                         "%token IF ELSE %% statement : %empty | IF statement | IF statement ELSE ;")
        self.assertEqual([line for _, line in ALTERNATIVE.findall(text)][1:], ["15", "16"])
        self.assertIn("1 shift/reduce conflict", self.bison(text))

    def test_the_rival_rules_stay_whole_by_default(self):
        text = self.shrink(self.write("g.y", STATEMENTS))
        rules = [rule for rule, _ in ALTERNATIVE.findall(text)]
        self.assertIn("IF '(' expr ')' statement", rules)
        self.assertIn("IF '(' expr ')' statement ELSE statement", rules)
        self.assertNotIn("%empty", rules)
        self.assertNotIn("WHILE", text)
        self.assertIn("1 shift/reduce conflict", self.bison(text))

    def test_a_lambda_is_still_a_lambda_and_brackets_stay_paired(self):
        text = self.shrink(self.write("g.y", LAMBDA))
        rules = [rule for rule, _ in ALTERNATIVE.findall(text)]
        self.assertIn("'(' names ')' ARROW expr", rules)
        self.assertIn("'(' expr ')'", rules)
        self.assertIn("reduce/reduce", self.bison(text))
        text = self.shrink(self.write("g.y", "%%\ns: 'i' s | 'i' s 'e' s | '{' 'x' '}' ;\n"))
        self.assertIn("'{' '}'", [rule for rule, _ in ALTERNATIVE.findall(text)])

    def test_every_kind_of_verdict_is_kept_by_rules_that_are_all_needed(self):
        verdicts = set()
        for name in CASES:
            with self.subTest(name):
                original = (GRAMMARS / f"{name}.y").read_text()
                text = self.shrink("--minimal", "--cause", 1, GRAMMARS / f"{name}.y")
                kept = self.kinds(text) & self.kinds(original)
                self.assertTrue(kept, text)
                verdicts |= {kind[1] for kind in kept}
                self.assertNotIn("error", self.bison(text))
                lines = text.splitlines(keepends=True)
                for i in (i for i, line in enumerate(lines) if ALTERNATIVE.match(line)):
                    rest = lines[i + 1:]
                    if lines[i][4] == ":":
                        rest[0] = rest[0].replace("|", ":", 1)
                    self.assertFalse(kept <= self.kinds("".join(lines[:i] + rest)), (text, i))
        self.assertEqual(verdicts, {"ambiguous", "lookahead", "merge", "silent", "undecided"})

    def test_no_symbol_can_go_from_a_split(self):
        text = self.shrink("--minimal", "--state", 16, GRAMMARS / "pager-g2.y")
        self.assertIn(("r", "merge", None, False, 2), self.kinds(text))
        self.assertIn("reduce/reduce", self.bison(text))
        self.assertEqual(self.bison(text, "-Dlr.type=canonical-lr"), "")
        for rule in ALTERNATIVE.finditer(text):
            for word in re.finditer(r"\w+", rule[1]):
                cut = text[:rule.start(1) + word.start()] + text[rule.start(1) + word.end():]
                self.assertFalse(self.kinds(text) <= self.kinds(cut), cut)

    def test_a_loss_keeps_the_precedence_that_matters(self):
        text = self.shrink("--line", 3, self.write("g.y", LOSING))
        self.assertEqual(re.findall(r"%left.*", text), ["%left LET", "%left AND"])
        self.assertEqual([loss["by"] for loss in self.report(text)["losses"]], ["precedence"])
        self.assertEqual(self.bison(text), "")
        text = self.shrink("--loss", 1, GRAMMARS / "separator-also-ends-list.y")
        self.assertEqual([loss["by"] for loss in self.report(text)["losses"]], ["default"])

    def test_aliases_the_end_token_and_strange_file_names_stay_readable(self):
        grammar = self.write("a\nb*.y", '%token END 0 "end of file" PLUS "+" N\n%%\n'
                             's: e END | f END ;\ne: "+" \'\\n\' ;\nf: "+" \'\\n\' | N ;\n')
        text = self.shrink(grammar)
        self.assertIn('PLUS "+"', text)
        self.assertIn("reduce/reduce", self.bison(text))

    def test_control_characters_do_not_reach_the_terminal(self):
        text = self.shrink(self.write("a\x9b2J.y", '%token A "\x9b2J"\n%%\ns: s A s | \'n\' ;\n'))
        self.assertNotIn("\x9b", text)
        self.assertIn("shift/reduce", self.bison(text))

    def test_writes_a_file_but_never_the_grammar(self):
        grammar = self.write("g.y", STATEMENTS)
        self.assertEqual(self.shrink("-o", "small.y", grammar), "")
        self.assertEqual((self.folder / "small.y").read_text(), self.shrink(grammar))
        self.lanetrace("shrink", "-o", grammar, grammar, status=2)
        self.assertEqual(grammar.read_text(), STATEMENTS)

    def test_says_what_cannot_be_kept(self):
        grammar, clean = self.write("g.y", STATEMENTS), self.write("clean.y", "%%\ns: 'a';\n")
        for arguments, message in [(["--cause", 2, grammar], "numbered 1 to 1"),
                                   (["--state", 999, grammar], "no state 999"),
                                   (["--state", 1, grammar], "no copies that act differently"),
                                   (["--loss", 1, grammar], "no valid input is known"),
                                   (["--line", 5, grammar], "on line 5"),
                                   (["--cause", 1, "--state", 1, grammar], "just one of"),
                                   (["--cause", 1, clean], "has no conflicts"),
                                   ([clean], "nothing to keep")]:
            result = self.lanetrace("shrink", "-o", "out.y", *arguments, status=2)
            self.assertIn(message, result.stderr)
        self.assertFalse((self.folder / "out.y").exists())
