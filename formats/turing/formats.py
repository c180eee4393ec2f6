"""The formats that hold Turing machines."""

import re

from ...models.eilenberg import Machine
from ..declaration import Claim, Format, LineFormat, WritableFormat, Written
from ..reading import Source
from ..sample import Sample
from . import busy_beaver_lines, tursi_lines


class TuringMachineIo(WritableFormat):
    name = "yaml"
    title = "turingmachine.io"
    models = ("turing",)
    last_translations = ("tm2single",)
    is_lenient = True

    def claim(self, sample: Sample) -> Claim:
        if _has_yaml_key(sample.text, "start state", "source code"):
            return Claim.OWN_KEY
        if sample.opening.startswith("{") and "start state" in sample.text:
            return Claim.OWN_KEY
        if _has_yaml_key(sample.text, "table", "blank"):
            return Claim.COMMON_KEY
        return Claim.NONE

    def read(self, source: Source) -> Machine:
        from .yaml_reader import read

        return read(source)

    def write(self, machine: Machine, given: str | None) -> Written:
        from .yaml_writer import write

        return write(machine, given)


def _has_yaml_key(text: str, *keys: str) -> bool:
    any_key = "|".join(keys)
    return re.search(rf"""(?m)^[ \t]*['"]?({any_key})['"]?[ \t]*:""", text) is not None


class Morphett(WritableFormat, LineFormat):
    name = "morphett"
    title = "Morphett"
    models = ("turing",)
    last_translations = ("tm2single",)
    options = ("--assume any-rule",)
    is_lenient = True
    strictness = 1

    def claim(self, sample: Sample) -> Claim:
        score = sample.score(self.fits)
        if score.share >= 0.5 and score.matches >= 2:
            return Claim.MOSTLY_RULES
        if sample.opening.startswith(("{", "[")) and '"initialtape"' in sample.text:
            return Claim.BRACKET_AND_WORD  # The whole page was saved, as JSON.
        return Claim.NONE

    def fits(self, line: str) -> bool | None:
        from .morphett_reader import fits

        return fits(line)

    def read(self, source: Source) -> Machine:
        from .morphett_reader import read

        if source.reading.format is None and tursi_lines.may_be_tursi(Sample(source.text)):
            source.warn(
                "it is read as Morphett's, where _ is the blank and * is any symbol. It could be Tursi's, "
                "where * is the blank: say which with --from morphett or --from tursi"
            )
        return read(source)

    def write(self, machine: Machine, given: str | None) -> Written:
        from .morphett_writer import write

        return write(machine, given)


class Ugarte(WritableFormat, LineFormat):
    name = "ugarte"
    title = "Ugarte"
    models = ("turing",)
    is_lenient = True
    strictness = 2

    def fits(self, line: str) -> bool | None:
        from .ugarte_reader import fits

        return fits(line)

    def read(self, source: Source) -> Machine:
        from .ugarte_reader import read

        return read(source)

    def write(self, machine: Machine, given: str | None) -> Written:
        from .ugarte_writer import write

        return write(machine, given)


class BusyBeaver(WritableFormat, LineFormat):
    name = "bb"
    title = "busy-beaver text"
    models = ("turing",)
    last_translations = ("tm2single",)
    options = ("--assume undefined-halts",)
    is_lenient = True
    strictness = 3

    def is_whole_machine(self, argument: str) -> bool:
        return busy_beaver_lines.is_whole_machine(argument)

    def fits(self, line: str) -> bool | None:
        from .busy_beaver_grid import is_decoration, is_labelled_row

        if is_decoration(line):
            return None
        return is_labelled_row(line) or busy_beaver_lines.fits(line)

    def read(self, source: Source) -> Machine:
        from .busy_beaver_reader import read

        return read(source)

    def write(self, machine: Machine, given: str | None) -> Written:
        from .busy_beaver_writer import write

        return write(machine, given)


class Tursi(Format):
    name = "tursi"
    title = "Tursi"
    models = ("turing",)
    is_lenient = True

    def claim(self, sample: Sample) -> Claim:
        return Claim.OWN_RULES if tursi_lines.is_tursi(sample) else Claim.NONE

    def read(self, source: Source) -> Machine:
        from .tursi_reader import read

        if source.reading.format is None and not tursi_lines.has_command(Sample(source.text)):
            source.warn(
                "it is read as Tursi's, where * is the blank. It could be Morphett's, where _ is the blank "
                "and * is any symbol: say which with --from tursi or --from morphett"
            )
        return read(source)


class Nql(LineFormat):
    name = "nql"
    title = "a table compiled by NQL"
    models = ("turing",)
    strictness = 4

    def fits(self, line: str) -> bool | None:
        from .nql_reader import fits

        return fits(line)

    def read(self, source: Source) -> Machine:
        from .nql_reader import read

        return read(source)


TURING_FORMATS = (
    TuringMachineIo(),
    Morphett(),
    Ugarte(),
    BusyBeaver(),
    Tursi(),
    Nql(),
)
