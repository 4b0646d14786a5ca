/* Greedy maximum coverage. Coverage is submodular, so after any prefix of the run no j nodes cover more than that
 * prefix and its j largest gains together. O(entries + prefixes * k log n).
 *
 * Indexing the sets by their members costs a cache miss for each. The first seeds often meet the giant sets that hold
 * most of the members, so they are taken by scanning, and only what they leave is indexed. */
#include "base/heap.h"
#include "base/numbers.h"
#include "base/team.h"
#include "select/sampled/reverse_sets.h"

#include <math.h>
#include <string.h>

enum { MOST_PREFIXES = 128 }; /* any of them gives a valid bound */

typedef struct {
    const sb_reverse_sets *sets;
    sb_node nodes;
    uint32_t *gains;
    bool *chosen;
    bool *covered;    /* each set, by its number */
    uint64_t entries; /* in the sets that are not */

    /* Each part of the blocks is worked on by one thread. */
    int parts;
    uint64_t *cursors; /* for each part and node: its sets that are not covered, and later where the next is indexed */
    uint64_t *starts;  /* of each node's part of `holders` */
    uint32_t *holders; /* NULL until the sets are indexed */

    /* Any node that is not `admitted` to the heap gains less than `floor`. */
    sb_heap heap;
    bool *admitted;
    double floor;
    sb_heap_entry *tops;
    sb_pool pool;
} coverage;

/* Covers the sets that hold a chosen node, and returns their number. The first scan counts the members of the others,
 * and later ones take off those of the newly covered. */
static uint64_t scan_sets(coverage *run, bool first)
{
    const sb_reverse_sets *sets = run->sets;
    const bool *chosen = run->chosen;
    uint64_t met = 0;
    uint64_t left = 0;
#pragma omp parallel num_threads(run->parts)
    {
#pragma omp for schedule(static, 1) reduction(+ : met, left)
        for (int part = 0; part < run->parts; part++)
            for (size_t index = (size_t)part; index < sets->block_count; index += (size_t)run->parts) {
                const sb_set_block block = sets->blocks[index];
                uint64_t *counts = run->cursors + (size_t)part * run->nodes;
                bool *covered = run->covered + index * sets->stride;
                for (uint32_t set = 0; set < block.count; set++) {
                    if (covered[set]) continue;
                    const sb_node *members = block.nodes + block.ends[set];
                    const uint32_t size = block.ends[set + 1] - block.ends[set];
                    uint32_t looked = 0;
                    while (looked < size && !chosen[members[looked]]) looked++;
                    covered[set] = looked < size;
                    met += covered[set];
                    left += covered[set] ? 0 : size;
                    if (covered[set] == first) continue;
                    if (first)
                        for (uint32_t i = 0; i < size; i++) counts[members[i]]++;
                    else
                        for (uint32_t i = 0; i < size; i++) counts[members[i]]--;
                }
            }
#pragma omp for
        for (sb_node v = 0; v < run->nodes; v++) {
            uint64_t gain = sets->alone && !chosen[v] ? sets->alone[v] : 0;
            for (size_t at = v; at < (size_t)run->parts * run->nodes; at += run->nodes) gain += run->cursors[at];
            run->gains[v] = (uint32_t)gain;
        }
    }
    run->entries = left;
    return met;
}

static void index_sets(coverage *run)
{
    const sb_reverse_sets *sets = run->sets;
    const size_t n = run->nodes;
    run->holders = SB_TAKE(&run->pool, uint32_t, run->entries);
    if (!run->holders) return;
    for (uint64_t v = 0, total = 0; v < n; v++) {
        for (uint64_t *cursor = run->cursors + v; cursor < run->cursors + (size_t)run->parts * n; cursor += n) {
            total += *cursor;
            *cursor = total - *cursor;
        }
        run->starts[v + 1] = total;
    }
#pragma omp parallel for schedule(static, 1) num_threads(run->parts)
    for (int part = 0; part < run->parts; part++) {
        uint64_t *cursors = run->cursors + (size_t)part * n;
        uint32_t *holders = run->holders;
        for (size_t index = (size_t)part; index < sets->block_count; index += (size_t)run->parts) {
            const sb_set_block block = sets->blocks[index];
            for (uint32_t set = 0, number = (uint32_t)(index * sets->stride); set < block.count; set++, number++)
                for (uint32_t entry = block.ends[set], end = block.ends[set + 1]; !run->covered[number] && entry < end;
                     entry++)
                    holders[cursors[block.nodes[entry]]++] = number;
        }
    }
}

/* Halves the floor, or more if no node is near it, and admits the nodes above it. */
static void lower_floor(coverage *run)
{
    uint32_t best = 0;
    for (sb_node v = 0; v < run->nodes; v++)
        if (!run->admitted[v] && run->gains[v] > best) best = run->gains[v];
    const uint32_t floor = best / 2;
    for (sb_node v = 0; v < run->nodes; v++)
        if (run->gains[v] >= floor && !run->admitted[v]) {
            run->admitted[v] = true;
            sb_heap_push(&run->heap, (sb_heap_entry){.key = run->gains[v], .node = v});
        }
    run->floor = floor;
}

/* There must be a node left. Keys are upper bounds, so only the top is looked at again. */
static sb_heap_entry pop_best(coverage *run)
{
    for (sb_heap *heap = &run->heap;;) {
        if (!heap->size) lower_floor(run);
        const sb_heap_entry top = heap->entries[0];
        if (top.key == run->gains[top.node]) return sb_heap_pop(heap);
        if (run->gains[top.node] >= run->floor) sb_heap_set(heap, top.node, run->gains[top.node]);
        else run->admitted[sb_heap_pop(heap).node] = false;
    }
}

