"""The two hosts of the workbench. Starting one is slow, so a module's tests should share it."""

import pytest
from workbench_hosts import Editor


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
