/* The time limit that both runners give each test. */
#ifndef TESTS_RUNNER_LIMIT_H
#define TESTS_RUNNER_LIMIT_H

#include <stdlib.h>

/* The Python tests read the same variable. */
static inline unsigned seconds_for_each_test(void)
{
    enum { USUAL_SECONDS = 600 };
    const char *text = getenv("TEST_TIME_LIMIT");
    return text ? (unsigned)strtoul(text, NULL, 10) : USUAL_SECONDS;
}

#endif
