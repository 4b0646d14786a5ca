/* The ordered kernel scores one list, and its prefixes, on graphs that are too large for the cache.
 *
 * It runs the searches of up to 64 worlds at once, with a bit for each world at every node. A sweep goes through the
 * nodes that have been reached in some world since their last turn, in the order of their numbers, and draws a row of
 * live arcs for each of those worlds. Sweeps repeat until no node waits.
 *
 * It does the same work as a search of each world, but is faster because it reads the graph in the order of memory, and
 * a row once for all the worlds that wait for it. Only the bits are read at random. */
#include "spread/kernel/kernel.h"

#include <math.h>
#include <string.h>

enum { WORLDS = SB_SAMPLED_WORLDS, WORD_BITS = 64, FILLED_AT_ONCE = 16 };

typedef struct {
    uint64_t *reached; /* the worlds of each node, */
    uint64_t *served;  /* and those in which it has had its turn */
    uint64_t *changed; /* a bit for each node that waits in any world */
    uint32_t sizes[WORLDS];
    /* The turns that have been collected, each of one node in one world. */
    sb_node nodes[SB_SAMPLE_BATCH + 2];
    uint8_t worlds[SB_SAMPLE_BATCH + 2];
    size_t turns;
    uint8_t *arc_worlds; /* of each arc in the last sample */
    size_t arc_room;
} search;

static bool fits(const sb_job *job) { return job->lists == 1 && !job->timed; }

/* More worlds lie closer together in memory, but a short run must still have blocks for several threads. */
static uint64_t together(const sb_job *job) { return job->runs >= 4 * WORLDS ? WORLDS : WORLDS / 2; }

static void count_work(const sb_job *job, const sb_workload *work, double *counts)
{
    const double nodes = job->process.graph->nodes;
    const double worlds = (double)together(job);
    const double blocks_a_world = ceil(job->runs / worlds) / job->runs;
    const double turns_a_node = worlds * work->nodes / nodes;
    sb_count_sampling(job, work, counts);
    /* The more turns there are, the more of them find their row fetched already. Its own bits add a miss to each. */
    counts[SB_CACHE_MISS] /= 1 + turns_a_node / 2;
    counts[SB_CACHE_MISS] += work->nodes * sb_missed_share(sizeof(uint64_t) * nodes);
    counts[SB_ORDERED_NODE] = work->nodes;
    counts[SB_ORDERED_LIVE_ARC] = work->live;
    counts[SB_ORDERED_CLEARED_NODE] = blocks_a_world * nodes;
    counts[SB_ORDERED_SCANNED_WORD] =
        blocks_a_world * (1 + work->levels) * (double)job->request.size_count * nodes / WORD_BITS;
}

static void start(sb_worker *worker)
{
    const size_t n = worker->job->process.graph->nodes;
    (void)SB_RESERVE(&worker->pool, worker->sizes, worker->size_room, WORLDS * worker->job->request.size_count);
    search *state = SB_TAKE(&worker->pool, search, 1);
    worker->state = state;
    if (!state) return;
    state->reached = SB_TAKE(&worker->pool, uint64_t, n);
    state->served = SB_TAKE(&worker->pool, uint64_t, n);
    state->changed = SB_TAKE(&worker->pool, uint64_t, sb_divide_up(n, WORD_BITS));
}

static inline void infect(uint64_t *reached, uint64_t *changed, sb_node v, unsigned world)
{
    const uint64_t fresh = ~reached[v] >> world & 1;
    reached[v] |= UINT64_C(1) << world;
    changed[v / WORD_BITS] |= fresh << v % WORD_BITS;
}

/* Gives each sampled arc the world of its turn. A fixed number is written, and the next turn writes over the excess. */
static void label_arcs(search *state, const size_t *ends)
{
    uint8_t *arc_worlds = state->arc_worlds;
    for (size_t turn = 0, turns = state->turns, arc = 0; turn < turns; arc = ends[turn++]) {
        const uint8_t world = state->worlds[turn];
        state->sizes[world]++;
        do {
            memset(arc_worlds + arc, world, FILLED_AT_ONCE);
            arc += FILLED_AT_ONCE;
        } while (arc < ends[turn]);
    }
}

