/* The timed kernel scores step limits and curves, under any model with live arcs.
 *
 * Each live arc has a delay, and a node is infected at its shortest distance from the seeds. The search keeps a bucket
 * of nodes for each step (Dial, 1969). Rows are drawn when first needed and kept, so all lists see the same world. In
 * continuous time a bucket holds many ticks, and a node that is reached sooner within its bucket is visited again.
 *
 * It is fast because it needs no heap, never simulates the steps on which nothing happens, and for a longer prefix
 * revisits only the nodes that the new seeds reach sooner. Where lists block, an arrival at a closed gate waits for the
 * column in which that opens. */
#include "spread/kernel/census.h"
#include "spread/kernel/kernel.h"
#include "spread/sample/world.h"

#include <string.h>

typedef struct {
    sb_node node;
    uint32_t tick;
    size_t earlier; /* the event before it in its bucket, plus one */
} event;

typedef struct {
    sb_node node;
    uint32_t tick, column;
} waiting_arrival;

typedef struct {
    sb_world world;
    const uint32_t *opens; /* the gates of the list in hand, or NULL */
    uint32_t column;
    waiting_arrival *waiting;
    size_t waiting_count, waiting_room;
    uint32_t limit;     /* in ticks */
    unsigned shift;     /* from a tick to its bucket */
    uint32_t *to_spare; /* limit + 1 - the tick at which each node is reached, or 0 */
    sb_node *reached, *due;
    size_t reached_count;
    size_t *buckets; /* the last event at each step, plus one */
    event *events;
    size_t event_count, event_room, bucket_room, latest;
    sb_pool *pool;
} schedule;

static bool fits(const sb_job *job)
{
    (void)job;
    return true;
}

static void count_work(const sb_job *job, const sb_workload *work, double *counts)
{
    sb_count_sampling(job, work, counts);
    counts[SB_TIMED_NODE] = (double)job->lists * work->nodes;
    counts[SB_TIMED_STORED_ARC] = work->live;
    counts[SB_TIMED_WALKED_ARC] = job->timed ? work->walked : (double)job->lists * work->live;
    counts[SB_TIMED_STEP] = work->levels;
}

static void start(sb_worker *worker)
{
    const sb_job *job = worker->job;
    const size_t n = job->process.graph->nodes;
    const uint32_t buckets_a_step = 16;
    const uint32_t ticks = job->process.ticks;
    const uint32_t limit = job->timed ? sb_last_tick(&job->process) : 0;
    unsigned shift = 0;
    while (ticks >> shift > buckets_a_step || limit >> shift > SB_MAX_STEPS + 1) shift++;
    sb_pool *pool = &worker->pool;
    schedule *state = SB_TAKE(pool, schedule, 1);
    worker->state = state;
    if (state)
        *state = (schedule){.world = sb_world_make(&worker->sampler),
                            .limit = limit,
                            .shift = shift,
                            .to_spare = SB_TAKE(pool, uint32_t, n),
                            .reached = SB_TAKE(pool, sb_node, n + 1),
                            .due = SB_TAKE(pool, sb_node, n + 1),
                            .pool = pool};
    if (state && job->gates) state->world.gates_of_arcs = job->gates->of_arcs;
}

/* Without a limit a cascade may last a million steps, but few do. */
static bool add_buckets(schedule *state, size_t needed)
{
    const size_t before = state->bucket_room;
    if (!SB_RESERVE(state->pool, state->buckets, state->bucket_room, needed)) return false;
    memset(state->buckets + before, 0, (state->bucket_room - before) * sizeof *state->buckets);
    return true;
}

/* There must be room for the event. */
static inline void offer(schedule *state, sb_node v, uint32_t tick)
{
    const uint32_t step = tick >> state->shift;
    const uint32_t spare = state->limit + 1 - tick;
    const uint32_t known = state->to_spare[v];
    if (spare <= known || (step >= state->bucket_room && !add_buckets(state, step + (size_t)1))) return;
    state->reached[state->reached_count] = v;
    state->reached_count += !known;
    state->to_spare[v] = spare;
    state->events[state->event_count] = (event){v, tick, state->buckets[step]};
    state->buckets[step] = ++state->event_count;
    state->latest = sb_max(state->latest, step);
}

static void offer_at_gate(schedule *state, sb_node v, uint32_t tick, uint32_t gate)
{
    if (state->opens[gate] <= state->column) offer(state, v, tick);
    else if (SB_RESERVE(state->pool, state->waiting, state->waiting_room, state->waiting_count + 1))
        state->waiting[state->waiting_count++] = (waiting_arrival){v, tick, state->opens[gate]};
}

/* Empties a bucket into `due`, leaving out the nodes that have since been reached sooner. */
static size_t take_due(schedule *state, uint32_t step)
{
    size_t count = 0;
    for (size_t next = state->buckets[step]; next; next = state->events[next - 1].earlier) {
        const sb_node v = state->events[next - 1].node;
        state->due[count] = v;
        count += state->to_spare[v] == state->limit + 1 - state->events[next - 1].tick;
    }
    state->buckets[step] = 0;
    return count;
}

