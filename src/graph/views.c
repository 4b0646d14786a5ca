#include "graph/views.h"

#include "base/numbers.h"
#include "base/team.h"
#include "graph/disjoint_sets.h"
#include "graph/labels.h"

#include <string.h>

/* A graph with room for `arcs` arcs; NULL when out of memory. */
static sb_graph *with_room(sb_node nodes, bool directed, uint64_t arcs, bool weighted)
{
    sb_graph *graph = sb_graph_new(nodes, directed);
    if (!graph) return NULL;
    graph->heads = SB_TAKE(&graph->pool, sb_node, arcs);
    graph->weights = weighted ? SB_TAKE(&graph->pool, float, arcs) : NULL;
    if (!graph->pool.failed) return graph;
    sb_graph_free(graph);
    return NULL;
}

static void place_reversed(const sb_graph *graph, const float *values, sb_node_range tails, uint64_t *next,
                           sb_graph *reversed)
{
    /* Each write lands at random, so on a large graph it is fetched ahead. */
    const uint64_t last = graph->rows[tails.last] - 1;
    const uint64_t ahead = 24;
    for (sb_node u = tails.first; u < tails.last; u++)
        SB_EACH_ARC (graph, u, arc) {
            __builtin_prefetch(&next[graph->heads[sb_min(last, arc + 2 * ahead)]], 1);
            __builtin_prefetch(&reversed->heads[next[graph->heads[sb_min(last, arc + ahead)]]], 1);
            const uint64_t place = next[graph->heads[arc]]++;
            reversed->heads[place] = u;
            if (values) reversed->weights[place] = values[arc];
        }
}

/* A counting sort, in which each part of the tails fills its own stretch of every row. */
sb_status sb_transpose(const sb_graph *graph, const float *values, sb_graph **result, sb_error *error)
{
    const size_t n = graph->nodes;
    const int parts = sb_parts_for_sorting(graph);
    sb_graph *reversed = with_room(graph->nodes, graph->directed, graph->arcs, values != NULL);
    uint64_t *next = reversed ? SB_TAKE(&reversed->pool, uint64_t, (size_t)parts * n) : NULL;
    if (!next) return sb_graph_deliver(reversed, SB_OUT_OF_MEMORY(error), result, error);
    reversed->arcs = graph->arcs;
#pragma omp parallel num_threads(parts)
    {
#pragma omp for schedule(static, 1)
        for (int part = 0; part < parts; part++) {
            const sb_node_range tails = sb_part_of_arcs(graph, part, parts);
            for (uint64_t arc = graph->rows[tails.first], end = graph->rows[tails.last]; arc < end; arc++)
                next[(size_t)part * n + graph->heads[arc]]++;
        }
#pragma omp single
        for (uint64_t v = 0, sum = 0; v < n; v++) {
            for (size_t at = v; at < (size_t)parts * n; at += n) {
                sum += next[at];
                next[at] = sum - next[at];
            }
            reversed->rows[v + 1] = sum;
        }
#pragma omp for schedule(static, 1)
        for (int part = 0; part < parts; part++)
            place_reversed(graph, values, sb_part_of_arcs(graph, part, parts), next + (size_t)part * n, reversed);
    }
    sb_pool_drop(&reversed->pool, next);
    *result = reversed;
    return SB_OK;
}

sb_status sb_view_reversed(const sb_graph *graph, sb_view *view, sb_error *error)
{
    *view = (sb_view){graph, NULL};
    if (!graph->directed) return SB_OK;
    SB_TRY(sb_transpose(graph, NULL, &view->owned, error));
    view->graph = view->owned;
    return SB_OK;
}

/* Merges v's rows in two graphs into `merged`, if given, and returns the length. */
static uint64_t merge_rows(const sb_graph *a, const sb_graph *b, sb_node v, sb_node *merged)
{
    uint64_t i = a->rows[v];
    uint64_t j = b->rows[v];
    uint64_t length = 0;
    while (i < a->rows[v + 1] || j < b->rows[v + 1]) {
        const sb_node x = i < a->rows[v + 1] ? a->heads[i] : SB_NO_NODE;
        const sb_node y = j < b->rows[v + 1] ? b->heads[j] : SB_NO_NODE;
        if (merged) merged[length] = x < y ? x : y;
        length++;
        i += x <= y;
        j += y <= x;
    }
    return length;
}

sb_status sb_view_undirected(const sb_graph *graph, sb_view *view, sb_error *error)
{
    *view = (sb_view){graph, NULL};
    if (!graph->directed) return SB_OK;
    sb_graph *reversed;
    SB_TRY(sb_transpose(graph, NULL, &reversed, error));
    sb_graph *both = sb_graph_new(graph->nodes, false);
    if (both) {
#pragma omp parallel for schedule(dynamic, 4096) num_threads(sb_team_for(graph->arcs, 10))
        for (sb_node v = 0; v < graph->nodes; v++) both->rows[v + 1] = merge_rows(graph, reversed, v, NULL);
        for (sb_node v = 0; v < graph->nodes; v++) both->rows[v + 1] += both->rows[v];
        both->arcs = both->rows[graph->nodes];
        both->heads = SB_TAKE(&both->pool, sb_node, both->arcs);
    }
    if (both && both->heads) {
#pragma omp parallel for schedule(dynamic, 4096) num_threads(sb_team_for(graph->arcs, 10))
        for (sb_node v = 0; v < graph->nodes; v++) merge_rows(graph, reversed, v, both->heads + both->rows[v]);
    }
    sb_graph_free(reversed);
    SB_TRY(sb_graph_deliver(both, SB_OK, &view->owned, error));
    view->graph = view->owned;
    return SB_OK;
}

