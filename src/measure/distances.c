#include "base/numbers.h"
#include "base/team.h"
#include "graph/views.h"
#include "measure/paths.h"

#include <math.h>

static sb_distances make_sums(size_t n, sb_pool *pool)
{
    return (sb_distances){.reached = SB_TAKE(pool, uint32_t, n), .lengths = SB_TAKE(pool, uint64_t, n), .longest = 0};
}

sb_wide_search sb_wide_search_make(const sb_graph *graph, const sb_graph *reversed, sb_pool *pool)
{
    const size_t n = graph->nodes;
    const size_t bytes = SB_SEARCH_WIDTH / 8;
    return (sb_wide_search){.graph = graph,
                            .reversed = reversed,
                            .seen = sb_pool_take(pool, n, bytes),
                            .front = sb_pool_take(pool, n, bytes),
                            .next = sb_pool_take(pool, n, bytes),
                            .front_nodes = SB_TAKE(pool, sb_node, n + 1),
                            .next_nodes = SB_TAKE(pool, sb_node, n + 1)};
}

int sb_wide_search_team(const sb_graph *graph, sb_pivots pivots)
{
    const uint64_t searches = 1 + (pivots.count - sb_min(1, pivots.count)) / SB_SEARCH_WIDTH;
    return sb_team_size((sb_demand){
        .pieces = searches, .nanoseconds = 1 + 20 * (double)(searches * graph->arcs), .bytes = 128.0 * graph->nodes});
}

/* Takes searches until there are none, and adds what they found to `sums`. */
static void search_share(const sb_graph *graph, const sb_graph *reversed, sb_pivots pivots, sb_isa isa,
                         sb_progress *progress, size_t *next, sb_pool *pool, sb_distances *sums)
{
    sb_pool own = {0};
    sb_wide_search search = sb_wide_search_make(graph, reversed, &own);
    search.sums = make_sums(graph->nodes, &own);
    for (size_t first; (first = __atomic_fetch_add(next, SB_SEARCH_WIDTH, __ATOMIC_RELAXED)) < pivots.count;)
        if (!own.failed && sb_go_on(progress, (double)first / pivots.count))
            SB_SIMD_CALL(isa, sb_search_wide, &search, pivots, first);
#pragma omp critical(sb_merge_distances)
    {
        pool->failed |= own.failed;
        for (size_t v = 0; v < graph->nodes && !own.failed; v++) {
            sums->reached[v] += search.sums.reached[v];
            sums->lengths[v] += search.sums.lengths[v];
        }
        sums->longest = (uint32_t)sb_max(sums->longest, search.sums.longest);
    }
    sb_pool_free(&own);
}

sb_status sb_sum_distances(const sb_graph *graph, sb_pivots pivots, sb_isa isa, sb_progress *progress, sb_pool *pool,
                           sb_distances *sums, sb_error *error)
{
    const size_t n = graph->nodes;

    *sums = make_sums(n, pool);
    SB_TRY(sb_pool_status(pool, error));
    sb_view reversed;
    SB_TRY(sb_view_reversed(graph, &reversed, error));
    size_t next = 0;
    const int threads = sb_wide_search_team(graph, pivots);
    /* Within a region, even of one thread, each level's own team would be started anew. */
    if (threads == 1) search_share(graph, reversed.graph, pivots, isa, progress, &next, pool, sums);
    else {
#pragma omp parallel num_threads(threads)
        search_share(graph, reversed.graph, pivots, isa, progress, &next, pool, sums);
    }
    sb_graph_free(reversed.owned);
    SB_TRY(sb_progress_status(progress, error));
    return sb_pool_status(pool, error);
}

sb_status sb_closeness(const sb_graph *graph, sb_pivots pivots, sb_isa isa, sb_progress *progress, sb_pool *pool,
                       double **scores, sb_error *error)
{
    double *closeness = SB_TAKE(pool, double, graph->nodes);
    *scores = closeness;
    sb_distances sums;
    SB_TRY(sb_sum_distances(graph, pivots, isa, progress, pool, &sums, error));
    for (sb_node i = 0; i < pivots.count; i++) closeness[sb_pivot(pivots, i)] = 1;
    for (sb_node v = 0; v < graph->nodes; v++) {
        const double reached = sums.reached[v];
        const double others = pivots.count - closeness[v];
        closeness[v] = reached > 0 ? reached * reached / ((double)sums.lengths[v] * others) : 0;
    }
    return SB_OK;
}

sb_status sb_measure_separation(const sb_graph *graph, sb_pivots set, sb_isa isa, sb_progress *progress,
                                sb_separation *separation, sb_error *error)
{
    sb_pool pool = {0};
    sb_distances sums;
    const sb_status status = sb_sum_distances(graph, set, isa, progress, &pool, &sums, error);
    if (status != SB_OK) return sb_pool_close(&pool, status, error);
    double pairs = 0;
    double length = 0;
    for (sb_node i = 0; i < set.count; i++) {
        pairs += sums.reached[sb_pivot(set, i)];
        length += (double)sums.lengths[sb_pivot(set, i)];
    }
    *separation = (sb_separation){.mean = pairs > 0 ? length / pairs : NAN,
                                  .unconnected = set.count > 1 ? 1 - pairs / set.count / (set.count - 1) : NAN,
                                  .longest = sums.longest};
    return sb_pool_close(&pool, SB_OK, error);
}
