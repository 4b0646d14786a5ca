/* A node sums over all its neighbours without asking their level: in the lanes that count,
 * those at other levels are still zero, because a level is written only when it is complete. */
#include "measure/brandes.h"
#include "base/numbers.h"

#include <string.h>

#define INLINED_FOR_EACH_TYPE __attribute__((always_inline)) static inline

/* A line is handled in halves, because GCC makes poor code of vectors that are wider than the registers. */
typedef double half __attribute__((vector_size(sizeof(sb_line) / 2), may_alias));
typedef float float_half __attribute__((vector_size(sizeof(half)), may_alias));
typedef int32_t float_half_bits __attribute__((vector_size(sizeof(half)), may_alias));

/* Appends the level after the arrivals from `start` to `end`, and returns where it ends. */
static size_t push_level(const sb_brandes *work, size_t start, size_t end)
{
    const sb_graph *graph = work->graph;
    uint64_t *seen = work->seen;
    uint64_t *offered = work->offered;
    sb_arrival_of_sources *arrivals = work->arrivals;
    size_t next = end;
    for (size_t i = start; i < end; i++) {
        const sb_arrival_of_sources arrival = arrivals[i];
        SB_EACH_ARC (graph, arrival.node, arc) {
            const sb_node v = graph->heads[arc];
            const uint64_t before = offered[v];
            const uint64_t fresh = arrival.sources & ~seen[v];
            arrivals[next].node = v;
            offered[v] = before | fresh;
            next += (before == 0) & (fresh != 0);
        }
    }
    for (size_t i = end; i < next; i++) {
        const sb_node v = arrivals[i].node;
        arrivals[i].sources = offered[v];
        seen[v] |= offered[v];
        offered[v] = 0;
    }
    return next;
}

/* The same for a large level, by asking every node. That also leaves it in the order of memory, for the sums. */
static size_t pull_level(const sb_brandes *work, size_t start, size_t end)
{
    const sb_graph *reversed = work->reversed;
    uint64_t *seen = work->seen;
    uint64_t *front = work->offered;
    sb_arrival_of_sources *arrivals = work->arrivals;
    uint64_t active = 0;
    for (size_t i = start; i < end; i++) {
        front[arrivals[i].node] = arrivals[i].sources;
        active |= arrivals[i].sources;
    }
    size_t next = end;
    for (sb_node v = 0; v < reversed->nodes; v++) {
        if (!(active & ~seen[v])) continue;
        uint64_t offer = 0;
        SB_EACH_ARC (reversed, v, arc) offer |= front[reversed->heads[arc]];
        const uint64_t fresh = offer & ~seen[v];
        seen[v] |= fresh;
        arrivals[next] = (sb_arrival_of_sources){.node = v, .sources = fresh};
        next += fresh != 0;
    }
    for (size_t i = start; i < end; i++) front[arrivals[i].node] = 0;
    return next;
}

/* One breadth-first search for all the sources, with a bit for each. Returns the number of levels. */
static size_t search_levels(sb_brandes *work, const sb_node *sources, size_t count)
{
    const uint64_t cost_of_pushing = 4;
    const uint64_t arcs_a_row = 4;
    const sb_graph *graph = work->graph;
    if (!SB_RESERVE(work->pool, work->arrivals, work->arrival_room, count)) return 0;
    for (size_t i = 0; i < count; i++) {
        work->seen[sources[i]] = UINT64_C(1) << i;
        work->arrivals[i] = (sb_arrival_of_sources){.node = sources[i], .sources = work->seen[sources[i]]};
    }
    size_t levels = 0;
    for (size_t start = 0, end = count; start < end;) {
        if (!SB_RESERVE(work->pool, work->arrivals, work->arrival_room, end + graph->nodes + 1)) return 0;
        work->arrival_ends[levels++] = end;
        uint64_t arcs = 0;
        for (size_t i = start; i < end; i++) arcs += arcs_a_row + sb_degree(graph, work->arrivals[i].node);
        const bool large = cost_of_pushing * arcs > graph->arcs + arcs_a_row * graph->nodes;
        const size_t next = large ? pull_level(work, start, end) : push_level(work, start, end);
        start = end;
        end = next;
    }
    for (size_t i = 0; i < work->arrival_ends[levels - 1]; i++) work->seen[work->arrivals[i].node] = 0;
    return levels;
}

