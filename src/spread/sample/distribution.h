/* How a process makes the arcs of a world live. Every model's cascade is a shortest-path
 * search over live arcs, each of which has a delay of one step or more. Threads share a distribution. */
#ifndef SB_SPREAD_SAMPLE_DISTRIBUTION_H
#define SB_SPREAD_SAMPLE_DISTRIBUTION_H

#include "spread/process.h"

typedef enum {
    SB_BY_GAPS,       /* one probability, one try: skip from each live arc to the next */
    SB_BY_THRESHOLDS, /* many probabilities, one try: a short random number for each arc */
    SB_BY_HAZARDS,    /* an arc is live if its exponential clock rings within its tail's period */
    SB_BY_CONTACTS,   /* sir-limited: each transmission goes down a random arc */
    SB_BY_INTERVALS   /* lt: each node draws a point, and keeps the in-arc whose interval holds it */
} sb_sampling_method;

enum { SB_INTERVALS_TOGETHER = 8, SB_THRESHOLDS_TOGETHER = 32 };

typedef struct {
    const sb_process *process;
    const sb_graph *graph;
    sb_sampling_method method;
    sb_isa isa;
    bool delays;         /* whether samples carry them; otherwise each is 1, or does not matter */
    double p, q;         /* p is the largest of `of_arcs`, where there are those */
    double gap_scale;    /* of tries, for p */
    double period_scale; /* of the infectious period, for q */
    double ticks;        /* a step, in continuous time; else 0 */
    double longest;      /* period that can matter */
    /* sir-limited: the chances that a node transmits at all, and that it does so once more. With an exponential E, it
     * transmits 1 + floor((E - silence) * contact_scale) times in all, or never if E is below `silence`. */
    double first_contact, next_contact, silence, contact_scale;
    const float *of_arcs; /* hazards, or for contacts each chance divided by p; NULL if uniform */
    /* Each arc's probability in units of 2^-16, rounded down and below 1. SB_THRESHOLDS_TOGETHER more can be read. */
    const uint16_t *thresholds;
    /* lt: each arc's interval, in units of 2^-31. SB_INTERVALS_TOGETHER more can be read past the end. */
    const uint32_t *lows, *widths;
} sb_distribution;

/* -ln(1 - p), kept finite. In continuous time the hazard is the rate itself. */
double sb_hazard(double p);

/* Most graphs have few distinct probabilities, and a logarithm for each arc would outlast a short run. */
typedef struct {
    float chances[256], hazards[256];
} sb_hazard_memo;

/* The memo starts zeroed. */
static inline float sb_remembered_hazard(sb_hazard_memo *memo, float chance)
{
    const union {
        float real;
        uint32_t bits;
    } key = {chance};
    const uint32_t slot = key.bits * UINT32_C(0x9E3779B1) >> 24;
    if (memo->chances[slot] != chance) {
        memo->chances[slot] = chance;
        memo->hazards[slot] = (float)sb_hazard(chance);
    }
    return memo->hazards[slot];
}

/* The same for sb_gap_scale. */
static inline float sb_remembered_scale(sb_hazard_memo *memo, float chance)
{
    if (chance >= 1) return 0;
    return chance > 1e-30F ? 1 / sb_remembered_hazard(memo, chance) : 1e30F;
}

/* Only what sb_draw_period needs. */
sb_distribution sb_periods_of(const sb_process *process);
/* `timed` asks for delays. The process must outlast it. Check the pool afterwards. */
sb_distribution sb_distribution_make(const sb_process *process, bool timed, sb_pool *pool);

#endif
