"""The package as it is installed, and the rules of its layout."""

import ast
import os
import shutil
import subprocess
import sys
import sysconfig
import tomllib

import pytest

from support import ROOT

LAYERS = {
    "models": 0,
    "specs": 0,
    "translations": 1,
    "formats": 2,
    "engines": 2,
    "analysis": 3,
    "views": 4,
    "cli": 5,
}
PROJECT = tomllib.loads((ROOT / "pyproject.toml").read_text(encoding="utf-8"))


def modules():
    return [path.relative_to(ROOT) for layer in LAYERS for path in (ROOT / layer).rglob("*.py")]


def test_imports_point_one_way():
    for path in modules():
        for node in ast.walk(ast.parse((ROOT / path).read_bytes())):
            if isinstance(node, ast.ImportFrom) and node.level == len(path.parts):
                for name in [node.module] if node.module else [each.name for each in node.names]:
                    assert LAYERS[name.split(".")[0]] < LAYERS[path.parts[0]], f"{path} imports {name}"


def test_every_package_is_listed_and_typed():
    found = {".".join(("machines", *path.parent.parts)) for path in modules()}
    assert found == set(PROJECT["tool"]["setuptools"]["packages"])
    assert all((ROOT / layer / "py.typed").exists() for layer in LAYERS)


def test_the_extra_all_holds_every_optional_dependency():
    extras = PROJECT["project"]["optional-dependencies"]
    assert {each for name in extras.keys() - {"all", "dev"} for each in extras[name]} == set(extras["all"])


@pytest.mark.parametrize("way", ["wheel", "git"])
def test_an_installed_copy_does_the_main_job_outside_the_checkout(way, tmp_path):
    def call(*command, **options):
        done = subprocess.run(list(map(str, command)), capture_output=True, text=True, **options)
        assert done.returncode == 0, done.stderr
        return done.stdout

    copy, site = tmp_path / "copy", tmp_path / "site"
    shutil.copytree(
        ROOT, copy, ignore=shutil.ignore_patterns(".*", "__pycache__", "*.egg-info", "build", "node_modules")
    )
    pip = [sys.executable, "-m", "pip", "-q"]
    if way == "wheel":
        call(*pip, "wheel", "--no-deps", "--no-build-isolation", "-w", tmp_path, copy)
        (source,) = tmp_path.glob("*.whl")
    else:
        git = ["git", "-C", copy, "-c", "user.name=test", "-c", "user.email=test@example.invalid"]
        for command in (["init"], ["add", "."], ["commit", "-m", "Copy"]):
            call(*git, *command)
        source = f"git+{copy.as_uri()}"
    call(*pip, "install", "--no-deps", "--no-build-isolation", "--target", site, source)
    shutil.rmtree(copy)
    # -S keeps the editable install out of sight, and PYTHONPATH lends it the dependencies.
    environment = {**os.environ, "PYTHONPATH": os.pathsep.join((str(site), sysconfig.get_path("purelib")))}
    command = [sys.executable, "-S", site / "bin" / "machines", "diff", "increment", "--budget", "0.5"]
    assert "<script" in call(*command[:3], "view", "increment", "-o", "-", cwd=tmp_path, env=environment)
    assert call(*command, "--route", "tm2tree,tree2tm", cwd=tmp_path, env=environment).startswith("agree")
