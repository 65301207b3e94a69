"""Generating, compiling and running parsers, and seeded grammars to do it with."""
import os
import random

from support import SANITIZED, Case

STRICT = ["-Wall", "-Wextra", "-pedantic", "-Wshadow", "-Wconversion", "-Wundef", "-Werror"]
CHECKED = ["-fsanitize=address,undefined", "-fno-sanitize-recover=all"] if SANITIZED else []

# Each character of the input is a token, and its value.
PROLOGUE = """%code {
#include <stdio.h>
static int yylex(void);
static void yyerror(const char *message) { puts(message); }
}
"""
EPILOGUE = """
%%
static int yylex(void) { int c = getchar(); yylval = c; return c; }
int main(void) { printf("=> %d\\n", yyparse()); return 0; }
"""


def seeds(usual):
    """LANETRACE_SEEDS=N runs the property tests on more grammars."""
    return range(int(os.environ.get("LANETRACE_SEEDS", usual)))


class ParserCase(Case):
    def compile(self, *arguments, program="parser"):
        self.call("cc", *CHECKED, "-o", program, *arguments)
        return self.folder / program

    def build(self, grammar, *options, flags=()):
        self.ltyacc(*options, self.write("grammar.y", grammar))
        return self.compile(*flags, "y.tab.c")

    def build_simple(self, declarations, rules, *options, flags=()):
        return self.build(f"{PROLOGUE}{declarations}\n%%\n{rules}{EPILOGUE}", *options, flags=flags)

    def parse(self, text, **options):
        return self.call(self.folder / "parser", stdin=text, **options).stdout.splitlines()


class RandomGrammar:
    """Rules over the tokens a to f. Every nonterminal is reachable and derives a sentence."""

    TOKENS = "abcdef"

    def __init__(self, seed, error_rules=True):
        self.random = rng = random.Random(seed)
        names = [f"n{i}" for i in range(rng.randint(2, 6))]
        symbols = [*self.TOKENS, *names, *names] + ["error"] * (2 if error_rules else 0)
        self.rules = {}
        for i, name in enumerate(names):
            first = rng.choices(self.TOKENS, k=rng.randint(0, 2)) + names[i + 1:i + 2]
            rng.shuffle(first)
            self.rules[name] = [first] + [rng.choices(symbols, k=rng.choice([0, 1, 1, 2, 2, 3, 3, 4]))
                                          for _ in range(rng.randint(1, 3))]
        if error_rules:
            self.rules[rng.choice(names)].append(["error", *rng.choices(self.TOKENS, k=rng.randrange(2))])
        ranked = rng.sample(self.TOKENS, rng.choice([0, 2, 6]))
        self.precedence = "".join(
            f"%{rng.choice(['left', 'right', 'nonassoc', 'precedence'])} '{token}'\n" for token in ranked)

    def text(self, action):
        """`action(number, symbols)` gives the code that ends a rule."""
        alternatives = [(name, symbols) for name, choices in self.rules.items() for symbols in choices]
        return self.precedence + "%%\n" + "".join(
            f"{name}: {' '.join(repr(s) if len(s) == 1 else s for s in symbols)} {action(number, symbols)} ;\n"
            for number, (name, symbols) in enumerate(alternatives))

    def sentence(self):
        tokens, pending = "", [("n0", 0)]
        while pending:
            symbol, depth = pending.pop()
            if symbol in self.rules:
                chosen = self.rules[symbol][0] if depth > 4 else self.random.choice(self.rules[symbol])
                pending += [(part, depth + 1) for part in reversed(chosen)]
            else:
                tokens += "?" if symbol == "error" else symbol
        return tokens[:40]

    def inputs(self, count, strays=""):
        """Sentences, two in three of them with tokens dropped, added or changed."""
        for _ in range(count):
            text = self.sentence()
            for _ in range(self.random.randrange(3)):
                at = self.random.randint(0, len(text))
                added = self.random.choice(["", "", *self.TOKENS, *strays])
                text = text[:at] + added + text[at + self.random.randrange(2):]
            yield text
