/* Measures of single spreaders: how a method's scores go with each node's influence. */
#include "base/numbers.h"
#include "measures/influence_cache.h"
#include "measures/measure.h"
#include "measures/seed_cache.h"
#include "support/order.h"

#include <math.h>

static size_t columns_shown(const trial *work)
{
    return work->as_panels.count ? work->as_panels.count : sb_max(1, work->probabilities.count);
}

/* One of those columns of the influence, as a trial of its own. */
static trial shown_trial(const trial *work, size_t index, size_t *column)
{
    *column = work->as_panels.count ? work->as_panels.items[index] : index;
    trial one = at_probability(work, *column);
    if (work->as_panels.count) one.panel = swept_p_text(&one);
    return one;
}

static void plan_methods(const trial *work, forecast *expected)
{
    for (size_t index = 0, column; index < columns_shown(work); index++) {
        const trial one = shown_trial(work, index, &column);
        for (size_t i = 0; i < work->methods.count; i++) plan_scores(&one, &work->methods.items[i], expected);
    }
}

static void plan_ranking(const trial *work, forecast *expected)
{
    plan_methods(work, expected);
    plan_influence(work, true, expected);
    expected->fingerprint = sb_digest(expected->fingerprint, work->tops.items, work->tops.count * sizeof(double));
}

/* The scores come first, so that a bad file of them is refused before the long simulation. */
static const sb_influence *gather(const trial *work)
{
    const trial first = at_probability(work, 0);
    for (size_t i = 0; i < work->methods.count; i++) (void)scores_for(&first, &work->methods.items[i]);
    return influence_for(work);
}

static point unseeded_point(const trial *work, result_kind kind, size_t method_index)
{
    const sb_config process = resolved_settings(work);
    point one = point_of(work, kind, method_index, 0);
    one.setting.k = NAN;
    one.setting.seed_percent = NAN;
    one.setting.p = process.p;
    one.setting.q = process.q;
    return one;
}

static point ranked_point(const trial *work, size_t method_index, const sb_influence *influence, size_t column,
                          double top)
{
    const sb_node_scores *scores = scores_for(work, &work->methods.items[method_index]);
    sb_ranking ranking = {.size = sizeof ranking};
    check_at(work->where, sb_rank(influence, column, scores->scores, top, &ranking, &failure));
    point one = unseeded_point(work, RANKING_RESULT, method_index);
    one.note = scores->note;
    one.doubtful = scores->doubtful;
    describe_time(work, &work->methods.items[method_index], &one);
    one.result.ranking = (ranking_result){.tau_a = ranking.tau_a,
                                          .tau_b = ranking.tau_b,
                                          .tau_error = ranking.tau_standard_error,
                                          .tau_ceiling = ranking.tau_ceiling,
                                          .monotonicity = ranking.monotonicity,
                                          .top_percent = 100 * top,
                                          .imprecision = ranking.imprecision,
                                          .top_overlap = ranking.top_overlap,
                                          .runs = (double)influence->runs,
                                          .by_order = scores->by_order ? 1 : NAN,
                                          .score_seconds = work->timed ? scores->seconds : NAN,
                                          .influence_seconds = work->timed ? influence->seconds : NAN};
    return one;
}

static point ceiling_beside(const point *ranked)
{
    point ceiling = blank_point(RANKING_RESULT, ranked->graph, ranked->panel, CEILING_SERIES, CEILING_SERIES);
    ceiling.setting = ranked->setting;
    ceiling.setting.reference = 1;
    ceiling.setting.added = NAN;
    ceiling.result.ranking.tau_a = ranked->result.ranking.tau_ceiling;
    ceiling.result.ranking.tau_ceiling = ranked->result.ranking.tau_ceiling;
    ceiling.result.ranking.top_percent = ranked->result.ranking.top_percent;
    ceiling.result.ranking.runs = ranked->result.ranking.runs;
    return ceiling;
}

static void run_ranking(const trial *work, point_list *points)
{
    const sb_influence *influence = gather(work);
    for (size_t index = 0, column; index < columns_shown(work); index++) {
        const trial shown = shown_trial(work, index, &column);
        for (size_t top = 0; top < work->tops.count; top++)
            for (size_t i = 0; i < work->methods.count; i++) {
                const point one = ranked_point(&shown, i, influence, column, work->tops.items[top]);
                PUSH(points, one);
                if (one.place + 1 == one.cell_size) PUSH(points, ceiling_beside(&one));
            }
    }
}

#define RANKING_MEASURE(text, value, its_error)                                                             \
    {                                                                                                       \
        .name = (text), .y = (value), .error = (its_error), .needs_methods = true, .of_single_nodes = true, \
        .plan = plan_ranking, .run = run_ranking                                                            \
    }

const measure tau_measure = RANKING_MEASURE("tau", F_TAU_A, F_TAU_STDERR);
const measure tau_b_measure = RANKING_MEASURE("tau-b", F_TAU_B, NO_FIELD);
const measure monotonicity_measure = RANKING_MEASURE("monotonicity", F_MONOTONICITY, NO_FIELD);
const measure imprecision_measure = RANKING_MEASURE("imprecision", F_IMPRECISION, NO_FIELD);
const measure top_overlap_measure = RANKING_MEASURE("top-overlap", F_TOP_OVERLAP, NO_FIELD);

static void plan_scatter(const trial *work, forecast *expected)
{
    plan_methods(work, expected);
    plan_influence(work, false, expected);
}

/* More dots would only cover each other. So a large graph shows its most influential nodes, and an even sample of the
 * rest. */
static sb_node *nodes_to_show(const double *means, sb_node nodes, size_t *count)
{
    enum { MOST_DOTS = 2000, TOP_DOTS = 500 };
    sb_node *all = NEW(sb_node, nodes);
    order_by_score(means, nodes, all);
    *count = sb_min(nodes, MOST_DOTS);
    for (size_t i = TOP_DOTS; i < *count; i++)
        all[i] = all[TOP_DOTS + (i - TOP_DOTS) * (nodes - TOP_DOTS) / (*count - TOP_DOTS)];
    return all;
}

static void run_scatter(const trial *work, point_list *points)
{
    const sb_influence *influence = gather(work);
    for (size_t index = 0, column, count; index < columns_shown(work); index++) {
        const trial shown = shown_trial(work, index, &column);
        const size_t start = column * influence->nodes;
        const sb_node *dots = nodes_to_show(influence->means + start, influence->nodes, &count);
        for (size_t i = 0; i < work->methods.count; i++) {
            const sb_node_scores *scores = scores_for(&shown, &work->methods.items[i]);
            point one = unseeded_point(&shown, NODE_RESULT, i);
            one.place = one.cell_size = 0;
            for (size_t dot = 0; dot < count; dot++) {
                const sb_node v = dots[dot];
                one.note = sb_graph_label(work->source->graph, v);
                one.result.node = (node_result){.score = scores->scores[v],
                                                .influence = influence->means[start + v],
                                                .standard_error = influence->standard_errors[start + v],
                                                .runs = (double)influence->runs};
                PUSH(points, one);
            }
        }
    }
}

const measure influence_measure = {.name = "influence",
                                   .y = F_INFLUENCE,
                                   .error = NO_FIELD,
                                   .needs_methods = true,
                                   .of_single_nodes = true,
                                   .plan = plan_scatter,
                                   .run = run_scatter};
