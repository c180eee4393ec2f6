"""A tree machine: an Eilenberg machine whose data is one tree. `semantics` says what a step does."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property

from ..arrows import Arrows
from ..automata.regex import Automaton, Regex, automaton
from ..eilenberg import Machine, Transition
from ..errors import MachinesError, SpecPath, listing, located, quote
from ..names import Names
from ..remarks import about_place, about_transition
from ..schema import as_list
from ..spec import check_states
from . import semantics
from .costs import TreeCosts
from .expressions import Expression, Named, Union, show
from .normal_form.choices import Choices
from .normal_form.clauses import Product, Rule
from .normal_form.finding import NormalForms
from .notations.notation import TreeNotation
from .notations.printing import show_tree
from .spec import TreeArrow, TreeSpec
from .syntax.scope import Scope
from .syntax.stars import Step, as_regex
from .trees import Tree, unshared


@dataclass(frozen=True, eq=False, repr=False)
class Instruction:
    """A star-free expression and its normal form."""

    expression: Expression
    rules: tuple[Rule, ...]

    @cached_property
    def text(self) -> str:
        return show(self.expression)


@dataclass(frozen=True)
class _Graph:
    """The machine as its spec draws it. An arrow may carry an expression with stars."""

    arrows: Arrows[TreeArrow]
    initial: list[str]
    final: list[str]

    def states(self) -> set[str]:
        return {*self.initial, *self.final, *self.arrows.sources, *self.arrows.targets}


class TreeMachine(Machine):
    data_name = "tree"
    transitions: tuple[Transition[Instruction], ...]

    def __init__(self, spec: TreeSpec) -> None:
        graph = _graph(spec)
        self.trees = TreeNotation(model="tree", symbols=spec.symbols, input=spec.input, output=spec.output)
        self.forms = NormalForms()
        self.choices = Choices(self.forms)
        self.scope = Scope(spec.define, self.trees.table, self.forms)
        self._instructions: dict[Expression, Instruction] = {}
        self._has_main = spec.main is not None
        # The lists of instructions whose rules `choice_in` has found to be no choice, wherever they lead.
        self._without_choice: set[tuple[Instruction, ...]] = set()
        arrows = graph.arrows
        expressions = arrows.for_each_kind(self._expression, self._place_of)
        if self._has_main or any(expression.starred for expression in expressions):
            expanded = self._expand_stars(graph, expressions)
            initial = expanded.initial
            transitions = self._transitions(expanded, arrows)
            self._arrow_of: Sequence[int] = [step.arrow for _, step, _ in expanded.edges]
        else:
            initial = graph.initial
            transitions = arrows.transitions(arrows.for_each_kind(self._only_step, self._place_of))
            self._arrow_of = range(len(transitions))
        super().__init__(
            spec,
            self.trees,
            initial=initial,
            final=graph.final,
            reject=as_list(spec.reject),
            transitions=transitions,
        )

    def _expression(self, arrow: TreeArrow) -> Expression:
        expression = self.scope.expression(arrow.do)
        as_regex(expression, self.scope.zipper, 0)  # Faults in the stars are told in the order of the arrows.
        return expression

    def _only_step(self, arrow: TreeArrow) -> Instruction:
        return self._instruction(self.scope.expression(arrow.do))

    def _expand_stars(self, graph: _Graph, expressions: list[Expression]) -> Automaton[Step]:
        """An arrow whose expression has stars becomes several edges, with new states between them."""
        arrows = graph.arrows
        regexes: list[tuple[str, Regex[Step], str]] = []
        for index, kind in enumerate(arrows.kinds):
            regex = as_regex(expressions[kind], self.scope.zipper, index)
            regexes.append((arrows.sources[index], regex, arrows.targets[index]))
        # The limit on the size is for all arrows together, so an error points at the last of them.
        with located(*self._place_of(len(graph.arrows) - 1)):
            return automaton(regexes, graph.initial, graph.final, Names(graph.states()).numbered)

    def _transitions(
        self, expanded: Automaton[Step], arrows: Arrows[TreeArrow]
    ) -> list[Transition[Instruction]]:
        transitions: list[Transition[Instruction]] = []
        for source, step, target in expanded.edges:
            try:
                instruction = self._instruction(step.expression)
            except MachinesError as error:
                raise error.at(*self._place_of(step.arrow)) from None
            name = arrows.samples[arrows.kinds[step.arrow]].name
            if self._has_main and isinstance(step.expression, Named):
                name = step.expression.name
            transitions.append(Transition(source, instruction, target, name))
        return transitions

    def _place_of(self, arrow: int) -> SpecPath:
        """Where the spec has the expression of the arrow with this index."""
        return ("main",) if self._has_main else ("transitions", arrow, "do")

    def paths_of_transitions(self) -> list[SpecPath]:
        if self._has_main:
            return [("main",)] * len(self.transitions)
        return [("transitions", arrow) for arrow in self._arrow_of]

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
        distinct_arms = dict.fromkeys(union.parts)
        return " + ".join(show(arm) for arm in distinct_arms if self._may_apply(arm, data))

    def _may_apply(self, expression: Expression, tree: Tree) -> bool:
        return any(isinstance(rule, Product) or rule.applies(tree) for rule in self.forms.rules(expression))

    def oddities(self) -> Iterator[str]:
        for index, transition in enumerate(self.transitions):
            if not transition.instruction.rules:
                yield about_transition(index, f"the transition {quote(self.label(index))} applies to no tree")
        unused = [name for name in self.scope.definitions if name not in self.scope.used]
        if unused:
            yield about_place(("define", unused[0]), f"these definitions are never used: {listing(unused)}")

    def rules_of(self, state: str) -> list[tuple[int, Rule]]:
        """The rules of every transition that leaves a state, in order, each with its transition."""
        rules: list[tuple[int, Rule]] = []
        for index in self.outgoing[state]:
            for rule in self.transitions[index].instruction.rules:
                rules.append((index, rule))
        return rules

    def choice_in(self, state: str) -> str | None:
        instructions = tuple([self.transitions[index].instruction for index in self.outgoing[state]])
        if instructions in self._without_choice:
            return None
        rules = self.rules_of(state)
        targets = [self.transitions[index].target for index, _ in rules]
        choice = self.choices.find([rule for _, rule in rules], targets)
        if choice is None:
            if self.choices.are_disjoint([rule for _, rule in rules]):
                self._without_choice.add(instructions)
            return None
        first, _ = rules[choice.first]
        second, _ = rules[choice.second]
        one, other = quote(self.label(first)), quote(self.label(second))
        witness = show_tree(choice.witness, "tree", self.trees.table, limit=1000)
        if first == second:
            return f"in state {quote(state)}, the transition {one} applies in two ways to {witness}"
        return f"in state {quote(state)}, the transitions {one} and {other} both apply to {witness}"


def _graph(spec: TreeSpec) -> _Graph:
    """A spec with `main` has one arrow, from the state "main" to the state "done"."""
    remedy = 'A tree machine has either "main", or "initial", "final" and "transitions".'
    keys = {"initial": spec.initial, "final": spec.final, "transitions": spec.transitions}
    if spec.main is not None:
        for key, value in {**keys, "reject": spec.reject}.items():
            if value is not None:
                raise MachinesError(f'"{key}" cannot stand beside "main"', remedy).at(key)
        arrow = TreeArrow.model_validate({"from": "main", "do": spec.main, "to": "done"})
        return _Graph(Arrows[TreeArrow].of([arrow]), initial=["main"], final=["done"])
    for key, value in keys.items():
        if value is None:
            raise MachinesError(f'there is no "main", and the key "{key}" is missing', remedy)
    graph = _Graph(spec.transitions or Arrows[TreeArrow].of([]), as_list(spec.initial), as_list(spec.final))
    check_states(graph.initial, graph.final, spec.reject)
    return graph
