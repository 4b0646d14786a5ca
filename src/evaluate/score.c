/* Scores several methods' seeds on shared worlds. */
#include "base/config.h"
#include "evaluate/reach.h"
#include "evaluate/scored.h"
#include "spread/kernel/kernel.h"

#include <omp.h>

typedef struct {
    sb_scored *scored;
    const sb_seed_lists *const *methods;
    sb_config staged; /* Its progress is that of one part. */
    sb_error *error;
} scorer;

static sb_status number_steps(const scorer *run, const sb_tally *tally)
{
    sb_scored *scored = run->scored;
    sb_process process;
    SB_TRY(sb_process_make(scored->graph, &scored->settings, &scored->pool, &process, run->error));
    const uint32_t last = sb_last_column(&process);
    scored->shown.columns = last == SB_NO_STEP_LIMIT ? tally->columns : last + (size_t)1;
    uint32_t *steps = SB_TAKE(&scored->pool, uint32_t, scored->shown.columns);
    for (uint32_t column = 0; steps && column < scored->shown.columns; column++)
        steps[column] = sb_step_of_column(&process, column);
    scored->shown.steps = steps;
    return sb_pool_status(&scored->pool, run->error);
}

static sb_status simulate_part(const scorer *run, sb_scored_part *part)
{
    const sb_tally *tally = &part->tally;
    sb_spreads *shown = &run->scored->shown;
    part->request.curve = run->scored->curve;
    SB_TRY(sb_simulate(run->scored->graph, &run->staged, &part->request, &part->tally, run->error));
    if (part->request.curve) SB_TRY(number_steps(run, tally));
    shown->kernel = tally->kernel;
    shown->runs = sb_max(shown->runs, sb_max(tally->runs, tally->stands_for));
    shown->widest_interval = fmax(shown->widest_interval, sb_tally_widest_interval(tally));
    shown->runs_needed = fmax(shown->runs_needed, tally->runs_needed);
    shown->digest = sb_digest(shown->digest, tally->sums, tally->columns * tally->stride * sizeof *tally->sums);
    return SB_OK;
}

/* Fills in the entry's k, its cost and its time, from its place in its part. */
static void describe(const scorer *run, size_t method, size_t limit, sb_entry entry)
{
    const sb_problem *problem = &run->scored->problem;
    const sb_request *request = &entry.part->request;
    const size_t *first_list = entry.part->tally.first_list + entry.method;
    const sb_seed_lists *lists = run->methods[method];
    for (size_t list = first_list[0]; list < first_list[1]; list++) {
        const sb_node k = sb_chosen_in(request, list, entry.column);
        entry.k += k;
        entry.cost += sb_cost_of_nodes(problem, sb_chosen_by(request, list), k);
    }
    entry.k /= request->list_counts[entry.method];
    entry.cost /= request->list_counts[entry.method];
    const sb_list_part part = sb_part_for(lists, problem->limits[limit]);
    const bool is_prefix = problem->limit == SB_BY_COUNT || problem->limit == SB_BY_REACH;
    const size_t rank = is_prefix ? (size_t)fmax(1, entry.k) - 1 : lists->k - 1;
    entry.seconds = lists->by_size ? part.seconds : lists->seconds[rank];
    entry.seconds_error = lists->by_size ? part.seconds_error : lists->seconds_errors[rank];
    run->scored->entries[method * problem->limit_count + limit] = entry;
}

/* Scores all the methods at so many limits from the first. A method with a list for each of them enters once for each.
 */
static sb_status score_limits(const scorer *run, sb_scored_part *part, size_t first, size_t count)
{
    sb_scored *scored = run->scored;
    const size_t methods = scored->shown.methods;
    sb_problem problem = sb_at_limit(scored->problem, first);
    const size_t columns = problem.limit_count = problem.limit == SB_BY_COUNT ? count : 1;
    sb_entrant *entrants = SB_TAKE(&scored->pool, sb_entrant, methods * count);
    size_t *places = SB_TAKE(&scored->pool, size_t, methods * count);
    SB_TRY(sb_pool_status(&scored->pool, run->error));
    size_t entered = 0;
    for (size_t i = 0; i < methods * count; i++) {
        const sb_seed_lists *lists = run->methods[i / count];
        const bool apart = count > 1 && (lists->by_size || columns < count);
        if (apart || i % count == 0) entrants[entered++] = (sb_entrant){lists, apart ? problem.limits[i % count] : 0};
        places[i] = entered - 1;
    }
    SB_TRY(sb_make_request(scored->graph, &problem, entrants, entered, &scored->pool, &part->request, run->error));
    SB_TRY(simulate_part(run, part));
    for (size_t i = 0; i < methods * count; i++) {
        const size_t column = part->request.blocked ? columns - 1 - i % columns : i % columns;
        describe(run, i / count, first + i % count, (sb_entry){part, places[i], column, .k_low = NAN, .k_high = NAN});
    }
    return SB_OK;
}

