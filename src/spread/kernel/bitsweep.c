/* The bitsweep kernel scores the final sizes of cascades that cover much of the graph, in up to 1,024 worlds at once.
 *
 * Each node has a row with a bit for each world in which it has been reached, and each arc a mask with a bit for each
 * world in which it is live. A node's row takes in each in-neighbour's row, through the mask between them, until
 * nothing changes.
 *
 * It is fast because a few loads, ANDs and ORs serve all the worlds, and because masks are not drawn but looked up in
 * decks; see sample/decks.h. It visits arcs whether or not a cascade gets there, so it loses where cascades are sparse.
 */
#include "spread/kernel/bitsweep.h"

static size_t results_of_world(const sb_job *job) { return job->lists * job->request.size_count; }

uint64_t sb_sweep_width(const sb_job *job)
{
    return sb_widest_slice(job, (double)results_of_world(job) * sizeof(uint32_t));
}

static bool fits(const sb_job *job)
{
    const sb_process *process = &job->process;
    const double least_recovery = 0.02;
    if (job->timed || sb_contacts_are(process, SB_ONE_NEIGHBOUR) || sb_has(process, SB_BY_RATES)) return false;
    if (process->q < 1 && (process->probabilities != SB_P_UNIFORM || process->q < least_recovery)) return false;
    return sb_sweep_width(job) > 0;
}

static double bytes_of_thread(const sb_job *job, uint64_t in_hand)
{
    const sb_graph *graph = job->process.graph;
    return sb_bytes_of_masks(job, in_hand) + (double)in_hand / 8 * graph->nodes +
           2 * (double)sb_most_news_cost(graph, in_hand) / SB_ARCS_A_PUSH * sizeof(sb_news) +
           (double)(in_hand * results_of_world(job) * sizeof(uint32_t));
}

static void start(sb_worker *worker)
{
    const sb_graph *graph = worker->job->process.graph;
    const size_t most_news = 1 + sb_most_news_cost(graph, worker->in_hand) / SB_ARCS_A_PUSH;
    sb_pool *pool = &worker->pool;
    (void)SB_RESERVE(pool, worker->sizes, worker->size_room, worker->in_hand * results_of_world(worker->job));
    sb_sweep *sweep = SB_TAKE(pool, sb_sweep, 1);
    worker->state = sweep;
    if (sweep)
        *sweep = (sb_sweep){.masks = sb_masks_start(worker),
                            .reached = sb_pool_take(pool, graph->nodes, worker->in_hand / 8),
                            .news = {.items = SB_TAKE(pool, sb_news, most_news)},
                            .old_news = SB_TAKE(pool, sb_news, most_news)};
}

static void run_block(sb_worker *worker, uint64_t worlds)
{
    const sb_job *job = worker->job;
    sb_sweep *sweep = worker->state;
    sweep->worlds = SB_NARROWEST_SWEEP;
    while (sweep->worlds < worlds) sweep->worlds *= 2;
    sweep->seeded = worker->census ? worlds : sweep->worlds;
    sweep->news.most_cost = sb_most_news_cost(job->process.graph, sweep->worlds);
    SB_SIMD_CALL(job->process.isa, sb_make_masks, worker, &sweep->masks);
    sb_draw_fresh_lists(worker, sweep->worlds);
    for (size_t list = 0; list < job->lists; list++) SB_SIMD_CALL(job->process.isa, sb_sweep_list, worker, sweep, list);
    for (uint64_t world = 0; world < worlds; world++)
        sb_tally_add(&worker->tally, worker->sizes + world * results_of_world(job), job->request.size_count);
}

const sb_kernel sb_bitsweep_kernel = {.name = "bitsweep",
                                      .takes_census = true,
                                      .heeds_gates = true,
                                      .fits = fits,
                                      .count_work = sb_count_sweeps,
                                      .prepare = sb_plan_masks,
                                      .start = start,
                                      .run_block = run_block,
                                      .together = sb_sweep_width,
                                      .narrowest = SB_NARROWEST_SWEEP,
                                      .bytes = bytes_of_thread,
                                      .shares_decks = true};
