/* Runs the tests where Criterion cannot be had, each in a process of its own: unit-tests [--filter SUITE/TEST] */
#include "criterion/criterion.h"
#include "runner/limit.h"

#include <fnmatch.h>
#include <stdarg.h>
#include <stdio.h>
#include <sys/wait.h>
#include <unistd.h>

static stand_in_test *tests;

void enlist_test(stand_in_test *test)
{
    test->next = tests;
    tests = test;
}

void fail_test(const char *file, int line, const char *condition, const char *format, ...)
{
    va_list values;
    va_start(values, format);
    (void)fprintf(stderr, "%s:%d: %s:", file, line, condition);
    (void)vfprintf(stderr, format, values);
    (void)fputc('\n', stderr);
    va_end(values);
    _exit(EXIT_FAILURE);
}

static bool passes(const stand_in_test *test)
{
    const pid_t child = fork();
    if (child == 0) {
        alarm(seconds_for_each_test());
        test->run();
        exit(EXIT_SUCCESS); /* LeakSanitizer may yet change that. */
    }
    int status = 0;
    const bool passed = child > 0 && waitpid(child, &status, 0) == child && status == 0;
    if (!passed)
        (void)fprintf(stderr, "FAIL %s: %s\n", test->name,
                      WIFSIGNALED(status) ? strsignal(WTERMSIG(status)) : "see above");
    return passed;
}

int main(int argc, char **argv)
{
    const bool filtered = argc == 3 && !strcmp(argv[1], "--filter");
    if (getenv("REQUIRE_CRITERION") || (argc > 1 && !filtered)) {
        (void)fputs(
            "These tests were built without Criterion. The stand-in takes only --filter, and does not run under "
            "REQUIRE_CRITERION.\n",
            stderr);
        return EXIT_FAILURE;
    }
    size_t counts[2] = {0};
    for (const stand_in_test *test = tests; test; test = test->next)
        if (!filtered || fnmatch(argv[2], test->name, 0) == 0) counts[passes(test)]++;
    printf("Library, under a stand-in, for Criterion is not to be had here: %zu tests passed, %zu failed\n",
           counts[true], counts[false]);
    return counts[true] && !counts[false] ? EXIT_SUCCESS : EXIT_FAILURE;
}
