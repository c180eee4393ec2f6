/* Trees as cells with reference counts and a free list. The unit is NULL. The output is Polish.
   A baseline keeps its machine's variables in locals, each with a reference of its own, and rewrites a
   cell in place when it holds the only one. */
#include "report.h"

typedef struct Cell {
    long count;
    struct Cell *left, *right;
} Cell;

static Cell *free_cells, *fresh;

static inline Cell *pair(Cell *left, Cell *right) {
    Cell *cell = free_cells;
    if (cell) free_cells = cell->left;
    else cell = fresh++;
    *cell = (Cell){1, left, right};
    return cell;
}

static inline void recycle(Cell *cell) { cell->left = free_cells, free_cells = cell; }

static inline Cell *retain(Cell *tree) {
    if (tree) tree->count++;
    return tree;
}

static void destroy(Cell *cell);

static inline void release(Cell *tree) {
    if (tree && !--tree->count) destroy(tree);
}

static void destroy(Cell *cell) {
    release(cell->left);
    release(cell->right);
    recycle(cell);
}

/* Trade a reference to a pair for one to an equal pair that is not shared. */
static inline Cell *own(Cell *cell) {
    if (__builtin_expect(cell->count == 1, 1)) return cell;
    cell->count--;
    return pair(retain(cell->left), retain(cell->right));
}

/* The input lists the cells, children first, so that it shares what the engine's input does. */
static Cell *read_tree(void) {
    Cell *first = fresh = calloc(1 << 24, sizeof(Cell)), *tree = NULL;
    for (long cells = next_number(); cells; cells--) {
        long left = next_number(), right = next_number();
        tree = pair(retain(left ? first + left - 1 : NULL), retain(right ? first + right - 1 : NULL));
        tree->count = 0;
    }
    return retain(tree);
}

static void print_tree(const Cell *tree) {
    for (; tree; tree = tree->right) putchar('p'), print_tree(tree->left);
    putchar('u');
}
