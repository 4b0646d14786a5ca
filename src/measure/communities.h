/* Communities by Louvain's method (Blondel, Guillaume, Lambiotte and Lefebvre, 2008). */
#ifndef SB_MEASURE_COMMUNITIES_H
#define SB_MEASURE_COMMUNITIES_H

#include "graph/graph.h"

/* Numbers the communities of an undirected graph from 0, in the order of their first nodes. It runs on one thread, and
 * takes the nodes in the order of their labels, so there is one answer. About O(arcs). */
sb_status sb_find_communities(const sb_graph *graph, uint32_t *community_of, uint32_t *count, sb_error *error);

#endif
