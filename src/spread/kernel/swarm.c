/* The swarm kernel scores one list, and its prefixes, when cascades are small.
 *
 * It keeps a frontier of up to 256 cursors, each in the row of one infected node in one of several worlds. A pass moves
 * every cursor by a random gap to its next live arc, drops those that have left their rows, and infects the heads of
 * the others. The newly infected nodes then get cursors.
 *
 * It is fast because dead arcs are skipped, no branch depends on chance, and the cache misses of a whole pass are in
 * flight together. A world takes O(nodes reached + their live arcs). swarm_in_time.c gives the cursors clocks. */
#include "spread/kernel/swarm.h"

#include "spread/kernel/census.h"
#include "spread/sample/falling_rows.h"

static sb_cursor_method method_of(const sb_job *job)
{
    if (job->process.probabilities != SB_P_UNIFORM) return SB_SKIP_AND_THIN;
    if (sb_contacts_are(&job->process, SB_ONE_NEIGHBOUR)) return SB_CONTACT;
    return sb_has_periods(&job->process) ? SB_SKIP_IN_PERIOD : SB_SKIP;
}

static bool fits(const sb_job *job)
{
    const sb_process *process = &job->process;
    /* The worlds reach their columns at different times, so a census could not tell those apart. */
    if (sb_needs_census(process) && job->request.size_count > 1) return false;
    if (job->timed) return sb_swarm_fits_in_time(job);
    /* It follows every transmission, also when there are far more of them than neighbours. */
    if (sb_contacts_are(process, SB_ONE_NEIGHBOUR) && (process->p > 1000 * process->q || !process->graph->arcs))
        return false;
    return job->lists == 1 && process->graph->arcs <= INT32_MAX && !sb_never_recovers(process) &&
           (process->probabilities == SB_P_UNIFORM || sb_independent_arcs(process));
}

/* Enough worlds to keep the cursors busy through each column, and no more, for they crowd the cache. */
static uint64_t together(const sb_job *job)
{
    const uint64_t n = job->process.graph->nodes;
    /* In time, only a few of a cascade's nodes are due at once. */
    const double passes_wanted = job->timed ? 32 : 8;
    const double nodes_wanted = passes_wanted * SB_CURSORS * (double)job->request.size_count;
    uint64_t most = SB_SWARM_WORLDS;
    if (n > 1 << 17) most = 8;
    if (n > 1 << 28) most = 1; /* An infection must fit in 32 bits. */
    uint64_t worlds = 1;
    while (worlds < most && (double)worlds * job->work.nodes < nodes_wanted) worlds *= 2;
    return worlds;
}

static void count_work(const sb_job *job, const sb_workload *work, double *counts)
{
    const sb_process *process = &job->process;
    const sb_cursor_method method = method_of(job);
    counts[SB_SWARM_PASS] = (1 + work->levels) * (double)(job->lists * job->request.size_count) / (double)together(job);
    if (job->timed) {
        sb_count_swarm_in_time(job, work, counts);
    } else if (method == SB_SKIP_AND_THIN) {
        counts[SB_CACHE_MISS] = sb_misses_of_search(job, work, 2, sizeof(sb_falling_arc));
        counts[SB_SWARM_THINNED_NODE] = work->nodes;
        counts[SB_SWARM_THINNED_ARC] = work->live;
        counts[SB_SWARM_SET_UP] = (double)process->graph->arcs / job->runs;
    } else {
        counts[SB_CACHE_MISS] = sb_misses_of_search(job, work, 1, sizeof(sb_node));
        counts[method == SB_SKIP_IN_PERIOD ? SB_SWARM_NODE_WITH_PERIOD : SB_SWARM_NODE] = work->nodes;
        counts[SB_SWARM_LIVE_ARC] = method == SB_CONTACT ? work->nodes * process->p / process->q : work->live;
    }
}

/* An empty row starts at the first arc, so that it can be read. */
static const sb_out_row *list_rows(const sb_graph *graph, sb_pool *pool)
{
    sb_out_row *rows = SB_TAKE(pool, sb_out_row, graph->nodes);
    for (sb_node v = 0; rows && v < graph->nodes; v++)
        if (sb_degree(graph, v))
            rows[v] = (sb_out_row){.first = (uint32_t)graph->rows[v], .count = sb_degree(graph, v)};
    return rows;
}

static void prepare(sb_job *job)
{
    if (job->timed) sb_prepare_swarm_in_time(job);
    else if (method_of(job) == SB_CONTACT) job->shared = list_rows(job->process.graph, &job->pool);
    else if (method_of(job) == SB_SKIP_AND_THIN) job->shared = sb_falling_rows(&job->process, &job->pool);
}

static void start(sb_worker *worker)
{
    const sb_job *job = worker->job;
    const size_t n = job->process.graph->nodes;
    if (job->timed) {
        sb_start_swarm_in_time(worker, (unsigned)__builtin_ctzll(together(job)));
        return;
    }
    (void)SB_RESERVE(&worker->pool, worker->sizes, worker->size_room, together(job) * job->request.size_count);
    sb_swarm *swarm = SB_TAKE(&worker->pool, sb_swarm, 1);
    worker->state = swarm;
    if (!swarm) return;
    swarm->shift = (unsigned)__builtin_ctzll(together(job));
    swarm->method = method_of(job);
    swarm->packed = n << swarm->shift > 1 << 20;
    swarm->reached = sb_pool_take_mapped(&worker->pool, sb_divide_up(n << swarm->shift, swarm->packed ? 8 : 1), 1);
}

/* Forgets all the infections but the first `kept`. */
static void clear_infections(sb_swarm *swarm, size_t kept)
{
    const uint32_t *found = swarm->found;
    uint8_t *reached = swarm->reached;
    const size_t count = swarm->count;
    if (swarm->packed)
        for (size_t i = kept; i < count; i++) reached[found[i] / 8] &= (uint8_t) ~(1U << found[i] % 8);
    else
#pragma GCC unroll 4
        for (size_t i = kept; i < count; i++) reached[found[i]] = 0;
    swarm->count = kept;
}

static void run_together(sb_worker *worker, uint32_t worlds)
{
    sb_swarm *swarm = worker->state;
    const sb_job *job = worker->job;
    const size_t columns = job->request.size_count;
    /* The first seeds stay infected from one set of worlds to the next, if they are the same. */
    const size_t first_seeds = (size_t)job->request.sizes[0] * worlds;
    clear_infections(swarm, !job->fresh_lists && worlds == swarm->last_worlds ? first_seeds : 0);
    swarm->last_worlds = worlds;
    sb_draw_fresh_lists(worker, worlds);
    SB_SIMD_CALL(job->process.isa, sb_swarm_run, worker, worlds);
    if (worker->census) sb_count_infections(worker, 0, swarm->found, swarm->count, swarm->shift, worker->sizes);
    for (size_t world = 0; world < worlds; world++)
        sb_tally_add(&worker->tally, worker->sizes + world * columns, columns);
}

static void run_block(sb_worker *worker, uint64_t worlds)
{
    const uint64_t at_once = together(worker->job);
    for (uint64_t done = 0; done < worlds && sb_worker_sound(worker); done += at_once)
        (worker->job->timed ? sb_run_swarm_in_time : run_together)(worker, (uint32_t)sb_min(at_once, worlds - done));
}

const sb_kernel sb_swarm_kernel = {.name = "swarm",
                                   .takes_census = true,
                                   .fits = fits,
                                   .count_work = count_work,
                                   .prepare = prepare,
                                   .start = start,
                                   .run_block = run_block,
                                   .together = together};
