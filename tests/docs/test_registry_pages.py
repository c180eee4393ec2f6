"""The files that are made from the registry, and the page that adds a translation to it.

Each test works on a copy of the source, which the commands that it starts import in place of the real one.
"""

import json
import os
import re
import shutil
import subprocess
from pathlib import Path
from xml.etree import ElementTree

import jsonschema
import pytest

from machines.translations.registry import declarations
from support import COMMAND, ROOT

PACKAGES = ["analysis", "cli", "engines", "formats", "models", "specs", "translations", "views"]
TABLE_PAGE = "docs/translations.md"
SCHEMA = "specs/machine.schema.json"
GUIDE = (ROOT / "docs" / "adding-a-translation.md").read_text(encoding="utf-8")


@pytest.fixture
def checkout(tmp_path):
    for folder in [*PACKAGES, "docs"]:
        shutil.copytree(ROOT / folder, tmp_path / "machines" / folder)
    return tmp_path / "machines"


def output_of(command, checkout):
    path = f"{Path(COMMAND).parent}{os.pathsep}{os.environ['PATH']}"
    environment = {**os.environ, "PATH": path, "PYTHONPATH": str(checkout.parent)}
    options = {"stdout": subprocess.PIPE, "stderr": subprocess.STDOUT, "text": True, "timeout": 300}
    done = subprocess.run(command, shell=True, cwd=checkout, env=environment, **options)
    assert done.returncode == 0, f"$ {command}\n{done.stdout}"
    return done.stdout


def text_of(path):
    return path.read_text(encoding="utf-8")


def blocks(language):
    found = re.findall(rf"^```{language}\n(.*?)^```", GUIDE, re.M | re.S)
    assert found
    return found


def test_the_table_of_routes_and_the_schema_are_what_the_script_writes(checkout):
    without_rows, rows = re.subn(r"(?m)^\| \[?`\w+`.* \| (?:yes|no) \|\n", "", text_of(checkout / TABLE_PAGE))
    assert rows == len(declarations()), "run: python docs/update_from_registry.py"
    (checkout / TABLE_PAGE).write_text(without_rows, encoding="utf-8")
    (checkout / SCHEMA).unlink()
    output_of("python docs/update_from_registry.py", checkout)
    for name in (TABLE_PAGE, SCHEMA):
        assert text_of(checkout / name) == text_of(ROOT / name), "run: python docs/update_from_registry.py"


def test_the_picture_has_every_route_with_its_cost():
    picture = ElementTree.parse(ROOT / "docs" / "routes.svg")
    words = " ".join(" ".join(picture.getroot().itertext()).split())
    for each in declarations():
        assert f"{each.name} {each.cost}" in words, "run: python docs/draw_routes.py"


def install_the_guides_translation(checkout):
    (module,) = blocks("python")
    (path,) = re.findall(r"Save this as\s+`(.*?)`", GUIDE)
    (checkout / path).write_text(module, encoding="utf-8")
    registry = checkout / "translations" / "registry.py"
    for change in blocks("diff"):
        context, *added = (line[1:] for line in change.splitlines(keepends=True))
        assert text_of(registry).count(context) == 1
        registry.write_text(text_of(registry).replace(context, context + "".join(added)), encoding="utf-8")


def test_the_guides_translation_works_with_no_other_edit(checkout):
    install_the_guides_translation(checkout)
    for session in blocks("shell-session"):
        for command, wanted in re.findall(r"^\$ (.*)\n((?:(?!\$ ).*\n)*)", session, re.M):
            printed = output_of(command, checkout)
            pattern = ".*".join(map(re.escape, re.split(r"\.\.\.\n?", wanted)))
            assert re.fullmatch(pattern, printed, re.S), f"$ {command}\n{printed}"

    assert "tree2mirror" in output_of("machines translate --help", checkout)
    assert "| `tree2mirror` |" in text_of(checkout / TABLE_PAGE)
    saved = json.loads(text_of(checkout / "mirrored.json"))
    old, new = (json.loads(text_of(root / SCHEMA)) for root in (ROOT, checkout))
    assert jsonschema.Draft202012Validator(new).is_valid(saved)
    assert not jsonschema.Draft202012Validator(old).is_valid(saved)
