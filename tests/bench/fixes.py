#!/usr/bin/env python3
"""Count the causes of conflicts that a rewrite mends, and time the search for each cause's fixes.

A cause is *mended* if it has an edit of the rules that can be applied, is proved to keep the language, and was not
seen to lose a sentence. *Other* counts the further causes with an edit of the rules that can be applied. The times
are those between one cause's fixes and the next's in the output of `check --json --fixes --all`, beside that of the
whole report without fixes.
"""
import json
import subprocess
import sys
import time
from collections import Counter
from pathlib import Path

from measure import LANETRACE, run_once


def report_and_times(grammar):
    """The text report is written cause by cause."""
    command = [LANETRACE, "check", "--json", "--fixes", "--all", "--algorithm=lalr", grammar]
    with subprocess.Popen(command, stdout=subprocess.PIPE, stderr=subprocess.DEVNULL, bufsize=0) as process:
        chunks, moments = [], []
        while chunk := process.stdout.read(1 << 24):
            chunks.append(chunk)
            moments.append(time.perf_counter())
    return json.loads(b"".join(chunks)), [later - earlier for earlier, later in zip(moments, moments[1:])]


def main():
    print(f"{'grammar':24}{'causes':>7}{'mended':>7}{'other':>7}{'check s':>9}{'slowest s':>10}")
    totals = Counter()
    for path in map(Path, sys.argv[1:]):
        for grammar in sorted(path.glob("*.y")) if path.is_dir() else [path]:
            report, times = report_and_times(grammar)
            causes = {f["cause"] for f in report["findings"] if f["verdict"] not in ("merge", "silent")}
            edits = [fix for fix in report["fixes"] if fix["edit"] == "rules" and fix["text"]]
            mended = causes & {fix["cause"] for fix in edits if fix["keeps_language"] and not fix["lost"]}
            other = causes & {fix["cause"] for fix in edits} - mended
            totals.update(causes=len(causes), mended=len(mended), other=len(other))
            if causes:
                print(f"{grammar.name:24}{len(causes):7}{len(mended):7}{len(other):7}"
                      f"{run_once([LANETRACE, 'check', grammar]).seconds:9.2f}{max(times, default=0):10.2f}", flush=True)
    print(f"{'all':24}{totals['causes']:7}{totals['mended']:7}{totals['other']:7}")


if __name__ == "__main__":
    main()
