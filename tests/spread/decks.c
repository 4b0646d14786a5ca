/* Every arc of every world must be live with exactly its probability, and the intervals must survive shared decks. */
#include "spread/sample/decks.h"
#include "base/numbers.h"
#include "spread/simulate.h"
#include "support/graphs.h"

#include <stdlib.h>

static double ones_in_plane(const uint8_t *bytes, sb_deck deck, unsigned plane)
{
    double ones = 0;
    for (size_t i = 0; i < (size_t)deck.rows * deck.columns; i++) ones += bytes[deck.start + i] >> plane & 1;
    return ones;
}

Test(decks, hold_each_probability_to_nine_places_in_every_plane)
{
    const sb_config processes[] = {process(SB_IC, 0.06, NAN),
                                   process(SB_IC, 1e-7, NAN),
                                   process(SB_IC, 0.100001, NAN),
                                   process(SB_IC, M_1_PI, NAN),
                                   process(SB_IC, 0.99999, NAN),
                                   process_with(SB_IC, SB_P_FILE, NAN),
                                   process_with(SB_IC, SB_P_TRIVALENCY, NAN)};
    const sb_graph *graph = random_graph(1, 30, 0.2, true);
    const sb_two_way both = sb_two_way_make(graph, (sb_origin){.others = true}, &kept);
    for (size_t i = 0; i < SB_COUNT(processes); i++) {
        sb_process made;
        OK(sb_process_make(graph, &processes[i], &kept, &made, &error));
        sb_deck_plan plan = sb_plan_decks(&made, &both, 128, false, &kept);
        sb_shuffle_decks(&plan, &made, i, &kept);
        const uint8_t *bytes = plan.table;
        for (sb_node u = 0; u < graph->nodes; u++)
            SB_EACH_ARC (graph, u, arc) {
                const sb_deck_choice choice = plan.choices[plan.one_choice ? 0 : both.out[arc].slot];
                const sb_deck lower = plan.decks[choice.deck], upper = plan.decks[choice.deck + 1];
                const double share = choice.cut * 0x1p-32;
                NEAR((1 - share) * ones_in_plane(bytes, lower, arc % 8) / lower.rows +
                         share * ones_in_plane(bytes, upper, arc % 8) / upper.rows,
                     sb_arc_chance(&made, u, arc), 1e-11);
                cr_assert(!memcmp(bytes + lower.start, bytes + lower.start + lower.rows, 128), "the ring is open");
            }
    }
}

Test(decks, give_each_node_exactly_one_parent_in_every_world)
{
    const sb_graph *graph = generated("powerlaw:n=500:m=3", true);
    const sb_two_way both = sb_two_way_make(graph, (sb_origin){.others = true}, &kept);
    const sb_config settings = process(SB_LT, NAN, NAN);
    sb_process made;
    sb_draws draws;
    OK(sb_process_make(graph, &settings, &kept, &made, &error));
    sb_deck_plan plan = sb_plan_decks(&made, &both, 128, false, &kept);
    uint32_t *offsets = SB_TAKE(&kept, uint32_t, graph->arcs);
    sb_draws_rekey(&draws, SB_PORTABLE, 1);
    sb_shuffle_decks(&plan, &made, 0, &kept);
    const uint8_t *bytes = plan.table;
    sb_deal_masks_portable(&plan, &draws, offsets, plan.arcs);
    for (sb_node v = 0; v < both.reached; v++)
        for (size_t world = 0; world < 1024; world++) {
            int parents = 0;
            for (size_t slot = both.rows[v]; slot < both.rows[v + 1]; slot++)
                parents += bytes[offsets[slot] + world / 8] >> world % 8 & 1;
            cr_assert(parents == 1);
        }
}

static sb_tally two_lists(const sb_graph *graph, const sb_config *settings, const sb_node seeds[4], sb_node k)
{
    const sb_request request = {
        .seeds = seeds, .list_counts = (uint32_t[]){1, 1}, .methods = 2, .sizes = &k, .size_count = 1};
    sb_tally tally;
    OK(sb_simulate(graph, settings, &request, &tally, &error));
    return tally;
}

/* The truth is the mean of all the trials, whose own error is far smaller than one trial's. Other tests show that it is
 * the model's. CALIBRATION=long makes ten times the trials, and asks for 94% to 96%. */
static void expect_95(const char *name, const sb_graph *graph, sb_config settings, sb_node k, uint64_t runs)
{
    const char *length = getenv("CALIBRATION");
    const bool long_run = length && !strcmp(length, "long");
    const size_t trials = long_run ? 10000 : 1000 / stride();
    const sb_node seeds[] = {0, 1, 2, 3};
    double *values = SB_TAKE(&kept, double, 2 * trials), *errors = SB_TAKE(&kept, double, 2 * trials);
    if (!settings.kernel && settings.model <= SB_SI)
        settings.kernel = settings.steps == SB_NO_STEP_LIMIT ? "bitsweep" : "stepping";
    settings.runs = runs;
    for (size_t i = 0; i < trials; i++) {
        settings.seed = i;
        sb_tally tally = two_lists(graph, &settings, seeds, k);
        values[i] = sb_tally_spread(&tally, 0, 0).mean;
        errors[i] = sb_tally_spread(&tally, 0, 0).standard_error;
        values[trials + i] = values[i] - sb_tally_spread(&tally, 1, 0).mean;
        errors[trials + i] = sb_tally_gap_error(&tally, 0, 1, 0);
        sb_pool_free(&tally.pool);
    }
    for (size_t first = 0; first < 2 * trials; first += trials) {
        const double truth = sb_mean(values + first, trials);
        double covered = 0;
        for (size_t i = first; i < first + trials; i++) covered += fabs(values[i] - truth) <= SB_Z95 * errors[i];
        if (long_run)
            (void)fprintf(stderr, "%s, %d runs, %s: %.2f%%\n", name, (int)runs, first ? "gap" : "mean",
                          100 * covered / trials);
        NEAR(covered / trials, 0.95, long_run ? 0.01 : widened(0.025));
    }
}

