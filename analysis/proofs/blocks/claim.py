"""What is to be proved, and the checks that its encoding is sound.

Each layout says when the file's tape is *in order* (see `signs` and `fenced`). Such a tape stands for k
tapes. An encoded input is in order, and an output that is in order decodes to what the encoding's `output`
reads from the first tape. If there are no marks, the one tape stands for itself.
"""

from collections import Counter
from collections.abc import Mapping, Sequence
from dataclasses import dataclass

from ....models.eilenberg import Transition
from ....models.errors import count, quote
from ....models.turing.machine import TuringMachine
from ....models.turing.semantics import Operation
from ....models.turing.spec import Output
from ....translations.tm2single.blocks import tapes_with
from ..symbolic import Gap


@dataclass(frozen=True)
class Claim:
    """In each state of `stands_for` the target's tape is in order, and from there it takes a source step."""

    source: TuringMachine
    target: TuringMachine
    stands_for: Mapping[str, str]
    alphabet: Sequence[str]  # The blank comes first.
    layout: str
    marks: Sequence[str]  # The ends and the signs, or the fence and the mark of each head.
    start_mark: str | None
    output: Output | None  # How the first tape is read when the blocks are decoded.

    @property
    def blank(self) -> str:
        return self.alphabet[0]

    @property
    def fence(self) -> str:
        return self.marks[0]

    @property
    def head_marks(self) -> Sequence[str]:
        return self.marks[1:]

    @property
    def symbols(self) -> list[str]:
        """All that a tape in order can hold."""
        start_marks = [] if self.start_mark is None else [self.start_mark]
        return [*self.alphabet, *self.marks, *start_marks]

    def transitions_from(self, state: str) -> list[Transition[Operation]]:
        """The target's transitions, each with the operation on its one tape."""
        transitions = (self.target.transitions[index] for index in self.target.outgoing[state])
        return [Transition(state, each.instruction[0], each.target) for each in transitions]


def check_encoding(claim: Claim) -> None:
    """The alphabet and the marks come from `origin`, so they may be anything."""
    source = claim.source
    target = claim.target
    if target.tapes != 1:
        raise Gap(f"the translation has {target.tapes} tapes")
    encoded_tapes = _encoded_tapes(claim)
    if encoded_tapes != source.tapes:
        raise Gap(f"the marks are for {count(encoded_tapes, 'tape')}, and the source has {source.tapes}")
    if source.blank != claim.blank or target.blank != claim.blank:
        raise Gap(f"the encoding's blank {quote(claim.blank)} is not the blank of both machines")
    occurrences = Counter(claim.symbols)
    for symbol in claim.symbols:
        if occurrences[symbol] > 1:
            raise Gap(f"the encoding's alphabet and marks hold {quote(symbol)} more than once")
    _check_covers("the encoding's alphabet", claim.alphabet, [*source.alphabet, *source.symbols_in_inputs()])
    _check_covers("the translation's alphabet", target.alphabet, claim.symbols)
    if claim.marks:
        _check_conventions_of_blocks(claim)
    else:
        _check_same_key("left_end", source.left_end, "the translation", target.left_end)
        _check_same_key("output", source.output_from, "the translation", target.output_from)


def _encoded_tapes(claim: Claim) -> int:
    if claim.layout == "signs":
        return tapes_with(claim.marks) or 0
    return len(claim.head_marks) if claim.marks else 1


def _check_conventions_of_blocks(claim: Claim) -> None:
    """The source's left end is not compared here, since the links show what the file does there."""
    source = claim.source
    if claim.target.left_end is not None:
        raise Gap('the translation has "left_end", and its row of blocks needs a two-way tape')
    if claim.target.output_from is not None:
        raise Gap('the translation has "output", and its whole row of blocks is needed for decoding')
    _check_same_key("output", source.output_from, "the encoding", claim.output)
    if source.output_from == "from-start" and source.left_end is None and claim.start_mark is None:
        raise Gap("the source's output starts at cell 0, and the encoding does not mark that cell")


def _check_same_key(key: str, in_source: str | None, other: str, in_other: str | None) -> None:
    if in_source != in_other:
        values = [quote(value) if value else "not set" for value in (in_source, in_other)]
        raise Gap(f'"{key}" is {values[0]} in the source, and {values[1]} in {other}')


def _check_covers(name: str, alphabet: Sequence[str], needed: Sequence[str]) -> None:
    present = set(alphabet)
    for symbol in needed:
        if symbol not in present:
            raise Gap(f"{name} lacks the symbol {quote(symbol)}")
