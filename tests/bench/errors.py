#!/usr/bin/env python3
"""Times the list of errors beside Menhir's, or the repairs of a generated parser beside its error rules.

With a grammar alone, it runs `lanetrace errors --json` and `menhir --lalr --list-errors` on the same rules.
With inputs, it breaks each accepted one in one to three places, and parses that by the grammar's own error
rules as Bison builds them, and by repairs. Of the actions only yyerrok is kept. A token with a type is not
inserted, but for the last row. A message is false if there are more of them than slips.
"""
import argparse
import json
import random
import re
import subprocess
import tempfile
from pathlib import Path

from measure import LANETRACE, LTYACC, seconds_of
from shapes import declarations, run_bison

BROKEN, ROUNDS = 2000, 5
# Prints for each input its result, its messages, and the time from the last token to each of them.
DRIVER = r"""
%%
#include <stdio.h>
#include <time.h>
static int tokens[1 << 20], *next, *end;
static double last;
static double now(void) {
    struct timespec time;
    clock_gettime(CLOCK_THREAD_CPUTIME_ID, &time);
    return time.tv_sec * 1e3 + time.tv_nsec / 1e6;
}
int yylex(void) { last = now(); return next < end ? *next++ : 0; }
void yyerror(const char *message) { (void)message; printf("%f ", now() - last); last = now(); }
int main(void) {
    for (int count; scanf("%d", &count) == 1; printf("%d\n", yyparse()))
        for (next = end = tokens; end < tokens + count && scanf("%d", end) == 1;)
            end++;
}
"""


class Rules:
    def __init__(self, grammar):
        report, self.parser = run_bison(grammar)
        self.tokens = [token for token in report.iter("terminal") if token.get("name") != "error"]
        self.spelt = {symbol.get("name"): prefix + symbol.get("symbol-number") for prefix, tag in
                      (("T", "terminal"), ("n", "nonterminal")) for symbol in report.iter(tag)} | {"error": "error"}
        rules = [rule for rule in report.findall(".//rules/rule") if rule.get("usefulness") != "useless-in-grammar"]
        self.start, self.rules = self.spelt[rules[0].findtext("rhs/symbol")], rules[1:]

    def body(self, rule):
        words = [self.spelt[symbol.text] for symbol in rule.iter("symbol")]
        return " ".join(words + (["%prec", self.spelt[rule.get("percent_prec")]] if rule.get("percent_prec") else []))

    def for_menhir(self):
        lines = [line.replace("%precedence", "%nonassoc") for line in declarations(self.tokens[1:], self.spelt)]
        lines += ["%token T0", "%start <unit> all", "%%", f"all: {self.start} T0 {{}}"]
        for name in dict.fromkeys(rule.findtext("lhs") for rule in self.rules):
            lines.append(f"{self.spelt[name]}:")
            lines += [f" | {self.body(rule)} {{}}" for rule in self.rules if rule.findtext("lhs") == name]
        return "\n".join(lines) + "\n"

    def for_yacc(self, makes_values):
        actions = dict(re.findall(r"^  case (\d+): /[*/](.*?)^    break;", self.parser, re.M | re.S))
        typed = " ".join(self.spelt[token.get("name")] for token in self.tokens if token.get("type"))
        lines = ["%code { int yylex(void); void yyerror(const char *); }", f"%start {self.start}"]
        lines += [f"%token {self.spelt[token.get('name')]} {token.get('symbol-number')}" for token in self.tokens]
        lines += [line for line in declarations(self.tokens, self.spelt) if not line.startswith("%token")]
        lines += [f"{directive} {{}} {typed}" for directive in ["%destructor",
                                                                "%error-token"][:1 + makes_values] if typed]
        lines.append("%%")
        for rule in self.rules:
            resets = "yyerrok" in actions.get(str(int(rule.get("number")) + 1), "")
            lines.append(f"{self.spelt[rule.findtext('lhs')]}: {self.body(rule)} {'{ yyerrok; }' * resets} ;")
        return "\n".join(lines) + DRIVER


