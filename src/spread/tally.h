/* Sums of cascade sizes over worlds, in integers, so that the order of adding does not matter.
 * A column is a seed count, or a step of a curve. A method is one seed list, or several that are averaged. */
#ifndef SB_SPREAD_TALLY_H
#define SB_SPREAD_TALLY_H

#include "base/isa.h"
#include "base/memory.h"
#include "base/numbers.h"

/* A limit on the size of a cascade, in each column. Later columns are as the last. */
typedef struct {
    const sb_node *nodes;
    size_t columns;
} sb_reach;

typedef struct {
    size_t methods, lists;
    size_t *first_list; /* of each method, and then the number of lists */
    uint64_t *totals;   /* scratch: each method's sum over its lists */
    size_t groups;
    double unit; /* what a size of 1 counts for in a spread */
    size_t columns, stride, room;
    sb_u128 *sums;   /* for each column: each list's sum, each pair of methods' sum of products, and sb_group_sums */
    size_t of_sizes; /* how many of a column's sums are of the first two kinds */
    uint64_t runs;
    sb_u128 *latest;       /* what the worlds in hand add to a column, while they are added column by column */
    size_t columns_added;  /* of those */
    uint32_t *method_sums; /* scratch: each method's sum over its lists, in each of those worlds */
    int16_t *narrow_sums;  /* the same, where they are small */
    size_t method_room, narrow_room;
    uint64_t stands_for;   /* if not 0, the outcome is certain and one run stands for this many */
    double precision;      /* 0 for a fixed number of runs; see precision.h */
    const sb_reach *reach; /* of each method, under a precision */
    sb_reach fewest;       /* likewise: the size of a cascade that dies out at once */
    double runs_needed;    /* for that precision, as last estimated */
    const char *kernel;
    bool independent; /* Its worlds are wholly so, as a proof needs. */
    sb_pool pool;
} sb_tally;

/* list_counts[m] is the number of lists that method m has. Failures show in tally->pool. */
void sb_tally_start(sb_tally *tally, const uint32_t *list_counts, size_t methods, size_t groups);

/* For each list and group: the sum of the group's infected nodes, and the sum of the squares. */
static inline sb_u128 *sb_group_sums(const sb_tally *tally, size_t column)
{
    return tally->sums + column * tally->stride + tally->of_sizes;
}

/* Adds one world, from sizes[column * lists + list]. A cascade keeps its last size in later columns. */
void sb_tally_add(sb_tally *tally, const uint32_t *sizes, size_t columns);

/* Adds up to SB_MOST_TALLIED worlds at once, a column at a time in rising order from 0, from sizes[list * width +
 * world]. A column that is left out is as the one before, and a world whose sizes are all 0 adds nothing. Then end with
 * the number of worlds. */
enum { SB_MOST_TALLIED = 1024 };
void sb_tally_add_column(sb_tally *tally, sb_isa isa, size_t column, const uint32_t *sizes, size_t width);
void sb_tally_end_worlds(sb_tally *tally, uint64_t worlds);
/* Sets tally->latest. */
SB_SIMD_DECLARE(void, sb_sum_column, (sb_tally * tally, const uint32_t *sizes, size_t width));

void sb_tally_merge(sb_tally *tally, const sb_u128 *sums, size_t columns, uint64_t runs);

/* Errors cover the choice of worlds and, for a method with several lists, of those. They are scaled so that 1.96 of
 * them make a 95% interval, and are NaN after one run. */
sb_spread sb_tally_spread(const sb_tally *tally, size_t method, size_t column);
/* The same for the nodes of one group, whatever their benefits. */
sb_spread sb_tally_group(const sb_tally *tally, size_t method, size_t column, size_t group);
double sb_tally_gap_error(const sb_tally *tally, size_t a, size_t b, size_t column);

/* Over the worlds, of a method's mean over its lists, less some nodes that it always has. They are in units. */
typedef struct {
    double runs, sum, squares;
} sb_moments;

sb_moments sb_tally_moments(const sb_tally *tally, size_t method, size_t column, sb_node always);

/* The largest half-width of a 95% interval, relative to its mean. */
double sb_tally_widest_interval(const sb_tally *tally);

/* How many runs would bring every interval within the tally's precision, as far as more runs can. */
double sb_tally_runs_needed(const sb_tally *tally);

#endif
