/* The kernel is chosen from a few pilot worlds, by counting work and never by a clock. */
#include "base/words.h"
#include "spread/kernel/kernel.h"

#include <math.h>
#include <string.h>

/* Of two that cost the same, the earlier is taken. */
/* clang-format off */
#define KERNELS(ROW) \
    ROW(swarm) \
    ROW(labels) \
    ROW(timed) \
    ROW(bitsweep) \
    ROW(stepping) \
    ROW(components) \
    ROW(forest) \
    ROW(contacts) \
    ROW(ordered) \
    ROW(plain)
/* clang-format on */

#define DECLARE(name) extern const sb_kernel sb_##name##_kernel;
#define ADDRESS(name) &sb_##name##_kernel,
KERNELS(DECLARE)
extern const sb_kernel sb_stepping_kernel_for_contacts, sb_plain_kernel_for_contacts;
static const sb_kernel *const kernels[] = {KERNELS(ADDRESS)};

const char *sb_kernel_at(size_t index) { return index < SB_COUNT(kernels) ? kernels[index]->name : NULL; }

static bool fits(const sb_kernel *kernel, const sb_job *job)
{
    return (kernel->takes_census || !sb_needs_census(&job->process)) && (kernel->heeds_gates || !job->gates) &&
           (!kernel->fits || kernel->fits(job));
}

static const double *mean_spreads(sb_job *job, const sb_tally *tally)
{
    const size_t sizes = job->request.size_count;
    double *spreads = SB_TAKE(&job->pool, double, sizes);
    for (size_t j = 0; spreads && tally->runs && j < sizes; j++)
        for (size_t method = 0; method < tally->methods; method++)
            spreads[j] +=
                sb_tally_spread(tally, method, job->request.curve ? SIZE_MAX : j).mean / (double)tally->methods;
    return spreads;
}

/* These two search from the seeds, and so can count what a cascade meets. */
static const sb_kernel *pilot_kernel(const sb_job *job)
{
    return sb_labels_kernel.fits(job) ? &sb_labels_kernel : &sb_timed_kernel;
}

/* The pilot runs on one thread, so it must stay a small share of the whole. */
static bool pilot_has_seen_enough(const sb_job *job, const sb_worker *worker, double worlds)
{
    const double most_worlds = fmin(32, job->runs / 200);
    /* A visit in time costs the pilot several times as much, and the kernel that follows no more. */
    const double most_visits = (job->timed ? 1e4 : 5e4) * fmax(1, job->runs / 2000);
    return worlds >= most_worlds || worker->work.nodes + worker->work.live >= most_visits;
}

static sb_status run_pilot(sb_job *job, sb_error *error)
{
    const double nanoseconds_a_list_step = 2;
    job->kernel = pilot_kernel(job);
    if (job->kernel->prepare) job->kernel->prepare(job);
    SB_TRY(sb_pool_status(&job->pool, error));
    /* Work goes by the number of nodes, whatever they count for. */
    sb_job by_nodes = *job;
    by_nodes.process.benefits = NULL;
    by_nodes.process.problem = (sb_problem){0};
    sb_worker worker;
    if (!sb_worker_start(&worker, &by_nodes, 1)) return sb_worker_finish(&worker, NULL, error);

    sb_worker_key(&worker, SB_FOR_PILOT, 0, 0);
    double worlds = 0;
    do {
        sb_worker_run(&worker, 1);
        worlds++;
    } while (sb_worker_sound(&worker) && !pilot_has_seen_enough(job, &worker, worlds));
    job->work = (sb_workload){.nodes = worker.work.nodes / worlds,
                              .scanned = (double)worker.sampler.scanned / worlds,
                              .live = worker.work.live / worlds,
                              .walked = worker.work.walked / worlds,
                              .spreads = mean_spreads(job, &worker.tally),
                              .levels = worker.work.levels / worlds};
    for (size_t list = 0; list < job->lists; list++)
        job->list_cost += nanoseconds_a_list_step * (double)worker.lists[list].drawer.steps / worlds;
    SB_TRY(sb_worker_finish(&worker, NULL, error));
    return sb_pool_status(&job->pool, error);
}

