#include "spread/fitness/fixed_world.h"

#include "graph/disjoint_sets.h"
#include "spread/sample/percolate.h"

#include <string.h>

void sb_world_reader_start(sb_world_reader *reader, const sb_influence_job *job)
{
    const sb_graph no_arcs = {.nodes = job->distribution.graph->nodes};
    *reader = (sb_world_reader){.worker = {.job = job, .live = no_arcs}, .rest = {.job = job, .live = no_arcs}};
}

sb_fixed_world sb_draw_fixed_world(sb_world_reader *reader, uint64_t number)
{
    sb_influence_worker *worker = &reader->worker;
    const sb_influence_job *job = worker->job;
    const sb_process *process = job->request->processes;
    const sb_node n = worker->live.nodes;
    if (!reader->links && !worker->live.rows) {
        if (sb_worlds_are_components(job)) reader->links = SB_TAKE(&worker->pool, int32_t, n);
        else worker->live.rows = SB_TAKE(&worker->pool, uint64_t, (size_t)n + 1);
        sb_sampler_start(&worker->sampler, &job->distribution, &worker->pool);
    }
    if (worker->pool.failed) return (sb_fixed_world){0};
    sb_draws_rekey(&worker->sampler.draws, process->isa, sb_key(process->seed, SB_FOR_FITNESS, number));
    if (!reader->links) {
        (void)sb_draw_live_arcs(worker);
        return (sb_fixed_world){
            .nodes = n, .rows = worker->live.rows, .heads = worker->live.heads, .delays = worker->delays};
    }
    memset(reader->links, 0, n * sizeof *reader->links);
    sb_percolate(&worker->sampler.draws, job->distribution.gap_scale, job->edges, process->graph->arcs / 2,
                 reader->links);
    for (sb_node v = 0; v < n; v++) (void)sb_set_root(reader->links, v);
    return (sb_fixed_world){.nodes = n, .links = reader->links};
}

sb_fixed_world sb_close_gates(sb_world_reader *reader, const sb_fixed_world *world, const sb_gates *gates)
{
    const sb_graph *graph = reader->worker.job->distribution.graph;
    const uint64_t arcs = world->rows[world->nodes] + 1;
    sb_pool *pool = &reader->worker.pool;
    sb_fixed_world *open = &reader->open;
    if (!open->rows)
        *open = (sb_fixed_world){.nodes = world->nodes, .rows = SB_TAKE(pool, uint64_t, world->nodes + (size_t)1)};
    if (pool->failed || !SB_RESERVE(pool, open->heads, reader->head_room, arcs) ||
        (world->delays && !SB_RESERVE(pool, open->delays, reader->delay_room, arcs)))
        return *world;
    for (uint64_t u = 0, kept = 0; u < world->nodes; open->rows[++u] = kept)
        SB_EACH_ARC (world, u, arc) {
            /* NOLINTNEXTLINE(clang-analyzer-core.NullDereference): room for at least one has been reserved. */
            const sb_node v = open->heads[kept] = world->heads[arc];
            if (world->delays) open->delays[kept] = world->delays[arc];
            kept += !(gates->of_edges ? gates->of_arcs[sb_find_arc(graph, (sb_node)u, v)] : gates->of_nodes[v]);
        }
    return *open;
}

uint64_t sb_bytes_of_world(const sb_fixed_world *world)
{
    const uint64_t of_the_allocator = 512;
    if (world->links) return of_the_allocator + world->nodes * sizeof *world->links;
    const uint64_t an_arc = sizeof *world->heads + (world->delays ? sizeof *world->delays : 0);
    return of_the_allocator + world->nodes * sizeof *world->rows + an_arc * world->rows[world->nodes];
}

static void *copy_of(const void *items, size_t count, size_t size, sb_pool *pool)
{
    void *copy = items ? sb_pool_take(pool, count, size) : NULL;
    return copy ? memcpy(copy, items, count * size) : NULL;
}

sb_fixed_world sb_keep_world(const sb_fixed_world *world, sb_pool *pool)
{
    const size_t arcs = world->rows ? world->rows[world->nodes] : 0;
    return (sb_fixed_world){.nodes = world->nodes,
                            .links = copy_of(world->links, world->nodes, sizeof *world->links, pool),
                            .rows = copy_of(world->rows, world->nodes + (size_t)1, sizeof *world->rows, pool),
                            .heads = copy_of(world->heads, arcs, sizeof *world->heads, pool),
                            .delays = copy_of(world->delays, arcs, sizeof *world->delays, pool)};
}

