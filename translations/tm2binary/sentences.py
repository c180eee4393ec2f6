"""What the states of `tm2binary` do."""

BETWEEN_STEPS = "This is a state of the source. Each head is on the first bit of a block."

SENTENCES = {
    "*/choice.#": "A group of transitions has been guessed. Starting on the one of them that applies.",
    "*/read.#": "Reading a block bit by bit, until it is clear which transitions can apply.",
    "*/back.#": "Going back to the start of the block, since another tape must be read.",
    "*/tape-#": "Starting to read the block on tape {0}.",
    "*/move.#": "Carrying out the transition: writing any new bits, and going to the start of a block.",
}
