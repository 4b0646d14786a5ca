#include "spread/fitness/flood.h"
#include "base/bits.h"
#include "spread/kernel/world_rows.h"

_Static_assert((int)SB_FLOOD_LANES == (int)SB_WIDEST_SWEEP, "A node's lanes are counted as a row of worlds.");

/* Queues v if it has news and arcs, and is not waiting yet. Returns the new end of the ring. */
static inline size_t enqueue(const sb_flood *flood, const sb_graph *live, size_t end, sb_node v, bool news)
{
    const bool joins = news & !flood->waiting[v] & (sb_degree(live, v) > 0);
    flood->ring[end] = v;
    flood->waiting[v] |= joins;
    return end + joins > live->nodes ? 0 : end + joins;
}

static void pass_on(const sb_flood *flood, const sb_graph *live, size_t end)
{
    sb_vector(*lanes)[SB_MOST_VECTORS] = flood->lanes;
    for (size_t next = 0; next != end; next = next < live->nodes ? next + 1 : 0) {
        const sb_node u = flood->ring[next];
        flood->waiting[u] = false;
        SB_EACH_ARC (live, u, arc) {
            const sb_node v = live->heads[arc];
            sb_vector news = {0};
            for (size_t part = 0; part < SB_MOST_VECTORS; part++) {
                news |= lanes[u][part] & ~lanes[v][part];
                lanes[v][part] |= lanes[u][part];
            }
            end = enqueue(flood, live, end, v, sb_any_world(news));
        }
    }
}

void SB_SIMD(sb_flood_world)(const sb_flood *flood, const sb_graph *live, sb_seed_sets sets, uint64_t *sums)
{
    const sb_flood own = *flood; /* Copies stay in registers. */
    const sb_graph arcs = *live;
    sb_vector(*lanes)[SB_MOST_VECTORS] = own.lanes;
    for (size_t set = 0; set < sets.count; set++)
        for (sb_node i = 0; i < sets.sizes[set]; i++) sb_bits_set((sb_bits *)lanes[*sets.seeds++], set);
    size_t end = 0;
    for (sb_node v = 0; v < arcs.nodes; v++) end = enqueue(&own, &arcs, end, v, true);
    pass_on(&own, &arcs, end);
    uint32_t totals[SB_FLOOD_LANES] = {0};
    sb_count_worlds(own.lanes, arcs.nodes, SB_MOST_VECTORS, totals);
    for (size_t set = 0; set < sets.count; set++) sums[set] += *sb_total_of(totals, set);
    memset(lanes, 0, arcs.nodes * sizeof *lanes);
}
