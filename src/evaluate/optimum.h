/* Upper limits on what any seeds achieve, from reverse-reachable sets. */
#ifndef SB_EVALUATE_OPTIMUM_H
#define SB_EVALUATE_OPTIMUM_H

#include "select/sampled/reverse_sets.h"

/* Sampling should widen each limit by about this share. */
#define SB_WIDTH_WANTED 0.005
/* In about nanoseconds of one core, for each of a certificate's two limits. */
#define SB_WORK_ALLOWED 3e9

typedef struct {
    sb_process process;
    sb_set_source source;
    double fitting; /* sets, in memory */
    double delta;   /* Each limit fails with at most this probability. */
    double effort;  /* 1 makes sampling cost about 1% of a ratio, where that takes no more than a few seconds */
    uint64_t sets;  /* drawn so far */
    bool short_of_memory;
    sb_pool pool;
    sb_error *error;
} sb_prover;

/* For each of the problem's limits, which are counts or budgets, a spread that no seeds exceed. `share` is about how
 * much of the total the best seeds reach, which tells how many sets are needed. */
sb_status sb_bound_spread(sb_prover *prover, const sb_problem *problem, double share, double *bounds);

/* The same for the least share of any group, at the problem's one limit. */
sb_status sb_bound_least_share(sb_prover *prover, const sb_problem *problem, double *bound);

#endif
