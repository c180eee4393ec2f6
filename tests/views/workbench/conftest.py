"""The two hosts of the workbench. Starting one is slow, so a module's tests should share it."""

import fcntl

import pytest
from workbench_hosts import SITE, SITE_CACHE, Editor, StaticHost

from machines.views.workbench.site.building import build
from machines.views.workbench.site.fetching import downloads_in


@pytest.fixture(scope="module")
def start_editor():
    """`start_editor(*arguments)` starts `machines edit`, and gives something with its `address`."""
    editors = []

    def start(*arguments, **settings):
        editors.append(Editor(*arguments, **settings))
        return editors[-1]

    yield start
    for editor in editors:
        editor.stop()


@pytest.fixture(scope="module")
def site():
    """The static site, up to date, at `site.address`. Each page that opens it costs seconds of Pyodide."""
    downloads = downloads_in(SITE_CACHE)
    if not downloads.folder.exists():
        pytest.skip("the site's parts have not been fetched; `make site` does that through npm and pip")
    with open(SITE_CACHE / "lock", "w") as lock:
        fcntl.flock(lock, fcntl.LOCK_EX)
        build(SITE, SITE_CACHE)
    host = StaticHost(SITE)
    yield host
    host.stop()
