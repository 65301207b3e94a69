"""The small changes that can be made to a C file. It relies on the layout that clang-format gives."""
import hashlib
import re
from typing import NamedTuple

NOT_CODE = re.compile(r"""/\*.*?\*/|//[^\n]*|"(?:\\.|[^"\\])*"|'(?:\\.|[^'\\])*'"""
                      r"|^[ \t]*\#(?:\\\n|[^\n])*", re.S | re.M)
FUNCTION = re.compile(r"^\w[^;{}=]*?(\w+)\([^;{}]*\) \{$.*?^\}$", re.S | re.M)
OPERATORS = {"<": "<=", "<=": "<", ">": ">=", ">=": ">", "==": "!=", "!=": "==", "&&": "||",
             "||": "&&", "+": "-", "-": "+", "+=": "-=", "-=": "+=", "|=": "=", "&=": "=",
             "&": "|", "|": "&"}
WORDS = {"true": "false", "false": "true", "break": "continue", "continue": "break",
         "int_min": "int_max", "int_max": "int_min"}
# A call, an assignment or an increment; a declaration has a space after its first word.
STATEMENT = re.compile(r"^ +((?!return\b|break\b|continue\b)[*\w][\w.>\[\]-]*"
                       r"(?:\(| [-+|&]?= |\+\+|--)[^;{}]*;)$", re.M)
# Only a sanitizer would miss these.
RELEASE = re.compile(r"(\w+_)?(free|FREE)\(")


class Mutant(NamedTuple):
    path: str
    function: str
    line: int
    before: str  # the lines concerned, on one line
    after: str
    start: int
    end: int
    replacement: str

    @property
    def key(self):
        """Names the mutant in a way that edits elsewhere in the file leave alone."""
        return self.path, self.function, self.before, self.after

    def rank(self, seed):
        return hashlib.sha256(repr((seed, self.key)).encode()).digest()

    def apply(self, text):
        return text[:self.start] + self.replacement + text[self.end:]

    def __str__(self):
        return f"{self.path}:{self.line}: {self.function}\n- {self.before}\n+ {self.after}"


def closing(code, opening):
    """Where the bracket at `opening` closes."""
    depth = 0
    for at in range(opening, len(code)):
        depth += (code[at] == "(") - (code[at] == ")")
        if depth == 0:
            return at
    return len(code)


def blank(text):
    return re.sub(r"[^\n]", "@", text)


def code_only(text):
    """The text with comments, literals, directives and assertions blanked out."""
    code = NOT_CODE.sub(lambda match: blank(match[0]), text)
    for match in re.finditer(r"\b(?:static_)?assert\(", code):
        end = closing(code, match.end() - 1) + 1
        code = code[:match.start()] + blank(code[match.start():end]) + code[end:]
    return code


def changes(text, code, start, end):
    """Yields (start, end, replacement) within a function."""
    def matches(pattern):
        return re.compile(pattern).finditer(code, start, end)

    for match in matches(r"(?<=\s)[-+<>=!&|]{1,2}(?=\s)"):
        if match[0] in OPERATORS:
            yield *match.span(), OPERATORS[match[0]]
    for match in matches(rf"\b({'|'.join(WORDS)})\b"):
        yield *match.span(), WORDS[match[0]]
    for match in matches(r"!(?!=)|~| [-+] 1\b"):
        yield *match.span(), ""
    for match in matches(r"\bif \("):
        close = closing(code, match.end() - 1)
        yield match.end(), close, f"0 && ({text[match.end():close]})"
    for match in matches(STATEMENT):
        balanced = match[1].count("(") == match[1].count(")")
        if balanced and not RELEASE.match(match[1]):
            yield *match.span(1), ";"


def mutants_of(path, text):
    code, found = code_only(text), {}
    for function in FUNCTION.finditer(code):
        for start, end, replacement in changes(text, code, *function.span()):
            head = text[text.rfind("\n", 0, start) + 1:start]
            tail = text[end:text.index("\n", end)]
            before, after = (" ".join((head + middle + tail).split())
                             for middle in (text[start:end], replacement))
            # The same line may stand twice in a function.
            name, repeat = function[1], 1
            while (path, name, before, after) in found:
                name = f"{function[1]}#{(repeat := repeat + 1)}"
            mutant = Mutant(path, name, text.count("\n", 0, start) + 1, before, after, start, end,
                            replacement)
            found[mutant.key] = mutant
    return list(found.values())


def read_equivalents(folder):
    """Maps keys to reasons. A record is a survivor as it was listed, with the reason below it."""
    record = re.compile(r"(\S+?)(?::\d+)?: (\S+)\n- (.*)\n\+ (.*)\n(\S[\s\S]*)")
    reasons = {}
    for path in sorted(folder.glob("*.txt")):
        for block in filter(None, re.split(r"\n\n+", path.read_text().strip())):
            if not (match := record.fullmatch(block)):
                raise ValueError(f"{path}: expected 'FILE: FUNCTION', '- old', '+ new' and a "
                                 f"reason, each on a line of its own, in:\n{block}")
            reasons[match.groups()[:4]] = match[5]
    return reasons
