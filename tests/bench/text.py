"""Scans and parses 12 MB of seeded text, beside what flex and Bison build from the same files at -O2.

The first scanner only returns tokens. The second also has strings and nested comments, by start
conditions and a counter, so its actions have to be followed. The programs take turns, and each
figure is the median processor time of the whole process.
"""
import os
import random
import statistics
import subprocess
import tempfile
from pathlib import Path

from measure import LANETRACE, ROOT, processor_seconds

RUNS, SIZE = 7, 12_000_000
MAIN = r"""%%
#include <stdio.h>
extern FILE *yyin;
int main(int argc, char **argv) { yyin = fopen(argv[argc - 1], "r"); return yyparse(); }
void yyerror(const char *message) { puts(message); }
"""
DECLARATIONS = "%{\nint yylex(void);\nvoid yyerror(const char *);\n%}\n"
CONDITIONS = r"""%x STRING COMMENT
%{
static int depth;
%}
%%
\"                  BEGIN(STRING);
<STRING>[^"\\]+|\\. ;
<STRING>\"          { BEGIN(INITIAL); return NAME; }
<INITIAL,COMMENT>"/*" { depth++; BEGIN(COMMENT); }
<COMMENT>"*/"       if (--depth == 0) BEGIN(INITIAL);
<COMMENT>[^*/]+|.   ;
"""


def write_input(leaves):
    rng = random.Random(1)

    def expression(depth):
        if depth == 0 or rng.random() < 0.3:
            return rng.choice(leaves)
        return rng.choice(["{} + {}", "{} * {}", "({} - {})"]).format(expression(depth - 1), expression(depth - 1))

    lines = [rng.choice(["print {};\n", "if {} then load prices into stock;\n"]).format(expression(3))
             for _ in range(20000)]
    Path("input").write_text("".join(lines) * (SIZE // len("".join(lines)) + 1))


def main():
    plain = (ROOT / "samples/demo.l").read_text()
    Path("demo.y").write_text(DECLARATIONS + (ROOT / "samples/demo.y").read_text() + MAIN)
    leaves = ["x", "total", "unit_price", "1", "2048"]
    print(f"{'scanner':12}{'MB':>5}{'lanetrace, s':>14}{'flex and Bison, s':>19}{'speed':>7}")
    for name, scanner, more in (("plain", plain, []), ("followed", plain.replace("%%\n", CONDITIONS),
                                                       ['"one\\ttwo"', "/* a /* b */ */ 7"])):
        Path("demo.l").write_text(scanner)
        write_input(leaves + more)
        for command in "bison -Wnone -d demo.y", "flex demo.l", "cc -O2 -o peer demo.tab.c lex.yy.c":
            subprocess.run(command.split(), check=True)
        commands = [LANETRACE, "parse", "-q", "demo.y", "--file", "input"], ["./peer", "input"]
        ours, peer = map(statistics.median, zip(*[[processor_seconds(c) for c in commands] for _ in range(RUNS)]))
        print(f"{name:12}{os.path.getsize('input') / 1e6:5.0f}{ours:14.3f}{peer:19.3f}{peer / ours:7.2f}")


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as folder:
        os.chdir(folder)
        main()
