"""The teaching page, SLR(1) beyond its construction, and the growth of the LR(0) machine."""
import json
import re
import shlex
import shutil

from parser_support import ParserCase, RandomGrammar, seeds
from suite.tables import run_tables
from support import GRAMMARS, ROOT, SAMPLES, Case
from terminal import SIZES, ScreenCase

DRAGON = SAMPLES / "dragon.y"


class Page(Case):
    def test_commands_print_what_the_page_shows(self):
        """In what is shown, a line of three dots stands for any lines, and times vary."""
        shutil.copytree(SAMPLES, self.folder / "samples")
        page = (ROOT / "doc" / "teaching.md").read_text()
        runs = re.findall(r"^\$ lanetrace (.*)\n((?:(?!\$ |```).*\n)*)", page, re.M)
        self.assertGreater(len(runs), 10)
        self.assertIn(DRAGON.read_text().split("*/\n\n")[1], page)
        for command, shown in runs:
            with self.subTest(command=command):
                result = self.lanetrace(*shlex.split(command), status=None, env={"COLUMNS": "80"})
                self.assertIn(result.returncode, (0, 1), result.stderr)
                shown, printed = (re.sub(r" +[\d.]+ ms", " ms", text) for text in (shown, result.stdout))
                pattern = "".join("(?:.*\n)*" if line == "..." else re.escape(line) + "\n"
                                  for line in shown.splitlines())
                self.assertTrue(re.fullmatch(pattern, printed), printed)


class Slr(ParserCase):
    def test_parse_and_generated_parsers_follow_the_table(self):
        """Default reductions delay an error, so the verdicts are compared and not the places."""
        verdicts = []
        for seed in seeds(12):
            grammar = RandomGrammar(seed, error_rules=False)
            declarations, rules = grammar.text(lambda number, symbols: "").split("%%\n")
            self.build_simple("%token 'a' 'b' 'c' 'd' 'e' 'f'\n" + declarations, rules, "--algorithm=slr")
            options = ["--algorithm=slr", "grammar.y"]
            machine = json.loads(self.lanetrace("export", "--format=json", *options).stdout)
            for text in set(grammar.inputs(12)):
                tokens = [repr(letter) for letter in text]
                error = run_tables(machine, tokens + ["$end"])[1]
                if error and error[1] is None:
                    continue   # the tables loop
                with self.subTest(seed=seed, text=text):
                    self.lanetrace("parse", *options, *tokens, status=int(bool(error)))
                    if not error or machine["states"][error[1]]["shift"]:
                        self.assertEqual(self.parse(text)[-1] == "=> 0", not error)
                verdicts.append(bool(error))
        self.assertGreater(min(verdicts.count(True), verdicts.count(False)), 15)

    def test_check_finds_what_only_slr_loses(self):
        grammar = self.write("g.y", "%%\nS: A 'a' A 'b' | B 'b' B 'a' ;\nA: %empty ;\nB: %empty ;\n")
        self.assertEqual(json.loads(self.lanetrace("check", "--json", grammar).stdout)["losses"], [])
        report = json.loads(self.lanetrace("check", "--json", "--algorithm=slr", grammar, status=1).stdout)
        self.assertEqual([loss["places"] for loss in report["losses"]], [[[0, "'b'"]]])
        self.lanetrace("parse", "--algorithm=slr", grammar, "b", "a", status=1)
        self.lanetrace("parse", "--algorithm=slr", grammar, "a", "b")
        self.lanetrace("parse", "--algorithm=slr", "--lookahead=2", grammar, "b", "a")
        self.assertIn("2 reduce/reduce", self.ltyacc("--algorithm=slr", grammar).stderr)

    def test_why_follows_a_chain_of_rules(self):
        grammar = self.write("g.y", "%%\nS: A O 'z' | 'y' ;\nA: 'a' B O ;\nB: 'b' ;\nO: %empty | 'o' ;\n")
        text = self.lanetrace("--algorithm=slr", "-c", "why 5 z", "-c", "why 5 y", grammar).stdout
        self.assertIn("A can end with B, by “A: 'a' B O”\n    'z' can come right after A, by “S: A O 'z'”\n"
                      "  In this state 'z' can indeed follow", text)
        self.assertIn("FOLLOW(B), which lacks 'y'", text)

    def test_items_of_lr0_have_no_lookaheads(self):
        commands = [f"--command={command}" for state in range(11)
                    for command in (f"state {state}", f"compare lalr {state}")]
        self.ltyacc("--algorithm=lr0", "--report=all", DRAGON)
        for text in self.lanetrace("--algorithm=lr0", *commands, DRAGON).stdout, (self.folder / "y.output").read_text():
            self.assertRegex(text, r"R: L [•.]\n")
            self.assertNotRegex(text, r": .*[•.].*[{\[]")


class Growth(Case):
    def last_of(self, *arguments):
        return " ".join(self.lanetrace(*arguments).stdout.split("── Step ")[-1].split())

    def test_a_grammar_without_conflicts_grows_too(self):
        self.assertIn("so the grammar is LR(0)", self.last_of("-cgrow", "-cfinish", self.write("g.y", "%%\nS: 'a' ;")))

    def test_states_have_the_numbers_of_the_users_machine(self):
        """Precedence removes the shift of 'b', so the states after it leave a gap."""
        grammar = self.write("g.y", "%left 'a' 'b'\n%%\nS: A 'b' 'c' | 'a' 'b' 'd' ;\nA: 'a' ;\n")
        self.assertIn("new state 6. ── State 5 ──", self.last_of("-c", "grow 6", grammar))
        self.assertIn("tables leave it out", self.last_of("-cgrow", "-cstride", "-cstep", grammar))
        self.assertIn("new state 27.", self.last_of("-c", "grow 40", GRAMMARS / "pager-g2.y"))

    def test_commands_go_to_the_chapter_on_show(self):
        self.assertRegex(self.last_of("-cgrow", "-cstride 2", "-cstep", "-cbackstride 2", DRAGON), "^10 of 34")
        self.assertRegex(self.last_of("-cgrow", "-cgoto 30", "-calgorithm slr", "-cback", DRAGON), "^29 of 34")
        self.assertRegex(self.last_of("-cgrow", "-clanes 4", "-cstep", DRAGON), "^2 of 5 for state 4: Phase 1 ──")
        self.assertIn("not of this parser", self.last_of("--algorithm=slr", "-clanes 4", DRAGON))
        self.assertIn("from 1 to 34", self.lanetrace("-cgrow", "-cgoto 35", DRAGON, status=2).stderr)


class GrowthView(ScreenCase):
    def test_from_the_first_item_to_lane_tracing(self):
        for size in SIZES:
            with self.subTest(size=size):
                terminal = self.open(DRAGON, size=size)
                terminal.press("0", "Space")
                terminal.wait_for("Step 2 of 34", "> + S: • R", "1 state, 0 waiting")
                terminal.press("]", "]", "Space", "Space", "Space", "Space", "Space", "b")
                terminal.wait_for("Known state 2, on '*'", "6 states, 3 waiting")
                terminal.press("f", "Space")
                terminal.wait_for("4? S: L • '=' R", "p goes on")
                terminal.press("p", "Enter")
                terminal.wait_for("[3 Lanes]", "Phase 1")
                self.quit(terminal)
