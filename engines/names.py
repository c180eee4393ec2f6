"""What `--engine` and the JSON call the engines."""

from ..models.errors import MachinesError, listing, quote, suggest

AUTO = "auto"
DEFINITION = "definition"
PYTHON = "reference"  # Scripts rely on this value.
NATIVE = "native"
ENGINES = (AUTO, PYTHON, NATIVE, DEFINITION)


def check_engine(name: str) -> None:
    if name not in ENGINES:
        remedy = suggest(name, ENGINES, f"The engines are {listing(ENGINES)}.")
        raise MachinesError(f"there is no engine called {quote(name)}", remedy)
