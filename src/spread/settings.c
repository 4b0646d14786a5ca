/* The settings of a process, as a caller sees them. */
#include "base/sized.h"
#include "base/words.h"
#include "spread/process.h"

#include <inttypes.h>
#include <math.h>

sb_settings sb_settings_defaults(void)
{
    return (sb_settings){.p = NAN, .q = NAN, .lambda = NAN, .steps = SB_NO_STEP_LIMIT, .runs = 10000, .seed = 1};
}

static bool has(const sb_settings *settings, sb_model_trait trait)
{
    const sb_model_info *model = sb_model_at(settings->model);
    return model && model->traits & trait;
}

static double highest_rate(const sb_settings *settings) { return has(settings, SB_BY_RATES) ? SB_MAX_RATE : 1; }

static sb_status check_theta(double theta, sb_error *error)
{
    return theta < 0 || theta > 1 ? SB_REFUSE(error, "theta must be from 0 to 1, not %g", theta) : SB_OK;
}

static sb_status check_rates(const sb_settings *settings, sb_error *error)
{
    const char *name = sb_model_at(settings->model)->name;
    const double most = highest_rate(settings);
    const bool has_lambda = !isnan(settings->lambda) && !has(settings, SB_FIXED_SHARE);
    if (settings->p < 0 || settings->p > most)
        return SB_REFUSE(error, "p must be from 0 to %g, not %g", most, settings->p);
    if (!has(settings, SB_RECOVERS) && (!isnan(settings->q) || has_lambda))
        return SB_REFUSE(error, "q and lambda belong to the models in which nodes recover, such as sir, and not to %s",
                         name);
    if (settings->q == 0) return SB_REFUSE(error, "with q = 0 no node recovers: that is the model si");
    if (settings->q < 0 || settings->q > most)
        return SB_REFUSE(error, "q must be above 0 and at most %g, not %g", most, settings->q);
    if (has_lambda && settings->lambda < 0) return SB_REFUSE(error, "lambda must not be negative");
    if (has_lambda && (!isnan(settings->p) || settings->probabilities != SB_P_UNIFORM))
        return SB_REFUSE(error, "lambda sets p to lambda * q, so give one of p and lambda");
    if (has(settings, SB_FIXED_SHARE) && settings->probabilities > SB_P_WC)
        return SB_REFUSE(
            error, "%s counts all in-neighbours alike, so it takes no value for each arc; lt takes weights", name);
    if (has(settings, SB_BY_WEIGHTS) && settings->probabilities == SB_P_TRIVALENCY)
        return SB_REFUSE(error, "%s takes its weights from the in-degrees or from the file, not from trivalency", name);
    if (has(settings, SB_NEEDS_STEPS) && settings->steps == SB_NO_STEP_LIMIT)
        return SB_REFUSE(
            error, "%s has no final size, so it needs --steps; its spread is the number infected at that step", name);
    return has(settings, SB_FIXED_SHARE) ? check_theta(settings->lambda, error) : SB_OK;
}

sb_status sb_settings_set_theta(sb_settings *settings, double theta, sb_error *error)
{
    if (!has(settings, SB_FIXED_SHARE))
        return SB_REFUSE(error, "theta belongs to a model with fixed shares, such as threshold");
    SB_TRY(check_theta(theta, error));
    settings->lambda = theta;
    return SB_OK;
}

sb_status sb_settings_check(const sb_settings *settings, sb_error *error)
{
    if (!sb_model_at(settings->model) || (unsigned)settings->probabilities > SB_P_FILE)
        return SB_REFUSE(error, "unknown model or kind of probability");
    SB_TRY(check_rates(settings, error));
    if (settings->runs < 1 || settings->runs > SB_MAX_RUNS)
        return SB_REFUSE(error, "runs must be from 1 to %" PRIu64, SB_MAX_RUNS);
    if (!(settings->precision >= 0 && settings->precision < 1))
        return SB_REFUSE(error, "precision is a share of the mean, such as 0.01, not %g", settings->precision);
    if (settings->steps > SB_MAX_STEPS && settings->steps != SB_NO_STEP_LIMIT)
        return SB_REFUSE(error, "steps must be at most %" PRIu32, SB_MAX_STEPS);
    sb_hooks hooks;
    SB_TRY(SB_TAKE_SIZED(&hooks, settings->hooks, error));
    if (settings->hooks && settings->hooks->size < offsetof(sb_hooks, cluster) + sizeof(void *))
        return SB_REFUSE(error, "the hooks' `size` is too small");
    sb_isa isa;
    return sb_isa_choose(settings->isa, &isa, error);
}

sb_status sb_settings_resolve(const sb_graph *graph, const sb_settings *settings, sb_settings *resolved,
                              sb_error *error)
{
    sb_pool pool = {0};
    sb_process process;
    SB_TRY(sb_pool_close(&pool, sb_process_make(graph, settings, &pool, &process, error), error));
    *resolved = *settings;
    resolved->probabilities = process.probabilities;
    resolved->p = process.probabilities == SB_P_UNIFORM ? process.p : NAN;
    resolved->q = has(settings, SB_RECOVERS) ? process.q : NAN;
    resolved->lambda = has(settings, SB_FIXED_SHARE) ? process.theta : NAN;
    resolved->isa = sb_isa_name(process.isa);
    return SB_OK;
}

/* Reads "[factor *] threshold" or "[factor *] critical". Without a graph, *p is NaN. */
static bool parse_multiple(sb_span text, const sb_graph *graph, double *p)
{
    const bool critical = sb_span_ends(text, "critical");
    if (!critical && !sb_span_ends(text, "threshold")) return false;
    text.length -= sb_span_of(critical ? "critical" : "threshold").length;
    text = sb_span_trim(text);
    double factor = 1;
    if (text.length) {
        text.length -= sb_span_ends(text, "*");
        if (!sb_parse_real(sb_span_trim(text), &factor) || factor < 0) return false;
    }
    *p = NAN;
    if (!graph) return true;
    const double mean = sb_mean_degree(graph);
    const double divisor = sb_mean_square_degree(graph) - (critical ? mean : 0);
    *p = divisor > 0 ? fmin(1, factor * mean / divisor) : 1;
    return true;
}

sb_status sb_settings_set_p(sb_settings *settings, const sb_graph *graph, const char *text, sb_error *error)
{
    static const char *const kinds[] = {"wc", "trivalency", "file", NULL};
    size_t kind;
    double p = NAN;
    const bool named = sb_choose_word("kind", text, kinds, &kind, NULL) == SB_OK;
    const sb_span span = sb_span_of(text);
    if (!named && !parse_multiple(span, graph, &p) &&
        !(sb_parse_real(span, &p) && p >= 0 && p <= highest_rate(settings)))
        return SB_REFUSE(error, "p must be a %s from 0 to %g, or wc, trivalency, file, threshold or critical, not '%s'",
                         has(settings, SB_BY_RATES) ? "rate" : "probability", highest_rate(settings), text);
    settings->probabilities = named ? (sb_probabilities)(SB_P_WC + kind) : SB_P_UNIFORM;
    settings->p = p;
    return SB_OK;
}
