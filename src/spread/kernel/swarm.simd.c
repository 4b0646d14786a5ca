/* The vector part of the swarm kernel. Each pass opens rows, skips ahead, compacts the frontier and transmits. */
#include "spread/kernel/swarm.h"
#include "base/compact.h"
#include "spread/sample/falling_rows.h"

#define INLINED_FOR_EACH_METHOD __attribute__((always_inline)) static inline
#define BEYOND_ANY_ROW 0x1.FFFFFEp30F

/* Loops run on to a multiple of this many, so that they need no scalar ending. */
enum { STRIDE = 16 };

/* Idle worlds are looked for once in this many passes. */
enum { PATIENCE = 2 };

static inline size_t padded(size_t count) { return (count + STRIDE - 1) / STRIDE * STRIDE; }

/* Drops the cursors that have left their rows, and keeps the order of the others. */
INLINED_FOR_EACH_METHOD void compact_frontier(sb_swarm *swarm, sb_cursor_method method)
{
    const size_t active = swarm->active;
    size_t kept = 0;
    for (size_t i = 0; i < active; i += SB_WIDTH) {
        const unsigned lanes = sb_lanes_below(swarm->arcs + i, swarm->ends + i, active - i);
        const sb_choice chosen = sb_choose(lanes);
        sb_compact(swarm->arcs + kept, swarm->arcs + i, chosen);
        sb_compact(swarm->ends + kept, swarm->ends + i, chosen);
        sb_compact(swarm->worlds + kept, swarm->worlds + i, chosen);
        if (method == SB_SKIP_IN_PERIOD) sb_compact(swarm->scales + kept, swarm->scales + i, chosen);
        if (method == SB_SKIP_AND_THIN) sb_compact(swarm->chances + kept, swarm->chances + i, chosen);
        kept += sb_count_lanes(lanes);
    }
    swarm->active = kept;
}

INLINED_FOR_EACH_METHOD void open_rows(sb_worker *worker, sb_swarm *swarm, sb_cursor_method method)
{
    const sb_distribution *distribution = &worker->job->distribution;
    const uint64_t *rows = distribution->graph->rows;
    const sb_falling_arc *falling = worker->job->shared;
    const uint32_t *found = swarm->found + swarm->opened;
    const unsigned shift = swarm->shift;
    const size_t first = swarm->active;
    const size_t count = sb_min(SB_CURSORS - first, swarm->count - swarm->opened);
    const float *periods = method == SB_SKIP_IN_PERIOD ? sb_take_exponentials(&worker->sampler.draws, count) : NULL;
    for (size_t i = 0; i < count; i++) {
        const uint32_t infection = found[i];
        const size_t v = infection >> shift;
        const uint32_t arc = (uint32_t)rows[v];
        swarm->arcs[first + i] = arc;
        swarm->ends[first + i] = (uint32_t)rows[v + 1];
        swarm->worlds[first + i] = infection & ((1U << shift) - 1);
        if (method == SB_SKIP_IN_PERIOD)
            swarm->scales[first + i] = (float)(distribution->gap_scale / sb_period_from(distribution, periods[i]));
        if (method == SB_SKIP_AND_THIN) __builtin_prefetch(&falling[arc]);
    }
    for (size_t i = first; method == SB_SKIP_AND_THIN && i < first + count; i++) {
        swarm->scales[i] = falling[swarm->arcs[i]].scale;
        swarm->chances[i] = falling[swarm->arcs[i]].chance;
    }
    swarm->opened += count;
    swarm->active += count;
}

/* On [0, 1]; rounding can reach 1. */
static inline float uniform_of(uint32_t word) { return ((float)(int32_t)(word >> 1) + 0.5F) * 0x1p-31F; }

INLINED_FOR_EACH_METHOD void skip_ahead(sb_worker *worker, sb_swarm *swarm, sb_cursor_method method)
{
    const size_t count = padded(swarm->active);
    const float *clocks = sb_take_exponentials(&worker->sampler.draws, count);
    const float shared = (float)worker->job->distribution.gap_scale;
#pragma omp simd
    for (size_t i = 0; i < count; i++) {
        /* Floats that are not negative are ordered as their bits are, and an integer minimum vectorises. */
        union {
            float real;
            int32_t bits;
        } gap = {clocks[i] * (method == SB_SKIP ? shared : swarm->scales[i])}, most = {BEYOND_ANY_ROW};
        gap.bits = gap.bits < most.bits ? gap.bits : most.bits;
        swarm->arcs[i] += (uint32_t)(int32_t)gap.real;
    }
}

