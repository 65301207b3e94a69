"""lanetrace's command line, and the debugger's commands through -c."""
import re

from support import GRAMMARS, LANETRACE, ROOT, SAMPLES, Case

DEMO = SAMPLES / "demo.y"
G2 = GRAMMARS / "pager-g2.y"
OPERATORS = """%token n
%nonassoc '<'
%left '+'
%right '^'
%%
e: e '<' e | e '+' e | e '^' e | e '?' e | n ;
"""


class Commands(Case):
    def output(self, grammar, *commands, **options):
        return self.lanetrace(*(f"-c{command}" for command in commands), grammar, **options).stdout

    def state_with(self, grammar, item):
        states = self.output(grammar, *(f"state {n}" for n in range(12))).split("── State")
        return next(" ".join(state.split()) for state in states if item in state)

    def test_state(self):
        output = self.output(G2, "state 16")
        for part in " U k\nComes from", "Copies      state 16'", "U: U k • t   {k}", "t → 27":
            self.assertIn(part, output)
        self.assertRegex(self.output(G2, "state 2"), r"Closure.*\n  W: • U X C +\{a\}")

    def test_skipping_through_lanes(self):
        def title(*commands):
            return re.findall(r"── (Step .*) ──", self.output(G2, "lanes 27", *commands))[-1]
        first = int(re.fullmatch(r"Step 1 .* Phase 1, next split at step (\d+)", title())[1])
        self.assertRegex(title("continue"), rf"^Step {first} .* Phase 2, split 1 of 2$")
        self.assertEqual(title(f"goto {first}"), title("continue"))
        self.assertRegex(title("finish", "reverse"), "split 2 of 2$")
        self.assertRegex(title("graph", "finish", "reverse", "reverse"), rf"^Step {first} of \d+: ")
        self.assertRegex(title("continue", "reverse"), "^Step 1 ")
        self.assertRegex(title("finish"), "Phase 2$")

    def test_lanes_picture_drops_a_conflict_once_more_lookahead_settles_it(self):
        grammar = self.write("k.y", "%%\ns: a 'x' 'y' | b 'x' 'z' ;\na: 'c' ;\nb: 'c' ;\n")
        def is_marked(*commands):
            self.output(grammar, *commands, "export lanes k.dot")
            return "conflict on" in (self.folder / "k.dot").read_text()
        self.assertTrue(is_marked("lanes 1", "finish"))
        self.assertTrue(is_marked("lookahead 2", "lanes 1", "finish", "back"))
        self.assertFalse(is_marked("lookahead 2", "lanes 1", "finish"))

    def test_place_is_kept_through_unit_elimination(self):
        grammar = self.write("u.y", "%token id\n%%\nE: E '+' T | T; T: T '*' F | F; F: id | '(' E ')';\n")
        def lalr_state_after(*commands):
            return re.findall(r"── State .*?(\d+)\)? ──", self.output(grammar, *commands))[-1]
        count = int(re.search(r"(\d+) states", self.output(grammar, "units eliminate"))[1])
        for state in range(count):
            start = "units eliminate", f"state {state}"
            for change in "algorithm canonical", "units keep":
                self.assertEqual(lalr_state_after(*start, change, "view states"), lalr_state_after(*start))

    def test_a_conflict_that_lookahead_removes_is_not_put_down_to_the_parser(self):
        grammar = GRAMMARS / "second-token-depends-on-context.y"
        self.assertIn("as the parser does", self.output(grammar, "explain 1"))
        output = self.output(grammar, "lookahead 2", "explain 1")
        self.assertIn("as LALR(1) does", output)
        self.assertIn("the input before the dot decides", output)

    def test_outputs_never_replace_an_input(self):
        grammar = self.write("g.y", DEMO.read_text())
        (self.folder / "link.svg").symlink_to("g.y")
        self.lanetrace("parse", "--record", "t.dot", "g.y")
        trace = (self.folder / "t.dot").read_text()
        for call in (["parse", "--record", "./g.y"], ["parse", "--tree", "link.svg"],
                     ["export", "--format", "dot", "-o", "g.y"], ["-c", "export link.svg"],
                     ["-c", "parse", "-c", "record g.y"]):
            self.assertIn("name another file", self.lanetrace(*call, "g.y", status=2).stderr)
        self.lanetrace("replay", "--check", "--path", "t.dot", "g.y", "t.dot", status=2)
        self.assertEqual(grammar.read_text(), DEMO.read_text())
        self.assertEqual((self.folder / "t.dot").read_text(), trace)

    def test_slips_get_the_right_spelling(self):
        for call, advice in [(["chek", DEMO], "did you mean 'check'?"),
                             ([DEMO, "check"], "the subcommand comes first: lanetrace check"),
                             (["--algorithm", "lalr", "export", DEMO], "comes first: lanetrace export"),
                             (["--json", "check", DEMO], "an option of 'lanetrace check'"),
                             (["check", "--algoritm=lalr", DEMO], "did you mean --algorithm?"),
                             (["--algorithm", "ielr", DEMO], "lane-table is the one"),
                             (["-c", "contine", DEMO], "did you mean 'continue'?"),
                             (["--algorithm", "lr0", "-c", "explain 1", SAMPLES / "calculator/parser.y"],
                              "the States view shows those of lr0"),
                             (["-c", "state 12''", DEMO], "its last copy of state 12 is 12'"),
                             (["-c", "tokens none", DEMO], "error: none: cannot open")]:
            self.assertIn(advice, self.lanetrace(*call, status=2).stderr)
        self.assertEqual(self.lanetrace("help").stdout, self.lanetrace("--help").stdout)

    def test_state_says_why_each_action_lost(self):
        grammar = self.write("e.y", OPERATORS)
        plus, less = self.state_with(grammar, "e '+' e •"), self.state_with(grammar, "e '<' e •")
        self.assertRegex(plus, r"on '<' loses shift to \d+ the rule has the precedence of '\+', which is higher")
        self.assertRegex(plus, r"on '\+' loses shift to \d+ rule and token [a-z, ]* %left wins reduce")
        self.assertIn("loses reduce e: e '+' e the rule has the precedence of '+', which is lower", plus)
        self.assertRegex(plus, r"Conflicts on '\?' wins shift .* nothing settles it")
        self.assertIn("%nonassoc makes the token an error", less)

    def test_state_shows_oracles_and_run_time_precedence(self):
        grammar = self.write("x.y", "%token ID TYPE\n%generic op : '+' '*' ;\n%left op.'+'\n"
                             "%left op.'*'\n%oracle ID : TYPE { oracle = 1; }\n%%\n"
                             "s: TYPE e | e ;\ne: e %use op e | ID ;\n")
        self.assertIn("ID may become TYPE (line 5)", self.output(grammar, "state 0"))
        self.assertNotIn("may become", self.output(grammar, "state 1"))
        self.assertIn("at run time", self.output(grammar, "state 8"))

    def test_state_that_combines_others(self):
        grammar = self.write("u.y", "%token id\n%%\nE: E '+' T | T; T: T '*' F | F; F: id;\n")
        count = int(re.search(r"(\d+) states", self.output(grammar, "units eliminate"))[1])
        output = self.output(grammar, "units eliminate", *(f"state {n}" for n in range(count)))
        self.assertRegex(output, r"Comes from  state 0\nCombines    LALR \d+ \d+")

    def test_stepping(self):
        steps = re.findall(r"Step (\d+) of (\d+)", self.output(
            G2, "lanes 27", "step", "step 5", "back 2", "back 99", "finish", "step"))
        last = steps[0][1]
        self.assertEqual([step for step, _ in steps], ["1", "2", "7", "5", "1", last, last])
        self.assertRegex(self.output(G2, "lanes 27", "continue"), r"cannot share state 16\. On “r”.* 16'")

    def test_first_and_follow(self):
        output = self.output(G2, "first C P", "first C a", "follow X")
        self.assertIn("C P can be empty, or start with {c w}", output)
        self.assertIn("C a can start with {a c w}", output)
        self.assertIn("X can be followed by {a b c r w}", output)

    def test_quoted_symbols(self):
        grammar = self.write("q.y", "%token A \"two words\"\n%%\ns: A ' ' '\\'' ';' ;\n")
        output = self.output(grammar, 'follow "two words"', "follow ' '", r"follow '\''", "first ;")
        self.assertEqual(re.findall(r"\{(.*)\}", output), ["' '", r"'\''", "';'", "';'"])

    def test_conflicts_wait_for_their_verdicts(self):
        self.assertRegex(self.output(DEMO, "conflicts"), r"1 rejects nothing +ambiguous.*\n#2 rejects input +only in LALR")
        self.assertIn("demo.y:24", self.output(DEMO, "explain 2"))
        self.assertIn("'*'", self.output(DEMO, "precedence"))

    def test_algorithm_and_lookahead(self):
        output = self.output(G2, "algorithm lalr", "algorithm lane-table")
        self.assertRegex(output, "lalr, 39 states.*added(.|\n)*41 states .LALR 39.*removed")
        grammar = self.write("k.y", "%%\ns: a 'x' 'y' | b 'x' 'z' ; a: 'w' ; b: 'w' ;\n")
        self.assertRegex(self.output(grammar, "lookahead 2"), "lookahead 2.*no conflicts")

    def test_errors_end_the_run(self):
        for command, message in [("stat 1", "no command is called 'stat'"),
                                 ("state", "usage: state N"),
                                 ("state 41", "no state 41; the states are 0 to 40"),
                                 ("state 99999999999999999999", "no state"),
                                 ("why 27 X", "X is a nonterminal"),
                                 ("first nothing", "no symbol nothing"),
                                 ("algorithm glr", "choose from lr0, slr, lalr"),
                                 ("explain 2", "no conflict 2"),
                                 ("lanes 15", "no lanes"),
                                 ("step", "lanes N"),
                                 ("edit", "needs the full screen"),
                                 ("undo", "no fix to undo")]:
            with self.subTest(command):
                result = self.lanetrace("-c", command, "-c", "state 0", G2, status=2)
                self.assertIn(message, result.stderr)
                self.assertEqual(result.stdout, "")

    def test_width_and_locale(self):
        output = self.output(DEMO, "help", "state 1", env={"COLUMNS": "60", "LC_ALL": "C"})
        self.assertTrue(output.isascii())
        self.assertLessEqual(max(map(len, output.splitlines())), 60)

    def test_every_command_is_documented(self):
        names = set(re.findall(r"^.{0,20} :([a-z]+)", self.output(DEMO, "help"), re.MULTILINE))
        self.assertLessEqual({"conflicts", "state", "why", "lanes", "step", "export"}, names)
        manual = (ROOT / "doc" / "lanetrace.1").read_text()
        self.assertEqual({name for name in names if not re.search(rf"^\.BI? \"?{name}\b", manual, re.M)},
                         set())


