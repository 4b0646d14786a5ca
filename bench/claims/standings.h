/* How methods stand across graphs, each at the largest x of its line. Directed and undirected graphs are never mixed,
 * because many methods see only the undirected view of a directed graph. */
#ifndef BENCH_CLAIMS_STANDINGS_H
#define BENCH_CLAIMS_STANDINGS_H

#include "suite/figure.h"

typedef struct {
    const point *example;              /* its point on the first graph */
    double mean_share, least_share;    /* of the best method's spread, in percent */
    double median_seconds, mean_ratio; /* NaN where they were not measured */
    size_t graphs;                     /* that it has results on */
} standing;

typedef struct {
    const char *panel;
    bool directed;
    text_list graphs;
    LIST_OF(standing) standings; /* best first; the bound on the optimum is among them */
} leaderboard;

typedef LIST_OF(leaderboard) leaderboard_list;

/* An added program that failed on some graphs has a mean of the rest, which cannot be set against the others'. */
static inline bool is_partial(const leaderboard *board, const standing *one)
{
    return is_added(one->example) && one->graphs < board->graphs.count;
}

/* One for each panel and kind of graph that the figure has. */
leaderboard_list leaderboards_of(const figure *shown);

/* Such as "12 undirected graphs", or the name of the only one. */
const char *graphs_of(const leaderboard *board);

/* A point for each method of each leaderboard, with its mean share and its median time. */
point_list average_over_graphs(const figure *shown);

#endif
