/* The binary counter 0LB1RA2RA_2RA2RA1LB after tm2tree. Each symbol is one shared cell, known by its
   address and not counted. */
#include "cells.h"

int main(int argc, char **argv) {
    long limit = atol(argv[1]), steps = 0;
    Cell *tree = read_tree(), *l = tree->left, *r = tree->right, *moved;
    Cell *one = pair(NULL, NULL);
    Cell *s0 = pair(one, NULL), *s1 = pair(NULL, one), *s2 = pair(one, one);
    double started = now();
#define TAKE(list) (moved = list ? own(list) : pair(s0, NULL))
#define RIGHT(written) { TAKE(r); r = moved->right; moved->left = l; moved->right = written; l = moved; }
#define LEFT { \
        if (l) { moved = own(l); l = moved->left; moved->left = moved->right; moved->right = r; r = moved; } \
        else r = pair(s0, r); }
a:
    if (steps++ == limit) goto end;
    if (!r || r->left == s0) { LEFT; goto b; }
    if (r->left != s1 && r->left != s2) exit(1);
    Cell *kept = r->left;
    RIGHT(kept);
    goto a;
b:
    if (steps++ == limit) goto end;
    if (!r || r->left == s0 || r->left == s1) { RIGHT(s2); goto a; }
    if (r->left != s2) exit(1);
    r = own(r);
    r->left = s1;
    LEFT;
    goto b;
end:
    report(limit, started);
    print_tree(pair(l, r));
}
