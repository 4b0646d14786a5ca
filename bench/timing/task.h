/* A piece of work for perf and speed to time. */
#ifndef BENCH_TIMING_TASK_H
#define BENCH_TIMING_TASK_H

#include "input/graphs.h"
#include "input/values.h"

typedef struct timed_task timed_task;

/* Does the work once, and returns a digest of its results. */
typedef uint64_t task_function(timed_task *task);
task_function load_task, select_task, spread_task, influence_task;

/* The same work by igraph; NULL in a build without it. */
extern task_function *const igraph_task;

struct timed_task {
    const char *name;
    task_function *run;
    const char *source; /* a dataset or a generator */
    sb_direction direction;
    const char *written_as; /* to load: a copy as edges, names, mtx or gzip; NULL for the dataset's own file */
    const char *methods;    /* to select; or whose seeds spread, by default degree's */
    const char *k;          /* by default 50 */
    const char *options;    /* such as "model=sir q=0.5" */
    int threads;            /* 0 for the usual number */
    const char *window;     /* of contacts; may be NULL */
    unsigned loops;         /* how often one timing does the work, if not once */

    /* Filled in by prepare_task. */
    const sb_graph *graph;
    const char *path, *kernel;
    sb_config settings;
    seed_counts sizes;
    bool curve;
    LIST_OF(const sb_seed_lists *) seeds;
    void *peer; /* igraph's copy of the graph */
};

/* Does all that is not to be timed. `common` gives the instruction set. */
void prepare_task(timed_task *task, const arguments *given, const sb_config *common);

/* Returns the seconds. */
double time_task(timed_task *task, uint64_t *digest);

#endif
