/* Graphs from a caller's arrays, and back. */
#include "base/sized.h"
#include "graph/draft.h"

#include <inttypes.h>
#include <math.h>

static sb_status add_labels(sb_draft *draft, const sb_edge_arrays *given, sb_error *error)
{
    draft->numbers = given->numbers;
    for (sb_node v = 1; given->numbers && v < given->nodes; v++)
        if (given->numbers[v] <= given->numbers[v - 1]) return SB_REFUSE(error, "the nodes' numbers must increase");
    if (given->numbers || !given->names) return SB_OK;
    draft->ends = SB_ENDS_ARE_NAMES;
    const char *next = given->names;
    for (sb_node v = 0, number; v < given->nodes; v++) {
        const sb_span name = sb_span_of(next);
        SB_TRY(sb_draft_name(draft, name, &number, error));
        if (number != v) return SB_REFUSE(error, "two nodes are named '%.*s'", SB_SHOW(name));
        next += name.length + 1;
    }
    return SB_OK;
}

static sb_status add_edges(sb_draft *draft, const sb_edge_arrays *given, sb_error *error)
{
    for (size_t i = 0; i < given->count; i++) {
        const sb_edge edge = given->edges[i];
        const double p = given->probabilities ? given->probabilities[i] : 0;
        if (edge.from >= draft->declared || edge.to >= draft->declared)
            return SB_REFUSE(error, "edge %zu names a node outside the %" PRIu32 " declared", i, draft->declared);
        if (!(p >= 0 && p <= (draft->rates ? SB_MAX_RATE : 1)))
            return SB_REFUSE(error, "edge %zu: %g is not a %s", i, p, draft->rates ? "rate" : "probability");
        if (given->times) draft->now = (sb_interval){given->times[i], (given->ends ? given->ends : given->times)[i]};
        if (!isfinite(draft->now.start) || !isfinite(draft->now.end))
            return SB_REFUSE(error, "contact %zu has no time", i);
        if (draft->now.end < draft->now.start) return SB_REFUSE(error, "contact %zu ends before it starts", i);
        SB_TRY(sb_draft_add(draft, edge.from, edge.to, (sb_weight){.value = (float)p}, error));
    }
    return SB_OK;
}

sb_status sb_graph_from_arrays(const sb_edge_arrays *arrays, const sb_read_options *options, sb_graph **graph,
                               sb_error *error)
{
    sb_edge_arrays given;
    sb_read_options wanted;
    *graph = NULL;
    SB_TRY(SB_TAKE_SIZED(&given, arrays, error));
    SB_TRY(SB_TAKE_SIZED(&wanted, options, error));
    sb_draft draft = {.weighted = given.probabilities != NULL,
                      .rates = wanted.rates,
                      .timed = given.times != NULL,
                      .span = {given.first_time, given.last_time},
                      .window = given.window,
                      .declared_direction = given.direction,
                      .origin.format = "edges"};
    sb_status status = sb_draft_declare(&draft, given.nodes, 0, error);
    if (status == SB_OK) status = add_labels(&draft, &given, error);
    if (status == SB_OK) status = add_edges(&draft, &given, error);
    return sb_draft_finish(&draft, status, &wanted, graph, error);
}

sb_status sb_graph_from_edges(sb_node nodes, const sb_edge *edges, const double *probabilities, size_t count,
                              bool directed, sb_graph **graph, sb_error *error)
{
    const sb_edge_arrays arrays = {.size = sizeof arrays,
                                   .nodes = nodes,
                                   .edges = edges,
                                   .probabilities = probabilities,
                                   .count = count,
                                   .direction = directed ? SB_DIRECTED : SB_UNDIRECTED};
    return sb_graph_from_arrays(&arrays, NULL, graph, error);
}

void sb_graph_copy_edges(const sb_graph *graph, sb_edge *edges, double *probabilities)
{
    size_t count = 0;
    for (sb_node u = 0; u < graph->nodes; u++)
        SB_EACH_ARC (graph, u, arc) {
            if (!graph->directed && graph->heads[arc] < u) continue;
            if (probabilities) probabilities[count] = graph->weights[arc];
            edges[count++] = (sb_edge){.from = u, .to = graph->heads[arc]};
        }
}
