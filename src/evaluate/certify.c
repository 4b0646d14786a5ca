/* The certificate: an upper limit on the optimum from reverse-reachable sets, and a lower limit on each method's spread
 * from its cascades. Each limit fails with probability at most delta / 2. */
#include "base/config.h"
#include "evaluate/lower_limit.h"
#include "evaluate/optimum.h"
#include "evaluate/scored.h"

typedef struct {
    const sb_scored *scored;
    sb_prover prover;
    sb_progress progress; /* of the whole, of which the prover's is one stage */
    double stages, stages_done;
    double *bounds, *ratios, *lower_bounds, *least_share_bounds;
} certifier;

static void next_stage(certifier *run)
{
    sb_begin_stage(&run->progress, run->stages_done / run->stages, (run->stages_done + 1) / run->stages);
    sb_begin_stage(run->prover.process.progress, 0, 1);
    run->stages_done++;
}

static double best_share(const sb_scored *scored, size_t column)
{
    const double mean = sb_spread_of(&scored->shown, sb_best_method(&scored->shown, column), column).mean;
    return fmax(1e-9, mean / scored->total);
}

/* One collection of sets bounds all counts. Under costs the nodes that can be afforded differ from one budget to the
 * next, so each has its own. */
static sb_status bound_spreads(certifier *run)
{
    const sb_scored *scored = run->scored;
    const size_t limits = scored->problem.limit_count;
    if (scored->problem.limit == SB_BY_COUNT) {
        next_stage(run);
        /* The smallest size needs the most sets, but a long list of sizes must not cost many times its largest. */
        return sb_bound_spread(&run->prover, &scored->problem,
                               fmax(best_share(scored, 0), best_share(scored, limits - 1) / 3), run->bounds);
    }
    for (size_t j = 0; j < limits; j++) {
        const sb_problem one = sb_at_limit(scored->problem, j);
        next_stage(run);
        SB_TRY(sb_bound_spread(&run->prover, &one, best_share(scored, j), &run->bounds[j]));
    }
    return SB_OK;
}

/* Bounds the spread at many budgets below that which the best method needs. If the cheapest seeds that have the reach
 * are within one of those, its bound fails with no more than its own probability, so there is no union to pay for. */
static sb_status bound_cost(certifier *run, size_t column)
{
    enum { BUDGETS = 400 };
    const double least_share = 0.25; /* of the best method's cost */
    const sb_scored *scored = run->scored;
    const double reach = scored->problem.limits[column];
    sb_problem problem = scored->problem;
    double cheapest = INFINITY;
    double all = 0;
    for (sb_node v = 0; v < scored->graph->nodes; v++) {
        if (!sb_is_candidate(&problem, v)) continue;
        cheapest = fmin(cheapest, sb_cost_of_node(&problem, v));
        all += sb_cost_of_node(&problem, v);
    }
    const double most = fmin(all, sb_entry_of(scored, sb_best_method(&scored->shown, column), column).cost);
    double budgets[BUDGETS];
    double bounds[BUDGETS];
    problem.limit = problem.costs ? SB_BY_BUDGET : SB_BY_COUNT;
    problem.limits = budgets;
    /* A poor best method can be far above the optimum, so the budgets then reach further down. */
    for (double least = most;;) {
        const double top = least;
        least = fmax(cheapest, least_share * top);
        problem.limit_count = 0;
        for (size_t i = 0; i < BUDGETS; i++) {
            const double exact = least * pow(top / least, (double)i / (BUDGETS - 1));
            const double budget = problem.costs ? exact : round(exact);
            if (!problem.limit_count || budget > budgets[problem.limit_count - 1])
                budgets[problem.limit_count++] = budget;
        }
        SB_TRY(sb_bound_spread(&run->prover, &problem, reach / scored->total, bounds));
        if (bounds[0] < reach || least <= cheapest) break;
    }
    run->lower_bounds[column] = cheapest;
    for (size_t i = 0; i < problem.limit_count && bounds[i] < reach; i++)
        run->lower_bounds[column] = budgets[i] + !problem.costs;
    return SB_OK;
}

