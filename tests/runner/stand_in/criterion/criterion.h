/* The part of Criterion that our tests use, for systems that lack it. */
#ifndef TESTS_STAND_IN_CRITERION_H
#define TESTS_STAND_IN_CRITERION_H

#include <stdbool.h>
#include <string.h>

typedef struct stand_in_test {
    const char *name;
    void (*run)(void);
    struct stand_in_test *next;
} stand_in_test;

void enlist_test(stand_in_test *test);

__attribute__((noreturn, format(printf, 4, 5))) void fail_test(const char *file, int line, const char *condition,
                                                               const char *format, ...);

#define Test(suite, test)                                                      \
    static void suite##_##test(void);                                          \
    __attribute__((constructor)) static void enlist_##suite##_##test(void)     \
    {                                                                          \
        static stand_in_test entry = {#suite "/" #test, suite##_##test, NULL}; \
        enlist_test(&entry);                                                   \
    }                                                                          \
    static void suite##_##test(void)

/* A format and its values may follow. */
#define cr_assert(condition, ...)                                                     \
    do {                                                                              \
        if (!(condition)) fail_test(__FILE__, __LINE__, #condition, " " __VA_ARGS__); \
    } while (0)
#define cr_assert_str_eq(found, wanted) cr_assert(!strcmp(found, wanted), "'%s' is not '%s'", found, wanted)

#endif
