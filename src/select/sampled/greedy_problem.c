/* Greedy for costs, benefits, candidates and fairness. A small collection of reverse-reachable sets shows how many the
 * answer needs, which seeds are so plain that searches can stop at them, and which nodes are not worth storing. */
#include "base/deal.h"
#include "base/numbers.h"
#include "base/team.h"
#include "select/sampled/greedy.h"
#include "select/sampled/objective.h"

#include <inttypes.h>
#include <string.h>

/* Work is in about nanoseconds of one core. */
#define PILOT_WORK 6e7
#define MOST_WORK 8e8
/* With so many covered sets for each seed, sampling costs about the default `loss` of the spread. */
#define COVERED_A_SEED 6000
#define USUAL_LOSS 2.5e-4
/* For the least share, each try of a cap reads the index again. */
#define MOST_ENTRIES_FOR_GROUPS 3e6

enum { CAPS = 16, CAPS_A_DOUBLING = 12, REPAIRS = 8, GENERATIONS = 5, MOST_SEEDS_TO_REPAIR = 200 };

typedef struct {
    sb_picker *picker;
    const sb_problem *problem;
    sb_objective objective;
    sb_reverse_sets sets;
    sb_roots roots;
    sb_choice best; /* It has no scratch. */
    size_t best_try;
} search;

/* Several objectives, each of which greedy tries on the one index. */
typedef struct {
    search *run;
    const sb_set_index *index;
    const sb_objective *tries;
    size_t first; /* the number of the first of them, which breaks ties */
} tried_objectives;

typedef struct {
    sb_choice choice;
    sb_pool pool;
} trier;

static bool start_trying(const void *shared, void *thread)
{
    const tried_objectives *all = shared;
    trier *own = thread;
    own->choice = sb_choice_make(all->index, all->run->picker->k, &own->pool);
    return !own->pool.failed;
}

static void keep_if_best(const tried_objectives *all, const sb_choice *choice, size_t number)
{
    search *run = all->run;
    sb_choice *best = &run->best;
    double value = choice->value;
    if (run->objective.kind == SB_SUM_OF_CAPPED_SHARES) {
        /* Of two with the same least share, as when no seeds reach some group, the fairer is the better. */
        value = 0;
        for (uint32_t group = 0; group < all->index->groups; group++) value += log(choice->shares[group] + 1e-6);
        if (best->count && choice->least_share < best->least_share) return;
        if (choice->least_share > best->least_share) best->count = 0;
    }
    if (best->count && (value < best->value || (value == best->value && number > run->best_try))) return;
    run->best_try = number;
    *best = (sb_choice){.count = choice->count,
                        .seeds = memcpy(best->seeds, choice->seeds, choice->count * sizeof *best->seeds),
                        .gains = best->gains,
                        .value = value,
                        .least_share = choice->least_share};
    for (size_t i = run->sets.sentinel_count; i < choice->count; i++) best->gains[i] = choice->gains[i];
}

static bool try_objective(const void *shared, void *thread, uint64_t piece)
{
    const tried_objectives *all = shared;
    trier *own = thread;
    sb_choose_greedily(all->index, all->run->problem, all->run->picker->k, all->tries[piece], &own->choice);
#pragma omp critical(sb_keep_choice)
    keep_if_best(all, &own->choice, all->first + piece);
    return true;
}

static sb_status stop_trying(const void *shared, void *thread, sb_error *error)
{
    (void)shared;
    return sb_pool_close(&((trier *)thread)->pool, SB_OK, error);
}

static sb_status try_objectives(tried_objectives all, size_t count)
{
    const sb_picker *picker = all.run->picker;
    const int threads =
        sb_team_size((sb_demand){.pieces = count,
                                 .nanoseconds = 1 + 5.0 * (double)(count * all.run->sets.entries),
                                 .bytes = 20.0 * picker->graph->nodes + (double)all.run->sets.count / 8});
    return sb_deal_pieces((sb_deal){count, threads, &all, sizeof(trier), start_trying, try_objective, stop_trying,
                                    picker->process.progress, .done_from = 1, .done_to = 1},
                          picker->error);
}

/* Greedy's early seeds are often outdone by later ones, and its last leave some of a budget unspent. So it drops a few
 * at random and fills up again, several times over. */
static sb_status repair(search *run, const sb_set_index *index, sb_pool *pool)
{
    const double above_least = 1.02;
    sb_node *seeds = SB_TAKE(pool, sb_node, run->picker->k);
    SB_TRY(sb_pool_status(pool, run->picker->error));
    for (size_t generation = 0; generation < GENERATIONS && run->best.count <= MOST_SEEDS_TO_REPAIR; generation++) {
        sb_objective tries[REPAIRS];
        memcpy(seeds, run->best.seeds, run->best.count * sizeof *seeds);
        for (size_t i = 0; i < REPAIRS; i++) {
            tries[i] = run->objective;
            if (run->best.least_share > 0) tries[i].cap = run->best.least_share * pow(above_least, 1.0 + (double)i);
            if (i % 4 == 2 && run->problem->limit == SB_BY_BUDGET) tries[i].per_cost = false;
            tries[i].given = seeds;
            tries[i].given_count = run->best.count;
            tries[i].dropped = i % 2 ? 0.15 : 0.3;
            tries[i].key = sb_key(run->picker->process.seed, SB_FOR_SHUFFLE, generation * REPAIRS + i);
        }
        SB_TRY(try_objectives((tried_objectives){run, index, tries, CAPS + generation * REPAIRS}, REPAIRS));
    }
    return SB_OK;
}

