"""The machine that an edit should give, whatever format its text has."""

from collections import Counter
from itertools import count
from typing import Any

from ....formats.positions import Position, Positions, position_of, worth_keeping
from ....formats.spec_writer import with_keys
from ....models.build import build
from ....models.eilenberg import Machine, Transition
from ....models.errors import MachinesError, quote
from ...state_kinds import StateKind
from . import edits
from .changes import Change, drawn_states
from .edits import Edit, Gesture, Point
from .labels import labels_of
from .labels.protocol import Labels

_TRY_AGAIN = "The text has changed since. Try again."


def change_for(edit: Edit, machine: Machine) -> Change:
    if isinstance(edit, edits.SetTests):
        if not edit.tests and not machine.spec.examples:
            return Change(machine, machine)
        return Change(machine, with_keys(machine, examples=edit.tests))
    labels = labels_of(machine)
    if labels is None:
        remedy = "Edit its text. Turing machines and automata can be drawn, unless they are translations."
        raise MachinesError("this machine cannot be drawn by hand", remedy)
    drawing = _Drawing(machine, labels)
    drawing.apply(edit)
    return drawing.change()


class _Drawing:
    """A spec while it is changed. Whatever an edit does not touch stays as it was spelled."""

    def __init__(self, machine: Machine, labels: Labels[Any]) -> None:
        self._machine = machine
        self._labels = labels
        self._change = Change(machine, machine)
        self._document = machine.spec.document()
        self._states = drawn_states(machine)
        self._initial = list(machine.initial)
        self._final = list(machine.final)
        self._reject = list(machine.reject)
        self._positions: Positions = dict(machine.spec.positions)
        if self._document.pop("regex", None) is not None:
            self._write_out_expression()
        self._rows: list[dict[str, object]] = self._document["transitions"]

    def _write_out_expression(self) -> None:
        machine = self._machine
        rows = [self._row(each.source, each.instruction, each.target) for each in machine.transitions]
        self._document.update(initial=self._initial[:], final=self._final[:], transitions=rows)
        self._document["alphabet"] = machine.notation.model_dump()["alphabet"]
        self._change.losses.append("The regular expression is replaced by its states and transitions.")

    def apply(self, edit: Gesture) -> None:
        match edit:
            case edits.AddState():
                name = next(name for number in count() if (name := f"q{number}") not in self._states)
                self._states.append(name)
                self._place({name: edit.position} if edit.position else {}, edit.pin)
            case edits.MoveStates():
                self._place(edit.positions, edit.pin)
            case edits.ForgetPositions():
                self._positions = {}
            case edits.RenameState():
                self._rename(self._known(edit.state), edit.name)
            case edits.MarkState():
                self._mark_initial(self._known(edit.state), edit.initial)
                self._mark_final(edit.state, edit.kind)
            case edits.RemoveState():
                if edit.heir is not None:
                    self._positions[self._known(edit.heir)] = self._positions.get(edit.state)
                self._remove_state(self._known(edit.state))
            case edits.AddTransition():
                self._add_transition(self._known(edit.source), edit.label, self._known(edit.to))
            case edits.Relabel():
                self._relabel(self._index(edit.transition), edit.label)
            case edits.RemoveTransition():
                del self._rows[self._index(edit.transition)]

    def change(self) -> Change:
        document, machine = self._document, self._machine
        self._set_states("initial", machine.initial, self._initial)
        self._set_states("final", machine.final, self._final)
        self._set_states("reject", machine.reject, self._reject)
        if machine.reject and not self._reject:
            del document["reject"]
        named = {*self._initial, *self._final, *(row[end] for row in self._rows for end in ("from", "to"))}
        for state in self._states:
            self._positions.setdefault(state, None)
        document["positions"] = worth_keeping(self._positions, named)
        if not document["positions"]:
            del document["positions"]
        self._change.after = build(document)
        return self._change

    def _set_states(self, key: str, old: tuple[str, ...], new: list[str]) -> None:
        if list(old) != new:
            stands_alone = len(new) == 1 and not isinstance(self._document.get(key), list)
            self._document[key] = new[0] if stands_alone else new

    def _known(self, state: str) -> str:
        if state not in self._states:
            raise MachinesError(f"there is no state {quote(state)}", _TRY_AGAIN)
        return state

    def _index(self, transition: int) -> int:
        if not 0 <= transition < len(self._rows):
            raise MachinesError(f"there is no transition number {transition}", _TRY_AGAIN)
        return transition

    def _place(self, moved: dict[str, Point], pins: dict[str, Point]) -> None:
        """A place that several states share is as good as none, since the diagram shows them apart."""
        uses = Counter(tuple(place) for place in self._positions.values() if place)
        for state in self._states:
            place = self._positions.get(state)
            if state in pins and state not in moved and (place is None or uses[tuple(place)] > 1):
                self._positions[state] = _position(pins[state])
                self._change.pinned.add(state)
        for state, point in moved.items():
            self._positions[self._known(state)] = _position(point)

    def _rename(self, state: str, name: str) -> None:
        if not name.strip() or not name.isprintable():
            raise MachinesError("a state needs a name that can be seen", "Type one, such as q1.")
        if name != state and name in self._states:
            raise MachinesError(f"there is a state {quote(name)} already", "Choose another name.")
        self._change.renamed[state] = name
        new = self._change.new_name
        for states in (self._states, self._initial, self._final, self._reject):
            states[:] = map(new, states)
        self._positions = {new(each): place for each, place in self._positions.items()}
        for row in self._rows:
            row.update({end: name for end in ("from", "to") if row[end] == state})
        for example in self._document.get("examples", ()):
            if example.get("state") == state:
                example["state"] = name

    def _mark_initial(self, state: str, initial: bool) -> None:
        if initial and state not in self._initial:
            self._initial = [state]
        elif not initial and self._initial == [state]:
            raise MachinesError("a machine needs an initial state", "Make another state the initial one.")
        elif not initial:
            self._initial = _without(state, self._initial)

    def _mark_final(self, state: str, kind: StateKind) -> None:
        if kind == "reject" and not self._labels.has_rejecting_states:
            raise MachinesError(
                "an automaton has no rejecting states", "It rejects wherever it does not accept."
            )
        for states, belongs in ((self._final, kind != "plain"), (self._reject, kind == "reject")):
            if belongs and state not in states:
                states.append(state)
            elif not belongs and state in states:
                states.remove(state)

    def _remove_state(self, state: str) -> None:
        """If it was the initial state, the first one that it led to takes over."""
        if self._states == [state]:
            raise MachinesError("a machine needs at least one state", "Add another before you remove this.")
        self._states.remove(state)
        targets = [each.target for each in self._machine.transitions if each.source == state]
        self._initial = _without(state, self._initial) or _without(state, targets + self._states)[:1]
        self._mark_final(state, "plain")
        self._positions.pop(state, None)
        self._rows[:] = [row for row in self._rows if state not in (row["from"], row["to"])]

    def _row(self, source: str, instruction: object, target: str) -> dict[str, object]:
        return {"from": source, **self._labels.keys(instruction), "to": target}

    def _add_transition(self, source: str, label: str, target: str) -> None:
        """It goes after the others of its state."""
        instruction = self._labels.parse(label)
        if Transition(source, instruction, target) in self._machine.transitions:
            raise MachinesError("this transition is there already", "Type another label.")
        siblings = self._machine.outgoing.get(source)
        self._rows.insert(
            siblings[-1] + 1 if siblings else len(self._rows), self._row(source, instruction, target)
        )

    def _relabel(self, index: int, label: str) -> None:
        old_keys = self._labels.keys(self._machine.transitions[index].instruction)
        new_keys = self._labels.keys(self._labels.parse(label))
        row = self._rows[index]
        for key in old_keys.keys() - new_keys.keys():
            del row[key]
        row.update({key: value for key, value in new_keys.items() if value != old_keys.get(key)})


def _without(state: str, states: list[str]) -> list[str]:
    return [each for each in states if each != state]


def _position(point: Point) -> Position | None:
    return position_of(round(point[0], 1), round(point[1], 1))
