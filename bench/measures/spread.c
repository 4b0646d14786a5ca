/* Measures that need cascades. */
#include "base/numbers.h"
#include "base/timing.h"
#include "measures/measure.h"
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
    if (work->certify.effort > 0 && !sb_model_has(&work->settings, SB_SUBMODULAR))
        REFUSE("%s%sno certificate holds under %s, for it is not submodular", work->where ? work->where : "",
               work->where ? ": " : "", sb_model_at(work->settings.model)->name);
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

static void score_point(const trial *work, const comparison *all, size_t index, size_t column, point *one)
{
    const sb_spreads *spreads = all->spreads;
    const size_t *cell = all->index_of + index - one->place;
    const size_t own = all->index_of[index];
    size_t best = own;
    one->paired = NEW(double, one->cell_size);
    for (size_t i = 0; i < one->cell_size; i++) {
        one->paired[i] = sb_gap_error(spreads, own, cell[i], column);
        if (sb_spread_of(spreads, cell[i], column).mean > sb_spread_of(spreads, best, column).mean) best = cell[i];
    }
    const sb_spread spread = sb_spread_of(spreads, own, column);
    const double best_mean = sb_spread_of(spreads, best, column).mean;
    const double precision = work->settings.precision;
    const bool imprecise = precision > 0 && !(SB_Z95 * spread.standard_error <= precision * spread.mean);
    one->result.spread = (spread_result){
        .mean = spread.mean,
        .standard_error = spread.standard_error,
        .fraction = spread.mean / one->setting.nodes,
        .fraction_error = spread.standard_error / one->setting.nodes,
        .gap_to_best = best_mean - spread.mean,
        .gap_error = sb_gap_error(spreads, own, best, column),
        .percent_of_best = 100 * spread.mean / best_mean,
        .runs = (double)spread.runs,
        .seconds = work->timed ? spreads->seconds : NAN,
        .short_of_precision = imprecise ? 1 : NAN,
        .optimum_bound = all->certificate ? all->certificate->bounds[column] : NAN,
        .ratio_to_optimum = all->certificate ? all->certificate->ratios[own * spreads->columns + column] : NAN};
    const sb_seed_lists *seeds = all->lists[own];
    describe_seeds(work, index, seeds, seeds->fresh ? spread.runs : seeds->count, one);
}

static point bound_beside(const point *scored)
{
    const spread_result *spread = &scored->result.spread;
    point bound = blank_point(SPREAD_RESULT, scored->graph, scored->panel, BOUND_SERIES, BOUND_SERIES);
    bound.setting = scored->setting;
    bound.setting.reference = 1;
    bound.setting.added = NAN;
    bound.result.spread.optimum_bound = spread->optimum_bound;
    bound.result.spread.mean = spread->optimum_bound;
    bound.result.spread.fraction = spread->optimum_bound / scored->setting.nodes;
    bound.result.spread.percent_of_best = 100 * spread->optimum_bound / (spread->mean + spread->gap_to_best);
    return bound;
}

static void run_spread(const trial *work, point_list *points)
{
    const sb_config process = resolved_settings(work);
    comparison all = gather_seeds(work);
    begin_step(work, "cascades", cascades_weight(work));
    all.spreads = score(work, &all);
    if (work->certify.effort > 0) certify(work, &all);
    for (size_t column = 0; column < all.spreads->columns; column++)
        for (size_t i = 0; i < work->methods.count; i++) {
            point one = point_of(work, SPREAD_RESULT, i, work->curve ? 0 : column);
            one.setting.p = work->sweeps_p ? work->settings.p : process.p;
            one.setting.q = process.q;
            if (work->curve) one.setting.step = fmin((double)column, process.steps);
            score_point(work, &all, i, column, &one);
            PUSH(points, one);
            if (one.place + 1 < one.cell_size) continue;
            if (work->timed) mark_pareto_front(points->items + points->count - one.cell_size, one.cell_size, F_MEAN);
            if (all.certificate) PUSH(points, bound_beside(&one));
        }
}

const measure spread_measure = {
    .name = "spread", .y = F_MEAN, .error = F_STDERR, .needs_methods = true, .plan = plan_spread, .run = run_spread};
const measure fraction_measure = {.name = "fraction",
                                  .y = F_FRACTION,
                                  .error = F_FRACTION_STDERR,
                                  .needs_methods = true,
                                  .plan = plan_spread,
                                  .run = run_spread};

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
