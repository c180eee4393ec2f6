/* Each baseline takes its step limit as its argument and its data on standard input. It times only the
   run, and prints the steps, the seconds and the output. */
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <time.h>

static double now(void) {
    struct timespec time;
    clock_gettime(CLOCK_MONOTONIC, &time);
    return time.tv_sec + time.tv_nsec / 1e9;
}

static long next_number(void) {
    long number;
    if (scanf("%ld", &number) != 1) exit(1);
    return number;
}

static void report(long steps, double started) { printf("%ld %f\n", steps, now() - started); }
