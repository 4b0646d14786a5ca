/* Blocking, as the kernels see it. Each node or edge that some list blocks has a gate, which opens at some column of
 * each list. A node's gate stands on all the arcs into it. The gate 0 stands on all other arcs, and is always open. */
#ifndef SB_SPREAD_GATES_H
#define SB_SPREAD_GATES_H

#include "spread/simulate.h"

typedef struct {
    bool of_edges;
    size_t count;
    uint32_t *of_arcs;
    uint32_t *of_nodes; /* for the sources */
    uint32_t *opens;    /* [list * count + gate]: the first column in which it is open */
} sb_gates;

/* NULL if the request blocks nothing. Check the pool afterwards. O(arcs + gates * lists). */
const sb_gates *sb_make_gates(const sb_graph *graph, const sb_request *request, size_t lists, sb_pool *pool);

/* The gate of each contact; NULL unless edges are blocked. Check the pool afterwards. */
const uint32_t *sb_gates_of_contacts(const sb_gates *gates, const sb_graph *graph, sb_pool *pool);

/* Gives a request that blocks, and has its columns, the problem's sources as the seeds of all its lists. Check the pool
 * afterwards. */
void sb_start_from_sources(const sb_graph *graph, const sb_problem *problem, size_t lists, sb_pool *pool,
                           sb_request *request);

static inline const uint32_t *sb_openings(const sb_gates *gates, size_t list)
{
    return gates->opens + list * gates->count;
}

/* The first column in which a source can be infected. `gates` may be NULL. */
static inline uint32_t sb_source_opens(const sb_gates *gates, size_t list, sb_node v)
{
    return gates ? sb_openings(gates, list)[gates->of_nodes[v]] : 0;
}

#endif
