#!/usr/bin/env python3
"""Run `lanetrace check` beside `bison -Wcounterexamples`.

For each grammar, prints both programs' CPU time, our wall time and peak memory, the findings left with
neither verdict nor proof, our losses, and how many of Bison's proofs of ambiguity we lack. Exits with 1 if we lack any.
"""
import argparse
import json
import os
import re
import resource
import subprocess
import sys
import tempfile
from collections import Counter
from pathlib import Path

from measure import LANETRACE, run_once

SYMBOL = r""""(?:\\.|[^"\\])*"|'(?:\\.|[^'\\])*'|[^\s,]+"""
CONFLICT = re.compile(r"(?:shift|reduce)/reduce conflict on tokens? (.*) \[-Wcounterexamples\]\n")
PROOF = re.compile(r"^  Example: (.*)\n  (?:Shift|First reduce) derivation\n    (\S+)\n", re.M)
EFFECTS = ["loses", "unknown", "harmless"]
REDUCTION = re.compile(r"`-> (\d+): (?:(?!`->).)* \.(?= |$)", re.M)


def measure(command, cpu_limit, memory_limit):
    """Exit status, output, errors and CPU seconds of a command."""
    def set_limits():
        resource.setrlimit(resource.RLIMIT_AS, (memory_limit << 20,) * 2)
        resource.setrlimit(resource.RLIMIT_CPU, (cpu_limit,) * 2)
        resource.setrlimit(resource.RLIMIT_CORE, (0, 0))

    with tempfile.TemporaryFile("w+") as out, tempfile.TemporaryFile("w+") as errors:
        process = subprocess.Popen(command, stdout=out, stderr=errors, preexec_fn=set_limits,
                                   env={**os.environ, "LC_ALL": "C"})
        _, status, usage = os.wait4(process.pid, 0)
        process.returncode = os.waitstatus_to_exitcode(status)
        out.seek(0)
        errors.seek(0)
        return {"status": process.returncode, "output": out.read(), "errors": errors.read(),
                "seconds": usage.ru_utime + usage.ru_stime}


def run_bison(grammar, options):
    saved = options.cache / f"{grammar.stem}.json" if options.cache else None
    if saved and saved.exists():
        return json.loads(saved.read_text())
    with tempfile.TemporaryDirectory() as folder:
        run = measure(["bison", "-Wcounterexamples", "-o", f"{folder}/parser.c", grammar],
                      options.seconds, options.megabytes)
    if saved:
        saved.parent.mkdir(parents=True, exist_ok=True)
        saved.write_text(json.dumps(run))
    return run


def bison_proofs(report):
    """Each proof's tokens, nonterminal, symbols before the conflict, and rules reduced there."""
    parts = CONFLICT.split(report)
    for tokens, body in zip(parts[1::2], parts[2::2]):
        if proof := PROOF.search(body):
            symbols = re.findall(SYMBOL, proof[1])
            reductions = re.split(r"  (?:First reduce|Reduce) derivation\n", body)[-1]
            before = symbols[:symbols.index(".")] if "." in symbols else None
            yield (re.findall(SYMBOL, tokens), proof[2], before,
                   {int(rule) for rule in REDUCTION.findall(reductions)})


def states_after(states, root, symbols):
    """Bison does not say which state a proof is for, so take all that its phrase leads to."""
    reached = {number for number, state in enumerate(states)
               if root in state["goto"] or (root == "$accept" and number == 0)}
    for symbol in symbols:
        reached = {states[n]["goto"].get(symbol, states[n]["shift"].get(symbol)) for n in reached}
        reached.discard(None)
    return reached


