/* Scores seed lists, and their prefixes, on shared worlds. */
#ifndef SB_SPREAD_SIMULATE_H
#define SB_SPREAD_SIMULATE_H

#include "spread/list_source.h"
#include "spread/process.h"
#include "spread/tally.h"

/* What each list blocks. The seeds of all lists are then the sources, and a later column blocks only the first of what
 * an earlier one does, so that cascades grow from column to column as they do for prefixes. */
typedef struct {
    bool of_edges;
    const sb_node *items; /* list after list */
    sb_node longest;
    const sb_node *ends; /* [list * size_count + column] */
} sb_blocked;

typedef struct {
    const sb_node *seeds;        /* list after list, each as long as the last of `sizes` */
    const uint32_t *list_counts; /* how many lists each method has */
    size_t methods;
    const sb_node *sizes; /* the prefixes to score, increasing */
    size_t size_count;
    bool curve; /* columns are steps, and there is one size */
    /* For each method, NULL or where a fresh list comes from in every world. Such a method has one list in `seeds`,
     * which is not read. The array itself may be NULL. */
    const sb_list_source *const *sources;
    /* If above 0, the worlds are for a proof. They are then fresh and wholly independent, and this is their budget, in
     * nanoseconds of counted work. At least `least_runs` are run, whatever they cost. */
    double proof_work;
    uint64_t least_runs;
    /* If given, where each list's prefixes end, at [list * size_count + column]. `sizes` are then the largest of those,
     * and a shorter list is filled up with its first seed. */
    const sb_node *ends;
    const sb_blocked *blocked; /* may be NULL */
    /* Worlds that do not score a comparison have a purpose, and within that a stream, of their own. */
    sb_purpose purpose;
    uint64_t stream;
} sb_request;

static inline const sb_list_source *sb_source_of(const sb_request *request, size_t method)
{
    return request->sources ? request->sources[method] : NULL;
}

/* Free tally->pool afterwards, whatever the status. */
sb_status sb_simulate(const sb_graph *graph, const sb_config *settings, const sb_request *request, sb_tally *tally,
                      sb_error *error);

#endif
