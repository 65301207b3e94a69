"""Rewrites the screen captures in the documentation from the real program.

A capture is the fenced block after `<!-- capture NAME -->`. Those of MySQL's grammar, which is
not part of the project, are renewed only if the variable MYSQL names that file.
"""
import os
import re
import shutil
import subprocess
import tempfile
from pathlib import Path

from support import LANETRACE, ROOT, SAMPLES
from terminal import BUSY, Terminal

PAGES = [ROOT / "README.md", ROOT / "doc" / "tutorial.md", ROOT / "doc" / "source-text.md"]
CAPTURE = re.compile(r"(<!-- capture (\S+) -->\s*```\w*\n)(.*?)(^```)", re.DOTALL | re.MULTILINE)

# One visit to each sample: the capture's name, what is typed, and what the screen then shows.
LABELS_TOUR = [
    ("lost", "", "rejects this valid input"),
    ("lost-step", "w", "This step is why"),
    ("lost-fixes", "1f", "Stops rejecting"),
]
DEMO_TOUR = [
    ("merge", "", "rejects nothing"),
    ("conflicts", "k", "Conflict 1"),
    ("story", "j3", "rejects input"),
    ("phase1", " ", "This lane ends"),
    ("split", "c", "Phase 2"),
    ("graph", "4", "[4 Graph]"),
    ("parse", "1kp", "[5 Parse]"),
    ("fix", "1f", "Fixes for conflict"),
    ("question", "1", "Apply this fix"),
    ("fixed", "y", "Applied"),
    ("file", "5fdemo.txt\r", "the unfinished rule"),
    ("source", "@3:26\rbb", "Groups"),
]
MYSQL_TOUR = [
    ("large-story", ":lanes 3556\r", "rejects input"),
    ("large-outline", "o", "Outline"),
    ("large-split", "\rc", "split 1 of"),
    ("large-what-if", ":unsplit 3556\r", "What if"),
]


def take_captures(sample, tour):
    captures = {}
    with tempfile.TemporaryDirectory() as folder:
        for path in Path(sample).parent.glob(Path(sample).stem + ".*"):
            shutil.copy(path, folder)
        environment = {"PATH": os.environ["PATH"], "HOME": folder, "LC_ALL": "C.UTF-8"}
        terminal = Terminal([LANETRACE, os.path.basename(sample)], folder, environment)
        try:
            for name, keys, sign in tour:
                terminal.wait_for("? help")
                terminal.type(keys or "\x0c")
                captures[name] = terminal.wait_until(
                    lambda screen: sign in screen and BUSY not in screen and "? help" in screen
                    and screen == terminal.screen(), sign)
        finally:
            terminal.close()
    return captures


def main():
    captures = take_captures(SAMPLES / "labels.y", LABELS_TOUR) | take_captures(SAMPLES / "demo.y", DEMO_TOUR)
    if "MYSQL" in os.environ:
        captures |= take_captures(os.environ["MYSQL"], MYSQL_TOUR)
    subprocess.run([LANETRACE, "export", "--lanes", "12", "-o", ROOT / "doc" / "lanes.svg", SAMPLES / "demo.y"],
                   check=True)
    for page in filter(os.path.exists, PAGES):
        text = CAPTURE.sub(lambda block: block[1] + captures.get(block[2], block[3]) + block[4],
                           page.read_text(encoding="utf-8"))
        page.write_text(text, encoding="utf-8")


if __name__ == "__main__":
    main()