sb_status sb_subgraph(const sb_graph *graph, const sb_node *kept, sb_node count, sb_graph **result, sb_error *error)
{
    uint64_t room = 0;
    for (sb_node i = 0; i < count; i++) room += sb_degree(graph, kept[i]);
    sb_graph *part = with_room(count, graph->directed, room, graph->weights != NULL);
    sb_node *place = part ? SB_TAKE(&part->pool, sb_node, graph->nodes) : NULL;
    if (!place) return sb_graph_deliver(part, SB_OUT_OF_MEMORY(error), result, error);
    memset(place, 0xFF, graph->nodes * sizeof *place);
#pragma omp parallel num_threads(sb_team_for(room, 10))
    {
#pragma omp for
        for (sb_node i = 0; i < count; i++) place[kept[i]] = i;
#pragma omp for schedule(dynamic, 1024)
        for (sb_node i = 0; i < count; i++) {
            uint64_t degree = 0;
            SB_EACH_ARC (graph, kept[i], arc) degree += place[graph->heads[arc]] != SB_NO_NODE;
            part->rows[i + 1] = degree;
        }
#pragma omp single
        for (sb_node i = 0; i < count; i++) part->rows[i + 1] += part->rows[i];
#pragma omp for schedule(dynamic, 1024)
        for (sb_node i = 0; i < count; i++)
            for (uint64_t arc = graph->rows[kept[i]], next = part->rows[i]; next < part->rows[i + 1]; arc++) {
                if (graph->weights) part->weights[next] = graph->weights[arc];
                part->heads[next] = place[graph->heads[arc]];
                next += part->heads[next] != SB_NO_NODE;
            }
    }
    part->arcs = part->rows[count];
    sb_pool_drop(&part->pool, place);
    *result = part;
    return SB_OK;
}

/* Of equal components, the one with the first node in label order is the largest. */
static sb_node list_kept(const sb_graph *graph, const sb_read_options *options, int32_t *links, sb_node *kept)
{
    for (sb_node u = 0; u < graph->nodes; u++)
        SB_EACH_ARC (graph, u, arc)
            if (graph->directed || u < graph->heads[arc]) sb_set_join(links, u, graph->heads[arc]);
    sb_node largest = sb_set_root(links, 0);
    sb_node count = 0;
    for (sb_node v = 0; v < graph->nodes; v++)
        if (sb_set_size(links, sb_set_root(links, v)) > sb_set_size(links, largest)) largest = sb_set_root(links, v);
    for (sb_node v = 0; v < graph->nodes; v++) {
        const sb_node root = sb_set_root(links, v);
        if (options->largest_component && root != largest) continue;
        if (!options->drop_isolated || sb_set_size(links, root) > 1) kept[count++] = v;
    }
    return count;
}

sb_status sb_trim_graph(sb_graph **graph, const sb_read_options *options, sb_node *places, sb_error *error)
{
    if (!options->largest_component && !options->drop_isolated) return SB_OK;
    sb_graph *whole = *graph;
    sb_graph *part;
    sb_pool pool = {0};
    int32_t *links = SB_TAKE(&pool, int32_t, whole->nodes);
    sb_node *kept = SB_TAKE(&pool, sb_node, whole->nodes);
    uint64_t *starts = SB_TAKE(&pool, uint64_t, whole->nodes);
    if (pool.failed) return sb_pool_close(&pool, SB_NO_MEMORY, error);
    const sb_node count = list_kept(whole, options, links, kept);
    if (!count) return sb_pool_close(&pool, SB_REFUSE(error, "every node is isolated, so none is left"), error);
    const sb_status status = sb_subgraph(whole, kept, count, &part, error);
    if (status != SB_OK) return sb_pool_close(&pool, status, error);
    for (sb_node i = 0; i < count; i++) starts[i] = whole->labels.starts[kept[i]];
    if (places) memset(places, 0xFF, whole->nodes * sizeof *places);
    for (sb_node i = 0; places && i < count; i++) places[kept[i]] = i;
    sb_label_by_text(part, whole->labels.text, starts, whole->labels.integers);
    part->origin = whole->origin;
    part->origin.nodes_cut = whole->nodes - count;
    part->origin.edges_cut = sb_graph_edges(whole) - sb_graph_edges(part);
    sb_graph_free(whole);
    *graph = part;
    return sb_pool_close(&pool, sb_pool_status(&part->pool, error), error);
}

sb_edge *sb_list_edges(const sb_graph *graph, sb_pool *pool)
{
    sb_edge *edges = SB_TAKE(pool, sb_edge, sb_graph_edges(graph) + 1);
    sb_edge *next = edges;
    for (sb_node u = 0; edges && u < graph->nodes; u++)
        SB_EACH_ARC (graph, u, arc) {
            *next = (sb_edge){u, graph->heads[arc]};
            next += graph->directed || u < graph->heads[arc];
        }
    return edges;
}

sb_status sb_reverse_graph(sb_graph **graph, sb_error *error)
{
    sb_graph *original = *graph;
    sb_graph *reversed;
    SB_TRY(sb_transpose(original, original->weights, &reversed, error));
    sb_label_by_text(reversed, original->labels.text, original->labels.starts, original->labels.integers);
    reversed->origin = original->origin;
    sb_graph_free(original);
    *graph = reversed;
    return sb_pool_status(&reversed->pool, error);
}
