"""Time from a key until the screen is painted, while the debugger is busy in several ways.

The last column is the processor time of the thread that paints, which other load does not change.

Usage: keys.py GRAMMAR    (the larger the better; a folder means its largest grammar)
"""
import fcntl
import os
import pty
import re
import select
import statistics
import struct
import subprocess
import sys
import tempfile
import termios
import time
from pathlib import Path

import replay
from measure import LANETRACE, LTYACC

PAUSE = 0.06  # between keys, as of a fast typist
TOUR = ["?", "\x1b", "2", "j", "j", "6", "j", "1", "j", "k", ":", "\x1b"]


class Debugger:
    def __init__(self, *arguments):
        self.terminal, theirs = pty.openpty()
        fcntl.ioctl(theirs, termios.TIOCSWINSZ, struct.pack("4H", 24, 80, 0, 0))
        self.process = subprocess.Popen(
            [LANETRACE, *arguments], stdin=theirs, stdout=theirs, stderr=subprocess.DEVNULL,
            env={**os.environ, "TERM": "xterm-256color", "XDG_STATE_HOME": os.getcwd()})
        os.close(theirs)
        self.read_until(b" help")

    def read_until(self, sign):
        painted = b""
        while sign not in painted:
            if not select.select([self.terminal], [], [], 10)[0]:
                self.process.kill()
                sys.exit(f"no {sign} came after {painted[-300:]}")
            painted += os.read(self.terminal, 1 << 16)

    def idle(self, seconds):
        end = time.perf_counter() + seconds
        while select.select([self.terminal], [], [], max(end - time.perf_counter(), 0))[0]:
            os.read(self.terminal, 1 << 16)

    def painter_seconds(self):
        pid = self.process.pid
        return int(Path(f"/proc/{pid}/task/{pid}/schedstat").read_text().split()[0]) / 1e9

    def press(self, key):
        """Progress is painted all the time, so a Ctrl-L after the key marks the paint that counts."""
        self.idle(PAUSE)
        start, used = time.perf_counter(), self.painter_seconds()
        os.write(self.terminal, key.encode())
        if key == "\x1b":
            time.sleep(0.026)  # or the two would be one key
        os.write(self.terminal, b"%" if key == ":" else b"\x0c")
        self.read_until(b"%" if key == ":" else b"\x1b[2J")
        seconds = time.perf_counter() - start
        self.idle(0.005)  # the kernel counts a thread's time when it stops
        return seconds, self.painter_seconds() - used

    def run(self, keys):
        times = []
        for key in keys:
            if len(key) > 1:
                os.write(self.terminal, key.encode())
            times.append(self.press("\r" if len(key) > 1 else key))
        self.process.kill()
        self.process.wait()
        os.close(self.terminal)
        return times


def scenarios(grammar):
    listed = subprocess.run([LANETRACE, "-c", "lanes", grammar], capture_output=True, text=True).stdout
    lanes = ":lanes " + re.search(r"^ *(\d+)  ", listed, re.M)[1]
    yield "finding verdicts", [grammar], TOUR * 2
    yield "comparing", [grammar], ["7", *TOUR * 6, "\x03", "7", ":limit 400000", *TOUR]
    yield "canonical LR(1)", [grammar], [":algorithm canonical", *TOUR * 2, ":algorithm pgm", *TOUR * 2]
    yield "lanes", [grammar], [lanes, *" " * 16, *"obcc]]aa,.ifm\x1b"]
    yield "lanes as a graph", [grammar], [lanes, *"jjjj", "4", *" " * 16, *"t+-"]
    yield "shrinking", [grammar], ["S", *"jjjjjjjj", "1", "3", "\x1b", "\x1b", "\x1b"]
    Path("g.y").write_text(replay.GRAMMAR)
    replay.record(LTYACC, native=True)
    yield "a long trace", ["g.y"], [":replay trace", *TOUR * 2, "5", "G", *"bbb"]
    yield "its rebuild", ["g.y"], [":replay trace", *TOUR * 3, ":algorithm lalr", *TOUR * 2, "5", "G", *"bbb"]


def main(place):
    grammar = max(place.glob("*.y"), key=lambda path: path.stat().st_size) if place.is_dir() else place
    print(f"{grammar.name}\n{'while':20}{'keys':>6}{'median, ms':>12}{'most, ms':>10}{'most processor, ms':>20}")
    for name, arguments, keys in scenarios(grammar):
        times, used = zip(*Debugger(*arguments).run(keys))
        print(f"{name:20}{len(times):6}{statistics.median(times) * 1000:12.0f}"
              f"{max(times) * 1000:10.0f}{max(used) * 1000:20.0f}", flush=True)


if __name__ == "__main__":
    chosen = Path(sys.argv[1]).resolve()
    with tempfile.TemporaryDirectory() as folder:
        os.chdir(folder)
        main(chosen)
