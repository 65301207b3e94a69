"""Applies a seeded sample of small changes to a copy, and lists those that no test notices."""
import argparse
import fcntl
import json
import re
import sys
from pathlib import Path

from mutants import mutants_of, read_equivalents
from workshop import Trouble, Workshop


def source_files(names):
    for path in map(Path, names):
        if not path.is_dir() and not (path.suffix == ".c" and path.is_file()):
            raise Trouble(f"{path} is neither a C file nor a folder")
        if not path.resolve().is_relative_to(Path("src").resolve()):
            raise Trouble(f"{path} is not within src")
        path = path.resolve().relative_to(Path.cwd())
        yield from map(str, sorted(path.rglob("*.c")) if path.is_dir() else [path])


def likeliest_first(seconds, path, catches):
    """By the cost of a test over a guess at its chance, from earlier catches and shared words."""
    stems = {word[:4] for word in re.findall("[a-z]{3,}", path)} - {"src", "core"}

    def chance(test):
        caught = catches.get(test, [])
        near = sum(Path(other).parent == Path(path).parent for other in caught)
        return 1 + 5 * sum(stem in test for stem in stems) + 20 * near + 50 * caught.count(path)

    return sorted(seconds, key=lambda test: (seconds[test] + 0.01) / chance(test))


def load(path, default):
    return json.loads(path.read_text()) if path.exists() else default


def save(path, value):
    path.with_suffix(".part").write_text(json.dumps(value))
    path.with_suffix(".part").replace(path)


def judge(workshop, candidates, count, folder):
    """Maps the first `count` candidates that give a new program to the test that caught each."""
    catches, results = load(folder / "catches.json", {}), {}
    workshop.prepare()
    for mutant in candidates:
        if len(results) == count:
            break
        test = workshop.judge(mutant, likeliest_first(workshop.seconds, mutant.path, catches))
        if test is None:
            continue
        results[mutant] = test
        print(f"{len(results):4}/{count} {mutant.path}:{mutant.line}: {test or 'SURVIVED'}",
              flush=True)
        if test:
            catches.setdefault(test, []).append(mutant.path)
            save(folder / "catches.json", catches)
    return results


def report(results, equivalents):
    """Returns whether every record of an equivalent mutant stood up."""
    refuted = [mutant for mutant, test in results.items() if test and mutant.key in equivalents]
    survivors = sorted(mutant for mutant, test in results.items()
                       if not test and mutant.key not in equivalents)
    caught = sum(map(bool, results.values()))
    for mutant in survivors:
        print(f"\n{mutant}")
    for mutant in refuted:
        print(f"\nRecorded as equivalent, but caught by {results[mutant]}:\n{mutant}")
    counted = caught + len(survivors)
    print(f"\n{len(results)} mutants: {caught} caught, {len(survivors)} survived, "
          f"{len(results) - counted} equivalent"
          + (f"; score {100 * caught / counted:.1f}%" if counted else ""))
    return not refuted


def mutate(options):
    folder, equivalents = options.folder, read_equivalents(Path("tests/mutate/equivalent"))
    last = load(folder / "last.json", None) if options.survivors else None
    if options.survivors and not last:
        raise Trouble("there is no earlier run whose survivors could be tried again")
    files = last["files"] if last else sorted(set(source_files(options.files)))
    workshop = Workshop(Path.cwd(), options.copy.split(), folder, options.unit.split(),
                        options.e2e.split())
    known = {mutant.key: mutant for path in files if (workshop.tree / path).exists()
             for mutant in mutants_of(path, (workshop.tree / path).read_text())}
    wanted = [tuple(key) for key in last["survivors"]] if last else []
    for key in [*wanted, *equivalents]:
        if key[0] in files and key not in known:
            print(f"No longer in the code: {key[0]}: {key[1]}: {key[2]}")
    if last:
        candidates = [known[key] for key in wanted if key in known and key not in equivalents]
    else:
        candidates = sorted(known.values(), key=lambda mutant: mutant.rank(options.seed))
    count = len(candidates) if last else min(options.count, len(candidates))
    results = judge(workshop, candidates, count, folder)
    save(folder / "last.json",
         {"files": files, "survivors": [mutant.key for mutant in results if not results[mutant]]})
    return report(results, equivalents)


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("files", nargs="*", help="C files, or folders of them")
    parser.add_argument("--seed", type=int, required=True)
    parser.add_argument("--count", type=int, required=True)
    parser.add_argument("--survivors", action="store_true", help="only those of the last run")
    parser.add_argument("--unit", default="", help="words that select the unit tests; else all")
    parser.add_argument("--e2e", default="", help="words that select end-to-end tests to add")
    parser.add_argument("--copy", required=True, help="the parts of the checkout")
    parser.add_argument("--folder", type=Path, required=True, help="for the copy and the results")
    options = parser.parse_args()
    options.folder.mkdir(parents=True, exist_ok=True)
    try:
        with open(options.folder / "lock", "w") as lock:
            try:
                fcntl.flock(lock, fcntl.LOCK_EX | fcntl.LOCK_NB)
            except BlockingIOError:
                raise Trouble(f"another run is using {options.folder}") from None
            return 0 if mutate(options) else 1
    except (Trouble, ValueError) as trouble:
        print(f"mutate: error: {trouble}", file=sys.stderr)
        return 2
    except KeyboardInterrupt:
        return 130


if __name__ == "__main__":
    sys.exit(main())
