"""States and time of each construction, beside Bison's IELR(1).

usage: algorithms.py FOLDER

A time is the least wall time of the whole process, from grammar to written C, over a few runs. The
last column is IELR(1)'s time over that of the slowest of pgm, lane-pgm and honalee.
"""
import json
import subprocess
import sys
import tempfile
from pathlib import Path

from measure import LANETRACE, LTYACC, run_once, seconds_of

RUNS = 3
COUNTED = ("lalr", "lane-table", "lane-pgm", "pgm", "honalee", "canonical")
TIMED = ("lane-pgm", "pgm", "honalee")


def states(grammar):
    report = subprocess.run([LANETRACE, "compare", "--json", grammar], capture_output=True, check=True)
    return {row["algorithm"]: row.get("states", "-") for row in json.loads(report.stdout)["algorithms"]}


def seconds(command):
    return min(seconds_of(command) for _ in range(RUNS)) if run_once(command).succeeded else None


def row(name, *cells):
    print(f"{name:<24}" + "".join(f"{cell:>11}" for cell in cells), flush=True)


def main():
    if len(sys.argv) != 2:
        sys.exit(__doc__)
    print(f"{'':24}{'states':^66}{'milliseconds':^44}")
    row("grammar", *COUNTED, *TIMED, "ielr", "ratio")
    for grammar in sorted(Path(sys.argv[1]).glob("*.y")):
        with tempfile.TemporaryDirectory() as folder:
            output = Path(folder) / "parser.c"
            ours = [seconds([LTYACC, "--algorithm", name, "-o", output, grammar]) for name in TIMED]
            ielr = seconds(["bison", "-Wnone", "-Flr.type=ielr", "-o", output, grammar])
        counts = states(grammar)
        row(grammar.name, *(counts[name] for name in COUNTED),
            *(f"{time * 1000:.1f}" if time else "fails" for time in (*ours, ielr)),
            f"{ielr / max(ours):.1f}" if ielr and all(ours) else "-")


if __name__ == "__main__":
    main()
