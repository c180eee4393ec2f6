"""Ask the workbench's Python as its page does."""

import json

from machines.views.workbench.answering import answer


def reply(kind, **fields):
    return json.loads(answer(json.dumps({"kind": kind, **fields})))


def ask(kind, **fields):
    answered = reply(kind, **fields)
    assert "value" in answered, answered
    return answered["value"]


def sheet(text, name="machine.txt", **reading):
    return {"name": name, "text": text, "reading": reading}


def outline(text, **reading):
    inspection = ask("inspect", sheet=sheet(text, **reading))
    assert inspection["machine"], inspection["problems"]
    return inspection["machine"]
