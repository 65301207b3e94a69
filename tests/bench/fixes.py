#!/usr/bin/env python3
"""Count the causes of conflicts that a rewrite mends, and time the search for each cause's fixes.

A cause is *mended* if it has an edit of the rules that can be applied, is proved to keep the language, and was not
seen to lose a sentence. *Other* counts the further causes with an edit of the rules that can be applied. The
slowest cause is the longest pause in the output of `check --fixes --all`; beside it is the whole report without fixes.

A second table has the time of `fix` and of `check` by the clock, the least of three runs, and the conflicts that `fix` leaves.
"""
import json
import re
import subprocess
import sys
import time
from collections import Counter
from pathlib import Path

from measure import LANETRACE, run_once


def check(grammar, *options):
    return subprocess.Popen([LANETRACE, "check", "--fixes", "--all", *options, grammar], bufsize=0,
                            stdout=subprocess.PIPE, stderr=subprocess.DEVNULL)


def pauses(grammar):
    """The text report is written cause by cause."""
    with check(grammar) as process:
        moments = [time.perf_counter() for _ in iter(lambda: process.stdout.read(1 << 24), b"")]
    return [later - earlier for earlier, later in zip(moments, moments[1:])]


def least_time(*arguments):
    def once():
        start = time.perf_counter()
        subprocess.run([LANETRACE, *arguments], stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL)
        return time.perf_counter() - start
    return min(once() for _ in range(3))


def time_mending(grammars):
    print(f"\n{'grammar':24}{'edits':>7}{'before':>7}{'after':>7}{'fix s':>7}{'check s':>9}")
    for grammar in grammars:
        told = subprocess.run([LANETRACE, "fix", grammar], capture_output=True, text=True, errors="replace").stderr
        counts = re.search(r"parser has (\d+) conflicts?(?: without the edits, and (\d+))?", " ".join(told.split()))
        before, after = counts[1], counts[2] or counts[1]
        if before != "0":
            print(f"{grammar.name:24}{len(re.findall('^Safe edit:', told, re.M)):7}{before:>7}{after:>7}"
                  f"{least_time('fix', grammar):7.2f}{least_time('check', grammar):9.2f}", flush=True)


def count_causes(grammars):
    print(f"{'grammar':24}{'causes':>7}{'mended':>7}{'other':>7}{'check s':>9}{'slowest s':>10}")
    totals = Counter()
    for grammar in grammars:
        report = json.loads(check(grammar, "--json").communicate()[0])
        causes = {f["cause"] for f in report["findings"] if f["verdict"] not in ("merge", "silent")}
        edits = [fix for fix in report["fixes"] if fix["edit"] == "rules" and fix["text"]]
        mended = causes & {fix["cause"] for fix in edits if fix["keeps_language"] and not fix["lost"]}
        other = causes & {fix["cause"] for fix in edits} - mended
        totals.update(causes=len(causes), mended=len(mended), other=len(other))
        if causes:
            print(f"{grammar.name:24}{len(causes):7}{len(mended):7}{len(other):7}"
                  f"{run_once([LANETRACE, 'check', grammar]).seconds:9.2f}{max(pauses(grammar), default=0):10.2f}", flush=True)
    print(f"{'all':24}{totals['causes']:7}{totals['mended']:7}{totals['other']:7}")


def main():
    grammars = [grammar for path in map(Path, sys.argv[1:])
                for grammar in (sorted(path.glob("*.y")) if path.is_dir() else [path])]
    count_causes(grammars)
    time_mending(grammars)


if __name__ == "__main__":
    main()
