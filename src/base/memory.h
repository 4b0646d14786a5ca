/* Allocation by scope: take several arrays from a pool, check `failed` once, and
 * release them together. A pool belongs to one thread. */
#ifndef SB_BASE_MEMORY_H
#define SB_BASE_MEMORY_H

#include "base/error.h"

typedef struct {
    struct sb_allocation *newest;
    bool failed; /* stays set once any request has failed */
} sb_pool;

/* Zeroed, and alone on its cache lines, so that threads never share one. */
void *sb_pool_take(sb_pool *pool, size_t count, size_t size);
#define SB_TAKE(pool, type, count) ((type *)sb_pool_take(pool, count, sizeof(type)))

/* The same for an array that is read before it is written. Reading a fresh page maps a shared one of zeros, and
 * replacing that later interrupts every other thread, so this writes to each page at once. */
void *sb_pool_take_mapped(sb_pool *pool, size_t count, size_t size);

/* Returns an array with the same contents and room for `needed` items, updating
 * *room; the new part is not zeroed. On failure returns `items` as it was. */
void *sb_pool_grow(sb_pool *pool, void *items, size_t *room, size_t needed, size_t size);

/* True when `items` has room for `needed`. */
#define SB_RESERVE(pool, items, room, needed) \
    ((needed) <= (room) || ((items) = sb_pool_grow(pool, items, &(room), needed, sizeof *(items)), (needed) <= (room)))

char *sb_pool_copy(sb_pool *pool, const char *text, size_t length);

/* Moves every array of `other` into `pool`. */
void sb_pool_adopt(sb_pool *pool, sb_pool *other);

/* Releases one array early; NULL is allowed. */
void sb_pool_drop(sb_pool *pool, void *items);
void sb_pool_free(sb_pool *pool);

/* Frees the pool and passes `status` on, unless an allocation had failed. */
static inline sb_status sb_pool_close(sb_pool *pool, sb_status status, sb_error *error)
{
    const bool failed = pool->failed;
    sb_pool_free(pool);
    return failed ? SB_OUT_OF_MEMORY(error) : status;
}

static inline sb_status sb_pool_status(const sb_pool *pool, sb_error *error)
{
    return pool->failed ? SB_OUT_OF_MEMORY(error) : SB_OK;
}

#endif
