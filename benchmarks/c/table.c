/* A table interpreter for Turing machines with TAPES tapes and SYMBOLS symbols, both fixed when compiling.
   The table has a row for each state and each tuple of scanned symbols. */
#include "tapes.h"

typedef struct {
    int32_t next; /* The first row of the next state, or -1. */
    uint8_t write[TAPES];
    int8_t move[TAPES];
} Row;

int main(int argc, char **argv) {
    long limit = atol(argv[1]), steps = 0;
    uint8_t *first = read_tape(), *head[TAPES] = {first};
    for (int t = 1; t < TAPES; t++) head[t] = new_tape();
    long rows = next_number();
    Row *table = calloc(rows, sizeof(Row));
    for (Row *row = table; row < table + rows; row++)
        if ((row->next = next_number()) >= 0)
            for (int t = 0; t < TAPES; t++) row->write[t] = next_number(), row->move[t] = next_number();
    double started = now();
    for (int32_t state = 0; steps < limit; steps++) {
        int32_t scanned = 0;
#pragma GCC unroll 8
        for (int t = 0; t < TAPES; t++) scanned = scanned * SYMBOLS + *head[t];
        Row row = table[state + scanned];
        if ((state = row.next) < 0) break;
#pragma GCC unroll 8
        for (int t = 0; t < TAPES; t++) *head[t] = row.write[t], head[t] += row.move[t];
    }
    report(steps, started);
    print_tape(first);
}
