"""Our LALR(1) machine must be Bison's, number for number, and ours with splits as small as IELR(1)."""
import json
from xml.etree import ElementTree

from support import GRAMMARS, SAMPLES, Case


def winning_actions(state):
    actions = {}
    for move in state.iter("transition"):
        actions[move.get("symbol")] = int(move.get("state"))
    for reduction in state.iter("reduction"):
        if reduction.get("enabled") == "true" and reduction.get("rule") != "accept":
            actions[reduction.get("symbol")] = -int(reduction.get("rule"))
    for error in state.iter("error"):
        actions[error.get("symbol")] = None
    return actions


class AgainstBison(Case):
    def bison_states(self, grammar, lr_type):
        self.call("bison", "-Wnone", f"-Flr.type={lr_type}", "-Flr.default-reduction=accepting",
                  "--xml=report.xml", "-o", "parser.c", grammar)
        report = ElementTree.parse(self.folder / "report.xml")
        return [winning_actions(state) for state in report.iter("state")]

    def our_states(self, grammar, algorithm):
        export = self.lanetrace("export", "--format", "json", "--algorithm", algorithm, grammar)
        return [{**state["shift"], **state["goto"], **dict.fromkeys(state["error"]),
                 **{token: -rule for token, rule in state["reduce"].items()}}
                for state in json.loads(export.stdout)["states"]]

    def test_machines_match(self):
        grammars = [*sorted(GRAMMARS.glob("[mnps]*.y")), SAMPLES / "demo.y"]
        self.assertGreater(len(grammars), 10)
        for grammar in grammars:
            with self.subTest(grammar=grammar.name):
                self.assertEqual(self.our_states(grammar, "lalr"), self.bison_states(grammar, "lalr"))
                self.assertLessEqual(len(self.our_states(grammar, "lane-table")),
                                     len(self.bison_states(grammar, "ielr")))
