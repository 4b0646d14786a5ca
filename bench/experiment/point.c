#include "experiment/point.h"
#include "base/numbers.h"

#include <math.h>

const field_names fields[FIELD_COUNT] = {
    [F_PARAMETER] = {"parameter", NULL},
    [F_K] = {"k", "Seeds, k"},
    [F_SEED_PERCENT] = {"seed_percent", "Seeds (% of nodes)"},
    [F_BUDGET] = {"budget", "Budget"},
    [F_BUDGET_PERCENT] = {"budget_percent", "Budget (% of all costs)"},
    [F_REACH] = {"reach", "Nodes to reach"},
    [F_REACH_PERCENT] = {"reach_percent", "Share to reach (%)"},
    [F_STEP] = {"step", "Time step"},
    [F_P] = {"p", "Infection probability, p"},
    [F_Q] = {"q", "Recovery probability, q"},
    [F_LAMBDA] = {"lambda", "Infection rate, λ = p/q"},
    [F_THETA] = {"theta", "Threshold, θ"},
    [F_THREADS] = {"threads", "Threads"},
    [F_MEAN] = {"mean", "Nodes infected"},
    [F_STDERR] = {"stderr", NULL},
    [F_FRACTION] = {"fraction", "Fraction infected"},
    [F_FRACTION_STDERR] = {"fraction_stderr", NULL},
    [F_GAP] = {"gap_to_best", NULL},
    [F_GAP_STDERR] = {"gap_stderr", NULL},
    [F_PERCENT_OF_BEST] = {"percent_of_best", "Spread (% of the best method's)"},
    [F_SELECT_SECONDS] = {"select_seconds", "Selection time"},
    [F_SELECT_STDERR] = {"select_seconds_stderr", NULL},
    [F_SPREAD_SECONDS] = {"spread_seconds", NULL},
    [F_BOUND] = {"optimum_bound", NULL},
    [F_RATIO] = {"ratio_to_optimum", NULL},
    [F_K_LOW] = {"k_low", NULL},
    [F_K_HIGH] = {"k_high", NULL},
    [F_COST] = {"cost", "Cost of the seeds"},
    [F_COST_STDERR] = {"cost_stderr", NULL},
    [F_LEAST_SHARE] = {"least_share", "Share reached in the worst group"},
    [F_LEAST_SHARE_STDERR] = {"least_share_stderr", NULL},
    [F_LEAST_SHARE_BOUND] = {"least_share_bound", NULL},
    [F_GREATEST_SHARE] = {"greatest_share", "Share infected in the worst group"},
    [F_GREATEST_SHARE_STDERR] = {"greatest_share_stderr", NULL},
    [F_SHARE_GAP] = {"share_gap", NULL},
    [F_OUTBREAK] = {"outbreak", "Outbreak (nodes infected)"},
    [F_SAVED] = {"saved", "Nodes saved"},
    [F_SAVED_STDERR] = {"saved_stderr", NULL},
    [F_GROUP_SIZE] = {"group_size", "Nodes in the group"},
    [F_TOTAL_BENEFIT] = {"total_benefit", NULL},
    [F_PARETO] = {"on_pareto_front", NULL},
    [F_RATE] = {"cascades_per_second", "Cascades a second"},
    [F_MILLISECONDS] = {"milliseconds", "Time (ms)"},
    [F_SIMILARITY] = {"similarity", "Share of seeds in common"},
    [F_SEED_DEGREE] = {"seed_degree", "Mean degree of the seeds"},
    [F_SEED_PATH] = {"seed_path", "Mean path between seeds"},
    [F_UNCONNECTED] = {"unconnected_pairs", NULL},
    [F_TOP] = {"top_percent", "Top nodes (% of all)"},
    [F_TAU_A] = {"tau_a", "Kendall’s tau-a"},
    [F_TAU_B] = {"tau_b", "Kendall’s tau-b"},
    [F_TAU_STDERR] = {"tau_stderr", NULL},
    [F_TAU_CEILING] = {"tau_ceiling", NULL},
    [F_MONOTONICITY] = {"monotonicity", "Monotonicity"},
    [F_IMPRECISION] = {"imprecision", "Imprecision"},
    [F_TOP_OVERLAP] = {"top_overlap", "Share of the best nodes found"},
    [F_BY_ORDER] = {"ranked_by_order", NULL},
    [F_SCORE_SECONDS] = {"score_seconds", NULL},
    [F_INFLUENCE_SECONDS] = {"influence_seconds", NULL},
    [F_SCORE] = {"score", "Score"},
    [F_INFLUENCE] = {"influence", "Nodes infected"},
    [F_TARGET] = {"target", NULL},
    [F_SIZE] = {"size", "Nodes to remove"},
    [F_SIZE_STDERR] = {"size_stderr", NULL},
    [F_ROBUSTNESS] = {"robustness", "Robustness"},
    [F_ROBUSTNESS_STDERR] = {"robustness_stderr", NULL},
    [F_LOWER_BOUND] = {"lower_bound", NULL},
    [F_REMOVED] = {"removed_percent", "Nodes removed (%)"},
    [F_LARGEST] = {"largest_fraction", "Largest component (share)"},
    [F_VALUE] = {"value", "Value"},
    [F_VALUE_STDERR] = {"value_stderr", NULL},
    [F_PRINTED] = {"printed", NULL},
    [F_X] = {"x", NULL},
    [F_Y] = {"y", NULL},
    [F_TO_X] = {"to_x", NULL},
    [F_TO_Y] = {"to_y", NULL},
    [F_DEGREE] = {"degree", NULL},
    [F_RUNS] = {"runs", NULL},
    [F_NODES] = {"nodes", "Nodes"},
    [F_EDGES] = {"edges", "Edges"},
    [F_REFERENCE] = {"reference", NULL},
    [F_LISTS] = {"lists", NULL},
    [F_IMPRECISE] = {"short_of_precision", NULL},
    [F_DIRECTED] = {"directed", NULL},
    [F_IGNORES_DIRECTION] = {"ignores_direction", NULL},
    [F_ADDED] = {"added", NULL},
    [F_PROCESS_TIME] = {"process_time", NULL},
    [F_OVER_THRESHOLD] = {"p_over_threshold", "p, in multiples of the threshold"},
    [F_OVER_CRITICAL] = {"p_over_critical", "p, in multiples of the critical p"},
};

