"""lanetrace check: its verdicts, its text, its JSON and its exit status."""
import json

from support import GRAMMARS, SAMPLES, Case

DANGLING_ELSE = """%token IF THEN ELSE ID
%%
stmt : IF ID THEN stmt
     | IF ID THEN stmt ELSE stmt
     | ID ;
"""

# Model-labelled: each grammar's verdicts, and the most lookahead that any of its conflicts needs.
VERDICTS = {
    "counterexample-search-times-out": ({"undecided"}, 0),
    "duplicate-alternative": ({"ambiguous"}, 0),
    "entries-without-terminator": ({"lookahead"}, 2),
    "expected-list-too-large": (set(), 0),
    "hidden-left-recursion": ({"undecided", "lookahead"}, 2),
    "list-of-nullable-items": ({"ambiguous"}, 0),
    "merge-changes-conflict-winner": ({"ambiguous", "merge"}, 0),
    "merge-spreads-precedence": ({"silent"}, 0),
    "midrule-action-before-shared-token": ({"lookahead"}, 2),
    "mysterious-reduce-reduce": ({"merge"}, 0),
    "plain-then-labelled-items": ({"lookahead"}, 3),
    "prec-without-lookahead-level": ({"ambiguous"}, 0),
    "split-context-from-outer-rule": ({"merge"}, 0),
}