/* The nodes that each of a method's cascades has, which need no estimate. */
static sb_node sure_nodes(const sb_scored *scored, sb_entry entry)
{
    const size_t *first_list = entry.part->tally.first_list + entry.method;
    sb_node fewest = scored->problem.benefits ? 0 : SB_MAX_NODES;
    for (size_t list = first_list[0]; list < first_list[1]; list++)
        fewest = (sb_node)sb_min(fewest, sb_chosen_in(&entry.part->request, list, entry.column));
    return fewest;
}

/* Runs the further cascades that the best method needs at any of a part's limits, if any. Those that scored it count,
 * if they can. */
static sb_status run_more_cascades(certifier *run, size_t first, sb_tally *more)
{
    const sb_scored *scored = run->scored;
    const sb_prover *prover = &run->prover;
    const sb_scored_part *part = sb_entry_of(scored, 0, first).part;
    const sb_tally *tally = &part->tally;
    const double least_runs = 2000 * fmin(1, prover->effort);
    double needed = 0;
    for (size_t j = first; j < first + part->request.size_count; j++) {
        const sb_entry best = sb_entry_of(scored, sb_best_method(&scored->shown, j), j);
        const double width =
            SB_WIDTH_WANTED / sqrt(prover->effort) * best_share(scored, j) * scored->total / tally->unit;
        needed =
            fmax(needed, sb_values_needed(sb_tally_moments(tally, best.method, best.column, sure_nodes(scored, best)),
                                          width, prover->delta));
    }
    const double have = tally->independent ? (double)tally->runs : 0;
    if (tally->stands_for || needed < 1.5 * have) return SB_OK;
    sb_request request = part->request;
    sb_config settings = scored->settings;
    const sb_hooks hooks = sb_hooks_within(&run->progress);
    request.purpose = SB_FOR_LOWER_BOUND;
    request.proof_work = prover->effort * SB_WORK_ALLOWED / 2 / (double)scored->part_count;
    request.least_runs = (uint64_t)fmax(1, least_runs - have);
    settings.problem = &(sb_problem){.size = sizeof(sb_problem), .benefits = scored->problem.benefits};
    settings.hooks = &hooks;
    settings.precision = 0;
    settings.runs = (uint64_t)fmin((double)SB_MAX_RUNS, fmax(least_runs, needed - have) + 1);
    return sb_simulate(scored->graph, &settings, &request, more, prover->error);
}

static double limit_spread(const certifier *run, sb_entry entry, const sb_tally *more)
{
    const sb_tally *tally = &entry.part->tally;
    const sb_node sure = sure_nodes(run->scored, entry);
    if (tally->stands_for) return sb_tally_spread(tally, entry.method, entry.column).mean;
    sb_moments all = {0};
    if (tally->independent) all = sb_tally_moments(tally, entry.method, entry.column, sure);
    if (more->runs) {
        const sb_moments own = sb_tally_moments(more, entry.method, entry.column, sure);
        all = (sb_moments){.runs = all.runs + own.runs, .sum = all.sum + own.sum, .squares = all.squares + own.squares};
    }
    return tally->unit * (sure + sb_limit_mean(all, run->prover.delta));
}

static sb_status find_ratios(certifier *run)
{
    const sb_scored *scored = run->scored;
    const size_t limits = scored->problem.limit_count;
    for (size_t first = 0; first < limits; first += limits / scored->part_count) {
        sb_tally more = {0};
        next_stage(run);
        const sb_status status = run_more_cascades(run, first, &more);
        for (size_t method = 0; method < scored->shown.methods && status == SB_OK; method++)
            for (size_t j = first; j < first + limits / scored->part_count; j++)
                run->ratios[method * limits + j] =
                    fmin(1, limit_spread(run, sb_entry_of(scored, method, j), &more) / run->bounds[j]);
        SB_TRY(sb_pool_close(&more.pool, status, run->prover.error));
    }
    return SB_OK;
}

