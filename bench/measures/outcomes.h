/* The library's outcomes as points. */
#ifndef BENCH_MEASURES_OUTCOMES_H
#define BENCH_MEASURES_OUTCOMES_H

#include "experiment/trial.h"

/* Gives a point of the trial all that is known of one method alone in one column, and returns that. */
sb_outcome take_outcome(const trial *work, const sb_spreads *spreads, size_t method, size_t column, point *one);

/* The same point for just one group's nodes. `sizes` are from group_sizes. */
point point_of_group(const trial *work, const sb_spreads *spreads, size_t method, size_t column, uint32_t group,
                     const double *sizes, point whole);
const double *group_sizes(const trial *work);

#endif