/* Where each column lies in a point. No number lies at 0, so that stands for none. */
#define SETTING(member) offsetof(point, setting.member)
#define SELECTION(member) offsetof(point, selection.member)
#define SPREAD(member) offsetof(point, result.spread.member)
#define VALUE(member) offsetof(point, result.value.member)
#define RANKING(member) offsetof(point, result.ranking.member)
#define NODE(member) offsetof(point, result.node.member)
#define DISMANTLING(member) offsetof(point, result.dismantling.member)
#define DRAWING(member) offsetof(point, result.drawing.member)

static const size_t in_any_point[FIELD_COUNT] = {
    [F_PARAMETER] = SETTING(parameter),
    [F_K] = SETTING(k),
    [F_SEED_PERCENT] = SETTING(seed_percent),
    [F_BUDGET] = SETTING(budget),
    [F_BUDGET_PERCENT] = SETTING(budget_percent),
    [F_REACH] = SETTING(reach),
    [F_REACH_PERCENT] = SETTING(reach_percent),
    [F_TOTAL_BENEFIT] = SETTING(total_benefit),
    [F_STEP] = SETTING(step),
    [F_P] = SETTING(p),
    [F_OVER_THRESHOLD] = SETTING(p_over_threshold),
    [F_OVER_CRITICAL] = SETTING(p_over_critical),
    [F_Q] = SETTING(q),
    [F_LAMBDA] = SETTING(lambda),
    [F_THETA] = SETTING(theta),
    [F_THREADS] = SETTING(threads),
    [F_NODES] = SETTING(nodes),
    [F_EDGES] = SETTING(edges),
    [F_DIRECTED] = SETTING(directed),
    [F_REFERENCE] = SETTING(reference),
    [F_ADDED] = SETTING(added),
    [F_SELECT_SECONDS] = SELECTION(seconds),
    [F_SELECT_STDERR] = SELECTION(seconds_error),
    [F_LISTS] = SELECTION(lists),
    [F_IGNORES_DIRECTION] = SELECTION(ignores_direction),
    [F_PARETO] = SELECTION(on_pareto_front),
    [F_PROCESS_TIME] = SELECTION(process_time),
    [F_PRINTED] = offsetof(point, printed),
};

