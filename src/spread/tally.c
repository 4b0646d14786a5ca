#include "spread/tally.h"

#include <math.h>
#include <string.h>

void sb_tally_start(sb_tally *tally, const uint32_t *list_counts, size_t methods, size_t groups)
{
    *tally = (sb_tally){.methods = methods, .groups = groups, .unit = 1};
    tally->first_list = SB_TAKE(&tally->pool, size_t, methods + 1);
    tally->totals = SB_TAKE(&tally->pool, uint64_t, methods);
    if (tally->pool.failed) return;
    for (size_t m = 0; m < methods; m++) tally->first_list[m + 1] = tally->lists += list_counts[m];
    tally->of_sizes = tally->lists + methods * (methods + 1) / 2;
    tally->stride = tally->of_sizes + 2 * tally->lists * groups;
    tally->latest = SB_TAKE(&tally->pool, sb_u128, tally->of_sizes);
}

static bool widen(sb_tally *tally, size_t columns)
{
    const size_t stride = tally->stride;
    if (tally->pool.failed || !SB_RESERVE(&tally->pool, tally->sums, tally->room, columns * stride)) return false;
    for (; tally->columns < columns; tally->columns++) {
        sb_u128 *column = tally->sums + tally->columns * stride;
        if (tally->columns) memcpy(column, column - stride, stride * sizeof *column);
        else memset(column, 0, stride * sizeof *column);
    }
    return true;
}

void sb_tally_add(sb_tally *tally, const uint32_t *sizes, size_t columns)
{
    if (columns > tally->columns && !widen(tally, columns)) return;
    const size_t lists = tally->lists;
    const size_t methods = tally->methods;
    const size_t width = tally->columns;
    uint64_t *totals = tally->totals;
    sb_u128 *sum = tally->sums;
    tally->runs++;
    if (tally->stride == 2 && columns == width) {
        for (size_t column = 0; column < width; column++) {
            sum[2 * column] += sizes[column];
            sum[2 * column + 1] += (sb_u128)sizes[column] * sizes[column];
        }
        return;
    }
    for (size_t column = 0; column < width; column++) {
        sum = tally->sums + column * tally->stride;
        const uint32_t *size = sizes + sb_min(column, columns - 1) * lists;
        for (size_t m = 0; m < methods; m++) {
            uint64_t total = 0;
            for (size_t list = tally->first_list[m], end = tally->first_list[m + 1]; list < end; list++) {
                *sum++ += size[list];
                total += size[list];
            }
            totals[m] = total;
        }
        for (size_t a = 0; a < methods; a++)
            for (size_t b = 0; b <= a; b++) *sum++ += (sb_u128)totals[a] * totals[b];
    }
}

static void add_latest_up_to(sb_tally *tally, size_t end)
{
    for (; tally->columns_added < end; tally->columns_added++)
        for (size_t i = 0; i < tally->of_sizes; i++)
            tally->sums[tally->columns_added * tally->stride + i] += tally->latest[i];
}

void sb_tally_add_column(sb_tally *tally, sb_isa isa, size_t column, const uint32_t *sizes, size_t width)
{
    /* The latest column waits for the next, so that new columns copy one that has only earlier worlds. */
    if (!widen(tally, column + 1) ||
        !SB_RESERVE(&tally->pool, tally->method_sums, tally->method_room, tally->methods * width) ||
        !SB_RESERVE(&tally->pool, tally->narrow_sums, tally->narrow_room, tally->methods * width))
        return;
    add_latest_up_to(tally, column);
    SB_SIMD_CALL(isa, sb_sum_column, tally, sizes, width);
}

void sb_tally_end_worlds(sb_tally *tally, uint64_t worlds)
{
    add_latest_up_to(tally, tally->columns);
    tally->columns_added = 0;
    tally->runs += worlds;
}

void sb_tally_merge(sb_tally *tally, const sb_u128 *sums, size_t columns, uint64_t runs)
{
    if (!runs || !columns || !widen(tally, columns)) return;
    for (size_t column = 0; column < tally->columns; column++)
        for (size_t i = 0; i < tally->stride; i++)
            tally->sums[column * tally->stride + i] += sums[sb_min(column, columns - 1) * tally->stride + i];
    tally->runs += runs;
}

