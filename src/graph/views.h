/* Graphs made from graphs. Each takes O(nodes + arcs). */
#ifndef SB_GRAPH_VIEWS_H
#define SB_GRAPH_VIEWS_H

#include "graph/graph.h"

/* `graph` is the original itself when that already is what was asked for. */
typedef struct {
    const sb_graph *graph;
    sb_graph *owned; /* free this with sb_graph_free; may be NULL */
} sb_view;

sb_status sb_view_reversed(const sb_graph *graph, sb_view *view, sb_error *error);
sb_status sb_view_undirected(const sb_graph *graph, sb_view *view, sb_error *error);

/* Reverses every arc. The result's weights are `values`, one an arc of `graph`, if given. */
sb_status sb_transpose(const sb_graph *graph, const float *values, sb_graph **result, sb_error *error);

/* The subgraph in which node i is kept[i], without labels. Rows stay sorted only if `kept` is. */
sb_status sb_subgraph(const sb_graph *graph, const sb_node *kept, sb_node count, sb_graph **result, sb_error *error);

/* Turns every arc round, replacing *graph and keeping its labels and weights. */
sb_status sb_reverse_graph(sb_graph **graph, sb_error *error);
/* Applies largest_component and drop_isolated, replacing *graph. If it does, and `places` is given, it writes there
 * each node's new number, or SB_NO_NODE. */
sb_status sb_trim_graph(sb_graph **graph, const sb_read_options *options, sb_node *places, sb_error *error);

/* Each edge of an undirected graph once, or each arc of a directed one; NULL when the pool fails. */
sb_edge *sb_list_edges(const sb_graph *graph, sb_pool *pool);

#endif
