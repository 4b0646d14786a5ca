/* The certificate: an upper limit on the optimum from reverse-reachable sets, and a lower limit on each method's spread
 * from its cascades. Each limit fails with probability at most delta / 2. */
#include "evaluate/certify.h"

#include "evaluate/dual_bound.h"
#include "evaluate/lower_limit.h"

#include <math.h>

/* Sampling should widen each limit by about this share. The upper one needs so many covered sets for that. */
#define WIDTH_WANTED 0.005
#define COVERED_WANTED 4e5
/* In about nanoseconds of one core, for each of the two limits. */
#define WORK_ALLOWED 3e9

typedef struct {
    const sb_scored_part *parts;
    size_t part_count;
    sb_node *sizes;
    size_t size_count;
    sb_process process;
    sb_set_source source;
    sb_node k;
    double delta; /* for each limit */
    double effort;
    sb_pool pool;
    sb_error *error;
} certifier;

static size_t best_method(const sb_tally *tally, size_t column)
{
    size_t best = 0;
    for (size_t method = 1; method < tally->methods; method++)
        if (sb_tally_spread(tally, method, column).mean > sb_tally_spread(tally, best, column).mean) best = method;
    return best;
}

static double best_spread(const certifier *run, size_t column)
{
    const sb_tally *tally = &sb_part_with(run->parts, run->part_count, &column)->tally;
    return sb_tally_spread(tally, best_method(tally, column), column).mean;
}

/* Draws about so many sets, from every root if that makes at least one from each. */
static sb_status draw_about(const certifier *run, sb_reverse_sets *sets, double count)
{
    const sb_node nodes = run->process.graph->nodes;
    if (count < nodes) return sb_draw_sets(sets, count, run->error);
    return sb_draw_from_every_root(sets, (uint64_t)(count / nodes), run->error);
}

/* A small collection gives greedy seeds to start from, and shows which nodes could be among the k largest sums. The
 * bound is valid whatever it shows, because any other node counts with all its sets. Returns in *stored_share how many
 * of the sets' members are candidates. */
static sb_status choose_candidates(const certifier *run, double count, sb_cover *cover, bool *candidates,
                                   double *stored_share)
{
    sb_reverse_sets sets = {.source = &run->source, .purpose = SB_FOR_CANDIDATES, .folds = true};
    sb_status status = draw_about(run, &sets, count);
    if (status == SB_OK) status = sb_cover_sets(&sets, cover, run->error);
    /* Counts of sets are about Poisson. A node is kept unless it is so many deviations below this share of the last
     * gain.
     */
    const double share_of_last = 0.9;
    const double deviations = 3.5;
    const double last = (double)cover->gains[run->k - 1];
    double all = 1;
    double kept = 1;
    for (sb_node v = 0; v < run->process.graph->nodes; v++) {
        candidates[v] = cover->first_gains[v] >= share_of_last * last - deviations * sqrt(last);
        all += cover->first_gains[v];
        kept += candidates[v] ? cover->first_gains[v] : 0;
    }
    *stored_share = kept / all;
    return sb_pool_close(&sets.pool, status, run->error);
}

/* Where one seed meets nearly all that any seeds do, the sets that hold it are giants. They can simply count as
 * covered, and their searches stop at it. That is like allowing one seed more, so it must add far less than sampling
 * does. */
static bool first_seed_is_nearly_free(const certifier *run, const sb_cover *cover)
{
    const sb_node smallest = run->sizes[0];
    double covered = 0;
    for (sb_node i = 0; i < smallest; i++) covered += (double)cover->gains[i];
    return smallest > 1 && (double)cover->gains[smallest - 1] < WIDTH_WANTED / 2 * covered &&
           (double)cover->gains[0] > covered / 4;
}

static sb_status bound_optimum(certifier *run, double fitting, sb_certificate *certificate, double *bounds)
{
    const double pilot_share = 0.06;
    /* Each step towards the bound reads all that is stored. */
    const double most_entries = 4e7;
    const sb_node nodes = run->process.graph->nodes;
    sb_cover cover = sb_cover_make(nodes, run->k, &run->pool);
    bool *candidates = SB_TAKE(&run->pool, bool, nodes);
    SB_TRY(sb_pool_status(&run->pool, run->error));
    /* The smallest size needs the most sets, but a long list of sizes must not cost many times its largest. */
    const double spread = fmax(best_spread(run, 0), best_spread(run, run->size_count - 1) / 3);
    double count = run->effort * fmin(COVERED_WANTED * nodes / spread, WORK_ALLOWED / run->source.mean_work);
    double stored_share;
    sb_begin_stage(run->process.progress, 0, 0.05);
    SB_TRY(choose_candidates(run, fmin(fitting, pilot_share * fmax(256, count)), &cover, candidates, &stored_share));

    sb_reverse_sets sets = {.source = &run->source,
                            .purpose = SB_FOR_UPPER_BOUND,
                            .folds = true,
                            .candidates = candidates,
                            .counts_left_out = true,
                            .sentinels = cover.seeds,
                            .sentinel_count = first_seed_is_nearly_free(run, &cover)};
    if (!sets.sentinel_count) count = fmin(count, run->effort * most_entries / (stored_share * run->source.mean_size));
    count = fmax(256, count);
    certificate->short_of_memory = fitting < count;
    sb_begin_stage(run->process.progress, 0.05, 0.55);
    sb_status status = draw_about(run, &sets, fmin(fitting, count));
    certificate->sets = sets.count;
    sb_begin_stage(run->process.progress, 0.55, 0.85);
    if (status == SB_OK)
        status = sb_bound_coverage(&sets, cover.seeds, run->sizes, run->size_count, run->effort, bounds, run->error);
    /* Any k seeds infect k nodes, so raising a bound that far is always right. */
    for (size_t j = 0; j < run->size_count && status == SB_OK; j++)
        bounds[j] = fmax(run->sizes[j], sb_upper_limit(&sets, bounds[j], run->delta));
    return sb_pool_close(&sets.pool, status, run->error);
}

