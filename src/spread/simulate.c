/* Deals blocks of worlds to the threads, and rounds of blocks until the settings are met. */
#include "base/config.h"
#include "base/deal.h"
#include "base/team.h"
#include "spread/cluster.h"
#include "spread/kernel/kernel.h"
#include "spread/precision.h"

#include <inttypes.h>
#include <math.h>

/* How one machine's blocks are cut into pieces of work, and how many threads take those. */
typedef struct {
    uint64_t worlds;  /* in a piece */
    uint64_t a_block; /* pieces */
    uint64_t count;
    uint64_t in_hand;
    int threads;
} division;

static division divide(const sb_job *job, sb_share share, uint64_t worlds)
{
    const sb_kernel *kernel = job->kernel;
    const uint64_t blocks = sb_divide_up(share.last - share.first, job->block);
    const uint64_t own_blocks = blocks / share.parts + (share.part < blocks % share.parts);
    division cut = {.worlds = worlds, .a_block = job->block / worlds, .in_hand = worlds};
    cut.count = own_blocks * cut.a_block;
    if (own_blocks && (blocks - 1) % share.parts == share.part)
        cut.count -= (share.first + blocks * job->block - share.last) / worlds;
    if (!kernel->narrowest) cut.in_hand = kernel->together ? kernel->together(job) : 1;
    const double of_a_search = 48 * (job->process.graph->nodes + job->work.live);
    /* The pilot may have missed a rare outbreak, so each world is taken to have a thousandth of one. */
    const double a_world = sb_cost_of_world(job) + job->process.graph->nodes / 100.0;
    cut.threads = sb_team_size((sb_demand){.pieces = sb_max(1, cut.count),
                                           .nanoseconds = 1 + a_world * (double)(cut.count * worlds),
                                           .bytes = kernel->bytes ? kernel->bytes(job, cut.in_hand) : of_a_search,
                                           .watched = true});
    return cut;
}

/* A wide slice costs less for each world, but narrow ones keep more threads busy and take less memory. */
static division divide_best(const sb_job *job, sb_share share)
{
    const uint64_t narrowest = job->kernel->narrowest;
    division best = {0};
    uint64_t least = UINT64_MAX;
    for (uint64_t worlds = job->block; worlds >= (narrowest ? narrowest : job->block); worlds /= 2) {
        const division cut = divide(job, share, worlds);
        const uint64_t time = sb_divide_up(cut.count, (uint64_t)cut.threads) * (worlds + narrowest);
        if (time >= least) continue;
        least = time;
        best = cut;
    }
    return best;
}

typedef struct {
    const sb_job *job;
    sb_share share;
    division cut;
    sb_tally *tally;
} dealt_share;

static bool start_worker(const void *shared, void *worker)
{
    const dealt_share *all = shared;
    return sb_worker_start(worker, all->job, all->cut.in_hand);
}

static bool run_piece(const void *shared, void *worker, uint64_t piece)
{
    const dealt_share *all = shared;
    const sb_job *job = all->job;
    const uint64_t block =
        all->share.first / job->block + all->share.part + piece / all->cut.a_block * all->share.parts;
    const uint64_t first = piece % all->cut.a_block * all->cut.worlds;
    sb_worker_key(worker, job->request.purpose, block, first);
    sb_worker_run(worker, sb_min(all->cut.worlds, all->share.last - block * job->block - first));
    return sb_worker_sound(worker);
}

static sb_status finish_worker(const void *shared, void *worker, sb_error *error)
{
    return sb_worker_finish(worker, ((const dealt_share *)shared)->tally, error);
}

/* `share.first` starts a block. */
static sb_status run_share(const sb_job *job, sb_share share, sb_tally *tally, sb_error *error)
{
    const dealt_share all = {job, share, divide_best(job, share), tally};
    SB_TRY(sb_deal_pieces((sb_deal){all.cut.count, all.cut.threads, &all, sizeof(sb_worker), start_worker, run_piece,
                                    finish_worker, job->process.progress, .done_to = 1,
                                    .nanoseconds_a_piece = sb_cost_of_world(job) * (double)all.cut.worlds},
                          error));
    return sb_pool_status(&tally->pool, error);
}