/* Picks out the visits of `width` sources from `first` on. Returns the number of their levels. */
static size_t pick_levels(const sb_brandes *work, size_t all_levels, size_t first, size_t width)
{
    const sb_arrival_of_sources *arrivals = work->arrivals;
    sb_visit *visits = work->visits;
    size_t count = 0;
    for (size_t level = 0, i = 0; level < all_levels; level++) {
        const size_t before = count;
        for (const size_t end = work->arrival_ends[level]; i < end; i++) {
            const uint16_t lanes = (uint16_t)(arrivals[i].sources >> first & ((1U << width) - 1));
            visits[count] = (sb_visit){.node = arrivals[i].node, .lanes = lanes};
            count += lanes != 0;
        }
        if (count == before) return level;
        uint64_t arcs = 0;
        for (size_t j = before; j < count; j++) arcs += sb_degree(work->graph, visits[j].node);
        work->level_ends[level] = count;
        work->level_arcs[level] = arcs;
    }
    return all_levels;
}

INLINED_FOR_EACH_TYPE void add_line(half sum[2], const void *line, bool in_floats)
{
    for (size_t part = 0; part < 2; part++) {
        if (in_floats) sum[part] = (half)((float_half)sum[part] + ((const float_half *)line)[part]);
        else sum[part] += ((const half *)line)[part];
    }
}

INLINED_FOR_EACH_TYPE void keep_lanes(half line[2], uint16_t lanes, bool in_floats)
{
    const float_half_bits float_bits = {1, 2, 4, 8, 16, 32, 64, 128};
    const float_half_bits double_bits = {1, 1, 2, 2, 4, 4, 8, 8};
    const float_half_bits bits = in_floats ? float_bits : double_bits;
    for (size_t part = 0; part < 2; part++) {
        const int32_t own = lanes >> part * sb_source_lanes(in_floats) / 2;
        line[part] = (half)((float_half_bits)line[part] & ((bits & own) == bits));
    }
}

static inline size_t level_start(const sb_brandes *work, size_t level)
{
    return level ? work->level_ends[level - 1] : 0;
}

/* Each visit of the level sums its neighbours' values. */
INLINED_FOR_EACH_TYPE void pull_to_level(const sb_brandes *work, size_t level, const sb_graph *graph,
                                         const sb_line *values, bool in_floats)
{
    const size_t start = level_start(work, level);
    const size_t count = work->level_ends[level] - start;
    const sb_visit *visits = work->visits + start;
    const sb_node *heads = graph->heads;
    half *pending = (half *)work->pending;

    for (size_t i = 0; i < count; i++) {
        half sum[2] = {{0}, {0}};
        SB_EACH_ARC (graph, visits[i].node, arc) add_line(sum, &values[heads[arc]], in_floats);
        pending[2 * i] = sum[0];
        pending[2 * i + 1] = sum[1];
    }
}

/* The same sums, by pushing from the nodes of the level beside it. */
INLINED_FOR_EACH_TYPE void push_to_level(const sb_brandes *work, size_t level, size_t from, const sb_graph *graph,
                                         const sb_line *values, bool in_floats)
{
    const size_t start = level_start(work, level);
    const size_t count = work->level_ends[level] - start;
    const sb_visit *visits = work->visits;
    const sb_node *heads = graph->heads;
    uint32_t *places = work->places;
    sb_line *pending = work->pending;
    memset(pending, 0, (count + SB_SPARE_PLACES) * sizeof *pending);
    for (size_t i = 0; i < count; i++) places[visits[start + i].node] = (uint32_t)i + 1;
    for (size_t i = level_start(work, from), end = work->level_ends[from]; i < end; i++) {
        const sb_node u = visits[i].node;
        const half own[2] = {((const half *)&values[u])[0], ((const half *)&values[u])[1]};
        SB_EACH_ARC (graph, u, arc) {
            /* What goes to a node of another level lands in one of the spare places after the last. */
            const size_t place = places[heads[arc]];
            add_line((half *)&pending[place ? place - 1 : count + arc % SB_SPARE_PLACES], own, in_floats);
        }
    }
    for (size_t i = 0; i < count; i++) places[visits[start + i].node] = 0;
}

/* Sums into `pending` the values of each visit's neighbours in `pulled`, from the side that has fewer arcs. */
INLINED_FOR_EACH_TYPE void sum_level(const sb_brandes *work, size_t level, size_t from, const sb_graph *pulled,
                                     const sb_graph *pushed, const sb_line *values, bool in_floats)
{
    const double cost_of_pushing = 1.5;
    if (cost_of_pushing * (double)work->level_arcs[from] < (double)work->level_arcs[level])
        push_to_level(work, level, from, pushed, values, in_floats);
    else pull_to_level(work, level, pulled, values, in_floats);
}

INLINED_FOR_EACH_TYPE void write_paths(const sb_brandes *work, size_t level, bool in_floats)
{
    const sb_visit *visits = work->visits;
    const half *pending = (const half *)work->pending;
    sb_line *paths = work->paths;
    for (size_t i = work->level_ends[level - 1], end = work->level_ends[level]; i < end; i++, pending += 2) {
        half sum[2] = {pending[0], pending[1]};
        keep_lanes(sum, visits[i].lanes, in_floats);
        add_line((half *)&paths[visits[i].node], sum, in_floats);
    }
}

