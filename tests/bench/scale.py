"""How ltyacc's time and memory grow, on generated SQL-like grammars up to ten times MySQL's size.

usage: scale.py [ignored]

Each statement takes names, which any keyword can be, and expressions; some need their states split.
In the first series the keywords stay at 700, in the second they grow with the statements.
A time is the median processor time, all sizes taking turns, with huge pages and then without.
Growth is the time per state divided by that of the smallest grammar.
"""
import random
import re
import statistics
import tempfile
from pathlib import Path

from measure import LTYACC, processor_seconds, run_once

STATEMENTS, KEYWORDS, RUNS = 540, 700, 9


def grammar(statements, keywords):
    rng = random.Random(1)
    words = [f"K{i}" for i in range(keywords)]
    heads = [f"H{i}" for i in range(80)]
    lines = ["%token ID NUM", "%token " + " ".join(heads + words), "%left '+' '-'", "%left '*' '/'",
             "%%", "script: statement | script ';' statement ;",
             "name: ID | keyword ;", "keyword: " + " | ".join(words) + " ;",
             "names: name | names ',' name ;",
             "expr: NUM | name | name '(' expr ')' | '(' expr ')'"
             " | expr '+' expr | expr '-' expr | expr '*' expr | expr '/' expr ;",
             "low: NUM ; high: NUM ;"]
    for number in range(statements):
        first, second, third = rng.sample(words, 3)
        operand = rng.choice(["name", "names", "expr"])
        lines += [f"statement: {heads[number % 80]} {heads[number // 80]} s{number} ;",
                  f"s{number}: {operand} o{number} ;",
                  f"o{number}: %empty | {first} '=' NUM | {second} {third} ;"]
        if number % 20 == 0:
            one, other = rng.sample(["'['", "']'"], 2)
            lines.append(f"o{number}: '@' low {one} | '@' high {other} ;")
    return "\n".join(lines) + "\n"


def main():
    print(f"{'':39}{'huge pages':>16}{'without':>16}")
    print(f"{'scale':>5}{'keywords':>10}{'rules':>8}{'states':>8}{'MB':>8}" + f"{'ms':>8}{'growth':>8}" * 2)
    sizes = [(scale, KEYWORDS) for scale in (1, 2, 5, 10)] + [(scale, KEYWORDS * scale) for scale in (2, 5, 10)]
    with tempfile.TemporaryDirectory() as folder:
        output, commands = Path(folder, "big.c"), []
        for scale, keywords in sizes:
            source = Path(folder, f"{scale}-{keywords}.y")
            source.write_text(grammar(STATEMENTS * scale, keywords))
            commands.append([LTYACC, "-o", output, source])
        turns = [[[processor_seconds(command, huge) for huge in (True, False)] for command in commands]
                 for _ in range(RUNS)]
        smallest = None
        for (scale, keywords), command, runs in zip(sizes, commands, zip(*turns)):
            peak = run_once(command).peak
            rules, states = (int(re.search(rf"#define {name} +(\d+)", output.read_text())[1])
                             for name in ("YYNRULES", "YYNSTATES"))
            times = [statistics.median(seconds) for seconds in zip(*runs)]
            smallest = smallest or [seconds / states for seconds in times]
            print(f"{scale:>5}{keywords:>10}{rules:>8}{states:>8}{peak / 1e6:>8.1f}" + "".join(
                f"{seconds * 1e3:>8.0f}{seconds / states / least:>8.2f}" for seconds, least in zip(times, smallest)))


if __name__ == "__main__":
    main()
