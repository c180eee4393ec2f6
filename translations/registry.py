"""The list of translations."""

from collections.abc import Iterable
from functools import cache

from .declaration import Construction, Declaration, Translation


@cache
def declarations() -> tuple[Declaration, ...]:
    """In the order in which the help and the docs list them.

    Several may share a name, if they take different models and have different classes of Stage.
    """
    # They are imported here, so that running a machine that was not translated loads none of them.
    from .automata.deterministic import DETERMINISE_FINITE, MINIMISE
    from .automata.to_tree import FA2TREE, PDA2TREE
    from .automata.to_turing import FA2TM, PDA2TM
    from .determinise.ram import DETERMINISE_RAM
    from .determinise.tree import DETERMINISE_TREE
    from .determinise_turing import DETERMINISE_TURING
    from .phi2psi import PHI2PSI
    from .ram2tm import RAM2TM
    from .ram2tree import RAM2TREE
    from .scheme2tree import SCHEME2TREE
    from .tm2array import TM2ARRAY
    from .tm2binary import TM2BINARY
    from .tm2ram import TM2RAM
    from .tm2single import TM2SINGLE
    from .tm2tree import TM2TREE
    from .tree2phi import TREE2PHI
    from .tree2ram import TREE2RAM
    from .tree2tm import TREE2TM

    return (
        TM2TREE,
        TREE2PHI,
        PHI2PSI,
        TREE2TM,
        TREE2RAM,
        RAM2TREE,
        RAM2TM,
        TM2SINGLE,
        TM2BINARY,
        TM2RAM,
        TM2ARRAY,
        SCHEME2TREE,
        FA2TREE,
        PDA2TREE,
        FA2TM,
        PDA2TM,
        DETERMINISE_FINITE,
        DETERMINISE_TURING,
        DETERMINISE_TREE,
        DETERMINISE_RAM,
        MINIMISE,
    )


def names(among: Iterable[Declaration]) -> list[str]:
    return list(dict.fromkeys(each.name for each in among))


def constructions() -> list[Construction]:
    """Those that may stand in `origin`."""
    from .fixed_input import WITH_INPUT

    return [*(each for each in declarations() if isinstance(each, Construction)), WITH_INPUT]


def translations() -> list[Translation]:
    """Those that make one machine from another."""
    return [each for each in declarations() if isinstance(each, Translation)]
