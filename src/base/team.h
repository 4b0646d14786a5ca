/* How many threads a parallel region should have. No result may depend on the answer. */
#ifndef SB_BASE_TEAM_H
#define SB_BASE_TEAM_H

#include <stdbool.h>
#include <stdint.h>

/* Rough figures will do, and any may be left at 0. */
typedef struct {
    uint64_t pieces;    /* that can run side by side */
    double nanoseconds; /* of all the work, on one core */
    double bytes;       /* that each thread needs for itself */
    bool watched;       /* The caller will tell sb_note_wait how the region ended. */
} sb_demand;

/* OpenMP's number, but no more than there are pieces or than half the machine's memory holds. Short work gets one
 * thread: a region ends only when all its threads have run, and on a busy machine that takes many milliseconds. */
int sb_team_size(sb_demand demand);

/* Tells when the calling thread ran out of work in the region that has just ended, by omp_get_wtime. A watched region
 * may have threads for far shorter work, until one of them keeps its caller waiting. */
void sb_note_wait(double idle_since, double nanoseconds_a_piece);

/* The size of the team for a plain loop over so many nodes or arcs. */
static inline int sb_team_for(uint64_t items, double nanoseconds_each)
{
    return sb_team_size((sb_demand){.nanoseconds = 1 + (double)items * nanoseconds_each});
}

#endif
