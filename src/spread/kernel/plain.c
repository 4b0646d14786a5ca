/* The plain kernel runs each model's own definition, from model/.
 *
 * The planner never chooses it. It is the baseline of the speed benchmark, and a check on the other kernels. */
#include "spread/model/plain.h"
#include "spread/kernel/census.h"
#include "spread/kernel/kernel.h"

#include <math.h>
#include <string.h>

static bool fits(const sb_job *job) { return !job->request.curve && (!sb_never_recovers(&job->process) || job->timed); }

static void count_work(const sb_job *job, const sb_workload *work, double *counts)
{
    const double cascades = (double)(job->lists * job->request.size_count);
    counts[SB_PLAIN_ARC] = cascades * work->scanned;
    counts[SB_PLAIN_NODE] = cascades * (work->nodes + 1);
}

static void prepare(sb_job *job)
{
    const sb_process *process = &job->process;
    const sb_graph *graph = process->graph;
    sb_thresholds *all = SB_TAKE(&job->pool, sb_thresholds, 1);
    if (!all) return;
    *all = (sb_thresholds){.shared = (uint64_t)(fmin(1, process->p) * 0x1p32),
                           .recovery = (uint64_t)(fmin(1, process->q) * 0x1p32)};
    job->shared = all;
    if (process->probabilities == SB_P_UNIFORM) return;
    const bool by_head = process->probabilities == SB_P_WC;
    uint32_t *values = SB_TAKE(&job->pool, uint32_t, by_head ? graph->nodes : graph->arcs);
    for (sb_node u = 0; values && u < graph->nodes; u++)
        SB_EACH_ARC (graph, u, arc)
            values[by_head ? graph->heads[arc] : arc] = (uint32_t)(sb_arc_chance(process, u, arc) * 0x1p31 + 0.5);
    *(by_head ? &all->of_heads : &all->of_arcs) = values;
}

static void start(sb_worker *worker)
{
    const sb_process *process = &worker->job->process;
    const size_t n = process->graph->nodes;
    sb_pool *pool = &worker->pool;
    sb_plain *run = SB_TAKE(pool, sb_plain, 1);
    worker->state = run;
    if (run)
        *run = (sb_plain){.process = process,
                          .rows = process->graph->rows,
                          .heads = process->graph->heads,
                          .all = *(const sb_thresholds *)worker->job->shared,
                          .infected_in = SB_TAKE(pool, uint32_t, n),
                          .met_in = SB_TAKE(pool, uint32_t, n),
                          .to_go = SB_TAKE(pool, int64_t, n),
                          .events = sb_heap_make(pool, sb_has(process, SB_BY_RATES) ? (sb_node)n : 0),
                          .acting = SB_TAKE(pool, sb_node, n),
                          .next = SB_TAKE(pool, sb_node, n)};
}

static uint32_t take_census(sb_worker *worker, const sb_plain *run, size_t point)
{
    size_t count = 0;
    for (sb_node v = 0; v < run->process->graph->nodes; v++)
        if (sb_is_infected(run, v)) run->next[count++] = v;
    return sb_count_cascade(worker, point % worker->job->lists, point / worker->job->lists, run->next, count);
}

static void run_world(sb_worker *worker)
{
    const sb_job *job = worker->job;
    sb_plain *run = worker->state;
    sb_lanes *lanes = &worker->sampler.draws.lanes;
    run->pcg = (sb_pcg){lanes->state[0], lanes->increment[0]};
    for (size_t point = 0; point < job->lists * job->request.size_count; point++) {
        if (++run->cascade == 0) {
            memset(run->infected_in, 0, job->process.graph->nodes * sizeof(uint32_t));
            memset(run->met_in, 0, job->process.graph->nodes * sizeof(uint32_t));
            run->cascade = 1;
        }
        const sb_node *seeds = sb_world_list(worker, point % job->lists, 0);
        run->size = run->acting_count = sb_prefix_end(job, point % job->lists, point / job->lists);
        for (sb_node i = 0; i < run->size; i++) run->infected_in[run->acting[i] = seeds[i]] = run->cascade;
        worker->sizes[point] = job->process.model->plain[job->process.probabilities](run);
        if (worker->census) worker->sizes[point] = take_census(worker, run, point);
    }
    lanes->state[0] = run->pcg.state;
    sb_tally_add(&worker->tally, worker->sizes, job->request.size_count);
}

const sb_kernel sb_plain_kernel = {.name = "plain",
                                   .takes_census = true,
                                   .fits = fits,
                                   .count_work = count_work,
                                   .prepare = prepare,
                                   .start = start,
                                   .run_world = run_world};
