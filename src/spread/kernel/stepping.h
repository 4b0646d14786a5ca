/* What stepping.c shares with its vector part. */
#ifndef SB_SPREAD_STEPPING_H
#define SB_SPREAD_STEPPING_H

#include "spread/kernel/masks.h"

/* So many rows are gathered before they are counted. */
enum { SB_ROWS_COUNTED_TOGETHER = 248 };

/* The state of every node. Each array has a row, or room, for each place. Between cascades no bit is set. */
typedef struct {
    void *infected;
    void *immune;    /* has ever been infected; NULL under si and sis, where `infected` says the same */
    sb_node *active; /* the places that are infected in any world, unless `crowded` */
    size_t count;    /* of those */
    bool crowded;    /* They are so many that the next step pulls. */
} sb_node_states;

/* One list's cascades in the worlds of a slice. */
typedef struct {
    sb_node_states nodes;
    uint32_t step;
    bool over;
    uint32_t totals[SB_WIDEST_SWEEP]; /* each world's size, under a curve or once it is over; see sb_total_of */
} sb_cascades;

/* One thread. */
typedef struct {
    sb_masks masks;
    void *offered;    /* for each place, the worlds in which a try succeeds; a pull writes the next state here */
    bool pulled;      /* so that it is no longer empty */
    sb_node *touched; /* the places whose state may change in this step */
    bool *is_touched;
    void *to_count; /* SB_ROWS_COUNTED_TOGETHER rows */

    size_t column; /* of the prefixes in hand */
    sb_cascades *of_lists;
    sb_node_states *idle; /* what finished cascades have left */
    size_t idle_count;
    size_t *columns_made; /* by each list, in the window */
} sb_stepper;

/* Starts cascades from a list's first seeds, in the first `worlds` of the slice. */
SB_SIMD_DECLARE(void, sb_seed_cascades, (sb_worker * worker, size_t list, sb_node seeds, uint64_t worlds));
SB_SIMD_DECLARE(void, sb_step_cascades, (sb_worker * worker, size_t list));

#endif
