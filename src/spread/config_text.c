/* Settings as users write them. The command line, suites and Python all come through here. */
#include "base/config.h"
#include "base/times.h"
#include "base/words.h"
#include "graph/graph.h"
#include "spread/costs.h"
#include "spread/process.h"

#include <inttypes.h>
#include <string.h>

typedef struct {
    sb_config *config;
    const sb_graph *graph; /* may be NULL */
    const char *name, *text;
    sb_error *error;
} assignment;

static sb_status read_real(assignment given, double low, double high, double *value)
{
    if (sb_parse_real(sb_span_of(given.text), value) && *value >= low && *value <= high) return SB_OK;
    if (isinf(high))
        return SB_REFUSE(given.error, "%s must be a number, %g or more, not '%s'", given.name, low, given.text);
    return SB_REFUSE(given.error, "%s must be a number from %g to %g, not '%s'", given.name, low, high, given.text);
}

static sb_status read_count(assignment given, uint64_t low, uint64_t high, uint64_t *value)
{
    if (sb_parse_count(sb_span_of(given.text), value) && *value >= low && *value <= high) return SB_OK;
    return SB_REFUSE(given.error, "%s must be a whole number from %" PRIu64 " to %" PRIu64 ", not '%s'", given.name,
                     low, high, given.text);
}

/* Reads a number, "[factor *] threshold" or "[factor *] critical". Without a graph, the last two give NaN. */
static bool parse_rate(assignment given, double *rate)
{
    sb_span text = sb_span_of(given.text);
    const bool critical = sb_span_ends(text, "critical");
    if (!critical && !sb_span_ends(text, "threshold"))
        return sb_parse_real(text, rate) && *rate >= 0 && *rate <= sb_highest_rate(given.config);
    text.length -= strlen(critical ? "critical" : "threshold");
    text = sb_span_trim(text);
    double factor = 1;
    if (text.length) {
        text.length -= sb_span_ends(text, "*");
        if (!sb_parse_real(sb_span_trim(text), &factor) || factor < 0) return false;
    }
    *rate = NAN;
    if (!given.graph) return true;
    const double mean = sb_mean_degree(given.graph);
    const double divisor = sb_mean_square_degree(given.graph) - (critical ? mean : 0);
    *rate = divisor > 0 ? fmin(1, factor * mean / divisor) : 1;
    return true;
}

static sb_status refuse_rate(assignment given, const char *kinds)
{
    return SB_REFUSE(given.error, "%s must be a %s from 0 to %g, or %sthreshold or critical, not '%s'", given.name,
                     sb_model_has(given.config, SB_BY_RATES) ? "rate" : "probability", sb_highest_rate(given.config),
                     kinds, given.text);
}

static sb_status set_model(assignment given)
{
    enum { MOST_MODELS = 32 };
    const char *names[MOST_MODELS + 1] = {NULL};
    for (size_t i = 0; i < MOST_MODELS && sb_model_at(i); i++) names[i] = sb_model_at(i)->name;
    size_t index;
    SB_TRY(sb_choose_word("model", given.text, names, &index, given.error));
    given.config->model = (sb_model)index;
    return SB_OK;
}

static sb_status set_p(assignment given)
{
    static const char *const kinds[] = {"wc", "trivalency", "file", NULL};
    size_t kind;
    const bool named = sb_choose_word("kind", given.text, kinds, &kind, NULL) == SB_OK;
    given.config->probabilities = named ? (sb_probabilities)(SB_P_WC + kind) : SB_P_UNIFORM;
    given.config->p = NAN;
    return named || parse_rate(given, &given.config->p) ? SB_OK : refuse_rate(given, "wc, trivalency, file, ");
}

static sb_status set_q(assignment given)
{
    return parse_rate(given, &given.config->q) ? SB_OK : refuse_rate(given, "");
}

static sb_status set_lambda(assignment given) { return read_real(given, 0, INFINITY, &given.config->lambda); }

