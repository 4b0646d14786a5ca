/* Counts the nodes of a cascade by their benefits and their groups. A kernel that `takes_census` passes its nodes
 * through here, if the problem has either, and what comes back is the cascade's size. */
#ifndef SB_SPREAD_CENSUS_H
#define SB_SPREAD_CENSUS_H

#include "spread/kernel/kernel.h"

/* For the kernels with worlds as bits, which count sets of rows: each group, and then the nodes that have each bit of a
 * benefit. */
typedef struct sb_classes {
    size_t count;
    size_t *starts;
    sb_node *places;
} sb_classes;

typedef struct sb_census {
    /* What each column adds to the sums of the one before, as sb_group_sums lays them out. */
    sb_u128 *changes;
    uint32_t *counts, *added; /* for each group and for none: in the cascade so far, and in this call */
    uint32_t *met, *met_now;  /* the groups for which those are not 0 */
    size_t met_count;
    sb_node *sorted;
    size_t sorted_room;
    size_t *ends;
    void *rows; /* that wait to be counted */
} sb_census;

enum { SB_CENSUS_ROWS = 248 };

/* NULL if the problem needs none. Check the worker's pool afterwards. */
sb_census *sb_census_start(sb_worker *worker);
/* Moves the groups' sums into the worker's tally. */
void sb_census_finish(sb_worker *worker);
/* Adds to a kernel's operations. */
void sb_count_census(const sb_kernel *kernel, const sb_job *job, double *counts);

/* Counts the nodes that a column adds to a list's cascade, and returns what they add to its size. */
uint32_t sb_count_nodes(sb_worker *worker, size_t list, size_t column, const sb_node *nodes, size_t count);
/* Says that those were the last, so that the next column starts afresh. */
void sb_end_cascade(sb_worker *worker, size_t list, size_t column);

/* Both at once, for a cascade that has no other column. */
static inline uint32_t sb_count_cascade(sb_worker *worker, size_t list, size_t column, const sb_node *nodes,
                                        size_t count)
{
    const uint32_t size = sb_count_nodes(worker, list, column, nodes, count);
    sb_end_cascade(worker, list, column);
    return size;
}

/* The same for a list's only column in several worlds, whose infections are node << shift | world. */
void sb_count_infections(sb_worker *worker, size_t list, const uint32_t *infections, size_t count, unsigned shift,
                         uint32_t *sizes);

/* `places` says where each node's row is, or is NULL if they are in order. Check the job's pool afterwards. */
const sb_classes *sb_list_classes(sb_job *job, const sb_node *places);
/* Counts a column of the cascades whose infected nodes are these rows of `worlds` bits, and writes their sizes into
 * `totals`, as sb_count_worlds lays them out. */
SB_SIMD_DECLARE(void, sb_count_rows,
                (sb_worker * worker, size_t list, size_t column, const void *rows, size_t worlds, uint32_t *totals));

static inline sb_u128 *sb_changes_of(const sb_worker *worker, size_t list, size_t column, size_t group)
{
    const sb_job *job = worker->job;
    return worker->census->changes + 2 * ((column * job->lists + list) * job->process.problem.group_count + group);
}

#endif
