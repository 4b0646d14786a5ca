#include "spread/sample/distribution.h"

#include "base/draws.h"
#include "base/numbers.h"
#include "base/team.h"

#include <math.h>

double sb_hazard(double p) { return p < 1 ? -log1p(-p) : 1e6; }

static void lay_intervals(const sb_process *process, sb_distribution *distribution, sb_pool *pool)
{
    const uint64_t ahead = 24;
    const sb_graph *graph = process->graph;
    uint32_t *lows = SB_TAKE(pool, uint32_t, graph->arcs + SB_INTERVALS_TOGETHER);
    uint32_t *widths = SB_TAKE(pool, uint32_t, graph->arcs + SB_INTERVALS_TOGETHER);
    double *filled = SB_TAKE(pool, double, graph->nodes);
    if (pool->failed) return;
    for (sb_node u = 0; u < graph->nodes; u++)
        SB_EACH_ARC (graph, u, arc) {
            const sb_node later = graph->heads[sb_min(graph->arcs - 1, arc + ahead)];
            __builtin_prefetch(&filled[later], 1);
            if (process->in_degrees) __builtin_prefetch(&process->in_degrees[later]);
            double *sum = &filled[graph->heads[arc]];
            lows[arc] = (uint32_t)(*sum + 0.5);
            *sum += sb_arc_chance(process, u, arc) * 0x1p31;
            widths[arc] = (uint32_t)(*sum + 0.5) - lows[arc];
        }
    sb_pool_drop(pool, filled);
    distribution->lows = lows;
    distribution->widths = widths;
}

static uint16_t threshold_of(double chance) { return (uint16_t)sb_min(UINT16_MAX, (uint32_t)(chance * 0x1p16)); }

/* Under wc the threshold is the head's, and a short table of those stays in the cache. */
static void copy_thresholds_of_heads(const sb_process *process, uint16_t *thresholds, sb_pool *pool)
{
    const sb_graph *graph = process->graph;
    uint16_t *of_heads = SB_TAKE(pool, uint16_t, graph->nodes);
    if (!of_heads) return;
#pragma omp parallel num_threads(sb_team_for(graph->arcs, 1))
    {
#pragma omp for
        for (sb_node v = 0; v < graph->nodes; v++)
            of_heads[v] = threshold_of(1.0 / (double)sb_max(1, process->in_degrees[v]));
#pragma omp for
        for (uint64_t arc = 0; arc < graph->arcs; arc++) thresholds[arc] = of_heads[graph->heads[arc]];
    }
    sb_pool_drop(pool, of_heads);
}

static void set_thresholds(const sb_process *process, sb_distribution *distribution, sb_pool *pool)
{
    const sb_graph *graph = process->graph;
    uint16_t *thresholds = SB_TAKE(pool, uint16_t, graph->arcs + SB_THRESHOLDS_TOGETHER);
    if (!thresholds) return;
    distribution->thresholds = thresholds;
    if (process->probabilities == SB_P_WC) {
        copy_thresholds_of_heads(process, thresholds, pool);
        return;
    }
#pragma omp parallel for schedule(dynamic, 1024) num_threads(sb_team_for(graph->arcs, 5))
    for (sb_node u = 0; u < graph->nodes; u++)
        SB_EACH_ARC (graph, u, arc) thresholds[arc] = threshold_of(sb_arc_chance(process, u, arc));
}

static void describe_arcs(const sb_process *process, sb_distribution *distribution, sb_pool *pool)
{
    const sb_graph *graph = process->graph;
    float *values = SB_TAKE(pool, float, graph->arcs);
    float largest = 0;
    if (!values) return;
    distribution->of_arcs = values;
    sb_hazard_memo memo = {{0}, {0}};
#pragma omp parallel for firstprivate(memo) schedule(dynamic, 1024) reduction(max        \
                                                                              : largest) \
    num_threads(sb_team_for(graph->arcs, 8))
    for (sb_node u = 0; u < graph->nodes; u++)
        SB_EACH_ARC (graph, u, arc) {
            const float chance = (float)sb_arc_value(process, u, arc);
            values[arc] = distribution->method == SB_BY_HAZARDS && distribution->ticks == 0
                              ? sb_remembered_hazard(&memo, chance)
                              : chance;
            if (chance > largest) largest = chance;
        }
    distribution->p = largest;
    if (distribution->method == SB_BY_CONTACTS && largest > 0)
        for (uint64_t arc = 0; arc < graph->arcs; arc++) values[arc] /= largest;
}

static sb_sampling_method method_for(const sb_process *process)
{
    if (sb_contacts_are(process, SB_ONE_PARENT)) return SB_BY_INTERVALS;
    if (sb_contacts_are(process, SB_ONE_NEIGHBOUR)) return SB_BY_CONTACTS;
    if (!sb_independent_arcs(process)) return SB_BY_HAZARDS;
    return process->probabilities == SB_P_UNIFORM ? SB_BY_GAPS : SB_BY_THRESHOLDS;
}

sb_distribution sb_periods_of(const sb_process *process)
{
    const bool continuous = sb_has(process, SB_BY_RATES);
    return (sb_distribution){.process = process,
                             .graph = process->graph,
                             .isa = process->isa,
                             .q = process->q,
                             .period_scale = continuous ? 1 / process->q : sb_gap_scale(process->q),
                             .ticks = continuous ? process->ticks : 0,
                             .longest = 1e300};
}

sb_distribution sb_distribution_make(const sb_process *process, bool timed, sb_pool *pool)
{
    const bool uniform = process->probabilities == SB_P_UNIFORM;
    sb_distribution distribution = sb_periods_of(process);
    if (sb_contacts_are(process, SB_NO_LIVE_ARCS) || process->graph->sequence) return distribution;
    distribution.delays = timed && sb_has_periods(process);
    distribution.p = process->p;
    distribution.method = method_for(process);
    if (distribution.method == SB_BY_INTERVALS) lay_intervals(process, &distribution, pool);
    else if (distribution.method == SB_BY_THRESHOLDS) set_thresholds(process, &distribution, pool);
    else if (!uniform) describe_arcs(process, &distribution, pool);
    distribution.gap_scale =
        distribution.ticks > 0 ? fmin(sb_gap_scale(0), 1 / distribution.p) : sb_gap_scale(distribution.p);
    if (timed && process->steps != SB_NO_STEP_LIMIT) distribution.longest = process->duration;
    if (distribution.method == SB_BY_CONTACTS) {
        const double either = distribution.p + distribution.q -
                              distribution.p * distribution.q; /* that a step transmits or is the last */
        distribution.first_contact = distribution.p / either;
        distribution.next_contact = (1 - distribution.q) * distribution.first_contact;
        distribution.silence = fmin(1e3, -log(distribution.first_contact));
        distribution.contact_scale = fmin(1e15, sb_gap_scale(distribution.q / either));
    }
    return distribution;
}
