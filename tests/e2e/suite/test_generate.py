"""Generated sentences."""
import json

from support import SAMPLES, Case
from suite.tables import all_inputs, random_grammar, run_tables

DEMO = SAMPLES / "demo.y"


class Generating(Case):
    def generate(self, *words):
        return json.loads(self.lanetrace("generate", "--json", *words).stdout)

    def test_the_suite_covers_what_brute_force_does(self):
        with_gaps = 0
        for seed in range(60):
            self.write("g.y", random_grammar(seed))
            machine = json.loads(self.lanetrace("export", "--format=json", "g.y").stdout)
            suite, covered = self.generate("g.y"), set()
            for sentence in suite["sentences"]:
                used, error = run_tables(machine, sentence["tokens"] + ["$end"])
                self.assertIsNone(error, seed)
                covered |= used
            self.assertEqual(set(suite["uncovered"]), set(range(1, len(machine["rules"]))) - covered, seed)
            for tokens in all_inputs(6):
                used, error = run_tables(machine, tokens + ["$end"])
                self.assertTrue(error or used <= covered, (seed, tokens))
            with_gaps += bool(suite["uncovered"])
        self.assertGreater(with_gaps, 20)

    def test_each_gap_has_its_reason(self):
        self.write("g.y", "%%\ns: a 'x' | 'x' 'y' | b | c | error ';' | 'p' l ',' ;\na: %empty ;\nb: 'b' ;\n"
                          "c: 'b' ;\nl: 'l' | 'l' ',' l ;\n")
        said = self.lanetrace("generate", "g.y").stderr
        for reason, rule in (("Only error recovery", "s: error"), ("another action always wins", "c: 'b'"),
                             ("can never complete", "s: a 'x'")):
            self.assertRegex(said, rf"{reason}.*\n(  .*\n)*  {rule}")

    def test_files_pass_the_test_and_invalid_ones_fail(self):
        self.lanetrace("generate", "-o", "good", DEMO)
        self.lanetrace("generate", "--invalid", "-o", "bad", DEMO)
        said = self.lanetrace("test", "--algorithm=lane-table", DEMO, "good", "--invalid", "bad").stdout
        self.assertIn("use all 18 rules", said)
        self.assertIn("12 of 12 inputs accepted, 12 of 12 invalid ones rejected", said)

    def test_a_file_that_is_there_is_kept(self):
        self.lanetrace("generate", "-o", "good", DEMO)
        edited = next((self.folder / "good").iterdir())
        edited.write_text("mine")
        self.lanetrace("generate", "-o", "good", DEMO)
        self.assertEqual(edited.read_text(), "mine")

    def test_a_lost_sentence_is_not_called_invalid(self):
        self.write("g.y", "%%\ns: o 'x' | 'x' 'y' ;\no: %empty | 'o' ;\n")
        for seed in range(20):
            for sentence in self.generate("--invalid", f"--seed={seed}", "g.y")["sentences"]:
                self.assertNotIn(sentence["tokens"], (["'x'"], ["'x'", "'y'"], ["'o'", "'x'"]))

    def test_only_what_the_inputs_miss(self):
        self.write("mine", "if a then print 1 + 2 - 3 * (4) else load a into b; load a from b; save a from b;"
                           "if a then save a into b;")
        self.assertEqual([s["text"] for s in self.generate("--inputs=mine", DEMO)["sentences"]], ["print a / b;"])

    def test_random_sentences_repeat_and_have_their_size(self):
        words = "--count=20", "--size=100", DEMO
        sentences = self.generate("--seed=3", *words)["sentences"]
        self.assertEqual(sentences, self.generate("--seed=3", *words)["sentences"])
        self.assertNotEqual(sentences, self.generate("--seed=4", *words)["sentences"])
        self.assertEqual(len({sentence["text"] for sentence in sentences}), 20)
        for sentence in sentences:
            self.assertTrue(90 <= len(sentence["tokens"]) <= 110)
            self.lanetrace("parse", "-q", DEMO, "--text", sentence["text"])
