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

typedef struct {
    uint32_t *others; /* the estimate of how many other nodes each reaches, or SB_NOT_FAR */
    struct sb_targets *layers;
    size_t room;
} sb_target_sample;

/* In about nanoseconds, for the world in hand. Infinite if a search from each node is to be preferred at any price. */
double sb_cost_of_targets(const sb_influence_worker *worker);
/* Tells of failure through the worker's pool. */
void sb_sample_targets(sb_influence_worker *worker, sb_target_sample *sample);

#endif
