/* Methods' seed lists and node scores, shared between figures. Only the results are shared: each is timed from the bare
 * graph. */
#ifndef BENCH_MEASURES_SEED_CACHE_H
#define BENCH_MEASURES_SEED_CACHE_H

#include "experiment/trial.h"

/* Says that a trial will want these seeds. Plan every trial first, so that one selection can serve them all. */
void plan_seeds(const trial *work, const trial_method *who, forecast *expected);
/* The same for each of the trial's methods. */
void plan_all_seeds(const trial *work, forecast *expected);
/* At least the trial's largest k of them. They are selected when first asked for, and last to the end. */
const sb_seed_lists *seeds_for(const trial *work, const trial_method *who);
/* Gives a point what the seeds of method `index` tell: the note, the time, and how many `lists` its result rests on. */
void describe_seeds(const trial *work, size_t index, const sb_seed_lists *seeds, uint64_t lists, point *one);
/* Says only what its time is of. */
void describe_time(const trial *work, const trial_method *who, point *one);

/* The same for a score for every node. */
void plan_scores(const trial *work, const trial_method *who, forecast *expected);
const sb_node_scores *scores_for(const trial *work, const trial_method *who);

/* The same for an order of removal, of which a method that draws at random has several. */
void plan_dismantling(const trial *work, const trial_method *who, forecast *expected);
uint32_t dismantlings_of(const trial *work, const trial_method *who);
const sb_dismantling *dismantling_for(const trial *work, const trial_method *who, uint32_t list);

#endif
