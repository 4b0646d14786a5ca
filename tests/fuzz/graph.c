/* Any bytes give a sound graph or a message. With no FORMAT, telling the format is fuzzed too. */
#include "read/formats.h"

#include <stdlib.h>

#ifndef FORMAT
#define FORMAT NULL
#endif

static void check_graph(const sb_graph *graph)
{
    for (sb_node u = 0, found; u < graph->nodes && u < 1000; u++) {
        if (!sb_graph_find(graph, sb_graph_label(graph, u), &found) || found != u) abort();
        SB_EACH_ARC (graph, u, arc) {
            const sb_node v = graph->heads[arc];
            if (v >= graph->nodes || v == u || (arc > graph->rows[u] && graph->heads[arc - 1] >= v)) abort();
            if (!graph->directed && sb_find_arc(graph, v, u) == UINT64_MAX) abort();
            if (graph->weights && !(graph->weights[arc] >= 0 && graph->weights[arc] <= 1)) abort();
        }
    }
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    static const char *const headers[] = {NULL, NULL, NULL, NULL, NULL, "yes", "no", "counts"};
    static const char *const columns[] = {NULL, NULL, NULL, NULL, NULL, NULL, "2,1,3", "a,b"};
    const char *format = FORMAT;
    /* The options come from the size, so that every ordinary file is a valid start. */
    const sb_read_options options = {.size = sizeof options,
                                     .zeros = size % 23 ? NULL : "skip",
                                     .direction = (sb_direction)(size % 3),
                                     .weights = size % 5 == 0,
                                     .largest_component = size % 7 == 0,
                                     .reverse = size % 13 == 0,
                                     .member = size % 17 ? NULL : "2",
                                     .comments = size % 19 ? NULL : "none",
                                     .format = format,
                                     .header = format ? NULL : headers[size % 8],
                                     .columns = format ? NULL : columns[size % 11 % 8]};
    sb_error error = {""};
    sb_graph *graph = NULL;
    if (sb_graph_parse((const char *)data, size, &options, &graph, &error) == SB_OK) check_graph(graph);
    if (!graph && !*error.message) abort();
    sb_graph_free(graph);
    return 0;
}
