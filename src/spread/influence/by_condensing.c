/* Without a step limit a node infects all that it reaches along live arcs. Strong components are condensed first, and
 * three things spare most of the searches in what is left:
 *   - A component with one way on reaches itself and whatever that one does.
 *   - A tree that hangs from one component is folded into it. Under lt that leaves nothing to search.
 *   - What the heaviest component reaches is counted once, and left out of the searches from all that lead to it
 * (Ohsaka et al., AAAI 2014). */
#include "graph/condense.h"
#include "spread/influence/worker.h"

#include <string.h>

enum { BELOW_HUB = 1, ABOVE_HUB = 2 };

typedef struct {
    sb_condensation parts;
    uint8_t *ways_in; /* to each component, counted up to two */
    uint8_t *sides;
    uint32_t *reach;
    sb_node *searched_from; /* the last component whose search met each, plus one */
    sb_node *queue;
} condensed_world;

static void start(sb_influence_worker *worker, sb_pool *pool)
{
    const sb_node n = worker->live.nodes;
    condensed_world *world = SB_TAKE(pool, condensed_world, 1);
    worker->state = world;
    if (world)
        *world = (condensed_world){.parts = sb_condensation_make(n, pool),
                                   .ways_in = SB_TAKE(pool, uint8_t, n),
                                   .sides = SB_TAKE(pool, uint8_t, n),
                                   .reach = SB_TAKE(pool, uint32_t, n),
                                   .searched_from = SB_TAKE(pool, sb_node, n),
                                   .queue = SB_TAKE(pool, sb_node, (size_t)n + 1)};
}

/* Adds each private tree to the size of its owner, and drops its arc. Returns the heaviest that is shared or leads on.
 */
static sb_node fold_trees(condensed_world *world)
{
    sb_condensation *parts = &world->parts;
    memset(world->ways_in, 0, parts->count);
    for (uint64_t arc = 0; arc < parts->rows[parts->count]; arc++)
        world->ways_in[parts->heads[arc]] = world->ways_in[parts->heads[arc]] ? 2 : 1;
    sb_node hub = 0;
    uint64_t heaviest = 0;
    uint64_t kept = 0;
    uint64_t arc = 0;
    for (sb_node part = 0; part < parts->count; part++) {
        const uint64_t weight = parts->sizes[part];
        for (; arc < parts->rows[part + 1]; arc++) {
            const sb_node head = parts->heads[arc];
            const bool folds = (world->ways_in[head] == 1) & (parts->rows[head] == parts->rows[head + 1]);
            parts->sizes[part] += folds ? parts->sizes[head] : 0;
            parts->heads[kept] = head;
            kept += !folds;
        }
        parts->rows[part + 1] = kept;
        const uint64_t with_arcs = weight + kept - parts->rows[part];
        if (with_arcs <= heaviest) continue;
        heaviest = with_arcs;
        hub = part;
    }
    return hub;
}

/* The nodes that a component reaches, apart from those on the `avoided` side. Each that it meets gets the side `given`.
 */
static uint32_t search(condensed_world *world, sb_node from, uint8_t avoided, uint8_t given)
{
    const sb_condensation *parts = &world->parts;
    uint32_t reach = 0;
    world->queue[0] = from;
    for (size_t next = 0, count = 1; next < count; next++) {
        const sb_node part = world->queue[next];
        reach += parts->sizes[part];
        world->sides[part] |= given;
        SB_EACH_ARC (parts, part, arc) {
            const sb_node head = parts->heads[arc];
            world->queue[count] = head;
            count += (world->searched_from[head] != from + 1) & !(world->sides[head] & avoided);
            world->searched_from[head] = from + 1;
        }
    }
    return reach;
}

static void count_reach(sb_influence_worker *worker, sb_node_sums *sums)
{
    condensed_world *world = worker->state;
    const sb_condensation *parts = &world->parts;
    if (!sb_condense(&worker->live, &world->parts)) return;
    const sb_node hub = fold_trees(world);
    memset(world->sides, 0, parts->count);
    memset(world->searched_from, 0, parts->count * sizeof *world->searched_from);
    const uint32_t hub_reach = search(world, hub, 0, BELOW_HUB);
    world->sides[hub] |= ABOVE_HUB;
    for (sb_node part = 0; part < parts->count; part++) {
        const uint64_t ways_on = parts->rows[part + 1] - parts->rows[part];
        SB_EACH_ARC (parts, part, arc) world->sides[part] |= world->sides[parts->heads[arc]] & ABOVE_HUB;
        if (part == hub) world->reach[part] = hub_reach;
        else if (ways_on < 2)
            world->reach[part] = parts->sizes[part] + (ways_on ? world->reach[parts->heads[parts->rows[part]]] : 0);
        else if (world->sides[part] & ABOVE_HUB) world->reach[part] = hub_reach + search(world, part, BELOW_HUB, 0);
        else world->reach[part] = search(world, part, 0, 0);
        /* A deep acyclic world can take long by itself. */
        if (part % 4096 == 4095 && !sb_go_on(worker->job->request->processes->progress, worker->done)) return;
    }
    for (sb_node v = 0; v < worker->live.nodes; v++)
        sb_count_others(&sums[v], world->reach[parts->component_of[v]] - 1);
}

const sb_influence_way sb_influence_by_condensing = {.start = start, .count_reach = count_reach};
