/* Trees that hang off an undirected graph are folded into their roots, and counted by formula.
 * In a directed graph the dead ends are. What is left is put in breadth-first order: that suits the cache, and it puts
 * twins and siblings in the same batch of sources, where they share almost all their work. */
#include "base/numbers.h"
#include "base/team.h"
#include "graph/ball_search.h"
#include "graph/views.h"
#include "measure/brandes.h"
#include "measure/paths.h"

#include <string.h>

typedef struct {
    double *size;          /* of the tree at each node, itself included */
    double *squares;       /* of the sizes of its subtrees */
    double *pivots;        /* how many sources the tree stands for */
    bool *placed;          /* folded away, or already in `order` */
    sb_node *parent;       /* of a node that was folded away */
    sb_node *order, count; /* the core from the front, and the folded nodes from the back */
    sb_node *layout;       /* Node v of the core's own graph is layout[v]. */
    sb_node *places;       /* The core's order, in the nodes of that graph. */
    sb_node folded;
    sb_node nodes; /* before folding */
    bool sampled;  /* At most half of them are sources. */
} folding;

static void fold_trees(const sb_graph *graph, folding *trees, uint32_t *degree)
{
    for (sb_node leaf = 0; leaf < graph->nodes; leaf++)
        for (sb_node v = leaf; degree[v] == 1;) {
            uint64_t arc = graph->rows[v];
            while (trees->placed[graph->heads[arc]]) arc++;
            const sb_node parent = graph->heads[arc];
            trees->placed[v] = true;
            trees->parent[v] = parent;
            trees->order[graph->nodes - ++trees->folded] = v;
            degree[v]--;
            degree[parent]--;
            trees->size[parent] += trees->size[v];
            trees->squares[parent] += trees->size[v] * trees->size[v];
            trees->pivots[parent] += trees->pivots[v];
            v = parent;
        }
}

/* A dead end has one arc in, and none out. Every path to it passes its parent, and none starts from it. */
static void fold_dead_ends(const sb_graph *graph, folding *trees, uint32_t *degree, const uint32_t *in_degree)
{
    for (sb_node parent = 0; parent < graph->nodes; parent++)
        SB_EACH_ARC (graph, parent, arc) {
            const sb_node v = graph->heads[arc];
            if (in_degree[v] > 1 || sb_degree(graph, v) > 0) continue;
            trees->placed[v] = true;
            trees->size[parent]++;
            degree[parent]--;
        }
}

/* Puts what `start` reaches in the order, and notes in `component` how many nodes that stands for. */
static void order_from(const sb_graph *graph, folding *trees, sb_node start, double *component)
{
    if (trees->placed[start]) return;
    const sb_node first = trees->count;
    double size = 0;
    trees->order[trees->count++] = start;
    trees->placed[start] = true;
    for (sb_node head = first; head < trees->count; head++) {
        size += trees->size[trees->order[head]];
        SB_EACH_ARC (graph, trees->order[head], arc)
            if (!trees->placed[graph->heads[arc]]) {
                trees->order[trees->count++] = graph->heads[arc];
                trees->placed[graph->heads[arc]] = true;
            }
    }
    for (sb_node i = first; i < trees->count; i++) component[trees->order[i]] = size;
}

/* Turns the sizes of the core's components into the ordered pairs that each node lies between, of which at least one is
 * in its own subtrees. */
static void count_tree_pairs(const folding *trees, double *pairs)
{
    for (sb_node i = trees->count; i < trees->nodes; i++)
        pairs[trees->order[i]] = pairs[trees->parent[trees->order[i]]];
    for (sb_node v = 0; v < trees->nodes; v++) {
        const double beyond = pairs[v] - trees->size[v];
        pairs[v] = (pairs[v] - 1) * (pairs[v] - 1) - trees->squares[v] - beyond * beyond;
    }
}

/* Lays out the core in its order, but with each stretch sorted by falling degree. Rows of one length then follow each
 * other, and the processor foresees where they end. */
