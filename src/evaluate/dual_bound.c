/* The weights come from Frank and Wolfe's method on the LP itself. A fractional choice of seeds gives each set a cover
 * y. A set with y well below 1 gets the weight 1, one well above gets 0, and those near 1 lie between. The k nodes with
 * the largest sums of weights are the best direction to move the choice in, and the same sums give the bound.
 *
 * Weights and sums are integers, so the bound is exact and the same on any number of threads. */
#include "evaluate/dual_bound.h"

#include "base/heap.h"
#include "base/numbers.h"
#include "base/team.h"

#include <math.h>
#include <omp.h>
#include <string.h>

enum {
    FULL_WEIGHT = 32,
    LEAST_STEPS = 30,
    MOST_STEPS = 200,
    STEPS_A_LOOK = 10 /* at whether the bound still falls */
};

typedef struct {
    const sb_reverse_sets *sets;
    sb_node nodes;
    sb_problem problem; /* Its limits are budgets. */
    uint32_t *choice;   /* of each node, from 0 to `whole` */
    uint32_t whole;     /* so small that the choices of all nodes add up within 32 bits */
    uint8_t *shortfall; /* of each set's weight from FULL_WEIGHT, by its number */
    int threads;
    int64_t *sums;     /* of weights, for each thread and node; a node's is the total over the threads */
    int64_t base;      /* the sum of all shortfalls; a set that was stopped at a sentinel has the weight 0 */
    uint32_t *scratch; /* for each thread, a word for each entry of a block and one more */
    size_t scratch_size;
    sb_heap heap;
    sb_node *leaders; /* the nodes with the largest sums for their cost, in order, as far as the last limit buys any */
    sb_node leader_count;
    double least_fall; /* of the bound from one look to the next, for the steps to go on */
    double *most;      /* for each limit */
} dual;

/* Starts from the weight 1 on every set. Sets that were folded or left out keep that weight. */
static void count_sets(const dual *run)
{
    const sb_reverse_sets *sets = run->sets;
    for (sb_node v = 0; v < run->nodes; v++) run->sums[v] = FULL_WEIGHT * (int64_t)(sets->alone[v] + sets->left_out[v]);
#pragma omp parallel for schedule(dynamic, 8) num_threads(run->threads)
    for (size_t index = 0; index < sets->block_count; index++) {
        const sb_set_block block = sets->blocks[index];
        int64_t *sums = run->sums + (size_t)omp_get_thread_num() * run->nodes;
        for (uint32_t entry = 0; entry < block.ends[block.count]; entry++) sums[block.nodes[entry]] += FULL_WEIGHT;
    }
}

/* The weight falls from 1 to 0 as the cover goes from 1 - width to 1 + width. Returns the change of the shortfalls.
 *
 * Sets are short and their lengths random, so a loop over each would mostly mispredict its end. A cover is instead the
 * difference of two running sums, and only sets whose weight changes are read one by one. */
static int64_t reweigh_block(const dual *run, size_t index, float width, size_t thread)
{
    const sb_set_block block = run->sets->blocks[index];
    const uint32_t *choice = run->choice;
    uint8_t *shortfalls = run->shortfall + index * run->sets->stride;
    int64_t *sums = run->sums + thread * run->nodes;
    uint32_t *running = run->scratch + thread * run->scratch_size;
    for (uint32_t entry = 0, sum = 0, end = block.ends[block.count]; entry < end; entry++)
        running[entry + 1] = sum += choice[block.nodes[entry]];

    const float slope = FULL_WEIGHT / (2 * width * (float)run->whole);
    const float at_no_cover = FULL_WEIGHT * (width - 1) / (2 * width) + 0.5F;
    struct {
        uint32_t set;
        int32_t by;
    } changes[SB_MOST_SETS_A_BLOCK + 1];
    size_t changed = 0;
    for (uint32_t set = 0; set < block.count; set++) {
        const uint32_t cover = running[block.ends[set + 1]] - running[block.ends[set]];
        const int64_t shortfall = (int64_t)(at_no_cover + slope * (float)cover);
        const uint8_t clamped = (uint8_t)sb_min(shortfall > 0 ? (uint64_t)shortfall : 0, FULL_WEIGHT);
        changes[changed].set = set;
        changes[changed].by = clamped - shortfalls[set];
        changed += clamped != shortfalls[set];
        shortfalls[set] = clamped;
    }

    int64_t change = 0;
    for (size_t i = 0; i < changed; i++) {
        /* NOLINTNEXTLINE(clang-analyzer-core.uninitialized.Assign): it cannot see that `changed` rose by 0 or 1. */
        change += changes[i].by;
        for (uint32_t entry = block.ends[changes[i].set]; entry < block.ends[changes[i].set + 1]; entry++)
            sums[block.nodes[entry]] -= changes[i].by;
    }
    return change;
}

