"""Put the site together. What takes long is kept in the cache, and made again only if its sources change."""

import gzip
import hashlib
import html
import json
import shutil
from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

from ..page_files import INDEX, content_policy, page_files
from . import contents
from .bytecode import compiled_archive
from .contents import Files
from .fetching import Downloads, fetched
from .licences import licences

_LOCAL_HOST = '<meta name="host" content="local" />'
_MARK_OF_A_SITE = "python/machines.zip.gz"
_WORKER = "workbench/page/hosts/worker.js"
_FROM_DISK = "workbench/page/hosts/from-disk.js"
_POLICY = content_policy(scripts="'self' blob: 'wasm-unsafe-eval'", workers="blob:")


def build(site: Path, cache: Path) -> bool:
    """Gives whether anything had to be written."""
    if site.exists() and any(site.iterdir()) and not (site / _MARK_OF_A_SITE).exists():
        raise FileExistsError(f"{site} holds other files. Move them away.")
    files = _site_files(fetched(cache))
    if all((site / name).is_file() and (site / name).read_bytes() == data for name, data in files.items()):
        return False
    # Only what a build makes is removed, so that a teacher's own files beside it stay.
    for folder in {name.partition("/")[0] for name in files if "/" in name}:
        shutil.rmtree(site / folder, ignore_errors=True)
    for name in sorted(files, key=lambda name: name != _MARK_OF_A_SITE):
        (site / name).parent.mkdir(parents=True, exist_ok=True)
        (site / name).write_bytes(files[name])
    return True


def _site_files(downloads: Downloads) -> Files:
    page = {address: path.read_bytes() for address, path in page_files().items()}
    parts = {**_python_parts(downloads), "worker.js": _compressed(page.pop(_WORKER))}
    return {
        "index.html": _index(parts, page).encode(),
        "licences.txt": licences(downloads).encode(),
        **page,
        **{f"python/{name}.gz": data for name, data in parts.items()},
    }


def _python_parts(downloads: Downloads) -> Files:
    """They are compressed here and expanded by the page, since many hosts would send them as they are."""

    def archive(name: str, files: Files, stripped: bool) -> bytes:
        return _cached(downloads, name, files, lambda: compiled_archive(files, downloads, stripped))

    def of_pyodide(name: str) -> bytes:
        return _cached(downloads, name, {}, (downloads.pyodide / name).read_bytes)

    # Pyodide's list of the packages that it could download is emptied.
    lock = json.loads((downloads.pyodide / "pyodide-lock.json").read_bytes())
    lock["packages"].clear()
    with ThreadPoolExecutor() as pool:
        parts = {
            "python_stdlib.zip": pool.submit(
                archive, "standard", contents.standard_library(downloads), stripped=True
            ),
            "libraries.zip": pool.submit(archive, "libraries", contents.libraries(downloads), stripped=True),
            "machines.zip": pool.submit(archive, "machines", contents.own_package(), stripped=False),
        }
        for name in ("pyodide.mjs", "pyodide.asm.mjs", "pyodide.asm.wasm"):
            parts[name] = pool.submit(of_pyodide, name)
    return {
        "pyodide-lock.json": _compressed(json.dumps(lock).encode()),
        **{name: part.result() for name, part in parts.items()},
    }


def _cached(downloads: Downloads, name: str, sources: Files, make: Callable[[], bytes]) -> bytes:
    """What `make` gives, compressed."""
    recipe = Path(__file__).with_name("bytecode.py").read_bytes()
    path = downloads.folder / f"{name}-{_fingerprint({**sources, '': recipe})}.gz"
    if not path.exists():
        for outdated in downloads.folder.glob(f"{name}-*"):
            outdated.unlink()
        partial = path.with_suffix(".partial")
        partial.write_bytes(_compressed(make()))
        partial.rename(path)
    return path.read_bytes()


def _compressed(data: bytes) -> bytes:
    return gzip.compress(data, mtime=0)


def _fingerprint(files: Files) -> str:
    digest = hashlib.sha256()
    for name, data in files.items():
        digest.update(f"{name} {len(data)} ".encode() + data)
    return digest.hexdigest()[:12]


def _index(parts: Files, page: Files) -> str:
    # With the fingerprint in its address, a browser never takes an outdated part from its cache.
    listed = [
        {"name": name, "address": f"python/{name}.gz?{_fingerprint({name: data})}", "size": len(data)}
        for name, data in parts.items()
    ]
    modules = [address for address in page if address.endswith(".js") and address != _FROM_DISK]
    head = [
        f'<meta http-equiv="Content-Security-Policy" content="{_POLICY}" />',
        '<meta name="referrer" content="no-referrer" />',
        '<meta name="host" content="site" />',
        f'<meta name="python" content="{html.escape(json.dumps(listed))}" />',
        '<link rel="license" href="licences.txt" />',
        f'<script defer src="{_FROM_DISK}"></script>',
        # Otherwise each level of imports would cost a round trip.
        *(f'<link rel="modulepreload" href="{address}" />' for address in modules),
    ]
    index = INDEX.read_text(encoding="utf-8")
    if _LOCAL_HOST not in index:
        raise ValueError(f"{INDEX} lacks {_LOCAL_HOST}")
    return index.replace(_LOCAL_HOST, "\n    ".join(head))
