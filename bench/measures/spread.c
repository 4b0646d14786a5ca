/* Measures that need cascades. */
#include "base/numbers.h"
#include "base/timing.h"
#include "measures/measure.h"
#include "measures/outcomes.h"
#include "measures/seed_cache.h"

#include <math.h>
#include <omp.h>

enum { THROUGHPUT_REPETITIONS = 3 };

/* The trial's distinct methods, which are scored together so that the lines of a parameter sweep are smooth. */
typedef struct {
    const sb_seed_lists **lists;
    size_t count;
    size_t *index_of; /* among those, of each of the trial's methods */
    const sb_spreads *spreads;
    const sb_certificate *certificate; /* may be NULL */
} comparison;

static comparison gather_seeds(const trial *work)
{
    comparison all = {.lists = NEW(const sb_seed_lists *, work->methods.count),
                      .index_of = NEW(size_t, work->methods.count)};
    text_list distinct = {0};
    for (size_t i = 0; i < work->methods.count; i++) {
        const trial_method *who = &work->methods.items[i];
        all.index_of[i] = intern_text(&distinct, format_text("%s\n%u", who->method, who->lists));
        if (distinct.count > all.count) all.lists[all.count++] = seeds_for(work, who);
    }
    return all;
}

static const sb_spreads *score(const trial *work, const comparison *all)
{
    return score_lists(work->graph_name, work->source->graph, all->lists, all->count, work->sizes, &work->settings,
                       work->curve);
}

/* Rough guesses in seconds, which only the progress bar uses. */
static double cascades_weight(const trial *work)
{
    const double runs = fmin((double)work->settings.runs, work->settings.precision > 0 ? 1e4 : INFINITY);
    return 2e-9 * runs * sb_graph_nodes(work->source->graph) * sqrt((double)work->methods.count) *
           (work->curve ? 4 : 1);
}

static double bound_weight(const trial *work) { return 6 * work->certify.effort; }

static void plan_spread(const trial *work, forecast *expected)
{
    const sb_problem *problem = work->settings.problem;
    if (work->certify.effort > 0)
        check_at(work->where, sb_certify_check(work->source->graph, &work->settings, &failure));
    check_scoring(work);
    if (is_blocking(problem) && !problem->sources) use_option("--seed");
    plan_all_seeds(work, expected);
    use_settings(NULL, work->source->graph, &work->settings);
    if (work->certify.effort > 0) use_option("--memory");
    expect_step(work, "cascades", cascades_weight(work) + bound_weight(work), expected);
}

static void certify(const trial *work, comparison *all)
{
    begin_step(work, "bound", bound_weight(work));
    check_at(work->where, sb_certify(all->spreads, &work->certify, &all->certificate, &failure));
    if (all->certificate->short_of_memory)
        tell_doubt("%s: --memory holds only %.0f reverse-reachable sets, so the bound is weaker than it could be",
                   work->graph_name, (double)all->certificate->sets);
}

/* A parameter sweep has several cells, and a method competes only within its own. */
static void compare_in_cell(const trial *work, const comparison *all, size_t index, size_t column, point *one)
{
    const sb_spreads *spreads = all->spreads;
    const size_t *cell = all->index_of + index - one->place;
    const size_t own = all->index_of[index];
    const double sense = is_blocking(work->settings.problem) ? -1 : 1;
    size_t best = own;
    one->paired = NEW(double, one->cell_size);
    for (size_t i = 0; i < one->cell_size; i++) {
        one->paired[i] = sb_gap_error(spreads, own, cell[i], column);
        if (sense * (sb_spread_of(spreads, cell[i], column).mean - sb_spread_of(spreads, best, column).mean) > 0)
            best = cell[i];
    }
    spread_result *result = &one->result.spread;
    const double best_mean = sb_spread_of(spreads, best, column).mean;
    result->gap_to_best = fabs(best_mean - result->mean);
    result->gap_error = sb_gap_error(spreads, own, best, column);
    result->percent_of_best = 100 * result->mean / best_mean;
}

static point score_point(const trial *work, const comparison *all, size_t index, size_t column)
{
    const size_t own = all->index_of[index];
    const sb_seed_lists *seeds = all->lists[own];
    point one = point_of(work, SPREAD_RESULT, index, work->curve ? 0 : column);
    spread_result *result = &one.result.spread;
    const sb_outcome found = take_outcome(work, all->spreads, own, column, &one);
    if (isnan(one.setting.reach)) compare_in_cell(work, all, index, column, &one);
    describe_seeds(work, index, seeds, seeds->fresh ? found.runs : seeds->count, &one);
    if (work->timed) {
        one.selection.seconds = found.select_seconds;
        one.selection.seconds_error = found.select_seconds_error;
        result->seconds = all->spreads->seconds;
    }
    if (!all->certificate) return one;
    result->optimum_bound = all->certificate->bounds[column];
    result->ratio_to_optimum = all->certificate->ratios[own * all->spreads->columns + column];
    result->lower_bound = all->certificate->lower_bounds[column];
    result->least_share_bound = all->certificate->least_share_bounds[column];
    return one;
}

