#!/usr/bin/env python3
"""Times the parsers that ltyacc and Bison generate, on the same recorded tokens.

For each grammar in FOLDER (or only those named), derives seeded random sentences, keeps those that
every parser accepts, and parses them from memory. The grammars must compile without code of their
own. Speeds are Bison's processor time divided by ours, each the best of several interleaved runs.
"""
import argparse
import array
import os
import random
import re
import subprocess
import tempfile
from pathlib import Path

from measure import LTYACC

BEST = ["--eliminate-units", "--tables=fast"]
STREAM_TOKENS, SENTENCE_TOKENS, ROUNDS = 200_000, 150, 15
ERROR_SYMBOL = 1

# Dumps what the sentence maker needs: the symbol of each token code, and then the rules.
DUMP_SKELETON = """%skeleton 1
%include c/parser.skel
%part definitions
CODES ${translate}
RULES
%each trace_header
${text}
%end
END
%end
"""
DECLARATIONS = "int yylex(void); void yyerror(const char *);\n"
DRIVER = r"""
#include <stdio.h>
#include <string.h>
#include <time.h>
static int tokens[1 << 22], *next;
int yyparse(void);
int yylex(void) { return *next++; }
void yyerror(const char *message) { (void)message; }

/* A sentence is its length, its tokens and a 0. Prints each one's result, or the best time. */
int main(int argc, char **argv) {
    int *end = tokens + fread(tokens, sizeof *tokens, sizeof tokens / sizeof *tokens, stdin);
    int checking = argc > 1 && strcmp(argv[1], "check") == 0;
    double best = 1e9;
    for (int pass = 0; pass < (checking ? 1 : 5); pass++) {
        clock_t start = clock();
        for (int *sentence = tokens; sentence < end; sentence += *sentence + 2) {
            next = sentence + 1;
            int result = yyparse();
            if (checking)
                putchar(result ? 'n' : 'y');
        }
        double seconds = (double)(clock() - start) / CLOCKS_PER_SEC;
        best = seconds < best ? seconds : best;
    }
    if (!checking)
        printf("%f", best);
    return 0;
}
"""


class Sentences:
    """Random derivations that share a budget of tokens among the symbols of each rule."""

    def __init__(self, dump):
        codes, rules = re.search(r"CODES(.*?)RULES(.*?)\nEND\n", dump, re.S).groups()
        self.code = {int(symbol): code for code, symbol in enumerate(re.findall(r"\d+", codes))}
        self.rules = {}
        for line in re.findall(r"^rule \d+ (.*)", rules, re.M):
            left, *right = map(int, line.split())
            if ERROR_SYMBOL not in right:
                self.rules.setdefault(left, []).append(right)
        self.start = next(iter(self.rules.values()))[0][0]
        self.random = random.Random(1)
        self.find_shortest()

    def find_shortest(self):
        """Each symbol's least (tokens, height), which a derivation can always finish with."""
        self.least = {symbol: (1, 0) for symbol in self.code}
        changed = True
        while changed:
            changed = False
            for left, choices in self.rules.items():
                best = min(map(self.cost, choices))
                if best < self.least.get(left, (float("inf"), 0)):
                    self.least[left], changed = best, True
        self.costs = {left: [(self.cost(right), right) for right in choices]
                      for left, choices in self.rules.items()}

    def cost(self, right):
        parts = [self.least.get(symbol, (float("inf"), 0)) for symbol in right]
        return sum(part[0] for part in parts), 1 + max((part[1] for part in parts), default=0)

    def make(self):
        tokens, pending = [], [(self.start, SENTENCE_TOKENS, 0)]
        while pending:
            symbol, budget, depth = pending.pop()
            if symbol in self.code:
                tokens.append(self.code[symbol])
                continue
            least = self.least[symbol]
            choices = [(cost, right) for cost, right in self.costs[symbol]
                       if (cost == least if depth > 200 else cost[0] <= max(budget, least[0]))]
            # With tokens to spare, prefer rules that can spend them.
            weights = [1 + min(budget, 20) * sum(part in self.rules for part in right) ** 2
                       for _, right in choices]
            cost, right = self.random.choices(choices, weights)[0]
            shares = [self.random.random() * (part in self.rules) for part in right]
            spare = max(budget - cost[0], 0) / (sum(shares) or 1)
            pending += [(part, self.least[part][0] + int(share * spare), depth + 1)
                        for part, share in zip(reversed(right), reversed(shares))]
        return tokens


