/* Breadth-first search from 256 pivots, one to a bit (Then et al., VLDB 2014). */
#include "base/bits.h"
#include "base/numbers.h"
#include "base/team.h"
#include "measure/paths.h"

#include <string.h>

/* A small front offers itself to its neighbours. Returns how many it touched. */
static size_t push(const sb_wide_search *search, size_t count)
{
    const sb_bits *front = search->front;
    sb_bits *next = search->next;
    size_t touched = 0;
    for (size_t i = 0; i < count; i++) {
        const sb_bits offer = front[search->front_nodes[i]];
        SB_EACH_ARC (search->reversed, search->front_nodes[i], arc) {
            const sb_node v = search->reversed->heads[arc];
            search->next_nodes[touched] = v;
            touched += !sb_bits_any(&next[v]);
            next[v] |= offer;
        }
    }
    return touched;
}

/* A large one is gathered by the nodes that still lack some pivot. */
static size_t pull(const sb_wide_search *search, const sb_bits *active)
{
    const sb_bits *front = search->front;
    const sb_bits *seen = search->seen;
    const sb_node *heads = search->graph->heads;
    size_t touched = 0;
    for (sb_node v = 0; v < search->graph->nodes; v++) {
        const sb_bits lacking = *active & ~seen[v];
        if (!sb_bits_any(&lacking)) continue;
        sb_bits offer = {0};
        SB_EACH_ARC (search->graph, v, arc) offer |= front[heads[arc]];
        ((sb_bits *)search->next)[v] = offer;
        search->next_nodes[touched++] = v;
    }
    return touched;
}

/* Returns how many pivots there are from `first` on. `seen` must be zero. */
static size_t place_pivots(const sb_wide_search *search, sb_pivots pivots, size_t first)
{
    sb_bits *front = search->front;
    const size_t count = sb_min(SB_SEARCH_WIDTH, pivots.count - first);
    for (size_t i = 0; i < count; i++) {
        const sb_node v = sb_pivot(pivots, first + i);
        search->front_nodes[i] = v;
        sb_bits_set(&front[v], i);
        ((sb_bits *)search->seen)[v] = front[v];
    }
    return count;
}

static bool is_large(const sb_wide_search *search, uint64_t front_arcs)
{
    return 5 * front_arcs > search->graph->arcs + search->graph->nodes;
}

/* Moves the offers of a front of `count` nodes into `next`, and clears the front. Returns how many nodes have one. */
static size_t make_offers(const sb_wide_search *search, size_t count, uint64_t front_arcs, const sb_bits *active)
{
    const size_t touched = is_large(search, front_arcs) ? pull(search, active) : push(search, count);
    for (size_t i = 0; i < count; i++) ((sb_bits *)search->front)[search->front_nodes[i]] = (sb_bits){0};
    return touched;
}

/* What a level found. */
typedef struct {
    size_t count;
    uint64_t arcs;
    sb_bits pivots;
} level;

/* Takes in what is new of an offer to v, and leaves only that in the offer. */
static inline void arrive(const sb_wide_search *search, sb_node v, sb_bits *offer, uint32_t distance, level *found)
{
    sb_bits *seen = search->seen;
    const sb_bits fresh = *offer & ~seen[v];
    const uint32_t pivots = sb_bits_count(&fresh);
    seen[v] |= fresh;
    search->sums.reached[v] += pivots;
    search->sums.lengths[v] += (uint64_t)pivots * distance;
    found->count += pivots != 0;
    found->arcs += pivots ? sb_degree(search->reversed, v) : 0;
    found->pivots |= fresh;
    *offer = fresh;
}

static level push_level(const sb_wide_search *search, size_t count, uint32_t distance)
{
    sb_bits *front = search->front;
    sb_bits *next = search->next;
    level found = {0};
    const size_t touched = make_offers(search, count, 0, &found.pivots);
    for (size_t i = 0; i < touched; i++) {
        const sb_node v = search->next_nodes[i];
        search->front_nodes[found.count] = v;
        arrive(search, v, &next[v], distance, &found);
        front[v] = next[v];
        next[v] = (sb_bits){0};
    }
    return found;
}

/* A few pivots make only one search, so its threads share each large level. It leaves the front unlisted, and the last
 * one in `next`. */
