/* What the parts of the stepping kernel share: stepping.c for static graphs, stepping_contacts.c for contacts, and
 * stepping_columns.c, which runs either through the columns of a request. */
#ifndef SB_SPREAD_STEPPING_H
#define SB_SPREAD_STEPPING_H

#include "spread/kernel/masks.h"

/* So many rows are gathered before they are counted. */
enum { SB_ROWS_COUNTED_TOGETHER = 248 };

/* The state of every node. Each array has a row, or room, for each place. Between cascades no bit is set. */
typedef struct {
    void *infected;
    void *immune;       /* has ever been infected; NULL under si and sis, where `infected` says the same */
    sb_node *active;    /* the places that are infected in any world, unless `crowded` */
    size_t count;       /* of those */
    bool crowded;       /* They are so many that the next step pulls. */
    uint8_t *flags;     /* on contacts, in place of `active` */
    uint32_t *upcoming; /* on contacts, where it is kept: the step of each node's next visit */
} sb_node_states;

/* One list's cascades in the worlds of a slice. */
typedef struct {
    sb_node_states nodes;
    uint32_t step;             /* On contacts it counts the columns. */
    uint32_t swept, caught_up; /* on contacts: the last snapshot that has been run, and that `upcoming` knows of */
    bool over;
    uint32_t totals[SB_WIDEST_SWEEP]; /* each world's size, under a curve or once it is over; see sb_total_of */
} sb_cascades;

/* One thread. */
typedef struct {
    /* The first starts a list's cascades in idle node states. The second takes them on to the next column. */
    void (*seed)(sb_worker *worker, size_t list, sb_node seeds, uint64_t worlds);
    void (*advance)(sb_worker *worker, size_t list);
    sb_node_states (*new_states)(sb_worker *worker);
    sb_masks masks;
    uint64_t *starts; /* on contacts with a random start: each world's, times SB_WIDEST_SWEEP, plus the world; sorted */
    size_t start_count;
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

static inline bool sb_gives_immunity(const sb_process *process)
{
    return !sb_never_recovers(process) && !sb_contacts_are(process, SB_NO_LIVE_ARCS);
}

/* The lists take turns to run so many columns of a curve, so that a long one needs no more memory than a short one. */
enum { SB_COLUMNS_A_TURN = 128 };

/* Of a thread, for each world. */
double sb_bytes_of_columns(const sb_job *job);
/* Takes what every stepper needs, and makes it the worker's state. NULL if out of memory. */
sb_stepper *sb_start_stepper(sb_worker *worker);
void sb_run_columns(sb_worker *worker, uint64_t worlds);

/* Starts cascades from a list's first seeds, in the first `worlds` of the slice. */
SB_SIMD_DECLARE(void, sb_seed_cascades, (sb_worker * worker, size_t list, sb_node seeds, uint64_t worlds));
SB_SIMD_DECLARE(void, sb_step_cascades, (sb_worker * worker, size_t list));

#endif
