"""The time and the work that it takes to prove `tree2tm` for each bundled machine."""

from importlib.resources import files
from time import process_time

from timing import heading, row

from machines.analysis.proofs.polish import prove
from machines.formats import load
from machines.translations import translate
from machines.translations.correspondence import correspondence

TO_TREES = {"turing": "tm2tree", "ram": "ram2tree", "finite": "fa2tree", "pushdown": "pda2tree"}


def measure(name, source):
    target = translate("tree2tm", source)
    stands_for = correspondence(source, target).states
    reports = []  # The proof reports its work every 10,000 operations.
    started = process_time()
    prove(source, target, 10**8, lambda done, _: reports.append(done), stands_for)
    seconds = process_time() - started
    row(name, f"{len(target.transitions):,}", f"{reports[-1] // 1000 + 10:,}", f"{seconds:.2f}")


if __name__ == "__main__":
    heading("Source", "Transitions", "Thousands of operations, at most", "Seconds of CPU")
    for path in sorted(files("machines.specs").iterdir(), key=str):
        name, _, extension = path.name.partition(".")
        if extension in ("json", "scm"):
            machine = load(name)
            if machine.model in TO_TREES:
                route = TO_TREES[machine.model]
                measure(f"{route} of {name}", translate(route, machine))
            else:
                measure(name, machine)
