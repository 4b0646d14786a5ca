#include "evaluate/reach.h"

#include "base/sized.h"

sb_status sb_length_to_reach(const sb_graph *graph, const sb_config *settings, const sb_node *seeds,
                             const sb_list_source *source, sb_node length, sb_node most, sb_node *enough,
                             sb_error *error)
{
    const uint64_t runs = 512;
    /* The list must have the reach even at the low end of its interval when it is scored. */
    const double margin = 1.02;
    const double deviations = 3 + 3 * sqrt((double)runs / (double)settings->runs);
    /* A spread grows about as the square root of k. */
    const double least_growth = 1.5;
    const double most_growth = 8;
    *enough = length;
    if (length == most || seeds[length - 1] == SB_NO_NODE) return SB_OK;
    sb_problem problem;
    SB_TRY(SB_TAKE_SIZED(&problem, settings->problem, error));
    const double reach = margin * problem.limits[problem.limit_count - 1];
    sb_config pilot = *settings;
    pilot.problem = &(sb_problem){.size = sizeof problem, .benefits = problem.benefits};
    pilot.runs = runs;
    pilot.precision = 0;
    pilot.kernel = NULL;
    pilot.hooks = NULL;
    const sb_request request = {.seeds = seeds,
                                .list_counts = &(uint32_t){1},
                                .methods = 1,
                                .sizes = &length,
                                .size_count = 1,
                                .sources = &source,
                                .purpose = SB_FOR_REACH};
    sb_tally tally;
    const sb_status status = sb_simulate(graph, &pilot, &request, &tally, error);
    if (status == SB_OK) {
        const sb_spread spread = sb_tally_spread(&tally, 0, 0);
        const double sure = fmax(1e-9, spread.mean - deviations * spread.standard_error);
        const double growth = fmax(least_growth, fmin(most_growth, pow(reach / sure, 2)));
        if (sure < reach) *enough = (sb_node)fmin(most, ceil(growth * length));
    }
    return sb_pool_close(&tally.pool, status, error);
}
