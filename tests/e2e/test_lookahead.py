"""LR(k) through the command line."""
from lookahead_grammars import lookahead_grammar
from support import GRAMMARS, Case


class Lookahead(Case):
    def test_seeded_grammars_need_exactly_their_k(self):
        for seed in range(10):
            for k in 2, 3:
                grammar = self.write("g.y", lookahead_grammar(seed, k))
                self.lanetrace("check", "--lookahead", k - 1, grammar, status=1)
                self.lanetrace("check", "--lookahead", k, grammar)

    def test_the_stepper_runs_on_into_lr_k(self):
        steps = self.lanetrace("--lookahead=2", "-c", "lanes 4", "-c", "continue",
                               GRAMMARS / "second-token-depends-on-context.y").stdout
        self.assertIn("States 4 and 5 are copied", steps)
