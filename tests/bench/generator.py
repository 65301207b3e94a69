"""Time, peak memory and table bytes of ltyacc beside Bison and byacc.

usage: generator.py FOLDER [NAME...]

Each program runs from grammar to written C, the programs taking turns. A time is the median processor
time of the whole process; `small` is ltyacc with huge pages switched off. Table bytes are the constant arrays of the compiled parser.
"""
import re
import statistics
import subprocess
import sys
import tempfile
from pathlib import Path

from measure import LTYACC, processor_seconds, run_once

TURNS, MOST_REPEATS, SECONDS_PER_TURN = 5, 9, 0.3
PEERS = ("bison", "ielr", "byacc")


def commands(grammar, folder):
    # Debian's byacc misreads %empty and knows no %precedence.
    plain = folder / "plain.y"
    plain.write_bytes(grammar.read_bytes().replace(b"%empty", b"").replace(b"%precedence", b"%left"))
    return {"ltyacc": [LTYACC, "-o", folder / "ltyacc.c", grammar],
            "small": [LTYACC, "-o", folder / "small.c", grammar],
            "bison": ["bison", "-Wnone", "-o", folder / "bison.c", grammar],
            "ielr": ["bison", "-Wnone", "-Flr.type=ielr", "-o", folder / "ielr.c", grammar],
            "byacc": ["byacc", "-o", folder / "byacc.c", plain]}


def table_bytes(source):
    """Sums the sizes of the constant objects, as nm reports them."""
    target = source.with_suffix(".o")
    if subprocess.run(["cc", "-w", "-c", "-o", target, source], capture_output=True).returncode:
        return None
    listing = subprocess.run(["nm", "-S", target], capture_output=True, text=True).stdout
    return sum(int(size, 16) for size in re.findall(r"^\S+ (\S+) [rR] ", listing, re.M))


def measure(grammar, folder):
    """Name -> (seconds, peak bytes, table bytes), for the programs that accept the grammar."""
    programs = commands(grammar, folder)
    warm_ups = {name: run_once(command) for name, command in programs.items()}
    times = {name: [] for name, run in warm_ups.items() if run.succeeded}
    # Quick programs run several times in each turn, so that all see the same drift in the machine.
    for _ in range(TURNS):
        for name, seconds in times.items():
            repeats = min(MOST_REPEATS, 1 + int(SECONDS_PER_TURN / warm_ups[name].seconds))
            seconds += [processor_seconds(programs[name], name != "small") for _ in range(repeats)]
    return {name: (statistics.median(seconds), warm_ups[name].peak, table_bytes(folder / f"{name}.c"))
            for name, seconds in times.items()}


def ratio(results, numerator, denominator, field):
    values = [results.get(name, (None,) * 3)[field] for name in (numerator, denominator)]
    return f"{values[0] / values[1]:.2f}" if all(values) else "-"


def row(*cells):
    print(f"{cells[0]:<24}" + "".join(f"{cell:>10}" for cell in cells[1:]), flush=True)


def main():
    if len(sys.argv) < 2:
        sys.exit(__doc__)
    print(f"{'':24}{'milliseconds':^50}{'peer time / ours':^30}{'ours / Bison':^20}")
    row("grammar", "ltyacc", "small", *PEERS, "fastest", "small", "byacc", "memory", "tables")
    for grammar in [Path(sys.argv[1], name) for name in sys.argv[2:]] or sorted(Path(sys.argv[1]).glob("*.y")):
        with tempfile.TemporaryDirectory() as folder:
            results = measure(grammar.resolve(), Path(folder))
        fastest = min((name for name in PEERS if name in results), key=results.get, default=None)
        row(grammar.name,
            *(f"{results[name][0] * 1000:.1f}" if name in results else "fails"
              for name in ("ltyacc", "small", *PEERS)),
            ratio(results, fastest, "ltyacc", 0), ratio(results, fastest, "small", 0), ratio(results, "byacc", "ltyacc", 0),
            ratio(results, "ltyacc", "bison", 1), ratio(results, "ltyacc", "bison", 2))


if __name__ == "__main__":
    main()
