"""Where a native search keeps things, as Python and the WebAssembly both see it.

All that a search makes is a record in one heap, and a hash table finds the record with a given key. So equal
records have the same address. The configurations lie in the order in which they were found, which makes the
heap the queue of the search too.

    record          its key                                             what follows the key
    cell            a symbol, and the cell beyond it
    situation       a state, and what each head scans                   its first effect, the next situation
    configuration   a situation, and each tape's left, right and head   its parent, the effect that led here
    result          a state, and the first tape
    effect          none: Python writes it when it is first needed      see `Records`

The low bits of a record's first word tell its kind. What a head scans is twice the symbol, plus 1 at a left
end. A head's position is counted from where it started.
"""

from enum import IntEnum

WORD = 4
KIND_BITS = 2
CONFIGURATION, CELL, SITUATION = 0, 1, 2
RESULT, EFFECT = 3, 7  # These two share their kind bits, and differ in the next bit.
UNKNOWN, NO_MORE = 0, 1  # They stand in place of the address of an effect.
LEFT, RIGHT, HEAD, TAPE_BYTES = 4, 8, 12, 12  # In a configuration.
NEXT_EFFECT, TARGET, TRANSITION, WRITE, MOVE, CHANGE_BYTES = 4, 8, 12, 16, 20, 8  # In an effect.

# The words through which Python and the code talk.
(
    TOP,  # Where the next record goes.
    HIGHEST_TOP,
    TABLE,
    TABLE_MASK,  # The table's size in bytes, less one word.
    KEYS,  # How many the table holds.
    MOST_KEYS,
    INDEXED,  # The table has the records below this address.
    LAST_SITUATION,
    PARENT,  # The record whose turn it is.
    LEVEL,  # The distance of its children from a start.
    LEVEL_END,
    SEEN,
    MOST_SEEN,
    DEPTH,  # That of the last configuration seen.
    MOST_DEPTH,
    WANTED,  # A configuration is a result if its state's number is less.
    RESULTS,  # How many the buffer holds.
    MOST_RESULTS,
    SIDE,  # The list that is being piled up or spelled out.
    ITEM,  # The next of the items that Python has given.
    ITEMS_END,
) = range(0, 21 * WORD, WORD)
SMALL_KEY = 128  # Where a cell or a result is put together, to be looked up.
BATCH = 1 << 14  # The words in each of the two buffers.
ITEMS = 256
BUFFER = ITEMS + BATCH * WORD
_LEFT_ENDS = BUFFER + BATCH * WORD


class Status(IntEnum):
    PAUSED = 0
    EXHAUSTED = 1
    FULL = 2
    UNKNOWN_EFFECTS = 3
    TOO_DEEP = 4
    TOO_MANY = 5


class Records:
    """The offsets and sizes that depend on the number of tapes, in bytes."""

    def __init__(self, tapes: int) -> None:
        self.tapes = tapes
        self.first_effect = WORD + WORD * tapes
        self.next_situation = self.first_effect + WORD
        self.parent = WORD + TAPE_BYTES * tapes
        self.effect_taken = self.parent + WORD
        self.effect_bytes = WRITE + CHANGE_BYTES * tapes
        # For each kind, the bytes of its key and of the whole record.
        self.sizes = {
            CONFIGURATION: (self.parent, self.effect_taken + WORD),
            CELL: (2 * WORD, 2 * WORD),
            SITUATION: (self.first_effect, self.next_situation + WORD),
            RESULT: (5 * WORD, 5 * WORD),
            EFFECT: (0, self.effect_bytes),
        }
        self.step_bytes = sum(whole for _, whole in self.sizes.values()) + 2 * WORD * tapes
        # For each tape, the position of its left end. Then comes the next configuration, as it is made.
        self.left_ends = _LEFT_ENDS
        self.new_situation = self.left_ends + WORD * tapes
        self.new_configuration = self.new_situation + self.sizes[SITUATION][1]
        self.heap = self.new_configuration + self.sizes[CONFIGURATION][1]
