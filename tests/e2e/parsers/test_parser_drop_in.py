"""Names, options and messages that builds rely on. Bison gives each expected answer."""
import re
from pathlib import Path

from parser_support import PROLOGUE, ParserCase
from support import LTYACC

SUM = "%token NUM BIG 1000\n%%\nsum: NUM | sum '+' NUM ;\n"
DANGLING_ELSE = "%token IF ELSE X\n%%\ns: IF s | IF s ELSE s | X ;\n"
MACROS = r"""%%
static int yylex(void) { return 0; }
int main(void) {
  printf("%d %d %d %d %s %s\n", YYERRCODE, YYMAXUTOK, YYBISON, YYNTOKENS, YYBISON_VERSION, YYSKELETON_NAME);
  return !yyparse();
}
"""
WITHOUT_STATIC = r"""%{
#include <stdio.h>
#include <stdlib.h>
#define static
%}
%define api.pure full
%locations
%code { int yylex(YYSTYPE *v, YYLTYPE *l) { printf("%d\n", l->last_line); return 0 * !v; }
        void yyerror(YYLTYPE *l, const char *s) { printf("%d %s\n", l->first_column, s); } }
""" + SUM + "%%\nint main(void) { return !yyparse(); }\n"
TRANSLATED = r"""%code top {
#include <libintl.h>
#define YYENABLE_NLS 1
#define ENABLE_NLS 1
#undef dgettext
#define dgettext(Domain, Text) Domain ": " Text
}
"""


class DropIn(ParserCase):
    def same(self, observe):
        """Returns what `observe` sees of both generators."""
        theirs = observe("bison")
        self.assertEqual(observe(LTYACC), theirs)
        return theirs

    def output(self, grammar, *flags):
        def observe(generator):
            self.call(generator, "-o", "g.c", self.write("g.y", grammar))
            self.compile(*flags, "g.c")
            return self.parse("")
        return self.same(observe)

    def warnings(self, grammar, *options):
        def observe(generator):
            said = self.call(generator, *options, "-o", "g.c", self.write("g.y", grammar)).stderr
            return sorted(re.findall(r"warning: .*\[-W(.*)\]", said))
        return self.same(observe)

    def test_macros(self):
        self.assertEqual(self.output(PROLOGUE + SUM + MACROS)[0], "1001 1002 30802 6 3.8.2 yacc.c")

    def test_static_may_be_defined_away(self):
        self.assertEqual(self.output(WITHOUT_STATIC, "-O2", "-Werror=uninitialized"), ["1", "1 syntax error"])

    def test_messages_come_from_bisons_catalogue(self):
        self.assertEqual(self.output(TRANSLATED + PROLOGUE + SUM + MACROS)[1], "bison-runtime: syntax error")

    def test_the_default_action_uses_its_values(self):
        declarations = "%token A\n%destructor { drop($$); } s A error\n%%\n"
        self.assertEqual(self.warnings(declarations + "s: %empty | A | error ;"), [])
        self.assertEqual(self.warnings(declarations + "s: A A ;"), ["other"])

    def test_yacc_mode_warns_of_what_posix_lacks(self):
        self.assertEqual(self.warnings("%%\ns: %empty ;", "-y"), ["yacc"])
        self.assertEqual(self.warnings("%%\ns: %empty ;", "-y", "-Wno-yacc"), [])

    def test_a_report_speaks_of_conflicts_only_if_there_are_some(self):
        for grammar, has_some in (SUM, False), (DANGLING_ELSE, True):
            self.warnings(grammar, "-Wnone", "--report=all")
            self.assertEqual("conflict" in (self.folder / "g.output").read_text().lower(), has_some)

    def test_counterexamples(self):
        self.assertEqual(self.warnings("%expect 1\n" + DANGLING_ELSE, "-Wcex"), ["counterexamples"])
        for options in [], ["-R"], ["--eliminate-units"]:
            self.ltyacc(*options, "-r", "cex", "g.y")
            self.assertIn("Example: IF IF s . ELSE s\n  shifting: s [ IF s [ IF s . ELSE s ] ]\n"
                          "  reducing by rule 1: s [ IF s [ IF s . ] ELSE s ]\n", (self.folder / "y.output").read_text())

    def test_code_may_define_the_helpers_first(self):
        own = "%code {\n#define YYSIZE_T unsigned long\n#define YYPTRDIFF_T long\n#define YY_ATTRIBUTE_UNUSED\n}\n"
        self.assertEqual(self.output(PROLOGUE + own + SUM + MACROS, "-Werror")[1], "syntax error")

    def test_a_skeleton_does_not_choose_the_ending(self):
        (self.folder / "bison").symlink_to(LTYACC)
        for line, parser in ('%skeleton "lalr1.cc"', "g.tab.c"), ('%language "c++"', "g.tab.cc"):
            def observe(generator):
                self.call("./bison" if generator == LTYACC else generator, "-d", self.write("g.y", f"{line}\n{SUM}"))
                return sorted(path.unlink() or path.name for path in self.folder.glob("g.tab*"))
            self.assertIn(parser, self.same(observe))

    def test_no_line_ends_in_blanks(self):
        self.ltyacc("-o", "g.c", self.write("g.y", SUM.replace(" ;", " { $$ = $1 + $3; } ;")))
        self.assertNotRegex((self.folder / "g.c").read_text(), r"(?m)[ \t]$")

    def test_headers_are_named_after_the_parser(self):
        def observe(generator):
            for name in "x.C", "x.CC", "x.Cpp", "x.c++", "x.cxx", "x":
                self.call(generator, "-d", "-o", name, self.write("g.y", SUM))
            return sorted(path.unlink() or path.name for path in self.folder.glob("x*"))
        self.assertIn("x.HH", self.same(observe))

    def test_folders_and_features(self):
        self.assertTrue(Path(self.ltyacc("--print-datadir").stdout.strip()).is_absolute())
        self.assertRegex(self.ltyacc("--print-localedir").stdout, r"^/.*share/locale\n$")
        self.write("g.y", SUM)
        for feature, status in ("-fno-caret", 0), ("-ffixit", 0), ("-fcolour", 1):
            self.assertEqual(self.same(lambda program: self.call(program, feature, "g.y", status=None).returncode), status)
