"""What the end-to-end tests share: where things are, and how to run them."""
import os
import subprocess
import tempfile
import unittest
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
BUILD = Path(os.environ.get("LANETRACE_BUILD", ROOT / "build"))
LANETRACE = BUILD / "lanetrace"
LTYACC = BUILD / "ltyacc"
GRAMMARS = ROOT / "tests" / "grammars"
SAMPLES = ROOT / "samples"
SANITIZED = bool(os.environ.get("LANETRACE_SANITIZED"))


class Case(unittest.TestCase):
    """Each test gets an empty folder, which is also the working and home folder of what it runs."""

    maxDiff = None

    def setUp(self):
        folder = tempfile.TemporaryDirectory()
        self.addCleanup(folder.cleanup)
        self.folder = Path(folder.name)
        self.environment = {name: value for name, value in os.environ.items()
                            if not name.startswith(("XDG_", "MAKE", "MFLAGS", "CFLAGS"))}
        # A sanitizer's report must not pass for one of the programs' own exit statuses.
        self.environment.update(HOME=folder.name, LC_ALL="C.UTF-8",
                                ASAN_OPTIONS="exitcode=99", UBSAN_OPTIONS="exitcode=99")

    def write(self, name, contents):
        path = self.folder / name
        path.write_bytes(contents if isinstance(contents, bytes) else contents.encode())
        return path

    def call(self, *command, status=0, stdin="", env=None, **options):
        """Run a command, and check its exit status unless `status` is None."""
        options.setdefault("cwd", self.folder)
        result = subprocess.run([str(word) for word in command], input=stdin, capture_output=True,
                                encoding="utf-8", errors="replace", timeout=600,
                                env={**self.environment, **(env or {})}, **options)
        if status is not None:
            self.assertEqual(result.returncode, status, f"{command}\n{result.stdout}{result.stderr}")
        return result

    def lanetrace(self, *arguments, **options):
        return self.call(LANETRACE, *arguments, **options)

    def ltyacc(self, *arguments, **options):
        return self.call(LTYACC, *arguments, **options)