static level pull_level(sb_wide_search *search, const sb_bits *active, uint32_t distance)
{
    const sb_graph *graph = search->graph;
    const sb_bits *seen = search->seen;
    sb_bits *front = search->front;
    sb_bits *next = search->next;
    level all = {0};
#pragma omp parallel num_threads(sb_team_for(graph->arcs + graph->nodes, 20))
    {
        level own = {0};
#pragma omp for schedule(dynamic, 128) nowait
        for (sb_node v = 0; v < graph->nodes; v++) {
            const sb_bits lacking = *active & ~seen[v];
            sb_bits offer = {0};
            if (sb_bits_any(&lacking)) {
                SB_EACH_ARC (graph, v, arc) offer |= front[graph->heads[arc]];
                arrive(search, v, &offer, distance, &own);
            }
            next[v] = offer;
        }
#pragma omp critical(sb_merge_level)
        all = (level){.count = all.count + own.count, .arcs = all.arcs + own.arcs, .pivots = all.pivots | own.pivots};
    }
    search->front = next;
    search->next = front;
    return all;
}

static void list_front(const sb_wide_search *search)
{
    const sb_bits *front = search->front;
    size_t count = 0;
    for (sb_node v = 0; v < search->graph->nodes; v++) {
        search->front_nodes[count] = v;
        count += sb_bits_any(&front[v]);
    }
    memset(search->next, 0, search->graph->nodes * sizeof(sb_bits));
}

void SB_SIMD(sb_search_wide)(sb_wide_search *search, sb_pivots pivots, size_t first)
{
    memset(search->seen, 0, search->graph->nodes * sizeof(sb_bits));
    level last = {.count = place_pivots(search, pivots, first)};
    for (uint32_t distance = 1; last.count; distance++) {
        if (!is_large(search, last.arcs)) {
            last = push_level(search, last.count, distance);
        } else {
            last = pull_level(search, &last.pivots, distance);
            if (!is_large(search, last.arcs)) list_front(search);
        }
        if (last.count && distance > search->sums.longest) search->sums.longest = distance;
    }
}

/* The pivots in hand, in runs of equal mass. They come sorted by mass, so there is mostly one run. */
typedef struct {
    size_t count;
    sb_bits members[SB_SEARCH_WIDTH];
    uint64_t masses[SB_SEARCH_WIDTH];
} mass_runs;

static void find_runs(const sb_wide_search *search, size_t count, mass_runs *runs)
{
    runs->count = 0;
    for (size_t i = 0; i < count; i++) {
        const uint32_t mass = search->ball.masses[search->front_nodes[i]];
        if (!runs->count || mass != runs->masses[runs->count - 1]) {
            runs->members[runs->count] = (sb_bits){0};
            runs->masses[runs->count++] = mass;
        }
        sb_bits_set(&runs->members[runs->count - 1], i);
    }
}

static inline uint64_t mass_of(const mass_runs *runs, const sb_bits *pivots)
{
    uint64_t mass = 0;
    for (size_t i = 0; i < runs->count; i++) {
        const sb_bits members = runs->members[i] & *pivots;
        mass += runs->masses[i] * sb_bits_count(&members);
    }
    return mass;
}

/* Balls may be tiny beside the graph, so this clears only what it has touched. */
void SB_SIMD(sb_search_balls)(sb_wide_search *search, sb_pivots pivots, size_t first)
{
    sb_bits *seen = search->seen;
    sb_bits *front = search->front;
    sb_bits *next = search->next;
    sb_bits active = {0};
    mass_runs runs;
    size_t count = place_pivots(search, pivots, first);
    size_t seen_count = count;
    memcpy(search->touched, search->front_nodes, count * sizeof *search->touched);
    find_runs(search, count, &runs);
    uint64_t front_arcs = 0;
    for (uint32_t distance = 1; count && distance <= search->ball.radius; distance++) {
        const size_t offered = make_offers(search, count, front_arcs, &active);
        const uint64_t weight = sb_ball_weight(search->ball, distance);
        search->work += 2 * (double)front_arcs + 10 * (double)offered;
        count = front_arcs = 0;
        active = (sb_bits){0};
        for (size_t i = 0; i < offered; i++) {
            const sb_node v = search->next_nodes[i];
            const sb_bits fresh = next[v] & ~seen[v];
            next[v] = (sb_bits){0};
            if (!sb_bits_any(&fresh)) continue;
            search->touched[seen_count] = v;
            seen_count += !sb_bits_any(&seen[v]);
            search->front_nodes[count++] = v;
            front[v] = fresh;
            seen[v] |= fresh;
            active |= fresh;
            search->ball_sums[v] += (sb_u128)weight * mass_of(&runs, &fresh);
            front_arcs += sb_degree(search->graph, v);
        }
    }
    for (size_t i = 0; i < seen_count; i++) seen[search->touched[i]] = front[search->touched[i]] = (sb_bits){0};
}
