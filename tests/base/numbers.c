#include "base/numbers.h"
#include "base/words.h"
#include "support/graphs.h"

Test(numbers, mann_whitney_matches_enumeration)
{
    enum { A = 4, B = 6 };
    int wins[1 << (A + B)];
    for (unsigned bits = 0; bits < SB_COUNT(wins); bits++) {
        wins[bits] = __builtin_popcount(bits) == B ? 0 : -1;
        for (int i = 0; i < A + B && wins[bits] >= 0; i++)
            wins[bits] += bits >> i & 1 ? __builtin_popcount(~bits & ((1U << i) - 1)) : 0;
    }
    for (unsigned bits = 0; bits < SB_COUNT(wins); bits++) {
        if (wins[bits] < 0) continue;
        double values[2][A + B], as_extreme = 0;
        for (int i = 0, counts[2] = {0}; i < A + B; i++) values[bits >> i & 1][counts[bits >> i & 1]++] = i;
        for (unsigned other = 0; other < SB_COUNT(wins); other++) as_extreme += wins[other] >= wins[bits];
        NEAR(sb_mann_whitney(values[0], A, values[1], B), as_extreme / 210, 1e-12);
    }
}

Test(numbers, mann_whitney_is_smooth_where_it_turns_approximate)
{
    double a[31], b[31];
    for (int i = 0; i < 31; i++) a[i] = i, b[i] = i + 4.5;
    NEAR(sb_mann_whitney(a, 31, b, 31), sb_mann_whitney(a, 30, b, 30), 0.003);
}

Test(numbers, words_are_sorted)
{
    sb_pcg pcg = sb_pcg_keyed(1);
    for (size_t count = 0; count < 300; count += 13) {
        uint32_t words[300], scratch[300];
        uint64_t sum = 0;
        for (size_t i = 0; i < count; i++) sum += sb_mix(words[i] = sb_pcg_next(&pcg) >> count % 30);
        sb_sort_words(words, count, scratch);
        for (size_t i = 0; i < count; sum -= sb_mix(words[i++])) cr_assert(!i || words[i - 1] <= words[i]);
        cr_assert(sum == 0);
    }
}

Test(numbers, are_parsed_whole_or_not_at_all)
{
    static const char *const wrong[] = {"", "nan", "inf", "1e999", "0x10", "1,5", "1 ", "--1"};
    double real;
    uint64_t count;
    for (size_t i = 0; i < SB_COUNT(wrong); i++)
        cr_assert(!sb_parse_real(sb_span_of(wrong[i]), &real) && !sb_parse_count(sb_span_of(wrong[i]), &count), "%s",
                  wrong[i]);
    cr_assert(sb_parse_count(sb_span_of("1e6"), &count) && count == 1000000);
    cr_assert(!sb_parse_count(sb_span_of("18446744073709551616"), &count) &&
              !sb_parse_count(sb_span_of("1.5"), &count));
}

Test(numbers, students_t_matches_the_tables)
{
    static const double quantiles[][2] = {{1, 12.7062}, {2, 4.30265}, {5, 2.57058},
                                          {6, 2.44691}, {9, 2.26216}, {30, 2.04227}};
    for (size_t i = 0; i < SB_COUNT(quantiles); i++) {
        NEAR(sb_student_tail(quantiles[i][1], (uint64_t)quantiles[i][0]), 0.025, 1e-6);
        NEAR(sb_student_tail(-quantiles[i][1], (uint64_t)quantiles[i][0]), 0.975, 1e-6);
        NEAR(SB_Z95 * sb_small_sample_factor((uint64_t)quantiles[i][0] + 1), quantiles[i][1], 2e-4);
    }
}