static const sb_u128 *column_of(const sb_tally *tally, size_t column)
{
    return tally->sums + sb_min(column, tally->columns - 1) * tally->stride;
}

static uint64_t lists_of(const sb_tally *tally, size_t method)
{
    return tally->first_list[method + 1] - tally->first_list[method];
}

static sb_u128 sum_of(const sb_tally *tally, const sb_u128 *column, size_t method)
{
    sb_u128 sum = 0;
    for (size_t list = tally->first_list[method]; list < tally->first_list[method + 1]; list++) sum += column[list];
    return sum;
}

static sb_u128 product_of(const sb_tally *tally, const sb_u128 *column, size_t a, size_t b)
{
    return column[tally->lists + sb_max(a, b) * (sb_max(a, b) + 1) / 2 + sb_min(a, b)];
}

/* Of the mean. The whole part of the mean is taken out in integers, so that nothing cancels. */
static double variance_from_worlds(const sb_tally *tally, sb_u128 sum, sb_u128 squares, uint64_t divisor)
{
    if (tally->runs < 2) return tally->stands_for ? 0 : NAN;
    const sb_u128 whole = sum / tally->runs;
    const sb_u128 rest = sum % tally->runs;
    const double runs = (double)tally->runs;
    const double centred = (double)(squares - whole * (sum + rest)) - (double)rest * (double)rest / runs;
    const double widening = sb_small_sample_factor(tally->runs);
    return widening * widening * fmax(0, centred) / (runs - 1) / runs / (double)divisor / (double)divisor;
}

static double mean_of(const sb_tally *tally, const sb_u128 *column, size_t method)
{
    return (double)sum_of(tally, column, method) / (double)tally->runs / (double)lists_of(tally, method);
}

static double variance_from_lists(const sb_tally *tally, const sb_u128 *column, size_t method)
{
    const double lists = (double)lists_of(tally, method);
    const double mean = mean_of(tally, column, method);
    double squares = 0;
    for (size_t list = tally->first_list[method]; list < tally->first_list[method + 1]; list++)
        squares += pow((double)column[list] / (double)tally->runs - mean, 2);
    const double widening = sb_small_sample_factor(lists_of(tally, method));
    return lists > 1 ? widening * widening * squares / (lists - 1) / lists : 0;
}

static double own_variance(const sb_tally *tally, const sb_u128 *column, size_t method)
{
    return variance_from_worlds(tally, sum_of(tally, column, method), product_of(tally, column, method, method),
                                lists_of(tally, method));
}

/* Divided by the runs, this is how far an outbreak or a die-out that has not shown yet could move the mean. */
static double unseen_outcomes(const sb_tally *tally, size_t method, size_t column, double mean)
{
    if (!tally->reach) return 0;
    const sb_reach reach = tally->reach[method];
    const double most = reach.nodes[sb_min(column, reach.columns - 1)];
    const double fewest = tally->fewest.nodes[sb_min(column, tally->fewest.columns - 1)];
    return 3 * fmax(0, fmax(most - mean, mean - fewest));
}

sb_spread sb_tally_spread(const sb_tally *tally, size_t method, size_t column)
{
    const sb_u128 *sums = column_of(tally, column);
    const double mean = mean_of(tally, sums, method);
    /* In a run that was cut short the allowance could dwarf the real error, so it stops at the precision asked for. */
    const double unseen = unseen_outcomes(tally, method, column, mean) / (double)tally->runs;
    const double allowance = (mean > 0 ? fmin(unseen, tally->precision * mean) : unseen) / SB_Z95;
    const double variance =
        own_variance(tally, sums, method) + variance_from_lists(tally, sums, method) + allowance * allowance;
    return (sb_spread){.mean = tally->unit * mean,
                       .standard_error = tally->unit * sqrt(variance),
                       .runs = sb_max(tally->runs, tally->stands_for)};
}