/* The first k whose mean, moved by so many standard errors, has the reach; or NaN. */
static double first_to_reach(const sb_scored *scored, const sb_tally *tally, double reach, double errors)
{
    /* Benefits are rounded, so that their sum may fall a little short of the total. */
    const double slack = scored->problem.benefits ? 1e-6 : 1e-12;
    for (size_t column = 0; column < tally->columns; column++) {
        const sb_spread spread = sb_tally_spread(tally, 0, column);
        if (spread.mean + (errors != 0 ? errors * spread.standard_error : 0) >= reach * (1 - slack))
            return (double)column + 1;
    }
    return NAN;
}

/* Makes a request for every prefix of one method's lists, as far as the largest reach needs. */
static sb_status request_prefixes(const scorer *run, size_t method, sb_request *request)
{
    sb_scored *scored = run->scored;
    sb_problem problem = sb_at_limit(scored->problem, 0);
    SB_TRY(sb_make_request(scored->graph, &problem, &(sb_entrant){run->methods[method], 0}, 1, &scored->pool, request,
                           run->error));
    sb_node most = *request->sizes;
    for (size_t list = 0; list < *request->list_counts; list++)
        most = (sb_node)sb_min(most, sb_chosen_in(request, list, 0));
    if (!most) return SB_REFUSE(run->error, "a list has no node that may be chosen");
    sb_node length = (sb_node)sb_min(most, SB_FIRST_LENGTH);
    for (size_t list = 0; list < *request->list_counts;) {
        const sb_node tried = length;
        SB_TRY(sb_length_to_reach(scored->graph, &scored->settings, sb_chosen_by(request, list), *request->sources,
                                  tried, most, &length, run->error));
        list += length == tried;
    }
    double *counts = SB_TAKE(&scored->pool, double, length);
    SB_TRY(sb_pool_status(&scored->pool, run->error));
    for (sb_node i = 0; i < length; i++) counts[i] = i + 1;
    problem.limit = SB_BY_COUNT;
    problem.limits = counts;
    problem.limit_count = length;
    return sb_make_request(scored->graph, &problem, &(sb_entrant){run->methods[method], 0}, 1, &scored->pool, request,
                           run->error);
}

/* Methods need very different numbers of seeds, so each is scored alone. */
static sb_status score_reaches(const scorer *run, sb_scored_part *part, size_t method)
{
    const sb_scored *scored = run->scored;
    SB_TRY(request_prefixes(run, method, &part->request));
    SB_TRY(simulate_part(run, part));
    for (size_t i = 0; i < scored->problem.limit_count; i++) {
        const double reach = scored->problem.limits[i];
        const double k = first_to_reach(scored, &part->tally, reach, 0);
        describe(run, method, i,
                 (sb_entry){part, 0, isnan(k) ? part->tally.columns - 1 : (size_t)k - 1,
                            .k_low = first_to_reach(scored, &part->tally, reach, SB_Z95),
                            .k_high = first_to_reach(scored, &part->tally, reach, -SB_Z95)});
        sb_entry *entry = &scored->entries[method * scored->problem.limit_count + i];
        if (isnan(k)) entry->k = entry->cost = NAN;
    }
    return SB_OK;
}

/* All sizes are scored at once, as prefixes, unless some method has other seeds for each. In blocking even those share
 * their worlds, so that all savings are from one outbreak; but the sums of products grow as the square of the entrants.
 */
static size_t count_parts(const scorer *run)
{
    enum { MOST_ENTRANTS = 128 };
    const sb_scored *scored = run->scored;
    const sb_problem *problem = &scored->problem;
    size_t apart = 0;
    for (size_t i = 0; i < scored->shown.methods; i++)
        apart += run->methods[i]->by_size || problem->limit != SB_BY_COUNT;
    if (problem->limit == SB_BY_REACH) return scored->shown.methods;
    return !apart || (sb_is_blocking(problem) && apart * problem->limit_count <= MOST_ENTRANTS) ? 1
                                                                                                : problem->limit_count;
}

static sb_status score_parts(scorer run)
{
    sb_scored *scored = run.scored;
    const size_t limits = scored->problem.limit_count;
    const size_t count = count_parts(&run);
    scored->parts = SB_TAKE(&scored->pool, sb_scored_part, count);
    scored->entries = SB_TAKE(&scored->pool, sb_entry, scored->shown.methods * limits);
    scored->group_sizes = sb_group_sizes(&scored->problem, scored->graph, &scored->pool);
    SB_TRY(sb_pool_status(&scored->pool, run.error));
    scored->part_count = count;
    scored->shown.columns = limits;
    const double began = omp_get_wtime();
    sb_progress progress = sb_progress_for(scored->settings.hooks);
    const sb_hooks hooks = sb_hooks_within(&progress);
    run.staged = scored->settings;
    run.staged.hooks = &hooks;
    for (size_t i = 0; i < count; i++) {
        sb_begin_stage(&progress, (double)i / (double)count, (double)(i + 1) / (double)count);
        SB_TRY(scored->problem.limit == SB_BY_REACH ? score_reaches(&run, &scored->parts[i], i)
                                                    : score_limits(&run, &scored->parts[i], i, limits / count));
    }
    scored->shown.seconds = omp_get_wtime() - began;
    /* The caller's strings need not outlive this call. */
    sb_isa isa;
    SB_TRY(sb_isa_choose(scored->settings.isa, &isa, run.error));
    scored->settings.isa = sb_isa_name(isa);
    scored->settings.kernel = NULL;
    return SB_OK;
}

