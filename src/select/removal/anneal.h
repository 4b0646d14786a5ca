/* The searches that anneal.c combines. Their work is counted in arcs looked at, and never timed. */
#ifndef SB_SELECT_REMOVAL_ANNEAL_H
#define SB_SELECT_REMOVAL_ANNEAL_H

#include "base/pcg.h"
#include "base/progress.h"
#include "select/removal/trunk.h"

typedef struct {
    uint64_t key; /* of its random numbers */
    uint64_t work;
    sb_progress *progress; /* only asked whether to go on */
    double done;           /* the share of the whole that comes before this search */
    double span;           /* and the share that it is */
} sb_search;

/* Anneals a set that reaches the trunk's target. At first, removing one more node is accepted with probability `heat`.
 * False if out of memory. */
bool sb_anneal_set(const sb_trunk *trunk, double heat, sb_search search, bool *removed);

/* Finds a small set that reaches the target, and writes an order of all the nodes that starts with it. */
sb_status sb_search_sets(const sb_graph *graph, sb_node target, sb_search search, sb_node *order, sb_node *size,
                         sb_error *error);

/* Orders the first `size` nodes among themselves, and the others too, by putting them back greedily, last first. */
sb_status sb_order_greedily(const sb_graph *graph, sb_node *order, sb_node size, sb_error *error);
/* Lowers the sum of the largest components along an order of all the nodes, and returns it; 0 if out of memory. */
uint64_t sb_improve_order(const sb_graph *graph, sb_search search, sb_node *order);

#endif