/* Always writes, and moves on only for a new infection, so that there is no branch to mispredict. `found` must have
 * room. */
static inline void infect(sb_swarm *swarm, const uint32_t *infections, size_t offered)
{
    uint8_t *reached = swarm->reached;
    uint32_t *next = swarm->found + swarm->count;
    if (swarm->packed)
        for (size_t i = 0; i < offered; i++) {
            const uint32_t infection = infections[i];
            const uint8_t known = reached[infection / 8];
            reached[infection / 8] = (uint8_t)(known | 1U << infection % 8);
            *next = infection;
            next += ~known >> infection % 8 & 1;
        }
    else
#pragma GCC unroll 4
        for (size_t i = 0; i < offered; i++) {
            const uint32_t infection = infections[i];
            const size_t fresh = reached[infection] ^ 1U;
            reached[infection] = 1;
            *next = infection;
            next += fresh;
        }
    swarm->count = (size_t)(next - swarm->found);
}

/* Turns arcs into infections. An arc that is not kept gives one that has happened already, which needs no branch. */
static inline void thin(sb_swarm *swarm, const sb_falling_arc *falling, const uint32_t *words, uint32_t *taken)
{
    _Alignas(64) float bars[SB_CURSORS];
    _Alignas(64) float own[SB_CURSORS];
    const size_t active = swarm->active;
    const uint32_t known = swarm->found[0];
    const uint32_t shift = swarm->shift;
    for (size_t i = 0; i < padded(active); i++) {
        bars[i] = uniform_of(words[i]) * swarm->chances[i];
        own[i] = 0;
    }
    for (size_t i = 0; i < active; i++) {
        /* NOLINTNEXTLINE(clang-analyzer-core.uninitialized.ArraySubscript): it cannot see that padding only adds. */
        const sb_falling_arc *arc = &falling[taken[i]];
        taken[i] = arc->head;
        own[i] = arc->chance;
        swarm->scales[i] = arc[1].scale;
        swarm->chances[i] = arc[1].chance;
    }
    for (size_t i = 0; i < padded(active); i++) {
        const uint32_t kept = -(uint32_t)(bars[i] <= own[i]);
        taken[i] = ((taken[i] << shift | swarm->worlds[i]) & kept) | (known & ~kept);
    }
}

INLINED_FOR_EACH_METHOD void transmit(sb_worker *worker, sb_swarm *swarm, sb_cursor_method method)
{
    const sb_distribution *distribution = &worker->job->distribution;
    const sb_node *heads = distribution->graph->heads;
    const size_t active = swarm->active;
    const size_t all = padded(active);
    const unsigned shift = swarm->shift;
    _Alignas(64) uint32_t taken[SB_CURSORS];
    for (size_t i = 0; i < all; i++) taken[i] = swarm->arcs[i]++;
    if (method == SB_SKIP_AND_THIN) thin(swarm, worker->job->shared, sb_take_words(&worker->sampler.draws, all), taken);
    else /* NOLINTNEXTLINE(clang-analyzer-core.uninitialized.ArraySubscript): `all` is at least `active`. */
        for (size_t i = 0; i < active; i++) taken[i] = heads[taken[i]] << shift | swarm->worlds[i];
    infect(swarm, taken, active);
}

