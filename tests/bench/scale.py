"""How ltyacc's time and memory grow, on generated SQL-like grammars up to ten times MySQL's size.

usage: scale.py [ignored]

Each statement takes names, which any keyword can be, and expressions; some need their states split.
In the first series the keywords stay at 700, in the second they grow with the statements.
"""
import random
import re
import statistics
import tempfile
from pathlib import Path

from measure import LTYACC, run_once, seconds_of

STATEMENTS, KEYWORDS, RUNS = 540, 700, 5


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
    print(f"{'scale':>5}{'keywords':>10}{'rules':>8}{'states':>8}{'ms':>8}{'MB':>8}"
          f"{'us/state':>10}{'KB/state':>10}")
    with tempfile.TemporaryDirectory() as folder:
        source, output = Path(folder, "big.y"), Path(folder, "big.c")
        for grows in (False, True):
            for scale in (1, 2, 5, 10):
                keywords = KEYWORDS * (scale if grows else 1)
                source.write_text(grammar(STATEMENTS * scale, keywords))
                command = [LTYACC, "-o", output, source]
                _, peak, succeeded = run_once(command)
                if not succeeded:
                    raise SystemExit(f"ltyacc failed at scale {scale}")
                rules, states = (int(re.search(rf"#define {name} +(\d+)", output.read_text())[1])
                                 for name in ("YYNRULES", "YYNSTATES"))
                seconds = statistics.median(seconds_of(command) for _ in range(RUNS))
                print(f"{scale:>5}{keywords:>10}{rules:>8}{states:>8}{seconds * 1e3:>8.0f}"
                      f"{peak / 1e6:>8.1f}{seconds * 1e6 / states:>10.1f}{peak / 1e3 / states:>10.2f}",
                      flush=True)


if __name__ == "__main__":
    main()
