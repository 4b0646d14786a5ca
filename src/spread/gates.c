#include "spread/gates.h"

#include "base/team.h"
#include "graph/sequence.h"

#include <string.h>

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

const uint32_t *sb_gates_of_contacts(const sb_gates *gates, const sb_graph *graph, sb_pool *pool)
{
    const sb_sequence *sequence = graph->sequence;
    uint32_t *of_contacts = gates && gates->of_edges ? SB_TAKE(pool, uint32_t, sequence->count) : NULL;
    if (!of_contacts) return NULL;
#pragma omp parallel for num_threads(sb_team_for(sequence->count, 20))
    for (uint32_t i = 0; i < sequence->count; i++)
        of_contacts[i] = gates->of_arcs[sb_find_arc(graph, sequence->contacts[i].from, sequence->contacts[i].to)];
    return of_contacts;
}

/* Random sources are a fresh list. */
void sb_start_from_sources(const sb_graph *graph, const sb_problem *problem, size_t lists, sb_pool *pool,
                           sb_request *request)
{
    sb_node *nodes = SB_TAKE(pool, sb_node, graph->nodes);
    sb_node count = 0;
    for (sb_node v = 0; nodes && v < graph->nodes; v++)
        if (!problem->sources || problem->sources[v]) nodes[count++] = v;
    if (!problem->sources) count = (sb_node)sb_max(1, problem->random_sources);
    sb_node *seeds = SB_TAKE(pool, sb_node, lists * count);
    sb_node *sizes = SB_TAKE(pool, sb_node, request->size_count);
    sb_list_source *anywhere = SB_TAKE(pool, sb_list_source, 1);
    const sb_list_source **sources = SB_TAKE(pool, const sb_list_source *, request->methods);
    if (pool->failed) return;
    *anywhere = (sb_list_source){.nodes = graph->nodes, .tiers = 1, .order = nodes, .tier_ends = &graph->nodes};
    for (size_t list = 0; list < lists; list++) memcpy(seeds + list * count, nodes, count * sizeof *seeds);
    for (size_t column = 0; column < request->size_count; column++) sizes[column] = count;
    for (size_t method = 0; !problem->sources && method < request->methods; method++) sources[method] = anywhere;
    request->seeds = seeds;
    request->sizes = sizes;
    request->ends = NULL;
    request->sources = sources;
}
