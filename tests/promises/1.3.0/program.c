/* Uses each struct that release 1.3.0 added, on processes that leave nothing to chance. */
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

static void judge(const sb_graph *graph, const sb_seed_lists *lists, sb_node k, const sb_config *config)
{
    const sb_spreads *spreads;
    sb_outcome found = {.size = sizeof found};
    check(sb_score_with(graph, &lists, 1, &k, 1, config, &(sb_score_options){.size = sizeof(sb_score_options)}, &spreads,
                        &error));
    sb_outcome_of(spreads, 0, 0, &found);
    printf("k %g mean %g of %g", found.k, found.mean, found.total);
    if (config->problem && config->problem->groups)
        printf(" cost %g worst %u %g first %g", found.cost, found.worst_group, found.worst_share,
               sb_group_spread(spreads, 0, 0, 0).mean);
    if (config->problem && config->problem->sources) printf(" saved %g", found.saved);
    puts("");
    sb_spreads_free(spreads);
    sb_seed_lists_free(lists);
}

int main(void)
{
    const sb_edge edges[] = {{0, 1}, {1, 2}, {2, 3}, {3, 4}};
    sb_edge_arrays arrays = {.size = sizeof arrays, .nodes = 5, .edges = edges, .count = 4, .direction = SB_UNDIRECTED};
    sb_graph *graph;
    check(sb_graph_from_arrays(&arrays, NULL, &graph, &error));
    sb_config config;
    sb_config_start(&config, sizeof config);
    check(sb_config_set(&config, graph, "p", "1", &error));
    config.steps = 1;

    const sb_node_facts *costs;
    check(sb_node_facts_read(SB_NODE_COSTS, "degree:base=1:rate=1", graph, &config, &costs, &error));
    const sb_problem budget = {.size = sizeof budget, .costs = costs->values, .benefits = (double[]){1, 2, 3, 4, 5},
                               .groups = (uint32_t[]){0, 0, 1, 1, 1}, .group_count = 2, .limit = SB_BY_BUDGET,
                               .limits = (double[]){5}, .limit_count = 1};
    const sb_seed_lists *lists;
    config.problem = &budget;
    check(sb_seed_lists_of(graph, (sb_node[]){1, 2, 0}, 3, &lists, &error));
    judge(graph, lists, 0, &config);
    sb_node_facts_free(costs);

    const sb_problem blocking = {.size = sizeof blocking, .chosen = SB_BLOCKED_EDGES, .sources = (bool[5]){true}};
    sb_node edge;
    config.problem = &blocking;
    config.steps = SB_NO_STEP_LIMIT;
    if (!sb_graph_find_edge(graph, edges[1], &edge)) return 1;
    check(sb_blocked_lists_of(graph, SB_BLOCKED_EDGES, &edge, 1, &lists, &error));
    judge(graph, lists, 1, &config);
    sb_graph_free(graph);

    arrays.times = (double[]){0, 10, 10, 30};
    check(sb_graph_from_arrays(&arrays, &(sb_read_options){.size = sizeof(sb_read_options), .window = "10"}, &graph, &error));
    sb_contact contacts[4];
    sb_graph_copy_contacts(graph, contacts, NULL);
    printf("%u steps, the last contact in step %u\n", sb_graph_steps(graph), contacts[sb_graph_contacts(graph) - 1].step);
    config.problem = NULL;
    config.model = sb_usual_model(graph);
    config.start = 1;
    check(sb_seed_lists_of(graph, (sb_node[]){2}, 1, &lists, &error));
    judge(graph, lists, 1, &config);
    sb_graph_free(graph);
    return 0;
}
