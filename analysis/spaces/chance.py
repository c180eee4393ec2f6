"""Random choices that come out the same for one seed in every version of Python.

`random` promises that only for its raw numbers, so everything else is made of those here.
"""

from collections.abc import Sequence
from random import Random
from typing import TypeVar

Item = TypeVar("Item")


class Chance:
    def __init__(self, seed: int) -> None:
        # `Random` drops the sign of its seed.
        self._random = Random(2 * seed if seed >= 0 else -2 * seed - 1)

    def below(self, limit: int) -> int:
        """A number from 0 up to, but not including, the limit."""
        # The spare bits make the remainders as good as equally likely.
        return self._random.getrandbits(limit.bit_length() + 16) % limit

    def fraction(self) -> float:
        return self._random.random()

    def one_in(self, cases: int) -> bool:
        return self.below(cases) == 0

    def pick(self, items: Sequence[Item]) -> Item:
        return items[self.below(len(items))]

    def up_to(self, most: int) -> int:
        """A number from 1 to `most`. Each count of binary digits is as likely, so most of them are small."""
        limit = 2 ** self.below(most.bit_length() + 1)
        return 1 + self.below(max(1, min(limit, most)))