def run(*command, **options):
    return subprocess.run([str(word) for word in command], check=True, stdout=subprocess.PIPE,
                          **options).stdout


def token_count(sentences):
    return sum(len(tokens) + 1 for tokens in sentences)


def recorded(sentences):
    return array.array("i", [n for tokens in sentences for n in (len(tokens), *tokens, 0)]).tobytes()


class Parser:
    def __init__(self, folder, name, command, grammar, optimise="-O2"):
        self.program, source, code = (folder / (name + end) for end in ("", ".c", ".o"))
        run(*command, "-Wnone", "-o", source, grammar)
        compiler = os.environ.get("CC", "cc").split()
        run(*compiler, optimise, "-include", folder / "declarations.h", "-c", "-o", code, source)
        run(*compiler, "-O2", "-o", self.program, code, folder / "driver.c")
        self.table_bytes = sum(int(size) for size in re.findall(
            rb"^\.rodata\S*\s+(\d+)", run("size", "-A", code), re.M))

    def accepted(self, sentences):
        verdicts = run(self.program, "check", input=recorded(sentences))
        return [tokens for tokens, verdict in zip(sentences, verdicts) if verdict == ord("y")]

    def seconds(self, stream):
        return float(run(self.program, input=stream))


def reductions_per_token(folder, options, grammar, sentences):
    parser = Parser(folder, "tracing", [LTYACC, "-t", *options], grammar, "-O0")
    trace = folder / "trace"
    run(parser.program, "check", input=recorded(sentences), env={"YYTRACE": str(trace)})
    return trace.read_bytes().count(b"\nreduce ") / token_count(sentences)


def make_stream(folder, grammar, parsers):
    run(LTYACC, "-Wnone", "--skeleton", folder / "dump.skel", "-o", folder / "dump", grammar)
    maker = Sentences((folder / "dump").read_text(errors="replace"))
    sentences = []
    for _ in range(200):
        batch = [maker.make() for _ in range(200)]
        for parser in parsers:
            batch = parser.accepted(batch)
        sentences += batch
        if token_count(sentences) >= STREAM_TOKENS:
            break
    return sentences


def without_epilogue(folder, grammar):
    copy = folder / grammar.name
    copy.write_bytes(b"\n%%".join((b"\n" + grammar.read_bytes()).split(b"\n%%")[:2]) + b"\n")
    return copy


def measure(folder, grammar):
    parsers = [Parser(folder, "bison", ["bison"], grammar), Parser(folder, "default", [LTYACC], grammar),
               Parser(folder, "best", [LTYACC, *BEST], grammar)]
    sentences = make_stream(folder, grammar, parsers)
    tokens, stream = token_count(sentences), recorded(sentences)
    rounds = [[parser.seconds(stream) for parser in parsers] for _ in range(ROUNDS)]
    theirs, default, best = map(min, zip(*rounds))
    plain, skipping = (reductions_per_token(folder, options, grammar, sentences[:300]) for options in ([], BEST))
    sizes = [parser.table_bytes / parsers[0].table_bytes for parser in parsers]
    print(f"{grammar.name:24}{tokens:8}{theirs / tokens * 1e9:10.1f}{theirs / default:9.2f}{sizes[1]:8.2f}"
          f"{theirs / best:9.2f}{sizes[2]:8.2f}{plain:8.2f}{skipping:7.2f}{1 - skipping / plain:7.0%}", flush=True)


def main():
    arguments = argparse.ArgumentParser(description=__doc__)
    arguments.add_argument("folder", type=Path)
    arguments.add_argument("names", nargs="*", help="files in the folder; by default all")
    chosen = arguments.parse_args()
    grammars = [chosen.folder / name for name in chosen.names] or sorted(chosen.folder.glob("*.y"))
    print("best:", *BEST)
    print(f"{'':32}{'Bison':>10}{'default':>17}{'best':>17}{'reductions per token':>22}")
    print(f"{'grammar':24}{'tokens':>8}{'ns/token':>10}" + f"{'speed':>9}{'tables':>8}" * 2 + 
          f"{'default':>8}{'best':>7}{'saved':>7}")
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        for file, text in ("dump.skel", DUMP_SKELETON), ("declarations.h", DECLARATIONS), ("driver.c", DRIVER):
            (folder / file).write_text(text)
        for grammar in grammars:
            try:
                measure(folder, without_epilogue(folder, grammar))
            except (subprocess.CalledProcessError, ZeroDivisionError, KeyError):
                print(f"{grammar.name:24}  skipped: it does not build alone, or no sentence was accepted")


if __name__ == "__main__":
    main()
