#include "spread/gates.h"

static void place_gates(const sb_graph *graph, const sb_request *request, size_t lists, sb_gates *gates)
{
    const sb_blocked *blocked = request->blocked;
    uint32_t *of_items = blocked->of_edges ? gates->of_arcs : gates->of_nodes;
    for (size_t list = 0; list < lists; list++)
        for (sb_node i = 0; i < blocked->ends[list * request->size_count]; i++) {
            const sb_node item = blocked->items[list * blocked->longest + i];
            if (of_items[item]) continue;
            of_items[item] = (uint32_t)gates->count++;
            if (!blocked->of_edges || graph->directed) continue;
            const sb_edge ends = sb_graph_edge(graph, item);
            of_items[sb_find_arc(graph, ends.to, ends.from)] = of_items[item];
        }
    for (uint64_t arc = 0; !blocked->of_edges && arc < graph->arcs; arc++)
        gates->of_arcs[arc] = of_items[graph->heads[arc]];
}

const sb_gates *sb_make_gates(const sb_graph *graph, const sb_request *request, size_t lists, sb_pool *pool)
{
    const sb_blocked *blocked = request->blocked;
    sb_gates *gates = blocked ? SB_TAKE(pool, sb_gates, 1) : NULL;
    if (!gates) return NULL;
    *gates = (sb_gates){.of_edges = blocked->of_edges,
                        .count = 1,
                        .of_arcs = SB_TAKE(pool, uint32_t, graph->arcs),
                        .of_nodes = SB_TAKE(pool, uint32_t, graph->nodes)};
    if (pool->failed) return NULL;
    place_gates(graph, request, lists, gates);
    gates->opens = SB_TAKE(pool, uint32_t, lists * gates->count);
    const uint32_t *of_items = blocked->of_edges ? gates->of_arcs : gates->of_nodes;
    for (size_t list = 0; gates->opens && list < lists; list++) {
        sb_node rank = 0;
        for (size_t column = request->size_count; column-- > 0;)
            for (; rank < blocked->ends[list * request->size_count + column]; rank++)
                gates->opens[list * gates->count + of_items[blocked->items[list * blocked->longest + rank]]] =
                    (uint32_t)column + 1;
    }
    return gates;
}
