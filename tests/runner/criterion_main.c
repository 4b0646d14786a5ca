/* Runs the tests under Criterion, and mends two of its habits: a test has no time limit unless it states one, and a
 * test that leaks still passes. Criterion starts a process for each test, so no OpenMP region may run here. */
#include "runner/limit.h"

#include <criterion/criterion.h>
#include <criterion/internal/ordered-set.h>
#include <criterion/options.h>
#include <stdio.h>

/* LeakSanitizer speaks after Criterion has counted the test as passed. An exit code is then ignored, but an abort is
 * logged. */
const char *__asan_default_options(void) { return "abort_on_error=1"; }

static struct criterion_logger usual_logger;
static size_t late_failures;

static void count_late_failure(struct criterion_test_stats *stats)
{
    late_failures++;
    usual_logger.log_other_crash(stats);
}

static void print_summary(struct criterion_global_stats *stats)
{
    const size_t failed = stats->tests_failed + late_failures;
    late_failures += stats->tests_passed + failed == 0;
    printf("Library, under Criterion: %zu tests passed, %zu failed\n",
           stats->tests_passed + stats->tests_failed - failed, failed);
}

static void limit_each_test(const struct criterion_suite_set *suite)
{
    FOREACH_SET (const struct criterion_test *test, suite->tests) test->data->timeout = seconds_for_each_test();
}

int main(int argc, char **argv)
{
    struct criterion_test_set *tests = criterion_initialize();
    FOREACH_SET (const struct criterion_suite_set *suite, tests->suites) limit_each_test(suite);
    bool passed = true;
    if (criterion_handle_args(argc, argv, true)) {
        static struct criterion_logger logger;
        logger = usual_logger = *criterion_options.logger;
        logger.log_other_crash = count_late_failure;
        logger.log_post_all = print_summary;
        criterion_options.logger = &logger;
        passed = criterion_run_all_tests(tests) && !late_failures;
    }
    criterion_finalize(tests);
    return passed ? EXIT_SUCCESS : EXIT_FAILURE;
}
