"""Put definitions that all see each other into an order in which they can be evaluated."""

from ...models.eilenberg import Search
from ...models.names import Names
from .atoms import Var, mentioned
from .core import Expression, Fix, Lambda, Let


def bind_in_order(
    functions: list[Lambda], values: dict[str, Expression], body: Expression, names: Names, has_call_cc: bool
) -> Expression:
    """The body, inside a `Let` for each value, inside a `Fix` of the functions.

    A value comes after those that it needs, and otherwise where it was written. One that needs itself, as a
    stream may, cannot be built without mutation. So it is delayed: it is computed at each use.
    With `call/cc` a program can tell the order. Then the order is kept, and a value that comes too late for
    one that needs it is delayed too.
    """
    needs = _needs(functions, values)
    delayed = {name for name in values if name in needs[name]}
    if has_call_cc:
        order = list(values)
        delayed |= _needed_too_early(order, needs)
    else:
        order = _needed_first(needs)

    for name in reversed(order):
        if name in delayed:
            # It is still computed once in its place, since that may be an error.
            ignored = names.numbered("_")
            body = Let(ignored, Var(name), body)
        else:
            body = Let(name, values[name], body)
    thunks = [Lambda(name, (), None, values[name], delayed=True) for name in values if name in delayed]
    if functions or thunks:
        return Fix((*functions, *thunks), body)
    return body


def _needs(functions: list[Lambda], values: dict[str, Expression]) -> dict[str, list[str]]:
    """For each value, the values that it mentions, directly or by way of other definitions."""
    mentions = {function.name: mentioned(function.body) for function in functions}
    mentions |= {name: mentioned(value) for name, value in values.items()}
    needs: dict[str, list[str]] = {}
    for name in values:
        reachable = Search(list(mentions[name]), lambda other: enumerate(mentions.get(other, ())))
        needs[name] = [other for other, _distance in reachable if other in values]
    return needs


def _needed_too_early(order: list[str], needs: dict[str, list[str]]) -> set[str]:
    computed: set[str] = set()
    too_early: set[str] = set()
    for name in order:
        computed.add(name)
        too_early |= set(needs[name]) - computed
    return too_early


def _needed_first(needs: dict[str, list[str]]) -> list[str]:
    def count_with_needs(name: str) -> int:
        return len({name, *needs[name]})

    order: list[str] = []
    for name, needed in needs.items():
        # A value that needs another needs all that the other does too, so the other has the lower count.
        order += sorted([*needed, name], key=count_with_needs)
    return list(dict.fromkeys(order))
