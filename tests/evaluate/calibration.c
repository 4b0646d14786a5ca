/* Intervals cover as often as they say. CALIBRATION=long repeats each case ten times as often, with tighter limits. */
#include "base/numbers.h"
#include "evaluate/scored.h"
#include "support/graphs.h"

#include <omp.h>
#include <stdlib.h>

static bool long_run(void)
{
    const char *length = getenv("CALIBRATION");
    return length && !strcmp(length, "long");
}

static sb_spread score(const sb_graph *graph, const sb_method *method, sb_node k, uint32_t lists, sb_config settings)
{
    sb_pool pool = {0};
    const sb_seed_lists *chosen;
    sb_request request;
    sb_tally tally;
    chosen = lists_by(graph, method, k, &settings, lists);
    OK(sb_make_request(graph, &(sb_problem){.limits = &(double){k}, .limit_count = 1}, &(sb_entrant){chosen, 0}, 1,
                       &pool, &request, &error));
    OK(sb_simulate(graph, &settings, &request, &tally, &error));
    const sb_spread spread = sb_tally_spread(&tally, 0, 0);
    sb_pool_free(&tally.pool);
    sb_pool_free(&pool);
    return spread;
}

/* The truth comes from the plain simulator, on lists that sb_select makes one at a time. */
static double truth_of(const sb_graph *graph, const sb_method *method, sb_node k, sb_config settings, int lists,
                       uint64_t runs)
{
    double sum = 0;
    if (lists > stride()) lists /= stride();
    settings.kernel = "plain";
    settings.precision = 0;
    settings.runs = runs;
    for (int list = 0; list < lists; list++) {
        sb_selection selection;
        sb_spread spread;
        settings.seed = 1000000 + list;
        OK(sb_select_with(graph, method, k, &settings, &selection, &error));
        OK(sb_estimate_with(graph, selection.seeds, k, &settings, &spread, &error));
        sb_selection_free(&selection);
        sum += spread.mean;
    }
    return sum / lists;
}

static double coverage(const sb_graph *graph, const sb_method *method, sb_node k, uint32_t lists, sb_config settings,
                       double truth, int trials)
{
    int covered = 0;
    trials = long_run() ? 10 * trials : trials / stride();
    for (settings.seed = 0; settings.seed < (uint64_t)trials; settings.seed++) {
        const sb_spread spread = score(graph, method, k, lists, settings);
        covered += fabs(spread.mean - truth) <= SB_Z95 * spread.standard_error;
        cr_assert(settings.precision == 0 || SB_Z95 * spread.standard_error <= settings.precision * spread.mean);
    }
    if (long_run())
        (void)fprintf(stderr, "%s, k %u, p %g, precision %g: %.2f%% of %d\n", method->name, k, settings.p,
                      settings.precision, 100.0 * covered / trials, trials);
    return (double)covered / trials;
}

static void expect_95(const char *name, sb_node k, double p, int lists_for_truth)
{
    const sb_graph *graph = generated("random:n=100:m=2", false);
    const sb_method method = {.name = name};
    sb_config settings = process(SB_IC, p, NAN);
    omp_set_num_threads(1);
    settings.runs = 500;
    const double truth = truth_of(graph, &method, k, settings, lists_for_truth, 400000 / lists_for_truth);
    NEAR(coverage(graph, &method, k, 1, settings, truth, 1500), 0.95, widened(0.02));
}

Test(calibration, of_a_fixed_list) { expect_95("degree", 5, 0.2, 1); }
Test(calibration, of_one_random_seed) { expect_95("random", 1, 0.2, 50000); }
Test(calibration, of_random_seeds) { expect_95("random", 5, 0.2, 50000); }
Test(calibration, of_mcc) { expect_95("mcc", 5, 0.2, 50000); }

Test(calibration, of_few_cascades)
{
    const sb_graph *graph = generated("random:n=100:m=2", false);
    const sb_method method = {.name = "degree"};
    sb_config settings = process(SB_IC, 0.2, NAN);
    settings.runs = 4;
    NEAR(coverage(graph, &method, 20, 1, settings, truth_of(graph, &method, 20, settings, 1, 50000), 1500), 0.95,
         widened(0.02));
}

