"""The definition of tree machines.

A configuration is a state and one tree, which is the unit `()` or a pair of trees.

A step takes a transition, whose instruction is a star-free expression. The expression denotes a relation
on trees, and the step replaces the tree by any tree that it is related to. `apply` lists those.
It recurses as the definition does; the engines, which are tested against it, do not.
"""

from .expressions import Both, Composition, Expression, Named, Pattern, Primitive, Rewrite, Star, Union
from .trees import UNIT, Tree


def apply(instruction: Expression, tree: Tree) -> list[Tree]:
    is_pair = len(tree) == 2
    match instruction:
        case Primitive("1"):  # x ↦ x
            return [tree]
        case Primitive("()"):  # () ↦ ()
            return [] if is_pair else [UNIT]
        case Primitive("delta"):  # x ↦ (x,x)
            return [(tree, tree)]
        case Primitive("pi1"):  # (x,y) ↦ x
            return [tree[0]] if is_pair else []
        case Primitive("pi2"):  # (x,y) ↦ y
            return [tree[1]] if is_pair else []
        case Primitive("eps"):  # x ↦ ()
            return [UNIT]
        case Primitive():  # 0 relates no trees.
            return []
        case Both(i, j):  # (x,y) ↦ (i(x),j(y))
            if not is_pair:
                return []
            return [(left, right) for left in apply(i, tree[0]) for right in apply(j, tree[1])]
        case Rewrite(guard, action):  # guard => action
            bound: dict[str, Tree] = {}
            if not _match(guard, tree, bound):
                return []
            return [_fill(action, bound)]
        case Composition(parts):  # i . j
            trees = [tree]
            for part in parts:
                trees = [after for before in trees for after in apply(part, before)]
            return trees
        case Union(parts):  # i + j
            return [after for part in parts for after in apply(part, tree)]
        case Named(_, body):
            return apply(body, tree)
        case Star():
            raise ValueError("a star makes a machine, not an instruction")


def _match(guard: Pattern, tree: Tree, bound: dict[str, Tree]) -> bool:
    """Whether the tree fits the guard. The subtree at each variable is entered in `bound`."""
    if isinstance(guard, str):
        bound[guard] = tree
        return True
    if guard and tree:
        return _match(guard[0], tree[0], bound) and _match(guard[1], tree[1], bound)
    return not guard and not tree


def _fill(action: Pattern, bound: dict[str, Tree]) -> Tree:
    if isinstance(action, str):
        return bound[action]
    if not action:
        return UNIT
    return (_fill(action[0], bound), _fill(action[1], bound))