sb_status sb_simulate_share(const sb_graph *graph, const sb_config *settings, const sb_request *request, sb_share share,
                            sb_tally *tally, sb_error *error)
{
    sb_job job;
    sb_status status = sb_plan(graph, settings, request, &job, error);
    if (status == SB_OK) status = run_share(&job, share, tally, error);
    return sb_pool_close(&job.pool, status, error);
}

/* Adds worlds to the tally, here or on other machines, until it has `runs`. */
static sb_status run_up_to(const sb_job *job, const sb_config *settings, uint64_t runs, sb_tally *tally,
                           sb_error *error)
{
    const struct sb_cluster *cluster = settings->hooks ? settings->hooks->cluster : NULL;
    const sb_share share = {.first = tally->runs, .last = runs, .parts = 1};
    /* The other machines are sent no facts about nodes, no lists of different lengths, nothing that is blocked, and no
     * contacts. */
    if (cluster && !job->process.graph->sequence && !sb_needs_census(&job->process) && !job->request.ends &&
        !job->gates)
        return cluster->distribute(job->process.graph, settings, &job->request, share, tally, error);
    return run_share(job, share, tally, error);
}

static sb_status run_rounds(const sb_job *job, const sb_config *settings, sb_tally *tally, sb_error *error)
{
    tally->kernel = job->kernel->name;
    tally->independent = !job->kernel->shares_decks;
    if (sb_outcome_is_certain(&job->process, job->timed) && !job->fresh_lists) {
        tally->stands_for = settings->precision > 0 ? 1 : settings->runs;
        return run_up_to(job, settings, 1, tally, error);
    }
    if (job->request.proof_work > 0) {
        const double affordable =
            fmax((double)job->request.least_runs, job->request.proof_work / sb_cost_of_world(job));
        return run_up_to(job, settings, (uint64_t)fmin((double)settings->runs, affordable), tally, error);
    }
    if (settings->precision == 0) return run_up_to(job, settings, settings->runs, tally, error);
    SB_TRY(sb_aim_at_precision(job, settings->precision, tally, error));
    for (uint64_t runs; (runs = sb_next_round(job, settings->runs, tally)) > tally->runs;)
        SB_TRY(run_up_to(job, settings, runs, tally, error));
    return SB_OK;
}

sb_status sb_simulate(const sb_graph *graph, const sb_config *settings, const sb_request *request, sb_tally *tally,
                      sb_error *error)
{
    sb_job job;
    sb_status status = sb_plan(graph, settings, request, &job, error);
    sb_tally_start(tally, request->list_counts, request->methods, job.process.problem.group_count);
    tally->unit = job.process.unit;
    if (status == SB_OK) status = sb_pool_status(&tally->pool, error);
    if (status == SB_OK) status = run_rounds(&job, settings, tally, error);
    return sb_pool_close(&job.pool, status, error);
}

sb_status sb_estimate_with(const sb_graph *graph, const sb_node *seeds, sb_node k, const sb_config *settings,
                           sb_spread *spread, sb_error *error)
{
    SB_TRY(sb_check_seeds(graph, seeds, k, error));
    sb_config chosen;
    sb_problem problem;
    SB_TRY(sb_take_config(&chosen, settings, error));
    SB_TRY(SB_TAKE_SIZED(&problem, chosen.problem, error));
    if (problem.limit != SB_BY_COUNT || problem.candidates || problem.chosen != SB_SEEDS)
        return SB_REFUSE(error, "sb_estimate scores just these seeds; sb_score heeds candidates and limits");
    const sb_request request = {
        .seeds = seeds, .list_counts = &(uint32_t){1}, .methods = 1, .sizes = &k, .size_count = 1};
    sb_tally tally;
    const sb_status status = sb_simulate(graph, &chosen, &request, &tally, error);
    if (status == SB_OK) *spread = sb_tally_spread(&tally, 0, 0);
    return sb_pool_close(&tally.pool, status, error);
}
