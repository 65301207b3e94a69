"""Run-time precedence against plain grammars, and LR(1) recovery against the published algorithm.

LANETRACE_SEEDS=N tries N grammars for each property."""
import itertools
import json
import os
import random
import re

from extension_support import ParserCase, plain_equivalent

SEEDS = int(os.environ.get("LANETRACE_SEEDS", 6))
OPERATORS = "+-*/<>=&"


def operator_grammar(rng):
    pending = rng.sample([f"op.'{mark}'" for mark in OPERATORS] + ["'?'", "'!'", "'^'"], 11)
    levels = []
    while pending:
        levels.append(rng.choice(["%left", "%left", "%right", "%nonassoc"]) + " "
                      + " ".join(pending.pop() for _ in range(min(len(pending), rng.randint(1, 3)))))
    maps = [f"%map {name} : " + " | ".join(f"op.'{mark}' => {name}{index}"
                                          for index, mark in enumerate(OPERATORS)) + " ;"
            for name in ("infix", "prefix", "bracketed")]
    prefix = rng.choice(["%use op e", "%ref op e %prec '^'", f"%ref op e %prec op.'{rng.choice(OPERATORS)}'"])
    return "\n".join(["%token 'x' => leaf", *levels, *maps, "%%", "e : 'x'",
                      "  | '(' e ')' => group",
                      "  | e %use op e => %map infix",
                      f"  | {prefix} => %map prefix",
                      "  | '[' %use op ']' e => %map bracketed",
                      "  | e '^' e => power",
                      "  | e '!' => factorial",
                      "  | e '?' e ':' e %prec '?' => choice", "  ;", ""])


def expression(rng, size):
    if size <= 0:
        return "x"
    left = rng.randrange(size)
    form = rng.choice(["{a} op:{o} {b}"] * 6 + ["( {a} )", "op:{o} {a}", "[ op:{o} ] {a}", "{a} ^ {b}",
                                                "{a} !", "{a} ? x : {b}"])
    return form.format(a=expression(rng, left), b=expression(rng, size - 1 - left), o=rng.choice(OPERATORS))


def error_grammar(rng):
    symbols = ["'a'", "'b'", "'c'", "'v'"] * 2 + ["s", "t", "u"] * 2 + ["error"] * 2
    return "%%\n" + "".join(
        f"{name}: " + " | ".join(" ".join(rng.choices(symbols, k=rng.randint(0, 3)))
                                 + rng.choice(["", f" => n_{name}{index}"]) for index in range(3)) + " ;\n"
        for name in "stu")


def recover_as_published(machine, words):
    """The error and resumption positions, with tokens expected, on a canonical LR(1) machine."""
    states, rules = machine["states"], machine["rules"]
    tokens, at, stack, events = [f"'{word}'" for word in words] + ["$end"], 0, [0], []

    def first(state):
        return {*states[state]["shift"], *states[state]["reduce"]}

    def reduce_on(token):
        while token in states[stack[-1]]["reduce"]:
            rule = rules[states[stack[-1]]["reduce"][token]]
            del stack[len(stack) - len(rule["rhs"]):]
            stack.append(states[stack[-1]]["goto"][rule["lhs"]])

    while at < len(tokens):
        reduce_on(tokens[at])
        if tokens[at] in states[stack[-1]]["shift"]:
            stack.append(states[stack[-1]]["shift"][tokens[at]])
            at += 1
            continue
        events.append((at, first(stack[-1]) - {"error"}))
        reduce_on("error")
        while not (depths := [depth for depth, state in enumerate(stack) if "error" in states[state]["shift"]
                              and tokens[at] in first(states[state]["shift"]["error"])]):
            if tokens[at] == "$end":
                return events, 1
            at += 1
        stack[depths[-1] + 1:] = [states[stack[depths[-1]]]["shift"]["error"]]
        events.append((at, "resumes"))
    return events, 0


def events_in(output):
    *messages, result = output.split("|")
    events = []
    for message in messages:
        expected = message.partition(", expecting ")[2].replace("end of file", "$end")
        events.append((int(message.split(":")[0]),
                       "resumes" if "resumes" in message else set(filter(None, expected.split(" or ")))))
    return events, int(result[1])


