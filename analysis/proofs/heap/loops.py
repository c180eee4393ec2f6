"""The loops that read the input and write the output, for each layout of the heap.

They are the same in every translation. So they are proved once, in the comments here, and the file must have
them instruction for instruction. Both loops start on a heap above which every register holds 0.
"""

from typing import NamedTuple


class Loops(NamedTuple):
    input: str  # It starts with register 4 pointing at the heap, and 0 in the registers 1 and 8.
    pointing_at_root: int  # This register must hold 1 by then.
    output: str


# In layout 2, a cell is its tag, left field, right field and count. Its address is that of its left field.
# The unit is 0, and so is the count of a cell with one reference.
#
# Invariant at `letter`, and at `pair` just after a 1 has been read: the letters before form the top of the
# input tree, in cells with the count 0 that fill the heap. Register 5 points to the hole, which is the place
# of the next subtree. The other empty places are right fields. They form a list from register 8, innermost
# first, and the rest of the input is one word for the hole and then one for each of those.
#
# At `hole` the accumulator points to the first place of that list, which leaves it and becomes the hole.
# At the start that is register 1, whose 0 ends the list.
#
# At `pair` the accumulator is 1. It becomes the tag of a new cell, which fills the hole. Register 5 then
# points to that cell's right field, and the first letter of its left subtree is read. If that is 0, the left
# field is right as it is, and the right one is the hole. If it is 1, the right field joins the list, the left
# one is the hole, and the accumulator is 1 again. A 0 at `letter` fills the hole with itself, over any old
# link, and takes the next hole from the list. So the list runs out with the word.
_INPUT = """
hole: STORE 5; LOAD *0; STORE 8
letter: READ 0; JZERO unit
pair: STORE *4; ADD 4; STORE *5; ADD =1; STORE 5; ADD =2; STORE 4; READ 0; JZERO letter
LOAD 8; STORE *5; LOAD 5; STORE 8; SUB =1; STORE 5; LOAD =1; JUMP pair
unit: STORE *5; LOAD 8; JGTZ hole"""

# A stack of pairs lies above the heap. Register 4 points to its top, and its bottom is the 0 at the heap's
# end. Let R be the words of the right subtrees of the stacked pairs, from the top down. What remains to be
# written is:
#
#     at `push`    the word of the pair in the accumulator, and then R
#     at `pair`    the word of the pair in the accumulator, and then R; the top is vacant and no part of R
#     at `right`   R; the accumulator holds the top pair
#     at `unit`    0, and then R
#
# Each round writes a letter, and the loop is left only when the stack is down to its bottom. It changes only
# that stack and the registers 0, 1 and 4.
_OUTPUT = """
LOAD 1; JZERO unit
push: STORE 1; LOAD 4; ADD =1; STORE 4; LOAD 1
pair: WRITE =1; STORE *4; LOAD *0; JGTZ push
WRITE =0; LOAD *4
right: ADD =1; LOAD *0; JGTZ pair
LOAD 4; SUB =1; STORE 4
unit: WRITE =0; LOAD *4; JGTZ right"""

# In layout 1, a cell's address is that of its tag, and the unit is at 9.
#
# Invariant at `letter`: the letters so far form the top of the input tree, in cells of count 1 that fill the
# heap. Register 5 points to the place of the next subtree. The right fields that are still empty form a list
# from register 8, innermost first, and the rest of the input is one word for each of those places in turn.
# A 1 fills the place with a new cell, whose left field is next and whose right field joins the list. A 0
# fills it with the unit, and takes the next place from the list. So the list runs out with the word.
_INPUT_1 = """
letter: READ 0; JZERO unit
STORE *4; LOAD 4; STORE *5; ADD =1; STORE 5
ADD =1; STORE 2; LOAD 8; STORE *2; LOAD 2; STORE 8
ADD =1; STORE 2; ADD =1; STORE 4; LOAD =1; STORE *2; JUMP letter
unit: LOAD =9; STORE *5; LOAD 8; JZERO exit
STORE 5; LOAD *0; STORE 8; JUMP letter
exit:"""

# Invariant at `letter`: what remains to be written is the word of the tree in register 1, and then those of
# the trees on a stack above the heap. Register 4 points to its top, and its bottom is the 0 at the heap's
# end. Each round writes one letter. It changes only that stack and the registers 0, 1 and 4.
_OUTPUT_1 = """
letter: LOAD *1; WRITE 0; JZERO unit
ADD 4; STORE 4; LOAD 1; ADD =2; LOAD *0; STORE *4
LOAD 1; ADD =1; LOAD *0; STORE 1; JUMP letter
unit: LOAD *4; STORE 1; LOAD 4; SUB =1; STORE 4; LOAD 1; JGTZ letter"""

LOOPS = {1: Loops(_INPUT_1, 5, _OUTPUT_1), 2: Loops(_INPUT, 0, _OUTPUT)}
