#include "select/blocking/blockade.h"

#include "base/numbers.h"
#include "base/team.h"

#include <omp.h>

enum { NANOSECONDS_A_PLACE = 30, HOLDERS_A_PIECE = 8 };

/* A search makes many short passes in a row, so that its threads are seldom asleep. */
static int team_for(const sb_blockade *blockade, uint64_t holders, double share_of_places)
{
    const double shortest_pass = 4e4;
    const sb_outbreaks *sample = &blockade->sample;
    const double places = sample->components ? sample->largest / 2.0 : (double)sample->places / (double)sample->count;
    const double nanoseconds = (double)holders * NANOSECONDS_A_PLACE * (1 + share_of_places * places);
    return (int)fmax(1, fmin(blockade->threads, nanoseconds / shortest_pass));
}

sb_status sb_start_blockade(sb_blockade *blockade, sb_error *error)
{
    sb_outbreaks *sample = &blockade->sample;
    blockade->threads = sb_team_size((sb_demand){.pieces = 1 + sample->count / HOLDERS_A_PIECE,
                                                 .nanoseconds = 1 + 10.0 * NANOSECONDS_A_PLACE * (double)sample->places,
                                                 .bytes = 40.0 * sample->largest});
    blockade->scratch = SB_TAKE(&sample->pool, sb_tree_scratch, (size_t)blockade->threads);
    for (int i = 0; blockade->scratch && i < blockade->threads; i++)
        blockade->scratch[i] = sb_tree_scratch_make(sample, &sample->pool);
    SB_TRY(sb_pool_status(&sample->pool, error));
    int64_t total = 0;
#pragma omp parallel for schedule(dynamic, HOLDERS_A_PIECE) reduction(+ : total) num_threads(blockade->threads)
    for (size_t i = 0; i < sample->count; i++)
        total += sb_analyse(sample, &sample->all[i], &blockade->scratch[omp_get_thread_num()]);
    for (size_t item = 0; item < sample->item_count; item++) total += (int64_t)sample->alone[item];
    sample->total = total;
    return SB_OK;
}

/* The two arcs of an edge may both be in one outbreak, and then the first of them answers for both. Returns the place
 * that is exposed, or 0. */
static uint32_t exposed_place(const sb_outbreaks *sample, sb_node item, uint64_t index)
{
    const sb_holder *holder = &sample->holders[index];
    if (index > sample->starts[item] && holder[-1].outbreak == holder->outbreak) return 0;
    for (const sb_holder *same = holder;
         same < sample->holders + sample->starts[item + 1] && same->outbreak == holder->outbreak; same++)
        if (sb_is_exposed(sample, &sample->all[same->outbreak], same->place)) return same->place;
    return 0;
}

void sb_set_blocked(sb_blockade *blockade, sb_node item, bool blocked)
{
    sb_outbreaks *sample = &blockade->sample;
    const uint64_t first = sample->starts[item];
    const uint64_t last = sample->starts[item + 1];
    int64_t change = blocked ? -(int64_t)sample->alone[item] : (int64_t)sample->alone[item];
    sample->gains[item] += change;
    sample->blocked[item] = blocked;
#pragma omp parallel for schedule(dynamic, HOLDERS_A_PIECE) reduction(+ : change) num_threads(team_for(blockade, last - first, 1))
    for (uint64_t i = first; i < last; i++)
        if (exposed_place(sample, item, i))
            change +=
                sb_analyse(sample, &sample->all[sample->holders[i].outbreak], &blockade->scratch[omp_get_thread_num()]);
    sample->total += change;
}

uint64_t sb_harm_of(const sb_blockade *blockade, sb_node item)
{
    const sb_outbreaks *sample = &blockade->sample;
    const uint64_t first = sample->starts[item];
    const uint64_t last = sample->starts[item + 1];
    uint64_t harm = sample->alone[item];
#pragma omp parallel for schedule(dynamic, 8 * HOLDERS_A_PIECE) reduction(+ : harm) num_threads(team_for(blockade, last - first, 0.01))
    for (uint64_t i = first; i < last; i++) {
        const sb_holder *holder = &sample->holders[i];
        const sb_outbreak *one = &sample->all[holder->outbreak];
        /* Of an edge's two arcs, one that leads to a node which is reached adds nothing. */
        if (sb_is_exposed(sample, one, holder->place))
            harm += sb_harm_of_place(sample, one, holder->place, &blockade->scratch[omp_get_thread_num()]);
    }
    return harm;
}
