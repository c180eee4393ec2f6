"""A file of JFLAP keeps its ids, labels, notes and curves. In one of JFLAP 8, states are only moved."""

from collections import Counter
from collections.abc import Iterable, Iterator
from itertools import count
from typing import Any, NamedTuple

from .....formats.jflap.document import Document, members, parse_document
from .....formats.jflap.states import end_of, name_of, new_identity, position_in
from .....formats.positions import Position
from .....formats.rejection import HALTS_AND_REJECTS
from .....formats.xml_elements import Element
from .....models.eilenberg import Transition
from .....models.errors import listing, quote
from ..changes import Change, kind_of
from .jflap_fields import SPELLINGS, Field, Fields
from .rules import rule_changes
from .splices import CannotPatch, Patched
from .xml_text import XmlText, escaped, leaf


class _Rule(NamedTuple):
    """The states go by their ids."""

    source: str
    fields: Fields
    target: str


def patch(text: str, change: Change) -> Iterator[Patched]:
    """One element may stand for several rules, as a range does. Then its state's rules are written anew."""
    document = parse_document(text)
    if document.is_version8:
        yield _moved_in_version8(text, document, change)
        return
    for anew in (False, True):
        yield _Version7(text, document, change).patched(anew)


def _identities(names: dict[str, str], points: dict[str, Element], change: Change) -> dict[str, str]:
    """The id of each state of the machine that has one. Both tables are by id.

    A block, or a state whose name is not unique, has another name in the machine. It is known by its place.
    """
    uses = Counter(names.values())
    found = {name: identity for identity, name in names.items() if uses[name] == 1}
    for state, place in change.before.spec.positions.items():
        if place is not None and state not in found:
            there = [identity for identity, point in points.items() if position_in(point) == place]
            if len(there) == 1:
                found[state] = there[0]
    return found


def _coordinates(place: Position) -> list[str]:
    return [leaf(tag, str(float(number))) for tag, number in zip("xy", place, strict=True)]


def _move(xml: XmlText, point: Element, place: Position | None) -> None:
    """JFLAP 7 lays out the states that have no coordinates."""
    old = point.all("x") + point.all("y")
    if place is not None and len(old) == 2:
        for element, markup in zip(old, _coordinates(place), strict=True):
            xml.replace_element(element, markup)
        return
    for element in old:
        xml.remove(element)
    if place is not None:
        xml.add_children(point, _coordinates(place), first=True)


def _moved_in_version8(text: str, document: Document, change: Change) -> Patched:
    xml = XmlText(text, document.root)
    states = [*members(document.structure, "state_set"), *members(document.structure, "block_set")]
    names = {state.text_of("id").strip(): state.text_of("name") for state in states}
    identities = _identities(names, document.points, change)
    for state, place in change.moved_states().items():
        if place is not None and state in identities and identities[state] in document.points:
            _move(xml, document.points[identities[state]], place)
    return Patched(xml.result(), [])


