"""lanetrace railroad. The pictures are read as a person would: by following the rails."""
import random
import re
from collections import defaultdict
from pathlib import Path
from xml.etree import ElementTree

from support import Case
from terminal import ScreenCase

ROOT = Path(__file__).resolve().parents[2]
DEMO = ROOT / "samples" / "demo.y"
SVG = "{http://www.w3.org/2000/svg}"
PAGE_WIDTH = 780
MARKS = ("shift", "reduce", "action")


def heading(start, end):
    return tuple((b > a) - (b < a) for a, b in zip(start, end))


class Diagram:
    """A train is at a point with a heading. It never reverses, and it reads the boxes that it passes."""

    def __init__(self, group):
        self.moves, self.boxes, self.lines = defaultdict(set), [], set()
        paths = {path.get("class"): path.get("d") for path in group.iter(SVG + "path")}
        here = None
        for letter, numbers in re.findall(r"([MLQ])([-\d ]+)", paths["rails"]):
            *corner, x, y = map(int, numbers.split())
            if letter == "Q":
                self.join(here, heading(here, corner), (x, y), heading(corner, (x, y)))
            elif letter == "L" and here != (x, y):
                self.lines.add((min(here, (x, y)), max(here, (x, y))))
            here = (x, y)
        for box in group.iter(SVG + "g"):
            if box.get("class"):
                self.add_box(box)
        points = {point for point, _ in self.moves} | {point for line in self.lines for point in line}
        for start, end in self.lines:
            stops = sorted(p for p in points if start[0] <= p[0] <= end[0] and start[1] <= p[1] <= end[1])
            for one, other in zip(stops, stops[1:]):
                self.join(one, heading(one, other), other, heading(one, other))
        self.start, self.end = (((int(x), int(y) + 6), (1, 0))
                                for x, y in re.findall(r"M(-?\d+) (-?\d+)", paths["ends"]))

    def join(self, start, out, end, into, label=None):
        self.moves[start, out].add((label, (end, into)))
        self.moves[end, (-into[0], -into[1])].add((label, (start, (-out[0], -out[1]))))

    def add_box(self, box):
        label = "".join(text.text for text in box.iter(SVG + "text"))
        if box.get("class") == "shift":
            x, y, length, tip, half = map(int, re.findall(r"-?\d+", box.find(SVG + "path").get("d"))[:5])
            x, width, height = min(x, x + length + tip), abs(length + tip), 2 * half
        else:
            x, y, width, height = (int(box.find(SVG + "rect").get(key)) for key in ("x", "y", "width", "height"))
        self.boxes.append((x, y, x + width, y + height))
        label = f"#{box.get('class')}{label.strip('{}')}" if box.get("class") in MARKS else label
        self.join((x, y + height // 2), (1, 0), (x + width, y + height // 2), (1, 0), label)

    def words(self, longest, with_marks=False):
        seen, waiting = set(), [(self.start, ())]
        while waiting:
            train, word = state = waiting.pop()
            if state not in seen and len(word) <= longest:
                seen.add(state)
                waiting += [(to, word + (label,) if label and (with_marks or label[0] != "#") else word)
                            for label, to in self.moves[train]]
        return {word for train, word in seen if train == self.end}

    def collisions(self):
        things = self.boxes + [start + end for start, end in self.lines]
        return [(a, b) for i, a in enumerate(self.boxes) for b in things[i + 1:]
                if a[0] < b[2] and b[0] < a[2] and a[1] < b[3] and b[1] < a[3]]


def groups_of(svg):
    return {group.get("id"): group for group in ElementTree.fromstring(svg.encode()) if group.get("id")}


def expand(alternatives, longest):
    """The words that s derives, where every other symbol stands for itself."""
    words = set()
    while True:
        found = set()
        for alternative in alternatives:
            starts = {()}
            for symbol in alternative:
                starts = {start + end for start in starts for end in (words if symbol == "s" else [(symbol,)])
                          if len(start + end) <= longest}
            found |= starts
        if found == words:
            return words
        words = found


class Railroad(Case):
    def draw(self, grammar, *names):
        """The groups by id, of a page that fits and whose links all lead somewhere."""
        path = grammar if isinstance(grammar, Path) else self.write("g.y", grammar)
        self.svg = self.lanetrace("railroad", path, *names).stdout
        page, groups = ElementTree.fromstring(self.svg.encode()), groups_of(self.svg)
        self.assertLessEqual(int(page.get("width")), PAGE_WIDTH)
        self.assertLessEqual({link.get("href")[1:] for link in page.iter(SVG + "a")}, set(groups))
        return groups

    def test_the_rails_spell_what_the_rules_derive(self):
        tokens = [f"T{i}" + "_long" * (i % 4 * 3) for i in range(40)]
        for seed in range(60):
            draw = random.Random(seed)
            few = draw.sample(tokens, 4)
            item, side = draw.choices(few, k=draw.randint(1, 3)), seed % 3
            rules = [item] + [[token] for token in tokens[:draw.choice([0, 0, 0, 14, 40])]]
            for _ in range(draw.choice([1, 1, 2, 6])):
                rule = draw.choices(few, k=draw.randint(0, 2)) + item * draw.randint(0, 1)
                rules.append([["s"] + rule, rule[::-1] + ["s"], rule + draw.choices(few, k=2)][side])
            text = f"%token {' '.join(tokens)}\n%%\ns: {' | '.join(map(' '.join, rules))} ;"
            with self.subTest(text=text):
                diagram = Diagram(self.draw(text)["s"])
                longest = 7 if len(rules) < 4 or side == 2 else 4
                self.assertEqual(expand(diagram.words(longest + 1), longest), expand(rules, longest))
                self.assertEqual(diagram.collisions(), [])

    def test_a_long_rule_wraps_and_keywords_stand_in_columns(self):
        words = [f"KEYWORD_{i}" + "_THAT_IS_RATHER_LONG" * (i % 15 == 0) for i in range(300)]
        groups = self.draw(f"%token {' '.join(words)}\n%%\ns: {' '.join(words[:40])} k ; k: {' | '.join(words)} ;")
        self.assertEqual(Diagram(groups["s"]).words(50), {(*words[:40], "k")})
        self.assertEqual(Diagram(groups["k"]).words(2), {(word,) for word in words})
        self.assertGreaterEqual(len({box[0] for box in Diagram(groups["k"]).boxes}), 5)
        self.assertEqual(Diagram(groups["k"]).collisions(), [])

    def test_conflicts_have_the_numbers_of_check(self):
        groups = self.draw(DEMO)
        brief = self.lanetrace("check", "--brief", DEMO, status=1).stdout
        dangling, merged = (re.search(rf"conflict (\d+): on {token}", brief)[1] for token in ("ELSE", "INTO"))
        self.assertEqual({" ".join(word) for word in Diagram(groups["statement"]).words(9, True) if "IF" in word},
                         {f"IF expr THEN statement #reduce{dangling}",
                          f"IF expr THEN statement #shift{dangling} ELSE statement"})
        self.assertEqual(Diagram(groups["table"]).words(9, True), {("NAME", f"#reduce{merged}")})
        self.assertEqual([title.text for title in groups["statement"].iter(SVG + "title")],
                         [f"Conflict {dangling}: shift/reduce on ELSE.\nHere the parser can {move}."
                          for move in ("end the rule (reduce)", "read on (shift)")])
        self.assertRegex("".join(groups[f"conflict-{merged}"].itertext()),
                         r"reduce/reduce on any of {INTO FROM}. LALR\(1\) has it(.|\n)*file\sand\stable")

    def test_marks_in_a_list_and_for_a_hidden_action(self):
        groups = self.draw("%token A B\n%%\ns: m ',' | B {} A | B A A ; m: l ; l: A | l {} ',' A ;")
        self.assertNotIn("$@", self.svg)
        self.assertEqual({re.sub(r"\d", "", " ".join(word)) for name in "sl"
                          for word in Diagram(groups[name]).words(4, True)},
                         {"m ,", "B #action A", "B #shift A A", "A", "A #action , A"})

    def test_chosen_nonterminals_come_in_their_order(self):
        groups = self.draw(DEMO, "table", "program", "table")
        self.assertEqual(list(groups), ["table", "program", "conflict-2"])
        self.assertEqual(list(groups["program"].iter(SVG + "a")), [])
        links = self.draw(DEMO)["program"].iter(SVG + "a")
        self.assertEqual([link.get("href") for link in links], ["#statement"])

    def test_tokens_are_shown_as_the_user_wrote_them(self):
        groups = self.draw("%token LE \"<=\" ID\n%%\ns: LE ID '+' '\\n' ' ' '\\'' \"do\" ;")
        self.assertEqual(Diagram(groups["s"]).words(9), {("<=", "ID", "+", "'\\n'", "' '", "'", "do")})
        self.assertIn("<title>Token LE</title>", self.svg)

    def test_odd_names_stay_text(self):
        grammar = self.write("<&\x01>.y", b'%token A "</text><b>&amp;]]>\\"" B "\\1\\377\\n" C "\\357\\277\\276"\n'
                             b'%token D "\xe9\x02"\n%%\ns: e.1-x ; e.1-x: e.1-x B e.1-x | A C D \'<\' \'&\' ;')
        groups = self.draw(grammar)
        self.assertIn(('</text><b>&amp;]]>"', "\ufffd", "é\\x02", "<", "&"), Diagram(groups["e.2e1.2dx"]).words(5))
        self.assertIn("\\x01\\xFF\\n", "".join(groups["e.2e1.2dx"].itertext()))

    def test_every_syntax_is_drawn(self):
        grammars = sorted((ROOT / "tests" / "grammars" / "formats").iterdir())
        self.assertGreaterEqual(len(grammars), 8)
        for grammar in grammars:
            with self.subTest(grammar=grammar.name):
                diagrams = [Diagram(group) for name, group in self.draw(grammar).items() if "-" not in name]
                self.assertTrue(diagrams)
                for diagram in diagrams:
                    self.assertTrue(diagram.words(8))
                    self.assertEqual(diagram.collisions(), [])

    def test_alternatives_that_nest_deeply_are_drawn(self):
        rules = [["A"] * count + [f"'{chr(97 + count % 26)}'"] for count in range(60)]
        groups = self.draw(f"%token A\n%%\ns: {' | '.join(map(' '.join, rules))} ;")
        self.assertEqual(Diagram(groups["s"]).words(60), {tuple(word.strip("'") for word in rule) for rule in rules})

    def test_wrong_calls_write_nothing(self):
        grammar = self.write("g.svg", "%token A\n%%\nlist: A {} A ;")
        for words, message in [(["lisst"], "no nonterminal lisst; did you mean list?"), (["A"], "A is a token"),
                               (["$@1"], "$@1 is a mid-rule action"), (["$accept"], "has no diagram"),
                               (["-o", "a.png"], "end the name in .svg"), (["-o", "g.svg"], "would overwrite"),
                               (["-o", "none/a.svg"], "cannot write none/a.svg")]:
            result = self.lanetrace("railroad", grammar, *words, status=2)
            self.assertIn(message, result.stderr)
            self.assertEqual(result.stdout, "")
        for command, message in [("railroad g.svg", "is the grammar"), ("railroad list", "end the name in .svg"),
                                 ("railroad", "usage: railroad FILE")]:
            self.assertIn(message, self.lanetrace("-c", command, grammar, status=2).stderr)
        self.assertEqual([path.name for path in self.folder.iterdir()], ["g.svg"])

    def test_the_manual_shows_what_is_drawn(self):
        self.lanetrace("railroad", "-o", "a.svg", DEMO, "program", "statement")
        self.assertEqual((self.folder / "a.svg").read_text(), (ROOT / "doc" / "railroad.svg").read_text())


class RailroadKey(ScreenCase):
    def test_r_writes_the_nonterminal_at_the_cursor(self):
        terminal = self.open(DEMO)
        terminal.command("symbol ELSE")
        terminal.wait_for("Token ELSE")
        terminal.press("r")
        terminal.wait_for("ELSE is a token")
        terminal.command("symbol statement")
        terminal.wait_for("Nonterminal statement")
        terminal.press("r")
        terminal.wait_for(":railroad statement.svg")
        terminal.press("Enter")
        terminal.wait_for("Wrote statement.svg")
        self.assertEqual((self.folder / "statement.svg").read_text(),
                         self.lanetrace("railroad", DEMO, "statement").stdout)
        self.quit(terminal)
