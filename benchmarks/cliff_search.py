"""Searches of Turing machines as whole commands, beside the release and automata-lib."""

import json
from pathlib import Path
from tempfile import TemporaryDirectory

from release import cliff_row, cliffs_heading, command, python

_UNLIMITED = ["--max-configurations", 0, "--max-memory", 0]
_PEER = """
import sys
sys.path.insert(0, sys.argv[1])
import peers
from machines.formats import load
print(peers.configurations_searched(load(sys.argv[2]), sys.argv[3]))
"""


def _write(folder, name, rows, **keys):
    transitions = [dict(zip(("from", "read", "write", "move", "to"), row, strict=True)) for row in rows]
    path = folder / f"{name}.json"
    spec = {"model": "turing", "initial": "a", "final": "c", "transitions": transitions, **keys}
    path.write_text(json.dumps(spec))
    return path


def _all_words(folder):
    """It writes a bit over each x and a digit over each y, and accepts only the word of all 1s."""
    rows = [("a", "x", bit, "R", "a") for bit in "01"]
    rows += [("a", "y", digit, "R", "a") for digit in "0123456789"]
    rows += [("a", "_", None, "L", "b"), ("b", "1", None, "L", "b"), ("b", "_", None, "R", "c")]
    return _write(folder, "all-words", rows)


def _guess_a_copy(folder):
    """It guesses a word on tape 2, and rejects at the first letter that differs from the input."""
    letters = "abcdefghij"
    rows = [("a", [{"not": ["_"]}, None], [None, letter], ["R", "R"], "a") for letter in letters]
    rows += [("a", ["_", None], None, ["L", "L"], "b")]
    for letter in letters:
        rows += [("b", [letter, letter], ["_", None], ["L", "L"], "b")]
        rows += [("b", [letter, {"not": [letter]}], None, ["S", "S"], "no")]
    rows += [("b", ["_", None], None, ["S", "S"], "c")]
    return _write(folder, "guess-a-copy", rows, tapes=2, final=["c", "no"], reject="no")


def _row(work, machine, word, larger_word, *flags, peer=None):
    ours = command("run", machine, word, *_UNLIMITED, *flags)
    released = command("run", machine, word, *_UNLIMITED, *flags, released=True)
    cliff_row(work, ours, released, command("run", machine, larger_word, *_UNLIMITED, *flags), peer)


def rows():
    with TemporaryDirectory() as name:
        all_words, word = _all_words(Path(name)), "x" * 20
        peer = python(_PEER, Path(__file__).parent, all_words, word)
        assert int(peer.output) == 2**22 - 1
        _row(
            "a search: all words of 20 bits", all_words, word, "y" + word, peer=("automata-lib", peer.seconds)
        )
        _row(
            "a search on two tapes: 10^5 guesses, `--all`",
            _guess_a_copy(Path(name)),
            "abcde",
            "abcdef",
            "--all",
        )


if __name__ == "__main__":
    cliffs_heading()
    rows()
