"""What real grammars take for granted about Bison's parsers. Each case runs with both generators."""
from parser_support import EPILOGUE, PROLOGUE, STRICT, ParserCase
from support import LTYACC

# PHP's grammar words its messages like this, and counts on the order of the calls.
RESPELLING = r"""
%code top {
#include <stdio.h>
#include <string.h>
#define YYSIZE_T size_t
#define yytnamerr respell
static size_t respell(char *text, const char *name)
{
  printf("%s %s\n", text ? "write" : "measure", name);
  if (text)
    sprintf(text, "%200s", name);
  return 200;
}
}
%define parse.error verbose
%token NUM "number"
"""
TRANSLATING = r"""
%code top {
#include <string.h>
#define _(Text) (strcmp(Text, "number") == 0 ? "Zahl" : strcmp(Text, "end of file") == 0 ? "Ende" : "?")
#define YY_(Text) (strstr(Text, "%s, expecting %s or") ? "%s statt %s oder %s" : Text)
}
%define parse.error detailed
%token NUM _("number") WORD "word"
"""


class Habits(ParserCase):
    def output(self, declarations, rules, text=""):
        self.write("g.y", f"{PROLOGUE}{declarations}\n%%\n{rules}{EPILOGUE}")
        outputs = []
        for generator, flags in ("bison", []), (LTYACC, STRICT):
            self.call(generator, "-o", "g.c", "g.y")
            self.compile(*flags, "g.c")
            outputs.append(list(dict.fromkeys(self.parse(text))))  # Bison measures a long message twice
        self.assertEqual(outputs[1], outputs[0])
        return outputs[1]

    def test_yytnamerr_respells_tokens(self):
        self.assertEqual([" ".join(line.split()) for line in self.output(RESPELLING, "s: NUM | 'a' 'b' ;", "b")],
                         ["measure 'b'", 'measure "number"', "measure 'a'", "write 'b'", 'write "number"', "write 'a'",
                          "syntax error, unexpected 'b', expecting \"number\" or 'a'", "=> 1"])

    def test_messages_and_marked_aliases_are_translated(self):
        self.assertEqual(self.output(TRANSLATING, "s: NUM | WORD ;"), ["Ende statt Zahl oder word", "=> 1"])

    def test_symbol_kinds_need_no_setting(self):
        self.assertEqual(self.output("%debug", 's: %empty { puts(yysymbol_name(YYSYMBOL_s)); } ;'), ["s", "=> 0"])

    def test_actions_use_the_portability_macros(self):
        rules = 's: %empty { YYSIZE_T n = YY_CAST(YYSIZE_T, 1); char *p = YY_NULLPTR; YY_USE(n); YY_USE(p); } ;'
        self.assertEqual(self.output("", rules), ["=> 0"])

    def test_code_around_printers_and_locations_as_a_variable(self):
        declarations = ('%debug\n%define locations\n%initial-action { yydebug = yylloc.first_line; }\n'
                        '%code pre-printer { printf("<"); }\n%code post-printer { puts(">"); }\n'
                        '%printer { printf("%c", $$); } \'a\'')
        self.assertEqual(self.output(declarations, "s: 'a' ;", "a"), ["<a>", "<>", "=> 0"])

    def test_a_depth_of_zero_keeps_the_first_stack(self):
        limit, rules = "%code top {\n#define YYMAXDEPTH 0\n}", "s: %empty | 'a' s ;"
        self.assertEqual(self.output(limit, rules, "a" * 100), ["=> 0"])
        self.assertEqual(self.output(limit, rules, "a" * 300), ["memory exhausted", "=> 2"])

    def test_tags_without_a_union_use_the_grammars_own_type(self):
        prologue = "%{\ntypedef union { int n; } YYSTYPE;\nint yylex(void);\nvoid yyerror(const char *);\n%}\n"
        for rest in "%type <n> s\n%%\ns: { $$ = 1; } ;", "%%\ns: { $<n>$ = 1; } ;":
            self.write("g.y", prologue + rest)
            for generator in "bison", LTYACC:
                self.call(generator, "-o", "g.c", "g.y")
                self.compile("-c", "g.c")

    def test_a_token_may_be_called_null(self):
        self.write("g.y", "%define api.pure\n%code { int yylex(int *); void yyerror(const char *); }\n"
                          "%token NULL\n%%\ns: NULL ;")
        for generator in "bison", LTYACC:
            self.call(generator, "-o", "g.c", "g.y")
            self.call("cc", "-c", "g.c")
