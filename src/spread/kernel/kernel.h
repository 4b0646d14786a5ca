/* What a simulation kernel provides, and what it is given. */
#ifndef SB_SPREAD_KERNEL_H
#define SB_SPREAD_KERNEL_H

#include "spread/costs.h"
#include "spread/gates.h"
#include "spread/sample/sampler.h"
#include "spread/simulate.h"

/* What a search from the seeds meets in one world, on average. */
typedef struct {
    double nodes, scanned, live; /* nodes sampled, their degrees, and their live arcs */
    double walked;               /* live arcs followed by a timed search, over all lists */
    const double *spreads;       /* for each size, the mean over the lists */
    double levels;               /* how deep the search went */
} sb_workload;

typedef struct {
    sb_process process;
    sb_request request;
    sb_distribution distribution;
    const sb_gates *gates; /* NULL unless something is blocked */
    size_t lists;
    const sb_list_source **sources; /* of each list; NULL for one that is the same in every world */
    bool any_seeds;                 /* The caller will put other seeds in place of the request's. */
    size_t fresh_lists;             /* how many have a source */
    double list_cost;               /* nanoseconds to draw those for one world */
    sb_node longest;                /* the length of a list */
    bool timed;                     /* has a step limit, or is a curve */
    double runs;                    /* expected, to weigh set-up against */
    sb_workload work;
    const struct sb_kernel *kernel;
    uint64_t block;     /* worlds that share one key */
    const void *shared; /* what the kernel prepared */
    sb_pool pool;
} sb_job;

/* One list in the worlds that a thread has in hand. */
typedef struct {
    const sb_node *seeds; /* in the first world */
    size_t stride;        /* to the next world's seeds; 0 when all worlds share them */
    sb_node *drawn;       /* the same memory as `seeds`, for a fresh list */
    sb_list_drawer drawer;
} sb_worker_list;

/* One thread. It writes to nothing else. */
typedef struct {
    const sb_job *job;
    sb_pool pool;
    sb_sampler sampler;
    uint64_t in_hand; /* the most worlds that it runs at once */
    uint64_t first;   /* of those, within their block */
    sb_worker_list *lists;
    uint64_t list_key;
    uint64_t next_listed; /* the next world of the block to get fresh lists */
    sb_tally tally;
    uint32_t *sizes; /* one world's results, as sb_tally_add takes them */
    size_t size_room;
    sb_workload work;         /* summed, by the kernels that serve as pilots */
    bool too_long;            /* a curve passed SB_MAX_STEPS */
    struct sb_census *census; /* NULL unless the problem needs one */
    void *state;              /* the kernel's own */
} sb_worker;

/* These functions tell of failure through the pool that they take from. */
typedef struct sb_kernel {
    const char *name;
    /* Whether it can simulate the job at all. May be NULL for a model's own kernel. */
    bool (*fits)(const sb_job *job);
    /* Writes into zeroed `counts` how many of each sb_operation one world takes. */
    void (*count_work)(const sb_job *job, const sb_workload *work, double *counts);
    /* Makes what all threads share, in job->shared. May be NULL. */
    void (*prepare)(sb_job *job);
    /* Makes one thread's memory, in worker->state. */
    void (*start)(sb_worker *worker);
    /* A kernel gives one of these two. Either adds its worlds to worker->tally. */
    void (*run_world)(sb_worker *worker);
    void (*run_block)(sb_worker *worker, uint64_t worlds);
    /* With run_block, how many worlds it runs at once. Every block but the last is a multiple of that. */
    uint64_t (*together)(const sb_job *job);
    /* If not 0, `together` is the whole block, and that can be halved down to slices of so many worlds. A world has the
     * same result in any slice, so their width may follow the number of threads. */
    uint64_t narrowest;
    /* The memory of a thread that has so many worlds in hand. If NULL, it is taken to be that of a search. */
    double (*bytes)(const sb_job *job, uint64_t in_hand);
    bool takes_census; /* It can count benefits and groups; see census.h. */
    bool heeds_gates;
    bool shares_decks; /* so that the worlds of a block are not quite independent */
} sb_kernel;

/* Nanoseconds a world, by the table in costs.h. */
double sb_kernel_cost(const sb_kernel *kernel, const sb_job *job);

/* The same for the job's own kernel, with the drawing of lists and the sums. */
double sb_cost_of_world(const sb_job *job);

/* The seeds of a list that has no source. */
static inline const sb_node *sb_fixed_list(const sb_job *job, size_t list)
{
    return job->request.seeds + list * job->longest;
}

/* The seeds of any list in one of the worlds in hand, which are numbered from 0. */
static inline const sb_node *sb_world_list(const sb_worker *worker, size_t list, size_t world)
{
    return worker->lists[list].seeds + world * worker->lists[list].stride;
}

/* Draws the fresh lists of the next `worlds` worlds, at most `in_hand`. A kernel that runs blocks calls
 * this itself. */
void sb_draw_fresh_lists(sb_worker *worker, uint64_t worlds);

/* Keys the worker's streams for a block, of which `first` is the next world; and runs so many worlds into its tally. */
void sb_worker_key(sb_worker *worker, sb_purpose purpose, uint64_t block, uint64_t first);
void sb_worker_run(sb_worker *worker, uint64_t worlds);

/* Where the seeds that a column adds to a list end, and where they begin. */
static inline sb_node sb_prefix_end(const sb_job *job, size_t list, size_t column)
{
    const sb_request *request = &job->request;
    return request->ends ? request->ends[list * request->size_count + column] : request->sizes[column];
}

static inline sb_node sb_prefix_start(const sb_job *job, size_t list, size_t column)
{
    return column ? sb_prefix_end(job, list, column - 1) : 0;
}

static inline void sb_note_work(sb_worker *worker, size_t nodes, size_t live, size_t levels)
{
    worker->work.nodes += (double)nodes;
    worker->work.live += (double)live;
    worker->work.levels += (double)levels;
}

/* The share of random reads in so many bytes that go to main memory. */
double sb_missed_share(double bytes);
/* The cache misses of a search that reads `arrays` arrays of arcs, which have `bytes_an_arc` together. */
double sb_misses_of_search(const sb_job *job, const sb_workload *work, double arrays, double bytes_an_arc);
/* Counts the sampler's operations, for a kernel that uses it. */
void sb_count_sampling(const sb_job *job, const sb_workload *work, double *counts);

/* Chooses the kernel and the block size from the problem alone, and prepares the kernel. Free job->pool afterwards. */
sb_status sb_plan(const sb_graph *graph, const sb_config *settings, const sb_request *request, sb_job *job,
                  sb_error *error);

/* The second half of that, for a job that has its process, its request and its distribution. `name` may be NULL. */
sb_status sb_plan_kernel(sb_job *job, const char *name, sb_error *error);

static inline bool sb_worker_sound(const sb_worker *worker)
{
    return !worker->pool.failed && !worker->tally.pool.failed && !worker->too_long;
}

/* False if out of memory. Finish in either case: that adds to `total`, if given, and frees the worker. */
bool sb_worker_start(sb_worker *worker, const sb_job *job, uint64_t in_hand);
sb_status sb_worker_finish(sb_worker *worker, sb_tally *total, sb_error *error);

#endif
