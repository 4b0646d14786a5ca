/* The tests' build sends the project's own allocations through here. */
#ifndef TESTS_ALLOCATIONS_H
#define TESTS_ALLOCATIONS_H

#include <stdbool.h>

/* Counts from 1; 0 lets all succeed. */
void fail_allocation(long number);
bool allocation_failed(void);
long live_allocations(void);

#endif
