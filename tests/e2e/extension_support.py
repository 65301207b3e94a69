"""Compiled parsers for the tests of doc/extensions.md, and plain equivalents of their grammars."""
import re

from support import SANITIZED, Case

STRICT = ["-Wall", "-Wextra", "-Werror", "-pedantic"]
CHECKED = ["-g", "-fsanitize=address,undefined", "-fno-sanitize-recover=all"] if SANITIZED else []

# Each token's value is its position. `owned` counts the values that only a destructor can release.
PROLOGUE = r"""
%define api.value.type {int}
%{
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
static long blocks, owned, fail_at;
static int position;
int yylex(void);
void yyerror(const char *message);
void *counted_malloc(size_t size);
#define YYMALLOC counted_malloc
#define YYFREE(Block) (blocks--, free(Block))
%}
"""

# One parse for each line, whose words are characters or, like op:+, subtokens of `op`. A first word
# !N makes the Nth allocation fail. Prints the messages, any tree, and the result.
EPILOGUE = r"""
%%
static char line[1 << 20], *word;
void *counted_malloc(size_t size) {
    if (--fail_at == 0)
        return NULL;
    blocks++;
    return malloc(size);
}
int yylex(void) {
    const char *now = word;
    yylval = position++;
    if (!now)
        return 0;
    word = strtok(NULL, " \n");
    owned += now[0] == 'v';
#ifdef YYNSUBTOKENS
    if (strncmp(now, "op:", 3) == 0)
        return yysubtoken(op, now + 3);
#endif
    return now[now[0] == 'o' && now[1] ? 3 : 0];
}
void yyerror(const char *message) {
    printf("%d: %s|", position - 1, message);
}
#ifdef YYNODE
static void print_position(FILE *out, yytree *node) {
    if (node->token)
        fprintf(out, "@%d", node->value);
}
#endif
int main(void) {
    while (fgets(line, sizeof line, stdin)) {
        int result;
        word = strtok(line, " \n");
        fail_at = word && *word == '!' ? atol(word + 1) : 0;
        word = fail_at ? strtok(NULL, " \n") : word;
        position = 0;
        result = yyparse();
        printf("=%d ", result);
#ifdef YYNODE
        yytree_print(stdout, yyroot, print_position);
        yytree_free(yyroot);
#else
        putchar('\n');
#endif
        if (blocks != 0 || (owned != 0 && CHECK_VALUES))
            return printf("leaked %ld blocks and %ld values\n", blocks, owned), 1;
    }
    return 0;
}
"""


class ParserCase(Case):
    def build(self, grammar, *options, name="parser", compiler=("cc", "-std=c89")):
        """Returns a function from lines of input to lines of output."""
        self.write(f"{name}.y", PROLOGUE + grammar + EPILOGUE)
        self.warnings = self.ltyacc("-t", "-o", f"{name}.c", *options, f"{name}.y").stderr
        self.call(*compiler, *STRICT, *CHECKED, f"-DCHECK_VALUES={int('owned--' in grammar)}",
                  "-o", name, f"{name}.c")

        def parse(*lines):
            # The limit on the size of its trace turns a parser that loops into a failure.
            output = self.call("sh", "-c", f"ulimit -f 200000 && exec ./{name}",
                               stdin="".join(line + "\n" for line in lines),
                               env={"YYTRACE": f"{name}.trace"}).stdout
            return [line.rstrip() for line in output.splitlines()]
        return parse


SUBTOKEN = r"(\w+)\.'([^']+)'"


def plain_equivalent(grammar):
    """The same language and trees without generic tokens, for a grammar with one alternative on each
    line. Every subtoken becomes a token, and every rule with a generic token one rule for each."""
    head, rules = grammar.split("\n%%\n")[:2]
    maps = {name: {(token, text): node for token, text, node in re.findall(SUBTOKEN + r" => (\w+)", body)}
            for name, body in re.findall(r"%map (\w+)\s*:(.*?) ;\n", head + "\n", re.S)}
    subtokens = list(dict.fromkeys(re.findall(SUBTOKEN, grammar)))
    lines = []
    for line in rules.splitlines():
        selection = re.search(r"%(use|ref) (\w+)", line)
        for token, text in [pair for pair in subtokens if selection and pair[0] == selection[2]]:
            rule = line.replace(selection[0], f"{token}.'{text}'")
            if selection[1] == "use" and "%prec" not in rule:
                rule = rule.replace(" =>", f" %prec {token}.'{text}' =>")
            if mapped := re.search(r"=> %map (\w+)", rule):
                node = maps[mapped[1]].get((token, text))
                rule = rule.replace(mapped[0], f"=> {node}" if node else "")
            lines.append(rule)
        lines += [] if selection else [line]
    head = re.sub(r"%map \w+\s*:.*? ;\n|%oracle " + SUBTOKEN + r"[^\n]*\n", "", head + "\n", flags=re.S)
    return re.sub(SUBTOKEN, lambda found: f"'{found[2]}'" if len(found[2]) == 1 else f'"{found[2]}"',
                  head + "%%\n" + "\n".join(lines) + "\n")
