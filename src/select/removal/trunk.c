#include "select/removal/trunk.h"

#include "graph/views.h"

#include <string.h>

typedef struct {
    const sb_graph *graph;
    sb_node *weights; /* 0 once a node is settled */
    sb_node *degrees;
    sb_node *stack;
} peeling;

/* The weights must be set. Nodes that outweigh the target are added to `forced`. */
static void fold_trees(const peeling *work, sb_node target, sb_node *forced_nodes, sb_node *count)
{
    const sb_graph *graph = work->graph;
    sb_node *weights = work->weights;
    size_t top = 0;
    for (sb_node v = 0; v < graph->nodes; v++) {
        if (!weights[v]) continue;
        SB_EACH_ARC (graph, v, arc) work->degrees[v] += weights[graph->heads[arc]] > 0;
        if (work->degrees[v] <= 1) work->stack[top++] = v;
    }
    while (top) {
        const sb_node v = work->stack[--top];
        const sb_node weight = weights[v];
        const bool forced = weight > target;
        if (forced) forced_nodes[(*count)++] = v;
        weights[v] = 0;
        SB_EACH_ARC (graph, v, arc) {
            const sb_node w = graph->heads[arc];
            if (!weights[w]) continue;
            const bool waiting = work->degrees[w]-- <= 1 || weights[w] > target;
            if (!forced) weights[w] += weight;
            if (!waiting && (work->degrees[w] <= 1 || weights[w] > target)) work->stack[top++] = w;
        }
    }
}

/* Lists the nodes of the components that outweigh the target. They come as a search finds them, so that neighbours lie
 * near each other in memory. */
static sb_node list_heavy_components(const peeling *work, sb_trunk *trunk)
{
    const sb_graph *graph = work->graph;
    sb_node count = 0;
    for (sb_node start = 0; start < graph->nodes; start++) {
        if (!work->weights[start] || !work->degrees[start]) continue;
        sb_node end = count;
        uint64_t weight = 0;
        trunk->origin[end++] = start;
        work->degrees[start] = 0;
        for (sb_node i = count; i < end; i++) {
            weight += trunk->weights[i] = work->weights[trunk->origin[i]];
            SB_EACH_ARC (graph, trunk->origin[i], arc) {
                const sb_node w = graph->heads[arc];
                if (work->weights[w] && work->degrees[w]) trunk->origin[end++] = w;
                work->degrees[w] = 0;
            }
        }
        if (weight > trunk->target) count = end;
    }
    return count;
}

sb_status sb_find_trunk(const sb_graph *graph, sb_node target, sb_pool *pool, sb_trunk *trunk, sb_error *error)
{
    const sb_node n = graph->nodes;
    *trunk = (sb_trunk){.origin = SB_TAKE(pool, sb_node, n),
                        .weights = SB_TAKE(pool, sb_node, n),
                        .target = target,
                        .forced = SB_TAKE(pool, sb_node, n)};
    SB_TRY(sb_pool_status(pool, error));
    sb_pool scratch = {0};
    const peeling work = {graph, SB_TAKE(&scratch, sb_node, n), SB_TAKE(&scratch, sb_node, n),
                          SB_TAKE(&scratch, sb_node, n)};
    for (sb_node v = 0; !scratch.failed && v < n; v++) work.weights[v] = 1;
    if (!scratch.failed) fold_trees(&work, target, trunk->forced, &trunk->forced_count);
    const sb_node count = scratch.failed ? 0 : list_heavy_components(&work, trunk);
    SB_TRY(sb_pool_close(&scratch, SB_OK, error));
    return count ? sb_subgraph(graph, trunk->origin, count, &trunk->graph, error) : SB_OK;
}

sb_status sb_cut_trees(const sb_trunk *trunk, sb_node *order, sb_node *count, sb_error *error)
{
    const sb_node n = trunk->graph->nodes;
    sb_pool pool = {0};
    const peeling work = {trunk->graph, SB_TAKE(&pool, sb_node, n), SB_TAKE(&pool, sb_node, n),
                          SB_TAKE(&pool, sb_node, n)};
    if (pool.failed) return sb_pool_close(&pool, SB_NO_MEMORY, error);
    memcpy(work.weights, trunk->weights, n * sizeof *work.weights);
    for (sb_node q = 0; q < *count; q++) work.weights[order[q]] = 0;
    fold_trees(&work, trunk->target, order, count);
    return sb_pool_close(&pool, SB_OK, error);
}