def time_listing(grammar, folder):
    (folder / "g.mly").write_text(Rules(grammar).for_menhir())
    ours = min(seconds_of([LANETRACE, "errors", "--json", "--algorithm", "lalr", grammar]) for _ in range(ROUNDS))
    theirs = min(seconds_of(["menhir", "--lalr", "--list-errors", folder / "g.mly"]) for _ in range(ROUNDS))
    print(f"{grammar.name}: {ours:.3f} s, Menhir {theirs:.3f} s: {theirs / ours:.1f} times as fast")


def parse_all(program, inputs):
    stream = "".join(f"{len(tokens)} {' '.join(map(str, tokens))}\n" for tokens in inputs)
    output = subprocess.run([program], input=stream, capture_output=True, text=True, check=True).stdout
    return [([float(word) for word in line.split()[:-1]], line.endswith("0")) for line in output.splitlines()]


def scanned(grammar, path, numbers):
    output = subprocess.run([LANETRACE, "scan", "--json", grammar, path], capture_output=True).stdout
    return [numbers.get(token["name"], 2) for token in json.loads(output)["tokens"] if token["name"] != "$end"]


def break_inputs(valid, is_rejected):
    """Each slip is an error by itself."""
    rng, broken = random.Random(1), []
    while len(broken) < BROKEN:
        tokens = rng.choice(valid)
        slips = [(at, rng.choice([[], [other], [other, tokens[at]]])) for at, other in
                 zip(sorted(rng.sample(range(len(tokens)), rng.randint(1, 3)), reverse=True), rng.choices(tokens, k=3))]
        if all(is_rejected([tokens[:at] + new + tokens[at + 1:] for at, new in slips])):
            for at, new in slips:
                tokens = tokens[:at] + new + tokens[at + 1:]
            broken.append((tokens, len(slips)))
    return broken


def time_repairs(grammar, paths, folder):
    rules, programs = Rules(grammar), {}
    repair = [LTYACC, "-Dparse.recovery=repair", "-Dlr.type=lalr"]
    for name, command in ("error rules", ["bison"]), ("repair", repair), ("repair, %error-token", repair):
        programs[name] = folder / f"parser{len(programs)}"
        (folder / "g.y").write_text(rules.for_yacc("%" in name))
        subprocess.run([*command, "-Wnone", "-o", folder / "g.c", folder / "g.y"], check=True)
        subprocess.run(["cc", "-O2", "-o", programs[name], folder / "g.c"], check=True)
    numbers = {token.get("name"): int(token.get("symbol-number")) for token in rules.tokens}
    inputs, judge = [scanned(grammar, path, numbers) for path in paths], programs["error rules"]
    valid = [tokens for tokens, (times, _) in zip(inputs, parse_all(judge, inputs)) if not times and len(tokens) >= 20]
    broken = break_inputs(valid, lambda tried: [times for times, _ in parse_all(judge, tried)])
    print(f"{grammar.name}: {len(broken)} inputs from {len(valid)} files, with {sum(n for _, n in broken)} slips")
    print(f"{'':22}{'finished':>9}{'messages':>9}{'false':>7}{'mean ms':>9}{'most ms':>9}")
    for name, program in programs.items():
        results = parse_all(program, [tokens for tokens, _ in broken])
        times = [time for own, _ in results for time in own]
        false = sum(max(len(own) - slips, 0) for (own, _), (_, slips) in zip(results, broken))
        print(f"{name:22}{sum(done for _, done in results) / len(results):9.1%}{len(times):9}{false:7}"
              f"{sum(times) / len(times):9.3f}{max(times):9.2f}")


def main():
    arguments = argparse.ArgumentParser(description=__doc__)
    arguments.add_argument("grammar", type=Path)
    arguments.add_argument("inputs", type=Path, nargs="*")
    chosen = arguments.parse_args()
    with tempfile.TemporaryDirectory() as folder:
        if chosen.inputs:
            time_repairs(chosen.grammar, chosen.inputs, Path(folder))
        else:
            time_listing(chosen.grammar, Path(folder))


if __name__ == "__main__":
    main()
