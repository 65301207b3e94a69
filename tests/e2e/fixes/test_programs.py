"""A program prints the same after `lanetrace fix --write`, for every input that it accepted."""
import itertools
import json
import random

from fixes.valued_grammars import SHAPES, TOKENS
from parser_support import seeds
from support import Case

WORDS = "".join("".join(word) + "\n" for length in range(7) for word in itertools.product(TOKENS, repeat=length))
HEAD = """%{
#include <stdio.h>
static char line[80], *next;
static int reads, calls, yylex(void);
static void yyerror(const char *message) { (void)message; }
static int note(int action, int value) { printf("%d@%d=%d ", action, reads, value); return ++calls; }
%}
"""
TAIL = """%%
static int yylex(void) { yylval = ++reads; return *next == '\\n' ? 0 : *next++; }
int main(void) {
    while ((next = fgets(line, sizeof line, stdin)))
        reads = calls = 0, puts(yyparse() ? "?" : "");
}
"""


def action(rng, number, count, share):
    """Each gives a value. So large a share of them log their place among the reads of tokens."""
    if rng.random() < share:
        values = " + ".join(f"{i + 2} * ${i + 1}" for i in range(count)) or "0"
        return f"{{ $$ = note({number}, {values}); }}"
    handed_on = ["", f"{{ $$ = ${rng.randint(1, count)}; }}"] if count else []
    return rng.choice([f"{{ $$ = {100 + number}; }}", *handed_on])


def logging_grammar(seed):
    rng = random.Random(seed)
    names = ["one", "two", "three", "four"][:rng.randint(2, 4)]
    share, numbers, groups = rng.choice([0.15, 0.4, 0.8]), itertools.count(), []
    for index, name in enumerate(names):
        later, rules = names[index + 1:], []
        first = rng.choice(["N", "Nt", "Ntt", "NNt", "tNt"] if later else ["t", "tt", ""])
        for order, shape in enumerate([first, *rng.sample(SHAPES + ["tStS", "tS"], rng.randint(1, 3))]):
            nonterminals = later[:1] if order == 0 else later or ["'a'", "'b'"]
            words = [name if part == "S" else rng.choice(nonterminals) if part == "N"
                     else f"'{rng.choice('aab' + TOKENS)}'" if part == "t"
                     else action(rng, next(numbers), 0, share) for part in shape]
            rules.append(" ".join([*words, action(rng, next(numbers), len(words), share)]))
        groups.append(f"{name}\n  : " + "\n  | ".join(rules) + "\n  ;\n")
    levels = rng.choice(["", "", "%left 'a'\n%left 'b'\n", "%nonassoc 'b'\n%right 'a'\n"])
    return f"{HEAD}{levels}%%\ntop: one {{ note(-1, $1); }} ;\n{''.join(groups)}{TAIL}"


class Programs(Case):
    def logs(self, generator="bison"):
        self.call(generator, "-o", "g.c", "g.y")
        self.call("cc", "-w", "-o", "g", "g.c")
        return self.call("./g", stdin=WORDS).stdout.splitlines()

    def is_mended_alike(self, seed):
        text = logging_grammar(seed)
        grammar = self.write("g.y", text)
        result = self.lanetrace("fix", "--write", grammar, status=None)
        self.assertIn(result.returncode, (0, 1), result.stderr)
        mended = grammar.read_text()
        if mended == text or "for ever" in self.lanetrace("check", self.write("old.y", text), status=None).stderr:
            return False
        after = self.logs()
        self.write("g.y", text)
        for word, old, new in zip(WORDS.splitlines(), self.logs(), after, strict=True):
            if not old.endswith("?"):
                self.assertEqual(new, old, f"seed {seed} on {word!r}:\n{text.split('%%')[1]}\n{mended.split('%%')[1]}")
        return True

    def test_every_accepted_input_logs_the_same(self):
        self.assertGreater(sum(self.is_mended_alike(seed) for seed in seeds(150)), 8)


