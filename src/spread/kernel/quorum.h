/* Cascades under fixed thresholds, which can be extended and taken back. The quorum kernel and greedy share them. */
#ifndef SB_SPREAD_QUORUM_H
#define SB_SPREAD_QUORUM_H

#include "spread/gates.h"

typedef struct {
    const sb_graph *graph;
    int32_t *lacking; /* infected in-neighbours, until each node follows; below 1 once it has */
    int32_t *owed;    /* what a seed lacked when it was infected */
    sb_node *infected;
    sb_node count;
    sb_node told; /* how many of those have been counted by their out-neighbours */
    /* If there are gates, those that open after this column are closed. */
    const sb_gates *gates;
    size_t list, column;
} sb_quorums;

/* With no node infected. Check the pool afterwards. */
sb_quorums sb_quorums_make(const sb_process *process, sb_pool *pool);

static inline bool sb_has_followed(const sb_quorums *state, sb_node v) { return state->lacking[v] <= 0; }
/* Infects seeds, and takes at most so many steps. */
void sb_spread_quorums(sb_quorums *state, const sb_node *seeds, sb_node k, uint32_t steps);
/* Goes back to when `count` nodes were infected, and had all been counted. */
void sb_take_back(sb_quorums *state, sb_node count);

#endif
