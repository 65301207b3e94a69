"""A small language with a scanner, for the tests of source text."""
import json

from terminal import ScreenCase

SUMS = ("%token LET NAME NUMBER\n%left '-'\n%%\ns: LET NAME '=' e ;\n"
        "e: e '-' e | '(' e ')' | '[' t ']' | NAME | NUMBER ;\nt: NUMBER | '(' e ')' ;\n")
WORDS = "%%\nlet return LET;\n[a-z]+ return NAME;\n-?[0-9]+ return NUMBER;\n[ \\n] ;\n. return *yytext;\n"


class TextCase(ScreenCase):
    def set_up(self, grammar, scanner, settings=None):
        self.write("g.y", grammar)
        self.write("g.l", scanner)
        if settings is not None:
            self.write("g.lanetrace", "lanetrace settings 1\n" + settings)

    def tokens(self, text):
        return json.loads(self.lanetrace("scan", "--json", "g.y", self.write("input", text)).stdout)["tokens"]

    def complaint(self, text, status=1):
        return self.lanetrace("parse", "-q", "g.y", "--text", text, status=status).stderr
