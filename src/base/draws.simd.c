/* Loops that the compiler vectorises. Every instruction set gives the same bits. */
#include "base/draws.h"

#include "base/exponential.h"

void SB_SIMD(sb_fill_words)(sb_lanes *restrict lanes, uint32_t *restrict words)
{
    for (size_t row = 0; row < SB_BATCH; row += SB_LANES)
        for (size_t lane = 0; lane < SB_LANES; lane++) {
            const uint64_t state = lanes->state[lane];
            lanes->state[lane] = state * SB_PCG_MULTIPLIER + lanes->increment[lane];
            words[row + lane] = sb_pcg_output(state);
        }
}

void SB_SIMD(sb_fill_exponentials)(sb_lanes *restrict lanes, float *restrict values)
{
    _Alignas(64) uint32_t words[SB_BATCH];
    SB_SIMD(sb_fill_words)(lanes, words);
    for (size_t i = 0; i < SB_BATCH; i++) values[i] = sb_exponential_of(words[i]);
}

void SB_SIMD(sb_fill_successes)(sb_lanes *restrict lanes, double scale, int64_t last, int64_t *restrict trials)
{
    _Alignas(64) float values[SB_BATCH];
    SB_SIMD(sb_fill_exponentials)(lanes, values);
    if (scale > 0x1p16) { /* such gaps need more digits than a float has */
        for (size_t i = 0; i < SB_BATCH; i++) {
            const double gap = values[i] * scale;
            trials[i] = last += 1 + (int64_t)(gap < 0x1p53 ? gap : 0x1p53);
        }
        return;
    }
    _Alignas(64) uint32_t gaps[SB_BATCH];
    const float narrow_scale = (float)scale;
    for (size_t i = 0; i < SB_BATCH; i++) gaps[i] = (uint32_t)(1 + (int32_t)(values[i] * narrow_scale));
#pragma GCC unroll 8
    for (size_t i = 0; i < SB_BATCH; i++) trials[i] = last += gaps[i];
}
