/* What blocking a place saves. From sources, that is its subtree in the dominator tree (Xie et al., ICDE 2023). In a
 * component of N nodes that count for B, the outbreaks from all of them sum to N B, and a place saves the difference
 * between that and the pieces that it leaves, which are found as cut vertices are (Hopcroft and Tarjan, 1973). */
#include "select/blocking/outbreaks.h"

#include <string.h>

sb_tree_scratch sb_tree_scratch_make(const sb_outbreaks *sample, sb_pool *pool)
{
    const size_t room = sample->largest + (size_t)2;
    sb_tree_scratch made = {.below = SB_TAKE(pool, uint64_t, room)};
    uint32_t **arrays[] = {&made.number, &made.place,    &made.parent, &made.low,
                           &made.label,  &made.ancestor, &made.cursor, &made.stack};
    for (size_t i = 0; i < SB_COUNT(arrays); i++) *arrays[i] = SB_TAKE(pool, uint32_t, room);
    return made;
}

static inline bool is_blocked(const sb_outbreaks *sample, const sb_outbreak *one, uint32_t place)
{
    return one->items[place] != SB_NO_NODE && sample->blocked[one->items[place]];
}

static inline uint32_t weight_of(const sb_outbreak *one, uint32_t place)
{
    return one->weights ? one->weights[place] : 1;
}

/* Whether a place of a component is a node, and so a source. */
static inline uint32_t is_node(const sb_outbreaks *sample, const sb_outbreak *one, uint32_t place)
{
    return sample->process->problem.chosen == SB_BLOCKED_NODES || one->items[place] == SB_NO_NODE;
}

static inline void set_saving(const sb_outbreaks *sample, const sb_outbreak *one, uint32_t place, uint64_t saving)
{
    if (saving == one->saves[place] || one->items[place] == SB_NO_NODE) return;
    __atomic_fetch_add(&sample->gains[one->items[place]], (int64_t)saving - (int64_t)one->saves[place],
                       __ATOMIC_RELAXED);
    one->saves[place] = saving;
}

/* Numbers, after `count`, the places that a depth-first search meets from a root. Returns the last number. All arrays
 * of the scratch but `number` go by those numbers. */
static uint32_t search(const sb_outbreaks *sample, const sb_outbreak *one, sb_tree_scratch own, uint32_t root,
                       uint32_t count)
{
    uint32_t at = own.number[root] = ++count;
    own.place[at] = root;
    own.parent[at] = 0;
    for (uint32_t arc = one->rows[root], end = one->rows[root + 1];;) {
        if (arc == end) {
            if (!(at = own.parent[at])) return count;
            arc = own.cursor[at];
            end = one->rows[own.place[at] + 1];
            continue;
        }
        const uint32_t head = one->heads[arc++];
        if (own.number[head] || is_blocked(sample, one, head)) continue;
        own.cursor[at] = arc;
        own.parent[own.number[head] = ++count] = at;
        own.place[at = count] = head;
        arc = one->rows[head];
        end = one->rows[head + 1];
    }
}

/* The least semidominator on the tree's path up from v, as far as the numbers are above `limit`. It shortens that path.
 */
static inline uint32_t least_above(sb_tree_scratch own, uint32_t v, uint32_t limit)
{
    uint32_t depth = 0;
    for (uint32_t u = v; own.ancestor[u] > limit; u = own.ancestor[u]) own.stack[depth++] = u;
    while (depth) {
        const uint32_t u = own.stack[--depth];
        const uint32_t above = own.ancestor[u];
        if (own.label[above] < own.label[u]) own.label[u] = own.label[above];
        own.ancestor[u] = own.ancestor[above];
    }
    return own.label[v];
}

/* By semidominators and nearest common ancestors (Georgiadis, 2005). Afterwards `parent` is the dominator tree. */
static uint64_t find_dominators(const sb_outbreaks *sample, const sb_outbreak *one, sb_tree_scratch own)
{
    const uint32_t count = search(sample, one, own, 0, 0);
    for (uint32_t w = count; w > 1; w--) {
        const uint32_t place = own.place[w];
        uint32_t semi = own.ancestor[w] = own.parent[w];
        const uint32_t end = one->in_rows[place + 1];
        for (uint32_t arc = one->in_rows[place], several = end - arc > 1; several && arc < end; arc++) {
            const uint32_t u = own.number[one->tails[arc]];
            const uint32_t offer = u > w ? least_above(own, u, w) : u ? u : w;
            if (offer < semi) semi = offer;
        }
        own.label[w] = own.low[w] = semi;
        own.below[w] = weight_of(one, place);
    }
    for (uint32_t w = 2; w <= count; w++)
        while (own.parent[w] > own.low[w]) own.parent[w] = own.parent[own.parent[w]];
    own.below[0] = own.below[1] = 0;
    for (uint32_t w = count; w > 1; w--) own.below[own.parent[w]] += own.below[w];
    for (uint32_t place = 0; place < one->count; place++) {
        one->pieces[place] = own.number[place];
        set_saving(sample, one, place, own.below[own.number[place]]);
    }
    return own.below[1];
}

