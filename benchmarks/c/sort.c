/* The bundled tree machine `sort`, transition for transition. */
#include "cells.h"

/* Trade a reference to a list for one to its tail. */
static inline Cell *tail(Cell *list) {
    Cell *rest = retain(list->right);
    release(list);
    return rest;
}

/* Move the first item of one list to the front of another. */
static inline void shift(Cell **from, Cell **to) {
    Cell *moved = own(*from);
    *from = moved->right;
    moved->right = *to;
    *to = moved;
}

/* The digit 0 or 1. Anything else would leave the machine stuck. */
static inline int digit(const Cell *numeral) {
    const Cell *first = numeral->left;
    if (first && (first->left || first->right)) exit(1);
    return first != NULL;
}

int main(int argc, char **argv) {
    long limit = atol(argv[1]), steps = 1;
    Cell *todo = read_tree(), *passed = NULL, *ahead = NULL, *x = NULL;
    double started = now();
#define STEP if (++steps > limit) exit(1)
    for (;;) {
        while (passed) {
            STEP;
            shift(&passed, &ahead);
        }
        STEP;
        if (!todo) break;
        x = retain(todo->left);
        todo = tail(todo);
        for (;;) {
            STEP;
            if (!ahead) break;
            Cell *a = retain(x), *b = retain(ahead->left);
            int above = 0;
            for (; a && b; a = tail(a), b = tail(b)) {
                STEP;
                if (digit(a) != digit(b)) above = digit(a);
            }
            STEP;
            above = a || (!b && above);
            release(a);
            release(b);
            if (!above) break;
            shift(&ahead, &passed);
        }
        ahead = pair(x, ahead);
    }
    report(steps, started);
    print_tree(ahead);
}
