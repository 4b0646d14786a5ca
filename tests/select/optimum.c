/* greedy, opim, imm and the bound, against the enumerated optimum of tiny graphs. */
#include "evaluate/dual_bound.h"
#include "evaluate/seed_lists.h"
#include "reference/exact.h"
#include "select/sampled/reverse_sets.h"

enum { PROCESSES = 15 };

static sb_config process_number(int number)
{
    const sb_config all[PROCESSES] = {process(SB_IC, 0.3, NAN),
                                      process_with(SB_IC, SB_P_WC, NAN),
                                      process_with(SB_IC, SB_P_TRIVALENCY, NAN),
                                      process_with(SB_IC, SB_P_FILE, NAN),
                                      process(SB_LT, NAN, NAN),
                                      process_with(SB_LT, SB_P_FILE, NAN),
                                      process(SB_SIR, 0.2, 0.5),
                                      process(SB_SIR_LIMITED, 0.6, 0.5),
                                      process_with(SB_SIR_LIMITED, SB_P_WC, 0.6),
                                      process(SB_SIR_CONTINUOUS, 1.2, 2),
                                      process_with(SB_SIR_CONTINUOUS, SB_P_FILE, 0.6),
                                      process(SB_SIR_CONTINUOUS, 0.3, 0.5),
                                      process(SB_SI, 0.2, NAN),
                                      process(SB_IC, 0.5, NAN),
                                      process(SB_SIR_LIMITED, 0.6, 0.5)};
    sb_config settings = all[number];
    if (number >= 11) settings.steps = 2;
    return settings;
}

Test(optimum, reverse_sets_estimate_the_exact_spread)
{
    for (int i = 0; i < 2 * PROCESSES; i += stride()) {
        const sb_graph *graph = random_graph(i, EXACT_NODES, 0.45, i % 2);
        const sb_config settings = process_number(i / 2);
        const sb_node seeds[] = {4, 1};
        sb_process made;
        sb_set_source source;
        uint64_t covered[2] = {0};
        OK(sb_process_make(graph, &settings, &kept, &made, &error));
        OK(sb_set_source_make(&made, &kept, &source, &error));
        sb_reverse_sets sets = {.source = &source};
        OK(sb_draw_sets(&sets, 2e5, &error));
        OK(sb_count_covered(&sets, seeds, 2, covered, &error));
        for (sb_node k = 1; k <= 2; k++)
            NEAR((double)covered[k - 1] / (double)sets.count,
                 exact_spread(graph, &settings, as_bits(seeds, k)).mean / EXACT_NODES, 4.5 * 0.5 / sqrt(2e5));
        sb_pool_free(&sets.pool);
    }
}

Test(optimum, is_approached_by_greedy_and_opim_and_bounded_as_often_as_promised)
{
    enum { K = 2, TRIALS = 40 };
    const double delta = 0.1;
    for (int i = 0; i < 2 * PROCESSES; i += stride()) {
        const sb_graph *graph = random_graph(100 + i, EXACT_NODES, 0.35, i % 2);
        sb_config settings = process_number(i / 2);
        double of_set[1 << EXACT_NODES], best = 0;
        int wrong_bounds = 0, wrong_ratios = 0;
        for (settings.seed = 0; settings.seed < TRIALS; settings.seed++) {
            /* Trivalency depends on the seed. */
            if (!settings.seed || settings.probabilities == SB_P_TRIVALENCY)
                best = exact_optimum(graph, &settings, K), memset(of_set, 0, sizeof of_set);
            const sb_seed_lists *chosen[2];
            chosen[0] = lists_by(graph, &(sb_method){.name = "greedy:worlds=200"}, K, &settings, 0);
            chosen[1] = lists_by(graph, &(sb_method){.name = "opim"}, K, &settings, 0);
            settings.runs = 500;
            const sb_certificate certificate = *certified(graph, chosen, 2, K, &settings, delta, 0.002);
            wrong_bounds += certificate.bounds[0] < best - 1e-9;
            cr_assert(certificate.bounds[0] < 1.6 * best, "a bound of %g on %g says nothing", certificate.bounds[0],
                      best);
            for (int method = 0; method < 2; method++) {
                const unsigned set = as_bits(chosen[method]->seeds, K);
                if (of_set[set] == 0) of_set[set] = exact_spread(graph, &settings, set).mean;
                cr_assert(of_set[set] >= (method ? 1 - 1 / M_E - 0.02 : 0.8) * best, "process %d, method %d: %g of %g",
                          i, method, of_set[set], best);
                wrong_ratios += certificate.ratios[method] > of_set[set] / best + 1e-9;
            }
        }
        cr_assert(wrong_bounds <= delta / 2 * TRIALS && wrong_ratios <= 2 * delta * TRIALS, "process %d: %d and %d", i,
                  wrong_bounds, wrong_ratios);
    }
}

