#include "select/modifiers.h"

#include "base/config.h"
#include "select/adaptive.h"

#include <string.h>

const sb_parameter_info sb_ties_parameter = {.name = "ties",
                                             .summary = "which of two equal scores comes first",
                                             .otherwise = "label",
                                             .low = 1,
                                             .words = (const char *const[]){"label", "degree", NULL}};

#define OF_PROCESS(key, words) \
    &(const sb_parameter_info) { .name = (key), .summary = (words), .otherwise = "the command's", .low = 1 }
const sb_parameter_info *const sb_modifiers[] = {&sb_adaptive_parameter,
                                                 &sb_batch_parameter,
                                                 &sb_ties_parameter,
                                                 OF_PROCESS("model", "the model to select under"),
                                                 OF_PROCESS("p", "the p to select under"),
                                                 OF_PROCESS("q", "the q to select under"),
                                                 OF_PROCESS("steps", "the step limit to select under, or none"),
                                                 NULL};

static const char *const process_keys[] = {"model", "p", "q", "steps", NULL};

/* NULL if it is not given, or is the method's own parameter. */
static const sb_span *modifier(const sb_method_entry *entry, const sb_recipe *recipe, const char *key)
{
    for (const sb_parameter_info *const *own = entry->info.parameters; *own; own++)
        if (!strcmp((*own)->name, key)) return NULL;
    return sb_span_among(sb_span_of(key), process_keys) ? sb_recipe_find(recipe, key) : NULL;
}

static sb_status apply_one(const sb_span *value, const char *key, const sb_graph *graph, sb_config *config,
                           sb_error *error)
{
    /* Lambda would tie the new setting to the old ones. */
    if (!isnan(config->lambda)) SB_TRY(sb_config_resolve(graph, config, config, error));
    if (!strcmp(key, "steps") && sb_span_is(*value, "none")) {
        config->steps = SB_NO_STEP_LIMIT;
        return SB_OK;
    }
    char text[128] = "";
    sb_append(text, sizeof text, "%.*s", SB_SHOW(*value));
    SB_TRY(sb_config_set(config, graph, key, text, error));
    if (strcmp(key, "model") != 0) return SB_OK;
    if (!sb_model_has(config, SB_RECOVERS)) config->q = NAN;
    if (!sb_model_has(config, SB_FIXED_SHARE)) config->theta = NAN;
    return SB_OK;
}

sb_status sb_apply_modifiers(const sb_method_entry *entry, const sb_recipe *recipe, const sb_graph *graph,
                             sb_config *config, sb_error *error)
{
    sb_status status = SB_OK;
    bool changed = false;
    for (const char *const *key = process_keys; *key && status == SB_OK; key++) {
        const sb_span *value = modifier(entry, recipe, *key);
        if (value) status = apply_one(value, *key, graph, config, error);
        changed |= value != NULL;
    }
    if (status == SB_OK) status = sb_config_check(config, error);
    if (status != SB_OK && changed) sb_error_within(error, recipe->name);
    SB_TRY(status);
    const sb_model_info *model = sb_model_at(config->model);
    if (!entry->needs || model->traits & entry->needs) return SB_OK;
    return SB_REFUSE(error,
                     "the model %s is not submodular and has no live arcs to sample, so there is no %s under it; "
                     "%s:model=%s selects under that model instead",
                     model->name, entry->info.name, entry->info.name, model->traits & SB_BY_WEIGHTS ? "lt" : "sir");
}

/* Whether a setting of the process bears on the method, wherever it comes from. */
static bool heeds(const sb_method_entry *entry, const sb_recipe *recipe, const sb_config *config, const char *name)
{
    const bool has_own_p = sb_recipe_find(recipe, "p") && !modifier(entry, recipe, "p");
    const bool takes_p = entry->info.traits & SB_USES_P && !has_own_p;
    const bool takes_model = entry->info.traits & SB_USES_MODEL;
    if (!strcmp(name, "p"))
        return takes_p ||
               (takes_model && !(sb_model_has(config, SB_BY_WEIGHTS) && config->probabilities == SB_P_UNIFORM));
    if (!strcmp(name, "q"))
        return takes_model || (takes_p && (sb_model_has(config, SB_BY_RATES) || !isnan(config->lambda)));
    return takes_model || (takes_p && (!strcmp(name, "model") || !strcmp(name, "lambda")));
}

void sb_tell_of_modifiers(const sb_method_entry *entry, sb_picker *picker)
{
    char process[200] = "";
    for (const char *const *key = process_keys; *key; key++) {
        const sb_span *value = modifier(entry, &picker->recipe, *key);
        if (value && !heeds(entry, &picker->recipe, picker->settings, *key))
            SB_DOUBT(picker, "%s= has no effect on its seeds", *key);
        else if (value) sb_append(process, sizeof process, "%s%s %.*s", *process ? ", " : "", *key, SB_SHOW(*value));
    }
    if (*process) SB_TELL(picker, "selects under %s, whatever it is scored under", process);
}

static sb_status open_method(const char *text, const sb_graph *graph, const sb_config *config,
                             const sb_method_entry **entry, sb_recipe *recipe, sb_config *own, sb_error *error)
{
    SB_TRY(sb_find_entry(text, entry, recipe, error));
    SB_TRY(sb_take_config(own, config, error));
    return sb_apply_modifiers(*entry, recipe, graph, own, error);
}

sb_status sb_method_check(const char *text, const sb_graph *graph, const sb_config *config, sb_error *error)
{
    const sb_method_entry *entry;
    sb_recipe recipe;
    sb_config own;
    return open_method(text, graph, config, &entry, &recipe, &own, error);
}

static bool cascades_use(const char *name, const sb_config *config)
{
    if (!strcmp(name, "p")) return !sb_model_has(config, SB_BY_WEIGHTS) || config->probabilities != SB_P_UNIFORM;
    return strcmp(name, "memory") != 0 && strcmp(name, "lists") != 0;
}

bool sb_setting_is_used(const char *name, const char *method, const sb_graph *graph, const sb_config *config)
{
    static const char *const of_scoring[] = {"runs", "precision", "kernel", NULL};
    const sb_method_entry *entry;
    sb_recipe recipe;
    sb_config own;
    if (!method) return sb_take_config(&own, config, NULL) == SB_OK && cascades_use(name, &own);
    if (open_method(method, graph, config, &entry, &recipe, &own, NULL) != SB_OK) return false;
    const unsigned traits = entry->info.traits;
    const bool exact = traits & SB_USES_MODEL && sb_model_has(&own, SB_FIXED_SHARE);
    const bool random = sb_method_is_random(method, graph) && !exact;
    if (!strcmp(name, "lists")) return random && !(traits & SB_FRESH_LISTS);
    if (!strcmp(name, "seed"))
        return random || (own.probabilities == SB_P_TRIVALENCY && heeds(entry, &recipe, &own, "p"));
    if (!strcmp(name, "memory")) return traits & SB_SAMPLED && traits & SB_USES_MODEL;
    if (!strcmp(name, "isa")) return true;
    if (sb_span_among(sb_span_of(name), of_scoring) || modifier(entry, &recipe, name)) return false;
    return heeds(entry, &recipe, &own, name);
}
