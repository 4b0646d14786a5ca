/* The cases of perf. A name stands for fixed work, so changed work needs a new name. */
#ifndef BENCH_TIMING_CASES_H
#define BENCH_TIMING_CASES_H

#include "timing/task.h"

typedef LIST_OF(timed_task) timed_task_list;

/* Those that --quick and --cases leave, and whose datasets are present. Not yet prepared. */
timed_task_list perf_cases(const arguments *given);

/* Whether an earlier release had this case, and a later one has dropped it on purpose. */
bool is_retired_case(const char *name);

#endif
