/* The graph in compressed sparse rows. An undirected edge is two arcs. */
#ifndef SB_GRAPH_GRAPH_H
#define SB_GRAPH_GRAPH_H

#include "base/memory.h"

/* Graphs with more arcs are not expected to stay in the cache. */
enum { SB_CACHED_ARCS = 1 << 17 };

typedef struct {
    char *text;       /* every label, each terminated */
    uint64_t *starts; /* of each node's label */
    bool integers;    /* ordered by value, not by bytes */
} sb_labels;

/* Adds a line to the warnings. */
#define SB_WARN(origin, format, ...) sb_append((origin)->warnings, sizeof((origin)->warnings), format "\n", __VA_ARGS__)

struct sb_graph {
    sb_node nodes;
    uint64_t arcs;
    bool directed;
    uint64_t *rows;                         /* v's arcs are rows[v] up to rows[v + 1] */
    sb_node *heads;                         /* increasing within a row */
    float *weights;                         /* of each arc, or NULL */
    sb_labels labels;                       /* empty in a view */
    const struct sb_attributes *attributes; /* NULL if there are none */
    const struct sb_sequence *sequence;     /* NULL if it is static; otherwise the arcs are its aggregate */
    struct sb_graph *past;                  /* what methods see, if that is less; it shares the labels and the pool */
    sb_load_report origin;
    sb_pool pool; /* holds all of the above, and the graph itself */
};

/* A node's arcs, in a graph that has fewer than 2^32. */
typedef struct {
    uint32_t first, count;
} sb_out_row;

sb_node sb_largest_degree(const sb_graph *graph);

static inline sb_node sb_degree(const sb_graph *graph, sb_node v)
{
    return (sb_node)(graph->rows[v + 1] - graph->rows[v]);
}

static inline double sb_mean_degree(const sb_graph *graph) { return (double)graph->arcs / graph->nodes; }

/* <k^2>. O(nodes). */
double sb_mean_square_degree(const sb_graph *graph);

/* A loop in which `arc` runs over the out-arcs of v. */
#define SB_EACH_ARC(graph, v, arc) \
    for (uint64_t arc = (graph)->rows[v], arc##_end = (graph)->rows[(v) + 1]; (arc) < arc##_end; (arc)++)

/* A graph with zeroed rows and no arcs yet; NULL when out of memory. */
sb_graph *sb_graph_new(sb_node nodes, bool directed);

/* Hands `graph` over through *result, or frees it if `status` or its pool tells of failure. */
sb_status sb_graph_deliver(sb_graph *graph, sb_status status, sb_graph **result, sb_error *error);

/* The index of the arc from -> to, or UINT64_MAX. O(log degree). */
uint64_t sb_find_arc(const sb_graph *graph, sb_node from, sb_node to);

/* An edge's number is that of its arc from the lower end. */
static inline bool sb_numbers_edge(const sb_graph *graph, sb_node u, uint64_t arc)
{
    return graph->directed || u < graph->heads[arc];
}

typedef struct {
    sb_node first, last;
} sb_node_range;

/* Into how many parts threads should cut the arcs, to sort them by their heads; and the tails of one part. */
int sb_parts_for_sorting(const sb_graph *graph);
sb_node_range sb_part_of_arcs(const sb_graph *graph, int part, int parts);

/* NULL when the pool fails. */
uint32_t *sb_in_degrees(const sb_graph *graph, sb_pool *pool);

#endif
