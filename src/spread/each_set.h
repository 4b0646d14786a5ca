/* Many sets of seeds, each simulated on its own, on the same worlds. It serves the models that have no live arcs, in
 * which one drawn world cannot answer for all sets. */
#ifndef SB_SPREAD_EACH_SET_H
#define SB_SPREAD_EACH_SET_H

#include "spread/influence/errors.h"
#include "spread/kernel/kernel.h"

typedef struct {
    const sb_node *seeds; /* set after set */
    const sb_node *sizes;
    size_t count;
    bool with_each_node; /* There is one set, and result v is for it together with the node v. */
    /* If given, result i is with candidates[i] instead, or with nothing more if that is SB_NO_NODE. */
    const sb_node *candidates;
    size_t candidate_count;
} sb_seed_sets;

typedef struct {
    uint64_t runs;
    uint64_t seed;             /* of the worlds */
    const sb_blocked *blocked; /* one list, for all sets; may be NULL */
    sb_progress *progress;
    double done_from, done_to;
} sb_set_runs;

/* Writes for each set the sum of its sizes, as `others`, and of their squares. If the process's problem is of blocking,
 * there must be candidates; they and the set are then blocked, and the cascades start from the problem's sources. */
sb_status sb_simulate_each_set(const sb_process *process, sb_seed_sets sets, sb_set_runs runs, sb_node_totals *totals,
                               sb_error *error);

#endif
