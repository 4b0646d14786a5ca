/* A logarithm that vectorises. It uses only correctly rounded arithmetic, with fused multiply-add off, so every
 * instruction set gives the same bits. Only for *.simd.c files. */
#ifndef SB_BASE_EXPONENTIAL_H
#define SB_BASE_EXPONENTIAL_H

#include <stdint.h>
#include <string.h>

static inline int32_t sb_bits_of(float value)
{
    int32_t bits;
    memcpy(&bits, &value, sizeof bits);
    return bits;
}

static inline float sb_float_of(int32_t bits)
{
    float value;
    memcpy(&value, &bits, sizeof value);
    return value;
}

/* -ln(1 - u). With 1 - u = 2^e (1 + f), ln(1 + f) = 2 atanh(f / (2 + f)). */
static inline float sb_exponential_of(uint32_t word)
{
    const int32_t square_root_of_half = 0x3F3504F3;
    const int32_t half = (int32_t)(word >> 1);
    const float u = ((float)half + 0.5F) * 0x1p-31F;
    /* Not ~word: GCC's AVX-512 complement waits on the register it writes, which chains the iterations. */
    const float rest = ((float)(INT32_MAX - half) + 0.5F) * 0x1p-31F;
    const int32_t exponent = (sb_bits_of(rest) - square_root_of_half) >> 23;
    const float reduced = sb_float_of(sb_bits_of(rest) - exponent * (1 << 23)) - 1;
    /* Near 1, `rest` has lost the digits that decide rare events; u has not. */
    const int32_t near_one = -(exponent == 0);
    const float f = sb_float_of((sb_bits_of(-u) & near_one) | (sb_bits_of(reduced) & ~near_one));
    const float s = f / (2 + f);
    const float z = s * s;
    const float series = 2 + z * (2.0F / 3 + z * (2.0F / 5 + z * (2.0F / 7)));
    return (float)exponent * -0.69314718056F - s * series;
}

#endif
