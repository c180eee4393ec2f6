"""The same source always gives the same bytes. The digests are those of the first release's files."""

import json
from hashlib import sha256
from pathlib import Path

import pytest

from machines.formats import dump, load
from machines.translations import translate

DIGESTS = json.loads((Path(__file__).parent / "digests.json").read_text(encoding="utf-8"))


@pytest.mark.parametrize("task", DIGESTS)
def test_a_translated_file_keeps_its_bytes(task):
    route, name = task.split()
    assert sha256(dump(translate(route, load(name))).encode()).hexdigest()[:16] == DIGESTS[task]
