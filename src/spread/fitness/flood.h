/* Follows up to 1,024 cascades at once through one drawn world with no step limit. It reads every node whatever the
 * cascades reach, so it suits sets that have many seeds between them. */
#ifndef SB_SPREAD_FITNESS_FLOOD_H
#define SB_SPREAD_FITNESS_FLOOD_H

#include "base/isa.h"
#include "spread/each_set.h"

enum { SB_FLOOD_LANES = 1024 };

/* One thread's space. `lanes` and `waiting` are zero between floods. */
typedef struct {
    void *lanes;   /* SB_FLOOD_LANES bits for each node */
    sb_node *ring; /* of the nodes that have news to pass on; one more than the nodes */
    bool *waiting; /* in the ring */
} sb_flood;

/* Adds to sums[i] the spread of set i. */
SB_SIMD_DECLARE(void, sb_flood_world, (const sb_flood *flood, const sb_graph *live, sb_seed_sets sets, uint64_t *sums));

#endif