/* What a name meant in earlier releases, and the kernels that do that work now. */
static const struct {
    const char *name;
    const sb_kernel *kernel;
} old_names[] = {{"frontier", &sb_labels_kernel},
                 {"boundary", &sb_bitsweep_kernel},
                 {"boundary", &sb_stepping_kernel},
                 {"bitsweep", &sb_stepping_kernel},
                 {"relapse", &sb_stepping_kernel}};

static bool was_called(const sb_kernel *kernel, const char *name)
{
    for (size_t i = 0; i < SB_COUNT(old_names); i++)
        if ((!kernel || kernel == old_names[i].kernel) && !strcmp(name, old_names[i].name)) return true;
    return false;
}

static sb_status find_kernel(const char *name, size_t *index, sb_error *error)
{
    const char *names[SB_COUNT(kernels) + 1];
    for (size_t i = 0; i < SB_COUNT(names); i++) names[i] = sb_kernel_at(i);
    return sb_choose_word("kernel", name, names, index, error);
}

sb_status sb_check_kernel(const char *name, sb_error *error)
{
    const sb_model_entry *model;
    for (size_t i = 0; (model = sb_model_entry_of((sb_model)i)); i++)
        if (model->kernel && !strcmp(name, model->kernel->name)) return SB_OK;
    return was_called(NULL, name) ? SB_OK : find_kernel(name, &(size_t){0}, error);
}

static sb_status force_kernel(sb_job *job, const char *name, sb_error *error)
{
    for (size_t i = 0; i < SB_COUNT(kernels); i++)
        if (was_called(kernels[i], name) && fits(kernels[i], job)) {
            job->kernel = kernels[i];
            return SB_OK;
        }
    size_t index;
    /* What a retired kernel could do must still run, so there the pilot's kernel stays. */
    if (was_called(NULL, name) && find_kernel(name, &index, NULL) != SB_OK) return SB_OK;
    SB_TRY(find_kernel(name, &index, error));
    job->kernel = kernels[index];
    return fits(job->kernel, job) ? SB_OK : SB_REFUSE(error, "the kernel %s cannot simulate this problem", name);
}

/* A model without live arcs has one kernel, beside the plain one. No pilot runs, so its work is taken to be the most.
 */
static sb_status take_own_kernel(sb_job *job, const char *name, sb_error *error)
{
    const sb_process *process = &job->process;
    const double steps = sb_has(process, SB_NEEDS_STEPS) ? process->steps : 1;
    job->work = (sb_workload){.nodes = steps * process->graph->nodes, .scanned = steps * (double)process->graph->arcs};
    job->kernel = process->model->kernel;
    if (!fits(job->kernel, job) && job->gates)
        return SB_REFUSE(error, "the graph is too large for blocking under this model");
    if (!fits(job->kernel, job)) job->kernel = &sb_plain_kernel;
    if (!name || !strcmp(name, process->model->kernel->name) || was_called(process->model->kernel, name)) return SB_OK;
    if (!strcmp(name, sb_plain_kernel.name)) return force_kernel(job, name, error);
    return SB_REFUSE(error, "the kernel %s cannot simulate the model %s", name, process->model->info.name);
}

/* The worlds of a row must stop at the same step, and those of a proof must be independent. */
static sb_status take_kernel_for_contacts(sb_job *job, const char *name, sb_error *error)
{
    const double fewest_runs_for_rows = 16;
    const bool fits_rows = (job->process.start != SB_RANDOM_START || !job->timed) && job->request.proof_work == 0;
    const bool one_world = sb_outcome_is_certain(&job->process, job->timed) && !job->fresh_lists;
    bool by_rows = fits_rows && job->runs >= fewest_runs_for_rows && !one_world;
    if (name) by_rows = strcmp(name, sb_plain_kernel_for_contacts.name) != 0;
    job->kernel = by_rows ? &sb_stepping_kernel_for_contacts : &sb_plain_kernel_for_contacts;
    job->work =
        (sb_workload){.nodes = job->process.graph->nodes, .scanned = (double)sb_graph_contacts(job->process.graph)};
    if (!name || (!strcmp(name, job->kernel->name) && (fits_rows || !by_rows))) return SB_OK;
    return SB_REFUSE(error, "the kernel %s cannot simulate this problem on contacts", name);
}

