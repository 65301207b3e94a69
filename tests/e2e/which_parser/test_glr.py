"""GLR grammars, held against the parsers that Bison makes of them."""
import itertools
import json
import random

from parser_support import seeds
from support import Case

WORDS = ["".join(word) for length in range(5) for word in itertools.product("ab", repeat=length)]
HEAD = """%glr-parser
%code {
#include <stdio.h>
static char line[80], *next;
static int yylex(void) { return *next == '\\n' ? 0 : *next++; }
static void yyerror(const char *message) { printf("%s", message); }
static int both(int a, int b) { return a + b; }
}
"""
TAIL = """%%
int main(void) { while ((next = fgets(line, sizeof line, stdin))) puts(yyparse() ? "" : "accepted"); }
"""
TIE = "%glr-parser\n%expect-rr 1\n%%\ns: x MARK1 | y MARK2 ;\nx: 'a' ;\ny: 'a' ;\n"


def tie(first="", second=""):
    return TIE.replace("MARK1", first).replace("MARK2", second)


def glr_grammar(seed):
    """No nonterminal derives itself or the empty text on the left, on which Bison's parsers loop."""
    rng = random.Random(seed)
    names, groups = ["s", "t", "u"], []
    for index, name in enumerate(names):
        rules = [[rng.choice(names[index + 1:] or ["'a'"])]]
        rules += [rng.choices(names + ["'a'", "'b'"] * 2, k=rng.randint(2, 3)) for _ in range(rng.randint(1, 2))]
        rules += [["'b'"]] * (rng.random() < 0.5)
        marks = rng.choice([[""], ["%merge <both>"], ["", "%merge <both>"], None, None])
        ranks = rng.sample(range(1, 9), len(rules))
        groups.append(f"{name}: " + " | ".join(" ".join([*rule, rng.choice(marks) if marks else f"%dprec {rank}"])
                                               for rule, rank in zip(rules, ranks)) + " ;\n")
    levels = rng.choice(["", "", "%left 'a'\n%right 'b'\n"])
    return f"{HEAD}{levels}%%\n{''.join(groups)}{TAIL}"


class Glr(Case):
    def outcomes(self, words):
        return self.call("./g", stdin="".join(word + "\n" for word in words)).stdout.splitlines()

    def test_parse_and_check_agree_with_bison(self):
        seen = set()
        for seed in seeds(10):
            grammar = self.write("g.y", glr_grammar(seed))
            # Within a phrase that it merges, Bison's parser now and then overlooks an ambiguity.
            overlooked = ["accepted"] * ("%merge" in grammar.read_text())
            # Bison writes invalid C if a %merge is only on rules that it leaves out.
            if "useless in grammar" in self.call("bison", "-o", "g.c", grammar).stderr:
                continue
            self.call("cc", "-w", "-o", "g", "g.c")
            for word, wanted in zip(WORDS, self.outcomes(WORDS), strict=True):
                result = self.lanetrace("parse", "-q", "--algorithm=lalr", grammar, stdin=" ".join(word), status=None)
                got = ("accepted" if result.returncode == 0 else
                       "syntax is ambiguous" if "syntax is ambiguous" in result.stderr else "syntax error")
                if "not followed to its end" in result.stdout:
                    self.assertIn("%dprec", grammar.read_text())
                    continue
                # Bison stops at an ambiguity that comes before an error.
                if (wanted, got) != ("syntax is ambiguous", "syntax error") and (
                        wanted not in overlooked or got != "syntax is ambiguous"):
                    self.assertEqual(got, wanted, f"seed {seed} on {word!r}\n{result.stdout}")
                seen.add(got)
            report = json.loads(self.lanetrace("check", "--json", "--algorithm=lalr", grammar, status=None).stdout)
            for loss in report["losses"]:
                (outcome,) = self.outcomes(["".join(token[1] for token in loss["tokens"])])
                # It can also run out of memory on one.
                failures = [*overlooked, "memory exhausted"] if "ambiguous" in loss else ["syntax error"]
                self.assertIn(outcome, ["syntax is ambiguous", *failures], seed)
                self.assertTrue("ambiguous" in loss or loss["by"] != "default", seed)
        self.assertEqual(len(seen), 3)

    def test_a_tie_between_losers_is_not_called_accepted(self):
        for losers in "y %dprec 1 | z %dprec 1", "o y o %dprec 1":
            rules = f"s: {losers} | x %dprec 2 ;\nx: 'a' 'a' ;\nz: 'a' 'a' ;\ny: 'a' | 'a' 'a' ;\no: %empty | 'a' ;\n"
            result = self.lanetrace("parse", self.write("g.y", f"%glr-parser\n%%\n{rules}"), "a", "a", status=1)
            self.assertIn("not followed to its end", result.stdout)

    def test_a_conflict_loses_nothing_and_precedence_can(self):
        labels = self.write("g.y", "%glr-parser\n%expect 1\n%%\ns: label 'n' '=' ;\nlabel: %empty | 'n' ':' ;\n")
        result = self.lanetrace("check", "--deny", "losses", labels)
        self.assertIn("follows every action", result.stdout)
        self.assertNotIn("never reduced", result.stderr)
        self.lanetrace("parse", labels, "n", "=")
        self.assertIn("expected '=' or ':'", self.lanetrace("parse", labels, "n", "n", status=1).stderr)
        self.write("g.y", "%glr-parser\n%left 'n'\n%%\ns: label 'n' '=' ;\nlabel: %prec 'n' | 'n' ':' ;\n")
        self.assertIn("%left, line 2", self.lanetrace("check", "--deny", "losses", labels, status=1).stdout)
        self.assertIn("The rules allow this input", self.lanetrace("parse", labels, *"n:n=", status=1).stdout)

    def test_check_leads_with_an_input_that_fails_as_ambiguous(self):
        report = self.lanetrace("check", "--deny", "losses", self.write("g.y", tie()), status=1).stdout
        self.assertRegex(report.splitlines()[1], "'a' +.it has two parses")
        self.assertIn("%dprec", report)
        for marks in ("%dprec 1", "%dprec 2"), ("%merge <f>", "%merge <f>"):
            self.lanetrace("check", "--deny", "losses", self.write("g.y", tie(*marks)))
        for marks in ("%dprec 1", ""), ("%dprec 1", "%dprec 1"), ("%merge <f>", "%merge <g>"):
            self.lanetrace("parse", self.write("g.y", tie(*marks)), "a", status=1)

    def test_a_predicate_is_not_second_guessed(self):
        grammar = self.write("g.y", tie("%?{ is_x }", "%?{ !is_x }"))
        self.lanetrace("check", "--deny", "losses", grammar)
        self.assertIn("not followed", self.lanetrace("parse", grammar, "a", status=1).stdout)

    def test_diff_sees_dprec_merge_and_the_kind_of_parser(self):
        def diff(old, new):
            result = self.lanetrace("diff", "--json", self.write("old.y", old), self.write("new.y", new), status=None)
            return json.loads(result.stdout)
        ranked = tie("%dprec 1", "%dprec 2")
        self.assertTrue(diff(ranked, ranked)["same"])
        self.assertEqual(diff(ranked, tie("%dprec 3", "%dprec 2"))["regrouped"], [["'a'"]])
        self.assertEqual(diff(ranked, tie())["lost"], [["'a'"]])
        labels = "%%\ns: label 'n' '=' ;\nlabel: %empty | 'n' ':' ;\n"
        self.assertEqual(diff("%glr-parser\n" + labels, labels)["lost"], [["'n'", "'='"]])
