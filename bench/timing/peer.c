/* igraph as a baseline for speed. Its copy of a graph is made in the warm-up, so only the work is timed. */
#include "timing/task.h"

#ifdef SB_WITH_IGRAPH
#include "support/igraph_calls.h"

static void check_igraph(igraph_error_t code)
{
    if (code != IGRAPH_SUCCESS) die_of(EXIT_FAULT, 0, "igraph failed: %s", igraph_strerror(code));
}

static igraph_t *copy_graph(const sb_graph *graph)
{
    igraph_t *copy = NEW(igraph_t, 1);
    check_igraph(copy_to_igraph(graph, sb_graph_directed(graph), copy));
    return copy;
}

static void read_edges(const char *path)
{
    igraph_t graph;
    FILE *file = fopen(path, "r");
    if (!file) die_of(EXIT_FAULT, 0, "cannot read %s", path);
    check_igraph(igraph_read_graph_edgelist(&graph, file, 0, IGRAPH_DIRECTED));
    igraph_destroy(&graph);
    (void)fclose(file);
}

static void measure(const igraph_t *graph, const char *method)
{
    igraph_vector_t scores;
    igraph_vector_int_t cores;
    check_igraph(igraph_vector_init(&scores, 0));
    check_igraph(igraph_vector_int_init(&cores, 0));
    if (same(method, "betweenness")) check_igraph(betweenness_by_igraph(graph, &scores));
    else if (same(method, "closeness")) check_igraph(closeness_by_igraph(graph, &scores, NULL));
    else if (same(method, "pagerank")) check_igraph(pagerank_by_igraph(graph, &scores));
    else check_igraph(igraph_coreness(graph, &cores, IGRAPH_ALL));
    igraph_vector_destroy(&scores);
    igraph_vector_int_destroy(&cores);
}

static uint64_t run_igraph(timed_task *task)
{
    igraph_error_handler_t *usual = igraph_set_error_handler(igraph_error_handler_ignore);
    if (!task->methods) read_edges(task->path);
    else if (!task->peer) task->peer = copy_graph(task->graph);
    else measure(task->peer, task->methods);
    igraph_set_error_handler(usual);
    return 0;
}

task_function *const igraph_task = run_igraph;
#else
task_function *const igraph_task = NULL;
#endif
