"""The list of translations."""

from collections.abc import Iterable
from functools import cache

from .declaration import Construction, Declaration, Translation

# In the order in which the help and the docs list them.
_NAMES = (
    "tm2tree",
    "tree2phi",
    "phi2psi",
    "tree2tm",
    "tree2ram",
    "ram2tree",
    "ram2tm",
    "tm2single",
    "tm2binary",
    "tm2ram",
    "tm2array",
    "scheme2tree",
    "fa2tree",
    "pda2tree",
    "fa2tm",
    "pda2tm",
    "determinise",
    "minimise",
)


def declarations_named(name: str) -> tuple[Declaration, ...]:
    """Several may share a name, if they take different models and have different classes of Stage.

    They are imported here, so that a translated machine loads only the translations on its route.
    """
    match name:
        case "tm2tree":
            from .tm2tree import TM2TREE

            return (TM2TREE,)
        case "tree2phi":
            from .tree2phi import TREE2PHI

            return (TREE2PHI,)
        case "phi2psi":
            from .phi2psi import PHI2PSI

            return (PHI2PSI,)
        case "tree2tm":
            from .tree2tm import TREE2TM

            return (TREE2TM,)
        case "tree2ram":
            from .tree2ram import TREE2RAM

            return (TREE2RAM,)
        case "ram2tree":
            from .ram2tree import RAM2TREE

            return (RAM2TREE,)
        case "ram2tm":
            from .ram2tm import RAM2TM

            return (RAM2TM,)
        case "tm2single":
            from .tm2single import TM2SINGLE

            return (TM2SINGLE,)
        case "tm2binary":
            from .tm2binary import TM2BINARY

            return (TM2BINARY,)
        case "tm2ram":
            from .tm2ram import TM2RAM

            return (TM2RAM,)
        case "tm2array":
            from .tm2array import TM2ARRAY

            return (TM2ARRAY,)
        case "scheme2tree":
            from .scheme2tree import SCHEME2TREE

            return (SCHEME2TREE,)
        case "fa2tree":
            from .automata.to_tree import FA2TREE

            return (FA2TREE,)
        case "pda2tree":
            from .automata.to_tree import PDA2TREE

            return (PDA2TREE,)
        case "fa2tm":
            from .automata.to_turing import FA2TM

            return (FA2TM,)
        case "pda2tm":
            from .automata.to_turing import PDA2TM

            return (PDA2TM,)
        case "determinise":
            from .automata.deterministic import DETERMINISE_FINITE
            from .determinise.ram import DETERMINISE_RAM
            from .determinise.tree import DETERMINISE_TREE
            from .determinise_turing import DETERMINISE_TURING

            return (DETERMINISE_FINITE, DETERMINISE_TURING, DETERMINISE_TREE, DETERMINISE_RAM)
        case "minimise":
            from .automata.deterministic import MINIMISE

            return (MINIMISE,)
        case _:
            return ()


@cache
def declarations() -> tuple[Declaration, ...]:
    return tuple(each for name in _NAMES for each in declarations_named(name))


def names(among: Iterable[Declaration]) -> list[str]:
    return list(dict.fromkeys(each.name for each in among))


def constructions() -> list[Construction]:
    """Those that may stand in `origin`."""
    from .fixed_input import WITH_INPUT

    return [*(each for each in declarations() if isinstance(each, Construction)), WITH_INPUT]


def constructions_named(name: str) -> list[Construction]:
    if name not in _NAMES:
        from .fixed_input import WITH_INPUT

        return [WITH_INPUT] if name == WITH_INPUT.name else []
    return [each for each in declarations_named(name) if isinstance(each, Construction)]


def translations() -> list[Translation]:
    """Those that make one machine from another."""
    return [each for each in declarations() if isinstance(each, Translation)]
