/* Judges scores by how they order the nodes' influence. */
#include "base/numbers.h"
#include "base/sized.h"
#include "evaluate/influence.h"

#include <inttypes.h>
#include <math.h>

/* The order of the mean of so many repeats. */
static sb_order order_of_mean(const double *repeats, size_t count, size_t stride, sb_node nodes, sb_pool *pool)
{
    double *sums = SB_TAKE(pool, double, nodes);
    if (!sums) return (sb_order){0};
    for (size_t i = 0; i < count; i++)
        for (sb_node v = 0; v < nodes; v++) sums[v] += repeats[i * stride + v];
    const sb_order order = sb_order_of(sums, nodes, pool);
    sb_pool_drop(pool, sums);
    return order;
}

/* The repeats' own noise lowers their tau in proportion to 1 / their number. So half of them lose twice as much, and
 * the difference is added back. */
static double find_ceiling(const sb_ranked_column *column, const double *repeats, size_t stride, sb_pool *pool)
{
    enum { HALF = SB_REPEATS / 2 };
    const sb_order *shown = &column->simulations[0];
    const sb_node nodes = (sb_node)shown->count;
    sb_pool own = {0};
    const sb_order halves[2] = {order_of_mean(repeats, HALF, stride, nodes, &own),
                                order_of_mean(repeats + HALF * stride, HALF, stride, nodes, &own)};
    uint32_t *scratch = SB_TAKE(&own, uint32_t, 2 * (size_t)nodes);
    double ceiling = NAN;
    if (!own.failed && nodes > 1) {
        const double of_all = sb_kendall_tau(&column->truth, shown, scratch).a;
        const double of_half =
            (sb_kendall_tau(&halves[0], shown, scratch).a + sb_kendall_tau(&halves[1], shown, scratch).a) / 2;
        const double untied = 1 - (double)shown->tied_pairs / sb_pairs_among(nodes);
        ceiling = fmin(untied, of_all + fmax(0, of_all - of_half));
    }
    pool->failed |= own.failed;
    sb_pool_free(&own);
    return ceiling;
}

void sb_prepare_ranking(const double *means, const double *repeats, size_t stride, sb_node nodes, sb_pool *pool,
                        sb_ranked_column *column)
{
#pragma omp parallel for schedule(dynamic) if (nodes > 500)
    for (size_t i = 0; i < SB_REPEATS + 2; i++) {
        sb_pool own = {0};
        if (i > SB_REPEATS) column->truth = order_of_mean(repeats, SB_REPEATS, stride, nodes, &own);
        else column->simulations[i] = sb_order_of(i ? repeats + (i - 1) * stride : means, nodes, &own);
#pragma omp critical(sb_keep_order)
        {
            pool->failed |= own.failed;
            sb_pool_adopt(pool, &own);
        }
    }
    if (!pool->failed) column->ceiling = find_ceiling(column, repeats, stride, pool);
}

/* The top places of an order. Nodes above the rank `edge` are in them, and those of that rank share what is left. */
typedef struct {
    const sb_order *order;
    uint32_t edge;
    double share;
} top_places;

static top_places top_of(const sb_order *order, size_t places)
{
    const size_t first = order->count - places;
    const uint32_t edge = order->ranks[order->order[first]];
    size_t end = first;
    while (end < order->count && order->ranks[order->order[end]] == edge) end++;
    return (top_places){.order = order, .edge = edge, .share = (double)(end - first) / (double)(end - edge)};
}

static double share_in(top_places top, size_t v)
{
    if (top.order->ranks[v] == top.edge) return top.share;
    return top.order->ranks[v] > top.edge;
}

static void compare_tops(const sb_order *scored, const sb_order *truth, const double *means, double top,
                         sb_ranking *result)
{
    const double places = fmax(1, round(top * (double)scored->count));
    const top_places own = top_of(scored, (size_t)places);
    const top_places best = top_of(truth, (size_t)places);
    double own_influence = 0;
    double best_influence = 0;
    double common = 0;
    for (size_t v = 0; v < scored->count; v++) {
        own_influence += share_in(own, v) * means[v];
        best_influence += share_in(best, v) * means[v];
        common += share_in(own, v) * share_in(best, v);
    }
    result->imprecision = 1 - own_influence / best_influence;
    result->top_overlap = common / places;
}

sb_status sb_rank(const sb_influence *influence, size_t column, const double *scores, double top, sb_ranking *ranking,
                  sb_error *error)
{
    const sb_stored_influence *stored = (const sb_stored_influence *)influence;
    const size_t n = influence->nodes;
    if (!stored->ranked) return SB_REFUSE(error, "the influence must be measured with for_ranking");
    if (column >= influence->columns) return SB_REFUSE(error, "the influence has no column %zu", column);
    if (!(top > 0 && top <= 1))
        return SB_REFUSE(error, "top must be a share of the nodes above 0 and at most 1, not %g", top);
    for (size_t v = 0; v < n; v++)
        if (!isfinite(scores[v])) return SB_REFUSE(error, "the score of node number %zu is not a finite number", v);
    const sb_ranked_column *ranked = &stored->ranked[column];
    sb_pool pool = {0};
    const sb_order scored = sb_order_of(scores, n, &pool);
    uint32_t *scratch = SB_TAKE(&pool, uint32_t, 2 * n * (1 + SB_REPEATS));
    if (pool.failed) return sb_pool_close(&pool, SB_NO_MEMORY, error);
    sb_ranking result = {.tau_ceiling = ranked->ceiling,
                         .monotonicity = pow(1 - (double)scored.tied_pairs / sb_pairs_among(n), 2)};
    double taus[1 + SB_REPEATS];
#pragma omp parallel for schedule(dynamic) if (n > 500)
    for (size_t i = 0; i <= SB_REPEATS; i++) {
        const sb_tau tau = sb_kendall_tau(&scored, &ranked->simulations[i], scratch + 2 * n * i);
        taus[i] = tau.a;
        if (!i) result.tau_b = tau.b;
    }
    result.tau_a = taus[0];
    /* The error is that of one simulation, not of their mean. Differences are exactly 0 where all are alike. */
    for (size_t i = 0; i <= SB_REPEATS; i++) taus[i] -= result.tau_a;
    result.tau_standard_error =
        sb_standard_error(taus, SB_COUNT(taus)) * sqrt(1 + SB_REPEATS) * sb_small_sample_factor(SB_COUNT(taus));
    compare_tops(&scored, &ranked->truth, influence->means + column * n, top, &result);
    return sb_pool_close(&pool, sb_give_sized(ranking, &result, sizeof result, error), error);
}
