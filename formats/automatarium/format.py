"""The projects that Automatarium exports."""

import re

from ...models.eilenberg import Machine
from ..declaration import Claim, Format
from ..reading import Source
from ..sample import Sample


class Automatarium(Format):
    name = "automatarium"
    title = "Automatarium"
    models = ("turing", "finite", "pushdown")
    line_ends_matter = False

    def claim(self, sample: Sample) -> Claim:
        if sample.opening.startswith("{") and re.search(r'"projectType"\s*:\s*"(TM|FSA|PDA)"', sample.text):
            return Claim.OWN_KEY
        return Claim.NONE

    def read(self, source: Source) -> Machine:
        from .reader import read

        return read(source)