/* The lists of one method are taken to rise and fall together, which can only overstate the error. */
sb_spread sb_tally_group(const sb_tally *tally, size_t method, size_t column, size_t group)
{
    const double lists = (double)lists_of(tally, method);
    double sum = 0;
    double squares = 0;
    double from_worlds = 0;
    for (size_t list = tally->first_list[method]; list < tally->first_list[method + 1]; list++) {
        const sb_u128 *own = sb_group_sums(tally, column) + 2 * (list * tally->groups + group);
        const double mean = (double)own[0] / (double)tally->runs;
        sum += mean;
        squares += mean * mean;
        from_worlds += variance_from_worlds(tally, own[0], own[1], 1) / lists;
    }
    const double widening = sb_small_sample_factor(lists_of(tally, method));
    const double from_lists =
        lists > 1 ? widening * widening * fmax(0, squares - sum * sum / lists) / (lists - 1) / lists : 0;
    return (sb_spread){.mean = sum / lists,
                       .standard_error = sqrt(from_worlds + from_lists),
                       .runs = sb_max(tally->runs, tally->stands_for)};
}

double sb_tally_gap_error(const sb_tally *tally, size_t a, size_t b, size_t column)
{
    if (a == b) return 0;
    const sb_u128 *sums = column_of(tally, column);
    const sb_u128 for_a = lists_of(tally, b);
    const sb_u128 for_b = lists_of(tally, a);
    const sb_u128 x = for_a * sum_of(tally, sums, a);
    const sb_u128 y = for_b * sum_of(tally, sums, b);
    const sb_u128 squares = for_a * for_a * product_of(tally, sums, a, a) +
                            for_b * for_b * product_of(tally, sums, b, b) -
                            2 * for_a * for_b * product_of(tally, sums, a, b);
    return tally->unit * sqrt(variance_from_worlds(tally, x > y ? x - y : y - x, squares, (uint64_t)(for_a * for_b)) +
                              variance_from_lists(tally, sums, a) + variance_from_lists(tally, sums, b));
}

sb_moments sb_tally_moments(const sb_tally *tally, size_t method, size_t column, sb_node always)
{
    const sb_u128 *sums = column_of(tally, column);
    const double lists = (double)lists_of(tally, method);
    const sb_u128 least = (sb_u128)always * lists_of(tally, method);
    const sb_u128 sum = sum_of(tally, sums, method);
    const sb_u128 squares = product_of(tally, sums, method, method) + least * least * tally->runs - 2 * least * sum;
    return (sb_moments){.runs = (double)tally->runs,
                        .sum = (double)(sum - least * tally->runs) / lists,
                        .squares = (double)squares / (lists * lists)};
}

double sb_tally_widest_interval(const sb_tally *tally)
{
    double widest = 0;
    for (size_t column = 0; column < tally->columns; column++)
        for (size_t method = 0; method < tally->methods; method++) {
            const sb_spread spread = sb_tally_spread(tally, method, column);
            widest = fmax(widest, SB_Z95 * spread.standard_error / spread.mean);
        }
    return widest;
}

/* After R runs the squared half-width is sampling / R + (unseen / R)^2, and a part for the lists that does not shrink.
 */
static double runs_needed_by(const sb_tally *tally, size_t method, size_t column)
{
    const sb_u128 *sums = column_of(tally, column);
    const double mean = mean_of(tally, sums, method);
    const double sampling = SB_Z95 * SB_Z95 * own_variance(tally, sums, method) * (double)tally->runs;
    const double unseen = unseen_outcomes(tally, method, column, mean);
    const double of_lists = SB_Z95 * SB_Z95 * variance_from_lists(tally, sums, method);
    /* A mean of 0 is never precise, so aim at the least that these runs could have shown. */
    const double allowed = pow(tally->precision * fmax(mean, 1 / (double)tally->runs), 2);
    /* Once the lists make up most of the error, more cascades are of little use. */
    const double room = fmax(allowed - of_lists, allowed / 4);
    return (sampling + sqrt(sampling * sampling + 4 * room * unseen * unseen)) / (2 * room);
}

double sb_tally_runs_needed(const sb_tally *tally)
{
    if (tally->runs < 2) return 2;
    double needed = 0;
    for (size_t method = 0; method < tally->methods; method++) {
        /* A curve may go on for steps that no cascade has lasted yet. */
        needed = fmax(needed, runs_needed_by(tally, method, SIZE_MAX));
        for (size_t column = 0; column < tally->columns; column++)
            needed = fmax(needed, runs_needed_by(tally, method, column));
    }
    return needed;
}
