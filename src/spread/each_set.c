#include "spread/each_set.h"

#include "base/deal.h"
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

typedef struct {
    const sb_job *job;
    sb_seed_sets sets;
    const size_t *starts;
    uint64_t runs;
    sb_node_totals *totals;
} dealt_sets;

/* A thread has its own copy of the job, in which it changes the list or the gates. */
typedef struct {
    sb_worker worker;
    sb_job job;
    sb_gates gates;
    sb_node *joined; /* the one set, and room for each node in turn */
} set_runner;

static uint32_t *opening_of(const sb_gates *gates, sb_node item)
{
    return &gates->opens[item == SB_NO_NODE ? 0 : (gates->of_edges ? gates->of_arcs : gates->of_nodes)[item]];
}

/* The job has a gate for every candidate, and each is open until its turn. */
static void open_candidates(const dealt_sets *all, set_runner *own)
{
    own->gates = *all->job->gates;
    own->gates.opens = SB_TAKE(&own->worker.pool, uint32_t, own->gates.count);
    own->job.gates = &own->gates;
    for (sb_node i = 0; own->gates.opens && i < *all->sets.sizes; i++) *opening_of(&own->gates, all->sets.seeds[i]) = 1;
}

static bool start(const void *shared, void *thread)
{
    const dealt_sets *all = shared;
    set_runner *own = thread;
    const size_t common = all->sets.with_each_node ? all->sets.sizes[0] : 0;
    own->job = *all->job;
    own->job.request.sizes = &own->job.longest;
    (void)sb_worker_start(&own->worker, &own->job, own->job.kernel->together ? own->job.block : 1);
    own->joined = SB_TAKE(&own->worker.pool, sb_node, common + 1);
    if (own->joined && common) memcpy(own->joined, all->sets.seeds, common * sizeof *own->joined);
    if (sb_is_blocking(&own->job.process.problem)) open_candidates(all, own);
    return sb_worker_sound(&own->worker);
}

static bool run(const void *shared, void *thread, uint64_t set)
{
    const dealt_sets *all = shared;
    set_runner *own = thread;
    const bool joining = all->sets.with_each_node;
    const sb_node added = all->sets.candidates ? all->sets.candidates[set] : (sb_node)set;
    if (sb_is_blocking(&own->job.process.problem)) {
        *opening_of(&own->gates, added) = added != SB_NO_NODE;
        all->totals[set] = run_set(&own->worker, all->runs);
        *opening_of(&own->gates, added) = 0;
        return sb_worker_sound(&own->worker);
    }
    own->job.longest = all->sets.sizes[joining ? 0 : set];
    if (joining && added != SB_NO_NODE) own->joined[own->job.longest++] = added;
    own->worker.lists->seeds = joining ? own->joined : all->sets.seeds + all->starts[set];
    all->totals[set] = own->job.longest ? run_set(&own->worker, all->runs) : (sb_node_totals){0};
    return sb_worker_sound(&own->worker);
}

static sb_status finish(const void *shared, void *thread, sb_error *error)
{
    (void)shared;
    return sb_worker_finish(&((set_runner *)thread)->worker, NULL, error);
}

static void block_candidates(sb_seed_sets sets, sb_job *job)
{
    sb_blocked *blocked = SB_TAKE(&job->pool, sb_blocked, 1);
    sb_node *items = SB_TAKE(&job->pool, sb_node, *sets.sizes + sets.candidate_count);
    sb_start_from_sources(job->process.graph, &job->process.problem, 1, &job->pool, &job->request);
    if (job->pool.failed) return;
    sb_node count = 0;
    for (; count < *sets.sizes; count++) items[count] = sets.seeds[count];
    for (size_t i = 0; i < sets.candidate_count; i++)
        if (sets.candidates[i] != SB_NO_NODE) items[count++] = sets.candidates[i];
    *blocked = (sb_blocked){job->process.problem.chosen == SB_BLOCKED_EDGES, items, count, &blocked->longest};
    job->request.blocked = blocked;
    job->longest = *job->request.sizes;
    *job->sources = *job->request.sources;
    job->fresh_lists = *job->sources != NULL;
}

sb_status sb_simulate_each_set(const sb_process *process, sb_seed_sets sets, sb_set_runs runs, sb_node_totals *totals,
                               sb_error *error)
{
    sb_job job = {.process = *process,
                  .request = {.seeds = &(sb_node){0},
                              .list_counts = &(uint32_t){1},
                              .methods = 1,
                              .sizes = &(sb_node){1},
                              .size_count = 1,
                              .blocked = runs.blocked},
                  .lists = 1,
                  .sources = &(const sb_list_source *){NULL},
                  .any_seeds = true,
                  .longest = 1,
                  .timed = process->steps != SB_NO_STEP_LIMIT,
                  .runs = (double)runs.runs,
                  .distribution = sb_periods_of(process)};
    job.process.seed = runs.seed;
    if (sb_is_blocking(&process->problem)) block_candidates(sets, &job);
    size_t *starts = SB_TAKE(&job.pool, size_t, sets.count + 1);
    const sb_status status = job.pool.failed ? SB_NO_MEMORY : sb_plan_kernel(&job, NULL, error);
    if (status != SB_OK) return sb_pool_close(&job.pool, status, error);
    for (size_t i = 0; i < sets.count; i++) starts[i + 1] = starts[i] + sets.sizes[i];
    const size_t count = sets.candidates       ? sets.candidate_count
                         : sets.with_each_node ? process->graph->nodes
                                               : sets.count;
    const int threads = sb_team_size(
        (sb_demand){.pieces = sb_max(1, count),
                    .nanoseconds = sb_cost_of_world(&job) * job.runs * (double)count,
                    .bytes = job.kernel->bytes ? job.kernel->bytes(&job, job.block) : 16.0 * process->graph->nodes});
    const dealt_sets all = {&job, sets, starts, runs.runs, totals};
    const sb_deal deal = {count, threads, &all,          sizeof(set_runner), start,
                          run,   finish,  runs.progress, runs.done_from,     .done_to = runs.done_to};
    return sb_pool_close(&job.pool, sb_deal_pieces(deal, error), error);
}
