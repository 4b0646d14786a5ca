/* Each node's influence, and the measures of a ranking. */
#include "evaluate/kendall.h"
#include "reference/exact.h"

static const sb_influence *measured(const sb_graph *graph, sb_config settings, const double *p, size_t p_count,
                                    bool for_ranking)
{
    const sb_influence *influence;
    OK(sb_measure_influence_with(graph, &settings,
                                 &(sb_influence_options){sizeof(sb_influence_options), p, p_count, for_ranking},
                                 &influence, &error));
    return influence;
}

/* Five standard errors, and room for one rare cascade. */
static void expect_exact(const sb_graph *graph, const sb_config *settings, const sb_influence *influence, size_t column)
{
    const double runs = (double)settings->runs;
    for (sb_node v = 0; v < graph->nodes; v++) {
        const moments exact = exact_spread(graph, settings, 1U << v);
        const double rare = exact.variance > 1e-9 ? 25 / runs : 1e-7;
        NEAR(influence->means[column * graph->nodes + v], exact.mean, 5 * sqrt(exact.variance / runs) + rare);
        const double surprises = 1.5 * pow(graph->nodes - 1, 2) / runs;
        NEAR(pow(influence->standard_errors[column * graph->nodes + v], 2) * runs, exact.variance,
             5 * sqrt(fmax(0, exact.fourth) / runs) + 5 * rare + surprises);
    }
}

Test(influence, is_exact_under_every_model)
{
    for (int i = 0; i < 4 * EVERY_PROCESS; i += stride()) {
        const sb_graph *graph = random_graph(i, EXACT_NODES, 0.4, i % 2);
        sb_config settings = every_process(i / 4);
        settings.runs = 10000;
        if (i % 4 > 1) settings.steps = i / 4 % 4;
        const sb_influence *influence = measured(graph, settings, NULL, 0, false);
        expect_exact(graph, &settings, influence, 0);
        sb_influence_free(influence);
    }
}

Test(influence, is_exact_for_each_p_of_a_list)
{
    static const double p[] = {0.6, 0.1, 1, 0.3, 0, 0.1};
    const sb_config models[] = {process(SB_IC, NAN, NAN), process(SB_SIR, NAN, 0.5),
                                process(SB_SIR, NAN, 1),  process(SB_SIR_LIMITED, NAN, 0.4),
                                process(SB_SI, NAN, NAN), process(SB_SIR_CONTINUOUS, NAN, 0.7),
                                process(SB_SIS, NAN, 0.5)};
    for (size_t i = 0; i < 4 * SB_COUNT(models); i += stride()) {
        const sb_graph *graph = random_graph(i, EXACT_NODES, 0.45, i % 2);
        sb_config settings = models[i / 4];
        settings.runs = 5000;
        if (i % 4 > 1 || settings.model == SB_SIS) settings.steps = 2;
        const sb_influence *influence = measured(graph, settings, p, SB_COUNT(p), false);
        for (size_t column = 0; column < SB_COUNT(p); column++) {
            settings.p = p[column];
            expect_exact(graph, &settings, influence, column);
        }
        sb_influence_free(influence);
    }
}

/* Near the threshold most nodes start no outbreak in a short run, and their own scatter says too little. */
Test(influence, has_intervals_that_cover_at_any_number_of_runs)
{
    sb_graph *graph;
    OK(sb_graph_generate("powerlaw:n=400:m=2", NULL, &graph, &error));
    sb_config settings = sb_usual_config();
    OK(sb_config_set(&settings, graph, "p", "critical", &error));
    settings.runs = 100000;
    const sb_influence *truth = measured(graph, settings, NULL, 0, false);
    for (settings.runs = 10; settings.runs <= 1000; settings.runs *= 10) {
        double covered = 0;
        for (settings.seed = 2; settings.seed < 42; settings.seed++) {
            const sb_influence *found = measured(graph, settings, NULL, 0, false);
            for (sb_node v = 0; v < graph->nodes; v++)
                covered += fabs(found->means[v] - truth->means[v]) <= 1.96 * found->standard_errors[v];
            sb_influence_free(found);
        }
        covered /= 40.0 * graph->nodes;
        cr_assert(covered >= 0.93 && (settings.runs < 1000 || covered < 0.97), "%g at %d", covered, (int)settings.runs);
    }
    sb_influence_free(truth);
    sb_graph_free(graph);
}

