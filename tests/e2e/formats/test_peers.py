"""Random grammars give the machines that Lemon, Menhir and Happy themselves build."""
import json
import os
import re

from formats import peers, writing
from support import SANITIZED, Case

SEEDS = range(int(os.environ.get("PEER_SEEDS", 12 if SANITIZED else 100)))


class PeerCase(Case):
    def compare(self, syntax, check_counts):
        """`check_counts` gets our machine, our conflicts, our remarks and the tool's report."""
        compared = conflicts = 0
        for seed in SEEDS:
            text = writing.write(syntax, seed)
            with self.subTest(seed=seed, text=text):
                path = self.write(f"g{seed}{writing.ENDINGS[syntax]}", text)
                report = getattr(peers, syntax)(self, path)
                if not report:
                    continue
                exported = self.lanetrace("export", "--algorithm=lalr", "--format=json", path)
                self.assertIn(f"read as a grammar for {syntax.title()}", exported.stderr)
                if "shift/shift" in exported.stderr:
                    continue
                machine = json.loads(exported.stdout)
                peers.walk_in_step(self, machine, report)
                summary = self.lanetrace("--algorithm=lalr", "-c", "algorithm lalr", path).stdout
                own = tuple(peers.number_before(f"{kind}/reduce", summary) for kind in ("shift", "reduce"))
                check_counts(machine, own, exported.stderr, report)
                compared += 1
                conflicts += sum(own) > 0
        self.assertGreaterEqual(compared, len(SEEDS) // 4)
        self.assertGreater(conflicts, compared // 4)


class Lemon(PeerCase):
    def test_random_grammars(self):
        def check_counts(machine, own, remarks, report):
            hidden = re.search(r"also counts (\d+) state.* with (\d+) conflict", remarks)
            states, conflicts = map(int, hidden.groups()) if hidden else (0, 0)
            self.assertEqual(len(machine["states"]) + states - 2, len(report.rows))
            if "may count a conflict" not in remarks:
                self.assertEqual((sum(own) + conflicts,), report.conflicts)
        self.compare("lemon", check_counts)


class Menhir(PeerCase):
    def test_random_grammars(self):
        def check_counts(machine, own, _, report):
            self.assertEqual(len(machine["states"]) - (1 if len(report.initial) == 1 else 3), len(report.rows))
            self.assertEqual(own, report.conflicts)
        self.compare("menhir", check_counts)


class Happy(PeerCase):
    def test_random_grammars(self):
        self.compare("happy", lambda _, own, __, report: self.assertEqual(own, report.conflicts))
