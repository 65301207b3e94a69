"""The tools that judge the project can themselves fail."""
import sys
import unittest

from support import ROOT, SANITIZED, Case

TESTS = """import unittest
class Some(unittest.TestCase):
    def test_good(self): pass
    def test_skipped(self): self.skipTest("why not")
    def test_bad(self):
        with self.subTest(part=2): self.assertEqual(1, 2)
class Unready(unittest.TestCase):
    @classmethod
    def setUpClass(cls): raise OSError
    def test_never_run(self): pass
"""

MAKEFILE = """$(BUILD)/unit-tests: $(BUILD)/obj/src/sum.o tests/main.c
\t$(CC) -o $@ $^
$(BUILD)/obj/%.o: %.c
\tmkdir -p $(@D) && $(CC) $(CFLAGS) -c -o $@ $<
"""
SUM = """#include <assert.h>
static int is_small(int a) {
    return a < 9;
}
int sum(int a, int b) {
    assert(a >= 0 && is_small(a)); /* a - b */
    return a + b;
}
int is_big(int a) {
    return a > 9;
}
int apart(const char *a, const char *b) {
    return a - b;
}
"""
MAIN = """#include <stdio.h>
int sum(int, int), is_big(int);
int main(int argc, char **argv) { return argv[1][0] == '-' ? puts("sums") < 0 : !(%s); }
"""
SURVIVOR = "src/sum.c:10: is_big\n- return a > 9;\n+ return a >= 9;\n"


@unittest.skipIf(SANITIZED, "these run no program of ours")
class Tools(Case):
    def test_the_runner_counts_and_reports_failures(self):
        self.write("test_some.py", TESTS)
        run = (sys.executable, "-B", ROOT / "tests/e2e/run.py", "--folder", ".")
        output = self.call(*run, status=1).stdout
        self.assertIn("test_bad (part=2)", output)
        self.assertTrue(output.endswith("\n1 passed, 2 failed, 1 skipped\n"), output)
        self.assertIn("1 passed, 0 failed, 0 skipped", self.call(*run, "good").stdout)
        self.write("test_broken.py", "import no_such_module")
        self.assertIn("no_such_module", self.call(*run, "good", status=1).stdout)

    def test_includes_must_point_one_way_and_the_core_must_not_print(self):
        check = (sys.executable, "-B", ROOT / "tests/layers.py", "src")
        for name in "core/lr/lanes", "core/new", "render":
            (self.folder / "src" / name).mkdir(parents=True)
        self.write("src/render/a.c", '#include "core/lr/machine.h"\n#include <stdio.h>\n')
        self.write("src/core/lr/a.c", '#include "core/lr/lanes/walk.h"\n')
        self.call(*check)
        for name, text, message in [
                ("core/lr/lanes/b.c", '#include "core/run/run.h"', ":1: error: core/lr/lanes may not include from core/run"),
                ("core/lr/lanes/b.c", '#include "core/lr/units/units.h"', "may not include from core/lr/units"),
                ("core/lr/b.h", '#include "core/lr/lanes/walk.h"', "may not include from core/lr/lanes"),
                ("core/lr/b.h", '#include "../run/run.h"', "must be named from src"),
                ("ltyacc.c", '#include "render/text.h"', "may not include from render"),
                ("render/b.c", "#include <gvc.h>", "only lanetrace-layout.c"),
                ("render/b.c", "#include <curses.h>", "only tui/screen/"),
                ("core/new/b.c", "", "in no layer")]:
            path = self.write(f"src/{name}", text)
            self.assertIn(message, self.call(*check, status=1).stderr)
            path.unlink()
        self.call("cc", "-c", self.write("loud.c", '#include <stdio.h>\nvoid f(void) { fputs("!", stderr); }'))
        self.assertIn("the core may not use stderr", self.call(*check, "loud.o", status=1).stderr)

    def mutate(self, check, *options, status=0):
        self.write("tests/main.c", MAIN % check)
        done = self.call(sys.executable, "-B", ROOT / "tests/mutate/mutate.py", "--seed=1",
                         "--count=9", "--folder=work", "--copy=Makefile src tests", "src",
                         *options, status=status)
        self.assertEqual((self.folder / "src/sum.c").read_text(), SUM)
        return done.stdout + done.stderr

    def test_mutants_are_caught_listed_tried_again_or_left_out(self):
        for name in ("src", "tests/mutate/equivalent"):
            (self.folder / name).mkdir(parents=True)
        self.write("Makefile", MAKEFILE)
        self.write("src/sum.c", SUM)
        weak, strong = "sum(1, 2) == 3", "sum(1, 2) == 3 && !is_big(9)"
        self.assertIn("fails on the unchanged code", self.mutate("0", status=2))
        self.assertIn(f"{SURVIVOR}\n2 mutants: 1 caught, 1 survived, 0 equivalent; score 50.0%",
                      self.mutate(weak))
        self.assertIn("1 mutants: 1 caught", self.mutate(strong, "--survivors"))
        self.write("tests/mutate/equivalent/sum.txt", SURVIVOR)
        self.assertIn("and a reason", self.mutate(weak, status=2))
        self.write("tests/mutate/equivalent/sum.txt", SURVIVOR + "Nobody asks about 9.\n")
        self.assertIn("0 survived, 1 equivalent; score 100.0%", self.mutate(weak))
        self.assertIn("Recorded as equivalent, but caught", self.mutate(strong, status=1))
