"""Turn the rules of a tree machine into Python functions, each when it is first needed.

A *rewriter* gives the tree that a rule makes of a tree, or None if the guard fails. For
`((x,l),r) => (l,(x,r))` it is:

    def generated(t0):
        if not t0: return None
        t1, t2 = t0
        if not t1: return None
        t3, t4 = t1
        p5_1 = (t3, t2)
        p6_1 = (t4, p5_1)
        return p6_1
"""

from collections.abc import Callable
from typing import TypeAlias

from ...models.tree.normal_form.clauses import Clause, Product, Rule
from ...models.tree.normal_form.positions import ROOT, Position
from ...models.tree.trees import Tree, fold, nest
from .source import define

Rewriter: TypeAlias = Callable[[Tree], Tree | None]
# It works on the numbers that a `Numbering` gives to trees, and is also handed its `children` and `pair`.
NumberRewriter: TypeAlias = Callable[[int, list[tuple[int, int]], Callable[[int, int], int]], int | None]


class Rewriters(dict[Rule, Rewriter]):
    """With `share_constants`, a pair without variables is made once, which would spoil a count of space."""

    def __init__(self, share_constants: bool) -> None:
        self._share_constants = share_constants

    def __missing__(self, rule: Rule) -> Rewriter:
        if isinstance(rule, Product):
            self[rule] = part_by_part([[self[clause] for clause in part] for part in rule.parts])
        else:
            self[rule] = _on_tuples(rule, self._share_constants)
        return self[rule]


class NumberRewriters(dict[Clause, NumberRewriter]):
    def __missing__(self, clause: Clause) -> NumberRewriter:
        self[clause] = _on_numbers(clause)
        return self[clause]


def _on_tuples(clause: Clause, share_constants: bool) -> Rewriter:
    guard, variables = _guard(clause, halves="{}")
    lines = ["def generated(t0):", *guard]
    constants: dict[str, Tree] = {"unit": ()}

    def write_pair(left: str, right: str) -> str:
        name = f"p{len(lines)}_{len(constants)}"
        if share_constants and left in constants and right in constants:
            constants[name] = (constants[left], constants[right])
        else:
            lines.append(f"{name} = ({left}, {right})")
        return name

    result = fold(clause.action, lambda leaf: variables[leaf] if leaf else "unit", write_pair)
    return define("\n    ".join([*lines, f"return {result}"]), constants)


def _on_numbers(clause: Clause) -> NumberRewriter:
    guard, variables = _guard(clause, halves="children[{}]")
    lines = ["def generated(t0, children, pair):", *guard]

    def write_pair(left: str, right: str) -> str:
        name = f"p{len(lines)}_1"
        lines.append(f"{name} = pair({left}, {right})")
        return name

    result = fold(clause.action, lambda leaf: variables[leaf] if leaf else "0", write_pair)
    return define("\n    ".join([*lines, f"return {result}"]))


def _guard(clause: Clause, halves: str) -> tuple[list[str], dict[Position, str]]:
    """The lines that test the guard, and the variable in which they leave each position.

    `halves` is the template of an expression for the two subtrees of a pair.
    """
    lines: list[str] = []
    variables = {ROOT: "t0"}
    for position, is_pair in clause.facts.items():
        here = variables[position]
        if is_pair:
            left = variables[2 * position] = f"t{len(variables)}"
            right = variables[2 * position + 1] = f"t{len(variables)}"
            lines.append(f"if not {here}: return None")
            lines.append(f"{left}, {right} = {halves.format(here)}")
        else:
            lines.append(f"if {here}: return None")
    return lines, variables


def part_by_part(parts: list[list[Rewriter]]) -> Rewriter:
    """The rewriter for a product. Each item of the tuple is rewritten by the first clause that applies."""
    last_part = parts[-1]

    def rewrite(tree: Tree) -> Tree | None:
        results: list[Tree] = []
        for part in parts:
            if part is last_part:
                item = tree
            elif tree:
                item, tree = tree
            else:
                return None
            for clause in part:
                result = clause(item)
                if result is not None:
                    results.append(result)
                    break
            else:
                return None
        last = results.pop()
        return nest(results, last)

    return rewrite
