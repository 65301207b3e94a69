"""Recordings of compiled parsers: ours, Bison's and byacc's."""
import os
import random
import re
import shutil

from support import GRAMMARS, SAMPLES, Case

PROLOGUE = r"""%{
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
int yylex(void);
int yyparse(void);
void yyerror(const char *message);
%}
"""

# One parse for each line, one token for each character. It talks on the debug output's stream.
EPILOGUE = r"""
%%
static char line[4096], *next;
int yylex(void) {
    int c = *next == '\n' ? 0 : *next++;
    SCAN
    return c;
}
void yyerror(const char *message) { fprintf(stderr, "Error: %s\n", message); }
int main(void) {
    yydebug = getenv("DEBUG") != NULL;
    while (fgets(next = line, sizeof line, stdin))
        fprintf(stderr, "Shifting gears: result %d, ", yyparse());
    return 0;
}
"""

STATEMENTS = """%nonassoc '<'
%left '+'
%%
list: | list statement ';' | list error ';' ;
statement: e | p ',' 'a' | q ',' 'n' | '{' list '}' ;
p: '!' ;
q: '!' ;
e: e '+' e | e '<' e | t ;
t: 'n' | 'a' | '(' e ')' | '(' error ')' ;
"""
SENTENCES = ["n+a<(n+n);", "!,a;!,n;", "{a;{n+n+n;};};", "n<n<n;a;"]

EXTENDED = """%token ID TYPE
%nonassoc op.'<'
%left op.'+'
%right op.'*'
%oracle ID : TYPE { oracle = $$; }
%oracle op.'*' : '*' { oracle = 1; }
%%
list: | list statement ';' | list error ';' ;
statement: e | TYPE names | p ',' ID | q ',' 'n' ;
names: name | names ',' name | names error name ;
name: ID | '*' name ;
p: '!' ;
q: '!' ;
e: e %use op e | 'n' | ID | '(' e ')' | '(' error ')' ;
"""
EXTENDED_SCAN = """yylval = c == 'T';
    if (c == 'T' || c == 'i')
        return ID;
    if (c && strchr("<+*", c))
        return yysubtoken(op, c == '<' ? "<" : c == '+' ? "+" : "*");"""

ACTIONS = """%%
list: | list item ;
item: 'n' { fputs("no newline, ", stderr); } | error ';' { yyerrok; }
    | '(' 'e' { YYERROR; } ')' | 'c' tail { yyclearin; }
    | 'y' { YYACCEPT; } | 'x' { YYABORT; } | 'k' { _Exit(0); } | '[' { yyparse(); } ;
tail: | 't' ;
"""


def mutations(sentences, count, seed):
    rng, alphabet = random.Random(seed), sorted(set("".join(sentences)))
    for _ in range(count):
        word = list(rng.choice(sentences))
        for _ in range(rng.randrange(3)):
            at = rng.randrange(len(word) + 1)
            word[at:at + rng.randrange(2)] = rng.choices(alphabet, k=rng.randrange(3))
        yield "".join(word)


def parses(trace):
    """The steps of each parse, without locations."""
    text = re.sub(r" \d+\.\d+-\d+\.\d+$", "", trace.read_text(), flags=re.M)
    return [part.splitlines() for part in text.split("\nbegin ")[1:]]


