"""A student's conventions are inferred from the file alone, and what it leaves open is a doubt."""

import json
from itertools import product

import pytest

from machines.engines import run
from machines.formats import dump
from machines.formats.inferring import Exercise, open_submission
from machines.formats.reading import Reading
from machines.formats.state_names import Says, says
from support import read, read_with_warnings, turing_machine

WORDS = ["".join(letters) for length in range(5) for letters in product("ab", repeat=length)]
EVEN = [word for word in WORDS if word.count("a") % 2 == 0]
PALINDROMES = [word for word in WORDS if word == word[::-1]]

# A rule is: state, read, write, move, next state. With several tapes, each has a character in each field.
COUNT = "even a a R odd; even b b R even; odd a a R even; odd b b R odd"
PALINDROME = (
    "s a □ R ra; s b □ R rb; s □ □ S f; ra a a R ra; ra b b R ra; rb a a R rb; rb b b R rb; ra □ □ L ca;"
    "rb □ □ L cb; ca a □ L back; cb b □ L back; ca □ □ S f; cb □ □ S f; back a a L back; back b b L back;"
    "back □ □ R s"
)


def rows(rules):
    return [rule.split() for rule in rules.split(";")]


def jflap(rules, final="", labels=None):
    table = rows(rules)
    states = list(dict.fromkeys([row[0] for row in table] + [row[4] for row in table] + final.split()))
    text = f"<structure><type>turing</type><tapes>{len(table[0][1])}</tapes><automaton>"
    for number, state in enumerate(states):
        marks = "<initial/>" if number == 0 else ""
        marks += "<final/>" if state in final.split() else ""
        label = (labels or {}).get(state, "")
        text += f'<state id="{number}" name="{state}"><label>{label}</label>{marks}</state>'
    for source, *fields, target in table:
        text += f"<transition><from>{states.index(source)}</from><to>{states.index(target)}</to>"
        for tag, field in zip(("read", "write", "move"), fields, strict=True):
            text += "".join(f'<{tag} tape="{n}">{each}</{tag}>' for n, each in enumerate(field, 1))
        text += "</transition>"
    return text.replace("□", "").replace("·", " ") + "</automaton></structure>"


def site(rules):
    table = {state: {} for row in rows(rules) for state in (row[0], row[4])}
    for source, symbol, write, move, target in rows(rules):
        table[source][symbol] = {"write": write, move: target}
    lines = [f"  '{state}': {json.dumps(actions) if actions else ''}" for state, actions in table.items()]
    return "\n".join(["blank: '□'", f"start state: {rows(rules)[0][0]}", "table:", *lines])


def morphett(rules):
    return rules.replace(";", "\n").replace("□", "_").replace(" S ", " * ")


def ends(yes, no):
    return f"{COUNT}; even □ □ L {yes}; odd □ □ L {no}"


def infer(text, symbols="ab", rejects=True, **options):
    reading = Reading(among_several=True, **options)
    return open_submission("file", text.encode(), reading, Exercise(set(symbols), rejects))


def language(inferred):
    return [word for word in WORDS if run(inferred.opened.machine, word, max_steps=100).accepted]


@pytest.mark.parametrize("blank", "B_#Δβ⊔λ·")
def test_a_stand_in_is_the_blank_whether_or_not_rules_write_it(blank):
    for rules, words in ((f"{COUNT}; even □ □ S f", EVEN), (PALINDROME, PALINDROMES)):
        inferred = infer(jflap(rules.replace("□", blank), "f"))
        assert language(inferred) == words
        shown = "' '" if blank == "·" else blank
        assert inferred.assumed == [f"{shown} is the blank, since rules read it and never read □"]
        assert (inferred.doubts, inferred.opened.warnings, inferred.opened.unused) == ([], [], {})


def test_other_formats_and_unusual_symbols_have_stand_ins_too():
    assert language(infer(site(f"{COUNT}; even _ _ L done"))) == EVEN
    assert language(infer(morphett("0 * * S even;" + COUNT + "; even B B S halt"))) == EVEN
    assert language(infer(jflap(f"{COUNT}; even 0 0 S f", "f"))) == EVEN


def test_a_stand_in_on_a_work_tape_is_the_blank():
    rules = "s aB a1 RS s; s a1 aB RS s; s bB bB RS s; s b1 b1 RS s; s □B □B SS f"
    assert language(infer(jflap(rules, "f"))) == EVEN


