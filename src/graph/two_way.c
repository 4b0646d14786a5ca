/* A counting sort of the arcs by their heads. The tails are cut into parts, and each part fills its own stretch of
 * every row, so the result does not depend on how many parts there are. */
#include "graph/two_way.h"

#include "base/numbers.h"

#include <string.h>

enum { SPARE_KEYS = 8 };

/* What one part knows of a head. One cache miss fetches both. */
typedef struct {
    sb_node place;
    uint32_t next; /* first the number of the part's arcs into it, and then the slot for the next of them */
} cursor;

static void count_heads(const sb_graph *graph, sb_node_range part, cursor *cursors)
{
    const sb_node *heads = graph->heads;
    for (uint64_t arc = graph->rows[part.first], end = graph->rows[part.last]; arc < end; arc++) {
        __builtin_prefetch(&cursors[heads[sb_min(end - 1, arc + SB_ARCS_AHEAD)]], 1);
        cursors[heads[arc]].next++;
    }
}

/* Levels count from 1 at the seeds. The search gives up when it has scanned its arcs, and what it has not met is put
 * in later levels. Returns the number of levels, with 0, which is empty. */
static uint32_t find_levels(sb_two_way *both, sb_origin origin, const uint32_t *in_degrees, uint32_t *levels,
                            sb_node *queue)
{
    const sb_graph *graph = both->graph;
    size_t count = 0;
    for (size_t i = 0; i < origin.count; i++) {
        queue[count] = origin.seeds[i];
        count += !levels[origin.seeds[i]];
        levels[origin.seeds[i]] = 1;
    }
    size_t next = 0;
    for (uint64_t scanned = 0; next < count && scanned < origin.most_arcs; next++) {
        scanned += sb_degree(graph, queue[next]);
        SB_EACH_ARC (graph, queue[next], arc)
            if (!levels[graph->heads[arc]]) {
                levels[graph->heads[arc]] = levels[queue[next]] + 1;
                queue[count++] = graph->heads[arc];
            }
    }
    const bool met_all = next == count && !origin.others;
    const uint32_t beyond = (count ? levels[queue[count - 1]] : 0) + 1;
    for (sb_node v = 0; v < graph->nodes; v++) {
        const bool leads_on = sb_degree(graph, v) > !graph->directed;
        if (!in_degrees[v] || (met_all && !levels[v])) levels[v] = beyond + 2;
        else if (!leads_on) levels[v] = beyond + 1;
        else if (!levels[v]) levels[v] = beyond;
        both->inner += levels[v] <= beyond;
        both->reached += levels[v] <= beyond + 1;
    }
    return beyond + 3;
}

/* A stable counting sort of the nodes in `from`, or of all in their own order. `starts` is scratch for each key. */
static void sort_nodes(const sb_node *from, sb_node nodes, const uint32_t *keys, uint32_t key_count, sb_node *starts,
                       sb_node *sorted)
{
    memset(starts, 0, (key_count + (size_t)1) * sizeof *starts);
    for (sb_node v = 0; v < nodes; v++) starts[keys[v] + 1]++;
    for (uint32_t key = 0; key < key_count; key++) starts[key + 1] += starts[key];
    for (sb_node i = 0; i < nodes; i++) sorted[starts[keys[from ? from[i] : i]]++] = from ? from[i] : i;
}

