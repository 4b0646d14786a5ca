/* A process with a step limit. A node's state is one more than the steps that are left when the
 * seeds infect it, or 0. A search goes on only where it would arrive with more time to spare. */
#include "select/sampled/sketch.h"

typedef struct {
    uint32_t *spare; /* as a state, for the present search */
    sb_node *touched, *ring;
    bool *waiting;
} scratch;

static void start(sb_sketcher *sketcher)
{
    const size_t n = sketcher->process->graph->nodes;
    sb_pool *pool = &sketcher->pool;
    scratch *space = SB_TAKE(pool, scratch, 1);
    sketcher->scratch = space;
    if (space)
        *space = (scratch){.spare = SB_TAKE(pool, uint32_t, n),
                           .touched = SB_TAKE(pool, sb_node, n),
                           .ring = SB_TAKE(pool, sb_node, n + 1),
                           .waiting = SB_TAKE(pool, bool, n)};
}

/* Returns how many nodes v would newly infect. With `keep`, it does. */
static uint32_t search(sb_sketcher *sketcher, const sb_arc_world *world, sb_node v, bool keep)
{
    const scratch space = *(scratch *)sketcher->scratch;
    const size_t n = sketcher->process->graph->nodes;
    sb_sketch_node *nodes = world->nodes;
    size_t touched = 1;
    uint64_t work = 0;
    space.spare[space.touched[0] = space.ring[0] = v] = sb_tick_limit(sketcher->process) + 1;
    for (size_t head = 0, tail = 1; head != tail; head = head == n ? 0 : head + 1) {
        const sb_node u = space.ring[head];
        space.waiting[u] = false;
        work += 10 + 4 * (uint64_t)(nodes[u + 1].first - nodes[u].first);
        for (uint32_t arc = nodes[u].first; arc < nodes[u + 1].first; arc++) {
            const sb_node w = world->heads[arc];
            const int64_t spare = (int64_t)space.spare[u] - (world->delays ? world->delays[arc] : 1);
            if (spare <= space.spare[w] || spare <= nodes[w].state) continue;
            if (!space.spare[w]) space.touched[touched++] = w;
            space.spare[w] = (uint32_t)spare;
            if (space.waiting[w] || spare == 1) continue;
            space.ring[tail] = w;
            space.waiting[w] = true;
            tail = tail == n ? 0 : tail + 1;
        }
    }
    uint32_t infected = 0;
    for (size_t i = 0; i < touched; i++) {
        const sb_node w = space.touched[i];
        infected += !nodes[w].state;
        if (keep) nodes[w].state = space.spare[w];
        space.spare[w] = 0;
    }
    sketcher->work += work;
    return infected;
}

static uint32_t gain(sb_sketcher *sketcher, void *world, sb_node v) { return search(sketcher, world, v, false); }

static void take(sb_sketcher *sketcher, void *world, sb_node seed) { search(sketcher, world, seed, true); }

static void *draw(sb_sketcher *sketcher)
{
    sb_arc_world *world = sb_draw_arc_world(sketcher);
    for (sb_node v = 0; world && v < sketcher->process->graph->nodes; v++)
        sketcher->bounds[v] += gain(sketcher, world, v) - 1;
    return world;
}

const sb_sketch_form sb_timed_sketch = {.start = start, .draw = draw, .take = take, .gain = gain};
