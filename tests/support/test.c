/* Runs the tests: unit-tests [PATTERN...], where a pattern is a glob on group/name. */
#include "support/test.h"

#include <fnmatch.h>
#include <stdarg.h>
#include <stdbool.h>
#include <stdlib.h>

/* CK_TIMEOUT_MULTIPLIER stretches the limit. */
enum { MOST_TESTS = 1024, LIMIT_IN_SECONDS = 300 };

static struct {
    const char *group;
    const TTest *test;
} tests[MOST_TESTS];
static size_t count;

void enlist_test(const char *group, const TTest *test)
{
    if (count == MOST_TESTS) abort();
    tests[count].group = group;
    tests[count++].test = test;
}

void fail_test(const char *file, int line, const char *condition, const char *format, ...)
{
    char detail[1000];
    va_list values;
    va_start(values, format);
    (void)vsnprintf(detail, sizeof detail, format, values);
    va_end(values);
    /* Tests also assert in parallel regions. */
#pragma omp critical
    _ck_assert_failed(file, line, condition, "%.400s:%s", condition, detail);
    abort();
}

static bool is_wanted(size_t number, int patterns, char *const *pattern)
{
    char name[256];
    (void)snprintf(name, sizeof name, "%s/%s", tests[number].group, tests[number].test->name);
    for (int i = 0; i < patterns; i++)
        if (fnmatch(pattern[i], name, 0) == 0) return true;
    return patterns == 0;
}

int main(int argc, char **argv)
{
    Suite *suite = suite_create("spreadbench");
    for (size_t i = 0; i < count; i++) {
        if (!is_wanted(i, argc - 1, argv + 1)) continue;
        TCase *alone = tcase_create(tests[i].group);
        tcase_set_timeout(alone, LIMIT_IN_SECONDS);
        tcase_add_test(alone, tests[i].test);
        suite_add_tcase(suite, alone);
    }
    SRunner *runner = srunner_create(suite);
    srunner_run_all(runner, CK_ENV);
    const bool passed = srunner_ntests_run(runner) > 0 && srunner_ntests_failed(runner) == 0;
    srunner_free(runner);
    return passed ? EXIT_SUCCESS : EXIT_FAILURE;
}
