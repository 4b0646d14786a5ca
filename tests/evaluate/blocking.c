/* Outbreaks with nodes or edges blocked, against exact enumeration; and what greedy counts, against searching again. */
#include "reference/exact.h"
#include "reference/matrix.h"
#include "select/blocking/blockade.h"
#include "support/outcomes.h"

enum { N = 5 };

static uint64_t arcs_closed_by(const sb_graph *graph, bool edges, const sb_node *items, sb_node count)
{
    uint64_t closed = 0;
    for (sb_node i = 0; i < count; i++) {
        const sb_edge ends = edges ? sb_graph_edge(graph, items[i]) : (sb_edge){0};
        if (edges) closed |= UINT64_C(1) << (ends.from * EXACT_NODES + ends.to);
        if (edges && !graph->directed) closed |= UINT64_C(1) << (ends.to * EXACT_NODES + ends.from);
        for (sb_node u = 0; !edges && u < N; u++) closed |= UINT64_C(1) << (u * EXACT_NODES + items[i]);
    }
    return closed;
}

/* From the sources 0 and 1, or else from any one. Only nodes 3 and 4 count, if it is `for_group`. */
static double exact_mean(const sb_graph *graph, sb_config settings, const sb_node *items, sb_node count, bool for_group)
{
    const sb_problem *problem = settings.problem;
    const bool edges = problem->chosen == SB_BLOCKED_EDGES;
    double sum = 0;
    settings.kernel = NULL;
    for (unsigned source = 0; source < (problem->sources ? 1 : N); source++) {
        const unsigned sources = problem->sources ? 3 : 1U << source & ~(edges ? 0 : as_bits(items, count));
        const moments exact = exact_outbreak(graph, &settings, sources, arcs_closed_by(graph, edges, items, count));
        sum += for_group ? exact.chances[3] + exact.chances[4] : exact.mean;
    }
    return sum / (problem->sources ? 1 : N);
}

static void check_outbreaks(int number, bool edges, int *compared)
{
    const sb_graph *graph = random_graph(number, N, 0.85, number % 3);
    sb_config settings = every_process(number / 3);
    const bool curve = number % 3 == 2, groups = number % 4 == 1 && !curve;
    if (number % 3) settings.steps = 2;
    const sb_problem problem = {sizeof problem, edges ? SB_BLOCKED_EDGES : SB_BLOCKED_NODES,
                                .groups = groups ? (uint32_t[]){0, 0, 0, 1, 1} : NULL, 2 * groups,
                                .sources = number % 5 < 3 ? (bool[N]){true, true} : NULL};
    settings.problem = &problem;
    settings.runs = 6000;
    const sb_seed_lists *lists[] = {lists_by(graph, &(sb_method){.name = "degree"}, 3, &settings, 1),
                                    lists_by(graph, &(sb_method){.name = "random"}, 3, &settings, 2)};
    const sb_node sizes[] = {1, 3};
    double exact[2][2] = {{0}}, of_group[2][2] = {{0}};
    for (int i = 0; i < 4; i++)
        for (uint32_t list = 0; list < lists[i / 2]->count; list++) {
            sb_config at = settings;
            if (curve) at.steps = 1 + i % 2;
            const sb_node *items = sb_seeds_of(lists[i / 2], list, 3);
            const sb_seed_lists *own = lists[i / 2];
            exact[i / 2][i % 2] += exact_mean(graph, at, items, sizes[curve || i % 2], false) / own->count;
            if (groups) of_group[i / 2][i % 2] += exact_mean(graph, at, items, sizes[i % 2], true) / own->count;
        }
    const double unblocked = exact_mean(graph, settings, NULL, 0, false);
    for (size_t kernel = 0; !kernel || settings.kernel; kernel++) {
        settings.kernel = sb_kernel_at(kernel);
        const sb_spreads *spreads = scored(graph, lists, 2, sizes + curve, 2 - curve, &settings, curve);
        for (int i = 0; spreads && i < 4; i++, ++*compared) {
            const sb_outcome found = outcome(spreads, i / 2, i % 2 + curve);
            /* The error of two lists is wide, and here their own mean is known. */
            const double error_of_worlds = fmin(found.standard_error, 2.5 / sqrt(6000));
            AGREES(found.mean, error_of_worlds, exact[i / 2][i % 2], spreads->kernel);
            if (!curve || i % 2)
                AGREES(found.saved, fmin(found.saved_error, 0.04), unblocked - exact[i / 2][i % 2], spreads->kernel);
            if (groups)
                AGREES(sb_group_spread(spreads, i / 2, i % 2, 1).mean, 0.013, of_group[i / 2][i % 2], spreads->kernel);
        }
        sb_spreads_free(spreads);
    }
}

