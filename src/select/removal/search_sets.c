/* Searches for a smallest set in rounds. In each, several walks start from the best set so far, and what any of them
 * has done better in some region of the graph is taken over. Their number never depends on the threads. */
#include "base/numbers.h"
#include "base/team.h"
#include "select/removal/anneal.h"
#include "select/removal/corehd.h"
#include "select/removal/pieces.h"

#include <math.h>
#include <string.h>

enum {
    ROUNDS = 4,
    FEWEST_WALKS = 4,
    MOST_WALKS = 32,
    ENOUGH_SWEEPS = 64 /* over the arcs, for a walk to melt a set and cool it again */
};
static const double FIRST_HEAT = 0.1;
static const double COOLING = 0.4;         /* from round to round */
static const double SUDDEN_COOLING = 0.05; /* after a first round that gained nothing */

typedef struct {
    sb_trunk trunk;
    size_t walks;
    bool *best;  /* whether each node of the trunk is removed */
    bool *found; /* the same for each walk */
    bool *visited;
    sb_node *queue;
} population;

/* CoreHD on the trunk, with its trees cut at the best places. */
static sb_status start_from_core(const population *all, sb_error *error)
{
    const sb_trunk *trunk = &all->trunk;
    sb_node *order = all->queue;
    sb_node count;
    SB_TRY(sb_decycle_by_core(trunk->graph, order, &count, error));
    SB_TRY(sb_cut_trees(trunk, order, &count, error));
    SB_TRY(sb_complete_order(trunk->graph->nodes, order, count, error));
    SB_TRY(sb_reinsert(trunk->graph, trunk->weights, trunk->target, order, &count, error));
    for (sb_node q = 0; q < count; q++) all->best[order[q]] = true;
    return SB_OK;
}

/* The nodes that both sets remove cut the graph into regions, and each region can follow either set. */
static int64_t take_better_regions(const population *all, const bool *other)
{
    const sb_graph *graph = all->trunk.graph;
    bool *best = all->best;
    int64_t total = 0;
    for (sb_node v = 0; v < graph->nodes; v++) all->visited[v] = best[v] && other[v];
    for (sb_node start = 0; start < graph->nodes; start++) {
        if (all->visited[start] || best[start] == other[start]) continue;
        sb_node end = 0;
        int64_t gain = 0;
        all->visited[all->queue[end++] = start] = true;
        for (sb_node i = 0; i < end; i++) {
            gain += best[all->queue[i]] - other[all->queue[i]];
            SB_EACH_ARC (graph, all->queue[i], arc)
                if (!all->visited[graph->heads[arc]]) all->visited[all->queue[end++] = graph->heads[arc]] = true;
        }
        for (sb_node i = 0; gain >= 0 && i < end; i++) best[all->queue[i]] = other[all->queue[i]];
        total += gain > 0 ? gain : 0;
    }
    return total;
}

static sb_status run_round(const population *all, double heat, sb_search search, sb_error *error)
{
    const size_t n = all->trunk.graph->nodes;
    /* NOLINTNEXTLINE(clang-analyzer-deadcode.DeadStores): it cannot see into OpenMP's clauses. */
    const sb_demand demand = {
        .pieces = all->walks, .nanoseconds = 5 * (double)(search.work * all->walks), .bytes = 32 * (double)n};
    size_t done = 0;
#pragma omp parallel for schedule(dynamic) reduction(+ : done) num_threads(sb_team_size(demand))
    for (size_t i = 0; i < all->walks; i++) {
        sb_search own = search;
        own.key = sb_mix(search.key + i);
        memcpy(all->found + i * n, all->best, n);
        done += sb_anneal_set(&all->trunk, heat, own, all->found + i * n);
    }
    return done == all->walks ? sb_progress_status(search.progress, error) : SB_OUT_OF_MEMORY(error);
}

static sb_status search_trunk(population *all, sb_search search, sb_pool *pool, sb_error *error)
{
    const sb_graph *graph = all->trunk.graph;
    const uint64_t sweeps = search.work / ROUNDS / (graph->arcs + 1);
    all->walks = sb_min(MOST_WALKS, FEWEST_WALKS * sb_max(1, sweeps / ENOUGH_SWEEPS / FEWEST_WALKS));
    all->best = SB_TAKE(pool, bool, graph->nodes);
    all->found = SB_TAKE(pool, bool, all->walks * graph->nodes);
    all->visited = SB_TAKE(pool, bool, graph->nodes);
    all->queue = SB_TAKE(pool, sb_node, graph->nodes);
    SB_TRY(sb_pool_status(pool, error));
    SB_TRY(start_from_core(all, error));
    /* A walk that is too short to cool again must not melt its start. */
    const double length = fmin(1, (double)(sweeps + 1) / (double)(all->walks * ENOUGH_SWEEPS));
    double heat = FIRST_HEAT * length * length;
    search.work /= ROUNDS * all->walks;
    search.span /= ROUNDS;
    for (int round = 0; round < ROUNDS; round++) {
        search.key = sb_mix(search.key);
        SB_TRY(run_round(all, heat, search, error));
        int64_t gain = 0;
        for (size_t i = 0; i < all->walks; i++) gain += take_better_regions(all, all->found + i * graph->nodes);
        heat *= gain || round ? COOLING : SUDDEN_COOLING;
        search.done += search.span;
    }
    return SB_OK;
}

sb_status sb_search_sets(const sb_graph *graph, sb_node target, sb_search search, sb_node *order, sb_node *size,
                         sb_error *error)
{
    sb_pool pool = {0};
    population all = {0};
    const sb_trunk *trunk = &all.trunk;
    sb_status status = sb_find_trunk(graph, target, &pool, &all.trunk, error);
    if (status == SB_OK && trunk->graph) status = search_trunk(&all, search, &pool, error);
    if (status == SB_OK) {
        for (*size = 0; *size < trunk->forced_count; ++*size) order[*size] = trunk->forced[*size];
        for (sb_node v = 0; trunk->graph && v < trunk->graph->nodes; v++)
            if (all.best[v]) order[(*size)++] = trunk->origin[v];
        status = sb_complete_order(graph->nodes, order, *size, error);
    }
    sb_graph_free(trunk->graph);
    return sb_pool_close(&pool, status, error);
}
