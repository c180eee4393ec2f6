"""The rules of an exercise, which --require gives."""

import re
from collections.abc import Iterable
from dataclasses import dataclass, replace

from ...formats.loading import open_file
from ...formats.reading import Reading
from ...models.eilenberg import Machine
from ...models.errors import MachinesError, count, listing, located, quote, suggest
from ..adapters import ADAPTERS
from .kinds import REGEX, TITLES, kind_named, kind_of


@dataclass(frozen=True)
class Requirements:
    deterministic: bool = False
    most_tapes: int | None = None
    kinds: tuple[str, ...] = ()  # It must be of one of them, if there are any.

    def __bool__(self) -> bool:
        return self.deterministic or self.most_tapes is not None or bool(self.kinds)

    def broken_by(self, machine: Machine) -> str | None:
        """Each rule that the machine breaks, in words. The others mean little for a wrong model."""
        broken: list[str] = []
        kind = kind_of(machine)
        if self.kinds and kind not in self.kinds:
            wanted = " or ".join(f"a {TITLES[each]}" for each in self.kinds)
            return f"it must be {wanted}, but is a {TITLES[kind]}"
        if self.deterministic and kind == REGEX:  # Whether its automaton has a choice is none of its doing.
            broken.append(f"it must be deterministic, but is a {TITLES[kind]}")
        elif self.deterministic and not machine.deterministic:
            broken.append(f"it must be deterministic, but {machine.nondeterminism}")
        if self.most_tapes is not None:
            allowed = f"it may have at most {count(self.most_tapes, 'tape')}"
            tapes = ADAPTERS[machine.model].tapes(machine)
            if tapes is None:
                broken.append(f"{allowed}, but is a {TITLES[kind]}, whose data is not on tapes")
            elif tapes > self.most_tapes:
                broken.append(f"{allowed}, but has {tapes}")
        return "; ".join(broken) or None


def parse_requirements(texts: Iterable[str]) -> Requirements:
    requirements = Requirements()
    with located(file="--require"):
        for text in texts:
            for rule in text.split(","):
                requirements = _with_rule(requirements, rule.strip())
    return requirements


def _with_rule(requirements: Requirements, rule: str) -> Requirements:
    if rule == "deterministic":
        return replace(requirements, deterministic=True)
    name, _, value = rule.partition("=")
    if name.strip() == "model":
        return _with_kind(requirements, value.strip())
    if name.strip() != "tapes":
        rules = "Give deterministic, model=NAME, or tapes=N for at most N."
        remedy = suggest(rule, ["deterministic", "model=finite", "tapes=1"], rules)
        raise MachinesError(f"there is no rule called {quote(rule)}", remedy)
    if not re.fullmatch("[1-9][0-9]{0,8}", value.strip()):
        raise MachinesError(f"{quote(rule)} gives no number of tapes", "Give 1 or more, as in tapes=1.")
    if requirements.most_tapes not in (None, int(value)):
        raise MachinesError(f"{rule} contradicts tapes={requirements.most_tapes}", "Give one of them.")
    return replace(requirements, most_tapes=int(value))


def _with_kind(requirements: Requirements, name: str) -> Requirements:
    kind = kind_named(name.lower())
    if kind is None:
        remedy = f"Give one of {listing(TITLES)}. For a DFA, give model=finite,deterministic."
        raise MachinesError(f"{quote(name)} is no model", remedy)
    return replace(requirements, kinds=tuple(dict.fromkeys((*requirements.kinds, kind))))


def as_written(name: str, data: bytes, reading: Reading, graded: Machine) -> Machine:
    """The machine without the options and inferences that could hide a choice of the student's, or add one.

    The `graded` machine stands in for a file that opens only with them.
    """
    assume = tuple(each for each in reading.assume if each != "first-rule")
    plain = replace(reading, blank=None, reject=(), accept_by_halting=False, assume=assume)
    try:
        return open_file(name, data, plain).machine
    except MachinesError:
        return graded
