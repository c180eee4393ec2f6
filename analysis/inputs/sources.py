"""Where `diff` and `grade` get larger inputs, once they have tried the smallest ones in order.

A source is a function from a `Frontier` to a list of inputs. To add one, write it here, and name it in
`_ROUNDS` of differential.py and in `_LARGER_SOURCES` of answer_key.py.
"""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from itertools import islice
from typing import TypeAlias

from ..spaces.space import InputSpace
from .drawing import drawn

LARGEST_FIRST_DRAWN = 100  # Draws start at the size that was reached in order, or at this one.


@dataclass(frozen=True, kw_only=True)
class Frontier:
    """What a source may go by."""

    space: InputSpace
    known: Sequence[str]  # Inputs that a machine is known to be meant for.
    sizes: range  # Those just beyond the inputs that were tried in order.
    most: int  # How many inputs of one kind are wanted.
    seed: int


Source: TypeAlias = Callable[[Frontier], list[str]]


def landmarks(frontier: Frontier) -> list[str]:
    return list(islice(frontier.space.landmarks(), frontier.most))


def similar_inputs(frontier: Frontier) -> list[str]:
    return list(islice(frontier.space.similar_to(frontier.known), frontier.most))


def random_inputs(frontier: Frontier) -> list[str]:
    return drawn(frontier.space, frontier.sizes, frontier.most, frontier.seed)


def gathered(sources: Sequence[Source], frontier: Frontier) -> list[str]:
    """The inputs of several sources together, smaller ones first."""
    texts = [text for source in sources for text in source(frontier)]
    return sorted(texts, key=frontier.space.size)
