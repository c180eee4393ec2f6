"""Warnings that know what they are about, so that an editor can show them at its line."""

from .errors import SpecPath


class Remark(str):
    """To everyone else it is plain text."""

    state: str | None = None
    transition: int | None = None
    path: SpecPath = ()


def about_state(state: str, text: str) -> Remark:
    remark = Remark(text)
    remark.state = state
    return remark


def about_transition(index: int, text: str) -> Remark:
    remark = Remark(text)
    remark.transition = index
    return remark


def about_place(path: SpecPath, text: str) -> Remark:
    remark = Remark(text)
    remark.path = path
    return remark