/* With l = 1 it may fail once in n times, which on six nodes promises little. So this asks for much more. */
Test(optimum, imm_meets_its_guarantee)
{
    enum { TRIALS = 10 };
    for (int i = 0; i < 2 * PROCESSES; i += stride()) {
        const sb_graph *graph = random_graph(600 + i, EXACT_NODES, 0.35, i % 2);
        sb_config settings = process_number(i / 2);
        const sb_node k = 1 + i % 3;
        double mean_ratio = 0, best = 0;
        for (settings.seed = 0; settings.seed < TRIALS; settings.seed++) {
            if (!settings.seed || settings.probabilities == SB_P_TRIVALENCY) best = exact_optimum(graph, &settings, k);
            const sb_seed_lists *chosen = lists_by(graph, &(sb_method){.name = "imm"}, k, &settings, 0);
            const double ratio = exact_spread(graph, &settings, as_bits(chosen->seeds, k)).mean / best;
            cr_assert(ratio >= 1 - 1 / M_E - 0.1, "process %d: %g", i, ratio);
            mean_ratio += ratio / TRIALS;
        }
        cr_assert(mean_ratio > 0.9, "process %d: %g", i, mean_ratio);
    }
}

Test(optimum, greedy_gains_are_the_exact_ones)
{
    for (int i = 0; i < 2 * PROCESSES; i += stride()) {
        const sb_graph *graph = random_graph(200 + i, EXACT_NODES, 0.4, i % 2);
        const sb_config settings = process_number(i / 2);
        sb_selection selection;
        OK(sb_select_with(graph, &(sb_method){.name = "greedy:worlds=10000"}, EXACT_NODES, &settings, &selection,
                          &error));
        double sum = 0;
        for (sb_node k = 1; k <= EXACT_NODES; k++) {
            sum += selection.scores[k - 1];
            NEAR(sum, exact_spread(graph, &settings, as_bits(selection.seeds, k)).mean, k < EXACT_NODES ? 0.08 : 1e-9);
        }
        sb_selection_free(&selection);
    }
}

/* With p = 1 there is one world, so plain greedy can be followed exactly, also where a giant cascade has a hub. */
Test(optimum, lazy_greedy_equals_plain_greedy)
{
    enum { NODES = 150, K = 25 };
    for (int i = 0; i < 9; i += stride()) {
        const sb_graph *graph = random_graph(i, NODES, (i % 3 ? 0.8 + 0.15 * i : 1.2) / NODES, i % 3);
        sb_config settings = process(SB_IC, 1, NAN);
        if (i % 3 == 2) settings.steps = 3;
        sb_selection selection;
        OK(sb_select_with(graph, &(sb_method){.name = "greedy"}, K, &settings, &selection, &error));
        sb_node seeds[K];
        for (sb_node k = 0; k < K; k++) {
            double most = 0;
            sb_node best = 0;
            for (seeds[k] = 0; seeds[k] < NODES; seeds[k]++) {
                sb_spread spread;
                if (sb_estimate_with(graph, seeds, k + 1, &settings, &spread, NULL) == SB_OK && spread.mean > most)
                    most = spread.mean, best = seeds[k];
            }
            cr_assert(selection.seeds[k] == (seeds[k] = best), "graph %d, round %u", i, k);
        }
        sb_selection_free(&selection);
    }
}

