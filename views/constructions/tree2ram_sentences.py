"""A sentence for each line of a program that `tree2ram` wrote.

The code of the steps is shortened as one graph, so no label says which gadget a line came from. A line there
is explained by the first instruction from it on that does more than fetch an address.
"""

import re

from ...translations.tree2ram.layout import (
    BACK,
    COUNT,
    FREE,
    LAYOUTS,
    ORIGINAL,
    TAG,
    TOP,
    TREE,
)
from .tree2ram_parts import Parts

_INPUT = {
    "": "Gets ready to read the input, a Polish word. The first hole to fill is the root.",
    "hole": "The field that has waited for a subtree is the next hole to fill.",
    "letter": "Reads the next letter of the input: 1 for a pair, or 0 for the unit.",
    "pair": "The letter was 1, so a new cell fills the hole. Then it reads that pair's left half.",
    "unit": "The letter was 0, so the unit fills the hole. If no field waits, the tree is complete.",
}
_FIRST_INPUT = {**_INPUT, "letter": "Reads a letter. For 1, a pair, a new cell fills the hole."}
_OUTPUT = {
    "": "Starts to write the tree as a Polish word: 1 for a pair, and 0 for the unit.",
    "push": "Makes room for one more pair on the stack above the heap.",
    "pair": "Writes 1 for a pair and stacks it. Its left half is next, which is 0 if it is the unit.",
    "right": "A left half is written. It goes on with the right half of the pair on top of the stack.",
    "unit": "Writes 0 for the unit, and goes back to the pair on top of the stack, if there is one.",
}
_FIRST_OUTPUT = {
    "": "Writes a subtree's letter. For a pair it stacks the right half, and goes on with the left.",
    "unit": "A unit is written. It takes the next subtree off the stack, if there is one.",
}
_ENDING = "The tree is written. It halts at the label of the source's final state."

_ASKED = "The allocator is asked for a cell. It notes where to return, and what to copy, if anything."
_LOOKING = "Looks whether the free list has a cell."
_GROWING = "The free list is empty, so the heap grows by one cell."
_REUSING = "Takes the first cell off the free list. Only now does that cell give up its old halves."
_FOUND = "The allocator has its cell. It gets ready to return it, or to copy a pair into it."
_COPYING = (
    "Copies the shared pair into the new cell. Its halves gain a reference, and the original loses one."
)
_RETURNING = "Returns to the step that asked for the cell, by a search on the number of the call."


def sentences_by_line(parts: Parts) -> list[str]:
    is_first_layout = parts.layout == 1
    sentences = ["Builds the cells of the constants, and sets where the heap starts."] * parts.input.start
    sentences += _by_label(parts, parts.input, _FIRST_INPUT if is_first_layout else _INPUT)
    sentences += _of_steps(parts)
    sentences += _by_label(parts, parts.output, _FIRST_OUTPUT if is_first_layout else _OUTPUT)
    for line in _endings(parts):
        sentences[line] = _ENDING
    sentences += _of_allocator(parts)
    stuck = "No guard of the source's state holds, so the run is stuck."
    return sentences + [stuck] * (len(parts.lines) - len(sentences))


def _by_label(parts: Parts, lines: range, by_word: dict[str, str]) -> list[str]:
    """A line goes with the last label at or before it."""
    sentences: list[str] = []
    sentence = by_word[""]
    for line in lines:
        if found := re.search(r"_([a-z]+)(_\d+)?$", parts.labels[line]):
            sentence = by_word.get(found[1], sentence)
        sentences.append(sentence)
    return sentences


def _endings(parts: Parts) -> list[int]:
    """What follows the loop: the search among the final states, and their HALTs."""
    starts = (line for line in parts.output if parts.lines[line] in ("HALT", f"LOAD {BACK}"))
    return list(range(next(starts, parts.output.stop), parts.output.stop))


def _of_steps(parts: Parts) -> list[str]:
    sentences: list[str] = []
    upcoming = "Goes on to the next step of the source."
    for line in reversed(parts.steps):
        upcoming = _effect_of(parts, line) or upcoming
        if line in parts.boundaries:
            sentences.append(
                "This is a state of the source. The root points to its tree, and all counts are right."
            )
            upcoming = "Sets its registers for the next step of the source."
        else:
            sentences.append(upcoming)
    return sentences[::-1]


def _effect_of(parts: Parts, line: int) -> str | None:
    """None for an instruction that only prepares the next ones."""
    mnemonic, _, operand = parts.lines[line].partition(" ")
    if mnemonic == "GUESS":
        return "The source has a choice here, so the program guesses."
    if mnemonic in ("JZERO", "JGTZ"):
        return "Tests whether a subtree is the unit, or whether a pair is shared."
    if mnemonic == "JUMP":
        return _effect_of_jump(parts, operand)
    if mnemonic == "STORE":
        return _effect_of_store(parts, operand)
    return None


def _effect_of_jump(parts: Parts, label: str) -> str:
    if label in (parts.labels[line] for line in parts.output[:1]):
        return "The source has halted, so it goes on to write the output."
    if label == "allocate":
        return "Calls the allocator for a cell."
    if label.startswith("copy_") and label in parts.labels[parts.allocator.start :]:
        return "This pair is shared and must not be overwritten, so it calls the allocator for a copy."
    if label in (parts.labels[line] for line in parts.boundaries):
        return "This step of the source is done, so it jumps to the source's next state."
    return "Jumps to the code that goes on from here."


def _effect_of_store(parts: Parts, operand: str) -> str | None:
    if operand == f"*{LAYOUTS[parts.layout].pointer}":
        if parts.layout == 1:
            return "Writes a field of a cell: one of its halves, or its count."
        return "Changes a cell's count of references. A cell that loses its last one joins the free list."
    if operand.startswith("*"):
        return "Overwrites one half of a cell with the address of its new subtree."
    if operand == str(FREE):
        return "A cell has lost its last reference, and becomes the first of the free list."
    if operand == str(TREE):
        return "Points the root at the new tree."
    if int(operand) - COUNT + TAG in parts.constants:
        return "Adds to the count of a constant, which the new tree points to."
    return None


def _of_allocator(parts: Parts) -> list[str]:
    """Each of its parts starts at a label or with an instruction of its own."""
    sentences: list[str] = []
    sentence = _ASKED
    for line in parts.allocator:
        text, before, label = parts.lines[line], parts.lines[line - 1], parts.labels[line]
        if sentence == _ASKED and text == f"LOAD {FREE}":
            sentence = _LOOKING
        elif sentence == _LOOKING and text == f"LOAD {TOP}":
            sentence = _GROWING
        elif label.startswith("allocate_reuse"):
            sentence = _REUSING
        elif sentence == _REUSING and _is_after_reusing(parts, line):
            sentence = _FOUND
        elif sentence == _FOUND and before.startswith(("JZERO", "JGTZ")):
            sentence = _COPYING if parts.layout == 1 else _RETURNING
        if text == f"LOAD *{ORIGINAL}":
            sentence = _COPYING
        elif text == f"LOAD {BACK}" or (before == f"STORE {ORIGINAL}" and parts.lines[line - 2] == "LOAD =0"):
            sentence = _RETURNING
        sentences.append(sentence)
    return sentences


def _is_after_reusing(parts: Parts, line: int) -> bool:
    if parts.layout == 1:
        return parts.lines[line : line + 4] == ["LOAD 5", "ADD =3", "STORE 2", "LOAD =1"]
    return parts.lines[line] == f"LOAD {ORIGINAL}"
