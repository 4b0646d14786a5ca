/* Cascades on temporal networks, against the chances of all states, the static models, and their own intervals. */
#include "reference/contacts.h"
#include "reference/matrix.h"
#include "spread/sample/reverse.h"
#include "support/outcomes.h"

enum { N = 5, PROCESSES = 8 };

static sb_config process_on_contacts(int number)
{
    const sb_config all[PROCESSES] = {process(SB_SI, 0.3, NAN),
                                      process(SB_SIR, 0.6, 0.2),
                                      process(SB_SIS, 0.5, 0.15),
                                      process(SB_IC, 0.8, NAN),
                                      process(SB_SIR, 1, 0.5),
                                      process(SB_SIS, 1, 1),
                                      process_with(SB_SI, SB_P_FILE, NAN),
                                      process_with(SB_SIS, SB_P_FILE, 0.1)};
    sb_config settings = all[number % PROCESSES];
    settings.start = (uint32_t[]){0, 2, SB_RANDOM_START}[number / PROCESSES % 3];
    settings.steps = (double[]){SB_NO_STEP_LIMIT, 3, 12}[number / PROCESSES / 3 % 3];
    settings.runs = 4000;
    return settings;
}

static const sb_seed_lists *list_of(const sb_graph *graph, sb_chosen chosen, const sb_node *items, sb_node count)
{
    const sb_seed_lists *list;
    OK(sb_blocked_lists_of(graph, chosen, items, count, &list, &error));
    return list;
}

Test(contacts, final_sizes_and_curves_are_exact_under_both_kernels)
{
    int compared = 0;
    for (int number = 0; number < 18 * PROCESSES; number++) {
        const snapshots all = random_snapshots(number, N, 9, 0.35, number % 3 == 1);
        const sb_graph *graph = graph_of_snapshots(&all);
        sb_config settings = process_on_contacts(number);
        const double *benefits = number % 5 ? NULL : (double[]){1, 0, 2, 0.5, 3};
        settings.problem = &(sb_problem){sizeof(sb_problem), .benefits = benefits};
        const bool curve = number >= 9 * PROCESSES;
        const sb_seed_lists *list = list_of(graph, SB_SEEDS, (sb_node[]){0, 3}, 2);
        for (int kernel = 0; kernel < 2; kernel++) {
            settings.kernel = kernel ? "plain" : "stepping";
            const sb_spreads *spreads = scored(graph, &list, 1, (sb_node[]){1, 2} + curve, 2 - curve, &settings, curve);
            for (size_t column = 0; spreads && column < spreads->columns; column++, compared++) {
                sb_config at = settings;
                /* From a random start and with no limit, each world stops at the last step. */
                const bool stops = settings.start == SB_RANDOM_START && settings.steps == SB_NO_STEP_LIMIT;
                if (curve && stops && settings.model == SB_SIS && column + 1 < spreads->columns) continue;
                if (curve && !(stops && settings.model == SB_SIS)) at.steps = spreads->steps[column];
                const sb_spread found = sb_spread_of(spreads, 0, column);
                AGREES(
                    found.mean, found.standard_error,
                    exact_on_contacts(&all, &at, (exact_start){.seeds = curve || column ? 9 : 1, .benefits = benefits}),
                    spreads->kernel);
            }
            sb_spreads_free(spreads);
        }
        sb_seed_lists_free(list);
    }
    cr_assert(compared > 1200, "%d", compared);
}

Test(contacts, blocking_groups_and_random_sources_are_exact)
{
    for (int number = 0; number < 9 * PROCESSES; number++) {
        const snapshots all = random_snapshots(number, N, 8, 0.45, number % 3 == 1);
        const sb_graph *graph = graph_of_snapshots(&all);
        const bool edges = number % 5 < 2, known = number % 7 < 4;
        sb_config settings = process_on_contacts(number);
        const sb_problem problem = {sizeof problem, edges ? SB_BLOCKED_EDGES : SB_BLOCKED_NODES,
                                    .groups = (uint32_t[]){0, 0, 0, 1, 1}, 2,
                                    .sources = known ? (bool[N]){true} : NULL};
        settings.problem = &problem;
        sb_node item = 1;
        if (edges) cr_assert(sb_graph_find_edge(graph, (sb_edge){0, 1}, &item));
        const sb_seed_lists *list = list_of(graph, problem.chosen, &item, 1);
        double exact[2] = {0};
        for (int i = 0; i < (known ? 2 : 2 * N); i++)
            exact[i % 2] += exact_on_contacts(&all, &settings,
                                              (exact_start){.seeds = 1 << i / 2,
                                                            edges ? 0 : 2,
                                                            edges ? &(sb_edge){0, 1} : NULL,
                                                            i % 2 ? (double[]){0, 0, 0, 1, 1} : NULL}) /
                            (known ? 1 : N);
        for (int kernel = 0; kernel < 2; kernel++) {
            settings.kernel = kernel ? "plain" : NULL;
            const sb_spreads *spreads = scored(graph, &list, 1, &(sb_node){1}, 1, &settings, false);
            AGREES(outcome(spreads, 0, 0).mean, outcome(spreads, 0, 0).standard_error, exact[0], spreads->kernel);
            AGREES(sb_group_spread(spreads, 0, 0, 1).mean, sb_group_spread(spreads, 0, 0, 1).standard_error, exact[1],
                   spreads->kernel);
            sb_spreads_free(spreads);
        }
        sb_seed_lists_free(list);
    }
}

