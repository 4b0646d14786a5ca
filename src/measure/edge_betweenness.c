/* Brandes's algorithm for edges (Girvan and Newman, 2002), one source at a time. Sums are in fixed point, so that they
 * do not depend on the threads. */
#include "base/deal.h"
#include "base/team.h"
#include "measure/paths.h"

#include <math.h>

typedef struct {
    const sb_graph *graph;
    sb_pivots pivots;
    double scale;
    uint64_t *sums;
} shared_sums;

typedef struct {
    sb_node *queue;
    uint32_t *levels;   /* from 1, or 0 */
    long double *paths; /* Their number can pass what a double holds. */
    double *dependency;
    uint64_t *sums;
    sb_pool pool;
} searcher;

static bool start(const void *shared, void *thread)
{
    const sb_graph *graph = ((const shared_sums *)shared)->graph;
    searcher *own = thread;
    own->queue = SB_TAKE(&own->pool, sb_node, graph->nodes);
    own->levels = SB_TAKE(&own->pool, uint32_t, graph->nodes);
    own->paths = SB_TAKE(&own->pool, long double, graph->nodes);
    own->dependency = SB_TAKE(&own->pool, double, graph->nodes);
    own->sums = SB_TAKE(&own->pool, uint64_t, graph->arcs);
    return !own->pool.failed;
}

static bool search(const void *shared, void *thread, uint64_t piece)
{
    const shared_sums *all = shared;
    const sb_graph *graph = all->graph;
    const searcher own = *(searcher *)thread;
    sb_node count = 1;
    *own.queue = sb_pivot(all->pivots, piece);
    own.paths[*own.queue] = own.levels[*own.queue] = 1;
    for (sb_node i = 0; i < count; i++)
        SB_EACH_ARC (graph, own.queue[i], arc) {
            const sb_node u = own.queue[i];
            const sb_node v = graph->heads[arc];
            if (!own.levels[v]) own.levels[own.queue[count++] = v] = own.levels[u] + 1;
            if (own.levels[v] == own.levels[u] + 1) own.paths[v] += own.paths[u];
        }
    for (sb_node i = count; i-- > 0;)
        SB_EACH_ARC (graph, own.queue[i], arc) {
            const sb_node u = own.queue[i];
            const sb_node v = graph->heads[arc];
            if (own.levels[v] != own.levels[u] + 1) continue;
            const double share = (double)(own.paths[u] / own.paths[v]) * (1 + own.dependency[v]);
            own.dependency[u] += share;
            own.sums[arc] += (uint64_t)(share * all->scale + 0.5);
        }
    for (sb_node i = 0; i < count; i++)
        own.paths[own.queue[i]] = own.dependency[own.queue[i]] = own.levels[own.queue[i]] = 0;
    return true;
}

static sb_status finish(const void *shared, void *thread, sb_error *error)
{
    const shared_sums *all = shared;
    searcher *own = thread;
    for (uint64_t arc = 0; !own->pool.failed && arc < all->graph->arcs; arc++) all->sums[arc] += own->sums[arc];
    return sb_pool_close(&own->pool, SB_OK, error);
}

sb_status sb_edge_betweenness(const sb_graph *graph, sb_pivots pivots, sb_progress *progress, sb_pool *pool,
                              double **scores, sb_error *error)
{
    const double scale = ldexp(1, 61 - ilogb((double)pivots.count * graph->nodes));
    const shared_sums all = {graph, pivots, scale, SB_TAKE(pool, uint64_t, graph->arcs)};
    *scores = SB_TAKE(pool, double, graph->arcs);
    SB_TRY(sb_pool_status(pool, error));
    const int threads = sb_team_size((sb_demand){.pieces = pivots.count,
                                                 .nanoseconds = 1 + 5.0 * pivots.count * (double)graph->arcs,
                                                 .bytes = 32.0 * graph->nodes + 8 * (double)graph->arcs});
    SB_TRY(sb_deal_pieces(
        (sb_deal){pivots.count, threads, &all, sizeof(searcher), start, search, finish, progress, .done_to = 1},
        error));
    for (sb_node u = 0; u < graph->nodes; u++)
        SB_EACH_ARC (graph, u, arc) {
            const uint64_t back = graph->directed ? arc : sb_find_arc(graph, graph->heads[arc], u);
            /* A float drops the last bits, so that edges in like places tie. */
            (*scores)[arc] =
                (float)((double)(all.sums[arc] + all.sums[back]) / 2 / scale * graph->nodes / pivots.count);
        }
    return SB_OK;
}
