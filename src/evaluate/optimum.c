#include "evaluate/optimum.h"

#include "base/numbers.h"
#include "evaluate/dual_bound.h"
#include "select/sampled/objective.h"

/* For the width that is wanted, so many sets must be covered. */
#define COVERED_WANTED 4e5

typedef struct {
    sb_prover *prover;
    const sb_problem *problem;
    sb_problem largest;    /* at the last limit */
    const sb_roots *roots; /* may be NULL */
    sb_cover cover;        /* greedy's seeds on a pilot */
    bool *stored;
    sb_pool pool;
} proof;

/* Draws about so many sets, from every root if that makes at least one from each. */
static sb_status draw_about(const proof *run, sb_reverse_sets *sets, double count)
{
    const sb_node nodes = run->prover->process.graph->nodes;
    if (count < nodes || run->roots) return sb_draw_sets(sets, count, run->prover->error);
    return sb_draw_from_every_root(sets, (uint64_t)(count / nodes), run->prover->error);
}

static double cost_of(const proof *run, sb_node v)
{
    return run->problem->limit == SB_BY_BUDGET ? sb_cost_of_node(run->problem, v) : 1;
}

/* As sb_cover_sets, with costs and candidates. */
static sb_status cover_within_limit(proof *run, const sb_reverse_sets *sets)
{
    sb_cover *cover = &run->cover;
    sb_pool pool = {0};
    const sb_set_index index = sb_index_sets(sets, &pool);
    sb_choice choice = sb_choice_make(&index, cover->k, &pool);
    if (pool.failed) return sb_pool_close(&pool, SB_NO_MEMORY, run->prover->error);
    sb_choose_greedily(&index, &run->largest, cover->k, (sb_objective){.per_cost = run->problem->limit == SB_BY_BUDGET},
                       &choice);
    cover->k = choice.count;
    for (sb_node i = 0; i < choice.count; i++) {
        cover->seeds[i] = choice.seeds[i];
        cover->gains[i] = (uint64_t)round(choice.gains[i] * (double)sets->count);
    }
    for (sb_node v = 0; v < run->prover->process.graph->nodes; v++)
        cover->first_gains[v] = (uint32_t)sb_sets_of_node(&index, v);
    return sb_pool_close(&pool, SB_OK, run->prover->error);
}

/* A small collection gives greedy seeds to start from, and shows which nodes could be among the largest sums. The bound
 * is valid whatever it shows, because any other node counts with all its sets. Returns in *stored_share how many of the
 * sets' members are to be stored. */
static sb_status choose_stored_nodes(proof *run, double count, double *stored_share)
{
    const sb_cover *cover = &run->cover;
    sb_reverse_sets sets = {
        .source = &run->prover->source, .purpose = SB_FOR_CANDIDATES, .roots = run->roots, .folds = true};
    sb_status status = draw_about(run, &sets, count);
    if (status == SB_OK)
        status = sb_restricts_choice(run->problem) ? cover_within_limit(run, &sets)
                                                   : sb_cover_sets(&sets, &run->cover, run->prover->error);
    /* Counts of sets are about Poisson. A node is kept unless it is so many deviations below this share of the last
     * gain. */
    const double share_of_last = 0.9;
    const double deviations = 3.5;
    const double last = (double)cover->gains[cover->k - 1] / cost_of(run, cover->seeds[cover->k - 1]);
    double all = 1;
    double kept = 1;
    for (sb_node v = 0; v < run->prover->process.graph->nodes; v++) {
        const double needed = last * cost_of(run, v);
        run->stored[v] = sb_can_follow(&run->largest, 0, v) &&
                         cover->first_gains[v] >= share_of_last * needed - deviations * sqrt(needed);
        all += cover->first_gains[v];
        kept += run->stored[v] ? cover->first_gains[v] : 0;
    }
    *stored_share = kept / all;
    return sb_pool_close(&sets.pool, status, run->prover->error);
}

/* Where one seed meets nearly all that any seeds do, the sets that hold it are giants. They can simply count as
 * covered, and their searches stop at it. That is like allowing one seed more, so it must add far less than sampling
 * does. */
static bool first_seed_is_nearly_free(const proof *run)
{
    const sb_cover *cover = &run->cover;
    sb_node count = 0;
    double covered = 0;
    for (double spent = 0; count < cover->k && (spent += cost_of(run, cover->seeds[count])) <= *run->problem->limits;)
        covered += (double)cover->gains[count++];
    if (count < 2) return false;
    /* The last seeds of a budget only fill it up, and so say nothing of what more of it would buy. */
    const sb_node marginal = run->problem->limit == SB_BY_BUDGET ? (count - 1) / 2 : count - 1;
    const double price =
        (double)cover->gains[marginal] / cost_of(run, cover->seeds[marginal]) * cost_of(run, *cover->seeds);
    return price < SB_WIDTH_WANTED / 2 * covered && (double)cover->gains[0] > covered / 4;
}

