"""The formats that belong to no other simulator: specs in JSON and YAML, and programs that are compiled."""

import json
import re
from typing import TYPE_CHECKING, ClassVar

from ..models.eilenberg import Machine
from ..models.late_patterns import compiled_late
from ..models.registry import MODELS
from .declaration import BundledFormat, Claim, WritableFormat, Written
from .reading import Source
from .sample import Sample
from .spec_reader import read_spec
from .spec_writer import spec_text, with_keys

if TYPE_CHECKING:
    from ..translations.declaration import Compiler

_YAML_MODEL = compiled_late(
    r"""(?m)^(?P<indent>[ \t]*)['"]?model['"]?[ \t]*:[ \t]*['"‘“]?(?P<name>[\w-]+)['"’”]?[ \t]*(#.*)?$"""
)
_YAML_MODEL_IN_BRACES = compiled_late(r"(?m)(^|[{,])[ \t]*model[ \t]*:")


def is_our_spec(text: str) -> bool:
    return Sample(text).opening.startswith("{") and re.search(r'"model"\s*:', text) is not None


def is_yaml_spec(text: str) -> bool:
    """Whether it has the key `model`. That word may also be a RAM's label, or a name on turingmachine.io."""
    opening = Sample(text).opening.removeprefix("---").lstrip()
    if opening.startswith(("{", "<")):
        is_json = is_our_spec(text) or "start state" in text
        return opening.startswith("{") and not is_json and _YAML_MODEL_IN_BRACES.search(text) is not None
    model = min(_YAML_MODEL.finditer(text), key=lambda match: len(match["indent"]), default=None)
    if model is None or _has_key(text, "start state|source code", len(model["indent"])):
        return False
    return model["name"] in MODELS or _has_key(text, "initial|transitions|program", len(model["indent"]))


def _has_key(text: str, keys: str, most_indentation: int) -> bool:
    return re.search(rf"""(?m)^[ \t]{{0,{most_indentation}}}['"]?({keys})['"]?[ \t]*:""", text) is not None


def _with_input(machine: Machine, given: str | None) -> Machine:
    return machine if given is None else with_keys(machine, default_input=given)


class JsonSpec(WritableFormat, BundledFormat):
    name = "json"
    title = "a JSON spec"
    models = None
    suffix = ".json"
    line_ends_matter = False

    def claim(self, sample: Sample) -> Claim:
        """JSON that lacks the key "model" is claimed too, so that the error says what is missing."""
        if sample.opening.startswith(("{", "[")):
            return Claim.BRACKET
        return Claim.NONE

    def read(self, source: Source) -> Machine:
        machine = read_spec(source.text)
        if source.reading.with_lines:
            from .spec_lines import json_lines

            source.places.add_spec(machine, json_lines(source.text))
        return machine

    def write(self, machine: Machine, given: str | None) -> Written:
        return Written(spec_text(_with_input(machine, given)), notes=[])

    def summary(self, text: str) -> dict[str, str]:
        keys = json.loads(text)
        return {"model": keys["model"], "description": keys["description"]}


class YamlSpec(WritableFormat):
    name = "spec-yaml"
    title = "a YAML spec"
    models = None

    def claim(self, sample: Sample) -> Claim:
        """A spec that lacks the key `model` is claimed too, so that the error says what is missing."""
        if is_yaml_spec(sample.text):
            return Claim.OWN_KEY
        if _has_key(sample.text, "initial", 0) and _has_key(sample.text, "transitions", 0):
            return Claim.COMMON_KEY
        return Claim.NONE

    def read(self, source: Source) -> Machine:
        from .spec_yaml_reader import read

        return read(source)

    def write(self, machine: Machine, given: str | None) -> Written:
        from .spec_yaml_writer import spec_yaml_text

        return Written(spec_yaml_text(_with_input(machine, given)), notes=[])


class CompiledLanguage(BundledFormat):
    """Its reader is a `Compiler`, which declares the same suffix."""

    translation: ClassVar[str]  # The compiler's name.

    def compiler(self) -> "Compiler":
        from ..translations.declaration import Compiler
        from ..translations.registry import declarations_named

        [compiler] = declarations_named(self.translation)
        assert isinstance(compiler, Compiler)
        return compiler

    def read(self, source: Source) -> Machine:
        return self.compiler().compile(source.text, source.name)


class Scheme(CompiledLanguage):
    name = "scheme"
    title = "a Scheme program"
    models = ("tree",)
    suffix = ".scm"
    translation = "scheme2tree"

    def claim(self, sample: Sample) -> Claim:
        if sample.opening.startswith(("(", "#|")):
            return Claim.BRACKET
        return Claim.NONE

    def read(self, source: Source) -> Machine:
        """A step may pass through many lines, so only a function's state has one."""
        machine = super().read(source)
        if source.reading.with_lines:
            from ..translations.scheme2tree.lines import lines_of_functions

            for function, line in lines_of_functions(source.text).items():
                source.places.add_state(function, line)
        return machine

    def summary(self, text: str) -> dict[str, str]:
        first_line = text.split("\n")[0]
        return {"model": "tree", "description": first_line.removeprefix("; ")}
