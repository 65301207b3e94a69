"""Shrinks every cause of every grammar: the sizes of the results, and a whole run's processor time.

Usage: shrink.py FOLDER_OR_GRAMMAR
"""
import json
import re
import resource
import statistics
import subprocess
import sys
from pathlib import Path

from measure import LANETRACE


def processor_seconds():
    return sum(resource.getrusage(resource.RUSAGE_CHILDREN)[:2])


def shrink(grammar, cause):
    """The number of rules and the seconds taken, or None past the last cause."""
    start = processor_seconds()
    result = subprocess.run([LANETRACE, "shrink", "--cause", str(cause), grammar], capture_output=True)
    seconds = processor_seconds() - start
    if re.search(rb"no conflict", result.stderr):
        return None
    result.check_returncode()
    machine = subprocess.run([LANETRACE, "export", "--format", "json", "-"], input=result.stdout,
                             capture_output=True, check=True)
    return len(json.loads(machine.stdout)["rules"]) - 1, seconds


def print_row(name, results):
    rules, seconds = zip(*results)
    print(f"{name:24}{len(rules):7}{statistics.median(rules):8.1f}{max(rules):6}"
          f"{statistics.median(seconds):10.2f}{max(seconds):7.2f}", flush=True)


def main():
    place, everything = Path(sys.argv[1]), []
    print(f"{'':31}{'rules':>14}{'seconds':>17}\n{'grammar':24} causes  median  most    median   most")
    for grammar in sorted(place.glob("*.y")) if place.is_dir() else [place]:
        results = []
        while result := shrink(grammar, len(results) + 1):
            results.append(result)
        if results:
            print_row(grammar.name, results)
        everything += results
    if everything:
        print_row("all", everything)


if __name__ == "__main__":
    main()
