/* Judges an order of removal by the largest component that is left (Schneider et al., PNAS 108, 2011). */
#include "base/config.h"
#include "base/numbers.h"
#include "base/sized.h"
#include "graph/views.h"
#include "select/registry.h"
#include "select/removal/pieces.h"
#include "spread/simulate.h"

#include <inttypes.h>
#include <math.h>
#include <omp.h>
#include <string.h>

typedef struct {
    sb_dismantling shown; /* first, so that a pointer to it is a pointer to the whole */
    char note[sizeof((sb_selection){0}).note];
    sb_pool pool;
} stored_dismantling;

static sb_node first_within(const sb_node *largest, sb_node target)
{
    sb_node q = 0;
    while (largest[q] > target) q++;
    return q;
}

static sb_status judge(const sb_graph *graph, const sb_selection *given, const sb_dismantle_options *options,
                       stored_dismantling *stored, sb_error *error)
{
    const sb_node n = graph->nodes;
    sb_dismantling *shown = &stored->shown;
    sb_node *order = SB_TAKE(&stored->pool, sb_node, n);
    sb_node *largest = SB_TAKE(&stored->pool, sb_node, (size_t)n + 1);
    SB_TRY(sb_pool_status(&stored->pool, error));
    if (given->count) memcpy(order, given->seeds, given->count * sizeof *order);
    SB_TRY(sb_complete_order(n, order, given->count, error));
    SB_TRY(sb_largest_after(graph, order, largest, error));
    if (largest[given->count] > 1)
        return SB_REFUSE(error,
                         "the order is incomplete: after its %" PRIu32 " of %" PRIu32 " nodes, a component of %" PRIu32
                         " is left. It may stop only once all that are left are isolated",
                         given->count, n, largest[given->count]);
    *shown = (sb_dismantling){.nodes = n,
                              .target = options->target,
                              .size = first_within(largest, options->target),
                              .order = order,
                              .largest = largest,
                              .seconds = given->seconds && given->count ? given->seconds[given->count - 1] : 0,
                              .note = stored->note};
    memcpy(stored->note, given->note, sizeof stored->note);
    if (options->reinsert) {
        const double began = omp_get_wtime();
        SB_TRY(sb_reinsert(graph, NULL, options->target, order, &shown->size, error));
        shown->seconds += omp_get_wtime() - began;
        SB_TRY(sb_largest_after(graph, order, largest, error));
    }
    uint64_t sum = 0;
    for (sb_node q = 1; q < n; q++) sum += largest[q];
    shown->robustness = (double)sum / n / n;
    return SB_OK;
}

/* Takes the order from the method if there is one, and else from `selection`. */
static sb_status dismantle(const sb_graph *graph, const sb_method *method, sb_config settings, sb_selection *selection,
                           const sb_dismantle_options *options, const sb_dismantling **dismantling, sb_error *error)
{
    sb_dismantle_options wanted;
    SB_TRY(SB_TAKE_SIZED(&wanted, options, error));
    SB_TRY(sb_need_static_graph(graph, "dismantling", error));
    if (!wanted.target) wanted.target = sb_usual_target(graph->nodes);
    const sb_method_info *info = NULL;
    if (method && !method->select && method->name) SB_TRY(sb_method_find(method->name, &info, error));
    sb_view view;
    SB_TRY(sb_view_undirected(graph, &view, error));
    sb_pool pool = {0};
    stored_dismantling *stored = SB_TAKE(&pool, stored_dismantling, 1);
    sb_status status = sb_pool_status(&pool, error);
    if (stored) stored->pool = pool;
    bool doubtful = false;
    /* A file names its nodes, and the view has no labels. */
    const sb_graph *seen = info && info->traits & SB_FROM_FILE ? graph : view.graph;
    const sb_problem problem = {.size = sizeof problem, .chosen = SB_REMOVALS, .target = wanted.target};
    settings.problem = &problem;
    if (status == SB_OK && method)
        status = sb_select_list(seen, method, graph->nodes, wanted.list, &settings, selection, &doubtful, error);
    if (status == SB_OK) {
        status = judge(view.graph, selection, &wanted, stored, error);
        if (status != SB_OK && method && method->name) sb_error_within(error, method->name);
    }
    sb_graph_free(view.owned);
    if (status == SB_OK) {
        stored->shown.doubtful = doubtful;
        *dismantling = &stored->shown;
    } else if (stored) {
        sb_dismantling_free(&stored->shown);
    }
    return status;
}

sb_status sb_dismantle_with(const sb_graph *graph, const sb_method *method, const sb_config *settings,
                            const sb_dismantle_options *options, const sb_dismantling **dismantling, sb_error *error)
{
    sb_config chosen;
    sb_selection selection = {0};
    *dismantling = NULL;
    SB_TRY(sb_take_config(&chosen, settings, error));
    SB_TRY(sb_need_plain_problem(&chosen, "dismantling", error));
    const sb_status status = dismantle(graph, method, chosen, &selection, options, dismantling, error);
    sb_selection_free(&selection);
    return status;
}

sb_status sb_dismantle_order(const sb_graph *graph, const sb_node *order, sb_node count,
                             const sb_dismantle_options *options, const sb_dismantling **dismantling, sb_error *error)
{
    *dismantling = NULL;
    if (count) SB_TRY(sb_check_seeds(graph, order, count, error));
    return dismantle(graph, NULL, sb_usual_config(), &(sb_selection){.count = count, .seeds = (sb_node *)order},
                     options, dismantling, error);
}

void sb_dismantling_free(const sb_dismantling *dismantling)
{
    if (dismantling) sb_pool_free(&((stored_dismantling *)dismantling)->pool);
}

double sb_error_of_mean(const double *values, size_t count)
{
    return count > 1 ? sb_standard_error(values, count) * sb_small_sample_factor(count) : NAN;
}
