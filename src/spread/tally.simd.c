/* The sums of one column over many worlds. Every pair of methods has a product, so this can outweigh the cascades. */
#include "spread/tally.h"

#include <string.h>

/* SB_MOST_TALLIED products of numbers below this add up within 64 bits. */
#define MODEST (UINT32_C(1) << 27)

static uint64_t sum_of(const uint32_t *sizes, size_t width)
{
    uint64_t sum = 0;
    for (size_t world = 0; world < width; world++) sum += sizes[world];
    return sum;
}

static uint64_t sum_of_products(const uint32_t *a, const uint32_t *b, size_t width)
{
    uint64_t sum = 0;
    for (size_t world = 0; world < width; world++) sum += (uint64_t)a[world] * b[world];
    return sum;
}

/* On a small graph the products outweigh all else, and there one instruction multiplies and adds sixteen pairs. */
static void multiply_small(sb_tally *tally, const uint32_t *totals, size_t width)
{
    int16_t *narrow = tally->narrow_sums;
    sb_u128 *product = tally->latest + tally->lists;
    for (size_t i = 0; i < tally->methods * width; i++) narrow[i] = (int16_t)totals[i];
    for (const int16_t *a = narrow; a < narrow + tally->methods * width; a += width)
        for (const int16_t *b = narrow; b <= a; b += width) {
            int32_t sum = 0;
            for (size_t world = 0; world < width; world++) sum += a[world] * b[world];
            *product++ = (uint32_t)sum;
        }
}

static void multiply_large(sb_tally *tally, const uint32_t *sizes, size_t width)
{
    sb_u128 *products = tally->latest + tally->lists;
    memset(products, 0, (tally->of_sizes - tally->lists) * sizeof *products);
    for (size_t world = 0; world < width; world++)
        for (size_t a = 0, pair = 0; a < tally->methods; a++) {
            tally->totals[a] = 0;
            for (size_t list = tally->first_list[a]; list < tally->first_list[a + 1]; list++)
                tally->totals[a] += sizes[list * width + world];
            for (size_t b = 0; b <= a; b++) products[pair++] += (sb_u128)tally->totals[a] * tally->totals[b];
        }
}

static const uint32_t *sum_by_method(const sb_tally *tally, const uint32_t *sizes, size_t width)
{
    if (tally->lists == tally->methods) return sizes;
    memset(tally->method_sums, 0, tally->methods * width * sizeof *sizes);
    for (size_t m = 0; m < tally->methods; m++)
        for (size_t list = tally->first_list[m]; list < tally->first_list[m + 1]; list++)
            for (size_t world = 0; world < width; world++)
                tally->method_sums[m * width + world] += sizes[list * width + world];
    return tally->method_sums;
}

void SB_SIMD(sb_sum_column)(sb_tally *tally, const uint32_t *sizes, size_t width)
{
    uint32_t largest = 0;
    for (size_t i = 0; i < tally->lists * width; i++) largest = sizes[i] > largest ? sizes[i] : largest;
    for (size_t list = 0; list < tally->lists; list++) tally->latest[list] = sum_of(sizes + list * width, width);
    const uint64_t most = (uint64_t)largest * (tally->lists - tally->methods + 1);
    if (most >= MODEST) {
        multiply_large(tally, sizes, width);
        return;
    }
    const uint32_t *totals = sum_by_method(tally, sizes, width);
    if (most <= INT16_MAX && most * most * width <= INT32_MAX) {
        multiply_small(tally, totals, width);
        return;
    }
    sb_u128 *product = tally->latest + tally->lists;
    for (size_t a = 0; a < tally->methods; a++)
        for (size_t b = 0; b <= a; b++) *product++ = sum_of_products(totals + a * width, totals + b * width, width);
}
