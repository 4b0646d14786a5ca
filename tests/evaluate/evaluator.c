#include "reference/exact.h"

static const sb_evaluator *evaluator_of(const sb_graph *graph, const sb_config *settings)
{
    const sb_evaluator *made;
    OK(sb_evaluator_make_with(graph, settings, &made, &error));
    return made;
}

Test(evaluator, agrees_with_exact_enumeration)
{
    const sb_node seeds[] = {0, 1, 4, 5, 2, 3}, sizes[] = {1, 2, 0, 3};
    for (int number = 0; number < 2 * EVERY_PROCESS; number += stride()) {
        const sb_graph *graph = random_graph((uint64_t)number, EXACT_NODES, 0.45, number % 2);
        sb_config settings = every_process(number / 2);
        settings.runs = 4000;
        const sb_evaluator *evaluator = evaluator_of(graph, &settings);
        double spreads[4];
        OK(sb_evaluate(evaluator, seeds, sizes, 4, spreads, &error));
        for (size_t set = 0, first = 0; set < 4; first += sizes[set++]) {
            const moments exact = exact_spread(graph, &settings, as_bits(seeds + first, sizes[set]));
            NEAR(spreads[set], exact.mean, 4.5 * sqrt(exact.variance / 4000) + 2e-3);
        }
        sb_evaluator_free(evaluator);
    }
}

Test(evaluator, has_the_same_worlds_for_gains_and_with_any_memory_or_threads)
{
    enum { NODES = 40 };
    for (int number = 0; number < 2 * EVERY_PROCESS; number += stride()) {
        const sb_graph *graph = random_graph((uint64_t)number, NODES, 0.07, number % 2);
        sb_config settings = every_process(number / 2);
        settings.runs = 70;
        use_threads(1);
        const sb_evaluator *roomy = evaluator_of(graph, &settings);
        double gains[NODES], alone;
        OK(sb_evaluate_gains(roomy, &(sb_node){0}, 1, gains, &error));
        OK(sb_evaluate(roomy, &(sb_node){0}, &(sb_node){1}, 1, &alone, &error));
        settings.memory = roomy->bytes / 3 + 1;
        use_threads(3);
        const sb_evaluator *tight = evaluator_of(graph, &settings);
        cr_assert(tight->bytes <= settings.memory);
        for (sb_node v = 1; v < NODES; v++) {
            double both;
            OK(sb_evaluate(tight, (sb_node[]){v, 0}, &(sb_node){2}, 1, &both, &error));
            NEAR(both - alone, gains[v], 1e-9);
        }
        sb_evaluator_free(roomy);
        sb_evaluator_free(tight);
    }
}

/* The first 1,024 sets flood each world, and the rest take waves. */
Test(evaluator, scores_a_crowd_of_sets_as_it_does_each_alone)
{
    enum { NODES = 70, SETS = 1030, LARGEST = 3 };
    sb_node seeds[SETS * LARGEST], sizes[SETS];
    for (size_t set = 0, count = 0; set < SETS; set++) {
        sizes[set] = set % (LARGEST + 1);
        for (size_t i = 0; i < sizes[set]; i++) seeds[count++] = (set / 4 + i * (1 + set % 13)) % NODES;
    }
    for (int number = 0; number < 2 * EVERY_PROCESS; number += stride()) {
        sb_config settings = every_process(number / 2);
        settings.runs = 5;
        settings.isa = number % 4 < 2 ? "portable" : NULL;
        const sb_evaluator *evaluator =
            evaluator_of(random_graph((uint64_t)number, NODES, 0.05, number % 2), &settings);
        double together[SETS], alone;
        OK(sb_evaluate(evaluator, seeds, sizes, SETS, together, &error));
        for (size_t set = 0, first = 0; set < SETS; first += sizes[set++]) {
            OK(sb_evaluate(evaluator, seeds + first, sizes + set, 1, &alone, &error));
            NEAR(together[set], alone, 0);
        }
        sb_evaluator_free(evaluator);
    }
}

Test(evaluator, refuses_what_is_not_a_set_of_nodes)
{
    const sb_evaluator *evaluator = evaluator_of(graph_of("0-1 1-2"), NULL);
    double spread;
    REFUSED(sb_evaluate(evaluator, (sb_node[]){1, 1}, &(sb_node){2}, 1, &spread, &error), "repeated");
    REFUSED(sb_evaluate(evaluator, &(sb_node){3}, &(sb_node){1}, 1, &spread, &error), "3");
    sb_evaluator_free(evaluator);
}
