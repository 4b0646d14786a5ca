/* The components that grow as removed nodes are put back. Everything here takes an undirected graph. */
#ifndef SB_SELECT_REMOVAL_PIECES_H
#define SB_SELECT_REMOVAL_PIECES_H

#include "graph/graph.h"

/* A forest of disjoint sets, joined by size. */
typedef struct {
    const sb_graph *graph;
    const sb_node *weights; /* how many nodes each stands for; NULL if one */
    int32_t *links;         /* 0 for a removed node, minus its size for a root, and else its parent plus one */
    uint32_t *seen;         /* the last question in which a root was counted */
    uint32_t questions;
    sb_node largest;
} sb_pieces;

/* With every node removed. Check the pool afterwards. */
sb_pieces sb_no_pieces(const sb_graph *graph, sb_pool *pool);

static inline bool sb_is_removed(const sb_pieces *pieces, sb_node v) { return !pieces->links[v]; }
/* The size of the component that a removed node would be in. */
sb_node sb_size_with(sb_pieces *pieces, sb_node v);
void sb_put_back(sb_pieces *pieces, sb_node v);

/* Writes the largest component after each number of removals, from 0 to all the nodes. O(arcs). */
sb_status sb_largest_after(const sb_graph *graph, const sb_node *order, sb_node *largest, sb_error *error);

/* Of the first `size` nodes of the order, which reach the target, puts back one after another the node that makes the
 * smallest component, while the target holds. The rest keep their order and become *size, and those put back follow. */
sb_status sb_reinsert(const sb_graph *graph, const sb_node *weights, sb_node target, sb_node *order, sb_node *size,
                      sb_error *error);

/* Completes an order whose first `count` nodes are distinct, with the others by their numbers. */
sb_status sb_complete_order(sb_node nodes, sb_node *order, sb_node count, sb_error *error);

/* 1% of the nodes, rounded down, and at least 1. */
static inline sb_node sb_usual_target(sb_node nodes) { return nodes < 200 ? 1 : nodes / 100; }

#endif
