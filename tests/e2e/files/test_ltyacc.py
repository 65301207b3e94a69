"""ltyacc's command line, its files and its messages."""
import os
import re
import resource
import shutil

from support import GRAMMARS, LTYACC, Case

SUM = "%token NUM\n%%\nsum: sum '+' term | term ;\nterm: NUM ;\n"
AMBIGUOUS = "%%\ne: e '+' e | 'n' ;\n"
MYSTERIOUS = (GRAMMARS / "mysterious-reduce-reduce.y").read_text()


class CommandLine(Case):
    def generate(self, grammar, *options, **settings):
        self.write("g.y", grammar)
        return self.ltyacc(*options, "g.y", **settings)

    def take_outputs(self):
        names = {path.name for path in self.folder.iterdir()} - {"g.y", "g.ypp", "bison"}
        for name in names:
            (self.folder / name).unlink()
        return names

    def report(self, grammar, *options):
        self.generate(grammar, "-v", *options)
        return (self.folder / "y.output").read_text()

    def test_names_of_files(self):
        for options, names in [
                ("", "y.tab.c"), ("-dvg", "y.tab.c y.tab.h y.output y.gviz"), ("-cdv", "y.output"),
                ("-dv -b p", "p.tab.c p.tab.h p.output"), ("-dO1v --file-prefix==p", "p.tab.c p.tab.h p.output"),
                ("-d -o p.cpp --report=all", "p.cpp p.hpp p.output"), ("-vop.tab.c", "p.tab.c p.output"),
                ("--header --html --graph -o p.c", "p.c p.h p.html p.gv"), ("-D12", "y.tab.c y.output"),
                ("--defines=t.h --out p.c -v --report-file=r", "p.c t.h r"), ("-fsyntax-only -dv", ""),
                ("-L python -v", "y_tab.py y.output")]:
            with self.subTest(options):
                self.assertEqual(self.generate(SUM, *options.split()).stderr, "")
                self.assertEqual(self.take_outputs(), set(names.split()))

    def test_names_from_the_grammar(self):
        self.generate('%output "p.c"\n%header "q.h"\n%verbose\n' + SUM, "-d")
        self.assertEqual(self.take_outputs(), {"p.c", "q.h", "p.output"})

    def test_called_as_bison_it_names_files_as_bison_does(self):
        (self.folder / "bison").symlink_to(LTYACC)
        self.call("./bison", "-d", self.write("g.ypp", SUM))
        self.assertNotIn("#define NUM", (self.folder / "g.tab.hpp").read_text())
        self.assertEqual(self.take_outputs(), {"g.tab.cpp", "g.tab.hpp"})
        self.call("./bison", "-dy", "g.ypp")
        self.assertIn("#define NUM 258\n", (self.folder / "y.tab.h").read_text())

    def test_called_as_bison_it_has_bisons_letters_and_version(self):
        (self.folder / "bison").symlink_to(LTYACC)
        self.call("./bison", "-S", "yacc.c", "-gg.dot", self.write("g.y", SUM))
        version = self.call("./bison", "--version").stdout
        self.assertRegex(version, r"^bison \(GNU Bison\) 3\.8\.2\n.* ltyacc ")
        self.assertEqual(self.take_outputs(), {"g.tab.c", "g.dot"})

    def test_token_macros_are_left_out_only_in_a_build_for_bison(self):
        for declaration, options, has_macros in [
                ("", "-o y.tab.c", True), ("%define api.pure", "", True), ("", "-t -o y.tab.c", True),
                ("%define api.pure", "-o y.tab.c", False), ('%code {}\n%output "y.tab.c"', "", False),
                ("%code {}", "-y -o y.tab.c", True), ("%code {}\n%yacc", "-o y.tab.c", True)]:
            with self.subTest(declaration, options=options):
                self.generate(f"{declaration}\n{SUM}", "-d", *options.split())
                self.assertEqual("#define NUM 258" in (self.folder / "y.tab.h").read_text(), has_macros)

    def test_flags_for_constructions(self):
        for options, summary in [
                ("", "by lane-table;"), ("-Q", "by lane-table;"), ("-P", "by lane-pgm;"), ("-R", "by lalr;"),
                ("-S", "by lr0;"), ("-O0", "by canonical;"), ("-O1", "by pgm;"), ("-O2", "by pgm and unit"),
                ("-O3", "by pgm and unit"), ("-R -O2", "by lalr and unit"), ("-Dlr.type=lalr", "by lalr;"),
                ("--algorithm honalee --eliminate-units", "by honalee and unit")]:
            with self.subTest(options):
                self.assertIn(summary, self.report(SUM, *options.split()))
        self.assertIn("up to 3 tokens", self.report((GRAMMARS / "plain-then-labelled-items.y").read_text(), "-K"))
        self.assertIn("--state-limit", self.generate(SUM, "--state-limit=3", status=1).stderr)

    def test_only_dash_c_drops_unit_actions(self):
        grammar = "%%\ns: a 'y' ;\na: b { act(); } ;\nb: 'x' 'x' ;\n"
        self.assertIn("reduce using rule 2", self.report(grammar, "-O2"))
        self.assertNotIn("reduce using rule 2", self.report(grammar, "-O2", "-C"))

    def test_report_levels(self):
        marks = {1: "Grammar", 2: "Parsing table", 3: "comes from", 4: "NUM .  [$end, '+']", 5: "Unit rules",
                 6: "comes from", 7: "comes from", 8: "Parsing table", 9: "term: . NUM", 10: "can start with",
                 11: "Summary", 13: "Sizes of states", 14: "comes from", 15: "Reached from: 0"}
        everything = self.report(SUM, "-D0")
        for level, mark in marks.items():
            self.assertIn(mark, self.report(SUM, f"-D{level}"))
            self.assertIn(mark, everything)
        self.assertNotIn("State 0", self.report(SUM, "-D12"))
        self.assertIn("resolved as reduce (%left '+')", self.report("%left '+'\n" + AMBIGUOUS, "-D11"))

    def test_the_report_is_bisons(self):
        def lines(text):
            text = text.split("\nSummary")[0].replace("•", ".").replace("ε", "%empty")
            return [line for line in text.splitlines() if line]
        names = "nonassoc-lost-to-default-reduction", "merge-changes-conflict-winner", "pager-g2"
        untidy = ("%token IDLE\n%left '+'\n%right '*'\n%%\ne: e '+' e | e '*' e | 'b' f | 'b' 'a' 'a' ;\n"
                  "f: 'a' ;\nunused: 'u' | 'v' ;\n")
        for grammar in [untidy, *((GRAMMARS / f"{name}.y").read_text() for name in names)]:
            ours = self.report(grammar, "-R", "--report=all,no-lookaheads,no-cex")
            self.call("bison", "--report=itemsets,solved", "-o", "b.c", "g.y")
            self.assertEqual(lines(ours), lines((self.folder / "b.output").read_text()))

    def test_conflicts_point_to_the_debugger(self):
        self.assertEqual(self.ltyacc(self.write("it's.y", AMBIGUOUS).name).stderr,
                         "it's.y: warning: 1 shift/reduce conflict [-Wconflicts-sr]\n"
                         "it's.y: note: for causes, examples and fixes, run: lanetrace 'it'\\''s.y'\n")

    def test_expect(self):
        self.assertEqual(self.generate("%expect 1\n" + AMBIGUOUS).stderr, "")
        self.assertIn("1 found, 2 expected", self.generate("%expect 2\n" + AMBIGUOUS, status=1).stderr)
        self.assertIn("1 found, 0 expected", self.generate("%expect 0\n" + MYSTERIOUS, "-R", status=1).stderr)
        for declared in "%expect 0\n", "%expect-rr 1\n":  # splitting removes the conflict
            self.assertEqual(self.generate(declared + MYSTERIOUS).stderr, "")
        copied = "%expect 1\n%%\ns: e | '(' e ')' ;\ne: e '+' e | 'n' ;\n"
        self.assertIn("2 shift/reduce", self.report(copied, "-O0"))
        self.assertIn("for rule 1: 1 found, 3 expected",
                      self.generate("%%\ne: e '+' e %expect 3 | 'n' ;\n", status=1).stderr)

    def test_a_wrong_expect_rr_fails_only_where_bison_fails(self):
        for grammar, status in [("%expect-rr 2\n" + AMBIGUOUS, 0), ("%expect 1\n%expect-rr 2\n" + AMBIGUOUS, 0),
                                ("%expect 0\n%expect-rr 2\n%%\ns: 'a' | 'a' ;", 1)]:
            with self.subTest(grammar):
                self.assertIn("found, 2 expected", self.generate(grammar, status=status).stderr)
                self.call("bison", "g.y", status=status)

    def test_a_setting_without_effect_gets_a_warning(self):
        for name in "api.header.include", "api.location.type", "api.tree.result", "api.value.union.name":
            self.assertIn(f"{name} has no effect without", self.generate(f"%define {name} x\n{SUM}").stderr)

    def test_warning_options(self):
        idle = "%left '-'\n" + SUM
        for grammar, options, status, shown in [
                (AMBIGUOUS, "-Wnone", 0, ""), (AMBIGUOUS, "-Wno-conflicts-sr", 0, ""),
                (AMBIGUOUS, "-Werror", 1, "error: 1 shift"), (AMBIGUOUS, "-Werror=conflicts-sr", 1, "error"),
                (AMBIGUOUS, "-Werror,no-error=conflicts-sr", 0, "warning"), (idle, "-Werror", 0, ""),
                (idle, "--warnings=all -Wno-yacc", 0, "settles no conflict"), (idle, "-W", 0, "settles no"),
                ("%left '+'\n" + AMBIGUOUS, "-Wall", 0, ""), (idle, "-Wprec", 0, "settles no")]:
            with self.subTest(options):
                messages = self.generate(grammar, *options.split(), status=status).stderr
                self.assertTrue(shown in messages if shown else not messages, messages)

    def test_what_is_not_supported_is_refused_by_name(self):
        for declaration, name in [
                ("%glr-parser", "GLR"), ('%skeleton "glr.c"', "GLR"), ("%define api.namespace {a}", "C++"),
                ('%language "java"', "Java"), ("%define api.value.type variant", "C++"),
                ('%language "Cobol"', "Cobol"), ("%define parse.eror verbose", "did you mean parse.error"),
                ("%define parse.error loud", "simple, verbose"), ("%code imports {}", "imports"),
                ("%define api.prefix {a-b}", "C identifier"), ("%parse-param {*}", "no name"),
                ("%parse-param {int a, int b}", "its own braces")]:
            with self.subTest(declaration):
                messages = self.generate(f"{declaration}\n{SUM}", status=1).stderr
                self.assertRegex(messages, r"g\.y:1:\d+: error: .*" + re.escape(name))
                self.assertEqual(self.take_outputs(), set())
        self.generate('%require "4.0"\n' + SUM, status=63)

    def test_wrong_calls(self):
        self.write("g.y", SUM)
        for words, message in [
                ("", "no grammar"), ("g.y h.y", "one grammar"), ("-z g.y", "unknown option -z"),
                ("--verbos3 g.y", "did you mean --verbose"), ("--l g.y", "could be"), ("g.y -o", "-o needs FILE"),
                ("-O7 g.y", "from 0 to 3"), ("-D16 g.y", "from 0 to 15"), ("-Wloud g.y", "loud"),
                ("--algorithm=x g.y", "lane-table"), ("--xml g.y", "not supported"), ("none.y", "none.y"),
                ("-Syacc.c g.y", "needs --skeleton"), ("-o g.y g.y", "is the grammar"), ("-o a --header=a g.y", "both go to a")]:
            with self.subTest(words):
                self.assertIn(message, self.ltyacc(*words.split(), status=1).stderr)
        self.assertEqual((self.folder / "g.y").read_text(), SUM)

    def test_help_and_manual_cover_each_other(self):
        manual, usage = self.ltyacc("-m", env={"PATH": ""}).stdout, self.ltyacc("--help").stdout
        self.assertNotRegex(manual, r"\\f|\\-|(?m:^\.[A-Z])")
        self.assertLess(max(map(len, (manual + usage).splitlines())), 80)
        for option in re.findall(r"(?<= )--?[A-Za-z][a-z0-9-]*", usage):
            self.assertIn(option, manual)
        self.assertRegex(self.ltyacc("-V").stdout, r"^ltyacc \(Lanetrace\) \d+\.\d+")

    def test_standard_input(self):
        self.ltyacc("-d", "-", stdin=SUM)
        self.assertEqual(self.take_outputs(), {"y.tab.c", "y.tab.h"})

    def test_a_failed_run_leaves_earlier_outputs(self):
        self.generate(SUM, "-dv")
        def outputs():
            return {path.name: path.read_bytes() for path in self.folder.iterdir() if path.name != "g.y"}
        before, changed = outputs(), SUM.replace("NUM", "OTHER")

        def limit_files():
            resource.setrlimit(resource.RLIMIT_FSIZE, (5000, 5000))
        self.assertIn("cannot write y.tab.c", self.generate(changed, "-dv", status=1, preexec_fn=limit_files).stderr)
        self.assertIn("cannot write none/r", self.generate(changed, "-dv", "--report-file=none/r", status=1).stderr)
        if os.path.exists("/dev/full"):
            self.assertIn("No space left", self.generate(changed, "-v", "--header=/dev/full", status=1).stderr)
        self.generate(changed + "broken: :", "-dv", status=1)
        self.generate("%expect 1\n" + changed, "-dv", status=1)
        self.assertEqual(outputs(), before)

    def test_built_in_rule_of_make(self):
        self.write("p.y", "%{\nint yylex(void) { return 0; }\nvoid yyerror(const char *m) { (void)m; }\n%}\n"
                          "%%\ns: ;\n%%\nint main(void) { return yyparse(); }\n")
        self.call("make", f"YACC={LTYACC}", "p")
        self.call("./p")

    def test_ylwrap(self):
        if not shutil.which("automake"):
            self.skipTest("Automake is not installed")
        ylwrap = self.call("automake", "--print-libdir").stdout.strip() + "/ylwrap"
        self.write("g.y", "%union { int n; }\n%{ int yylex(void); void yyerror(const char *); %}\n" + SUM)
        self.call("sh", ylwrap, "g.y", "y.tab.c", "g.c", "y.tab.h", "g.h", "y.output", "g.output", "--", LTYACC, "-dv")
        self.call("cc", "-Wall", "-Werror", "-include", "g.h", "-c", "g.c")
        self.assertNotRegex((self.folder / "g.c").read_text(), r"y\.tab|Y_TAB")