static void expect_95_at_both_lengths(const char *name, const sb_graph *graph, sb_config settings, sb_node k)
{
    expect_95(name, graph, settings, k, 300);
    expect_95(name, graph, settings, k, 1024);
}

Test(calibration, of_decks_on_a_single_edge)
{
    expect_95_at_both_lengths("one edge", graph_of("0>1"), process(SB_IC, 0.3, NAN), 1);
    expect_95_at_both_lengths("one weighted edge", graph_of("0>1:0.37"), process_with(SB_IC, SB_P_FILE, NAN), 1);
}

/* The graph's threshold is about 0.14. */
Test(calibration, of_decks_near_the_threshold)
{
    expect_95_at_both_lengths("threshold", generated("powerlaw:n=100:m=2", false), process(SB_IC, 0.14, NAN), 2);
}

Test(calibration, of_decks_by_degree)
{
    expect_95_at_both_lengths("wc", generated("powerlaw:n=60:m=2", false), process_with(SB_IC, SB_P_WC, NAN), 2);
    expect_95_at_both_lengths("lt", generated("powerlaw:n=60:m=2", false), process(SB_LT, NAN, NAN), 2);
}

Test(calibration, of_decks_that_are_read_again_and_again)
{
    sb_config settings = process(SB_SI, 0.1, NAN);
    settings.steps = 4;
    expect_95_at_both_lengths("si", generated("powerlaw:n=60:m=2", false), settings, 2);
    expect_95("sir", generated("powerlaw:n=60:m=2", false), process(SB_SIR, 0.1, 0.5), 2, 300);
    settings = process(SB_SIR, 0.1, 0.5);
    settings.steps = 5;
    expect_95_at_both_lengths("sir in steps", generated("powerlaw:n=60:m=2", false), settings, 2);
}

Test(calibration, of_reinfection)
{
    sb_config settings = process(SB_SIS, 0.12, 0.5);
    settings.steps = 12;
    expect_95_at_both_lengths("sis", generated("powerlaw:n=60:m=2", false), settings, 2);
    settings.p = 0.7, settings.steps = 3;
    expect_95_at_both_lengths("sis on one edge", graph_of("0>1"), settings, 1);
}

Test(calibration, of_continuous_time)
{
    sb_config settings = process(SB_SIR_CONTINUOUS, 0.2, NAN);
    expect_95_at_both_lengths("sir-continuous", generated("powerlaw:n=60:m=2", false), settings, 2);
    settings.steps = 2, settings.kernel = "swarm";
    expect_95("sir-continuous in time", generated("powerlaw:n=60:m=2", false), settings, 2, 300);
}

Test(calibration, of_limited_contact_in_time)
{
    sb_config settings = process(SB_SIR_LIMITED, 0.5, 0.3);
    settings.steps = 8, settings.kernel = "swarm";
    expect_95_at_both_lengths("sir-limited in time", generated("powerlaw:n=60:m=2", false), settings, 2);
}

/* Over many seeds, the variance of the mean against the square of its stated error. The margin is what decks may add,
 * and three times the noise of so many trials. */
static void expect_honest_variance(const char *name, const sb_graph *graph, sb_config settings, sb_node k)
{
    const char *length = getenv("CALIBRATION");
    const size_t trials = length && !strcmp(length, "long") ? 40000 : 6000 / stride();
    const sb_node seeds[] = {0, 10, 20, 30, 40, 50, 60, 70, 80, 90};
    double *means = SB_TAKE(&kept, double, trials), stated = 0;
    settings.runs = 1024;
    for (size_t i = 0; i < trials; i++) {
        sb_spread spread;
        settings.seed = i;
        OK(sb_estimate_with(graph, seeds, k, &settings, &spread, &error));
        means[i] = spread.mean;
        stated += spread.standard_error * spread.standard_error;
    }
    const double ratio = pow(sb_standard_error(means, trials) * trials, 2) / stated;
    if (length) (void)fprintf(stderr, "%s: %.3f of the stated variance\n", name, ratio);
    NEAR(ratio, 1, 0.03 + 3 * sqrt(2.0 / trials));
}

Test(decks, add_little_variance_where_an_outcome_needs_two_arcs)
{
    sb_config settings = process(SB_IC, 0.998, NAN);
    settings.kernel = "bitsweep";
    expect_honest_variance("ring", generated("smallworld:n=100:m=1:rewire=0", false), settings, 1);
    settings = process(SB_SIS, 0.01, NAN);
    settings.steps = 2;
    expect_honest_variance("sis", generated("powerlaw:n=100:m=8", false), settings, 10);
}
