"""Hypothesis strategies for small finite and pushdown automata over `a` and `b`, and for their inputs."""

from hypothesis import strategies as st

from machines.models.build import build

_READS = ["a", "b", "a", "b", "", "", "ab", "aa", {"in": ["a", "b"]}, {"in": ["a", "ab"]}]
_POPS = ["", "", "A", "A", "B", "Z", "Z", "AB", "AZ", "AA"]
_PUSHES = ["", "", "", "A", "A", "B", "Z", "AZ", "AA", "BA", "ABZ"]


def words(max_size=6):
    return st.text("ab", max_size=max_size)


@st.composite
def _automaton_specs(draw, **instruction):
    names = [f"q{number}" for number in range(draw(st.integers(1, 4)))]
    states = st.sampled_from(names)
    arrows = st.fixed_dictionaries({"from": states, **instruction, "to": states})
    return {
        "alphabet": ["a", "b"],
        "initial": draw(st.sampled_from([names[:1], names[:1], names[:1], names[:2]])),
        "final": draw(st.lists(states, max_size=2, unique=True)),
        "transitions": draw(st.lists(arrows, min_size=len(names), max_size=8)),
    }


@st.composite
def finite_specs(draw):
    """Documents, with empty moves, words, `in`, and at times two initial states or no final one."""
    return {"model": "finite", **draw(_automaton_specs(read=st.sampled_from(_READS)))}


@st.composite
def pushdown_specs(draw):
    """Documents, with words in `read`, `pop` and `push`, any initial stack and both kinds of acceptance."""
    keys = _automaton_specs(
        read=st.sampled_from(_READS), pop=st.sampled_from(_POPS), push=st.sampled_from(_PUSHES)
    )
    return {
        "model": "pushdown",
        "stack": draw(st.sampled_from(["Z", "Z", "Z", "", "AZ", "AA"])),
        "accept": draw(st.sampled_from(["final-state", "empty-stack"])),
        **draw(keys),
    }


def finite_automata():
    return finite_specs().map(build)


def pushdown_automata():
    return pushdown_specs().map(build)