/* `count` seeds have been chosen, and cover so many sets. */
static void tighten(coverage *run, sb_node count, uint64_t covered, sb_cover *cover)
{
    size_t popped = 0;
    for (sb_node j = 0; j < cover->k; j++) {
        if (count + popped < run->nodes) {
            run->tops[popped] = pop_best(run);
            covered += (uint64_t)run->tops[popped++].key;
        }
        cover->most[j] = sb_min(cover->most[j], covered);
    }
    while (popped) sb_heap_push(&run->heap, run->tops[--popped]);
}

static void cover_by_index(const coverage *run, sb_node seed)
{
    enum { AHEAD = 8 };
    const sb_reverse_sets *sets = run->sets;
    const uint32_t stride = sets->stride;
    uint32_t *holders = run->holders + run->starts[seed];
    size_t count = 0;
    for (size_t i = 0, all = run->starts[seed + 1] - run->starts[seed]; i < all; i++) {
        const uint32_t set = holders[i];
        holders[count] = set;
        count += !run->covered[set];
        run->covered[set] = true;
    }
    /* Each set is two cache misses away, so they are fetched ahead in two stages. */
    for (size_t i = 0; i < count; i++) {
        const uint32_t far = holders[sb_min(count - 1, i + 2 * AHEAD)];
        const uint32_t near = holders[sb_min(count - 1, i + AHEAD)];
        __builtin_prefetch(&sets->blocks[far / stride].ends[far % stride]);
        __builtin_prefetch(&sets->blocks[near / stride].nodes[sets->blocks[near / stride].ends[near % stride]]);
        const sb_set_block block = sets->blocks[holders[i] / stride];
        const uint32_t *ends = block.ends + holders[i] % stride;
        for (uint32_t entry = ends[0], end = ends[1]; entry < end; entry++) run->gains[block.nodes[entry]]--;
    }
}

/* Scanning goes on while it takes away more than it costs: about an eighth of what indexing does for each member. */
static void cover_with(coverage *run, sb_node seed)
{
    const uint64_t before = run->entries;
    run->chosen[seed] = true;
    if (run->holders) {
        cover_by_index(run, seed);
        return;
    }
    (void)scan_sets(run, false);
    if (8 * (before - run->entries) < before + 8 * (uint64_t)run->nodes) index_sets(run);
}

sb_cover sb_cover_make(sb_node nodes, sb_node k, sb_pool *pool)
{
    return (sb_cover){.k = k,
                      .seeds = SB_TAKE(pool, sb_node, k),
                      .gains = SB_TAKE(pool, uint64_t, k),
                      .most = SB_TAKE(pool, uint64_t, k),
                      .first_gains = SB_TAKE(pool, uint32_t, nodes)};
}

static void take_given_seeds(coverage *run, sb_cover *cover)
{
    cover->by_given = 0;
    for (sb_node i = 0; i < cover->given; i++) {
        run->chosen[cover->seeds[i]] = run->admitted[cover->seeds[i]] = true;
        if (run->sets->alone) cover->by_given += run->sets->alone[cover->seeds[i]];
    }
    cover->by_given += scan_sets(run, true);
    memcpy(cover->first_gains, run->gains, run->nodes * sizeof *run->gains);
    /* The given seeds have met the giants already, and small sets are not worth a scan. */
    if (cover->given || run->entries < 16 * run->sets->stored) index_sets(run);
}

sb_status sb_cover_sets(const sb_reverse_sets *sets, sb_cover *cover, sb_error *error)
{
    const sb_node n = sets->source->distribution.reversed->nodes;
    const sb_node k = cover->k;
    /* A part costs time and memory for every node, so there are several only when the entries outnumber those. */
    coverage run = {.sets = sets,
                    .nodes = n,
                    .parts = sb_team_size((sb_demand){.pieces = 1 + sets->entries / n,
                                                      .nanoseconds = 1 + 10 * (double)sets->entries,
                                                      .bytes = sizeof(uint64_t) * (double)n}),
                    .floor = INFINITY};
    sb_pool *pool = &run.pool;
    run.gains = SB_TAKE(pool, uint32_t, n);
    run.chosen = SB_TAKE(pool, bool, n);
    run.covered = SB_TAKE(pool, bool, sets->block_count * sets->stride);
    run.cursors = SB_TAKE(pool, uint64_t, (size_t)run.parts * n);
    run.starts = SB_TAKE(pool, uint64_t, (size_t)n + 1);
    run.heap = sb_heap_make(pool, n);
    run.admitted = SB_TAKE(pool, bool, n);
    run.tops = SB_TAKE(pool, sb_heap_entry, k);
    if (pool->failed) return sb_pool_close(pool, SB_NO_MEMORY, error);
    take_given_seeds(&run, cover);
    for (sb_node j = 0; j < k; j++) cover->most[j] = sets->count;

    sb_progress *progress = sets->source->distribution.process->progress;
    uint64_t covered = 0;
    for (sb_node i = cover->given; i < k && !pool->failed && sb_go_on(progress, (double)i / k); i++) {
        if (cover->bounds && (i < MOST_PREFIXES / 2 || i % sb_divide_up(k, MOST_PREFIXES / 2) == 0))
            tighten(&run, i, covered, cover);
        const sb_heap_entry best = pop_best(&run);
        cover->seeds[i] = best.node;
        cover->gains[i] = (uint64_t)best.key;
        covered += cover->gains[i];
        cover_with(&run, best.node);
    }
    const sb_status status = sb_progress_status(progress, error);
    if (cover->bounds && status == SB_OK && !pool->failed) tighten(&run, k, covered, cover);
    return sb_pool_close(pool, status, error);
}
