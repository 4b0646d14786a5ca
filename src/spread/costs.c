#include "spread/costs.h"

#include "spread/kernel/census.h"
#include "spread/kernel/kernel.h"

#define AS_COST(operation, value) [SB_##operation] = {.name = #operation, .nanoseconds = (value)},
const sb_cost sb_costs[SB_OPERATIONS] = {SB_COSTS(AS_COST)};

double sb_cost_of(const double counts[SB_OPERATIONS])
{
    double nanoseconds = 0;
    for (size_t i = 0; i < SB_OPERATIONS; i++) nanoseconds += counts[i] * sb_costs[i].nanoseconds;
    return nanoseconds;
}

double sb_kernel_cost(const sb_kernel *kernel, const sb_job *job)
{
    double counts[SB_OPERATIONS] = {0};
    kernel->count_work(job, &job->work, counts);
    sb_count_census(kernel, job, counts);
    return sb_cost_of(counts);
}

double sb_cost_of_world(const sb_job *job)
{
    const double any_world = 10;
    const size_t sums = job->lists + job->request.methods * (job->request.methods + 1) / 2;
    return any_world + sb_kernel_cost(job->kernel, job) + job->list_cost + (double)(sums * job->request.size_count);
}

/* The size is a usual one and not this machine's, for the choice of kernel must be the same on all. */
double sb_missed_share(double bytes)
{
    const double cache_bytes = 16 << 20;
    return bytes > cache_bytes ? 1 - cache_bytes / bytes : 0;
}

double sb_misses_of_search(const sb_job *job, const sb_workload *work, double arrays, double bytes_an_arc)
{
    const sb_graph *graph = job->process.graph;
    const double bytes = (double)sizeof *graph->rows * graph->nodes + bytes_an_arc * (double)graph->arcs;
    return (1 + arrays) * work->nodes * sb_missed_share(bytes);
}

static double misses_of_sampling(const sb_job *job, const sb_workload *work)
{
    const sb_distribution *distribution = &job->distribution;
    if (distribution->lows) return sb_misses_of_search(job, work, 3, sizeof(sb_node) + 2 * sizeof(uint32_t));
    if (distribution->thresholds) return sb_misses_of_search(job, work, 2, sizeof(sb_node) + sizeof(uint16_t));
    if (distribution->of_arcs) return sb_misses_of_search(job, work, 2, sizeof(sb_node) + sizeof(float));
    return sb_misses_of_search(job, work, 1, sizeof(sb_node));
}

void sb_count_sampling(const sb_job *job, const sb_workload *work, double *counts)
{
    const sb_distribution *distribution = &job->distribution;
    counts[SB_CACHE_MISS] = misses_of_sampling(job, work);
    switch (distribution->method) {
    case SB_BY_GAPS:
        counts[SB_GAPS_NODE] = work->nodes;
        counts[SB_GAPS_LIVE_ARC] = work->live;
        break;
    case SB_BY_THRESHOLDS:
        counts[SB_THRESHOLDS_NODE] = work->nodes;
        counts[SB_THRESHOLDS_ARC] = work->scanned;
        break;
    case SB_BY_CONTACTS:
        counts[distribution->delays || distribution->of_arcs ? SB_CONTACT_FOLLOWED : SB_CONTACT_SCATTERED] =
            work->nodes + work->live;
        break;
    case SB_BY_INTERVALS:
        counts[SB_INTERVALS_NODE] = work->nodes;
        counts[SB_INTERVALS_ARC] = work->scanned;
        break;
    case SB_BY_HAZARDS: {
        /* With one hazard the sampler may skip from one live arc to the next, and does where that is cheaper. */
        const double testing = work->scanned * sb_costs[SB_HAZARDS_TESTED_ARC].nanoseconds;
        const double skipping = work->live * sb_costs[SB_HAZARDS_LIVE_ARC].nanoseconds;
        counts[SB_HAZARDS_NODE] = work->nodes;
        if (distribution->of_arcs || testing < skipping) counts[SB_HAZARDS_TESTED_ARC] = work->scanned;
        else counts[SB_HAZARDS_LIVE_ARC] = work->live;
        break;
    }
    }
}
