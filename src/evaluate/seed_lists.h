/* What the library keeps behind a public sb_seed_lists. */
#ifndef SB_EVALUATE_SEED_LISTS_H
#define SB_EVALUATE_SEED_LISTS_H

#include "spread/simulate.h"

typedef struct {
    sb_seed_lists shown; /* first, so that a pointer to it is a pointer to the whole */
    const sb_graph *graph;
    const sb_list_source *source;     /* of fresh lists, or NULL */
    uint64_t name_digest;             /* keys its fresh lists apart from another method's */
    const sb_node *const *seeds_by_k; /* for lists by size: list after list, or NULL for a k that was not asked for */
    char note[sizeof((sb_selection *)0)->note];
    char prefix_note[160];
    sb_pool pool; /* holds all of the above, and this struct itself */
} sb_stored_lists;

static inline const sb_stored_lists *sb_stored(const sb_seed_lists *lists) { return (const sb_stored_lists *)lists; }

sb_status sb_take_list_options(sb_list_options *ours, const sb_list_options *theirs, sb_error *error);

/* sb_seed_lists_ask for a method that has a `select` function. */
sb_status sb_ask_method(const sb_graph *graph, const sb_method *method, const sb_node *sizes, size_t size_count,
                        const sb_config *settings, const sb_list_options *options, const sb_seed_lists **lists,
                        sb_error *error);

/* Refuses sizes that do not increase from 1, or that pass the length of the lists, and lists of another graph. */
sb_status sb_check_sizes(const sb_graph *graph, const sb_seed_lists *lists, const sb_node *sizes, size_t size_count,
                         sb_error *error);

/* Copies the methods' seeds and the sizes into a request that lasts as long as `pool`. With lists by size there must be
 * one size. */
sb_status sb_make_request(const sb_graph *graph, const sb_seed_lists *const *methods, size_t method_count,
                          const sb_node *sizes, size_t size_count, sb_pool *pool, sb_request *request, sb_error *error);

#endif
