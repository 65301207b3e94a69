"""What the tests of other syntaxes share."""
import json
import re

from support import GRAMMARS, Case

FORMATS = GRAMMARS / "formats"
SAMPLES = {path.stem: path for path in sorted(FORMATS.iterdir())}


class FormatCase(Case):
    def machine(self, path, *options):
        return json.loads(self.lanetrace("export", "--format=json", *options, path).stdout)

    def rules(self, path, *options):
        return [" ".join([rule["lhs"] + ":", *rule["rhs"]]) for rule in self.machine(path, *options)["rules"][1:]]

    def check(self, path, *options, status=None):
        result = self.lanetrace("check", "--json", *options, path, status=status)
        self.assertIn(result.returncode, (0, 1, 2), result.stderr)
        return json.loads(result.stdout)

    def counts(self, path, *options):
        report = self.check(path, *options)
        return report["shift_reduce"], report["reduce_reduce"]

    def messages(self, path, *options):
        return "\n".join(entry["message"] for entry in self.check(path, *options)["diagnostics"])

    def said(self, *arguments, **options):
        """Standard output, with its wrapping undone."""
        return re.sub(r"\s+", " ", self.lanetrace(*arguments, **options).stdout)
