/* The calls that take the frozen sb_settings. Each converts them to an sb_config, and nothing else knows of them. */
#include "evaluate/released.h"

#include "base/config.h"

#include <math.h>

static bool keeps_theta_in_lambda(sb_model model)
{
    return sb_model_at(model) && sb_model_at(model)->traits & SB_FIXED_SHARE;
}

static sb_config config_of(const sb_settings *settings)
{
    if (!settings) return sb_usual_config();
    const bool has_theta = keeps_theta_in_lambda(settings->model);
    return (sb_config){.size = sizeof(sb_config),
                       .model = settings->model,
                       .probabilities = settings->probabilities,
                       .p = settings->p,
                       .q = settings->q,
                       .lambda = has_theta ? NAN : settings->lambda,
                       .theta = has_theta ? settings->lambda : NAN,
                       .steps = settings->steps,
                       .runs = settings->runs,
                       .precision = settings->precision,
                       .seed = settings->seed,
                       .memory = settings->memory,
                       .isa = settings->isa,
                       .kernel = settings->kernel,
                       .hooks = settings->hooks};
}

sb_settings sb_settings_of(const sb_config *config)
{
    return (sb_settings){.model = config->model,
                         .probabilities = config->probabilities,
                         .p = config->p,
                         .q = config->q,
                         .lambda = keeps_theta_in_lambda(config->model) ? config->theta : config->lambda,
                         .steps = (uint32_t)ceil(config->steps),
                         .runs = config->runs,
                         .precision = config->precision,
                         .seed = config->seed,
                         .memory = config->memory,
                         .isa = config->isa,
                         .kernel = config->kernel,
                         .hooks = config->hooks};
}

sb_settings sb_settings_defaults(void)
{
    const sb_config config = sb_usual_config();
    return sb_settings_of(&config);
}

sb_status sb_settings_check(const sb_settings *settings, sb_error *error)
{
    const sb_config config = config_of(settings);
    return sb_config_check(&config, error);
}

sb_status sb_settings_resolve(const sb_graph *graph, const sb_settings *settings, sb_settings *resolved,
                              sb_error *error)
{
    sb_config config = config_of(settings);
    SB_TRY(sb_config_resolve(graph, &config, &config, error));
    *resolved = sb_settings_of(&config);
    return SB_OK;
}

sb_status sb_settings_set_p(sb_settings *settings, const sb_graph *graph, const char *text, sb_error *error)
{
    sb_config config = config_of(settings);
    SB_TRY(sb_config_set(&config, graph, "p", text, error));
    *settings = sb_settings_of(&config);
    return SB_OK;
}

sb_status sb_settings_set_theta(sb_settings *settings, double theta, sb_error *error)
{
    if (!keeps_theta_in_lambda(settings->model))
        return SB_REFUSE(error, "theta belongs to a model with fixed shares, such as threshold");
    sb_config config = sb_usual_config();
    config.model = settings->model;
    config.theta = theta;
    SB_TRY(sb_config_check(&config, error));
    settings->lambda = theta;
    return SB_OK;
}

sb_status sb_graph_statistics(const sb_graph *graph, bool paths, const sb_settings *settings, sb_statistics *statistics,
                              sb_error *error)
{
    const sb_config config = config_of(settings);
    return sb_graph_statistics_with(graph, paths, &config, statistics, error);
}

sb_status sb_select(const sb_graph *graph, const sb_method *method, sb_node k, const sb_settings *settings,
                    sb_selection *selection, sb_error *error)
{
    const sb_config config = config_of(settings);
    return sb_select_with(graph, method, k, &config, selection, error);
}

sb_status sb_estimate(const sb_graph *graph, const sb_node *seeds, sb_node k, const sb_settings *settings,
                      sb_spread *spread, sb_error *error)
{
    const sb_config config = config_of(settings);
    return sb_estimate_with(graph, seeds, k, &config, spread, error);
}

sb_status sb_compare(const sb_graph *graph, const sb_method *methods, size_t method_count, const sb_node *sizes,
                     size_t size_count, const sb_settings *settings, sb_comparison_row *rows, sb_error *error)
{
    const sb_config config = config_of(settings);
    return sb_compare_with(graph, methods, method_count, sizes, size_count, &config, rows, error);
}

sb_status sb_seed_lists_select(const sb_graph *graph, const sb_method *method, sb_node k, const sb_settings *settings,
                               const sb_list_options *options, const sb_seed_lists **lists, sb_error *error)
{
    const sb_config config = config_of(settings);
    return sb_seed_lists_select_with(graph, method, k, &config, options, lists, error);
}

sb_status sb_seed_lists_ask(const sb_graph *graph, sb_answer_function answer, void *context, const sb_node *sizes,
                            size_t size_count, const sb_settings *settings, const sb_list_options *options,
                            const sb_seed_lists **lists, sb_error *error)
{
    const sb_config config = config_of(settings);
    return sb_seed_lists_ask_with(graph, answer, context, sizes, size_count, &config, options, lists, error);
}

sb_status sb_score(const sb_graph *graph, const sb_seed_lists *const *methods, size_t method_count,
                   const sb_node *sizes, size_t size_count, const sb_settings *settings,
                   const sb_score_options *options, const sb_spreads **spreads, sb_error *error)
{
    const sb_config config = config_of(settings);
    return sb_score_with(graph, methods, method_count, sizes, size_count, &config, options, spreads, error);
}

sb_status sb_measure_seeds(const sb_graph *graph, sb_seed_measure measure, const sb_seed_lists *lists,
                           const sb_seed_lists *other, const sb_node *sizes, size_t size_count,
                           const sb_settings *settings, sb_seed_value *values, sb_error *error)
{
    const sb_config config = config_of(settings);
    return sb_measure_seeds_with(graph, measure, lists, other, sizes, size_count, &config, values, error);
}

sb_status sb_evaluator_make(const sb_graph *graph, const sb_settings *settings, const sb_evaluator **evaluator,
                            sb_error *error)
{
    const sb_config config = config_of(settings);
    return sb_evaluator_make_with(graph, &config, evaluator, error);
}

sb_status sb_measure_influence(const sb_graph *graph, const sb_settings *settings, const sb_influence_options *options,
                               const sb_influence **influence, sb_error *error)
{
    const sb_config config = config_of(settings);
    return sb_measure_influence_with(graph, &config, options, influence, error);
}

sb_status sb_score_nodes(const sb_graph *graph, const sb_method *method, const sb_settings *settings,
                         const sb_node_scores **scores, sb_error *error)
{
    const sb_config config = config_of(settings);
    return sb_score_nodes_with(graph, method, &config, scores, error);
}

sb_status sb_dismantle(const sb_graph *graph, const sb_method *method, const sb_settings *settings,
                       const sb_dismantle_options *options, const sb_dismantling **dismantling, sb_error *error)
{
    const sb_config config = config_of(settings);
    return sb_dismantle_with(graph, method, &config, options, dismantling, error);
}

sb_status sb_dismantling_bound(const sb_graph *graph, const sb_settings *settings, const sb_dismantle_options *options,
                               sb_node *bound, sb_error *error)
{
    const sb_config config = config_of(settings);
    return sb_dismantling_bound_with(graph, &config, options, bound, error);
}
