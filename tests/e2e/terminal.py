"""Drives the real program in tmux. Nothing here waits for a fixed time, only for a condition."""
import contextlib
import os
import re
import shlex
import signal
import subprocess
import tempfile
import time
from pathlib import Path

from support import LANETRACE, Case

SIZES = [(80, 24), (200, 50)]
PATIENCE = int(os.environ.get("LANETRACE_PATIENCE", 180))   # seconds before a wait counts as a hang
BUSY = "^C cancels"  # on the status line while a job runs


def kill_session(leader):
    """Returns once none of its processes can run."""
    while True:
        members = []
        for process in filter(str.isdigit, os.listdir("/proc")):
            with contextlib.suppress(OSError, ValueError):
                stat = Path("/proc", process, "stat").read_bytes()
                state, _, _, session = stat.rpartition(b")")[2].split()[:4]
                if int(session) == leader and state not in b"ZX":
                    members.append(int(process))
                    os.kill(members[-1], signal.SIGKILL)
        if not members:
            return


class Terminal:
    """A command in a tmux server of its own. When it ends, the pane shows `[exit N]`."""

    def __init__(self, command, folder, environment, size=SIZES[0]):
        self.home = tempfile.TemporaryDirectory()
        self.folder = folder
        self.environment = {name: value for name, value in environment.items()
                            if name not in ("TMUX", "COLUMNS", "LINES")}
        self.environment["SHELL"] = "/bin/sh"
        script = f'trap : INT; {shlex.join(map(str, command))}; echo "[exit $?]"; exec cat'
        self.leader = int(self.tmux(
            "start-server", ";", "set", "-g", "status", "off", ";",
            "set", "-s", "escape-time", "0", ";", "set", "-s", "exit-empty", "off", ";",
            "new-session", "-d", "-P", "-F", "#{pane_pid}", "-x", size[0], "-y", size[1], script))

    def tmux(self, *words):
        return subprocess.run(
            ["tmux", "-u", "-f", "/dev/null", "-S", f"{self.home.name}/socket", *map(str, words)],
            check=True, capture_output=True, encoding="utf-8", errors="replace",
            cwd=self.folder, env=self.environment).stdout

    def close(self):
        # After a mere hangup, a program could still write to the folder while that is removed.
        kill_session(self.leader)
        self.tmux("kill-server")
        self.home.cleanup()

    def screen(self, colours=False):
        return self.tmux("capture-pane", "-p", *(["-e"] if colours else []))

    def wait_until(self, condition, what="the condition"):
        """Return the first screen that satisfies the condition."""
        deadline, pause = time.monotonic() + PATIENCE, 0.01
        while not condition(screen := self.screen()):
            if time.monotonic() > deadline or "[exit " in screen:
                raise AssertionError(f"waited in vain for {what}:\n{self.tmux('capture-pane', '-p', '-S', '-100')}")
            time.sleep(pause)
            pause = min(pause * 1.5, 0.3)
        return screen

    def wait_for(self, *parts):
        """Wait until the screen holds every part: a string, or a compiled pattern."""
        def holds(screen):
            return all(part in screen if isinstance(part, str) else part.search(screen)
                       for part in parts)
        return self.wait_until(holds, parts)

    def wait_without(self, part):
        return self.wait_until(lambda screen: part not in screen, f"{part!r} to go")

    def press(self, *keys):
        """Keys as tmux names them: j, Space, Enter, Escape, Tab, Down, C-c."""
        self.tmux("send-keys", "--", *(r"\;" if key == ";" else key for key in keys))

    def type(self, text):
        self.tmux("send-keys", "-H", *(f"{byte:x}" for byte in text.encode()))

    def command(self, line):
        self.type(f":{line}\r")

    def mouse(self, button, x, y):
        """Button 0 is the left one, 64 and 65 the wheel. The corner is (0, 0)."""
        report = f"\x1b[<{button};{x + 1};{y + 1}"
        self.type(report + "M" + (report + "m" if button < 64 else ""))

    def click(self, part, offset=0):
        """Click the first place that shows the part, `offset` columns into it."""
        lines = self.wait_for(part).splitlines()
        y = next(y for y, line in enumerate(lines) if part in line)
        self.mouse(0, lines[y].index(part) + offset, y)

    def resize(self, columns, rows):
        self.tmux("resize-window", "-x", columns, "-y", rows)

    def exit_status(self):
        pattern = re.compile(r"\[exit (\d+)\]")
        return int(pattern.search(self.wait_for(pattern))[1])


class ScreenCase(Case):
    def start(self, *command, size=SIZES[0], env=None):
        terminal = Terminal(command, self.folder, {**self.environment, **(env or {})}, size)
        self.addCleanup(terminal.close)
        return terminal

    def open(self, *arguments, **options):
        """Start lanetrace and wait for its first screen."""
        terminal = self.start(LANETRACE, *arguments, **options)
        terminal.wait_for("q quit")
        return terminal

    def quit(self, terminal):
        """End a test with this, so that the sanitizers' reports count."""
        terminal.command("quit")
        self.assertEqual(terminal.exit_status(), 0, terminal.screen())