static sb_status prove(certifier *run)
{
    const sb_scored *scored = run->scored;
    const sb_problem *problem = &scored->problem;
    sb_prover *prover = &run->prover;
    const sb_hooks hooks = sb_hooks_within(&run->progress);
    sb_config settings = scored->settings;
    settings.hooks = &hooks;
    SB_TRY(sb_process_make(scored->graph, &settings, &prover->pool, &prover->process, prover->error));
    SB_TRY(sb_set_source_make(&prover->process, &prover->pool, &prover->source, prover->error));
    SB_TRY(sb_sets_that_fit(&prover->source, sb_memory_allowed(&settings), &prover->fitting, prover->error));
    const double limits = (double)problem->limit_count;
    run->stages = problem->limit == SB_BY_REACH ? limits
                                                : (problem->limit == SB_BY_COUNT ? 1 : limits) +
                                                      (double)scored->part_count + (problem->groups ? limits : 0);
    if (problem->limit != SB_BY_REACH) {
        SB_TRY(bound_spreads(run));
        SB_TRY(find_ratios(run));
    }
    for (size_t j = 0; j < problem->limit_count && (problem->groups || problem->limit == SB_BY_REACH); j++) {
        const sb_problem one = sb_at_limit(*problem, j);
        next_stage(run);
        SB_TRY(problem->limit == SB_BY_REACH ? bound_cost(run, j)
                                             : sb_bound_least_share(prover, &one, &run->least_share_bounds[j]));
    }
    return SB_OK;
}

sb_status sb_certify_check(const sb_graph *graph, const sb_config *config, sb_error *error)
{
    sb_config chosen;
    sb_process process;
    sb_pool pool = {0};
    SB_TRY(sb_take_config(&chosen, config, error));
    sb_status status = sb_process_make(graph, &chosen, &pool, &process, error);
    if (status == SB_OK && sb_is_blocking(&process.problem))
        status = SB_REFUSE(error, "blocking is not submodular, so there is no certificate for it");
    if (status == SB_OK) status = sb_need(&process, SB_REVERSE_SETS, "certificate", error);
    if (status == SB_OK && process.problem.limit == SB_WHOLE_LISTS)
        status = SB_REFUSE(error, "a certificate compares with the best seeds within one limit, and -k all has none");
    return sb_pool_close(&pool, status, error);
}

sb_status sb_certify(const sb_spreads *spreads, const sb_certify_options *options, const sb_certificate **certificate,
                     sb_error *error)
{
    sb_scored *scored = (sb_scored *)spreads;
    sb_certify_options wanted;
    *certificate = NULL;
    SB_TRY(SB_TAKE_SIZED(&wanted, options, error));
    if (scored->curve)
        return SB_REFUSE(error, "a certificate bounds the spread at the end, so it does not go with a curve");
    if (!(wanted.delta >= 0 && wanted.delta < 1) || !(wanted.effort >= 0 && wanted.effort <= 100))
        return SB_REFUSE(error, "delta must be a probability below 1, and effort at most 100");
    SB_TRY(sb_certify_check(scored->graph, &scored->settings, error));
    const size_t columns = spreads->columns;
    sb_pool pool = {0};
    sb_certificate *made = SB_TAKE(&pool, sb_certificate, 1);
    double *numbers = SB_TAKE(&pool, double, (3 + spreads->methods) * columns);
    if (pool.failed) return sb_pool_close(&pool, SB_NO_MEMORY, error);
    for (size_t i = 0; i < (3 + spreads->methods) * columns; i++) numbers[i] = NAN;
    certifier run = {.scored = scored,
                     .prover = {.delta = (wanted.delta > 0 ? wanted.delta : 0.01) / 2,
                                .effort = wanted.effort > 0 ? wanted.effort : 1,
                                .error = error},
                     .progress = sb_progress_for(scored->settings.hooks),
                     .bounds = numbers,
                     .lower_bounds = numbers + columns,
                     .least_share_bounds = numbers + 2 * columns,
                     .ratios = numbers + 3 * columns};
    const sb_status proved = prove(&run);
    const sb_status status = sb_pool_close(&run.prover.pool, proved, error);
    if (status != SB_OK) return sb_pool_close(&pool, status, error);
    *made = (sb_certificate){
        run.bounds, run.ratios, run.prover.sets, run.prover.short_of_memory, run.lower_bounds, run.least_share_bounds};
    sb_pool_adopt(&scored->pool, &pool);
    *certificate = made;
    return SB_OK;
}
