/* Brandes's dependencies (2001) for several sources at once, one to a lane of a cache line. That holds eight doubles,
 * or sixteen floats where the result is only an estimate. Up to 64 sources share the search for distances. */
#ifndef SB_MEASURE_BRANDES_H
#define SB_MEASURE_BRANDES_H

#include "base/isa.h"
#include "base/progress.h"
#include "graph/graph.h"

enum { SB_DOUBLE_LANES = 8, SB_FLOAT_LANES = 16, SB_SEARCHED_TOGETHER = 64, SB_SPARE_PLACES = 8 };

typedef union {
    _Alignas(64) double doubles[SB_DOUBLE_LANES];
    float floats[SB_FLOAT_LANES];
} sb_line;

/* A node, and the sources from which it lies at one distance. */
typedef struct {
    sb_node node;
    uint64_t sources;
} sb_arrival_of_sources;

/* A node, and the lanes in which it lies at one distance. */
typedef struct {
    sb_node node;
    uint16_t lanes;
} sb_visit;

/* One thread's space. `seen`, `offered`, `paths` and `shares` are zero between batches. */
typedef struct {
    const sb_graph *graph, *reversed;
    const double *weights; /* how many nodes each stands for, as a target */
    double scale;          /* of `totals`, which are integers so that any order of adding agrees */
    int64_t *totals;
    bool in_floats;
    bool overflow;
    sb_progress *progress;
    double done; /* when the present batch began */
    sb_pool *pool;
    uint64_t *seen, *offered;
    sb_arrival_of_sources *arrivals; /* level after level */
    size_t arrival_room;
    size_t *arrival_ends;
    sb_visit *visits; /* level after level */
    size_t visit_room;
    size_t *level_ends;
    uint64_t *level_arcs;
    uint32_t *places; /* of each node in the level that is being summed, plus one */
    sb_line *paths, *shares, *pending;
} sb_brandes;

static inline size_t sb_source_lanes(bool in_floats) { return in_floats ? SB_FLOAT_LANES : SB_DOUBLE_LANES; }

/* Source i counts source_weights[i] times. */
SB_SIMD_DECLARE(void, sb_add_dependencies,
                (sb_brandes * work, const sb_node *sources, const double *source_weights, size_t count));

#endif
