/* A graph whose arcs can be followed both ways, with its nodes in an order that suits sweeps from some seeds. They go
 * by their distance from the seeds, so that one sweep carries a cascade far, and then by falling in-degree, so that the
 * hubs share a few cache lines and the end of a row is seldom mispredicted. A node's number in that order is its place.
 */
#ifndef SB_GRAPH_TWO_WAY_H
#define SB_GRAPH_TWO_WAY_H

#include "graph/graph.h"

/* So many tails past the last can be read, by loops that fetch ahead. */
enum { SB_ARCS_AHEAD = 48 };

typedef struct {
    sb_node head;  /* its place */
    uint32_t slot; /* of the same arc among the in-arcs */
} sb_out_arc;

typedef struct {
    const sb_graph *graph;
    sb_node *places; /* of each node of the graph */
    sb_node inner;   /* The places from this one on lead nowhere, or only back; */
    sb_node reached; /* and no arc from a seed leads to those from this one on. */
    uint32_t largest_degree;
    uint32_t *rows;       /* The arcs into place v are in the slots from rows[v] up to rows[v + 1]. */
    sb_node *tails;       /* the place of each slot's tail */
    sb_out_row *out_rows; /* of each place */
    sb_out_arc *out;      /* for each arc of the graph */
} sb_two_way;

typedef struct {
    const sb_node *seeds; /* They may repeat. */
    size_t count;
    bool others;        /* Any other node may be a seed too. */
    uint64_t most_arcs; /* to scan in finding distances, which takes one thread */
} sb_origin;

/* The graph must have fewer than 2^32 arcs. Check the pool afterwards. O(nodes + arcs). */
sb_two_way sb_two_way_make(const sb_graph *graph, sb_origin origin, sb_pool *pool);

#endif
