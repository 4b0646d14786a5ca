#include "base/numbers.h"
#include "support/graphs.h"

static sb_status last_nodes(const sb_graph *graph, sb_node k, sb_node *seeds, void *step, sb_error *cause)
{
    (void)cause;
    for (sb_node i = 0; i < k; i++) seeds[i] = graph->nodes - 1 - i * *(sb_node *)step;
    return SB_OK;
}

Test(compare, pairs_its_methods)
{
    const sb_graph *graph = generated("powerlaw:n=500:m=3", false);
    const sb_method methods[] = {{.name = "degree"}, {"mine", last_nodes, &(sb_node){1}}, {.name = "in-degree"}};
    const sb_node sizes[] = {1, 2, 3, 10};
    for (sb_model model = SB_IC; model <= SB_SI; model++) {
        sb_config settings = process(model, model == SB_LT ? NAN : 0.08, model == SB_SIR ? 0.7 : NAN);
        settings.runs = 500, settings.steps = model == SB_SI ? 4 : SB_NO_STEP_LIMIT;
        sb_comparison_row rows[3][4];
        OK(sb_compare_with(graph, methods, 3, sizes, 4, &settings, rows[0], &error));
        for (size_t j = 0; j < 4; j++) {
            cr_assert(rows[0][j].spread.mean == rows[2][j].spread.mean);
            cr_assert(!j || rows[1][j].spread.mean >= rows[1][j - 1].spread.mean);
            NEAR(rows[1][j].gap_to_best - rows[0][j].gap_to_best, rows[0][j].spread.mean - rows[1][j].spread.mean,
                 1e-9);
        }
    }
}

Test(compare, gives_the_true_error_of_a_gap)
{
    enum { TRIALS = 300 };
    const sb_graph *graph = generated("powerlaw:n=200:m=3", false);
    const sb_method methods[] = {{.name = "degree"}, {"mine", last_nodes, &(sb_node){1}}};
    sb_config settings = process(SB_IC, 0.2, NAN);
    double gaps[TRIALS], errors[TRIALS];
    settings.runs = 200;
    for (settings.seed = 0; settings.seed < TRIALS; settings.seed++) {
        sb_comparison_row rows[2];
        OK(sb_compare_with(graph, methods, 2, &(sb_node){3}, 1, &settings, rows, &error));
        gaps[settings.seed] = rows[1].gap_to_best, errors[settings.seed] = rows[1].gap_standard_error;
    }
    NEAR(sb_standard_error(gaps, TRIALS) * sqrt(TRIALS) / sb_mean(errors, TRIALS), 1, 0.15);
}

Test(compare, refuses_a_method_that_repeats_a_seed)
{
    sb_comparison_row row;
    REFUSED(sb_compare_with(graph_of("0-1 1-2"), &(sb_method){"mine", last_nodes, &(sb_node){0}}, 1, &(sb_node){2}, 1,
                            NULL, &row, &error),
            "mine: the seed '2' is repeated");
}
