/* NAME's whole order may cost far more than the part of it that is needed, so it is asked for a longer one until that
 * is enough. */
#include "select/arrange.h"

#include "base/numbers.h"

#include <string.h>

enum { FIRST_LENGTH = 4, GROWTH = 8 }; /* as multiples of k, and of the length before */

/* Each seed goes to the group with the largest size / (its seeds + 1), which is D'Hondt's rule. Returns false if a
 * group whose turn has come has no node left in an order that is not `whole`. */
static bool split_among_groups(sb_picker *picker, const sb_selection *order, bool whole)
{
    const sb_problem *problem = &picker->problem;
    const sb_node *sizes = sb_group_sizes(problem, picker->graph, &picker->pool);
    sb_node *next_rank = SB_TAKE(&picker->pool, sb_node, order->count); /* of the same group, plus one */
    sb_node *first_rank = SB_TAKE(&picker->pool, sb_node, problem->group_count);
    sb_node *seeds = SB_TAKE(&picker->pool, sb_node, problem->group_count);
    sb_heap turns = sb_heap_make(&picker->pool, problem->group_count);
    if (picker->pool.failed) return true;
    for (sb_node rank = order->count; rank-- > 0;) {
        const uint32_t group = problem->groups[order->seeds[rank]];
        if (group == SB_NO_GROUP) continue;
        next_rank[rank] = first_rank[group];
        first_rank[group] = rank + 1;
    }
    for (uint32_t group = 0; group < problem->group_count; group++)
        sb_heap_push(&turns, (sb_heap_entry){.key = sizes[group], .node = group});
    while (turns.size && picker->selection->count < picker->k) {
        const uint32_t group = turns.entries->node;
        if (!first_rank[group]) {
            if (!whole) return false;
            sb_heap_pop(&turns);
            continue;
        }
        const sb_node rank = first_rank[group] - 1;
        first_rank[group] = next_rank[rank];
        if (!sb_may_take(picker, order->seeds[rank])) continue;
        sb_picker_take(picker, order->seeds[rank], order->scores[rank]);
        sb_heap_set(&turns, group, sizes[group] / (++seeds[group] + 1.0));
    }
    /* Nodes of no group come last. */
    if (whole) sb_take_in_order(picker, order->seeds, order->count, NULL);
    return whole || picker->selection->count == picker->k;
}

/* Returns false if it needs more of an order that is not `whole`. */
static bool start_near_sources(sb_picker *picker, const sb_selection *order, bool whole)
{
    const sb_graph *graph = picker->process.graph;
    bool *near = SB_TAKE(&picker->pool, bool, graph->nodes);
    if (!near) return true;
    for (sb_node u = 0; sb_recipe_find(&picker->recipe, "near") && u < graph->nodes; u++)
        if (picker->problem.sources[u])
            SB_EACH_ARC (graph, u, arc) near[graph->heads[arc]] = true;
    for (int pass = 0; pass < 2; pass++) {
        for (sb_node rank = 0; rank < order->count && picker->selection->count < picker->k; rank++)
            if ((pass || near[order->seeds[rank]]) && sb_may_take(picker, order->seeds[rank]))
                sb_picker_take(picker, order->seeds[rank], order->scores[rank]);
        for (sb_node v = 0; !whole && picker->selection->count < picker->k && v < graph->nodes; v++)
            if ((pass || near[v]) && sb_may_take(picker, v)) return false;
    }
    return true;
}

sb_status sb_pick_arranged(sb_picker *picker, sb_status (*select)(sb_picker *picker))
{
    const sb_node n = picker->graph->nodes;
    const bool splits = sb_recipe_find(&picker->recipe, "split");
    for (uint64_t length = (sb_is_arranged(&picker->recipe) ? FIRST_LENGTH : 2) * (uint64_t)picker->k;;
         length *= GROWTH) {
        sb_selection order;
        SB_TRY(sb_order_freely(picker, select, (sb_node)sb_min(length, n), &order));
        if ((splits ? split_among_groups : start_near_sources)(picker, &order,
                                                               order.count == n || order.count < length)) {
            memcpy(picker->selection->note, order.note, sizeof order.note);
            return sb_pool_status(&picker->pool, picker->error);
        }
        while (picker->selection->count) picker->chosen[picker->selection->seeds[--picker->selection->count]] = false;
        picker->spent = 0;
    }
}

sb_status sb_pick_edges(sb_picker *picker, const double *scores)
{
    const sb_graph *graph = picker->process.graph;
    const bool *sources = sb_recipe_find(&picker->recipe, "near") ? picker->problem.sources : NULL;
    sb_heap heap = sb_heap_make(&picker->pool, (sb_node)graph->arcs);
    SB_TRY(sb_pool_status(&picker->pool, picker->error));
    for (int pass = !sources; pass < 2; pass++) {
        size_t size = 0;
        for (sb_node u = 0; u < graph->nodes; u++)
            SB_EACH_ARC (graph, u, arc) {
                const bool near = sources && (sources[u] || (!graph->directed && sources[graph->heads[arc]]));
                if (sb_numbers_edge(graph, u, arc) && near == !pass)
                    heap.entries[size++] = (sb_heap_entry){.key = scores[arc], .node = (sb_node)arc};
            }
        for (sb_heap_order(&heap, size); heap.size && picker->selection->count < picker->k;) {
            const sb_heap_entry best = sb_heap_pop(&heap);
            sb_picker_take(picker, best.node, best.key);
        }
    }
    return SB_OK;
}

sb_status sb_pick_edges_by_ends(sb_picker *picker, sb_status (*select)(sb_picker *picker), bool by_scores)
{
    const sb_graph *graph = picker->process.graph;
    sb_selection order;
    SB_TRY(sb_order_freely(picker, select, graph->nodes, &order));
    double *of_nodes = SB_TAKE(&picker->pool, double, graph->nodes);
    double *of_arcs = SB_TAKE(&picker->pool, double, graph->arcs);
    SB_TRY(sb_pool_status(&picker->pool, picker->error));
    memcpy(picker->selection->note, order.note, sizeof order.note);
    if (!by_scores) SB_TELL(picker, "%s", "works in rounds, so the ends of an edge score by their places in its order");
    for (sb_node rank = 0; rank < order.count; rank++)
        of_nodes[order.seeds[rank]] = by_scores ? order.scores[rank] : graph->nodes - rank;
    for (sb_node u = 0; u < graph->nodes; u++)
        SB_EACH_ARC (graph, u, arc) of_arcs[arc] = of_nodes[u] * of_nodes[graph->heads[arc]];
    return sb_pick_edges(picker, of_arcs);
}
