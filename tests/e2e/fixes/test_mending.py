"""lanetrace fix, and the warnings about rules that fail only when the parser runs."""
import json
import shutil

from support import GRAMMARS, LANETRACE, SAMPLES, Case

REWRITES = GRAMMARS / "rewrites"
LABELS = (SAMPLES / "labels.y").read_text()
# Model-labelled: the shapes that are mended with no action moved, and none run at another point of the input.
SAFE = {"call-versus-definition", "long-right-recursive-list", "operator-section", "twin-actions-in-matched-if"}
ADVICE_ONLY = {"rival-actions-before-brace"}


class Mending(Case):
    def test_bison_finds_no_conflict_where_all_is_mended(self):
        for source in sorted(REWRITES.glob("*.y")):
            with self.subTest(source.name):
                grammar = self.write("g.y", source.read_text())
                result = self.lanetrace("fix", "--write", "g.y", status=source.stem not in SAFE)
                self.assertEqual(result.stdout, "")
                if source.stem not in SAFE:
                    self.assertIn("lanetrace -c 'fix 1' g.y", result.stderr)
                    fixes = json.loads(self.lanetrace("check", "--json", "--fixes", grammar, status=1).stdout)["fixes"]
                    self.assertFalse(any(fix["safe"] for fix in fixes))
                    edits = [fix for fix in fixes if fix["edit"] == "rules" and fix["text"]]
                    if source.stem in ADVICE_ONLY:
                        self.assertFalse([fix for fix in edits if fix["keeps_language"]])
                        continue
                    self.assertTrue(edits[0]["review"] or not edits[0]["keeps_language"])
                    self.write("g.y", edits[0]["text"])
                self.call("bison", "-Werror=conflicts-sr,error=conflicts-rr", "-o", "g.c", grammar)
                self.call("cc", "-fsyntax-only", "g.c")

    def test_git_applies_the_diff_to_the_very_bytes(self):
        demo = (SAMPLES / "demo.y").read_bytes()
        for name, text in {"plain.y": demo, "dos file.y": demo.replace(b"\n", b"\r\n"),
                           'é"\t.y': b"\xef\xbb\xbf%%\ns: 'a' | 'a' ; // \xff"}.items():
            with self.subTest(name):
                grammar, copy = self.write(name, text), self.write("copy.y", text)
                self.call("sh", "-c", '"$0" fix "$1" >patch && git apply patch', LANETRACE, grammar)
                self.lanetrace("fix", "--write", copy)
                self.assertNotEqual(copy.read_bytes(), text)
                self.assertEqual(grammar.read_bytes(), copy.read_bytes())

    def test_how_operators_bind_is_left_to_the_user(self):
        result = self.lanetrace("fix", self.write("g.y", "%%\ne: e '+' e | '-' e | 'n' | 'n' ;\n"), status=1)
        self.assertEqual(result.stdout.splitlines()[-2:], ["-e: e '+' e | '-' e | 'n' | 'n' ;", "+e: e '+' e | '-' e | 'n' ;"])
        self.assertRegex(" ".join(result.stderr.split()),
                         r"Safe edit: Drop the duplicate .* Remains: conflict 1: on '\+', .* It rejects nothing.* 4 conflicts without the edits, and 2 with")

    def test_nothing_to_do_and_trouble(self):
        self.assertEqual(self.lanetrace("fix", self.write("g.y", "%%\ns: 'a' ;\n")).stdout, "")
        self.assertIn("needs a file", self.lanetrace("fix", "--write", "-", stdin=LABELS, status=2).stderr)
        wide = self.write("wide.y", LABELS.encode("utf-16"))
        self.assertIn("use --write", self.lanetrace("fix", wide, status=2).stderr)
        self.lanetrace("fix", "--write", wide)
        self.assertIn("| NAME ':' action", wide.read_bytes().decode("utf-16"))

    def test_what_brings_sentences_back_comes_first_and_precedence_only_if_harmless(self):
        def edits(name):
            output = self.lanetrace("check", "--json", "--fixes", REWRITES / f"{name}.y", status=1).stdout
            return [fix["edit"] for fix in json.loads(output)["fixes"]]
        self.assertEqual(edits("call-versus-definition"), ["rules", "precedence", "precedence"])
        self.assertEqual(edits("trailing-comma-after-optional-tail"), ["rules", "switch"])
        self.assertEqual(edits("padding-around-empty-list")[:2], ["precedence", "rules"])
        self.assertEqual(edits("operator-nonterminal")[:2], ["rules", "precedence"])


class Hazards(Case):
    def warnings(self, rules):
        return self.lanetrace("check", self.write("g.y", f"%token COMMA\n%%\n{rules}"), status=None).stderr

    def test_right_recursive_lists(self):
        for rules in ("l: 'a' | 'a' l ;", "l: %empty | 'a' 'b' l ;", "l: 'a' | 'a' COMMA l ;",
                      "l: 'a' r ; r: %empty | ',' l ;"):
            self.assertIn("l is right-recursive", self.warnings(rules), rules)
        for rules in ("l: 'a' | l 'a' ;", "p: 'a' | 'a' '^' p ;", "u: 'a' | '-' u ;", "e: 'y' | 'y' e | e '!' ;"):
            self.assertNotIn("recurs", self.warnings(rules), rules)

    def test_recovery_that_reads_no_token(self):
        for rule in ("error { yyerrok; }", "error o { yyerrok; }", "error { yyerrok; } ';'"):
            self.assertIn("by this rule never ends", self.warnings(f"l: o | l {rule} ; o: | 'o' ;"), rule)
            self.assertIn("this yyerrok can run before", self.ltyacc("-Whazards", "g.y").stderr, rule)
        for rule in ("error ';' { yyerrok; }", "error { yyerrok; yyclearin; }", "error { /* yyerrok */ }"):
            self.assertNotIn("never ends", self.warnings(f"l: | l {rule} ;"), rule)
            self.assertNotIn("yyerrok can run", self.ltyacc("-Whazards", "g.y").stderr, rule)

    def test_ltyacc_never_fails_a_build_for_them_unasked(self):
        grammar = shutil.copy(REWRITES / "long-right-recursive-list.y", self.folder)
        for options, shows, status in (([], False, 0), (["-Wall"], True, 0), (["-Wall", "-Werror"], False, 0),
                                       (["-Werror=all"], True, 0), (["-Wall", "-Wno-hazards"], False, 0),
                                       (["-Whazards"], True, 0), (["-Werror=hazards"], True, 1)):
            self.assertEqual("recurs" in self.ltyacc(*options, grammar, status=status).stderr, shows, options)
