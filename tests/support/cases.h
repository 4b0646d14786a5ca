/* TEST_STRIDE=N makes the longest tests take every Nth case, or an Nth of their trials. It is meant for the
 * sanitizers, under which the whole suite is slow. A prime keeps out of step with the periods of the cases. */
#ifndef TESTS_CASES_H
#define TESTS_CASES_H

#include <stdlib.h>

static inline int stride(void)
{
    const char *text = getenv("TEST_STRIDE");
    const long given = text ? strtol(text, NULL, 10) : 1;
    return given > 1 ? (int)given : 1;
}

/* A margin grows as the trials become fewer, and by more than the root, for a count of few misses is skewed. */
static inline double widened(double margin) { return margin * (1 + stride()) / 2; }

#endif
