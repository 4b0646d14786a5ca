/* Drops some of an array's 32-bit values and keeps the order of the others, a vector at a time and with no branch. Only
 * for *.simd.c files. Arrays must have room for a whole vector past their last value. */
#ifndef SB_BASE_COMPACT_H
#define SB_BASE_COMPACT_H

#include "base/numbers.h"

#include <string.h>
#ifdef __AVX2__
#include <immintrin.h>
#endif

/* Three versions of one idea. sb_all_below gives a bit for each of SB_WIDTH values that is below its bar, sb_choose
 * turns such bits into a choice, and sb_compact moves the chosen values to the front. */
#if defined(__AVX512F__)
enum { SB_WIDTH = 16 };
typedef __mmask16 sb_choice;

static inline unsigned sb_all_below(const uint32_t *values, const uint32_t *bars)
{
    return _mm512_cmplt_epu32_mask(_mm512_loadu_si512(values), _mm512_loadu_si512(bars));
}

static inline sb_choice sb_choose(unsigned lanes) { return (sb_choice)lanes; }

static inline void sb_compact(void *to, const void *from, sb_choice kept)
{
    _mm512_storeu_si512(to, _mm512_maskz_compress_epi32(kept, _mm512_loadu_si512(from)));
}
#elif defined(__AVX2__)
enum { SB_WIDTH = 8 };
typedef __m256i sb_choice;

static inline unsigned sb_all_below(const uint32_t *values, const uint32_t *bars)
{
    const __m256i own = _mm256_loadu_si256((const __m256i_u *)values);
    const __m256i at_least =
        _mm256_cmpeq_epi32(_mm256_max_epu32(own, _mm256_loadu_si256((const __m256i_u *)bars)), own);
    return 0xFF ^ (unsigned)_mm256_movemask_ps(_mm256_castsi256_ps(at_least));
}

/* The numbers of the chosen lanes, a byte each: lane i, if it is chosen, goes after the chosen ones below it. */
#define SB_LANE(lanes, i) ((uint64_t)((lanes) >> (i)&1) * (i) << 8 * __builtin_popcount((lanes) & ((1 << (i)) - 1)))
#define SB_ORDER_1(n) \
    (SB_LANE(n, 1) | SB_LANE(n, 2) | SB_LANE(n, 3) | SB_LANE(n, 4) | SB_LANE(n, 5) | SB_LANE(n, 6) | SB_LANE(n, 7))
#define SB_ORDER_4(n) SB_ORDER_1(n), SB_ORDER_1((n) + 1), SB_ORDER_1((n) + 2), SB_ORDER_1((n) + 3)
#define SB_ORDER_16(n) SB_ORDER_4(n), SB_ORDER_4((n) + 4), SB_ORDER_4((n) + 8), SB_ORDER_4((n) + 12)
#define SB_ORDER_64(n) SB_ORDER_16(n), SB_ORDER_16((n) + 16), SB_ORDER_16((n) + 32), SB_ORDER_16((n) + 48)

/* From a table, for pext would be slow on older AMD cores. */
static inline sb_choice sb_choose(unsigned lanes)
{
    static const uint64_t orders[] = {SB_ORDER_64(0), SB_ORDER_64(64), SB_ORDER_64(128), SB_ORDER_64(192)};
    return _mm256_cvtepu8_epi32(_mm_loadl_epi64((const __m128i_u *)&orders[lanes]));
}

static inline void sb_compact(void *to, const void *from, sb_choice kept)
{
    _mm256_storeu_si256(to, _mm256_permutevar8x32_epi32(_mm256_loadu_si256(from), kept));
}
#else
enum { SB_WIDTH = 1 };
typedef unsigned sb_choice;

/* NOLINTNEXTLINE(clang-analyzer-core.UndefinedBinaryOperatorResult): it cannot see that padding only adds. */
static inline unsigned sb_all_below(const uint32_t *values, const uint32_t *bars) { return *values < *bars; }

static inline sb_choice sb_choose(unsigned lanes) { return lanes; }

static inline void sb_compact(void *to, const void *from, sb_choice kept)
{
    (void)kept;
    memmove(to, from, sizeof(uint32_t));
}
#endif

/* As sb_all_below, where only `left` values are. */
static inline unsigned sb_lanes_below(const uint32_t *values, const uint32_t *bars, size_t left)
{
    return sb_all_below(values, bars) & (SB_WIDTH == 1 ? 1 : (1U << sb_min(SB_WIDTH, left)) - 1);
}

static inline unsigned sb_count_lanes(unsigned lanes)
{
    return SB_WIDTH == 1 ? lanes : (unsigned)__builtin_popcount(lanes);
}

#endif
