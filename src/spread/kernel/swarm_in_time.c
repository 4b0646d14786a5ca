/* The swarm kernel under a curve or a step limit, for sir-limited and sir-continuous with one p.
 *
 * In both models an infected node transmits now and then to a uniform neighbour, until it recovers. A cursor follows
 * one such node, and draws from a hash of the node and the world. So a node that turns out to be reached sooner simply
 * makes the same transmissions again, and all lists see the same world although nothing of it is stored.
 *
 * Infections are taken only roughly in the order of time (Meyer and Sanders's delta-stepping, 2003), which keeps the
 * vectors full. A world takes O(transmissions). */
#include "spread/kernel/swarm_in_time.h"
#include "spread/kernel/census.h"

#include <math.h>
#include <string.h>

/* How long a node transmits, on average. */
static double mean_period(const sb_process *process) { return fmin(1 / process->q, process->duration); }

bool sb_swarm_fits_in_time(const sb_job *job)
{
    const sb_process *process = &job->process;
    const sb_graph *graph = process->graph;
    const double most_repeats = 1000; /* It follows every transmission, also when there are far more than arcs. */
    const double fewest_ticks = 1000; /* to a mean gap, so that their rounding does not show */
    if (process->probabilities != SB_P_UNIFORM || !graph->arcs || graph->arcs > INT32_MAX ||
        process->p * mean_period(process) > most_repeats)
        return false;
    if (!sb_has(process, SB_BY_RATES)) return sb_contacts_are(process, SB_ONE_NEIGHBOUR);
    const sb_node degree = sb_largest_degree(graph);
    return process->ticks >= fewest_ticks * (process->p * degree + process->q);
}

void sb_count_swarm_in_time(const sb_job *job, const sb_workload *work, double *counts)
{
    const sb_process *process = &job->process;
    const double visits = fmax(1, work->walked / fmax(1, work->live)); /* to a node, by all lists and prefixes */
    const double senders = sb_has(process, SB_BY_RATES) ? work->scanned : work->nodes;
    const double transmissions = senders * process->p * mean_period(process);
    counts[SB_SWARM_TIMED_EVENT] = visits * (work->nodes + transmissions);
    counts[SB_CACHE_MISS] = visits * sb_misses_of_search(job, work, 2, sizeof(sb_node));
    counts[SB_SWARM_SET_UP] = process->graph->nodes / job->runs;
}

static uint32_t bar_for(double chance) { return (uint32_t)(chance * UINT32_MAX + 0.5); }

void sb_prepare_swarm_in_time(sb_job *job)
{
    const sb_process *process = &job->process;
    const sb_graph *graph = process->graph;
    const bool continuous = sb_has(process, SB_BY_RATES);
    const double longest = 0x1p30; /* in ticks, which no limit passes */
    sb_clock_plan *plan = SB_TAKE(&job->pool, sb_clock_plan, 1);
    sb_sender *senders = SB_TAKE(&job->pool, sb_sender, graph->nodes);
    if (job->pool.failed) return;
    const double between_tries = sb_gap_scale(process->p + process->q - process->p * process->q);
    double sum_of_gaps = 0;
    for (sb_node v = 0; v < graph->nodes; v++) {
        const sb_node degree = sb_degree(graph, v);
        const double rate = process->p * degree;
        if (!degree || rate == 0) continue;
        const double gap = continuous ? process->ticks / (rate + process->q) : between_tries;
        senders[v] =
            (sb_sender){.row = {.first = (uint32_t)graph->rows[v], .count = degree},
                        .bar = bar_for(continuous ? rate / (rate + process->q) : job->distribution.first_contact),
                        .mean_gap = (float)fmin(gap, 0x1p90)};
        sum_of_gaps += degree * fmin(gap, longest);
    }
    const double gaps_a_stride = 0.5;
    *plan = (sb_clock_plan){.senders = senders,
                            .later_bar = bar_for(continuous ? 1 : job->distribution.next_contact),
                            .rounding = continuous ? 0.5F : 1,
                            .start = sb_last_tick(process) + 1,
                            .latest = process->steps == SB_NO_STEP_LIMIT,
                            .stride = 1 + (uint32_t)(gaps_a_stride * sum_of_gaps / (double)graph->arcs)};
    job->shared = plan;
}

void sb_start_swarm_in_time(sb_worker *worker, unsigned shift)
{
    sb_timed_swarm *swarm = SB_TAKE(&worker->pool, sb_timed_swarm, 1);
    worker->state = swarm;
    if (!swarm) return;
    swarm->shift = shift;
    swarm->soonest =
        sb_pool_take_mapped(&worker->pool, (size_t)worker->job->process.graph->nodes << shift, sizeof(uint32_t));
}

