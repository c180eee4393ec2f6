/* ((x,l),r) => (l,(x,r)) | ([],r) => (r,[]), for ever. */
#include "cells.h"

int main(int argc, char **argv) {
    long limit = atol(argv[1]);
    Cell *tree = read_tree(), *l = tree->left, *r = tree->right;
    double started = now();
    for (long steps = 0; steps < limit; steps++) {
        if (l) {
            Cell *moved = own(l);
            l = moved->right;
            moved->right = r;
            r = moved;
        } else {
            l = r;
            r = NULL;
        }
    }
    report(limit, started);
    print_tree(pair(l, r));
}
