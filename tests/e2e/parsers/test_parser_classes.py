"""C++ parser classes against Bison's.

LANETRACE_COMPILERS=all tries g++ and clang++ with each standard from C++11 to C++20.
"""
import os
import re
import shutil

from parser_support import CHECKED, STRICT, RandomGrammar, seeds
from support import LTYACC
from test_parser_differential import Comparing

PICKY = [*STRICT, "-Wold-style-cast", "-Wzero-as-null-pointer-constant", "-Wcast-align", "-Wnon-virtual-dtor"]
COMPILERS = [["c++", "-std=c++11"]]
if os.environ.get("LANETRACE_COMPILERS") == "all":
    COMPILERS = [[compiler, f"-std=c++{year}", level] for compiler in ("g++", "clang++") if shutil.which(compiler)
                 for year in (11, 14, 17, 20) for level in ("-O0", "-O2")]

# Each value is a Box, which cannot be copied. `alive` counts the boxes that hold a number.
BOXES = r"""
%language "c++"
%define api.value.type variant
%define api.value.automove
%locations
%code requires {
#include <cstdio>
static int alive;
struct Box {
    int n;
    Box(int given = 0) : n(given) { alive += n != 0; }
    Box(Box &&other) : n(other.n) { other.n = 0; }
    Box &operator=(Box &&other) { alive -= n != 0; n = other.n; other.n = 0; return *this; }
    ~Box() { alive -= n != 0; }
};
}
%code {
#define SAY(what, value, at) printf("%s %d at %d-%d, %d alive\n", what, value, at.begin.column, at.end.column, alive)
static int steps;
static char line[100], *next;
static int scan(Box &value, yy::location &place) {
    int c = *next == '\n' ? 0 : *next++;
    place.begin.column = place.end.column = static_cast<int>(next - line) + 1;
    printf("read %d\n", c);
    if (c == '#')
        throw yy::parser::syntax_error(place, "scanner");
    if (c == '@')
        throw 1;
    value.n = c >= 'a' && c <= 'f' ? alive++, place.end.column : 0;
    return c == '!' ? +yy::parser::token::YYerror : c == '?' ? +yy::parser::token::YYUNDEF : c;
}
#if WHOLE
static yy::parser::symbol_type yylex() {
    Box value;
    yy::location place;
    int c = scan(value, place);
    return value.n ? yy::parser::symbol_type(c, std::move(value), place) : yy::parser::symbol_type(c, place);
}
#else
static int yylex(yy::parser::value_type *result, yy::location *place) {
    Box value;
    int c = scan(value, *place);
    if (value.n)
        result->emplace<Box>(std::move(value));
    return c;
}
#endif
}
%initial-action { @$.begin.column = @$.end.column = 0; }
%destructor { printf("destroy %d at %d-%d\n", $$.n, @$.begin.column, @$.end.column); } <Box>
%printer { yyo << $$.n; } <Box>
%token <Box> 'a' 'b' 'c' 'd' 'e' 'f'
"""
RUNNER = r"""
%%
void yy::parser::error(const location &at, const std::string &message) { SAY(message.c_str(), 0, at); }
int main() {
    yy::parser parser;
    parser.set_debug_stream(std::cout);
    parser.set_debug_level(getenv("SHOW") != nullptr);
    while ((next = fgets(line, sizeof line, stdin))) {
        printf("input %s", line);
        steps = 0;
        try {
            printf("result %d\n", parser());
        } catch (int) {
            puts("thrown");
        }
        printf("left %d\n", alive);
    }
}
"""
STEERING = ["yyerrok;", "yyclearin;", "if (steps % 3 == 0) YYERROR;", "if (steps % 7 == 0) YYABORT;",
            "if (steps % 7 == 0) YYACCEPT;", "if (steps % 5 == 0) throw 2;",
            'if (steps % 3 == 0) throw syntax_error(@$, "action");']


