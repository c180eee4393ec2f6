"""The least machine of each model, to start from."""

from .requests import Sheet

_TURING = """\
model: turing
blank: _
initial: start
final: done
transitions:
  # Without write, the symbol is kept. A move is L, R or S.
  - {from: start, read: 0, write: 1, move: R, to: start}
  - {from: start, read: _, to: done}
default_input: '000'
"""

_FINITE = """\
model: finite
initial: start
final: done
transitions:
  # Without read, a transition reads nothing.
  - {from: start, read: a, to: start}
  - {from: start, read: b, to: done}
default_input: aab
"""

_PUSHDOWN = """\
model: pushdown
initial: start
final: done
transitions:
  # The stack starts with Z. Each of read, pop and push may be left out.
  - {from: start, read: a, push: A, to: start}
  - {from: start, read: b, pop: A, to: done}
default_input: ab
"""

_TREE = """\
model: tree
initial: start
final: done
transitions:
  # A tree is () or a pair of trees. A rule applies where its left side matches.
  - {from: start, do: '(x,y) => (y,x)', to: done}
default_input: '((),((),()))'
"""

_RAM = """\
; It adds two numbers. Register 0 is the accumulator.
<input> 2 3
READ 1
READ 2
LOAD 1
ADD 2
WRITE 0
HALT
"""

_SCHEME = """\
; The input is given to main.
; example: 4 -> 5

(define (main n)
  (+ n 1))
"""

BLANKS = {
    "Turing machine": Sheet(name="machine.yaml", text=_TURING),
    "Finite automaton": Sheet(name="automaton.yaml", text=_FINITE),
    "Pushdown automaton": Sheet(name="pushdown.yaml", text=_PUSHDOWN),
    "Tree machine": Sheet(name="tree-machine.yaml", text=_TREE),
    "RAM program": Sheet(name="program.ram", text=_RAM),
    "Scheme program": Sheet(name="program.scm", text=_SCHEME),
}
