/* Costs, benefits, groups, candidates and limits, against exact enumeration and brute force. */
#include "base/numbers.h"
#include "reference/exact.h"
#include "support/outcomes.h"

enum { N = 5 };
static const double costs[N] = {1, 2.5, 0.5, 2, 1.5}, benefits[N] = {0.3, 2, 0, 1.25, 7};
static const uint32_t groups[N] = {0, 1, SB_NO_GROUP, 1, 0};

static double weighed(const moments *exact, const double *weights)
{
    double sum = 0;
    for (int v = 0; v < N; v++) sum += (weights ? weights[v] : 1) * exact->chances[v];
    return sum;
}

static double share_of(const moments *exact, uint32_t group)
{
    return (group ? exact->chances[1] + exact->chances[3] : exact->chances[0] + exact->chances[4]) / 2;
}

static double cost_of(unsigned set)
{
    double sum = 0;
    for (int v = 0; v < N; v++) sum += (set >> v & 1) * costs[v];
    return sum;
}

static const sb_seed_lists *list_of(const sb_graph *graph, const sb_node *nodes, sb_node k)
{
    const sb_seed_lists *lists;
    OK(sb_seed_lists_of(graph, nodes, k, &lists, &error));
    return lists;
}

Test(problems, budgets_benefits_and_groups_are_exact_in_every_kernel)
{
    /* What each budget buys of the lists 1 3 0 2, 4 2 3 and 1. */
    static const double budgets[] = {2, 4.5};
    static const unsigned bought[3][2] = {{0x08, 0x0A}, {0x14, 0x1C}, {0, 0x02}};
    int compared = 0;
    for (int number = 0; number < 2 * EVERY_PROCESS; number += stride()) {
        const sb_graph *graph = random_graph(number, N, 0.6, number % 3);
        sb_config settings = every_process(number / 2);
        if (number % 2) settings.steps = 2;
        moments exact[3][2];
        for (int i = 0; i < 6; i++) exact[i / 2][i % 2] = exact_spread(graph, &settings, bought[i / 2][i % 2]);
        const sb_seed_lists *lists[] = {list_of(graph, (sb_node[]){1, 3, 0, 2}, 4),
                                        list_of(graph, (sb_node[]){4, 2, 3}, 3), list_of(graph, (sb_node[]){1}, 1)};
        const bool weighs = number % 5 > 0, counts = number % 5 > 1;
        settings.problem = &(sb_problem){
            sizeof(sb_problem),    SB_SEEDS, costs, weighs ? benefits : NULL, counts ? groups : NULL, 2 * counts,
            .limit = SB_BY_BUDGET, budgets,  2};
        settings.runs = 6000;
        for (size_t kernel = 0; !kernel || settings.kernel; kernel++) {
            settings.kernel = sb_kernel_at(kernel);
            const sb_spreads *spreads = scored(graph, lists, 3, NULL, 0, &settings, false);
            for (int i = 0; spreads && i < 6; i++, compared++) {
                const sb_outcome found = outcome(spreads, i / 2, i % 2);
                const moments *truth = &exact[i / 2][i % 2];
                NEAR(found.cost, cost_of(bought[i / 2][i % 2]), 0);
                NEAR(found.k, __builtin_popcount(bought[i / 2][i % 2]), 0);
                AGREES(found.mean, found.standard_error + 0.002 * weighs, weighed(truth, weighs ? benefits : NULL),
                       spreads->kernel);
                for (uint32_t group = 0; counts && group < 2; group++) {
                    const sb_spread own = sb_group_spread(spreads, i / 2, i % 2, group);
                    AGREES(own.mean, own.standard_error, 2 * share_of(truth, group), spreads->kernel);
                }
                if (counts)
                    AGREES(found.worst_share, found.worst_share_error, fmin(share_of(truth, 0), share_of(truth, 1)),
                           "least");
            }
            sb_spreads_free(spreads);
        }
        for (int i = 0; i < 3; i++) sb_seed_lists_free(lists[i]);
    }
    cr_assert(compared > 1500 / stride(), "%d", compared);
}

