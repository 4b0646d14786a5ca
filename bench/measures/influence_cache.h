/* Every node's influence, shared between the figures that ask for it under the same settings. */
#ifndef BENCH_MEASURES_INFLUENCE_CACHE_H
#define BENCH_MEASURES_INFLUENCE_CACHE_H

#include "experiment/trial.h"

/* Says that a trial will want it, and whether for sb_rank. Plan every trial first. */
void plan_influence(const trial *work, bool for_ranking, forecast *expected);
/* A column for each of the trial's probabilities. It is measured when first asked for, and lasts to the end. */
const sb_influence *influence_for(const trial *work);

#endif
