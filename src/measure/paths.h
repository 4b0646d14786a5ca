/* Shortest paths, along the arcs. */
#ifndef SB_MEASURE_PATHS_H
#define SB_MEASURE_PATHS_H

#include "base/isa.h"
#include "base/numbers.h"
#include "base/progress.h"
#include "graph/graph.h"

/* Distinct nodes; NULL stands for all, in order. */
typedef struct {
    const sb_node *nodes;
    sb_node count;
} sb_pivots;

static inline sb_node sb_pivot(sb_pivots pivots, size_t i) { return pivots.nodes ? pivots.nodes[i] : (sb_node)i; }

/* For each node, how many pivots other than itself it reaches, and the sum of its distances to them. */
typedef struct {
    uint32_t *reached;
    uint64_t *lengths;
    uint32_t longest;
} sb_distances;

/* These take their results from the pool. Both are O(pivots * arcs) at worst. */
sb_status sb_sum_distances(const sb_graph *graph, sb_pivots pivots, sb_isa isa, sb_progress *progress, sb_pool *pool,
                           sb_distances *sums, sb_error *error);
sb_status sb_closeness(const sb_graph *graph, sb_pivots pivots, sb_isa isa, sb_progress *progress, sb_pool *pool,
                       double **scores, sb_error *error);

/* An undirected pair counts once. */
sb_status sb_betweenness(const sb_graph *graph, sb_pivots pivots, sb_isa isa, sb_progress *progress, sb_pool *pool,
                         double **scores, sb_error *error);

/* The same for each arc. The two arcs of an edge both have its value. */
sb_status sb_edge_betweenness(const sb_graph *graph, sb_pivots pivots, sb_progress *progress, sb_pool *pool,
                              double **scores, sb_error *error);

typedef struct {
    double mean;        /* over connected pairs; NaN if there are none */
    double unconnected; /* their share of all pairs */
    uint32_t longest;   /* from any node to one of the set */
} sb_separation;

sb_status sb_measure_separation(const sb_graph *graph, sb_pivots set, sb_isa isa, sb_progress *progress,
                                sb_separation *separation, sb_error *error);

/* A sum of masses over the other nodes within a radius of each node, weighted by their distance. */
typedef struct {
    const uint32_t *masses;
    uint32_t radius;
    enum { SB_WHOLE_BALL, SB_BY_INVERSE_SQUARE, SB_RIM_ONLY } weights;
} sb_ball;

/* For an undirected graph. The sums are from the pool. O(nodes * arcs / 256) at worst. */
sb_status sb_sum_over_balls(const sb_graph *graph, sb_ball ball, sb_isa isa, sb_progress *progress, sb_pool *pool,
                            double **sums, sb_error *error);

/* Ball sums are integers in this unit, so that any order of adding agrees. Every square up to 16^2 divides it. */
#define SB_BALL_UNIT (UINT64_C(720720) * 720720 << 20)

static inline uint64_t sb_ball_weight(sb_ball ball, uint64_t distance)
{
    if (ball.weights == SB_BY_INVERSE_SQUARE) return SB_BALL_UNIT / (distance * distance);
    return ball.weights == SB_WHOLE_BALL || distance == ball.radius ? SB_BALL_UNIT : 0;
}

enum { SB_SEARCH_WIDTH = 256 };

/* One thread's space for searching towards SB_SEARCH_WIDTH pivots at once. */
typedef struct {
    const sb_graph *graph, *reversed;
    void *seen, *front, *next; /* arrays of sb_bits */
    sb_node *front_nodes, *next_nodes;
    sb_distances sums;

    /* For sb_search_balls, in place of `sums`. */
    sb_ball ball;
    sb_u128 *ball_sums;
    sb_node *touched;
    double work; /* so far, in about nanoseconds */
} sb_wide_search;

/* How many threads should each have one. */
int sb_wide_search_team(const sb_graph *graph, sb_pivots pivots);
/* Check the pool afterwards. */
sb_wide_search sb_wide_search_make(const sb_graph *graph, const sb_graph *reversed, sb_pool *pool);

SB_SIMD_DECLARE(void, sb_search_balls, (sb_wide_search * search, sb_pivots pivots, size_t first));
SB_SIMD_DECLARE(void, sb_search_wide, (sb_wide_search * search, sb_pivots pivots, size_t first));

#endif
