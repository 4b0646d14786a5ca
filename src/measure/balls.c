/* Where balls are small, each node searches its own. Otherwise 256 nodes at a time send their masses to those around
 * them. Both ways give the same integers. */
#include "base/team.h"
#include "graph/ball_search.h"
#include "measure/paths.h"

/* The nodes that have any mass, by a counting sort. Masses are below the number of nodes. */
static sb_pivots sort_by_mass(const sb_graph *graph, const uint32_t *masses, sb_pool *pool)
{
    sb_node *order = SB_TAKE(pool, sb_node, graph->nodes);
    sb_node *starts = SB_TAKE(pool, sb_node, (size_t)graph->nodes + 2);
    if (pool->failed) return (sb_pivots){0};
    for (sb_node v = 0; v < graph->nodes; v++) starts[masses[v] + 1]++;
    const sb_node massless = starts[1];
    for (sb_node mass = 1; mass <= graph->nodes; mass++) starts[mass] += starts[mass - 1];
    for (sb_node v = 0; v < graph->nodes; v++) order[starts[masses[v]]++] = v;
    return (sb_pivots){.nodes = order + massless, .count = graph->nodes - massless};
}

static sb_wide_search make_sender(const sb_graph *graph, sb_ball ball, sb_pool *pool)
{
    sb_wide_search search = sb_wide_search_make(graph, graph, pool);
    search.ball = ball;
    search.ball_sums = SB_TAKE(pool, sb_u128, graph->nodes);
    search.touched = SB_TAKE(pool, sb_node, graph->nodes + (size_t)1);
    return search;
}

static void send_masses(const sb_graph *graph, sb_ball ball, sb_pivots sources, sb_isa isa, sb_progress *progress,
                        sb_u128 *totals, sb_pool *pool)
{
    const size_t n = graph->nodes;
#pragma omp parallel num_threads(sb_wide_search_team(graph, sources))
    {
        sb_pool own = {0};
        sb_wide_search search = make_sender(graph, ball, &own);
#pragma omp for schedule(dynamic) nowait
        for (size_t first = 0; first < sources.count; first += SB_SEARCH_WIDTH)
            if (!own.failed && sb_go_on(progress, (double)first / sources.count))
                SB_SIMD_CALL(isa, sb_search_balls, &search, sources, first);
#pragma omp critical(sb_merge_balls)
        {
            pool->failed |= own.failed;
            for (size_t v = 0; v < n && !own.failed; v++) totals[v] += search.ball_sums[v];
        }
        sb_pool_free(&own);
    }
}

/* One cache miss fetches both. */
typedef struct {
    sb_node met_by; /* the last centre whose search met it, plus one */
    uint32_t mass;
} ball_member;

/* The last level is by far the largest, and its nodes are only weighed. */
static sb_u128 gather_masses(const sb_graph *graph, sb_ball ball, sb_node centre, ball_member *members, sb_node *queue)
{
    const sb_node *heads = graph->heads;
    sb_u128 total = 0;
    queue[0] = centre;
    members[centre].met_by = centre + 1;
    for (size_t distance = 1, next = 0, count = 1; distance <= ball.radius && next < count; distance++) {
        uint64_t mass = 0;
        for (const size_t end = count; next < end; next++) {
            __builtin_prefetch(&heads[graph->rows[queue[sb_min(end - 1, next + 4)]]]);
            SB_EACH_ARC (graph, queue[next], arc) {
                ball_member *member = &members[heads[arc]];
                const uint32_t fresh = member->met_by != centre + 1;
                member->met_by = centre + 1;
                mass += member->mass & -fresh;
                if (distance == ball.radius) continue;
                queue[count] = heads[arc];
                count += fresh;
            }
        }
        total += (sb_u128)sb_ball_weight(ball, distance) * mass;
    }
    return total;
}

