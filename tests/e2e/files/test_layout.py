"""lanetrace-layout, the program that alone links Graphviz, and lanetrace without it."""
import os
import shutil
import signal

from support import BUILD, GRAMMARS, LANETRACE, ROOT, Case
from terminal import ScreenCase

G2 = GRAMMARS / "pager-g2.y"
LAYOUT = BUILD / "lanetrace-layout"
NO_PATH = {"PATH": "/nonexistent"}

# Stands in for <gvc.h> with a gvRenderData whose length has the type LENGTH.
OTHER_GENERATION = """#define gvRenderData installed_gvRenderData
#include_next <gvc.h>
#undef gvRenderData
static int gvRenderData(GVC_t *context, graph_t *graph, const char *format, char **result, LENGTH *length) {
    size_t size;
    FILE *memory = open_memstream(result, &size);
    int status = gvRender(context, graph, format, memory);
    fclose(memory);
    *length = (LENGTH)size;
    return status;
}
"""


class Layout(Case):
    def test_no_program_links_both_readline_and_graphviz(self):
        self.assertNotRegex(self.call("readelf", "-d", LANETRACE).stdout, "libgvc|libcgraph|libcdt")
        libraries = self.call("readelf", "-d", LAYOUT).stdout
        self.assertIn("libgvc", libraries)
        self.assertNotIn("readline", libraries)

    def test_without_it_all_but_layout_works(self):
        alone = shutil.copy(LANETRACE, self.folder)
        failed = self.call(alone, "export", "-o", "g.svg", G2, env=NO_PATH, status=2)
        self.assertIn("pictures need the program lanetrace-layout", failed.stderr)
        self.assertFalse((self.folder / "g.svg").exists())
        self.assertIn("s0 -> s1", self.call(alone, "export", "--format", "dot", G2, env=NO_PATH).stdout)
        self.call(alone, "check", "--algorithm=lane-table", G2, env=NO_PATH)
        self.assertIn("<svg", self.call(alone, "export", G2, env={"PATH": f"/nonexistent:{BUILD}"}).stdout)

    def test_it_is_found_through_a_link_to_lanetrace(self):
        os.symlink(LANETRACE, self.folder / "link")
        self.assertIn("<svg", self.call("./link", "export", G2, env=NO_PATH).stdout)

    def test_its_failure_counts_though_sigchld_is_ignored(self):
        def ignore():
            signal.signal(signal.SIGCHLD, signal.SIG_IGN)

        self.assertIn("<svg", self.lanetrace("export", G2, preexec_fn=ignore).stdout)
        failed = self.lanetrace("export", G2, env={"GVBINDIR": str(self.folder)}, status=2, preexec_fn=ignore)
        self.assertIn("Graphviz failed", failed.stderr)

    def test_it_builds_with_either_type_of_length(self):
        self.write("gvc.h", OTHER_GENERATION)
        alone = shutil.copy(LANETRACE, self.folder)
        for length in "unsigned", "size_t":
            self.call("make", "-B", "-C", ROOT, f"BUILD={self.folder}", self.folder / LAYOUT.name,
                      f"CFLAGS=-Werror -isystem {self.folder} -DLENGTH={length}")
            self.assertTrue(self.call(alone, "export", G2, env=NO_PATH).stdout.endswith("</svg>\n"))


class LayoutOnScreen(ScreenCase):
    def test_the_graph_view_says_what_is_missing(self):
        terminal = self.start("env", "PATH=/nonexistent", shutil.copy(LANETRACE, self.folder), G2)
        terminal.wait_for("q quit")
        terminal.press("4")
        terminal.wait_for("lanetrace-layout")
        terminal.press("2")
        terminal.wait_for("Kernel")
        self.quit(terminal)
