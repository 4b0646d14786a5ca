/* Reverse-reachable sets under a step limit, where a node acts for more than one step. A set is the nodes whose
 * shortest path to the root, over the delays of the live arcs, is within the limit. */
#include "spread/sample/reverse.h"

#include "base/numbers.h"

enum { WORK_A_HEAP_ENTRY = 25 };

/* How far one search has come. */
typedef struct {
    size_t members;
    size_t with_periods; /* the nodes in `others`, whose `slack` is their infectious period in ticks */
    uint32_t arrivals;
} search_counts;

static inline bool is_still_infectious(sb_reverse_search *search, search_counts *so_far, sb_node u, double ticks)
{
    const sb_process *process = search->distribution->process;
    if (sb_never_recovers(process)) return true;
    if (!search->waiting[u]) {
        const double beyond_any_limit = 0x1p31;
        const double period = sb_draw_period(&search->sampler) * process->ticks;
        search->waiting[u] = true;
        search->others[so_far->with_periods++] = u;
        search->slack[u] = (float)(period < beyond_any_limit ? period : beyond_any_limit);
    }
    return ticks < search->slack[u];
}

static inline void schedule(sb_reverse_search *search, search_counts *so_far, sb_node u, uint32_t mark)
{
    const uint32_t known = search->marks[u];
    search->members[so_far->members] = u;
    so_far->members += !known;
    search->marks[u] = mark;
    if (search->buckets) {
        search->arrivals[so_far->arrivals] = (sb_arrival){.node = u, .earlier = search->buckets[mark]};
        search->buckets[mark] = ++so_far->arrivals;
        return;
    }
    search->work += WORK_A_HEAP_ENTRY;
    if (known) sb_heap_set(&search->events, u, mark);
    else sb_heap_push(&search->events, (sb_heap_entry){.key = mark, .node = u});
}

/* An arc from u would first succeed after `wait` ticks, which is less than its head has to spare. */
static inline void arrive(sb_reverse_search *search, search_counts *so_far, sb_node u, uint32_t spare, double wait)
{
    const uint32_t mark = spare - (uint32_t)wait;
    const uint32_t known = search->marks[u];
    search->work += 2 * SB_WORK_A_LIVE_ARC;
    if ((mark <= known && known != SB_SENTINEL) || !is_still_infectious(search, so_far, u, wait)) return;
    if (known == SB_SENTINEL) search->stopped = true;
    else schedule(search, so_far, u, mark);
}

/* Where the arcs into v share a probability, one exponential clock runs along the row, for as long on each arc as v has
 * to spare. Where it rings gives both the arc and the wait. Otherwise each arc has a clock of its own. */
static inline void follow_delays(sb_reverse_search *search, search_counts *so_far, sb_node v)
{
    const sb_graph *reversed = search->distribution->reversed;
    const uint32_t spare = search->marks[v] - 1;
    const double ticks = search->distribution->process->ticks;
    if (!search->distribution->row_scales) {
        search->work += SB_WORK_A_TESTED_ARC * (uint64_t)sb_degree(reversed, v);
        SB_EACH_ARC (reversed, v, arc) {
            const double wait = sb_draw_exponential(&search->sampler.draws) * ticks / reversed->weights[arc];
            if (wait < spare) arrive(search, so_far, reversed->heads[arc], spare, wait);
        }
        return;
    }
    const double scale = search->distribution->row_scales[v] * ticks / spare;
    const uint64_t end = reversed->rows[v + 1];
    for (uint64_t arc = reversed->rows[v]; arc < end; arc++) {
        const double ahead = sb_draw_exponential(&search->sampler.draws) * scale;
        if (!(ahead < (double)(int64_t)(end - arc))) break;
        const int64_t skipped = (int64_t)ahead;
        arc += (uint64_t)skipped;
        arrive(search, so_far, reversed->heads[arc], spare, (ahead - (double)skipped) * spare);
    }
}

static void empty_buckets(sb_reverse_search *search, search_counts *so_far, uint32_t first_mark)
{
    for (uint32_t mark = first_mark; mark > 0; mark--) {
        for (uint32_t next = search->buckets[mark]; next && mark > 1 && !search->stopped;
             next = search->arrivals[next - 1].earlier) {
            const sb_node v = search->arrivals[next - 1].node;
            if (search->marks[v] != mark) continue; /* It has since arrived with more to spare. */
            if (!SB_RESERVE(search->sampler.pool, search->arrivals, search->arrival_room,
                            so_far->arrivals + (size_t)sb_degree(search->distribution->reversed, v)))
                break;
            follow_delays(search, so_far, v);
        }
        search->buckets[mark] = 0;
    }
}

static void empty_heap(sb_reverse_search *search, search_counts *so_far)
{
    sb_heap *events = &search->events;
    while (events->size && !search->stopped && events->entries[0].key > 1)
        follow_delays(search, so_far, sb_heap_pop(events).node);
    while (events->size) events->place[events->entries[--events->size].node] = 0;
}

/* Members are taken from the most time to spare to the least, so each row is drawn once, and only as far as matters. */
size_t sb_back_by_delays(sb_reverse_search *search)
{
    const uint32_t first_mark = sb_tick_limit(search->distribution->process) + 1;
    const sb_node root = search->members[0];
    search_counts so_far = {0};
    if (!SB_RESERVE(search->sampler.pool, search->arrivals, search->arrival_room, 1)) return 1;
    search->marks[root] = 0;
    schedule(search, &so_far, root, first_mark);
    if (search->buckets) empty_buckets(search, &so_far, first_mark);
    else empty_heap(search, &so_far);
    while (so_far.with_periods) search->waiting[search->others[--so_far.with_periods]] = false;
    return so_far.members;
}

/* The delay of u's live arc to v, or UINT32_MAX. */
static uint32_t delay_between(const sb_world *world, sb_node u, sb_node v)
{
    const sb_live_row row = world->rows[u];
    for (size_t arc = row.first; arc < row.first + row.count; arc++)
        if (world->arcs[arc].head == v) return world->arcs[arc].delay;
    return UINT32_MAX;
}

size_t sb_back_by_rows(sb_reverse_search *search)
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
            search->work += SB_WORK_A_DRAWN_ROW + search->world.rows[u].count;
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
    search->work += SB_WORK_A_TESTED_ARC * search->world.arc_count;
    return count;
}
