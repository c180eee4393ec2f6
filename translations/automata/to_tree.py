"""Finite and pushdown automata as tree machines with the same states.

Invariant. For a finite automaton the tree is the list w of the symbols that are yet to be read. For a
pushdown automaton it is (w,s), where the list s is the stack from its top.

Rules. A move is one clause:

    read a                      (a,w) ⇒ w
    read a, pop X, push YZ      ((a,w),(X,s)) ⇒ (w,(Y,(Z,s)))
    accept                      () ⇒ ()     or  ((),s) ⇒ ((),s)     or, by empty stack,  ((),()) ⇒ ((),())

A deterministic automaton stops at its first result. So an empty move that could apply there gets a pattern
that asks for more input, or for a stack that is not empty.

Cost. One step for each step, one to accept, and one to set up a stack.
"""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from ...models.automata.keys import Symbol
from ...models.finite.machine import FiniteMachine
from ...models.finite.semantics import Place
from ...models.names import Names
from ...models.pushdown.machine import PushdownMachine
from ...models.pushdown.semantics import Store
from ...models.tree.notations.symbols import spell
from ...models.tree.trees import FIRST_SYMBOL, Tree, items, nest, numeral, numeral_value
from ..declaration import Target, Translation
from ..parts import arrow, undecodable
from .plan import Plan, plan_of_finite, plan_of_pushdown
from .rules import Rule
from .words import WordStage, input_alphabet, spare_symbol


class Fa2Tree(WordStage):
    """The tree lists the unread symbols. Those of `alphabet`, then `other`, are the numerals 2, 3, 4, …"""

    def symbols(self) -> list[str]:
        return [*self.alphabet, self.other]

    def encode(self, word: str) -> Tree:
        codes = {symbol: numeral(FIRST_SYMBOL + index) for index, symbol in enumerate(self.symbols())}
        return nest([codes[symbol] for symbol in self.within_alphabet(word)])

    def decode_data(self, tree: Tree) -> Place | Store:
        return Place(self.word_of(tree), 0)

    def word_of(self, tree: Tree) -> str:
        symbols = self.symbols()
        word: list[str] = []
        for code in items(tree):
            number = numeral_value(code)
            if number is None or not 0 <= number - FIRST_SYMBOL < len(symbols):
                raise undecodable("a list of symbols")
            word.append(symbols[number - FIRST_SYMBOL])
        return "".join(word)


class Pda2Tree(Fa2Tree):
    """The input is a list of symbols, and then the tree is (unread input, stack).

    The symbols of `alphabet`, then `other`, then those of `stack_symbols` are the numerals 2, 3, 4, …
    """

    stack_symbols: list[Symbol]

    def symbols(self) -> list[str]:
        return [*super().symbols(), *self.stack_symbols]

    def decode_data(self, tree: Tree) -> Store:
        if not tree:
            raise undecodable("a pair of an input and a stack")
        unread, stack = tree
        return Store(Place(self.word_of(unread), 0), self.word_of(stack))


def build_from_finite(machine: FiniteMachine, symbols: Sequence[str]) -> Target:
    plan = plan_of_finite(machine)
    alphabet = input_alphabet(machine, symbols)
    stage = Fa2Tree(translation="fa2tree", alphabet=alphabet, other=spare_symbol("?", alphabet))
    transitions: list[dict[str, str]] = []
    for rule in [*plan.moves, *plan.accepting.values()]:
        rest = "()" if rule.at_end else "w"
        transitions.append(arrow(rule.source, f"{_list(rule.read, rest)} => {rest}", rule.target, rule.name))
    return _target(plan, stage, list(machine.initial), Names(plan.states), transitions)


def build_from_pushdown(machine: PushdownMachine, symbols: Sequence[str]) -> Target:
    plan = plan_of_pushdown(machine)
    alphabet = input_alphabet(machine, symbols)
    stacked = machine.stack + "".join(move.pop + move.push for move in plan.moves)
    stage = Pda2Tree(
        translation="pda2tree",
        alphabet=alphabet,
        other=spare_symbol("?", {*alphabet, *stacked}),
        stack_symbols=[symbol for symbol in dict.fromkeys(stacked) if symbol not in alphabet],
    )
    names = Names(plan.states)
    start = names.fresh("start")
    transitions = [arrow(start, f"w => (w,{_list(machine.stack, '()')})", each) for each in machine.initial]
    for rule in [*plan.moves, *plan.accepting.values()]:
        clauses = [_clause(rule, rests) for rests in _rests(rule, plan)]
        transitions.append(arrow(rule.source, " | ".join(clauses), rule.target, rule.name))
    return _target(plan, stage, [start], names, transitions)


class _Rests(NamedTuple):
    """Patterns for what lies after the word that a rule reads, and under the one that it pops."""

    input: str
    stack: str


def _rests(rule: Rule, plan: Plan) -> Iterator[_Rests]:
    accepting = plan.accepting.get(rule.source)
    if rule.at_end:
        yield _Rests("()", "()" if rule.at_bottom else "s")
    elif not plan.machine.deterministic or accepting is None or rule.read:
        yield _Rests("w", "s")
    elif not accepting.at_bottom:
        yield _Rests("(x,w)", "s")
    elif rule.pop:
        yield _Rests("w", "s")
    else:
        yield _Rests("(x,w)", "s")
        yield _Rests("()", "(y,s)")


def _clause(rule: Rule, rests: _Rests) -> str:
    before = f"({_list(rule.read, rests.input)},{_list(rule.pop, rests.stack)})"
    return f"{before} => ({rests.input},{_list(rule.push, rests.stack)})"


def _list(word: str, rest: str) -> str:
    """The pattern (a,(b,rest)) for the word ab."""
    return "".join(f"({spell(symbol)}," for symbol in word) + rest + ")" * len(word)


def _target(
    plan: Plan, stage: Fa2Tree, initial: list[str], names: Names, transitions: list[dict[str, str]]
) -> Target:
    keys = plan.keys("tree", initial, names, {"symbols": stage.symbols(), "transitions": transitions})
    return Target(keys, plan.states, stage.model_dump(exclude={"translation"}))


FA2TREE = Translation(
    name="fa2tree",
    source="finite",
    target="tree",
    makes="a tree machine with the same states, on a list of symbols",
    cost="1, and one more to accept",
    build=build_from_finite,
    stage=Fa2Tree,
)
PDA2TREE = Translation(
    name="pda2tree",
    source="pushdown",
    target="tree",
    makes="a tree machine with the same states, on an input and a stack",
    cost="1, and one more each to start and to accept",
    build=build_from_pushdown,
    stage=Pda2Tree,
)
