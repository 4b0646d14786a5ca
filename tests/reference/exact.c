#include "reference/exact.h"

#include "spread/process.h"

enum { SETS = 1 << EXACT_NODES };

typedef struct {
    double mass[SETS][SETS]; /* by those ever infected, and those infectious */
} states;

static double chance(const sb_process *process, sb_node u, sb_node v)
{
    const uint64_t arc = sb_find_arc(process->graph, u, v);
    return arc == UINT64_MAX ? 0 : sb_arc_chance(process, u, arc);
}

static double chance_of_infection(const sb_process *process, unsigned ever, unsigned active, sb_node v)
{
    double escape = 1, earlier = 0, now = 0;
    for (sb_node u = 0; u < process->graph->nodes; u++) {
        if (active >> u & 1) escape *= 1 - chance(process, u, v), now += chance(process, u, v);
        else if (ever >> u & 1) earlier += chance(process, u, v);
    }
    /* The threshold is known to lie above the earlier weight. */
    return process->model != SB_LT ? 1 - escape : now > 0 ? fmin(1, now / (1 - earlier)) : 0;
}

/* Each set becomes itself with v, with chances[v]; with none, with what is left. */
static void add_one_of(double sets[SETS], const double chances[EXACT_NODES])
{
    for (unsigned set = SETS; set-- > 0;) {
        const double mass = sets[set];
        for (unsigned v = 0; v < EXACT_NODES && mass > 0; v++)
            sets[set] -= mass * chances[v], sets[set | 1U << v] += mass * chances[v];
    }
}

static void take_step(const sb_process *process, unsigned ever, unsigned active, double mass, states *next)
{
    double fresh[SETS] = {1}, staying[SETS] = {1};
    for (sb_node v = 0; v < process->graph->nodes; v++) {
        double infects[EXACT_NODES] = {0}, stays[EXACT_NODES] = {0};
        if (process->model != SB_SIR_LIMITED)
            infects[v] = ever >> v & 1 ? 0 : chance_of_infection(process, ever, active, v);
        else
            for (sb_node w = 0; w < process->graph->nodes && active >> v & 1; w++)
                infects[w] = ever >> w & 1 ? 0 : chance(process, v, w) / fmax(1, sb_degree(process->graph, v));
        stays[v] = active >> v & 1 ? 1 - process->q : 0;
        add_one_of(fresh, infects);
        add_one_of(staying, stays);
    }
    for (unsigned a = 0; a < SETS; a++)
        for (unsigned b = 0; b < SETS && fresh[a] > 0; b++) next->mass[ever | a][a | b] += mass * fresh[a] * staying[b];
}

/* Returns the mass that moved. */
static double advance(const sb_process *process, states *now)
{
    states next = {{{0}}};
    double moved = 0;
    for (unsigned ever = 0; ever < SETS; ever++)
        for (unsigned active = 0; active < SETS; active++)
            if (now->mass[ever][active] > 1e-18) take_step(process, ever, active, now->mass[ever][active], &next);
    for (unsigned ever = 0; ever < SETS; ever++)
        for (unsigned active = 0; active < SETS; active++)
            moved += fabs(next.mass[ever][active] - now->mass[ever][active]);
    *now = next;
    return moved;
}

moments exact_spread(const sb_graph *graph, const sb_settings *settings, unsigned seeds)
{
    sb_process process;
    EXPECT(graph->nodes <= EXACT_NODES);
    OK(sb_process_make(graph, settings, &kept, &process, &error));
    states now = {{{0}}};
    now.mass[seeds][seeds] = 1;
    for (uint32_t step = 0; step < process.steps && advance(&process, &now) > 1e-11;) step++;
    double of_size[EXACT_NODES + 1] = {0};
    for (unsigned ever = 0; ever < SETS; ever++)
        for (unsigned active = 0; active < SETS; active++) of_size[__builtin_popcount(ever)] += now.mass[ever][active];
    moments result = {0};
    for (int size = 0; size <= EXACT_NODES; size++) result.mean += size * of_size[size];
    for (int size = 0; size <= EXACT_NODES; size++) {
        result.variance += pow(size - result.mean, 2) * of_size[size];
        result.fourth += pow(size - result.mean, 4) * of_size[size];
    }
    return result;
}

unsigned as_bits(const sb_node *seeds, sb_node k)
{
    unsigned bits = 0;
    for (sb_node i = 0; i < k; i++) bits |= 1U << seeds[i];
    return bits;
}

double exact_optimum(const sb_graph *graph, const sb_settings *settings, sb_node k)
{
    double best = 0;
    for (unsigned seeds = 0; seeds < 1U << graph->nodes; seeds++)
        if (__builtin_popcount(seeds) == (int)k) best = fmax(best, exact_spread(graph, settings, seeds).mean);
    return best;
}
