"""Seeded grammars, and a parser over exported tables to judge by."""
import itertools
import random

TOKENS = ["'a'", "'b'", "'c'"]


def random_grammar(seed):
    rng = random.Random(seed)
    levels = "".join(f"{rng.choice(['%left', '%right', '%nonassoc'])} {token}\n"
                     for token in rng.sample(TOKENS, rng.randint(0, 3)))
    rules = ""
    for name, next_name in zip("stu", "tus"):
        bodies = [rng.choices(TOKENS + list("stu"), k=rng.choice([0, 1, 2, 2, 3])) for _ in range(rng.randint(1, 3))]
        bodies += [[rng.choice(TOKENS)], [rng.choice(TOKENS), next_name]]
        rules += f"{name}: {' | '.join(' '.join(body) for body in bodies)} ;\n"
    return f"{levels}%%\n{rules}"


def run_tables(machine, tokens):
    """The rules that are used, and the position and state of the error; None if the tokens are all shifted."""
    stack, used = [0], set()
    for at, token in enumerate(tokens):
        for _ in range(200):
            number = machine["states"][stack[-1]]["reduce"].get(token)
            if number is None:
                break
            rule = machine["rules"][number]
            used.add(number)
            del stack[len(stack) - len(rule["rhs"]):]
            stack.append(machine["states"][stack[-1]]["goto"][rule["lhs"]])
        else:
            return used, (at, None)
        if token not in machine["states"][stack[-1]]["shift"]:
            return used, (at, stack[-1])
        stack.append(machine["states"][stack[-1]]["shift"][token])
    return used, None


def all_inputs(longest):
    for length in range(longest + 1):
        yield from map(list, itertools.product(TOKENS, repeat=length))
