"""What the states of `tm2single` do."""

BETWEEN_STEPS = "This is a state of the source. Each track holds one of its tapes."

GROWING = {
    "grow-(left|right)/call.#": "Out of room on the {0}: noting where to go on once a block is added.",
    "grow-(left|right).#": "Adding an empty block at the {0} end of the row.",
    "grow-(left|right)/return.#": "Finishing the new block on the {0}, and reading back where to go on.",
}

SENTENCES = {
    "*/to-head-#": "Looking for the head of track {0}, leftwards.",
    "*/to-head-#/right": "Looking for the head of track {0}, rightwards.",
    "*/to-head-#/read": "At the symbol under the head of track {0}, to read it or to write over it.",
    "*/move-#.#": "Moving the head of track {0} to a neighbouring block.",
    **GROWING,
    # Only the layout "fence" has this state.
    "*/at-fence": "Checking whether the head that moves left is in the block of the fence.",
}
