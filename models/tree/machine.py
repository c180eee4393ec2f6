"""A tree machine: an Eilenberg machine whose data is one tree. `semantics` says what a step does."""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property

from ..eilenberg import Machine, Transition
from ..errors import MachinesError, listing, quote
from ..names import Names
from ..regex import Regex, automaton
from ..schema import as_list
from ..spec import check_states
from . import semantics
from .costs import TreeCosts
from .expressions import Expression, Named, Union, show
from .normal_form.choices import Choices
from .normal_form.clauses import NormalForms, Product, Rule
from .notations.notation import TreeNotation
from .notations.printing import show_tree
from .spec import TreeArrow, TreeSpec
from .syntax.scope import Scope
from .syntax.stars import as_regex
from .trees import Tree, unshared


@dataclass(frozen=True, eq=False, repr=False)
class Instruction:
    """A star-free expression and its normal form."""

    expression: Expression
    rules: tuple[Rule, ...]

    @cached_property
    def text(self) -> str:
        return show(self.expression)


class TreeMachine(Machine):
    data_name = "tree"
    transitions: tuple[Transition[Instruction], ...]

    def __init__(self, spec: TreeSpec) -> None:
        arrows, initial, final = _arrows(spec)
        self.trees = TreeNotation(model="tree", symbols=spec.symbols, input=spec.input, output=spec.output)
        self.forms = NormalForms()
        self.choices = Choices(self.forms)
        self.scope = Scope(spec.define, self.trees.table, self.forms)
        self._instructions: dict[Expression, Instruction] = {}
        names = Names([*initial, *final, *(state for arrow in arrows for state in (arrow.source, arrow.to))])
        regexes: list[tuple[str, Regex[tuple[int, Expression]], str]] = []
        index = 0
        try:
            for index, arrow in enumerate(arrows):
                regex = as_regex(self.scope.expression(arrow.do), self.scope.zipper, index)
                regexes.append((arrow.source, regex, arrow.to))
            expanded = automaton(regexes, initial, final, names.numbered)
            transitions: list[Transition[Instruction]] = []
            for source, (index, expression), target in expanded.edges:
                name = arrows[index].name
                if spec.main is not None and isinstance(expression, Named):
                    name = expression.name
                transitions.append(Transition(source, self._instruction(expression), target, name))
        except MachinesError as error:
            raise error.at(*(("transitions", index, "do") if spec.main is None else ("main",))) from None
        super().__init__(
            spec,
            self.trees,
            initial=expanded.initial,
            final=final,
            reject=as_list(spec.reject),
            transitions=transitions,
        )

    def _instruction(self, expression: Expression) -> Instruction:
        if expression not in self._instructions:
            self._instructions[expression] = Instruction(expression, self.scope.rules(expression))
        return self._instructions[expression]

    def start(self, value: Tree) -> Tree:
        return value

    def apply(self, instruction: Instruction, data: Tree) -> list[Tree]:
        return semantics.apply(instruction.expression, data)

    def output(self, data: Tree) -> Tree:
        return data

    def costs(self, value: Tree) -> TreeCosts:
        return TreeCosts(unshared(value))

    def why_stuck(self, state: str, data: Tree) -> str:
        return f"no transition from {quote(state)} applies to the tree"

    def describe(self, instruction: Instruction, data: Tree | None = None) -> str:
        union = instruction.expression
        if data is None or not isinstance(union, Union):
            return instruction.text
        rules = {arm: self.forms.rules(arm) for arm in union.parts}
        arms = [arm for arm in rules if any(isinstance(r, Product) or r.applies(data) for r in rules[arm])]
        return " + ".join(map(show, arms))

    def oddities(self) -> Iterator[str]:
        for index, transition in enumerate(self.transitions):
            if not transition.instruction.rules:
                yield f"the transition {quote(self.label(index))} applies to no tree"
        if unused := [name for name in self.scope.definitions if name not in self.scope.used]:
            yield f"these definitions are never used: {listing(unused)}"

    def rules_of(self, state: str) -> list[tuple[int, Rule]]:
        """The rules of every transition that leaves a state, in order, each with its transition."""
        return [(i, rule) for i in self.outgoing[state] for rule in self.transitions[i].instruction.rules]

    def choice_in(self, state: str) -> str | None:
        rules = self.rules_of(state)
        targets = [self.transitions[index].target for index, _ in rules]
        found = self.choices.find([rule for _, rule in rules], targets)
        if found is None:
            return None
        one, other = (quote(self.label(rules[each][0])) for each in found[:2])
        witness = show_tree(found[2], "tree", self.trees.table, 1000)
        if rules[found[0]][0] == rules[found[1]][0]:
            return f"in state {quote(state)}, the transition {one} applies in two ways to {witness}"
        return f"in state {quote(state)}, the transitions {one} and {other} both apply to {witness}"


def _arrows(spec: TreeSpec) -> tuple[list[TreeArrow], list[str], list[str]]:
    """The transitions, initial states and final states, whichever way the spec gives them."""
    remedy = 'A tree machine has either "main", or "initial", "final" and "transitions".'
    keys = {"initial": spec.initial, "final": spec.final, "transitions": spec.transitions}
    if spec.main is not None:
        for key, value in {**keys, "reject": spec.reject}.items():
            if value is not None:
                raise MachinesError(f'"{key}" cannot stand beside "main"', remedy).at(key)
        return [TreeArrow.model_validate({"from": "main", "do": spec.main, "to": "done"})], ["main"], ["done"]
    for key, value in keys.items():
        if value is None:
            raise MachinesError(f'there is no "main", and the key "{key}" is missing', remedy)
    initial, final = as_list(spec.initial), as_list(spec.final)
    check_states(initial, final, spec.reject)
    return spec.transitions or [], initial, final
