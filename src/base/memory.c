#include "base/memory.h"

#include "base/system.h"

#include <stdlib.h>
#include <string.h>

enum { CACHE_LINE = 64 };

/* Stands just before each array. */
struct sb_allocation {
    struct sb_allocation *older, *newer;
    void *block;
    size_t lead; /* from the block to the array */
};

enum { OVERHEAD = sizeof(struct sb_allocation) + 2 * (size_t)CACHE_LINE };

static struct sb_allocation *allocation_of(void *items) { return (struct sb_allocation *)items - 1; }

static char *aligned_items(char *block)
{
    char *earliest = block + sizeof(struct sb_allocation);
    return earliest + (-(uintptr_t)earliest & (CACHE_LINE - 1));
}

static void *enlist(sb_pool *pool, char *block)
{
    char *items = aligned_items(block);
    struct sb_allocation *allocation = allocation_of(items);
    *allocation = (struct sb_allocation){.older = pool->newest, .block = block, .lead = (size_t)(items - block)};
    if (pool->newest) pool->newest->newer = allocation;
    pool->newest = allocation;
    return items;
}

static void delist(sb_pool *pool, const struct sb_allocation *allocation)
{
    if (allocation->older) allocation->older->newer = allocation->newer;
    if (allocation->newer) allocation->newer->older = allocation->older;
    else pool->newest = allocation->older;
}

static bool too_large(size_t count, size_t size) { return size && count > (PTRDIFF_MAX - OVERHEAD) / size; }

void *sb_pool_take(sb_pool *pool, size_t count, size_t size)
{
    char *block = too_large(count, size) ? NULL : calloc(1, count * size + OVERHEAD);
    if (!block) {
        pool->failed = true;
        return NULL;
    }
    sb_prefer_huge_pages(block, count * size + OVERHEAD);
    return enlist(pool, block);
}

void *sb_pool_take_mapped(sb_pool *pool, size_t count, size_t size)
{
    const size_t smallest_page = 4096;
    char *items = sb_pool_take(pool, count, size);
    for (size_t byte = 0; items && byte < count * size; byte += smallest_page) *(volatile char *)&items[byte] = 0;
    return items;
}

void *sb_pool_grow(sb_pool *pool, void *items, size_t *room, size_t needed, size_t size)
{
    size_t wanted = *room + *room / 2 + 16;
    if (wanted < needed) wanted = needed;
    if (!items) {
        items = sb_pool_take(pool, wanted, size);
        *room = items ? wanted : 0;
        return items;
    }
    const struct sb_allocation before = *allocation_of(items);

    char *block = too_large(wanted, size) ? NULL : realloc(before.block, wanted * size + OVERHEAD);
    if (!block) {
        pool->failed = true;
        return items;
    }
    delist(pool, &before);
    if (aligned_items(block) != block + before.lead) memmove(aligned_items(block), block + before.lead, *room * size);
    *room = wanted;
    return enlist(pool, block);
}

char *sb_pool_copy(sb_pool *pool, const char *text, size_t length)
{
    char *copy = SB_TAKE(pool, char, length + 1);
    if (copy && length) memcpy(copy, text, length);
    return copy;
}

void sb_pool_adopt(sb_pool *pool, sb_pool *other)
{
    pool->failed |= other->failed;
    while (other->newest) {
        void *block = other->newest->block;
        delist(other, other->newest);
        enlist(pool, block);
    }
}

void sb_pool_drop(sb_pool *pool, void *items)
{
    if (!items) return;
    delist(pool, allocation_of(items));
    free(allocation_of(items)->block);
}

void sb_pool_free(sb_pool *pool)
{
    struct sb_allocation *allocation = pool->newest;
    *pool = (sb_pool){0}; /* first, for a pool may live in one of its own arrays */
    while (allocation) {
        struct sb_allocation *older = allocation->older;
        free(allocation->block);
        allocation = older;
    }
}
