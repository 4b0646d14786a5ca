/* Live arcs under one probability. The rows of all nodes are laid end to end along one
 * sequence of trials whose successes are known ahead, so a row costs a vector compare. */
#include "spread/sample/sampler.h"

#ifdef __AVX2__
#include <immintrin.h>
#endif

/* Writes all SB_LOOKAHEAD trials, plus `offset`, and counts those below `end`. */
static inline size_t take_below(const int64_t *restrict trials, int64_t end, uint64_t offset, uint64_t *restrict arcs)
{
    for (size_t i = 0; i < SB_LOOKAHEAD; i++) arcs[i] = (uint64_t)trials[i] + offset;
#if defined(__AVX512F__)
    return (size_t)__builtin_popcount(_mm512_cmplt_epi64_mask(_mm512_loadu_si512(trials), _mm512_set1_epi64(end)));
#elif defined(__AVX2__)
    const __m256i limit = _mm256_set1_epi64x(end);
    const __m256i low = _mm256_cmpgt_epi64(limit, _mm256_loadu_si256((const __m256i_u *)trials));
    const __m256i high = _mm256_cmpgt_epi64(limit, _mm256_loadu_si256((const __m256i_u *)(trials + 4)));
    return (size_t)__builtin_popcount(
        (unsigned)_mm256_movemask_ps(_mm256_castsi256_ps(_mm256_blend_epi32(low, high, 0xAA))));
#else
    /* This adds sign bits, for gcc 12 on AArch64 gets a sum of signed comparisons wrong. */
    size_t below = 0;
    for (size_t i = 0; i < SB_LOOKAHEAD; i++) below += ((uint64_t)trials[i] - (uint64_t)end) >> 63;
    return below;
#endif
}

size_t SB_SIMD(sb_sample_gaps)(sb_sampler *sampler, const sb_node *nodes, size_t count)
{
    const uint64_t *rows = sampler->distribution->graph->rows;
    sb_draws *draws = &sampler->draws;
    int64_t trial = draws->trial;
    size_t next = draws->next_success;
    size_t used = 0;
    for (size_t i = 0; i < count; i++) {
        if (i + 16 < count) __builtin_prefetch(&rows[nodes[i + 16]]);
        const uint64_t first = rows[nodes[i]];
        const uint64_t degree = rows[nodes[i] + 1] - first;
        if (!sb_sampler_open_row(sampler, used, degree)) return SIZE_MAX;
        uint64_t offset = first - (uint64_t)trial;
        trial += (int64_t)degree;
        for (;;) {
            const size_t found = take_below(draws->successes + next, trial, offset, sampler->arcs + used);
            used += found;
            next += found;
            if (__builtin_expect(next == SB_BATCH, 0)) {
                const int64_t shift = sb_draws_more_successes(draws, sampler->distribution->gap_scale);
                trial -= shift;
                offset += (uint64_t)shift;
                next = 0;
            } else if (found < SB_LOOKAHEAD) break;
        }
        sampler->ends[i] = used;
    }
    draws->trial = trial;
    draws->next_success = next;
    return used;
}