Test(influence, stops_at_a_precision_or_says_what_it_needs)
{
    const sb_graph *graph = random_graph(3, 30, 0.1, false);
    sb_config settings = process(SB_IC, 0.2, NAN);
    settings.precision = 0.02;
    settings.runs = SB_MAX_RUNS;
    const sb_influence *reached = measured(graph, settings, NULL, 0, false);
    cr_assert(reached->runs > 1000 && reached->runs_needed == 0 && reached->widest_interval > 0.01);
    for (sb_node v = 0; v < graph->nodes; v++)
        cr_assert(1.95 * reached->standard_errors[v] <= 0.02 * reached->means[v]);
    settings.runs = 1500;
    const sb_influence *cut = measured(graph, settings, NULL, 0, false);
    cr_assert(cut->runs == 1500 && cut->runs_needed > 3000);
    sb_influence_free(reached);
    sb_influence_free(cut);
}

/* With p = 1 there is one world, so hubs, folded trees and batches of sources can be checked exactly. */
Test(influence, equals_a_search_from_each_node_in_a_larger_world)
{
    enum { NODES = 300 };
    for (int i = 0; i < 16; i++) {
        const sb_graph *graph = random_graph(i, NODES, (0.7 + 0.12 * i) / NODES, i % 4);
        sb_config settings = process(SB_IC, 1, NAN);
        if (i % 3 == 2) settings.steps = 4;
        const sb_influence *influence = measured(graph, settings, NULL, 0, false);
        settings.runs = 1;
        for (sb_node v = 0; v < NODES; v++) {
            sb_spread spread;
            OK(sb_estimate_with(graph, &v, 1, &settings, &spread, &error));
            NEAR(influence->means[v], spread.mean, 0);
        }
        sb_influence_free(influence);
    }
}

/* On these graphs searches are dear, so most nodes are left to sampled targets or to their components. */
Test(influence, under_a_step_limit_agrees_with_cascades_from_single_seeds)
{
    const sb_config models[] = {process(SB_SI, 0.3, NAN), process(SB_IC, 0.5, NAN), process(SB_IC, 0.5, NAN),
                                process(SB_IC, 0.5, NAN), process(SB_SIR_CONTINUOUS, 0.6, NAN)};
    static const double steps[] = {5, 6, 6, 18, 1.5};
    for (size_t i = 0; i < SB_COUNT(models); i++) {
        const sb_graph *graph = generated("powerlaw:n=3000:m=3", i == 1);
        sb_config settings = models[i];
        settings.steps = steps[i];
        settings.runs = 150 / stride();
        const sb_influence *influence = measured(graph, settings, NULL, 0, false);
        settings.runs = 2000;
        for (sb_node v = 0; v < graph->nodes; v += 149 * stride()) {
            sb_spread spread;
            OK(sb_estimate_with(graph, &v, 1, &settings, &spread, &error));
            NEAR(influence->means[v], spread.mean, 4.5 * hypot(spread.standard_error, influence->standard_errors[v]));
        }
        sb_influence_free(influence);
    }
}

Test(influence, is_the_same_on_any_threads_and_instruction_set_and_for_ranking)
{
    for (int i = 0; i < 2 * EVERY_PROCESS; i++) {
        const sb_graph *graph = random_graph(i, 60, 0.06, i % 2);
        sb_config settings = every_process(i / 2);
        settings.runs = 150;
        if (i % 3 == 0) settings.steps = 3;
        use_threads(1);
        const sb_influence *first = measured(graph, settings, NULL, 0, false);
        use_threads(5);
        settings.isa = "portable";
        const sb_influence *again = measured(graph, settings, NULL, 0, true);
        for (sb_node v = 0; v < graph->nodes; v++)
            cr_assert(first->means[v] == again->means[v] && first->standard_errors[v] == again->standard_errors[v]);
        sb_influence_free(first);
        sb_influence_free(again);
    }
}

