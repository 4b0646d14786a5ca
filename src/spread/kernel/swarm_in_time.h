/* What swarm_in_time.c shares with its vector part. Times are the ticks that are to spare before the limit, plus one,
 * so that sooner is larger and 0 is never. */
#ifndef SB_SPREAD_SWARM_IN_TIME_H
#define SB_SPREAD_SWARM_IN_TIME_H

#include "spread/kernel/swarm.h"

/* How a node transmits. */
typedef struct {
    sb_out_row row;
    uint32_t bar;   /* It transmits before it recovers if a random word is below this. */
    float mean_gap; /* The ticks until then are an exponential with this mean, made whole. */
} sb_sender;

/* What all threads share. */
typedef struct {
    const sb_sender *senders;
    uint32_t later_bar; /* After its first transmission, a node's bar is at most this. */
    float rounding;     /* is added to a gap before it is cut to whole ticks */
    uint32_t start;     /* the time of the seeds */
    uint32_t latest;    /* the time of whatever comes too late: 0, or 1 if there is no limit and that is an error */
    uint32_t stride;    /* Infections that are within so many ticks of the soonest are due together. */
} sb_clock_plan;

/* Infections, each with a time. */
typedef struct {
    uint32_t *infections, *times;
    size_t count, infection_room, time_room;
} sb_agenda;

typedef struct {
    /* The cursors. Each draws from a stream that belongs to its node and world. */
    _Alignas(64) uint32_t streams[SB_CURSORS];
    uint32_t worlds[SB_CURSORS], times[SB_CURSORS], firsts[SB_CURSORS], degrees[SB_CURSORS], bars[SB_CURSORS];
    float mean_gaps[SB_CURSORS];
    size_t active;

    unsigned shift;    /* an infection is node << shift | world */
    uint32_t keys[2];  /* of the worlds in hand */
    uint32_t *soonest; /* for each possible infection */
    uint32_t *found;   /* the infections that have a time */
    size_t count, room;
    sb_agenda waiting, due;
} sb_timed_swarm;

/* Adds a list's seeds from rank `first` up to `last` to the first `worlds`, and follows all that they reach sooner. */
SB_SIMD_DECLARE(void, sb_follow_clocks,
                (sb_worker * worker, size_t list, sb_node first, sb_node last, uint32_t worlds));

#endif
