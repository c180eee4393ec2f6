"""The rules of the layout: which module may import which."""

import ast
from functools import cache
from graphlib import TopologicalSorter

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


@cache
def sources():
    """Each file's syntax tree, by its path as a tuple such as ("models", "tree", "__init__")."""
    paths = (path for layer in LAYERS for path in (ROOT / layer).rglob("*.py"))
    return {path.relative_to(ROOT).with_suffix("").parts: ast.parse(path.read_bytes()) for path in paths}


@cache
def imports_and_calls(path):
    kinds = ast.Import | ast.ImportFrom | ast.Call
    return [node for node in ast.walk(sources()[path]) if isinstance(node, kinds)]


def file_of(module):
    return next((path for path in (module, (*module, "__init__")) if path in sources()), None)


def imports(path):
    """The files of ours that a file imports: at its top, inside a function, or only for their types."""
    for node in imports_and_calls(path):
        if isinstance(node, ast.ImportFrom) and node.level:
            module = (*path[: -node.level], *(node.module.split(".") if node.module else ()))
            yield from (file_of((*module, each.name)) or file_of(module) for each in node.names)


def test_imports_point_one_way():
    for path in sources():
        for imported in imports(path):
            assert imported[0] == path[0] or LAYERS[imported[0]] < LAYERS[path[0]], (path, imported)


def test_there_is_no_circle_of_imports():
    order = list(TopologicalSorter({path: set(imports(path)) for path in sources()}).static_order())
    assert len(order) == len(sources())


def test_every_import_of_ours_is_one_that_these_tests_can_see():
    for path in sources():
        for node in imports_and_calls(path):
            if isinstance(node, ast.Import | ast.ImportFrom) and not getattr(node, "level", 0):
                names = [node.module] if isinstance(node, ast.ImportFrom) else [n.name for n in node.names]
                assert not any(name.split(".")[0] == "machines" for name in names), path
            if isinstance(node, ast.Call) and ast.unparse(node.func).endswith(
                ("import_module", "__import__")
            ):
                name = node.args[0]
                assert isinstance(name, ast.Constant) and not name.value.startswith((".", "machines")), path