static point bound_beside(const point *scored)
{
    const spread_result *spread = &scored->result.spread;
    point bound = blank_point(SPREAD_RESULT, scored->graph, scored->panel, BOUND_SERIES, BOUND_SERIES);
    spread_result *result = &bound.result.spread;
    bound.setting = scored->setting;
    bound.setting.reference = 1;
    bound.setting.added = NAN;
    if (!isnan(spread->cost) && !(isnan(scored->setting.budget) && isnan(scored->setting.reach))) bound.setting.k = NAN;
    result->mean = result->optimum_bound = spread->optimum_bound;
    result->fraction = spread->optimum_bound /
                       (isnan(bound.setting.total_benefit) ? bound.setting.nodes : bound.setting.total_benefit);
    result->percent_of_best = 100 * spread->optimum_bound / (spread->mean + spread->gap_to_best);
    result->cost = result->lower_bound = spread->lower_bound;
    result->least_share = result->least_share_bound = spread->least_share_bound;
    return bound;
}

/* Adds the cell that starts at one of the trial's methods, or one such cell for each group. */
static void add_cell(const trial *work, const comparison *all, size_t first, size_t column, point_list *points)
{
    point_list cell = {0};
    for (size_t i = first; i < first + work->cell_size; i++) PUSH(&cell, score_point(work, all, i, column));
    if (work->timed) mark_pareto_front(cell.items, cell.count, merit_in(work));
    const double *sizes = work->by_group ? group_sizes(work) : NULL;
    for (uint32_t group = 0; sizes && group < work->settings.problem->group_count; group++)
        for (size_t i = 0; i < cell.count; i++)
            PUSH(points,
                 point_of_group(work, all->spreads, all->index_of[first + i], column, group, sizes, cell.items[i]));
    for (size_t i = 0; !sizes && i < cell.count; i++) PUSH(points, cell.items[i]);
    if (all->certificate && !sizes && cell.count) PUSH(points, bound_beside(&cell.items[cell.count - 1]));
}

static void run_spread(const trial *work, point_list *points)
{
    comparison all = gather_seeds(work);
    begin_step(work, "cascades", cascades_weight(work));
    all.spreads = score(work, &all);
    if (work->certify.effort > 0) certify(work, &all);
    for (size_t column = 0; column < all.spreads->columns; column++)
        for (size_t first = 0; first < work->methods.count; first += work->cell_size)
            add_cell(work, &all, first, column, points);
}

static void plan_seeds_needed(const trial *work, forecast *expected)
{
    if (limit_of(work->settings.problem) != SB_BY_REACH) REFUSE("%s: seeds-needed needs the key reach", work->where);
    plan_spread(work, expected);
}

static void plan_shares(const trial *work, forecast *expected)
{
    if (!work->group_names) REFUSE("%s: this measure needs the key groups", work->where);
    plan_spread(work, expected);
}

#define OF_CASCADES(words, value, its_error, planner)                                                  \
    .name = (words), .y = (value), .error = (its_error), .needs_methods = true, .takes_problem = true, \
    .plan = (planner), .run = run_spread

const measure spread_measure = {OF_CASCADES("spread", F_MEAN, F_STDERR, plan_spread)};
const measure fraction_measure = {OF_CASCADES("fraction", F_FRACTION, F_FRACTION_STDERR, plan_spread)};
const measure seeds_needed_measure = {OF_CASCADES("seeds-needed", F_COST, F_COST_STDERR, plan_seeds_needed)};
const measure least_share_measure = {OF_CASCADES("least-share", F_LEAST_SHARE, F_LEAST_SHARE_STDERR, plan_shares)};
const measure group_shares_measure = {OF_CASCADES("group-shares", F_FRACTION, F_FRACTION_STDERR, plan_shares),
                                      .by_group = true};
const measure outbreak_measure = {OF_CASCADES("outbreak", F_OUTBREAK, F_STDERR, plan_spread), .blocks = true};
const measure saved_measure = {OF_CASCADES("saved", F_SAVED, F_SAVED_STDERR, plan_spread), .blocks = true};
const measure greatest_share_measure = {
    OF_CASCADES("greatest-share", F_GREATEST_SHARE, F_GREATEST_SHARE_STDERR, plan_shares), .blocks = true};

static void plan_throughput(const trial *work, forecast *expected)
{
    plan_all_seeds(work, expected);
    use_settings(NULL, work->source->graph, &work->settings);
    expect_step(work, "throughput", THROUGHPUT_REPETITIONS * cascades_weight(work), expected);
}

static void run_throughput(const trial *work, point_list *points)
{
    const sb_config process = resolved_settings(work);
    comparison all = gather_seeds(work);
    begin_step(work, "cascades", THROUGHPUT_REPETITIONS * cascades_weight(work));
    const int usual = omp_get_max_threads();
    double seconds[THROUGHPUT_REPETITIONS];
    omp_set_num_threads(work->threads);
    for (size_t i = 0; i < THROUGHPUT_REPETITIONS; i++) {
        all.spreads = score(work, &all);
        seconds[i] = all.spreads->seconds;
    }
    omp_set_num_threads(usual);

    const sb_timing timing = sb_summarise_times(seconds, THROUGHPUT_REPETITIONS);
    const double runs = (double)all.spreads->runs;
    const double rate = runs / timing.seconds;
    point one = point_of(work, THROUGHPUT_RESULT, 0, work->sizes.count - 1);
    one.cell_size = 0;
    one.note = all.spreads->kernel;
    one.setting.threads = work->threads;
    one.setting.p = process.p;
    one.setting.q = process.q;
    one.result.value =
        (value_result){.value = rate, .standard_error = rate * timing.standard_error / timing.seconds, .runs = runs};
    PUSH(points, one);
}

const measure throughput_measure = {.name = "throughput",
                                    .y = F_RATE,
                                    .error = F_VALUE_STDERR,
                                    .needs_methods = true,
                                    .plan = plan_throughput,
                                    .run = run_throughput};
