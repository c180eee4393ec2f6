"""The files of the page, which both hosts serve under the same addresses."""

from pathlib import Path

_VIEWS = Path(__file__).parents[1]
INDEX = _VIEWS / "workbench" / "page" / "index.html"
MEDIA_TYPES = {".js": "text/javascript", ".css": "text/css", ".svg": "image/svg+xml"}


def content_policy(scripts: str = "'self'", workers: str = "'none'") -> str:
    """Users' text never becomes markup. If it did all the same, it could run nothing and reach nobody."""
    return (
        f"default-src 'none'; script-src {scripts}; worker-src {workers}; style-src 'self'; "
        "img-src 'self' data: blob:; connect-src 'self'; base-uri 'none'; form-action 'none'"
    )


def page_files() -> dict[str, Path]:
    """Each file but the index, by its relative address."""
    paths = [*INDEX.parent.rglob("*"), *(_VIEWS / "player").rglob("*")]
    return {path.relative_to(_VIEWS).as_posix(): path for path in sorted(paths) if path.suffix in MEDIA_TYPES}
