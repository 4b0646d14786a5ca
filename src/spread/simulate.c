/* Deals blocks of worlds to the threads, and rounds of blocks until the settings are met. */
#include "base/config.h"
#include "base/team.h"
#include "spread/cluster.h"
#include "spread/kernel/kernel.h"
#include "spread/precision.h"

#include <inttypes.h>
#include <math.h>
#include <omp.h>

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

/* `share.first` starts a block. */
static sb_status run_share(const sb_job *job, sb_share share, sb_tally *tally, sb_error *error)
{
    const division cut = divide_best(job, share);
    sb_status status = SB_OK;
    uint64_t next = 0;
    double idle_since = 0;
#pragma omp parallel num_threads(cut.threads)
    {
        sb_worker worker;
        uint64_t piece = __atomic_fetch_add(&next, 1, __ATOMIC_RELAXED);
        if (piece < cut.count) {
            bool sound = sb_worker_start(&worker, job, cut.in_hand);
            for (; sound && piece < cut.count; piece = __atomic_fetch_add(&next, 1, __ATOMIC_RELAXED)) {
                const uint64_t block = share.first / job->block + share.part + piece / cut.a_block * share.parts;
                sb_worker_key(&worker, job->request.proof_work > 0 ? SB_FOR_LOWER_BOUND : SB_FOR_SCORING, block,
                              piece % cut.a_block * cut.worlds);
                sb_worker_run(&worker, sb_min(cut.worlds, share.last - block * job->block - worker.first));
                sound = sb_worker_sound(&worker) && sb_go_on(job->process.progress, (double)piece / (double)cut.count);
            }
            if (!sound) __atomic_store_n(&next, cut.count, __ATOMIC_RELAXED);
#pragma omp critical(sb_merge_tally)
            {
                const sb_status own = sb_worker_finish(&worker, tally, error);
                if (own != SB_OK) status = own;
            }
        }
        if (omp_get_thread_num() == 0) idle_since = omp_get_wtime();
    }
    sb_note_wait(idle_since, sb_cost_of_world(job) * (double)cut.worlds);
    SB_TRY(status);
    SB_TRY(sb_pool_status(&tally->pool, error));
    return sb_progress_status(job->process.progress, error);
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
    if (cluster) return cluster->distribute(job->process.graph, settings, &job->request, share, tally, error);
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
    sb_tally_start(tally, request->list_counts, request->methods);
    SB_TRY(sb_pool_status(&tally->pool, error));
    sb_job job;
    sb_status status = sb_plan(graph, settings, request, &job, error);
    if (status == SB_OK) status = run_rounds(&job, settings, tally, error);
    return sb_pool_close(&job.pool, status, error);
}

sb_status sb_check_seeds(const sb_graph *graph, const sb_node *seeds, sb_node k, sb_error *error)
{
    if (k == 0) return SB_REFUSE(error, "there are no seeds");
    sb_pool pool = {0};
    bool *seen = SB_TAKE(&pool, bool, graph->nodes);
    sb_status status = SB_OK;
    for (sb_node i = 0; seen && i < k && status == SB_OK; i++) {
        if (seeds[i] >= graph->nodes)
            status = SB_REFUSE(error, "seed %" PRIu32 " is not a node of the graph", seeds[i]);
        else if (seen[seeds[i]])
            status = SB_REFUSE(error, "the seed '%s' is repeated", sb_graph_label(graph, seeds[i]));
        else seen[seeds[i]] = true;
    }
    return sb_pool_close(&pool, status, error);
}

sb_status sb_estimate_with(const sb_graph *graph, const sb_node *seeds, sb_node k, const sb_config *settings,
                           sb_spread *spread, sb_error *error)
{
    SB_TRY(sb_check_seeds(graph, seeds, k, error));
    sb_config chosen;
    SB_TRY(sb_take_config(&chosen, settings, error));
    const sb_request request = {
        .seeds = seeds, .list_counts = &(uint32_t){1}, .methods = 1, .sizes = &k, .size_count = 1};
    sb_tally tally;
    const sb_status status = sb_simulate(graph, &chosen, &request, &tally, error);
    if (status == SB_OK) *spread = sb_tally_spread(&tally, 0, 0);
    return sb_pool_close(&tally.pool, status, error);
}
