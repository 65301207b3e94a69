"""Steps as pictures: of lanes, of the growth of LR(0) and of a parse; as files, and as one page."""
import math
import re
import unittest
from html.parser import HTMLParser

from browser import CHROMIUM, Browser
from files import test_export
from files.test_export import G2, ExportCase
from pictures_support import (fits_a_page, frames_of, keyword_grammar, laneheads_grammar, read_svg, size_of,
                              transitions, unwrapped)
from support import GRAMMARS, SAMPLES

DRAGON = "%token id\n%%\nS: L '=' R | R;\nL: '*' R | id;\nR: L;\n"
DEMO = SAMPLES / "demo.y"
YELLOW = "#fff1b8"
ALIASES = [*test_export.HostileText.ALIASES, '"</text></svg><img>"', '"</title><script>x()</script>"',
           r'"<g id=\"x\">"']
HOSTILE = ("".join(f"%token T{i} {alias}\n" for i, alias in enumerate(ALIASES))
           + f"%%\ns: {' | '.join(f'T{i}' for i in range(len(ALIASES)))};\n")
HOSTILE_NAME = "<img src=x>&lt;\\N\".y"


class Page(HTMLParser):
    def __init__(self, text):
        super().__init__()
        self.tags, self.texts, self.attributes = [], [], []
        self.feed(text)

    def handle_starttag(self, tag, attributes):
        self.tags.append(tag)
        self.attributes += attributes

    def handle_data(self, data):
        self.texts.append(data.strip())


class SeriesCase(ExportCase):
    def files(self):
        return {path.name: path.read_bytes() for path in sorted(self.folder.glob("step-*")) if path.is_file()}

    def series(self, *arguments, **options):
        """Runs a command that writes step-NN.svg, and checks what holds of every series."""
        for old in self.folder.glob("step-*"):
            old.unlink()
        self.lanetrace(*arguments, **options)
        files = self.files()
        self.assertEqual(list(files), [f"step-{number:02}.svg" for number in range(1, len(files) + 1)])
        frames, places = list(files.values()), {}
        self.assertEqual(len({(size_of(svg), re.search(rb'transform=".*"', svg)[0]) for svg in frames}), 1)
        for number, svg in enumerate(frames, 1):
            self.assertRegex(read_svg(svg).caption[0], rf"^{number}/{len(frames)} ")
            for name, (centre, _) in frames_of(svg).items():
                self.assertLess(math.dist(places.setdefault(name, centre), centre), 1, (number, name))
        return frames

    def lanes(self, state, *arguments):
        return self.series("export", "--lanes", state, "--steps", "-o", "step.svg", *arguments)


