/* The public face of spread/influence: checks the values of p, and decides which of them can share worlds. */
#include "evaluate/influence.h"

#include "base/config.h"
#include "base/numbers.h"
#include "base/sized.h"
#include "spread/influence/influence.h"

#include <math.h>
#include <omp.h>
#include <string.h>

/* The distinct processes in order of p, and what each simulation found under them. */
typedef struct {
    sb_process *processes;
    size_t count;
    uint32_t simulations;
    size_t *process_of; /* each column */
    double *means;      /* for each simulation, process and node */
    double *standard_errors;
    sb_pool pool;
} study;

static sb_status make_processes(const sb_graph *graph, sb_config settings, sb_influence_options options, study *all,
                                sb_error *error)
{
    if (!options.p_count) return sb_process_make(graph, &settings, &all->pool, &all->processes[all->count++], error);
    const sb_model_info *model = sb_model_at(settings.model);
    if (model && model->traits & SB_BY_WEIGHTS)
        return SB_REFUSE(error, "the model %s has weights and no p, so it takes no list of p", model->name);
    const double most = model && model->traits & SB_BY_RATES ? SB_MAX_RATE : 1;
    for (size_t i = 0; i < options.p_count; i++)
        if (!(options.p[i] >= 0 && options.p[i] <= most))
            return SB_REFUSE(error, "p must be from 0 to %g, not %g", most, options.p[i]);
    settings.probabilities = SB_P_UNIFORM;
    for (settings.p = -1;; all->count++) {
        double next = INFINITY;
        for (size_t i = 0; i < options.p_count; i++)
            if (options.p[i] > settings.p) next = fmin(next, options.p[i]);
        if (isinf(next)) return SB_OK;
        settings.p = next;
        for (size_t i = 0; i < options.p_count; i++)
            if (options.p[i] == next) all->process_of[i] = all->count;
        SB_TRY(sb_process_make(graph, &settings, &all->pool, &all->processes[all->count], error));
        all->processes[all->count].progress = all->processes->progress;
    }
}

/* Makes the simulations from `first` up to `end`. Only the first of all gives errors. */
static sb_status simulate(study *all, uint64_t runs, uint32_t first, uint32_t end, sb_error *error)
{
    const size_t n = all->processes->graph->nodes;
    const size_t together = sb_can_share_worlds(all->processes) ? all->count : 1;
    const size_t total = all->simulations * all->count;
    for (size_t done = first * all->count; done < end * all->count; done += together) {
        const sb_influence_request request = {.processes = all->processes + done % all->count,
                                              .count = together,
                                              .runs = runs,
                                              .repeat = (uint32_t)(done / all->count),
                                              .done_from = (double)done / (double)total,
                                              .done_to = (double)(done + together) / (double)total};
        SB_TRY(sb_simulate_influence(&request, all->means + done * n,
                                     request.repeat ? NULL : all->standard_errors + done * n, error));
    }
    return SB_OK;
}

static double widest_interval(const study *all)
{
    double widest = 0;
    for (size_t i = 0; i < all->count * all->processes->graph->nodes; i++)
        widest = fmax(widest, SB_Z95 * all->standard_errors[i] / all->means[i]);
    return widest;
}

