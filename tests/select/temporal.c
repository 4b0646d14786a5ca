/* The temporal methods, against their definitions on a matrix for each step. */
#include "reference/contacts.h"
#include "support/outcomes.h"

static bool meets(const snapshots *all, int t, int u, int v) { return all->chance[t][u][v] > 0; }

/* The largest k for which v is left when nodes of fewer than k neighbours are taken away. */
static int core_number(const snapshots *all, int t, int v)
{
    for (int k = 1;; k++) {
        bool gone[MOST_MET] = {0};
        for (int round = 0; round < all->nodes; round++)
            for (int u = 0; u < all->nodes; u++) {
                int degree = 0;
                for (int w = 0; w < all->nodes; w++) degree += !gone[w] && (meets(all, t, u, w) || meets(all, t, w, u));
                gone[u] |= degree < k;
            }
        if (gone[v]) return k - 1;
    }
}

/* NOLINTNEXTLINE(misc-no-recursion): it lists the walks as they are defined. */
static double walks_from(const snapshots *all, int v, int after)
{
    double sum = 0;
    for (int t = after + 1; t <= all->steps; t++)
        for (int u = 0; u < all->nodes; u++)
            if (meets(all, t, v, u)) sum += 0.3 * (1 + walks_from(all, u, t));
    return sum;
}

enum { STRENGTH, DYNAMIC, KSHELL, CLOSENESS, KATZ, KINDS };

static double defined_score(const snapshots *all, int kind, int v)
{
    double score = kind == KATZ ? walks_from(all, v, 0) : 0;
    int reached_in[MOST_MET] = {0};
    for (int t = 1; t <= all->steps; t++) {
        int now = 0, lost = 0, either = 0;
        for (int u = 0; u < all->nodes; u++) {
            now += meets(all, t, v, u);
            lost += meets(all, t - 1, v, u) && !meets(all, t, v, u);
            either += meets(all, t - 1, v, u) || meets(all, t, v, u);
            if (kind == KSHELL && meets(all, t, v, u)) score += fmin(core_number(all, t, u), core_number(all, t, v));
            for (int w = 0; kind == CLOSENESS && w < all->nodes; w++)
                if (w != v && !reached_in[w] && meets(all, t, u, w) && (u == v || (reached_in[u] && reached_in[u] < t)))
                    score += 1.0 / (reached_in[w] = t);
        }
        if (kind == STRENGTH) score += now;
        if (kind == DYNAMIC && either) score += (double)now * lost / either;
    }
    return score;
}

Test(temporal_methods, scores_are_those_of_the_definitions)
{
    static const char *const names[KINDS] = {"strength", "dynamic-degree", "temporal-kshell", "temporal-closeness",
                                             "temporal-katz"};
    const sb_config settings = process(SB_SI, 0.3, NAN);
    for (int number = 0; number < 30; number++) {
        const snapshots all = random_snapshots(number, 9, 8, 0.1 + 0.01 * number, number % 2);
        const sb_graph *graph = graph_of_snapshots(&all);
        for (int kind = 0; kind < KINDS; kind++) {
            const sb_node_scores *found;
            OK(sb_score_nodes_with(graph, &(sb_method){.name = names[kind]}, &settings, &found, &error));
            for (int v = 0; v < all.nodes; v++) NEAR(found->scores[v], defined_score(&all, kind, v), 1e-9);
            sb_node_scores_free(found);
        }
        sb_selection chosen;
        OK(sb_select_with(graph, &(sb_method){.name = "dynamic-degree-discount"}, all.nodes, &settings, &chosen,
                          &error));
        for (int rank = 0; rank < all.nodes; rank++)
            for (int later = rank; later < all.nodes; later++) {
                const int v = chosen.seeds[later];
                double s = 0;
                for (int i = 0; i < rank; i++) {
                    bool ever = false;
                    for (int t = 1; t <= all.steps; t++)
                        ever |= meets(&all, t, v, chosen.seeds[i]) || meets(&all, t, chosen.seeds[i], v);
                    s += ever;
                }
                const double d = defined_score(&all, DYNAMIC, v), score = d - 2 * s - (d - s) * s * 0.3;
                cr_assert(later == rank ? fabs(score - chosen.scores[rank]) < 1e-9
                                        : score < chosen.scores[rank] + 1e-9);
            }
        sb_selection_free(&chosen);
    }
}

