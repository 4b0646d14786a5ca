/* Gains under fixed thresholds and a step limit. A further seed can only make infections earlier, so it is enough to
 * follow the nodes that are ahead of the other seeds' cascade. */
#ifndef SB_SELECT_QUORUM_TIMELINE_H
#define SB_SELECT_QUORUM_TIMELINE_H

#include "spread/kernel/quorum.h"

/* The cascade of the seeds so far, which all threads read. */
typedef struct {
    sb_quorums quorums; /* Between calls it is empty, so `lacking` is each node's whole quorum. */
    uint32_t limit;
    uint32_t last_step;
    sb_node size;
    uint32_t *step_of;  /* SB_NO_STEP_LIMIT for a node that is not infected in time */
    uint64_t *starts;   /* of each node's arrivals */
    uint32_t *arrivals; /* the steps of its infected in-neighbours, in order */
    uint32_t *arrived;  /* how many those are */
} sb_timeline;

/* One thread's room. */
typedef struct {
    sb_node *ahead;
    bool *is_ahead;
    sb_node *touched;
    int32_t *extra; /* each node's in-neighbours that are ahead */
} sb_lead;

/* Check the pool after these two. */
sb_timeline sb_timeline_make(const sb_process *process, sb_pool *pool);
sb_lead sb_lead_make(sb_node nodes, sb_pool *pool);

void sb_timeline_follow(sb_timeline *timeline, const sb_node *seeds, sb_node k);
/* What v, which is no seed, would add. O(steps * the arcs of the nodes that get ahead). */
sb_node sb_timeline_gain(const sb_timeline *timeline, const sb_lead *lead, sb_node v);

#endif