Test(problems, a_reach_is_met_by_the_first_prefix_that_has_it)
{
    for (int number = 0; number < EVERY_PROCESS; number++) {
        const sb_graph *graph = random_graph(number, N, 0.4, number % 2);
        const sb_node order[] = {2, 0, 3, 1};
        const sb_seed_lists *lists = list_of(graph, order, 4);
        sb_config settings = every_process(number);
        const double reaches[] = {1.1, 4.1, 10.5};
        double exact[5] = {0};
        for (sb_node k = 1; k <= 4; k++) {
            const moments all = exact_spread(graph, &settings, as_bits(order, k));
            exact[k] = weighed(&all, benefits);
        }
        settings.problem =
            &(sb_problem){sizeof(sb_problem), SB_SEEDS, costs, benefits, .limit = SB_BY_REACH, reaches, 3};
        const sb_spreads *spreads = scored(graph, &lists, 1, NULL, 0, &settings, false);
        for (size_t j = 0; j < 3; j++) {
            const sb_outcome found = outcome(spreads, 0, j);
            const int k = isnan(found.k) ? 5 : found.k;
            for (int fewer = 1; fewer < k; fewer++) cr_assert(exact[fewer] < reaches[j] + 0.15);
            if (k == 5) continue;
            cr_assert(exact[k] > reaches[j] - 0.15 && found.k_low <= k && !(found.k_high < k));
            NEAR(found.cost, cost_of(as_bits(order, k)), 0);
        }
        sb_spreads_free(spreads);
        sb_seed_lists_free(lists);
    }
}

Test(problems, bounds_hold_and_greedy_is_near_brute_force)
{
    static const bool candidates[N] = {true, true, true, true, false};
    double looseness = 0; /* A fractional knapsack of so few nodes can be far above the best set. */
    for (int number = 0; number < 12; number += stride()) {
        const sb_graph *graph = random_graph(70 + number, N, 0.45, number % 2);
        sb_config settings = number % 3 ? process(SB_IC, 0.4, NAN) : process(SB_LT, NAN, NAN);
        if (number % 4 == 1) settings.steps = 1;
        const double budget = 3, reach = 5;
        double best = 0, fairest = 0, cheapest = INFINITY;
        for (unsigned set = 1; set < (number < 6 ? 1U << 4 : 1U << N); set++) {
            const moments exact = exact_spread(graph, &settings, set);
            if (cost_of(set) <= budget) best = fmax(best, weighed(&exact, benefits));
            if (cost_of(set) <= budget) fairest = fmax(fairest, fmin(share_of(&exact, 0), share_of(&exact, 1)));
            if (weighed(&exact, benefits) >= reach) cheapest = fmin(cheapest, cost_of(set));
        }
        sb_problem problem = {
            sizeof problem, SB_SEEDS, costs,           benefits, groups, 2, number < 6 ? candidates : NULL,
            SB_BY_BUDGET,   &budget,  .limit_count = 1};
        const sb_certify_options options = {sizeof options, 0.001, 0.1};
        const sb_certificate *proof;
        settings.problem = &problem;
        const sb_seed_lists *lists[] = {lists_by(graph, &(sb_method){.name = "greedy"}, 0, &settings, 1),
                                        lists_by(graph, &(sb_method){.name = "greedy:for=maximin"}, 0, &settings, 1)};
        const sb_spreads *spreads = scored(graph, lists, 2, NULL, 0, &settings, false);
        OK(sb_certify(spreads, &options, &proof, &error));
        const sb_outcome greedy = outcome(spreads, 0, 0);
        cr_assert(proof->bounds[0] >= best - 1e-5 && proof->bounds[0] < 2 * best, "%g, %g", proof->bounds[0], best);
        looseness += proof->bounds[0] / best / 12;
        cr_assert(greedy.cost <= budget && greedy.mean > 0.85 * best, "%g, %g", greedy.mean, best);
        cr_assert(proof->ratios[0] <= (greedy.mean + 4 * greedy.standard_error) / best + 1e-5 &&
                  proof->ratios[0] > 0.5);
        cr_assert(proof->least_share_bounds[0] >= fairest - 1e-9 && proof->least_share_bounds[0] < fairest + 0.35,
                  "%g, %g", proof->least_share_bounds[0], fairest);
        cr_assert(outcome(spreads, 1, 0).worst_share > 0.75 * fairest - 0.01, "%g, %g",
                  outcome(spreads, 1, 0).worst_share, fairest);
        sb_spreads_free(spreads);

        problem.limit = SB_BY_REACH;
        problem.limits = &reach;
        lists[0] = lists_by(graph, &(sb_method){.name = "greedy"}, 0, &settings, 1);
        spreads = scored(graph, lists, 1, NULL, 0, &settings, false);
        OK(sb_certify(spreads, &options, &proof, &error));
        cr_assert(*proof->lower_bounds <= cheapest && (isinf(cheapest) || *proof->lower_bounds >= cheapest / 4),
                  "%g, %g", *proof->lower_bounds, cheapest);
        sb_spreads_free(spreads);
    }
    cr_assert(looseness < 1.25, "%g", looseness);
}

