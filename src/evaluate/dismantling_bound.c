/* A lower bound on the size of a dismantling set, from the dual of a linear programme.
 *
 * Take any tree in the graph that outweighs the target by some excess. At least that excess must be cut off from its
 * root, and removing a node cuts off at most its subtree. So if each node's share is its subtree over the excess, and
 * at most 1, the shares of a dismantling set add up to at least 1. Add y times each of many trees: the set then has at
 * least the sum of the y, less what any node is loaded above 1. Trees are grown by Dijkstra's search under lengths that
 * rise with the load, so that they spread out (Garg and Könemann, 2007). The lengths only steer: any trees give a
 * bound. */
#include "base/heap.h"
#include "base/numbers.h"
#include "base/pcg.h"
#include "base/progress.h"
#include "base/sized.h"
#include "base/team.h"
#include "graph/views.h"
#include "select/removal/pieces.h"
#include "select/removal/trunk.h"
#include "spread/problem.h"

#include <math.h>
#include <omp.h>

enum {
    WHOLE = 1 << 16,    /* a share of 1; shares are rounded up, and summed as integers */
    TREES_A_ROUND = 32, /* which are grown side by side, under the same lengths */
    HEAVIEST = 4,       /* A tree stops at this many times the target. */
    USUAL_SHARE = 10,   /* The bound is expected to be about one of so many nodes. */
    A_VISIT = 40        /* what a node's turn in the heap costs, in arcs */
};

static const double WORTH = 0.9; /* Shares stop at 1, so a tree costs less than its distances say. */

typedef struct {
    const sb_trunk *trunk;
    uint64_t *loads;
    float *lengths;
} packing;

/* One thread's. */
typedef struct {
    sb_heap frontier;
    sb_node *tree;    /* in the order of the search */
    sb_node *parents; /* plus one; 0 for a node that the search has not met */
    sb_node *below;   /* the weights of the subtrees */
    uint64_t work;
} grower;

/* Returns the excess of the tree, which is 0 if the root's component is within the target. */
static uint64_t grow_tree(const packing *all, grower *own, sb_node root, sb_node *count)
{
    const sb_trunk *trunk = all->trunk;
    uint64_t weight = 0;
    double cost = 0;
    *count = 0;
    own->parents[root] = root + 1;
    sb_heap_push(&own->frontier, (sb_heap_entry){.key = -all->lengths[root], .node = root});
    while (own->frontier.size && weight <= (uint64_t)HEAVIEST * trunk->target) {
        const double distance = -own->frontier.entries[0].key;
        /* A further node pays only while it is nearer than the cost for each unit of excess. */
        if (weight > trunk->target && distance * (double)(weight - trunk->target) >= WORTH * cost) break;
        const sb_node v = own->tree[(*count)++] = sb_heap_pop(&own->frontier).node;
        weight += own->below[v] = trunk->weights[v];
        cost += distance * trunk->weights[v];
        own->work += A_VISIT + sb_degree(trunk->graph, v);
        SB_EACH_ARC (trunk->graph, v, arc) {
            const sb_node w = trunk->graph->heads[arc];
            if (own->parents[w]) continue;
            own->parents[w] = v + 1;
            own->work += A_VISIT / 4;
            sb_heap_push(&own->frontier, (sb_heap_entry){.key = -(distance + all->lengths[w]), .node = w});
        }
    }
    for (sb_node i = *count; i-- > 1;) own->below[own->parents[own->tree[i]] - 1] += own->below[own->tree[i]];
    for (sb_node i = 0; i < *count; i++) own->parents[own->tree[i]] = 0;
    for (size_t i = 0; i < own->frontier.size; i++) {
        const sb_node w = own->frontier.entries[i].node;
        own->parents[w] = own->frontier.place[w] = 0;
    }
    own->frontier.size = 0;
    return weight > trunk->target ? weight - trunk->target : 0;
}

/* Adds the tree unless it would cost more than it gains. */
static bool add_tree(const packing *all, grower *own, sb_node root)
{
    sb_node count;
    const uint64_t excess = grow_tree(all, own, root, &count);
    double cost = 0;
    for (sb_node i = 0; excess && i < count; i++) {
        sb_node *share = &own->below[own->tree[i]];
        *share = (sb_node)((sb_min(*share, excess) * WHOLE + excess - 1) / excess);
        cost += (double)*share * all->lengths[own->tree[i]];
    }
    if (!excess || cost >= WHOLE) return false;
    for (sb_node i = 0; i < count; i++)
        __atomic_fetch_add(&all->loads[own->tree[i]], own->below[own->tree[i]], __ATOMIC_RELAXED);
    return true;
}

/* It rises steeply to 1 at a full load, by arithmetic that is the same on every system. */
static float length_at(double load)
{
    double length = fmin(1, (1 + 4 * load) / 5);
    for (int i = 0; i < 3; i++) length *= length;
    return (float)length;
}

