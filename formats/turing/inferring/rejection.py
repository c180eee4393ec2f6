"""Which states a student means to reject in."""

import shlex
from dataclasses import replace

from ....models.errors import listing, quote
from ...findings import Findings
from ...state_names import Says, is_opposite, letter_of, says, says_finished, says_no
from .rules import Rules, shown

_LONGEST_LABEL = 4  # In words. A longer label is a remark, such as "go back unless there is an error".
_MOST_PAIRED = 50  # Among more final states than this, two names make a pair only by chance.


def infer_rejection(rules: Rules, findings: Findings) -> None:
    for state in findings.clues.rejecting_by_name:
        findings.assumed.append(f"{shown(state)} rejects, since its name says no")
    accepting = accepting_states(rules, findings)
    grounds = grounds_for_no(accepting, rules, findings)
    kind = findings.clues.final_states
    # An author who marks only such states as final has swapped yes and no on purpose.
    is_swapped = kind == "accepting" and len(grounds) == len(accepting)
    if kind == "declared" or is_swapped or findings.is_given("--reject"):
        for state, ground in grounds.items():
            _doubt(state, f"accepts, though {ground}", findings)
        return
    for state, ground in (grounds | _ways_to_say_no(rules, accepting)).items():
        reject(state, ground, findings)
    if kind == "halting" and findings.exercise.ever_rejects is not False:
        _read_unclear_names(rules, findings)


def reject(state: str, ground: str, findings: Findings) -> None:
    # A reader stops going by names once it is told which states reject, so it must be told them all.
    states = dict.fromkeys((*findings.reading.reject, *findings.clues.rejecting_by_name, state))
    reading = replace(findings.reading, reject=tuple(states))
    findings.assume(f"{shown(state)} rejects, since {ground}", reading)


def accepting_states(rules: Rules, findings: Findings) -> list[str]:
    rejecting = {*rules.machine.reject, *findings.reading.reject}
    return [state for state in rules.machine.final if state not in rejecting]


def meaning(state: str, findings: Findings) -> tuple[Says, str]:
    """What a state is said to mean, and whether its name or its label says it."""
    label = findings.clues.labels.get(state, "")
    if says(state) is Says.NOTHING and label and len(label.split()) <= _LONGEST_LABEL:
        return says(label), f"its label {quote(label)}"
    return says(state), "its name"


def grounds_for_no(ends: list[str], rules: Rules, findings: Findings) -> dict[str, str]:
    """The states, of those in which runs end, that mean no. Each comes with the ground for that."""
    grounds: dict[str, str] = {}
    for state in ends:
        said, where = meaning(state, findings)
        if said in (Says.REJECT, Says.NO):
            grounds[state] = f"{where} says no"
        elif said is Says.NOTHING and len(ends) <= _MOST_PAIRED:
            partners = [other for other in ends if is_opposite(state, other)]
            if partners and not _is_plain_letter(state, ends, rules):
                grounds[state] = f"it makes a pair with {shown(partners[0])}"
    return grounds


def _is_plain_letter(state: str, ends: list[str], rules: Rules) -> bool:
    """Whether R stands beside L for a direction, or the states are just lettered from A on."""
    letter = letter_of(state)
    if not letter:
        return False
    if letter == "r" and "l" in map(letter_of, ends):
        return True
    earlier = {chr(ord(letter) - 2), chr(ord(letter) - 3)}
    return earlier <= set(map(letter_of, rules.machine.states))


def _ways_to_say_no(rules: Rules, accepting: list[str]) -> dict[str, str]:
    """Some machines go to "accept" or "reject", write their answer, and then share one halting state."""
    if len(accepting) != 1 or says(accepting[0]) is not Says.NOTHING:
        return {}
    running = [state for state in rules.connected if rules.leaving(state)]
    yes = [state for state in running if says(state) is Says.YES]
    if not yes:
        return {}
    only_halting = rules.before(accepting) - rules.before(yes)
    no = {state for state in running if says_no(state) and state in only_halting} - rules.after(yes)
    entered = {rule.target for rule in rules.machine.transitions if rule.source not in no}
    ground = f"its name says no and it shares {shown(accepting[0])} with {shown(yes[0])}"
    return {state: ground for state in running if state in no and state in entered}


def _read_unclear_names(rules: Rules, findings: Findings) -> None:
    """Whoever has two ways to halt and calls one of them "accept" does not accept by the other."""
    connected = set(rules.connected)
    accepting = [state for state in accepting_states(rules, findings) if state in connected]
    unclear = [state for state in accepting if says(state) is not Says.YES]
    yes = [state for state in accepting if state not in unclear]
    can_say_no = not connected.isdisjoint({*rules.machine.reject, *findings.reading.reject})
    if yes and len(unclear) == 1 and not can_say_no and not says_finished(unclear[0]):
        reject(unclear[0], f"it is the one halting state beside {shown(yes[0])}", findings)
    elif len(accepting) > 1 and unclear:
        # A flag that is copied from the row must not name a state that accepts.
        candidates = [state for state in unclear if not says_finished(state)]
        example = shlex.quote(candidates[0]) if len(candidates) == 1 else "STATE"
        findings.doubts.append(
            f"the halting states {listing(map(shown, accepting))} all accept, since no name says no. "
            f"If one rejects, name it, as in --reject {example}"
        )


def doubt_endless_rejection(rules: Rules, findings: Findings) -> None:
    if findings.reading.accept_by_halting:  # Then running for ever is a way to say no.
        return
    for state in rules.connected:
        for rule in rules.leaving(state):
            walks_on = rule.target == state and all(
                each.accepts(rules.machine.blank) for each in rule.instruction
            )
            if walks_on and says(state) is Says.REJECT and state not in findings.reading.reject:
                _doubt(state, "has a rule that may keep it running for ever", findings)
                break


def _doubt(state: str, phrase: str, findings: Findings) -> None:
    findings.doubts.append(f"{shown(state)} {phrase}. If it rejects, give --reject {shlex.quote(state)}")
