/* Scores that sum over the surroundings of a node: extended neighbourhood coreness (Bae and Kim, Physica A 395, 2014),
 * LocalRank (Chen, Lu, Shang, Zhang and Zhou, Physica A 391, 2012) and gravity (Ma, Ma, Zhang and Wang, Physica A 451,
 * 2016). */
#include "measure/local.h"
#include "measure/paths.h"
#include "select/registry.h"

#include <math.h>

/* Picks by `values` after replacing each, so many times, with the sum of its neighbours'. */
static sb_status pick_by_sums(sb_picker *picker, double *values, int times)
{
    const sb_graph *graph = picker->graph;
    for (int i = 0; i < times; i++) {
        double *sums = SB_TAKE(&picker->pool, double, graph->nodes);
        SB_TRY(sb_pool_status(&picker->pool, picker->error));
#pragma omp parallel for schedule(dynamic, 1024) if (graph->arcs > 100000)
        for (sb_node v = 0; v < graph->nodes; v++)
            SB_EACH_ARC (graph, v, arc) sums[v] += values[graph->heads[arc]];
        values = sums;
    }
    return sb_pick_by(picker, values, (sb_rule){0});
}

static sb_status sum_over_balls(sb_picker *picker, sb_ball ball, double **sums)
{
    SB_TRY(sb_pool_status(&picker->pool, picker->error));
    return sb_sum_over_balls(picker->graph, ball, picker->process.isa, picker->process.progress, &picker->pool, sums,
                             picker->error);
}

static sb_status select_nc_plus(sb_picker *picker)
{
    const uint32_t *cores = sb_core_numbers(picker->graph, &picker->pool);
    double *values = SB_TAKE(&picker->pool, double, picker->graph->nodes);
    SB_TRY(sb_pool_status(&picker->pool, picker->error));
    for (sb_node v = 0; v < picker->graph->nodes; v++) values[v] = cores[v];
    return pick_by_sums(picker, values, 2);
}

static sb_status select_localrank(sb_picker *picker)
{
    uint32_t *ones = SB_TAKE(&picker->pool, uint32_t, picker->graph->nodes);
    for (sb_node v = 0; ones && v < picker->graph->nodes; v++) ones[v] = 1;
    double *within_two;
    SB_TRY(sum_over_balls(picker, (sb_ball){.masses = ones, .radius = 2, .weights = SB_WHOLE_BALL}, &within_two));
    return pick_by_sums(picker, within_two, 2);
}

static sb_status pick_by_pulls(sb_picker *picker, bool by_degree, uint32_t radius, int neighbour_sums)
{
    const sb_graph *graph = picker->graph;
    const sb_ball ball = {.masses = (by_degree ? sb_in_degrees : sb_core_numbers)(graph, &picker->pool),
                          .radius = radius,
                          .weights = SB_BY_INVERSE_SQUARE};
    double *pulls;
    SB_TRY(sum_over_balls(picker, ball, &pulls));
    for (sb_node v = 0; v < graph->nodes; v++) pulls[v] *= ball.masses[v];
    return pick_by_sums(picker, pulls, neighbour_sums);
}

static sb_status pick_by_gravity(sb_picker *picker, int neighbour_sums)
{
    const double radius = sb_parameter_is(picker, "radius", "all") ? SB_MAX_NODES : sb_parameter(picker, "radius", 3);
    return pick_by_pulls(picker, sb_parameter_is(picker, "mass", "degree"), (uint32_t)radius, neighbour_sums);
}

/* The local gravity model (Li et al., Scientific Reports 9, 2019). The mean distance takes O(nodes * arcs / 256). */
static sb_status select_local_gravity(sb_picker *picker)
{
    sb_separation all;
    SB_TRY(sb_measure_separation(picker->graph, (sb_pivots){NULL, picker->graph->nodes}, picker->process.isa,
                                 picker->process.progress, &all, picker->error));
    return pick_by_pulls(picker, true, (uint32_t)fmax(1, round(all.mean / 2)), 0);
}

static sb_status select_gravity(sb_picker *picker) { return pick_by_gravity(picker, 0); }

static sb_status select_gravity_plus(sb_picker *picker) { return pick_by_gravity(picker, 1); }

const sb_method_entry sb_nc_plus_method = {.info = {.name = "nc-plus",
                                                    .summary = "sum of the neighbours' nc",
                                                    .traits = SB_UNDIRECTED_ONLY | SB_FIXED_SCORES,
                                                    .parameters = sb_no_parameters},
                                           .select = select_nc_plus};

const sb_method_entry sb_localrank_method = {.info = {.name = "localrank",
                                                      .summary = "nodes within two steps, summed twice over neighbours",
                                                      .traits = SB_UNDIRECTED_ONLY | SB_FIXED_SCORES,
                                                      .parameters = sb_no_parameters},
                                             .select = select_localrank};

static const sb_parameter_info radius_parameter = {.name = "radius",
                                                   .summary = "how far other nodes attract",
                                                   .otherwise = "3",
                                                   .low = 1,
                                                   .high = SB_MAX_NODES,
                                                   .whole = true,
                                                   .words = (const char *const[]){"all", NULL}};

static const sb_parameter_info mass_parameter = {.name = "mass",
                                                 .summary = "what stands for a node's mass",
                                                 .otherwise = "core",
                                                 .low = 1,
                                                 .words = (const char *const[]){"core", "degree", NULL}};

const sb_method_entry sb_gravity_method = {.info = {.name = "gravity",
                                                    .summary = "masses over squared distances",
                                                    .traits = SB_UNDIRECTED_ONLY | SB_FIXED_SCORES,
                                                    .parameters = SB_PARAMETERS(&radius_parameter, &mass_parameter)},
                                           .select = select_gravity};

const sb_method_entry sb_gravity_plus_method = {
    .info = {.name = "gravity-plus",
             .summary = "sum of the neighbours' gravity",
             .traits = SB_UNDIRECTED_ONLY | SB_FIXED_SCORES,
             .parameters = SB_PARAMETERS(&radius_parameter, &mass_parameter)},
    .select = select_gravity_plus};

const sb_method_entry sb_local_gravity_method = {
    .info = {.name = "local-gravity",
             .summary = "gravity of degrees, within half the mean distance",
             .traits = SB_UNDIRECTED_ONLY | SB_FIXED_SCORES,
             .parameters = sb_no_parameters},
    .select = select_local_gravity};
