/* Under undirected ic a node infects its component of the live edges, so one union-find pass serves every node. Each
 * larger p only sprinkles more edges onto the same world (Newman and Ziff, 2000). */
#include "graph/disjoint_sets.h"
#include "spread/influence/worker.h"
#include "spread/sample/percolate.h"

#include <string.h>

static void start(sb_influence_worker *worker, sb_pool *pool)
{
    worker->state = SB_TAKE(pool, int32_t, worker->live.nodes);
}

/* The nodes that are not alone are listed first, without a branch, because they are a scattered few. */
static void count_components(int32_t *links, sb_node nodes, sb_node_sums *sums)
{
    enum { PIECE = 1024 };
    for (size_t first = 0; first < nodes; first += PIECE) {
        sb_node joined[PIECE];
        size_t count = 0;
        const sb_node end = (sb_node)sb_min(nodes, first + PIECE);
        for (sb_node v = (sb_node)first; v < end; v++) {
            joined[count] = v;
            count += links[v] != 0;
        }
        for (size_t i = 0; i < count; i++)
            sb_count_others(&sums[joined[i]], sb_set_size(links, sb_set_root(links, joined[i])) - 1);
    }
}

static void run_world(sb_influence_worker *worker)
{
    const sb_influence_request *request = worker->job->request;
    const sb_graph *graph = request->processes->graph;
    sb_draws *draws = &worker->sampler.draws;
    int32_t *links = worker->state;
    memset(links, 0, graph->nodes * sizeof *links);
    double before = 0;
    for (size_t i = 0; i < request->count; i++) {
        const double p = request->processes[i].p;
        /* The gaps that were drawn ahead belong to another probability. */
        if (request->count > 1) sb_draws_forget_successes(draws);
        sb_percolate(draws, sb_gap_scale((p - before) / (1 - before)), worker->job->edges, graph->arcs / 2, links);
        count_components(links, graph->nodes, worker->sums + i * graph->nodes);
        before = p;
    }
}

const sb_influence_way sb_influence_by_components = {.start = start, .run_world = run_world};
