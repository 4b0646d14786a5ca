/* Tests that must fail, to show that a runner notices. tests/cli/test_runners.py runs them one by one. */
#include <criterion/criterion.h>
#include <stdlib.h>
#include <unistd.h>

static void *volatile block;

Test(canary, passes) { cr_assert(getpid() > 0); }

Test(canary, asserts_what_is_false) { cr_assert(getpid() < 0); }

Test(canary, asserts_on_another_thread)
{
#pragma omp parallel for num_threads(2)
    for (int i = 0; i < 2; i++) cr_assert(i == 0);
}

Test(canary, hangs) { (void)pause(); }

Test(canary, leaks)
{
    for (int i = 0; i < 10; i++) cr_assert((block = malloc(100)) != NULL);
}
