/* A world that is drawn row by row as searches ask for it, and kept so that they all see the same one. */
#ifndef SB_SPREAD_WORLD_H
#define SB_SPREAD_WORLD_H

#include "spread/sample/sampler.h"

typedef struct {
    sb_node head;
    uint32_t delay;
} sb_live_arc;

typedef struct {
    size_t first;
    uint32_t count;
    bool drawn;
} sb_live_row;

typedef struct {
    sb_sampler *sampler;
    sb_live_row *rows;
    sb_node *drawn; /* the nodes that have a row */
    sb_live_arc *arcs;
    const uint32_t *gates_of_arcs; /* If they are set, each live arc has its own in `gates`. */
    uint32_t *gates;
    size_t drawn_count, arc_count, arc_room, gate_room;
} sb_world;

/* Takes from the sampler's pool; check that afterwards. */
sb_world sb_world_make(sb_sampler *sampler);
void sb_world_renew(sb_world *world);

/* Draws the rows that these nodes lack. If the pool fails they are empty. */
void sb_world_draw(sb_world *world, const sb_node *nodes, size_t count);

#endif
