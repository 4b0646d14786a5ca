#include "graph/ball_search.h"
#include "measure/paths.h"
#include "reference/matrix.h"

Test(measures, of_graphs_and_seeds_match_their_definitions)
{
    for (int seed = 0; seed < 20; seed++) {
        const sb_graph *graph = random_graph(seed, 40, 0.03 + 0.01 * seed, seed % 2);
        const matrix both = matrix_of(graph, true), a = matrix_of(graph, false);
        double clustering = 0, closed = 0, triples = 0, pairs = 0, length = 0, longest = 0;
        for (int v = 0; v < a.n; v++) {
            const double own = degree_in(&both, v) * (degree_in(&both, v) - 1.0);
            clustering += plain_clustering(&both, v) / a.n, closed += plain_clustering(&both, v) * own, triples += own;
        }
        sb_statistics statistics = {.size = sizeof statistics};
        OK(sb_graph_statistics_with(graph, false, NULL, &statistics, &error));
        NEAR(statistics.mean_clustering, clustering, 1e-12);
        NEAR(statistics.transitivity, closed / triples, 1e-12);

        const all_pairs *all = shortest_paths(&a);
        const int count = seed < 10 ? a.n : 12;
        for (int u = 0; u < a.n; u++)
            for (int v = 0; v < count; v++) {
                longest = fmax(longest, all->distance[u][v]);
                if (u < count && all->distance[u][v] > 0) pairs++, length += all->distance[u][v];
            }
        sb_separation separation;
        OK(sb_measure_separation(graph, (sb_pivots){NULL, count}, SB_PORTABLE, NULL, &separation, &error));
        NEAR(separation.mean, length / pairs, 1e-12);
        NEAR(separation.unconnected, 1 - pairs / count / (count - 1), 1e-12);
        NEAR(separation.longest, longest, 0);
    }
}

/* A small radius has each node search its own ball, and a large one takes the wide search. */
Test(measures, sums_over_balls_match_a_search_from_each_node)
{
    const sb_graph *graph = generated("powerlaw:n=3000:m=2", false);
    const uint32_t *masses = sb_in_degrees(graph, &kept);
    sb_ball_search search = sb_ball_search_make(graph, &kept);
    for (uint32_t radius = 1; radius <= 5; radius++) {
        double *sums;
        OK(sb_sum_over_balls(graph, (sb_ball){masses, radius, SB_BY_INVERSE_SQUARE}, SB_PORTABLE, NULL, &kept, &sums,
                             &error));
        for (sb_node v = 0; v < graph->nodes; v += 37) {
            double sum = 0;
            sb_search_ball(&search, v, radius, NULL);
            for (size_t i = 1; i < search.count; i++)
                sum += masses[search.members[i]] / pow(search.levels[search.members[i]] - 1, 2);
            NEAR(sums[v], sum, 1e-9 * sum);
        }
    }
}

/* Leaves that follow each other share a ball, so that only a trial shows which search is the faster. */
Test(measures, sums_over_balls_are_right_on_a_chain_of_stars)
{
    enum { STAR = 2000, STARS = 30, NODES = STAR * STARS };
    sb_edge *edges = SB_TAKE(&kept, sb_edge, NODES);
    uint32_t *masses = SB_TAKE(&kept, uint32_t, NODES);
    for (sb_node v = 0; v < NODES; v++) masses[v] = 1;
    for (sb_node v = 1; v < NODES; v++) edges[v - 1] = (sb_edge){v, (v - 1) / STAR * STAR};
    sb_graph *graph;
    OK(sb_graph_from_edges(NODES, edges, NULL, NODES - 1, false, &graph, &error));
    double *sums;
    OK(sb_sum_over_balls(keep(graph), (sb_ball){masses, 2, SB_WHOLE_BALL}, SB_PORTABLE, NULL, &kept, &sums, &error));
    for (sb_node v = 2 * STAR; v < NODES - 2 * STAR; v++) NEAR(sums[v], v % STAR ? STAR + 1 : 3 * STAR + 1, 0);
}

Test(measures, a_star_is_disassortative)
{
    sb_statistics statistics = {.size = sizeof statistics};
    OK(sb_graph_statistics_with(graph_of("0-1 0-2 0-3"), false, NULL, &statistics, &error));
    NEAR(statistics.assortativity, -1, 1e-12);
    NEAR(statistics.threshold, 0.5, 1e-12);
    NEAR(statistics.heterogeneity, 4.0 / 3, 1e-12);
}

/* Each node is a pivot in one half, so the halves' estimates must average to the exact value. The corners of the grid
 * are joined by more paths than a float can count. */
Test(measures, betweenness_from_each_half_of_the_pivots_averages_to_the_exact_value)
{
    const sb_graph *graphs[] = {generated("random:n=700:m=1", false), generated("powerlaw:n=600:m=3", false),
                                generated("random:n=700:m=3", true), generated("random:n=700:m=1", true),
                                generated(stride() > 1 ? "grid:n=900" : "grid:n=4900", false)};
    sb_isa best;
    OK(sb_isa_choose(NULL, &best, &error));
    for (size_t i = 0; i < sizeof graphs / sizeof graphs[0]; i++) {
        const sb_node n = graphs[i]->nodes;
        sb_node *nodes = SB_TAKE(&kept, sb_node, n);
        for (sb_node v = 0; v < n; v++) nodes[v % 2 * (n / 2) + v / 2] = v;
        double *exact, *even, *odd, *fastest;
        OK(sb_betweenness(graphs[i], (sb_pivots){NULL, n}, best, NULL, &kept, &exact, &error));
        OK(sb_betweenness(graphs[i], (sb_pivots){nodes, n / 2}, SB_PORTABLE, NULL, &kept, &even, &error));
        OK(sb_betweenness(graphs[i], (sb_pivots){nodes + n / 2, n / 2}, SB_PORTABLE, NULL, &kept, &odd, &error));
        OK(sb_betweenness(graphs[i], (sb_pivots){nodes, n / 2}, best, NULL, &kept, &fastest, &error));
        for (sb_node v = 0; v < n; v++) {
            NEAR((even[v] + odd[v]) / 2, exact[v], 1e-5 * exact[v]);
            NEAR(fastest[v], even[v], 0);
        }
    }
}

#ifdef SB_WITH_IGRAPH
#include "../bench/support/igraph_calls.h"

/* With more nodes than one batch of sources. */
Test(measures, path_centralities_match_igraph)
{
    for (int i = 0; i < 4; i++) {
        const sb_graph *graph = generated(i < 2 ? "random:n=700:m=1" : "powerlaw:n=600:m=3", i % 2);
        igraph_t peer;
        igraph_vector_t between, close;
        igraph_vector_int_t reached;
        copy_to_igraph(graph, graph->directed, &peer);
        igraph_vector_init(&between, 0), igraph_vector_init(&close, 0), igraph_vector_int_init(&reached, 0);
        betweenness_by_igraph(&peer, &between);
        closeness_by_igraph(&peer, &close, &reached);
        double *betweenness, *closeness;
        OK(sb_betweenness(graph, (sb_pivots){NULL, graph->nodes}, SB_PORTABLE, NULL, &kept, &betweenness, &error));
        OK(sb_closeness(graph, (sb_pivots){NULL, graph->nodes}, SB_PORTABLE, NULL, &kept, &closeness, &error));
        for (sb_node v = 0; v < graph->nodes; v++) {
            NEAR(betweenness[v], VECTOR(between)[v], 1e-6);
            NEAR(closeness[v],
                 VECTOR(reached)[v] ? VECTOR(close)[v] * (double)VECTOR(reached)[v] / (graph->nodes - 1) : 0, 1e-12);
        }
        igraph_vector_destroy(&between), igraph_vector_destroy(&close), igraph_vector_int_destroy(&reached);
        igraph_destroy(&peer);
    }
}
#endif
