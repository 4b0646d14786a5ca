/* Worlds as bits, for the bitsweep and stepping kernels. A node has a row with a bit for each world of a slice, and an
 * arc has a mask with a bit for each world in which it is live. */
#ifndef SB_SPREAD_MASKS_H
#define SB_SPREAD_MASKS_H

#include "spread/kernel/kernel.h"
#include "spread/sample/decks.h"

enum { SB_NARROWEST_SWEEP = 256, SB_WIDEST_SWEEP = 1024 };

/* Where the masks of a block come from. */
typedef enum {
    SB_DEALT_ONCE,       /* ic and lt: an arc is tried once */
    SB_HASHED_EACH_STEP, /* sir, si and sis in steps: a try's place in the decks is a hash of its step and its arc */
    SB_JOINED_TRIES,     /* the final size of sir: a stored mask joins all the tries of its tail's period */
    SB_DRAWN_PARENTS     /* lt with weights of its own: stored masks, drawn world by world */
} sb_masking;

sb_masking sb_masking_for(const sb_job *job);

static inline bool sb_stores_masks(sb_masking masking) { return masking >= SB_JOINED_TRIES; }

typedef struct {
    uint32_t slot;
    sb_node head; /* its place */
    uint32_t gate;
} sb_gated_slot;

/* What all threads share. */
typedef struct {
    sb_two_way both;
    sb_masking masking;
    sb_deck_plan decks;
    sb_deck_plan staying; /* for a node that does not recover in a step, if q is between 0 and 1 */
    const float *weights; /* SB_DRAWN_PARENTS: of each slot */
    const uint32_t *stored_offsets;
    const struct sb_classes *classes; /* for a census */
    /* Where lists block: each slot's gate, the slots that have one, and the offset of a mask with no world in it. */
    const uint32_t *gates;
    const sb_gated_slot *gated;
    size_t gated_count;
    uint32_t dead_offset;
} sb_mask_plan;

/* The masks of one thread's slice. Unless they are hashed, that of a slot starts at its offset from `bytes`. */
typedef struct {
    const sb_mask_plan *plan;
    const uint8_t *bytes;
    const uint32_t *offsets;
    uint8_t *stored;
    uint32_t *dealt;
    uint32_t *gated_offsets; /* a copy of `offsets`, in which the slots of closed gates have the dead one */
} sb_masks;

/* In a pull, a node costs about as much as three arcs. */
static inline double sb_size_of_pull(const sb_graph *graph) { return (double)graph->arcs + 3.0 * graph->nodes; }

/* The widest slice whose masks a thread can hold, with `bytes_a_world` for results; or 0 if there is none. */
uint64_t sb_widest_slice(const sb_job *job, double bytes_a_world);

/* Counts what it takes to plan the masks, and to make those of so many blocks for each world. */
void sb_count_masks(const sb_job *job, uint64_t width, double blocks, double *counts);

/* A kernel's `prepare`. It makes an sb_mask_plan. */
void sb_plan_masks(sb_job *job);

/* Takes a thread's memory for them, which is so many bytes. */
sb_masks sb_masks_start(sb_worker *worker);
double sb_bytes_of_masks(const sb_job *job, uint64_t in_hand);

/* Makes the masks of the worker's slice. */
SB_SIMD_DECLARE(void, sb_make_masks, (sb_worker * worker, sb_masks *masks));

#endif
