"""A copy of the checkout, in which mutants are built and tested."""
import filecmp
import os
import resource
import shutil
import signal
import subprocess
import sys
import time
from pathlib import Path

MEMORY_LIMIT = 2 << 30
SLOWDOWN = 10  # a test that takes this many times as long as before counts as hanging
PATIENCE = 120  # seconds on top of that, for a hang that uses no processor


class Trouble(Exception):
    """Why no mutant can be judged."""


def mirror(source, target):
    """Copies only what differs, so that make rebuilds only that."""
    if source.is_dir():
        target.mkdir(parents=True, exist_ok=True)
        for stale in target.iterdir():
            if not (source / stale.name).exists():
                shutil.rmtree(stale) if stale.is_dir() else stale.unlink()
        for entry in source.iterdir():
            mirror(entry, target / entry.name)
    elif not target.exists() or not filecmp.cmp(source, target, shallow=False):
        shutil.copy(source, target)


def processor_time():
    return sum(resource.getrusage(resource.RUSAGE_CHILDREN)[:2])


class Workshop:
    def __init__(self, root, parts, folder, unit, e2e):
        self.tree, self.unit, self.e2e = folder / "tree", unit, e2e
        self.tree.mkdir(parents=True, exist_ok=True)
        for part in parts:
            mirror(root / part, self.tree / part)
        self.environment = {name: value for name, value in os.environ.items()
                            if not name.startswith(("MAKE", "MFLAGS", "LANETRACE_"))}
        self.seconds = {}  # processor time of each unit test on the unchanged code
        self.e2e_seconds = 0
        self.unchanged_code = {}

    def make(self, *words):
        return subprocess.run(["make", "-s", f"-j{os.cpu_count()}", *words], cwd=self.tree,
                              env=self.environment, capture_output=True, text=True)

    def build(self, *targets):
        done = self.make("BUILD=build", "CFLAGS=-O1", *targets)
        if done.returncode:
            raise Trouble(f"the copy does not build:\n{done.stderr}")

    def machine_code(self, path):
        """Without assertions, so that code which only they call leaves no trace. None on errors."""
        target = Path("bare/obj", path).with_suffix(".o")
        (self.tree / target).unlink(missing_ok=True)
        failed = self.make("BUILD=bare", "CFLAGS=-O1 -DNDEBUG", target).returncode
        return None if failed else (self.tree / target).read_bytes()

    def passes(self, command, processor_limit, clock_limit):
        def limit():
            resource.setrlimit(resource.RLIMIT_CORE, (0, 0))
            resource.setrlimit(resource.RLIMIT_AS, (MEMORY_LIMIT,) * 2)
            resource.setrlimit(resource.RLIMIT_CPU, (int(processor_limit),) * 2)

        with subprocess.Popen(command, cwd=self.tree, env=self.environment, preexec_fn=limit,
                              start_new_session=True, stdin=subprocess.DEVNULL,
                              stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL) as process:
            try:
                return process.wait(clock_limit) == 0
            except subprocess.TimeoutExpired:
                return False
            finally:
                if process.poll() is None:
                    os.killpg(process.pid, signal.SIGKILL)

    def passes_unit(self, test):
        limit = 2 + SLOWDOWN * self.seconds.get(test, PATIENCE)
        return self.passes(["build/unit-tests", test], limit, limit + PATIENCE)

    def passes_e2e(self):
        self.build("all")
        limit = PATIENCE + SLOWDOWN * (self.e2e_seconds or PATIENCE)
        return self.passes([sys.executable, "-B", "tests/e2e/run.py", "--stop-early", *self.e2e],
                           limit, limit)

    def prepare(self):
        """Times the tests, which must all pass before anything is changed."""
        self.build("build/unit-tests")
        for test in subprocess.check_output(["build/unit-tests", "--list"], cwd=self.tree,
                                            text=True).split():
            if self.unit and not any(word in test for word in self.unit):
                continue
            start = processor_time()
            if not self.passes_unit(test):
                raise Trouble(f"{test} fails on the unchanged code")
            self.seconds[test] = processor_time() - start
        if self.e2e:
            self.build("all")
            start = time.monotonic()
            if not self.passes_e2e():
                raise Trouble("the end-to-end tests fail on the unchanged code")
            self.e2e_seconds = time.monotonic() - start

    def write(self, path, text):
        (self.tree / path).write_text(text)
        Path(self.tree, "build/obj", path).with_suffix(".o").unlink(missing_ok=True)

    def judge(self, mutant, tests):
        """The first test that fails, "" if none does, or None if the program is not a new one."""
        original = (self.tree / mutant.path).read_text()
        if mutant.path not in self.unchanged_code:
            self.unchanged_code[mutant.path] = self.machine_code(mutant.path)
        try:
            self.write(mutant.path, mutant.apply(original))
            if self.machine_code(mutant.path) in (None, self.unchanged_code[mutant.path]):
                return None
            if self.make("BUILD=build", "CFLAGS=-O1", "build/unit-tests").returncode:
                return None
            for test in tests:
                if not self.passes_unit(test):
                    return test
            return "end-to-end" if self.e2e and not self.passes_e2e() else ""
        finally:
            self.write(mutant.path, original)