Test(optimum, little_memory_weakens_the_guarantee_or_is_refused)
{
    const sb_graph *graph = generated("powerlaw:n=2000:m=3", false);
    static const char *const methods[] = {"greedy", "opim"};
    for (size_t i = 0; i < 2; i++) {
        sb_config settings = process(SB_IC, 0.02, NAN);
        sb_selection selection;
        settings.memory = 100000;
        OK(sb_select_with(graph, &(sb_method){.name = methods[i]}, 10, &settings, &selection, &error));
        cr_assert(strstr(selection.note, "--memory holds no more"), "%s", selection.note);
        sb_selection_free(&selection);
        settings.memory = 100;
        cr_assert(sb_select_with(graph, &(sb_method){.name = methods[i]}, 10, &settings, &selection, &error) ==
                      SB_NO_MEMORY &&
                  strstr(error.message, "raise --memory"));
    }
}

/* Each option changes what is stored, and none what is estimated. The second seed is asked about, given the first. */
Test(optimum, sets_from_every_root_with_folds_and_sentinels_estimate_the_exact_gain)
{
    for (int i = 0; i < 2 * PROCESSES; i++) {
        const sb_graph *graph = random_graph(300 + i, EXACT_NODES, 0.45, i % 2);
        const sb_config settings = process_number(i / 2);
        const sb_node seeds[] = {4, 1};
        const bool candidates[EXACT_NODES] = {[1] = true, [2] = true};
        sb_process made;
        sb_set_source source;
        uint64_t covered = 0;
        OK(sb_process_make(graph, &settings, &kept, &made, &error));
        OK(sb_set_source_make(&made, &kept, &source, &error));
        sb_reverse_sets sets = {
            .source = &source, .folds = true, .candidates = candidates, .sentinels = seeds, .sentinel_count = 1};
        OK(sb_draw_from_every_root(&sets, 20000, &error));
        OK(sb_count_covered(&sets, seeds + 1, 1, &covered, &error));
        cr_assert(sets.count == 20000 * EXACT_NODES);
        NEAR(sets.stopped / 2e4, exact_spread(graph, &settings, as_bits(seeds, 1)).mean, 0.04);
        NEAR((sets.stopped + covered) / 2e4, exact_spread(graph, &settings, as_bits(seeds, 2)).mean, 0.04);
        sb_pool_free(&sets.pool);
    }
}

Test(optimum, default_greedy_takes_the_best_gain_in_each_round)
{
    for (int i = 0; i < 2 * PROCESSES; i += stride()) {
        const sb_graph *graph = random_graph(400 + i, EXACT_NODES, 0.35, i % 2);
        const sb_config settings = process_number(i / 2);
        sb_selection selection;
        OK(sb_select_with(graph, &(sb_method){.name = "greedy"}, 3, &settings, &selection, &error));
        for (sb_node k = 1; k <= 3; k++) {
            const double taken = exact_spread(graph, &settings, as_bits(selection.seeds, k)).mean;
            for (sb_node v = 0; v < EXACT_NODES; v++)
                cr_assert(exact_spread(graph, &settings, as_bits(selection.seeds, k - 1) | 1U << v).mean < 1.04 * taken,
                          "process %d, round %u", i, k);
        }
        sb_selection_free(&selection);
    }
}

Test(optimum, greedy_needs_no_samples_for_faint_cascades)
{
    for (int i = 0; i < 10; i++) {
        const sb_graph *graph = random_graph(700 + i, EXACT_NODES, 0.5, i % 2);
        const sb_config settings = process(SB_IC, 0.015, NAN);
        sb_selection selection;
        OK(sb_select_with(graph, &(sb_method){.name = "greedy"}, 3, &settings, &selection, &error));
        cr_assert(strstr(selection.note, "no samples"), "%s", selection.note);
        double sum = 0;
        for (sb_node k = 1; k <= 3; k++) {
            const double taken = exact_spread(graph, &settings, as_bits(selection.seeds, k)).mean;
            sum += selection.scores[k - 1];
            NEAR(sum, taken, 1e-3 * k);
            for (sb_node v = 0; v < EXACT_NODES; v++)
                cr_assert(exact_spread(graph, &settings, as_bits(selection.seeds, k - 1) | 1U << v).mean <
                          taken + 5e-4);
        }
        sb_selection_free(&selection);
    }
}

