#include "graph/views.h"
#include "support/graphs.h"

Test(graph, holds_exactly_the_distinct_edges)
{
    enum { NODES = 700, COUNT = 100000 };
    static bool joined[NODES][NODES];
    sb_edge *edges = SB_TAKE(&kept, sb_edge, COUNT);
    sb_pcg pcg = sb_pcg_keyed(1);
    for (int directed = 1; directed >= 0; directed--) {
        uint64_t loops = 0, repeats = 0;
        memset(joined, 0, sizeof joined);
        for (size_t i = 0; i < COUNT; i++) {
            const sb_node u = edges[i].from = sb_pcg_below(&pcg, 1 + sb_pcg_below(&pcg, NODES)),
                          v = edges[i].to = sb_pcg_below(&pcg, NODES);
            loops += u == v, repeats += joined[u][v];
            joined[u][v] = u != v, joined[v][u] |= u != v && !directed;
        }
        sb_graph *graph;
        OK(sb_graph_from_edges(NODES, edges, NULL, COUNT, directed, &graph, &error));
        cr_assert(graph->origin.loops == loops && graph->origin.repeats == repeats &&
                  sb_graph_edges(graph) == COUNT - loops - repeats);
        for (sb_node u = 0; u < NODES; u++) {
            sb_node degree, next = 0;
            const sb_node *neighbours = sb_graph_neighbours(graph, u, &degree);
            for (sb_node v = 0; v < NODES; v++)
                cr_assert(!joined[u][v] || (next < degree && neighbours[next++] == v), "%u lacks %u", u, v);
        }
        sb_graph_free(graph);
    }
}

Test(graph, orders_labels_by_value_or_by_bytes)
{
    const sb_graph *graph;
    OK(load_text("10 9\n-3 99999999999999999999999\n4 4\n", sb_load_defaults(), &graph));
    cr_assert_str_eq(spelled(graph), "-3-99999999999999999999999 4 9-10");
    OK(load_text("10 9\nb B\n", sb_load_defaults(), &graph));
    cr_assert_str_eq(spelled(graph), "10-9 B-b");
}

Test(graph, is_trimmed_on_request)
{
    const char *text = "1 2\n5 4\n6 4\n9 9\n";
    const sb_graph *graph;
    OK(load_text(text, (sb_load_options){.direction = SB_DIRECTED, .largest_component = true}, &graph));
    cr_assert_str_eq(spelled(graph), "5>4 6>4");
    OK(load_text(text, (sb_load_options){.drop_isolated = true}, &graph));
    cr_assert_str_eq(spelled(graph), "1-2 4-5 4-6");
}

Test(graph, generators_give_the_stated_sizes)
{
    cr_assert(sb_graph_edges(generated("powerlaw:n=1000:m=5", false)) == 5 * 1000 - 15);
    cr_assert(sb_graph_edges(generated("grid:n=100", true)) == 180);
    cr_assert(sb_graph_edges(generated("smallworld:n=100:m=3:rewire=0", false)) == 300);
    sb_graph *graph;
    REFUSED(sb_graph_generate("powerlaw:n=0", NULL, &graph, &error), "whole number");
    REFUSED(sb_graph_from_edges(2, &(sb_edge){0, 2}, NULL, 1, false, &graph, &error), "outside");
}

/* Communities are runs of nodes, here all of one size. */
static double share_of_outer_edges(const sb_graph *graph, sb_node community)
{
    double outer = 0;
    for (sb_node v = 0; v < graph->nodes; v++) {
        sb_node degree;
        const sb_node *neighbours = sb_graph_neighbours(graph, v, &degree);
        cr_assert(degree <= 50);
        for (sb_node i = 0; i < degree; i++) outer += neighbours[i] / community != v / community;
    }
    return outer / (double)graph->arcs;
}

Test(graph, lfr_has_the_degree_and_mixing_that_are_asked_for)
{
    for (int tenths = 1; tenths <= 8; tenths++) {
        char recipe[128];
        (void)snprintf(recipe, sizeof recipe, "lfr:n=1000:degree=10:max-degree=50:mu=0.%d:%s", tenths,
                       "min-community=100:max-community=100");
        const sb_graph *graph = generated(recipe, false);
        NEAR((double)graph->arcs / graph->nodes, 10, 0.2);
        NEAR(share_of_outer_edges(graph, 100) / (tenths / 10.0), 1, 0.02);
    }
    sb_graph *graph;
    REFUSED(sb_graph_draw("lfr:n=1000:max-community=20", NULL, &graph, &error), "max-community must be at least");
}
