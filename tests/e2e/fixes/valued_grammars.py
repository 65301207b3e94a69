"""Seeded grammars whose actions spell out the parse, and a model of the value that each input has."""
import functools
import itertools
import random

TOKENS = "abc"

C_HEAD = """%{
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
static int live, yylex(void);
static void yyerror(const char *message) { (void)message; }
static void drop(char *value) { live--; free(value); }
static char *text(const char *words) { live++; return strcpy(malloc(strlen(words) + 1), words); }
static char *number(int n) { char digits[12]; sprintf(digits, "%d", n); return text(digits); }
static char *join(char *a, char *b) {
    char *both = malloc(strlen(a) + strlen(b) + 1);
    sprintf(both, "%s%s", a, b); live++; drop(a); drop(b);
    return both;
}
static void show(char *value) { printf("%s", value); drop(value); }
#define copy text
%}
%locations
"""
C_TAIL = """%%
static char line[80], *next;
static int yylex(void) {
    yylloc.first_column = yylloc.last_column = (int)(next - line) + 1;
    if (*next == '\\n') return 0;
    VALUE = number(yylloc.last_column);
    return *next++;
}
int main(void) {
    while ((next = fgets(line, sizeof line, stdin))) {
        live = 0; yylloc.first_column = yylloc.last_column = 1;
        printf("%s", yyparse() ? "?" : "");
        printf(" %d\\n", live);
    }
}
"""
CXX_HEAD = """%language "c++"
%define api.value.type variant
%define api.value.automove
%code requires {
#include <cstdio>
#include <memory>
#include <string>
using Value = std::unique_ptr<std::string>;
}
%code {
static int yylex(yy::parser::value_type *value);
static void drop(Value) {}
static Value text(const char *words) { return Value(new std::string(words)); }
static Value join(Value a, Value b) { *a += *b; return a; }
static Value copy(const Value &value) { return text(value->c_str()); }
static void show(Value value) { printf("%s", value->c_str()); }
}
"""
CXX_TAIL = """%%
static char line[80], *next;
void yy::parser::error(const std::string &) {}
static int yylex(yy::parser::value_type *value) {
    if (*next == '\\n') return 0;
    value->emplace<Value>(text(std::to_string(next - line + 1).c_str()));
    return *next++;
}
int main() { while ((next = fgets(line, sizeof line, stdin))) printf("%s 0\\n", yy::parser()() ? "?" : ""); }
"""

# In a shape, S is the rule's own nonterminal, N a later one, t a token, and m a mid-rule action.
SHAPES = ["", "", "t", "t", "N", "N", "Nt", "Ntt", "tt", "ttt", "NN", "NNt", "tN", "tNt", "St", "SN", "tS",
          "ttS", "mtt", "mN", "tmt", "tmN", "NtN"]


class Rule:
    """`form` is the way in which the action is written. All but two build the same value."""

    def __init__(self, number, lhs, symbols, rng, style):
        self.number, self.lhs, self.symbols = number, lhs, symbols
        forms = ["plain", "plain", "long", "named"] + (["picks"] if symbols else [])
        forms += ["default", "default"] if len(symbols) == 1 else []
        forms += ["builds on $$", "located"] if symbols and style != "variant" else []
        self.form = rng.choice(forms)
        self.picked = rng.randrange(len(symbols)) if symbols else None

    def value(self, children, ends):
        if self.form in ("default", "picks"):
            return children[self.picked]
        place = f"@{ends[self.picked]}" if self.form == "located" else ""
        return f"({self.number}{place}" + "".join(children) + ")"

    def text(self, style):
        names = [f"${i + 1}" for i in range(len(self.symbols))]
        words = [f"'{symbol}'" if symbol in TOKENS else symbol for symbol in self.symbols]
        for i, symbol in enumerate(self.symbols):
            if symbol == "m":
                seen = f"join(text(\"m\"), copy(${i}))" if i else 'text("m")'
                words[i] = {"plain": "", "union": "<one>", "variant": "<Value>"}[style] + f"{{ $$ = {seen}; }}"
            elif self.form == "named" and self.symbols.count(symbol) == 1 and symbol not in TOKENS + self.lhs:
                names[i] = f"${symbol}"
            elif self.form == "named":
                words[i], names[i] = f"{words[i]}[x{i}]", f"$x{i}"
        return " ".join(words or ["%empty"]) + self.action(names)

    def action(self, names):
        head = f'text("({self.number}")'
        if self.form == "located":
            head = f'join(join({head}, text("@")), number(@{self.picked + 1}.last_column))'
        if self.form == "builds on $$":
            names = ["$$", *names[1:]]
        whole = functools.reduce(lambda left, right: f"join({left}, {right})", [head, *names, 'text(")")'])
        if self.form == "default":
            return ""
        if self.form == "picks":
            dropped = "".join(f"drop({name}); " for i, name in enumerate(names) if i != self.picked)
            return f" {{ {dropped}$$ = {names[self.picked]}; }}"
        if self.form == "long":
            return (f'\n    {{\n      const char *t = "$1 }}"; // $2 is text here\n      $$ = {whole};\n'
                    f"      if (t[0] != '$' || t[1] != '1') drop(text(0));\n    }}")
        return f" {{ $$ = {whole}; }}"


