/* What the library keeps behind a public sb_seed_lists. */
#ifndef SB_EVALUATE_SEED_LISTS_H
#define SB_EVALUATE_SEED_LISTS_H

#include "spread/simulate.h"

/* The lists for one size or budget. */
typedef struct {
    double limit;
    sb_node k;
    const sb_node *seeds; /* list after list, each filled up to k with SB_NO_NODE */
    double seconds, seconds_error;
} sb_list_part;

typedef struct {
    sb_seed_lists shown; /* first, so that a pointer to it is a pointer to the whole */
    const sb_graph *graph;
    const sb_list_source *source; /* of fresh lists, or NULL */
    uint64_t name_digest;         /* keys its fresh lists apart from another method's */
    const sb_list_part *parts;    /* of lists by size */
    size_t part_count;
    char note[sizeof((sb_selection *)0)->note];
    char prefix_note[160];
    sb_pool pool; /* holds all of the above, and this struct itself */
} sb_stored_lists;

static inline const sb_stored_lists *sb_stored(const sb_seed_lists *lists) { return (const sb_stored_lists *)lists; }

/* Lists while they are being filled in. */
typedef struct {
    sb_stored_lists *stored;
    sb_node *seeds;
    double *seconds;
    double *seconds_errors;
} sb_open_lists;

sb_status sb_start_lists(sb_chosen chosen, const sb_graph *graph, sb_node k, uint32_t count, sb_open_lists *lists,
                         sb_error *error);

/* The lists that serve for a limit. Its seeds are NULL if there are none, and its time is NaN if that goes by rank. */
sb_list_part sb_part_for(const sb_seed_lists *lists, double limit);

/* sb_seeds_within, for a problem that has been checked. */
sb_status sb_walk_list(const sb_seed_lists *lists, uint32_t list, const sb_problem *problem, double limit,
                       sb_node *seeds, sb_node *count, sb_error *error);

sb_status sb_take_list_options(sb_list_options *ours, const sb_list_options *theirs, sb_error *error);

/* sb_seed_lists_ask for a method that has a `select` function. */
sb_status sb_ask_method(const sb_graph *graph, const sb_method *method, const sb_node *sizes, size_t size_count,
                        const sb_config *settings, const sb_list_options *options, const sb_seed_lists **lists,
                        sb_error *error);

/* Refuses sizes that do not increase from 1, or that pass what the graph has. */
sb_status sb_check_counts(sb_chosen chosen, const sb_graph *graph, const sb_node *sizes, size_t size_count,
                          sb_error *error);
/* Also those that pass the length of the lists, and lists of another graph or of edges. */
sb_status sb_check_sizes(const sb_graph *graph, const sb_seed_lists *lists, const sb_node *sizes, size_t size_count,
                         sb_error *error);

/* How many nodes to ask a method for under the problem's first limit; k, if that is a count that can be met. */
sb_status sb_length_for(const sb_problem *problem, const sb_graph *graph, sb_node k, sb_node *length, sb_error *error);

#endif
