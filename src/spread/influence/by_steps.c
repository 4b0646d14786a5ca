/* Under a step limit a node infects all that lie within so many steps of delay. 64 sources are searched at once, as the
 * bits of a word, with a bucket of arrivals for each step (Dial, 1969). Two things spare most searches when
 * cascades are large. Where one coin serves both directions, a node that surely has time for its whole component needs
 * none. And once searching has proved dear, the nodes that reach far are left to sampled targets. */
#include "spread/influence/targets.h"

#include <math.h>
#include <string.h>

enum { SOURCES = 64 };

typedef struct {
    uint64_t sources;
    size_t earlier; /* the arrival before it in its bucket, plus one */
    sb_node node;
} arrival;

typedef struct {
    uint32_t limit;
    uint64_t *seen; /* zero between searches, as `due` and `buckets` are */
    uint64_t *due;
    sb_node *reached;
    size_t reached_count;
    sb_node *front;
    size_t *buckets; /* the last arrival at each step, plus one */
    arrival *arrivals;
    size_t arrival_count;
    size_t arrival_room;
    uint32_t latest;
    double work; /* of this world's searches, in about nanoseconds */
    bool *settled;
    uint32_t *depths; /* from the first node of each component, plus one */
    sb_target_sample sample;
} schedule;

static void start(sb_influence_worker *worker)
{
    const size_t n = worker->live.nodes;
    const uint32_t limit = worker->job->request->processes->steps;
    sb_pool *pool = &worker->pool;
    schedule *state = SB_TAKE(pool, schedule, 1);
    worker->state = state;
    if (state)
        *state = (schedule){.limit = limit,
                            .seen = SB_TAKE(pool, uint64_t, n),
                            .due = SB_TAKE(pool, uint64_t, n),
                            .reached = SB_TAKE(pool, sb_node, n + 1),
                            .front = SB_TAKE(pool, sb_node, n + 1),
                            .settled = SB_TAKE(pool, bool, n),
                            .depths = SB_TAKE(pool, uint32_t, n),
                            .buckets = SB_TAKE(pool, size_t, (size_t)limit + 1)};
}

/* Empties a bucket into `due`, and returns how many nodes are in the front. */
static size_t gather_front(schedule *state, uint32_t step)
{
    size_t count = 0;
    for (size_t next = state->buckets[step]; next; next = state->arrivals[next - 1].earlier) {
        const arrival *one = &state->arrivals[next - 1];
        const uint64_t fresh = one->sources & ~state->seen[one->node];
        state->front[count] = one->node;
        count += (state->due[one->node] == 0) & (fresh != 0);
        state->due[one->node] |= fresh;
    }
    state->buckets[step] = 0;
    return count;
}

static void pass_on(sb_influence_worker *worker, sb_node u, uint32_t step)
{
    schedule *state = worker->state;
    const sb_graph *live = &worker->live;
    const uint64_t sources = state->due[u];
    state->reached[state->reached_count] = u;
    state->reached_count += !state->seen[u];
    state->seen[u] |= sources;
    state->due[u] = 0;
    state->work += 15 + (step < state->limit ? 4.0 * sb_degree(live, u) : 0);
    if (step == state->limit ||
        !SB_RESERVE(&worker->pool, state->arrivals, state->arrival_room, state->arrival_count + sb_degree(live, u)))
        return;
    SB_EACH_ARC (live, u, arc) {
        const sb_node v = live->heads[arc];
        const uint32_t when = step + (worker->delays ? worker->delays[arc] : 1);
        if (when > state->limit || !(sources & ~state->seen[v])) continue;
        state->arrivals[state->arrival_count] =
            (arrival){.sources = sources, .earlier = state->buckets[when], .node = v};
        state->buckets[when] = ++state->arrival_count;
        state->latest = (uint32_t)sb_max(state->latest, when);
    }
}

/* Counts the nodes that each source has reached, in 64 binary counters whose digits lie across words. */
static void count_and_clear(schedule *state, const sb_node *sources, size_t count, sb_node_sums *sums)
{
    uint64_t digits[32] = {0};
    for (size_t i = 0; i < state->reached_count; i++) {
        uint64_t carry = state->seen[state->reached[i]];
        state->seen[state->reached[i]] = 0;
        for (size_t place = 0; carry; place++) {
            const uint64_t both = digits[place] & carry;
            digits[place] ^= carry;
            carry = both;
        }
    }
    for (size_t i = 0; i < count; i++) {
        uint64_t reach = 0;
        for (size_t place = 0; state->reached_count >> place; place++) reach |= (digits[place] >> i & 1) << place;
        sb_count_others(&sums[sources[i]], reach - 1);
    }
}

