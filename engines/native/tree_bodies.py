"""The WebAssembly for one step of a tree machine: test its guards together, and then update the cells.

The guards form a graph of decisions, and each decision becomes a piece of code with a label. A symbol is
first compared with the machine's constants by address. Only a tree that is none of them is looked into.
"""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from graphlib import TopologicalSorter
from typing import NamedTuple

from ...models.tree.normal_form.clauses import Clause, Product, Rule
from ...models.tree.normal_form.decisions import Decision, Test, decide
from ...models.tree.normal_form.positions import ROOT, Position, contains, under
from ...models.tree.trees import Numbering
from ...translations.cells.updates import Source, Unboxed, Update, leaves
from .layout import Layout
from .tree_borrowing import counting
from .tree_cells import CELL, LIVE, PEAK, SIDES, Cells, is_shared
from .tree_steps import Planner, Step
from .wat import Operand, count_at, i32, jump, load, put, rarely, sequence, store, when

_UNIT = 0  # Its number as a constant, and its address.
_DEEPEST_TAKEN_APART = 12
_LONGEST_CHAIN = 4  # More constants than this are found by halving.


@dataclass(frozen=True)
class Setting:
    """What all the bodies of one machine share. They add to the constants."""

    steps: list[Step]
    layout: Layout
    constants: Numbering
    plan: Planner
    cells: Cells
    profile: bool
    costs: bool

    def address(self, constant: int) -> int:
        return _UNIT if constant == _UNIT else self.layout.end + CELL * constant


class _Shortcut(NamedTuple):
    """A constant that is looked for at a position, and the decision that is left if it is there."""

    constant: int
    rest: Decision


