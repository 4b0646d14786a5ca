/* Every node's spread as the only seed. One world serves all nodes, and where arcs are independent, all values of p. */
#ifndef SB_SPREAD_INFLUENCE_H
#define SB_SPREAD_INFLUENCE_H

#include "spread/process.h"

typedef struct {
    const sb_process *processes; /* They differ only in p, which increases. Several must be able to share. */
    size_t count;
    uint64_t runs;
    uint32_t repeat;  /* Simulations with different numbers are independent. */
    double done_from; /* This and the next are its part of the caller's progress. */
    double done_to;
} sb_influence_request;

/* Whether processes that differ from this one only in p can share its worlds. Thinning would undo a world's symmetry.
 */
static inline bool sb_can_share_worlds(const sb_process *process)
{
    return sb_independent_arcs(process) && !(sb_symmetric_arcs(process) && process->steps != SB_NO_STEP_LIMIT);
}

/* Writes means[process * nodes + v], and the same of `standard_errors` unless that is NULL. */
sb_status sb_simulate_influence(const sb_influence_request *request, double *means, double *standard_errors,
                                sb_error *error);

#endif
