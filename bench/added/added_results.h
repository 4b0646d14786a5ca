/* What the added programs answer. For a graph and a setting, each is asked once for all that any plan needs. */
#ifndef BENCH_ADDED_ADDED_RESULTS_H
#define BENCH_ADDED_ADDED_RESULTS_H

#include "experiment/trial.h"

#define PROCESS_TIME_NOTE "its time is that of its whole process, with start-up and reading the graph"

typedef struct {
    const sb_seed_lists *lists;
    sb_node_scores scores; /* The scores themselves are there if it printed them, or printed all the nodes. */
    bool process_time;     /* It did not say how long it took. */
} added_result;

void plan_added(const trial *work, const trial_method *who, forecast *expected);

/* Runs the trial's programs, and returns it without those that failed. Their answers go into the fingerprint, because a
 * program can change through a file that its command does not name. */
trial with_answers(const trial *work, uint64_t *fingerprint);
/* The trial as it would be if the command line named no program. */
trial without_added(const trial *work);

/* For a method that with_answers has kept. */
const added_result *added_result_for(const trial *work, const trial_method *who);

/* A sentence for each failure so far. */
const text_list *program_failures(void);

#endif