/* Giant sets are covered by scanning, and the rest through an index. Both must follow a plain recount. */
Test(optimum, each_seed_of_a_cover_adds_the_most_sets)
{
    enum { NODES = 200, K = 6 };
    use_threads(3);
    for (int i = 0; i < 4; i++) {
        const sb_graph *graph = random_graph(800 + i, NODES, 0.03, true);
        const sb_config settings = process(SB_IC, 0.1 + 0.08 * i, NAN);
        sb_process made;
        sb_set_source source;
        OK(sb_process_make(graph, &settings, &kept, &made, &error));
        OK(sb_set_source_make(&made, &kept, &source, &error));
        sb_reverse_sets sets = {.source = &source, .folds = true};
        sb_cover cover = sb_cover_make(NODES, K, &kept);
        cover.bounds = true;
        OK(sb_draw_from_every_root(&sets, 10, &error));
        OK(sb_cover_sets(&sets, &cover, &error));
        uint64_t sum = 0;
        for (sb_node k = 1; k <= K; k++) {
            sb_node seeds[K];
            uint64_t most = 0;
            memcpy(seeds, cover.seeds, sizeof seeds);
            for (seeds[k - 1] = 0; seeds[k - 1] < NODES; seeds[k - 1]++) {
                uint64_t covered[K] = {0};
                if (sb_check_seeds(graph, seeds, k, NULL) != SB_OK) continue;
                OK(sb_count_covered(&sets, seeds, k, covered, &error));
                most = sb_max(most, covered[k - 1]);
            }
            sum += cover.gains[k - 1];
            cr_assert(sum == most);
            cr_assert(cover.most[k - 1] >= most);
        }
        sb_pool_free(&sets.pool);
    }
}

/* Here the searches stop at the first seed, and the bound must still lie just above the best spread that is known. */
Test(optimum, is_bounded_closely_where_one_giant_holds_most_nodes)
{
    const sb_graph *graph = generated("powerlaw:n=2000:m=2", false);
    const sb_config settings = process(SB_IC, 0.6, NAN);
    const sb_seed_lists *greedy = lists_by(graph, &(sb_method){.name = "greedy"}, 10, &settings, 0);
    const sb_certificate *certificate = certified(graph, &greedy, 1, 10, &settings, 0.01, 0.3);
    sb_spread spread;
    OK(sb_estimate_with(graph, greedy->seeds, 10, &settings, &spread, &error));
    cr_assert(certificate->bounds[0] > spread.mean && certificate->ratios[0] > 0.96, "%g", certificate->ratios[0]);
}

/* On the stored sets themselves the bound must hold surely, for every k, and beat the sum of the largest coverages. */
Test(optimum, the_dual_bound_is_above_every_cover_and_close_to_the_best)
{
    enum { NODES = 10, K = 4 };
    for (int i = 0; i < 8; i++) {
        const sb_graph *graph = random_graph(500 + i, NODES, 0.3, i % 2);
        const sb_config settings = process(SB_IC, 0.35, NAN);
        const sb_node sizes[K] = {1, 2, 3, 4};
        sb_process made;
        sb_set_source source;
        OK(sb_process_make(graph, &settings, &kept, &made, &error));
        OK(sb_set_source_make(&made, &kept, &source, &error));
        sb_reverse_sets sets = {.source = &source, .folds = true, .counts_left_out = true};
        OK(sb_draw_from_every_root(&sets, 200, &error));
        double most[K], best[K] = {0};
        OK(sb_bound_coverage(&sets, &(sb_problem){.limits = (double[]){1, 2, 3, 4}, .limit_count = K}, sizes, K, 1,
                             most, &error));
        for (unsigned set = 1; set < 1 << NODES; set++) {
            sb_node seeds[NODES], k = 0;
            uint64_t covered[NODES] = {0};
            for (sb_node v = 0; v < NODES; v++)
                if (set >> v & 1) seeds[k++] = v;
            if (k > K) continue;
            OK(sb_count_covered(&sets, seeds, k, covered, &error));
            best[k - 1] = fmax(best[k - 1], covered[k - 1]);
        }
        for (int k = 0; k < K; k++)
            cr_assert(most[k] >= best[k] && most[k] < 1.15 * best[k], "%g for %g", most[k], best[k]);
        sb_pool_free(&sets.pool);
    }
}
