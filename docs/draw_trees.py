"""Draw the pictures of docs/tree-machines.md: python docs/draw_trees.py"""

import json
import re
from pathlib import Path

from machines import formats, views
from machines.formats.writing import write_bytes, write_text
from machines.views.diagrams import diagram

DOCS = Path(__file__).parent
TREES = {
    "pair": "((),())",
    "left-heavy": "(((),()),())",
    "right-heavy": "((),((),()))",
}
# The tree of `backwards` at the start of its loop, after one turn, and at the end of the loop.
STAGES = {"loop-0": "((5,(6,(7,0))),0)", "loop-1": "((6,(7,0)),(5,0))", "loop-3": "(0,(7,(6,(5,0))))"}
SHAPES = {
    "loop-0": "((nat,nat,nat,tree),tree)",
    "loop-1": "((nat,nat,tree),(nat,tree))",
    "loop-3": "(tree,(nat,nat,nat,tree))",
}


def main():
    for name, text in (TREES | STAGES).items():
        viewer = formats.load({"model": "tree", "main": "1", "output": SHAPES.get(name, "tree")})
        write_text(DOCS / "pictures" / f"{name}.svg", views.tree(text, viewer).svg())
    page = (DOCS / "tree-machines.md").read_text(encoding="utf-8")
    specs = [json.loads(block) for block in re.findall(r"```json\n(.*?)```", page, re.S)]
    backwards = formats.load(next(spec for spec in specs if spec["name"] == "backwards"))
    write_bytes(DOCS / "pictures" / "backwards.svg", diagram(backwards, "svg", every_state=False)[0])


if __name__ == "__main__":
    main()
