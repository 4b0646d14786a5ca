#include "spread/influence/wave.h"

#include "base/numbers.h"

enum { SHORT_ROW = 4, MOST_TRIES = 256 };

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
    return (sb_wave){.benefits = process->benefits,
                     .limit = limit,
                     .events = sb_heap_make(pool, in_turns ? nodes : 0),
                     .times = in_turns ? SB_TAKE(pool, uint32_t, nodes) : NULL,
                     .seen = SB_TAKE(pool, uint64_t, nodes),
                     .due = SB_TAKE(pool, uint64_t, nodes),
                     .reached = SB_TAKE(pool, sb_node, (size_t)nodes + 1),
                     .front = SB_TAKE(pool, sb_node, (size_t)nodes + 1),
                     .buckets = SB_TAKE(pool, size_t, delays && !in_turns ? (size_t)limit + 1 : 0),
                     .pool = pool};
}

static inline size_t join_front(const sb_wave *wave, size_t count, arrival one)
{
    const uint64_t fresh = one.lanes & ~wave->seen[one.node];
    const uint64_t due = wave->due[one.node];
    wave->front[count] = one.node;
    wave->due[one.node] = due | fresh;
    return count + ((due == 0) & (fresh != 0));
}

/* Empties a bucket into `due` and the front. Without delays, all arrivals are for this step. */
static void gather_front(sb_wave *wave, bool delays, uint32_t step)
{
    const sb_wave own = *wave;
    size_t count = 0;
    if (delays) {
        for (size_t next = own.buckets[step]; next; next = own.arrivals[next - 1].earlier)
            count = join_front(&own, count, own.arrivals[next - 1]);
        own.buckets[step] = 0;
    } else {
        for (size_t i = 0; i < own.arrival_count; i++) count = join_front(&own, count, own.arrivals[i]);
    }
    wave->front_count = count;
    /* No later step has an arrival yet, so their room can serve again. */
    if (step == wave->latest) wave->arrival_count = 0;
}

/* Arcs that the front is about to try, with the cascades that try them. */
typedef struct {
    uint64_t arcs[MOST_TRIES + SHORT_ROW];
    uint64_t lanes[MOST_TRIES + SHORT_ROW];
    size_t count;
} tries;

/* The arrival is always written, and kept only if it is news, so that no branch depends on chance. */
static inline void try_arc(sb_wave *wave, const sb_graph *live, const uint32_t *delays, uint64_t arc, uint64_t lanes,
                           uint32_t step)
{
    const sb_node v = live->heads[arc];
    if (!delays) {
        wave->arrivals[wave->arrival_count++] = (arrival){.lanes = lanes, .node = v};
        wave->latest = step + 1;
        return;
    }
    const uint32_t when = step + delays[arc];
    const uint32_t kept = (uint32_t)(when <= wave->limit) & (uint32_t)((lanes & ~wave->seen[v]) != 0);
    const uint32_t due = when & -kept;
    const size_t earlier = wave->buckets[due];
    wave->arrivals[wave->arrival_count] = (arrival){.lanes = lanes, .earlier = earlier, .node = v};
    wave->arrival_count += kept;
    wave->buckets[due] = earlier + ((wave->arrival_count - earlier) & -(size_t)kept);
    wave->latest = due > wave->latest ? due : wave->latest;
}

static inline bool has_room(sb_wave *wave, size_t more)
{
    return SB_RESERVE(wave->pool, wave->arrivals, wave->arrival_room, wave->arrival_count + more + 1);
}

static inline void try_all(sb_wave *wave, const sb_graph *live, const uint32_t *delays, tries *waiting, uint32_t step)
{
    if (has_room(wave, waiting->count)) {
        sb_wave own = *wave; /* A copy stays in registers. */
        for (size_t i = 0; i < waiting->count; i++)
            try_arc(&own, live, delays, waiting->arcs[i], waiting->lanes[i], step);
        wave->arrival_count = own.arrival_count;
        wave->latest = own.latest;
    }
    waiting->count = 0;
}

/* Most rows of a drawn world are short, and a loop over each would end with a mispredicted branch. So their arcs are
 * listed at a fixed cost, and tried together. */