/* Under sir-limited, turns each of these infections into one along a uniform arc of its node. */
static inline void make_contacts(sb_worker *worker, sb_swarm *swarm, uint32_t *restrict contacts, size_t count)
{
    const sb_out_row *rows = worker->job->shared;
    const sb_node *heads = worker->job->process.graph->heads;
    const uint32_t *restrict words = sb_take_words(&worker->sampler.draws, padded(count));
    const unsigned shift = swarm->shift;
    _Alignas(64) sb_out_row own[SB_CURSORS];
    _Alignas(64) uint32_t taken[SB_CURSORS];
    if (!SB_RESERVE(&worker->pool, swarm->found, swarm->room, swarm->count + SB_CURSORS)) return;
#pragma GCC unroll 4
    for (size_t i = 0; i < padded(count); i++) own[i] = rows[contacts[i] >> shift];
    for (size_t i = 0; i < padded(count); i++) taken[i] = own[i].first + sb_scale_word(words[i], own[i].count);
    for (size_t i = 0; i < padded(count); i++) taken[i] = heads[taken[i]];
    /* A node without arcs offers itself, which brings nothing. */
    for (size_t i = 0; i < padded(count); i++) {
        const uint32_t contact = taken[i] << shift | (contacts[i] & ((1U << shift) - 1));
        taken[i] = own[i].count ? contact : contacts[i];
    }
    infect(swarm, taken, count);
}

/* A node needs no cursor here. It draws one word, and transmits at least j times if that is below the chance of so
 * many. Each round keeps the nodes that transmit once more. */
static inline void contact_neighbours(sb_worker *worker, sb_swarm *swarm)
{
    const sb_distribution *distribution = &worker->job->distribution;
    _Alignas(64) uint32_t nodes[SB_CURSORS];
    _Alignas(64) uint32_t words[SB_CURSORS];
    _Alignas(64) uint32_t contacts[2 * SB_CURSORS + STRIDE];
    size_t count = sb_min(SB_CURSORS, swarm->count - swarm->opened);
    const uint32_t *last_nodes = swarm->found + swarm->opened;
    const uint32_t *last_words = sb_take_words(&worker->sampler.draws, padded(count));
    swarm->opened += count;
    size_t waiting = 0;
    double chance = distribution->first_contact;
    while (count) {
        _Alignas(64) uint32_t bars[SB_WIDTH];
        for (size_t lane = 0; lane < SB_WIDTH; lane++) bars[lane] = (uint32_t)(chance * UINT32_MAX + 0.5);
        size_t kept = 0;
        for (size_t i = 0; i < count; i += SB_WIDTH) {
            const unsigned lanes = sb_lanes_below(last_words + i, bars, count - i);
            const sb_choice chosen = sb_choose(lanes);
            sb_compact(contacts + waiting + kept, last_nodes + i, chosen);
            sb_compact(nodes + kept, last_nodes + i, chosen);
            sb_compact(words + kept, last_words + i, chosen);
            kept += sb_count_lanes(lanes);
        }
        last_nodes = nodes;
        last_words = words;
        chance *= distribution->next_contact;
        count = kept;
        waiting += kept;
        if (waiting < SB_CURSORS) continue;
        waiting -= SB_CURSORS;
        make_contacts(worker, swarm, contacts + waiting, SB_CURSORS);
    }
    memset(contacts + waiting, 0, STRIDE * sizeof *contacts);
    make_contacts(worker, swarm, contacts, waiting);
}

/* With few worlds, a vector pass for each is faster than counters that wait on one another. */
static inline void count_worlds(sb_swarm *swarm)
{
    const uint32_t *found = swarm->found + swarm->counted;
    const size_t count = swarm->count - swarm->counted;
    const uint32_t last_world = (1U << swarm->shift) - 1;
    swarm->counted = swarm->count;
    if (last_world >= 8 || count < SB_CURSORS) {
        for (size_t i = 0; i < count; i++) swarm->sizes[found[i] & last_world]++;
        return;
    }
    uint32_t others = 0;
    for (uint32_t world = 0; world < last_world; world++) {
        uint32_t own = 0;
        for (size_t i = 0; i < count; i++) own += (found[i] & last_world) == world;
        swarm->sizes[world] += own;
        others += own;
    }
    swarm->sizes[last_world] += (uint32_t)count - others;
}

static inline uint64_t busy_worlds(const sb_swarm *swarm)
{
    const uint32_t last_world = (1U << swarm->shift) - 1;
    uint64_t busy = 0;
    for (size_t i = 0; i < swarm->active; i++) busy |= UINT64_C(1) << swarm->worlds[i];
    for (size_t i = swarm->opened; i < swarm->count; i++) busy |= UINT64_C(1) << (swarm->found[i] & last_world);
    return busy;
}

