/* What the library keeps behind a public sb_spreads. */
#ifndef SB_EVALUATE_SCORED_H
#define SB_EVALUATE_SCORED_H

#include "evaluate/seed_lists.h"

/* One simulation. A comparison has one for all its sizes, or one for each limit; under a reach, one for each method. */
typedef struct {
    sb_request request;
    sb_tally tally;
} sb_scored_part;

/* One method at one limit. */
typedef struct {
    const sb_scored_part *part;
    size_t method, column; /* in that part */
    double k, cost, k_low, k_high;
    double seconds, seconds_error;
} sb_entry;

typedef struct {
    sb_spreads shown; /* first, so that a pointer to it is a pointer to the whole */
    const sb_graph *graph;
    sb_config settings;
    sb_problem problem; /* Its limits are given, even if they are counts. */
    bool curve;
    double total;
    const sb_node *group_sizes;
    sb_scored_part *parts;
    size_t part_count;
    sb_entry *entries; /* [method * limit_count + limit] */
    sb_pool pool;      /* holds this struct itself */
} sb_scored;

static inline const sb_scored *sb_scored_of(const sb_spreads *spreads) { return (const sb_scored *)spreads; }

static inline sb_entry sb_entry_of(const sb_scored *scored, size_t method, size_t column)
{
    const size_t limits = scored->problem.limit_count;
    sb_entry entry = scored->entries[method * limits + sb_min(column, limits - 1)];
    if (scored->curve) entry.column = column;
    return entry;
}

/* A method as a request takes it. With a limit above 0, its list for that limit stands in every column. */
typedef struct {
    const sb_seed_lists *lists;
    double limit;
} sb_entrant;

/* Walks the methods' lists into a request that lasts as long as `pool`. Its columns are the problem's limits, of which
 * there may be several only if they are counts. */
sb_status sb_make_request(const sb_graph *graph, const sb_problem *problem, const sb_entrant *methods,
                          size_t method_count, sb_pool *pool, sb_request *request, sb_error *error);

/* What one of a request's lists has chosen, and how many of those count in a column. */
static inline const sb_node *sb_chosen_by(const sb_request *request, size_t list)
{
    if (request->blocked) return request->blocked->items + list * request->blocked->longest;
    return request->seeds + list * request->sizes[request->size_count - 1];
}

static inline sb_node sb_chosen_in(const sb_request *request, size_t list, size_t column)
{
    const sb_node *ends = request->blocked ? request->blocked->ends : request->ends;
    return ends ? ends[list * request->size_count + column] : request->sizes[column];
}

#endif
