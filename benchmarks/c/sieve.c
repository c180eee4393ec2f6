/* The bundled RAM `sieve`, with its variables in locals. Like the engine, it counts steps against a limit,
   checks each sum for overflow and checks each address. */
#include <sys/mman.h>

#include "report.h"

#define REGISTERS (1L << 27)

static inline long add(long a, long b) {
    long sum;
    if (__builtin_add_overflow(a, b, &sum)) exit(1);
    return sum;
}

static inline long *at(long *registers, long address) {
    if ((unsigned long)address >= REGISTERS) exit(1);
    return registers + address;
}

int main(int argc, char **argv) {
    long limit = atol(argv[1]), last = add(next_number(), 5), steps = 5, primes = 0;
    double started = now();
    long *registers = mmap(0, REGISTERS * sizeof(long), PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANON, -1, 0);
#ifdef MADV_HUGEPAGE
    madvise(registers, REGISTERS * sizeof(long), MADV_HUGEPAGE); /* As the engine does. */
#endif
#define STEPS(n) if ((steps += n) > limit) exit(1)
    for (long candidate = 2;; candidate = add(candidate, 1)) {
        long pointer = add(candidate, 5);
        STEPS(7);
        if (pointer > last) break;
        STEPS(2);
        if (*at(registers, pointer) > 0) continue;
        STEPS(3);
        primes = add(primes, 1);
        while ((pointer = add(pointer, candidate)) <= last) {
            STEPS(8);
            *at(registers, pointer) = 1;
        }
        STEPS(5);
    }
    report(steps + 2, started);
    printf("%ld", primes);
}