/* Takes the caller's problem, with limits of its own that are the columns. */
static sb_status state_problem(const sb_graph *graph, const sb_config *settings, const sb_node *sizes,
                               size_t size_count, sb_pool *pool, sb_problem *problem, sb_error *error)
{
    SB_TRY(sb_take_problem(problem, settings->problem, graph, error));
    if (problem->chosen == SB_REMOVALS) return SB_REFUSE(error, "an order of removal is judged by sb_dismantle");
    if (problem->limit == SB_BY_COUNT) SB_TRY(sb_check_counts(problem->chosen, graph, sizes, size_count, error));
    const size_t count = problem->limit == SB_BY_COUNT      ? size_count
                         : problem->limit == SB_WHOLE_LISTS ? 1
                                                            : problem->limit_count;
    double *limits = SB_TAKE(pool, double, count);
    SB_TRY(sb_pool_status(pool, error));
    for (size_t i = 0; i < count; i++)
        limits[i] = problem->limit == SB_BY_COUNT      ? sizes[i]
                    : problem->limit == SB_WHOLE_LISTS ? graph->nodes
                                                       : problem->limits[i];
    problem->limits = limits;
    problem->limit_count = count;
    return SB_OK;
}

static sb_status check_curve(const sb_scored *scored, sb_error *error)
{
    if (scored->curve && scored->problem.limit == SB_BY_REACH)
        return SB_REFUSE(error, "a reach is of the spread at the end, so it does not go with a curve; use --steps");
    return scored->curve && scored->problem.limit_count > 1 ? SB_REFUSE(error, "a curve is for one number of seeds")
                                                            : SB_OK;
}

sb_status sb_score_with(const sb_graph *graph, const sb_seed_lists *const *methods, size_t method_count,
                        const sb_node *sizes, size_t size_count, const sb_config *settings,
                        const sb_score_options *options, const sb_spreads **spreads, sb_error *error)
{
    sb_score_options wanted;
    sb_config chosen;
    *spreads = NULL;
    SB_TRY(SB_TAKE_SIZED(&wanted, options, error));
    SB_TRY(sb_take_config(&chosen, settings, error));
    if (!method_count) return SB_REFUSE(error, "a comparison needs a method and a size");
    sb_pool pool = {0};
    sb_scored *scored = SB_TAKE(&pool, sb_scored, 1);
    if (!scored) return SB_OUT_OF_MEMORY(error);
    *scored = (sb_scored){
        .shown.methods = method_count, .graph = graph, .settings = chosen, .curve = wanted.curve, .pool = pool};
    sb_status status = state_problem(graph, &chosen, sizes, size_count, &scored->pool, &scored->problem, error);
    scored->settings.problem = &scored->problem;
    if (status == SB_OK) status = check_curve(scored, error);
    if (status == SB_OK) scored->total = sb_total_of_nodes(scored->problem.benefits, graph);
    if (status == SB_OK) status = score_parts((scorer){.scored = scored, .methods = methods, .error = error});
    if (status == SB_OK) *spreads = &scored->shown;
    else sb_spreads_free(&scored->shown);
    return status;
}

void sb_spreads_free(const sb_spreads *spreads)
{
    if (!spreads) return;
    sb_scored *scored = (sb_scored *)spreads;
    for (size_t i = 0; i < scored->part_count; i++) sb_pool_free(&scored->parts[i].tally.pool);
    sb_pool_free(&scored->pool);
}

sb_status sb_count_operations(const sb_graph *graph, const sb_seed_lists *const *methods, size_t method_count,
                              const sb_node *sizes, size_t size_count, const sb_config *settings,
                              double counts[SB_OPERATIONS], sb_error *error)
{
    sb_pool pool = {0};
    sb_problem problem;
    sb_request request;
    sb_job job = {0};
    sb_entrant *entrants = SB_TAKE(&pool, sb_entrant, method_count);
    for (size_t i = 0; entrants && i < method_count; i++) entrants[i].lists = methods[i];
    sb_status status =
        entrants ? state_problem(graph, settings, sizes, size_count, &pool, &problem, error) : SB_OUT_OF_MEMORY(error);
    if (status == SB_OK) status = sb_make_request(graph, &problem, entrants, method_count, &pool, &request, error);
    if (status == SB_OK) status = sb_plan(graph, settings, &request, &job, error);
    for (size_t i = 0; i < SB_OPERATIONS; i++) counts[i] = 0;
    if (status == SB_OK) job.kernel->count_work(&job, &job.work, counts);
    sb_pool_free(&pool);
    return sb_pool_close(&job.pool, status, error);
}
