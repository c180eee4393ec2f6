"""What the states of `ram2tm` do. The first gadget of a chain has the name of the chain's first state."""

BETWEEN_STEPS = "This is a state of the RAM: no instruction is half done."
AT_THE_END = "The RAM has halted. The first tape holds its output."

CALLING = "*/call.#"
TESTING_FOR_A_JUMP = "*/bit"

# In these states no routine is at work, so the accumulator and the memory hold whole registers.
BETWEEN_ROUTINES = {
    CALLING: "Writing the instruction's number as the operand, and pushing the routines to run.",
    "call": "Going back to the operand's sign.",
    "pop": "Stepping onto the top of the stack, to see what comes next.",
    "return": "Popping the stack: a letter starts a routine, and digits lead to the next instruction.",
    "return/#": "Popping the rest of the return address, which leads to the next instruction.",
    TESTING_FOR_A_JUMP: "Testing whether the accumulator is zero, to decide on the jump.",
}

_START = {
    "start": "Moving the input to its own tape, to free the first tape for the output.",
    "start/rewind-input": "Going back to the first number of the input.",
    "start/registers": "Writing an entry with the value 0 for each register that the program names.",
    "(start|stored|fetch/back)/rewind-memory": "Going back to the start of the memory.",
    "(start/step-back|stored|fetch/back)": "Turning back towards the start of the memory.",
}

_FINDING = {
    "(fetch|store|read)": "Starting to {0}: the operand is an address, and must not be negative.",
    "(fetch|store|read)/bit": "Testing whether the address is 0, which means the accumulator.",
    "(fetch|store|read)/seek": "Going on to the next entry of the memory, in search of the address.",
    "(fetch|store|read)/seek/address": "Comparing this entry's address with the operand, bit by bit.",
}

_FETCHING = {
    "fetch/rewind": "The register is found. Going back to the operand's sign.",
    "fetch/(copy|copy/bits)": "Copying the register's value over the address on the operand tape.",
    "fetch/(erase-rest|accumulator/erase-rest)": "Erasing what is left of the address.",
    "fetch/(missing|missing/erase-rest)": "The register has no entry, so it holds 0: erasing the address.",
    "fetch/missing/rewind": "Going back to the operand's sign.",
    "fetch/(accumulator|accumulator/bits)": "The address is 0: copying the accumulator to the operand tape.",
    "fetch/accumulator/rewind": "Going back to the signs of the operand and the accumulator.",
}

_STORING = {
    "(store|read)/(missing|missing/address)": "The register has no entry: adding one at the memory's end.",
    "store/(put|put/bits)": "Copying the accumulator into the register's entry.",
    "read/(put|put/bits)": "Copying the next number of the input into the register's entry.",
    "(store|read)/put/pad": "Filling with dots whatever is left of the register's old value.",
    "(store|read)/put/to-end": "The number does not fit. Going to the end of the memory, to make room.",
    "(store|read)/put/stash": "Making room: moving the later entries to the scratch tape.",
    "(store|read)/put/rest": "Writing the rest of the number in the room that was made.",
    "(store|read)/put/restore": "Moving the later entries back from the scratch tape.",
    "store/put/rewind": "Going back to the accumulator's sign.",
    "store/accumulator": "The address is 0, so there is nothing to store. Erasing the operand.",
    "read/(accumulator|accumulator/bits)": "Copying the next number of the input into the accumulator.",
}

_COPYING = {
    "(load|load/bits)": "Copying the operand into the accumulator.",
    "(write|write/bits)": "Copying the operand to the end of the output.",
    "(result|result/bits)": "Copying the result from the scratch tape into the accumulator.",
    "(load|result|read/accumulator)/erase-rest": "Erasing what is left of the accumulator's old value.",
    "(load|result|read/accumulator)/rewind": "Going back to the accumulator's sign.",
    "(load|write|stored|read/accumulator)/erase": "Erasing the operand, which has been used.",
    "result/(erase|to-end)": "Clearing the scratch tape, and then the operand.",
}

_ADDING = {
    "sub": "Changing the operand's sign, to subtract by adding.",
    "add": "Comparing the signs of the accumulator and the operand.",
    "add/same": "The signs are the same, so the operand's bits are added to the accumulator's.",
    "add/same/#": "Adding the operand to the accumulator, lowest bit first. The carry is {0}.",
    "add/opposite": "The signs differ, so the operand's bits are subtracted from the accumulator's.",
    "add/opposite/#": "Subtracting the operand's bits from the accumulator's. The borrow is {0}.",
    "add/opposite/to-end": "Going to the end of the difference.",
    "add/negative": "The operand was the larger. Going back to the sign, to turn the difference round.",
    "add/negative/complement": "Changing the accumulator's sign.",
    "add/negative/complement/zeros": "Undoing the two's complement: the bits up to the first 1 stay.",
    "add/negative/complement/flip": "Undoing the two's complement: the bits after the first 1 are flipped.",
    "(add|result)/trim": "Taking needless zeros off the end of the accumulator.",
    "add/(same|trim)/rewind": "Going back to the accumulator's sign.",
    "add/drop": "Erasing the operand, which has been used.",
}

_MULTIPLYING = {
    "mult": "Writing the product's sign on the scratch tape.",
    "mult/first-bit": "Going to the operand's lowest bit.",
    "mult/bit": "Looking at the operand's next bit: for a 1, the accumulator is added to the product.",
    "mult/one": "The bit is 1, so the accumulator is added to the product at this place.",
    "mult/one/#": "Adding the accumulator to the product on the scratch tape. The carry is {0}.",
    "mult/one/rewind": "Going back to the accumulator's sign, and to this place of the product.",
    "mult/shift": "Moving on one place in the operand and in the product.",
    "mult/fill": "Writing a 0 if the product has no bit at this place yet.",
    "mult/last": "The product is complete. Going back to its sign.",
}

_DIVIDING = {
    "(div|div/bit)": "Testing that the divisor is not zero.",
    "div/by-zero": "The divisor is zero, so the machine is stuck, as the RAM is.",
    "div/sign": "Writing the quotient's sign on the scratch tape.",
    "div/(to-end|highest)": "Going to the accumulator's highest bit, where long division starts.",
    "div/place": "Starting on the next lower place of the quotient, if one is left.",
    "div/(compare|compare/at-least|compare/below)": "Comparing, to see if the divisor fits at this place.",
    "div/compare/rewind": "The divisor fits. Going back to its sign, and to this place of the accumulator.",
    "div/compare/subtract": "Starting to subtract the divisor from the accumulator at this place.",
    "div/compare/subtract/#": "Subtracting the divisor from the accumulator. The borrow is {0}.",
    "div/compare/subtract/negative": "No run comes here: the divisor is subtracted only where it fits.",
    "div/compare/one": "The divisor fitted: writing 1 in the quotient.",
    "div/less": "The divisor does not fit. Going back to its sign, and to this place of the accumulator.",
    "div/less/zero": "The divisor did not fit: writing 0 in the quotient.",
}

_IN_ROUTINES = _FINDING | _FETCHING | _STORING | _COPYING | _ADDING | _MULTIPLYING | _DIVIDING
SENTENCES = _START | _IN_ROUTINES | BETWEEN_ROUTINES
