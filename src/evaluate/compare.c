/* Scores several methods' seeds on shared worlds. */
#include "base/config.h"
#include "base/sized.h"
#include "evaluate/certify.h"
#include "evaluate/seed_lists.h"
#include "spread/kernel/kernel.h"

#include <math.h>
#include <omp.h>

/* What the library keeps behind a public sb_spreads. */
typedef struct {
    sb_spreads shown; /* first, so that a pointer to it is a pointer to the whole */
    const sb_graph *graph;
    sb_config settings;
    sb_scored_part *parts;
    size_t part_count;
    sb_pool pool; /* holds this struct itself */
} stored_spreads;

/* Turns a column of the whole into one of its part. */
static const sb_tally *tally_of(const sb_spreads *spreads, size_t *column)
{
    const stored_spreads *stored = (const stored_spreads *)spreads;
    return &sb_part_with(stored->parts, stored->part_count, column)->tally;
}

static sb_status simulate_part(stored_spreads *stored, sb_scored_part *part, const sb_config *settings, sb_error *error)
{
    const sb_tally *tally = &part->tally;
    sb_spreads *shown = &stored->shown;
    SB_TRY(sb_simulate(stored->graph, settings, &part->request, &part->tally, error));
    const bool limited_curve = part->request.curve && settings->steps != SB_NO_STEP_LIMIT;
    shown->methods = tally->methods;
    shown->columns += limited_curve ? (size_t)ceil(settings->steps) + 1 : tally->columns;
    shown->kernel = tally->kernel;
    shown->runs = sb_max(shown->runs, sb_max(tally->runs, tally->stands_for));
    const double widest = sb_tally_widest_interval(tally);
    shown->widest_interval = fmax(shown->widest_interval, widest);
    shown->runs_needed = fmax(shown->runs_needed, tally->runs_needed);
    shown->digest = sb_digest(shown->digest, tally->sums, tally->columns * tally->stride * sizeof *tally->sums);
    return SB_OK;
}

static sb_status simulate(stored_spreads *stored, sb_error *error)
{
    const double began = omp_get_wtime();
    sb_progress progress = sb_progress_for(stored->settings.hooks);
    const sb_hooks hooks = sb_hooks_within(&progress);
    sb_config staged = stored->settings;
    staged.hooks = &hooks;
    for (size_t i = 0; i < stored->part_count; i++) {
        sb_begin_stage(&progress, (double)i / (double)stored->part_count, (double)(i + 1) / (double)stored->part_count);
        SB_TRY(simulate_part(stored, &stored->parts[i], &staged, error));
    }
    stored->shown.seconds = omp_get_wtime() - began;
    /* The caller's strings need not outlive this call. */
    sb_isa isa;
    SB_TRY(sb_isa_choose(stored->settings.isa, &isa, error));
    stored->settings.isa = sb_isa_name(isa);
    stored->settings.kernel = NULL;
    return SB_OK;
}

/* All sizes are scored at once, as prefixes, unless some method has other seeds for each. */
static sb_status make_parts(stored_spreads *stored, const sb_seed_lists *const *methods, size_t method_count,
                            const sb_node *sizes, size_t size_count, bool curve, sb_error *error)
{
    size_t count = 1;
    for (size_t i = 0; i < method_count; i++) {
        SB_TRY(sb_check_sizes(stored->graph, methods[i], sizes, size_count, error));
        if (methods[i]->by_size) count = size_count;
    }
    stored->parts = SB_TAKE(&stored->pool, sb_scored_part, count);
    SB_TRY(sb_pool_status(&stored->pool, error));
    stored->part_count = count;
    for (size_t i = 0; i < count; i++) {
        sb_request *request = &stored->parts[i].request;
        SB_TRY(sb_make_request(stored->graph, methods, method_count, sizes + i, size_count / count, &stored->pool,
                               request, error));
        request->curve = curve;
    }
    return SB_OK;
}

sb_status sb_score_with(const sb_graph *graph, const sb_seed_lists *const *methods, size_t method_count,
                        const sb_node *sizes, size_t size_count, const sb_config *settings,
                        const sb_score_options *options, const sb_spreads **spreads, sb_error *error)
{
    sb_score_options wanted;
    *spreads = NULL;
    SB_TRY(SB_TAKE_SIZED(&wanted, options, error));
    if (wanted.curve && size_count > 1) return SB_REFUSE(error, "a curve is for one number of seeds");
    sb_config chosen;
    SB_TRY(sb_take_config(&chosen, settings, error));
    sb_pool pool = {0};
    stored_spreads *stored = SB_TAKE(&pool, stored_spreads, 1);
    if (!stored) return SB_OUT_OF_MEMORY(error);
    *stored = (stored_spreads){.graph = graph, .settings = chosen, .pool = pool};
    sb_status status = make_parts(stored, methods, method_count, sizes, size_count, wanted.curve, error);
    if (status == SB_OK) status = simulate(stored, error);
    if (status == SB_OK) *spreads = &stored->shown;
    else sb_spreads_free(&stored->shown);
    return status;
}

void sb_spreads_free(const sb_spreads *spreads)
{
    if (!spreads) return;
    stored_spreads *stored = (stored_spreads *)spreads;
    for (size_t i = 0; i < stored->part_count; i++) sb_pool_free(&stored->parts[i].tally.pool);
    sb_pool_free(&stored->pool);
}

