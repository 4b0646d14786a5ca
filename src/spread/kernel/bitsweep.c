/* The bitsweep kernel scores cascades that cover much of the graph, in up to 1,024 worlds at once.
 *
 * Each node has a row with a bit for each world in which it has been reached, and each arc a mask with a bit for each
 * world in which it is live. A node's row takes in each in-neighbour's row, through the mask between them, until
 * nothing changes.
 *
 * It is fast because a few loads, ANDs and ORs serve all the worlds, and because masks are not drawn but looked up in
 * decks; see sample/decks.h. It visits arcs whether or not a cascade gets there, so it loses where cascades are sparse.
 */
#include "spread/kernel/bitsweep.h"

/* For each thread, of what grows with more than the graph. */
#define MOST_EXTRA_BYTES 0x1p28

sb_masking sb_masking_for(const sb_process *process)
{
    if (sb_never_recovers(process)) return SB_DEALT_EACH_STEP;
    if (sb_contacts_are(process, SB_ONE_PARENT) && process->probabilities == SB_P_FILE) return SB_DRAWN_PARENTS;
    return process->q < 1 ? SB_JOINED_TRIES : SB_DEALT_ONCE;
}

static double bytes_of_results(const sb_job *job, uint64_t worlds)
{
    const double a_world = (double)job->lists * (double)sb_sweep_columns(job) + (double)job->fresh_lists * job->longest;
    return a_world * (double)(worlds * sizeof(uint32_t));
}

static bool holds(const sb_job *job, uint64_t worlds)
{
    const double of_all_masks = (double)job->process.graph->arcs * (double)worlds / 8;
    if (bytes_of_results(job, worlds) > MOST_EXTRA_BYTES) return false;
    if (sb_stores_masks(sb_masking_for(&job->process)))
        return worlds == SB_NARROWEST_SWEEP && of_all_masks <= MOST_EXTRA_BYTES;
    /* Offsets have 32 bits, and under lt the decks can be nearly as large as all the masks. */
    return (sb_contacts_are(&job->process, SB_ONE_PARENT) ? of_all_masks : (double)job->process.graph->arcs) < 0x1.8p31;
}

static bool fits(const sb_job *job)
{
    const sb_process *process = &job->process;
    const sb_masking masking = sb_masking_for(process);
    const double least_recovery = 0.02;
    if (sb_contacts_are(process, SB_ONE_NEIGHBOUR) || sb_has(process, SB_BY_RATES)) return false;
    if ((job->request.curve || masking == SB_DEALT_EACH_STEP) && process->steps == SB_NO_STEP_LIMIT) return false;
    if (masking == SB_JOINED_TRIES &&
        (process->probabilities != SB_P_UNIFORM || job->timed || process->q < least_recovery))
        return false;
    return holds(job, SB_NARROWEST_SWEEP);
}

uint64_t sb_sweep_width(const sb_job *job)
{
    uint64_t worlds = SB_NARROWEST_SWEEP;
    while (worlds < SB_WIDEST_SWEEP && (double)worlds < job->runs && holds(job, 2 * worlds)) worlds *= 2;
    return worlds;
}

static double bytes_of_thread(const sb_job *job, uint64_t in_hand)
{
    const sb_sweep_plan *plan = job->shared;
    const sb_graph *graph = job->process.graph;
    const double row = (double)in_hand / 8;
    const double an_arc = sb_stores_masks(plan->masking) ? row : sizeof(uint32_t);
    return an_arc * (double)graph->arcs + (1 + job->timed) * row * graph->nodes +
           2 * (double)sb_most_news_cost(graph, in_hand) / SB_ARCS_A_PUSH * sizeof(sb_news) +
           bytes_of_results(job, in_hand);
}

/* Stored masks lie in the order in which they are made: sir's by their tails, and lt's by their heads. */
static void plan_stored_masks(const sb_process *process, sb_sweep_plan *plan, sb_pool *pool)
{
    const sb_graph *graph = process->graph;
    const bool parents = plan->masking == SB_DRAWN_PARENTS;
    uint32_t *offsets = SB_TAKE(pool, uint32_t, graph->arcs);
    float *weights = parents ? SB_TAKE(pool, float, graph->arcs) : NULL;
    if (pool->failed) return;
    for (sb_node u = 0; u < graph->nodes; u++)
        SB_EACH_ARC (graph, u, arc) {
            const uint32_t slot = plan->both.out[arc].slot;
            offsets[slot] = (parents ? slot : (uint32_t)arc) * (SB_NARROWEST_SWEEP / 8);
            if (weights) weights[slot] = (float)sb_arc_chance(process, u, arc);
        }
    plan->stored_offsets = offsets;
    plan->weights = weights;
    if (parents) return;
    plan->staying = sb_plan_decks_for(1 - process->q, 1, SB_NARROWEST_SWEEP / 8, pool);
    sb_shuffle_decks(&plan->staying, process, 1, pool);
}

