/* Rows of bits, with a bit for each world of a slice, and their counts. Only for *.simd.c files. */
#ifndef SB_SPREAD_WORLD_ROWS_H
#define SB_SPREAD_WORLD_ROWS_H

#include "spread/kernel/masks.h"

#include <string.h>

/* GCC makes poor code of vectors that are wider than the registers. */
#ifdef __AVX2__
#include <immintrin.h>
enum { SB_VECTOR_BYTES = 32 };
#else
enum { SB_VECTOR_BYTES = 16 };
#endif

typedef uint64_t sb_vector __attribute__((vector_size(SB_VECTOR_BYTES), may_alias));
typedef uint64_t sb_loose_vector __attribute__((vector_size(SB_VECTOR_BYTES), may_alias, aligned(1)));

enum { SB_VECTOR_WORLDS = 8 * SB_VECTOR_BYTES, SB_MOST_VECTORS = SB_WIDEST_SWEEP / SB_VECTOR_WORLDS };

typedef uint64_t sb_word __attribute__((may_alias));
typedef uint64_t sb_loose_word __attribute__((may_alias, aligned(1)));

enum {
    SB_WORD_WORLDS = 64,
    SB_ARCS_BETWEEN_LOOKS = 24,   /* at whether a hub has been reached in all worlds */
    SB_CACHED_ROW_BYTES = 1 << 20 /* Where all the rows take more, a pull fetches them ahead. */
};

/* Such a function is inlined with a constant number of vectors, so that a row stays in registers. */
#define SB_FOR_EACH_WIDTH __attribute__((always_inline)) static inline
#define SB_EACH_LANE(lane, vectors) _Pragma("GCC unroll 8") for (size_t lane = 0; (lane) < (vectors); (lane)++)

/* The bits of so many worlds, which lie in one word. */
static inline uint64_t sb_worlds_from(size_t first, size_t count)
{
    return UINT64_MAX >> (SB_WORD_WORLDS - count) << first % SB_WORD_WORLDS;
}

static inline bool sb_any_world(sb_vector worlds)
{
#ifdef __AVX2__
    return !_mm256_testz_si256((__m256i)worlds, (__m256i)worlds);
#else
    return (worlds[0] | worlds[1]) != 0;
#endif
}

/* A bit for each 64-bit word that is not 0. */
static inline uint32_t sb_words_with_worlds(sb_vector worlds)
{
#ifdef __AVX2__
    return 15 ^ (uint32_t)_mm256_movemask_pd((__m256d)(worlds == 0));
#else
    return (uint32_t)(worlds[0] != 0) | (uint32_t)(worlds[1] != 0) << 1;
#endif
}

SB_FOR_EACH_WIDTH uint32_t sb_words_of_row(const sb_vector *row, size_t vectors)
{
    uint32_t words = 0;
    SB_EACH_LANE(lane, vectors) words |= sb_words_with_worlds(row[lane]) << lane * sizeof *row / sizeof(sb_word);
    return words;
}

SB_FOR_EACH_WIDTH bool sb_is_full(const sb_vector *row, size_t vectors)
{
    sb_vector everywhere = row[0];
    SB_EACH_LANE(lane, vectors) everywhere &= row[lane];
    return !sb_any_world(~everywhere);
}

SB_FOR_EACH_WIDTH bool sb_is_empty(const sb_vector *row, size_t vectors)
{
    sb_vector anywhere = row[0];
    SB_EACH_LANE(lane, vectors) anywhere |= row[lane];
    return !sb_any_world(anywhere);
}

SB_FOR_EACH_WIDTH void sb_fetch_row(const sb_vector *row, size_t vectors)
{
    const size_t cache_line = 64;
    for (size_t byte = 0; byte < vectors * sizeof *row; byte += cache_line)
        __builtin_prefetch((const char *)row + byte, 0, 2);
}

/* Adds three vectors of bits, place by place: *low is left with the sum's ones, and the twos are returned. */
static inline sb_vector sb_carry_of(sb_vector *low, sb_vector a, sb_vector b)
{
    const sb_vector either = a ^ b;
    const sb_vector carry = (a & b) | (either & *low);
    *low ^= either;
    return carry;
}

/* Counters for the worlds of one vector: a byte for each, and one vector for each bit plane. */
static inline void sb_add_to_planes(sb_vector planes[8], sb_vector worlds, unsigned doublings)
{
    for (unsigned plane = 0; plane < 8; plane++)
        planes[plane] += (worlds >> plane & UINT64_C(0x0101010101010101)) << doublings;
}

static inline void sb_spill_planes(sb_vector planes[8], unsigned doublings, uint32_t *totals)
{
    const uint8_t *bytes = (const uint8_t *)planes;
    for (size_t plane = 0; plane < 8; plane++)
        for (size_t i = 0; i < SB_VECTOR_BYTES; i++)
            totals[plane * (SB_WIDEST_SWEEP / 8) + i] += (uint32_t)bytes[plane * SB_VECTOR_BYTES + i] << doublings;
    memset(planes, 0, 8 * sizeof *planes);
}

/* Adds to each world's total the rows in which it is set. Eight rows at a time go through carry-save adders (Harley and
 * Seal), and only the eights are spread into bytes. World 8 i + b is bit b of byte i, and sb_total_of finds its total.
 */
static inline void sb_count_worlds(const sb_vector *rows, size_t count, size_t vectors, uint32_t *totals)
{
    enum { GROUP = 8, BAND = GROUP * UINT8_MAX };
    for (size_t first = 0; first < count; first += BAND)
        for (size_t lane = 0; lane < vectors; lane++) {
            const sb_vector *row = rows + first * vectors + lane;
            size_t left = sb_min(BAND, count - first);
            sb_vector planes[8] = {{0}};
            sb_vector digits[3] = {{0}};
            for (; left >= GROUP; left -= GROUP) {
                sb_vector fours[2];
                for (size_t half = 0; half < 2; half++, row += 4 * vectors) {
                    const sb_vector twos = sb_carry_of(&digits[0], row[0], row[vectors]);
                    fours[half] =
                        sb_carry_of(&digits[1], twos, sb_carry_of(&digits[0], row[2 * vectors], row[3 * vectors]));
                }
                sb_add_to_planes(planes, sb_carry_of(&digits[2], fours[0], fours[1]), 0);
            }
            sb_spill_planes(planes, 3, totals + lane * SB_VECTOR_BYTES);
            for (unsigned place = 0; place < 3; place++) sb_add_to_planes(planes, digits[place], place);
            for (; left; left--, row += vectors) sb_add_to_planes(planes, *row, 0);
            sb_spill_planes(planes, 0, totals + lane * SB_VECTOR_BYTES);
        }
}

static inline uint32_t *sb_total_of(uint32_t *totals, size_t world)
{
    return &totals[world % 8 * (SB_WIDEST_SWEEP / 8) + world / 8];
}

#endif
