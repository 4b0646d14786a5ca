/* A fitness function: spread on a fixed sample of worlds. Each world follows from the seed and its number, so those
 * that memory does not hold are drawn again at every call, and come out the same. Sums are integers. */
#include "base/config.h"
#include "base/deal.h"
#include "base/team.h"
#include "evaluate/seed_lists.h"
#include "graph/views.h"
#include "spread/fitness/fixed_world.h"
#include "spread/simulate.h"

#include <inttypes.h>
#include <math.h>

typedef struct {
    sb_evaluator shown; /* first, so that a pointer to it is a pointer to the whole */
    sb_config settings;
    sb_process process;
    sb_influence_request request;
    sb_influence_job job;
    double budget;
    sb_blocked blocked;
    const sb_gates *gates; /* NULL unless something is blocked */
    uint64_t worlds;       /* one if the outcome is certain */
    sb_fixed_world *stored;
    double bytes_a_world;
    sb_pool pool; /* holds this struct itself */
} stored_evaluator;

/* One pass over the worlds. Unless it adds spreads, there is one set, and a sum for each node or group. */
typedef struct {
    const stored_evaluator *evaluator;
    sb_seed_sets sets;
    void (*add)(sb_world_reader *reader, const sb_fixed_world *world, sb_seed_sets sets, uint64_t *sums);
    uint64_t *sums;
    size_t sum_count;
    sb_progress progress;
} pass;

static double drawing_nanoseconds(const stored_evaluator *evaluator) { return 3 * evaluator->bytes_a_world; }

static int team_for(const stored_evaluator *evaluator, double nanoseconds)
{
    return sb_team_size((sb_demand){.pieces = evaluator->worlds,
                                    .nanoseconds = 1 + nanoseconds,
                                    .bytes = 230.0 * evaluator->process.graph->nodes + 8 * evaluator->bytes_a_world});
}

static sb_status store_worlds(stored_evaluator *evaluator, uint64_t memory, sb_error *error)
{
    /* Worlds differ in size, so the first few only suggest how many fit. */
    const double margin = 1.1;
    sb_world_reader pilot;
    sb_world_reader_start(&pilot, &evaluator->job);
    const uint64_t samples = sb_min(4, evaluator->worlds);
    for (uint64_t i = 0; i < samples && !pilot.worker.pool.failed; i++) {
        const sb_fixed_world world = sb_draw_fixed_world(&pilot, i);
        if (!pilot.worker.pool.failed) evaluator->bytes_a_world += (double)sb_bytes_of_world(&world) / (double)samples;
    }
    SB_TRY(sb_pool_close(&pilot.worker.pool, SB_OK, error));
    const uint64_t count =
        (uint64_t)fmin((double)evaluator->worlds, (double)memory / (margin * evaluator->bytes_a_world));
    evaluator->stored = SB_TAKE(&evaluator->pool, sb_fixed_world, count);
    SB_TRY(sb_pool_status(&evaluator->pool, error));
    uint64_t bytes = 0;
    sb_progress *progress = evaluator->process.progress;
#pragma omp parallel num_threads(team_for(evaluator, (double)count *drawing_nanoseconds(evaluator)))
    {
        sb_world_reader reader;
        sb_pool kept = {0};
        sb_world_reader_start(&reader, &evaluator->job);
#pragma omp for schedule(dynamic) reduction(+ : bytes)
        for (uint64_t i = 0; i < count; i++) {
            if (reader.worker.pool.failed || kept.failed || !sb_go_on(progress, (double)i / (double)count)) continue;
            const sb_fixed_world world = sb_draw_fixed_world(&reader, i);
            if (reader.worker.pool.failed) continue;
            evaluator->stored[i] = sb_keep_world(&world, &kept);
            bytes += sb_bytes_of_world(&world);
        }
#pragma omp critical(sb_keep_worlds)
        {
            evaluator->pool.failed |= kept.failed || reader.worker.pool.failed;
            sb_pool_adopt(&evaluator->pool, &kept);
        }
        sb_pool_free(&reader.worker.pool);
    }
    SB_TRY(sb_pool_status(&evaluator->pool, error));
    SB_TRY(sb_progress_status(progress, error));
    evaluator->shown.stored_worlds = count;
    for (; bytes > memory; evaluator->shown.stored_worlds--) {
        const sb_fixed_world *last = &evaluator->stored[evaluator->shown.stored_worlds - 1];
        bytes -= sb_bytes_of_world(last);
        sb_drop_world(last, &evaluator->pool);
    }
    evaluator->shown.bytes = bytes;
    return SB_OK;
}

