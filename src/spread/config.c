/* Checks the settings of a process, and fills in their defaults. */
#include "base/config.h"

#include "spread/process.h"

#include <inttypes.h>
#include <string.h>

void sb_config_start(sb_config *config, size_t size)
{
    const sb_config usual = sb_usual_config();
    memset(config, 0, size);
    memcpy(config, &usual, size < sizeof usual ? size : sizeof usual);
    config->size = size;
}

static sb_status check_recovery(const sb_config *config, const char *model, sb_error *error)
{
    const bool has_lambda = !isnan(config->lambda);
    if (sb_model_has(config, SB_FIXED_SHARE) && has_lambda)
        return SB_REFUSE(error, "%s has no p for lambda to set; its own parameter is theta", model);
    if (!sb_model_has(config, SB_RECOVERS) && (!isnan(config->q) || has_lambda))
        return SB_REFUSE(error, "q and lambda belong to the models in which nodes recover, such as sir, and not to %s",
                         model);
    if (!(config->period >= 0)) return SB_REFUSE(error, "the period must not be negative");
    if (config->period > 0 && !sb_model_has(config, SB_RECOVERS))
        return SB_REFUSE(error, "--period belongs to the models in which nodes recover, such as sir, and not to %s",
                         model);
    if (config->period > 0 && !isnan(config->q))
        return SB_REFUSE(error, "--period sets q, so give only one of the two");
    if (config->q == 0 && !sb_model_has(config, SB_BY_RATES))
        return SB_REFUSE(error, "with q = 0 no node recovers: that is the model si");
    if (config->q < 0 || config->q > sb_highest_rate(config))
        return SB_REFUSE(error, "q must be above 0 and at most %g, not %g", sb_highest_rate(config), config->q);
    if (config->lambda < 0) return SB_REFUSE(error, "lambda must not be negative");
    if (has_lambda && config->probabilities != SB_P_UNIFORM)
        return SB_REFUSE(error, "lambda is p / q, so it needs one p for all arcs");
    if (has_lambda && !isnan(config->p) && (!isnan(config->q) || config->period > 0))
        return SB_REFUSE(error, "lambda is p / q, so give at most two of the three");
    return SB_OK;
}

static sb_status check_model(const sb_config *config, sb_error *error)
{
    const char *model = sb_model_at(config->model)->name;
    if (config->p < 0 || config->p > sb_highest_rate(config))
        return SB_REFUSE(error, "p must be from 0 to %g, not %g", sb_highest_rate(config), config->p);
    SB_TRY(check_recovery(config, model, error));
    if (!sb_model_has(config, SB_FIXED_SHARE) && !isnan(config->theta))
        return SB_REFUSE(error, "theta belongs to a model with fixed shares, such as threshold");
    if (config->theta < 0 || config->theta > 1)
        return SB_REFUSE(error, "theta must be from 0 to 1, not %g", config->theta);
    if (sb_model_has(config, SB_FIXED_SHARE) && config->probabilities > SB_P_WC)
        return SB_REFUSE(
            error, "%s counts all in-neighbours alike, so it takes no value for each arc; lt takes weights", model);
    if (sb_model_has(config, SB_BY_WEIGHTS) && config->probabilities == SB_P_TRIVALENCY)
        return SB_REFUSE(error, "%s takes its weights from the in-degrees or from the file, not from trivalency",
                         model);
    if (!(config->steps >= 0 && config->steps <= sb_most_steps(config)) && config->steps != SB_NO_STEP_LIMIT)
        return SB_REFUSE(error, "steps must be at most %" PRIu32 ", and not negative", sb_most_steps(config));
    if (config->steps != floor(config->steps) && !sb_model_has(config, SB_BY_RATES))
        return SB_REFUSE(error, "%s goes in whole steps, so it cannot stop after %g", model, config->steps);
    return SB_OK;
}

sb_status sb_config_check(const sb_config *config, sb_error *error)
{
    sb_config own;
    SB_TRY(sb_take_config(&own, config, error));
    if (!sb_model_at(own.model) || (unsigned)own.probabilities > SB_P_FILE)
        return SB_REFUSE(error, "unknown model or kind of probability");
    SB_TRY(check_model(&own, error));
    if (own.runs < 1 || own.runs > SB_MAX_RUNS) return SB_REFUSE(error, "runs must be from 1 to %" PRIu64, SB_MAX_RUNS);
    if (!(own.precision >= 0 && own.precision < 1))
        return SB_REFUSE(error, "precision is a share of the mean, such as 0.01, not %g", own.precision);
    sb_hooks hooks;
    SB_TRY(SB_TAKE_SIZED(&hooks, own.hooks, error));
    if (own.hooks && own.hooks->size < offsetof(sb_hooks, cluster) + sizeof(void *))
        return SB_REFUSE(error, "the hooks' `size` is too small");
    sb_isa isa;
    return sb_isa_choose(own.isa, &isa, error);
}

sb_status sb_config_resolve(const sb_graph *graph, const sb_config *config, sb_config *resolved, sb_error *error)
{
    sb_config own;
    sb_pool pool = {0};
    sb_process process;
    SB_TRY(sb_take_config(&own, config, error));
    SB_TRY(sb_pool_close(&pool, sb_process_make(graph, &own, &pool, &process, error), error));
    own.probabilities = process.probabilities;
    own.p = process.probabilities == SB_P_UNIFORM ? process.p / process.speed_up : NAN;
    own.q = sb_has(&process, SB_RECOVERS) ? process.q / process.speed_up : NAN;
    own.lambda = NAN;
    own.period = 0;
    own.theta = sb_has(&process, SB_FIXED_SHARE) ? process.theta : NAN;
    own.isa = sb_isa_name(process.isa);
    return sb_give_sized(resolved, &own, sizeof own, error);
}