Test(blocking, of_nodes_is_exact_under_every_model_and_kernel)
{
    int compared = 0;
    for (int number = 0; number < 3 * EVERY_PROCESS; number += stride()) check_outbreaks(number, false, &compared);
    cr_assert(compared > 1000 / stride(), "%d", compared);
}

Test(blocking, of_edges_is_exact_under_every_model_and_kernel)
{
    int compared = 0;
    for (int number = 0; number < 3 * EVERY_PROCESS; number += stride()) check_outbreaks(number, true, &compared);
    cr_assert(compared > 1000 / stride(), "%d", compared);
}

/* Here the kernel with worlds as bits pulls, which it never does on five nodes. */
Test(blocking, kernels_agree_on_a_larger_graph_and_on_any_threads)
{
    const sb_graph *graph = generated("powerlaw:n=1500:m=3", false);
    for (int variant = 0; variant < 8; variant++) {
        sb_config settings = variant & 4 ? process(SB_SIR, 0.15, 0.5) : process(SB_IC, 0.3, NAN);
        settings.problem =
            &(sb_problem){sizeof(sb_problem), variant & 1 ? SB_BLOCKED_EDGES : SB_BLOCKED_NODES, .random_sources = 4};
        if (variant & 2) settings.steps = 4;
        settings.runs = 1500;
        const sb_seed_lists *lists = lists_by(graph, &(sb_method){.name = "degree"}, 300, &settings, 1);
        const sb_spreads *spreads[3];
        for (int i = 0; i < 3; i++) {
            use_threads(1 + i);
            settings.kernel = i ? "bitsweep" : "timed";
            spreads[i] = scored(graph, &lists, 1, (sb_node[]){5, 40, 300}, 3, &settings, false);
        }
        cr_assert(spreads[1]->digest == spreads[2]->digest);
        for (size_t j = 0; j < 3; j++) {
            const sb_outcome a = outcome(spreads[0], 0, j), b = outcome(spreads[1], 0, j);
            AGREES(a.mean, hypot(a.standard_error, b.standard_error), b.mean, "bits");
            cr_assert(b.saved >= (j == 2) && (j || !(variant & 1) || b.saved_error < b.standard_error / 2),
                      "the worlds are not shared");
        }
        for (int i = 0; i < 3; i++) sb_spreads_free(spreads[i]);
    }
}

/* A plain search of every stored outbreak; in a component, from each of its nodes. */
static int64_t total_by_searching(const sb_outbreaks *sample)
{
    int64_t total = 0;
    for (size_t item = 0; item < sample->item_count; item++) total += sample->blocked[item] ? 0 : sample->alone[item];
    for (const sb_outbreak *one = sample->all; one < sample->all + sample->count; one++)
        for (uint32_t start = sample->components; start < (sample->components ? one->count : 1); start++) {
            uint32_t queue[400] = {start}, count = 1;
            bool seen[400] = {false};
            const bool is_edge = sample->process->problem.chosen == SB_BLOCKED_EDGES && one->items[start] != SB_NO_NODE;
            if (is_edge || (one->items[start] != SB_NO_NODE && sample->blocked[one->items[start]])) continue;
            seen[start] = true;
            for (uint32_t i = 0; i < count; i++) {
                total += !queue[i] ? 0 : one->weights ? one->weights[queue[i]] : 1;
                for (uint32_t arc = one->rows[queue[i]]; arc < one->rows[queue[i] + 1]; arc++) {
                    const uint32_t head = one->heads[arc];
                    if (!seen[head] && !(one->items[head] != SB_NO_NODE && sample->blocked[one->items[head]]))
                        seen[queue[count++] = head] = true;
                }
            }
        }
    return total;
}

