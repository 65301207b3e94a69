"""Runs the end-to-end tests side by side, each in one of several worker processes."""
import argparse
import concurrent.futures
import multiprocessing
import os
import sys
import time
import unittest
from pathlib import Path
from typing import NamedTuple

TESTS = []  # filled before the workers are forked, so that an index names a test


class Outcome(NamedTuple):
    name: str
    kind: str  # passed, failed or skipped
    details: str
    seconds: float


def flatten(suite):
    for item in suite:
        yield from flatten(item) if isinstance(item, unittest.TestSuite) else [item]


def discover(folder, words):
    """A file that cannot be imported gives a failing test, whatever the words."""
    loader = unittest.TestLoader()
    loader.testNamePatterns = [f"*{word}*" for word in words] or None
    return list(flatten(loader.discover(str(folder))))


def run_test(index):
    test, result, start = TESTS[index], unittest.TestResult(), time.monotonic()
    unittest.TestSuite([test]).run(result)
    details = "".join(f"\nFAILED {part.id()}\n{trace}"
                      for part, trace in result.errors + result.failures)
    kind = "failed" if not result.wasSuccessful() else "skipped" if result.skipped else "passed"
    return Outcome(test.id(), kind, details, time.monotonic() - start)


def run_all(jobs, stop_early):
    outcomes = []
    context = multiprocessing.get_context("fork")
    pool = concurrent.futures.ProcessPoolExecutor(jobs, mp_context=context)
    try:
        futures = [pool.submit(run_test, index) for index in range(len(TESTS))]
        for future in concurrent.futures.as_completed(futures):
            outcomes.append(outcome := future.result())
            print({"passed": ".", "failed": "F", "skipped": "s"}[outcome.kind], end="", flush=True)
            if stop_early and outcome.kind == "failed":
                break
    finally:
        pool.shutdown(cancel_futures=True)
    print()
    return outcomes


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("words", nargs="*", help="run the tests whose file or name holds one")
    # One more than there are cores, since the screen's tests mostly wait.
    parser.add_argument("--jobs", type=int, default=(os.cpu_count() or 1) + 1)
    parser.add_argument("--stop-early", action="store_true", help="start no test after a failure")
    parser.add_argument("--slowest", type=int, default=0, metavar="N", help="list the N slowest")
    parser.add_argument("--folder", type=Path, default=Path(__file__).parent)
    options = parser.parse_args()
    TESTS.extend(discover(options.folder, options.words))
    outcomes = run_all(options.jobs, options.stop_early)
    for outcome in sorted(outcomes):
        print(outcome.details, end="")
    for outcome in sorted(outcomes, key=lambda each: -each.seconds)[:options.slowest]:
        print(f"{outcome.seconds:6.1f} s  {outcome.name}")
    kinds = [outcome.kind for outcome in outcomes]
    print(", ".join(f"{kinds.count(kind)} {kind}" for kind in ("passed", "failed", "skipped")))
    return 1 if "failed" in kinds else 0


if __name__ == "__main__":
    sys.exit(main())
