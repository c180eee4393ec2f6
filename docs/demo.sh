#!/bin/sh
# The main job, command by command. `make demo` runs this.
set -eu
folder=$(mktemp -d)
trap 'rm -r "$folder"' EXIT
cd "$folder"

say() { printf '\n# %s\n' "$*"; }
show() { printf '$ %s\n' "$*"; "$@" 2>&1; }

say "A Turing machine adds one to a binary number."
show machines run increment 1011 --trace

say "It becomes a tree machine, which takes the same number of steps."
show machines translate tm2tree increment -o tree.json
show machines run tree.json 1011

say "That becomes a Turing machine with four tapes, which works on the tree's Polish word."
show machines translate tree2tm tree.json -o four-tapes.json
show machines encode four-tapes.json 1011
show machines run four-tapes.json 1011

say "The tree machine also becomes a RAM, with a heap of cells and reference counts."
show machines translate --to ram tree.json -o ram.json
show machines run ram.json 1011 --costs

say "They all agree."
show machines diff increment tree.json --budget 2
show machines diff increment four-tapes.json --budget 2
show machines diff increment ram.json --budget 2
