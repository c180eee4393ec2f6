"""A context-free grammar for the words of an automaton, from which its own words are taken.

A variable [p q] stands for the words that are read on the paths from p to q whose pushes and pops match:

    [p p] → ε
    [p r] → [p q] w          if a step from q to r reads w
    [p u] → [p q] [r t]      if a step from q to r pushes a symbol, and one from t to u pops it

Only variables that some run comes to are made, and those with shorter words first.
"""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from heapq import heappop, heappush
from itertools import count
from typing import NamedTuple

from ...spaces.chance import Chance
from ...spaces.pumping import Pump
from ..hunt import Hunt
from .steps import END, START, Graph, Node

LONGEST = (
    500  # A shortest word may be exponentially long. It is cut off beyond this, and so known as useless.
)
_EFFORT_OF_A_RULE = 8
_EFFORT_OF_A_CHOICE = 4
_CHOICES_FOR_A_SYMBOL = 12  # Empty moves may go round in a circle, so a word that is drawn may never grow.


class Variable(NamedTuple):
    first: Node
    last: Node


class Rule(NamedTuple):
    parts: tuple[Variable | str, ...]
    taken: int | None = None  # A transition that a run which uses this rule takes.


class _Place(NamedTuple):
    before: str
    variable: Variable
    after: str


_ROOT = Variable(START, END)


