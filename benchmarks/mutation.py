"""Change one transition of a spec at random, as a slip of the pen would."""

import copy
import re

_RAM_TWINS = {"ADD": "SUB", "SUB": "ADD", "MULT": "ADD", "DIV": "MULT", "JZERO": "JGTZ", "JGTZ": "JZERO"}
_RAM_TWINS |= {"JUMP": "JZERO", "LOAD": "ADD", "STORE": "LOAD", "WRITE": "LOAD", "HALT": "FAIL"}
_TREE_TWINS = {"pi1": "pi2", "pi2": "pi1", "left": "right", "right": "left", "delta": "eps", "eps": "delta"}
_TREE_TWINS |= {"up": "left", "open": "1", "exit": "1", "()": "1"}
_TREE_TOKEN = re.compile(r'\(\)|:"[^"]*"|:?[^\W\d][\w\']*(?:-[\w\']+)*|\d+')


def mutant(spec, random):
    """The changed spec, and the change in words. It need not be valid, nor differ from the original."""
    spec = copy.deepcopy(spec)
    changes = {"turing": _change_turing, "tree": _change_tree, "ram": _change_ram}
    changes |= {"finite": _change_automaton, "pushdown": _change_automaton}
    return spec, changes[spec["model"]](spec, random)


def _change_arrow(spec, random, change_instruction):
    transitions = spec["transitions"]
    place = random.randrange(len(transitions))
    transition = transitions[place]
    before = dict(transition)
    kind = random.random()
    if kind < 0.1:
        del transitions[place]
        return f"#{place} {before} is deleted"
    if kind < 0.35:
        transition["to"] = random.choice(transitions)["to"]
    else:
        change_instruction(transition)
    return f"#{place} {before} becomes {transition}"


def _change_turing(spec, random):
    tapes = spec.get("tapes", 1)
    symbols = {spec.get("blank", "_"), *spec.get("alphabet", [])}
    for transition in spec["transitions"]:
        for key in ("read", "write"):
            symbols.update(
                each for each in _for_each_tape(transition.get(key), tapes) if isinstance(each, str)
            )

    def change_instruction(transition):
        key = random.choice(["read", "write", "move"])
        entries = _for_each_tape(transition.get(key, "S" if key == "move" else None), tapes)
        entries[random.randrange(tapes)] = random.choice("LRS" if key == "move" else sorted(symbols))
        transition[key] = entries

    return _change_arrow(spec, random, change_instruction)


def _change_automaton(spec, random):
    """A transition gets a word that another one has under the same key."""
    keys = ["read"] if spec["model"] == "finite" else ["read", "pop", "push"]

    def change_instruction(transition):
        key = random.choice(keys)
        transition[key] = random.choice(spec["transitions"]).get(key, "")

    return _change_arrow(spec, random, change_instruction)


def _for_each_tape(entry, tapes):
    return list(entry) if isinstance(entry, list) else [entry] * tapes


def _change_tree(spec, random):
    def change_instruction(transition):
        transition["do"] = _changed_expression(transition["do"], random)

    definitions = spec.get("define", {})
    places = len(spec.get("transitions", [None]))
    if random.randrange(places + len(definitions)) >= places:
        holder, key = definitions, random.choice(list(definitions))
    elif "main" in spec:
        holder, key = spec, "main"
    else:
        return _change_arrow(spec, random, change_instruction)
    before = holder[key]
    holder[key] = _changed_expression(before, random)
    return f"{key} = {before} becomes {holder[key]}"


def _changed_expression(text, random):
    tokens = list(_TREE_TOKEN.finditer(text))
    token = random.choice(tokens)
    if token[0] in _TREE_TWINS:
        new = _TREE_TWINS[token[0]]
    elif token[0].isdigit():
        new = str(abs(int(token[0]) + random.choice([-1, 1])))
    else:
        new = random.choice(["()", *(each[0] for each in tokens)])
    return text[: token.start()] + new + text[token.end() :]


def _change_ram(spec, random):
    program = spec["program"]
    place = random.randrange(len(program))
    before = program[place]
    parts = re.match(r"\s*(\S+:)?\s*(\w*)\s*([^;#]*)", before)
    label, mnemonic, operand = parts[1] or "", parts[2].upper(), parts[3].strip()
    number = re.fullmatch(r"([=*]?)(-?\d+)", operand)
    kind = random.random()
    if kind < 0.1:
        mnemonic = operand = ""
    elif kind < 0.4 or not operand:
        mnemonic = _RAM_TWINS.get(mnemonic, mnemonic)
    elif number is None:
        operand = random.choice(re.findall(r"(?m)^\s*(\S+):", "\n".join(program)))
    elif kind < 0.85:
        operand = f"{number[1]}{int(number[2]) + random.choice([-1, 1])}"
    else:
        operand = f"{random.choice(['', '=', '*'])}{number[2]}"
    program[place] = f"{label} {mnemonic} {operand}".strip()
    return f"#{place} {before} becomes {program[place]}"
