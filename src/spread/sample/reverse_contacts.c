/* Reverse-reachable sets on contacts, under si. A member's mark is the step of the contact by which it passes the
 * infection on. The latest is settled first, as in Dijkstra's search, so each member's contacts are drawn just once. */
#include "spread/sample/reverse.h"

#include "base/numbers.h"

enum { WORK_A_MEMBER = 60, WORK_A_LIVE_CONTACT = 8 };

/* The place after the last of v's contacts that comes before this step. */
static uint32_t contacts_before(const sb_node_contacts *all, sb_node v, uint32_t step)
{
    uint32_t low = all->starts[v];
    for (uint32_t high = all->starts[v + 1]; low < high;) {
        const uint32_t middle = low + (high - low) / 2;
        if (all->steps[middle] < step) low = middle + 1;
        else high = middle;
    }
    return low;
}

/* Skips from each live contact to the one before. With many chances it skips by the largest, and a coin corrects that.
 */
static size_t follow_contacts(sb_reverse_search *search, size_t count, sb_node v, uint32_t start)
{
    const sb_reverse_distribution *distribution = search->distribution;
    const sb_node_contacts *all = &distribution->incoming;
    sb_draws *draws = &search->sampler.draws;
    search->work += WORK_A_MEMBER;
    for (uint32_t place = contacts_before(all, v, search->marks[v]); !search->stopped;) {
        const double skipped = sb_draw_exponential(draws) * distribution->arcs.gap_scale;
        if (!(skipped < place - all->starts[v])) break;
        place -= (uint32_t)skipped + 1;
        const uint32_t step = all->steps[place];
        const sb_node u = all->partners[place];
        const uint32_t known = search->marks[u];
        search->work += WORK_A_LIVE_CONTACT;
        if (step <= start) break;
        if (step <= known && known != SB_SENTINEL) continue;
        if (distribution->process->probabilities == SB_P_FILE &&
            sb_draw_uniform(draws) * distribution->arcs.p >= all->chances[place])
            continue;
        search->stopped = known == SB_SENTINEL;
        if (search->stopped) break;
        search->marks[u] = step;
        if (known) sb_heap_set(&search->events, u, step);
        else sb_heap_push(&search->events, (sb_heap_entry){.key = step, .node = search->members[count++] = u});
    }
    return count;
}

size_t sb_back_in_time(sb_reverse_search *search)
{
    const sb_process *process = search->distribution->process;
    const uint32_t steps = sb_graph_steps(process->graph);
    uint32_t start = process->start;
    if (start == SB_RANDOM_START) {
        const uint64_t high = sb_draw_word(&search->sampler.draws);
        start = (uint32_t)((sb_u128)(high << 32 | sb_draw_word(&search->sampler.draws)) * steps >> 64);
    }
    search->marks[search->members[0]] = (uint32_t)sb_min(steps, (uint64_t)start + process->steps) + 1;
    size_t count = follow_contacts(search, 1, search->members[0], start);
    while (search->events.size) {
        const sb_node v = sb_heap_pop(&search->events).node;
        if (!search->stopped) count = follow_contacts(search, count, v, start);
    }
    return count;
}
