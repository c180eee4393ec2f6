"""The links of a file with the layout "signs" (see translations/tm2single/blocks.py).

Its tape is *in order* if

  - it is a row of whole blocks between the two ends, and all cells beyond them are blank;
  - each head is in one of the blocks, and every sign says truly which way its two heads are;
  - the cells for symbols hold the alphabet's;
  - the start mark, if there is one, is in the block of the source's cell 0, and its other cells are blank;
  - if the source has a left end, the first block is that of cell 0;
  - the machine's own head is on one of the ends or between them.

`scans` shows that a pair of states finds a head, and `walks` that one state moves it. `visits` joins the two,
with the reading and writing between them, to one operation on that head's tape.
"""
