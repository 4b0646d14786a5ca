/* Under a step limit a node infects all that lie within so many steps of delay, which a wave finds for 64 sources at
 * once. Two things spare most searches when cascades are large. Where one coin serves both directions, a node that
 * surely has time for its whole component needs none. And once searching has proved dear, the nodes that reach far are
 * left to sampled targets. */
#include "spread/influence/targets.h"
#include "spread/influence/wave.h"

#include <math.h>
#include <string.h>

typedef struct {
    sb_wave wave;
    bool *settled;
    uint32_t *depths; /* from the first node of each component, plus one */
    sb_target_sample sample;
} schedule;

static void start(sb_influence_worker *worker, sb_pool *pool)
{
    const sb_influence_job *job = worker->job;
    const sb_node n = worker->live.nodes;
    schedule *state = SB_TAKE(pool, schedule, 1);
    worker->state = state;
    if (state)
        *state = (schedule){.wave = sb_wave_make(job->request->processes, job->distribution.delays, pool),
                            .settled = SB_TAKE(pool, bool, n),
                            .depths = SB_TAKE(pool, uint32_t, n)};
}

static void search_from(sb_influence_worker *worker, const sb_node *sources, size_t count, sb_node_sums *sums)
{
    schedule *state = worker->state;
    uint32_t sizes[SB_WAVE_LANES];
    for (size_t i = 0; i < count; i++) sb_wave_seed(&state->wave, sources[i], i);
    sb_wave_run(&state->wave, &worker->live, worker->delays, count, sizes);
    for (size_t i = 0; i < count; i++) sb_count_others(&sums[sources[i]], sizes[i] - 1);
}

/* No path in a component is longer than a node's depth and the greatest depth together. */
static void settle_components(sb_influence_worker *worker, sb_node_sums *sums)
{
    const schedule *state = worker->state;
    const sb_graph *live = &worker->live;
    sb_node *queue = state->wave.front;
    uint32_t *depths = state->depths;
    memset(depths, 0, live->nodes * sizeof *depths);
    for (sb_node first = 0; first < live->nodes; first++) {
        if (depths[first] || state->settled[first]) continue;
        size_t count = 1;
        depths[queue[0] = first] = 1;
        for (size_t next = 0; next < count; next++)
            SB_EACH_ARC (live, queue[next], arc) {
                const sb_node v = live->heads[arc];
                const bool fresh = !depths[v];
                depths[v] += fresh * (depths[queue[next]] + 1);
                queue[count] = v;
                count += fresh;
            }
        for (size_t i = 0; i < count; i++) {
            state->settled[queue[i]] =
                sb_min(count - 1, depths[queue[i]] + (size_t)depths[queue[count - 1]] - 2) <= state->wave.limit;
            if (state->settled[queue[i]]) sb_count_others(&sums[queue[i]], count - 1);
        }
    }
}

/* In about nanoseconds, for the world in hand. Infinite if a search from each node is to be preferred at any price. */
static double cost_of_targets(const sb_influence_worker *worker)
{
    const double most_bytes = 0x1p28;
    /* Sweeps stop once nothing changes, which few worlds put off for longer. */
    const double usual_steps = 30;
    const sb_graph *live = &worker->live;
    const double steps =
        worker->job->distribution.ticks > 0 ? usual_steps : fmin(usual_steps, worker->job->request->processes->steps);
    const double bytes = (double)sb_layer_count(worker) * SB_TARGETS / 8 * live->nodes;
    if (worker->job->certain || live->nodes <= (1 + SB_ESTIMATING_SWEEPS) * SB_TARGETS ||
        (worker->delays && bytes > most_bytes))
        return INFINITY;
    return (1 + SB_ESTIMATING_SWEEPS) * steps * (2 * (double)live->rows[live->nodes] + 4.0 * live->nodes);
}

static void settle_far_reaching(sb_influence_worker *worker, sb_node first, sb_node_sums *sums)
{
    schedule *state = worker->state;
    SB_SIMD_CALL(worker->job->distribution.isa, sb_sample_targets, worker, &state->sample);
    for (sb_node v = first; v < worker->live.nodes && !worker->pool.failed; v++) {
        if (state->settled[v] || state->sample.others[v] == SB_NOT_FAR) continue;
        state->settled[v] = true;
        sb_count_others(&sums[v], state->sample.others[v]);
    }
}

static void count_reach(sb_influence_worker *worker, sb_node_sums *sums)
{
    schedule *state = worker->state;
    const sb_node n = worker->live.nodes;
    for (sb_node v = 0; v < n; v++) state->settled[v] = !sb_degree(&worker->live, v);
    if (worker->job->edges) settle_components(worker, sums);
    double affordable = cost_of_targets(worker);
    sb_node sources[SB_WAVE_LANES + 1];
    size_t count = 0;
    state->wave.work = 0;
    for (sb_node v = 0; v < n; v++) {
        sources[count] = v;
        count += !state->settled[v];
        if (count < SB_WAVE_LANES) continue;
        search_from(worker, sources, count, sums);
        count = 0;
        if (!sb_go_on(worker->job->request->processes->progress, worker->done)) return;
        /* At this pace the nodes that are left would cost more than the sample, and enough has been seen of it. */
        if (state->wave.work * (n - v) <= affordable * v || 8 * state->wave.work <= affordable) continue;
        settle_far_reaching(worker, v + 1, sums);
        affordable = INFINITY;
    }
    search_from(worker, sources, count, sums);
}

const sb_influence_way sb_influence_by_steps = {.start = start, .count_reach = count_reach};