class Body:
    """`locals_used` and `most_cells` are known once `text` has been called."""

    def __init__(self, setting: Setting, step: Step) -> None:
        self._setting = setting
        self._step = step
        self._cells = setting.cells
        self._rules = [case.rule for case in step.cases]
        self._symbols = {} if setting.costs else _symbols(self._rules, step.unboxed, setting.constants)
        self._locals: dict[Position | Source, str] = {}
        self._shortcuts: dict[Test, list[_Shortcut]] = {}
        self._labels: dict[Decision, str] = {}
        self.most_cells = 0

    @property
    def locals_used(self) -> int:
        return len(self._locals)

    def text(self) -> str:
        entry = ""
        for slot, position in enumerate(leaves(self._step.unboxed)):
            entry += put(self._local(position), f"$slot{slot}")
        decisions = self._decisions_in_order()
        self._labels = {decision: f"$d{number}" for number, decision in enumerate(decisions)}
        # The actions are written first, so that a shortcut knows which locals it has to fill.
        codes: dict[Decision, str] = {None: "@stop"}
        for decision in decisions:
            if isinstance(decision, int):
                codes[decision] = self._action(decision)
        usual = self._usual(decisions)
        for decision in decisions:
            if isinstance(decision, Test):
                code = self._test(decision)
                codes[decision] = code if decision in usual else rarely(code)
        return entry + sequence("", [(self._labels[decision], codes[decision]) for decision in decisions])

    def _local(self, key: Position | Source) -> str:
        """The local for the address of a subtree, or of a new cell."""
        return self._locals.setdefault(key, f"$v{len(self._locals)}")

    def _fetch(self, position: Position) -> str:
        """Fill the local of a position from its parent's cell, unless it came in a slot."""
        if position == ROOT or position // 2 in self._step.unboxed:
            return ""
        return put(self._local(position), load(self._local(position // 2), SIDES[position % 2]))

    # The guards.

    def _decisions_in_order(self) -> list[Decision]:
        """Jumps only lead forward, so each comes after all that lead to it. Also finds the shortcuts."""
        root = self._past_unboxed(decide(self._rules))
        leading_to: dict[Decision, list[Decision]] = {root: []}
        stack = [root]
        while stack:
            test = stack.pop()
            if not isinstance(test, Test):
                continue
            self._local(test.position)
            self._shortcuts[test] = self._find_shortcuts(test)
            branches = [test.if_pair, test.if_unit, *(shortcut.rest for shortcut in self._shortcuts[test])]
            for following in map(self._past_unboxed, branches):
                if following not in leading_to:
                    leading_to[following] = []
                    stack.append(following)
                leading_to[following].append(test)
        return list(TopologicalSorter(leading_to).static_order())

    def _usual(self, decisions: list[Decision]) -> set[Decision]:
        """Those that are reached while every symbol is one of the constants."""
        usual: set[Decision] = {decisions[0]}
        for test in decisions:
            if test in usual and isinstance(test, Test):
                if_pair = [shortcut.rest for shortcut in self._shortcuts[test]] or [test.if_pair]
                usual.update(map(self._past_unboxed, [test.if_unit, *if_pair]))
        return usual

    def _past_unboxed(self, decision: Decision) -> Decision:
        """An unboxed position is known to hold a pair, so it needs no test."""
        while isinstance(decision, Test) and decision.position in self._step.unboxed:
            decision = decision.if_pair
        return decision

    def _label(self, decision: Decision) -> str:
        return self._labels[self._past_unboxed(decision)]

    def _inside(self, constant: int, base: Position, position: Position) -> int:
        """The constant at a position, given the one at `base`. Below a unit it is the unit."""
        for bit in f"{position:b}"[base.bit_length() :]:
            constant = self._setting.constants.children[constant][int(bit)]
        return constant

    def _find_shortcuts(self, test: Test) -> list[_Shortcut]:
        shortcuts: list[_Shortcut] = []
        for constant in sorted(self._symbols.get(test.position, ())):
            rest: Decision = test
            while isinstance(rest, Test) and contains(test.position, rest.position):
                is_pair = self._inside(constant, test.position, rest.position) != _UNIT
                rest = rest.if_pair if is_pair else rest.if_unit
            if rest is not None:
                shortcuts.append(_Shortcut(constant, rest))
        return shortcuts

    def _test(self, test: Test) -> str:
        """A branch on which no rule applies is marked as rare."""
        here = self._local(test.position)
        if_unit, if_pair = self._label(test.if_unit), self._label(test.if_pair)
        shortcuts = self._shortcuts[test]
        code = self._fetch(test.position)
        if not shortcuts and test.if_pair is None:
            return code + jump(if_pair, here, rare=True) + jump(if_unit)
        code += jump(if_unit, i32("eqz", here), rare=test.if_unit is None)
        if shortcuts:
            below = self._locals_below(test.position)
            code += f"block $other {self._compare(test.position, shortcuts, below)} end"
        return code + jump(if_pair)

    def _locals_below(self, position: Position) -> list[Position]:
        positions = [key for key in self._locals if isinstance(key, int)]
        return [inner for inner in positions if inner != position and contains(position, inner)]

    def _compare(self, position: Position, shortcuts: list[_Shortcut], below: list[Position]) -> str:
        """Take the shortcut whose constant is at the position, or else jump to `$other`."""
        here = self._local(position)
        address = self._setting.address
        if len(shortcuts) > _LONGEST_CHAIN:
            middle = len(shortcuts) // 2
            is_lower = i32("lt_u", here, address(shortcuts[middle].constant))
            among_lower = self._compare(position, shortcuts[:middle], below)
            return when(is_lower, among_lower) + self._compare(position, shortcuts[middle:], below)

        def take(shortcut: _Shortcut) -> str:
            """The tests that it skips would have filled the locals below the position."""
            code = ""
            for inner in below:
                if self._inside(shortcut.constant, position, inner // 2) != _UNIT:
                    code += put(self._local(inner), address(self._inside(shortcut.constant, position, inner)))
            return code + jump(self._label(shortcut.rest))

        *others, last = shortcuts
        chain = "".join(when(i32("eq", here, address(each.constant)), take(each)) for each in others)
        return chain + jump("$other", i32("ne", here, address(last.constant)), rare=True) + take(last)

    # The actions.

    def _action(self, number: int) -> str:
        """Carry out one case of the step, and take its edge."""
        setting = self._setting
        case = self._step.cases[number]
        target = setting.steps[case.target]
        update = setting.plan(case.clause, self._step.unboxed, target.unboxed)
        self.most_cells = max(self.most_cells, len(update.cells) + len(update.positions()))
        code = "".join(self._carry_out(update, case.clause, target))
        if setting.profile and case.transition is not None:
            code += count_at(setting.layout.counter(case.transition))
        if setting.costs and target.state is not None:
            code += when(i32("gt_u", load(LIVE), load(PEAK)), store(PEAK, load(LIVE)))
        return f"{code} @{number}"

    def _carry_out(self, update: Update, clause: Clause, target: Step) -> Iterator[str]:
        counts = counting(update, clause, self._step, target)
        for position in update.positions():
            if position not in clause.facts:  # The guard has fetched the others.
                yield self._fetch(position)
        for position in counts.taken:
            yield self._cells.count(self._local(position), 1)
        for position in update.owned:
            yield self._cells.own(self._local(position))
        for index, cell in enumerate(update.cells):
            address = self._local_of(Source("cell", index), update)
            if not cell.reuses:
                yield self._cells.allocate(address)
            for side, field in zip(SIDES, cell.fields, strict=True):
                if field is not None:
                    yield store(address, self._address_of(field, update), side)
        for source, references in counts.added.items():
            if source.kind != "constant":
                yield self._cells.count(self._local_of(source, update), references)
        for position, kept in counts.dropped.items():
            yield self._drop_but_keep(position, kept, clause)
        for position in counts.returned:
            yield self._cells.count(self._local(position), -1)
        for slot, source in enumerate(update.results):
            yield put(f"$slot{slot}", self._address_of(source, update))

    def _local_of(self, source: Source, update: Update) -> str:
        if source.kind == "kept":
            return self._local(source.number)
        reused = update.cells[source.number].reuses
        return self._local(source if reused is None else reused)

    def _address_of(self, source: Source, update: Update) -> Operand:
        if source.kind == "constant":
            return self._setting.address(source.number)
        return self._local_of(source, update)

    def _drop_but_keep(self, position: Position, kept: list[Position], clause: Clause) -> str:
        """Give up the reference to a subtree, and gain one to each of the positions kept from it."""
        cells = self._cells
        here = self._local(position)
        if kept == [position]:
            return ""
        gain = "".join(cells.count(self._local(each), 1) for each in kept)
        if not kept or max(kept).bit_length() - position.bit_length() > _DEEPEST_TAKEN_APART:
            return gain + cells.release(here)
        # A pair that is not shared is taken apart. Its references pass to what is kept, without counting.
        take_apart = ""
        for child in (2 * position, 2 * position + 1):
            if clause.facts.get(child) is False:  # It is the unit.
                continue
            kept_in_child = [each for each in kept if contains(child, each)]
            if not kept_in_child:
                take_apart += self._fetch(child)
            take_apart += self._drop_but_keep(child, kept_in_child, clause)
        return when(is_shared(here), gain + cells.count(here, -1), take_apart + cells.recycle(here))


def _symbols(rules: Sequence[Rule], unboxed: Unboxed, constants: Numbering) -> dict[Position, set[int]]:
    """For each position, the constants that some guard asks for there as a whole."""
    found: dict[Position, set[int]] = {}
    for rule in rules:
        for clause, base in _clauses_of(rule):
            for position, constant in _constants_in_guard(clause, base, unboxed, constants).items():
                if constant != _UNIT:
                    found.setdefault(under(base, position), set()).add(constant)
    return found


def _clauses_of(rule: Rule) -> list[tuple[Clause, Position]]:
    """Each with the position at which it applies."""
    if isinstance(rule, Product):
        return [
            (clause, base) for part, base in zip(rule.parts, rule.positions(), strict=True) for clause in part
        ]
    return [(rule, ROOT)]


def _constants_in_guard(
    clause: Clause, base: Position, unboxed: Unboxed, constants: Numbering
) -> dict[Position, int]:
    """The largest subtrees that the guard spells out in full. An unboxed pair has no address to compare."""
    known: dict[Position, int] = {}
    for position, is_pair in reversed(list(clause.facts.items())):
        left, right = 2 * position, 2 * position + 1
        if not is_pair:
            known[position] = _UNIT
        elif left in known and right in known and under(base, position) not in unboxed:
            known[position] = constants.pair(known.pop(left), known.pop(right))
    return known
