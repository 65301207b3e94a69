"""Runs the end-to-end tests side by side. The tests of one class share a process and fixtures."""
import argparse
import concurrent.futures
import itertools
import multiprocessing
import os
import sys
import time
import unittest
from pathlib import Path
from typing import NamedTuple

CLASSES = []  # the tests of each; filled before the workers are forked, which get only an index
MARKS = {"passed": ".", "failed": "F", "skipped": "s"}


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
    tests = flatten(loader.discover(str(folder)))
    return [list(group) for _, group in itertools.groupby(tests, type)]


class Recorder(unittest.TestResult):
    def __init__(self):
        super().__init__()
        self.outcomes, self.start = [], time.monotonic()

    def note(self, name, otherwise):
        """Turns what has gone wrong since the last call into an outcome."""
        details = "".join(f"\nFAILED {part.id()}\n{trace}"
                          for part, trace in self.errors + self.failures)
        kind = "failed" if not self.wasSuccessful() else "skipped" if self.skipped else otherwise
        if kind:
            self.outcomes.append(Outcome(name, kind, details, time.monotonic() - self.start))
        self.errors, self.failures, self.skipped, self.unexpectedSuccesses = [], [], [], []
        self.start = time.monotonic()

    def stopTest(self, test):
        super().stopTest(test)
        self.note(test.id(), "passed")


def run_class(index, stop_early):
    recorder = Recorder()
    recorder.failfast = stop_early
    unittest.TestSuite(CLASSES[index]).run(recorder)
    recorder.note(type(CLASSES[index][0]).__name__, None)  # its fixtures can fail too
    return recorder.outcomes


def run_all(jobs, stop_early):
    outcomes = []
    context = multiprocessing.get_context("fork")
    pool = concurrent.futures.ProcessPoolExecutor(jobs, mp_context=context)
    try:
        futures = [pool.submit(run_class, index, stop_early) for index in range(len(CLASSES))]
        for future in concurrent.futures.as_completed(futures):
            outcomes += future.result()
            marks = "".join(MARKS[outcome.kind] for outcome in future.result())
            print(marks, end="", flush=True)
            if stop_early and MARKS["failed"] in marks:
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
    CLASSES.extend(discover(options.folder, options.words))
    outcomes = run_all(options.jobs, options.stop_early)
    for outcome in sorted(outcomes):
        print(outcome.details, end="")
    for outcome in sorted(outcomes, key=lambda each: -each.seconds)[:options.slowest]:
        print(f"{outcome.seconds:6.1f} s  {outcome.name}")
    kinds = [outcome.kind for outcome in outcomes]
    print(", ".join(f"{kinds.count(kind)} {kind}" for kind in MARKS))
    return 1 if "failed" in kinds else 0


if __name__ == "__main__":
    sys.exit(main())