Test(contacts, influence_the_evaluator_and_reverse_sets_are_exact)
{
    for (int number = 0; number < 9 * PROCESSES; number++) {
        const snapshots all = random_snapshots(number, N, 8, 0.4, number % 2);
        const sb_graph *graph = graph_of_snapshots(&all);
        const sb_config settings = process_on_contacts(number);
        const sb_influence *influence;
        const sb_evaluator *evaluator;
        double gains[N], in_sets[N] = {0};
        OK(sb_measure_influence_with(graph, &settings, NULL, &influence, &error));
        OK(sb_evaluator_make_with(graph, &settings, &evaluator, &error));
        OK(sb_evaluate_gains(evaluator, &(sb_node){0}, 1, gains, &error));
        sb_pool pool = {0};
        sb_process made;
        sb_reverse_distribution distribution;
        OK(sb_process_make(graph, &settings, &pool, &made, &error));
        if (settings.model != SB_SI)
            REFUSED(sb_reverse_distribution_make(&made, &pool, &distribution, &error), "not monotone");
        else {
            sb_reverse_search search;
            OK(sb_reverse_distribution_make(&made, &pool, &distribution, &error));
            sb_reverse_search_start(&search, &distribution, &pool);
            sb_draws_rekey(&search.sampler.draws, made.isa, number);
            for (int batch = 0; batch < 10000; batch++) {
                sb_draw_reverse_sets(&search, (sb_node[]){0, 1, 2, 3, 4}, N);
                for (size_t i = 0; i < search.count; i++) in_sets[search.entries[i].node] += 1e-4;
            }
        }
        const double of_first = exact_on_contacts(&all, &settings, (exact_start){.seeds = 1});
        for (int v = 0; v < N; v++) {
            const double exact = exact_on_contacts(&all, &settings, (exact_start){.seeds = 1 << v});
            AGREES(influence->means[v], influence->standard_errors[v], exact, "influence");
            AGREES(gains[v], 0.03, exact_on_contacts(&all, &settings, (exact_start){.seeds = 1 | 1 << v}) - of_first,
                   "gain");
            if (settings.model == SB_SI) AGREES(in_sets[v], 0.01, exact, "reverse sets");
        }
        sb_pool_free(&pool);
        sb_influence_free(influence);
        sb_evaluator_free(evaluator);
    }
}

static const sb_graph *parsed(const char *text, sb_read_options options)
{
    sb_graph *graph;
    options.size = sizeof options;
    OK(sb_graph_parse(text, strlen(text), &options, &graph, &error));
    return keep(graph);
}

static sb_spread spread_from(const sb_graph *graph, const sb_node *seeds, sb_node k, const sb_config *settings)
{
    sb_spread spread;
    OK(sb_estimate_with(graph, seeds, k, settings, &spread, &error));
    return spread;
}

Test(contacts, more_seeds_can_infect_fewer)
{
    const sb_graph *graph = parsed("1 2 1\n2 3 2\n3 4 3\n", (sb_read_options){.time = "3"});
    sb_config settings = process(SB_SIR, 1, 1);
    const sb_seed_lists *list = list_of(graph, SB_SEEDS, (sb_node[]){0, 1}, 2);
    for (int kernel = 0; kernel < 2; kernel++) {
        settings.kernel = kernel ? "plain" : "stepping";
        const sb_spreads *spreads = scored(graph, &list, 1, (sb_node[]){1, 2}, 2, &settings, false);
        cr_assert(sb_spread_of(spreads, 0, 0).mean == 4 && sb_spread_of(spreads, 0, 1).mean == 2);
        sb_spreads_free(spreads);
    }
    sb_seed_lists_free(list);
    REFUSED(sb_certify_check(graph, &settings, &error), "not monotone");
    REFUSED(sb_method_check("imm", graph, &settings, &error), "imm:model=si");
    OK(sb_method_check("imm:model=si", graph, &settings, &error));
}

