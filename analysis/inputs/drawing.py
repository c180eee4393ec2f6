"""Random inputs."""

from ..spaces.chance import Chance
from ..spaces.space import InputSpace


def drawn(space: InputSpace, sizes: range, number: int, seed: int) -> list[str]:
    """At most `number` distinct inputs, smaller ones first."""
    chance = Chance(seed)
    found: dict[str, None] = {}
    for _ in range(number):
        text = space.draw(chance.pick(sizes), chance.below)
        if text is not None:
            found[text] = None
    return sorted(found, key=space.size)
