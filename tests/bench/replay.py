"""Opens recordings of a million steps: ours, and the debug output of Bison's and byacc's parsers.

Each is timed from the start of the program to the last step on show, and again with 10,000 steps
back after that, each drawn. `wc -l` on the same file is the floor that reading it sets.
"""
import os
import statistics
import subprocess
import tempfile
from pathlib import Path

from measure import LANETRACE, LTYACC, run_once

RUNS, STEPS_BACK = 5, 10000

GRAMMAR = r"""%{
int yylex(void);
void yyerror(const char *message) { (void) message; }
%}
%left '+'
%left '*'
%%
list: | list 'x' '=' e ';' ;
e: e '+' e | e '*' e | '(' e ')' | 'n' | 'x' ;
%%
static const char statement[] = "x=n*(x+n)+n;";
static long count;
int yylex(void) { return count < 12 * 47620L ? statement[count++ % 12] : 0; }
int main(int argc, char **argv) { (void) argv; yydebug = argc > 1; return yyparse(); }
"""


def record(generator, native):
    subprocess.run([generator, "-t", "-o", "g.c", "g.y"], check=True)
    subprocess.run(["cc", "-O1", "-o", "parser", "g.c"], check=True)
    if native:
        subprocess.run(["./parser"], env={"YYTRACE": "trace"}, check=True)
    else:
        with open("trace", "w") as log:
            subprocess.run(["./parser", "debug"], stderr=log, check=True)


def median_run(*command):
    runs = [run_once(command) for _ in range(RUNS)]
    assert all(run.succeeded for run in runs), command
    return statistics.median(run.seconds for run in runs), runs[0].peak


def main():
    print(f"{'recording':10}{'steps':>9}{'MB':>6}{'wc -l, s':>10}{'open, s':>9}{'peak MB':>9}{'back, ms':>10}")
    Path("g.y").write_text(GRAMMAR)
    for name, generator in ("ltyacc", LTYACC), ("bison", "bison"), ("byacc", "byacc"):
        record(generator, native=name == "ltyacc")
        report = subprocess.run([LANETRACE, "replay", "--check", "g.y", "trace"], check=True,
                                capture_output=True, text=True).stdout
        steps = report.splitlines()[1].split()[0]
        opening = [LANETRACE, "g.y", "-c", "replay trace", "-c", f"goto {steps}"]
        floor, _ = median_run("wc", "-l", "trace")
        seconds, peak = median_run(*opening)
        longer, _ = median_run(*opening, *["-c", "back"] * STEPS_BACK)
        print(f"{name:10}{steps:>9}{os.path.getsize('trace') / 1e6:6.0f}{floor:10.3f}{seconds:9.2f}"
              f"{peak / 1e6:9.0f}{(longer - seconds) * 1000 / STEPS_BACK:10.2f}")


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as folder:
        os.chdir(folder)
        main()