static void reweigh(dual *run, float width)
{
    int64_t change = 0;
#pragma omp parallel for schedule(dynamic, 8) reduction(+ : change) num_threads(run->threads)
    for (size_t index = 0; index < run->sets->block_count; index++)
        change += reweigh_block(run, index, width, (size_t)omp_get_thread_num());
    run->base += change;
}

static int64_t sum_of(const dual *run, sb_node v)
{
    int64_t sum = 0;
    for (int thread = 0; thread < run->threads; thread++) sum += run->sums[(size_t)thread * run->nodes + v];
    return sum;
}

static double ratio_of(const dual *run, sb_node v)
{
    return (double)sum_of(run, v) / sb_cost_of_node(&run->problem, v);
}

/* Finds the leaders, and lowers the bound of every limit that the present weights improve. Only the nodes that are as
 * high as the least of the last leaders can lead now. */
static void read_bounds(dual *run)
{
    const sb_problem *problem = &run->problem;
    const sb_problem largest = sb_at_limit(*problem, problem->limit_count - 1);
    double least = run->leader_count ? INFINITY : 0;
    size_t count = 0;
    for (sb_node j = 0; j < run->leader_count; j++) least = fmin(least, ratio_of(run, run->leaders[j]));
#pragma omp parallel for num_threads(run->threads)
    for (sb_node v = 0; v < run->nodes; v++)
        if (ratio_of(run, v) >= least && sb_can_follow(&largest, 0, v))
            run->heap.entries[__atomic_fetch_add(&count, 1, __ATOMIC_RELAXED)] =
                (sb_heap_entry){.key = ratio_of(run, v), .node = v};
    sb_heap_order(&run->heap, count);
    double total = (double)run->base;
    double spent = 0;
    run->leader_count = 0;
    for (size_t j = 0; j < problem->limit_count; j++) {
        /* The last leader may pass the limit, and then counts only in part. */
        const double limit =
            problem->costs ? sb_with_slack(problem->limits[j]) : floor(sb_with_slack(problem->limits[j]));
        while (spent < limit && run->heap.size) {
            const sb_node leader = run->leaders[run->leader_count++] = sb_heap_pop(&run->heap).node;
            total += (double)sum_of(run, leader);
            spent += sb_cost_of_node(problem, leader);
        }
        const double excess = spent > limit ? (spent - limit) * ratio_of(run, run->leaders[run->leader_count - 1]) : 0;
        run->most[j] = fmin(run->most[j], (total - excess) / FULL_WEIGHT);
    }
}

/* Adds to the choice so much of each of the first nodes that a limit buys. */
static void add_to_choice(const dual *run, const sb_node *nodes, sb_node count, double limit, uint32_t amount)
{
    for (sb_node i = 0; i < count && limit > 0; i++) {
        const double cost = sb_cost_of_node(&run->problem, nodes[i]);
        run->choice[nodes[i]] += (uint32_t)(amount * fmin(1, limit / cost));
        limit -= cost;
    }
}

