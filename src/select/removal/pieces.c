#include "select/removal/pieces.h"

#include "base/heap.h"

#include <string.h>

enum { AHEAD = 8 }; /* nodes whose rows are fetched before they are needed */

sb_pieces sb_no_pieces(const sb_graph *graph, sb_pool *pool)
{
    return (sb_pieces){
        .graph = graph, .links = SB_TAKE(pool, int32_t, graph->nodes), .seen = SB_TAKE(pool, uint32_t, graph->nodes)};
}

static inline sb_node root_of(int32_t *links, sb_node v)
{
    while (links[v] > 0) {
        const sb_node parent = (sb_node)links[v] - 1;
        if (links[parent] < 0) return parent;
        links[v] = links[parent];
        v = (sb_node)links[v] - 1;
    }
    return v;
}

sb_node sb_size_with(sb_pieces *pieces, sb_node v)
{
    if (!++pieces->questions) {
        memset(pieces->seen, 0, pieces->graph->nodes * sizeof *pieces->seen);
        pieces->questions = 1;
    }
    sb_node size = pieces->weights ? pieces->weights[v] : 1;
    SB_EACH_ARC (pieces->graph, v, arc) {
        const sb_node w = pieces->graph->heads[arc];
        if (sb_is_removed(pieces, w)) continue;
        const sb_node root = root_of(pieces->links, w);
        if (pieces->seen[root] != pieces->questions) size += (sb_node)-pieces->links[root];
        pieces->seen[root] = pieces->questions;
    }
    return size;
}

void sb_put_back(sb_pieces *pieces, sb_node v)
{
    int32_t *links = pieces->links;
    sb_node own = v;
    links[v] = pieces->weights ? -(int32_t)pieces->weights[v] : -1;
    SB_EACH_ARC (pieces->graph, v, arc) {
        const sb_node w = pieces->graph->heads[arc];
        if (sb_is_removed(pieces, w)) continue;
        const sb_node other = root_of(links, w);
        if (other == own) continue;
        const sb_node smaller = links[other] < links[own] ? own : other;
        own ^= other ^ smaller;
        links[own] += links[smaller];
        links[smaller] = (int32_t)own + 1;
    }
    if ((sb_node)-links[own] > pieces->largest) pieces->largest = (sb_node)-links[own];
}

sb_status sb_largest_after(const sb_graph *graph, const sb_node *order, sb_node *largest, sb_error *error)
{
    sb_pool pool = {0};
    sb_pieces pieces = sb_no_pieces(graph, &pool);
    largest[graph->nodes] = 0;
    for (sb_node q = graph->nodes; !pool.failed && q-- > 0;) {
        if (q >= 2 * AHEAD) {
            __builtin_prefetch(&graph->rows[order[q - 2 * AHEAD]]);
            __builtin_prefetch(&graph->heads[graph->rows[order[q - AHEAD]]]);
        }
        sb_put_back(&pieces, order[q]);
        largest[q] = pieces.largest;
    }
    return sb_pool_close(&pool, SB_OK, error);
}

/* The component that a node would make never shrinks, so only the top of the heap is ever measured again. Of equals,
 * the one that was removed last goes back first. */
sb_status sb_reinsert(const sb_graph *graph, const sb_node *weights, sb_node target, sb_node *order, sb_node *size,
                      sb_error *error)
{
    const sb_node removed = *size;
    sb_pool pool = {0};
    sb_pieces pieces = sb_no_pieces(graph, &pool);
    pieces.weights = weights;
    sb_heap heap = sb_heap_make(&pool, removed);
    sb_node *returned = SB_TAKE(&pool, sb_node, removed);
    if (pool.failed) return sb_pool_close(&pool, SB_NO_MEMORY, error);
    for (sb_node q = removed; q < graph->nodes; q++) sb_put_back(&pieces, order[q]);
    for (sb_node q = 0; q < removed; q++)
        heap.entries[q] =
            (sb_heap_entry){.key = -(double)sb_size_with(&pieces, order[q]), .tie = removed - q, .node = q};
    sb_heap_order(&heap, removed);
    while (heap.size && -heap.entries[0].key <= target) {
        const sb_node q = heap.entries[0].node;
        const double key = -(double)sb_size_with(&pieces, order[q]);
        if (key < heap.entries[0].key) sb_heap_set(&heap, q, key);
        else sb_put_back(&pieces, order[sb_heap_pop(&heap).node]);
    }
    sb_node back = 0;
    *size = 0;
    for (sb_node q = 0; q < removed; q++)
        if (sb_is_removed(&pieces, order[q])) order[(*size)++] = order[q];
        else returned[back++] = order[q];
    memcpy(order + *size, returned, back * sizeof *order);
    return sb_pool_close(&pool, SB_OK, error);
}

sb_status sb_complete_order(sb_node nodes, sb_node *order, sb_node count, sb_error *error)
{
    sb_pool pool = {0};
    bool *listed = SB_TAKE(&pool, bool, nodes);
    for (sb_node q = 0; listed && q < count; q++) listed[order[q]] = true;
    for (sb_node v = 0; listed && v < nodes; v++)
        if (!listed[v]) order[count++] = v;
    return sb_pool_close(&pool, SB_OK, error);
}
