/* Draws the live arcs out of nodes, a batch of nodes at a time, for one thread. */
#ifndef SB_SPREAD_SAMPLER_H
#define SB_SPREAD_SAMPLER_H

#include "base/draws.h"
#include "spread/sample/distribution.h"

enum { SB_SAMPLE_BATCH = 256, SB_SAMPLED_WORLDS = 64 };

typedef struct {
    const sb_distribution *distribution;
    sb_pool *pool;
    sb_draws draws;
    uint64_t *arcs;               /* the last sample; sir-limited may repeat an arc */
    uint32_t *delays;             /* of each in ticks, if the distribution asks */
    size_t ends[SB_SAMPLE_BATCH]; /* of each node's part of those */
    size_t room;
    uint64_t scanned;                    /* the degrees of all nodes so far */
    const uint8_t *worlds;               /* of each node in the batch, or NULL for world 0 */
    uint32_t keys[SB_SAMPLED_WORLDS][2]; /* lt: they fix every node's point in a world */
    size_t keyed_worlds;                 /* how many have theirs */
    uint8_t *hit;                        /* sir-limited: the arcs of the present node that are live already */
} sb_sampler;

/* Check the pool afterwards, and key the draws before use. */
void sb_sampler_start(sb_sampler *sampler, const sb_distribution *distribution, sb_pool *pool);

/* Begins a new world, or new ones. Sample each node at most once in a world. */
void sb_sampler_next_world(sb_sampler *sampler);

/* Returns the number of live arcs out of at most SB_SAMPLE_BATCH nodes. If the
 * pool fails there are none, so searches end by themselves. */
size_t sb_sample(sb_sampler *sampler, const sb_node *nodes, size_t count);

/* The same for nodes in several worlds, which are numbered below SB_SAMPLED_WORLDS. */
size_t sb_sample_in_worlds(sb_sampler *sampler, const sb_node *nodes, const uint8_t *worlds, size_t count);

/* For the ways of sampling. They return SIZE_MAX when the pool fails. */
bool sb_sampler_grow(sb_sampler *sampler, size_t needed);
SB_SIMD_DECLARE(size_t, sb_sample_gaps, (sb_sampler * sampler, const sb_node *nodes, size_t count));
SB_SIMD_DECLARE(size_t, sb_sample_intervals, (sb_sampler * sampler, const sb_node *nodes, size_t count));
SB_SIMD_DECLARE(size_t, sb_sample_thresholds, (sb_sampler * sampler, const sb_node *nodes, size_t count));
size_t sb_sample_hazards(sb_sampler *sampler, const sb_node *nodes, size_t count);
size_t sb_sample_contacts(sb_sampler *sampler, const sb_node *nodes, size_t count);

/* Makes room for a row after `used` arcs, and for the few more that branch-free code writes. */
static inline bool sb_sampler_open_row(sb_sampler *sampler, size_t used, uint64_t degree)
{
    sampler->scanned += degree;
    return used + degree + SB_LOOKAHEAD <= sampler->room || sb_sampler_grow(sampler, used + degree + SB_LOOKAHEAD);
}

/* The tries up to and including the first success, from an exponential times a scale from sb_gap_scale. */
static inline double sb_tries_from(double failures)
{
    return failures < 0x1p53 ? (double)(1 + (int64_t)failures) : failures;
}

static inline double sb_draw_tries(sb_draws *draws, double scale)
{
    return sb_tries_from(sb_draw_exponential(draws) * scale);
}

/* The infectious period that an exponential stands for. */
static inline double sb_period_from(const sb_distribution *distribution, double exponential)
{
    const double scaled = exponential * distribution->period_scale;
    return distribution->ticks > 0 ? scaled : sb_tries_from(scaled);
}

static inline double sb_draw_period(sb_sampler *sampler)
{
    const sb_distribution *distribution = sampler->distribution;
    if (distribution->q == 0) return distribution->longest;
    const double period =
        distribution->period_scale == 0 ? 1 : sb_period_from(distribution, sb_draw_exponential(&sampler->draws));
    return period < distribution->longest ? period : distribution->longest;
}

static inline uint32_t sb_whole_delay(double steps)
{
    return steps < SB_MAX_STEPS + 1 ? (uint32_t)steps : SB_MAX_STEPS + 1;
}

#endif