Test(blocking, each_gain_and_harm_agrees_with_searching_again)
{
    enum { NODES = 14 };
    double benefits[NODES];
    for (int v = 0; v < NODES; v++) benefits[v] = v % 4;
    int components = 0;
    use_threads(3);
    for (int variant = 0; variant < 48; variant++) {
        const sb_graph *graph = random_graph(variant, NODES, 0.25, variant / 4 % 3 == 2);
        sb_config settings = variant / 12 == 3 ? process(SB_SIR_LIMITED, 0.9, 0.2)
                                               : process(SB_IC, 0.3 + floor(variant / 12.0) * 0.25, NAN);
        settings.problem = &(sb_problem){sizeof(sb_problem), variant & 1 ? SB_BLOCKED_EDGES : SB_BLOCKED_NODES,
                                         .benefits = variant & 2 ? benefits : NULL,
                                         .sources = variant / 4 % 3 == 1 ? (bool[NODES]){true, [7] = true} : NULL};
        sb_process made;
        sb_blockade blockade;
        sb_outbreaks *sample = &blockade.sample;
        OK(sb_process_make(graph, &settings, &kept, &made, &error));
        OK(sb_draw_outbreaks(&made, 14, 1, 1 << 30, sample, &error));
        OK(sb_start_blockade(&blockade, &error));
        components += sample->components;
        sb_pcg pcg = sb_pcg_keyed(variant);
        for (int change = 0; change < 12; change++) {
            cr_assert(sample->total == total_by_searching(sample), "variant %d", variant);
            for (sb_node item = 0; item < sample->item_count; item++) {
                const int64_t counted =
                    sample->blocked[item] ? (int64_t)sb_harm_of(&blockade, item) : -sample->gains[item];
                sample->blocked[item] ^= true;
                cr_assert(counted == total_by_searching(sample) - sample->total, "variant %d, item %u", variant, item);
                sample->blocked[item] ^= true;
            }
            const sb_node item = sb_pcg_below(&pcg, sample->item_count);
            sb_set_blocked(&blockade, item, !sample->blocked[item]);
        }
        sb_pool_free(&sample->pool);
    }
    cr_assert(components == 12);
}

Test(blocking, greedy_finds_the_best_pair_and_its_samples_are_of_the_model)
{
    for (int number = 0; number < 4 * EVERY_PROCESS; number += 3) {
        const sb_graph *graph = random_graph(number, N, 0.7, number % 5 == 4);
        sb_config settings = every_process(number / 4);
        const bool edges = number % 2;
        if (!sb_model_has(&settings, SB_SUBMODULAR) || sb_graph_edges(graph) < 2) continue;
        settings.problem = &(sb_problem){sizeof(sb_problem), edges ? SB_BLOCKED_EDGES : SB_BLOCKED_NODES,
                                         .sources = number % 4 < 2 ? (bool[N]){true, true} : NULL};
        sb_process made;
        sb_blockade blockade;
        OK(sb_process_make(graph, &settings, &kept, &made, &error));
        OK(sb_draw_outbreaks(&made, 10000, 1, 1 << 30, &blockade.sample, &error));
        OK(sb_start_blockade(&blockade, &error));
        /* A node that is a component by itself has no edge to block, and is then left out. */
        if (!edges || !blockade.sample.components)
            NEAR(blockade.sample.total / blockade.sample.samples, exact_mean(graph, settings, NULL, 0, false), 0.08);
        sb_pool_free(&blockade.sample.pool);
        if (edges || settings.model != SB_IC) continue;
        double least = INFINITY;
        for (sb_node a = number % 4 < 2 ? 2 : 0; a < N; a++)
            for (sb_node b = a + 1; b < N; b++)
                least = fmin(least, exact_mean(graph, settings, (sb_node[]){a, b}, 2, false));
        const sb_seed_lists *lists = lists_by(graph, &(sb_method){.name = "greedy:worlds=10000"}, 2, &settings, 1);
        NEAR(exact_mean(graph, settings, lists->seeds, 2, false), least, 0.03);
    }
}

Test(blocking, greedy_is_the_same_on_any_threads_and_heeds_memory)
{
    const sb_graph *graph = generated("powerlaw:n=400:m=3", false);
    for (int variant = 0; variant < 4; variant++) {
        sb_config settings = process(SB_IC, 0.2, NAN);
        settings.problem = &(sb_problem){sizeof(sb_problem), variant & 1 ? SB_BLOCKED_EDGES : SB_BLOCKED_NODES,
                                         .random_sources = 1 + variant / 2};
        settings.memory = 2 << 20;
        const sb_seed_lists *lists[2];
        for (int i = 0; i < 2; i++) {
            use_threads(1 + 3 * i);
            lists[i] = lists_by(graph, &(sb_method){.name = "greedy"}, 8, &settings, 1);
        }
        cr_assert(!memcmp(lists[0]->seeds, lists[1]->seeds, 8 * sizeof(sb_node)));
        cr_assert(lists[0]->doubtful && strstr(lists[0]->note, "--memory"));
    }
}

