/* Orders of removal that keep the largest component small. They are built backwards, by putting nodes back. How a
 * stretch of an order is arranged changes nothing outside it, so each stretch can be improved alone (Liu, Wang and
 * Kurths, IEEE Transactions on Evolutionary Computation 23, 2019). */
#include "base/numbers.h"
#include "select/removal/anneal.h"
#include "select/removal/pieces.h"

#include <stdlib.h>
#include <string.h>

enum {
    FINEST_SHARE = 32, /* of the candidates goes back before the others are measured again */
    COARSE_SHARES = 3, /* A stretch that is tried goes back by halves, quarters or eighths. */
    LENGTHS = 5,       /* Stretches are up to twice the steep part of the order, or up to so many halvings less. */
    FLAT = 60,         /* The steep part ends where the largest component is this many times smaller. */
    RARELY = 16,       /* One of so many passes takes in the rest, and two of so many stretches are only turned. */
    A_VISIT = 12       /* what it costs to measure and sort a node, in arcs */
};

typedef struct {
    float cost;
    float bias;
    sb_node node;
} candidate;

typedef struct {
    sb_pieces pieces;
    candidate *candidates;
    sb_node *order;   /* as it is being tried */
    sb_node *largest; /* after each number of its removals */
    uint64_t work;
} builder;

/* Once a node would join the largest component, what counts is only how much it adds. */
static float cost_of(builder *at, const candidate *one)
{
    const sb_node size = sb_size_with(&at->pieces, one->node);
    const sb_node largest = at->pieces.largest;
    at->work += sb_degree(at->pieces.graph, one->node) + A_VISIT;
    return size <= largest ? -(float)largest / ((float)size * one->bias) : (float)(size - largest) * one->bias;
}

static bool is_cheaper(candidate a, candidate b) { return a.cost < b.cost || (a.cost == b.cost && a.node > b.node); }

static int dearest_first(const void *a, const void *b)
{
    return is_cheaper(*(const candidate *)a, *(const candidate *)b) ? 1 : -1;
}

/* Hoare's selection: moves the cheapest to the places from `split` on. */
static void split_at(candidate *all, size_t count, size_t split)
{
    for (size_t low = 0, high = count - 1; low < high;) {
        const candidate pivot = all[low + (high - low) / 2];
        size_t i = low;
        size_t j = high;
        for (;; i++, j--) {
            while (is_cheaper(pivot, all[i])) i++;
            while (is_cheaper(all[j], pivot)) j--;
            if (i >= j) break;
            const candidate swapped = all[i];
            all[i] = all[j];
            all[j] = swapped;
        }
        if (split <= j) high = j;
        else low = j + 1;
    }
}

static void put_back_at(builder *at, sb_node v, size_t place)
{
    sb_put_back(&at->pieces, v);
    at->work += sb_degree(at->pieces.graph, v) + 1;
    at->order[place] = v;
    at->largest[place] = at->pieces.largest;
}

/* Puts back the candidates for the `count` places from `first` on. In each round the cheapest share of them goes back,
 * but for those that have become dearer than the rest by their turn. */
static void put_back_greedily(builder *at, size_t first, size_t count, size_t share)
{
    candidate *all = at->candidates;
    while (count) {
        for (size_t i = 0; i < count; i++) all[i].cost = cost_of(at, &all[i]);
        const size_t split = count - (count + share - 1) / share;
        split_at(all, count, split);
        qsort(all + split, count - split, sizeof *all, dearest_first);
        const float bar = all[split].cost;
        for (size_t i = count, cheapest = count - 1; i-- > split;) {
            if (i != cheapest && cost_of(at, &all[i]) > (bar < 0 ? bar / 2 : 2 * bar)) continue;
            put_back_at(at, all[i].node, first + --count);
            all[i] = all[count];
        }
    }
}

static builder make_builder(const sb_graph *graph, sb_pool *pool)
{
    return (builder){.pieces = sb_no_pieces(graph, pool),
                     .candidates = SB_TAKE(pool, candidate, graph->nodes),
                     .order = SB_TAKE(pool, sb_node, graph->nodes),
                     .largest = SB_TAKE(pool, sb_node, graph->nodes)};
}

