/* Every kernel meets the same tests, on every problem that it accepts. */
#include "base/words.h"
#include "reference/exact.h"
#include "spread/simulate.h"

enum { KERNELS = 16, CURVE_STEPS = 5 };

/* One list, or two; whole, in prefixes, or as a curve. */
enum { SHAPES = 4 };

static sb_request request_of(int shape)
{
    static const sb_node seeds[] = {3, 0, 5, 1, 3, 2}, sizes[] = {1, 2, 3};
    static const uint32_t draws[] = {1, 1};
    const bool prefixes = shape == 1 || shape == 2;
    return (sb_request){
        seeds, draws, shape < 2 ? 1 : 2, prefixes ? sizes : sizes + 2, prefixes ? 3 : 1, .curve = shape == 3};
}

static bool simulates(const sb_graph *graph, sb_config settings, const char *kernel, const sb_request *request,
                      sb_tally *tally)
{
    settings.kernel = kernel;
    const sb_status status = sb_simulate(graph, &settings, request, tally, &error);
    sb_pool_adopt(&kept, &tally->pool);
    cr_assert(status == SB_OK || strstr(error.message, "cannot simulate"), "%s", error.message);
    return status == SB_OK;
}

/* A kernel may decline a problem, so a test counts its turns, lest one that declines them all should pass. */
static void expect_turns(const int *turns, int fewest, const char *const *exempt)
{
    for (size_t i = 0; sb_kernel_at(i); i++)
        cr_assert(sb_span_among(sb_span_of(sb_kernel_at(i)), exempt) ? turns[i] == 0 : turns[i] >= fewest,
                  "%s had %d turns", sb_kernel_at(i), turns[i]);
}

static const char *const no_kernel[] = {NULL};

static double variance_of(sb_spread spread)
{
    return spread.standard_error * spread.standard_error * (double)spread.runs;
}

/* Five standard errors, and room for one rare cascade. */
static void expect_moments(sb_spread spread, moments exact, const char *kernel, int number)
{
    const double runs = (double)spread.runs, rare = exact.variance > 1e-9 ? 25 / runs : 1e-7;
    cr_assert(fabs(spread.mean - exact.mean) <= 5 * sqrt(exact.variance / runs) + rare,
              "%s, process %d: mean %g, not %g", kernel, number, spread.mean, exact.mean);
    cr_assert(fabs(variance_of(spread) - exact.variance) <=
                  5 * sqrt(fabs(exact.fourth - exact.variance * exact.variance) / runs) + rare,
              "%s, process %d: variance %g, not %g", kernel, number, variance_of(spread), exact.variance);
}

static void check_against_exact(const sb_graph *graph, const sb_config *settings, const sb_request *request, int number,
                                int *uses)
{
    moments exact[2][CURVE_STEPS];
    for (size_t list = 0; list < request->methods; list++)
        for (size_t column = 0; column < (request->curve ? CURVE_STEPS : request->size_count); column++) {
            sb_config so_far = *settings;
            if (request->curve) so_far.steps = fmin(column, settings->steps);
            exact[list][column] = exact_spread(
                graph, &so_far, as_bits(request->seeds + 3 * list, request->sizes[request->curve ? 0 : column]));
        }
    /* The last turn has no name, and takes the kernel that is chosen, which may be the model's own. */
    for (size_t i = 0; i == 0 || sb_kernel_at(i - 1); i++) {
        sb_tally tally;
        const bool accepted = simulates(graph, *settings, sb_kernel_at(i), request, &tally);
        cr_assert(accepted || sb_kernel_at(i), "process %d", number);
        if (!accepted) continue;
        uses[i]++;
        for (size_t list = 0; list < request->methods; list++)
            for (size_t column = 0; column < (request->curve ? CURVE_STEPS : request->size_count); column++)
                expect_moments(sb_tally_spread(&tally, list, column), exact[list][column], tally.kernel, number);
    }
}

Test(kernels, match_exact_enumeration_in_mean_and_variance)
{
    int uses[KERNELS] = {0};
    for (int number = 0; number < EVERY_PROCESS; number++)
        for (int variant = number % stride(); variant < 4 * SHAPES; variant += stride()) {
            sb_config settings = every_process(number);
            const sb_request request = request_of(variant / 4);
            settings.runs = 10000, settings.seed = variant;
            if (variant & 2) settings.steps = settings.model == SB_SIR_CONTINUOUS && variant & 4 ? 1.5 : 2;
            check_against_exact(random_graph(number * 16 + variant, EXACT_NODES, 0.45, variant & 1), &settings,
                                &request, number, uses);
        }
    expect_turns(uses, 10 / stride(), no_kernel);
}

