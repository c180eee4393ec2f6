"""Find two ways to go on from one configuration of a pushdown automaton.

Two rules can both apply if what one reads starts with what the other reads, and likewise for what they pop.
In sorted order a word stands next to one that starts with it, so no rule is compared with all the others.
"""

from bisect import bisect_left
from collections import defaultdict
from collections.abc import Iterable
from itertools import pairwise
from typing import NamedTuple


class Rule(NamedTuple):
    """A transition with one of its words."""

    pop: str
    word: str
    push: str
    target: str


def rivals(rules: Iterable[Rule]) -> tuple[Rule, Rule] | None:
    """Two of these different rules that can both apply, if there are any."""
    by_word: dict[str, list[Rule]] = defaultdict(list)
    for rule in sorted(rules):
        by_word[rule.word].append(rule)
    for group in by_word.values():
        for first, second in pairwise(group):
            if second.pop.startswith(first.pop):
                return first, second

    lengths = sorted(set(map(len, by_word)))
    for word, group in by_word.items():
        starts = [word[:length] for length in lengths if length < len(word) and word[:length] in by_word]
        for start in starts:
            for rule in group:
                if rival := _with_overlapping_pop(rule, by_word[start]):
                    return rival, rule
    return None


def _with_overlapping_pop(rule: Rule, others: list[Rule]) -> Rule | None:
    """The others are sorted, and their own pops do not overlap."""
    place = bisect_left(others, rule.pop, key=lambda other: other.pop)
    for other in others[max(0, place - 1) : place + 1]:
        if other.pop.startswith(rule.pop) or rule.pop.startswith(other.pop):
            return other
    return None
