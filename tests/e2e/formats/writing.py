"""Seeded random grammars, written for each generator with the features that it has."""
import random
from typing import NamedTuple

TOKENS = ["A", "B", "C", "D", "E"]
ENDINGS = {"lemon": ".y", "menhir": ".mly", "ocamlyacc": ".mly", "happy": ".y", "racc": ".y",
           "jison": ".jison", "goyacc": ".y", "lrama": ".y"}
# Each call has a mark for every argument. `twice` and `signed` are defined in the file.
CALLS = {
    "lemon": ["B|C", "D|E", "cd"],
    "menhir": ["@?", "@*", "@+", "ioption(@)", "separated_list(A, @)", "pair(@, @)", "twice(@)",
               "signed(@)", "midrule(@ {()} | B @ {()})", "apply(twice, @)", "op"],
    "happy": ["twice(@)", "signed(@)", "twice(signed(@))"],
    "jison": ["@?", "@*", "@+", "(@ | B @)", "(@ C)*", "(A | @)+"],
    "racc": ["{ }"],
    "goyacc": ["{ }"],
    "lrama": ["@?", "@*", "@+", "separated_list(A, @)", "twice(@)", "op", "{ }", "preceded(A, @)"],
}


class Alternative(NamedTuple):
    symbols: list
    prec: str | None


def invent(syntax, seed):
    """Levels, rules and start symbols. Every nonterminal is reachable and productive."""
    rng = random.Random(seed)
    names = [f"n{i}" for i in range(rng.randint(2, 4))]
    ranked = rng.sample(TOKENS + ["P", "Q"], rng.randint(0, 7))
    levels = []
    for token in ranked:
        if not levels or rng.random() < 0.6:
            levels.append((rng.choice(["left", "left", "right", "right", "nonassoc"]), []))
        levels[-1][1].append(token)

    def symbol(nonterminals):
        if syntax in CALLS and rng.random() < 0.12:
            parts = rng.choice(CALLS[syntax]).split("@")
            return parts[0] + "".join(rng.choice(TOKENS + nonterminals) + part for part in parts[1:])
        return rng.choice(nonterminals if nonterminals and rng.random() < 0.45 else TOKENS)

    def alternative(nonterminals, *required):
        symbols = [symbol(nonterminals) for _ in range(rng.choice([0, 1, 1, 2, 2, 3]))] + list(required)
        marks = ranked + ["%shift"] * (syntax == "happy")
        return Alternative(symbols, rng.choice(marks) if marks and rng.random() < 0.3 else None)

    starts = ["top", "other"][:1 + (syntax in ("menhir", "ocamlyacc", "happy") and rng.random() < 0.3)]
    rules = {start: [Alternative([name, "EOF"], None)] for start, name in zip(starts, names)}
    for i, name in enumerate(names):
        rules[name] = [alternative([]), alternative(names, *names[i + 1:i + 2])]
        rules[name] += [alternative(names) for _ in range(rng.randint(0, 2))]
    return levels, rules, starts


def table(levels, lead="%", end=""):
    return "".join(f"{lead}{kind} {' '.join(tokens)}{end}\n" for kind, tokens in levels)


def bars(rules, action, prec="%prec ", end=""):
    def spell(alternative):
        mark = {None: "", "%shift": "%shift"}.get(alternative.prec, f"{prec}{alternative.prec}")
        return " ".join(filter(None, [*alternative.symbols, mark, action]))
    return "".join(f"{name}\n  : " + "\n  | ".join(map(spell, alternatives)) + f"\n{end}"
                   for name, alternatives in rules.items())


def write(syntax, seed):
    levels, rules, starts = invent(syntax, seed)
    tokens = " ".join(TOKENS + ["EOF"])
    if syntax == "lemon":
        return "%token_class cd C|D.\n" + table(levels, end=".") + "".join(
            f"{name} ::= {' '.join(symbols)}.{f' [{prec}]' if prec else ''}\n"
            for name, alternatives in rules.items() for symbols, prec in alternatives)
    if syntax in ("menhir", "ocamlyacc"):
        own = ("twice(X): X X {()}\nsigned(X): X {()} | A x = X {()}\napply(F, X): F(X) C {()}\n"
               "%inline op: A {()} | B {()}\n")
        return (f"%token {tokens}\n{table(levels)}%start {' '.join(starts)}\n%type <unit> {' '.join(starts)}\n"
                f"%%\n{bars(rules, '{ () }')}{own if syntax == 'menhir' else ''}")
    if syntax == "happy":
        return ("".join(f"%name parse_{start} {start}\n" for start in starts) + "%tokentype { T }\n%token\n"
                + "".join(f"  {token} {{ {token} }}\n" for token in tokens.split())
                + f"{table(levels)}%%\n{bars(rules, '{ () }')}"
                "twice(x) : x x { () }\nsigned(x) : x { () } | A x { () }\n")
    if syntax == "racc":
        ranks = (f"prechigh\n{table(levels[::-1], '  ')}preclow\n" if seed % 2 else
                 f"preclow\n{table(levels, '  ')}prechigh\n")
        return f"class Parser\n{ranks if levels else ''}rule\n{bars(rules, '{ 1 }', '=')}end\n"
    head = {"jison": "%ebnf\n", "goyacc": f"%{{\npackage p\n%}}\n%union {{ n int }}\n%token {tokens}\n",
            "lrama": f"%token {tokens}\n%rule twice(X): X X ;\n%rule %inline op: A | B ;\n"}[syntax]
    return f"{head}{table(levels)}%%\n{bars(rules, '{ f(); }', end=';' + chr(10))}"
