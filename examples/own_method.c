/* Adds a heuristic, and compares it with built-in ones on the same worlds: own_method [GRAPH-FILE] */
#include <spreadbench.h>

#include <stdio.h>
#include <stdlib.h>

enum { FRESH, COVERED, CHOSEN };

static sb_node count_fresh(const sb_graph *graph, const uint8_t *states, sb_node v)
{
    sb_node degree;
    sb_node fresh = 0;
    const sb_node *neighbours = sb_graph_neighbours(graph, v, &degree);
    for (sb_node i = 0; i < degree; i++) fresh += states[neighbours[i]] == FRESH;
    return fresh;
}

/* The new idea: take the node with the most neighbours that no seed touches yet. */
static sb_status fresh_neighbours(const sb_graph *graph, sb_node k, sb_node *seeds, void *context, sb_error *error)
{
    (void)context;
    (void)error;
    uint8_t *states = calloc(sb_graph_nodes(graph), sizeof *states);
    if (!states) return SB_NO_MEMORY;
    for (sb_node rank = 0; rank < k; rank++) {
        int64_t most = -1;
        for (sb_node v = 0; v < sb_graph_nodes(graph); v++) {
            const int64_t score = states[v] == CHOSEN ? -1 : (int64_t)count_fresh(graph, states, v);
            if (score > most) {
                most = score;
                seeds[rank] = v;
            }
        }
        sb_node degree;
        const sb_node *neighbours = sb_graph_neighbours(graph, seeds[rank], &degree);
        for (sb_node i = 0; i < degree; i++)
            if (states[neighbours[i]] == FRESH) states[neighbours[i]] = COVERED;
        states[seeds[rank]] = CHOSEN;
    }
    free(states);
    return SB_OK;
}

int main(int argc, char **argv)
{
    enum { METHODS = 7, SIZES = 2 };
    const sb_method methods[METHODS] = {{.name = "fresh-neighbours", .select = fresh_neighbours},
                                        {.name = "degree"},
                                        {.name = "gdd"},
                                        {.name = "voterank"},
                                        {.name = "idd2"},
                                        {.name = "greedy"},
                                        {.name = "random"}};
    const sb_node sizes[SIZES] = {10, 50};
    sb_config settings;
    sb_config_start(&settings, sizeof settings);
    settings.p = 0.03;

    sb_error error;
    sb_graph *graph = NULL;
    sb_comparison_row rows[METHODS * SIZES];
    sb_status status = argc > 1 ? sb_graph_read(argv[1], NULL, &graph, &error)
                                : sb_graph_draw("powerlaw:n=5000:m=4", NULL, &graph, &error);
    if (status == SB_OK) status = sb_compare_with(graph, methods, METHODS, sizes, SIZES, &settings, rows, &error);
    sb_graph_free(graph);
    if (status != SB_OK) {
        (void)fprintf(stderr, "%s\n", error.message);
        return EXIT_FAILURE;
    }

    printf("method,k,mean,gap_to_best,gap_stderr,select_seconds\n");
    for (size_t i = 0; i < (size_t)METHODS * SIZES; i++)
        printf("%s,%u,%.2f,%.2f,%.2f,%.6f\n", methods[i / SIZES].name, (unsigned)sizes[i % SIZES], rows[i].spread.mean,
               rows[i].gap_to_best, rows[i].gap_standard_error, rows[i].select_seconds);
    return fflush(stdout) == 0 ? EXIT_SUCCESS : EXIT_FAILURE;
}
