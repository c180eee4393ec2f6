"""The space of a tree machine's run (section 4.4): the peak number of live pairs between steps.

It depends on the history. The input starts unshared, a variable shares its subtree, and a pair that an
action writes is new. So the run is made with one tuple for each pair, and the tuples are counted.
"""

from .trees import Tree


class TreeCosts:
    def __init__(self, tree: Tree, peak: int = 0) -> None:
        self.peak = peak
        self.tree: Tree = ()
        self._references: dict[int, int] = {}
        self.count(tree)

    def count(self, tree: Tree) -> None:
        """Go on to the tree after a step. The work is that of the pairs which came and went."""
        references, stack = self._references, [tree]
        while stack:
            if node := stack.pop():
                count = references[id(node)] = references.get(id(node), 0) + 1
                if count == 1:
                    stack += node
        stack.append(self.tree)
        while stack:
            if node := stack.pop():
                references[id(node)] -= 1
                if not references[id(node)]:
                    del references[id(node)]
                    stack += node
        self.tree, self.peak = tree, max(self.peak, len(references))

    def report(self) -> dict[str, int]:
        return {"space": self.peak}