/* The in-degrees come in `places`. `scratch` has four zeroed arrays, each of SPARE_KEYS more than the nodes. */
static void place_nodes(sb_two_way *both, sb_origin origin, uint32_t *scratch)
{
    const sb_graph *graph = both->graph;
    const sb_node n = graph->nodes;
    const uint32_t *in_degrees = both->places;
    uint32_t *keys = scratch;
    sb_node *starts = keys + n + SPARE_KEYS;
    sb_node *by_degree = starts + n + SPARE_KEYS;
    sb_node *order = by_degree + n + SPARE_KEYS;
    for (sb_node v = 0; v < n; v++) both->largest_degree = (uint32_t)sb_max(both->largest_degree, in_degrees[v]);
    for (sb_node v = 0; v < n; v++) keys[v] = both->largest_degree - in_degrees[v];
    sort_nodes(NULL, n, keys, both->largest_degree + 1, starts, by_degree);
    memset(keys, 0, n * sizeof *keys);
    sort_nodes(by_degree, n, keys, find_levels(both, origin, in_degrees, keys, order), starts, order);
    for (sb_node place = 0; place < n; place++) {
        const sb_node v = order[place];
        both->rows[place + 1] = both->rows[place] + in_degrees[v];
        both->out_rows[place] = (sb_out_row){.first = (uint32_t)graph->rows[v], .count = sb_degree(graph, v)};
        both->places[v] = place;
    }
}

static void place_arcs(const sb_two_way *both, sb_node_range part, cursor *cursors)
{
    const sb_graph graph = {.rows = both->graph->rows, .heads = both->graph->heads};
    const uint64_t last_arc = graph.rows[part.last] - 1;
    const bool far = both->graph->arcs > SB_CACHED_ARCS;
    sb_node *tails = both->tails;
    sb_out_arc *out = both->out;
    for (sb_node u = part.first; u < part.last; u++) {
        const sb_node tail = both->places[u];
        SB_EACH_ARC (&graph, u, arc) {
            if (far) {
                __builtin_prefetch(&cursors[graph.heads[sb_min(last_arc, arc + 2 * SB_ARCS_AHEAD)]], 1);
                __builtin_prefetch(&tails[cursors[graph.heads[sb_min(last_arc, arc + SB_ARCS_AHEAD)]].next], 1);
            }
            cursor *head = &cursors[graph.heads[arc]];
            out[arc] = (sb_out_arc){.head = head->place, .slot = head->next};
            tails[head->next++] = tail;
        }
    }
}

sb_two_way sb_two_way_make(const sb_graph *graph, sb_origin origin, sb_pool *pool)
{
    const size_t n = graph->nodes;
    const int parts = sb_parts_for_sorting(graph);
    sb_two_way both = {.graph = graph,
                       .places = SB_TAKE(pool, sb_node, n),
                       .out_rows = SB_TAKE(pool, sb_out_row, n),
                       .rows = SB_TAKE(pool, uint32_t, n + 1),
                       .tails = SB_TAKE(pool, sb_node, graph->arcs + SB_ARCS_AHEAD),
                       .out = SB_TAKE(pool, sb_out_arc, graph->arcs)};
    cursor *cursors = SB_TAKE(pool, cursor, (size_t)parts * n);
    uint32_t *scratch = SB_TAKE(pool, uint32_t, 4 * (n + SPARE_KEYS));
    if (pool->failed) return both;
#pragma omp parallel num_threads(parts)
    {
#pragma omp for schedule(static, 1)
        for (int part = 0; part < parts; part++)
            count_heads(graph, sb_part_of_arcs(graph, part, parts), cursors + (size_t)part * n);
#pragma omp for
        for (size_t v = 0; v < n; v++)
            for (size_t at = v; at < (size_t)parts * n; at += n) both.places[v] += cursors[at].next;
#pragma omp single
        place_nodes(&both, origin, scratch);
#pragma omp for
        for (size_t v = 0; v < n; v++)
            for (size_t at = v, slot = both.rows[both.places[v]]; at < (size_t)parts * n; at += n) {
                const uint32_t count = cursors[at].next;
                cursors[at] = (cursor){.place = both.places[v], .next = (uint32_t)slot};
                slot += count;
            }
#pragma omp for schedule(static, 1)
        for (int part = 0; part < parts; part++)
            place_arcs(&both, sb_part_of_arcs(graph, part, parts), cursors + (size_t)part * n);
    }
    sb_pool_drop(pool, cursors);
    sb_pool_drop(pool, scratch);
    return both;
}
