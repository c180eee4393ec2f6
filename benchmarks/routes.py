"""The size of each translated machine, and its steps on one input. These figures are exact."""

from timing import heading, row

from machines.engines import run
from machines.formats import load
from machines.translations import translate

SOURCES = {
    ("binary-addition", "1011+110"): [
        "tm2tree",
        "tm2single",
        "tm2binary",
        "tm2ram",
        "tm2array",
        "tm2tree,tree2tm",
    ],
    ("increment", "1011"): ["tm2binary", "tm2ram", "tm2array", "tm2tree,tree2tm"],
    ("reverse", "[1,2,3,4,5,6,7,8]"): [
        "tree2phi",
        "phi2psi",
        "tree2tm",
        "tree2ram",
        "tree2ram,ram2tm",
        "tree2tm,tm2single",
        "tree2ram,ram2tree",
    ],
    ("gcd", "1071 462"): ["ram2tree", "ram2tm", "ram2tm,tm2single", "ram2tree,tree2tm", "ram2tree,tree2ram"],
    ("fibonacci", "5"): ["tree2ram", "tree2tm", "tree2tm,tm2single"],
    ("contains-pair", "baabb"): ["determinise", "tm2tree,determinise"],
    ("sigma", "(1,2)"): ["tree2tm,tm2single,tm2binary"],
    ("signed-decimal", "-12.5"): ["determinise", "minimise", "fa2tree", "fa2tm"],
    ("even-palindrome", "abba"): ["pda2tree", "pda2tm"],
}

if __name__ == "__main__":
    heading("Machine", "Route", "States", "Transitions", "Steps", "Steps for each")
    for (name, text), routes in SOURCES.items():
        source = load(name)
        wanted = run(source, text)
        for route in ["", *routes]:
            machine = translate(route, source) if route else source
            found = run(machine, text, max_steps=0)
            assert (found.outcome, found.output) == ("halted", wanted.output)
            figures = (
                len(machine.states),
                len(machine.transitions),
                found.steps,
                round(found.steps / wanted.steps),
            )
            row(
                "" if route else f"`{name}` on `{text}`",
                route and f"`{route}`",
                *(f"{each:,}" for each in figures),
            )