static const size_t in_result[RESULT_KINDS][FIELD_COUNT] = {
    [SPREAD_RESULT] = {[F_MEAN] = SPREAD(mean),
                       [F_STDERR] = SPREAD(standard_error),
                       [F_FRACTION] = SPREAD(fraction),
                       [F_FRACTION_STDERR] = SPREAD(fraction_error),
                       [F_GAP] = SPREAD(gap_to_best),
                       [F_GAP_STDERR] = SPREAD(gap_error),
                       [F_PERCENT_OF_BEST] = SPREAD(percent_of_best),
                       [F_RUNS] = SPREAD(runs),
                       [F_SPREAD_SECONDS] = SPREAD(seconds),
                       [F_IMPRECISE] = SPREAD(short_of_precision),
                       [F_BOUND] = SPREAD(optimum_bound),
                       [F_RATIO] = SPREAD(ratio_to_optimum),
                       [F_LOWER_BOUND] = SPREAD(lower_bound),
                       [F_K_LOW] = SPREAD(k_low),
                       [F_K_HIGH] = SPREAD(k_high),
                       [F_COST] = SPREAD(cost),
                       [F_COST_STDERR] = SPREAD(cost_error),
                       [F_LEAST_SHARE] = SPREAD(least_share),
                       [F_LEAST_SHARE_STDERR] = SPREAD(least_share_error),
                       [F_LEAST_SHARE_BOUND] = SPREAD(least_share_bound),
                       [F_GREATEST_SHARE] = SPREAD(greatest_share),
                       [F_GREATEST_SHARE_STDERR] = SPREAD(greatest_share_error),
                       [F_SHARE_GAP] = SPREAD(share_gap),
                       [F_OUTBREAK] = SPREAD(outbreak),
                       [F_SAVED] = SPREAD(saved),
                       [F_SAVED_STDERR] = SPREAD(saved_error),
                       [F_GROUP_SIZE] = SPREAD(group_size)},
    [SIMILARITY_RESULT] = {[F_SIMILARITY] = VALUE(value), [F_VALUE_STDERR] = VALUE(standard_error)},
    [SEED_DEGREE_RESULT] = {[F_SEED_DEGREE] = VALUE(value), [F_VALUE_STDERR] = VALUE(standard_error)},
    [SEED_PATH_RESULT] = {[F_SEED_PATH] = VALUE(value),
                          [F_VALUE_STDERR] = VALUE(standard_error),
                          [F_UNCONNECTED] = VALUE(unconnected_pairs)},
    [THROUGHPUT_RESULT] = {[F_RATE] = VALUE(value), [F_VALUE_STDERR] = VALUE(standard_error), [F_RUNS] = VALUE(runs)},
    [STATISTIC_RESULT] = {[F_VALUE] = VALUE(value)},
    [DURATION_RESULT] = {[F_MILLISECONDS] = VALUE(value), [F_VALUE_STDERR] = VALUE(standard_error)},
    [DRAWING_RESULT] = {[F_X] = DRAWING(x),
                        [F_Y] = DRAWING(y),
                        [F_TO_X] = DRAWING(to_x),
                        [F_TO_Y] = DRAWING(to_y),
                        [F_DEGREE] = DRAWING(degree)},
    [RANKING_RESULT] = {[F_TAU_A] = RANKING(tau_a),
                        [F_TAU_B] = RANKING(tau_b),
                        [F_TAU_STDERR] = RANKING(tau_error),
                        [F_TAU_CEILING] = RANKING(tau_ceiling),
                        [F_MONOTONICITY] = RANKING(monotonicity),
                        [F_TOP] = RANKING(top_percent),
                        [F_IMPRECISION] = RANKING(imprecision),
                        [F_TOP_OVERLAP] = RANKING(top_overlap),
                        [F_RUNS] = RANKING(runs),
                        [F_BY_ORDER] = RANKING(by_order),
                        [F_SCORE_SECONDS] = RANKING(score_seconds),
                        [F_INFLUENCE_SECONDS] = RANKING(influence_seconds)},
    [NODE_RESULT] = {[F_SCORE] = NODE(score),
                     [F_INFLUENCE] = NODE(influence),
                     [F_VALUE_STDERR] = NODE(standard_error),
                     [F_RUNS] = NODE(runs)},
    [DISMANTLING_RESULT] = {[F_TARGET] = DISMANTLING(target),
                            [F_SIZE] = DISMANTLING(size),
                            [F_SIZE_STDERR] = DISMANTLING(size_error),
                            [F_ROBUSTNESS] = DISMANTLING(robustness),
                            [F_ROBUSTNESS_STDERR] = DISMANTLING(robustness_error),
                            [F_LOWER_BOUND] = DISMANTLING(lower_bound),
                            [F_REMOVED] = DISMANTLING(removed_percent),
                            [F_LARGEST] = DISMANTLING(largest_fraction),
                            [F_VALUE_STDERR] = DISMANTLING(largest_error)},
};