/* From the hub of a star, groups of leaves have the same share, so the least of their estimates is too low. */
Test(problems, the_interval_of_the_least_share_covers_where_groups_tie)
{
    enum { SEEDS = 1000 };
    const sb_graph *graph = graph_of("0-1 0-2 0-3 0-4 0-5 0-6 0-7 0-8 0-9 0-10 0-11 0-12");
    const sb_seed_lists *lists = list_of(graph, &(sb_node){0}, 1);
    for (uint32_t count = 1; count <= 12; count = count < 3 ? 3 : 4 * count) {
        uint32_t leaves[13] = {SB_NO_GROUP};
        for (uint32_t v = 1; v < 13; v++) leaves[v] = v % count;
        sb_config settings = process(SB_IC, 0.3, NAN);
        settings.problem = &(sb_problem){sizeof(sb_problem), .groups = leaves, count};
        settings.runs = 400;
        int covered = 0;
        for (settings.seed = 0; settings.seed < SEEDS; settings.seed++) {
            const sb_spreads *spreads = scored(graph, &lists, 1, &(sb_node){1}, 1, &settings, false);
            const sb_outcome found = outcome(spreads, 0, 0);
            covered += fabs(found.worst_share - 0.3) <= 1.96 * found.worst_share_error;
            sb_spreads_free(spreads);
        }
        cr_assert(covered > 0.93 * SEEDS && covered < 0.995 * SEEDS, "%u groups: %d", count, covered);
    }
    sb_seed_lists_free(lists);
}

static void expect_seeds(const sb_graph *graph, const char *name, sb_node k, const sb_problem *problem,
                         const char *expected)
{
    sb_config settings = process(SB_IC, 1, NAN);
    sb_selection selection;
    char found[64] = "";
    settings.problem = problem;
    OK(sb_select_with(graph, &(sb_method){.name = name}, k, &settings, &selection, &error));
    for (sb_node i = 0; i < selection.count; i++) sb_append(found, sizeof found, "%u", selection.seeds[i]);
    sb_selection_free(&selection);
    cr_assert(!strcmp(found, expected), "%s gives %s, not %s", name, found, expected);
}

Test(problems, methods_choose_as_they_are_defined)
{
    /* The out-degrees are 4, 3, 2, 1, 1 and then 0. */
    const sb_graph *graph = graph_of("0>5 0>6 0>7 0>1 1>5 1>6 1>7 2>8 2>9 3>8 4>9");
    const double prices[] = {5, 4, 1, 2, 0.25, 9, 9, 9, 9, 9};
    const uint32_t parts[] = {0, 0, 1, 1, 0, 0, 0, 0, 1, SB_NO_GROUP};
    sb_problem problem = {sizeof problem,        SB_SEEDS,       prices, .groups = parts, 2,
                          .limit = SB_BY_BUDGET, &(double){6.5}, 1};
    expect_seeds(graph, "degree", 0, &problem, "024");
    expect_seeds(graph, "degree:per=cost", 0, &problem, "420");
    problem.limit = SB_BY_COUNT;
    problem.limit_count = 0;
    expect_seeds(graph, "degree:split=groups", 5, &problem, "01245");
    expect_seeds(graph, "myopic", 4, &problem, "0234");
    problem.candidates = (bool[10]){[1] = true, [3] = true, [9] = true};
    expect_seeds(graph, "degree", 3, &problem, "139");
    expect_seeds(graph, "greedy", 3, &problem, "139");
    problem = (sb_problem){sizeof problem, .benefits = (double[10]){[8] = 5, [9] = 4, [5] = 1}, .limit = SB_BY_REACH,
                           &(double){10}, 1};
    expect_seeds(graph, "greedy", 0, &problem, "20");
    expect_seeds(graph, "degree", 0, &problem, "012");
}

