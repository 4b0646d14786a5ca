/* A whole world that is drawn once and then asked about many sets of seeds. */
#ifndef SB_SPREAD_FITNESS_FIXED_WORLD_H
#define SB_SPREAD_FITNESS_FIXED_WORLD_H

#include "spread/each_set.h"
#include "spread/fitness/flood.h"
#include "spread/influence/wave.h"
#include "spread/influence/worker.h"

/* It is either its components, as flattened disjoint sets, or its live arcs. */
typedef struct {
    sb_node nodes;
    int32_t *links;
    uint64_t *rows;
    sb_node *heads;
    uint32_t *delays; /* may be NULL */
} sb_fixed_world;

/* One thread's scratch, which is taken when it is first needed. All failures show in the worker's pool. */
typedef struct {
    sb_influence_worker worker;
    int32_t *links;
    uint64_t *marks; /* of each component: the last set that met it */
    uint64_t mark;
    sb_wave wave;
    sb_flood flood;
    uint32_t *steps;
    sb_influence_worker rest; /* what the seeds leave of a world */
    sb_fixed_world open;      /* what closed gates leave of it */
    size_t head_room, delay_room;
} sb_world_reader;

static inline bool sb_worlds_are_components(const sb_influence_job *job)
{
    return job->edges && job->request->processes->steps == SB_NO_STEP_LIMIT &&
           !sb_needs_census(job->request->processes);
}

void sb_world_reader_start(sb_world_reader *reader, const sb_influence_job *job);
/* It lasts until the reader draws another. */
sb_fixed_world sb_draw_fixed_world(sb_world_reader *reader, uint64_t number);

/* The world without its arcs that have a gate. It lasts until the next call. O(nodes + live arcs * log degree). */
sb_fixed_world sb_close_gates(sb_world_reader *reader, const sb_fixed_world *world, const sb_gates *gates);

uint64_t sb_bytes_of_world(const sb_fixed_world *world);
sb_fixed_world sb_keep_world(const sb_fixed_world *world, sb_pool *pool);
void sb_drop_world(const sb_fixed_world *world, sb_pool *pool);

/* Adds to sums[i] the spread of set i. */
void sb_add_spreads(sb_world_reader *reader, const sb_fixed_world *world, sb_seed_sets sets, uint64_t *sums);
/* Adds to sums[v] what v would add to the spread of the one set. */
void sb_add_gains(sb_world_reader *reader, const sb_fixed_world *world, sb_seed_sets set, uint64_t *sums);
/* Adds to sums[group] its nodes that the one set infects. */
void sb_add_group_counts(sb_world_reader *reader, const sb_fixed_world *world, sb_seed_sets set, uint64_t *sums);

#endif