/* `sum` comes in as the shares of the level below, and goes out as the node's own. Returns its dependencies,
 * which include the `dead_ends` behind it. */
INLINED_FOR_EACH_TYPE double depend(const half paths[2], double weight, double dead_ends, const half source_weights[2],
                                    uint16_t lanes, half sum[2], bool in_floats)
{
    half credit[2];
    for (size_t part = 0; part < 2; part++) {
        if (in_floats) {
            const float_half below = (float_half)sum[part];
            credit[part] =
                (half)(((float_half)paths[part] * below + (float)dead_ends) * (float_half)source_weights[part]);
            sum[part] = (half)(below + (float)weight / (float_half)paths[part]);
        } else {
            credit[part] = (paths[part] * sum[part] + dead_ends) * source_weights[part];
            sum[part] += weight / paths[part];
        }
    }
    keep_lanes(credit, lanes, in_floats);
    keep_lanes(sum, lanes, in_floats);
    if (in_floats) {
        const float_half pairs = (float_half)credit[0] + (float_half)credit[1];
        return (pairs[0] + pairs[4] + (pairs[2] + pairs[6])) + (pairs[1] + pairs[5] + (pairs[3] + pairs[7]));
    }
    const half pairs = credit[0] + credit[1];
    return pairs[0] + pairs[1] + (pairs[2] + pairs[3]);
}

INLINED_FOR_EACH_TYPE void write_shares(sb_brandes *work, size_t level, const sb_line *source_weights, bool in_floats)
{
    const sb_brandes own = *work;
    const bool directed = own.graph->directed;
    const half *pending = (const half *)own.pending;
    for (size_t i = own.level_ends[level - 1], end = own.level_ends[level]; i < end; i++, pending += 2) {
        const sb_node v = own.visits[i].node;
        half sum[2] = {pending[0], pending[1]};
        const double credit = depend((const half *)&own.paths[v], own.weights[v], directed ? own.weights[v] - 1 : 0,
                                     (const half *)source_weights, own.visits[i].lanes, sum, in_floats);
        const double total = credit * own.scale + 0.5;
        if (total < 0x1p63) own.totals[v] += (int64_t)total;
        else work->overflow = true;
        add_line((half *)&own.shares[v], sum, in_floats);
    }
}

INLINED_FOR_EACH_TYPE void set_lane(sb_line *line, size_t lane, double value, bool in_floats)
{
    if (in_floats) line->floats[lane] = (float)value;
    else line->doubles[lane] = value;
}

INLINED_FOR_EACH_TYPE void add_lanes(sb_brandes *work, size_t levels, const sb_node *sources,
                                     const double *source_weights, size_t count, bool in_floats)
{
    sb_line weights = {{0}};
    for (size_t i = 0; i < count; i++) {
        set_lane(&weights, i, source_weights[i], in_floats);
        set_lane(&work->paths[sources[i]], i, 1, in_floats);
    }
    for (size_t level = 1; level < levels; level++) {
        sum_level(work, level, level - 1, work->reversed, work->graph, work->paths, in_floats);
        write_paths(work, level, in_floats);
    }
    for (size_t level = levels - 1; level > 0; level--) {
        if (level + 1 < levels) sum_level(work, level, level + 1, work->graph, work->reversed, work->shares, in_floats);
        else memset(work->pending, 0, (work->level_ends[level] - work->level_ends[level - 1]) * sizeof(sb_line));
        write_shares(work, level, &weights, in_floats);
    }
    const size_t visits = work->level_ends[levels - 1];
    if (visits > work->graph->nodes) {
        memset(work->paths, 0, work->graph->nodes * sizeof(sb_line));
        memset(work->shares, 0, work->graph->nodes * sizeof(sb_line));
        return;
    }
    for (size_t i = 0; i < visits; i++) {
        work->paths[work->visits[i].node] = (sb_line){{0}};
        work->shares[work->visits[i].node] = (sb_line){{0}};
    }
}

void SB_SIMD(sb_add_dependencies)(sb_brandes *work, const sb_node *sources, const double *source_weights, size_t count)
{
    const size_t width = sb_source_lanes(work->in_floats);
    const size_t all_levels = search_levels(work, sources, count);
    if (!all_levels || !SB_RESERVE(work->pool, work->visits, work->visit_room, work->arrival_ends[all_levels - 1] + 1))
        return;
    for (size_t first = 0; first < count && sb_go_on(work->progress, work->done); first += width) {
        const size_t levels = pick_levels(work, all_levels, first, width);
        const size_t lanes = sb_min(width, count - first);
        if (work->in_floats) add_lanes(work, levels, sources + first, source_weights + first, lanes, true);
        else add_lanes(work, levels, sources + first, source_weights + first, lanes, false);
    }
}
