#include "measures/outcomes.h"

#include "base/numbers.h"

sb_outcome take_outcome(const trial *work, const sb_spreads *spreads, size_t method, size_t column, point *one)
{
    const sb_problem *problem = work->settings.problem;
    const sb_config process = resolved_settings(work);
    const bool blocking = is_blocking(problem);
    sb_outcome found = {.size = sizeof found};
    sb_outcome_of(spreads, method, column, &found);
    spread_result *result = &one->result.spread;
    one->setting.k = found.k;
    one->setting.p = work->sweeps_p ? work->settings.p : process.p;
    one->setting.q = process.q;
    if (work->curve) one->setting.step = fmin(spreads->steps[column], process.steps);
    if (problem && problem->benefits) one->setting.total_benefit = found.total;
    if (work->group_names) one->group = work->group_names[found.worst_group];
    result->mean = found.mean;
    result->standard_error = found.standard_error;
    result->fraction = found.mean / found.total;
    result->fraction_error = found.standard_error / found.total;
    result->runs = (double)found.runs;
    result->k_low = found.k_low;
    result->k_high = found.k_high;
    result->cost = found.cost;
    result->cost_error = (found.k_high - found.k_low) / (2 * SB_Z95) * found.cost / found.k;
    result->outbreak = blocking ? found.mean : NAN;
    result->saved = found.saved;
    result->saved_error = found.saved_error;
    result->share_gap = found.share_gap;
    *(blocking ? &result->greatest_share : &result->least_share) = found.worst_share;
    *(blocking ? &result->greatest_share_error : &result->least_share_error) = found.worst_share_error;
    const double precision = work->settings.precision;
    if (precision > 0 && !(SB_Z95 * found.standard_error <= precision * found.mean)) result->short_of_precision = 1;
    return found;
}

const double *group_sizes(const trial *work)
{
    const sb_problem *problem = work->settings.problem;
    double *sizes = NEW(double, problem->group_count);
    for (sb_node v = 0; v < sb_graph_nodes(work->source->graph); v++)
        if (problem->groups[v] != SB_NO_GROUP) sizes[problem->groups[v]]++;
    return sizes;
}

point point_of_group(const trial *work, const sb_spreads *spreads, size_t method, size_t column, uint32_t group,
                     const double *sizes, point whole)
{
    const sb_spread spread = sb_group_spread(spreads, method, column, group);
    const spread_result blank = blank_point(SPREAD_RESULT, "", "", "", "").result.spread;
    spread_result *result = &whole.result.spread;
    *result = blank;
    whole.group = work->group_names[group];
    whole.paired = NULL;
    whole.setting.total_benefit = NAN;
    result->group_size = sizes[group];
    result->mean = spread.mean;
    result->standard_error = spread.standard_error;
    result->fraction = spread.mean / sizes[group];
    result->fraction_error = spread.standard_error / sizes[group];
    result->runs = (double)spread.runs;
    return whole;
}
