/* One thread's part of a simulation: its memory, its random streams and its seed lists. */
#include "spread/kernel/census.h"
#include "spread/kernel/kernel.h"

#include <inttypes.h>

static void start_lists(sb_worker *worker)
{
    const sb_job *job = worker->job;
    worker->lists = SB_TAKE(&worker->pool, sb_worker_list, job->lists);
    for (size_t list = 0; worker->lists && list < job->lists; list++) {
        if (!job->sources[list]) {
            worker->lists[list].seeds = sb_fixed_list(job, list);
            continue;
        }
        /* Lists that block share their random sources. */
        if (job->gates && list) {
            worker->lists[list] = (sb_worker_list){.seeds = worker->lists->seeds, .stride = job->longest};
            continue;
        }
        sb_node *drawn = SB_TAKE(&worker->pool, sb_node, worker->in_hand * job->longest);
        worker->lists[list] = (sb_worker_list){.seeds = drawn,
                                               .stride = job->longest,
                                               .drawn = drawn,
                                               .drawer = sb_list_drawer_make(job->sources[list], &worker->pool)};
    }
}

bool sb_worker_start(sb_worker *worker, const sb_job *job, uint64_t in_hand)
{
    *worker = (sb_worker){.job = job, .in_hand = in_hand, .size_room = job->lists * job->request.size_count};
    worker->sizes = SB_TAKE(&worker->pool, uint32_t, worker->size_room);
    start_lists(worker);
    sb_sampler_start(&worker->sampler, &job->distribution, &worker->pool);
    sb_tally_start(&worker->tally, job->request.list_counts, job->request.methods, job->process.problem.group_count);
    worker->census = sb_census_start(worker);
    if (!worker->pool.failed) job->kernel->start(worker);
    return sb_worker_sound(worker);
}

void sb_worker_key(sb_worker *worker, sb_purpose purpose, uint64_t block, uint64_t first)
{
    const sb_process *process = &worker->job->process;
    const uint64_t key = sb_key(process->seed, purpose, block);
    sb_draws_rekey(&worker->sampler.draws, process->isa, key);
    worker->first = worker->next_listed = first;
    worker->list_key = key;
}

void sb_draw_fresh_lists(sb_worker *worker, uint64_t worlds)
{
    const sb_job *job = worker->job;
    for (uint64_t world = 0; job->fresh_lists && world < worlds; world++) {
        /* Each world has a stream of its own, so its lists are the same in any slice. */
        sb_pcg stream = sb_pcg_keyed(sb_key(worker->list_key, SB_FOR_FRESH_LISTS, worker->next_listed++));
        for (sb_worker_list *list = worker->lists; list < worker->lists + job->lists; list++)
            if (list->drawn) sb_draw_list(&list->drawer, &stream, job->longest, list->drawn + world * list->stride);
    }
}

void sb_worker_run(sb_worker *worker, uint64_t worlds)
{
    const sb_kernel *kernel = worker->job->kernel;
    if (kernel->run_block) {
        kernel->run_block(worker, worlds);
        return;
    }
    for (uint64_t world = 0; world < worlds && sb_worker_sound(worker); world++) {
        sb_draw_fresh_lists(worker, 1);
        kernel->run_world(worker);
    }
}

sb_status sb_worker_finish(sb_worker *worker, sb_tally *total, sb_error *error)
{
    sb_status status = SB_OK;
    if (worker->too_long)
        status = SB_REFUSE(error, "a cascade lasts more than %" PRIu32 " steps; give the curve a step limit",
                           (uint32_t)sb_min(SB_MAX_STEPS, (UINT32_C(1) << 30) / worker->job->process.ticks - 1));
    if (total && worker->census && sb_worker_sound(worker)) sb_census_finish(worker);
    if (total) sb_tally_merge(total, worker->tally.sums, worker->tally.columns, worker->tally.runs);
    status = sb_pool_close(&worker->tally.pool, status, error);
    return sb_pool_close(&worker->pool, status, error);
}