static void search_from(sb_influence_worker *worker, const sb_node *sources, size_t count, sb_node_sums *sums)
{
    schedule *state = worker->state;
    state->arrival_count = state->reached_count = 0;
    state->latest = 0;
    for (size_t i = 0; i < count; i++) {
        state->due[sources[i]] = UINT64_C(1) << i;
        pass_on(worker, sources[i], 0);
    }
    for (uint32_t step = 1; step <= state->latest; step++) {
        const size_t front = gather_front(state, step);
        for (size_t i = 0; i < front; i++) pass_on(worker, state->front[i], step);
    }
    count_and_clear(state, sources, count, sums);
}

/* No path in a component is longer than a node's depth and the greatest depth together. */
static void settle_components(sb_influence_worker *worker, sb_node_sums *sums)
{
    const schedule *state = worker->state;
    const sb_graph *live = &worker->live;
    sb_node *queue = state->front;
    uint32_t *depths = state->depths;
    memset(depths, 0, live->nodes * sizeof *depths);
    for (sb_node first = 0; first < live->nodes; first++) {
        if (depths[first] || state->settled[first]) continue;
        size_t count = 1;
        depths[queue[0] = first] = 1;
        for (size_t next = 0; next < count; next++)
            SB_EACH_ARC (live, queue[next], arc) {
                const sb_node v = live->heads[arc];
                const bool fresh = !depths[v];
                depths[v] += fresh * (depths[queue[next]] + 1);
                queue[count] = v;
                count += fresh;
            }
        for (size_t i = 0; i < count; i++) {
            state->settled[queue[i]] =
                sb_min(count - 1, depths[queue[i]] + (size_t)depths[queue[count - 1]] - 2) <= state->limit;
            if (state->settled[queue[i]]) sb_count_others(&sums[queue[i]], count - 1);
        }
    }
}

/* In about nanoseconds, for the world in hand. Infinite if a search from each node is to be preferred at any price. */
static double cost_of_targets(const sb_influence_worker *worker)
{
    const double most_bytes = 0x1p28;
    /* Sweeps stop once nothing changes, which few worlds put off for longer. */
    const double usual_steps = 30;
    const sb_graph *live = &worker->live;
    const double steps = fmin(usual_steps, worker->job->request->processes->steps);
    const double bytes = (double)(sb_layer_count(worker) * SB_TARGETS / 8) * live->nodes;
    if (worker->job->certain || live->nodes <= (1 + SB_ESTIMATING_SWEEPS) * SB_TARGETS ||
        (worker->delays && bytes > most_bytes))
        return INFINITY;
    return (1 + SB_ESTIMATING_SWEEPS) * steps * (2 * (double)live->rows[live->nodes] + 4.0 * live->nodes);
}

static void settle_far_reaching(sb_influence_worker *worker, sb_node first, sb_node_sums *sums)
{
    schedule *state = worker->state;
    SB_SIMD_CALL(worker->job->distribution.isa, sb_sample_targets, worker, &state->sample);
    for (sb_node v = first; v < worker->live.nodes && !worker->pool.failed; v++) {
        if (state->settled[v] || state->sample.others[v] == SB_NOT_FAR) continue;
        state->settled[v] = true;
        sb_count_others(&sums[v], state->sample.others[v]);
    }
}

static void count_reach(sb_influence_worker *worker, sb_node_sums *sums)
{
    schedule *state = worker->state;
    const sb_node n = worker->live.nodes;
    for (sb_node v = 0; v < n; v++) state->settled[v] = !sb_degree(&worker->live, v);
    if (worker->job->edges) settle_components(worker, sums);
    double affordable = cost_of_targets(worker);
    sb_node sources[SOURCES + 1];
    size_t count = 0;
    state->work = 0;
    for (sb_node v = 0; v < n; v++) {
        sources[count] = v;
        count += !state->settled[v];
        if (count < SOURCES) continue;
        search_from(worker, sources, count, sums);
        count = 0;
        if (!sb_go_on(worker->job->request->processes->progress, worker->done)) return;
        /* At this pace the nodes that are left would cost more than the sample, and enough has been seen of it. */
        if (state->work * (n - v) <= affordable * v || 8 * state->work <= affordable) continue;
        settle_far_reaching(worker, v + 1, sums);
        affordable = INFINITY;
    }
    search_from(worker, sources, count, sums);
}

const sb_influence_way sb_influence_by_steps = {.start = start, .count_reach = count_reach};
