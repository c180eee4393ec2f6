"""`tree2tm` in its own terms: Polish words, and the subtree that the machine is at."""

from ...translations.declaration import Proof, Translation
from ...translations.origin import construction_of
from ...translations.sentences import Explanation
from ...translations.tree2tm import Tree2Tm
from ...translations.tree2tm.sentences import CROSSING_A_SUBTREE
from ...translations.tree2tm.tapes import TAPES
from .tape_terms import Codes, Job, Notation, TapeTerms


class PolishNotation(Notation):
    linked: bool  # Whether a tree that the source's panel shows is the one on the tape.
    refined: bool  # Whether that panel's steps were cut into smaller ones before they came to this stage.


class Tree2TmTerms(TapeTerms[Tree2Tm]):
    def jobs(self, tapes: int) -> list[Job] | None:
        if tapes != len(TAPES):
            return None
        if self.route_before and self.route_before[-1].translation == "phi2psi":
            holds = ["the subtree in hand", "the siblings above it", "open subtrees", "a subtree in transit"]
        else:
            holds = ["the tree", "subtrees put aside", "open subtrees", "more put aside"]
        return list(map(Job, TAPES, holds))

    def notation(self, codes: Codes) -> PolishNotation:
        before = map(construction_of, self.route_before)
        from_trees = [each for each in before if isinstance(each, Translation) and each.source == "tree"]
        linked = all(each.proof is Proof.SAME_TREE for each in from_trees)
        return PolishNotation(kind="polish", linked=linked, refined=bool(from_trees))

    def is_at_rest(self, explanation: Explanation, is_entered: bool) -> bool:
        """Anywhere but inside a subtree that is being crossed. So the last rest is at its first letter."""
        return is_entered or explanation.name not in CROSSING_A_SUBTREE
