/* Uses each struct that release 1.2.0 added, on processes that leave nothing to chance. */
#include "spreadbench.h"

#include <stdio.h>
#include <stdlib.h>

static sb_error error;

static void check(sb_status status)
{
    if (status == SB_OK) return;
    puts(error.message);
    exit(1);
}

/* Its seed for k = 1 is not the first of those for k = 2. */
static sb_status answer(sb_question *question, void *context, sb_error *cause)
{
    (void)context, (void)cause;
    for (sb_node i = 0; i < question->k; i++) question->seeds[i] = question->k + 2 * i - 1;
    return SB_OK;
}

static sb_status by_place(const sb_graph *rest, const sb_node *origin, double *scores, void *context, sb_error *cause)
{
    (void)context, (void)cause;
    for (sb_node v = 0; v < sb_graph_nodes(rest); v++) scores[v] = origin[v];
    return SB_OK;
}

int main(void)
{
    const char text[] = "a b 3\nb c 1\nc d 2\nd e 1\na e 0\n";
    const sb_read_options read = {.size = sizeof read, .direction = SB_UNDIRECTED, .weights = true, .zeros = "skip", .rates = true};
    sb_graph *graph;
    check(sb_graph_parse(text, sizeof text - 1, &read, &graph, &error));
    printf("edges %d rates %d weights in %d\n", (int)sb_graph_edges(graph), sb_graph_report(graph)->rates,
           (int)sb_graph_report(graph)->columns[2]);
    printf("%s %u %s %u %d\n", sb_model_at(SB_SIS)->name, sb_model_at(SB_SIS)->traits & SB_NEEDS_STEPS,
           sb_model_at(SB_SIR_CONTINUOUS)->name, sb_model_at(SB_SIR_CONTINUOUS)->traits & SB_BY_RATES, sb_column_at(0)->name != NULL);

    sb_settings settings = sb_settings_defaults();
    settings.model = SB_THRESHOLD;
    check(sb_settings_set_theta(&settings, 0.6, &error));
    const sb_node sizes[] = {1, 2};
    const sb_list_options options = {.size = sizeof options, .prefixes = SB_PREFIXES_NO};
    const sb_seed_lists *lists;
    const sb_spreads *spreads;
    check(sb_seed_lists_ask(graph, answer, NULL, sizes, 2, &settings, &options, &lists, &error));
    check(sb_score(graph, &lists, 1, sizes, 2, &settings, NULL, &spreads, &error));
    printf("by size %d first %u spreads %g %g\n", lists->by_size, *sb_seeds_of(lists, 0, 1), sb_spread_of(spreads, 0, 0).mean,
           sb_spread_of(spreads, 0, 1).mean);

    const sb_evaluator *evaluator;
    double spread, gains[5];
    check(sb_evaluator_make(graph, &settings, &evaluator, &error));
    check(sb_evaluate(evaluator, &(sb_node){1}, sizes, 1, &spread, &error));
    check(sb_evaluate_gains(evaluator, &(sb_node){1}, 1, gains, &error));
    printf("worlds %d spread %g gain %g\n", (int)evaluator->worlds, spread, gains[3]);

    const sb_dismantle_options goal = {.size = sizeof goal, .target = 2, .reinsert = true};
    const sb_dismantling *annealed, *given;
    sb_node order[5], bound;
    check(sb_dismantle(graph, &(sb_method){.name = "anneal"}, NULL, &goal, &annealed, &error));
    check(sb_select_adaptively(graph, NULL, by_place, NULL, 5, order, &error));
    check(sb_dismantle_order(graph, order, 5, &goal, &given, &error));
    check(sb_dismantling_bound(graph, NULL, &goal, &bound, &error));
    printf("size %u bound %u first %u largest %u error %g\n", annealed->size, bound, order[0], given->largest[0],
           sb_error_of_mean((double[]){1, 1}, 2));

    sb_dismantling_free(given);
    sb_dismantling_free(annealed);
    sb_evaluator_free(evaluator);
    sb_spreads_free(spreads);
    sb_seed_lists_free(lists);
    sb_graph_free(graph);
    return 0;
}
