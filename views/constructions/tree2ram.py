"""`tree2ram`: where the cells lie, and what each part of the program does."""

from dataclasses import asdict

from ...models.ram.machine import RamMachine
from ...translations.origin import origin_of, stages_of
from ...translations.tm2tree.encoding import Tm2Tree
from ...translations.tree2ram.encoding import Tree2Ram
from ...translations.tree2ram.layout import LAYOUTS
from .ram_reading import RamReading, by_state
from .tm2tree import tapes_in_a_tree
from .tree2ram_parts import Parts, parts_of
from .tree2ram_sentences import sentences_by_line

# By layout, what the fixed registers are for: as a rule, and where the input or the output borrows them.
_SHARED_NAMES = {0: "acc", 1: "root", 3: "free", 4: "top", 6: "to copy", 7: "return"}
_NAMES = {
    1: {**_SHARED_NAMES, 2: "pointer", 5: "new"},
    2: {**_SHARED_NAMES, 5: "pointer", 8: "new"},
}
_INPUT_NAMES = {5: "hole", 8: "waiting"}
_OUTPUT_NAMES = {1: "subtree", 4: "stack", 7: "ending"}


def read_tree2ram(machine: RamMachine) -> RamReading | None:
    """`determinise` makes a RAM by `tree2ram` too, and does not record the layout."""
    origin = origin_of(machine)
    assert origin is not None
    parts = parts_of(machine, origin.states)
    stage = origin.route[-1]
    if parts is None or (isinstance(stage, Tree2Ram) and stage.layout_number() != parts.layout):
        return None
    halted = "The whole tree has been written, and the program has halted."
    return RamReading(by_state(machine, sentences_by_line(parts), halted), _view(machine, parts))


def _view(machine: RamMachine, parts: Parts) -> dict[str, object]:
    layout = LAYOUTS[parts.layout]
    stages = stages_of(machine)
    before = stages[-2] if len(stages) > 1 and isinstance(stages[-1], Tree2Ram) else None
    return {
        "kind": "tree2ram",
        "layout": asdict(layout),
        "firstCell": parts.heap_start - layout.tag,
        "constants": [tag - layout.tag for tag in sorted(parts.constants)],
        "names": _NAMES[parts.layout],
        "inputNames": _INPUT_NAMES,
        "outputNames": _OUTPUT_NAMES,
        "steps": (parts.steps.start, parts.steps.stop),
        "output": (parts.output.start, parts.output.stop),
        "boundaries": sorted(parts.boundaries),
        "tapes": tapes_in_a_tree(before) if isinstance(before, Tm2Tree) else None,
    }