static void choose_cheapest_kernel(sb_job *job)
{
    for (size_t i = 0; i < SB_COUNT(kernels); i++) {
        if (kernels[i] == &sb_plain_kernel || !fits(kernels[i], job)) continue;
        if (kernels[i]->shares_decks && job->request.proof_work > 0) continue;
        if (sb_kernel_cost(kernels[i], job) < sb_kernel_cost(job->kernel, job)) job->kernel = kernels[i];
    }
}

/* A block should be long beside re-keying the streams, and short beside a whole run. */
static uint64_t block_size(const sb_job *job)
{
    const double block_nanoseconds = 2e5;
    const double most_worlds = 256;
    const uint64_t together = job->kernel->together ? job->kernel->together(job) : 1;
    const double worlds = fmax(1, fmin(most_worlds, block_nanoseconds / sb_kernel_cost(job->kernel, job)));
    return together * sb_divide_up((uint64_t)worlds, together);
}

static void find_sources(sb_job *job)
{
    const sb_request *request = &job->request;
    job->sources = SB_TAKE(&job->pool, const sb_list_source *, job->lists);
    for (size_t method = 0, list = 0; job->sources && method < request->methods; method++)
        for (uint32_t i = 0; i < request->list_counts[method]; i++) {
            job->sources[list] = sb_source_of(request, method);
            job->fresh_lists += job->sources[list++] != NULL;
        }
}

sb_status sb_plan(const sb_graph *graph, const sb_config *settings, const sb_request *request, sb_job *job,
                  sb_error *error)
{
    *job = (sb_job){.request = *request,
                    .longest = request->sizes[request->size_count - 1],
                    .timed = request->curve || settings->steps != SB_NO_STEP_LIMIT,
                    .runs = (double)(settings->precision > 0 ? sb_min(settings->runs, 10000) : settings->runs)};
    for (size_t method = 0; method < request->methods; method++) job->lists += request->list_counts[method];
    find_sources(job);
    SB_TRY(sb_process_make(graph, settings, &job->pool, &job->process, error));
    /* The process has its trivalency key by now, so the probabilities stay the same. */
    if (request->stream) job->process.seed = sb_key(job->process.seed, request->purpose, request->stream);
    if (request->curve && job->process.problem.groups)
        return SB_REFUSE(error, "shares of groups are counted at the end, so they do not go with a curve; use --steps");
    job->distribution = sb_distribution_make(&job->process, job->timed, &job->pool);
    SB_TRY(sb_pool_status(&job->pool, error));

    return sb_plan_kernel(job, settings->kernel, error);
}

sb_status sb_plan_kernel(sb_job *job, const char *name, sb_error *error)
{
    const sb_kernel *own = job->process.model->kernel;
    job->gates = sb_make_gates(job->process.graph, &job->request, job->lists, &job->pool);
    SB_TRY(sb_pool_status(&job->pool, error));
    const bool on_contacts = job->process.graph->sequence;
    if (!own && !on_contacts) SB_TRY(run_pilot(job, error));
    const sb_kernel *pilot = job->kernel;
    if (on_contacts) SB_TRY(take_kernel_for_contacts(job, name, error));
    else if (own) SB_TRY(take_own_kernel(job, name, error));
    else if (name) SB_TRY(force_kernel(job, name, error));
    else choose_cheapest_kernel(job);
    job->block = block_size(job);
    if (job->kernel != pilot && job->kernel->prepare) job->kernel->prepare(job);
    return sb_pool_status(&job->pool, error);
}