/* The worker's sizes are laid out as sb_tally_add_column takes them, column after column. False if out of memory. */
static bool have_columns(sb_worker *worker, size_t *columns, size_t needed)
{
    const size_t column_size = worker->job->lists << ((const sb_timed_swarm *)worker->state)->shift;
    if (!SB_RESERVE(&worker->pool, worker->sizes, worker->size_room, needed * column_size)) return false;
    memset(worker->sizes + *columns * column_size, 0, (needed - *columns) * column_size * sizeof *worker->sizes);
    *columns = needed;
    return true;
}

/* Counts in one column the infections that a list has found since the `first`. */
static void count_in_column(sb_worker *worker, size_t list, size_t column, size_t first)
{
    const sb_timed_swarm *swarm = worker->state;
    const uint32_t last_world = (1U << swarm->shift) - 1;
    uint32_t *sizes = worker->sizes + ((column * worker->job->lists + list) << swarm->shift);
    if (worker->census) sb_count_infections(worker, list, swarm->found, swarm->count, swarm->shift, sizes);
    else
        for (const uint32_t *one = swarm->found + first; one < swarm->found + swarm->count; one++)
            sizes[*one & last_world]++;
}

/* Counts each in the column of its step, and forgets it. */
static void count_by_step(sb_worker *worker, size_t list, size_t *columns)
{
    const sb_timed_swarm *swarm = worker->state;
    const sb_clock_plan plan = *(const sb_clock_plan *)worker->job->shared;
    const uint32_t ticks = worker->job->process.ticks;
    const uint32_t last_world = (1U << swarm->shift) - 1;
    const size_t column_size = worker->job->lists << swarm->shift;
    const size_t first_of_list = list << swarm->shift;
    const uint32_t *benefits = worker->job->process.benefits;
    const unsigned shift = swarm->shift;
    uint32_t *soonest = swarm->soonest;
    for (const uint32_t *one = swarm->found, *end = one + swarm->count; one < end; one++) {
        const uint32_t infection = *one;
        uint32_t step = plan.start - soonest[infection];
        soonest[infection] = 0;
        if (ticks > 1) step = (step + ticks - 1) / ticks;
        if (step >= *columns) {
            worker->too_long |= plan.latest && step >= (plan.start - 1) / ticks;
            if (worker->too_long || !have_columns(worker, columns, step + (size_t)1)) return;
        }
        worker->sizes[step * column_size + first_of_list + (infection & last_world)] +=
            benefits ? benefits[infection >> shift] : 1;
    }
}

/* Each column comes with what it adds to the one before. */
static void tally_columns(sb_worker *worker, size_t columns, uint32_t worlds)
{
    const size_t width = (size_t)1 << ((const sb_timed_swarm *)worker->state)->shift;
    const size_t column_size = worker->job->lists * width;
    uint32_t *restrict sizes = worker->sizes;
    sb_tally_add_column(&worker->tally, worker->job->process.isa, 0, sizes, width);
    for (size_t column = 1; column < columns; column++) {
        const uint32_t *restrict more = sizes + column * column_size;
        uint32_t any = 0;
#pragma omp simd reduction(| : any)
        for (size_t i = 0; i < column_size; i++) {
            sizes[i] += more[i];
            any |= more[i];
        }
        if (any || column + 1 == columns)
            sb_tally_add_column(&worker->tally, worker->job->process.isa, column, sizes, width);
    }
    sb_tally_end_worlds(&worker->tally, worlds);
}

void sb_run_swarm_in_time(sb_worker *worker, uint32_t worlds)
{
    const sb_job *job = worker->job;
    sb_timed_swarm *swarm = worker->state;
    size_t columns = 0;
    if (!have_columns(worker, &columns, job->request.size_count)) return;
    for (size_t i = 0; i < SB_COUNT(swarm->keys); i++) swarm->keys[i] = sb_draw_word(&worker->sampler.draws);
    sb_draw_fresh_lists(worker, worlds);
    for (size_t list = 0; list < job->lists && sb_worker_sound(worker); list++) {
        for (size_t column = 0; column < job->request.size_count; column++) {
            const size_t before = swarm->count;
            SB_SIMD_CALL(job->process.isa, sb_follow_clocks, worker, list, sb_prefix_start(job, list, column),
                         sb_prefix_end(job, list, column), worlds);
            if (!job->request.curve) count_in_column(worker, list, column, before);
        }
        if (job->request.curve) count_by_step(worker, list, &columns);
        else
            for (size_t i = 0, count = swarm->count; i < count; i++) swarm->soonest[swarm->found[i]] = 0;
        swarm->count = 0;
    }
    if (sb_worker_sound(worker)) tally_columns(worker, columns, worlds);
}