static void lay_out_core(folding *trees, const uint32_t *degree)
{
    enum { STRETCH = 4096, LONG_ROW = 32 };
    for (size_t first = 0; first < trees->count; first += STRETCH) {
        const size_t last = sb_min(first + STRETCH, trees->count);
        sb_node next[LONG_ROW + 2] = {(sb_node)first};
        for (size_t i = first; i < last; i++) next[LONG_ROW - sb_min(LONG_ROW, degree[trees->order[i]]) + 1]++;
        for (size_t kind = 1; kind <= LONG_ROW; kind++) next[kind] += next[kind - 1];
        for (size_t i = first; i < last; i++) {
            trees->places[i] = next[LONG_ROW - sb_min(LONG_ROW, degree[trees->order[i]])]++;
            trees->layout[trees->places[i]] = trees->order[i];
        }
    }
}

static sb_brandes make_work(sb_brandes shared, sb_pool *pool)
{
    const size_t n = shared.graph->nodes;

    shared.totals = SB_TAKE(pool, int64_t, n);
    shared.pool = pool;
    shared.seen = SB_TAKE(pool, uint64_t, n);
    shared.offered = SB_TAKE(pool, uint64_t, n);
    shared.arrival_ends = SB_TAKE(pool, size_t, n);
    shared.level_ends = SB_TAKE(pool, size_t, n);
    shared.paths = SB_TAKE(pool, sb_line, n);
    shared.shares = SB_TAKE(pool, sb_line, n);
    shared.pending = SB_TAKE(pool, sb_line, n + SB_SPARE_PLACES);
    shared.level_arcs = SB_TAKE(pool, uint64_t, n);
    shared.places = SB_TAKE(pool, uint32_t, n);
    return shared;
}

typedef struct {
    sb_node *nodes;
    double *weights;
    sb_node count;
} source_list;

/* Fills `totals`, and returns false if a number of paths overflowed. */
static bool sum_dependencies(const sb_brandes *shared, const source_list *sources, sb_isa isa, int64_t *totals,
                             sb_pool *pool)
{
    const sb_graph *core = shared->graph;
    const size_t count = sources->count;
    const size_t lanes = sb_source_lanes(shared->in_floats);
    /* Few sources go in small batches, to share among threads. Batches set the order of the sums, so their size must
     * not depend on the threads. */
    const size_t batches_wanted = 16;
    const size_t batch = sb_min(SB_SEARCHED_TOGETHER, lanes * (1 + count / (lanes * batches_wanted)));
    bool overflow = false;
    memset(totals, 0, core->nodes * sizeof *totals);
    /* NOLINTNEXTLINE(clang-analyzer-deadcode.DeadStores): it cannot see into OpenMP's clauses. */
    const int threads = sb_team_size((sb_demand){.pieces = 1 + count / batch,
                                                 .nanoseconds = 1 + 5 * (double)count * (double)core->arcs,
                                                 .bytes = 400.0 * core->nodes});
#pragma omp parallel reduction(|| : overflow) num_threads(threads)
    {
        sb_pool own = {0};
        sb_brandes work = make_work(*shared, &own);
#pragma omp for schedule(dynamic) nowait
        for (size_t first = 0; first < count; first += batch) {
            work.done = (double)first / (double)count;
            if (!own.failed && !work.overflow && sb_go_on(work.progress, work.done))
                SB_SIMD_CALL(isa, sb_add_dependencies, &work, sources->nodes + first, sources->weights + first,
                             sb_min(batch, count - first));
        }
#pragma omp critical(sb_merge_betweenness)
        {
            pool->failed |= own.failed;
            for (sb_node v = 0; v < core->nodes && !own.failed && !work.overflow; v++) totals[v] += work.totals[v];
        }
        overflow = work.overflow;
        sb_pool_free(&own);
    }
    return !overflow;
}

/* Sources that are equally far from the hub reach most other nodes at the same level. In a directed graph that is not
 * the order of the nodes, which go by their distance from it. The hub is node 0. NULL when the pool fails. */
static const sb_node *order_towards_hub(const sb_graph *reversed, sb_pool *pool)
{
    sb_ball_search ball = sb_ball_search_make(reversed, pool);
    if (pool->failed) return NULL;
    sb_search_ball(&ball, 0, SB_MAX_NODES, NULL);
    for (sb_node v = 0; v < reversed->nodes; v++)
        if (!ball.levels[v]) ball.members[ball.count++] = v;
    return ball.members;
}

