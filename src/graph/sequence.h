/* A temporal network as a sequence of contacts. Nothing here takes room for a step that is empty. */
#ifndef SB_GRAPH_SEQUENCE_H
#define SB_GRAPH_SEQUENCE_H

#include "graph/graph.h"

#define SB_NEVER UINT32_MAX

/* A step that has contacts. Its own, and its visits, begin where those of the snapshot before it end. */
typedef struct {
    uint32_t step;
    uint32_t contacts_end, visits_end;
} sb_snapshot;

/* A node that has a contact in a snapshot, in either direction. */
typedef struct {
    sb_node node;
    uint32_t next; /* the step of its next visit, or SB_NEVER */
} sb_visit;

typedef struct sb_sequence {
    uint32_t steps;
    uint32_t count;
    sb_edge *contacts; /* by step and then by their ends; an undirected one stands once */
    float *chances;    /* of each, or NULL */
    uint32_t snapshot_count;
    sb_snapshot *snapshots; /* numbered from 1, after an empty one for step 0 */
    sb_visit *visits;
    uint32_t *first_steps; /* of each node's visits, or SB_NEVER */
} sb_sequence;

/* How many snapshots have a step up to this one. O(log snapshots). */
uint32_t sb_snapshots_until(const sb_sequence *sequence, uint64_t step);

/* Each node's contacts in the order of time. */
typedef struct {
    uint32_t *starts; /* of each node's, and then their number */
    sb_node *partners;
    uint32_t *steps;
    float *chances; /* or NULL */
} sb_node_contacts;

/* Those that go out from each node, or that come in. Check the pool afterwards. O(nodes + contacts). */
sb_node_contacts sb_contacts_by_node(const sb_graph *graph, bool incoming, sb_pool *pool);

#endif
