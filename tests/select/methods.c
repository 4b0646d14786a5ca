#include "reference/methods.h"
#include "reference/exact.h"
#include "select/registry.h"

static sb_selection chosen_by(const sb_graph *graph, const char *name, sb_node k, sb_config settings)
{
    sb_selection selection;
    OK(sb_select_with(graph, &(sb_method){.name = name}, k, &settings, &selection, &error));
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
    for (uint64_t seed = 0; seed < 40; seed += stride()) {
        const sb_graph *graph = seed == 38   ? generated("grid:n=25", false)
                                : seed == 39 ? generated("powerlaw:n=40:m=1", false)
                                             : random_graph(seed, 1 + seed * 7 % 30, densities[seed / 2 % 6], seed % 2);
        for (const plain_method *method = plain_methods; method->name; method++) check_method(method, graph, seed);
    }
}

Test(methods, all_have_a_reference_or_tests_of_their_own)
{
    static const char *const tested_elsewhere[] = {"random",
                                                   "greedy",
                                                   "opim",
                                                   "imm",
                                                   "ris",
                                                   "seeds",
                                                   "scores",
                                                   "eigenvector",
                                                   "non-backtracking",
                                                   "corehd",
                                                   "anneal",
                                                   "myopic",
                                                   "acquaintance",
                                                   "netshield",
                                                   "strength",
                                                   "temporal-katz",
                                                   "temporal-closeness",
                                                   "temporal-kshell",
                                                   "dynamic-degree",
                                                   "dynamic-degree-discount",
                                                   NULL};
    for (size_t m = 0; sb_method_at(m); m++) {
        const sb_method_info *entry = sb_method_at(m);
        const plain_method *method = plain_methods;
        while (method->name && strcmp(method->name, entry->name) != 0) method++;
        const bool elsewhere = sb_span_among(sb_span_of(entry->name), tested_elsewhere);
        cr_assert(!method->name == elsewhere, "%s", entry->name);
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
        const sb_graph *usual = generated(stride() > 1 ? "powerlaw:n=200:m=12" : "powerlaw:n=700:m=16", directed);
        for (size_t m = 0; method_by_name_at(m); m++) {
            const sb_method_info *entry = method_by_name_at(m);
            const sb_graph *graph = suited_to(entry, usual);
            const char *name = !strcmp(entry->name, "greedy")   ? "greedy:worlds=50"
                               : !strcmp(entry->name, "opim")   ? "opim:eps=0.3"
                               : !strcmp(entry->name, "anneal") ? "anneal:effort=0.01"
                                                                : entry->name;
            const sb_node k = strstr(name, "adaptive") ? 2 : entry->traits & SB_SIZED ? 20 : graph->nodes;
            sb_config settings = process(SB_IC, 0.02, NAN);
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
    sb_config settings = sb_usual_config();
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
        sb_config settings;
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
                                           {"degree:f=1", "no parameter 'f'; it takes adaptive, batch"},
                                           {"katz", "is not built in"},
                                           {"zebra", "unknown method 'zebra'. One"},
                                           {"imm:model=sis:steps=3", "imm:model=sir selects"},
                                           {"greedy:model=ic:q=0.5", "greedy: q and lambda"},
                                           {"mcc:ties=degree", "at random"},
                                           {"gdd:p=2", "from 0 to 1"},
                                           {"gdd:p", "name=value"},
                                           {"gdd:p=0:p=1", "twice"},
                                           {"seeds", "needs a file"},
                                           {"closeness:pivots=0", "whole number"}};
    sb_selection selection;
    for (size_t i = 0; i < SB_COUNT(cases); i++)
        REFUSED(sb_select_with(graph_of("0-1"), &(sb_method){.name = cases[i][0]}, 1, NULL, &selection, &error),
                cases[i][1]);
    REFUSED(sb_select_with(graph_of("0-1"), &(sb_method){.name = "degree"}, 3, NULL, &selection, &error), "2 nodes");
}

Test(methods, answer_to_the_names_in_their_papers)
{
    static const char *const names[][2] = {{"VoteRank++", "voterank-plus"}, {"CELF++", "greedy"},
                                           {"CI", "collective-influence"},  {"k-core", "kshell"},
                                           {"K-shell", "kshell"},           {"DegreeDiscount", "degree-discount"},
                                           {"EnRenew:radius=1", "enrenew"}};
    for (size_t i = 0; i < SB_COUNT(names); i++) {
        const sb_method_info *info;
        OK(sb_method_find(names[i][0], &info, &error));
        cr_assert_str_eq(info->name, names[i][1]);
        cr_assert(!sb_method_name_is_reserved(names[i][0]));
    }
    cr_assert(sb_method_name_is_reserved("anneal") && sb_method_name_is_reserved("CELF") &&
              !sb_method_name_is_reserved("ris"));
}

Test(methods, select_under_another_process_as_under_their_own)
{
    const sb_graph *graph = generated("powerlaw:n=200:m=2", false);
    sb_config sis = process(SB_SIS, 0.3, 0.5);
    sis.steps = 9;
    sb_selection modified = chosen_by(graph, "imm:model=ic:p=0.1:steps=none", 5, sis);
    sb_selection plain = chosen_by(graph, "imm", 5, process(SB_IC, 0.1, NAN));
    cr_assert(!memcmp(modified.scores, plain.scores, 5 * sizeof(double)));
    cr_assert(strstr(modified.note, "selects under model ic, p 0.1, steps none"), "%s", modified.note);
    sb_selection_free(&modified);
    sb_selection_free(&plain);
}

Test(methods, say_where_they_differ_from_their_authors_code)
{
    static const char *const cases[][2] = {{"enrenew", "as=code"},
                                           {"irie", "as=code"},
                                           {"collective-influence", "reinsert=yes"},
                                           {"kshell", "ties=degree"},
                                           {"degree:model=lt", "no effect"},
                                           {"irie:as=paper:ties=degree", "no effect"},
                                           {"enrenew:as=paper", NULL},
                                           {"kshell:ties=degree", NULL},
                                           {"pagerank", NULL}};
    for (size_t i = 0; i < SB_COUNT(cases); i++) {
        sb_selection found =
            chosen_by(generated("powerlaw:n=300:m=3", false), cases[i][0], 5, process(SB_IC, 0.1, NAN));
        cr_assert(cases[i][1] ? strstr(found.note, cases[i][1]) != NULL : !*found.note, "%s: %s", cases[i][0],
                  found.note);
        sb_selection_free(&found);
    }
}

/* With so many sets, each round's score is the exact gain, and no node has a clearly better one. */
Test(methods, ris_is_greedy_on_the_exact_spread)
{
    for (uint64_t seed = 0; seed < 6; seed++) {
        const sb_graph *graph = random_graph(seed, EXACT_NODES, 0.4, seed % 2);
        const sb_config settings = process(seed < 4 ? SB_IC : SB_LT, 0.3, NAN);
        sb_selection found = chosen_by(graph, "ris:sets=200001", 3, settings);
        for (sb_node i = 0; i < 3; i++) {
            const unsigned before = as_bits(found.seeds, i);
            const double reached = exact_spread(graph, &settings, as_bits(found.seeds, i + 1)).mean;
            NEAR(found.scores[i], reached - exact_spread(graph, &settings, before).mean, 0.04);
            NEAR(remainder(found.scores[i] * 200001 / EXACT_NODES, 1), 0, 1e-6);
            for (sb_node v = 0; v < EXACT_NODES; v++)
                cr_assert(exact_spread(graph, &settings, before | 1U << v).mean < reached + 0.04);
        }
        sb_selection_free(&found);
    }
}

static int largest_piece(const matrix *a, const bool *removed)
{
    matrix rest = *a;
    for (int u = 0; u < a->n; u++)
        for (int v = 0; v < a->n; v++) rest.arc[u][v] &= !removed[u] && !removed[v];
    const all_pairs *pairs = shortest_paths(&rest);
    int largest = 0;
    for (int u = 0; u < a->n; u++) {
        int size = 0;
        for (int v = 0; v < a->n; v++) size += pairs->distance[u][v] >= 0 && pairs->distance[u][v] < a->n;
        if (!removed[u] && size > largest) largest = size;
    }
    return largest;
}

/* The seeds that break the graph keep the plain method's order, and none of them could be put back. */
Test(methods, collective_influence_reinserts_all_that_it_can)
{
    int put_back = 0;
    for (uint64_t seed = 0; seed < 20; seed++) {
        const sb_graph *graph = random_graph(seed, 30, 0.15, false);
        const matrix a = matrix_of(graph, true);
        sb_selection plain = chosen_by(graph, "collective-influence", 30, process(SB_IC, NAN, NAN));
        sb_selection fewer = chosen_by(graph, "collective-influence:reinsert=yes", 30, process(SB_IC, NAN, NAN));
        bool removed[MOST] = {false};
        int size = 0;
        for (int place = 0; largest_piece(&a, removed) > 1; size++, place++) {
            for (; place < 30 && plain.seeds[place] != fewer.seeds[size]; place++) put_back++;
            cr_assert(place < 30);
            removed[fewer.seeds[size]] = true;
        }
        for (int i = 0; i < size; i++) {
            removed[fewer.seeds[i]] = false;
            cr_assert(largest_piece(&a, removed) > 1);
            removed[fewer.seeds[i]] = true;
        }
        sb_selection_free(&plain);
        sb_selection_free(&fewer);
    }
    cr_assert(put_back > 0);
}
