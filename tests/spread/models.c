/* What is particular to one model. The tests of kernels, influence and the evaluator run under all of them. */
#include "reference/exact.h"

static double mean_from(const sb_graph *graph, const sb_node *seeds, sb_node k, sb_config settings)
{
    sb_spread spread;
    OK(sb_estimate_with(graph, seeds, k, &settings, &spread, &error));
    return spread.mean;
}

static sb_config until(uint32_t steps, sb_config settings)
{
    settings.steps = steps;
    return settings;
}

Test(models, are_complete_and_an_unknown_one_is_refused)
{
    size_t count = 0;
    for (; sb_model_at(count); count++) {
        int processes = 0;
        for (int number = 0; number < EVERY_PROCESS; number++) processes += every_process(number).model == count;
        cr_assert(processes > 0, "every_process lacks %s", sb_model_at(count)->name);
    }
    const sb_config unknown = process((sb_model)count, 0.5, NAN);
    REFUSED(sb_estimate_with(graph_of("0-1"), &(sb_node){0}, 1, &unknown, &(sb_spread){0}, &error), "model");
}

/* These hold the reference itself to the definitions. */
Test(models, have_their_closed_forms_on_one_arc)
{
    const sb_graph *arc = graph_of("0>1"), *edge = graph_of("0-1");
    const sb_config rates = process(SB_SIR_CONTINUOUS, 0.75, 0.5), certain = process(SB_SIS, 1, 1);
    NEAR(exact_spread(arc, &rates, 1).mean, 1.6, 1e-8);
    NEAR(exact_spread(arc, (sb_config[]){until(2, rates)}, 1).mean, 1 + 0.6 * (1 - exp(-2.5)), 1e-8);
    NEAR(exact_spread(arc, (sb_config[]){until(1, process(SB_SIS, 0.3, 0.4))}, 1).mean, 0.6 + 0.3, 1e-12);
    /* Neither of two infected nodes infects the other in the step in which both recover. */
    NEAR(exact_spread(edge, (sb_config[]){until(1, certain)}, 3).mean, 0, 0);
    NEAR(mean_from(edge, (sb_node[]){0, 1}, 2, until(1, certain)), 0, 0);
    NEAR(mean_from(edge, (sb_node[]){0}, 1, until(101, certain)), 1, 0);
}

Test(models, a_share_meets_the_threshold_that_it_equals)
{
    enum { MOST = 100 };
    sb_edge edges[MOST];
    sb_node seeds[MOST];
    for (sb_node i = 0; i < MOST; i++) edges[i] = (sb_edge){i + 1, 0}, seeds[i] = i + 1;
    for (sb_node leaves = 10; leaves <= MOST; leaves *= 10) {
        sb_graph *star;
        OK(sb_graph_from_edges(leaves + 1, edges, NULL, leaves, true, &star, &error));
        for (sb_node k = 1; k <= leaves; k++)
            for (int plain = 0; plain < 2; plain++) {
                sb_config settings = threshold_at((double)k / leaves);
                settings.kernel = plain ? "plain" : NULL;
                NEAR(mean_from(star, seeds, k, settings), k + 1, 0);
                if (k > 1) NEAR(mean_from(star, seeds, k - 1, settings), k - 1, 0);
            }
        sb_graph_free(star);
    }
}

