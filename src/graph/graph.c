#include "graph/graph.h"
#include "base/team.h"

#include "base/numbers.h"
#include "graph/sequence.h"

#include <string.h>

sb_graph *sb_graph_new(sb_node nodes, bool directed)
{
    sb_pool pool = {0};
    sb_graph *graph = SB_TAKE(&pool, sb_graph, 1);
    uint64_t *rows = SB_TAKE(&pool, uint64_t, (size_t)nodes + 1);
    if (pool.failed) {
        sb_pool_free(&pool);
        return NULL;
    }
    *graph = (sb_graph){.nodes = nodes, .directed = directed, .rows = rows, .pool = pool};
    return graph;
}

void sb_graph_free(sb_graph *graph)
{
    if (graph) sb_pool_free(&graph->pool);
}

sb_status sb_graph_deliver(sb_graph *graph, sb_status status, sb_graph **result, sb_error *error)
{
    if (status == SB_OK && (!graph || graph->pool.failed)) status = SB_OUT_OF_MEMORY(error);
    if (status != SB_OK) sb_graph_free(graph);
    *result = status == SB_OK ? graph : NULL;
    return status;
}

sb_node sb_graph_nodes(const sb_graph *graph) { return graph->nodes; }

uint64_t sb_graph_edges(const sb_graph *graph) { return graph->directed ? graph->arcs : graph->arcs / 2; }

bool sb_graph_directed(const sb_graph *graph) { return graph->directed; }

const sb_node *sb_graph_neighbours(const sb_graph *graph, sb_node v, sb_node *degree)
{
    *degree = sb_degree(graph, v);
    return graph->heads + graph->rows[v];
}

const float *sb_graph_probabilities(const sb_graph *graph, sb_node v)
{
    return graph->weights ? graph->weights + graph->rows[v] : NULL;
}

const sb_load_report *sb_graph_report(const sb_graph *graph) { return &graph->origin; }

static uint64_t with_contacts(uint64_t digest, const sb_sequence *sequence)
{
    if (!sequence) return digest;
    digest = sb_digest(digest + sequence->steps, sequence->contacts, sequence->count * sizeof *sequence->contacts);
    if (sequence->chances) digest = sb_digest(digest, sequence->chances, sequence->count * sizeof *sequence->chances);
    return sb_digest(digest, sequence->snapshots, (sequence->snapshot_count + (size_t)1) * sizeof *sequence->snapshots);
}

uint64_t sb_graph_digest(const sb_graph *graph)
{
    uint64_t digest = sb_digest(graph->directed, graph->rows, (graph->nodes + (size_t)1) * sizeof *graph->rows);
    digest = sb_digest(digest, graph->heads, graph->arcs * sizeof *graph->heads);
    if (graph->weights) digest = sb_digest(digest, graph->weights, graph->arcs * sizeof *graph->weights);
    for (sb_node v = 0; v < graph->nodes; v++)
        digest = sb_digest(digest, sb_graph_label(graph, v), strlen(sb_graph_label(graph, v)));
    digest = with_contacts(digest, graph->sequence);
    return graph->past ? with_contacts(digest, graph->past->sequence) : digest;
}

double sb_mean_square_degree(const sb_graph *graph)
{
    double sum = 0;
    for (sb_node v = 0; v < graph->nodes; v++) sum += (double)sb_degree(graph, v) * sb_degree(graph, v);
    return sum / graph->nodes;
}

uint64_t sb_find_arc(const sb_graph *graph, sb_node from, sb_node to)
{
    uint64_t low = graph->rows[from];
    uint64_t high = graph->rows[from + 1];
    while (low < high) {
        const uint64_t middle = low + (high - low) / 2;
        if (graph->heads[middle] == to) return middle;
        if (graph->heads[middle] < to) low = middle + 1;
        else high = middle;
    }
    return UINT64_MAX;
}

/* A part costs time and memory for every node, so there are no more than the arcs outnumber those. */
int sb_parts_for_sorting(const sb_graph *graph)
{
    return sb_team_size(
        (sb_demand){.pieces = 1 + graph->arcs / sb_max(1, graph->nodes), .nanoseconds = 1 + 10 * (double)graph->arcs});
}

/* The first node whose row starts at this arc or later. */
static sb_node node_at_arc(const sb_graph *graph, uint64_t arc)
{
    sb_node low = 0;
    for (sb_node high = graph->nodes; low < high;) {
        const sb_node middle = low + (high - low) / 2;
        if (graph->rows[middle] < arc) low = middle + 1;
        else high = middle;
    }
    return low;
}

sb_node_range sb_part_of_arcs(const sb_graph *graph, int part, int parts)
{
    return (sb_node_range){.first = node_at_arc(graph, graph->arcs * (uint64_t)part / (uint64_t)parts),
                           .last = node_at_arc(graph, graph->arcs * (uint64_t)(part + 1) / (uint64_t)parts)};
}

uint32_t *sb_in_degrees(const sb_graph *graph, sb_pool *pool)
{
    uint32_t *degrees = SB_TAKE(pool, uint32_t, graph->nodes);
    if (!degrees) return NULL;
    if (graph->directed)
        for (uint64_t arc = 0; arc < graph->arcs; arc++) degrees[graph->heads[arc]]++;
    else
        for (sb_node v = 0; v < graph->nodes; v++) degrees[v] = sb_degree(graph, v);
    return degrees;
}

sb_node sb_largest_degree(const sb_graph *graph)
{
    sb_node largest = 0;
    for (sb_node v = 0; v < graph->nodes; v++)
        if (sb_degree(graph, v) > largest) largest = sb_degree(graph, v);
    return largest;
}

bool sb_graph_find_edge(const sb_graph *graph, sb_edge ends, sb_node *number)
{
    if (ends.from >= graph->nodes || ends.to >= graph->nodes) return false;
    const bool turned = !graph->directed && ends.to < ends.from;
    const uint64_t arc = turned ? sb_find_arc(graph, ends.to, ends.from) : sb_find_arc(graph, ends.from, ends.to);
    *number = (sb_node)arc;
    return arc <= SB_MAX_NODES;
}

sb_edge sb_graph_edge(const sb_graph *graph, sb_node number)
{
    if (number >= graph->arcs) return (sb_edge){SB_NO_NODE, SB_NO_NODE};
    sb_node tail = 0;
    for (sb_node left = graph->nodes; left > 1; left -= left / 2)
        tail += graph->rows[tail + left / 2] <= number ? left / 2 : 0;
    return (sb_edge){tail, graph->heads[number]};
}
