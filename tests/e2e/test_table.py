"""The ACTION and GOTO table: printed, as CSV and Markdown, and on the screen."""
import csv
import io
import json
import re
import shutil
import unittest
from xml.etree import ElementTree

from parser_support import RandomGrammar
from support import GRAMMARS, SAMPLES, Case
from terminal import SIZES, ScreenCase

DRAGON = SAMPLES / "dragon.y"
QUILL = SAMPLES / "quill" / "parser.y"
HOSTILE = r"""%token BOLD "**b** <i>x</i> &amp; [a](b)" COMMA "a,\"b\";=1" WIDE "語_語_語_語_語_語_語"
%%
s: '|' '`' '`' '<' '\\' '_' | "\\|" | BOLD { $$ = 1; } COMMA { f($2); } WIDE ;
"""


def cells_of_rows(rows):
    """{(state, symbol): cell}, without the empty ones."""
    return {(int(row[0]), name): cell for row in rows[1:] for name, cell in zip(rows[0][1:], row[1:]) if cell}


def markdown_rows(text):
    """Of the first table. A bar ends a cell unless it has a backslash before it."""
    lines = text.split("\n\n")[0].splitlines()
    return [[re.sub(r"\\(.)|\*\*", r"\1", cell.strip()) for cell in re.split(r"(?<!\\)\|", line)[1:-1]]
            for line in lines[:1] + lines[2:]]


def cells_of_grids(text):
    """For names without blanks, of one line each."""
    cells = {}
    for line in text.replace("│", " ").splitlines():
        if line.startswith("state "):
            columns = list(re.finditer(r"\S+", line))[1:]
        elif row := re.match(r" +(\d+)!?( |$)", line):
            names = {column.start(): column[0] for column in columns}
            for cell in list(re.finditer(r"\S+", line))[1:]:
                cells[int(row[1]), names[cell.start()]] = cell[0]
    return cells


class Table(Case):
    def table(self, form, *arguments, **options):
        return self.lanetrace("-c", f"table {form}", *arguments, **options).stdout

    def cells(self, *arguments):
        rows = list(csv.reader(io.StringIO(self.table("csv", *arguments))))
        self.assertEqual({len(row) for row in rows}, {len(rows[0])})
        return cells_of_rows(rows)

    def random_grammar(self, seed):
        return self.write("random.y", RandomGrammar(seed).text(lambda number, symbols: ""))

    def test_cells_are_those_of_the_json(self):
        choices = [["--algorithm", name] for name in ("lr0", "slr", "lalr", "lane-table", "canonical")]
        for seed in range(30):
            arguments = [*(choices + [["--eliminate-units"]])[seed % 6], self.random_grammar(seed)]
            machine = json.loads(self.lanetrace("export", "--format", "json", *arguments).stdout)
            used = {symbol for rule in machine["rules"] for symbol in rule["rhs"]}
            wanted, conflicts = {}, set()
            for number, state in enumerate(machine["states"]):
                for key, letter in ("shift", "s"), ("reduce", "r"), ("goto", ""):
                    wanted.update({(number, name): f"{letter}{to}" for name, to in state[key].items()})
                wanted.update({(number, name): "err" for name in state["error"]})
                conflicts |= {(number, name) for name in state["conflicts"]}
                if state["kernel"] == [[0, 2]]:
                    wanted[number, "$end"] = "acc"
            used |= {name for _, name in conflicts}
            cells = self.cells(*arguments)
            with self.subTest(seed=seed):
                self.assertEqual({place: cell.split("/")[0] for place, cell in cells.items()},
                                 {place: cell for place, cell in wanted.items() if place[1] in used})
                self.assertEqual({place for place, cell in cells.items() if cell.endswith("!")}, conflicts)

    def bison_cells(self, grammar):
        self.call("bison", "-Wnone", "-Flr.default-reduction=accepting", "--xml=report.xml", grammar)
        cells = {}
        for number, state in enumerate(ElementTree.parse(self.folder / "report.xml").iter("state")):
            for move in state.iter("transition"):
                cells[number, move.get("symbol")] = ["s" * (move.get("type") == "shift") + move.get("state")]
            for reduction in state.iter("reduction"):
                if reduction.get("rule") == "accept":
                    cells[number, "$end"] = ["acc"]
                else:
                    cells.setdefault((number, reduction.get("symbol")), []).append("r" + reduction.get("rule"))
            for error in state.iter("error"):
                cells[number, error.get("symbol")] = ["err"]
        return {place: "/".join(actions) + "!" * (len(actions) > 1) for place, actions in cells.items()}

    def test_cells_and_losing_actions_are_those_of_bisons_report(self):
        conflicts = 0
        for grammar in [*sorted(GRAMMARS.glob("[mnps]*.y")), SAMPLES / "demo.y", DRAGON, *range(15)]:
            with self.subTest(grammar=grammar):
                grammar = self.random_grammar(grammar) if isinstance(grammar, int) else grammar
                cells = self.cells("--algorithm", "lalr", grammar)
                self.assertEqual(cells, self.bison_cells(grammar))
                conflicts += sum("!" in cell for cell in cells.values())
        self.assertGreater(conflicts, 50)

    def test_every_form_has_the_same_cells(self):
        grammar = SAMPLES / "demo.y"
        cells = self.cells(grammar)
        self.assertEqual(cells_of_rows(markdown_rows(self.table("md", grammar))), cells)
        for width, grids in (300, 1), (60, 3):
            text = self.table("", grammar, env={"COLUMNS": str(width)})
            self.assertEqual((text.count("\nstate │"), cells_of_grids(text)), (grids, cells))
        listed = re.findall(r"^ *(\d+)[! ] (.*)", self.table("", QUILL), re.M)
        self.assertEqual({(int(state), entry.rpartition(" ")[0]): entry.rpartition(" ")[2]
                          for state, entries in listed for entry in re.split(r"(?<=[\d!cr]), ", entries)},
                         self.cells(QUILL))

    def test_a_choice_by_later_tokens_is_no_conflict(self):
        arguments = ["--lookahead", 2, GRAMMARS / "entries-without-terminator.y"]
        self.assertEqual({cell[-1] for cell in self.cells(*arguments).values() if "/" in cell}, {"?"})
        self.assertIn("? marks a choice that later tokens", self.table("", *arguments))

    def header(self, grammar):
        return next(csv.reader(io.StringIO(self.table("csv", grammar))))

    def test_names_stay_text_in_a_spreadsheet(self):
        header = self.header(self.write("g.y", HOSTILE))
        self.assertLessEqual({"'@1", r'"a,\"b\";=1"', "'|'"}, set(header))
        header += self.header(self.write("g.jison", "%%\ns: '=1+1' | '+A' | '-B' | '@C' ;\n"))
        self.assertEqual([name for name in header if name[0] in "=+-@"], [])

    def test_names_stay_text_in_markdown(self):
        grammar = self.write("g.y", HOSTILE)
        text = self.table("md", grammar)
        self.assertEqual(markdown_rows(text)[0], [name.replace("'@", "@") for name in self.header(grammar)])
        self.assertNotRegex(re.sub(r"\\.", "", text), r"[`<>*_\[&]")

    @unittest.skipUnless(shutil.which("cmark-gfm"), "needs cmark-gfm")
    def test_a_markdown_parser_reads_the_names_back(self):
        grammar = self.write("g.y", HOSTILE)
        html = self.call("cmark-gfm", "--unsafe", "-e", "table", stdin=self.table("md", grammar)).stdout
        heads = ElementTree.fromstring(f"<p>{html}</p>").find("table").iter("th")
        self.assertEqual([head.text for head in heads], [name.replace("'@", "@") for name in self.header(grammar)])

    def test_files(self):
        for name in "my table.csv", "table.MD":
            self.assertEqual(self.table(name, DRAGON), f"Wrote {name}.\n")
            self.assertEqual((self.folder / name).read_text(), self.table(name.split(".")[1], DRAGON))
        grammar = self.write("grammar.md", DRAGON.read_text())
        for name, problem in [("t.xls", "end its name in .csv or .md"), ("none/t.csv", "cannot write none/t.csv"),
                              ("grammar.md", "is the grammar")]:
            self.assertIn(problem, self.lanetrace("-c", f"table {name}", grammar, status=2).stderr)
        self.assertEqual(grammar.read_text(), DRAGON.read_text())
        self.assertIn("no rule uses error", self.lanetrace("-c", "cell error", DRAGON, status=2).stderr)


