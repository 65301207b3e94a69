"""Reads exported pictures back, and makes grammars that are hard to draw."""
import html
import re
from collections import namedtuple
from xml.etree import ElementTree

SVG = "{http://www.w3.org/2000/svg}"

# nodes: name -> lines of text; edges: (from, to) -> label; caption: lines of text; tooltips: name -> text
Drawn = namedtuple("Drawn", "nodes edges caption tooltips")


def texts_of(element, path=""):
    pieces = (text.text.replace("\xa0", " ").strip() for text in element.findall(f"{path}{SVG}text"))
    return [piece for piece in pieces if piece]


def unwrapped(lines):
    """The words of a node or caption, with the names that were broken made whole."""
    return " ".join(lines).replace("↵ ", "")


def size_of(svg):
    root = ElementTree.fromstring(svg)
    return tuple(int(root.get(side)[:-2]) for side in ("width", "height"))


def fits_a_page(svg):
    width, height = size_of(svg)
    return any(width <= across and height <= down for across, down in [(960, 540), (595, 792), (792, 595)])


def frames_of(svg):
    """Node name -> (the centre of its frame, the colours that fill its parts)."""
    found = {}
    for part in ElementTree.fromstring(svg).iter(f"{SVG}g"):
        shapes = [shape for shape in part.iter() if shape.tag in (f"{SVG}polygon", f"{SVG}path")]
        if part.get("class") == "node":
            points = re.findall(r"(-?[\d.]+),(-?[\d.]+)", shapes[0].get("points") or shapes[0].get("d"))
            centre = tuple((min(map(float, axis)) + max(map(float, axis))) / 2 for axis in zip(*points))
            found[part.find(f"{SVG}title").text] = centre, {shape.get("fill") for shape in shapes}
    return found


def read_svg(svg):
    graph = ElementTree.fromstring(svg).find(f"{SVG}g")
    drawn = Drawn({}, {}, texts_of(graph), {})
    for part in graph.findall(f"{SVG}g"):
        name, lines = part.find(f"{SVG}title").text, texts_of(part, ".//")
        if part.get("class") == "node":
            drawn.nodes[name] = lines
            for anchor in part.iter(f"{SVG}a"):
                drawn.tooltips[name] = anchor.get("{http://www.w3.org/1999/xlink}title")
        elif part.get("class") == "edge":
            drawn.edges[tuple(end.split(":")[0] for end in name.split("->"))] = unwrapped(lines)
        else:
            drawn.caption.extend(lines)
    return drawn


def dot_edges(dot):
    found = re.findall(r"\bs(\d+) -> s(\d+)\s*\[label=<<font[^>]*> (.*) </font>>", dot)
    return {(int(a), int(b)): html.unescape(label).replace("\\\\", "\\") for a, b, label in found}


def transitions(machine):
    return {(number, target): symbol for number, state in enumerate(machine["states"])
            for kind in ("shift", "goto") for symbol, target in state[kind].items()}


def keyword_grammar(count):
    """State 0 has `count` + 2 successors, and the state after `x` has `count` predecessors."""
    names = [f"K{i}" for i in range(count)]
    return f"%token x {' '.join(names)}\n%%\ns: t;\nt: {' | '.join(f'{k} u' for k in names)};\nu: x;\n"


def laneheads_grammar(count):
    """Each keyword's state is a lanehead of one reduce/reduce conflict that splitting removes."""
    names = [f"K{i}" for i in range(count)]
    rules = [f"{k} e {'ab'[i % 2]} | {k} f {'ba'[i % 2]}" for i, k in enumerate(names)]
    return f"%token a b x {' '.join(names)}\n%%\ns: {' | '.join(rules)};\ne: x;\nf: x;\n"


def operator_grammar(count):
    """About 2 * count states with count * count transitions, which libgvc needs very long for."""
    names = [f"OP{i}" for i in range(count)]
    return f"%token x {' '.join(names)}\n%%\ne: x | {' | '.join(f'e {op} e' for op in names)};\n"
