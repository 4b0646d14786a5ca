#include "base/draws.h"
#include "support/graphs.h"

Test(random, pcg_matches_the_reference_library)
{
    /* The first and the millionth word of pcg32 in O'Neill's pcg-cpp 0.98. */
    static const struct {
        uint64_t seed, stream;
        uint32_t first, millionth;
    } known[] = {{42, 54, 0xa15c02b7, 0xef1e2afa},
                 {0, 0, 0xe4c14788, 0x8a82c86a},
                 {UINT64_MAX, UINT64_MAX, 0x2675c047, 0xaf746192},
                 {0x853c49e6748fea9b, 0xda3e39cb94b95bdb, 0x1bbeb4f2, 0xc5aab363}};
    for (size_t i = 0; i < SB_COUNT(known); i++) {
        sb_pcg pcg = sb_pcg_seeded(known[i].seed, known[i].stream);
        cr_assert(sb_pcg_next(&pcg) == known[i].first);
        for (int skipped = 2; skipped < 1000000; skipped++) (void)sb_pcg_next(&pcg);
        cr_assert(sb_pcg_next(&pcg) == known[i].millionth);
    }
}

Test(random, each_vector_lane_matches_it_too)
{
    enum { ROWS = 40 };
    for (sb_isa isa = SB_PORTABLE; isa <= SB_AVX512 && sb_isa_available(isa); isa++) {
        sb_pcg lanes[SB_LANES];
        for (uint64_t lane = 0; lane < SB_LANES; lane++)
            lanes[lane] = sb_pcg_seeded(sb_mix(sb_mix(9 + lane)), sb_mix(~sb_mix(9 + lane)));
        sb_draws draws;
        sb_draws_rekey(&draws, isa, 9);
        for (size_t i = 0; i < (size_t)ROWS * SB_LANES; i++)
            cr_assert(sb_draw_word(&draws) == sb_pcg_next(&lanes[i % SB_LANES]));
    }
}

Test(random, exponentials_match_the_logarithm)
{
    for (sb_isa isa = SB_PORTABLE; isa <= SB_AVX512 && sb_isa_available(isa); isa++) {
        sb_draws words, values;
        sb_draws_rekey(&words, isa, 3);
        sb_draws_rekey(&values, isa, 3);
        double worst = 0;
        for (int i = 0; i < 1000000; i++)
            worst = fmax(
                worst, fabs(sb_draw_exponential(&values) / -log1p(-((sb_draw_word(&words) >> 1) + 0.5) * 0x1p-31) - 1));
        cr_assert(worst < 5e-7, "%g", worst);
    }
}
