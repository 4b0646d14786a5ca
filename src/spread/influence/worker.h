/* What the three ways of finding every node's spread share. */
#ifndef SB_SPREAD_INFLUENCE_WORKER_H
#define SB_SPREAD_INFLUENCE_WORKER_H

#include "base/numbers.h"
#include "spread/influence/influence.h"
#include "spread/sample/sampler.h"

/* Sums over the worlds of how many others a node infects. Most nodes infect none, and then nothing is written. */
typedef struct {
    uint64_t others;
    uint64_t squares;
} sb_node_sums;

typedef struct {
    const sb_influence_request *request;
    sb_distribution distribution; /* at the largest p */
    const sb_edge *edges;         /* where one coin serves both directions; else NULL */
    bool certain;                 /* There is only one world. */
} sb_influence_job;

/* One thread. */
typedef struct {
    const sb_influence_job *job;
    sb_pool pool;
    sb_sampler sampler;
    sb_node_sums *sums; /* for each process and node */
    sb_graph live;      /* the world in hand; it has only nodes, rows and heads */
    uint32_t *delays;   /* of its arcs, if the distribution has them */
    size_t head_room;
    size_t delay_room;
    sb_edge *live_edges; /* scratch for drawing it, where the job has edges */
    size_t edge_room;
    uint64_t worlds; /* that it has run */
    double done;     /* of the whole, when the present block began */
    void *state;
} sb_influence_worker;

static inline void sb_count_others(sb_node_sums *sums, uint64_t others)
{
    sums->others += others;
    sums->squares += others * others;
}

/* Draws the next world into `live` and `delays`. False when the pool fails. */
bool sb_draw_live_arcs(sb_influence_worker *worker);

/* These tell of failure through the worker's pool. */
typedef struct {
    void (*start)(sb_influence_worker *worker, sb_pool *pool);
    /* Gives one of these. The first draws its own world, and the second is handed one for each process. */
    void (*run_world)(sb_influence_worker *worker);
    void (*count_reach)(sb_influence_worker *worker, sb_node_sums *sums);
} sb_influence_way;

extern const sb_influence_way sb_influence_by_components, sb_influence_by_condensing, sb_influence_by_steps;

#endif
