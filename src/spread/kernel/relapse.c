/* The relapse kernel scores a model whose nodes can be infected again, in up to 1,024 worlds at once.
 *
 * Each infected node has a row with a bit for each world, and in every step pushes it along its arcs through masks from
 * the decks. A mask's place is a hash of the block, the step and the arc, so all lists meet the same tries however they
 * differ, and only the arcs of infected nodes are visited. More seeds do not simply add to a cascade, so each prefix of
 * a list runs on its own. */
#include "spread/kernel/relapse.h"

static uint64_t together(const sb_job *job)
{
    uint64_t worlds = SB_NARROWEST_SWEEP;
    while (worlds < SB_WIDEST_SWEEP && (double)worlds < job->runs) worlds *= 2;
    return worlds;
}

static void count_work(const sb_job *job, const sb_workload *work, double *counts)
{
    const double cascades = (double)(job->lists * job->request.size_count) / SB_NARROWEST_SWEEP;
    counts[SB_BITSWEEP_PUSHED_ARC] = cascades * (work->scanned + SB_ARCS_A_PUSH * work->nodes + 1);
}

static void prepare(sb_job *job)
{
    const uint32_t mask_bytes = (uint32_t)job->block / 8;
    sb_relapse_plan *plan = SB_TAKE(&job->pool, sb_relapse_plan, 1);
    job->shared = plan;
    if (plan)
        *plan = (sb_relapse_plan){.tries = sb_plan_decks_by_arc(&job->process, mask_bytes, &job->pool),
                                  .staying = sb_plan_decks_for(1 - job->process.q, 1, mask_bytes, &job->pool)};
    if (plan) sb_shuffle_decks(&plan->tries, &job->process, 0, &job->pool);
    if (plan) sb_shuffle_decks(&plan->staying, &job->process, 1, &job->pool);
}

static double bytes_of_thread(const sb_job *job, uint64_t in_hand)
{
    const double results = (double)in_hand * (double)job->lists * (double)sb_sweep_columns(job) * sizeof(uint32_t);
    return results + (double)job->process.graph->nodes * ((double)in_hand / 4 + 9);
}

static void start(sb_worker *worker)
{
    const sb_job *job = worker->job;
    const size_t n = job->process.graph->nodes;
    sb_pool *pool = &worker->pool;
    sb_relapse *state = SB_TAKE(pool, sb_relapse, 1);
    worker->state = state;
    if (state)
        *state = (sb_relapse){.infected = SB_TAKE(pool, sb_node, n + 1),
                              .rows = sb_pool_take(pool, n + 1, worker->in_hand / 8),
                              .next = sb_pool_take(pool, n, worker->in_hand / 8),
                              .touched = SB_TAKE(pool, sb_node, n + 1),
                              .is_touched = SB_TAKE(pool, bool, n),
                              .sizes = SB_TAKE(pool, uint32_t, worker->in_hand * job->lists * sb_sweep_columns(job))};
}

static void run_block(sb_worker *worker, uint64_t worlds)
{
    const sb_job *job = worker->job;
    const size_t columns = sb_sweep_columns(job);
    sb_relapse *state = worker->state;
    state->worlds = SB_NARROWEST_SWEEP;
    while (state->worlds < worlds) state->worlds *= 2;
    sb_draw_fresh_lists(worker, state->worlds);
    for (size_t point = 0; point < job->lists * job->request.size_count; point++)
        SB_SIMD_CALL(job->process.isa, sb_run_relapses, worker, point % job->lists, point / job->lists);
    for (uint64_t world = 0; world < worlds; world++)
        sb_tally_add(&worker->tally, state->sizes + world * columns * job->lists, columns);
}

const sb_kernel sb_relapse_kernel = {.name = "relapse",
                                     .count_work = count_work,
                                     .prepare = prepare,
                                     .start = start,
                                     .run_block = run_block,
                                     .together = together,
                                     .narrowest = SB_NARROWEST_SWEEP,
                                     .bytes = bytes_of_thread,
                                     .shares_decks = true};