/* The bound is concave in the y of a tree, so a ternary search finds the best. */
static double best_bound(const packing *all, uint64_t trees)
{
    enum { STEPS = 40 };
    double ends[2] = {0, 1};
    double best = 0;
    for (int step = 0; step < STEPS; step++) {
        double values[2];
        double ys[2];
        for (int side = 0; side < 2; side++) {
            ys[side] = (2 * ends[side] + ends[!side]) / 3;
            values[side] = ys[side] * (double)trees;
            for (sb_node v = 0; v < all->trunk->graph->nodes; v++)
                values[side] -= fmax(0, ys[side] * (double)all->loads[v] / WHOLE - 1);
            best = fmax(best, values[side]);
        }
        ends[values[0] >= values[1]] = ys[values[0] >= values[1]];
    }
    return best;
}

static sb_status pack_trees(const sb_trunk *trunk, sb_progress *progress, sb_pool *pool, double *bound, sb_error *error)
{
    const sb_node n = trunk->graph->nodes;
    const uint64_t a_second = 700000000;
    const uint64_t enough_sweeps = 100000;
    const uint64_t budget = sb_min(a_second, enough_sweeps * trunk->graph->arcs);
    const int threads =
        sb_team_size((sb_demand){.pieces = TREES_A_ROUND, .nanoseconds = 3 * (double)budget, .bytes = 32 * (double)n});
    const packing all = {trunk, SB_TAKE(pool, uint64_t, n), SB_TAKE(pool, float, n)};
    grower *growers = SB_TAKE(pool, grower, (size_t)threads);
    for (int i = 0; growers && i < threads; i++)
        growers[i] = (grower){sb_heap_make(pool, n), SB_TAKE(pool, sb_node, n), SB_TAKE(pool, sb_node, n),
                              SB_TAKE(pool, sb_node, n), 0};
    SB_TRY(sb_pool_status(pool, error));
    uint64_t trees = 0;
    double y = 0;
    for (uint64_t round = 0, work = 0; work < budget && sb_go_on(progress, (double)work / (double)budget); round++) {
        for (sb_node v = 0; v < n; v++) all.lengths[v] = length_at(y * (double)all.loads[v] / WHOLE);
        work += n;
#pragma omp parallel for schedule(dynamic) reduction(+ : trees, work) num_threads(threads)
        for (uint64_t i = 0; i < TREES_A_ROUND; i++) {
            grower own = growers[omp_get_thread_num()];
            /* NOLINTNEXTLINE(clang-analyzer-core.DivideZero): without nodes there is no budget. */
            trees += add_tree(&all, &own, (sb_node)(sb_mix(round * TREES_A_ROUND + i) % n));
            work += own.work;
        }
        /* The first round shows how many trees the budget allows, and they are to load the graph fully. */
        if (!round) y = fmin(HEAVIEST, (double)n / USUAL_SHARE * (double)work / (double)budget / TREES_A_ROUND);
    }
    *bound = best_bound(&all, trees);
    return sb_progress_status(progress, error);
}

/* Disjoint connected sets that each outweigh the target. It is the better bound where the target is tiny. */
static sb_node pack_disjoint_sets(const sb_trunk *trunk, sb_pool *pool)
{
    const sb_graph *graph = trunk->graph;
    bool *used = SB_TAKE(pool, bool, graph->nodes);
    sb_node *queue = SB_TAKE(pool, sb_node, graph->nodes);
    sb_node sets = 0;
    for (sb_node start = graph->nodes; !pool->failed && start-- > 0;) {
        if (used[start]) continue;
        uint64_t weight = trunk->weights[start];
        used[queue[0] = start] = true;
        for (sb_node i = 0, end = 1; i < end && weight <= trunk->target; i++)
            for (uint64_t arc = graph->rows[queue[i] + 1]; arc-- > graph->rows[queue[i]] && weight <= trunk->target;) {
                const sb_node w = graph->heads[arc];
                if (used[w]) continue;
                used[queue[end++] = w] = true;
                weight += trunk->weights[w];
            }
        sets += weight > trunk->target;
    }
    return sets;
}

sb_status sb_dismantling_bound_with(const sb_graph *graph, const sb_config *settings,
                                    const sb_dismantle_options *options, sb_node *bound, sb_error *error)
{
    const double rounding = 1e-9; /* far above what the sums of doubles can be off, relatively */
    sb_dismantle_options wanted;
    sb_view view;
    *bound = 0;
    SB_TRY(SB_TAKE_SIZED(&wanted, options, error));
    SB_TRY(sb_need_static_graph(graph, "dismantling", error));
    SB_TRY(sb_view_undirected(graph, &view, error));
    sb_progress progress = sb_progress_for(settings ? settings->hooks : NULL);
    sb_pool pool = {0};
    sb_trunk trunk;
    double packed = 0;
    sb_status status =
        sb_find_trunk(view.graph, wanted.target ? wanted.target : sb_usual_target(graph->nodes), &pool, &trunk, error);
    if (status == SB_OK && trunk.graph) {
        status = pack_trees(&trunk, &progress, &pool, &packed, error);
        packed = fmax(ceil(packed - rounding * trunk.graph->nodes), pack_disjoint_sets(&trunk, &pool));
    }
    if (status == SB_OK) *bound = trunk.forced_count + (sb_node)packed;
    sb_graph_free(trunk.graph);
    sb_graph_free(view.owned);
    return sb_pool_close(&pool, status, error);
}
