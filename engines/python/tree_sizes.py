"""The memory that a tree takes in Python, and what stands for a tree that is too large to print."""

from ...models.tree.trees import Tree, count_distinct_pairs
from ..protocols import Unread

PAIR_BYTES = 64
PRINTING_BYTES = 320  # For each pair at worst, when the tree is deep on the left.


def printable_tree(tree: Tree, spare_bytes: int) -> Tree | Unread:
    most_pairs = spare_bytes // PRINTING_BYTES
    return unread_tree(most_pairs) if count_distinct_pairs(tree, most_pairs) > most_pairs else tree


def unread_tree(fewer_pairs: int) -> Unread:
    """In place of a tree with more pairs than that. The number is rounded down to a power of ten."""
    rounded = min(10**6, 10 ** (len(str(fewer_pairs)) - 1))
    return Unread(f"a tree of more than {rounded:,} pairs")
