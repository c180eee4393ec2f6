"""Turing machines as RAMs, by way of tree machines. Both translations cost a constant for a step."""

from .declaration import Shorthand
from .tm2tree import TM2TREE
from .tree2ram import TREE2RAM

TM2RAM = Shorthand(
    name="tm2ram",
    source="turing",
    target="ram",
    makes="a RAM, by way of a tree machine",
    cost="a constant",
    route=(TM2TREE, TREE2RAM),
)