class _Version7:
    def __init__(self, text: str, document: Document, change: Change) -> None:
        self._xml = XmlText(text, document.root)
        self._change = change
        self._spelling = SPELLINGS[change.after.model]
        self._automaton = document.root.first("automaton") or document.root
        self._losses: list[str] = []
        self._states: dict[str, Element] = {}
        for element in self._automaton.all("state", "block"):
            self._states[new_identity(element, self._states)] = element
        if not self._states:
            raise CannotPatch
        names = {identity: name_of(element, identity) for identity, element in self._states.items()}
        identities = _identities(names, self._states, change)
        self._identities = {change.new_name(state): identity for state, identity in identities.items()}

    def patched(self, anew: bool) -> Patched:
        change = self._change
        for state in change.added_states():
            self._add_state(state)
        for state in change.removed_states():
            self._xml.remove(self._states[self._identity(state)])
        for state, place in change.moved_states().items():
            if state in self._identities:
                _move(self._xml, self._states[self._identities[state]], place)
        for old, new in change.kept_states().items():
            if old != new:
                self._rename(self._states[self._identity(new)], new)
            self._mark(old, new)
        self._change_rules(anew)
        return Patched(self._xml.result(), self._losses)

    def _identity(self, state: str) -> str:
        if state not in self._identities:
            raise CannotPatch
        return self._identities[state]

    def _add_state(self, state: str) -> None:
        last = list(self._states.values())[-1]
        identity = next(str(number) for number in count() if str(number) not in self._states)
        place = self._change.after.spec.positions.get(state)
        children = _coordinates(place) if place else []
        inside: list[str] = []
        if last.tag == "block":  # In JFLAP 7.0 every state is a block, with an empty machine of its own.
            taken = {element.tag for element in self._automaton.descendants()}
            machine = next(tag for number in count() if (tag := f"Machine{number}") not in taken)
            children.insert(0, leaf("tag", machine))
            inside.append(leaf(machine))
        attributes = f' id="{identity}" name="{escaped(state)}"'
        self._xml.add_after(last, self._xml.laid_out_like(last, last.tag, attributes, children))
        self._xml.add_children(self._automaton, inside)

    def _rename(self, element: Element, name: str) -> None:
        if child := element.first("name"):
            self._xml.replace_element(child, leaf("name", name))
        else:
            self._xml.set_attribute(element, "name", name)

    def _mark(self, old: str, new: str) -> None:
        """A rejecting state is one that has a certain label and no rule, or a final one with such a name."""
        before, after = self._change.before, self._change.after
        kind, initial = kind_of(new, after), new in after.initial
        has_new_kind = kind != kind_of(old, before) or (kind == "reject" and old != new)
        if not has_new_kind and initial == (old in before.initial):
            return
        element = self._states[self._identity(new)]
        children = self._set_flag(element, "initial", initial)
        if has_new_kind:
            children += self._set_flag(element, "final", kind == "final")
            label = element.first("label")
            if label and (kind == "reject") != (label.text == HALTS_AND_REJECTS):
                self._xml.remove(label)
                if label.text != HALTS_AND_REJECTS:
                    self._losses.append(
                        f"The label {quote(label.text)} gives way to one that says it rejects."
                    )
            if kind == "reject" and element.text_of("label") != HALTS_AND_REJECTS:
                children.append(leaf("label", HALTS_AND_REJECTS))
        self._xml.add_children(element, children)

    def _set_flag(self, element: Element, tag: str, wanted: bool) -> list[str]:
        """Gives the element that is yet to be added, if any."""
        if not wanted:
            for flag in element.all(tag):
                self._xml.remove(flag)
        return [leaf(tag)] if wanted and not element.first(tag) else []

    def _rules(self, transitions: Iterable[Transition[Any]]) -> list[_Rule]:
        spell = self._spelling.of_instruction
        return [
            _Rule(
                self._identity(each.source),
                spell(each.instruction, self._change.after),
                self._identity(each.target),
            )
            for each in transitions
        ]

    def _in_the_file(self) -> dict[Element, _Rule]:
        same = {identity: identity for identity in self._states}
        return {
            each: _Rule(
                end_of(each, "from", same),
                self._spelling.of_element(each, self._change.after),
                end_of(each, "to", same),
            )
            for each in self._automaton.all("transition")
        }

    def _change_rules(self, anew: bool) -> None:
        change = self._change
        changes = rule_changes(change)
        gone = set(map(self._identity, change.removed_states()))
        present: dict[Element, _Rule] = {}
        for element, rule in self._in_the_file().items():
            if rule.source in gone or rule.target in gone:
                self._xml.remove(element)
            else:
                present[element] = rule
        if anew:
            touched = {each.source for each in changes.removed + changes.added}
            touched |= {
                new
                for old, new in change.kept_states().items()
                if kind_of(old, change.before) != kind_of(new, change.after)
            }
            touched -= set(change.removed_states())
            wanted = self._rules(each for each in changes.after if each.source in touched)
            sources = set(map(self._identity, touched))
            unwanted = {rule for rule in present.values() if rule.source in sources} - set(wanted)
            states = listing(map(quote, sorted(touched)))
            self._losses.append(
                f"The transitions from {states} are written anew, just as the diagram shows them."
            )
        else:
            wanted, unwanted = self._rules(changes.added), set(self._rules(changes.removed))
        # The first rule that fits wins, so the one for "the rest" goes last.
        wanted.sort(key=lambda rule: any(field.tag == "read" and field.text == "~" for field in rule.fields))
        already = set(present.values())
        self._exchange(present, unwanted, [rule for rule in wanted if rule not in already])

    def _exchange(self, present: dict[Element, _Rule], unwanted: set[_Rule], added: list[_Rule]) -> None:
        """A new rule takes over the element of an old one between the same states, with its curve."""
        for element, old in present.items():
            if old not in unwanted:
                continue
            heir = next((new for new in added if (new.source, new.target) == (old.source, old.target)), None)
            children = element.all(*{field.tag for field in old.fields})
            if heir is None or len(children) != len(heir.fields):
                self._xml.remove(element)
                continue
            added.remove(heir)
            for child, field in zip(children, heir.fields, strict=True):
                self._xml.replace_element(child, _markup(field))
        last = self._automaton.all("state", "block", "transition")[-1]
        for rule in added:
            children = [leaf("from", rule.source), leaf("to", rule.target), *map(_markup, rule.fields)]
            self._xml.add_after(last, self._xml.laid_out_like(last, "transition", "", children))


def _markup(field: Field) -> str:
    return leaf(field.tag, field.text, f' tape="{field.tape}"' if field.tape else "")
