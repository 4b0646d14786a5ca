#include "support/threads.h"

#include "base/team.h"

#include <omp.h>
#include <stdbool.h>

int usual_team_size(sb_demand demand);

static bool eager;

void use_threads(int count)
{
    eager = true;
    omp_set_num_threads(count);
}

int sb_team_size(sb_demand demand)
{
    if (eager) demand.nanoseconds = 0;
    return usual_team_size(demand);
}
