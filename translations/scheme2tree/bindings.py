"""Put definitions that all see each other into an order in which they can be evaluated."""

from ...models.eilenberg import Search
from ...models.names import Names
from .atoms import Var, mentioned
from .core import Expression, Fix, Lambda, Let


def bind_in_order(
    functions: list[Lambda], values: dict[str, Expression], body: Expression, names: Names, escapes: bool
) -> Expression:
    """A value comes after those that it needs, and otherwise where it was written.

    One that needs itself, as a stream may, cannot be built without mutation. It is computed at each use.
    In a program that `escapes`, the order shows, so the same goes for one that an earlier value needs.
    """
    uses = {name: mentioned(code) for name, code in (*((f.name, f.body) for f in functions), *values.items())}

    def needs(name: str) -> list[str]:
        search = Search(list(uses[name]), lambda other: enumerate(uses.get(other, ())))
        return [other for other, _ in search if other in values]

    needed = {name: needs(name) for name in values}
    at_each_use = {name for name in values if name in needed[name]}
    order: dict[str, None] = {}
    for name in values:
        if escapes:
            order[name] = None
            at_each_use.update(other for other in needed[name] if other not in order)
            continue
        # What needs another needs all that the other does, and more.
        order |= dict.fromkeys(sorted([*needed[name], name], key=lambda each: len({each, *needed[each]})))
    delayed = [Lambda(name, (), None, values[name], delayed=True) for name in values if name in at_each_use]
    for name in reversed(order):
        body = (
            Let(names.numbered("_"), Var(name), body)
            if name in at_each_use
            else Let(name, values[name], body)
        )
    return Fix((*functions, *delayed), body) if functions or delayed else body
