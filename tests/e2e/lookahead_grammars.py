"""Seeded grammars that are LR(k) and not LR(k - 1) by construction.

Twin nonterminals derive the same phrases, and only the k-th token after one tells which it was.
That token means different twins after different openers, so most are not LALR(k) either.
"""
import random

OPENERS, FOLLOWERS = ["P", "Q", "R"], ["A", "B", "C", "D"]
TOKENS = OPENERS + FOLLOWERS + ["X", "Y"]


def twin_bodies(shape, name):
    return [[["X"]],
            [["X"], ["Y", name]],  # a lane with a cycle
            [["X"], ["X", name]],
            [[]],
            [["X"], ["Y", name, "nothing"]]][shape]


def lookahead_rules(seed, k):
    """{nonterminal: [[symbol, ...], ...]}, with the start symbol first. The rest are TOKENS."""
    rng = random.Random(f"{seed}/{k}")
    twins = [f"twin{i}" for i in range(rng.randint(2, 3))]
    shape = rng.randrange(5)
    rules = {"start": [["phrase"]] + [["start", "phrase"]] * rng.randrange(2), "phrase": []}
    shared = rng.choices(FOLLOWERS, k=k - 1)
    for opener in OPENERS[:rng.randint(1, 3)]:
        if rng.random() < 0.25:
            shared = rng.choices(FOLLOWERS, k=k - 1)
        deciders = rng.sample(FOLLOWERS, len(twins) + 1)
        for twin, decider in zip(twins, deciders):
            followers, cut = shared + [decider], rng.randint(0, k)
            inner = f"{opener.lower()}_{twin}"  # its context runs short after `cut` tokens
            rules[inner] = [[opener, twin] + ["nothing"] * rng.randrange(2) + followers[:cut]]
            rules["phrase"].append([inner] + followers[cut:])
        if rng.random() < 0.5:  # a shift joins the conflict
            rules["phrase"].append([opener] + twin_bodies(shape, "")[0] + shared + deciders[-1:])
    rules.update({twin: twin_bodies(shape, twin) for twin in twins})
    if any("nothing" in rhs for alternatives in rules.values() for rhs in alternatives):
        rules["nothing"] = [[]]
    return rules


def lookahead_grammar(seed, k):
    """The same as the text of a grammar without actions."""
    return f"%token {' '.join(TOKENS)}\n%%\n" + "".join(
        f"{name}: {' | '.join(' '.join(rhs) or '%empty' for rhs in alternatives)} ;\n"
        for name, alternatives in lookahead_rules(seed, k).items())
