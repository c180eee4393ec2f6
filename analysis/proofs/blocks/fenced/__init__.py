"""The links of a file with the layout "fence" (see translations/tm2single/fenced.py).

Its tape is *in order* if it is a row of blocks in which

  - the fence stands once, in the first cell of a block, and all cells to its left are blank;
  - each head's mark stands once, in its own cell of a block, to the right of the fence;
  - the start mark, if there is one, stands once, in the last cell of the block of the source's cell 0;
  - if the source has a left end, the fence is in the block of cell 0;
  - all other cells for the fence and the marks are blank, and the cells for symbols hold the alphabet's;
  - the machine's own head is on the fence or to its right.

`scans` shows that each loop of the file goes to the mark of a head. `visits` shows that what follows is one
operation on that head's tape. `search` only proposes which loops are scans, and the others do not import it.
"""
