/* What bitsweep.c shares with its vector parts. */
#ifndef SB_SPREAD_BITSWEEP_H
#define SB_SPREAD_BITSWEEP_H

#include "spread/kernel/masks.h"

/* Beside its arcs, pushing from a node costs as much as so many more. */
enum { SB_ARCS_A_PUSH = 8 };

/* Some worlds of one word, in which the node with this row has just been reached. */
typedef struct {
    uint64_t worlds;
    sb_out_row row;
    uint32_t word;
} sb_news;

/* What has been reached and not yet passed on. Once pushing it would cost more than a pull, no more is listed. */
typedef struct {
    sb_news *items;
    size_t count;
    uint64_t cost, most_cost; /* in arcs that are pushed along */
} sb_news_list;

/* One thread. A row has a bit for each world of the slice in hand. */
typedef struct {
    sb_masks masks;
    size_t worlds; /* in a row */
    size_t seeded; /* of those. Full rows save work, so the spare worlds run too, unless a census would count them. */

    void *reached; /* a row for each place */

    sb_news_list news;
    sb_news *old_news; /* as much room again */

    uint32_t totals[SB_WIDEST_SWEEP]; /* the nodes reached in each world */
    bool recount;                     /* A pull has left those behind. */
} sb_sweep;

/* The news that can be pushed for the price of a pull. */
static inline uint64_t sb_most_news_cost(const sb_graph *graph, uint64_t worlds)
{
    return (uint64_t)(sb_size_of_pull(graph) * (double)(SB_NARROWEST_SWEEP + worlds) / (2 * SB_WIDEST_SWEEP));
}

/* The kernel's `together` and `count_work`. */
uint64_t sb_sweep_width(const sb_job *job);
void sb_count_sweeps(const sb_job *job, const sb_workload *work, double *counts);

/* Fills one list's sizes among the worker's. */
SB_SIMD_DECLARE(void, sb_sweep_list, (sb_worker * worker, sb_sweep *sweep, size_t list));

#endif
