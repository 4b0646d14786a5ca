#include "evaluate/lower_limit.h"
#include "support/graphs.h"

/* A value is `usual`, or with a small chance `rare`. The first case is one that a normal interval gets wrong. */
Test(lower_limit, is_below_the_mean_as_often_as_promised_and_as_near_as_foreseen)
{
    enum { TRIALS = 2000, VALUES = 400 };
    static const double cases[][3] = {{100, 0, 0.004}, {1, 1000, 0.02}, {10, 20, 0.5}, {0, 1, 0.1}};
    sb_pcg pcg = sb_pcg_keyed(1);
    for (size_t i = 0; i < SB_COUNT(cases); i++) {
        const double usual = cases[i][0], rare = cases[i][1], chance = cases[i][2];
        const double mean = usual + chance * (rare - usual);
        double too_high = 0, shortfall = 0;
        for (int trial = 0; trial < TRIALS; trial++) {
            sb_moments seen = {.runs = VALUES};
            for (int j = 0; j < VALUES; j++) {
                const double value = sb_pcg_next(&pcg) * 0x1p-32 < chance ? rare : usual;
                seen.sum += value, seen.squares += value * value;
            }
            too_high += sb_limit_mean(seen, 0.1) > mean;
            shortfall += (mean - sb_limit_mean(seen, 0.1)) / TRIALS;
        }
        cr_assert(too_high <= 0.1 * TRIALS, "case %zu: %g", i, too_high);
        const sb_moments exact = {1, mean, usual * usual + chance * (rare * rare - usual * usual)};
        const double foreseen = sb_values_needed(exact, shortfall, 0.1);
        cr_assert(foreseen > VALUES / 2.0 && foreseen < 4 * VALUES, "case %zu: %g", i, foreseen);
    }
}