static sb_status add_core_pairs(const sb_graph *core, const folding *trees, sb_isa isa, sb_progress *progress,
                                double *pairs, sb_error *error)
{
    sb_pool pool = {0};
    double *weights = SB_TAKE(&pool, double, core->nodes);
    source_list sources = {.nodes = SB_TAKE(&pool, sb_node, core->nodes),
                           .weights = SB_TAKE(&pool, double, core->nodes)};
    int64_t *totals = SB_TAKE(&pool, int64_t, core->nodes);
    sb_view reversed;
    if (pool.failed || sb_view_reversed(core, &reversed, error) != SB_OK)
        return sb_pool_close(&pool, SB_NO_MEMORY, error);
    const sb_node *by_distance = core->directed ? order_towards_hub(reversed.graph, &pool) : NULL;
    for (sb_node i = 0; i < core->nodes; i++) {
        const sb_node v = by_distance ? by_distance[i] : trees->places[i];
        weights[v] = trees->size[trees->layout[v]];
        sources.weights[sources.count] = trees->pivots[trees->layout[v]];
        sources.nodes[sources.count] = v;
        sources.count += sources.weights[sources.count] > 0 && sb_degree(core, v) > 0;
    }
    /* Floats fit twice the sources in a cache line, and their rounding is far below the error of sampling. They can
     * count fewer paths, so doubles take over if they overflow. */
    sb_brandes shared = {.graph = core,
                         .reversed = reversed.graph,
                         .weights = weights,
                         .scale = 0x1p61,
                         .in_floats = trees->sampled,
                         .progress = progress};
    while (shared.scale * trees->nodes * trees->nodes > 0x1p62) shared.scale /= 2;
    bool counted = sum_dependencies(&shared, &sources, isa, totals, &pool);
    if (!counted && shared.in_floats) {
        shared.in_floats = false;
        counted = sum_dependencies(&shared, &sources, isa, totals, &pool);
    }
    for (sb_node v = 0; v < core->nodes; v++) pairs[trees->layout[v]] += (double)totals[v] / shared.scale;
    sb_graph_free(reversed.owned);
    return sb_pool_close(&pool,
                         counted ? sb_progress_status(progress, error)
                                 : SB_REFUSE(error, "two nodes have more shortest paths than a double can count"),
                         error);
}

sb_status sb_betweenness(const sb_graph *graph, sb_pivots pivots, sb_isa isa, sb_progress *progress, sb_pool *pool,
                         double **scores, sb_error *error)
{
    const size_t n = graph->nodes;
    double *pairs = SB_TAKE(pool, double, n);
    *scores = pairs;
    folding trees = {.size = SB_TAKE(pool, double, n),
                     .squares = SB_TAKE(pool, double, n),
                     .pivots = SB_TAKE(pool, double, n),
                     .placed = SB_TAKE(pool, bool, n),
                     .parent = SB_TAKE(pool, sb_node, n),
                     .order = SB_TAKE(pool, sb_node, n),
                     .layout = SB_TAKE(pool, sb_node, n),
                     .places = SB_TAKE(pool, sb_node, n),
                     .nodes = graph->nodes,
                     .sampled = pivots.count <= n / 2};
    uint32_t *degree = SB_TAKE(pool, uint32_t, n);
    const uint32_t *in_degree = graph->directed ? sb_in_degrees(graph, pool) : NULL;
    SB_TRY(sb_pool_status(pool, error));
    for (sb_node v = 0; v < n; v++) {
        trees.size[v] = 1;
        degree[v] = sb_degree(graph, v);
    }
    for (sb_node i = 0; i < pivots.count; i++) trees.pivots[sb_pivot(pivots, i)] = (double)n / pivots.count;
    if (graph->directed) fold_dead_ends(graph, &trees, degree, in_degree);
    else fold_trees(graph, &trees, degree);
    sb_node hub = 0;
    for (sb_node v = 0; v < n; v++)
        if (degree[v] > degree[hub]) hub = v;
    order_from(graph, &trees, hub, pairs);
    for (sb_node v = 0; v < n; v++) order_from(graph, &trees, v, pairs);
    if (graph->directed) memset(pairs, 0, n * sizeof *pairs);
    else count_tree_pairs(&trees, pairs);

    lay_out_core(&trees, degree);
    sb_graph *core;
    SB_TRY(sb_subgraph(graph, trees.layout, trees.count, &core, error));
    const sb_status status = add_core_pairs(core, &trees, isa, progress, pairs, error);
    sb_graph_free(core);
    for (sb_node v = 0; v < n && !graph->directed; v++) pairs[v] /= 2;
    return status;
}