sb_spread sb_spread_of(const sb_spreads *spreads, size_t method, size_t column)
{
    const sb_tally *tally = tally_of(spreads, &column);
    return sb_tally_spread(tally, method, column);
}

double sb_gap_error(const sb_spreads *spreads, size_t a, size_t b, size_t column)
{
    const sb_tally *tally = tally_of(spreads, &column);
    return sb_tally_gap_error(tally, a, b, column);
}

size_t sb_best_method(const sb_spreads *spreads, size_t column)
{
    size_t best = 0;
    for (size_t method = 1; method < spreads->methods; method++)
        if (sb_spread_of(spreads, method, column).mean > sb_spread_of(spreads, best, column).mean) best = method;
    return best;
}

sb_status sb_certify(const sb_spreads *spreads, const sb_certify_options *options, const sb_certificate **certificate,
                     sb_error *error)
{
    stored_spreads *stored = (stored_spreads *)spreads;
    sb_certify_options wanted;
    *certificate = NULL;
    SB_TRY(SB_TAKE_SIZED(&wanted, options, error));
    if (stored->parts->request.curve)
        return SB_REFUSE(error, "a certificate bounds the spread at the end, so it does not go with a curve");
    if (!(wanted.delta >= 0 && wanted.delta < 1) || !(wanted.effort >= 0 && wanted.effort <= 100))
        return SB_REFUSE(error, "delta must be a probability below 1, and effort at most 100");
    const sb_certify_goal goal = {.delta = wanted.delta > 0 ? wanted.delta : 0.01,
                                  .effort = wanted.effort > 0 ? wanted.effort : 1};
    sb_pool pool = {0};
    sb_certificate *made = SB_TAKE(&pool, sb_certificate, 1);
    if (!made) return SB_OUT_OF_MEMORY(error);
    const sb_status status =
        sb_certify_parts(stored->graph, &stored->settings, stored->parts, stored->part_count, goal, &pool, made, error);
    if (status != SB_OK) return sb_pool_close(&pool, status, error);
    sb_pool_adopt(&stored->pool, &pool);
    *certificate = made;
    return SB_OK;
}

sb_status sb_count_operations(const sb_graph *graph, const sb_seed_lists *const *methods, size_t method_count,
                              const sb_node *sizes, size_t size_count, const sb_config *settings,
                              double counts[SB_OPERATIONS], sb_error *error)
{
    sb_pool pool = {0};
    sb_request request;
    sb_job job = {0};
    sb_status status = sb_make_request(graph, methods, method_count, sizes, size_count, &pool, &request, error);
    if (status == SB_OK) status = sb_plan(graph, settings, &request, &job, error);
    for (size_t i = 0; i < SB_OPERATIONS; i++) counts[i] = 0;
    if (status == SB_OK) job.kernel->count_work(&job, &job.work, counts);
    sb_pool_free(&pool);
    return sb_pool_close(&job.pool, status, error);
}

static void fill_rows(const sb_spreads *spreads, const sb_seed_lists *const *lists, const sb_node *sizes,
                      sb_comparison_row *rows)
{
    for (size_t column = 0; column < spreads->columns; column++) {
        const size_t best = sb_best_method(spreads, column);
        for (size_t method = 0; method < spreads->methods; method++) {
            const sb_spread spread = sb_spread_of(spreads, method, column);
            rows[method * spreads->columns + column] =
                (sb_comparison_row){.spread = spread,
                                    .gap_to_best = sb_spread_of(spreads, best, column).mean - spread.mean,
                                    .gap_standard_error = sb_gap_error(spreads, method, best, column),
                                    .select_seconds = lists[method]->seconds[sizes[column] - 1]};
        }
    }
}

sb_status sb_compare_with(const sb_graph *graph, const sb_method *methods, size_t method_count, const sb_node *sizes,
                          size_t size_count, const sb_config *settings, sb_comparison_row *rows, sb_error *error)
{
    SB_TRY(sb_check_sizes(graph, NULL, sizes, size_count, error));
    const sb_list_options timed = {.size = sizeof timed, .patience = SB_PATIENCE};
    sb_pool pool = {0};
    const sb_seed_lists **lists = SB_TAKE(&pool, const sb_seed_lists *, method_count);
    if (!lists) return SB_OUT_OF_MEMORY(error);
    sb_status status = SB_OK;
    for (size_t i = 0; i < method_count && status == SB_OK; i++)
        status = methods[i].select
                     ? sb_ask_method(graph, &methods[i], sizes, size_count, settings, &timed, &lists[i], error)
                     : sb_seed_lists_select_with(graph, &methods[i], sizes[size_count - 1], settings, &timed, &lists[i],
                                                 error);
    const sb_spreads *spreads = NULL;
    if (status == SB_OK)
        status = sb_score_with(graph, lists, method_count, sizes, size_count, settings, NULL, &spreads, error);
    if (spreads) fill_rows(spreads, lists, sizes, rows);
    sb_spreads_free(spreads);
    for (size_t i = 0; i < method_count; i++) sb_seed_lists_free(lists[i]);
    return sb_pool_close(&pool, status, error);
}
