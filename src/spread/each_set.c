#include "spread/each_set.h"

#include "base/team.h"

#include <string.h>

/* Runs the one list that the worker's job has. */
static sb_node_totals run_set(sb_worker *worker, uint64_t runs)
{
    const uint64_t block = worker->job->block;
    sb_tally *tally = &worker->tally;
    for (uint64_t first = 0; first < runs && sb_worker_sound(worker); first += block) {
        sb_worker_key(worker, SB_FOR_SCORING, first / block, 0);
        sb_worker_run(worker, sb_min(block, runs - first));
    }
    if (!sb_worker_sound(worker)) return (sb_node_totals){0};
    const sb_node_totals totals = {.others = tally->sums[0], .squares = tally->sums[1]};
    tally->sums[0] = tally->sums[1] = 0;
    return totals;
}

/* Takes sets from `next` until there are none. False if memory ran out. */
static bool work(sb_job job, sb_seed_sets sets, const size_t *starts, sb_set_runs runs, size_t *next,
                 sb_node_totals *totals)
{
    const sb_node n = job.process.graph->nodes;
    const size_t count = sets.with_each_node ? n : sets.count;
    sb_worker worker;
    job.request.sizes = &job.longest;
    (void)sb_worker_start(&worker, &job, job.kernel->together ? job.block : 1);
    sb_node *joined = SB_TAKE(&worker.pool, sb_node, sets.with_each_node ? sets.sizes[0] + (size_t)1 : 0);
    if (joined && sets.with_each_node && sets.sizes[0]) memcpy(joined, sets.seeds, sets.sizes[0] * sizeof *joined);
    for (size_t i; sb_worker_sound(&worker) && (i = __atomic_fetch_add(next, 1, __ATOMIC_RELAXED)) < count;) {
        if (!sb_go_on(runs.progress, runs.done_from + (runs.done_to - runs.done_from) * (double)i / (double)count))
            break;
        job.longest = sets.sizes[sets.with_each_node ? 0 : i];
        if (sets.with_each_node) joined[job.longest++] = (sb_node)i;
        worker.lists->seeds = sets.with_each_node ? joined : sets.seeds + starts[i];
        totals[i] = job.longest ? run_set(&worker, runs.runs) : (sb_node_totals){0};
    }
    return sb_worker_finish(&worker, NULL, NULL) == SB_OK;
}

sb_status sb_simulate_each_set(const sb_process *process, sb_seed_sets sets, sb_set_runs runs, sb_node_totals *totals,
                               sb_error *error)
{
    sb_job job = {.process = *process,
                  .request = {.seeds = &(sb_node){0},
                              .list_counts = &(uint32_t){1},
                              .methods = 1,
                              .sizes = &(sb_node){1},
                              .size_count = 1},
                  .lists = 1,
                  .sources = &(const sb_list_source *){NULL},
                  .any_seeds = true,
                  .longest = 1,
                  .timed = process->steps != SB_NO_STEP_LIMIT,
                  .runs = (double)runs.runs,
                  .distribution = sb_periods_of(process)};
    job.process.seed = runs.seed;
    size_t *starts = SB_TAKE(&job.pool, size_t, sets.count + 1);
    const sb_status status = job.pool.failed ? SB_NO_MEMORY : sb_plan_kernel(&job, NULL, error);
    if (status != SB_OK) return sb_pool_close(&job.pool, status, error);
    for (size_t i = 0; i < sets.count; i++) starts[i + 1] = starts[i] + sets.sizes[i];
    const size_t count = sets.with_each_node ? process->graph->nodes : sets.count;
    /* NOLINTNEXTLINE(clang-analyzer-deadcode.DeadStores): it cannot see into OpenMP's clauses. */
    const int threads = sb_team_size(
        (sb_demand){.pieces = sb_max(1, count),
                    .nanoseconds = sb_cost_of_world(&job) * job.runs * (double)count,
                    .bytes = job.kernel->bytes ? job.kernel->bytes(&job, job.block) : 16.0 * process->graph->nodes});
    size_t next = 0;
    int failures = 0;
#pragma omp parallel reduction(+ : failures) num_threads(threads)
    failures += !work(job, sets, starts, runs, &next, totals);
    job.pool.failed = failures > 0;
    return sb_pool_close(&job.pool, sb_progress_status(runs.progress, error), error);
}