static sb_status set_theta(assignment given) { return read_real(given, 0, 1, &given.config->theta); }

static sb_status set_steps(assignment given)
{
    if (sb_model_has(given.config, SB_BY_RATES)) return read_real(given, 0, SB_MAX_STEPS, &given.config->steps);
    uint64_t steps;
    SB_TRY(read_count(given, 0, given.graph && !given.graph->sequence ? SB_MAX_STEPS : sb_most_steps(given.config),
                      &steps));
    given.config->steps = (double)steps;
    return SB_OK;
}

static sb_status set_start(assignment given)
{
    uint64_t step = SB_RANDOM_START;
    if (strcmp(given.text, "random") != 0 &&
        !(sb_parse_count(sb_span_of(given.text), &step) && step < SB_MAX_CONTACT_STEPS))
        return SB_REFUSE(given.error, "start must be a step from 0, or random, not '%s'", given.text);
    given.config->start = (uint32_t)step;
    return SB_OK;
}

static sb_status set_period(assignment given)
{
    return sb_parse_duration(given.name, given.text, &given.config->period, given.error);
}

static sb_status set_precision(assignment given)
{
    given.config->runs = SB_MAX_RUNS; /* The runs come next, and may set a limit. */
    return read_real(given, 1e-6, 0.99, &given.config->precision);
}

static sb_status set_runs(assignment given) { return read_count(given, 1, SB_MAX_RUNS, &given.config->runs); }

static sb_status set_seed(assignment given) { return read_count(given, 0, UINT64_MAX, &given.config->seed); }

/* 512M, 1.5GB and 2GiB are all powers of 1024. */
static sb_status set_memory(assignment given)
{
    static const char units[] = "kmgt";
    sb_span number = sb_span_of(given.text);
    number.length -= sb_span_ends(number, "ib") ? 2 : sb_span_ends(number, "b");
    const char *unit = number.length ? strchr(units, sb_lower(number.start[number.length - 1])) : NULL;
    number.length -= unit != NULL;
    double value = 0;
    const bool parsed = sb_parse_real(sb_span_trim(number), &value);
    const double bytes = ldexp(value, unit ? 10 * (int)(unit - units + 1) : 0);
    if (!parsed || bytes < 1 || bytes > 0x1p62)
        return SB_REFUSE(given.error, "memory must be a size such as 512M or 4G, not '%s'", given.text);
    given.config->memory = (uint64_t)bytes;
    return SB_OK;
}

static sb_status set_isa(assignment given)
{
    given.config->isa = given.text;
    return SB_OK;
}

static sb_status set_kernel(assignment given)
{
    given.config->kernel = given.text;
    return sb_check_kernel(given.text, given.error);
}

static const struct {
    const char *name;
    sb_status (*set)(assignment given);
} settings[] = {{"model", set_model},         {"p", set_p},          {"q", set_q},
                {"lambda", set_lambda},       {"theta", set_theta},  {"steps", set_steps},
                {"precision", set_precision}, {"runs", set_runs},    {"seed", set_seed},
                {"memory", set_memory},       {"isa", set_isa},      {"kernel", set_kernel},
                {"start", set_start},         {"period", set_period}};

const char *sb_setting_at(size_t index) { return index < SB_COUNT(settings) ? settings[index].name : NULL; }

sb_status sb_config_set(sb_config *config, const sb_graph *graph, const char *name, const char *text, sb_error *error)
{
    const char *names[SB_COUNT(settings) + 1];
    for (size_t i = 0; i < SB_COUNT(names); i++) names[i] = sb_setting_at(i);
    size_t index;
    sb_config own;
    SB_TRY(sb_choose_word("setting", name, names, &index, error));
    SB_TRY(sb_take_config(&own, config, error));
    SB_TRY(settings[index].set((assignment){&own, graph, name, text, error}));
    return sb_give_sized(config, &own, sizeof own, error);
}