static void spread_from_due(sb_worker *worker, schedule *state, size_t count)
{
    const uint32_t counted = worker->job->timed ? UINT32_MAX : 0; /* without a limit, delays do not count */
    const bool unlimited = worker->job->process.steps == SB_NO_STEP_LIMIT;
    size_t walked = 0;
    sb_world_draw(&state->world, state->due, count);
    for (size_t i = 0; i < count; i++) {
        const sb_live_row row = state->world.rows[state->due[i]];
        const uint32_t now = state->limit + 1 - state->to_spare[state->due[i]];
        if (!SB_RESERVE(&worker->pool, state->events, state->event_room, state->event_count + row.count)) return;
        for (size_t arc = row.first; arc < row.first + row.count; arc++) {
            const uint32_t arrival = now + (state->world.arcs[arc].delay & counted);
            const uint32_t tick = (uint32_t)sb_min(arrival, state->limit);
            if (arrival > state->limit && !unlimited) continue;
            if (state->opens) offer_at_gate(state, state->world.arcs[arc].head, tick, state->world.gates[arc]);
            else offer(state, state->world.arcs[arc].head, tick);
        }
        walked += row.count;
    }
    worker->work.walked += (double)walked;
}

static void advance(sb_worker *worker, schedule *state, const sb_node *seeds, size_t count)
{
    state->event_count = state->latest = 0;
    if (!SB_RESERVE(&worker->pool, state->events, state->event_room, count + state->waiting_count) ||
        !add_buckets(state, 1))
        return;
    for (size_t i = 0; i < state->waiting_count; i++)
        if (state->waiting[i].column == state->column) offer(state, state->waiting[i].node, state->waiting[i].tick);
    for (size_t i = 0; i < count; i++)
        if (state->opens) offer_at_gate(state, seeds[i], 0, worker->job->gates->of_nodes[seeds[i]]);
        else offer(state, seeds[i], 0);
    for (uint32_t step = 0; step <= state->latest; step++)
        while (state->buckets[step]) {
            const size_t due = take_due(state, step);
            if (step << state->shift < state->limit || !worker->job->timed) spread_from_due(worker, state, due);
        }
}

static size_t step_of(const sb_process *process, const schedule *state, sb_node v)
{
    const uint32_t tick = state->limit + 1 - state->to_spare[v];
    return process->ticks == 1 ? tick : sb_divide_up(tick, process->ticks);
}

/* Counts the list's nodes by step, after making as many columns. Returns how many there are. */
static size_t record_curve(sb_worker *worker, const schedule *state, size_t list, size_t columns)
{
    const size_t lists = worker->job->lists;
    const sb_process *process = &worker->job->process;
    size_t needed = sb_max(1, columns);
    for (size_t i = 0; i < state->reached_count; i++)
        needed = sb_max(needed, 1 + step_of(process, state, state->reached[i]));
    worker->too_long |= process->steps == SB_NO_STEP_LIMIT && needed > state->limit / process->ticks;
    if (worker->too_long || !SB_RESERVE(&worker->pool, worker->sizes, worker->size_room, needed * lists))
        return columns;
    memset(worker->sizes + columns * lists, 0, (needed - columns) * lists * sizeof *worker->sizes);
    for (size_t i = 0; i < state->reached_count; i++)
        worker->sizes[step_of(process, state, state->reached[i]) * lists + list] +=
            process->benefits ? process->benefits[state->reached[i]] : 1;
    return needed;
}

static void run_world(sb_worker *worker)
{
    const sb_job *job = worker->job;
    schedule *state = worker->state;
    size_t columns = job->request.curve ? 0 : job->request.size_count;
    sb_world_renew(&state->world);
    for (size_t list = 0; list < job->lists; list++) {
        uint32_t size = 0;
        state->opens = job->gates ? sb_openings(job->gates, list) : NULL;
        state->waiting_count = 0;
        for (size_t column = 0; column < job->request.size_count; column++) {
            state->column = (uint32_t)column;
            const size_t before = state->reached_count;
            const sb_node first = sb_prefix_start(job, list, column);
            advance(worker, state, sb_world_list(worker, list, 0) + first, sb_prefix_end(job, list, column) - first);
            if (job->request.curve) columns = record_curve(worker, state, list, columns);
            else
                worker->sizes[column * job->lists + list] = size +=
                    sb_count_nodes(worker, list, column, state->reached + before, state->reached_count - before);
        }
        sb_end_cascade(worker, list, job->request.size_count - 1);
        while (state->reached_count) state->to_spare[state->reached[--state->reached_count]] = 0;
    }
    for (size_t i = job->lists; job->request.curve && i < columns * job->lists; i++)
        worker->sizes[i] += worker->sizes[i - job->lists];
    sb_note_work(worker, state->world.drawn_count, state->world.arc_count, state->latest);
    if (columns) sb_tally_add(&worker->tally, worker->sizes, columns);
}

const sb_kernel sb_timed_kernel = {.name = "timed",
                                   .takes_census = true,
                                   .heeds_gates = true,
                                   .fits = fits,
                                   .count_work = count_work,
                                   .start = start,
                                   .run_world = run_world};
