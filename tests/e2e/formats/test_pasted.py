"""Pasted and unfinished grammars, and errors as JSON."""
import json

from formats.opening import FormatCase

SUMS = "%token NUM\n%%\nsum: sum '+' sum\n   | NUM\n   ;\n"
RULES = ["sum: sum '+' sum", "sum: NUM"]
TYPE_ERROR = "%union { int n; }\n%token NUM\n%type <n> e\n%%\ne: e '+' e | NUM { $$ = $1; } ;\n"


def numbered(form, text=SUMS, first=1):
    return "".join(form.format(n) + line for n, line in enumerate(text.splitlines(True), first))


class Pasted(FormatCase):
    def test_wrappings(self):
        scanner = "```\n%option noyywrap\n%%\n[0-9]+ return NUM;\n```\n"
        for text, words in ((f"```yacc\n{SUMS}```\n", "Markdown fence"), (f"~~~\n{SUMS}", "Markdown fence"),
                            (f"My scanner's:\n{scanner}and:\n```\n{SUMS}```\nI get\n```\nerror: 1 conflict\n```\n", "fence"),
                            (f"```\n{numbered('{} ')}```\n", "line numbers"),
                            *((numbered(form, first=98), "line numbers") for form in ("{:6}\t", "{}:", "{}. ", "{:4} | ", "{} "))):
            with self.subTest(text):
                path = self.write("g.y", text)
                self.assertEqual(self.rules(path), RULES)
                self.assertIn(words, self.messages(path))
                self.assertRegex(self.ltyacc(path, status=1).stderr, r"\A[^\n]*(fence|line numbers)[^\n]*\n\Z")

    def test_places_are_those_of_the_file(self):
        (error,) = [entry for entry in self.check(self.write("g.md", "Look:\n```\n" + numbered("{}: ", "%%\ns: missing ;\n")),
                                                  status=2)["diagnostics"] if entry["severity"] == "error"]
        self.assertEqual((error["line"], error["column"]), (4, 7))

    def test_a_fence_can_name_the_syntax(self):
        self.assertEqual(self.check(self.write("g.md", f"```goyacc\n{SUMS}```\n"))["syntax"], "goyacc")

    def test_backquotes_in_a_grammars_own_comment_are_no_fence(self):
        text = SUMS + "%%\n/*\n```\nx: y ;\n```\n*/\n"
        self.assertEqual(self.rules(self.write("g.y", text)), RULES)
        self.assertIn("NUM is not a token", self.messages(self.write("g.y", text.replace("%token NUM", ""))))

    def test_fragments(self):
        for text in ("sum: sum '+' sum | NUM\n", "%left '*'\nsum: sum '+' sum | NUM ;\n", "```\nsum: sum '+' sum | NUM\n```"):
            path = self.write("g.y", text)
            self.assertEqual(self.rules(path), RULES)
            self.assertRegex(self.messages(path), r"(?s)there is no %%.*taken for tokens: NUM")
            self.ltyacc(path, status=1)
        self.assertEqual(self.rules(self.write("g", "e:\n| a = e PLUS b = e { a + b }\n| x = N? { x }\n")),
                         ["e: e PLUS e", "e: N?", "N?:", "N?: N"])


class Errors(FormatCase):
    def test_an_error_in_an_action_hides_no_conflict(self):
        path = self.write("g.y", TYPE_ERROR)
        result = self.lanetrace("check", path, status=2)
        self.assertIn("1 shift/reduce", result.stdout)
        self.assertIn("$1 has no type", result.stderr)
        report = self.check(path, "--fixes", status=2)
        self.assertEqual((len(report["findings"]), report["diagnostics"][0]["severity"]), (1, "error"))
        self.assertEqual(report["fixes"][0]["text"], TYPE_ERROR.replace("%%", "%left '+'\n%%"))
        self.assertIn("ambiguous", self.lanetrace("-c", "conflicts", path, status=2).stdout)
        self.assertEqual(self.lanetrace("export", "--format=json", path, status=2).stdout, "")
        self.ltyacc(path, status=1)

    def test_nor_do_very_many(self):
        text = "%%\ne: e '+' e | 'n' {" + " $9;" * 200 + " } ;\n"
        self.assertEqual(len(self.check(self.write("g.y", text), status=2)["findings"]), 1)

    def test_json(self):
        bad, good = self.write("bad.y", "%%\ns:\t\"é\x1b\" missing ;\n"), self.write("good.y", SUMS)
        for command in (["check", bad], ["compare", bad], ["diff", good, bad], ["diff", bad, bad]):
            result = self.lanetrace(*command, "--json", status=2)
            report = json.loads(result.stdout)
            (error,) = (each for each in report["diagnostics"] if each["severity"] != "note")
            self.assertEqual((report["file"], error["severity"], error["line"]), (str(bad), "error", 2))
            self.assertIn(f"bad.y:2:{error['column']}: error: {error['message']}", result.stderr)
        (error,) = self.check("absent.y", status=2)["diagnostics"]
        self.assertEqual((error["line"], error["message"]), (None, "cannot open the file: No such file or directory"))