/* Large enough that rows and cascades outgrow the batches of random numbers. */
Test(kernels, match_the_plain_simulator_on_larger_graphs)
{
    enum { K = 40 };
    int turns[KERNELS] = {0};
    sb_node seeds[K];
    for (sb_node i = 0; i < K; i++) seeds[i] = 7 * i;
    const sb_request request = {seeds, &(uint32_t){1}, 1, (sb_node[]){K / 2, K}, 2, .curve = false};
    for (int variant = 0; variant < 3; variant++) {
        const sb_graph *graph =
            variant == 0 ? generated("powerlaw:n=900:m=3", false) : random_graph(variant, 600, 0.01, true);
        for (int number = variant % stride(); number < EVERY_PROCESS; number += stride()) {
            sb_config settings = every_process(number);
            sb_tally plain, other;
            settings.runs = 1500;
            if (variant == 2) settings.steps = 4;
            if (settings.p == 1e-6 || (settings.probabilities == SB_P_FILE && !graph->weights) ||
                !simulates(graph, settings, "plain", &request, &plain))
                continue;
            settings.seed += settings.probabilities != SB_P_TRIVALENCY;
            for (size_t i = 0; sb_kernel_at(i); i++) {
                if (!simulates(graph, settings, sb_kernel_at(i + 1) ? sb_kernel_at(i) : NULL, &request, &other))
                    continue;
                turns[i]++;
                for (size_t column = 0; column < 2; column++) {
                    const sb_spread a = sb_tally_spread(&plain, 0, column), b = sb_tally_spread(&other, 0, column);
                    cr_assert(fabs(a.mean - b.mean) <= 5 * hypot(a.standard_error, b.standard_error),
                              "%s, process %d: %g, not %g", other.kernel, number, b.mean, a.mean);
                    cr_assert(fabs(a.standard_error - b.standard_error) <= 0.2 * a.standard_error,
                              "%s, process %d: error %g, not %g", other.kernel, number, b.standard_error,
                              a.standard_error);
                }
            }
        }
    }
    expect_turns(turns, 2 / stride(), no_kernel);
}

/* On a ring, a curve passes many windows of steps, and the lists end in different ones. */
Test(kernels, follow_long_curves_of_several_lists)
{
    const sb_graph *path = generated("smallworld:n=1000:m=1:rewire=0", false);
    const sb_request request = {
        (sb_node[]){0, 500, 0, 100, 7, 8}, (uint32_t[]){2, 1}, 2, &(sb_node){2}, 1, .curve = true};
    static const sb_model models[] = {SB_IC, SB_SIR, SB_SIR_LIMITED, SB_SIR_CONTINUOUS};
    static const double rates[][2] = {{0.999, NAN}, {0.7, 0.01}, {0.9, 0.01}, {2, 0.02}};
    for (size_t m = 0; m < SB_COUNT(models); m++) {
        sb_config settings = process(models[m], rates[m][0], rates[m][1]);
        sb_tally slow, fast;
        const uint64_t runs = settings.runs = 1100 / stride();
        cr_assert(simulates(path, settings, "timed", &request, &slow));
        cr_assert(simulates(path, settings, m < 2 ? "stepping" : "swarm", &request, &fast));
        cr_assert(fast.columns > 200 && fast.runs == runs, "%zu", fast.columns);
        for (size_t column = 0; column < fast.columns + 10; column += 7)
            for (size_t method = 0; method < 2; method++) {
                const sb_moments a = sb_tally_moments(&slow, method, column, 0),
                                 b = sb_tally_moments(&fast, method, column, 0);
                const double variance =
                    fmax(0, (a.squares + b.squares - (a.sum * a.sum + b.sum * b.sum) / runs) / runs);
                cr_assert(fabs(a.sum - b.sum) / runs <= 5 * sqrt(variance / runs) + 1e-9, "model %zu, step %zu", m,
                          column);
            }
    }
}

