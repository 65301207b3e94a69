"""Time until the debugger's first full screen, beside a whole run of ltyacc.

Usage: screen.py FOLDER_OR_GRAMMAR
"""
import fcntl
import os
import pty
import statistics
import struct
import subprocess
import sys
import tempfile
import termios
import time
from pathlib import Path

from measure import LANETRACE, LTYACC, seconds_of

RUNS = 9


def first_screen(grammar):
    """The screen is full once its last line has arrived."""
    ours, theirs = pty.openpty()
    fcntl.ioctl(theirs, termios.TIOCSWINSZ, struct.pack("4H", 24, 80, 0, 0))
    start = time.perf_counter()
    debugger = subprocess.Popen([LANETRACE, grammar], stdin=theirs, stdout=theirs,
                                stderr=subprocess.DEVNULL,
                                env={**os.environ, "TERM": "xterm-256color"})
    os.close(theirs)
    painted = b""
    while b" help" not in painted:
        painted += os.read(ours, 1 << 16)
    seconds = time.perf_counter() - start
    debugger.kill()
    debugger.wait()
    os.close(ours)
    return seconds


def main():
    place = Path(sys.argv[1])
    print(f"{'grammar':24}{'screen':>10}{'ltyacc':>10}{'ratio':>7}   (medians of {RUNS})")
    for grammar in sorted(place.glob("*.y")) if place.is_dir() else [place]:
        with tempfile.TemporaryDirectory() as folder:
            generate = [LTYACC, "-o", f"{folder}/parser.c", grammar]
            pairs = [(first_screen(grammar), seconds_of(generate)) for _ in range(RUNS)]
        screen, generator = (statistics.median(column) * 1000 for column in zip(*pairs))
        print(f"{grammar.name:24}{screen:7.0f} ms{generator:7.0f} ms{screen / generator:7.2f}")


if __name__ == "__main__":
    main()
