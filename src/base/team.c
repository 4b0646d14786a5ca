#include "base/team.h"

#include "base/system.h"

#include <math.h>
#include <omp.h>

#define SHORT_NANOSECONDS 1.5e6
/* Any machine holds this much, which spares small problems the system calls that find its memory. */
#define FEW_BYTES 0x1p27

int sb_team_size(sb_demand demand)
{
    if (demand.nanoseconds > 0 && demand.nanoseconds < SHORT_NANOSECONDS) return 1;
    if (omp_get_active_level() >= omp_get_max_active_levels()) return 1;
    double threads = omp_get_max_threads();
    if (demand.pieces) threads = fmin(threads, (double)demand.pieces);
    if (threads * demand.bytes > FEW_BYTES) threads = fmin(threads, (double)sb_memory_limit() / 2 / demand.bytes);
    return (int)fmax(1, threads);
}
