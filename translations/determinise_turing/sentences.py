"""What the states of `determinise` do in a Turing machine. A chain's first gadget has the chain's name."""

AT_THE_END = "The search is over: a path has ended in this state, and its output is on the first tape."

# In these states no tape or number of the queue is half written.
BETWEEN_ENTRIES = {
    "share": "Looking whether this path has any way to go on.",
    "share/(if-one-choice|if-unused)": "Checking whether this is the only way on of any path.",
    "share/if-one-choice/(skip|look|one|several)": "Checking whether this path has only one way on.",
    "share/if-unused/look": "Checking whether another path waits at the back of the queue.",
    "enqueue": "Starting to add one way on to the queue: first the work tapes, and then the task.",
    "enqueue/unless-empty": "Looking whether another way on is left to add to the queue.",
    "(erase|erase/erasing)": "Erasing work tape 1, to make room for the next path.",
    "erase/erase-#": "Erasing work tape {0}, to make room for the next path.",
    "erase/erase-#/erasing": "Erasing work tape {0}, to make room for the next path.",
    "(next|refill/unless-empty)": "Looking whether a path waits at the front of the queue.",
    "no-path-left": "Looking a last time for a waiting path. If there is none, the machine is stuck.",
    "branch": "Taking the number of the task to do from the front of the queue.",
    "task/number-#": "Doing task {0}: writing and moving as its transition says.",
    "task/number-#/tape-#": "Doing task {0}: writing and moving on work tape {1}.",
    "task/number-#/settle-#": "Doing task {0}: marking the cell as used if it is new on work tape {1}.",
    "task/number-#/left-end-#": "Doing task {0}: checking whether head {1} has left the end of its tape.",
    "*/halt": "A path has reached a final state. Starting to leave its output on the first tape.",
}

_CHOOSING = {
    "start": "Getting ready: marking the cells under the heads as used, and listing the first tasks.",
    "start/settle-#": "Getting ready: marking the cell under head {0} as used.",
    "*/choose": "Listing the ways on from this state of the source, each as the number of a task.",
    "*/push.#": "A transition applies: pushing the number of its task on the choices.",
    "branch/after-#": "Reading the rest of the task's number.",
}

_COPYING = {
    "share/move-number": "This is the only way on, so no tape is copied. Moving its number to the queue.",
    "share/(pour|pour/pouring)": "Moving the task's number to the front of the queue.",
    "enqueue/rewind": "Going to the start of work tape 1, and counting the way back to its head.",
    "enqueue/(before-head|from-head)": "Copying work tape 1 to the back of the queue, with its head marked.",
    "enqueue/to-head": "Going back to where the head of work tape 1 was.",
    "(enqueue|keep)/store-#": "Starting to copy work tape {1}.",
    "(enqueue|keep)/store-#/rewind": "Going to the start of work tape {1}, and counting the way back.",
    "enqueue/store-#/(before-head|from-head)": "Copying work tape {0} to the back of the queue.",
    "keep/store-#/(before-head|from-head)": "Copying work tape {0} to the tape for the kept result.",
    "(enqueue|keep)/store-#/to-head": "Going back to where the head of work tape {1} was.",
    "enqueue/move-number": "Moving the task's number from the choices to the back of the queue.",
    "(refill|refill/pouring)": "The front of the queue is empty: moving the back there.",
    "(load|load/from-head)": "Moving the first waiting path from the queue onto work tape 1.",
    "load/to-head": "Going back to where this path has the head of work tape 1.",
    "load/load-#": "Moving the first waiting path from the queue onto work tape {0}.",
    "load/load-#/from-head": "Moving the first waiting path from the queue onto work tape {0}.",
    "load/load-#/to-head": "Going back to where this path has the head of work tape {0}.",
}

_ENDING = {
    "(keep|keep/look)": "This path rejects. Looking whether a rejecting result is kept already.",
    "keep/move-number": "Keeping the rejecting result, in case no path accepts.",
    "keep/too-late": "An earlier rejecting result is kept already, so this one is dropped.",
    "(report|report/pouring)": "No path has accepted: fetching the rejecting result, if one was kept.",
    "*/halt/mark": "Marking where the output starts.",
    "*/halt/rewind": "Going to the start of the first tape.",
    "*/halt/restore-blanks": "Turning the marks for used blank cells back into blanks.",
    "*/halt/erase-to-start": "Erasing what lies before the output.",
    "*/halt/keep-one-word": "Passing the output, up to its first blank.",
    "*/halt/keep-one-word/erasing": "Erasing what lies after the output.",
}

SENTENCES = BETWEEN_ENTRIES | _CHOOSING | _COPYING | _ENDING