/* Under a budget, the better of two rules has a guarantee that neither has alone (Leskovec et al., KDD 2007). For the
 * least share, a cap that is too low wastes seeds and one that is too high neglects some group, and no cap between
 * is reliably better than its neighbours. So a first answer shows the scale, and many caps near that are tried. */
static sb_status choose(search *run, bool thorough)
{
    const sb_problem *problem = run->problem;
    sb_pool pool = {0};
    const sb_set_index index = sb_index_sets(&run->sets, &pool);
    sb_objective tries[CAPS] = {run->objective, run->objective};
    tries[1].per_cost = false;
    run->best.count = 0;
    const bool capped = run->objective.kind == SB_SUM_OF_CAPPED_SHARES;
    for (size_t i = 0; capped && i < CAPS; i++) {
        tries[i] = run->objective;
        if (i % 3 == 2 && problem->limit == SB_BY_BUDGET) tries[i].per_cost = false;
        tries[i].cap =
            thorough ? fmin(1, run->objective.cap * exp2(((double)i - 2) / CAPS_A_DOUBLING)) : exp2(-0.75 * (double)i);
    }
    const size_t count = capped ? CAPS : problem->costs && problem->limit == SB_BY_BUDGET ? 2 : 1;
    sb_status status = pool.failed ? SB_NO_MEMORY : try_objectives((tried_objectives){run, &index, tries, 0}, count);
    if (capped) run->objective.cap = run->best.least_share > 0 ? run->best.least_share : tries[run->best_try].cap;
    if (status == SB_OK && thorough && count > 1) status = repair(run, &index, &pool);
    return sb_pool_close(&pool, status, run->picker->error);
}

static sb_status draw(search *run, double count)
{
    const uint64_t groups = run->sets.groups ? run->problem->group_count : 1;
    sb_discard_sets(&run->sets);
    memset(run->sets.stopped_in, 0, groups * sizeof *run->sets.stopped_in);
    return sb_draw_exactly(&run->sets, sb_divide_up((uint64_t)fmax(64, count), sb_max(1, groups)) * groups,
                           run->picker->error);
}

/* Where sets are giants, the first seed meets them all, whichever of many nodes it is. */
static void place_sentinel(search *run, sb_node *sentinel)
{
    const double large_set = 50;
    double total = 0;
    for (sb_node i = 0; i < run->best.count; i++) total += run->best.gains[i];
    if (run->best.count < 8 || run->sets.source->mean_size < large_set || run->best.gains[0] < total / 4) return;
    *sentinel = run->best.seeds[0];
    run->sets.sentinel_count = 1;
}

static sb_status count_first_gains(search *run, uint64_t *counts)
{
    sb_pool pool = {0};
    const sb_set_index index = sb_index_sets(&run->sets, &pool);
    for (sb_node v = 0; !pool.failed && v < run->picker->graph->nodes; v++) counts[v] = sb_sets_of_node(&index, v);
    return sb_pool_close(&pool, SB_OK, run->picker->error);
}

/* A node that even alone is clearly worth less than any of the pilot's seeds need not be stored. */
static sb_status drop_hopeless_nodes(search *run, bool *stored)
{
    const sb_problem *problem = run->problem;
    const sb_node n = run->picker->graph->nodes;
    uint64_t *counts = SB_TAKE(&run->picker->pool, uint64_t, n);
    SB_TRY(sb_pool_status(&run->picker->pool, run->picker->error));
    SB_TRY(count_first_gains(run, counts));
    const bool per_cost = run->objective.per_cost;
    double least = INFINITY;
    for (sb_node i = 0; i < run->best.count; i++)
        least = fmin(least, run->best.gains[i] / (per_cost ? sb_cost_of_node(problem, run->best.seeds[i]) : 1));
    for (sb_node v = 0; v < n; v++) {
        const double needed = least * (double)run->sets.count * (per_cost ? sb_cost_of_node(problem, v) : 1);
        stored[v] &= (double)counts[v] >= 0.8 * needed - 4 * sqrt(needed);
    }
    return SB_OK;
}

