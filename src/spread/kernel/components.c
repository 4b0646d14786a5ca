/* The components kernel scores any number of lists and prefixes under undirected ic.
 *
 * There one coin serves both directions of an edge, so a cascade is the connected components of the live edges that
 * hold a seed. One union-find pass finds them, and a seed then adds its component's size unless that has been counted.
 *
 * It is fast because a world costs O(p * edges + nodes) however many lists there are, and a seed is one look-up. */
#include "graph/disjoint_sets.h"
#include "graph/views.h"
#include "spread/kernel/kernel.h"
#include "spread/sample/percolate.h"

#include <string.h>

typedef struct {
    int32_t *links;
    bool *counted;
    sb_node *roots;
} components;

static bool fits(const sb_job *job) { return !job->timed && sb_symmetric_arcs(&job->process); }

static void count_work(const sb_job *job, const sb_workload *work, double *counts)
{
    const sb_graph *graph = job->process.graph;
    (void)work;
    counts[SB_COMPONENTS_LIVE_EDGE] = job->process.p * (double)sb_graph_edges(graph);
    counts[SB_CACHE_MISS] =
        counts[SB_COMPONENTS_LIVE_EDGE] * sb_missed_share((double)sizeof(sb_node) * (double)graph->arcs);
    counts[SB_COMPONENTS_NODE] = graph->nodes;
    counts[SB_COMPONENTS_SEED] = (double)job->lists * job->longest;
    counts[SB_COMPONENTS_WORLD] = 1;
    counts[SB_EDGE_LIST_SET_UP] = (double)graph->arcs / job->runs;
}

static void prepare(sb_job *job) { job->shared = sb_list_edges(job->process.graph, &job->pool); }

static void start(sb_worker *worker)
{
    const size_t n = worker->job->process.graph->nodes;
    sb_pool *pool = &worker->pool;
    components *state = SB_TAKE(pool, components, 1);
    worker->state = state;
    if (state)
        *state = (components){.links = SB_TAKE(pool, int32_t, n),
                              .counted = SB_TAKE(pool, bool, n),
                              .roots = SB_TAKE(pool, sb_node, worker->job->longest)};
}

static void run_world(sb_worker *worker)
{
    const sb_job *job = worker->job;
    const components state = *(components *)worker->state;
    memset(state.links, 0, job->process.graph->nodes * sizeof *state.links);
    sb_percolate(&worker->sampler.draws, job->distribution.gap_scale, job->shared, sb_graph_edges(job->process.graph),
                 state.links);
    for (size_t list = 0; list < job->lists; list++) {
        const sb_node *seeds = sb_world_list(worker, list, 0);
        uint32_t size = 0;
        for (size_t column = 0, i = 0; column < job->request.size_count; column++) {
            for (; i < sb_prefix_end(job, list, column); i++) {
                const sb_node root = sb_set_root(state.links, seeds[i]);
                state.roots[i] = root;
                size += sb_set_size(state.links, root) * !state.counted[root];
                state.counted[root] = true;
            }
            worker->sizes[column * job->lists + list] = size;
        }
        for (sb_node i = 0; i < job->longest; i++) state.counted[state.roots[i]] = false;
    }
    sb_tally_add(&worker->tally, worker->sizes, job->request.size_count);
}

const sb_kernel sb_components_kernel = {.name = "components",
                                        .fits = fits,
                                        .count_work = count_work,
                                        .prepare = prepare,
                                        .start = start,
                                        .run_world = run_world};
