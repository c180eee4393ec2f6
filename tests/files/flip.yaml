# Flips each bit, señor.
input: '0010'
blank: ' '
start state: go
synonyms:
  finish: {L: done}
table:
  go:
    0: {write: 1, R}
    [1]: {write: 0, R: go}
    ' ': finish
  done:
