/* The two spectral methods, against dense powers of a matrix and against counts of walks along arcs. */
#include "reference/matrix.h"

static void scores_of(const sb_graph *graph, const char *name, double *scores, const char *note)
{
    const sb_node_scores *found;
    OK(sb_score_nodes_with(graph, &(sb_method){.name = name}, NULL, &found, &error));
    cr_assert(!found->by_order && (note ? strstr(found->note, note) != NULL : !strstr(found->note, "degree")), "%s",
              found->note);
    memcpy(scores, found->scores, graph->nodes * sizeof *scores);
    sb_node_scores_free(found);
}

static void normalise(double *values, int count)
{
    double square = 0;
    for (int i = 0; i < count; i++) square += values[i] * values[i];
    for (int i = 0; i < count; i++) values[i] /= sqrt(square);
}

/* The row sums of (A + I) to the power of 2^20. */
static void plain_eigenvector(const matrix *a, double *scores)
{
    double power[MOST * MOST] = {0};
    for (int u = 0; u < a->n; u++)
        for (int v = 0; v < a->n; v++) power[u * a->n + v] = a->arc[u][v] + (u == v);
    for (int squaring = 0; squaring < 20; squaring++) {
        double next[MOST * MOST] = {0};
        for (int i = 0; i < a->n * a->n; i++)
            for (int w = 0; w < a->n; w++) next[i] += power[i - i % a->n + w] * power[w * a->n + i % a->n];
        normalise(next, a->n * a->n);
        memcpy(power, next, sizeof next);
    }
    for (int i = 0; i < a->n * a->n; i++) scores[i / a->n] += power[i];
    normalise(scores, a->n);
}

/* walks[u][v] counts those that start along that arc. */
static void plain_non_backtracking(const matrix *a, double *scores)
{
    double walks[MOST * MOST] = {0};
    for (int u = 0; u < a->n; u++)
        for (int v = 0; v < a->n; v++) walks[u * a->n + v] = a->arc[u][v];
    for (int step = 0; step < 600; step++) {
        double next[MOST * MOST] = {0};
        for (int i = 0; i < a->n * a->n; i++) {
            const int u = i / a->n, v = i % a->n;
            for (int w = 0; w < a->n && a->arc[u][v]; w++) next[i] += w == u ? walks[i] : walks[v * a->n + w];
        }
        normalise(next, a->n * a->n);
        memcpy(walks, next, sizeof next);
    }
    for (int i = 0; i < a->n * a->n; i++) scores[i / a->n] += walks[i];
    normalise(scores, a->n);
}

Test(eigenvectors, agree_with_brute_force)
{
    for (int seed = 0; seed < 24; seed++) {
        const sb_graph *graph =
            seed ? random_graph(seed, 20 + seed, 3.0 / (20 + seed), seed % 2) : generated("grid:n=25", false);
        for (int kind = 0; kind < 2; kind++) {
            const matrix a = matrix_of(graph, kind);
            double ours[MOST], plain[MOST] = {0};
            scores_of(graph, kind ? "non-backtracking" : "eigenvector", ours, NULL);
            normalise(ours, a.n);
            (kind ? plain_non_backtracking : plain_eigenvector)(&a, plain);
            for (int v = 0; v < a.n; v++) {
                NEAR(ours[v], plain[v], 1e-8);
                cr_assert(ours[v] == 0 || plain[v] > 1e-30, "node %d lies outside the leading component", v);
            }
        }
    }
}

Test(eigenvectors, settle_where_entries_are_tiny_or_eigenvalues_near)
{
    static const char *const recipes[] = {"powerlaw:n=3000:m=1", "smallworld:n=1000:m=2:rewire=0.02", "grid:n=2500"};
    for (size_t i = 0; i < SB_COUNT(recipes); i++) {
        const sb_node_scores *found;
        OK(sb_score_nodes_with(generated(recipes[i], false), &(sb_method){.name = "eigenvector"}, NULL, &found,
                               &error));
        cr_assert(!*found->note, "%s: %s", recipes[i], found->note);
        sb_node_scores_free(found);
    }
}

Test(eigenvectors, give_way_to_the_degree_where_there_is_none)
{
    double scores[MOST];
    scores_of(graph_of("0-1 1-2 1-3 4-5"), "non-backtracking", scores, "forest");
    cr_assert(scores[1] == 3 && scores[4] == 1);
    scores_of(graph_of("0>1 0>2 1>2"), "eigenvector", scores, "no cycle");
    cr_assert(scores[0] == 2 && scores[2] == 0);
}
