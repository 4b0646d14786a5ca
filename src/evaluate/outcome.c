/* Reads the results of a comparison. */
#include "base/sized.h"
#include "evaluate/scored.h"

sb_spread sb_spread_of(const sb_spreads *spreads, size_t method, size_t column)
{
    const sb_entry entry = sb_entry_of(sb_scored_of(spreads), method, column);
    return sb_tally_spread(&entry.part->tally, entry.method, entry.column);
}

sb_spread sb_group_spread(const sb_spreads *spreads, size_t method, size_t column, uint32_t group)
{
    const sb_entry entry = sb_entry_of(sb_scored_of(spreads), method, column);
    if (group >= entry.part->tally.groups) return (sb_spread){NAN, NAN, 0};
    return sb_tally_group(&entry.part->tally, entry.method, entry.column, group);
}

double sb_gap_error(const sb_spreads *spreads, size_t a, size_t b, size_t column)
{
    const sb_entry first = sb_entry_of(sb_scored_of(spreads), a, column);
    const sb_entry second = sb_entry_of(sb_scored_of(spreads), b, column);
    if (first.part == second.part)
        return sb_tally_gap_error(&first.part->tally, first.method, second.method, first.column);
    return hypot(sb_spread_of(spreads, a, column).standard_error, sb_spread_of(spreads, b, column).standard_error);
}

/* 1 if more spread is better, and -1 if less is. */
static double sense_of(const sb_scored *scored) { return sb_is_blocking(&scored->problem) ? -1 : 1; }

static double merit_of(const sb_spreads *spreads, size_t method, size_t column)
{
    const sb_scored *scored = sb_scored_of(spreads);
    if (scored->problem.limit == SB_BY_REACH) return fmax(-INFINITY, -sb_entry_of(scored, method, column).cost);
    return sense_of(scored) * sb_spread_of(spreads, method, column).mean;
}

size_t sb_best_method(const sb_spreads *spreads, size_t column)
{
    size_t best = 0;
    for (size_t method = 1; method < spreads->methods; method++)
        if (merit_of(spreads, method, column) > merit_of(spreads, best, column)) best = method;
    return best;
}

/* It has the problem's sense, so that the least is the worst. No error is less than one infection in all the runs, for
 * a group that none has reached may yet be reached. */
static sb_spread share_of(const sb_scored *scored, sb_entry entry, uint32_t group)
{
    const sb_tally *tally = &entry.part->tally;
    const sb_spread nodes = sb_tally_group(tally, entry.method, entry.column, group);
    const double least_error = tally->stands_for ? 0 : 1 / (double)tally->runs;
    const double size = scored->group_sizes[group];
    return (sb_spread){sense_of(scored) * nodes.mean / size,
                       (nodes.standard_error < least_error ? least_error : nodes.standard_error) / size, nodes.runs};
}

/* The z that none of so many normal values passes, but for one side of a 95% interval. */
static double z_for_all(double count)
{
    double low = SB_Z95;
    double high = 10;
    while (high - low > 1e-9) *(count * sb_normal_tail((low + high) / 2) > 0.025 ? &low : &high) = (low + high) / 2;
    return low;
}

/* The least upper limit of any group's share, at so many standard errors. */
static double least_limit(const sb_scored *scored, sb_entry entry, double errors)
{
    double least = INFINITY;
    for (uint32_t group = 0; group < scored->problem.group_count; group++) {
        const sb_spread share = share_of(scored, entry, group);
        least = fmin(least, share.mean + errors * share.standard_error);
    }
    return least;
}

/* The least of several estimates is too low where groups tie. So the upper end of its interval holds for all the groups
 * at once that could be the worst, by Bonferroni's rule, and the error is as wide as the farther end. */
static void find_worst_group(const sb_scored *scored, sb_entry entry, sb_outcome *outcome)
{
    const uint32_t groups = scored->problem.group_count;
    const double z = z_for_all(groups);
    const double surely_above = least_limit(scored, entry, z);
    double best = -INFINITY;
    double contenders = 0;
    outcome->worst_share = INFINITY;
    for (uint32_t group = 0; group < groups; group++) {
        const sb_spread share = share_of(scored, entry, group);
        contenders += share.mean - z * share.standard_error <= surely_above;
        best = fmax(best, share.mean);
        if (share.mean >= outcome->worst_share) continue;
        outcome->worst_share = share.mean;
        outcome->worst_group = group;
    }
    const double above = least_limit(scored, entry, z_for_all(contenders)) - outcome->worst_share;
    const double below = outcome->worst_share - least_limit(scored, entry, -SB_Z95);
    outcome->worst_share_error = isnan(outcome->standard_error) ? NAN : fmax(above, below) / SB_Z95;
    outcome->share_gap = best - outcome->worst_share;
    outcome->worst_share = fabs(outcome->worst_share);
}

void sb_outcome_of(const sb_spreads *spreads, size_t method, size_t column, sb_outcome *outcome)
{
    const sb_scored *scored = sb_scored_of(spreads);
    const sb_entry entry = sb_entry_of(scored, method, column);
    const sb_spread spread = sb_spread_of(spreads, method, column);
    const size_t best = sb_best_method(spreads, column);
    const bool has_gap = scored->problem.limit != SB_BY_REACH;
    sb_outcome found = {.k = entry.k,
                        .cost = scored->problem.costs || scored->problem.limit == SB_BY_BUDGET || !has_gap ? entry.cost
                                                                                                           : NAN,
                        .k_low = entry.k_low,
                        .k_high = entry.k_high,
                        .mean = spread.mean,
                        .standard_error = spread.standard_error,
                        .total = scored->total,
                        .gap_to_best = has_gap ? fabs(sb_spread_of(spreads, best, column).mean - spread.mean) : NAN,
                        .gap_error = has_gap ? sb_gap_error(spreads, method, best, column) : NAN,
                        .select_seconds = entry.seconds,
                        .select_seconds_error = entry.seconds_error,
                        .saved = NAN,
                        .saved_error = NAN,
                        .worst_share = NAN,
                        .worst_share_error = NAN,
                        .share_gap = NAN,
                        .worst_group = SB_NO_GROUP,
                        .runs = spread.runs};
    if (entry.part->request.blocked) {
        const size_t unblocked = entry.part->request.methods - 1;
        found.saved = sb_tally_spread(&entry.part->tally, unblocked, entry.column).mean - spread.mean;
        found.saved_error = sb_tally_gap_error(&entry.part->tally, entry.method, unblocked, entry.column);
    }
    if (scored->problem.groups) find_worst_group(scored, entry, &found);
    (void)sb_give_sized(outcome, &found, sizeof found, NULL);
}