class CommandLine(Case):
    def test_wrong_calls(self):
        for arguments, message in [([], "the grammar is missing"),
                                   ([DEMO, "extra"], "unexpected 'extra'"),
                                   (["chekc", DEMO], "no subcommand"),
                                   (["--colour", DEMO], "unknown option '--colour'"),
                                   ([DEMO, "-c"], "-c needs a value"),
                                   (["--lookahead=0", DEMO], "from 1 to"),
                                   (["--help=1"], "takes no value"),
                                   (["-chelp", "absent.y"], "absent.y: error:")]:
            with self.subTest(arguments):
                self.assertIn(message, self.lanetrace(*arguments, status=2).stderr)

    def test_options_may_follow_the_grammar(self):
        output = self.lanetrace("-", "--algorithm", "lalr", "-c", "algorithm", stdin=G2.read_text())
        self.assertIn("lalr, 39 states", output.stdout)

    def test_a_failed_write(self):
        result = self.call("sh", "-c", '"$0" -c help "$1" >/dev/full', LANETRACE, DEMO, status=2)
        self.assertIn("cannot write to standard output", result.stderr)

    def complete(self, *words):
        script = ('source "$0"; COMP_WORDS=("$@"); COMP_CWORD=$(($# - 1));'
                  '"_${1##*/}" "$1"; printf "%s\\n" "${COMPREPLY[@]}"')
        return self.call("bash", "-c", script, ROOT / "doc" / "completion.bash", *words).stdout.splitlines()

    def test_bash_completion(self):
        self.write("my grammar.y", "")
        self.write("my notes.txt", "")
        self.assertEqual(self.complete(LANETRACE, "c"), ["check", "compare"])
        self.assertEqual(self.complete(LANETRACE, "check", "--js"), ["--json"])
        self.assertEqual(self.complete(LANETRACE, "--algorithm", "=", "lane-t"), ["lane-table"])
        self.assertEqual(self.complete(LANETRACE, "check", "my"), ["my grammar.y"])
        self.assertEqual(self.complete(LANETRACE.with_name("ltyacc"), "--skel"), ["--skeleton"])
