/* What bitsweep.c shares with its vector parts. */
#ifndef SB_SPREAD_BITSWEEP_H
#define SB_SPREAD_BITSWEEP_H

#include "spread/kernel/kernel.h"
#include "spread/sample/decks.h"

enum { SB_NARROWEST_SWEEP = 256, SB_WIDEST_SWEEP = 1024 };

/* Beside its arcs, pushing from a node costs as much as so many more. */
enum { SB_ARCS_A_PUSH = 8 };

/* Where the masks of a block come from. */
typedef enum {
    SB_DEALT_ONCE,      /* ic and lt: an arc is tried once */
    SB_DEALT_EACH_STEP, /* si */
    SB_JOINED_TRIES,    /* sir: a stored mask joins all the tries of its tail's period */
    SB_DRAWN_PARENTS    /* lt with weights of its own: stored masks, drawn world by world */
} sb_masking;

sb_masking sb_masking_for(const sb_process *process);

static inline bool sb_stores_masks(sb_masking masking) { return masking >= SB_JOINED_TRIES; }

/* What all threads share. */
typedef struct {
    sb_two_way both;
    sb_masking masking;
    sb_deck_plan decks;
    sb_deck_plan staying; /* SB_JOINED_TRIES: for a node that does not recover in a step */
    const float *weights; /* SB_DRAWN_PARENTS: of each slot */
    const uint32_t *stored_offsets;
} sb_sweep_plan;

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
    const sb_sweep_plan *plan;
    uint8_t *stored;
    uint32_t *dealt;
    const uint8_t *masks; /* The mask of a slot starts at its offset from here. */
    const uint32_t *offsets;
    size_t worlds; /* in a row */

    void *reached; /* a row for each place */
    void *spare;   /* as many again, for steps that must not see their own infections */

    sb_news_list news;
    sb_news *old_news; /* as much room again */

    uint32_t totals[SB_WIDEST_SWEEP]; /* the nodes reached in each world */
    bool recount;                     /* A pull has left those behind. */
    uint32_t *sizes;                  /* for each world, as sb_tally_add takes them */
} sb_sweep;

static inline size_t sb_sweep_columns(const sb_job *job)
{
    return job->request.curve ? (size_t)job->process.steps + 1 : job->request.size_count;
}

/* In a pull, a node costs about as much as three arcs. */
static inline double sb_size_of_pull(const sb_graph *graph) { return (double)graph->arcs + 3.0 * graph->nodes; }

/* The news that can be pushed for the price of a pull. */
static inline uint64_t sb_most_news_cost(const sb_graph *graph, uint64_t worlds)
{
    return (uint64_t)(sb_size_of_pull(graph) * (double)(SB_NARROWEST_SWEEP + worlds) / (2 * SB_WIDEST_SWEEP));
}

/* The kernel's `together` and `count_work`. */
uint64_t sb_sweep_width(const sb_job *job);
void sb_count_sweeps(const sb_job *job, const sb_workload *work, double *counts);

/* Makes the masks of the worker's slice. */
SB_SIMD_DECLARE(void, sb_make_masks, (sb_worker * worker, sb_sweep *sweep));
/* Fills one list's sizes. */
SB_SIMD_DECLARE(void, sb_sweep_list, (sb_worker * worker, sb_sweep *sweep, size_t list));

#endif