class CheckTest(Case):
    def check(self, grammar, *options, status=1):
        path = GRAMMARS / grammar if grammar.endswith(".y") else self.write("g.y", grammar)
        return self.lanetrace("check", *options, path, status=status, env={"COLUMNS": "80"})

    def prose(self, grammar, *options, status=1):
        """The report as one line, so that wrapping does not matter."""
        return " ".join(self.check(grammar, *options, status=status).stdout.split())

    def findings(self, grammar, *options):
        return json.loads(self.check(grammar, "--json", *options, status=None).stdout)["findings"]

    def test_verdicts(self):
        for name, (verdicts, k) in VERDICTS.items():
            with self.subTest(name):
                findings = self.findings(f"{name}.y")
                self.assertEqual({finding["verdict"] for finding in findings}, verdicts)
                self.assertEqual(max([0] + [finding.get("k", 0) for finding in findings]), k)

    def test_whole_report_of_the_dangling_else(self):
        self.assertEqual(self.check(DANGLING_ELSE).stdout, """\
The parser has 1 shift/reduce conflict.
The parser accepts all input that the rules allow; that is proved.
But conflicts decide which tree it builds.

• marks where the parser must choose. In a rule, [x] is spelled out below it.

Conflict 1: shift/reduce on ELSE in state 7, ambiguous
  No input is rejected because of this conflict; that is proved. But it decides
  which tree the parser builds. Check that you want that tree.
  Parsed as: IF a THEN [IF b THEN c ELSE d]
  Not as:    IF a THEN [IF b THEN c] ELSE d

  shift   stmt: IF ID THEN stmt • ELSE stmt                                g.y:4
  reduce  stmt: IF ID THEN stmt •                                          g.y:3

  The rules allow two ways to parse this as “stmt”, so lookahead cannot help:
  Symbols IF ID THEN IF ID THEN stmt • ELSE stmt
  Stack   IF ID THEN IF ID THEN stmt •
  Input   IF a THEN IF b THEN c • ELSE d

  Shifting, as the parser does
    stmt: IF ID THEN [stmt]                                                g.y:3
    └ stmt: IF ID THEN stmt • ELSE stmt                                    g.y:4

  Reducing
    stmt: IF ID THEN [stmt] ELSE stmt                                      g.y:4
    └ stmt: IF ID THEN stmt •                                              g.y:3

  To use precedence here, declare one for ELSE and for the rule “stmt: IF ID
  THEN stmt”. The rule takes the precedence of THEN, unless you give it a %prec.
  Even an LR(1) parser (%define lr.type ielr) has this conflict.

To look for edits that remove the conflicts, add --fixes.
""")

    def test_json_of_an_ambiguity(self):
        (finding,) = self.findings(DANGLING_ELSE)
        head, tail = ["IF", "ID", "THEN"], ["ELSE", "stmt"]
        self.assertEqual(finding["examples"], [
            {"rule": 1, "children": head + [{"rule": 2, "children": head + ["stmt"] + tail}]},
            {"rule": 2, "children": head + [{"rule": 1, "children": head + ["stmt"]}] + tail}])
        self.assertEqual(finding["inputs"][0],
                         {"conflict_at": 7, "tokens": head + head + ["ID", "ELSE", "ID"],
                          "rejected": False})
        self.assertEqual([finding[key] for key in ("state", "token", "shift", "rules")],
                         [7, "ELSE", True, [1]])

    def test_findings_do_not_depend_on_the_algorithm(self):
        lalr = self.findings("pager-g1.y", "--algorithm", "lalr")
        self.assertEqual({finding["remains"] for finding in lalr}, {True})
        self.assertEqual([[given["rejected"] for given in finding["inputs"]] for finding in lalr],
                         [[False, True]] * 2)
        self.assertEqual({finding["effect"] for finding in lalr}, {"loses"})
        for finding in lalr:
            finding["effect"] = "harmless"
            finding["remains"] = finding["inputs"][1]["rejected"] = False
        self.assertEqual(self.findings("pager-g1.y", "--algorithm", "pgm", "--eliminate-units"), lalr)

    def test_slr_gets_the_fixes_of_lalr(self):
        slr, lalr = (json.loads(self.lanetrace("check", "--json", "--fixes", "--algorithm", name,
                                               GRAMMARS / "pager-g2.y", status=1).stdout)["fixes"]
                     for name in ("slr", "lalr"))
        self.assertEqual(slr, lalr)
        self.assertIn("switch", [fix["edit"] for fix in slr])

    def test_conflicts_of_lr0_alone_are_mentioned(self):
        note = "Only conflicts that LALR(1) has too are listed"
        self.assertIn(note, self.prose("nullable-prefix-chain.y", "--algorithm", "lr0"))
        self.assertNotIn(note, self.prose(DANGLING_ELSE))

    def test_the_grouping_shown_is_the_one_that_the_parser_chooses(self):
        prefix = "%token NUM\n%left '+'\n%%\ne: e '+' e | '!' e | NUM;"
        self.assertIn("Parsed as: '!' [1 '+' 2] Not as: ['!' 1] '+' 2", self.prose(prefix))
        for rules, wanted in (("x: 'a'; y: 'a';", "Parsed as: ['a' 'b'] 'c' Not as: 'a' ['b' 'c']"),
                              ("y: 'a'; x: 'a';", "Parsed as: 'a' ['b' 'c'] Not as: ['a' 'b'] 'c'")):
            self.assertIn(wanted, self.prose("%%\ns: l 'c' | y r; l: x 'b'; r: 'b' 'c'; " + rules))

    def test_trees_with_the_same_brackets_are_told_apart_by_their_actions(self):
        self.assertIn("Input 'a' • ';' At the dot the parser reduces by “x: 'a'”. It does not reduce by “y: 'a'”.",
                      self.prose("%%\ns: y ';' | x ';'; x: 'a'; y: 'a';"))

    def test_the_grouping_is_that_of_bison_where_the_parsers_differ(self):
        """After 'a' 'n', LALR(1) reduces to x and LR(1) shifts."""
        grammar = ("%left 'c'\n%%\ntop: s e;  e: e '+' e | '1';\n"
                   "s: 'a' x 'c' | 'a' z | 'a' y 'd' 'd' | 'b' 'b' x 'd' | 'b' 'b' z | 'b' 'b' y 'c';\n"
                   "x: 'n';  y: 'n' %prec 'c';  z: 'n' 'c';")
        note = "That is Bison's parser; ltyacc's acts differently."
        self.assertIn(note, self.prose(grammar))
        self.assertNotIn(note, self.prose(grammar, "--algorithm", "lalr"))

    def test_a_row_says_what_is_rejected_and_why_within_80_columns(self):
        self.assertIn("#1 rejects nothing   ambiguous: shift ELSE or reduce statement: IF expr THEN\n"
                      "                     statement\n"
                      "#2 rejects input     only in LALR(1): on INTO, reduce to “file” or “table” (2\n",
                      self.lanetrace("check", SAMPLES / "demo.y", status=1, env={"COLUMNS": "80"}).stdout)

    def test_a_row_with_long_names_still_names_the_nonterminal(self):
        grammar = ("%token A_LONG_OPERATOR\n%%\ns: 'x' e | 'y' long_expression;  e: e '+' e | 'a';\n"
                   "long_expression: long_expression A_LONG_OPERATOR long_expression | 'a';")
        self.assertIn("or reduce long_expression: long_expression A_LONG_OPERATOR long_expression",
                      self.prose(grammar))

    def test_deciding_strings(self):
        self.assertIn("looked 3 tokens ahead could choose: shift when it sees ',' WORD {')' ','} "
                      "reduce when it sees ',' WORD '='",
                      self.prose("plain-then-labelled-items.y"))
        self.assertIn({"example": 1, "tokens": ["','", "WORD"], "then": ["'='"]},
                      self.findings("plain-then-labelled-items.y")[0]["deciding"])

    def test_more_lookahead_is_tried_unasked(self):
        grammar = "%token a\n%%\ns: x a a a a a 'x' | y a a a a a 'y';  x: a;  y: a;\n"
        self.assertIn("needs 6 lookahead tokens", self.prose(grammar))
        self.assertIn("needs 6 lookahead tokens", self.prose(grammar, "--lookahead", "8", status=0))

    def test_undecided_says_how_to_search_longer(self):
        self.assertIn("`check --effort 4`", self.prose("even-palindromes.y"))
        self.assertIn("`check --effort 8`", self.prose("even-palindromes.y", "--effort", "2"))

    def test_silent_change_comes_with_an_input_that_shows_it(self):
        self.assertIn("Input LOUD TAP • TAP REST LR(1) accepts it, with this tree "
                      "LALR(1) rejects it at token 3, TAP",
                      self.prose("merge-spreads-precedence.y", status=0))

    def test_why_precedence_did_not_apply(self):
        for grammar, reason in {
            "prec-without-lookahead-level.y": "declare one for TILE.",
            "duplicate-alternative.y": "never settles a reduce/reduce conflict",
            "%left 'a'\n%%\ne: e e | 'a';": "“e: e e”. The rule has no token, so it needs a %prec",
            "%precedence '+'\n%%\ne: e '+' e | 'a';": "%precedence gives no associativity",
            "%left '+'\n%%\ne: e '+' e %prec 'a' | 'a';": "takes the precedence of 'a', its %prec token",
        }.items():
            with self.subTest(grammar):
                self.assertIn(reason, self.prose(grammar))

    def test_what_precedence_settled(self):
        report = self.prose("%nonassoc '<'\n%left '+'\n%right '^'\n%%\n"
                            "e: e '<' e | e '+' e | e '^' e | 'a';", "--precedence", status=0)
        for part in ("settled 9 shift/reduce conflicts", "error {'<'} (%nonassoc)",
                     "shift {'^'} (%right)",
                     "e: e '+' e g.y:5 reduce {'<'} (the rule has higher precedence) reduce {'+'} (%left) "
                     "shift {'^'} (the token has higher precedence)"):
            self.assertIn(part, report)

    def test_warnings_go_to_standard_error(self):
        errors = self.check("list-of-nullable-items.y").stderr
        self.assertIn(":8:12: warning: this rule for string is never reduced", errors)
        self.assertIn(":6:19: warning: the parser can reduce this rule for slot for ever", errors)

    def test_fixes(self):
        self.assertRegex(self.check(DANGLING_ELSE, "--fixes").stdout, r"\+ ?%nonassoc ELSE")

    def test_many_causes_make_a_short_list(self):
        rules = "".join(f"s: t{i} e{i};  e{i}: e{i} t{i} e{i} | '1';\n" for i in range(40))
        grammar = "%token " + " ".join(f"t{i}" for i in range(40)) + "\n%%\n" + rules
        short, full = self.check(grammar).stdout, self.check(grammar, "--all").stdout
        self.assertIn("and 23 more causes,", short)
        self.assertEqual((short.count(", ambiguous\n"), full.count(", ambiguous\n")), (5, 40))

    def test_long_rules_fit_80_columns(self):
        words = " ".join(f"'{letter}' a_rather_long_token_name" for letter in "abcdefgh")
        report = self.check(f"%token a_rather_long_token_name\n%%\ne: e {words} e | '1';").stdout
        self.assertEqual(max(map(len, report.splitlines())), 80)

    def test_unit_chains_and_empty_rules_share_lines(self):
        report = self.prose("%%\ns: a | '1';  a: b;  b: c;  c: d;  d: e;  e: '1' x y;\n"
                            "x: %empty;  y: %empty;")
        self.assertIn("s: [a] g.y:2 └ a: … by 4 unit rules g.y:2 └ e: '1' [x] [y]", report)
        self.assertIn("├ x: %empty • g.y:3 └ y: %empty g.y:3", report)
        report = self.prose("%%\ns: x y z '1' | '1';\nx: %empty;  y: %empty;  z: %empty;")
        self.assertIn("└ y, z: %empty g.y:3", report)

    def test_exit_status(self):
        self.check("%expect 1\n" + DANGLING_ELSE, status=0)
        self.assertIn("%expect 2 is not met", self.prose("%expect 2\n" + DANGLING_ELSE))
        self.check("pager-g1.y", status=1)
        self.check("pager-g1.y", "--algorithm", "lane-table", status=0)
        self.check("pager-g1.y", "--algorithm", "lalr", status=1)
        self.check("entries-without-terminator.y", "--lookahead", "2", status=0)
        self.check("%%\ns: missing;", status=2)
        self.assertIn("--effort", self.check(DANGLING_ELSE, "--effort", "0", status=2).stderr)
        self.assertIn("--json", self.check(DANGLING_ELSE, "--json", "--precedence", status=2).stderr)

    def test_aliases_stay_text(self):
        grammar = '%token OP "\\"%s\\\\\x1b[2J"\n%%\ne: e OP e | \'1\';'
        self.assertNotIn("\x1b", self.check(grammar).stdout)
        self.assertIn("%s", self.findings(grammar)[0]["token"])
