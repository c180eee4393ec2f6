"""What the states of `tree2tm` do. A state that fuses several steps is named after the first of them."""

BETWEEN_STEPS = "This is a state of the tree machine. The tapes hold its tree, and no step is half done."
AT_THE_END = "The tree machine has halted. The word on the focus tape is its last tree."

_OF_GADGETS = {
    "*/choose": "Guessing which of the clauses to carry out.",
    "*/end": "Clearing the counter: the step of the tree machine is done.",
    "*/match/look": "Looking at one letter to tell which clause applies: p is a pair, and u is ().",
    "*/match/pass": "Passing a letter, on the way to the next part of the tree that matters.",
    "*/match/skip-subtree": "Skipping a subtree. The counter tells where it ends.",
    "*/match/step-back": "Stepping back from a left half to its pair.",
    "*/match/rewind": "Going back to the first letter of the word.",
    "*/take/letter": "Taking the first letter off the word, to get at what follows it.",
    "*/take/drop-subtree": "Erasing a subtree that need not be kept. The counter tells where it ends.",
    "*/take/new-word": "Leaving a blank before the next word that is put aside.",
    "*/take/move-to-(context|scratch)": "Moving a subtree to the {0} tape. The counter tells where it ends.",
    "*/write/start": "Stepping in front of the word, to write there from right to left.",
    "*/write/stop": "Stepping back onto the first letter of the word.",
    "*/write/letter": "Writing a letter of the new tree in front of the word.",
    "*/write/move-from-(context|scratch)": "Moving a word from the {0} tape to the front, from its end.",
    "*/write/copy-from-(context|scratch)": "Copying a word from the {0} tape to the front, from its end.",
    "*/write/seek-in-(context|scratch)": "Passing a word on the {0} tape, on the way to another place there.",
    "*/write/clear-(context|scratch)": "Erasing a word on the {0} tape that is not needed any more.",
}

# Equal states of several instructions are merged, so a sentence says only what all of those do.
_OF_PSI_GADGETS = {
    "*/(pi1|left)/move-subtree": "Moving the left half of the focus to the scratch tape.",
    "*/right/move-subtree": "Moving the left half of the focus to the context, to go down to the right.",
    "*/right/mark": "Writing r on the context tape: the focus has gone down to the right.",
    "*/left/move-rest": "Moving the right half to the context, with l after it, to go down to the left.",
    "*/pi2/drop-subtree": "Erasing the left half of the focus.",
    "*/pi1/drop-rest": "Erasing the right half of the focus.",
    "*/eps/drop-rest": "Erasing the whole focus.",
    "*/eps/write-unit": "Writing u: the focus becomes ().",
    "*/delta/copy-rest": "Copying the focus to the scratch tape.",
    "*/delta/rewind": "Going back to the front of the focus, where the copy will go.",
    "*/up-from-left/move-rest": "Moving the focus to the scratch tape, to make room for its right sibling.",
    "*/up-from-left/prepend-context": "Moving the right sibling from the context back to the focus tape.",
    "*/up-from-right/prepend-context": "Moving the left sibling in front of the focus, with p before both.",
    "*/(pi1|left)/prepend-scratch": "Moving the left half back from the scratch tape: it is the new focus.",
    "*/(delta|up-from-left)/prepend-scratch": "Moving the word on scratch to the front, with p before it.",
}

SENTENCES = _OF_GADGETS | _OF_PSI_GADGETS

# These states start on the first letter of a subtree, and loop until they have passed its last.
CROSSING_A_SUBTREE = {name for name in SENTENCES if name.endswith("-subtree") or "/move-to-" in name}