static void take_turns(sb_worker *worker, search *state)
{
    const sb_node *heads = worker->job->process.graph->heads;
    const size_t live = sb_sample_in_worlds(&worker->sampler, state->nodes, state->worlds, state->turns);
    if (SB_RESERVE(&worker->pool, state->arc_worlds, state->arc_room, live + FILLED_AT_ONCE)) {
        uint64_t *reached = state->reached;
        uint64_t *changed = state->changed;
        uint64_t *arcs = worker->sampler.arcs;
        const uint8_t *arc_worlds = state->arc_worlds;
        /* Each loop has all its cache misses in flight at once. */
        for (size_t i = 0; i < live; i++) arcs[i] = heads[arcs[i]];
        for (size_t i = 0; i < live; i++) __builtin_prefetch(&reached[arcs[i]], 1);
        label_arcs(state, worker->sampler.ends);
        for (size_t i = 0; i < live; i++) infect(reached, changed, (sb_node)arcs[i], arc_worlds[i]);
    }
    state->turns = 0;
}

/* Two turns are written whether or not they are there, which spares most branches that depend on chance. */
static inline void collect_turns(sb_worker *worker, search *state, sb_node u)
{
    if (state->turns + WORLDS > SB_SAMPLE_BATCH) take_turns(worker, state);
    uint64_t waiting = state->reached[u] & ~state->served[u];
    size_t turns = state->turns;
    state->served[u] = state->reached[u];
    do {
        for (int twice = 0; twice < 2; twice++) {
            state->nodes[turns] = u;
            state->worlds[turns] = (uint8_t)__builtin_ctzll(waiting | UINT64_C(1) << (WORLDS - 1));
            turns += waiting != 0;
            waiting &= waiting - 1;
        }
    } while (waiting);
    state->turns = turns;
}

/* Tells whether any node had a turn. */
static bool sweep(sb_worker *worker, search *state)
{
    enum { MOST_NODES = 256 };
    const sb_graph *graph = worker->job->process.graph;
    const size_t words = sb_divide_up(graph->nodes, WORD_BITS);
    bool any = false;
    for (size_t word = 0; word < words;) {
        sb_node found[MOST_NODES + WORD_BITS];
        size_t count = 0;
        for (; word < words && count < MOST_NODES; word++) {
            for (uint64_t left = state->changed[word]; left; left &= left - 1) {
                const size_t u = word * WORD_BITS + (unsigned)__builtin_ctzll(left);
                __builtin_prefetch(&state->reached[u]);
                __builtin_prefetch(&state->served[u], 1);
                found[count++] = (sb_node)u;
            }
            state->changed[word] = 0;
        }
        for (size_t i = 0; i < count; i++) {
            __builtin_prefetch(&graph->rows[found[i]]);
            collect_turns(worker, state, found[i]);
        }
        any |= count > 0;
    }
    if (state->turns) take_turns(worker, state);
    return any;
}

static void run_together(sb_worker *worker, search *state, unsigned worlds)
{
    const sb_job *job = worker->job;
    const size_t columns = job->request.size_count;
    sb_draw_fresh_lists(worker, worlds);
    sb_sampler_next_world(&worker->sampler);
    for (size_t column = 0; column < columns; column++) {
        for (unsigned world = 0; world < worlds; world++)
            for (sb_node i = sb_prefix_start(job, 0, column); i < sb_prefix_end(job, 0, column); i++)
                infect(state->reached, state->changed, sb_world_list(worker, 0, world)[i], world);
        while (sweep(worker, state)) continue;
        for (unsigned world = 0; world < worlds; world++) worker->sizes[world * columns + column] = state->sizes[world];
    }
    for (unsigned world = 0; world < worlds; world++)
        sb_tally_add(&worker->tally, worker->sizes + world * columns, columns);
    memset(state->sizes, 0, sizeof state->sizes);
    memset(state->reached, 0, job->process.graph->nodes * sizeof *state->reached);
    memset(state->served, 0, job->process.graph->nodes * sizeof *state->served);
}

static void run_block(sb_worker *worker, uint64_t worlds)
{
    const uint64_t at_once = together(worker->job);
    for (uint64_t done = 0; done < worlds && sb_worker_sound(worker); done += at_once)
        run_together(worker, worker->state, (unsigned)sb_min(at_once, worlds - done));
}

const sb_kernel sb_ordered_kernel = {.name = "ordered",
                                     .fits = fits,
                                     .count_work = count_work,
                                     .start = start,
                                     .run_block = run_block,
                                     .together = together};