static void prepare(sb_job *job)
{
    const sb_process *process = &job->process;
    /* Finding the seeds' surroundings takes one thread, so it must stay a small share of the whole. */
    const sb_origin origin = {.seeds = job->request.seeds,
                              .count = job->lists * job->longest,
                              .others = job->fresh_lists > 0,
                              .most_arcs = (uint64_t)(0x1p16 + job->runs * (double)process->graph->arcs / 0x1p16)};
    sb_sweep_plan *plan = SB_TAKE(&job->pool, sb_sweep_plan, 1);
    if (!plan) return;
    job->shared = plan;
    plan->masking = sb_masking_for(process);
    plan->both = sb_two_way_make(process->graph, origin, &job->pool);
    if (job->pool.failed) return;
    if (plan->masking != SB_DRAWN_PARENTS)
        plan->decks = sb_plan_decks(process, &plan->both, (uint32_t)job->block / 8, &job->pool);
    sb_shuffle_decks(&plan->decks, process, 0, &job->pool);
    if (sb_stores_masks(plan->masking)) plan_stored_masks(process, plan, &job->pool);
}

static void start(sb_worker *worker)
{
    const sb_job *job = worker->job;
    const sb_sweep_plan *plan = job->shared;
    const sb_graph *graph = job->process.graph;
    const size_t row_bytes = worker->in_hand / 8;
    const size_t most_news = 1 + sb_most_news_cost(graph, worker->in_hand) / SB_ARCS_A_PUSH;
    const bool stores = sb_stores_masks(plan->masking);
    sb_pool *pool = &worker->pool;
    sb_sweep *sweep = SB_TAKE(pool, sb_sweep, 1);
    worker->state = sweep;
    if (sweep)
        *sweep = (sb_sweep){.plan = plan,

                            .stored = sb_pool_take(pool, stores ? graph->arcs : 0, row_bytes),
                            .dealt = SB_TAKE(pool, uint32_t, stores ? graph->nodes : graph->arcs),
                            .reached = sb_pool_take(pool, graph->nodes, row_bytes),
                            .spare = sb_pool_take(pool, job->timed ? graph->nodes : 0, row_bytes),
                            .news = {.items = SB_TAKE(pool, sb_news, most_news)},
                            .old_news = SB_TAKE(pool, sb_news, most_news),
                            .sizes = SB_TAKE(pool, uint32_t, worker->in_hand * job->lists * sb_sweep_columns(job))};
}

static void run_block(sb_worker *worker, uint64_t worlds)
{
    const sb_job *job = worker->job;
    const size_t columns = sb_sweep_columns(job);
    sb_sweep *sweep = worker->state;
    sweep->worlds = SB_NARROWEST_SWEEP;
    while (sweep->worlds < worlds) sweep->worlds *= 2;
    sweep->news.most_cost = sb_most_news_cost(job->process.graph, sweep->worlds);
    SB_SIMD_CALL(job->process.isa, sb_make_masks, worker, sweep);
    sb_draw_fresh_lists(worker, sweep->worlds);
    for (size_t list = 0; list < job->lists; list++) SB_SIMD_CALL(job->process.isa, sb_sweep_list, worker, sweep, list);
    for (uint64_t world = 0; world < worlds; world++)
        sb_tally_add(&worker->tally, sweep->sizes + world * columns * job->lists, columns);
}

const sb_kernel sb_bitsweep_kernel = {.name = "bitsweep",
                                      .fits = fits,
                                      .count_work = sb_count_sweeps,
                                      .prepare = prepare,
                                      .start = start,
                                      .run_block = run_block,
                                      .together = sb_sweep_width,
                                      .narrowest = SB_NARROWEST_SWEEP,
                                      .bytes = bytes_of_thread,
                                      .shares_decks = true};