static sb_status prepare(const sb_graph *graph, const sb_config *settings, stored_evaluator *evaluator, sb_error *error)
{
    const sb_process *process = &evaluator->process;
    SB_TRY(sb_process_make(graph, settings, &evaluator->pool, &evaluator->process, error));
    if (settings->precision > 0) return SB_REFUSE(error, "an evaluator has a fixed number of runs, and no precision");
    sb_problem *problem = &evaluator->process.problem;
    if (problem->limit == SB_BY_REACH || (problem->limit == SB_BY_BUDGET && problem->limit_count > 1))
        return SB_REFUSE(error,
                         "an evaluator scores the seeds that it is given, within at most one budget and with no reach");
    /* What is blocked comes later, and the sets that it scores are of seeds. */
    const bool may_block = sb_is_blocking(problem);
    *problem = (sb_problem){sizeof *problem,     SB_SEEDS,        problem->costs,
                            problem->benefits,   problem->groups, problem->group_count,
                            problem->candidates, problem->limit,  .limits = problem->limits};
    evaluator->budget = problem->limit == SB_BY_BUDGET ? *problem->limits : 0;
    problem->limits = &evaluator->budget;
    problem->limit_count = problem->limit == SB_BY_BUDGET;
    evaluator->settings = *settings;
    evaluator->settings.problem = problem;
    evaluator->settings.isa = sb_isa_name(process->isa);
    evaluator->settings.kernel = NULL;
    const bool timed = process->steps != SB_NO_STEP_LIMIT;
    evaluator->request = (sb_influence_request){.processes = process, .count = 1};
    evaluator->job = (sb_influence_job){
        .request = &evaluator->request,
        .distribution = sb_distribution_make(process, timed, &evaluator->pool),
        .edges = sb_symmetric_arcs(process) && !may_block ? sb_list_edges(graph, &evaluator->pool) : NULL};
    SB_TRY(sb_pool_status(&evaluator->pool, error));
    evaluator->worlds = evaluator->shown.worlds = sb_outcome_is_certain(process, timed) ? 1 : settings->runs;
    if (evaluator->worlds > UINT32_MAX)
        return SB_REFUSE(error, "an evaluator takes at most %" PRIu32 " runs", UINT32_MAX);
    if (sb_can(process, SB_SHARED_WORLDS)) SB_TRY(store_worlds(evaluator, sb_memory_allowed(settings), error));
    /* Later calls may come from several threads at once, so each has a progress of its own. */
    *process->progress = sb_progress_for(NULL);
    return SB_OK;
}

sb_status sb_evaluator_make_with(const sb_graph *graph, const sb_config *settings, const sb_evaluator **evaluator,
                                 sb_error *error)
{
    sb_config chosen;
    sb_pool pool = {0};
    stored_evaluator *made = SB_TAKE(&pool, stored_evaluator, 1);
    *evaluator = NULL;
    SB_TRY(sb_take_config(&chosen, settings, error));
    if (!made) return SB_OUT_OF_MEMORY(error);
    made->pool = pool;
    const sb_status status = prepare(graph, &chosen, made, error);
    if (status == SB_OK) *evaluator = &made->shown;
    else sb_evaluator_free(&made->shown);
    return status;
}

sb_status sb_evaluator_block(const sb_evaluator *whole, const sb_seed_lists *blocked, const sb_evaluator **evaluator,
                             sb_error *error)
{
    const stored_evaluator *given = (const stored_evaluator *)whole;
    *evaluator = NULL;
    if (sb_worlds_are_components(&given->job))
        return SB_REFUSE(error, "the evaluator was not made for a problem of blocking");
    if (sb_stored(blocked)->graph != given->process.graph) return SB_REFUSE(error, "the list is of another graph");
    sb_pool pool = {0};
    stored_evaluator *made = SB_TAKE(&pool, stored_evaluator, 1);
    sb_node *items = SB_TAKE(&pool, sb_node, blocked->k);
    if (pool.failed) return sb_pool_close(&pool, SB_NO_MEMORY, error);
    *made = *given;
    const sb_node count = sb_keep_affordable(&(sb_problem){0}, blocked->seeds, blocked->k, blocked->k, items);
    made->blocked = (sb_blocked){blocked->of_edges, items, count, &made->blocked.longest};
    made->gates =
        sb_make_gates(given->process.graph, &(sb_request){.size_count = 1, .blocked = &made->blocked}, 1, &pool);
    if (pool.failed) return sb_pool_close(&pool, SB_NO_MEMORY, error);
    made->pool = pool;
    *evaluator = &made->shown;
    return SB_OK;
}

void sb_evaluator_free(const sb_evaluator *evaluator)
{
    if (evaluator) sb_pool_free(&((stored_evaluator *)evaluator)->pool);
}

typedef struct {
    sb_world_reader reader;
    uint64_t *sums;
} summer;

