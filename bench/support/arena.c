#include "support/arena.h"

sb_pool arena;

/* Small requests share a slab. */
static char *next;
static size_t left;

typedef struct holding {
    void (*release)(const void *);
    const void *thing;
    const struct holding *older;
} holding;

static holding newest;

void release_at_end(void (*release)(const void *), const void *thing)
{
    const holding before = newest;
    holding *stored = SB_TAKE(&arena, holding, 1);
    if (!stored) {
        release(thing);
        OUT_OF_MEMORY();
    }
    *stored = before;
    newest = (holding){.release = release, .thing = thing, .older = stored};
}

void release_arena(void)
{
    for (; newest.release; newest = *newest.older) newest.release(newest.thing);
    sb_pool_free(&arena);
    left = 0;
}

void *take(size_t count, size_t size)
{
    enum { SLAB = 1 << 14, SMALL = 256, ALIGNMENT = 16 };

    const bool small = count <= SMALL && size <= SMALL && count * size <= SMALL;
    const size_t bytes = small ? (count * size + ALIGNMENT) / ALIGNMENT * ALIGNMENT : 0;
    if (small && left < bytes) next = SB_TAKE(&arena, char, left = SLAB);
    char *items = small ? next : sb_pool_take(&arena, count, size);
    if (!items) OUT_OF_MEMORY();
    if (small) {
        next += bytes;
        left -= bytes;
    }
    return items;
}

void *take_alone(size_t count, size_t size)
{
    void *items = sb_pool_take(&arena, count, size);
    if (!items) OUT_OF_MEMORY();
    return items;
}

void *with_room(void *items, size_t *room, size_t needed, size_t size)
{
    if (needed > *room) items = sb_pool_grow(&arena, items, room, needed, size);
    if (!items || needed > *room) OUT_OF_MEMORY();
    return items;
}
