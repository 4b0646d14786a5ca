/* Batches of reverse-reachable sets, and the searches that draw one set at a time. Each of those starts with the root
 * as its only member, and returns the number of members. The others are in reverse_lanes.c. */
#include "spread/sample/reverse.h"

#include "base/numbers.h"

/* What counts as work, in about nanoseconds. It decides how many sets are affordable, and never which kernel runs. */
enum { WORK_A_SET = 12, WORK_A_MEMBER = 12, WORK_A_LIVE_ARC = 3, WORK_A_TESTED_ARC = 4, WORK_A_DRAWN_ROW = 20 };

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
    if (way == SB_BACK_BY_DELAYS) search->buckets = SB_TAKE(pool, uint32_t, distribution->process->steps + (size_t)2);
    if (way == SB_BACK_BY_SLACK || way == SB_BACK_BY_ROWS) search->waiting = SB_TAKE(pool, bool, n);
    if (way == SB_BACK_BY_SLACK || way == SB_BACK_BY_ROWS) search->others = SB_TAKE(pool, sb_node, n + 1);
    if (way == SB_BACK_BY_SLACK) search->slack = SB_TAKE(pool, float, n);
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
        search->work += WORK_A_TESTED_ARC * (uint64_t)sb_degree(reversed, search->members[head]);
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

/* Follows the arcs into v whose first success comes within its spare steps. One exponential clock runs along the row,
 * with that many tries for each arc, so where it rings gives both the arc and the delay. */
static inline size_t follow_delays(sb_reverse_search *search, sb_node v, size_t count, uint32_t *arrivals)
{
    const sb_graph *reversed = search->distribution->reversed;
    const uint32_t spare = search->marks[v] - 1;
    const double scale = (double)search->distribution->row_scales[v] / spare;
    const uint64_t end = reversed->rows[v + 1];
    for (uint64_t arc = reversed->rows[v]; arc < end; arc++) {
        const double ahead = sb_draw_exponential(&search->sampler.draws) * scale;
        if (!(ahead < (double)(int64_t)(end - arc))) break;
        const int64_t skipped = (int64_t)ahead;
        const uint32_t mark = spare - (uint32_t)((ahead - (double)skipped) * spare);
        arc += (uint64_t)skipped;
        const sb_node u = reversed->heads[arc];
        const uint32_t known = search->marks[u];
        search->stopped |= known == SB_SENTINEL;
        search->work += 2 * WORK_A_LIVE_ARC;
        if (mark <= known) continue;
        search->members[count] = u;
        count += !known;
        search->marks[u] = mark;
        search->arrivals[*arrivals] = (sb_arrival){.node = u, .earlier = search->buckets[mark]};
        search->buckets[mark] = ++*arrivals;
    }
    return count;
}

static size_t back_by_delays(sb_reverse_search *search)
{
    const sb_graph *reversed = search->distribution->reversed;
    const uint32_t first_mark = search->distribution->process->steps + 1;
    size_t count = 1;
    uint32_t arrivals = 1;
    if (!SB_RESERVE(search->sampler.pool, search->arrivals, search->arrival_room, 1)) return count;
    search->marks[search->members[0]] = first_mark;
    search->arrivals[0] = (sb_arrival){.node = search->members[0]};
    search->buckets[first_mark] = 1;
    for (uint32_t mark = first_mark; mark > 0; mark--) {
        for (uint32_t next = search->buckets[mark]; next && mark > 1 && !search->stopped;
             next = search->arrivals[next - 1].earlier) {
            const sb_node v = search->arrivals[next - 1].node;
            if (search->marks[v] != mark) continue; /* It has since arrived with more to spare. */
            if (!SB_RESERVE(search->sampler.pool, search->arrivals, search->arrival_room,
                            arrivals + (size_t)sb_degree(reversed, v)))
                break;
            count = follow_delays(search, v, count, &arrivals);
        }
        search->buckets[mark] = 0;
    }
    return count;
}

/* The delay of u's live arc to v, or UINT32_MAX. */
static uint32_t delay_between(const sb_world *world, sb_node u, sb_node v)
{
    const sb_live_row row = world->rows[u];
    for (size_t arc = row.first; arc < row.first + row.count; arc++)
        if (world->arcs[arc].head == v) return world->arcs[arc].delay;
    return UINT32_MAX;
}

static size_t back_by_rows(sb_reverse_search *search)
{
    const sb_graph *reversed = search->distribution->reversed;
    size_t count = 1;
    sb_world_renew(&search->world);
    search->others[0] = search->members[0];
    search->marks[search->members[0]] = sb_tick_limit(search->distribution->process) + 1;
    for (size_t head = 0, tail = 1; head != tail; head = head == reversed->nodes ? 0 : head + 1) {
        const sb_node v = search->others[head];
        search->waiting[v] = false;
        if (search->marks[v] == 1 || search->stopped) continue;
        sb_world_draw(&search->world, reversed->heads + reversed->rows[v], sb_degree(reversed, v));
        SB_EACH_ARC (reversed, v, arc) {
            const sb_node u = reversed->heads[arc];
            const int64_t mark = (int64_t)search->marks[v] - delay_between(&search->world, u, v);
            search->work += WORK_A_DRAWN_ROW + search->world.rows[u].count;
            search->stopped |= mark > 0 && search->marks[u] == SB_SENTINEL;
            if (mark <= search->marks[u]) continue;
            if (!search->marks[u]) search->members[count++] = u;
            search->marks[u] = (uint32_t)mark;
            if (search->waiting[u]) continue;
            search->waiting[u] = true;
            search->others[tail] = u;
            tail = tail == reversed->nodes ? 0 : tail + 1;
        }
    }
    search->work += WORK_A_TESTED_ARC * search->world.arc_count;
    return count;
}

static size_t search_back(sb_reverse_search *search)
{
    switch (search->distribution->way) {
    case SB_BACK_BY_SLACK: return back_by_slack(search);
    case SB_BACK_BY_DELAYS: return back_by_delays(search);
    default: return back_by_rows(search);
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
    search->work += WORK_A_SET + WORK_A_MEMBER * count;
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
