"""The space of a tree machine's run (section 4.4): the peak number of live pairs between steps.

It depends on the history. The input starts unshared, a variable shares its subtree, and a pair that an
action writes is new. So the run is made with one tuple for each pair, and the tuples are counted.
"""

from .trees import Tree


class TreeCosts:
    def __init__(self, tree: Tree, peak: int = 0) -> None:
        self.peak = peak
        self.tree: Tree = ()
        self._references: dict[int, int] = {}  # For the id of each live pair, how often it is referred to.
        self.count(tree)

    def count(self, tree: Tree) -> None:
        """Go on to the tree after a step. The work is that of the pairs which came and went."""
        self._add_reference(tree)
        self._drop_reference(self.tree)
        self.tree = tree
        self.peak = max(self.peak, len(self._references))

    def _add_reference(self, tree: Tree) -> None:
        references = self._references
        stack = [tree]
        while stack:
            node = stack.pop()
            if not node:
                continue
            if id(node) in references:
                references[id(node)] += 1
            else:  # The pair is new, so its references to its halves are new too.
                references[id(node)] = 1
                stack += node

    def _drop_reference(self, tree: Tree) -> None:
        references = self._references
        stack = [tree]
        while stack:
            node = stack.pop()
            if not node:
                continue
            if references[id(node)] > 1:
                references[id(node)] -= 1
            else:  # The pair dies, and its references to its halves go with it.
                del references[id(node)]
                stack += node

    def report(self) -> dict[str, int]:
        return {"space": self.peak}
