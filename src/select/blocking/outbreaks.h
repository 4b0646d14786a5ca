/* Sampled outbreaks, and what blocking each node or edge would save in them.
 *
 * An outbreak is what the sources reach in one world, as a small graph of places. An edge is a place of its own in the
 * middle of its arc, so that nodes and edges are blocked alike. With one random source where an edge's two directions
 * can share a coin, it is instead a component of a world, which is the outbreak from each of its nodes at once. */
#ifndef SB_SELECT_BLOCKING_OUTBREAKS_H
#define SB_SELECT_BLOCKING_OUTBREAKS_H

#include "spread/process.h"

typedef struct {
    uint32_t count;            /* of places; the place 0 is above the sources, and unused in a component */
    sb_node *items;            /* the node or edge that blocks each place, or SB_NO_NODE */
    uint32_t *weights;         /* what each counts for; NULL if that is 1 */
    uint32_t *rows, *heads;    /* its arcs */
    uint32_t *in_rows, *tails; /* the same turned round; not in a component */
    uint64_t *saves;           /* by blocking each place */
    uint32_t *pieces;          /* 0 for a place that is not reached; in a component, the first place of its piece */
    uint32_t *piece_nodes;     /* in a component, at such a first place */
    uint32_t *piece_weights;
    uint64_t size; /* as things are blocked now; in a component, the sum over its nodes as sources */
} sb_outbreak;

typedef struct {
    uint32_t outbreak, place;
} sb_holder;

typedef struct {
    const sb_process *process;
    bool components;
    sb_outbreak *all;
    size_t count;
    double samples;   /* The sum of the sizes, over this, is the mean outbreak. */
    uint32_t largest; /* count of places */
    uint64_t places;  /* in all */
    bool short_of_memory;

    size_t item_count;
    bool *blocked;
    int64_t *gains;     /* of each item that is not */
    uint64_t *alone;    /* what it saves where it is a component by itself, which is not stored */
    uint64_t *starts;   /* of each item's part of `holders` */
    sb_holder *holders; /* in the order of the outbreaks */
    int64_t total;      /* of the sizes, but for a constant */
    sb_pool pool;
} sb_outbreaks;

/* Draws so many `worlds`, or with 0 as many as k choices need, within the memory. Free the pool in any case. Nothing is
 * blocked, and nothing has been analysed. */
sb_status sb_draw_outbreaks(const sb_process *process, uint64_t worlds, sb_node k, uint64_t memory,
                            sb_outbreaks *sample, sb_error *error);

/* One thread's arrays, each with room for the places of the largest outbreak. */
typedef struct {
    uint32_t *number, *place, *parent, *low, *label, *ancestor, *cursor, *stack;
    uint64_t *below;
} sb_tree_scratch;

sb_tree_scratch sb_tree_scratch_make(const sb_outbreaks *sample, sb_pool *pool);

/* Brings an outbreak's saves up to date, and the gains with them. Returns the change in its size. Threads may analyse
 * different outbreaks at once. */
int64_t sb_analyse(const sb_outbreaks *sample, sb_outbreak *one, const sb_tree_scratch *scratch);

/* Whether the outbreak has a live arc from a place that is reached into this one. */
bool sb_is_exposed(const sb_outbreaks *sample, const sb_outbreak *one, uint32_t place);

/* What releasing a blocked place that is exposed would add to the size. */
uint64_t sb_harm_of_place(const sb_outbreaks *sample, const sb_outbreak *one, uint32_t place,
                          const sb_tree_scratch *scratch);

#endif