class Lanes(SeriesCase):
    def test_each_stride_has_a_picture_with_its_sentence(self):
        frames = self.lanes(27, G2)
        strides = ["-c", "stride"] * (len(frames) + 1)
        told = self.lanetrace("-c", "lanes 27", *strides, G2, status=None, env={"COLUMNS": "400"}).stdout
        sentences = dict(re.findall(r"Step (\d+) of .*\n(.*)", told))
        self.assertEqual(len(sentences), len(frames))
        for svg, sentence in zip(frames, sentences.values()):
            self.assertIn(" ".join(sentence.split()), unwrapped(read_svg(svg).caption))
            self.assertIn("z s k t • r", unwrapped(read_svg(svg).caption))
            self.assertTrue(fits_a_page(svg))
        self.assertEqual(list(read_svg(frames[0]).nodes), ["s27"])
        self.assertNotIn("{", str(read_svg(frames[0]).nodes["s27"]))
        self.assertEqual(read_svg(frames[-1]).edges, self.picture("--lanes", 27, G2).edges)

    def test_a_crowd_stays_a_few_lanes(self):
        frames = self.lanes(202, self.write("g.y", laneheads_grammar(200)))
        self.assertLess(len({name for svg in frames for name in read_svg(svg).nodes}), 14)
        self.assertIn("s202_1", read_svg(frames[-1]).nodes)

    def test_a_new_copy_speaks_of_its_own_lane(self):
        grammar = self.write("g.y", "%left '+'\n%left '!'\n%%\ns: s '+' s | e | '(' e ')';\n"
                                    "e: 'x' | '!' s | '!' 'y';\n")
        copy = next(n for n, state in enumerate(self.machine(grammar)["states"]) if state["origin"] != n)
        name = f"s{self.machine(grammar)['states'][copy]['origin']}_1"
        said = [read_svg(svg).nodes[name] for svg in self.lanes(copy, grammar) if name in read_svg(svg).nodes]
        self.assertGreater(len(said), 1)
        for lines in said:
            self.assertIn("'+' cannot follow e", unwrapped(lines))
            self.assertNotIn("'+' can follow e", lines)

    def test_every_chapter_has_pictures(self):
        far = GRAMMARS / "second-token-depends-on-context.y"
        conflict = next(n for n, state in enumerate(self.machine(far)["states"]) if state["conflicts"])
        for state, chapter, *arguments in [
                (27, "Canonical", "--algorithm", "canonical", G2), (27, "Pager's", "--algorithm", "pgm", G2),
                (27, "by merging", "--algorithm", "lane-pgm", G2), (27, "Honalee", "--algorithm", "honalee", G2),
                (27, "Phase 1", "--algorithm", "lalr", G2), (conflict, "LR(k)", "--lookahead", 2, far)]:
            titles = [unwrapped(read_svg(svg).caption) for svg in self.lanes(state, *arguments)]
            self.assertIn(chapter, str(titles))

    def test_very_many_stops_keep_the_first_and_the_last(self):
        names = [f"K{i}" for i in range(70)]
        grammar = self.write("g.y", f"%token x {' '.join(names)}\n%%\n"
                                    f"s: {' | '.join(f'{k} e {k}' for k in names)};\ne: x;\n")
        frames = self.lanes(72, "--algorithm", "canonical", grammar)
        self.assertEqual(len(frames), 60)
        self.assertRegex(unwrapped(read_svg(frames[-1]).caption), r"The 1\d stops before this one have no picture")


class Growth(SeriesCase):
    def test_the_states_appear_in_order(self):
        for grammar in self.write("g.y", DRAGON), G2:
            edges = transitions(self.machine("--algorithm", "lr0", grammar))
            frames = [read_svg(svg) for svg in
                      self.series("export", "--algorithm", "lr0", "--steps", "-o", "step.svg", grammar)]
            for state, frame in enumerate(frames[1:-1], 1):
                parent = min(a for a, b in edges if b == state)
                self.assertEqual(set(frame.nodes), {f"s{earlier}" for earlier in range(state + 1)})
                self.assertEqual(set(frame.edges), {(f"s{a}", f"s{b}") for a, b in edges if a <= parent and b <= state})
                self.assertIn(f"In state {parent}, move the dot over {edges[parent, state]}.", unwrapped(frame.caption))
            self.assertEqual(frames[-1].edges, {(f"s{a}", f"s{b}"): symbol for (a, b), symbol in edges.items()})
            self.assertNotIn("{", str(list(frames[-1].nodes.values())))

    def test_a_large_machine_says_where_its_pictures_end(self):
        frames = self.series("export", "--algorithm", "lr0", "--steps", "-o", "step.svg",
                             self.write("g.y", keyword_grammar(300)))
        self.assertIn("The pictures end here, after 12 of 605 states.", read_svg(frames[-1]).caption)


