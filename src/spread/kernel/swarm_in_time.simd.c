/* The vector part of the swarm kernel in time. Each pass gives cursors to the infections that are due, drops those
 * whose nodes recover, and lets the others transmit once. */
#include "spread/kernel/swarm_in_time.h"
#include "base/compact.h"
#include "base/exponential.h"

/* Loops run on to a multiple of this many, so that they need no scalar ending. */
enum { STRIDE = 16 };

static inline size_t padded(size_t count) { return (count + STRIDE - 1) / STRIDE * STRIDE; }

/* Wellons's hash lowbias32, which is one to one. */
static inline uint32_t scrambled(uint32_t word)
{
    word = (word ^ word >> 16) * UINT32_C(0x7FEB352D);
    word = (word ^ word >> 15) * UINT32_C(0x846CA68B);
    return word ^ word >> 16;
}

static inline uint32_t next_word(uint32_t *stream) { return scrambled(*stream += UINT32_C(0x9E3779B9)); }

static inline bool make_room(sb_agenda *agenda, size_t needed, sb_pool *pool)
{
    return SB_RESERVE(pool, agenda->infections, agenda->infection_room, needed + STRIDE) &&
           SB_RESERVE(pool, agenda->times, agenda->time_room, needed + STRIDE);
}

/* Keeps the offers that are sooner than what is known. It always writes, so that no branch depends on chance. */
static inline void offer(sb_worker *worker, const uint32_t *infections, const uint32_t *times, size_t count)
{
    sb_timed_swarm *swarm = worker->state;
    if (!make_room(&swarm->waiting, swarm->waiting.count + count, &worker->pool) ||
        !SB_RESERVE(&worker->pool, swarm->found, swarm->room, swarm->count + count + STRIDE))
        return;
    _Alignas(64) uint32_t known[SB_CURSORS];
    _Alignas(64) uint32_t bars[SB_CURSORS];
    uint32_t *soonest = swarm->soonest;
#pragma GCC unroll 4
    for (size_t i = 0; i < count; i++) {
        const uint32_t before = known[i] = soonest[infections[i]];
        soonest[infections[i]] = times[i] > before ? times[i] : before;
    }
    for (size_t i = 0; i < padded(count); i++) bars[i] = times[i] != 0;
    sb_agenda waiting = swarm->waiting;
    size_t found = swarm->count;
    for (size_t i = 0; i < count; i += SB_WIDTH) {
        const unsigned sooner = sb_lanes_below(known + i, times + i, count - i);
        const unsigned first = sb_lanes_below(known + i, bars + i, count - i);
        sb_compact(waiting.infections + waiting.count, infections + i, sb_choose(sooner));
        sb_compact(waiting.times + waiting.count, times + i, sb_choose(sooner));
        sb_compact(swarm->found + found, infections + i, sb_choose(first));
        waiting.count += sb_count_lanes(sooner);
        found += sb_count_lanes(first);
    }
    swarm->waiting.count = waiting.count;
    swarm->count = found;
}

/* Moves the horizon on by a stride, from the soonest that waits, and makes due what then lies before it. */
static inline uint32_t make_due(sb_worker *worker, uint32_t horizon)
{
    sb_timed_swarm *swarm = worker->state;
    if (!make_room(&swarm->due, swarm->waiting.count, &worker->pool)) return horizon;
    const sb_agenda waiting = swarm->waiting;
    const sb_agenda due = swarm->due;
    const uint32_t stride = ((const sb_clock_plan *)worker->job->shared)->stride;
    uint32_t soonest = 0;
    for (size_t i = 0; i < waiting.count; i++) soonest = waiting.times[i] > soonest ? waiting.times[i] : soonest;
    horizon = (uint32_t)sb_max(stride, sb_min(horizon, soonest)) - stride;
    _Alignas(64) uint32_t bars[SB_WIDTH];
    for (size_t lane = 0; lane < SB_WIDTH; lane++) bars[lane] = horizon + 1;
    size_t kept = 0;
    size_t moved = 0;
    for (size_t i = 0; i < waiting.count; i += SB_WIDTH) {
        const unsigned later = sb_lanes_below(waiting.times + i, bars, waiting.count - i);
        const unsigned now = later ^ ((1U << sb_min(SB_WIDTH, waiting.count - i)) - 1);
        sb_compact(due.infections + moved, waiting.infections + i, sb_choose(now));
        sb_compact(due.times + moved, waiting.times + i, sb_choose(now));
        sb_compact(waiting.infections + kept, waiting.infections + i, sb_choose(later));
        sb_compact(waiting.times + kept, waiting.times + i, sb_choose(later));
        moved += sb_count_lanes(now);
        kept += sb_count_lanes(later);
    }
    swarm->waiting.count = kept;
    swarm->due.count = moved;
    return horizon;
}

static inline void open_cursors(sb_timed_swarm *swarm, const sb_sender *senders)
{
    const size_t first = swarm->active;
    const size_t count = sb_min(SB_CURSORS - first, swarm->due.count);
    const uint32_t *restrict infections = swarm->due.infections + (swarm->due.count -= count);
    const uint32_t *restrict times = swarm->due.times + swarm->due.count;
    const uint32_t *soonest = swarm->soonest;
    const unsigned shift = swarm->shift;
    for (size_t i = 0; i < count; i++) {
        const sb_sender sender = senders[infections[i] >> shift];
        swarm->firsts[first + i] = sender.row.first;
        swarm->degrees[first + i] = sender.row.count;
        swarm->mean_gaps[first + i] = sender.mean_gap;
        /* One that has since been reached sooner has, or will have, another cursor. */
        swarm->bars[first + i] = sender.bar & -(uint32_t)(soonest[infections[i]] == times[i]);
    }
    const uint32_t keys[] = {swarm->keys[0], swarm->keys[1]};
#pragma omp simd
    for (size_t i = 0; i < count; i++) {
        swarm->streams[first + i] = scrambled(infections[i] + keys[0]) ^ keys[1];
        swarm->worlds[first + i] = infections[i] & ((1U << shift) - 1);
        swarm->times[first + i] = times[i];
    }
    swarm->active += count;
}

