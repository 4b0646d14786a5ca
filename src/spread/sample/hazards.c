/* Live arcs where a node tries all its arcs throughout a period. With the hazard h = -ln(1 - p)
 * and an exponential E, an arc's first success comes at try 1 + floor(E / h), or in continuous time after E / h. */
#include "base/numbers.h"
#include "spread/sample/sampler.h"

static inline uint32_t delay_of(const sb_sampler *sampler, double failures, double period)
{
    const double ticks = failures * sampler->distribution->ticks;
    if (sampler->distribution->ticks > 0) return ticks < 0x1p30 ? (uint32_t)ticks + 1 : (UINT32_C(1) << 30) + 1;
    return sb_whole_delay(failures + 1 < period ? failures + 1 : period);
}

/* When few arcs will be live, one clock runs along the whole row. */
static size_t skip_along(sb_sampler *sampler, uint64_t arc, uint64_t end, double exposure, double period, size_t used)
{
    if (exposure <= 0) return used;
    const double stride = 1 / exposure;
    for (;;) {
        const double ahead = sb_draw_exponential(&sampler->draws) * stride;
        if (!(ahead < (double)(int64_t)(end - arc))) return used;
        const int64_t skipped = (int64_t)ahead;
        if (sampler->distribution->delays)
            sampler->delays[used] = delay_of(sampler, (ahead - (double)skipped) * period, period);
        arc += (uint64_t)skipped;
        sampler->arcs[used++] = arc++;
    }
}

/* `hazards` is read with `stride` 1, or with 0 when all arcs share one. */
static inline size_t test_each(sb_sampler *sampler, uint64_t arc, uint64_t end, const float *hazards, size_t stride,
                               double period, size_t used)
{
    sb_draws *draws = &sampler->draws;
    uint64_t *arcs = sampler->arcs;
    const float narrow_period = (float)(period < 1e30 ? period : 1e30);
    while (arc < end) {
        const uint64_t first = arc;
        const uint64_t stop = sb_min(end, arc + sb_exponentials_ready(draws));
        const float *clocks = draws->exponentials + draws->next_exponential;
        const size_t before = used;
        draws->next_exponential += stop - arc;
        for (; arc < stop; arc++) {
            arcs[used] = arc;
            used += clocks[arc - first] < narrow_period * hazards[arc * stride];
        }
        for (size_t i = before; sampler->distribution->delays && i < used; i++)
            sampler->delays[i] = delay_of(sampler, clocks[arcs[i] - first] / hazards[arcs[i] * stride], period);
    }
    return used;
}

/* The gaps' scale is the hazard's inverse, which spares a logarithm. */
static float shared_hazard(const sb_distribution *distribution)
{
    if (distribution->gap_scale <= 0) return (float)sb_hazard(1);
    return distribution->p > 0 ? (float)(1 / distribution->gap_scale) : 0;
}

size_t sb_sample_hazards(sb_sampler *sampler, const sb_node *nodes, size_t count)
{
    const sb_distribution *distribution = sampler->distribution;
    const float hazard = shared_hazard(distribution);
    size_t used = 0;
    for (size_t i = 0; i < count; i++) {
        const uint64_t first = distribution->graph->rows[nodes[i]];
        const uint64_t end = distribution->graph->rows[nodes[i] + 1];
        if (!sb_sampler_open_row(sampler, used, end - first)) return SIZE_MAX;
        const double period = sb_draw_period(sampler);
        if (distribution->of_arcs) used = test_each(sampler, first, end, distribution->of_arcs, 1, period, used);
        else if (period * hazard < 0.25) used = skip_along(sampler, first, end, period * hazard, period, used);
        else used = test_each(sampler, first, end, &hazard, 0, period, used);
        sampler->ends[i] = used;
    }
    return used;
}
