"""The package as it is installed."""

import os
import shutil
import subprocess
import sys
import tomllib
from pathlib import Path
from urllib.parse import urljoin
from urllib.request import ProxyHandler, build_opener

import typer
from workbench_hosts import Editor

from machines.views.workbench.page_files import page_files
from support import ROOT

PROJECT = tomllib.loads((ROOT / "pyproject.toml").read_text(encoding="utf-8"))
FOLDERS = PROJECT["tool"]["setuptools"]["package-dir"].values()


def test_every_folder_is_typed():
    assert all((ROOT / folder / "py.typed").exists() for folder in FOLDERS)


def test_the_extra_all_holds_every_optional_dependency():
    extras = PROJECT["project"]["optional-dependencies"]
    assert {each for name in extras.keys() - {"all", "dev"} for each in extras[name]} == set(extras["all"])


def test_a_wheel_built_from_a_git_address_does_the_main_job_outside_the_checkout(tmp_path):
    def call(*command, **options):
        done = subprocess.run(list(map(str, command)), capture_output=True, text=True, **options)
        assert done.returncode == 0, done.stderr
        return done.stdout

    copy, site = tmp_path / "copy", tmp_path / "site"
    shutil.copytree(
        ROOT, copy, ignore=shutil.ignore_patterns(".*", "__pycache__", "*.egg-info", "build", "node_modules")
    )
    shutil.rmtree(copy / "site", ignore_errors=True)
    pip = [sys.executable, "-m", "pip", "-q"]
    git = ["git", "-C", copy, "-c", "user.name=test", "-c", "user.email=test@example.invalid"]
    for command in (["init"], ["add", "."], ["commit", "-m", "Copy"]):
        call(*git, *command)
    call(*pip, "wheel", "--no-deps", "--no-build-isolation", "-w", tmp_path, f"git+{copy.as_uri()}")
    (wheel,) = tmp_path.glob("*.whl")
    call(*pip, "install", "--no-deps", "--no-build-isolation", "--target", site, wheel)
    shutil.rmtree(copy)
    sources = {path.relative_to(ROOT) for folder in FOLDERS for path in (ROOT / folder).rglob("*.py")}
    assert {path.relative_to(site / "machines") for path in site.rglob("*.py")} == sources
    # -S keeps the editable install out of sight, and PYTHONPATH lends it the dependencies.
    libraries = str(Path(typer.__file__).parent.parent)
    environment = {**os.environ, "PYTHONPATH": os.pathsep.join((str(site), libraries))}
    command = [sys.executable, "-S", site / "bin" / "machines", "diff", "increment", "--budget", "0.5"]
    assert "<script" in call(*command[:3], "view", "increment", "-o", "-", cwd=tmp_path, env=environment)
    assert call(*command, "--route", "tm2tree,tree2tm", cwd=tmp_path, env=environment).startswith("agree")
    assert_serves_the_workbench(Editor(command=command[:3], cwd=tmp_path, env=environment))


def assert_serves_the_workbench(editor):
    fetch = build_opener(ProxyHandler({})).open
    try:
        assert b"<title>" in fetch(editor.address).read()
        for address, path in page_files().items():
            assert fetch(urljoin(editor.address, address)).read() == path.read_bytes()
        asking = editor.address.replace("/?", "/ask/quick?")
        assert b"increment" in fetch(asking, b'{"kind": "catalogue"}').read()
    finally:
        editor.stop()