def boxed(seed, whole):
    """A seeded grammar over boxes, and inputs for it."""
    grammar = RandomGrammar(seed)

    def action(number, symbols):
        rng = grammar.random
        if len(symbols) > 1 and symbols[0] != "error" and rng.random() < 0.2:
            return ""
        total = "".join(f" + {i + 2} * ${i + 1}.n" for i, symbol in enumerate(symbols) if symbol != "error")
        steering = rng.choice(STEERING) if rng.random() < (0.5 if "error" in symbols else 0.2) else ""
        return (f'{{ $$ = Box(1 + ({number}{total}) % 9973); SAY(YYRECOVERING() ? "mend {number}" : "reduce {number}",'
                f" $$.n, @$); if (++steps > 100) YYABORT; {steering} }}")
    head = f"%code top {{\n#define WHOLE {int(whole)}\n}}\n" + "%define api.token.constructor\n" * whole
    text = f"{head}{BOXES}%type <Box> {' '.join(grammar.rules)}\n{grammar.text(action)}{RUNNER}"
    return text, list(grammar.inputs(200, strays="?!#@"))


# The rest of the manual's interface, with the scanner in a file of its own.
CALCULATOR = r"""
%skeleton "lalr1.cc"
%require "3.2"
%header
%locations
%define api.namespace {::calc::syntax}
%define api.parser.class {Reader}
%define api.location.file "places.hh"
%define api.token.prefix {T_}
%define api.token.constructor
%define api.value.type variant
%define parse.assert
%define parse.error custom
%define parse.lac full
%define parse.trace
%param {const char *&text}
%parse-param {std::map<std::string, int> &names}
%code requires {
#include <map>
#include <memory>
}
%code provides { calc::syntax::Reader::symbol_type yylex(const char *&text); }
%token END 0 "end" PLUS "+" IS "=" STOP ";" <int> NUMBER "number" <std::string> NAME "name"
%nterm <std::unique_ptr<int>> sum
%nterm <std::vector<std::string>> lines
%%
all: lines { for (const std::string &line : $1) std::cout << @$ << ' ' << line << '=' << names[line] << '\n'; } ;
lines: %empty {}
     | lines NAME[name] <std::pair<int, int>>{ $$.first = 100; } "=" sum ";"
       { $$ = std::move($1); $$.push_back($name); names[$name] = *$sum + $3.first + $3.second; }
     | lines error ";" { $$ = std::move($1); yyerrok; } ;
sum: NUMBER { $$.reset(new int($1)); } | sum "+" NUMBER { $$ = std::move($1); *$$ += $3; } ;
%%
void calc::syntax::Reader::error(const location_type &at, const std::string &what) { std::cout << at << what << '\n'; }
void calc::syntax::Reader::report_syntax_error(const context &seen) const {
  symbol_kind_type expected[2];
  std::cout << seen.location() << ' ' << seen.lookahead().name() << ' ' << (seen.token() == symbol_kind::S_STOP)
            << ' ' << seen.expected_tokens(nullptr, 0) << ' ' << seen.expected_tokens(expected, 1) << ' '
            << symbol_name(expected[0]) << '\n';
}
"""
# A reentrant flex scanner has these macros by the time that it includes the header.
FLEX_MACROS = "".join(f"#define yy{name} (scanner->{name})\n"
                      for name in "in out extra leng text lineno column lval lloc".split())
