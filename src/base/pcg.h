/* PCG32 (XSH RR 64/32; O'Neill, 2014), and the keying that makes runs repeatable. */
#ifndef SB_BASE_PCG_H
#define SB_BASE_PCG_H

#include <stdint.h>

#define SB_PCG_MULTIPLIER UINT64_C(6364136223846793005)

typedef struct {
    uint64_t state, increment;
} sb_pcg;

/* Each use has its own streams: worlds that select seeds never score them. The
 * values are part of every result, so add new ones at the end. */
typedef enum {
    SB_FOR_SCORING,
    SB_FOR_PILOT,
    SB_FOR_TRIVALENCY,
    SB_FOR_GENERATOR,
    SB_FOR_SHUFFLE,
    SB_FOR_PIVOTS,
    SB_FOR_GREEDY,
    SB_FOR_OPIM_CHOICE,
    SB_FOR_OPIM_CHECK,
    SB_FOR_UPPER_BOUND,
    SB_FOR_LOWER_BOUND,
    SB_FOR_SIZING,
    SB_FOR_TIES,
    SB_FOR_FRESH_LISTS,
    SB_FOR_FURTHER_LISTS,
    SB_FOR_CANDIDATES,
    SB_FOR_IMM = 17,
    SB_FOR_INFLUENCE,
    SB_FOR_FITNESS,
    SB_FOR_ANNEALING,
    SB_FOR_TRIES,
    SB_FOR_DECKS,
    SB_FOR_COSTS,
    SB_FOR_BENEFITS,
    SB_FOR_GROUP_WEIGHTS,
    SB_FOR_MYOPIC,
    SB_FOR_REACH,
    SB_FOR_SOURCES,
    SB_FOR_NULL_MODEL,
    SB_FOR_STARTS
} sb_purpose;

static inline uint32_t sb_pcg_output(uint64_t state)
{
    const uint32_t mixed = (uint32_t)(((state >> 18) ^ state) >> 27);
    const uint32_t rotation = (uint32_t)(state >> 59);
    return mixed >> rotation | mixed << (-rotation & 31);
}

static inline uint32_t sb_pcg_next(sb_pcg *pcg)
{
    const uint64_t state = pcg->state;
    pcg->state = state * SB_PCG_MULTIPLIER + pcg->increment;
    return sb_pcg_output(state);
}

static inline sb_pcg sb_pcg_seeded(uint64_t seed, uint64_t stream)
{
    const uint64_t increment = stream << 1 | 1;
    return (sb_pcg){(seed + increment) * SB_PCG_MULTIPLIER + increment, increment};
}

/* One step of SplitMix64. */
static inline uint64_t sb_mix(uint64_t x)
{
    x += UINT64_C(0x9E3779B97F4A7C15);
    x = (x ^ x >> 30) * UINT64_C(0xBF58476D1CE4E5B9);
    x = (x ^ x >> 27) * UINT64_C(0x94D049BB133111EB);
    return x ^ x >> 31;
}

static inline uint64_t sb_key(uint64_t seed, sb_purpose purpose, uint64_t block)
{
    return sb_mix(sb_mix(sb_mix(seed) + (uint64_t)purpose) + block);
}

/* Streams that differ only in their increment are correlated, so mix both halves. */
static inline sb_pcg sb_pcg_keyed(uint64_t key) { return sb_pcg_seeded(sb_mix(key), sb_mix(~key)); }

/* Exactly uniform on 0..bound-1, by multiplying and rejecting (Lemire, 2019). */
static inline uint32_t sb_pcg_below(sb_pcg *pcg, uint32_t bound)
{
    for (;;) {
        const uint64_t product = (uint64_t)sb_pcg_next(pcg) * bound;
        if ((uint32_t)product >= bound || (uint32_t)product >= -bound % bound) return (uint32_t)(product >> 32);
    }
}

/* Draws the item for `position` of a Fisher-Yates shuffle, so prefixes agree. */
static inline uint32_t sb_shuffle_next(sb_pcg *pcg, uint32_t *items, uint32_t count, uint32_t position)
{
    const uint32_t other = position + sb_pcg_below(pcg, count - position);
    const uint32_t item = items[other];
    items[other] = items[position];
    return items[position] = item;
}

#endif
