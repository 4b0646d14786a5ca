#include "support/threads.h"

#include "base/team.h"

#include <omp.h>
#include <stdbool.h>

int __real_sb_team_size(sb_demand demand);

static bool eager;

void use_threads(int count)
{
    eager = true;
    omp_set_num_threads(count);
}

int __wrap_sb_team_size(sb_demand demand)
{
    if (eager) demand.nanoseconds = 0;
    return __real_sb_team_size(demand);
}