static void pass_on(sb_wave *wave, const sb_graph *live, const uint32_t *delays, uint32_t step)
{
    const sb_wave own = *wave;
    tries waiting;
    size_t reached = wave->reached_count;
    uint64_t work = 0;
    waiting.count = 0;
    for (size_t i = 0, count = own.front_count; i < count; i++) {
        const sb_node u = own.front[i];
        const uint64_t lanes = own.due[u];
        own.due[u] = 0;
        if (own.rival_steps && own.rival_steps[u] <= step) continue;
        if (own.steps) own.steps[u] = step;
        own.reached[reached] = u;
        reached += !own.seen[u];
        own.seen[u] |= lanes;
        const uint32_t degree = step < own.limit ? sb_degree(live, u) : 0;
        work += 15 + 4 * (uint64_t)degree;
        if (degree <= SHORT_ROW) {
            for (size_t j = 0; j < SHORT_ROW; j++) {
                waiting.arcs[waiting.count + j] = live->rows[u] + j;
                waiting.lanes[waiting.count + j] = lanes;
            }
            waiting.count += degree;
            if (waiting.count >= MOST_TRIES) try_all(wave, live, delays, &waiting, step);
        } else if (has_room(wave, degree)) {
            SB_EACH_ARC (live, u, arc)
                if (lanes & ~wave->seen[live->heads[arc]]) try_arc(wave, live, delays, arc, lanes, step);
        }
    }
    try_all(wave, live, delays, &waiting, step);
    wave->reached_count = reached;
    wave->work += (double)work;
}

/* Counts the nodes that each cascade has reached, in 64 binary counters whose digits lie across words. A few nodes at a
 * time go into short counters, which need no test for the end of a carry. */
static void count_and_clear(sb_wave *wave, size_t lanes, uint32_t *sizes)
{
    enum { SHORT_PLACES = 4, TOGETHER = (1 << SHORT_PLACES) - 1 };
    uint64_t digits[32] = {0};
    size_t places = 0;
    while (wave->reached_count >> places) places++;
    for (size_t first = 0; first < wave->reached_count; first += TOGETHER) {
        uint64_t few[SHORT_PLACES] = {0};
        for (size_t i = first, last = sb_min(wave->reached_count, first + TOGETHER); i < last; i++) {
            const sb_node v = wave->reached[i];
            uint64_t carry = wave->rival_steps && wave->rival_steps[v] != SB_NEVER ? 0 : wave->seen[v];
            wave->seen[v] = 0;
            for (size_t place = 0; place < SHORT_PLACES; place++) {
                few[place] ^= carry;
                carry &= ~few[place];
            }
        }
        uint64_t carry = 0;
        for (size_t place = 0; place < places; place++) {
            const uint64_t added = place < SHORT_PLACES ? few[place] : 0;
            const uint64_t either = digits[place] ^ added;
            const uint64_t both = digits[place] & added;
            digits[place] = either ^ carry;
            carry = both | (either & carry);
        }
    }
    for (size_t lane = 0; lane < lanes; lane++) {
        sizes[lane] = 0;
        for (size_t place = 0; place < places; place++) sizes[lane] |= (uint32_t)(digits[place] >> lane & 1) << place;
    }
}

static inline uint32_t count_node(const sb_wave *wave, sb_node v)
{
    if (wave->groups && wave->groups[v] != SB_NO_GROUP) wave->group_counts[wave->groups[v]]++;
    if (wave->rival_steps && wave->rival_steps[v] != SB_NEVER) return 0;
    return wave->benefits ? wave->benefits[v] : 1;
}

/* The same where nodes differ. */
static void weigh_and_clear(sb_wave *wave, size_t lanes, uint32_t *sizes)
{
    for (size_t lane = 0; lane < lanes; lane++) sizes[lane] = 0;
    for (size_t i = 0; i < wave->reached_count; i++) {
        const sb_node v = wave->reached[i];
        const uint32_t weight = count_node(wave, v);
        for (uint64_t left = lanes ? wave->seen[v] : 0; left; left &= left - 1) sizes[__builtin_ctzll(left)] += weight;
        wave->seen[v] = 0;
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
        size += count_node(wave, u);
        wave->work += 50 + 10 * (double)sb_degree(live, u);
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
        if (step) gather_front(wave, delays, step);
        pass_on(wave, live, delays, step);
    }
    wave->front_count = 0;
    (wave->benefits || wave->groups ? weigh_and_clear : count_and_clear)(wave, lanes, sizes);
}