CALCULATOR_MAIN = FLEX_MACROS + r"""
#include "g.hh"
using namespace calc::syntax;
static const std::string other = "other";
Reader::symbol_type yylex(const char *&text) {
  static location at(&other, 1, 1);
  at.step();
  at += 2;
  switch (const char c = *text ? *text++ : '\0') {
  case 0: return Reader::make_END(at);
  case '+': return Reader::make_PLUS(at);
  case '=': return Reader::symbol_type(Reader::token::T_IS, at);
  case ';': at.lines(); return Reader::make_STOP(at);
  case '?': return Reader::make_YYUNDEF(at);
  default: return c > '9' ? Reader::make_NAME(std::string(40, c), at) : Reader::make_NUMBER(c - '0', at);
  }
}
int main() {
  const char *text = "a=1+2;b=;c=3 4;?;d=5;";
  std::map<std::string, int> names;
  Reader reader(text, names);
  std::cout << reader.parse() << Reader::YYNTOKENS << Reader::symbol_kind::S_sum << Reader::token::T_NAME << '\n';
  location a(position(nullptr, 2, 3), position(&other, 4, 5)), b(a.begin);
  b.columns(-9);
  b.lines(-9);
  std::cout << a << ' ' << b << ' ' << b + a << ' ' << a - 1 << ' ' << a.begin + 4 << ' ' << location(a.begin) + 5 << '\n';
}
"""
# No variants: a %union, a location of the grammar's own, and a prefix.
OLD_STYLE = r"""
%language "C++"
%define api.prefix {old}
%define api.location.type {Span}
%define parse.error verbose
%locations
%code requires {
struct Span { int from, to; };
#define YYLLOC_DEFAULT(Result, Rhs, N) ((Result).from = (Rhs)[(N) > 0].location.from, (Result).to = YYRHSLOC(Rhs, N).to)
}
%union { int depth; }
%code {
static int oldlex(old::parser::semantic_type *value, Span *place) {
  place->from = place->to++;
  value->depth = 0;
  return place->to <= 20000 ? '(' : place->to <= 40000 ? ')' : place->to == 40001 ? 0 + old::parser::token::WORD : 0;
}
}
%token WORD "a word"
%destructor { std::cout << "dropped " << $$ << '\n'; } <depth>
%type <depth> nest '('
%%
all: nest { std::cout << $1 << ' ' << @$.from << ' ' << @$.to << '\n'; } '.' ;
nest: %empty { $$ = 0; } | '(' nest ')' { $$ = $1 + $2 + 1; } ;
%%
void old::parser::error(const Span &at, const std::string &what) { std::cout << at.to << what << '\n'; }
int main() { std::cout << old::parser().parse() << old::parser::symbol_name(old::parser::symbol_kind::S_WORD).size() << '\n'; }
""".replace("%locations\n", "%locations\n%initial-action { @$.from = @$.to = 0; }\n")
# What may follow an atom is hidden by a default reduction.
REASSIGNED = r"""%language "c++"
%define api.value.type variant
%code requires {
#include <cstdio>
#include <memory>
}
%code { int yylex(yy::parser::value_type *) { return 0; } }
%token <std::shared_ptr<int>> SHARED
%%
s: SHARED {} ;
%%
void yy::parser::error(const std::string &) {}
int main() {
  auto first = std::make_shared<int>(1), second = std::make_shared<int>(2);
  {
    yy::parser::value_type kept(first), given(second);
    kept = std::move(given);
  }
  std::printf("%ld %ld\n", first.use_count(), second.use_count());
}
"""
MESSAGES = r"""
%language "c++"
%define parse.error verbose
%code {
#include <iostream>
static const char *next;
static int yylex(yy::parser::value_type *) { return *next ? *next++ : 0; }
}
%%
s: head '=' | atom '.' | '(' list ')' | '[' list ;
head: atom | head ',' atom ;
atom: 'a' ;
list: 'a' | list '1' | list '2' | list '3' | list '4' ;
%%
void yy::parser::error(const std::string &what) { std::cout << what << '\n'; }
int main() {
  for (const char *text : {"a)", "(a=", "[a=", "a,a"})
    next = text, yy::parser().parse();
}
"""


class ClassCase(Comparing):
    def compile(self, *arguments, program="parser"):
        self.call("c++", *CHECKED, "-xc++", "-o", program, *arguments)

    def same_output(self, grammar, *sources, flags=()):
        """Ours must also compile without a warning."""
        self.write("g.yy", grammar)
        self.call("bison", "-o", "g.cc", "g.yy")
        self.compile(*flags, "g.cc", *sources)
        # Where a range ends in another file, Bison prints the address of its name.
        theirs = [re.sub("-0x[0-9a-f]+:", "-other:", line) for line in self.parse("")]
        self.ltyacc("-o", "g.cc", "g.yy")
        for compiler in COMPILERS:
            with self.subTest(compiler):
                self.call(*compiler, *PICKY, *flags, *CHECKED * (compiler[0] != "clang++"), "-o", "parser", "g.cc", *sources)
                self.assertEqual(self.parse(""), theirs)
        return theirs


