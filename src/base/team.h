/* How many threads a parallel region should have. No result may depend on the answer. */
#ifndef SB_BASE_TEAM_H
#define SB_BASE_TEAM_H

#include <stdint.h>

/* Rough figures will do, and any may be left at 0. */
typedef struct {
    uint64_t pieces;    /* that can run side by side */
    double nanoseconds; /* of all the work, on one core */
    double bytes;       /* that each thread needs for itself */
} sb_demand;

/* OpenMP's number, but no more than there are pieces or than half the machine's memory holds. Short work gets one
 * thread: a region ends only when all its threads have run, and on a busy machine that takes many milliseconds. */
int sb_team_size(sb_demand demand);

/* The same for a plain loop over so many nodes or arcs. */
static inline int sb_team_for(uint64_t items, double nanoseconds_each)
{
    return sb_team_size((sb_demand){.nanoseconds = 1 + (double)items * nanoseconds_each});
}

#endif
