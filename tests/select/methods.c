#include "reference/methods.h"
#include "select/registry.h"

static sb_selection chosen_by(const sb_graph *graph, const char *name, sb_node k, sb_settings settings)
{
    sb_selection selection;
    OK(sb_select(graph, &(sb_method){.name = name}, k, &settings, &selection, &error));
    return selection;
}

static void check_round(const plain_method *method, const round_state *now, const double *scores, int pick,
                        uint64_t graph_seed)
{
    bool waiting[MOST], any_other = false;
    for (int v = 0; v < now->a.n; v++) {
        waiting[v] = method->passes_over && method->passes_over(now, v);
        any_other |= !now->chosen[v] && !waiting[v];
    }
    bool sound = !now->chosen[pick] && !(any_other && waiting[pick]);
    const double rounding = 1e-9 * fmax(1, fabs(scores[pick]) / 1000);
    for (int v = 0; v < now->a.n; v++) {
        if (now->chosen[v] || (any_other && waiting[v]) || scores[v] < scores[pick] - rounding) continue;
        const int degree_lead = degree_in(&now->a, pick) - degree_in(&now->a, v);
        int lead = method->ties == BY_DEGREE ? degree_lead : 0;
        if (method->ties == BY_REMAINING_DEGREE_AT_ZERO && scores[pick] == 0)
            lead = degree_lead - now->t[pick] + now->t[v];
        sound &=
            scores[v] < scores[pick] + rounding && (method->ties == ANY_ORDER || lead > 0 || (lead == 0 && pick <= v));
    }
    cr_assert(sound, "%s takes %d in round %d on graph %d", method->name, pick, now->count, (int)graph_seed);
}

static void check_method(const plain_method *method, const sb_graph *graph, uint64_t graph_seed)
{
    round_state now = {.a = matrix_of(graph, !method->follows_arcs),
                       .p = graph_seed % 3 ? 0.125 : 0.5,
                       .parameter = method->parameter};
    sb_selection selection = chosen_by(graph, method->name, graph->nodes, process(SB_IC, now.p, NAN));
    const bool fixed = strstr(method->name, "pagerank") || strstr(method->name, "leaderrank");
    double scores[MOST];
    for (now.seeds = selection.seeds; now.count < now.a.n; now.count++) {
        const int pick = (int)selection.seeds[now.count];
        if (!now.count || !fixed) method->score(&now, memset(scores, 0, sizeof scores));
        check_round(method, &now, scores, pick, graph_seed);
        cr_assert(fabs(selection.scores[now.count] - scores[pick]) < 1e-8 * fmax(1, fabs(scores[pick]) / 1000),
                  "%s scores %g, not %g", method->name, selection.scores[now.count], scores[pick]);
        now.chosen[pick] = true;
        for (int v = 0; v < now.a.n; v++) now.t[v] += now.a.arc[pick][v];
    }
    sb_selection_free(&selection);
}

Test(methods, agree_with_brute_force_up_to_k_equal_n)
{
    static const double densities[] = {0, 0.04, 0.08, 0.15, 0.4, 1};
    for (uint64_t seed = 0; seed < 40; seed++) {
        const sb_graph *graph = seed == 38   ? generated("grid:n=25", false)
                                : seed == 39 ? generated("powerlaw:n=40:m=1", false)
                                             : random_graph(seed, 1 + seed * 7 % 30, densities[seed / 2 % 6], seed % 2);
        for (const plain_method *method = plain_methods; method->name; method++) check_method(method, graph, seed);
    }
}

Test(methods, all_have_a_reference_or_tests_of_their_own)
{
    static const char *const tested_elsewhere[] = {"random", "greedy", "opim",        "imm",
                                                   "seeds",  "scores", "eigenvector", "non-backtracking",
                                                   "corehd", "anneal", NULL};
    for (size_t m = 0; sb_method_at(m); m++) {
        const sb_method_info *entry = sb_method_at(m);
        const plain_method *method = plain_methods;
        while (method->name && strcmp(method->name, entry->name) != 0) method++;
        cr_assert(!method->name == sb_span_among(sb_span_of(entry->name), tested_elsewhere), "%s", entry->name);
    }
}

static void expect_picks(const char *edges, const char *method, double p, sb_node k, const sb_node *seeds,
                         const double *scores)
{
    sb_selection selection = chosen_by(graph_of(edges), method, k, process(SB_IC, p, NAN));
    for (sb_node i = 0; i < k; i++) {
        cr_assert(selection.seeds[i] == seeds[i]);
        NEAR(selection.scores[i], scores[i], 1e-12);
    }
    sb_selection_free(&selection);
}

