/* Running until every 95% interval is within a given share of its mean.
 *
 * The sample variance cannot tell when to stop, because it knows nothing of an outbreak that has not happened yet. But
 * no outbreak is larger than what the seeds can reach at all, and one that has not shown in R cascades has a chance
 * below 3 / R, with 95% confidence. The same holds for a cascade that dies out at once. So each interval is widened in
 * quadrature by 3 / R times the farther of those two from the mean, and the run goes on until they are narrow enough.
 */
#ifndef SB_SPREAD_PRECISION_H
#define SB_SPREAD_PRECISION_H

#include "spread/kernel/kernel.h"

/* Gives the tally its precision, and each method's reach. O(methods * arcs). */
sb_status sb_aim_at_precision(const sb_job *job, double precision, sb_tally *tally, sb_error *error);

/* How many runs the tally should have after the next round, at most `most`; or as many as it has, if it is time to
 * stop. A `most` of SB_MAX_RUNS means that the user set no limit, and then the work is limited instead. */
uint64_t sb_next_round(const sb_job *job, uint64_t most, sb_tally *tally);

#endif