/* A world whose cascade has died out takes its next column's seeds at once, without waiting for the longest. */
static inline void advance_idle_worlds(sb_worker *worker, sb_swarm *swarm)
{
    const sb_request *request = &worker->job->request;
    const size_t columns = request->size_count;
    count_worlds(swarm);
    for (uint64_t idle = swarm->unfinished & ~busy_worlds(swarm); idle; idle &= idle - 1) {
        const uint32_t world = (uint32_t)__builtin_ctzll(idle);
        const sb_node *seeds = sb_world_list(worker, 0, world);
        size_t column = swarm->columns[world];
        if (!SB_RESERVE(&worker->pool, swarm->found, swarm->room, swarm->count + worker->job->longest)) break;
        for (const size_t before = swarm->count; swarm->count == before && column + 1 < columns; column++) {
            worker->sizes[world * columns + column] = swarm->sizes[world];
            for (sb_node i = request->sizes[column]; i < request->sizes[column + 1]; i++)
                infect(swarm, &(uint32_t){seeds[i] << swarm->shift | world}, 1);
        }
        swarm->columns[world] = (uint32_t)column;
        swarm->unfinished &= ~((uint64_t)(column + 1 == columns) << world);
    }
}

INLINED_FOR_EACH_METHOD void run_cascades(sb_worker *worker, sb_swarm *swarm, sb_cursor_method method)
{
    for (size_t pass = 0;; pass++) {
        const size_t left = swarm->active + swarm->count - swarm->opened;
        if (swarm->unfinished && left < SB_CURSORS && (!left || pass % PATIENCE == 0))
            advance_idle_worlds(worker, swarm);
        if (!swarm->active && swarm->opened == swarm->count) return;
        if (!SB_RESERVE(&worker->pool, swarm->found, swarm->room, swarm->count + SB_CURSORS)) return;
        if (method == SB_CONTACT) {
            contact_neighbours(worker, swarm);
            continue;
        }
        open_rows(worker, swarm, method);
        skip_ahead(worker, swarm, method);
        compact_frontier(swarm, method);
        transmit(worker, swarm, method);
    }
}

static void infect_first_seeds(sb_worker *worker, sb_swarm *swarm, uint32_t worlds)
{
    const sb_worker_list list = worker->lists[0];
    const sb_node first_size = worker->job->request.sizes[0];
    if (!SB_RESERVE(&worker->pool, swarm->found, swarm->room, (size_t)first_size * worlds + SB_CURSORS)) return;
    for (sb_node i = 0; i < first_size; i++) {
        uint32_t seeds[SB_SWARM_WORLDS];
        for (uint32_t world = 0; world < worlds; world++)
            seeds[world] = list.seeds[world * list.stride + i] << swarm->shift | world;
        infect(swarm, seeds, worlds);
    }
}

void SB_SIMD(sb_swarm_run)(sb_worker *worker, uint32_t worlds)
{
    sb_swarm *swarm = worker->state;
    const sb_request *request = &worker->job->request;
    const size_t columns = request->size_count;
    if (!swarm->count) infect_first_seeds(worker, swarm, worlds);
    swarm->opened = 0;
    swarm->counted = swarm->count;
    for (uint32_t world = 0; world < worlds; world++) {
        swarm->sizes[world] = request->sizes[0];
        swarm->columns[world] = 0;
    }
    swarm->unfinished = 0;
    for (uint32_t world = 0; columns > 1 && world < worlds; world++) swarm->unfinished |= UINT64_C(1) << world;
    switch (swarm->method) {
    case SB_SKIP: run_cascades(worker, swarm, SB_SKIP); break;
    case SB_SKIP_IN_PERIOD: run_cascades(worker, swarm, SB_SKIP_IN_PERIOD); break;
    case SB_SKIP_AND_THIN: run_cascades(worker, swarm, SB_SKIP_AND_THIN); break;
    case SB_CONTACT: run_cascades(worker, swarm, SB_CONTACT); break;
    }
    count_worlds(swarm);
    for (size_t world = 0; world < worlds; world++) worker->sizes[(world + 1) * columns - 1] = swarm->sizes[world];
}