/* Runs the further cascades that the best method needs at any size, if any. Those that scored it count, if they can. */
static sb_status run_more_cascades(const certifier *run, const sb_scored_part *part, sb_config settings, sb_tally *more)
{
    const double least_runs = 2000 * fmin(1, run->effort);
    const sb_tally *scored = &part->tally;
    double needed = 0;
    for (size_t j = 0; j < part->request.size_count; j++) {
        const size_t best = best_method(scored, j);
        const double width = WIDTH_WANTED / sqrt(run->effort) * sb_tally_spread(scored, best, j).mean;
        needed = fmax(needed,
                      sb_values_needed(sb_tally_moments(scored, best, j, part->request.sizes[j]), width, run->delta));
    }
    const double have = scored->independent ? (double)scored->runs : 0;
    if (scored->stands_for || needed < 1.5 * have) return SB_OK;
    sb_request request = part->request;
    const sb_hooks hooks = sb_hooks_within(run->process.progress);
    request.proof_work = run->effort * WORK_ALLOWED / 2 / (double)run->part_count;
    request.least_runs = (uint64_t)fmax(1, least_runs - have);
    settings.hooks = &hooks;
    settings.precision = 0;
    settings.runs = (uint64_t)fmin((double)SB_MAX_RUNS, fmax(least_runs, needed - have) + 1);
    return sb_simulate(run->process.graph, &settings, &request, more, run->error);
}

static double limit_spread(const certifier *run, const sb_scored_part *part, const sb_tally *more, size_t method,
                           size_t column)
{
    const sb_node k = part->request.sizes[column];
    if (part->tally.stands_for) return sb_tally_spread(&part->tally, method, column).mean;
    sb_moments all = {0};
    if (part->tally.independent) all = sb_tally_moments(&part->tally, method, column, k);
    if (more->runs) {
        const sb_moments own = sb_tally_moments(more, method, column, k);
        all = (sb_moments){.runs = all.runs + own.runs, .sum = all.sum + own.sum, .squares = all.squares + own.squares};
    }
    return k + sb_limit_mean(all, run->delta);
}

static sb_status find_ratios(const certifier *run, const sb_config *settings, const double *bounds, double *ratios)
{
    for (size_t i = 0; i < run->part_count; i++) {
        const sb_scored_part *part = &run->parts[i];
        const double share = 0.15 / (double)run->part_count;
        sb_tally more = {0};
        sb_begin_stage(run->process.progress, 0.85 + share * (double)i, 0.85 + share * (double)(i + 1));
        const sb_status status = run_more_cascades(run, part, *settings, &more);
        for (size_t method = 0; method < part->request.methods && status == SB_OK; method++)
            for (size_t j = 0; j < part->request.size_count; j++)
                ratios[method * run->size_count + i + j] =
                    fmin(1, limit_spread(run, part, &more, method, j) / bounds[i + j]);
        SB_TRY(sb_pool_close(&more.pool, status, run->error));
    }
    return SB_OK;
}

sb_status sb_certify_parts(const sb_graph *graph, const sb_config *settings, const sb_scored_part *parts,
                           size_t part_count, sb_certify_goal goal, sb_pool *pool, sb_certificate *certificate,
                           sb_error *error)
{
    const size_t columns = part_count * parts->request.size_count;
    double *bounds = SB_TAKE(pool, double, columns);
    double *ratios = SB_TAKE(pool, double, columns * parts->request.methods);
    sb_node *sizes = SB_TAKE(pool, sb_node, columns);
    SB_TRY(sb_pool_status(pool, error));
    for (size_t i = 0; i < part_count; i++)
        for (size_t j = 0; j < parts[i].request.size_count; j++) sizes[i + j] = parts[i].request.sizes[j];
    *certificate = (sb_certificate){.bounds = bounds, .ratios = ratios};
    certifier run = {.parts = parts,
                     .part_count = part_count,
                     .sizes = sizes,
                     .size_count = columns,
                     .k = sizes[columns - 1],
                     .delta = goal.delta / 2,
                     .effort = goal.effort,
                     .error = error};
    double fitting = 0;
    sb_status status = sb_process_make(graph, settings, &run.pool, &run.process, error);
    if (status == SB_OK) status = sb_set_source_make(&run.process, &run.pool, &run.source, error);
    if (status == SB_OK) status = sb_sets_that_fit(&run.source, sb_memory_allowed(settings), &fitting, error);
    if (status == SB_OK) status = bound_optimum(&run, fitting, certificate, bounds);
    if (status == SB_OK) status = find_ratios(&run, settings, bounds, ratios);
    return sb_pool_close(&run.pool, status, error);
}
