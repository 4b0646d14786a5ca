#include "spread/influence/flood.h"
#include "base/bits.h"
#include "base/numbers.h"

enum { PARTS = SB_FLOOD_LANES / (8 * sizeof(sb_bits)) };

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
    sb_bits(*lanes)[PARTS] = flood->lanes;
    for (size_t next = 0; next != end; next = next < live->nodes ? next + 1 : 0) {
        const sb_node u = flood->ring[next];
        flood->waiting[u] = false;
        SB_EACH_ARC (live, u, arc) {
            const sb_node v = live->heads[arc];
            sb_bits news = {0};
            for (size_t part = 0; part < PARTS; part++) {
                news |= lanes[u][part] & ~lanes[v][part];
                lanes[v][part] |= lanes[u][part];
            }
            end = enqueue(flood, live, end, v, sb_bits_any(&news));
        }
    }
}

/* Counts the nodes in each lane of one part in binary, with a vector for each digit. A few nodes at a time are added up
 * first, for their carries are short. */
static void count_and_clear(const sb_flood *flood, size_t nodes, size_t part, size_t sets, uint64_t *sums)
{
    enum { SHORT_PLACES = 4, TOGETHER = (1 << SHORT_PLACES) - 1 };
    sb_bits(*lanes)[PARTS] = flood->lanes;
    sb_bits digits[32] = {{0}};
    size_t places = 0;
    while (nodes >> places) places++;
    for (size_t first = 0; first < nodes; first += TOGETHER) {
        sb_bits few[SHORT_PLACES] = {{0}};
        for (size_t v = first; v < sb_min(nodes, first + TOGETHER); v++) {
            sb_bits carry = lanes[v][part];
            lanes[v][part] = (sb_bits){0};
            for (size_t place = 0; place < SHORT_PLACES; place++) {
                few[place] ^= carry;
                carry &= ~few[place];
            }
        }
        sb_bits carry = {0};
        for (size_t place = 0; place < places; place++) {
            const sb_bits added = place < SHORT_PLACES ? few[place] : (sb_bits){0};
            const sb_bits either = digits[place] ^ added;
            const sb_bits both = digits[place] & added;
            digits[place] = either ^ carry;
            carry = both | (either & carry);
        }
    }
    for (size_t place = 0; place < places; place++)
        for (size_t lane = 0; lane < sets && sb_bits_any(&digits[place]); lane++)
            sums[lane] += (uint64_t)sb_bits_get(&digits[place], lane) << place;
}

void SB_SIMD(sb_flood_world)(const sb_flood *flood, const sb_graph *live, sb_seed_sets sets, uint64_t *sums)
{
    const size_t width = SB_FLOOD_LANES / PARTS;
    const sb_flood own = *flood; /* Copies stay in registers. */
    const sb_graph arcs = *live;
    sb_bits(*lanes)[PARTS] = own.lanes;
    for (size_t set = 0; set < sets.count; set++)
        for (sb_node i = 0; i < sets.sizes[set]; i++) sb_bits_set(lanes[*sets.seeds++], set);
    size_t end = 0;
    for (sb_node v = 0; v < arcs.nodes; v++) end = enqueue(&own, &arcs, end, v, true);
    pass_on(&own, &arcs, end);
    for (size_t first = 0; first < sets.count; first += width)
        count_and_clear(&own, arcs.nodes, first / width, sb_min(width, sets.count - first), sums + first);
}
