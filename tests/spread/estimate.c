#include "reference/exact.h"

static void expect_mean(const char *edges, unsigned seed_bits, sb_config settings, double mean)
{
    const sb_graph *graph = graph_of(edges);
    sb_node seeds[EXACT_NODES], k = 0;
    for (sb_node v = 0; v < graph->nodes; v++)
        if (seed_bits >> v & 1) seeds[k++] = v;
    sb_spread spread;
    settings.runs = 200000;
    OK(sb_estimate_with(graph, seeds, k, &settings, &spread, &error));
    NEAR(spread.mean, mean, 4 * spread.standard_error);
    NEAR(exact_spread(graph, &settings, seed_bits).mean, mean, 1e-7);
}

Test(estimate, gives_the_known_answers)
{
    expect_mean("0-2 1-2", 3, process(SB_SIR, 0.5, 1), 2.75);
    expect_mean("0-1 2-3", 1, process(SB_SIR, 0.5, 0.5), 5.0 / 3);
    expect_mean("0-1 0-2 0-3", 1, process_with(SB_IC, SB_P_WC, NAN), 4);
    expect_mean("0-1 0-2 0-3", 2, process_with(SB_IC, SB_P_WC, NAN), 2);
    expect_mean("0>2:0.3 1>2:0.5", 3, process_with(SB_LT, SB_P_FILE, NAN), 2.8);
    expect_mean("0>2:0.3 1>2:0.5", 3, process_with(SB_IC, SB_P_FILE, NAN), 2.65);
    expect_mean("0-0 0-1 1-0 0-1", 1, process(SB_IC, 0.5, NAN), 1.5);
}

Test(estimate, runs_until_it_is_precise)
{
    sb_config settings = process(SB_IC, 0.5, NAN);
    sb_spread spread;
    settings.precision = 0.002, settings.runs = 100000000;
    OK(sb_estimate_with(graph_of("0-1"), &(sb_node){0}, 1, &settings, &spread, &error));
    const double needed = pow(1.96 * 0.5 / 1.5 / 0.002, 2);
    cr_assert(1.96 * spread.standard_error <= 0.002 * spread.mean && (double)spread.runs < 1.3 * needed);
}

Test(estimate, refuses_what_is_wrong)
{
    const sb_graph *graph = graph_of("0>2:0.7 1>2:0.5");
    const struct {
        sb_config settings;
        const char *words;
    } cases[] = {{process(SB_IC, 1.5, NAN), "from 0 to 1"},
                 {process(SB_SIR, 0.5, 0), "the model si"},
                 {process(SB_IC, 0.5, 0.5), "belong to"},
                 {process_with(SB_LT, SB_P_FILE, NAN), "into '2' sum to 1.2"}};
    sb_spread spread;
    for (size_t i = 0; i < SB_COUNT(cases); i++)
        REFUSED(sb_estimate_with(graph, &(sb_node){0}, 1, &cases[i].settings, &spread, &error), cases[i].words);
    REFUSED(sb_estimate_with(graph, (sb_node[]){1, 1}, 2, NULL, &spread, &error), "repeated");
    REFUSED(sb_estimate_with(graph, &(sb_node){3}, 1, NULL, &spread, &error), "not a node");
}