def compare_proofs(report, findings, states):
    """The findings that Bison proves ambiguous, and those among them that we do not."""
    proved = set()
    for tokens, root, before, rules in bison_proofs(report):
        places = range(len(states)) if before is None else states_after(states, root, before)
        proved |= {index for index, finding in enumerate(findings)
                   if finding["state"] in places and finding["token"] in tokens
                   and rules <= set(finding["rules"]) and finding["verdict"] != "silent"}
    return proved, [findings[i] for i in sorted(proved) if findings[i]["verdict"] != "ambiguous"]


def verdict_of(finding):
    return "proved" if finding.get("proved") else finding["verdict"]


def compare(grammar, options, totals):
    def lanetrace(*arguments):
        run = measure([LANETRACE, *arguments, grammar], options.seconds, options.megabytes)
        if run["status"] not in (0, 1):
            sys.exit(f"lanetrace failed on {grammar}:\n{run['errors']}")
        return run

    ours = lanetrace("check")
    report = json.loads(lanetrace("check", "--json")["output"])
    findings = report["findings"]
    verdicts = Counter(map(verdict_of, findings))
    totals["findings"].update(verdicts)
    for cause in {finding["cause"] for finding in findings}:
        own = [finding for finding in findings if finding["cause"] == cause]
        totals["open"] += any(verdict_of(finding) == "undecided" for finding in own)
        totals["effects"][min((finding["effect"] for finding in own), key=EFFECTS.index)] += 1
    totals["losing"] += any(loss["by"] != "nonassoc" for loss in report["losses"])
    run = run_once([LANETRACE, "check", grammar])
    line = (f"{grammar.name:24}{len(findings):9}{verdicts['undecided']:10}{len(report['losses']):7}"
            f"{run.seconds:8.2f}{ours['seconds']:8.2f}{run.peak / 2**20:6.0f}")
    missing = []
    if not options.alone and verdicts["silent"] < len(findings):
        theirs = run_bison(grammar, options)
        machine = json.loads(lanetrace("export", "--format=json", "--algorithm=lalr")["output"])
        proved, missing = compare_proofs(theirs["errors"], findings, machine["states"])
        ratio = theirs["seconds"] / max(ours["seconds"], 0.001)
        line += f"{theirs['seconds']:9.1f}{ratio:7.0f}{len(proved):8}{len(missing):8}"
        line += "" if theirs["status"] == 0 else "  Bison did not finish"
    print(line, flush=True)
    for finding in missing:
        print(f"    state {finding['state']} on {finding['token']}: {finding['verdict']}")
    return len(missing)


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--alone", action="store_true", help="do not run Bison")
    parser.add_argument("--cache", type=Path, help="a folder that keeps Bison's runs for next time")
    parser.add_argument("--seconds", type=int, default=300, help="CPU time allowed for one run")
    parser.add_argument("--megabytes", type=int, default=4000, help="memory allowed for one run")
    parser.add_argument("grammars", nargs="+", type=Path, help="files, or folders of .y files")
    options = parser.parse_args()
    print(f"{'grammar':24}{'findings':>9}{'undecided':>10}{'losses':>7}{'wall s':>8}{'CPU s':>8}{'MB':>6}"
          + ("" if options.alone else f"{'Bison s':>9}{'ratio':>7}{'proves':>8}{'we lack':>8}"))
    totals = {"findings": Counter(), "effects": Counter(), "open": 0, "losing": 0}
    missing = sum(compare(grammar, options, totals) for path in options.grammars
                  for grammar in (sorted(path.glob("*.y")) if path.is_dir() else [path]))
    count = sum(totals["findings"].values())
    print(f"{count} findings: " + ", ".join(f"{number} {verdict} ({number / count:.1%})"
                                            for verdict, number in totals["findings"].most_common()))
    print(f"{sum(totals['effects'].values())} causes: {totals['open']} with an undecided finding; "
          + ", ".join(f"{totals['effects'][effect]} {effect}" for effect in EFFECTS))
    print(f"{totals['losing']} grammars lose sentences other than by %nonassoc")
    return 1 if missing else 0


if __name__ == "__main__":
    sys.exit(main())