/* Stops early once the bound hardly falls. The work is the part of the whole from `done` to `done` + `share`. */
static void optimise_for(dual *run, size_t index, int steps, double done, double share)
{
    sb_progress *progress = run->sets->source->distribution.process->progress;
    double at_last_look = INFINITY;
    for (int step = 0; step < steps && sb_go_on(progress, done + share * step / steps); step++) {
        if (step && step % STEPS_A_LOOK == 0) {
            if (run->most[index] > (1 - run->least_fall) * at_last_look) return;
            at_last_look = run->most[index];
        }
        /* Early steps are long, so the weights must change gently with the cover. Later ones sharpen both. The
         * stride is in units of 2^-32, and rounding down keeps the choices' sum within its limit. */
        const uint64_t stride = (UINT64_C(2) << 32) / (uint64_t)(step + 8);
        reweigh(run, 1.2F / sqrtf((float)step + 2));
        read_bounds(run);
        for (sb_node v = 0; v < run->nodes; v++)
            run->choice[v] = (uint32_t)(run->choice[v] * (UINT32_MAX - stride) >> 32);
        add_to_choice(run, run->leaders, run->leader_count, run->problem.limits[index],
                      (uint32_t)(run->whole * stride >> 32));
    }
}

sb_status sb_bound_coverage(const sb_reverse_sets *sets, const sb_problem *problem, const sb_node *seeds,
                            sb_node seed_count, double effort, double *most, sb_error *error)
{
    /* Weights that were found for one size serve those down to this share of it nearly as well. */
    const double reach_of_weights = 0.6;
    const sb_node n = sets->source->distribution.reversed->nodes;
    const double *limits = problem->limits;
    const size_t last = problem->limit_count - 1;
    sb_problem budgets = *problem;
    if (problem->limit == SB_BY_COUNT) budgets.costs = NULL;
    budgets.limit = SB_BY_BUDGET;
    const sb_problem largest = sb_at_limit(budgets, last);
    sb_node k;
    SB_TRY(sb_most_choices(&largest, sets->source->distribution.reversed, &k, error));
    k += k < n; /* for a leader that counts in part */
    size_t longest = 0;
    for (size_t i = 0; i < sets->block_count; i++)
        longest = sb_max(longest, sets->blocks[i].ends[sets->blocks[i].count]);
    const int threads =
        sb_team_size((sb_demand){.pieces = 1 + sets->entries / (n + 50000), .bytes = 8.0 * n + 4.0 * (double)longest});
    sb_pool pool = {0};
    dual run = {.sets = sets,
                .nodes = n,
                .problem = budgets,
                .least_fall = 1e-4 / fmin(1, effort),
                .choice = SB_TAKE(&pool, uint32_t, n),
                .whole = UINT32_MAX / k,
                .scratch = SB_TAKE(&pool, uint32_t, (size_t)threads * (longest + 1)),
                .scratch_size = longest + 1,
                .shortfall = SB_TAKE(&pool, uint8_t, sets->block_count * sets->stride),
                .threads = threads,
                .base = FULL_WEIGHT * (int64_t)sets->stopped,
                .sums = SB_TAKE(&pool, int64_t, (size_t)threads * n),
                .heap = sb_heap_make(&pool, n),
                .leaders = SB_TAKE(&pool, sb_node, n),
                .most = most};
    if (pool.failed) return sb_pool_close(&pool, SB_NO_MEMORY, error);
    for (size_t j = 0; j <= last; j++) most[j] = (double)sets->count;
    count_sets(&run);
    read_bounds(&run);
    /* A step reads every entry, so small collections can afford more. */
    const double entries_to_read = 1e9;
    const double usual = fmax(LEAST_STEPS, fmin(MOST_STEPS, entries_to_read / ((double)sets->entries + 20.0 * n)));
    const int steps = (int)fmax(STEPS_A_LOOK, usual * fmin(1, sqrt(effort)));
    const double span = log(limits[last] / (reach_of_weights * limits[0]));
    double served = INFINITY;
    for (size_t j = last + 1; j-- > 0 && (limits[j] > 1 || budgets.costs);) {
        if (limits[j] > reach_of_weights * served) continue;
        memset(run.choice, 0, n * sizeof *run.choice);
        add_to_choice(&run, seeds, seed_count, limits[j], run.whole);
        optimise_for(&run, j, steps, log(limits[last] / limits[j]) / span, -log(reach_of_weights) / span);
        served = limits[j];
    }
    return sb_pool_close(&pool, sb_progress_status(sets->source->distribution.process->progress, error), error);
}
