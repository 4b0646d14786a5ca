/* An upper bound on how many reverse-reachable sets any k nodes cover, from the dual of the coverage LP.
 *
 * Give each set j any weight w(j) from 0 to 1. A covered set then counts 1 - w(j) for itself and w(j) for one of its
 * seeds, so no k nodes cover more than the sum of 1 - w(j), plus the k largest sums of w over one node's sets. That
 * holds for all weights and all k at once; the work is only to find weights that make it small. Under a budget, a
 * fractional knapsack of those sums takes the place of the k largest. */
#ifndef SB_EVALUATE_DUAL_BOUND_H
#define SB_EVALUATE_DUAL_BOUND_H

#include "select/sampled/reverse_sets.h"

/* Fills most[j] for each of the problem's limits, which are counts or budgets. `seeds` are good ones to start from. The
 * sets must fold, and count what they left out. An `effort` below 1 takes fewer steps. */
sb_status sb_bound_coverage(const sb_reverse_sets *sets, const sb_problem *problem, const sb_node *seeds,
                            sb_node seed_count, double effort, double *most, sb_error *error);

#endif
