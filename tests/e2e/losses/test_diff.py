"""lanetrace diff: its text, its JSON, its exit status, and its use from git."""
import json
import re

from support import LANETRACE, Case

SUMS = "%token N\n%left '+'\n%left '*'\n%%\ne: e '+' e | e '*' e | '(' e ')' | N ;\n"


class Diff(Case):
    def diff(self, old, new, *options, status=1):
        return self.lanetrace("diff", *options, self.write("old.y", old), self.write("new.y", new),
                              status=status).stdout

    def json(self, old, new, status=1):
        return json.loads(self.diff(old, new, "--json", status=status))

    def test_names_order_and_actions_change_nothing(self):
        new = "%token N\n%left '+'\n%left '*'\n%%\nx: N { f(); } | '(' x ')' | x '*' x | x '+' x ;\n"
        self.assertIn("builds the same trees; that is proved", self.diff(SUMS, new, status=0))
        self.assertIs(self.json(SUMS, new, status=0)["same"], True)

    def test_a_search_that_finds_nothing_is_no_proof(self):
        ladder = "%token N\n%%\ne: e '+' t | t ;\nt: t '*' f | f ;\nf: '(' e ')' | N ;\n"
        self.assertIn("not a proof", self.diff(SUMS, ladder, status=0))
        self.assertIsNone(self.json(SUMS, ladder, status=0)["same"])

    def test_lost_gained_and_regrouped(self):
        new = SUMS.replace("%left '+'", "%right '+'").replace("'(' e ')'", "'[' e ']'")
        found = self.json(SUMS, new)
        self.assertEqual([found[key][0] for key in ("lost", "gained", "regrouped")],
                         [["'('", "N", "')'"], ["'['", "N", "']'"], ["N", "'+'", "N", "'+'", "N"]])
        self.assertIs(found["same"], False)
        self.assertIn("  old  [N '+' N] '+' N\n  new  N '+' [N '+' N]\n", self.diff(SUMS, new))

    def test_a_new_conflict_alone_is_no_difference(self):
        old = "%token N\n%right '+'\n%%\ne: e '+' e | N ;\n"
        output = self.diff(old, old.replace("%right '+'", ""), status=0)
        self.assertIn("added:    on '+', shift or reduce e: e '+' e", output)

    def test_one_of_each_change_comes_before_a_second_of_any(self):
        old = "%token N\n%%\ns: N | '(' N ')' ;\n"
        variants = "".join(f" | N '{letter}'" for letter in "abcdefghijklmnop")
        new = old.replace(" ;", f"{variants} | '(' N ',' N ',' N ')' ;")
        self.assertIn("','", self.json(old, new)["gained"][1])
        brief, whole = self.diff(old, new), self.diff(old, new, "--all", "--effort=2")
        self.assertIn("'(' N ',' N ',' N ')'", brief)
        self.assertEqual([len(re.findall(r"(?m)^  N '.'$", text)) == 16 for text in (brief, whole)], [False, True])

    def test_a_loss_that_check_knows_is_not_hidden_by_a_gain(self):
        old = ("%token ID VAR\n%%\ncall: ID '(' arg ')' ;\narg: term ;\nterm: ID | VAR | '{' pairs '}' ;\n"
               "pairs: pair | pairs ',' pair ;\npattern: VAR | '{' keys '}' ;\nkeys: key | keys ',' key ;\n"
               "key: VAR | ID ':' pattern ;\npair: VAR | ID ':' term ;\n")
        new = old.replace("arg: term", "arg: term | pattern '=' term")
        self.assertIn(["ID", "'('", "'{'", "VAR", "'}'", "')'"], self.json(old, new)["lost"])

    def test_each_new_token_counts(self):
        for tokens in "B A", "A B", "A B C":
            found = self.json("%token A\n%%\ns: A ;\n", f"%token {tokens}\n%%\ns: A | B ;\n")
            self.assertEqual((found["same"], found["gained"]), (False, [["B"]]))

    def test_decisions_by_two_tokens_are_compared(self):
        old = "%token A B C X\n%%\ns: p X B | q X C ;\np: A ;\nq: A ;\n"
        renamed = old.replace("p", "r")
        self.assertIs(json.loads(self.diff(old, renamed, "--json", "--lookahead=2", status=0))["same"], True)
        found = json.loads(self.diff(old, old.replace("X C", "X A"), "--json", "--lookahead=2"))
        self.assertEqual((found["lost"], found["gained"]), ([["A", "X", "C"]], [["A", "X", "A"]]))

    def test_trouble(self):
        errors = self.lanetrace("diff", self.write("a.y", "%%\ns: x ;"), "absent.y", status=2).stderr
        self.assertRegex(errors, r"(?s)a\.y:2:4: error.*absent\.y: error")
        self.assertIn("standard input", self.lanetrace("diff", "-", "-", status=2).stderr)
        self.lanetrace("diff", self.write("a.y", SUMS), status=2)

    def test_as_a_git_difftool(self):
        def git(*words, status=0):
            return self.call("git", "-c", "user.name=t", "-c", "user.email=t@example.org", *words,
                             status=status).stdout
        git("init", "-q")
        self.write("old.y", SUMS)
        git("add", ".")
        git("commit", "-qm", "Add sums")
        self.write("old.y", SUMS.replace("| '(' e ')' ", ""))
        self.write("later.y", "%%\ns: 'a' ;\n")
        git("add", "later.y")
        output = git("difftool", "-y", "-x", f"'{LANETRACE}' diff", "HEAD", "--", "*.y")
        self.assertRegex(output, r"(?s)new: \S*later\.y\nGained.*'a'.*old\.y\nLost.*'\(' N '\)'")
