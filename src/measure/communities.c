/* Each node in turn moves to the neighbouring community that raises the modularity most. Once none moves, each
 * community becomes a node of a smaller graph, and that is treated in the same way. Weights are whole numbers of arcs.
 */
#include "measure/communities.h"

#include <string.h>

enum { MOST_PASSES = 30 }; /* over one graph; the last ones move very few nodes */

/* The arcs inside a node count in its volume only. */
typedef struct {
    sb_node nodes;
    uint64_t *rows;
    sb_node *heads;
    uint64_t *weights; /* NULL if all are 1 */
    uint64_t *volumes;
} level;

typedef struct {
    double arcs;
    sb_node *community;
    uint64_t *volumes; /* of each community */
    uint64_t *links;   /* from the node in hand to each community; 0 between nodes */
    sb_node *linked;   /* the communities for which that is not 0 */
    size_t linked_count;
} partition;

static void add_links(const level *graph, partition *parts, sb_node v)
{
    SB_EACH_ARC (graph, v, arc) {
        const sb_node other = parts->community[graph->heads[arc]];
        if (!parts->links[other]) parts->linked[parts->linked_count++] = other;
        parts->links[other] += graph->weights ? graph->weights[arc] : 1;
    }
}

static double gain_of(const partition *parts, sb_node community, uint64_t volume)
{
    return (double)parts->links[community] - (double)parts->volumes[community] * (double)volume / parts->arcs;
}

static bool move_node(const level *graph, partition *parts, sb_node v)
{
    const sb_node own = parts->community[v];
    const uint64_t volume = graph->volumes[v];
    sb_node best = own;
    add_links(graph, parts, v);
    parts->volumes[own] -= volume;
    for (size_t i = 0; i < parts->linked_count; i++)
        if (gain_of(parts, parts->linked[i], volume) > gain_of(parts, best, volume)) best = parts->linked[i];
    while (parts->linked_count) parts->links[parts->linked[--parts->linked_count]] = 0;
    parts->volumes[parts->community[v] = best] += volume;
    return best != own;
}

/* Returns the number of communities, which are numbered in the order of their first nodes. */
static sb_node partition_level(const level *graph, partition *parts)
{
    for (sb_node v = 0; v < graph->nodes; v++) parts->volumes[parts->community[v] = v] = graph->volumes[v];
    bool moved = true;
    for (int pass = 0; moved && pass < MOST_PASSES; pass++) {
        moved = false;
        for (sb_node v = 0; v < graph->nodes; v++) moved |= move_node(graph, parts, v);
    }
    sb_node *numbers = memset(parts->linked, UINT8_MAX, graph->nodes * sizeof *numbers);
    sb_node count = 0;
    for (sb_node v = 0; v < graph->nodes; v++) {
        if (numbers[parts->community[v]] == SB_NO_NODE) numbers[parts->community[v]] = count++;
        parts->community[v] = numbers[parts->community[v]];
    }
    return count;
}

/* Check the pool afterwards. */
static level merge_communities(const level *graph, partition *parts, sb_node count, sb_pool *pool)
{
    const uint64_t most_arcs = graph->rows[graph->nodes];
    const level merged = {count, SB_TAKE(pool, uint64_t, count + (size_t)1), SB_TAKE(pool, sb_node, most_arcs),
                          SB_TAKE(pool, uint64_t, most_arcs), SB_TAKE(pool, uint64_t, count)};
    sb_node *last = SB_TAKE(pool, sb_node, count);           /* of each community's nodes, plus one */
    sb_node *earlier = SB_TAKE(pool, sb_node, graph->nodes); /* likewise, the one before each node */
    if (pool->failed) return merged;
    for (sb_node v = 0; v < graph->nodes; v++) {
        earlier[v] = last[parts->community[v]];
        last[parts->community[v]] = v + 1;
        merged.volumes[parts->community[v]] += graph->volumes[v];
    }
    for (sb_node community = 0; community < count; community++) {
        uint64_t arc = merged.rows[community];
        for (sb_node next = last[community]; next; next = earlier[next - 1]) add_links(graph, parts, next - 1);
        while (parts->linked_count) {
            const sb_node other = parts->linked[--parts->linked_count];
            if (other != community) {
                merged.heads[arc] = other;
                merged.weights[arc++] = parts->links[other];
            }
            parts->links[other] = 0;
        }
        merged.rows[community + 1] = arc;
    }
    return merged;
}

sb_status sb_find_communities(const sb_graph *graph, uint32_t *community_of, uint32_t *count, sb_error *error)
{
    const sb_node n = graph->nodes;
    sb_pool pool = {0};
    level now = {n, graph->rows, graph->heads, NULL, SB_TAKE(&pool, uint64_t, n)};
    partition parts = {(double)graph->arcs,         SB_TAKE(&pool, sb_node, n), SB_TAKE(&pool, uint64_t, n),
                       SB_TAKE(&pool, uint64_t, n), SB_TAKE(&pool, sb_node, n), 0};
    for (sb_node v = 0; !pool.failed && v < n; v++) now.volumes[community_of[v] = v] = sb_degree(graph, v);
    while (!pool.failed && (*count = partition_level(&now, &parts)) < now.nodes) {
        for (sb_node v = 0; v < n; v++) community_of[v] = parts.community[community_of[v]];
        now = merge_communities(&now, &parts, *count, &pool);
    }
    return sb_pool_close(&pool, SB_OK, error);
}