static inline void drop_recovered(sb_timed_swarm *swarm)
{
    _Alignas(64) uint32_t words[SB_CURSORS];
    const size_t active = swarm->active;
    for (size_t i = 0; i < padded(active); i++) words[i] = next_word(&swarm->streams[i]);
    uint32_t *const fields[] = {swarm->streams, swarm->worlds,  swarm->times,
                                swarm->firsts,  swarm->degrees, swarm->bars};
    size_t kept = 0;
    for (size_t i = 0; i < active; i += SB_WIDTH) {
        const unsigned lanes = sb_lanes_below(words + i, swarm->bars + i, active - i);
        const sb_choice chosen = sb_choose(lanes);
#pragma GCC unroll 6
        for (size_t field = 0; field < SB_COUNT(fields); field++)
            sb_compact(fields[field] + kept, fields[field] + i, chosen);
        sb_compact(swarm->mean_gaps + kept, swarm->mean_gaps + i, chosen);
        kept += sb_count_lanes(lanes);
    }
    swarm->active = kept;
}

static inline void transmit(sb_worker *worker, sb_timed_swarm *swarm, sb_clock_plan plan)
{
    const sb_node *heads = worker->job->process.graph->heads;
    const size_t active = swarm->active;
    const unsigned shift = swarm->shift;
    const int32_t beyond_any_limit = sb_bits_of(0x1.8p30F);
    _Alignas(64) uint32_t taken[SB_CURSORS];
    _Alignas(64) uint32_t words[SB_CURSORS];
    _Alignas(64) float clocks[SB_CURSORS];
    /* In one loop, these would make a chain too long for the processor to overlap. */
    for (size_t i = 0; i < padded(active); i++) {
        words[i] = next_word(&swarm->streams[i]);
        taken[i] = swarm->firsts[i] + sb_scale_word(next_word(&swarm->streams[i]), swarm->degrees[i]);
    }
    for (size_t i = 0; i < padded(active); i++) clocks[i] = sb_exponential_of(words[i]);
#pragma omp simd
    for (size_t i = 0; i < padded(active); i++) {
        /* Floats that are not negative are ordered as their bits are, and an integer minimum vectorises. */
        const int32_t bits = sb_bits_of(clocks[i] * swarm->mean_gaps[i] + plan.rounding);
        const int32_t gap = (int32_t)sb_float_of(bits < beyond_any_limit ? bits : beyond_any_limit);
        const int32_t time = (int32_t)swarm->times[i] - (gap > 1 ? gap : 1);
        const uint32_t bar = swarm->bars[i] < plan.later_bar ? swarm->bars[i] : plan.later_bar;
        swarm->times[i] = (uint32_t)(time > (int32_t)plan.latest ? time : (int32_t)plan.latest);
        swarm->bars[i] = bar & -(uint32_t)(time > 0);
    }
#pragma GCC unroll 4
    /* NOLINTNEXTLINE(clang-analyzer-core.uninitialized.ArraySubscript): it cannot see that padding only adds. */
    for (size_t i = 0; i < active; i++) taken[i] = heads[taken[i]] << shift | swarm->worlds[i];
    offer(worker, taken, swarm->times, active);
}

static void offer_seeds(sb_worker *worker, size_t list, sb_node first, sb_node last, uint32_t worlds)
{
    const unsigned shift = ((const sb_timed_swarm *)worker->state)->shift;
    _Alignas(64) uint32_t infections[SB_CURSORS] = {0};
    _Alignas(64) uint32_t times[SB_CURSORS];
    for (size_t i = 0; i < SB_CURSORS; i++) times[i] = ((const sb_clock_plan *)worker->job->shared)->start;
    const sb_worker_list own = worker->lists[list];
    size_t count = 0;
    for (sb_node rank = first; rank < last; rank++) {
        for (uint32_t world = 0; world < worlds; world++)
            infections[count++] = own.seeds[world * own.stride + rank] << shift | world;
        if (count + worlds <= SB_CURSORS && rank + 1 < last) continue;
        offer(worker, infections, times, count);
        count = 0;
    }
}

void SB_SIMD(sb_follow_clocks)(sb_worker *worker, size_t list, sb_node first, sb_node last, uint32_t worlds)
{
    /* Until so few cursors are left, they may still bring something sooner than what waits. */
    const size_t few_cursors = SB_CURSORS / 4;
    sb_timed_swarm *swarm = worker->state;
    const sb_clock_plan plan = *(const sb_clock_plan *)worker->job->shared;
    offer_seeds(worker, list, first, last, worlds);
    for (uint32_t horizon = plan.start;
         !worker->pool.failed && swarm->active + swarm->due.count + swarm->waiting.count;) {
        if (!swarm->due.count && swarm->waiting.count && swarm->active <= few_cursors)
            horizon = make_due(worker, horizon);
        if (worker->pool.failed) return;
        open_cursors(swarm, plan.senders);
        drop_recovered(swarm);
        transmit(worker, swarm, plan);
    }
}