def test_a_mark_is_told_from_the_blank_beside_it():
    rules = (
        "s a A R r; r a a R r; r B B R r; r b B L l; l a a L l; l B B L l; l A A R s; s B B R e; e B B R e"
    )
    inferred = infer(jflap(f"{rules}; e # # S f", "f"))
    assert (language(inferred), inferred.opened.machine.blank) == (["ab", "aabb"], "#")
    right = infer(jflap(f"{rules}; e □ □ S f", "f"))
    assert (right.assumed, right.doubts) == ([], [])
    never_sees_the_end = infer(jflap(f"{rules}; s B B S f", "f"))
    assert never_sees_the_end.assumed == []
    assert "--blank B" in never_sees_the_end.doubts[0]


def test_an_input_symbol_is_never_the_blank():
    assert infer(jflap(f"{COUNT}; even # # S f", "f"), symbols="ab#").assumed == []
    larger_alphabet = f"{COUNT}; even c c R even; odd c c R odd; odd b b S f"
    assert infer(jflap(larger_alphabet, "f")).assumed == []


def test_an_end_marker_is_a_doubt():
    inferred = infer(jflap(f"{COUNT}; even $ $ S f", "f"))
    assert inferred.assumed == []
    assert "--blank '$'" in inferred.doubts[0]


def test_a_file_with_both_blanks():
    needs_both = infer(jflap(f"{COUNT}; even □ □ R end; end B B S f", "f"))
    assert language(needs_both) == EVEN
    spare = infer(jflap(f"{COUNT}; even □ □ S f; odd B B S f", "f"))
    assert (language(spare), spare.assumed) == (EVEN, [])
    assert "--blank B" in spare.doubts[0]
    told_apart = infer(jflap(f"{COUNT}; even □ □ S f; even # # S other", "f"))
    assert (told_apart.assumed, told_apart.doubts) == ([], [])
    erases_with_a_space = infer(jflap("s a · R s; s □ b S f", "f"))
    assert run(erases_with_a_space.opened.machine, "aa").output == "b"


def test_the_teachers_blank_overrules_only_in_a_file_that_names_it():
    text = jflap(f"{COUNT}; even B B S f; odd # # S f", "f")
    assert "--blank" in infer(text).doubts[0]
    given = infer(text, blank="B")
    assert (language(given), given.assumed, given.doubts) == (EVEN, [], [])
    assert language(infer(jflap(f"{COUNT}; even _ _ S f", "f"), blank="B")) == EVEN


@pytest.mark.parametrize(
    ("said", "names"),
    [
        (Says.REJECT, "rejeita qRechazo odrzuć ablehnen refus q_rej REJECTED halt-rifiuta отклонить reject2"),
        (Says.NO, "no qNo não halt-no haltfail false q_error invalid not_accepted noAcepta notaccept"),
        (Says.YES, "aceita q_acc halt-ok Sí yes qAccept true"),
        (Says.NOTHING, "q_right not_reject no_carry return qR no_error done q7 node none nine accept_no"),
    ],
)
def test_what_names_say(said, names):
    assert {name: says(name) for name in names.split()} == dict.fromkeys(names.split(), said)


@pytest.mark.parametrize(
    "pair", ["qA qR", "q_a q_r", "ha hr", "T F", "qY qN", "yes no", "done error", "accept qr", "par no_par"]
)
def test_halting_states_that_mean_no_reject(pair):
    yes, no = pair.split()
    for text in (site(ends(yes, no)), jflap(ends(yes, no), pair)):
        inferred = infer(text)
        assert language(inferred) == EVEN
        assert [phrase.split(",")[0] for phrase in inferred.assumed] == [f"{no} rejects"]
        assert (inferred.doubts, inferred.opened.warnings) == ([], [])
    assert language(infer(site(ends(no, yes)))) == [word for word in WORDS if word not in EVEN]


@pytest.mark.parametrize(
    ("pair", "example"),
    [("q5 q6", "STATE"), ("qL qR", "STATE"), ("accept qf", "STATE"), ("done no_carry", "no_carry")],
)
def test_unclear_halting_states_are_a_doubt(pair, example):
    yes, no = pair.split()
    inferred = infer(site(ends(yes, no)))
    assert (language(inferred), inferred.assumed) == (WORDS, [])
    assert inferred.doubts[0].endswith(f"--reject {example}")
    assert infer(site(ends(yes, no)), rejects=False).doubts == []
    settled = infer(site(ends(yes, no)), reject=(no,))
    assert (language(settled), settled.doubts) == (EVEN, [])


def test_a_plain_name_and_an_inferred_one_both_reject():
    assert language(infer(site(f"{ends('done', 'rejeita')}; odd c c R error"))) == EVEN


