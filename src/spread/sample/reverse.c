/* Batches of reverse-reachable sets, and the searches that draw one set at a time. Each of those starts with the root
 * as its only member, and returns the number of members. Those under a step limit are in reverse_timed.c, and
 * the others in reverse_lanes.c. */
#include "spread/sample/reverse.h"

#include "base/numbers.h"

void sb_reverse_search_start(sb_reverse_search *search, const sb_reverse_distribution *distribution, sb_pool *pool)
{
    const size_t n = distribution->reversed->nodes;
    const sb_reversal way = distribution->way;
    *search = (sb_reverse_search){.distribution = distribution};
    sb_sampler_start(&search->sampler, &distribution->arcs, pool);
    if (sb_searches_by_lanes(way)) {
        search->lanes = SB_TAKE(pool, uint64_t, sb_words_a_node(way) * n);
        return;
    }
    search->members = SB_TAKE(pool, sb_node, n + 1);
    search->marks = SB_TAKE(pool, uint32_t, n);
    search->waiting = SB_TAKE(pool, bool, n);
    search->others = SB_TAKE(pool, sb_node, n + 1);
    if (way != SB_BACK_BY_ROWS) search->slack = SB_TAKE(pool, float, n);
    if (way == SB_BACK_BY_DELAYS && sb_tick_limit(distribution->process) < SB_MOST_BUCKETS)
        search->buckets = SB_TAKE(pool, uint32_t, SB_MOST_BUCKETS + 1);
    else if (way == SB_BACK_BY_DELAYS || way == SB_BACK_IN_TIME) search->events = sb_heap_make(pool, (sb_node)n);
    if (way == SB_BACK_BY_ROWS) search->world = sb_world_make(&search->sampler);
}

void sb_place_sentinels(sb_reverse_search *search, const sb_node *nodes, size_t count)
{
    for (size_t i = 0; i < count; i++) {
        if (search->lanes) search->lanes[sb_words_a_node(search->distribution->way) * nodes[i]] = UINT64_MAX;
        else search->marks[nodes[i]] = SB_SENTINEL;
    }
}

/* Adds u unless it is a member or a sentinel, with no branch to mispredict. Returns the new count. */
static inline size_t admit(sb_reverse_search *search, size_t count, sb_node u)
{
    const uint32_t mark = search->marks[u];
    search->members[count] = u;
    search->marks[u] = mark | 1;
    search->stopped |= mark == SB_SENTINEL;
    return count + !mark;
}

/* A node matters only until the first of its arcs into the set is live, which is when their costs pass
 * its slack. Under sir that is an exponential divided by the period T. Under sir-limited, no arc
 * is live with chance E[(1 - cost)^T], and the slack is the inverse of that at a uniform number. */
static float draw_slack(sb_reverse_search *search)
{
    const double q = search->distribution->process->q;
    if (!sb_contacts_are(search->distribution->process, SB_ONE_NEIGHBOUR)) {
        const double period = sb_draw_period(&search->sampler);
        return (float)(sb_draw_exponential(&search->sampler.draws) / period);
    }
    const double u = sb_draw_uniform(&search->sampler.draws);
    return (float)(q * u / (1 - (1 - q) * u));
}

static size_t back_by_slack(sb_reverse_search *search)
{
    const sb_graph *reversed = search->distribution->reversed;
    size_t count = 1;
    size_t tested = 0;
    for (size_t head = 0; head < count && !search->stopped; head++) {
        search->work += SB_WORK_A_TESTED_ARC * (uint64_t)sb_degree(reversed, search->members[head]);
        SB_EACH_ARC (reversed, search->members[head], arc) {
            const sb_node u = reversed->heads[arc];
            if (!search->waiting[u]) {
                search->waiting[u] = true;
                search->others[tested++] = u;
                search->slack[u] = draw_slack(search);
            }
            search->slack[u] -= reversed->weights[arc];
            if (search->slack[u] < 0) count = admit(search, count, u);
        }
    }
    for (size_t i = 0; i < tested; i++) search->waiting[search->others[i]] = false;
    return count;
}

static size_t search_back(sb_reverse_search *search)
{
    switch (search->distribution->way) {
    case SB_BACK_BY_SLACK: return back_by_slack(search);
    case SB_BACK_BY_DELAYS: return sb_back_by_delays(search);
    case SB_BACK_IN_TIME: return sb_back_in_time(search);
    default: return sb_back_by_rows(search);
    }
}

sb_node sb_draw_root(sb_reverse_search *search)
{
    const uint32_t n = search->distribution->reversed->nodes;
    for (;;) {
        const uint64_t product = (uint64_t)sb_draw_word(&search->sampler.draws) * n;
        if ((uint32_t)product >= n || (uint32_t)product >= -n % n) return (sb_node)(product >> 32);
    }
}

static void draw_one_set(sb_reverse_search *search, sb_node root, uint32_t lane)
{
    search->stopped = search->marks[root] == SB_SENTINEL;
    size_t count = 0;
    if (!search->stopped) {
        search->members[0] = root;
        search->marks[root] = 1;
        count = search_back(search);
    }
    for (size_t i = 0; i < count; i++) search->marks[search->members[i]] = 0;
    search->work += SB_WORK_A_SET + SB_WORK_A_MEMBER * count;
    search->stopped_lanes |= (uint64_t)search->stopped << lane;
    if (search->stopped || !SB_RESERVE(search->sampler.pool, search->entries, search->room, search->count + count))
        return;
    for (size_t i = 0; i < count; i++) search->entries[search->count++] = (sb_set_entry){search->members[i], lane};
}

void sb_draw_reverse_sets(sb_reverse_search *search, const sb_node *roots, size_t count)
{
    search->count = 0;
    search->stopped_lanes = 0;
    if (!search->lanes) {
        for (uint32_t lane = 0; lane < count; lane++) draw_one_set(search, roots[lane], lane);
        return;
    }
    if (!SB_RESERVE(search->sampler.pool, search->entries, search->room, count)) return;
    for (uint32_t lane = 0; lane < count; lane++) search->entries[lane] = (sb_set_entry){roots[lane], lane};
    search->count = count;
    sb_search_lanes(search);
}
