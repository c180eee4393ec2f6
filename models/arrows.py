"""The list of transitions in a spec, kept so that what many of them share is validated and stored once.

A translated machine has up to millions of transitions, but apart from their two states there are only a few
kinds of them. So the list is a table, with the source, the kind and the target of each.
"""

import marshal
from collections.abc import Callable, Sequence
from typing import Any, TypeVar, get_args, overload

from pydantic import GetCoreSchemaHandler, ValidatorFunctionWrapHandler
from pydantic_core import SchemaValidator, core_schema

from .eilenberg import Instruction, Transition
from .errors import MachinesError
from .spec import Arrow

OwnArrow = TypeVar("OwnArrow", bound=Arrow)
Result = TypeVar("Result")
_NAMES = SchemaValidator(core_schema.list_schema(core_schema.str_schema(min_length=1, strict=True)))


class Arrows(Sequence[OwnArrow]):
    """To pydantic, and to whoever indexes it, this is a list of arrows."""

    def __init__(
        self, sources: list[str], kinds: list[int], targets: list[str], samples: list[OwnArrow]
    ) -> None:
        self.sources = sources
        self.kinds = kinds  # Each is an index into `samples`.
        self.targets = targets
        self.samples = samples  # The first arrow of each kind, in their order.

    @staticmethod
    def of(arrows: list[OwnArrow]) -> "Arrows[OwnArrow]":
        """Each arrow as a kind of its own."""
        sources = [arrow.source for arrow in arrows]
        targets = [arrow.to for arrow in arrows]
        return Arrows(sources, list(range(len(arrows))), targets, arrows)

    def for_each_kind(
        self, read: Callable[[OwnArrow], Result], place_of: Callable[[int], tuple[str | int, ...]]
    ) -> list[Result]:
        """What `read` makes of each sample. An error gets the place of the first arrow of its kind."""
        results: list[Result] = []
        for kind, sample in enumerate(self.samples):
            try:
                results.append(read(sample))
            except MachinesError as error:
                raise error.at(*place_of(self.kinds.index(kind))) from None
        return results

    def transitions(self, instructions: Sequence[Instruction]) -> list[Transition[Instruction]]:
        """One transition for each arrow, given the instruction of each kind."""
        names = [sample.name for sample in self.samples]
        return [
            Transition(source, instructions[kind], target, names[kind])
            for source, kind, target in zip(self.sources, self.kinds, self.targets, strict=True)
        ]

    def __len__(self) -> int:
        return len(self.kinds)

    @overload
    def __getitem__(self, index: int) -> OwnArrow: ...
    @overload
    def __getitem__(self, index: slice) -> list[OwnArrow]: ...
    def __getitem__(self, index: int | slice) -> OwnArrow | list[OwnArrow]:
        if isinstance(index, slice):
            return [self[each] for each in range(len(self))[index]]
        sample = self.samples[self.kinds[index]]
        return sample.model_copy(update={"source": self.sources[index], "to": self.targets[index]})

    def __eq__(self, other: object) -> bool:
        return other == list(self)

    def __repr__(self) -> str:
        return repr(list(self))

    @classmethod
    def __get_pydantic_core_schema__(
        cls, annotation: object, handler: GetCoreSchemaHandler
    ) -> core_schema.CoreSchema:
        (arrow_type,) = get_args(annotation)
        return core_schema.no_info_wrap_validator_function(
            _validated,
            core_schema.list_schema(handler.generate_schema(arrow_type)),
            serialization=core_schema.plain_serializer_function_ser_schema(_plain, info_arg=True),
        )


def _validated(rows: Any, validate: ValidatorFunctionWrapHandler) -> Arrows[Arrow]:
    try:
        return _validated_by_kind(rows, validate)
    except (KeyError, TypeError, ValueError):
        # Something is wrong or is not plain data. Pydantic then judges every row, and words the error.
        return Arrows[Arrow].of(validate(rows))


def _validated_by_kind(
    rows: list[dict[str, object]], validate: ValidatorFunctionWrapHandler
) -> Arrows[Arrow]:
    if type(rows) is not list or set(map(type, rows)) - {dict}:
        raise TypeError
    sources: list[object] = []
    kinds: list[int] = []
    targets: list[object] = []
    samples: list[object] = []
    numbers: dict[bytes, int] = {}
    for row in rows:
        rest = row.copy()
        sources.append(rest.pop("from"))
        targets.append(rest.pop("to"))
        # Lists cannot be keys, but their bytes can. Version 2 writes equal data alike, shared or not.
        key = marshal.dumps(rest, 2)
        if key not in numbers:
            numbers[key] = len(samples)
            samples.append(row)
        kinds.append(numbers[key])
    return Arrows(_NAMES.validate_python(sources), kinds, _NAMES.validate_python(targets), validate(samples))


def _plain(arrows: Arrows[Arrow], info: core_schema.SerializationInfo[object]) -> list[dict[str, object]]:
    """Pydantic copies what this gives, so that no two rows of the result share a list."""
    samples = [
        sample.model_dump(
            by_alias=info.by_alias,
            exclude_unset=info.exclude_unset,
            exclude_defaults=info.exclude_defaults,
            exclude_none=info.exclude_none,
        )
        for sample in arrows.samples
    ]
    source_key = "from" if info.by_alias else "source"
    return [
        {**samples[kind], source_key: source, "to": target}
        for source, kind, target in zip(arrows.sources, arrows.kinds, arrows.targets, strict=True)
    ]