/* Two nodes that meet in T steps have 2^T - 1 walks each. */
Test(temporal_methods, katz_does_not_overflow)
{
    sb_graph *graph;
    const sb_node_scores *found;
    OK(sb_graph_parse("a b 0\nc d 0\nd e 0\n", 18,
                      &(sb_read_options){sizeof(sb_read_options), .time = "3", .repeat = "5000"}, &graph, &error));
    OK(sb_score_nodes_with(keep(graph), &(sb_method){.name = "temporal-katz:alpha=1"}, NULL, &found, &error));
    NEAR(found->scores[0], 5000 * log(2), 1e-6);
    cr_assert(found->scores[3] > found->scores[2] && found->scores[2] > found->scores[0] &&
              strstr(found->note, "logarithms"));
    sb_node_scores_free(found);
}

Test(temporal_methods, greedy_takes_the_best_gain_for_seeds_and_for_blocking)
{
    for (int number = 0; number < 24; number++) {
        const snapshots all = random_snapshots(number, 6, 8, 0.3, number % 2);
        const sb_graph *graph = graph_of_snapshots(&all);
        sb_config settings =
            number % 3 ? process(number % 3 == 1 ? SB_SIR : SB_SIS, 0.6, 0.3) : process(SB_SI, 0.3, NAN);
        const bool blocks = number >= 12;
        const sb_problem blocking = {sizeof blocking, SB_BLOCKED_NODES, .sources = (bool[6]){true}};
        if (blocks) settings.problem = &blocking;
        sb_selection chosen;
        OK(sb_select_with(graph, &(sb_method){.name = "greedy"}, 3, &settings, &chosen, &error));
        for (unsigned rank = 0, taken = 0; rank < 3; taken |= 1 << chosen.seeds[rank++]) {
            double worth[6];
            for (int v = blocks; v < 6; v++)
                worth[v] =
                    blocks ? -exact_on_contacts(&all, &settings, (exact_start){.seeds = 1, .blocked = taken | 1 << v})
                           : exact_on_contacts(&all, &settings, (exact_start){.seeds = taken | 1 << v});
            for (int v = blocks; v < 6; v++)
                cr_assert(taken >> v & 1 || worth[v] < worth[chosen.seeds[rank]] + 0.06, "%d", number);
        }
        sb_selection_free(&chosen);
    }
}

Test(temporal_methods, the_certificate_bounds_the_best_pair)
{
    for (int number = 0; number < 12; number++) {
        const snapshots all = random_snapshots(number, 6, 8, 0.25, number % 2);
        const sb_graph *graph = graph_of_snapshots(&all);
        sb_config settings = process(SB_SI, 0.3, NAN);
        settings.start = number % 3 ? 0 : SB_RANDOM_START;
        double best = 0;
        for (int pair = 0; pair < 36; pair++)
            best =
                fmax(best, exact_on_contacts(&all, &settings, (exact_start){.seeds = 1 << pair / 6 | 1 << pair % 6}));
        const sb_seed_lists *lists =
            lists_by(graph, &(sb_method){.name = number % 2 ? "opim" : "imm"}, 2, &settings, 1);
        const sb_certificate *proof = certified(graph, &lists, 1, 2, &settings, 1e-4, 0.1);
        const double own =
            exact_on_contacts(&all, &settings, (exact_start){.seeds = 1 << lists->seeds[0] | 1 << lists->seeds[1]});
        cr_assert(proof->bounds[0] >= best && proof->bounds[0] < 1.3 * best && proof->ratios[0] <= own / best &&
                  proof->ratios[0] > 0.6);
    }
}
