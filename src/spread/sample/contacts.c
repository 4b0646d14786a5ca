/* Live arcs under sir-limited. Steps on which a node would not transmit are never drawn. */
#include "spread/sample/sampler.h"

enum { UNROLLED = 4 };

/* Follows transmissions one by one, `gap_scale` apart, and keeps the first down each arc. */
static size_t follow(sb_sampler *sampler, uint64_t first, sb_node degree, double period, double gap_scale, size_t used)
{
    const sb_distribution *distribution = sampler->distribution;
    const size_t before = used;
    for (double step = 0; used - before < degree;) {
        step += sb_draw_tries(&sampler->draws, gap_scale);
        if (step > period) break;
        const sb_node offset = sb_scale_word(sb_draw_word(&sampler->draws), degree);
        if (sampler->hit[offset] ||
            (distribution->of_arcs && sb_draw_uniform(&sampler->draws) >= distribution->of_arcs[first + offset]))
            continue;
        sampler->hit[offset] = 1;
        if (distribution->delays) sampler->delays[used] = sb_whole_delay(step);
        sampler->arcs[used++] = first + offset;
    }
    for (size_t i = before; i < used; i++) sampler->hit[sampler->arcs[i] - first] = 0;
    return used;
}

/* Most nodes transmit a few times, so write that many without a branch and keep the right number. */
static inline size_t scatter(sb_sampler *sampler, uint64_t first, sb_node degree, size_t transmissions, size_t used)
{
    sb_draws *draws = &sampler->draws;
    if (draws->next_word + UNROLLED > SB_BATCH) {
        draws->next_word = SB_BATCH;
        sb_words_ready(draws);
    }
    uint64_t *arcs = sampler->arcs + used;
    const size_t next = draws->next_word;
    for (size_t i = 0; i < UNROLLED; i++) arcs[i] = first + sb_scale_word(draws->words[next + i], degree);
    draws->next_word = next + (transmissions < UNROLLED ? transmissions : UNROLLED);
    for (size_t i = UNROLLED; i < transmissions; i++) arcs[i] = first + sb_scale_word(sb_draw_word(draws), degree);
    return used + transmissions;
}

size_t sb_sample_contacts(sb_sampler *sampler, const sb_node *nodes, size_t count)
{
    const sb_distribution *distribution = sampler->distribution;
    const uint64_t *rows = distribution->graph->rows;
    size_t used = 0;
    for (size_t i = 0; i < count; i++) {
        const uint64_t first = rows[nodes[i]];
        const sb_node degree = (sb_node)(rows[nodes[i] + 1] - first);
        if (!sb_sampler_open_row(sampler, used, degree)) return SIZE_MAX;
        if (distribution->delays || distribution->of_arcs) {
            used = follow(sampler, first, degree, sb_draw_period(sampler), distribution->gap_scale, used);
        } else if (degree) {
            const double excess = sb_draw_exponential(&sampler->draws) - distribution->silence;
            const double more = excess * distribution->contact_scale;
            const size_t transmissions =
                (size_t)(1 + (int64_t)(more < 0x1p53 ? more : 0x1p53)) & -(size_t)(excess >= 0);
            used = transmissions <= (size_t)degree + SB_LOOKAHEAD
                       ? scatter(sampler, first, degree, transmissions, used)
                       : follow(sampler, first, degree, (double)transmissions, 0, used);
        }
        sampler->ends[i] = used;
    }
    return used;
}