def test_a_state_that_goes_right_is_left_alone():
    assert infer(site("qR a a R qR; qR □ □ L qA")).assumed == []


def test_a_label_may_say_no():
    inferred = infer(jflap(ends("q2", "q3"), "q2 q3", labels={"q3": "Rechazo"}))
    assert (language(inferred), inferred.assumed) == (EVEN, ["q3 rejects, since its label 'Rechazo' says no"])


def test_what_the_author_or_the_teacher_marked_stands():
    complement = infer(jflap(ends("rejeita", "aceita"), "rejeita"))
    assert (language(complement), complement.assumed) == (EVEN, [])
    assert language(infer(site(ends("no", "yes")), reject=("yes",))) == EVEN
    assert language(infer(site(ends("qA", "qR")), reject=("elsewhere",))) == EVEN


def test_accept_and_reject_may_share_a_halting_state():
    rules = f"0 * * S even; {ends('accept', 'reject')}; accept * Y S halt; reject * N S halt"
    assert language(infer(morphett(rules))) == EVEN


def test_only_plain_words_hold_outside_grading():
    for pair in ("aceita rejeita", "yes no", "done odrzuc"):
        machine, warnings = read_with_warnings(site(ends(*pair.split())))
        assert run(machine, "a").accepted is False
        assert "rejects because of its name" in warnings
    for pair in ("qA qR", "done error"):
        assert run(read(site(ends(*pair.split()))), "a").accepted is True


@pytest.mark.filterwarnings("ignore")
@pytest.mark.parametrize("format", ["jflap", "yaml", "morphett", "ugarte"])
def test_a_written_file_accepts_where_the_spec_does(format):
    rules = [("0", "a", "a", "R", "yes"), ("0", "b", "b", "R", "no"), ("0", "_", "_", "R", "rejeita")]
    back = read(dump(turing_machine(*rules, final=["yes", "no", "rejeita"]), to=format))
    assert [run(back, word).accepted for word in ("a", "b", "")] == [True, True, True]


def test_a_file_without_a_final_state_may_accept_by_halting():
    decider = infer(jflap(f"{COUNT}; odd □ □ S odd"))
    assert language(decider) == EVEN
    assert (decider.assumed, decider.opened.warnings) == (
        ["halting accepts, since no state is marked to accept"],
        [],
    )
    assert language(infer(jflap(f"{COUNT}; odd □ □ S q_rej"))) == EVEN
    transducer = infer(jflap("s a b R s; s □ □ L q1"), rejects=False)
    assert run(transducer.opened.machine, "aa").accepted is True


def test_a_forgotten_final_state_is_a_doubt():
    inferred = infer(jflap(f"{COUNT}; even □ □ S q2"))
    assert (language(inferred), inferred.assumed) == ([], [])
    assert "q2" in inferred.doubts[0]
    assert "--accept-by-halting" in inferred.doubts[0]


def test_a_dead_end_that_says_yes_accepts_alone():
    assert language(infer(jflap(f"{COUNT}; even □ □ S accept"))) == EVEN
    assert language(infer(morphett(f"0 * * S even; {ends('accept', 'halt-reject')}"))) == EVEN


def test_accept_and_reject_may_idle():
    inferred = infer(
        site(f"{ends('q_accept', 'q_reject')}; q_accept □ □ R q_accept; q_reject □ □ R q_reject")
    )
    assert (language(inferred), inferred.doubts) == (EVEN, [])
    assert run(inferred.opened.machine, "a").accepted is False


def test_rules_that_leave_a_final_state_are_a_doubt():
    inferred = infer(jflap(COUNT, "even"))
    assert language(inferred) == WORDS
    assert "--assume accept-on-stop" in inferred.doubts[0]
    settled = infer(jflap(COUNT, "even"), assume=("accept-on-stop",))
    assert (language(settled), settled.doubts) == (EVEN, [])


@pytest.mark.parametrize("more", ["", "; * * * S halt-reject"])
def test_morphetts_start_state_need_not_be_0(more):
    text = morphett(f"{COUNT}; even □ □ S halt{more}")
    inferred = infer(text)
    assert (language(inferred), inferred.opened.warnings) == (EVEN, [])
    assert inferred.assumed[0].startswith("it starts in even")
    assert infer(text, start="odd").assumed == []


@pytest.mark.parametrize(("first", "cell"), [("□", "a blank"), ("$", "the marker $")])
def test_a_head_before_the_input_is_a_doubt(first, cell):
    inferred = infer(jflap(f"s {first} {first} R even; {COUNT}; even □ □ S f", "f"))
    assert f"expect the head on {cell} before the input" in inferred.doubts[0]
