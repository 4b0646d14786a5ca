/* What swarm.c shares with its vector part. */
#ifndef SB_SPREAD_SWARM_H
#define SB_SPREAD_SWARM_H

#include "spread/kernel/kernel.h"

enum { SB_SWARM_WORLDS = 64, SB_CURSORS = SB_BATCH };

/* How a cursor finds its next arc. */
typedef enum {
    SB_SKIP,           /* ic with one p: a geometric gap */
    SB_SKIP_IN_PERIOD, /* sir: the same, for the chance of a success within the node's infectious period */
    SB_SKIP_AND_THIN,  /* ic with many probabilities: a gap for the largest that is left, and a coin to correct for that
                        */
    SB_CONTACT         /* sir-limited has no cursors: each of a node's transmissions takes a uniform arc */
} sb_cursor_method;

typedef struct {
    /* What is left of each cursor's row. */
    _Alignas(64) uint32_t arcs[SB_CURSORS];
    uint32_t ends[SB_CURSORS], worlds[SB_CURSORS];
    float scales[SB_CURSORS];  /* of its gaps, unless all share one */
    float chances[SB_CURSORS]; /* for which those are drawn */
    size_t active;
    sb_cursor_method method;
    unsigned shift;  /* an infection is node << shift | world */
    uint32_t *found; /* infections; those before `opened` have had their cursor */
    size_t opened, counted, count, room;
    uint8_t *reached;                  /* for each possible infection, a byte; */
    bool packed;                       /* or a bit, which is slower unless the bytes outgrow the cache */
    uint32_t sizes[SB_SWARM_WORLDS];   /* among the infections before `counted` */
    uint32_t columns[SB_SWARM_WORLDS]; /* the last whose seeds each world has had */
    uint32_t last_worlds;              /* how many ran last */
    uint64_t unfinished;               /* the worlds that have seeds to come */
} sb_swarm;

/* Runs the first `worlds` through every column, and fills the worker's sizes, world by world. The swarm is empty,
 * or holds their first seeds. */
SB_SIMD_DECLARE(void, sb_swarm_run, (sb_worker * worker, uint32_t worlds));

/* With a curve or a step limit, the kernel's functions pass on to these. */
bool sb_swarm_fits_in_time(const sb_job *job);
void sb_count_swarm_in_time(const sb_job *job, const sb_workload *work, double *counts);
void sb_prepare_swarm_in_time(sb_job *job);
void sb_start_swarm_in_time(sb_worker *worker, unsigned shift);
void sb_run_swarm_in_time(sb_worker *worker, uint32_t worlds);

#endif