Test(blocking, edge_betweenness_counts_the_paths)
{
    for (int variant = 0; variant < 6; variant++) {
        const sb_graph *graph = random_graph(variant, 18, 0.15, variant % 2);
        const matrix a = matrix_of(graph, false);
        const all_pairs *pairs = shortest_paths(&a);
        sb_config settings = process(SB_IC, 0.1, NAN);
        settings.problem = &(sb_problem){sizeof(sb_problem), .chosen = SB_BLOCKED_EDGES};
        sb_selection all;
        OK(sb_select_with(graph, &(sb_method){.name = "betweenness"}, sb_graph_edges(graph), &settings, &all, &error));
        for (sb_node i = 0; i < all.count; i++) {
            const sb_edge e = sb_graph_edge(graph, all.seeds[i]);
            double sum = 0;
            for (int s = 0; s < a.n; s++)
                for (int t = 0; t < a.n; t++)
                    if (pairs->distance[s][e.from] >= 0 && pairs->distance[e.to][t] >= 0 &&
                        pairs->distance[s][e.from] + 1 + pairs->distance[e.to][t] == pairs->distance[s][t])
                        sum += pairs->paths[s][e.from] * pairs->paths[e.to][t] / pairs->paths[s][t];
            NEAR(all.scores[i], sum, 1e-4);
            cr_assert(!i || all.scores[i] <= all.scores[i - 1]);
        }
        sb_selection_free(&all);
    }
}

Test(blocking, netshield_and_acquaintance_follow_their_definitions)
{
    /* In a triangle with a tail, node 0 has three neighbours. The eigenvector is from the characteristic polynomial. */
    const sb_graph *graph = graph_of("0-1 0-2 1-2 0-3");
    const double value = 2.170086487, hub = 0.611628457, side = 0.522720726;
    sb_config settings = process(SB_IC, 0.1, NAN);
    sb_selection found;
    OK(sb_select_with(graph, &(sb_method){.name = "netshield"}, 2, &settings, &found, &error));
    cr_assert(found.seeds[0] == 0 && found.seeds[1] == 1);
    NEAR(found.scores[0], 2 * value * hub * hub, 1e-6);
    NEAR(found.scores[1], 2 * value * side * side - 2 * side * hub, 1e-6);
    sb_selection_free(&found);
    double firsts[4] = {0};
    for (settings.seed = 0; settings.seed < 4000; settings.seed++) {
        OK(sb_select_with(graph, &(sb_method){.name = "acquaintance"}, 1, &settings, &found, &error));
        firsts[*found.seeds] += 1 / 4000.0;
        sb_selection_free(&found);
    }
    NEAR(firsts[0], (0.5 + 0.5 + 1) / 4, 0.03);
    NEAR(firsts[3], 1 / 3.0 / 4, 0.02);
}

Test(blocking, the_evaluator_blocks_on_the_same_worlds)
{
    for (int number = 0; number < 2 * EVERY_PROCESS; number += stride()) {
        const sb_graph *graph = random_graph(number, N, 0.8, number % 3);
        sb_config settings = every_process(number / 2);
        if (number % 4 > 1) settings.steps = 2;
        settings.problem = &(sb_problem){sizeof(sb_problem), number % 2 ? SB_BLOCKED_EDGES : SB_BLOCKED_NODES,
                                         .sources = (bool[N]){true, true}};
        const sb_seed_lists *lists = lists_by(graph, &(sb_method){.name = "degree"}, 2, &settings, 1);
        const sb_evaluator *whole, *blocked;
        double mean;
        OK(sb_evaluator_make_with(graph, &settings, &whole, &error));
        OK(sb_evaluator_block(whole, lists, &blocked, &error));
        OK(sb_evaluate(blocked, (sb_node[]){0, 1}, &(sb_node){2}, 1, &mean, &error));
        NEAR(mean, exact_mean(graph, settings, lists->seeds, 2, false), 0.07);
        if (number % 2 == 0)
            REFUSED(sb_evaluate(blocked, lists->seeds, &(sb_node){1}, 1, &mean, &error), "cannot be blocked");
        sb_evaluator_free(blocked);
        sb_evaluator_free(whole);
    }
}
