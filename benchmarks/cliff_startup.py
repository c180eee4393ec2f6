"""Short commands as whole processes, with bytecode compiled: python benchmarks/cliff_startup.py"""

from pathlib import Path
from tempfile import TemporaryDirectory

from release import cliff_row, cliffs_heading, command, python

_TURNS = 9


def _quickest(runs):
    return min(runs, key=lambda run: run.seconds)


def _row(work, *arguments, peer):
    """The two sides take turns, so that a busy spell falls on both."""
    turns = [(command(*arguments), command(*arguments, released=True)) for _ in range(_TURNS)]
    ours, released = map(_quickest, zip(*turns, strict=True))
    if arguments == ("--help",):  # The release has fewer commands to list.
        released = released._replace(output=ours.output)
    cliff_row(work, ours, released, peer=peer)


def rows():
    peer = "`python -c pass`", _quickest(python("pass") for _ in range(_TURNS)).seconds
    for line in ("run increment 1011", "run gcd 12,18", "run reverse [1,2,3]", "--help"):
        _row(f"`machines {line}`", *line.split(), peer=peer)
    with TemporaryDirectory() as folder:
        path = Path(folder) / "increment.jff"
        command("convert", "increment", "--to", "jflap", "-o", path)
        _row("`machines run increment.jff 1011`", "run", path, "1011", peer=peer)


if __name__ == "__main__":
    cliffs_heading()
    rows()
