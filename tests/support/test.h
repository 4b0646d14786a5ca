/* Tests that enlist themselves with Check, which runs each in a process of its own, within a time limit. */
#ifndef TESTS_TEST_H
#define TESTS_TEST_H

#include <check.h>
#include <stdio.h>
#include <string.h>

void enlist_test(const char *group, const TTest *test);

#define TEST(group, name)                                                      \
    static void group##_##name(int repetition __attribute__((unused)));        \
    __attribute__((constructor)) static void enlist_##group##_##name(void)     \
    {                                                                          \
        static const TTest test = {#name, group##_##name, __FILE__, __LINE__}; \
        enlist_test(#group, &test);                                            \
    }                                                                          \
    static void group##_##name(int repetition __attribute__((unused)))

/* A format and its values may follow. Check's own assertions write to a file even when they hold, which is slow. */
#define EXPECT(condition, ...)                                                        \
    do {                                                                              \
        if (!(condition)) fail_test(__FILE__, __LINE__, #condition, " " __VA_ARGS__); \
    } while (0)
#define EXPECT_TEXT(found, wanted) EXPECT(!strcmp(found, wanted), "'%s' is not '%s'", found, wanted)

__attribute__((noreturn, format(printf, 4, 5))) void fail_test(const char *file, int line, const char *condition,
                                                               const char *format, ...);

#endif
