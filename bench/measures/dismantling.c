/* Measures of how fast a graph falls apart as a method's nodes are removed. */
#include "added/added_results.h"
#include "base/numbers.h"
#include "measures/measure.h"
#include "measures/seed_cache.h"

#include <inttypes.h>
#include <math.h>

/* One method's orders. */
typedef struct {
    const sb_dismantling **lists;
    uint32_t count;
    bool random;
    double *values; /* room for one of each */
} orders;

static orders orders_of(const trial *work, const trial_method *who)
{
    orders own = {.count = dismantlings_of(work, who),
                  .random = who->added ? seeds_for(work, who)->random
                                       : sb_method_is_random(who->method, work->source->graph)};
    own.lists = NEW(const sb_dismantling *, own.count);
    own.values = NEW(double, own.count);
    for (uint32_t list = 0; list < own.count; list++) own.lists[list] = dismantling_for(work, who, list);
    return own;
}

static void summarise(const orders *own, double *mean, double *error)
{
    *mean = sb_mean(own->values, own->count);
    *error = own->random ? sb_error_of_mean(own->values, own->count) : 0;
}

static point point_for(const trial *work, size_t index, const orders *own)
{
    point one = point_of(work, DISMANTLING_RESULT, index, 0);
    one.setting.k = one.setting.seed_percent = NAN;
    one.result.dismantling.target = work->target;
    describe_time(work, &work->methods.items[index], &one);
    text_list notes = {0};
    if (*own->lists[0]->note) PUSH(&notes, own->lists[0]->note);
    if (is_timed_as_process(&one)) PUSH(&notes, PROCESS_TIME_NOTE);
    one.note = join_texts(&notes, "; ");
    one.doubtful = own->lists[0]->doubtful;
    if (own->random) one.selection.lists = own->count;
    if (work->timed) one.selection.seconds = own->lists[0]->seconds;
    return one;
}

static void plan_orders(const trial *work, forecast *expected)
{
    for (size_t i = 0; i < work->methods.count; i++) plan_dismantling(work, &work->methods.items[i], expected);
    expect_step(work, format_text("%" PRIu32 " %d", work->target, work->reinsert), 0, expected);
    expected->fingerprint = sb_digest(expected->fingerprint, work->removed.items, work->removed.count * sizeof(double));
}

static void add_totals(const trial *work, double lower_bound, point_list *points)
{
    for (size_t i = 0; i < work->methods.count; i++) {
        const orders own = orders_of(work, &work->methods.items[i]);
        point one = point_for(work, i, &own);
        dismantling_result *result = &one.result.dismantling;
        for (uint32_t list = 0; list < own.count; list++) own.values[list] = own.lists[list]->size;
        summarise(&own, &result->size, &result->size_error);
        for (uint32_t list = 0; list < own.count; list++) own.values[list] = own.lists[list]->robustness;
        summarise(&own, &result->robustness, &result->robustness_error);
        result->lower_bound = lower_bound;
        PUSH(points, one);
        if (isnan(lower_bound) || one.place + 1 < one.cell_size) continue;
        point bound = blank_point(DISMANTLING_RESULT, one.graph, one.panel, BOUND_SERIES, BOUND_SERIES);
        bound.setting = one.setting;
        bound.setting.reference = 1;
        bound.setting.added = NAN;
        bound.result.dismantling.target = work->target;
        bound.result.dismantling.size = bound.result.dismantling.lower_bound = lower_bound;
        PUSH(points, bound);
    }
}

static void run_robustness(const trial *work, point_list *points) { add_totals(work, NAN, points); }

/* A rough guess in seconds, which only the progress bar uses. */
static double bound_weight(const trial *work) { return fmin(1.5, 1e-4 * (double)sb_graph_edges(work->source->graph)); }

static void plan_size(const trial *work, forecast *expected)
{
    plan_orders(work, expected);
    expect_step(work, "bound", bound_weight(work), expected);
}

/* The orders come first, so that a bad one is refused at once. */
static void run_size(const trial *work, point_list *points)
{
    for (size_t i = 0; i < work->methods.count; i++)
        if (!work->methods.items[i].added && !work->reinsert) (void)dismantling_for(work, &work->methods.items[i], 0);
    const sb_dismantle_options options = {.size = sizeof options, .target = work->target};
    sb_node bound;
    begin_step(work, "bound", bound_weight(work));
    check_at(work->where, sb_dismantling_bound_with(work->source->graph, &work->settings, &options, &bound, &failure));
    add_totals(work, bound, points);
}

/* Round shares of the nodes, until the last method has reached the target. */
static number_list usual_shares(const orders *all, size_t count)
{
    static const double steps[] = {0.001, 0.002, 0.005, 0.01, 0.02, 0.05, 0.1, 0.2, 0.5, 1};
    enum { MOST_POINTS = 150 };
    double last = 0;
    for (size_t i = 0; i < count; i++)
        for (uint32_t list = 0; list < all[i].count; list++)
            last = fmax(last, 100.0 * (all[i].lists[list]->size + 1) / all[i].lists[list]->nodes);
    const double *step = steps;
    while (step + 1 < steps + SB_COUNT(steps) && (last > MOST_POINTS * *step || *step * all->lists[0]->nodes < 100))
        step++;
    number_list shares = {0};
    for (size_t i = 0; (double)i * *step < fmin(last + *step, 100 + *step / 2); i++)
        PUSH(&shares, round(1000 * (double)i * *step) / 1000);
    return shares;
}

static void run_largest(const trial *work, point_list *points)
{
    const double nodes = sb_graph_nodes(work->source->graph);
    orders *all = NEW(orders, work->methods.count);
    for (size_t i = 0; i < work->methods.count; i++) all[i] = orders_of(work, &work->methods.items[i]);
    const number_list shares = work->removed.count ? work->removed : usual_shares(all, work->methods.count);
    for (size_t at = 0; at < shares.count; at++)
        for (size_t i = 0; i < work->methods.count; i++) {
            const size_t removed = (size_t)round(shares.items[at] * nodes / 100);
            point one = point_for(work, i, &all[i]);
            dismantling_result *result = &one.result.dismantling;
            for (uint32_t list = 0; list < all[i].count; list++)
                all[i].values[list] = all[i].lists[list]->largest[removed] / nodes;
            summarise(&all[i], &result->largest_fraction, &result->largest_error);
            result->removed_percent = shares.items[at];
            PUSH(points, one);
        }
}

#define DISMANTLING_MEASURE(text, value, its_error, its_plan, its_run)                                 \
    {                                                                                                  \
        .name = (text), .y = (value), .error = (its_error), .needs_methods = true, .dismantles = true, \
        .plan = (its_plan), .run = (its_run)                                                           \
    }

const measure robustness_measure =
    DISMANTLING_MEASURE("robustness", F_ROBUSTNESS, F_ROBUSTNESS_STDERR, plan_orders, run_robustness);
const measure size_measure = DISMANTLING_MEASURE("dismantling-size", F_SIZE, F_SIZE_STDERR, plan_size, run_size);
const measure largest_measure =
    DISMANTLING_MEASURE("largest-component", F_LARGEST, F_VALUE_STDERR, plan_orders, run_largest);
