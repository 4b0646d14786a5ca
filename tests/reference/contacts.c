#include "reference/contacts.h"

#include "base/pcg.h"

#include <math.h>
#include <string.h>

snapshots random_snapshots(int number, int nodes, int steps, double density, bool directed)
{
    snapshots all = {.nodes = nodes, .steps = steps, .directed = directed};
    sb_pcg pcg = sb_pcg_seeded(number, 31);
    for (int t = 1; t <= steps; t++) {
        const bool empty = sb_pcg_below(&pcg, 3) == 0;
        for (int u = 0; u < nodes; u++)
            for (int v = directed ? 0 : u; v < nodes; v++) {
                const bool forced = (t == 1 || t == steps) && u == 0 && v == 1;
                if (u == v || (!forced && (empty || sb_pcg_next(&pcg) > density * 0x1p32))) continue;
                all.chance[t][u][v] = (1 + sb_pcg_below(&pcg, 8)) / 8.0;
                if (!directed) all.chance[t][v][u] = all.chance[t][u][v];
            }
    }
    return all;
}

const sb_graph *graph_of_snapshots(const snapshots *all)
{
    static sb_edge edges[MOST_STEPS * MOST_MET * MOST_MET];
    static double times[SB_COUNT(edges)], chances[SB_COUNT(edges)];
    size_t count = 0;
    for (int u = 0; u < all->nodes; u++)
        for (int v = 0; v < all->nodes; v++)
            for (int t = 1; t <= all->steps; t++) {
                edges[count] = (sb_edge){u, v};
                times[count] = 100 + t;
                chances[count] = all->chance[t][u][v];
                count += chances[count] > 0;
            }
    const sb_edge_arrays arrays = {
        sizeof arrays, all->nodes, edges, chances, count, all->directed ? SB_DIRECTED : SB_UNDIRECTED, .times = times};
    sb_graph *graph;
    OK(sb_graph_from_arrays(&arrays, &(sb_read_options){sizeof(sb_read_options), .window = "1"}, &graph, &error));
    return keep(graph);
}

enum { HEALTHY, ILL, IMMUNE, STATES = 729 };

static int state_of(int states, int v)
{
    while (v--) states /= 3;
    return states % 3;
}

static double chance_of_catching(const snapshots *all, const sb_config *settings, exact_start from, int states, int t,
                                 int v)
{
    double spared = 1;
    for (int u = 0; t <= all->steps && !(from.blocked >> v & 1) && u < all->nodes; u++) {
        const bool cut = from.cut && ((from.cut->from == (sb_node)u && from.cut->to == (sb_node)v) ||
                                      (!all->directed && from.cut->from == (sb_node)v && from.cut->to == (sb_node)u));
        if (state_of(states, u) == ILL && all->chance[t][u][v] > 0 && !cut)
            spared *= 1 - (settings->probabilities == SB_P_FILE ? all->chance[t][u][v] : settings->p);
    }
    return 1 - spared;
}

/* Given the state before a step, the nodes change independently. */
static void take_step(const snapshots *all, const sb_config *settings, exact_start from, int t, double *chances)
{
    const double q = settings->model == SB_SI ? 0 : settings->model == SB_IC ? 1 : settings->q;
    double next[STATES] = {0};
    for (int states = 0; states < STATES; states++) {
        double changes[6] = {0};
        for (int v = 0; chances[states] > 0 && v < all->nodes; v++)
            changes[v] = state_of(states, v) == HEALTHY ? chance_of_catching(all, settings, from, states, t, v)
                         : state_of(states, v) == ILL   ? q
                                                        : 0;
        for (int changed = 0; chances[states] > 0 && changed < 1 << all->nodes; changed++) {
            double chance = chances[states];
            int after = 0;
            for (int v = all->nodes; v--;) {
                chance *= changed >> v & 1 ? changes[v] : 1 - changes[v];
                after = 3 * after + (state_of(states, v) + (changed >> v & 1)) % (settings->model == SB_SIS ? 2 : 3);
            }
            next[after] += chance;
        }
    }
    memcpy(chances, next, sizeof next);
}

double exact_on_contacts(const snapshots *all, const sb_config *settings, exact_start from)
{
    const bool any = settings->start == SB_RANDOM_START;
    double mean = 0;
    for (int start = any ? 0 : (int)settings->start; start < (any ? all->steps : (int)settings->start + 1); start++) {
        double chances[STATES] = {0};
        int first = 0;
        for (int v = all->nodes; v--;) first = 3 * first + (int)((from.seeds & ~from.blocked) >> v & 1);
        chances[first] = 1;
        const int end = settings->steps == SB_NO_STEP_LIMIT ? all->steps : start + (int)settings->steps;
        for (int t = start + 1; t <= end; t++) take_step(all, settings, from, t, chances);
        for (int states = 0; states < STATES; states++)
            for (int v = 0; v < all->nodes; v++)
                mean += chances[states] * (state_of(states, v) != HEALTHY) * (from.benefits ? from.benefits[v] : 1);
    }
    return any ? mean / all->steps : mean;
}
