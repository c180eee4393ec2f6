"""The player: one HTML page that replays a recording. The other files here are its parts."""

import base64
import gzip
import html
import json
import re
from functools import cache
from importlib.resources import files

from ..tables import printable
from .layout import Recording

# The scripts are joined into one, so each comes after those that it imports.
_SCRIPTS = (
    "dom",
    "replay",
    "tapes",
    "ram",
    "tree-layout",
    "tree",
    "automata",
    "models",
    "diagram",
    "rules",
    "live",
    "loop",
    "panel",
    "playback",
    "controls",
    "main",
)
_IMPORT_OR_EXPORT = re.compile(r'^import [^;]* from "\./[\w-]+\.js";\n|^export ', re.MULTILINE)
_PLACEHOLDER = re.compile(r"<!-- (?P<name>\w+) -->")


def page(recording: Recording) -> str:
    return document(recording["title"], head=player_style(), body=player(recording))


def document(title: str, head: str, body: str) -> str:
    """A whole page in the player's colours. The title is text, and the others are markup."""
    theme = f"<style>\n{_read('theme.css')}</style>"
    return _filled("page.html", title=html.escape(printable(title)), head=theme + head, body=body)


def player(recording: Recording) -> str:
    """The markup of the player. A page can hold one, and needs `player_style` for it."""
    script = "\n".join(_IMPORT_OR_EXPORT.sub("", _read(f"{name}.js")) for name in _SCRIPTS)
    return _filled(
        "player.html", recording=_packed(recording), script=f'<script type="module">\n{script}</script>'
    )


def player_style() -> str:
    return f"<style>\n{_read('page.css')}{_read('machines.css')}</style>"


def _filled(template: str, **parts: str) -> str:
    return _PLACEHOLDER.sub(lambda placeholder: parts[placeholder["name"]], _read(template))


@cache
def _read(name: str) -> str:
    return (files(__name__) / name).read_text(encoding="utf-8")


def _packed(recording: Recording) -> str:
    """The recording goes in as base64, so nothing from a spec can be taken for markup."""
    text = json.dumps(recording, separators=(",", ":"))
    return base64.b64encode(gzip.compress(text.encode(), compresslevel=6, mtime=0)).decode()
