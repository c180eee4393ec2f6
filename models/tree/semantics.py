"""The reference semantics of tree machines.

The data is one tree. An instruction is a star-free expression, and this is the relation that it denotes.
It recurses as the definition does; the engines, which are tested against it, do not.
"""

from .expressions import Both, Composition, Expression, Named, Pattern, Primitive, Rewrite, Star, Union
from .trees import Tree


def apply(instruction: Expression, tree: Tree) -> list[Tree]:
    match instruction:
        case Primitive("1"):
            return [tree]
        case Primitive("()"):
            return [] if tree else [()]
        case Primitive("delta"):
            return [(tree, tree)]
        case Primitive("pi1"):
            return [tree[0]] if tree else []
        case Primitive("pi2"):
            return [tree[1]] if tree else []
        case Primitive("eps"):
            return [()]
        case Primitive():  # 0
            return []
        case Both(i, j):
            return (
                [(left, right) for left in apply(i, tree[0]) for right in apply(j, tree[1])] if tree else []
            )
        case Rewrite(guard, action):
            bound: dict[str, Tree] = {}
            return [_fill(action, bound)] if _match(guard, tree, bound) else []
        case Composition(parts):
            trees = [tree]
            for part in parts:
                trees = [after for before in trees for after in apply(part, before)]
            return trees
        case Union(parts):
            return [after for part in parts for after in apply(part, tree)]
        case Named(_, body):
            return apply(body, tree)
        case Star():
            raise ValueError("a star makes a machine, not an instruction")


def _match(guard: Pattern, tree: Tree, bound: dict[str, Tree]) -> bool:
    if isinstance(guard, str):
        bound[guard] = tree
        return True
    if guard and tree:
        return _match(guard[0], tree[0], bound) and _match(guard[1], tree[1], bound)
    return not guard and not tree


def _fill(action: Pattern, bound: dict[str, Tree]) -> Tree:
    if isinstance(action, str):
        return bound[action]
    return (_fill(action[0], bound), _fill(action[1], bound)) if action else ()
