#include "spread/sample/world.h"

#include "base/numbers.h"

sb_world sb_world_make(sb_sampler *sampler)
{
    const size_t n = sampler->distribution->graph->nodes;
    return (sb_world){.sampler = sampler,
                      .rows = SB_TAKE(sampler->pool, sb_live_row, n),
                      .drawn = SB_TAKE(sampler->pool, sb_node, n + 1)};
}

void sb_world_renew(sb_world *world)
{
    for (size_t i = 0; i < world->drawn_count; i++) world->rows[world->drawn[i]] = (sb_live_row){0};
    world->drawn_count = world->arc_count = 0;
    sb_sampler_next_world(world->sampler);
}

void sb_world_draw(sb_world *world, const sb_node *nodes, size_t count)
{
    sb_sampler *sampler = world->sampler;
    const sb_node *heads = sampler->distribution->graph->heads;
    size_t next = world->drawn_count;
    size_t last = next;
    for (size_t i = 0; i < count; i++) {
        world->drawn[last] = nodes[i];
        last += !world->rows[nodes[i]].drawn;
        world->rows[nodes[i]].drawn = true;
    }
    world->drawn_count = last;
    for (; next < last; next += SB_SAMPLE_BATCH) {
        const size_t batch = sb_min(last - next, SB_SAMPLE_BATCH);
        const size_t live = sb_sample(sampler, world->drawn + next, batch);
        if (!SB_RESERVE(sampler->pool, world->arcs, world->arc_room, world->arc_count + live)) return;
        if (world->gates_of_arcs && !SB_RESERVE(sampler->pool, world->gates, world->gate_room, world->arc_count + live))
            return;
        for (size_t i = 0; world->gates_of_arcs && i < live; i++)
            world->gates[world->arc_count + i] = world->gates_of_arcs[sampler->arcs[i]];
        for (size_t i = 0; i < live; i++)
            world->arcs[world->arc_count + i] =
                (sb_live_arc){heads[sampler->arcs[i]], sampler->distribution->delays ? sampler->delays[i] : 1};
        for (size_t i = 0, start = 0; i < batch; start = sampler->ends[i++])
            world->rows[world->drawn[next + i]] = (sb_live_row){
                .first = world->arc_count + start, .count = (uint32_t)(sampler->ends[i] - start), .drawn = true};
        world->arc_count += live;
    }
}
