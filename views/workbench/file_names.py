"""What the files of each format are usually called. No reader goes by that."""

_SUFFIXES = {
    "json": [".json"],
    "spec-yaml": [".yaml", ".yml"],
    "scheme": [".scm"],
    "jflap": [".jff"],
    "jflap-re": [".jff"],
    "yaml": [".yaml", ".yml"],
    "automatarium": [".json", ".ao"],
    "ram": [".ram", ".txt"],
}
_PLAIN_TEXT = [".txt", ".tm"]


def suffixes_of(format: str) -> list[str]:
    """The usual one is first."""
    return _SUFFIXES.get(format, _PLAIN_TEXT)