Test(contacts, equal_steps_give_the_static_model)
{
    for (int number = 0; number < 12; number++) {
        const sb_graph *still = generated("powerlaw:n=300:m=2", number % 2);
        sb_edge edges[1000];
        sb_graph_copy_edges(still, edges, NULL);
        const sb_edge_arrays arrays = {sizeof arrays,
                                       300,
                                       edges,
                                       NULL,
                                       sb_graph_edges(still),
                                       number % 2 ? SB_DIRECTED : SB_UNDIRECTED,
                                       .times = (double[1000]){0}};
        sb_graph *moving;
        OK(sb_graph_from_arrays(&arrays, &(sb_read_options){sizeof(sb_read_options), .repeat = "6"}, &moving, &error));
        sb_config settings = process_on_contacts(number / 2);
        settings.runs = 20000;
        const sb_spread on_contacts = spread_from(keep(moving), (sb_node[]){0, 7, 99}, 3, &settings);
        settings.steps = 6;
        const sb_spread on_graph = spread_from(still, (sb_node[]){0, 7, 99}, 3, &settings);
        AGREES(on_contacts.mean, hypot(on_contacts.standard_error, on_graph.standard_error), on_graph.mean,
               "equal steps");
    }
}

/* The gaps here are longer than any that are tabulated, and the steps far more than a curve's columns. */
Test(contacts, long_gaps_cost_nothing_and_curves_are_thinned)
{
    const sb_graph *graph = parsed("a b 0\nb c 500000000\nc d 1999999999\n", (sb_read_options){.temporal = true});
    const sb_seed_lists *list = list_of(graph, SB_SEEDS, &(sb_node){0}, 1);
    for (int variant = 0; variant < 4; variant++) {
        sb_config settings = process(variant & 1 ? SB_SIS : SB_SIR, 1, 1e-9);
        settings.kernel = variant & 2 ? "plain" : "stepping";
        const sb_spreads *curve = scored(graph, &list, 1, &(sb_node){1}, 1, &settings, true);
        cr_assert(curve->columns == 1000 && curve->steps[0] == 0 && curve->steps[999] == 2000000000);
        const double exact = variant & 1 ? 3 * exp(-2) + exp(-2) : 2 + exp(-0.5) + exp(-2);
        AGREES(sb_spread_of(curve, 0, 999).mean, sb_spread_of(curve, 0, 999).standard_error, exact, curve->kernel);
        AGREES(sb_spread_of(curve, 0, 100).mean, 0.006, variant & 1 ? 2 * exp(-1e-9 * curve->steps[100]) : 2,
               curve->kernel);
        sb_spreads_free(curve);
    }
    sb_seed_lists_free(list);
}

Test(contacts, numbers_are_the_same_on_any_threads_and_instructions)
{
    const sb_graph *graph = generated("contacts:n=200:count=6000:steps=300", false);
    for (int number = 0; number < 6 * PROCESSES; number++) {
        sb_config settings = process_on_contacts(number);
        if (settings.probabilities == SB_P_FILE) continue;
        settings.runs = 1300;
        const sb_seed_lists *lists[] = {lists_by(graph, &(sb_method){.name = "strength"}, 4, &settings, 1),
                                        lists_by(graph, &(sb_method){.name = "random"}, 4, &settings, 1)};
        uint64_t digests[2];
        for (int i = 0; i < 2; i++) {
            use_threads(1 + 6 * i);
            settings.isa = i ? NULL : "portable";
            const sb_spreads *spreads = scored(graph, lists, 2, &(sb_node){4}, 1, &settings, number % 5 == 0);
            digests[i] = spreads->digest;
            sb_spreads_free(spreads);
        }
        cr_assert(digests[0] == digests[1], "%d", number);
    }
}

Test(contacts, intervals_cover)
{
    const uint64_t seeds = 2000 / stride();
    for (int number = 0; number < 3; number++) {
        const snapshots all = random_snapshots(number, 6, 30, 0.2, false);
        const sb_graph *graph = graph_of_snapshots(&all);
        sb_config settings = number ? process(number == 1 ? SB_SIR : SB_SIS, 0.4, 0.1) : process(SB_SI, 0.1, NAN);
        settings.runs = 1024;
        const double exact = exact_on_contacts(&all, &settings, (exact_start){.seeds = 1});
        int covered = 0;
        for (settings.seed = 0; settings.seed < seeds; settings.seed++) {
            const sb_spread found = spread_from(graph, &(sb_node){0}, 1, &settings);
            covered += fabs(found.mean - exact) <= 1.96 * found.standard_error;
        }
        NEAR(covered / (double)seeds, 0.95, widened(0.018));
    }
}
