#include "input/values.h"
#include "spread/costs.h"

#include "base/config.h"
#include "base/recipe.h"
#include "support/cluster.h"

#include <inttypes.h>
#include <math.h>
#include <stdlib.h>

double read_real(const char *where, const char *text, double low, double high)
{
    double value;
    if (sb_parse_real(sb_span_of(text), &value) && value >= low && value <= high) return value;
    if (isinf(high)) REFUSE("%s must be a number, %g or more, not '%s'", where, low, text);
    REFUSE("%s must be a number from %g to %g, not '%s'", where, low, high, text);
}

uint64_t read_count(const char *where, const char *text, uint64_t low, uint64_t high)
{
    uint64_t value;
    if (sb_parse_count(sb_span_of(text), &value) && value >= low && value <= high) return value;
    REFUSE("%s must be a whole number from %" PRIu64 " to %" PRIu64 ", not '%s'", where, low, high, text);
}

bool read_switch(const char *where, const char *text)
{
    static const char *const yes[] = {"yes", "true", "on", "1", NULL};
    static const char *const no[] = {"no", "false", "off", "0", NULL};
    if (!sb_span_among(sb_span_of(text), yes) && !sb_span_among(sb_span_of(text), no))
        REFUSE("%s must be yes or no, not '%s'", where, text);
    return sb_span_among(sb_span_of(text), yes);
}

static void release_values(const void *values) { sb_values_free(values); }

const sb_values *read_values(sb_value_kind kind, const char *where, const char *text, const sb_graph *graph,
                             const sb_config *settings)
{
    const sb_values *values;
    check(sb_values_read(kind, where, text, graph, settings, &values, &failure));
    release_at_end(release_values, values);
    return values;
}

static number_list as_list(const sb_values *values)
{
    number_list list = {0};
    for (size_t i = 0; i < values->count; i++) PUSH(&list, values->values[i]);
    return list;
}

number_list read_numbers(const char *where, const char *text)
{
    return as_list(read_values(SB_AS_NUMBERS, where, text, NULL, NULL));
}

number_list read_probabilities(const char *where, const char *text, sb_model model, const sb_graph *graph)
{
    sb_config settings = sb_usual_config();
    settings.model = model;
    return as_list(read_values(SB_AS_PROBABILITIES, where, text, graph, &settings));
}

number_list probabilities_from(const arguments *given, sb_model model, const sb_graph *graph)
{
    const char *text = peek_at_option(given, "-p");
    const bool several = given->families & (FOR_INFLUENCE | FOR_COMPARE | FOR_BLOCK) && text && strpbrk(text, ",:");
    return several ? read_probabilities("-p", text, model, graph) : (number_list){0};
}

number_list read_shares(const char *where, const char *text, const sb_graph *graph)
{
    return as_list(read_values(SB_AS_SHARES, where, text, graph, NULL));
}

double share_as_count(double percent, sb_node nodes) { return fmax(1, floor(percent * nodes / 100 + 0.5)); }

seed_counts as_counts(const sb_values *values)
{
    seed_counts sizes = {.counts = NEW(sb_node, values->count), .percents = values->percents, .count = values->count};
    for (size_t i = 0; i < values->count; i++) sizes.counts[i] = (sb_node)values->values[i];
    return sizes;
}

seed_counts read_seed_counts(const char *where, const char *text, const sb_graph *graph)
{
    return as_counts(read_values(SB_AS_COUNTS, where, text, graph, NULL));
}

sb_node read_seed_count(const char *where, const char *text, const sb_graph *graph)
{
    const seed_counts sizes = read_seed_counts(where, text, graph);
    if (sizes.count > 1) REFUSE("%s must be one number here, not '%s'", where, text);
    return sizes.counts[0];
}

uint32_t lists_from(const arguments *given, uint32_t otherwise)
{
    const char *text = peek_at_option(given, "--lists");
    return text ? (uint32_t)read_count("--lists", text, 1, SB_MAX_LISTS) : otherwise;
}

uint64_t repetitions_from(const arguments *given, uint64_t otherwise)
{
    return option(given, "--repetitions") ? read_count("--repetitions", option(given, "--repetitions"), 1, 10000)
                                          : otherwise;
}

void apply_setting(sb_config *settings, const sb_graph *graph, const char *where, const char *key, const char *text)
{
    const sb_status status = sb_config_set(settings, graph, key, text, &failure);
    /* Where the message starts with the setting's name, `where` stands for that. */
    if (status == SB_BAD_INPUT && sb_span_starts(sb_span_of(failure.message), format_text("%s ", key)))
        REFUSE("%s%s", where, failure.message + strlen(key));
    check_at(where, status);
}

const char *option_for(const char *key) { return format_text("%s%s", key[1] ? "--" : "-", key); }

void apply_options(sb_config *settings, const sb_graph *graph, const arguments *given)
{
    settings->hooks = runner_hooks();
    for (size_t i = 0; sb_setting_at(i); i++) {
        const char *key = sb_setting_at(i);
        const char *text = peek_at_option(given, option_for(key));
        const number_list several =
            same(key, "p") ? probabilities_from(given, settings->model, graph) : (number_list){0};
        if (several.count) settings->p = several.items[0];
        else if (text) apply_setting(settings, graph, option_for(key), key, text);
    }
}

void use_settings(const char *method, const sb_graph *graph, const sb_config *settings)
{
    for (size_t i = 0; sb_setting_at(i); i++)
        if (sb_setting_is_used(sb_setting_at(i), method, graph, settings)) use_option(option_for(sb_setting_at(i)));
    static const char *const others[] = {"lists", "costs", "benefits", "groups"};
    for (size_t i = 0; i < SB_COUNT(others); i++)
        if (sb_setting_is_used(others[i], method, graph, settings)) use_option(option_for(others[i]));
}

sb_config usual_settings(const sb_graph *graph)
{
    sb_config settings = sb_usual_config();
    if (graph) settings.model = sb_usual_model(graph);
    return settings;
}

sb_config settings_from(const arguments *given, const sb_graph *graph)
{
    sb_config settings = usual_settings(graph);
    if (given->families & FOR_INFLUENCE) settings.runs = RUNS_FROM_EACH_NODE;
    apply_options(&settings, graph, given);
    check(sb_config_check(&settings, &failure));
    return settings;
}

sb_node read_target(const char *where, const char *text, const sb_graph *graph)
{
    return (sb_node)read_values(SB_AS_TARGET, where, text ? text : "1%", graph, NULL)->values[0];
}

const sb_method_info *method_info(const char *where, const char *method)
{
    const sb_method_info *info;
    check_at(where, sb_method_find(method, &info, &failure));
    return info;
}

const char *parameter_of(const char *method, const char *key)
{
    sb_recipe recipe;
    const sb_span *value = sb_recipe_parse(method, &recipe, NULL) == SB_OK ? sb_recipe_find(&recipe, key) : NULL;
    return value ? copy_span(*value) : NULL;
}