class Parses(SeriesCase):
    TOKENS = ["'*'", "id", "'='", "id"]

    def stacks(self, machine):
        """The symbols and states on the stack before each step, by running the exported tables."""
        symbols, states, tokens = [], [0], [*self.TOKENS, "$end"]
        while True:
            yield list(symbols), list(states)
            if not tokens:
                return
            state = machine["states"][states[-1]]
            if tokens[0] in state["shift"]:
                states.append(state["shift"][tokens[0]])
                symbols.append(tokens.pop(0))
            else:
                rule = machine["rules"][state["reduce"][tokens[0]]]
                symbols[-len(rule["rhs"]):] = [rule["lhs"]]
                states[-len(rule["rhs"]):] = [machine["states"][states[-len(rule["rhs"]) - 1]]["goto"][rule["lhs"]]]

    def test_the_trees_and_the_path_follow_the_tables(self):
        grammar = self.write("g.y", DRAGON)
        stacks = list(self.stacks(self.machine(grammar)))
        trees = self.series("parse", "--slides", "--tree", "step.svg", grammar, *self.TOKENS)
        paths = self.series("parse", "--slides", "--path", "step.svg", grammar, *self.TOKENS)
        self.assertEqual((len(trees), len(paths)), (len(stacks), len(stacks)))
        for tree, path, (symbols, states) in zip(trees, paths, stacks):
            marked = sorted((centre, name) for name, (centre, fills) in frames_of(tree).items() if YELLOW in fills)
            self.assertEqual([read_svg(tree).nodes[name][0] for _, name in marked], symbols)
            self.assertIn("now", read_svg(path).nodes[f"s{states[-1]}"][0])
            self.assertRegex(unwrapped(read_svg(tree).caption), rf"Stack .*\b{states[-1]} Input .* Next ")

    def test_a_replay_and_the_debugger_give_the_same_pictures(self):
        grammar = self.write("g.y", DRAGON)
        parsed = self.series("parse", "--record", "t", "--slides", "--tree", "step.svg", grammar, *self.TOKENS)
        for arguments in (["replay", "--check", "--slides", "--tree", "step.svg", grammar, "t"],
                          ["-c", "parse " + " ".join(self.TOKENS), "-c", "export steps step.svg", grammar]):
            self.assertEqual([read_svg(svg).nodes for svg in self.series(*arguments)],
                             [read_svg(svg).nodes for svg in parsed])
        self.assertEqual(self.series("-c", "lanes 27", "-c", "export steps step.svg", G2), self.lanes(27, G2))

    def test_a_long_parse_is_refused(self):
        grammar = self.write("g.y", "%token X\n%%\nlist: list X | X;\n")
        result = self.lanetrace("parse", "-q", "--slides", "--tree", "step.svg", grammar, stdin="X " * 150, status=2)
        self.assertIn("302 steps, and a series has at most 200", result.stderr)
        self.assertEqual(self.files(), {})


class Files(SeriesCase):
    def refused(self, *arguments):
        before = self.files()
        result = self.lanetrace(*arguments, status=2)
        self.assertEqual(self.files(), before)
        return result.stderr

    def test_the_end_of_a_longer_series_is_not_left_to_mislead(self):
        longer, shorter = self.lanes(27, G2), ["export", "--lanes", 12, "--steps", "-o", "step.svg", DEMO]
        self.lanetrace("export", "--lanes", 27, "--steps", "-o", "step.svg", G2)
        message = self.refused(*shorter)
        count = len(self.series(*shorter))
        self.assertIn(f"step-{count + 1}.svg and {len(longer) - count - 1} more like it would pass", message)
        for harmless in "step-2024.svg", "step-40.png", "step-40-old.svg":
            self.write(harmless, "")
        self.lanetrace(*shorter)
        self.write("step-001.svg", "")
        self.assertIn("step-001.svg would pass", self.refused(*shorter))

    def test_a_failed_write_leaves_the_old_series(self):
        self.lanes(12, DEMO)
        (self.folder / "step-16.svg").mkdir()
        self.assertIn("cannot write step-16.svg",
                      self.refused("export", "--lanes", 27, "--steps", "-o", "step.svg", G2))

    def test_no_frame_overwrites_an_input(self):
        grammar = self.write("step-02.svg", DRAGON)
        self.assertIn("would overwrite the input step-02.svg",
                      self.refused("export", "--algorithm", "lr0", "--steps", "-o", "step.svg", grammar))
        self.assertIn("step-02.svg is the grammar",
                      self.refused("--algorithm", "lr0", "-c", "export steps step.svg", grammar))

    def test_each_format_gives_whole_files(self):
        for ending, start, end in [("png", b"\x89PNG", b"IEND\xaeB`\x82"), ("pdf", b"%PDF", b"%%EOF\n"),
                                   ("dot", b"digraph", b"}\n")]:
            self.lanetrace("export", "--lanes", 12, "--steps", "-o", f"step.{ending}", DEMO)
            files = [data for name, data in self.files().items() if name.endswith(ending)]
            self.assertGreater(len(files), 5)
            self.assertTrue(all(data.startswith(start) and data.endswith(end) for data in files), ending)

    def test_wrong_calls(self):
        for arguments, message in [(["export", "--steps", "-o", "step.svg"], "give --lanes N, or --algorithm lr0"),
                                   (["export", "--algorithm", "lr0", "--state", 1, "-o", "step-1.html"], "lr0 alone"),
                                   (["export", "--lanes", 27, "--steps"], "give -o FILE"),
                                   (["export", "--steps", "-o", "step-1.json"], "JSON is no picture"),
                                   (["parse", "--slides"], "--slides needs --tree FILE or --path FILE"),
                                   (["parse", "--closure"], "--closure needs --path FILE"),
                                   (["-c", "export steps step.svg"], "there are no steps to draw")]:
            self.assertIn(message, self.refused(*arguments, G2))


