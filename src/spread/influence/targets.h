/* Estimates what every node reaches within a step limit, from the sampled targets that it reaches.
 *
 * A first sample only tells which nodes reach far. The others are cheap to search from, and exactly. A second,
 * independent sample gives the estimate, so that is unbiased. Its noise is a part of the world's result, and so the
 * standard errors cover it. That adds a relative variance of about a third at most, and far less for a node that
 * reaches much. */
#ifndef SB_SPREAD_INFLUENCE_TARGETS_H
#define SB_SPREAD_INFLUENCE_TARGETS_H

#include "spread/influence/worker.h"

/* The estimate for a node that met no target of the first sample. */
#define SB_NOT_FAR UINT32_MAX

/* A sweep has a bit for each of its targets. */
enum { SB_TARGETS = 256, SB_ESTIMATING_SWEEPS = 3 };

typedef struct {
    uint32_t *others; /* the estimate of how many other nodes each reaches, or SB_NOT_FAR */
    void *layers;     /* of a bit for each node and target */
} sb_target_sample;

/* A step looks back as far as the longest delay. Continuous time has no steps, and needs the room of five layers. */
static inline size_t sb_layer_count(const sb_influence_worker *worker)
{
    if (worker->job->distribution.ticks > 0) return 5;
    return 1 + (worker->job->distribution.delays ? (size_t)worker->job->request->processes->steps : 1);
}

/* Tells of failure through the worker's pool. */
SB_SIMD_DECLARE(void, sb_sample_targets, (sb_influence_worker * worker, sb_target_sample *sample));

#endif