Test(ranking, taus_agree_with_a_count_of_all_pairs)
{
    enum { MOST_ITEMS = 70 };
    sb_pcg pcg = sb_pcg_keyed(1);
    for (int trial = 0; trial < 300; trial++) {
        const int count = 2 + trial % (MOST_ITEMS - 1);
        double x[MOST_ITEMS], y[MOST_ITEMS], lead = 0, apart_x = 0, apart_y = 0;
        for (int i = 0; i < count; i++) {
            x[i] = sb_pcg_next(&pcg) % (1 + trial % 13) - 3.0;
            y[i] = x[i] * (trial % 3 - 1) + sb_pcg_next(&pcg) % (1 + trial % 29);
            for (int j = 0; j < i; j++) {
                lead += ((x[i] > x[j]) - (x[i] < x[j])) * ((y[i] > y[j]) - (y[i] < y[j]));
                apart_x += x[i] != x[j];
                apart_y += y[i] != y[j];
            }
        }
        /* This is below the ten digits that tell scores apart. */
        for (int i = 0; i < count; i++) x[i] *= 1 + (i % 3 - 1) * 1e-13;
        const sb_order first = sb_order_of(x, count, &kept), second = sb_order_of(y, count, &kept);
        const sb_tau tau = sb_kendall_tau(&first, &second, (uint32_t[2 * MOST_ITEMS]){0});
        NEAR(tau.a, lead / sb_pairs_among(count), 1e-14);
        if (apart_x > 0 && apart_y > 0) NEAR(tau.b, lead / sqrt(apart_x * apart_y), 1e-14);
        else cr_assert(isnan(tau.b));
    }
}

Test(ranking, gives_the_known_answers_and_averages_over_ties)
{
    /* The influences are 4, 3, 2 and 1, and the scores tie the last three. */
    const sb_influence *influence = measured(graph_of("0>1 1>2 2>3"), process(SB_IC, 1, NAN), NULL, 0, true);
    sb_ranking ranking = {.size = sizeof ranking};
    OK(sb_rank(influence, 0, (double[]){9, 5, 5, 5}, 0.5, &ranking, &error));
    NEAR(ranking.tau_a, 0.5, 1e-15);
    NEAR(ranking.tau_b, 3 / sqrt(18), 1e-15);
    NEAR(ranking.monotonicity, 0.25, 1e-15);
    NEAR(ranking.imprecision, 1 - 6.0 / 7, 1e-15);
    NEAR(ranking.top_overlap, 2.0 / 3, 1e-15);
    cr_assert(ranking.tau_ceiling == 1 && ranking.tau_standard_error == 0);
    REFUSED(sb_rank(influence, 0, (double[]){1, NAN, 2, 3}, 0.5, &ranking, &error), "finite");
    REFUSED(sb_rank(influence, 1, (double[4]){0}, 0.5, &ranking, &error), "no column");
    sb_influence_free(influence);
}

/* A far longer simulation plays the perfect method. */
Test(ranking, has_an_interval_that_covers_and_the_ceiling_of_a_perfect_method)
{
    enum { TRIALS = 300 };
    const sb_graph *graph = generated("powerlaw:n=100:m=2", false);
    sb_config settings = process(SB_IC, 0.15, NAN);
    settings.runs = 100000;
    const sb_influence *truth = measured(graph, settings, NULL, 0, false);
    sb_ranking found[TRIALS];
    double mean = 0, ceiling = 0, covered = 0;
    settings.runs = 60;
    for (int i = 0; i < TRIALS; i++) {
        settings.seed = 2 + i;
        const sb_influence *influence = measured(graph, settings, NULL, 0, true);
        found[i].size = sizeof found[i];
        OK(sb_rank(influence, 0, truth->means, 0.05, &found[i], &error));
        mean += found[i].tau_a / TRIALS;
        ceiling += found[i].tau_ceiling / TRIALS;
        sb_influence_free(influence);
    }
    for (int i = 0; i < TRIALS; i++) covered += fabs(found[i].tau_a - mean) <= 1.96 * found[i].tau_standard_error;
    NEAR(covered / TRIALS, 0.95, 0.035);
    NEAR(ceiling, mean, 0.006);
    cr_assert(mean < 0.8);
    sb_influence_free(truth);
}