Test(problems, every_method_keeps_within_the_budget_and_spends_it)
{
    const sb_graph *usual = generated("powerlaw:n=60:m=2", false);
    double prices[60];
    bool allowed[60];
    for (int v = 0; v < 60; v++) prices[v] = 1 + v * 7 % 5 * 0.7, allowed[v] = v % 4;
    sb_config settings = process(SB_IC, 0.1, NAN);
    settings.problem =
        &(sb_problem){sizeof(sb_problem), SB_SEEDS, prices, .candidates = allowed, SB_BY_BUDGET, &(double){9.3}, 1};
    for (size_t i = 0; method_by_name_at(i); i++)
        for (int adaptive = 0;
             adaptive <= ((method_by_name_at(i)->traits & (SB_FIXED_SCORES | SB_TEMPORAL_ONLY)) == SB_FIXED_SCORES);
             adaptive++) {
            const sb_graph *graph = suited_to(method_by_name_at(i), usual);
            char name[80] = "";
            sb_append(name, sizeof name, "%s%s", method_by_name_at(i)->name,
                      adaptive                                        ? ":adaptive=yes:batch=2"
                      : !strcmp(method_by_name_at(i)->name, "anneal") ? ":effort=0.001"
                                                                      : "");
            sb_selection selection;
            if (!strcmp(name, "imm") || !strcmp(name, "opim") || !strcmp(name, "ris")) {
                REFUSED(sb_select_with(graph, &(sb_method){.name = name}, 0, &settings, &selection, &error),
                        "greedy heeds them all");
                continue;
            }
            OK(sb_select_with(graph, &(sb_method){.name = name}, 0, &settings, &selection, &error));
            double left = 9.3 + 1e-9;
            bool taken[60] = {false};
            for (sb_node j = 0; j < selection.count; j++) {
                const sb_node v = selection.seeds[j];
                cr_assert(allowed[v] && !taken[v] && (left -= prices[v]) >= 0, "%s", name);
                taken[v] = true;
            }
            for (int v = 0; v < 60; v++)
                cr_assert(taken[v] || !allowed[v] || prices[v] > left, "%s leaves %g", name, left);
            sb_selection_free(&selection);
        }
}

Test(problems, numbers_are_the_same_on_any_threads)
{
    const sb_graph *graph = generated("lfr:n=300:mu=0.2", false);
    const sb_node_facts *facts[3];
    uint64_t digests[2] = {0};
    for (int turn = 0; turn < 2; turn++) {
        use_threads(1 + 4 * turn);
        for (int kind = 0; kind < 3; kind++)
            OK(sb_node_facts_read(kind, kind < 2 ? "random" : "communities", graph, NULL, &facts[kind], &error));
        sb_config settings = process(SB_IC, 0.05, NAN);
        settings.problem = &(sb_problem){sizeof(sb_problem),    SB_SEEDS,          facts[0]->values,
                                         facts[1]->values,      facts[2]->groups,  facts[2]->group_count,
                                         .limit = SB_BY_BUDGET, (double[]){8, 20}, 2};
        static const char *const names[] = {"greedy:loss=0.01", "greedy:for=maximin:loss=0.01",
                                            "greedy:for=welfare:alpha=0:loss=0.01", "myopic", "random"};
        const sb_seed_lists *lists[5];
        for (int i = 0; i < 5; i++) lists[i] = lists_by(graph, &(sb_method){.name = names[i]}, 0, &settings, 1);
        const sb_spreads *spreads = scored(graph, lists, 5, NULL, 0, &settings, false);
        const sb_certificate *proof;
        OK(sb_certify(spreads, &(sb_certify_options){sizeof(sb_certify_options), 0.01, 0.01}, &proof, &error));
        digests[turn] = sb_digest(sb_digest(spreads->digest, proof->ratios, 10 * sizeof(double)),
                                  proof->least_share_bounds, 2 * sizeof(double));
        sb_spreads_free(spreads);
        for (int kind = 0; kind < 3; kind++) sb_node_facts_free(facts[kind]);
    }
    cr_assert(digests[0] == digests[1]);
}

Test(problems, the_evaluator_weighs_and_counts_groups)
{
    for (int number = 0; number < 2 * EVERY_PROCESS; number += 3) {
        const sb_graph *graph = random_graph(number, N, 0.6, number % 4 > 1);
        sb_config settings = every_process(number / 2);
        if (number % 2) settings.steps = 2;
        const moments one = exact_spread(graph, &settings, 0x01), two = exact_spread(graph, &settings, 0x09);
        settings.problem = &(sb_problem){sizeof(sb_problem),    SB_SEEDS,     costs, benefits, groups, 2,
                                         .limit = SB_BY_BUDGET, &(double){3}, 1};
        const sb_evaluator *evaluator;
        double spreads[2], gains[N], shares[2];
        OK(sb_evaluator_make_with(graph, &settings, &evaluator, &error));
        OK(sb_evaluate(evaluator, (sb_node[]){0, 0, 1, 3}, (sb_node[]){1, 3}, 2, spreads, &error));
        OK(sb_evaluate_gains(evaluator, &(sb_node){0}, 1, gains, &error));
        OK(sb_evaluate_shares(evaluator, (sb_node[]){0, 3}, 2, shares, &error));
        NEAR(spreads[0], weighed(&one, benefits), 0.2);
        NEAR(spreads[1], weighed(&two, benefits), 0.2);
        NEAR(gains[3], spreads[1] - spreads[0], 1e-9);
        NEAR(gains[1], 0, 0);
        for (int group = 0; group < 2; group++) NEAR(shares[group], share_of(&two, group), 0.025);
        sb_evaluator_free(evaluator);
    }
}