class RunTimePrecedence(ParserCase):
    def test_builds_the_trees_of_the_plain_grammar(self):
        for seed in range(SEEDS):
            rng = random.Random(seed)
            grammar = operator_grammar(rng)
            options = rng.choice([[], ["--algorithm=canonical"], ["-O3"], ["--tables=rows"], ["-Dparse.lac=full"]])
            with self.subTest(grammar=grammar, options=options):
                generic = self.build(grammar, *options)
                self.assertNotIn("conflict", self.warnings)
                plain = self.build(plain_equivalent(grammar), name="plain")
                inputs = [expression(rng, rng.randint(1, 9)) for _ in range(300)]
                trees = generic(*inputs)
                self.assertEqual(trees, plain(*inputs))
                self.assertGreater(sum(tree.startswith("=0 (root (") for tree in trees), 100)
                self.lanetrace("replay", "--check", "parser.y", "parser.trace")

    def test_recovers_as_the_plain_grammar_does(self):
        def without_names(outputs):
            return [re.sub(r"(error|resumes)[^|]*", r"\1", output) for output in outputs]
        for seed in range(SEEDS // 2):
            rng = random.Random(seed)
            grammar = ("%define parse.recovery lr1\n%define lr.default-reduction accepting\n"
                       + operator_grammar(rng).replace("  ;", "  | '(' error ')' => lost\n  | error 'x' => late\n  ;"))
            with self.subTest(grammar=grammar):
                inputs = [" ".join(word for word in expression(rng, 9).split() if rng.random() > 0.05)
                          for _ in range(300)]
                outputs = without_names(self.build(grammar)(*inputs))
                self.assertEqual(outputs, without_names(self.build(plain_equivalent(grammar), name="plain")(*inputs)))
                self.assertGreater(sum("resumes" in output for output in outputs), 50)
                self.lanetrace("replay", "--check", "parser.y", "parser.trace")


class Recovery(ParserCase):
    HEAD = "%define parse.recovery lr1\n%token 'a' 'b' 'c' 'v' => n_value\n%destructor { owned--; } 'v'\n"

    def grammars(self, with_conflicts, head):
        """Yields seeded grammars that use `error` without a conflict on it."""
        rng = random.Random(with_conflicts)
        for _ in range(SEEDS):
            while True:
                grammar = head + error_grammar(rng)
                export = self.lanetrace("export", "--format=json", "--algorithm=canonical",
                                        self.write("try.y", grammar), status=None)
                states = json.loads(export.stdout)["states"] if export.returncode == 0 else []
                conflicts = {token for state in states for token in state["conflicts"]}
                if (len(states) > 12 and any("error" in state["shift"] for state in states)
                        and "error" not in conflicts and bool(conflicts) == with_conflicts):
                    break
            yield grammar, json.loads(export.stdout), [rng.choices("abcv#", [3, 3, 3, 3, 1], k=rng.randint(0, 12))
                                                       for _ in range(200)]

    def test_recovers_as_published(self):
        head = self.HEAD + "%define lr.default-reduction accepting\n"
        for grammar, machine, inputs in self.grammars(False, head):
            with self.subTest(grammar=grammar):
                outputs = self.build(grammar)(*map(" ".join, inputs))
                self.assertEqual([events_in(output) for output in outputs],
                                 [recover_as_published(machine, words) for words in inputs])
                self.lanetrace("replay", "--check", "parser.y", "parser.trace")

    def test_ends_on_any_input_without_a_second_error_or_a_leak(self):
        options = itertools.cycle(["-Q", "-O3", "--lookahead=2", "--tables=rows", "-R", "-O0"])
        for (grammar, _, inputs), option in zip(self.grammars(True, self.HEAD), options):
            with self.subTest(grammar=grammar, option=option):
                outputs = self.build(grammar, option)(*map(" ".join, inputs))
                self.assertEqual(len(outputs), len(inputs))
                for output in outputs:
                    for resumed, failed in re.findall(r"(\d+): parsing resumes[^|]*\|(\d+)", output):
                        self.assertGreater(int(failed), int(resumed), output)
                self.lanetrace("replay", "--check", *[option] * option.startswith("--lookahead"), "parser.y", "parser.trace")

    def test_ends_although_the_tables_can_reduce_for_ever(self):
        parse = self.build(self.HEAD + "%%\np: u ;  s: s | 'c' ;  u: 'a' error s ;")
        self.assertEqual([events_in(output)[1] for output in parse("a c", "a b c")], [1, 1])

    def test_ends_although_actions_raise_errors_and_cancel_recovery(self):
        rng = random.Random(1)
        parse = self.build(self.HEAD + """%%
            s: %empty | s t ;
            t: 'a' 'v' { YYERROR; } | 'b' u 'c' => n_pair | error { yyerrok; } ;
            u: 'v' | '(' error { yyerrok; YYERROR; } ;""")
        inputs = [" ".join(rng.choices("abcv(#", k=rng.randint(0, 20))) for _ in range(500)]
        self.assertEqual(len(parse(*inputs)), len(inputs))
        self.lanetrace("replay", "--check", "parser.y", "parser.trace")
