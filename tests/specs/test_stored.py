"""Spec files as each format wrote them. They are never rewritten, and must always open whole."""

import json

import pytest

from machines.analysis.checking import check_examples
from machines.engines.execution import Options
from machines.engines.running import Runner
from machines.formats import load
from machines.translations.origin import construction_of, origin_of
from machines.translations.registry import constructions
from support import ROOT, document

STORED = sorted((ROOT / "tests" / "stored").glob("*.json"))


@pytest.mark.parametrize("path", STORED, ids=lambda path: path.stem)
def test_a_stored_file_opens_whole_and_passes_its_examples(path):
    machine = load(path)
    assert document(machine) == json.loads(path.read_bytes())
    assert {tuple(each.problems) for each in check_examples(Runner(machine), Options())} == {()}


def test_every_translation_has_a_stored_file():
    origins = (origin_of(load(path)) for path in STORED)
    stored = [construction_of(stage) for origin in origins if origin for stage in origin.route]
    assert [each.name for each in constructions() if each not in stored] == []
