#include "support/allocations.h"

#include <stdatomic.h>
#include <stdio.h>
#include <stdlib.h>

static atomic_long made, live;
static long failing;
static bool announcing;

__attribute__((constructor)) static void read_environment(void)
{
    const char *number = getenv("FAIL_ALLOCATION");
    announcing = number != NULL;
    if (number) failing = strtol(number, NULL, 10);
}

void fail_allocation(long number)
{
    made = 0;
    failing = number;
}

bool allocation_failed(void) { return failing && made >= failing; }

long live_allocations(void) { return live; }

static bool fails(void)
{
    if (++made != failing) return false;
    if (announcing) (void)fputs("(an allocation failed)\n", stderr);
    return true;
}

void *counted_calloc(size_t count, size_t size)
{
    void *block = fails() ? NULL : calloc(count, size);
    live += block != NULL;
    return block;
}

void *counted_realloc(void *block, size_t size) { return fails() ? NULL : realloc(block, size); }

void counted_free(void *block)
{
    live -= block != NULL;
    free(block);
}
