"""The shape of a real grammar: all that decides its parser's speed, and none of its code.

The shape has the grammar's rules and precedence, locations if it tracks them, and a one-line action on
just those rules that have an action. Bison's XML report gives the first, and its parser the others.
"""
import itertools
import re
import shutil
import subprocess
import tempfile
from pathlib import Path
from xml.etree import ElementTree


def run_bison(grammar):
    with tempfile.TemporaryDirectory() as folder:
        shutil.copy(grammar, Path(folder, "in.y"))
        subprocess.run(["bison", "-Wnone", "-d", "--xml=out.xml", "-o", "out.c", "in.y"], cwd=folder, check=True)
        return ElementTree.parse(Path(folder, "out.xml")), Path(folder, "out.c").read_text("latin-1")


def declarations(tokens, spelt):
    for token in tokens:
        if token.get("name") != "error":
            yield f"%token {spelt[token.get('name')]}" + " 0" * (token.get("token-number") == "0")
    ranked = sorted((int(token.get("prec")), token.get("assoc", "precedence"), spelt[token.get("name")])
                    for token in tokens if token.get("prec"))
    for (_, directive), level in itertools.groupby(ranked, lambda entry: entry[:2]):
        yield f"%{directive} " + " ".join(name for _, _, name in level)


def shape_of(grammar):
    report, parser = run_bison(grammar)
    tokens = report.findall(".//terminal")
    spelt = {symbol.get("name"): "s" + symbol.get("symbol-number")
             for symbol in tokens + report.findall(".//nonterminal")} | {"error": "error"}
    rules = [rule for rule in report.findall(".//rule") if rule.get("usefulness") != "useless-in-grammar"]
    # The parser's switch counts rules from 1.
    cases = set(re.findall(r"^  case (\d+): /[*/]", parser, re.MULTILINE))
    lines = ["%code { int total; }", f"%start {spelt[rules[0].findtext('rhs/symbol')]}", *declarations(tokens, spelt)]
    lines += ["%locations"] * bool(re.search(r"yylsa|yyla\.location", parser))
    lines.append("%%")
    for rule in rules[1:]:
        number, symbols = int(rule.get("number")), [spelt[symbol.text] for symbol in rule.iter("symbol")]
        words = [spelt[rule.findtext("lhs")] + ":", *symbols]
        if rule.get("percent_prec"):
            words += ["%prec", spelt[rule.get("percent_prec")]]
        if str(number + 1) in cases:
            words.append(f"{{ total += $$ = ({number} + {'$1' if symbols else 0}) & 1023; }}")
        lines.append(" ".join([*words, ";"]))
    return "\n".join(lines) + "\n"
