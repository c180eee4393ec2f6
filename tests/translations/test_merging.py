"""The merging of equal states, against the definition of equal."""

from hypothesis import given
from hypothesis import strategies as st

from machines.translations.merging import merge_equal_states

STATES = "abcdefg"


def arrows(*rows):
    return [{"from": source, "read": read, "to": target} for source, read, target in rows]


def equal_pairs(rows, keep):
    """The largest relation in which each state can follow every transition of the other."""
    leaving = {state: [row[1:] for row in rows if row[0] == state] for state in STATES}
    pairs = {(one, two) for one in STATES for two in STATES if one == two or not {one, two} & keep}

    def follows(one, two):
        return all(
            any(read == same and (end, other) in pairs for same, other in leaving[two])
            for read, end in leaving[one]
        )

    while wrong := {(one, two) for one, two in pairs if not (follows(one, two) and follows(two, one))}:
        pairs -= wrong
    return pairs


def test_copies_of_a_loop_are_merged():
    before = arrows("a0b", "a1c", "b0b", "b1z", "c0d", "c1z", "d0c", "d1z")
    assert merge_equal_states(before, keep="az") == arrows("a0b", "a1b", "b0b", "b1z")


def test_kept_states_stay_apart():
    before = arrows("a0b", "a1c", "b0y", "c0z")
    assert merge_equal_states(before, keep="ayz") == before


@given(
    st.lists(st.tuples(st.sampled_from(STATES), st.sampled_from("01"), st.sampled_from(STATES)), max_size=12),
    st.sets(st.sampled_from(STATES), max_size=2),
)
def test_exactly_the_equal_states_are_merged(rows, keep):
    pairs = equal_pairs(rows, keep)
    in_order = [row[0] for row in rows] + [row[2] for row in rows]
    class_of = {state: next(first for first in in_order if (state, first) in pairs) for state in in_order}
    merged = merge_equal_states(arrows(*rows), keep)
    found = [(class_of[each["from"]], each["read"], class_of[each["to"]]) for each in merged]
    assert sorted(found) == sorted({(class_of[one], read, class_of[two]) for one, read, two in rows})
    states = {each[key] for each in merged for key in ("from", "to")}
    assert len(states) == len(set(class_of.values()))