class Recordings(Case):
    def compile(self, rules, generator, *options, scan=""):
        self.write("g.y", PROLOGUE + rules + EPILOGUE.replace("SCAN", scan))
        generate = self.ltyacc if generator == "ltyacc" else lambda *words: self.call(generator, *words)
        generate("-t", *options, "-o", "g.c", "g.y")
        self.call("cc", "-o", "parser", "g.c")

    def record(self, *lines, debug=False):
        result = self.call("./parser", stdin="".join(line + "\n" for line in lines),
                           env={"DEBUG": "1"} if debug else {"YYTRACE": "trace"})
        return self.write("trace", result.stderr) if debug else self.folder / "trace"

    def check(self, *options, grammar="g.y", status=0):
        return self.lanetrace("replay", "--check", *options, grammar, "trace", status=status,
                              env={"COLUMNS": "300"}).stdout

    def listed_steps(self, *options):
        """What each step does, as --steps lists it."""
        return [line[170:].strip() for line in self.check("--steps", *options).splitlines()
                if re.match(r" *\d+ [0…]", line)]

    def assert_same_steps(self, rules, sentences, options, scan="", spell=" ".join):
        self.compile(rules, "ltyacc", *options, scan=scan)
        lines = list(mutations(sentences, int(os.environ.get("MUTATIONS", 12)), repr(options)))
        recorded = parses(self.record(*lines))
        self.assertEqual(len(recorded), len(lines))
        self.assertIn(f"{len(lines)} parses, 0 that differ", self.check(*options))
        for line, steps in zip(lines, recorded):
            result = self.lanetrace("parse", "--record", "own", *options, "g.y", stdin=spell(line), status=None)
            self.assertEqual(parses(self.folder / "own"), [steps], line)
            self.assertEqual(result.returncode, int("error" in steps), line)
        return {step.split()[0] for steps in recorded for step in steps}

    def test_the_interpreter_takes_the_compiled_parsers_steps(self):
        seen = set()
        for head, *options in [[""], ["", "--lookahead", "2"], ["", "--algorithm", "canonical"],
                               ["", "--lookahead", "2", "--eliminate-units"],
                               ["%define parse.lac full\n", "--lookahead", "2"],
                               ["%define lr.default-reduction consistent\n", "--algorithm", "lalr"]]:
            with self.subTest(head=head, options=options):
                seen |= self.assert_same_steps(head + STATEMENTS, SENTENCES, options)
        self.assertLessEqual({"peek", "discard", "pop", "recover", "accept", "abort"}, seen)

    def test_so_it_does_with_oracles_subtokens_and_lr1_recovery(self):
        names = {"i": "ID", "T": "ID:TYPE", "*": "op.*"}
        seen = set()
        for head, *options in [["", "--lookahead", "2"], ["%define parse.recovery lr1\n"],
                               ["%define parse.recovery lr1\n", "--lookahead", "2", "--eliminate-units"]]:
            with self.subTest(head=head, options=options):
                seen |= self.assert_same_steps(
                    head + EXTENDED, ["T*i,T;i*n+n*n*i;", "Tii;(n<n*n<n);", "!,T;!,n;n+n<i;"], options,
                    EXTENDED_SCAN, lambda line: " ".join(names.get(c, c) for c in line))
        self.assertLessEqual({"oracle", "precedence", "peek", "discard", "pop", "recover"}, seen)

    def test_bisons_debug_output_gives_the_steps_of_our_own_recording(self):
        lines = list(mutations(SENTENCES, 20, "bison"))
        self.compile(STATEMENTS, "ltyacc", "--algorithm", "lalr")
        self.record(*lines)
        ours = self.listed_steps("--algorithm", "lalr")
        self.assertGreater(len(ours), 300)
        for generator, *options in [["bison"], ["bison", "-Dparse.error=detailed", "--locations"],
                                    ["ltyacc", "--algorithm", "lalr"]]:
            self.compile(STATEMENTS, generator, *options)
            self.record(*lines, debug=True)
            self.assertEqual(self.listed_steps("--algorithm", "lalr"), ours, options)

    def test_bare_aliases_are_told_from_names_that_look_the_same(self):
        aliases = {"n": '"number"', "i": '"name"', "t": '"name (of a type)"', "p": '"+"', "w": '"WORD"',
                   "q": '''"'+'"''', "e": '"error"', "f": '"end of file"', "l": r'"\n"', "o": '"("'}
        rules = "".join(f"%token T{key} {ord(key)} {alias}\n" for key, alias in aliases.items()) + r"""
            %token WORD 87
            %printer { fputs("v (1)", yyo); } Tt Ti
            %%
            list: | list item ';' | list error ';' ;
            item: number number | Tt Ti | Ti Ti | Tp '+' | Tq 'a' | '+' 'b' | WORD Tw | Te Tf Tl To ;
            number: Tn ;"""
        lines = ["nn;ti;ii;", "p+;qa;+b;", "Ww;eflo;", "it;nn;", "WW;ii;"]
        self.compile(rules, "ltyacc", "--algorithm", "lalr")
        self.record(*lines)
        ours = self.listed_steps()
        self.assertGreater(len(ours), 20)
        for options in ["-Dparse.error=detailed", "--locations"], ["-Dparse.error=detailed"], []:
            self.compile(rules, "bison", *options)
            self.record(*lines, debug=True)
            steps = self.listed_steps()
            self.assertIn('shift "name (of a type)"(v (1))', steps)
            self.assertEqual([step.replace("(v (1))", "") for step in steps], ours, options)
            report = self.check()
            self.assertIn("5 parses, 0 that differ", report)
            self.assertNotIn("different grammar", report)
        self.compile(rules, "bison", "-Dparse.error=detailed")
        self.record("ti;", debug=True)
        self.write("edited.y", rules.replace("| Tt Ti |", "| Tt 'x' |"))
        self.assertIn("act differently on", self.check(grammar="edited.y", status=1))

    def test_several_start_symbols(self):
        self.write("g.y", PROLOGUE + "%start a b\n%%\na: 'x' b | 'y' ; b: 'z' | b 'z' ;" + EPILOGUE.replace(
            "SCAN", "").replace("yyparse()", "*line == 'z' ? yyparse_b().yystatus : yyparse_a().yystatus"))
        self.call("bison", "-t", "-o", "g.c", "g.y")
        self.call("cc", "-o", "parser", "g.c")
        self.record("xzz", "zz", "zx", "y", debug=True)
        self.assertEqual(re.findall(r"the same with this grammar; (\w+)", self.check()),
                         ["accepted", "accepted", "rejected", "accepted"])

    def test_a_scanner_error_in_cpp(self):
        self.write("g.y", """%language "c++"
            %define parse.error detailed
            %code { int yylex(int *) { static int all[] = {'a', 256, 'b', 0}, i; return all[i++]; } }
            %%
            s: 'a' error 'b' | 'a' 'c' ;
            %%
            void yy::parser::error(const std::string &) {}
            int main() { yy::parser parser; parser.set_debug_level(1); return parser.parse(); }""")
        self.call("bison", "-t", "-o", "g.cc", "g.y")
        self.call("c++", "-o", "parser", "g.cc")
        self.record(debug=True)
        self.assertIn("the same with this grammar; recovered", self.check())

    def test_byaccs_debug_output_has_the_outcomes_that_its_parser_returned(self):
        self.compile(STATEMENTS, "byacc")
        log = self.record(*mutations(SENTENCES, 20, "byacc"), debug=True).read_text()
        results = re.findall(r"result (\d)", log)
        self.assertEqual(set(results), {"0", "1"})
        older = re.sub(r"\[\d+\]: ", ": ", log).replace("reading token", "reading").replace("final ", "")
        for text in log, older:
            self.write("trace", text)
            outcomes = re.findall(r"the same with this grammar; (\w+)", self.check())
            self.assertEqual([{"accepted": "0", "recovered": "0", "rejected": "1"}[word] for word in outcomes],
                             results)

    def test_byacc_giving_up_in_its_final_state_is_no_divergence(self):
        self.compile("%%\ns: 'a' | error ;", "byacc")
        self.assertIn("result 1", self.record("b", debug=True).read_text())
        self.assertIn("the same with this grammar; rejected", self.check())

    def test_what_actions_do_is_followed(self):
        for generator in "ltyacc", "bison", "byacc":
            with self.subTest(generator):
                self.compile(ACTIONS, generator)
                self.record("n(e;nt;n", "y", "nx", "nk", debug=generator != "ltyacc")
                report = self.check()
                self.assertIn("4 parses, 0 that differ", report)
                self.assertIn("calls YYERROR", report)
                self.assertIn("recovered from 2 errors", report)
                self.assertRegex(report, r"stops inside the action of item: 'k'")
                for rule, macro in ("y", "YYACCEPT"), ("x", "YYABORT"):
                    ending = f"calls {macro}" if generator == "ltyacc" else "ends the parse"
                    self.assertRegex(report, rf"item: '{rule}' \(g.y:\d+\) {ending}")
                self.record("cnn", debug=generator != "ltyacc")
                self.assertIn("yyclearin 'n'", self.listed_steps())

    def test_nested_parses_are_told_apart(self):
        for generator in "ltyacc", "bison":
            with self.subTest(generator):
                self.compile(ACTIONS, generator)
                self.record("n[nyn[x[n", debug=generator != "ltyacc")
                shifts = [step[6:] for step in self.listed_steps() if step.startswith("shift")]
                self.assertEqual(" ".join(shifts), "'n' '[' 'n' '[' '[' $end 'n' 'y' 'x' 'n' $end")

    def test_padded_lines_swapped_operands_and_another_grammar(self):
        self.write("g.y", "%%\ns: 'a' ;\n")
        self.write("other.y", "%%\nt: 'a' ;\n")
        for lines in (["Starting parse", "Entering state 0", "Reading a token", "Next token is token 'a' ()",
                       "Shifting token 'a' ()", "Entering state 1", "Reducing stack by rule 1 (line 2):",
                       "   $1 = token 'a' ()", "-> $$ = nterm s ()", "Entering state 2"],
                      ["yydebug: state 0, reading 97 ('a')", "yydebug: state 0, shifting to state 1",
                       "yydebug: state 1, reducing by rule 1 (s : 'a')",
                       "yydebug: after reduction, shifting from state 0 to state 2"]):
            outputs = []
            for padding in "", " \t ":
                self.write("t", "".join(f"{line}{padding}\n" for line in lines))
                outputs.append(self.lanetrace("replay", "--check", "--steps", "g.y", "t").stdout)
            self.assertEqual(*outputs)
            self.assertNotIn("different grammar", outputs[0])
            self.assertIn("this one has no s", self.lanetrace("replay", "--check", "other.y", "t", status=1).stdout)
            self.assertEqual(self.lanetrace("replay", "--check", "t", "g.y", status=2).stderr,
                             "lanetrace: error: t is a trace, not a grammar; use 'lanetrace replay GRAMMAR TRACE'\n")

    def test_glr_output_is_refused(self):
        self.compile("%glr-parser\n" + STATEMENTS, "bison")
        self.record("n;", debug=True)
        self.assertIn("GLR parser", self.lanetrace("replay", "--check", "g.y", "trace", status=2).stderr)

    def test_yybackup_is_followed(self):
        for generator in "ltyacc", "bison":
            with self.subTest(generator):
                self.compile("%%\ns: 'a' { YYBACKUP('b', 0); } | 'b' ;", generator)
                self.record("a", debug=generator != "ltyacc")
                self.assertEqual(self.listed_steps(), ["shift 'a'", "YYBACKUP in s: 'a'", "shift 'b'",
                                                       "reduce s: 'b'", "shift $end", "accept"])

    def test_bisons_lalr_parser_diverges_from_lr1(self):
        grammar = GRAMMARS / "merge-spreads-precedence.y"
        for generator in "bison", "byacc":
            self.compile(grammar.read_text(), generator, scan="c = c == 'L' ? LOUD : c == 'T' ? TAP : c ? REST : 0;")
            self.record("LTTR", debug=True)
            self.assertIn("the same with this grammar; rejected", self.check("--algorithm", "lalr", grammar=grammar))
            report = self.check(grammar=grammar, status=1)
            self.assertIn("at step 3, your program acted differently", report)
            self.assertRegex(report, r"reduce stroke: TAP +│ shift TAP")
            self.assertIn("The recorded parser acts as LALR(1) does", report)

    def test_a_compiled_sample_replays_step_for_step(self):
        sample = shutil.copytree(SAMPLES / "c-subset", self.folder / "sample")
        self.ltyacc("-t", "-d", "-o", "parser.c", "parser.y", cwd=sample)
        self.call("flex", "-o", "scanner.c", "scanner.l", cwd=sample)
        self.call("cc", "-o", "../parser", "parser.c", "scanner.c", "program.c", cwd=sample)
        self.call("./parser", stdin=(sample / "example.txt").read_text(), env={"YYTRACE": "trace"}, status=None)
        [lines] = parses(self.folder / "trace")
        count = sum(line.split()[0] not in ("read", "goto", "precedence") for line in lines[1:])
        report = self.check(grammar=sample / "parser.y")
        self.assertIn(f"{count} steps, the same with this grammar; recovered from 2 errors", report)
        self.assertIn("Syntax error at 4.7: ID cannot come here", report)
