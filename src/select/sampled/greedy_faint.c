/* Greedy where cascades are so faint that nearly every sample would be empty. Then paths of three arcs hardly count,
 * and a node's gain is the sum over its paths of up to two, with no sampling at all. */
#include "select/sampled/greedy.h"

typedef struct {
    double *spared; /* the chance that no seed infects each node; 0 for a seed */
    double *onward; /* the sum of each node's probabilities */
} faint_paths;

static double sum_of_chances(const sb_process *process, sb_node u)
{
    double sum = 0;
    SB_EACH_ARC (process->graph, u, arc) sum += sb_arc_chance(process, u, arc);
    return sum;
}

/* If no node infects more than so many on average, what is left out is about a thousandth of a gain at most. */
bool sb_cascades_are_faint(const sb_process *process)
{
    const double most_infections = 0.1;
    if (!sb_independent_arcs(process) || process->steps < 2) return false;
    for (sb_node u = 0; u < process->graph->nodes; u++)
        if (sum_of_chances(process, u) > most_infections) return false;
    return true;
}

static double gain_of(const sb_picker *picker, sb_node v)
{
    const sb_process *process = &picker->process;
    const faint_paths *paths = picker->state;
    double others = 0;
    SB_EACH_ARC (picker->graph, v, arc) {
        const sb_node w = picker->graph->heads[arc];
        const uint64_t back = sb_find_arc(picker->graph, w, v);
        const double beyond = paths->onward[w] - (back == UINT64_MAX ? 0 : sb_arc_chance(process, w, back));
        others += sb_arc_chance(process, v, arc) * paths->spared[w] * (1 + beyond);
    }
    return paths->spared[v] * (1 + others);
}

static void infect(sb_picker *picker, sb_node seed)
{
    const sb_graph *graph = picker->graph;
    const faint_paths *paths = picker->state;
    SB_EACH_ARC (graph, seed, arc) {
        const sb_node w = graph->heads[arc];
        const double chance = sb_arc_chance(&picker->process, seed, arc);
        SB_EACH_ARC (graph, w, next)
            paths->spared[graph->heads[next]] *= 1 - chance * sb_arc_chance(&picker->process, w, next);
        paths->spared[w] *= 1 - chance;
    }
    paths->spared[seed] = 0;
}

sb_status sb_greedy_on_short_paths(sb_picker *picker)
{
    const sb_node n = picker->graph->nodes;
    faint_paths paths = {.spared = SB_TAKE(&picker->pool, double, n), .onward = SB_TAKE(&picker->pool, double, n)};
    SB_TRY(sb_pool_status(&picker->pool, picker->error));
    for (sb_node v = 0; v < n; v++) {
        paths.spared[v] = 1;
        paths.onward[v] = sum_of_chances(&picker->process, v);
    }
    picker->state = &paths;
    SB_TELL(picker, "%s", "no samples, for cascades are so faint that paths of two arcs tell the gains");
    return sb_pick(picker, (sb_rule){.score = gain_of, .update = infect});
}