class Steps(ClassCase):
    def test_values_recovery_and_exceptions_are_bisons(self):
        seen = set()
        for seed in seeds(2):
            text, inputs = boxed(seed, whole=seed % 2 == 0)
            options = ["-t", *[[], ["-Dparse.assert"], ["-Dparse.lac=full", "-Dparse.error=detailed"]][seed % 3]]
            theirs = self.output_of(self.bison, text, inputs, *options)
            self.assert_same_lines(self.output_of(self.ltyacc, text, inputs, "-R", *options, *["--tables=code"] * (seed % 4 in (1, 2))),
                                   theirs, text)
            seen.update(line.split()[0] if line[:4] != "left" else line for line in theirs)
            self.parse("".join(line + "\n" for line in inputs), env={"YYTRACE": "trace"})
            self.lanetrace("replay", "--check", "--algorithm=lalr", "grammar.y", "trace")
        self.assertLessEqual({"reduce", "mend", "syntax", "scanner", "destroy", "thrown", "left 0"}, seen)


class Interface(ClassCase):
    def test_names_files_variants_and_custom_errors(self):
        output = self.same_output(CALCULATOR, self.write("main.cc", CALCULATOR_MAIN))
        self.assertIn("1.1-other:6.0 " + "a" * 40 + "=103", output)

    def test_unions_own_locations_and_deep_stacks_without_exceptions(self):
        self.assertEqual(self.same_output(OLD_STYLE, flags=["-fno-exceptions"])[0], "20000 0 40000")

    def test_assigning_a_value_destroys_the_old_one(self):
        self.ltyacc("-o", "g.cc", self.write("g.yy", REASSIGNED))
        self.compile("g.cc")
        self.assertEqual(self.parse(""), ["1 1"])

    def test_verbose_messages_list_what_bisons_do(self):
        self.assertEqual(self.same_output(MESSAGES)[0], "syntax error, unexpected ')', expecting '=' or ','")
        self.same_output(MESSAGES.replace("verbose", "verbose\n%define parse.lac full"))


class Files(ClassCase):
    def test_are_named_as_bisons(self):
        (self.folder / "bison").symlink_to(LTYACC)
        (self.folder / "out").mkdir()
        for name, declarations, options in [
                ("g.y", "", []), ("g.ypp", "%locations", ["-d"]), ("g.y", "", ["-yd", "-Wnone"]),
                ("g.yy", '%locations %require "3.2"', ["-d", "-o", "out/p.cxx"]),
                ("g.yy", '%locations %define api.location.file "l.h"', ["-o", "out/p.cc"]),
                ("g.yy", "%locations %define api.location.file none", ["-d"]),
                ("g.yy", "%locations %define api.location.type {int}", ["-d"])]:
            def written(generator):
                self.call(generator, *options, self.write(name, f'%language "c++" {declarations}\n%%\ns: ;'))
                return sorted(path.unlink() or path for path in self.folder.rglob("*.*"))
            self.assertEqual(written("./bison"), written("bison"))

    def test_what_does_not_fit_is_refused_by_name(self):
        for declaration, words in [("%define api.pure", "api.pure"), ("%define api.push-pull push", "api.push-pull"),
                                   ("%define api.token.constructor", "needs %define api.value.type variant"),
                                   ("%define api.namespace {a:b}", "joined by ::"),
                                   ("%define api.location.file here", "double quotes"),
                                   ("%define parse.recovery lr1", "parse.recovery")]:
            self.write("g.y", f'%language "c++"\n{declaration}\n%%\ns: error ;')
            self.assertIn(words, self.ltyacc("g.y", status=1).stderr)

    def test_a_value_that_moves_twice_is_a_warning(self):
        self.write("g.y", f"{BOXES}%%\ns: 'a' 'b' {{ f($1, $2, @2, $1); }} ;")
        self.assertEqual(self.ltyacc("g.y").stderr.count("already moved $"), 1)
