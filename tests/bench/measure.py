"""What the benchmarks share: where the programs are, and how one run is measured."""
import ctypes
import os
import subprocess
import time
from collections import namedtuple
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
BUILD = Path(os.environ.get("LANETRACE_BUILD", ROOT / "build")).resolve()
LANETRACE = BUILD / "lanetrace"
LTYACC = BUILD / "ltyacc"

Run = namedtuple("Run", "seconds peak succeeded")


def seconds_of(command):
    """Wall time alone, which spares short runs the cost of GNU time."""
    start = time.perf_counter()
    subprocess.run(command, stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL, check=True)
    return time.perf_counter() - start


def processor_seconds(command, huge_pages=True):
    """User and system time, which other work on the machine disturbs less than wall time."""
    disable_huge_pages = 41  # for Linux's prctl; children inherit it
    prctl = ctypes.CDLL(None).prctl
    if not huge_pages and prctl(disable_huge_pages, 1, 0, 0, 0) != 0:
        raise SystemExit("huge pages cannot be switched off here")
    process = subprocess.Popen(command, stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL)
    _, process.returncode, usage = os.wait4(process.pid, 0)
    prctl(disable_huge_pages, 0, 0, 0, 0)
    if process.returncode:
        raise subprocess.CalledProcessError(process.returncode, command)
    return usage.ru_utime + usage.ru_stime


def run_once(command):
    """Wall time and peak resident bytes. GNU time reports the peak, because a process that Python
    starts itself inherits Python's."""
    start = time.perf_counter()
    run = subprocess.run(["/usr/bin/time", "-f", "%M", *command], stdout=subprocess.DEVNULL,
                         stderr=subprocess.PIPE)
    seconds = time.perf_counter() - start
    return Run(seconds, int(run.stderr.split()[-1]) * 1024, run.returncode == 0)
