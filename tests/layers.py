"""Checks that includes point one way, and that the core neither prints nor exits.

usage: layers.py SRC [LIBCORE]
"""
import re
import subprocess
import sys
from pathlib import Path

# A file may include from its own folder and from those before it. A .c file may also include from its
# folder's subfolders, to hand work to them.
LAYERS = """lanetrace-layout.c
    core/base core/base/saving core/grammar core/grammar/actions
    core/read core/read/yacc core/read/common core/read/goyacc core/read/happy core/read/jison core/read/lemon
    core/read/lrama core/read/menhir core/read/racc core/scan/flex core/scan/code core/scan
    core/lr core/lr/tools core/lr/lanes core/lr/merging core/lr/lookahead core/lr/units
    core/derive core/derive/engine core/derive/parsing core/derive/sampling core/derive/reach
    core/derive/repair
    core/run core/run/text core/run/trace core/run/errors core/recovery
    core/explain core/explain/ambiguity core/explain/proofs core/explain/verdicts core/explain/losses
    core/splits core/shrink core/emit core/emit/schemes core/emit/direct core/compare core/diff core/suite
    core/fix core/fix/precedence core/fix/transforms core/fix/spelling core/fix/rewrite
    core/operators core/railroad core/yacc ltyacc.c
    render render/derivations render/run render/recovery render/losses render/explain render/suite
    render/edits render/table render/compare render/splits render/operators
    render/steps render/steps/lanes render/graph render/graph/series render/graph/lanes render/canvas render/railroad
    tui/startup tui tui/views tui/views/parse tui/views/lanes tui/views/graph tui/views/action_table
    tui/commands tui/screen tui/cli lanetrace.c""".split()
LIBRARIES = {r"n?curses\w*\.h|term\.h|readline/.*": "tui/screen/",
             r"jansson\.h": "render/",
             r"(graphviz/)?(gvc|cgraph)\.h": "lanetrace-layout.c"}
NOT_IN_CORE = r"stdout|stderr|v?printf|__v?printf_chk|puts|putchar|perror|exit|_[eE]xit"


def layer_of(path):
    layer = path.rpartition("/")[0] or path
    return LAYERS.index(layer) if layer in LAYERS else None


def objection(name, included, is_ours):
    if not is_ours:
        homes = [home for pattern, home in LIBRARIES.items() if re.fullmatch(pattern, included)]
        return f"only {homes[0]} may use {included}" if homes and not name.startswith(homes[0]) else None
    if ".." in included or layer_of(included) is None:
        return f"{included} must be named from src, and lie in a layer"
    hands_on = name.endswith(".c") and included.startswith(f"{LAYERS[layer_of(name)]}/")
    if layer_of(included) > layer_of(name) and not hands_on:
        return f"{LAYERS[layer_of(name)]} may not include from {LAYERS[layer_of(included)]}, which is above it"
    return None


def include_errors(src):
    for path in sorted(src.rglob("*.[ch]")):
        name = path.relative_to(src).as_posix()
        if layer_of(name) is None:
            yield f"{path}: error: this is in no layer; give it a place in tests/layers.py"
            continue
        for number, line in enumerate(path.read_text().splitlines(), 1):
            match = re.match(r'\s*#\s*include\s*([<"])([^>"]+)', line)
            if match and (why := objection(name, match[2], match[1] == '"' or (src / match[2]).exists())):
                yield f"{path}:{number}: error: {why}"


def symbol_errors(library):
    listing = subprocess.check_output(["nm", "-A", "-u", library], text=True)
    for place, symbol in re.findall(rf"^(\S+):\s+U ({NOT_IN_CORE})$", listing, re.M):
        yield f"{place}: error: the core may not use {symbol}"


def main():
    if len(sys.argv) not in (2, 3):
        sys.exit(__doc__)
    errors = list(include_errors(Path(sys.argv[1])))
    for library in sys.argv[2:]:
        errors += symbol_errors(library)
    sys.exit("\n".join(errors) or 0)


if __name__ == "__main__":
    main()