class Concerns(Case):
    """Each grammar needs `o` or `x` written out, which is safe but for one thing."""

    def first_edit(self, text, *options, name="g.y"):
        report = self.lanetrace("check", "--json", "--fixes", *options, self.write(name, text), status=None)
        fix = next(fix for fix in json.loads(report.stdout)["fixes"] if fix["edit"] != "switch")
        self.lanetrace("fix", "--write", *options, name, status=None)
        self.assertEqual((self.folder / name).read_text() != text, fix["safe"], fix)
        return "safe" if fix["safe"] else fix.get("advice") or " ".join(fix["review"])

    def optional(self, outer="f($1);", inner="$$ = 0;", head="", tail="'n' l '='"):
        return self.first_edit(f"{head}%%\ns: o {tail} {{ {outer} }} ;\no: {{ {inner} }} | 'n' l ':' {{ $$ = $1; }} ;\n"
                               "l: 'l' | l 'l' ;\n")

    def test_what_may_move(self):
        for inner in "$$ = -1;", "$$.a = NULL; $$.b = \"x;\";", "$$ = 'c'; /* f(); */", "$$ = 1.5;", "$$ = TOKEN;":
            self.assertEqual(self.optional(inner=inner, head="%token TOKEN\n"), "safe", inner)
        for inner in "$$ = pc;", "$$ = f();", "$$ = 0; depth = 0;", "$$ = LINE;", "*p = 0;", "$$ = $0;":
            self.assertIn("The action of o on line 3 would run after the parser has read 'n' l '='.",
                          self.optional(inner=inner), inner)

    def test_what_may_stand_twice(self):
        for outer in ("switch ($1) { case A: case B: default: f(x ? y : z, a::b); }", "YYERROR;", "f(\"static a:\");",
                      "PLAIN($1);"):
            self.assertEqual(self.optional(outer, head="%{\n#define PLAIN(x) f(x)\n%}\n"), "safe", outer)
        for outer, why in (("static int n; n++;", "has a static variable"), ("if (x) again: f();", "has a label"),
                           ("f(1'000); static int n; g('x');", "has a static variable"),
                           ("once();", "has a static variable"), ("WARN_ONCE(1);", "uses a macro that"),
                           ("\n#define A 1\n", "has a line for the preprocessor")):
            head = "%{\n#define once() inner\n#define inner \\\n  static int n\n%}\n"
            self.assertIn(why, self.optional(outer, head=head), outer)

    def test_locations_destructors_and_recovery(self):
        self.assertIn("would no longer include the empty o", self.optional("f(@$);"))
        self.assertIn("%destructor of o", self.optional(head="%destructor { free($$); } o\n"))
        self.assertEqual(self.optional(head="%destructor { free($$); } o 'n'\n"), "safe")
        self.assertIn("Recovery by `error`", self.optional(tail="'n' l error"))
        twins = "%%\ns: a error 'x' | b error 'y' ;\na: 'n' ;\nb: 'n' ;\n"
        self.assertIn("Recovery by `error`", self.first_edit(twins))

    def test_no_rule_is_left_unused(self):
        grammar = self.write("g.lemon", "p ::= s.\ns ::= A.\ns ::= t.\nt ::= A.\n")
        self.assertIn("It leaves rules that nothing uses", self.lanetrace("-c", "fix 1", grammar).stdout)

    def test_an_action_that_stays_must_see_the_same_tokens_read(self):
        rules = "%%\ns: a 'x' 'y' | b 'x' 'z' | b 'w' ;\na: 'n' ACTION ;\nb: 'n' ACTION ;\n"
        self.assertEqual(self.first_edit(rules.replace("ACTION", "{ $$ = 1; }")), "safe")
        self.assertIn("may then run before the next token is read",
                      self.first_edit(rules.replace("ACTION", "{ f(); }")))

    def test_other_languages_and_configurations(self):
        self.assertIn("only in C and C++", self.optional("f($1)", "$$ = 0", '%language "python"\n'))
        self.assertIn("only in C and C++", self.optional(head='%language "Java"\n'))
        self.assertIn("A GLR parser puts actions off", self.optional(head="%glr-parser\n"))
        lemon = "p ::= s.\ns ::= A. { f(); }\ns ::= A. { f(); }\n"
        self.assertEqual(self.first_edit(lemon, name="g.lemon"), "safe")
        self.assertIn("%ifdef", self.first_edit(f"{lemon}%ifdef X\ns ::= B.\n%endif\n", name="g.lemon"))
        menhir = ("%token W X Y Z\n%start <int> s\n%%\ns: W mark e Y { 1 } | W X Z { 0 }\n"
                  "mark: { enter () }\ne: X { f () }\n")
        self.assertIn("The action of mark on line 5 would run after",
                      self.first_edit(menhir, "--syntax=menhir", name="g.mly"))

    def test_a_new_name_for_prec_must_not_change_the_codes_of_tokens(self):
        rules = "%%\ns: 'i' '(' ')' s | 'i' '(' ')' s ELSE s | X ;\n"
        self.assertEqual(self.first_edit(f"%token ELSE X\n%left '+'\n{rules}"), "safe")
        self.assertIn("gets another code", self.first_edit(f"%left '+'\n%token ELSE X\n{rules}"))

    def test_a_rule_with_an_action_of_its_own_is_not_needless(self):
        self.assertIn("its action never runs", self.first_edit("%%\ns: 'a' { f(); } | 'a' { g(); } ;\n"))


class Delivery(Case):
    ELSE = "%token IF ELSE X\n%%\ns: X | IF s | IF s ELSE s ;\n"

    def test_posix_stays_posix(self):
        self.lanetrace("fix", "--write", self.write("g.y", self.ELSE))
        self.call("byacc", "g.y")
        self.lanetrace("fix", "--write", self.write("g.y", self.ELSE.replace("X |", "%empty |")), status=None)
        self.assertIn("%precedence", (self.folder / "g.y").read_text())

    def test_expect_within_a_rule_follows_and_is_checked(self):
        rules = "%expect 2\n%%\ns: 'i' s %expect 1 | 'i' s 'e' s | 'x' e ';' ;\ne: 'n' | e '+' e %expect 1 ;\n"
        self.lanetrace("check", self.write("g.y", rules))
        self.lanetrace("fix", "--write", "g.y", status=1)
        self.assertRegex((self.folder / "g.y").read_text(), r"(?s)%expect 1\n.*%expect 0.*%expect 1")
        self.call("bison", "g.y")
        wrong = self.write("g.y", rules.replace("e %expect 1", "e %expect 3"))
        self.assertIn("rule 5: 1 found, 3 expected", self.lanetrace("check", wrong, status=1).stderr)

    def test_git_applies_the_patch_however_the_path_is_spelt(self):
        self.call("git", "init")
        for folder in "build", "my src":
            (self.folder / folder).mkdir()
        grammar = self.write("my src/g.y", self.ELSE)
        (self.folder / "link").symlink_to("my src")
        for folder, path in (("build", "../my src/g.y"), ("build", grammar), ("my src", "g.y"), (".", "link/./g.y")):
            patch = self.lanetrace("fix", path, cwd=self.folder / folder).stdout
            for place in ".", "my src":
                self.call("git", "apply", stdin=patch, cwd=self.folder / place)
                self.assertIn("%nonassoc", grammar.read_text(), (folder, path, place))
                grammar.write_text(self.ELSE)
