/* For the runner, which shares a simulation among machines. It must send them the graph and the request as they lie in
 * memory. This is one of the three internal headers that the runner may include. */
#ifndef SB_SPREAD_CLUSTER_H
#define SB_SPREAD_CLUSTER_H

#include "spread/simulate.h"

/* One machine's share of the blocks that hold the runs from `first` up to `last`: it takes the block numbered `part`
 * among them, and then every `parts`-th. */
typedef struct {
    uint64_t first;
    uint64_t last;
    uint64_t part;
    uint64_t parts;
} sb_share;

struct sb_cluster {
    /* Adds the runs of `share` to the tally, by calling sb_simulate_share on each machine. */
    sb_status (*distribute)(const sb_graph *graph, const sb_config *settings, const sb_request *request, sb_share share,
                            sb_tally *tally, sb_error *error);
};

/* Adds to a tally that has been started. */
sb_status sb_simulate_share(const sb_graph *graph, const sb_config *settings, const sb_request *request, sb_share share,
                            sb_tally *tally, sb_error *error);

#endif