static uint64_t worlds_a_piece(const stored_evaluator *evaluator) { return 1 + evaluator->worlds / 256; }

static bool start_summing(const void *shared, void *thread)
{
    const pass *run = shared;
    summer *own = thread;
    sb_world_reader_start(&own->reader, &run->evaluator->job);
    own->sums = SB_TAKE(&own->reader.worker.pool, uint64_t, run->sum_count);
    return own->sums;
}

static bool sum_worlds(const void *shared, void *thread, uint64_t piece)
{
    const pass *run = shared;
    summer *own = thread;
    const stored_evaluator *evaluator = run->evaluator;
    const sb_pool *pool = &own->reader.worker.pool;
    const uint64_t stride = worlds_a_piece(evaluator);
    for (uint64_t i = piece * stride; i < sb_min(evaluator->worlds, (piece + 1) * stride) && !pool->failed; i++) {
        sb_fixed_world world =
            i < evaluator->shown.stored_worlds ? evaluator->stored[i] : sb_draw_fixed_world(&own->reader, i);
        if (evaluator->gates && !pool->failed) world = sb_close_gates(&own->reader, &world, evaluator->gates);
        if (!pool->failed) run->add(&own->reader, &world, run->sets, own->sums);
    }
    return !pool->failed;
}

static sb_status finish_summing(const void *shared, void *thread, sb_error *error)
{
    const pass *run = shared;
    summer *own = thread;
    for (size_t i = 0; own->sums && i < run->sum_count; i++) run->sums[i] += own->sums[i];
    return sb_pool_close(&own->reader.worker.pool, SB_OK, error);
}

/* Without live arcs there is nothing to store, but the worlds are the same at each call. */
static sb_status simulate_each(pass *run, double *means, sb_error *error)
{
    const sb_process *process = &run->evaluator->process;
    const sb_set_runs runs = {.runs = run->evaluator->worlds,
                              .seed = sb_key(process->seed, SB_FOR_FITNESS, 0),
                              .blocked = run->evaluator->gates ? &run->evaluator->blocked : NULL,
                              .progress = &run->progress,
                              .done_to = 1};
    sb_pool pool = {0};
    sb_node_totals *totals = SB_TAKE(&pool, sb_node_totals, run->sum_count);
    sb_node_totals base = {0};
    sb_status status = sb_pool_status(&pool, error);
    const bool gains = run->add == sb_add_gains;
    if (status == SB_OK && gains) status = sb_simulate_each_set(process, run->sets, runs, &base, error);
    run->sets.with_each_node = gains;
    if (status == SB_OK) status = sb_simulate_each_set(process, run->sets, runs, totals, error);
    for (size_t i = 0; status == SB_OK && i < run->sum_count; i++)
        means[i] = process->unit * ((double)totals[i].others - (double)base.others) / (double)runs.runs;
    return sb_pool_close(&pool, status, error);
}

static sb_status simulate_groups(const pass *run, double *means, sb_error *error)
{
    const stored_evaluator *evaluator = run->evaluator;
    const sb_request request = {.seeds = run->sets.seeds,
                                .list_counts = &(uint32_t){1},
                                .methods = 1,
                                .sizes = run->sets.sizes,
                                .size_count = 1,
                                .blocked = evaluator->gates ? &evaluator->blocked : NULL,
                                .purpose = SB_FOR_FITNESS};
    sb_tally tally;
    const sb_status status = sb_simulate(evaluator->process.graph, &evaluator->settings, &request, &tally, error);
    for (size_t group = 0; status == SB_OK && group < run->sum_count; group++)
        means[group] = sb_tally_group(&tally, 0, 0, group).mean;
    return sb_pool_close(&tally.pool, status, error);
}

static sb_status sum_over_worlds(pass run, size_t seeds, double *means, sb_error *error)
{
    const stored_evaluator *evaluator = run.evaluator;
    const sb_graph *graph = evaluator->process.graph;
    const bool of_groups = run.add == sb_add_group_counts;
    run.progress = sb_progress_for(evaluator->settings.hooks);
    if (!sb_can(&evaluator->process, SB_SHARED_WORLDS))
        return of_groups ? simulate_groups(&run, means, error) : simulate_each(&run, means, error);
    sb_pool pool = {0};
    run.sums = SB_TAKE(&pool, uint64_t, run.sum_count);
    if (!run.sums) return sb_pool_close(&pool, SB_NO_MEMORY, error);
    /* A seed costs one look at its component, or else a cascade of unknown size. */
    const double a_seed = sb_worlds_are_components(&evaluator->job) ? 10 : 300;
    const double a_world = a_seed * (double)seeds + (run.add == sb_add_gains ? 10.0 * graph->nodes : 0);
    const double redrawn = (double)(evaluator->worlds - evaluator->shown.stored_worlds);
    const int threads =
        team_for(evaluator, a_world * (double)evaluator->worlds + redrawn * drawing_nanoseconds(evaluator));
    const sb_status status = sb_deal_pieces((sb_deal){sb_divide_up(evaluator->worlds, worlds_a_piece(evaluator)),
                                                      threads, &run, sizeof(summer), start_summing, sum_worlds,
                                                      finish_summing, &run.progress, .done_to = 1},
                                            error);
    for (size_t i = 0; i < run.sum_count; i++)
        means[i] = (of_groups ? 1 : evaluator->process.unit) * (double)run.sums[i] / (double)evaluator->worlds;
    return sb_pool_close(&pool, status, error);
}

