#include "reference/exact.h"

#include "spread/process.h"

enum { SETS = 1 << EXACT_NODES };

typedef struct {
    double mass[SETS][SETS]; /* by those ever infected, and those infectious */
} states;

static bool is(const sb_process *process, sb_model model) { return process->model == sb_model_entry_of(model); }

static uint64_t closed_arcs;

static bool is_open(sb_node u, sb_node v) { return !(closed_arcs >> (u * EXACT_NODES + v) & 1); }

/* Or the rate. */
static double chance(const sb_process *process, sb_node u, sb_node v)
{
    const uint64_t arc = sb_find_arc(process->graph, u, v);
    return arc == UINT64_MAX || !is_open(u, v) ? 0 : sb_arc_value(process, u, arc);
}

static double chance_of_infection(const sb_process *process, unsigned ever, unsigned active, sb_node v)
{
    if (is(process, SB_THRESHOLD)) {
        double infected = 0, all = 0;
        for (sb_node u = 0; u < process->graph->nodes; u++)
            if (sb_find_arc(process->graph, u, v) != UINT64_MAX) all++, infected += ever >> u & is_open(u, v);
        return infected > 0 && infected >= process->theta * all - 1e-9;
    }
    double escape = 1, earlier = 0, now = 0;
    for (sb_node u = 0; u < process->graph->nodes; u++) {
        if (active >> u & 1) escape *= 1 - chance(process, u, v), now += chance(process, u, v);
        else if (ever >> u & 1) earlier += chance(process, u, v);
    }
    /* The threshold is known to lie above the earlier weight. */
    return !is(process, SB_LT) ? 1 - escape : now > 0 ? fmin(1, now / (1 - earlier)) : 0;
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
        if (!is(process, SB_SIR_LIMITED))
            infects[v] = ever >> v & 1 ? 0 : chance_of_infection(process, ever, active, v);
        else
            for (sb_node w = 0; w < process->graph->nodes && active >> v & 1; w++)
                infects[w] = ever >> w & 1 ? 0 : chance(process, v, w) / fmax(1, sb_degree(process->graph, v));
        stays[v] = active >> v & 1 ? 1 - process->q : 0;
        add_one_of(fresh, infects);
        add_one_of(staying, stays);
    }
    for (unsigned a = 0; a < SETS; a++)
        for (unsigned b = 0; b < SETS && fresh[a] > 0; b++)
            next->mass[is(process, SB_SIS) ? a | b : ever | a][a | b] += mass * fresh[a] * staying[b];
}

/* Events come at this rate in every state, and some of them change nothing. */
static double rate_of_events(const sb_process *process)
{
    double rate = process->graph->nodes * process->q;
    for (sb_node u = 0; u < process->graph->nodes; u++)
        for (sb_node v = 0; v < process->graph->nodes; v++) rate += chance(process, u, v);
    return rate;
}

static void take_event(const sb_process *process, unsigned ever, unsigned active, double mass, states *next)
{
    const double unit = mass / rate_of_events(process);
    for (sb_node u = 0; u < process->graph->nodes; u++) {
        if (!(active >> u & 1)) continue;
        next->mass[ever][active ^ 1U << u] += unit * process->q, mass -= unit * process->q;
        for (sb_node v = 0; v < process->graph->nodes; v++)
            if (!(ever >> v & 1))
                next->mass[ever | 1U << v][active | 1U << v] += unit * chance(process, u, v),
                    mass -= unit * chance(process, u, v);
    }
    next->mass[ever][active] += mass;
}

/* Returns the mass that moved. */
static double advance(const sb_process *process, states *now)
{
    states next = {{{0}}};
    double moved = 0;
    for (unsigned ever = 0; ever < SETS; ever++)
        for (unsigned active = 0; active < SETS; active++)
            if (now->mass[ever][active] > 1e-18)
                (is(process, SB_SIR_CONTINUOUS) ? take_event : take_step)(process, ever, active,
                                                                          now->mass[ever][active], &next);
    for (unsigned ever = 0; ever < SETS; ever++)
        for (unsigned active = 0; active < SETS; active++)
            moved += fabs(next.mass[ever][active] - now->mass[ever][active]);
    *now = next;
    return moved;
}

static void add_sizes(const states *now, double weight, double *of_size, double *chances)
{
    for (unsigned ever = 0; ever < SETS; ever++)
        for (unsigned active = 0; active < SETS; active++) {
            of_size[__builtin_popcount(ever)] += weight * now->mass[ever][active];
            for (unsigned v = 0; v < EXACT_NODES && now->mass[ever][active] > 0; v++)
                chances[v] += (ever >> v & 1) * weight * now->mass[ever][active];
        }
}

moments exact_spread(const sb_graph *graph, const sb_config *settings, unsigned seeds)
{
    return exact_outbreak(graph, settings, seeds, 0);
}

moments exact_outbreak(const sb_graph *graph, const sb_config *settings, unsigned seeds, uint64_t closed)
{
    moments result = {0};
    closed_arcs = closed;
    sb_process process;
    cr_assert(graph->nodes <= EXACT_NODES);
    OK(sb_process_make(graph, settings, &kept, &process, &error));
    states now = {{{0}}};
    now.mass[seeds][seeds] = 1;
    double of_size[EXACT_NODES + 1] = {0}, left = 1;
    if (is(&process, SB_SIR_CONTINUOUS) && process.steps != SB_NO_STEP_LIMIT) {
        /* The number of events by that time is Poisson. */
        const double mean = rate_of_events(&process) * process.duration;
        for (int events = 0; mean > 0 && left > 1e-11; events++) {
            const double weight = exp(events * log(mean) - mean - lgamma(events + 1));
            add_sizes(&now, weight, of_size, result.chances), left -= weight;
            advance(&process, &now);
        }
    } else {
        for (uint32_t step = 0; step < process.steps && advance(&process, &now) > 1e-11;) step++;
    }
    add_sizes(&now, left, of_size, result.chances);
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

double exact_optimum(const sb_graph *graph, const sb_config *settings, sb_node k)
{
    double best = 0;
    for (unsigned seeds = 0; seeds < 1U << graph->nodes; seeds++)
        if (__builtin_popcount(seeds) == (int)k) best = fmax(best, exact_spread(graph, settings, seeds).mean);
    return best;
}