Test(kernels, tally_the_same_by_columns_as_by_worlds)
{
    enum { WIDTH = 32, LISTS = 4, COLUMNS = 6 };
    static const uint32_t ceilings[] = {100, 1000000, UINT32_MAX};
    sb_pcg pcg = sb_pcg_keyed(3);
    for (size_t i = 0; i < 3 * SB_COUNT(ceilings); i++) {
        sb_tally tallies[2];
        for (int t = 0; t < 2; t++) sb_tally_start(&tallies[t], (uint32_t[]){1, 2, 1}, 3, 0);
        /* The second batch is the longest, and each leaves out its column 2. */
        for (const size_t *columns = (size_t[]){4, COLUMNS, 2, 0}; *columns; columns++) {
            uint32_t by_world[WIDTH][COLUMNS][LISTS], by_column[LISTS][WIDTH];
            for (size_t column = 0; column < *columns; column++) {
                for (size_t j = 0; j < LISTS * WIDTH; j++) {
                    if (column != 2) by_column[j / WIDTH][j % WIDTH] = sb_pcg_next(&pcg) % ceilings[i / 3];
                    by_world[j % WIDTH][column][j / WIDTH] = by_column[j / WIDTH][j % WIDTH];
                }
                if (column != 2)
                    sb_tally_add_column(&tallies[0], sb_isa_available(i % 3) ? i % 3 : SB_PORTABLE, column, *by_column,
                                        WIDTH);
            }
            sb_tally_end_worlds(&tallies[0], WIDTH);
            for (size_t world = 0; world < WIDTH; world++) sb_tally_add(&tallies[1], *by_world[world], *columns);
        }
        cr_assert(tallies[0].columns == COLUMNS && tallies[0].runs == tallies[1].runs);
        cr_assert(!memcmp(tallies[0].sums, tallies[1].sums, COLUMNS * tallies[0].stride * sizeof(sb_u128)));
        for (int t = 0; t < 2; t++) sb_pool_free(&tallies[t].pool);
    }
}

Test(kernels, are_binomial_on_a_large_star)
{
    int turns[KERNELS] = {0};
    enum { LEAVES = 50000 };
    static const double chances[] = {1e-6, 0.01};
    sb_edge *edges = SB_TAKE(&kept, sb_edge, LEAVES);
    for (sb_node i = 0; i < LEAVES; i++) edges[i] = (sb_edge){0, i + 1};
    sb_graph *star;
    OK(sb_graph_from_edges(LEAVES + 1, edges, NULL, LEAVES, false, &star, &error));
    const sb_request request = {&(sb_node){0}, &(uint32_t){1}, 1, &(sb_node){1}, 1, .curve = false};
    for (int variant = 0; variant < 4; variant++)
        for (size_t i = 0; sb_kernel_at(i); i++) {
            const double p = chances[variant & 1], variance = LEAVES * p * (1 - p);
            sb_config settings = process(variant & 2 ? SB_SI : SB_IC, p, NAN);
            sb_tally tally;
            settings.runs = 3000, settings.steps = variant & 2 ? 1 : SB_NO_STEP_LIMIT;
            if (!simulates(star, settings, sb_kernel_at(i), &request, &tally)) continue;
            turns[i]++;
            expect_moments(sb_tally_spread(&tally, 0, 0),
                           (moments){1 + LEAVES * p, variance, .fourth = variance * (1 + 3 * variance)},
                           sb_kernel_at(i), variant);
        }
    expect_turns(turns, 2, (const char *[]){"forest", NULL});
    sb_graph_free(star);
}

/* The thresholds hold 16 binary places, and these probabilities lie wholly or partly beyond them. */
Test(kernels, keep_every_place_of_a_probability_from_a_file)
{
    enum { LEAVES = 20000 };
    static const float chances[] = {0x1p-18F, 0x1.8p-16F, 1 - 0x1p-17F, 1};
    sb_edge *edges = SB_TAKE(&kept, sb_edge, LEAVES);
    double *weights = SB_TAKE(&kept, double, LEAVES);
    const sb_request request = {&(sb_node){0}, &(uint32_t){1}, 1, &(sb_node){1}, 1, .curve = false};
    for (size_t variant = 0; variant < SB_COUNT(chances); variant++) {
        const double p = chances[variant], variance = LEAVES * p * (1 - p);
        for (sb_node i = 0; i < LEAVES; i++) edges[i] = (sb_edge){0, i + 1}, weights[i] = chances[variant];
        sb_graph *star;
        OK(sb_graph_from_edges(LEAVES + 1, edges, weights, LEAVES, true, &star, &error));
        sb_config settings = process(SB_IC, NAN, NAN);
        sb_tally tally;
        settings.probabilities = SB_P_FILE, settings.runs = 2000 / stride();
        for (const char *const *kernel = (const char *[]){"labels", "bitsweep", NULL}; *kernel; kernel++) {
            cr_assert(simulates(star, settings, *kernel, &request, &tally));
            expect_moments(sb_tally_spread(&tally, 0, 0),
                           (moments){1 + LEAVES * p, variance, .fourth = variance * (1 + 3 * variance)}, *kernel,
                           (int)variant);
        }
        sb_graph_free(star);
    }
}

