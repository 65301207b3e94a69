"""Compiles seeded grammars before and after each edit of their rules, and compares the values."""
import itertools
import json

from fixes.valued_grammars import TOKENS, ValuedGrammar
from parser_support import seeds
from support import Case

WORDS = ["".join(word) for length in range(6) for word in itertools.product(TOKENS, repeat=length)]


class Values(Case):
    def outcomes(self, text, style):
        """For each word, its value or None, and the number of values that were never freed."""
        self.write("g.y", text)
        if style == "variant":
            self.call("bison", "-o", "g.cc", "g.y")
            self.call("c++", "-o", "g", "g.cc")
        else:
            self.ltyacc("--algorithm=lalr", "-o", "g.c", "g.y")
            self.call("cc", "-Wall", "-Werror", "-Wno-unused-function", "-o", "g", "g.c")
        lines = self.call("./g", stdin="".join(word + "\n" for word in WORDS)).stdout.splitlines()
        return [(None if value.endswith("?") else value, int(live))
                for value, live in (line.rsplit(" ", 1) for line in lines)]

    def compare(self, style, seed):
        """Returns the number of edits that were compared."""
        grammar = ValuedGrammar(seed, style)
        result = self.lanetrace("check", "--json", "--fixes", "--algorithm=lalr", self.write("g.y", grammar.text()),
                                status=None)
        edits = {fix["text"]: fix for fix in json.loads(result.stdout)["fixes"]
                 if fix["edit"] == "rules" and fix["keeps_language"] and fix["text"]}
        if not edits or "for ever" in result.stderr:
            return 0
        before, derivations = self.outcomes(grammar.text(), style), list(map(grammar.values, WORDS))
        for text, fix in edits.items():
            with self.subTest(seed=seed, fix=fix["title"]):
                for word, values, (old, _), (new, live) in zip(WORDS, derivations, before, self.outcomes(text, style),
                                                              strict=True):
                    said = f"on {word!r}, with\n{text.split('%%')[1]}"
                    self.assertTrue(values or (old, new) == (None, None), said)
                    self.assertTrue(old is None or new is not None or fix["lost"], said)
                    if len(values) == 1:
                        self.assertLessEqual({old, new}, {values[0], None}, said)
                    if not any(live for _, live in before) and (style != "plain" or "text(\"m\")" not in text):
                        self.assertEqual(live, 0, said)
        return len(edits)

    def test_a_plain_value_type(self):
        self.assertGreater(sum(self.compare("plain", seed) for seed in seeds(16)), 6)

    def test_a_union(self):
        self.assertGreater(sum(self.compare("union", 1000 + seed) for seed in seeds(16)), 6)

    def test_variants_that_can_only_be_moved(self):
        self.assertGreater(sum(self.compare("variant", 2000 + seed) for seed in seeds(2)), 0)
