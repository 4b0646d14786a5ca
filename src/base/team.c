#include "base/team.h"

#include "base/system.h"

#include <math.h>
#include <omp.h>

#define SHORT_NANOSECONDS 1.5e6
/* Any machine holds this much, which spares small problems the system calls that find its memory. */
#define FEW_BYTES 0x1p27

/* Waking a thread of an idle machine is worth it for so much work. */
#define NANOSECONDS_A_THREAD 2e4

/* After a long wait, short work stays on one thread for so many times as long. That bounds the time lost to waits. */
#define PATIENCE 100

/* It is the library's only state, and decides nothing but the size of a team. */
static _Thread_local double busy_until;

void sb_note_wait(double idle_since, double nanoseconds_a_piece)
{
    const double most_seconds = 5;
    const double now = omp_get_wtime();
    if (1e9 * (now - idle_since) > SHORT_NANOSECONDS / 2 + 4 * nanoseconds_a_piece)
        busy_until = now + fmin(most_seconds, PATIENCE * (now - idle_since));
}

int sb_team_size(sb_demand demand)
{
    const bool is_short = demand.nanoseconds > 0 && demand.nanoseconds < SHORT_NANOSECONDS;
    if (is_short && (!demand.watched || omp_get_wtime() < busy_until)) return 1;
    if (omp_get_active_level() >= omp_get_max_active_levels()) return 1;
    double threads = omp_get_max_threads();
    if (is_short) threads = fmin(threads, demand.nanoseconds / NANOSECONDS_A_THREAD);
    if (demand.pieces) threads = fmin(threads, (double)demand.pieces);
    if (threads * demand.bytes > FEW_BYTES) threads = fmin(threads, (double)sb_memory_limit() / 2 / demand.bytes);
    return (int)fmax(1, threads);
}