void sb_drop_world(const sb_fixed_world *world, sb_pool *pool)
{
    sb_pool_drop(pool, world->links);
    sb_pool_drop(pool, world->rows);
    sb_pool_drop(pool, world->heads);
    sb_pool_drop(pool, world->delays);
}

static inline sb_node root_of(const int32_t *links, sb_node v) { return links[v] > 0 ? (sb_node)links[v] - 1 : v; }

/* Gives the seeds' components a new mark, and returns their size. */
static inline uint64_t mark_components(sb_world_reader *reader, const int32_t *links, const sb_node *seeds, sb_node k)
{
    uint64_t *marks = reader->marks;
    const uint64_t mark = ++reader->mark;
    uint64_t size = 0;
    for (sb_node i = 0; i < k; i++) {
        const sb_node root = root_of(links, seeds[i]);
        size += (marks[root] != mark) * sb_set_size(links, root);
        marks[root] = mark;
    }
    return size;
}

static bool has_scratch(sb_world_reader *reader, const sb_fixed_world *world)
{
    const sb_influence_job *job = reader->worker.job;
    sb_pool *pool = &reader->worker.pool;
    if (world->links && !reader->marks) reader->marks = SB_TAKE(pool, uint64_t, world->nodes);
    if (!world->links && !reader->wave.pool)
        reader->wave = sb_wave_make(job->request->processes, job->distribution.delays, pool);
    return !pool->failed;
}

static sb_graph arcs_of(const sb_fixed_world *world)
{
    return (sb_graph){.nodes = world->nodes, .rows = world->rows, .heads = world->heads};
}

static void add_by_waves(sb_world_reader *reader, const sb_fixed_world *world, sb_seed_sets sets, uint64_t *sums)
{
    const sb_graph live = arcs_of(world);
    for (size_t first = 0; first < sets.count; first += SB_WAVE_LANES) {
        uint32_t sizes[SB_WAVE_LANES];
        const size_t lanes = sb_min(SB_WAVE_LANES, sets.count - first);
        for (size_t lane = 0; lane < lanes; lane++)
            for (sb_node i = 0; i < sets.sizes[first + lane]; i++) sb_wave_seed(&reader->wave, *sets.seeds++, lane);
        sb_wave_run(&reader->wave, &live, world->delays, lanes, sizes);
        for (size_t lane = 0; lane < lanes; lane++) sums[first + lane] += sizes[lane];
    }
}

static void add_by_flood(sb_world_reader *reader, const sb_fixed_world *world, sb_seed_sets sets, uint64_t *sums)
{
    const sb_graph live = arcs_of(world);
    sb_pool *pool = &reader->worker.pool;
    if (!reader->flood.lanes)
        reader->flood = (sb_flood){.lanes = sb_pool_take(pool, world->nodes, SB_FLOOD_LANES / 8),
                                   .ring = SB_TAKE(pool, sb_node, (size_t)world->nodes + 1),
                                   .waiting = SB_TAKE(pool, bool, world->nodes)};
    if (!pool->failed)
        SB_SIMD_CALL(reader->worker.job->request->processes->isa, sb_flood_world, &reader->flood, &live, sets, sums);
}

void sb_add_spreads(sb_world_reader *reader, const sb_fixed_world *world, sb_seed_sets sets, uint64_t *sums)
{
    if (!has_scratch(reader, world)) return;
    const sb_node *seeds = sets.seeds;
    if (world->links) {
        for (size_t i = 0; i < sets.count; seeds += sets.sizes[i++])
            sums[i] += mark_components(reader, world->links, seeds, sets.sizes[i]);
        return;
    }
    for (size_t first = 0; first < sets.count; first += SB_FLOOD_LANES) {
        const sb_seed_sets some = {seeds, sets.sizes + first, .count = sb_min(SB_FLOOD_LANES, sets.count - first)};
        for (size_t i = 0; i < some.count; i++) seeds += some.sizes[i];
        /* Both ways give the same sums. A flood pays once there is about a seed for every other node. */
        const bool crowded = some.count > SB_WAVE_LANES && 2 * (uint64_t)(seeds - some.seeds) >= world->nodes;
        if (crowded && reader->wave.limit == SB_NO_STEP_LIMIT && !reader->wave.benefits)
            add_by_flood(reader, world, some, sums + first);
        else add_by_waves(reader, world, some, sums + first);
    }
}