class TableView(ScreenCase):
    def test_cells_lead_to_states_and_rules(self):
        for size in SIZES:
            with self.subTest(size=size):
                terminal = self.open("--algorithm", "slr", DRAGON, size=size)
                terminal.press("2", "t", "]")
                terminal.wait_for("[s9/r5!]", "State 4 on '=': conflict", "loses  reduce R: L")
                terminal.press("Enter")
                terminal.wait_for("[2 States]", "State 9")
                terminal.press("Escape")
                terminal.wait_for("[s9/r5!]")
                terminal.press("l", "l", "Enter")
                terminal.wait_for("[6 Grammar]")
                terminal.command("table")
                terminal.click("s8")
                terminal.wait_for("State 3 on $end", "shift to 8")
                terminal.command("algorithm lalr")
                terminal.wait_for("lalr: no conflicts")
                terminal.command("table csv")
                terminal.wait_for("name a file")
                terminal.press("x", "Enter")
                terminal.wait_for("Wrote table.csv")
                self.quit(terminal)

    def test_headings_and_numbers_stay_in_sight_in_a_wide_table(self):
        rows = list(csv.reader(io.StringIO(self.lanetrace("-c", "table csv", QUILL).stdout)))
        row = next(row for row in reversed(rows) if row[-1])
        terminal = self.open(QUILL)
        terminal.command(f"cell {row[0]} {rows[0][-1]}")
        marked = re.compile(rf"▸ +{row[0]}!? ?│.*\[{row[-1]} *\]")
        screen = terminal.wait_for(marked, "GOTO", "used here")
        heading = next(line for line in screen.splitlines() if "state │" in line)
        self.assertTrue(rows[0][-1].startswith(heading[marked.search(screen)[0].index("[") + 1:].strip()))
        terminal.press("a")
        terminal.wait_for(marked, f"-{len(row) - 1} of {len(row) - 1}")
        terminal.press(*["<"] * len(row))
        terminal.wait_for("columns 1-", "ACTION", "sN shifts")
        self.quit(terminal)
