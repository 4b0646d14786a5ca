#include "measure/local.h"

#include "base/team.h"

static uint64_t count_around(const sb_graph *graph, sb_node v, bool *marked)
{
    uint64_t count = 0;
    SB_EACH_ARC (graph, v, arc) marked[graph->heads[arc]] = true;
    SB_EACH_ARC (graph, v, arc) {
        const sb_node w = graph->heads[arc];
        if (sb_degree(graph, w) / 32 > sb_degree(graph, v)) { /* a hub is searched, not scanned */
            SB_EACH_ARC (graph, v, other) count += sb_find_arc(graph, w, graph->heads[other]) != UINT64_MAX;
        } else {
            SB_EACH_ARC (graph, w, onward) count += marked[graph->heads[onward]];
        }
    }
    SB_EACH_ARC (graph, v, arc) marked[graph->heads[arc]] = false;
    return count;
}

uint64_t *sb_arcs_among_neighbours(const sb_graph *graph, sb_progress *progress, sb_pool *pool)
{
    uint64_t *counts = SB_TAKE(pool, uint64_t, graph->nodes);
    if (!counts) return NULL;
    bool failed = false;
#pragma omp parallel reduction(|| : failed) num_threads(sb_team_for(graph->arcs, 100))
    {
        sb_pool own = {0};
        bool *marked = SB_TAKE(&own, bool, graph->nodes);
#pragma omp for schedule(dynamic, 256)
        for (sb_node v = 0; v < graph->nodes; v++) {
            if (v % 64 == 0 && !sb_go_on(progress, (double)v / graph->nodes)) marked = NULL;
            if (marked) counts[v] = count_around(graph, v, marked);
        }
        failed = own.failed;
        sb_pool_free(&own);
    }
    pool->failed |= failed;
    return failed ? NULL : counts;
}
