"""The first fix on offer does no harm, and separate problems are separate causes."""
import json
import re

from support import Case

LANGUAGE = """%token NAME NUM IF THEN RETURN FAT "=>"
%%
program: %empty | program stmt ;
stmt: e ';' | IF e THEN stmt | RETURN e ;
e: NAME | NUM | e '+' e | e '*' e | e '<' e | '-' e
 | NAME '<' NAME '>' '(' ')' | e '-' e ;
"""


class FirstOffer(Case):
    def report(self, text):
        grammar = self.write("g.y", text)
        return json.loads(self.lanetrace("check", "--json", "--fixes", "--all", grammar, status=1).stdout)

    def edits(self, text):
        return [fix for fix in self.report(text)["fixes"] if fix["text"]]

    def root(self, text, words):
        """The symbols of the rule at the top of the input's tree."""
        tree = self.lanetrace("parse", self.write("edited.y", text), stdin=words).stdout
        return re.findall(r"(?m)^[├└] (\S+)", tree)

    def test_a_prefix_does_not_take_a_sum(self):
        first = self.edits("%token N\n%left '|'\n%left '+'\n%left '*'\n%%\n"
                           "e: N | e '|' e | e '+' e | e '*' e | '~' e ;\n")[0]
        self.assertEqual(self.root(first["text"], "~ N + N"), ["e", "'+'", "e"])

    def test_an_edit_that_says_shift_changes_no_grouping(self):
        first = self.edits("%token TRY CATCH N ALT \"//\"\n%right '|'\n%right ALT\n%nonassoc '='\n%left '+'\n%%\n"
                           "e: N | e '=' e | e '|' e | e ALT e | e '+' e | TRY e CATCH e | TRY e | e '?' ;\n")[0]
        self.assertIn("higher precedence than `e: TRY e`", first["title"])
        self.assertEqual((first["regrouped"], first["lost"]), ([], []))

    def test_a_clause_takes_all_that_follows(self):
        for clause, words in (("RETURN", "RETURN"), ("'\\\\' N FAT", "\\ N FAT")):
            first = self.edits(f"%token N RETURN FAT\n%%\ne: N | e '-' e | e '/' e | {clause} e ;\n")[0]
            self.assertEqual(self.root(first["text"], f"{words} N / N - N")[:-1], clause.split())

    def test_an_index_binds_before_a_prefix_even_if_a_sentence_stays_lost(self):
        first = self.edits("%token N\n%left '+'\n%right '&'\n%left '.'\n%%\ns: e | e '.' '=' ;\n"
                           "e: N | e '+' e | '&' e | e '.' N | e '[' e ']' ;\n")
        index = next(fix for fix in first if "'['" in fix["title"] or "operators" in fix["title"])
        self.assertEqual(self.root(index["text"].replace("%%", "%start e\n%%"), "& N [ N ]"), ["'&'", "e"])

    def test_a_rule_is_dropped_with_its_action_only_as_a_last_resort(self):
        offered = self.edits("%token NUM KG\n%%\nlist: %empty | list item ;\nitem: NUM { count($1); } | mass ;\n"
                             "mass: NUM KG { weigh($1); } | KG { weigh(1); } | KG '!' { weigh(2); } ;\n")
        self.assertIn("weigh($1)", offered[0]["text"])
        self.assertEqual([fix["title"] for fix in offered if "needless" in fix["title"]], [])

    def test_operators_have_a_cause_of_their_own_and_each_is_shown_before_and_after(self):
        report = self.report(LANGUAGE)
        causes = {(finding["token"], finding["rules"][0]): finding["cause"] for finding in report["findings"]}
        operators, after_return, after_name = causes["'+'", 8], causes["'-'", 5], causes["'<'", 6]
        self.assertEqual(causes["'*'", 11], operators)
        self.assertEqual(len({operators, after_return, after_name}), 3)
        listing = self.lanetrace("-c", f"fix {operators}", "g.y").stdout
        self.assertRegex(listing, r"a '\*' \[b '\+' c\] +\[a '\*' b\] '\+' c")
        self.assertRegex(listing, r"'-' \[a '\*' b\] +\['-' a\] '\*' b")

    def test_a_fix_has_one_number(self):
        findings = [finding for finding in self.report(LANGUAGE)["findings"] if finding["cause"] == 1]
        listing = self.lanetrace("-c", "fix 1", "g.y").stdout
        for finding in findings[0], findings[-1]:
            place = f"explain {finding['state']} {finding['token']}"
            self.assertIn(listing, self.lanetrace("-c", place, "-c", "fix", "g.y").stdout)