static void search_each_ball(const sb_graph *graph, sb_ball ball, double work, sb_progress *progress, sb_u128 *totals,
                             sb_pool *pool)
{
    const sb_node n = graph->nodes;
    /* NOLINTNEXTLINE(clang-analyzer-deadcode.DeadStores): it cannot see into OpenMP's clauses. */
    const int threads = sb_team_size((sb_demand){.nanoseconds = 1 + work, .bytes = 12.0 * n});
    bool failed = false;
#pragma omp parallel num_threads(threads) reduction(|| : failed)
    {
        sb_pool own = {0};
        ball_member *members = SB_TAKE(&own, ball_member, n);
        sb_node *queue = SB_TAKE(&own, sb_node, n + (size_t)1);
        bool goes_on = !own.failed;
        for (sb_node v = 0; v < n && goes_on; v++) members[v].mass = ball.masses[v];
#pragma omp for schedule(dynamic, 64)
        for (sb_node v = 0; v < n; v++) {
            if (v % 64 == 0) goes_on &= sb_go_on(progress, (double)v / n);
            if (goes_on) totals[v] = gather_masses(graph, ball, v, members, queue);
        }
        failed = own.failed;
        sb_pool_free(&own);
    }
    pool->failed |= failed;
}

/* About the nanoseconds of a search from every node, as a sample of them shows. */
static double work_of_searches(const sb_graph *graph, uint32_t radius, sb_pool *pool)
{
    const sb_node samples = (sb_node)sb_min(64, 1 + graph->nodes / 1000);
    sb_ball_search inner = sb_ball_search_make(graph, pool);
    double work = 0;
    for (uint64_t i = 0; i < samples && !pool->failed; i++) {
        sb_search_ball(&inner, (sb_node)((2 * i + 1) * graph->nodes / (2 * (uint64_t)samples)), radius - 1, NULL);
        for (size_t j = 0; j < inner.count; j++) work += 10 + 1.5 * sb_degree(graph, inner.members[j]);
    }
    return work * graph->nodes / samples;
}

/* Whether sending the masses takes less than `work`. Neighbours in number often have much the same ball, as in a crawl
 * of the web, and only a trial shows that. */
static bool sending_is_faster(const sb_graph *graph, sb_ball ball, sb_pivots sources, sb_isa isa, double work)
{
    enum { TRIALS = 8, WORTH_TRYING = 10 * TRIALS };
    const double a_search_of_all = 2 * (double)graph->arcs + 20 * (double)graph->nodes;
    if (work > a_search_of_all * graph->nodes / SB_SEARCH_WIDTH) return true;
    if (work < WORTH_TRYING * a_search_of_all) return false;
    sb_pool pool = {0};
    sb_wide_search search = make_sender(graph, ball, &pool);
    for (uint64_t i = 0; i < TRIALS && !pool.failed; i++)
        SB_SIMD_CALL(isa, sb_search_balls, &search, sources, (2 * i + 1) * sources.count / TRIALS / 2);
    const bool faster = !pool.failed && search.work / TRIALS * sources.count / SB_SEARCH_WIDTH < work;
    sb_pool_free(&pool);
    return faster;
}

sb_status sb_sum_over_balls(const sb_graph *graph, sb_ball ball, sb_isa isa, sb_progress *progress, sb_pool *pool,
                            double **sums, sb_error *error)
{
    const size_t n = graph->nodes;
    const double work = work_of_searches(graph, ball.radius, pool);
    const sb_pivots sources = sort_by_mass(graph, ball.masses, pool);
    *sums = SB_TAKE(pool, double, n);
    sb_u128 *totals = SB_TAKE(pool, sb_u128, n);
    SB_TRY(sb_pool_status(pool, error));
    if (sending_is_faster(graph, ball, sources, isa, work))
        send_masses(graph, ball, sources, isa, progress, totals, pool);
    else search_each_ball(graph, ball, work, progress, totals, pool);
    for (size_t v = 0; v < n; v++) (*sums)[v] = (double)totals[v] / (double)SB_BALL_UNIT;
    sb_pool_drop(pool, totals);
    SB_TRY(sb_progress_status(progress, error));
    return sb_pool_status(pool, error);
}
