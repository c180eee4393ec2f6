"""The list of translations."""

from functools import cache

from .declaration import Construction, Declaration, Translation


@cache
def declarations() -> dict[str, Declaration]:
    """Every name that may stand in a route, in the order in which the help and the docs list them."""
    # They are imported here, so that running a machine that was not translated loads none of them.
    from .phi2psi import PHI2PSI
    from .ram2tm import RAM2TM
    from .ram2tree import RAM2TREE
    from .scheme2tree import SCHEME2TREE
    from .tm2ram import TM2RAM
    from .tm2single import TM2SINGLE
    from .tm2tree import TM2TREE
    from .tree2phi import TREE2PHI
    from .tree2ram import TREE2RAM
    from .tree2tm import TREE2TM

    listed = [
        TM2TREE,
        TREE2PHI,
        PHI2PSI,
        TREE2TM,
        TREE2RAM,
        RAM2TREE,
        RAM2TM,
        TM2SINGLE,
        TM2RAM,
        SCHEME2TREE,
    ]
    return {each.name: each for each in listed}


def constructions() -> dict[str, Construction]:
    """Those that may stand in `origin`."""
    return {name: each for name, each in declarations().items() if isinstance(each, Construction)}


def translations() -> dict[str, Translation]:
    """Those that make one machine from another."""
    return {name: each for name, each in declarations().items() if isinstance(each, Translation)}
