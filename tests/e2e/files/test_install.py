"""Installed from a package or a source archive, the programs work away from the checkout."""
import re
import shutil
import tarfile
import unittest

from support import BUILD, GRAMMARS, ROOT, SANITIZED, Case

PROGRAM = r"""
%{
#include <stdio.h>
int yylex(void) { int c = getchar(); return c == EOF ? 0 : c; }
void yyerror(const char *message) { puts(message); }
%}
%%
s : 'a' x 'd' | 'a' y 'c' | 'b' x 'c' | 'b' y 'd' ;
x : 'e' { puts("x"); } ;
y : 'e' { puts("y"); } ;
%%
int main(void) { return yyparse(); }
"""


@unittest.skipIf(SANITIZED, "packages are made from the ordinary build")
class Install(Case):
    def make(self, *arguments):
        return self.call("make", "-C", ROOT, f"BUILD={BUILD}", *arguments)

    def assert_generates_a_parser(self, prefix):
        self.call(prefix / "bin/ltyacc", self.write("lr1.y", PROGRAM))
        self.call("cc", "-o", "parser", "y.tab.c")
        self.assertEqual(self.call("./parser", stdin="bed").stdout, "y\n")

    def assert_explains_a_conflict(self, prefix):
        grammar = shutil.copy(GRAMMARS / "pager-g2.y", self.folder)
        steps = self.call(prefix / "bin/lanetrace", "-c", "lanes 27", "-c", "continue", grammar)
        self.assertIn("copied as 16'", steps.stdout)
        self.call(prefix / "bin/lanetrace", "export", "--lanes", "27", "-o", "lanes.svg", grammar)
        self.assertIn("<svg", (self.folder / "lanes.svg").read_text())

    def assert_links_lead_somewhere(self, prefix):
        links = [(page, target) for page in prefix.rglob("*.md")
                 for target in re.findall(r"\]\(([^)#:\s]+)(?:#[^)]*)?\)", page.read_text())]
        self.assertGreater(len(links), 30)
        self.assertEqual([link for link in links if not (link[0].parent / link[1]).exists()], [])

    def test_install_and_uninstall_honour_prefix_and_destdir(self):
        places = [f"DESTDIR={self.folder}/stage area", "PREFIX=/opt/lt"]
        prefix = self.folder / "stage area/opt/lt"
        self.make("install", *places)
        for name in ("lanetrace", "ltyacc"):
            self.assertTrue((prefix / f"share/man/man1/{name}.1").is_file())
            self.assertTrue((prefix / f"share/bash-completion/completions/{name}").is_file())
        self.assert_generates_a_parser(prefix)
        self.assert_explains_a_conflict(prefix)
        self.assert_links_lead_somewhere(prefix)
        self.make("uninstall", *places)
        self.assertEqual([path for path in prefix.rglob("*") if not path.is_dir()], [])

    def test_debian_package(self):
        self.make("deb")
        package = max(BUILD.glob("lanetrace_*.deb"), key=lambda path: path.stat().st_mtime)
        self.assertRegex(self.call("dpkg-deb", "--field", package, "Depends").stdout, "libgvc.*libreadline")
        self.call("dpkg-deb", "--extract", package, "root")
        self.assert_generates_a_parser(self.folder / "root/usr")
        self.assert_explains_a_conflict(self.folder / "root/usr")
        self.assert_links_lead_somewhere(self.folder / "root/usr")

    def test_source_archive_builds_ltyacc_alone_and_then_both(self):
        self.make("dist")
        with tarfile.open(max(BUILD.glob("*.tar.gz"), key=lambda path: path.stat().st_mtime)) as tar:
            tar.extractall(self.folder / "source")
        [source] = (self.folder / "source").iterdir()
        prefix = self.folder / "prefix"
        build = ["make", "-j2", "-C", source, "CFLAGS=-O0", f"PREFIX={prefix}"]
        self.call(*build, "install-ltyacc", "PKG_CONFIG=false")
        needed = self.call("readelf", "-d", prefix / "bin/ltyacc").stdout
        self.assertEqual([line.split()[-1] for line in needed.splitlines() if "NEEDED" in line],
                         ["[libc.so.6]"])
        self.assertIn("left out", self.call(*build, "install", "LAYOUT_PACKAGES=no-such").stderr)
        self.assertFalse((prefix / "libexec").exists())
        self.call(*build, "install")
        shutil.rmtree(source)
        self.assert_generates_a_parser(prefix)
        self.assert_explains_a_conflict(prefix)