/* Checks the sets, and leaves out the seeds that a comparison would pass over. Returns in *spent what the last costs.
 */
static sb_status run_pass(pass run, double *means, double *spent, sb_error *error)
{
    const sb_process *process = &run.evaluator->process;
    const sb_seed_sets given = run.sets;
    size_t total = 0;
    for (size_t i = 0; i < given.count; total += given.sizes[i++])
        if (given.sizes[i]) SB_TRY(sb_check_seeds(process->graph, given.seeds + total, given.sizes[i], error));
    for (size_t i = 0; i < total; i++)
        if (sb_source_opens(run.evaluator->gates, 0, given.seeds[i]))
            return SB_REFUSE(error, "'%s' is a seed, and so cannot be blocked",
                             sb_graph_label(process->graph, given.seeds[i]));
    sb_pool pool = {0};
    sb_node *seeds = SB_TAKE(&pool, sb_node, total);
    sb_node *sizes = SB_TAKE(&pool, sb_node, given.count);
    if (pool.failed) return sb_pool_close(&pool, SB_NO_MEMORY, error);
    size_t kept = 0;
    for (size_t i = 0, first = 0; i < given.count; kept += sizes[i], first += given.sizes[i++]) {
        sizes[i] = given.sizes[i] ? sb_keep_affordable(&process->problem, given.seeds + first, given.sizes[i],
                                                       given.sizes[i], seeds + kept)
                                  : 0;
        *spent = sb_cost_of_nodes(&process->problem, seeds + kept, sizes[i]);
    }
    run.sets = (sb_seed_sets){seeds, sizes, .count = given.count};
    for (size_t i = 0; i < run.sum_count; i++) means[i] = 0;
    return sb_pool_close(&pool, kept || run.add == sb_add_gains ? sum_over_worlds(run, kept, means, error) : SB_OK,
                         error);
}

sb_status sb_evaluate(const sb_evaluator *evaluator, const sb_node *seeds, const sb_node *sizes, size_t set_count,
                      double *spreads, sb_error *error)
{
    const pass run = {.evaluator = (const stored_evaluator *)evaluator,
                      .sets = {seeds, sizes, .count = set_count},
                      .add = sb_add_spreads,
                      .sum_count = set_count};
    return run_pass(run, spreads, &(double){0}, error);
}

sb_status sb_evaluate_gains(const sb_evaluator *evaluator, const sb_node *seeds, sb_node k, double *gains,
                            sb_error *error)
{
    const stored_evaluator *stored = (const stored_evaluator *)evaluator;
    const pass run = {.evaluator = stored,
                      .sets = {seeds, &k, .count = 1},
                      .add = sb_add_gains,
                      .sum_count = stored->process.graph->nodes};
    double spent = 0;
    SB_TRY(run_pass(run, gains, &spent, error));
    for (sb_node v = 0; v < run.sum_count; v++)
        if (!sb_can_follow(&stored->process.problem, spent, v) || sb_source_opens(stored->gates, 0, v)) gains[v] = 0;
    return SB_OK;
}

sb_status sb_evaluate_shares(const sb_evaluator *evaluator, const sb_node *seeds, sb_node k, double *shares,
                             sb_error *error)
{
    const stored_evaluator *stored = (const stored_evaluator *)evaluator;
    const sb_problem *problem = &stored->process.problem;
    if (!problem->groups) return SB_REFUSE(error, "shares need --groups");
    const pass run = {.evaluator = stored,
                      .sets = {seeds, &k, .count = 1},
                      .add = sb_add_group_counts,
                      .sum_count = problem->group_count};
    SB_TRY(run_pass(run, shares, &(double){0}, error));
    sb_pool pool = {0};
    const sb_node *sizes = sb_group_sizes(problem, stored->process.graph, &pool);
    for (uint32_t group = 0; sizes && group < problem->group_count; group++) shares[group] /= sizes[group];
    return sb_pool_close(&pool, SB_OK, error);
}
