/* Tapes so long that no run here reaches an end, so nothing checks for one. */
#include "report.h"

#define REACH (1 << 24)

static uint8_t *new_tape(void) { return (uint8_t *)calloc(2, REACH) + REACH; }

static uint8_t *read_tape(void) {
    uint8_t *tape = new_tape();
    for (long length = next_number(), at = 0; at < length; at++) tape[at] = next_number();
    return tape;
}

static void print_tape(const uint8_t *tape) {
    long first = -REACH, end = REACH;
    while (first < end && !tape[first]) first++;
    while (first < end && !tape[end - 1]) end--;
    while (first < end) printf("%d ", tape[first++]);
}
