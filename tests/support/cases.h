/* TEST_STRIDE=7 makes the longest tests take every seventh case, or a seventh of their trials. It is meant for the
 * sanitizers, under which all of them take a quarter of an hour. */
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
