#include "base/numbers.h"

#include "base/pcg.h"

#include <math.h>
#include <stdbool.h>
#include <stdlib.h>
#include <string.h>

static int by_value(const void *a, const void *b)
{
    const double x = *(const double *)a;
    const double y = *(const double *)b;
    return (x > y) - (x < y);
}

double sb_median(double *values, size_t count)
{
    qsort(values, count, sizeof *values, by_value);
    return (values[(count - 1) / 2] + values[count / 2]) / 2;
}

double sb_normal_tail(double z) { return erfc(z / M_SQRT2) / 2; }

/* The finite series of Abramowitz and Stegun, 26.7.3 and 26.7.4. */
double sb_student_tail(double t, uint64_t degrees)
{
    const double angle = atan(t / sqrt((double)degrees));
    const double cosine = cos(angle);
    const bool odd = degrees % 2;
    double term = odd ? cosine : 1;
    double series = 0;
    for (uint64_t power = odd; power + 2 <= degrees; power += 2) {
        series += term;
        term *= cosine * cosine * (double)(power + 1) / (double)(power + 2);
    }
    const double within = odd ? (angle + sin(angle) * series) * M_2_PI : sin(angle) * series;
    return (1 - within) / 2;
}

double sb_small_sample_factor(uint64_t values)
{
    enum { ENOUGH = 50 };
    static const double first_quantiles[] = {12.7062, 4.3027, 3.1824, 2.7764, 2.5706};
    if (values < 2 || values >= ENOUGH) return 1;
    const uint64_t degrees = values - 1;
    if (degrees <= sizeof first_quantiles / sizeof *first_quantiles) return first_quantiles[degrees - 1] / SB_Z95;
    /* The Cornish-Fisher expansion of the 97.5% quantile (Abramowitz and Stegun, 26.7.5). */
    const double inverse = 1 / (double)degrees;
    return 1 + inverse * (2.37227 + inverse * (2.82250 + inverse * (2.55585 + inverse * 1.58953))) / SB_Z95;
}

double sb_mean(const double *values, size_t count)
{
    double sum = 0;
    /* Equal values then have exactly their own value as their mean. */
    for (size_t i = 0; i < count; i++) sum += values[i] - values[0];
    return count ? values[0] + sum / (double)count : NAN;
}

double sb_standard_error(const double *values, size_t count)
{
    if (count < 2) return 0;
    const double mean = sb_mean(values, count);
    double squares = 0;
    for (size_t i = 0; i < count; i++) squares += (values[i] - mean) * (values[i] - mean);
    return sqrt(squares / (double)(count - 1) / (double)count);
}

enum { EXACT_LIMIT = 30 };

/* The orderings with each U are the coefficients of a Gaussian binomial. */
static double exact_lower_tail(size_t a_count, size_t b_count, size_t u)
{
    int64_t ways[EXACT_LIMIT * EXACT_LIMIT + 1] = {1};
    const size_t top = a_count * b_count;
    for (size_t i = 1; i <= a_count; i++) {
        for (size_t j = top; j >= b_count + i; j--) ways[j] -= ways[j - b_count - i];
        for (size_t j = i; j <= top; j++) ways[j] += ways[j - i];
    }
    double tail = 0;
    double total = 0;
    for (size_t j = 0; j <= top; j++) {
        total += (double)ways[j];
        if (j == u) tail = total;
    }
    return tail / total;
}

static double count_equal(double value, const double *values, size_t count)
{
    double equal = 0;
    for (size_t i = 0; i < count; i++) equal += values[i] == value;
    return equal;
}

double sb_mann_whitney(const double *a, size_t a_count, const double *b, size_t b_count)
{
    double against = 0;
    for (size_t i = 0; i < a_count; i++)
        for (size_t j = 0; j < b_count; j++) against += (a[i] > b[j]) + 0.5 * (a[i] == b[j]);
    if (a_count <= EXACT_LIMIT && b_count <= EXACT_LIMIT)
        return exact_lower_tail(a_count, b_count, (size_t)ceil(against));

    const double pairs = (double)a_count * (double)b_count;
    const double all = (double)(a_count + b_count);
    double ties = 0;
    for (size_t i = 0; i < a_count + b_count; i++) {
        const double value = i < a_count ? a[i] : b[i - a_count];
        const double equal = count_equal(value, a, a_count) + count_equal(value, b, b_count);
        ties += equal * equal - 1;
    }
    const double variance = pairs / 12 * (all + 1 - ties / (all * (all - 1)));
    return variance > 0 ? sb_normal_tail((pairs / 2 - against - 0.5) / sqrt(variance)) : 1;
}

static void insertion_sort(uint32_t *words, size_t count)
{
    for (size_t i = 1; i < count; i++) {
        const uint32_t word = words[i];
        size_t j = i;
        for (; j > 0 && words[j - 1] > word; j--) words[j] = words[j - 1];
        words[j] = word;
    }
}

void sb_sort_words(uint32_t *words, size_t count, uint32_t *scratch)
{
    if (count <= 64) {
        insertion_sort(words, count);
        return;
    }
    size_t sorted = 1;
    while (sorted < count && words[sorted - 1] <= words[sorted]) sorted++;
    if (sorted == count) return;
    for (unsigned shift = 0; shift < 32; shift += 8) {
        const uint32_t *from = shift & 8 ? scratch : words;
        uint32_t *to = shift & 8 ? words : scratch;
        size_t next[257] = {0};
        for (size_t i = 0; i < count; i++) next[(from[i] >> shift & 255) + 1]++;
        for (size_t digit = 1; digit < 256; digit++) next[digit] += next[digit - 1];
        for (size_t i = 0; i < count; i++) to[next[from[i] >> shift & 255]++] = from[i];
    }
}

uint64_t sb_digest(uint64_t digest, const void *bytes, size_t size)
{
    const char *next = bytes;
    uint64_t word;
    digest = sb_mix(digest + size);
    for (; size >= sizeof word; size -= sizeof word, next += sizeof word) {
        memcpy(&word, next, sizeof word);
        digest = sb_mix(digest ^ word);
    }
    word = 0;
    for (size_t i = 0; i < size; i++) word = word << 8 | (unsigned char)next[i];
    return sb_mix(digest ^ word);
}