int field_sense(field which)
{
    static const int senses[FIELD_COUNT] = {
        [F_MEAN] = 1,         [F_FRACTION] = 1,    [F_PERCENT_OF_BEST] = 1, [F_SELECT_SECONDS] = -1,
        [F_RATE] = 1,         [F_TAU_A] = 1,       [F_TAU_B] = 1,           [F_MONOTONICITY] = 1,
        [F_IMPRECISION] = -1, [F_TOP_OVERLAP] = 1, [F_SIZE] = -1,           [F_ROBUSTNESS] = -1,
        [F_LARGEST] = -1,     [F_COST] = -1,       [F_LEAST_SHARE] = 1,     [F_GREATEST_SHARE] = -1,
        [F_OUTBREAK] = -1,    [F_SAVED] = 1};
    return senses[which];
}

static size_t offset_of(const point *one, field which)
{
    return in_any_point[which] ? in_any_point[which] : in_result[one->kind][which];
}

double field_of(const point *one, field which)
{
    double value = NAN;
    if (offset_of(one, which)) memcpy(&value, (const char *)one + offset_of(one, which), sizeof value);
    return value;
}

void set_field(point *one, field which, double value)
{
    if (offset_of(one, which)) memcpy((char *)one + offset_of(one, which), &value, sizeof value);
}

point blank_point(result_kind kind, const char *graph, const char *panel, const char *series, const char *method)
{
    point blank = {.kind = kind, .graph = graph, .panel = panel, .series = series, .method = method, .note = ""};
    for (field which = 0; which < FIELD_COUNT; which++) set_field(&blank, which, NAN);
    return blank;
}

bool are_tied(const point *a, const point *b, field y, field error)
{
    /* Spreads come from shared worlds, so their difference is known better than either. */
    const bool of_spread = y == F_MEAN || y == F_FRACTION || y == F_PERCENT_OF_BEST || y == F_OUTBREAK || y == F_SAVED;
    if (of_spread && a->paired && b->place < a->cell_size && !isnan(a->paired[b->place]))
        return fabs(field_of(a, F_MEAN) - field_of(b, F_MEAN)) <= SB_Z95 * a->paired[b->place];
    const double both = error == FIELD_COUNT ? 0 : hypot(fmax(0, field_of(a, error)), fmax(0, field_of(b, error)));
    return fabs(field_of(a, y) - field_of(b, y)) <= SB_Z95 * both;
}

void mark_pareto_front(point *points, size_t count, field y)
{
    for (point *own = points; own < points + count; own++) {
        own->selection.on_pareto_front = 1;
        for (const point *other = points; other < points + count; other++) {
            const double gain = field_sense(y) * (field_of(other, y) - field_of(own, y));
            const double saving = own->selection.seconds - other->selection.seconds;
            if (gain >= 0 && saving >= 0 && gain + saving > 0) own->selection.on_pareto_front = 0;
        }
    }
}
