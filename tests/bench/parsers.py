#!/usr/bin/env python3
"""Times the parsers that ltyacc and Bison generate, on the same recorded tokens.

Each grammar in FOLDER (or only those named) is cut down to its shape, as shapes.py describes. Then
this derives seeded random sentences, keeps those that every parser accepts, and parses them from
memory. Speeds are Bison's processor time divided by ours, each the best of several interleaved runs.
Sizes are our code and tables divided by Bison's. The last columns are the C compiler's processor
time and peak memory for the last parser.

Compiled parsers and sentences are kept in $LANETRACE_KEPT, or else build/bench-parsers, with what
compiling them took, so only the first run is slow.
"""
import argparse
import array
import hashlib
import json
import os
import random
import re
import statistics
import subprocess
from pathlib import Path

from measure import BUILD, LTYACC
from shapes import shape_of

VARIANTS = {"default": [], "fast+units": ["--eliminate-units", "--tables=fast"],
            "code+units": ["--eliminate-units", "--tables=code"]}
KEPT = Path(os.environ.get("LANETRACE_KEPT", BUILD / "bench-parsers"))
COMPILER = os.environ.get("CC", "cc").split()
STREAM_TOKENS, SENTENCE_TOKENS, ROUNDS = 200_000, 150, 7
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


def kept(*contents):
    """A path that depends on nothing but these bytes."""
    return KEPT / hashlib.sha1(b"\0".join(contents)).hexdigest()


def generated(command, grammar):
    run(*command, "-Wnone", "-l", "-o", KEPT / "parser.c", grammar)
    return Parser(KEPT / "parser.c")


class Parser:
    def __init__(self, source):
        self.program = kept(source.read_bytes(), DRIVER.encode(), " ".join(COMPILER).encode())
        code, cost = self.program.with_suffix(".o"), self.program.with_suffix(".cost")
        if not self.program.exists():
            run("/usr/bin/time", "-o", cost, "-f", "%U %S %M", *COMPILER, "-O2", "-include", KEPT / "declarations.h",
                "-c", "-o", code, source, stderr=subprocess.DEVNULL)
            run(*COMPILER, "-O2", "-o", self.program, code, KEPT / "driver.c")
        user, system, kilobytes = map(float, cost.read_text().split())
        self.compile_seconds, self.compile_megabytes = user + system, kilobytes / 1000
        self.size = sum(int(size) for size in re.findall(rb"^\.(?:rodata|text)\S*\s+(\d+)", run("size", "-A", code), re.M))

    def accepted(self, sentences):
        verdicts = run(self.program, "check", input=recorded(sentences))
        return [tokens for tokens, verdict in zip(sentences, verdicts) if verdict == ord("y")]

    def seconds(self, stream):
        return float(run(self.program, input=stream))


def make_sentences(grammar, judges):
    run(LTYACC, "-Wnone", "--skeleton", KEPT / "dump.skel", "-o", KEPT / "dump", grammar)
    maker = Sentences((KEPT / "dump").read_text(errors="replace"))
    sentences = []
    for _ in range(200):
        batch = [maker.make() for _ in range(200)]
        for parser in judges:
            batch = parser.accepted(batch)
        sentences += batch
        if token_count(sentences) >= STREAM_TOKENS:
            break
    return sentences


def sentences_of(grammar, judges):
    path = kept(grammar.read_bytes(), b"%d %d" % (STREAM_TOKENS, SENTENCE_TOKENS))
    if not path.exists():
        path.write_text(json.dumps(make_sentences(grammar, judges)))
    return json.loads(path.read_text())


def shaped(grammar):
    copy = KEPT / f"{grammar.stem}.y"
    copy.write_text(shape_of(grammar))
    return copy


def best_times(parsers, stream):
    return map(min, zip(*([parser.seconds(stream) for parser in parsers] for _ in range(ROUNDS))))


def measure(grammar):
    """Prints a row, and returns its speeds and sizes."""
    bison = generated(["bison"], grammar)
    ours = [generated([LTYACC, *options], grammar) for options in VARIANTS.values()]
    sentences = sentences_of(grammar, [bison, ours[0]])
    if any(parser.accepted(sentences) != sentences for parser in ours):
        raise SystemExit(f"{grammar.name}: our parsers do not accept the same sentences")
    tokens, stream = token_count(sentences), recorded(sentences)
    theirs, *times = best_times([bison, *ours], stream)
    ratios = [ratio for parser, seconds in zip(ours, times) for ratio in (theirs / seconds, parser.size / bison.size)]
    print(f"{grammar.name:22}{tokens:7}{theirs / tokens * 1e9:9.1f}" + "".join(f"{ratio:7.2f}" for ratio in ratios) +
          f"{ours[-1].size / 1000:6.0f}{ours[-1].compile_seconds:6.1f}{ours[-1].compile_megabytes:6.0f}", flush=True)
    return ratios


def count_reductions(grammar):
    """Prints the reductions per token, by the traces of the first sentences."""
    parsers = [generated([LTYACC, "-t", *options], grammar) for options in ([], ["--eliminate-units"])]
    sentences, trace, counts = sentences_of(grammar, [generated(["bison"], grammar), parsers[0]])[:300], KEPT / "trace", []
    for parser in parsers:
        run(parser.program, "check", input=recorded(sentences), env={"YYTRACE": str(trace)})
        counts.append(trace.read_bytes().count(b"\nreduce ") / token_count(sentences))
    print(f"{grammar.name:22}{counts[0]:6.2f}, without unit rules {counts[1]:.2f}: {1 - counts[1] / counts[0]:.0%} saved")


def main():
    arguments = argparse.ArgumentParser(description=__doc__)
    arguments.add_argument("folder", type=Path)
    arguments.add_argument("names", nargs="*", help="files in the folder; by default all")
    arguments.add_argument("--reductions", action="store_true", help="count reductions instead of timing")
    arguments.add_argument("--repair", action="store_true", help="time parse.recovery repair beside the default")
    chosen = arguments.parse_args()
    if chosen.repair:
        VARIANTS.clear()
        repair = "-Dparse.recovery=repair"
        VARIANTS.update({"default": [], "repair": [repair], "repair+code": [repair, "--tables=code"]})
    grammars = [chosen.folder / name for name in chosen.names] or sorted(chosen.folder.glob("*.y*"))
    KEPT.mkdir(exist_ok=True)
    for file, text in ("dump.skel", DUMP_SKELETON), ("declarations.h", DECLARATIONS), ("driver.c", DRIVER):
        (KEPT / file).write_text(text)
    if chosen.reductions:
        for grammar in grammars:
            count_reductions(shaped(grammar))
        return
    print(f"{'Bison':>38}" + "".join(f"{name:>14}" for name in VARIANTS) + f"{'compiling':>18}")
    print(f"{'grammar':22}{'tokens':>7}{'ns/token':>9}" + f"{'speed':>7}{'size':>7}" * len(VARIANTS) + "    KB     s    MB")
    rows = []
    for grammar in grammars:
        try:
            rows.append(measure(shaped(grammar)))
        except (subprocess.CalledProcessError, ZeroDivisionError, KeyError):
            print(f"{grammar.name:22}  skipped: Bison refuses it, or no sentence was accepted")
    print(f"{f'geometric mean of {len(rows)}':38}" + "".join(f"{statistics.geometric_mean(column):7.2f}" for column in zip(*rows)))


if __name__ == "__main__":
    main()
