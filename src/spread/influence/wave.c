#include "spread/influence/wave.h"

#include "base/numbers.h"

typedef struct sb_wave_arrival {
    uint64_t lanes;
    size_t earlier; /* the arrival before it in its bucket, plus one */
    sb_node node;
} arrival;

sb_wave sb_wave_make(const sb_process *process, bool delays, sb_pool *pool)
{
    const sb_node nodes = process->graph->nodes;
    const uint32_t limit = sb_tick_limit(process);
    const bool in_turns = delays && process->ticks > 1;
    return (sb_wave){.limit = limit,
                     .events = sb_heap_make(pool, in_turns ? nodes : 0),
                     .times = in_turns ? SB_TAKE(pool, uint32_t, nodes) : NULL,
                     .bucket_mask = delays ? UINT32_MAX : 1,
                     .seen = SB_TAKE(pool, uint64_t, nodes),
                     .due = SB_TAKE(pool, uint64_t, nodes),
                     .reached = SB_TAKE(pool, sb_node, (size_t)nodes + 1),
                     .front = SB_TAKE(pool, sb_node, (size_t)nodes + 1),
                     .buckets = SB_TAKE(pool, size_t, delays && !in_turns ? (size_t)limit + 1 : 2),
                     .pool = pool};
}

/* Empties a bucket into `due` and the front. */
static void gather_front(sb_wave *wave, uint32_t step)
{
    size_t *bucket = &wave->buckets[step & wave->bucket_mask];
    size_t count = 0;
    for (size_t next = *bucket; next; next = wave->arrivals[next - 1].earlier) {
        const arrival *one = &wave->arrivals[next - 1];
        const uint64_t fresh = one->lanes & ~wave->seen[one->node];
        wave->front[count] = one->node;
        count += (wave->due[one->node] == 0) & (fresh != 0);
        wave->due[one->node] |= fresh;
    }
    *bucket = 0;
    wave->front_count = count;
    /* No later step has an arrival yet, so their room can serve again. */
    if (step == wave->latest) wave->arrival_count = 0;
}

static inline void pass_on(sb_wave *wave, const sb_graph *live, const uint32_t *delays, sb_node u, uint32_t step)
{
    const uint64_t lanes = wave->due[u];
    wave->due[u] = 0;
    if (wave->rival_steps && wave->rival_steps[u] <= step) return;
    if (wave->steps) wave->steps[u] = step;
    wave->reached[wave->reached_count] = u;
    wave->reached_count += !wave->seen[u];
    wave->seen[u] |= lanes;
    wave->work += 15 + (step < wave->limit ? 4.0 * sb_degree(live, u) : 0);
    if (step == wave->limit ||
        !SB_RESERVE(wave->pool, wave->arrivals, wave->arrival_room, wave->arrival_count + sb_degree(live, u)))
        return;
    SB_EACH_ARC (live, u, arc) {
        const sb_node v = live->heads[arc];
        const uint32_t when = step + (delays ? delays[arc] : 1);
        if (when > wave->limit || !(lanes & ~wave->seen[v])) continue;
        size_t *bucket = &wave->buckets[when & wave->bucket_mask];
        wave->arrivals[wave->arrival_count] = (arrival){.lanes = lanes, .earlier = *bucket, .node = v};
        *bucket = ++wave->arrival_count;
        wave->latest = (uint32_t)sb_max(wave->latest, when);
    }
}

/* Counts the nodes that each cascade has reached, in 64 binary counters whose digits lie across words. */
static void count_and_clear(sb_wave *wave, size_t lanes, uint32_t *sizes)
{
    uint64_t digits[32] = {0};
    for (size_t i = 0; i < wave->reached_count; i++) {
        const sb_node v = wave->reached[i];
        uint64_t carry = wave->rival_steps && wave->rival_steps[v] != SB_NEVER ? 0 : wave->seen[v];
        wave->seen[v] = 0;
        for (size_t place = 0; carry; place++) {
            const uint64_t both = digits[place] & carry;
            digits[place] ^= carry;
            carry = both;
        }
    }
    for (size_t lane = 0; lane < lanes; lane++) {
        sizes[lane] = 0;
        for (size_t place = 0; wave->reached_count >> place; place++)
            sizes[lane] |= (uint32_t)(digits[place] >> lane & 1) << place;
    }
}

static inline void schedule(sb_wave *wave, sb_node v, uint32_t time)
{
    const uint32_t known = wave->times[v];
    if (time > wave->limit || (known && known <= time + 1) || (wave->rival_steps && wave->rival_steps[v] <= time))
        return;
    wave->times[v] = time + 1;
    if (known) sb_heap_set(&wave->events, v, -(double)time);
    else sb_heap_push(&wave->events, (sb_heap_entry){.key = -(double)time, .node = v});
}

/* Dijkstra's search for one of the cascades. Returns its size. */
static uint32_t run_alone(sb_wave *wave, const sb_graph *live, const uint32_t *delays, size_t lane)
{
    for (size_t i = 0; i < wave->front_count; i++)
        if (wave->due[wave->front[i]] >> lane & 1) schedule(wave, wave->front[i], 0);
    size_t count = 0;
    uint32_t size = 0;
    while (wave->events.size) {
        const sb_node u = wave->reached[count++] = sb_heap_pop(&wave->events).node;
        const uint32_t now = wave->times[u] - 1;
        if (wave->steps) wave->steps[u] = now;
        size += !wave->rival_steps || wave->rival_steps[u] == SB_NEVER;
        SB_EACH_ARC (live, u, arc) schedule(wave, live->heads[arc], now + delays[arc]);
    }
    while (count) wave->times[wave->reached[--count]] = 0;
    return size;
}

void sb_wave_run(sb_wave *wave, const sb_graph *live, const uint32_t *delays, size_t lanes, uint32_t *sizes)
{
    if (wave->times) {
        if (!lanes) (void)run_alone(wave, live, delays, 0);
        for (size_t lane = 0; lane < lanes; lane++) sizes[lane] = run_alone(wave, live, delays, lane);
        while (wave->front_count) wave->due[wave->front[--wave->front_count]] = 0;
        return;
    }
    wave->arrival_count = wave->reached_count = 0;
    wave->latest = 0;
    for (uint32_t step = 0; step <= wave->latest; step++) {
        if (step) gather_front(wave, step);
        for (size_t i = 0; i < wave->front_count; i++) pass_on(wave, live, delays, wave->front[i], step);
    }
    wave->front_count = 0;
    count_and_clear(wave, lanes, sizes);
}
