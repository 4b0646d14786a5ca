/* The standard error of each node's influence, from the sums over all worlds. */
#ifndef SB_SPREAD_INFLUENCE_ERRORS_H
#define SB_SPREAD_INFLUENCE_ERRORS_H

#include "base/numbers.h"
#include "spread/process.h"

/* Of how many others a node infects. */
typedef struct {
    sb_u128 others;
    sb_u128 squares;
} sb_node_totals;

/* For worlds that are not all alike. Tells of failure through the pool. */
void sb_influence_errors(const sb_process *process, const sb_node_totals *totals, uint64_t worlds, sb_pool *pool,
                         double *standard_errors);

#endif
