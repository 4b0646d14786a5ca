#include "base/team.h"
#include "base/system.h"
#include "support/graphs.h"

#include <omp.h>

Test(team, is_one_thread_for_short_work_and_is_limited_by_pieces_and_memory)
{
    omp_set_num_threads(128);
    cr_assert(sb_team_size((sb_demand){0}) == 128);
    cr_assert(sb_team_size((sb_demand){.nanoseconds = 1e9}) == 128);
    cr_assert(sb_team_size((sb_demand){.nanoseconds = 6e5}) == 1);
    cr_assert(sb_team_size((sb_demand){.pieces = 40}) == 40);
    cr_assert(sb_team_size((sb_demand){.bytes = (double)sb_memory_limit() / 21}) == 10);
    cr_assert(sb_team_size((sb_demand){.bytes = 2.0 * (double)sb_memory_limit()}) == 1);
}