/* Of nodes that cost the same, the one with fewer neighbours goes back first. */
static candidate plain_candidate(const sb_graph *graph, sb_node v)
{
    return (candidate){.node = v, .bias = 2 - 1 / (1 + (float)sb_degree(graph, v) / 1024)};
}

sb_status sb_order_greedily(const sb_graph *graph, sb_node *order, sb_node size, sb_error *error)
{
    sb_pool pool = {0};
    builder at = make_builder(graph, &pool);
    if (pool.failed) return sb_pool_close(&pool, SB_NO_MEMORY, error);
    for (sb_node q = size; q < graph->nodes; q++) at.candidates[q - size] = plain_candidate(graph, order[q]);
    put_back_greedily(&at, size, graph->nodes - size, FINEST_SHARE / 4);
    for (sb_node q = 0; q < size; q++) at.candidates[q] = plain_candidate(graph, order[q]);
    put_back_greedily(&at, 0, size, FINEST_SHARE);
    memcpy(order, at.order, graph->nodes * sizeof *order);
    return sb_pool_close(&pool, SB_OK, error);
}

static float uniform(sb_pcg *pcg) { return (float)(sb_pcg_next(pcg) >> 8) / (1 << 24); }

/* Arranges a stretch anew: by moving one node from an end to the other, or greedily with costs that are blurred. */
static void try_stretch(builder *at, const sb_node *order, size_t first, size_t count, sb_pcg *pcg)
{
    const uint32_t kind = sb_pcg_below(pcg, RARELY);
    if (kind < 2) {
        const size_t shift = kind ? 1 : count - 1;
        for (size_t i = count; i-- > 0;) put_back_at(at, order[first + (i + shift) % count], first + i);
        return;
    }
    const float blur = 2 * uniform(pcg);
    for (size_t i = 0; i < count; i++)
        at->candidates[i] = (candidate){.node = order[first + i], .bias = 1 + blur * uniform(pcg)};
    put_back_greedily(at, first, count, (size_t)2 << sb_pcg_below(pcg, COARSE_SHARES));
}

uint64_t sb_improve_order(const sb_graph *graph, sb_search search, sb_node *order)
{
    const sb_node n = graph->nodes;
    sb_pool pool = {0};
    builder at = make_builder(graph, &pool);
    sb_node *largest = SB_TAKE(&pool, sb_node, (size_t)n + 1);
    int32_t *settled = SB_TAKE(&pool, int32_t, n);
    if (pool.failed || sb_largest_after(graph, order, largest, NULL) != SB_OK) {
        sb_pool_free(&pool);
        return 0;
    }
    sb_pcg pcg = sb_pcg_keyed(search.key);
    /* Nearly all of the sum comes before the components are small, so most passes leave the rest of the order alone. */
    size_t steep = 0;
    while (steep < n && largest[steep] > sb_max(1, largest[0] / FLAT)) steep++;
    steep = sb_min(n, steep + steep / 4 + 1);
    sb_node settled_largest = 0;
    for (uint32_t pass = 0; at.work < search.work && sb_go_on(search.progress, search.done); pass++) {
        const bool whole = pass % RARELY == 0;
        if (whole) memset(settled, 0, n * sizeof *settled);
        memcpy(at.pieces.links, settled, n * sizeof *settled);
        at.pieces.largest = whole ? 0 : settled_largest;
        at.work += n / 8 + 1;
        const size_t longest = sb_max(2, 2 * steep >> sb_pcg_below(&pcg, LENGTHS));
        for (size_t end = whole ? n : steep; end;) {
            if (whole && end == steep) {
                memcpy(settled, at.pieces.links, n * sizeof *settled);
                settled_largest = at.pieces.largest;
            }
            const size_t count = sb_min(end > steep ? end - steep : end, 1 + sb_pcg_below(&pcg, (uint32_t)longest));
            const size_t first = end - count;
            try_stretch(&at, order, first, count, &pcg);
            int64_t gain = 0;
            for (size_t q = first; q < end; q++) gain += (int64_t)largest[q] - at.largest[q];
            if (gain >= 0) memcpy(order + first, at.order + first, count * sizeof *order);
            if (gain >= 0) memcpy(largest + first, at.largest + first, count * sizeof *largest);
            end = first;
        }
    }
    uint64_t sum = 0;
    for (sb_node q = 0; q < n; q++) sum += largest[q];
    sb_pool_free(&pool);
    return sum;
}