/* For the piece whose places have these numbers. Returns its size. */
static uint64_t find_cuts(const sb_outbreaks *sample, const sb_outbreak *one, sb_tree_scratch own, uint32_t first,
                          uint32_t last)
{
    /* Of each place's subtree, and of the subtrees that blocking it would cut off. */
    uint32_t *nodes = own.label;
    uint32_t *weights = own.ancestor;
    uint32_t *cut_nodes = own.cursor;
    uint32_t *cut_weights = own.stack;
    uint64_t *cut_sizes = own.below;
    for (uint32_t w = first; w <= last; w++) {
        cut_nodes[w] = nodes[w] = is_node(sample, one, own.place[w]);
        cut_weights[w] = weights[w] = weight_of(one, own.place[w]);
        cut_sizes[w] = 0;
        own.low[w] = w;
    }
    for (uint32_t w = last; w > first; w--) {
        const uint32_t parent = own.parent[w];
        for (uint32_t arc = one->rows[own.place[w]]; arc < one->rows[own.place[w] + 1]; arc++) {
            const uint32_t other = own.number[one->heads[arc]];
            if (other && other < own.low[w]) own.low[w] = other;
        }
        nodes[parent] += nodes[w];
        weights[parent] += weights[w];
        if (own.low[w] < own.low[parent]) own.low[parent] = own.low[w];
        if (own.low[w] < parent) continue;
        cut_nodes[parent] += nodes[w];
        cut_weights[parent] += weights[w];
        cut_sizes[parent] += (uint64_t)nodes[w] * weights[w];
    }
    const uint64_t size = (uint64_t)nodes[first] * weights[first];
    for (uint32_t w = first; w <= last; w++) {
        const uint64_t rest = (uint64_t)(nodes[first] - cut_nodes[w]) * (weights[first] - cut_weights[w]);
        one->pieces[own.place[w]] = own.place[first];
        set_saving(sample, one, own.place[w], size - rest - cut_sizes[w]);
    }
    one->piece_nodes[own.place[first]] = nodes[first];
    one->piece_weights[own.place[first]] = weights[first];
    return size;
}

int64_t sb_analyse(const sb_outbreaks *sample, sb_outbreak *one, const sb_tree_scratch *scratch)
{
    const uint64_t before = one->size;
    one->size = sample->components ? 0 : find_dominators(sample, one, *scratch);
    for (uint32_t place = 1, count = 0; sample->components && place < one->count; place++) {
        if (scratch->number[place]) continue;
        if (is_blocked(sample, one, place)) {
            one->pieces[place] = 0;
            set_saving(sample, one, place, 0);
            continue;
        }
        const uint32_t first = count + 1;
        count = search(sample, one, *scratch, place, count);
        one->size += find_cuts(sample, one, *scratch, first, count);
    }
    memset(scratch->number, 0, one->count * sizeof *scratch->number);
    return (int64_t)one->size - (int64_t)before;
}

bool sb_is_exposed(const sb_outbreaks *sample, const sb_outbreak *one, uint32_t place)
{
    if (sample->components) return true;
    for (uint32_t arc = one->in_rows[place]; arc < one->in_rows[place + 1]; arc++)
        if (one->pieces[one->tails[arc]]) return true;
    return false;
}

/* The place would join the pieces around it. Returns in *marked how many of them are on the stack. */
static uint64_t harm_of_joining(const sb_outbreaks *sample, const sb_outbreak *one, uint32_t place, sb_tree_scratch own,
                                uint32_t *marked)
{
    uint64_t nodes = is_node(sample, one, place);
    uint64_t weights = weight_of(one, place);
    uint64_t apart = 0;
    for (uint32_t arc = one->rows[place]; arc < one->rows[place + 1]; arc++) {
        const uint32_t piece = one->pieces[one->heads[arc]];
        if (!piece || own.number[piece]) continue;
        own.number[own.stack[(*marked)++] = piece] = 1;
        nodes += one->piece_nodes[piece];
        weights += one->piece_weights[piece];
        apart += (uint64_t)one->piece_nodes[piece] * one->piece_weights[piece];
    }
    return nodes * weights - apart;
}

uint64_t sb_harm_of_place(const sb_outbreaks *sample, const sb_outbreak *one, uint32_t place,
                          const sb_tree_scratch *scratch)
{
    const sb_tree_scratch own = *scratch;
    uint32_t marked = 0;
    uint64_t harm = sample->components ? harm_of_joining(sample, one, place, own, &marked) : 0;
    if (!sample->components) own.number[own.stack[marked++] = place] = 1;
    for (uint32_t i = 0; !sample->components && i < marked; i++) {
        harm += weight_of(one, own.stack[i]);
        for (uint32_t arc = one->rows[own.stack[i]]; arc < one->rows[own.stack[i] + 1]; arc++) {
            const uint32_t head = one->heads[arc];
            if (!one->pieces[head] && !own.number[head] && !is_blocked(sample, one, head))
                own.number[own.stack[marked++] = head] = 1;
        }
    }
    while (marked) own.number[own.stack[--marked]] = 0;
    return harm;
}
