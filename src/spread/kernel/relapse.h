/* What relapse.c shares with its vector part. */
#ifndef SB_SPREAD_RELAPSE_H
#define SB_SPREAD_RELAPSE_H

#include "spread/kernel/bitsweep.h"

typedef struct {
    sb_deck_plan tries;
    sb_deck_plan staying; /* for a node that does not recover in a step */
} sb_relapse_plan;

/* One thread. A row has a bit for each world of the slice in hand. */
typedef struct {
    size_t worlds;     /* in a row */
    sb_node *infected; /* the nodes that are so in any world */
    void *rows;        /* of those, side by side */
    size_t count;
    void *next;       /* a row for every node; zero between steps */
    sb_node *touched; /* the nodes whose next row may be set */
    bool *is_touched;
    uint32_t *sizes; /* for each world, as sb_tally_add takes them */
} sb_relapse;

/* Fills the sizes of one list's first sizes[column] seeds, or its curve. */
SB_SIMD_DECLARE(void, sb_run_relapses, (sb_worker * worker, size_t list, size_t column));

#endif
