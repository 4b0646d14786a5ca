/* Any bytes give a sound graph or a message. With no FORMAT, telling the format is fuzzed too. */
#include "read/formats.h"

#include <stdlib.h>

#ifndef TEMPORAL
#define TEMPORAL false
#endif
#ifndef FORMAT
#define FORMAT NULL
#endif

static void check_contacts(const sb_graph *graph)
{
    sb_contact *all = calloc(sb_graph_contacts(graph) + 1, sizeof *all);
    if (all) sb_graph_copy_contacts(graph, all, NULL);
    for (size_t i = 0; all && i < sb_graph_contacts(graph); i++) {
        if (all[i].step < (i ? all[i - 1].step : 1) || all[i].step > sb_graph_steps(graph)) abort();
        if (sb_find_arc(graph, all[i].from, all[i].to) == UINT64_MAX) abort();
    }
    free(all);
}

static void check_graph(const sb_graph *graph)
{
    check_contacts(graph);
    check_contacts(sb_graph_past(graph));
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
                                     .temporal = TEMPORAL,
                                     .time = TEMPORAL && size % 9 == 0 ? "3,4" : NULL,
                                     .window = TEMPORAL && size % 4 == 0 ? "0.5min" : NULL,
                                     .from = TEMPORAL && size % 10 == 1 ? "20%" : NULL,
                                     .drop_quiet = TEMPORAL && size % 10 == 2 ? "30%" : NULL,
                                     .shuffle = TEMPORAL && size % 6 == 1 ? "steps" : NULL,
                                     .learn = TEMPORAL && size % 14 == 3 ? "40%" : NULL,
                                     .repeat = TEMPORAL && size % 15 == 3 ? "2" : NULL,
                                     .header = format ? NULL : headers[size % 8],
                                     .columns = format ? NULL : columns[size % 11 % 8]};
    sb_error error = {""};
    sb_graph *graph = NULL;
    if (sb_graph_parse((const char *)data, size, &options, &graph, &error) == SB_OK) check_graph(graph);
    if (!graph && !*error.message) abort();
    sb_graph_free(graph);
    return 0;
}
