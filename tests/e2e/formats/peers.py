"""Runs Lemon, Menhir and Happy, and reads the machines in their reports."""
import re
from typing import NamedTuple

ERROR = ("error",)


class Report(NamedTuple):
    """An action is ("go", state), ("reduce", lhs, length), ("accept",) or ERROR. A row has them by
    symbol, with "$end" for the end of the input and None for a default."""
    rows: dict
    initial: list
    conflicts: tuple  # shift/reduce and reduce/reduce, or for Lemon their sum


def number_before(words, text):
    found = re.search(rf"(\d+|[Oo]ne) {words}", text)
    return 0 if not found else int(found[1]) if found[1].isdigit() else 1


def states_of(text):
    parts = re.split(r"^State (\d+):?$", text, flags=re.M)
    return zip(map(int, parts[1::2]), parts[2::2])


def lemon(case, path):
    result = case.call("lemon", "-c", path, status=None)
    rows = {}
    for number, text in states_of(path.with_suffix(".out").read_text().split("\n-----")[0]):
        row = rows[number] = {}
        for symbol, kind, rest in re.findall(r"^ +(\S+) (shift|reduce|accept|error) *(.*)$", text, re.M):
            if "Parsing conflict" in rest:
                continue
            words = rest.split()
            action = (("go", int(words[0])) if kind == "shift" else
                      ("reduce", words[1], len(words) - 3) if kind == "reduce" else (kind,))
            row.setdefault("$end" if symbol == "$" else symbol, action)
    return Report(rows, [0], (number_before("parsing conflicts", result.stdout + result.stderr),))


def menhir(case, path):
    """None if Menhir refuses a grammar that could loop, or to choose between rules of one text or two files."""
    result = case.call("menhir", "--lalr", "--table", "--dump-resolved", path, status=None)
    if re.search("Error: (do not know how to resolve|the grammar is cyclic|.*hidden left recursion)", result.stderr):
        return None
    case.assertEqual(result.returncode, 0, result.stderr)
    rows, initial = {}, {}
    for number, text in states_of(path.with_suffix(".automaton.resolved").read_text()):
        row = rows[number] = {symbol: ("go", int(target))
                              for symbol, target in re.findall(r"^-- On (\S+) shift to state (\d+)", text, re.M)}
        for tokens, lhs, rhs in re.findall(
                r"^-- (?:On (.*)\n--  |.*next token,) reduce production (\S+) ->(.*)", text, re.M):
            for token in tokens.replace("#", "$end").split() or [None]:
                row[token] = ("reduce", lhs, len(rhs.split()))
        if start := re.search(r"^(\w+)' -> \. ", text, re.M):
            initial[start[1]] = number
        if " accept " in text:
            row["$end"] = ("accept",)
    return Report(rows, [initial[name] for name in ("top", "other") if name in initial],
                  tuple(number_before(f"{kind}/reduce conflicts? (?:was|were) arbitrarily", result.stderr)
                        for kind in ("shift", "reduce")))


def happy(case, path):
    info = path.with_suffix(".info")
    case.call("happy", f"-i{info}", path, "-o", path.with_suffix(".hs"))
    report = info.read_text()
    rules = {number: (lhs, len(rhs.split()))
             for lhs, rhs, number in re.findall(r"^\t(\S+) ->(.*)\((\d+)\)$", report, re.M)}
    rows = {}
    for number, text in states_of(report):
        row = rows[number] = {}
        for symbol, kind, target in re.findall(r"^\t(\S+?) *(shift|goto|reduce|accept|fail)[a-z, ]*(\d*)$", text, re.M):
            row["$end" if symbol == "%eof" else symbol] = (
                ("reduce", *rules[target]) if kind == "reduce" else ("go", int(target)) if target else
                ERROR if kind == "fail" else (kind,))
    # Its stray first state, and those that only lost shifts lead to, may have conflicts too.
    initial = list(range(len(re.findall(r"^\t%start_\w+ ->.*\(\d+\)$", report, re.M))))
    reached = set(initial)
    for state in (queue := list(initial)):
        for action in rows[state].values():
            if action[0] == "go" and action[1] not in reached:
                reached.add(action[1])
                queue.append(action[1])
    notes = [text for state, text in re.findall(r"^state (\d+) contains (.*)", report, re.M) if int(state) in reached]
    return Report(rows, initial, tuple(sum(number_before(f"{kind}/reduce", text) for text in notes)
                                       for kind in ("shift", "reduce")))


def own_row(machine, state):
    own = machine["states"][state]
    row = {token: ("accept",) if token == "$end" else ("go", target) for token, target in own["shift"].items()}
    for token, number in own["reduce"].items():
        rule = machine["rules"][number]
        row[token] = ("accept",) if rule["lhs"] == "$start" else ("reduce", rule["lhs"], len(rule["rhs"]))
    return row


def walk_in_step(case, machine, report):
    """Both machines must act alike in every pair of states that the same symbols lead to, and the
    states must pair off one to one. Reductions show which nonterminals correspond."""
    first = machine["states"][0]["shift"]
    entries = [first[f"YY_PARSE_{name}"] for name in ("top", "other")] if len(report.initial) > 1 else [0]
    pairs, names = set(zip(entries, report.initial)), set()
    while True:
        known = len(pairs), len(names)
        for ours, theirs in sorted(pairs):
            own, row = own_row(machine, ours), report.rows[theirs]
            for token in {*own, *(symbol for symbol in row if symbol and symbol.isupper())}:
                action, other = own.get(token, ERROR), row.get(token, row.get(None, ERROR))
                case.assertEqual((action[0], action[2:]), (other[0], other[2:]), f"state {ours} on {token}")
                if action[0] in ("go", "reduce"):
                    (pairs if action[0] == "go" else names).add((action[1], other[1]))
            pairs |= {(machine["states"][ours]["goto"][own_name], row[name][1]) for own_name, name in names
                      if own_name in machine["states"][ours]["goto"] and row.get(name, ERROR)[0] == "go"}
        if known == (len(pairs), len(names)):
            break
    for relation in (pairs, names):
        case.assertEqual([len({pair[side] for pair in relation}) for side in (0, 1)], [len(relation)] * 2, relation)
    return len(pairs)
