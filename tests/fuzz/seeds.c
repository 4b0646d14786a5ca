/* Any bytes give distinct nodes or a message, and finite scores or a message, for numbered nodes and for named ones. */
#include "read/seeds.h"
#include "read/formats.h"
#include "read/node_table.h"
#include "spread/simulate.h"

#include <math.h>
#include <stdlib.h>

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    static const char *const graphs[] = {"1 2\n2 3\n-4 10\n", "from,to\na,\"b c\"\n=1,\"#x\"\n\"d\ne\",node\n"};
    const sb_read_options options = {0};
    sb_text text = {.content = {(const char *)data, size}};
    sb_graph *graph;
    if (sb_graph_parse(graphs[size % 2], sb_span_of(graphs[size % 2]).length, NULL, &graph, NULL) != SB_OK) abort();
    sb_pool pool = {0};
    sb_seed_list seeds;
    sb_error error = {""};
    const bool prepared = sb_text_prepare(&text, &options, &error) == SB_OK;
    const bool read = prepared && sb_parse_list(text.content, SB_OF_SEEDS, graph, &pool, &seeds, &error) == SB_OK;
    if (read ? sb_check_seeds(graph, seeds.nodes, seeds.count, NULL) != SB_OK : !*error.message) abort();
    double *scores;
    const sb_span column = sb_span_of("mine");
    if (prepared && sb_parse_scores(text.content, size % 3 ? NULL : &column, graph, &pool, &scores, &error) == SB_OK)
        for (sb_node v = 0; v < graph->nodes; v++)
            if (!isfinite(scores[v])) abort();
    sb_text_close(&text);
    sb_pool_free(&pool);
    sb_graph_free(graph);
    return 0;
}