Test(methods, give_the_known_answers)
{
    expect_picks("0-1 0-2 0-3 0-4 0-5 1-6 2-6 3-6 4-6 5-7 7-8 7-9", "voterank", 0, 3, (sb_node[]){0, 7, 6},
                 (double[]){5, 31.0 / 12, 7.0 / 3});
    expect_picks("0-1 0-2 0-3 0-4 0-5 1-2 2-3 2-5 3-4 5-6", "voterank", 0, 4, (sb_node[]){0, 2, 5, 3},
                 (double[]){5, 1.95, 1, 0.65});
    /* Equations 5 and 10 of the GDD paper: node 0 has d = 4 and t = 1, and its other neighbours have t = 2, 1 and 1. */
    const char *toy = "0-1 0-2 0-3 0-4 1-2 5-2 5-3 5-4 1-6 1-7 1-8 1-9 1-10 1-11 5-12 5-13 5-14 5-15";
    expect_picks(toy, "degree-discount", 0.1, 3, (sb_node[]){1, 5, 0}, (double[]){8, 7, 2 - 3 * 0.1});
    expect_picks(toy, "gdd", 0.1, 3, (sb_node[]){1, 5, 0}, (double[]){8, 7 - 0.1, 2 - 7 * 0.1});
    expect_picks("0>1 0>2 0>3 0>4 5>1 5>2 5>3 6>7 6>8", "greedy", 1, 2, (sb_node[]){0, 6}, (double[]){5, 3});
}

Test(methods, give_distinct_nodes_and_the_same_on_any_threads_and_instruction_set)
{
    for (int directed = 0; directed < 2; directed++) {
        const sb_graph *graph = generated("powerlaw:n=700:m=16", directed);
        for (size_t m = 0; method_by_name_at(m); m++) {
            const sb_method_info *entry = method_by_name_at(m);
            const char *name = !strcmp(entry->name, "greedy")   ? "greedy:worlds=50"
                               : !strcmp(entry->name, "opim")   ? "opim:eps=0.3"
                               : !strcmp(entry->name, "anneal") ? "anneal:effort=0.01"
                                                                : entry->name;
            const sb_node k = strstr(name, "adaptive") ? 2 : entry->traits & SB_SIZED ? 20 : graph->nodes;
            sb_settings settings = process(SB_IC, 0.02, NAN);
            use_threads(1);
            sb_selection first = chosen_by(graph, name, k, settings);
            bool seen[700] = {false};
            for (sb_node i = 0; i < k; i++)
                cr_assert(!seen[first.seeds[i]] && (seen[first.seeds[i]] = true), "%s", name);
            for (sb_isa isa = SB_PORTABLE; isa <= SB_AVX2; isa++) {
                settings.isa = sb_isa_available(isa) ? sb_isa_name(isa) : NULL;
                use_threads(isa == SB_PORTABLE ? 7 : 2);
                sb_selection again = chosen_by(graph, name, k, settings);
                cr_assert(!memcmp(first.seeds, again.seeds, k * sizeof(sb_node)) &&
                              !memcmp(first.scores, again.scores, k * sizeof(double)),
                          "%s", name);
                sb_selection_free(&again);
            }
            sb_selection_free(&first);
        }
    }
}

Test(methods, random_is_uniform)
{
    const sb_graph *graph = graph_of("0-1 2-3");
    double pairs[4][4] = {{0}};
    sb_settings settings = sb_settings_defaults();
    for (settings.seed = 0; settings.seed < 6000; settings.seed++) {
        sb_selection selection = chosen_by(graph, "random", 2, settings);
        pairs[selection.seeds[0]][selection.seeds[1]]++;
        sb_selection_free(&selection);
    }
    for (int i = 0; i < 16; i++) NEAR(pairs[i / 4][i % 4], i / 4 == i % 4 ? 0 : 500, 90);
}

Test(methods, take_p_from_the_parameter_the_setting_or_the_arcs)
{
    const sb_graph *graph = graph_of("0-1 0-2 0-3");
    const struct {
        const char *name;
        sb_settings settings;
        double p;
    } cases[] = {{"idd1:p=0.2", process(SB_IC, 0.9, NAN), 0.2},
                 {"idd1", process(SB_IC, 0.9, NAN), 0.9},
                 {"idd1:p=threshold", process(SB_IC, 0.9, NAN), 1.5 / 3},
                 {"idd1", process_with(SB_IC, SB_P_WC, NAN), 4.0 / 6}};
    for (size_t i = 0; i < SB_COUNT(cases); i++) {
        sb_selection selection = chosen_by(graph, cases[i].name, 1, cases[i].settings);
        NEAR(selection.scores[0], 1 + 3 * cases[i].p, 1e-12);
        sb_selection_free(&selection);
    }
}

Test(methods, refuse_what_is_wrong)
{
    static const char *const cases[][2] = {{"voternk", "did you mean 'voterank'"},
                                           {"idd2:alfa=1", "did you mean 'alpha'"},
                                           {"degree:p=1", "no parameter 'p'; it takes adaptive, batch"},
                                           {"gdd:p=2", "from 0 to 1"},
                                           {"gdd:p", "name=value"},
                                           {"gdd:p=0:p=1", "twice"},
                                           {"seeds", "needs a file"},
                                           {"closeness:pivots=0", "whole number"}};
    sb_selection selection;
    for (size_t i = 0; i < SB_COUNT(cases); i++)
        REFUSED(sb_select(graph_of("0-1"), &(sb_method){.name = cases[i][0]}, 1, NULL, &selection, &error),
                cases[i][1]);
    REFUSED(sb_select(graph_of("0-1"), &(sb_method){.name = "degree"}, 3, NULL, &selection, &error), "2 nodes");
}