class Grammar:
    def __init__(self, graph: Graph, hunt: Hunt) -> None:
        """Raises OutOfEffort if the hunt cannot pay for it."""
        self._graph = graph
        self._hunt = hunt
        self._rules: dict[Variable, list[Rule]] = defaultdict(list)
        self._shortest: dict[Variable, str] = {}
        self._waiting: list[tuple[int, int, Variable, Rule]] = []
        self._arrivals = count()
        # For a node and a symbol: what comes before each push that leads there, and what can pop it again.
        self._pushes: dict[tuple[Node, str], list[Variable]] = defaultdict(list)
        self._pops: dict[tuple[Node, str], list[tuple[Variable, Node]]] = defaultdict(list)
        self._entered = {START}
        self._add(Variable(START, START), Rule(()))
        while self._waiting:
            _, _, variable, rule = heappop(self._waiting)
            self._rules[variable].append(rule)
            if variable not in self._shortest:
                self._shortest[variable] = self._spelt(rule.parts)
                self._go_on_from(variable)
        self._recursive = self._recursive_variables()

    def _add(self, variable: Variable, rule: Rule) -> None:
        self._hunt.spend(_EFFORT_OF_A_RULE)
        heappush(self._waiting, (len(self._spelt(rule.parts)), next(self._arrivals), variable, rule))

    def _spelt(self, parts: Sequence[Variable | str]) -> str:
        """The shortest word."""
        words = [part if isinstance(part, str) else self._shortest[part] for part in parts]
        return "".join(words)[: LONGEST + 1]

    def _go_on_from(self, variable: Variable) -> None:
        for step in self._graph.steps(variable.last):
            if step.kind == "read":
                self._add(Variable(variable.first, step.target), Rule((variable, step.text), step.taken))
            elif step.kind == "pop":
                self._pops[variable.first, step.text].append((variable, step.target))
                for before in self._pushes[variable.first, step.text]:
                    self._add(Variable(before.first, step.target), Rule((before, variable)))
            else:
                self._pushes[step.target, step.text].append(variable)
                for inside, after in self._pops[step.target, step.text]:
                    self._add(Variable(variable.first, after), Rule((variable, inside)))
                if step.target not in self._entered:
                    self._entered.add(step.target)
                    self._add(Variable(step.target, step.target), Rule(()))

    def _recursive_variables(self) -> set[Variable]:
        """Those with endlessly many derivations. They remain when the others are taken away, leaves first."""
        users: dict[Variable, list[Variable]] = defaultdict(list)
        open_parts = dict.fromkeys(self._rules, 0)
        for variable, rules in self._rules.items():
            for part in (part for rule in rules for part in rule.parts if isinstance(part, Variable)):
                users[part].append(variable)
                open_parts[variable] += 1
        leaves = [variable for variable, parts in open_parts.items() if parts == 0]
        while leaves:
            for user in users[leaves.pop()]:
                open_parts[user] -= 1
                if open_parts[user] == 0:
                    leaves.append(user)
        return {variable for variable, parts in open_parts.items() if parts > 0}

    @property
    def is_empty(self) -> bool:
        return _ROOT not in self._shortest

    def possible_transitions(self) -> set[int]:
        """Those that some path takes, whether or not it goes on to accept."""
        return {rule.taken for rules in self._rules.values() for rule in rules if rule.taken is not None}

    def shortest_uses(self) -> Iterator[tuple[str, int | None]]:
        """For each rule that a word of the language uses: a shortest such word, and the rule's transition."""
        for before, variable, after in self._places(_ROOT):
            for parts, taken in self._rules[variable]:
                word = before + self._spelt(parts) + after
                if len(word) <= LONGEST:
                    yield word, taken

    def pumps(self) -> Iterator[Pump]:
        """One for each variable that can derive itself and more, with the shorter words first."""
        for start, variable, end in self._places(_ROOT):
            middle = self._shortest[variable]
            if variable not in self._recursive or len(middle) > LONGEST:
                continue
            inner_places = (inner for place in self._places(variable) for inner in self._within(place))
            for left, inner, right in inner_places:
                if inner == variable and left + right:
                    yield Pump(start, left, middle, right, end)
                    break

    def _places(self, root: Variable) -> Iterator[_Place]:
        """Each variable that the root derives, between the shortest words that can stand around it."""
        arrivals = count()
        seen: set[Variable] = set()
        waiting = [(0, next(arrivals), _Place("", root, ""))] if root in self._shortest else []
        while waiting:
            _, _, place = heappop(waiting)
            if place.variable not in seen:
                seen.add(place.variable)
                yield place
                for inner in self._within(place):
                    heappush(waiting, (len(inner.before) + len(inner.after), next(arrivals), inner))

    def _within(self, place: _Place) -> Iterator[_Place]:
        """The variables that one rule leads to."""
        for parts, _ in self._rules[place.variable]:
            self._hunt.spend(_EFFORT_OF_A_RULE)
            for index, part in enumerate(parts):
                before = place.before + self._spelt(parts[:index])
                after = self._spelt(parts[index + 1 :]) + place.after
                if isinstance(part, Variable) and len(before) + len(after) <= LONGEST:
                    yield _Place(before, part, after)

    def draw(self, length: int, chance: Chance) -> str:
        """A word of about this length, if the language has one. It must not be empty.

        A derivation grows at random places until it is long enough, and is then finished in the shortest way.
        Half of them tend to repeat their choices, which makes long runs of one letter and high stacks.
        """
        is_repetitive = chance.one_in(2)
        chosen: dict[Variable, Rule] = {}
        form: list[Variable | str] = [_ROOT]
        size = len(self._shortest[_ROOT])
        for _ in range(_CHOICES_FOR_A_SYMBOL * (length + 1)):
            open_places = [(place, part) for place, part in enumerate(form) if isinstance(part, Variable)]
            if size >= length or not open_places:
                break
            self._hunt.spend(_EFFORT_OF_A_CHOICE + len(form) / 4)
            place, variable = chance.pick(open_places)
            rules = self._rules[variable]
            if [part for _, part in open_places if part in self._recursive] == [variable]:
                rules = [rule for rule in rules if not self._recursive.isdisjoint(rule.parts)]
            if not is_repetitive or chosen.get(variable) not in rules or chance.one_in(6):
                chosen[variable] = chance.pick(rules)
            parts = chosen[variable].parts
            size += len(self._spelt(parts)) - len(self._shortest[variable])
            form[place : place + 1] = [part for part in parts if part != ""]
        return self._spelt(form)
