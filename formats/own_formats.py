"""The formats that belong to no other simulator: JSON specs, and programs that are compiled."""

import json
import re

from ..models.eilenberg import Machine
from ..translations.declaration import Compiler
from ..translations.registry import constructions
from .declaration import BundledFormat, Claim, WritableFormat, Written
from .reading import Source
from .sample import Sample
from .spec_reader import read_spec
from .spec_writer import spec_text, with_keys


def is_our_spec(text: str) -> bool:
    return Sample(text).opening.startswith("{") and re.search(r'"model"\s*:', text) is not None


class JsonSpec(WritableFormat, BundledFormat):
    name = "json"
    title = "a JSON spec"
    model = None
    suffix = ".json"
    line_ends_matter = False

    def claim(self, sample: Sample) -> Claim:
        """JSON that lacks the key "model" is claimed too, so that the error says what is missing."""
        if sample.opening.startswith(("{", "[")):
            return Claim.BRACKET
        return Claim.NONE

    def read(self, source: Source) -> Machine:
        return read_spec(source.text)

    def write(self, machine: Machine, given: str | None) -> Written:
        if given is not None:
            machine = with_keys(machine, default_input=given)
        return Written(spec_text(machine), notes=[])

    def summary(self, text: str) -> dict[str, str]:
        keys = json.loads(text)
        return {"model": keys["model"], "description": keys["description"]}


class CompiledLanguage(BundledFormat):
    """Its reader is the `Compiler` that declares the same suffix."""

    def compiler(self) -> Compiler:
        compilers = {each.suffix: each for each in constructions().values() if isinstance(each, Compiler)}
        return compilers[self.suffix]

    def read(self, source: Source) -> Machine:
        return self.compiler().compile(source.text, source.name)


class Scheme(CompiledLanguage):
    name = "scheme"
    title = "a Scheme program"
    model = "tree"
    suffix = ".scm"

    def claim(self, sample: Sample) -> Claim:
        if sample.opening.startswith(("(", "#|")):
            return Claim.BRACKET
        return Claim.NONE

    def summary(self, text: str) -> dict[str, str]:
        first_line = text.split("\n")[0]
        return {"model": str(self.model), "description": first_line.removeprefix("; ")}