class Pages(SeriesCase):
    def hostile_page(self):
        self.lanetrace("export", "--algorithm", "lr0", "-o", "page.html", self.write(HOSTILE_NAME, HOSTILE))
        return self.folder / "page.html"

    def test_hostile_names_stay_text_in_the_frames(self):
        grammar = self.write(HOSTILE_NAME, HOSTILE)
        frames = self.series("export", "--algorithm", "lr0", "--steps", "-o", "step.svg", grammar)
        for alias, svg in zip(ALIASES, frames[1:]):
            self.assertIn(f"move the dot over {alias}.", unwrapped(read_svg(svg).caption))
            self.assertIn(f"s: {alias} •", [unwrapped(lines[1:2]) for lines in read_svg(svg).nodes.values()])

    def test_hostile_names_stay_text_in_the_page(self):
        page = Page(self.hostile_page().read_text())
        self.assertEqual(set(page.tags), set("html meta style title figure svg g polygon path text nav button span "
                                             "script".split()))
        self.assertEqual(page.tags.count("script"), 1)
        self.assertLessEqual({f"s: {alias} •" for alias in ALIASES}, set(page.texts))
        self.assertIn(f"The machine grows ({HOSTILE_NAME}, lr0)", page.texts)
        ids = [value for name, value in page.attributes if name == "id"]
        self.assertEqual(len(ids), len(set(ids)))
        self.assertFalse([name for name, _ in page.attributes if re.search("src|href|^on", name)])

    @unittest.skipUnless(CHROMIUM, "needs Chromium")
    def test_the_arrow_keys_step_through_the_page(self):
        count = len(self.lanes(27, G2))
        self.write("lanes.html", self.lanetrace("export", "--lanes", 27, "--format", "html", G2).stdout)
        browser = Browser(self.folder / "profile")
        self.addCleanup(browser.close)
        in_sight = """[...document.querySelectorAll('svg')].filter(svg => {
            const box = svg.getBoundingClientRect();
            return box.height > 0 && box.top >= 0 && box.bottom <= innerHeight;
        }).map(svg => parseInt(svg.querySelector('text').textContent))"""
        browser.open((self.folder / "lanes.html").as_uri() + "#3")
        self.assertEqual(browser.value(in_sight), [3])
        for key, number in [("ArrowRight", 4), ("ArrowDown", 5), ("ArrowLeft", 4), ("x", 4), ("Home", 1),
                            ("ArrowLeft", 1), ("End", count), ("ArrowRight", count), ("PageUp", count - 1)]:
            browser.press(key)
            self.assertEqual(browser.value(in_sight), [number], key)
        browser.value("document.getElementById('back').click()")
        self.assertEqual(browser.value(in_sight), [count - 2])
        browser.open(self.hostile_page().as_uri())
        self.assertEqual(browser.value("[document.images.length, document.scripts.length, document.title]"),
                         [0, 1, f"The machine grows ({HOSTILE_NAME}, lr0)"])
        self.assertNotIn("Runtime.exceptionThrown", browser.events)