static sb_status find_seeds(search *run, double fitting, bool *stored, sb_node *sentinel)
{
    const sb_reverse_sets *sets = &run->sets;
    const sb_node n = run->picker->graph->nodes;
    const double most_a_root = 2e4;
    sb_progress *progress = run->picker->process.progress;
    sb_begin_stage(progress, 0, 0.1);
    SB_TRY(draw(run, fmin(fitting, fmin(PILOT_WORK / sets->source->mean_work, 300.0 * n))));
    SB_TRY(choose(run, false));
    place_sentinel(run, sentinel);
    if (sets->sentinel_count) {
        SB_TRY(draw(run, (double)sets->count));
        SB_TRY(draw(run, fmin(fitting, fmin(PILOT_WORK * (double)sets->count / (double)sets->work, 300.0 * n))));
        SB_TRY(choose(run, false));
    }
    const double work = (double)sets->work / (double)sets->count;
    const double entries = (1 + (double)sets->entries) / (double)sets->count;
    double share = 0; /* of the sets, that the seeds after any sentinel cover */
    for (size_t i = sets->sentinel_count; i < run->best.count; i++) share += run->best.gains[i];
    double wanted = COVERED_A_SEED * USUAL_LOSS / sb_parameter(run->picker, "loss", USUAL_LOSS) * run->best.count;
    if (sets->groups) wanted = fmin(wanted / fmax(1e-4, run->best.least_share), MOST_ENTRIES_FOR_GROUPS / entries);
    else wanted /= fmax(1e-9, share + (double)sets->stopped / (double)sets->count);
    wanted = fmin(fmin(wanted, MOST_WORK / work), most_a_root * run->roots.count);
    const double a_set = 1.2 * sb_bytes_of_sets(sets) / (double)sets->count + 4 * (sets->groups != NULL);
    fitting = fmax(fitting, (double)sb_memory_allowed(run->picker->settings) / a_set);
    if (fitting < wanted / 2) SB_DOUBT(run->picker, "%s", "--memory holds fewer reverse-reachable sets than it needs");
    if (!sets->groups && run->best_try == 0) SB_TRY(drop_hopeless_nodes(run, stored));
    sb_begin_stage(progress, 0.1, 0.9);
    SB_TRY(draw(run, fmin(fitting, fmax(wanted, (double)sets->count))));
    return choose(run, true);
}

static sb_objective objective_of(sb_picker *picker)
{
    const sb_problem *problem = &picker->problem;
    sb_objective objective = {.per_cost = problem->costs && problem->limit != SB_BY_COUNT};
    if (sb_parameter_is(picker, "for", "maximin")) objective.kind = SB_SUM_OF_CAPPED_SHARES;
    if (!sb_parameter_is(picker, "for", "welfare")) return objective;
    const sb_node *sizes = sb_group_sizes(problem, picker->graph, &picker->pool);
    double *weights = SB_TAKE(&picker->pool, double, problem->group_count);
    for (uint32_t group = 0; sizes && weights && group < problem->group_count; group++) weights[group] = sizes[group];
    objective.kind = SB_WELFARE;
    objective.weights = weights;
    objective.alpha = sb_parameter(picker, "alpha", 0.5);
    return objective;
}

sb_status sb_greedy_for_problem(sb_picker *picker, const sb_set_source *source)
{
    const sb_problem *problem = &picker->problem;
    const sb_node n = picker->graph->nodes;
    sb_pool *pool = &picker->pool;
    double fitting;
    SB_TRY(sb_sets_that_fit(source, sb_memory_allowed(picker->settings), &fitting, picker->error));
    search run = {.picker = picker,
                  .problem = problem,
                  .objective = objective_of(picker),
                  .best = {.seeds = SB_TAKE(pool, sb_node, picker->k), .gains = SB_TAKE(pool, double, picker->k)}};
    const bool for_groups = run.objective.kind != SB_SUM_OF_SHARES;
    double *alike = SB_TAKE(pool, double, problem->group_count);
    bool *stored = SB_TAKE(pool, bool, n);
    sb_node sentinel = 0;
    run.sets = (sb_reverse_sets){.source = source,
                                 .purpose = SB_FOR_GREEDY,
                                 .roots = &run.roots,
                                 .folds = !for_groups,
                                 .candidates = stored,
                                 .groups = for_groups ? problem->groups : NULL,
                                 .stopped_in = SB_TAKE(pool, uint64_t, problem->group_count + (size_t)1),
                                 .sentinels = &sentinel};
    SB_TRY(sb_pool_status(pool, picker->error));
    for (uint32_t group = 0; group < problem->group_count; group++) alike[group] = 1;
    for (sb_node v = 0; v < n; v++) stored[v] = sb_can_follow(problem, 0, v);
    run.roots = sb_weigh_roots(&picker->process, for_groups ? alike : NULL, pool);
    SB_TRY(sb_pool_status(pool, picker->error));
    const sb_status status = find_seeds(&run, fitting, stored, &sentinel);
    for (sb_node i = 0; status == SB_OK && i < run.best.count; i++)
        sb_picker_take(picker, run.best.seeds[i], run.best.gains[i] * (for_groups ? 1 : sb_weight_of_roots(&run.sets)));
    SB_TELL(picker, "%.3g reverse-reachable sets from each node", (double)run.sets.count / run.roots.count);
    sb_pool_free(&run.sets.pool);
    return status;
}