/* Without a step limit, a node adds what it reaches once the infected nodes are taken out. */
static void add_reach_of_rest(sb_world_reader *reader, const sb_graph *live, uint64_t *sums)
{
    sb_influence_worker *rest = &reader->rest;
    sb_pool *pool = &reader->worker.pool;
    const uint32_t *steps = reader->steps;
    if (!rest->sums) {
        rest->sums = SB_TAKE(pool, sb_node_sums, live->nodes);
        rest->live.rows = SB_TAKE(pool, uint64_t, (size_t)live->nodes + 1);
        sb_influence_by_condensing.start(rest, pool);
    }
    if (pool->failed || !SB_RESERVE(pool, rest->live.heads, rest->head_room, live->rows[live->nodes] + 1)) return;
    uint64_t kept = 0;
    for (sb_node u = 0; u < live->nodes; u++) {
        SB_EACH_ARC (live, u, arc) {
            rest->live.heads[kept] = live->heads[arc];
            kept += steps[live->heads[arc]] == SB_NEVER;
        }
        rest->live.rows[u + 1] = kept;
        rest->sums[u] = (sb_node_sums){0};
    }
    sb_influence_by_condensing.count_reach(rest, rest->sums);
    for (sb_node v = 0; v < live->nodes; v++) sums[v] += steps[v] == SB_NEVER ? 1 + rest->sums[v].others : 0;
}

/* With one, even an infected node adds something if it would pass the infection on sooner. */
static void add_sooner_arrivals(sb_world_reader *reader, const sb_graph *live, const uint32_t *delays, uint64_t *sums)
{
    reader->wave.rival_steps = reader->steps;
    for (size_t first = 0; first < live->nodes; first += SB_WAVE_LANES) {
        uint32_t sizes[SB_WAVE_LANES];
        const size_t lanes = sb_min(SB_WAVE_LANES, live->nodes - first);
        for (size_t lane = 0; lane < lanes; lane++) sb_wave_seed(&reader->wave, (sb_node)(first + lane), lane);
        sb_wave_run(&reader->wave, live, delays, lanes, sizes);
        for (size_t lane = 0; lane < lanes; lane++) sums[first + lane] += sizes[lane];
    }
    reader->wave.rival_steps = NULL;
}

void sb_add_gains(sb_world_reader *reader, const sb_fixed_world *world, sb_seed_sets set, uint64_t *sums)
{
    if (!world->links && !reader->steps) reader->steps = SB_TAKE(&reader->worker.pool, uint32_t, world->nodes);
    if (!has_scratch(reader, world)) return;
    if (world->links) {
        (void)mark_components(reader, world->links, set.seeds, set.sizes[0]);
        for (sb_node v = 0; v < world->nodes; v++) {
            const sb_node root = root_of(world->links, v);
            sums[v] += reader->marks[root] != reader->mark ? sb_set_size(world->links, root) : 0;
        }
        return;
    }
    const sb_graph live = arcs_of(world);
    for (sb_node v = 0; v < world->nodes; v++) reader->steps[v] = SB_NEVER;
    for (sb_node i = 0; i < set.sizes[0]; i++) sb_wave_seed(&reader->wave, set.seeds[i], 0);
    reader->wave.steps = reader->steps;
    sb_wave_run(&reader->wave, &live, world->delays, 0, NULL);
    reader->wave.steps = NULL;
    const bool timed = reader->wave.limit != SB_NO_STEP_LIMIT;
    for (sb_node v = 0; !timed && v < world->nodes; v++)
        if (reader->steps[v] != SB_NEVER) reader->steps[v] = 0;
    if (timed || reader->wave.benefits) add_sooner_arrivals(reader, &live, world->delays, sums);
    else add_reach_of_rest(reader, &live, sums);
}

void sb_add_group_counts(sb_world_reader *reader, const sb_fixed_world *world, sb_seed_sets set, uint64_t *sums)
{
    if (!has_scratch(reader, world)) return;
    const sb_graph live = arcs_of(world);
    for (sb_node i = 0; i < set.sizes[0]; i++) sb_wave_seed(&reader->wave, set.seeds[i], 0);
    reader->wave.groups = reader->worker.job->request->processes->problem.groups;
    reader->wave.group_counts = sums;
    sb_wave_run(&reader->wave, &live, world->delays, 0, NULL);
    reader->wave.groups = NULL;
}
