"""%fallback and %wildcard, held against the parsers that Lemon makes."""
import itertools
import json
import random

from parser_support import seeds
from support import Case

TOKENS = ["ID", "KEY", "X"]
WORDS = [list(word) for length in range(1, 4) for word in itertools.product(TOKENS, repeat=length)]
HEAD = """%include {
#include <stdio.h>
#include <stdlib.h>
static int failed, accepted;
}
%syntax_error { failed = 1; }
%parse_accept { accepted = 1; }
%code {
int main(void) {
    for (char line[200]; fgets(line, sizeof line, stdin); puts(accepted && !failed ? "yes" : "no")) {
        void *parser = ParseAlloc(malloc);
        failed = accepted = 0;
        for (char *at = line; !failed && *at; at++)
            Parse(parser, *at == '\\n' ? 0 : *at - '0', 0);
    }
}
}
%token ID KEY X ANY.
"""
BLOCKED = "%fallback WORD ALSO.\nprogram ::= step.\nstep ::= ALSO WORD.\nstep ::= WORD OPEN CLOSE.\n"


def lemon_grammar(seed):
    rng = random.Random(seed)
    wildcard = rng.random() < 0.3
    tokens = TOKENS + ["ID"] + ["ANY"] * wildcard
    rules = {("s", *rng.choices(tokens + ["o", "o"], k=rng.randint(1, 3))) for _ in range(3)}
    rules |= {("s", "o", "KEY"), ("o",), ("o", rng.choice(tokens))}
    return (f"{HEAD}%fallback ID KEY.\n" + "%wildcard ANY.\n" * wildcard + "top ::= s.\n"
            + "".join(f"{lhs} ::= {' '.join(rhs)}.\n" for lhs, *rhs in sorted(rules, reverse=True)))


class Fallbacks(Case):
    def accepted(self, words):
        codes = "".join("".join(str((TOKENS + ["ANY"]).index(token) + 1) for token in word) + "\n" for word in words)
        return [line == "yes" for line in self.call("./g", stdin=codes).stdout.split()]

    def test_parse_and_check_agree_with_lemon(self):
        mistaken = 0
        for seed in seeds(8):
            grammar = self.write("g.y", lemon_grammar(seed))
            self.call("lemon", "-q", grammar, status=None)
            self.call("cc", "-w", "-o", "g", "g.c")
            for word, wanted in zip(WORDS, self.accepted(WORDS), strict=True):
                result = self.lanetrace("parse", "-q", grammar, *word, status=None)
                self.assertEqual(result.returncode, int(not wanted), f"seed {seed} on {word}\n{result.stderr}")
            report = json.loads(self.lanetrace("check", "--json", grammar, status=None).stdout)
            claimed = [each["tokens"] for each in report["keywords"] + report["losses"]]
            self.assertNotIn(True, self.accepted(claimed), seed)
            mistaken += len(report["keywords"])
        self.assertGreater(mistaken, 2)

    def test_where_a_keyword_cannot_be_a_name(self):
        grammar = self.write("g.lemon", BLOCKED)
        self.assertIn("[ALSO] OPEN CLOSE  meant as WORD", self.lanetrace("check", "--deny", "losses", grammar).stdout)
        self.lanetrace("parse", grammar, "ALSO", "ALSO")
        said = " ".join(self.lanetrace("parse", grammar, "ALSO", "OPEN", "CLOSE", status=1).stdout.split())
        self.assertIn("token 1, ALSO, to stand for its %fallback WORD. It cannot here", said)
        said = self.lanetrace("parse", grammar, "ALSO", "ALSO", "OPEN", status=1).stdout
        self.assertIn("do not allow this input either", said)

    def test_a_keyword_that_is_taken_for_a_name_is_a_loss(self):
        grammar = self.write("g.lemon", "%fallback ID KW.\ns ::= N a KW.\na ::= .\na ::= ID.\n")
        self.assertIn("N [KW]", self.lanetrace("check", "--deny", "losses", grammar, status=1).stdout)
        self.assertIn("takes it for ID", " ".join(self.lanetrace("parse", grammar, "N", "KW", status=1).stdout.split()))

    def test_diff(self):
        def lost(old, new):
            paths = self.write("old.lemon", old), self.write("new.lemon", new)
            return json.loads(self.lanetrace("diff", "--json", *paths, status=1).stdout)["lost"]
        rules = "s ::= X ID.\ns ::= KEY ID.\n"
        self.assertIn(["X", "KEY"], lost("%fallback ID KEY.\n" + rules, rules))
        self.assertEqual(lost("%fallback ID KEY.\n" + rules, f"%fallback ID KEY.\n{rules}s ::= X KEY X.\n"),
                         [["X", "KEY"]])
        self.assertTrue(lost("%wildcard ID.\n" + rules, rules))
