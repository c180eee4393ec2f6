"""The player: one HTML page that replays a recording. The other files here are its parts."""

import base64
import gzip
import html
import json
import re

from ..tables import printable
from .layout import Recording
from .parts import joined_scripts, joined_styles, read_part

_PLACEHOLDER = re.compile(r"<!-- (?P<name>\w+) -->")


def page(recording: Recording) -> str:
    return document(recording["title"], head=player_style(), body=player(recording))


def document(title: str, head: str, body: str) -> str:
    """A whole page in the player's colours. The title is text, and the others are markup."""
    theme = f"<style>\n{joined_styles('theme.css')}</style>"
    return _filled("page.html", title=html.escape(printable(title)), head=theme + head, body=body)


def player(recording: Recording) -> str:
    """The markup of the player. A page can hold one, and needs `player_style` for it."""
    script = joined_scripts("main.js")
    return _filled(
        "player.html", recording=_packed(recording), script=f'<script type="module">\n{script}</script>'
    )


def player_style() -> str:
    return f"<style>\n{joined_styles('player.css')}</style>"


def _filled(template: str, **parts: str) -> str:
    return _PLACEHOLDER.sub(lambda placeholder: parts[placeholder["name"]], read_part(template))


def _packed(recording: Recording) -> str:
    """The recording goes in as base64, so nothing from a spec can be taken for markup."""
    text = json.dumps(recording, separators=(",", ":"))
    return base64.b64encode(gzip.compress(text.encode(), compresslevel=6, mtime=0)).decode()