static bool same_sums(const sb_tally *a, const sb_tally *b)
{
    return a->columns == b->columns && !memcmp(a->sums, b->sums, a->columns * a->stride * sizeof *a->sums);
}

Test(kernels, give_the_same_sums_on_any_threads_and_instruction_set)
{
    static const int threads[] = {7, 2, 3};
    int turns[KERNELS] = {0};
    for (int number = 0; number < EVERY_PROCESS; number++)
        for (int shape = number % stride(); shape < SHAPES; shape += stride()) {
            const sb_graph *graph = random_graph(number, 300, 0.015, (number + shape) % 2);
            const sb_request request = request_of(shape);
            sb_config settings = every_process(number);
            settings.runs = shape == 0 ? 3 : shape == 1 ? 1100 : 530;
            if (settings.model == SB_SI) settings.steps = 3;
            for (size_t i = 0; i == 0 || sb_kernel_at(i - 1); i++) {
                sb_tally first, again;
                use_threads(1);
                settings.isa = NULL;
                if (!simulates(graph, settings, sb_kernel_at(i), &request, &first)) continue;
                turns[i]++;
                for (sb_isa isa = SB_PORTABLE; isa <= SB_AVX2; isa++) {
                    use_threads(threads[isa]);
                    settings.isa = sb_isa_available(isa) ? sb_isa_name(isa) : NULL;
                    cr_assert(simulates(graph, settings, sb_kernel_at(i), &request, &again) &&
                                  same_sums(&first, &again),
                              "%s, process %d", first.kernel, number);
                }
            }
        }
    expect_turns(turns, 3 / stride(), no_kernel);
}

Test(kernels, that_were_retired_still_answer_to_their_names)
{
    static const char *const names[][2] = {
        {"frontier", "labels"}, {"boundary", "stepping"}, {"bitsweep", "stepping"}, {"relapse", "stepping"}};
    const sb_request request = request_of(0);
    for (size_t i = 0; i < SB_COUNT(names); i++) {
        sb_config settings = process(i == 3 ? SB_SIS : i ? SB_SI : SB_IC, 0.2, NAN);
        sb_tally tally;
        if (i) settings.steps = 2;
        cr_assert(simulates(random_graph(1, EXACT_NODES, 0.4, false), settings, names[i][0], &request, &tally));
        cr_assert_str_eq(tally.kernel, names[i][1]);
    }
}

Test(kernels, score_more_lists_than_a_vector_holds)
{
    enum { LISTS = 19 };
    int turns[KERNELS] = {0};
    const sb_graph *graph = random_graph(5, 100, 0.04, false);
    sb_node seeds[2 * LISTS];
    uint32_t draws[LISTS];
    for (size_t i = 0; i < LISTS; i++) seeds[2 * i] = i % 3, seeds[2 * i + 1] = 50 + i % 3, draws[i] = 1;
    const sb_request request = {seeds, draws, LISTS, (sb_node[]){1, 2}, 2, .curve = false};
    static const sb_model models[] = {SB_IC, SB_LT, SB_SI, SB_SIR_LIMITED};
    for (size_t m = 0; m < SB_COUNT(models); m++)
        for (size_t i = 0; sb_kernel_at(i + 1); i++) {
            sb_config settings = process(models[m], 0.2, NAN);
            sb_tally tally;
            settings.runs = 300, settings.steps = models[m] >= SB_SIR_LIMITED ? 3 : SB_NO_STEP_LIMIT;
            if (!simulates(graph, settings, sb_kernel_at(i), &request, &tally)) continue;
            turns[i]++;
            for (size_t list = 3; list < LISTS; list++)
                cr_assert(sb_tally_gap_error(&tally, list, list % 3, 1) == 0 &&
                              sb_tally_gap_error(&tally, list, (list + 1) % 3, 1) > 0,
                          "%s", tally.kernel);
        }
    expect_turns(turns, 1, (const char *[]){"ordered", "plain", NULL});
}