/* With a precision, it starts again with more runs until every node's interval is that tight. */
static sb_status measure(study *all, const sb_config *settings, sb_influence *shown, sb_error *error)
{
    const uint64_t first_round = 1000;
    /* Without a limit on the runs, it gives up after some minutes' worth of nodes and arcs. */
    const double most_visits = 2e11;
    const sb_graph *graph = all->processes->graph;
    const double affordable = most_visits / (double)all->count / ((double)graph->nodes + (double)graph->arcs);
    all->means = SB_TAKE(&all->pool, double, all->simulations * all->count * graph->nodes);
    all->standard_errors = SB_TAKE(&all->pool, double, all->count * graph->nodes);
    SB_TRY(sb_pool_status(&all->pool, error));
    shown->runs = settings->precision > 0 ? sb_min(settings->runs, first_round) : settings->runs;
    for (;;) {
        SB_TRY(simulate(all, shown->runs, 0, 1, error));
        shown->widest_interval = widest_interval(all);
        if (!(settings->precision > 0) || shown->widest_interval <= settings->precision) break;
        shown->runs_needed = (double)shown->runs * pow(shown->widest_interval / settings->precision, 2);
        const double next = fmax(1.5 * (double)shown->runs, fmin(16 * (double)shown->runs, 1.2 * shown->runs_needed));
        if (shown->runs == settings->runs || (settings->runs == SB_MAX_RUNS && next > affordable)) break;
        shown->runs = sb_min(settings->runs, (uint64_t)next);
        shown->runs_needed = 0;
    }
    return simulate(all, shown->runs, 1, all->simulations, error);
}

static sb_status keep_columns(const study *all, bool for_ranking, sb_stored_influence *stored, sb_error *error)
{
    const sb_node n = stored->shown.nodes;
    const size_t columns = stored->shown.columns;
    double *means = SB_TAKE(&stored->pool, double, columns *n);
    double *standard_errors = SB_TAKE(&stored->pool, double, columns *n);
    if (for_ranking) stored->ranked = SB_TAKE(&stored->pool, sb_ranked_column, columns);
    stored->shown.means = means;
    stored->shown.standard_errors = standard_errors;
    for (size_t column = 0; column < columns && !stored->pool.failed; column++) {
        const size_t start = all->process_of[column] * n;
        const size_t stride = all->count * n;
        memcpy(means + column * n, all->means + start, n * sizeof *means);
        memcpy(standard_errors + column * n, all->standard_errors + start, n * sizeof *means);
        if (for_ranking)
            sb_prepare_ranking(all->means + start, all->means + start + stride, stride, n, &stored->pool,
                               &stored->ranked[column]);
    }
    return sb_pool_status(&stored->pool, error);
}

sb_status sb_measure_influence_with(const sb_graph *graph, const sb_config *settings,
                                    const sb_influence_options *options, const sb_influence **influence,
                                    sb_error *error)
{
    const double began = omp_get_wtime();
    sb_config chosen;
    sb_influence_options wanted;
    *influence = NULL;
    SB_TRY(sb_take_config(&chosen, settings, error));
    SB_TRY(sb_need_plain_problem(&chosen, "influence", error));
    SB_TRY(SB_TAKE_SIZED(&wanted, options, error));
    if (!wanted.p) wanted.p_count = 0;
    const size_t columns = wanted.p_count ? wanted.p_count : 1;
    sb_pool pool = {0};
    sb_stored_influence *stored = SB_TAKE(&pool, sb_stored_influence, 1);
    if (!stored) return sb_pool_close(&pool, SB_NO_MEMORY, error);
    *stored = (sb_stored_influence){.shown = {.nodes = graph->nodes, .columns = columns}, .pool = pool};

    study all = {.simulations = wanted.for_ranking ? 1 + SB_REPEATS : 1};
    all.processes = SB_TAKE(&all.pool, sb_process, columns);
    all.process_of = SB_TAKE(&all.pool, size_t, columns);
    sb_status status = sb_pool_status(&all.pool, error);
    if (status == SB_OK) status = make_processes(graph, chosen, wanted, &all, error);
    if (status == SB_OK) status = measure(&all, &chosen, &stored->shown, error);
    if (status == SB_OK) status = keep_columns(&all, wanted.for_ranking, stored, error);
    status = sb_pool_close(&all.pool, status, error);
    stored->shown.seconds = omp_get_wtime() - began;
    if (status == SB_OK) *influence = &stored->shown;
    else sb_influence_free(&stored->shown);
    return status;
}

void sb_influence_free(const sb_influence *influence)
{
    if (influence) sb_pool_free(&((sb_stored_influence *)influence)->pool);
}
