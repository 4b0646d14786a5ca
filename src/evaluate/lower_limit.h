/* A lower confidence limit on the mean of independent values that are not negative. It needs no bound on how large
 * they can be, and holds whenever the sampling was stopped. */
#ifndef SB_EVALUATE_LOWER_LIMIT_H
#define SB_EVALUATE_LOWER_LIMIT_H

#include "spread/tally.h"

/* It is above the true mean with probability at most delta. */
double sb_limit_mean(sb_moments values, double delta);

/* About how many such values would bring that limit within `width` of their mean. */
double sb_values_needed(sb_moments values, double width, double delta);

#endif