class ValuedGrammar:
    """`style` is plain, union or variant."""

    def __init__(self, seed, style):
        rng, self.style = random.Random(seed), style
        self.names = ["one", "two", "three", "four"][:rng.randint(2, 4)]
        self.rules = []
        for index, name in enumerate(self.names):
            later = self.names[index + 1:]
            shapes = [rng.choice(["N", "Nt", "Ntt", "NNt", "tNt"] if later else ["t", "tt", ""])]
            for order, shape in enumerate(shapes + rng.sample(SHAPES, rng.randint(1, 2))):
                nonterminals = later[:1] if order == 0 else later or TOKENS[:2]
                symbols = [{"S": name, "N": rng.choice(nonterminals or [""]), "t": rng.choice("aab" + TOKENS)}
                           .get(part, part) for part in shape]
                self.rules.append(Rule(len(self.rules), name, symbols, rng, style))

    def text(self):
        symbols = " ".join([*(f"'{token}'" for token in TOKENS), *self.names])
        head = {"plain": f"{C_HEAD}%define api.value.type {{char *}}\n%destructor {{ drop($$); }} {symbols}\n",
                "union": f"{C_HEAD}%union {{ int unused; char *one; }}\n%type <one> {symbols}\n"
                         "%destructor { drop($$); } <*>\n",
                "variant": f"{CXX_HEAD}%type <Value> {symbols}\n"}[self.style]
        groups = "".join(f"{name}\n  : " + "\n  | ".join(rule.text(self.style) for rule in rules) + "\n  ;\n"
                         for name, rules in itertools.groupby(self.rules, lambda rule: rule.lhs))
        tail = CXX_TAIL if self.style == "variant" else C_TAIL.replace(
            "VALUE", "yylval.one" if self.style == "union" else "yylval")
        return f"{head}%%\ntop: one {{ show($1); }} ;\n{groups}{tail}"

    def values(self, word):
        """The values of at most two of the word's derivations."""
        @functools.cache
        def of_symbol(symbol, start, end, depth):
            if symbol in TOKENS:
                return [str(end)] if word[start:end] == symbol else []
            found = (rule.value(*parts) for rule in self.rules if rule.lhs == symbol and depth
                     for parts in of_rule(rule, len(rule.symbols), start, end, depth - 1))
            return list(itertools.islice(found, 2))

        def of_rule(rule, count, start, end, depth):
            """The values of the rule's first symbols, and the columns at which they end."""
            if count == 0:
                yield from [([], [])] if start == end else []
                return
            symbol = rule.symbols[count - 1]
            for middle in range(end if symbol == "m" else start, end + 1):
                for last in ["m"] if symbol == "m" else of_symbol(symbol, middle, end, depth):
                    for values, ends in of_rule(rule, count - 1, start, middle, depth):
                        seen = values[-1] if symbol == "m" and values else ""
                        yield values + [last + seen], ends + [max(end, 1)]

        return of_symbol(self.names[0], 0, len(word), 2 * len(word) + 8)
