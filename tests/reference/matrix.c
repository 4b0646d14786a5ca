#include "reference/matrix.h"

matrix matrix_of(const sb_graph *graph, bool undirected_view)
{
    matrix a = {.n = (int)graph->nodes, .directed = graph->directed && !undirected_view};
    cr_assert(a.n < MOST);
    for (sb_node u = 0; u < graph->nodes; u++)
        SB_EACH_ARC (graph, u, arc) a.arc[u][graph->heads[arc]] = true, a.arc[graph->heads[arc]][u] |= undirected_view;
    return a;
}

int degree_in(const matrix *a, int v)
{
    int degree = 0;
    for (int w = 0; w < a->n; w++) degree += a->arc[v][w];
    return degree;
}

/* The first power of the matrix that joins two nodes gives their distance, and counts the paths. */
const all_pairs *shortest_paths(const matrix *a)
{
    static all_pairs all;
    for (int s = 0; s < a->n; s++) {
        for (int v = 0; v < a->n; v++) all.distance[s][v] = v == s ? 0 : -1, all.paths[s][v] = v == s;
        for (int length = 1, found = 1; found; length++) {
            found = 0;
            for (int u = 0; u < a->n; u++)
                for (int v = 0; v < a->n && all.distance[s][u] == length - 1; v++)
                    if (a->arc[u][v] && (all.distance[s][v] < 0 || all.distance[s][v] == length))
                        all.distance[s][v] = length, all.paths[s][v] += all.paths[s][u], found++;
        }
    }
    return &all;
}

void plain_shells(const matrix *a, double lambda, double *shells)
{
    bool removed[MOST] = {false};
    double shell = 0;
    for (int round = 0; round < a->n; round++) {
        int lowest = 0;
        double least = INFINITY;
        for (int v = 0; v < a->n; v++) {
            double mixed = 0;
            for (int w = 0; w < a->n; w++) mixed += a->arc[v][w] * (removed[w] ? lambda : 1);
            if (!removed[v] && mixed < least) least = mixed, lowest = v;
        }
        shells[lowest] = shell = fmax(shell, least);
        removed[lowest] = true;
    }
}

/* A lazy walk against the arcs, so that it settles on any graph. */
static void walk(const matrix *a, double damping, double *scores)
{
    int in_degrees[MOST] = {0};
    for (int v = 0; v < a->n; v++) {
        scores[v] = 1.0 / a->n;
        for (int u = 0; u < a->n; u++) in_degrees[v] += a->arc[u][v];
    }
    for (int step = 0; step < 1000; step++) {
        double next[MOST] = {0};
        for (int v = 0; v < a->n; v++)
            for (int u = 0; u < a->n; u++)
                next[u] += scores[v] *
                           (in_degrees[v] ? damping * a->arc[u][v] / in_degrees[v] + (1 - damping) / a->n : 1.0 / a->n);
        for (int v = 0; v < a->n; v++) scores[v] = (scores[v] + next[v]) / 2;
    }
}

void plain_pagerank(const matrix *a, double *scores) { walk(a, 0.85, scores); }

void plain_leaderrank(const matrix *a, double *scores)
{
    matrix grounded = *a;
    for (int v = 0; v < a->n; v++) grounded.arc[v][a->n] = grounded.arc[a->n][v] = true;
    grounded.n++;
    walk(&grounded, 1, scores);
    for (int v = 0; v < a->n; v++) scores[v] = scores[v] * a->n + scores[a->n];
}

void plain_betweenness(const matrix *a, double *scores)
{
    const all_pairs *all = shortest_paths(a);
    for (int v = 0; v < a->n; v++) {
        scores[v] = 0;
        for (int s = 0; s < a->n; s++)
            for (int t = 0; t < a->n; t++)
                if (all->distance[s][v] > 0 && all->distance[v][t] > 0 &&
                    all->distance[s][v] + all->distance[v][t] == all->distance[s][t])
                    scores[v] += all->paths[s][v] * all->paths[v][t] / all->paths[s][t] / (a->directed ? 1 : 2);
    }
}

void plain_closeness(const matrix *a, int nodes, double *scores)
{
    const all_pairs *all = shortest_paths(a);
    for (int v = 0; v < a->n; v++) {
        double reached = 0, sum = 0;
        for (int w = 0; w < a->n; w++)
            if (all->distance[v][w] > 0) reached++, sum += all->distance[v][w];
        scores[v] = reached > 0 ? reached / sum * reached / (nodes - 1) : 0;
    }
}

double plain_clustering(const matrix *a, int v)
{
    double among = 0, degree = degree_in(a, v);
    for (int x = 0; x < a->n; x++)
        for (int y = 0; y < a->n; y++) among += a->arc[v][x] && a->arc[v][y] && a->arc[x][y];
    return degree < 2 ? 0 : among / (degree * (degree - 1));
}
