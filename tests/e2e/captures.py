"""Rewrites the screen captures in the documentation from the real program.

A capture is the fenced block after `<!-- capture NAME -->`.
"""
import os
import re
import shutil
import tempfile

from support import LANETRACE, ROOT, SAMPLES
from terminal import BUSY, Terminal

PAGES = [ROOT / "README.md", ROOT / "doc" / "tutorial.md"]
CAPTURE = re.compile(r"(<!-- capture (\S+) -->\s*```\w*\n).*?(^```)", re.DOTALL | re.MULTILINE)

# One visit to each sample: the capture's name, what is typed, and what the screen then shows.
LABELS_TOUR = [
    ("lost", "", "Loses"),
    ("lost-step", "w", "This step loses"),
    ("lost-fixes", "1f", "Brings back"),
]
DEMO_TOUR = [
    ("conflicts", "", "harmless"),
    ("merge", "j", "Conflict 2"),
    ("phase1", "3  ", "Step 3 of"),
    ("split", "c", "Phase 2"),
    ("graph", "4", "[4 Graph]"),
    ("parse", "1kp", "[5 Parse]"),
    ("fix", "1f", "Apply this fix"),
    ("fixed", "y", "Applied"),
]


def take_captures(sample, tour):
    captures = {}
    with tempfile.TemporaryDirectory() as folder:
        shutil.copy(SAMPLES / sample, folder)
        environment = {"PATH": os.environ["PATH"], "HOME": folder, "LC_ALL": "C.UTF-8"}
        terminal = Terminal([LANETRACE, sample], folder, environment)
        try:
            for name, keys, sign in tour:
                if keys:
                    terminal.type(keys)
                captures[name] = terminal.wait_until(
                    lambda screen: sign in screen and BUSY not in screen and "? help" in screen
                    and screen == terminal.screen(), sign)
        finally:
            terminal.close()
    return captures


def main():
    captures = take_captures("labels.y", LABELS_TOUR) | take_captures("demo.y", DEMO_TOUR)
    for page in filter(os.path.exists, PAGES):
        text = CAPTURE.sub(lambda block: block[1] + captures[block[2]] + block[3],
                           page.read_text(encoding="utf-8"))
        page.write_text(text, encoding="utf-8")


if __name__ == "__main__":
    main()