Test(models, greedy_takes_the_exact_best_gain_under_fixed_thresholds)
{
    enum { NODES = 600, K = 8 };
    static const uint32_t limits[] = {SB_NO_STEP_LIMIT, 0, 2, 5, 12, 40};
    for (int i = 0; i < 24; i += stride()) {
        const sb_graph *graph = random_graph(i, NODES, (2.0 + i % 4) / NODES, i % 2);
        sb_config settings = until(limits[i / 4], threshold_at(0.15 + 0.1 * (i % 5)));
        sb_selection selection;
        use_threads(1 + i % 4);
        OK(sb_select_with(graph, &(sb_method){.name = "greedy"}, K, &settings, &selection, &error));
        cr_assert(strstr(selection.note, "no guarantee"), "%s", selection.note);
        settings.kernel = "plain";
        sb_node seeds[K];
        double before = 0;
        for (sb_node k = 0; k < K; k++) {
            double most = 0;
            sb_node best = 0;
            for (seeds[k] = 0; seeds[k] < NODES; seeds[k]++) {
                sb_spread spread;
                if (sb_estimate_with(graph, seeds, k + 1, &settings, &spread, NULL) == SB_OK && spread.mean > most)
                    most = spread.mean, best = seeds[k];
            }
            cr_assert(selection.seeds[k] == (seeds[k] = best), "graph %d, round %u", i, k);
            NEAR(selection.scores[k], most - before, 0);
            before = most;
        }
        sb_selection_free(&selection);
    }
}

Test(models, score_a_random_method_by_its_mean_over_all_lists)
{
    const sb_config all[] = {until(3, process(SB_SIS, 0.4, 0.5)), process(SB_SIR_CONTINUOUS, 0.8, NAN),
                             threshold_at(0.5)};
    for (size_t i = 0; i < 2 * SB_COUNT(all); i++) {
        const sb_graph *graph = random_graph(i, EXACT_NODES, 0.45, i % 2);
        const sb_config settings = all[i / 2];
        double truth = 0;
        for (unsigned seeds = 0; seeds < 1U << EXACT_NODES; seeds++)
            if (__builtin_popcount(seeds) == 2) truth += exact_spread(graph, &settings, seeds).mean / 15;
        const sb_seed_lists *lists = lists_by(graph, &(sb_method){.name = "random"}, 2, &settings, 0);
        const sb_spreads *found;
        OK(sb_score_with(graph, &lists, 1, &(sb_node){2}, 1, &settings, NULL, &found, &error));
        NEAR(sb_spread_of(found, 0, 0).mean, truth, 4 * sb_spread_of(found, 0, 0).standard_error + 1e-9);
        cr_assert(sb_spread_of(found, 0, 0).standard_error < 0.03);
        sb_spreads_free(found);
    }
}

Test(models, refuse_what_they_cannot_offer)
{
    const sb_graph *graph = graph_of("0>2:0.3 1>2:0.5");
    const sb_config sis = until(3, process(SB_SIS, 0.5, 0.5)), threshold = threshold_at(0.5);
    const struct {
        sb_config settings;
        const char *words;
    } cases[] = {{process(SB_SIS, 0.5, 0.5), "step"},
                 {until(3, process(SB_SIS, 1.5, 0.5)), "from 0 to 1"},
                 {process(SB_SIR_CONTINUOUS, -1, 1), "from 0"},
                 {process(SB_SIR, 1, 0), "the model si"},
                 {process(SB_THRESHOLD, NAN, 0.5), "belong to"},
                 {process_with(SB_THRESHOLD, SB_P_FILE, NAN), "threshold"}};
    for (size_t i = 0; i < SB_COUNT(cases); i++)
        REFUSED(sb_estimate_with(graph, &(sb_node){0}, 1, &cases[i].settings, &(sb_spread){0}, &error), cases[i].words);
    sb_selection selection;
    REFUSED(sb_select_with(graph, &(sb_method){.name = "greedy"}, 1, &sis, &selection, &error), "submodular");
    for (const char *const *name = (const char *[]){"opim", "imm", NULL}; *name; name++) {
        REFUSED(sb_select_with(graph, &(sb_method){.name = *name}, 1, &sis, &selection, &error), "submodular");
        REFUSED(sb_select_with(graph, &(sb_method){.name = *name}, 1, &threshold, &selection, &error), "submodular");
    }
    REFUSED(sb_settings_set_theta(&(sb_settings){.model = SB_THRESHOLD}, 1.5, &error), "from 0 to 1");
    REFUSED(sb_settings_set_theta(&(sb_settings){.model = SB_IC}, 0.5, &error), "theta");
}
