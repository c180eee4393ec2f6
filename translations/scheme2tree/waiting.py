"""Plan a stack for the values that wait through a long row of calls.

A frame lists every variable that is needed later. So the n calls of `(list (f 1) … (f n))` would have frames
of 1, 2, … n variables, and the machine's text would grow as n². Instead, when a frame would be too long, the
variables that wait go on a stack, which later frames hand on as one variable. That takes no step.

A stage is the code from one return to the next call. For `(list (f 1) … (f 30))`:

    stage 20   (pack stack.1 (k v.1 … v.20) '() …)         before it calls (f 21)
    stage 21   (pack stack.2 (v.21) stack.1 …)             before it calls (f 22), and so on
    stage 30   (unpack (v.29 … v.21 k v.1 … v.20 stack.11) stack.10 …)
"""

from collections import defaultdict, deque
from dataclasses import dataclass

from ...models.names import Names
from . import cps
from .atoms import NIL, Const, Var, mentioned, nodes

_LONGEST_FRAME = 20


@dataclass(frozen=True)
class Push:
    """The stack `name` is the values on top of the stack `below`."""

    name: str
    values: tuple[Var, ...]
    below: Var | Const


@dataclass(frozen=True)
class Pop:
    """The last of the names is for what is left of the stack."""

    names: tuple[str, ...]
    stack: Var


@dataclass
class _Stage:
    bound: list[str]  # The variables that it binds for later stages.
    needed: list[str]  # Those that it uses and does not bind.


class Plan:
    """What is pushed before each continuation's frame is made, and popped when it resumes, by its name."""

    def __init__(self, names: Names) -> None:
        self._names = names
        self._planned: set[str] = set()
        self.pushes: dict[str, Push] = {}
        self.pops: dict[str, Pop] = {}

    def add(self, first: cps.LetContinuation) -> None:
        """Plan the row of continuations that starts with this one, unless it is part of an earlier row."""
        if first.name in self._planned:
            return
        row = _row_from(first)
        self._planned.update(each.name for each in row)
        if len(row) > _LONGEST_FRAME:
            self._plan(row)

    def _plan(self, row: list[cps.LetContinuation]) -> None:
        stages = [_stage([row[0].body], bound=[row[0].name]), *map(_stage_after, row)]
        uses: dict[str, deque[int]] = defaultdict(deque)  # The stages that have yet to use each variable.
        for index, stage in enumerate(stages):
            for variable in stage.needed:
                uses[variable].append(index)
        bound = {variable for stage in stages for variable in stage.bound}
        at_hand = [variable for variable in uses if variable not in bound]
        stacked: dict[str, None] = {}  # A set that keeps its order, with the top of the stack last.
        stack: Var | Const = NIL

        for index, continuation in enumerate(row):
            for variable in stages[index].needed:
                uses[variable].popleft()
            at_hand = [variable for variable in (*at_hand, *stages[index].bound) if uses[variable]]
            waiting = [variable for variable in at_hand if uses[variable][0] > index + 1]
            # Once there is a stack, each value goes on it as soon as it waits.
            if len(waiting) > _LONGEST_FRAME or (waiting and stacked):
                waiting.sort(key=lambda variable: uses[variable][0])
                push = Push(self._names.numbered("stack"), tuple(map(Var, waiting)), stack)
                self.pushes[continuation.name] = push
                stack = Var(push.name)
                stacked |= dict.fromkeys(reversed(waiting))
                at_hand = [variable for variable in at_hand if variable not in stacked]

            popped: list[str] = []
            for variable in stages[index + 1].needed:
                while variable in stacked:
                    top, _ = stacked.popitem()
                    popped.append(top)
            if popped:
                assert isinstance(stack, Var), "it is not empty"
                rest = self._names.numbered("stack")
                self.pops[continuation.name] = Pop((*popped, rest), stack)
                stack = Var(rest) if stacked else NIL
                at_hand += popped


def _row_from(first: cps.LetContinuation) -> list[cps.LetContinuation]:
    """The continuations that follow one another, up to a branch or the end."""
    row: list[cps.LetContinuation] = []
    code: cps.Tail = first
    while isinstance(code, cps.Let | cps.LetContinuation):
        if isinstance(code, cps.Let):
            code = code.body
        else:
            row.append(code)
            code = code.rest
    return row


def _stage_after(continuation: cps.LetContinuation) -> _Stage:
    bound = [continuation.parameter]
    parts: list[object] = []
    code = continuation.rest
    while isinstance(code, cps.Let):
        bound.append(code.name)
        parts.append(code.arguments)
        code = code.body
    if isinstance(code, cps.LetContinuation):
        return _stage([*parts, code.body], [*bound, code.name])
    return _stage([*parts, code], bound)


def _stage(parts: list[object], bound: list[str]) -> _Stage:
    own = set(bound)
    for node in nodes(tuple(parts)):
        if isinstance(node, cps.Let):
            own.add(node.name)
        elif isinstance(node, cps.LetContinuation):
            own |= {node.name, node.parameter}
    return _Stage(bound, [name for name in mentioned(tuple(parts)) if name not in own])