static sb_status bound_by_sets(proof *run, double share, double *bounds)
{
    const double pilot_share = 0.06;
    /* Each step towards the bound reads all that is stored. */
    const double most_entries = 4e7;
    sb_prover *prover = run->prover;
    sb_progress *progress = prover->process.progress;
    double count = prover->effort * fmin(COVERED_WANTED / share, SB_WORK_ALLOWED / prover->source.mean_work);
    double stored_share;
    sb_begin_stage(progress, 0, 0.05);
    SB_TRY(choose_stored_nodes(run, fmin(prover->fitting, pilot_share * fmax(256, count)), &stored_share));

    sb_reverse_sets sets = {.source = &prover->source,
                            .purpose = SB_FOR_UPPER_BOUND,
                            .roots = run->roots,
                            .folds = true,
                            .candidates = run->stored,
                            .counts_left_out = true,
                            .sentinels = run->cover.seeds,
                            .sentinel_count = first_seed_is_nearly_free(run)};
    if (!sets.sentinel_count)
        count = fmin(count, prover->effort * most_entries / (stored_share * prover->source.mean_size));
    count = fmax(256, count);
    prover->short_of_memory |= prover->fitting < count;
    sb_begin_stage(progress, 0.05, 0.65);
    sb_status status = draw_about(run, &sets, fmin(prover->fitting, count));
    prover->sets += sets.count;
    sb_begin_stage(progress, 0.65, 1);
    if (status == SB_OK)
        status = sb_bound_coverage(&sets, run->problem, run->cover.seeds, run->cover.k, prover->effort, bounds,
                                   prover->error);
    for (size_t j = 0; j < run->problem->limit_count && status == SB_OK; j++)
        bounds[j] = sb_upper_limit(&sets, bounds[j], prover->delta);
    return sb_pool_close(&sets.pool, status, prover->error);
}

static sb_status start_proof(sb_prover *prover, const sb_problem *problem, proof *run)
{
    const sb_graph *graph = prover->process.graph;
    *run = (proof){.prover = prover, .problem = problem, .largest = sb_at_limit(*problem, problem->limit_count - 1)};
    sb_node k;
    SB_TRY(sb_most_choices(&run->largest, graph, &k, prover->error));
    run->cover = sb_cover_make(graph->nodes, problem->limit == SB_BY_COUNT ? (sb_node)fmin(k, *run->largest.limits) : k,
                               &run->pool);
    run->stored = SB_TAKE(&run->pool, bool, graph->nodes);
    return sb_pool_status(&run->pool, prover->error);
}

sb_status sb_bound_spread(sb_prover *prover, const sb_problem *problem, double share, double *bounds)
{
    proof run;
    sb_status status = start_proof(prover, problem, &run);
    const sb_roots roots = problem->benefits ? sb_weigh_roots(&prover->process, NULL, &run.pool) : (sb_roots){0};
    run.roots = problem->benefits ? &roots : NULL;
    if (status == SB_OK && !run.pool.failed) status = bound_by_sets(&run, share, bounds);
    /* Any k seeds infect k nodes, so raising a bound that far is always right. */
    for (size_t j = 0; j < problem->limit_count && problem->limit == SB_BY_COUNT && !problem->benefits; j++)
        bounds[j] = fmax(bounds[j], problem->limits[j]);
    return sb_pool_close(&run.pool, status, prover->error);
}

/* Returns in *share the weighted mean that greedy reaches. */
static sb_status find_weights(proof *run, double *weights, double *share)
{
    const double entries_wanted = 1e6; /* Each of the many rounds reads them all. */
    const sb_prover *prover = run->prover;
    const uint64_t groups = run->problem->group_count;
    double *scratch = SB_TAKE(&run->pool, double, groups);
    for (size_t group = 0; group < groups; group++) weights[group] = 1;
    const sb_roots roots = sb_weigh_roots(&prover->process, weights, &run->pool);
    SB_TRY(sb_pool_status(&run->pool, prover->error));
    sb_reverse_sets sets = {
        .source = &prover->source, .purpose = SB_FOR_GROUP_WEIGHTS, .roots = &roots, .groups = run->problem->groups};
    sets.stopped_in = SB_TAKE(&sets.pool, uint64_t, groups);
    const double count = fmin(prover->fitting, fmin(1, prover->effort) * entries_wanted / prover->source.mean_size);
    sb_status status =
        sb_draw_exactly(&sets, sb_divide_up((uint64_t)count + 1, sb_max(1, groups)) * groups, prover->error);
    if (status != SB_OK) return sb_pool_close(&sets.pool, status, prover->error);
    const sb_set_index index = sb_index_sets(&sets, &sets.pool);
    sb_choice choice = sb_choice_make(&index, run->cover.k, &sets.pool);
    if (!sets.pool.failed) sb_find_hard_weights(&index, run->problem, run->cover.k, &choice, weights, scratch);
    *share = choice.value;
    return sb_pool_close(&sets.pool, SB_OK, prover->error);
}

/* Any weighted mean of the shares is at least the least of them, and is a spread with benefits. */
sb_status sb_bound_least_share(sb_prover *prover, const sb_problem *problem, double *bound)
{
    proof run;
    double share = 0;
    sb_status status = start_proof(prover, problem, &run);
    double *weights = SB_TAKE(&run.pool, double, problem->group_count);
    if (status == SB_OK && weights) status = find_weights(&run, weights, &share);
    if (status != SB_OK || !weights) return sb_pool_close(&run.pool, status, prover->error);
    const sb_roots roots = sb_weigh_roots(&prover->process, weights, &run.pool);
    run.roots = &roots;
    if (!run.pool.failed) status = bound_by_sets(&run, fmax(share, 1e-6), bound);
    *bound = fmin(1, *bound);
    return sb_pool_close(&run.pool, status, prover->error);
}