Test(calibration, of_a_costly_method_over_few_lists)
{
    const sb_graph *graph = generated("random:n=100:m=2", false);
    const sb_method method = {.name = "closeness:pivots=2"};
    sb_config settings = process(SB_IC, 0.2, NAN);
    omp_set_num_threads(1);
    settings.runs = 500;
    const double covered =
        coverage(graph, &method, 5, 5, settings, truth_of(graph, &method, 5, settings, 5000, 50), 400);
    NEAR(covered, 0.957, widened(0.037));
}

static sb_status last_node(const sb_graph *graph, sb_node k, sb_node *seeds, void *context, sb_error *cause)
{
    (void)k;
    (void)context;
    (void)cause;
    *seeds = graph->nodes - 1;
    return SB_OK;
}

/* The last node of a power-distribution graph has the least degree. The graph's threshold is about 0.11. */
Test(calibration, under_a_precision_from_one_seed)
{
    static const double chances[] = {0.05, 0.11, 0.2};
    const sb_graph *graph = generated("powerlaw:n=300:m=2", false);
    const sb_method method = {.name = "the last node", .select = last_node};
    for (size_t i = 0; i < SB_COUNT(chances); i++) {
        sb_config settings = process(SB_IC, chances[i], NAN);
        settings.precision = 0.1;
        settings.runs = SB_MAX_RUNS;
        const double truth = truth_of(graph, &method, 1, settings, 1, 1000000);
        cr_assert(coverage(graph, &method, 1, 1, settings, truth, 200) >= 0.95 - widened(0.05), "p = %g", chances[i]);
    }
}

/* One rare arc leads to a hundred nodes that are then certain, so the truth is 1 + 100 times its chance. */
Test(calibration, under_a_precision_with_a_hidden_outbreak)
{
    enum { BEYOND = 100 };
    static const double chances[] = {3e-5, 2e-4, 1e-3, 1e-2};
    const sb_method method = {.name = "a rare bridge", .select = last_node};
    for (size_t i = 0; i < SB_COUNT(chances); i++) {
        sb_edge edges[BEYOND];
        double weights[BEYOND];
        for (sb_node v = 0; v < BEYOND; v++) {
            edges[v] = (sb_edge){v + 1, v};
            weights[v] = v + 1 == BEYOND ? chances[i] : 1;
        }
        sb_graph *graph;
        OK(sb_graph_from_edges(BEYOND + 1, edges, weights, BEYOND, true, &graph, &error));
        sb_config settings = process_with(SB_IC, SB_P_FILE, NAN);
        settings.precision = 0.08;
        settings.runs = SB_MAX_RUNS;
        cr_assert(coverage(keep(graph), &method, 1, 1, settings, 1 + BEYOND * chances[i], 150) >= 0.95 - widened(0.05),
                  "%g", chances[i]);
    }
}

Test(calibration, of_the_certificate_for_random_methods)
{
    static const char *const names[] = {"random", "mcc"};
    const sb_graph *graph = generated("powerlaw:n=100:m=2", false);
    sb_config settings = process(SB_IC, 0.3, NAN);
    for (size_t i = 0; i < SB_COUNT(names); i++) {
        const sb_method method = {.name = names[i]};
        const double truth = truth_of(graph, &method, 1, settings, 20000, 10);
        int too_high = 0;
        for (settings.seed = 0; settings.seed < 100; settings.seed += stride()) {
            const sb_seed_lists *chosen = lists_by(graph, &method, 1, &settings, 0);
            settings.runs = 1000;
            const sb_certificate *certificate = certified(graph, &chosen, 1, 1, &settings, 0.01, 0.003);
            const double limit = certificate->ratios[0] * certificate->bounds[0];
            too_high += limit > truth;
            cr_assert(limit > 0.7 * truth, "a limit of %g on %g says little", limit, truth);
        }
        cr_assert(too_high <= 1, "%s: %d", names[i], too_high);
    }
}
