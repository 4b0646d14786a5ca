/* Centralities of a temporal network. Each returns an array from the pool, or NULL when that fails. N(v, t) is v's
 * out-neighbours in step t. */
#ifndef SB_MEASURE_TEMPORAL_H
#define SB_MEASURE_TEMPORAL_H

#include "base/progress.h"
#include "graph/graph.h"

/* The sum of |N(v, t)|. These three take O(nodes + contacts). */
double *sb_strengths(const sb_graph *graph, sb_pool *pool);
/* The sum of |N(v, t)| times the share of the neighbours of two steps that v has lost from the one to the other. */
double *sb_dynamic_degrees(const sb_graph *graph, sb_pool *pool);
/* The sum, over v's contacts, of the lesser of the two ends' core numbers in that step's undirected graph. */
double *sb_temporal_shells(const sb_graph *graph, sb_pool *pool);

/* The sum over other nodes of 1 / the first step at which v can reach them. O(nodes * (nodes + contacts / 256)). */
double *sb_temporal_closeness(const sb_graph *graph, sb_progress *progress, sb_pool *pool);

/* The sum of alpha^length over the walks from v whose steps rise. If some sum would overflow, all are given as the
 * logarithm of one more, and *as_logarithms says so. O(nodes + contacts). */
double *sb_temporal_katz(const sb_graph *graph, double alpha, bool *as_logarithms, sb_pool *pool);

#endif
