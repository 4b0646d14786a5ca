/* What is left to decide about a smallest dismantling set, once the easy parts of the graph are settled.
 *
 * A hanging tree that is within the target is never worth cutting, for removing the node that it hangs on does as much.
 * So it only adds to that node's weight. A node that outweighs the target must go, and a component within it stays. */
#ifndef SB_SELECT_REMOVAL_TRUNK_H
#define SB_SELECT_REMOVAL_TRUNK_H

#include "graph/graph.h"

typedef struct {
    sb_graph *graph;  /* NULL if nothing is left */
    sb_node *origin;  /* each node's number in the whole graph */
    sb_node *weights; /* how many nodes each stands for */
    sb_node target;
    sb_node *forced; /* nodes of the whole graph that some smallest set has */
    sb_node forced_count;
} sb_trunk;

/* The graph must be undirected. The arrays last as long as `pool`; free trunk->graph with sb_graph_free. O(arcs). */
sb_status sb_find_trunk(const sb_graph *graph, sb_node target, sb_pool *pool, sb_trunk *trunk, sb_error *error);

/* The first *count of the trunk's nodes in `order` must leave a forest. Adds the fewest that bring it to the target. */
sb_status sb_cut_trees(const sb_trunk *trunk, sb_node *order, sb_node *count, sb_error *error);

#endif
