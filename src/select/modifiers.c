#include "select/modifiers.h"

#include "base/config.h"
#include "select/adaptive.h"
#include "select/arrange.h"

#include <string.h>

const sb_parameter_info sb_ties_parameter = {.name = "ties",
                                             .summary = "which of two equal scores comes first",
                                             .otherwise = "label",
                                             .low = 1,
                                             .words = (const char *const[]){"label", "degree", NULL}};

#define OF_PROCESS(key, words) \
    &(const sb_parameter_info) { .name = (key), .summary = (words), .otherwise = "the command's", .low = 1 }
#define OF_PROBLEM(key, word, meaning)                                                                     \
    &(const sb_parameter_info)                                                                             \
    {                                                                                                      \
        .name = (key), .summary = (meaning), .otherwise = "none", .low = 1, .words = (const char *const[]) \
        {                                                                                                  \
            word, NULL                                                                                     \
        }                                                                                                  \
    }
const sb_parameter_info *const sb_modifiers[] = {
    &sb_adaptive_parameter,
    &sb_batch_parameter,
    &sb_ties_parameter,
    OF_PROBLEM("per", "cost", "divide each score by the node's cost"),
    OF_PROBLEM("split", "groups", "share the seeds among the groups by their sizes"),
    OF_PROBLEM("near", "sources", "block the sources' out-neighbours first"),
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
    if (!strcmp(key, "q")) config->period = 0;
    if (strcmp(key, "model") != 0) return SB_OK;
    if (!sb_model_has(config, SB_RECOVERS)) config->q = NAN;
    if (!sb_model_has(config, SB_RECOVERS)) config->period = 0;
    if (!sb_model_has(config, SB_FIXED_SHARE)) config->theta = NAN;
    return SB_OK;
}

static sb_status check_against_problem(const sb_method_entry *entry, const sb_recipe *recipe, const sb_graph *graph,
                                       const sb_config *config, sb_error *error)
{
    const char *name = entry->info.name;
    sb_problem problem;
    SB_TRY(SB_TAKE_SIZED(&problem, config->problem, error));
    if (sb_recipe_find(recipe, "per") && !problem.costs) return SB_REFUSE(error, "%s:per=cost needs --costs", name);
    if (sb_recipe_find(recipe, "split") && !problem.groups)
        return SB_REFUSE(error, "%s:split=groups needs --groups, such as --groups communities", name);
    if (problem.limit == SB_WHOLE_LISTS && !(entry->has_no_scores && entry->info.traits & SB_FROM_FILE))
        return SB_REFUSE(
            error, "-k all scores lists that are given, as by seeds:file=F, and %s has no length of its own", name);
    if (sb_recipe_find(recipe, "near") && !problem.sources)
        return SB_REFUSE(error, "%s:near=sources is for blocking, and needs --sources FILE", name);
    if (sb_recipe_find(recipe, "split") && (sb_recipe_find(recipe, "near") || problem.chosen == SB_BLOCKED_EDGES))
        return SB_REFUSE(error, "%s:split=groups goes with neither near=sources nor --edges", name);
    if (sb_is_blocking(&problem) && sb_lowers_outbreak(entry, recipe) && sb_is_arranged(recipe))
        return SB_REFUSE(error, "%s blocks by what it saves, so it takes no split= or near=", name);
    if (entry->plain_only && !sb_is_blocking(&problem) &&
        (problem.benefits || problem.candidates || problem.limit == SB_BY_BUDGET ||
         (problem.costs && problem.limit == SB_BY_REACH)))
        return SB_REFUSE(error,
                         "%s is defined and proved only for k seeds, with no budget, benefits or candidates; "
                         "greedy heeds them all",
                         name);
    if (entry->plain_only && entry->info.traits & SB_SIZED && problem.limit == SB_BY_REACH)
        return SB_REFUSE(
            error, "the proof of %s is for a k that is known beforehand, so it takes no --reach; greedy does", name);
    return entry->check ? entry->check(recipe, graph, config, &problem, error) : SB_OK;
}

/* Only greedy can do without reverse-reachable sets. */
static sb_status check_on_contacts(const sb_method_entry *entry, const sb_recipe *recipe, const sb_config *config,
                                   sb_error *error)
{
    const char *name = entry->info.name;
    if (entry->info.traits & SB_TEMPORAL_ONLY && sb_recipe_find(recipe, "adaptive"))
        return SB_REFUSE(error, "%s cannot be adaptive, for what is left of a graph has no contacts", name);
    if (!entry->needs || entry->check || config->model == SB_SI) return SB_OK;
    return SB_REFUSE(
        error,
        "with recovery the spread on contacts is not monotone, so there is no %s under %s; %s:model=si selects under that model instead",
        name, sb_model_at(config->model)->name, name);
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
    if (status == SB_OK)
        status = changed ? sb_config_resolve(graph, config, &(sb_config){.size = sizeof *config}, error)
                         : sb_config_check(config, error);
    if (status != SB_OK && changed) sb_error_within(error, recipe->name);
    SB_TRY(status);
    const sb_model_info *model = sb_model_at(config->model);
    if (graph->sequence) SB_TRY(check_on_contacts(entry, recipe, config, error));
    else if (entry->info.traits & SB_TEMPORAL_ONLY)
        return SB_REFUSE(error, "%s needs contacts, and this graph is static; --temporal keeps a file's times",
                         entry->info.name);
    if (!entry->needs || model->traits & entry->needs || graph->sequence)
        return check_against_problem(entry, recipe, graph, config, error);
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
    if (!strcmp(name, "start")) return sb_sees_times(entry) && takes_model;
    if (!strcmp(name, "q") || !strcmp(name, "period"))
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
    sb_problem problem;
    if (SB_TAKE_SIZED(&problem, own.problem, NULL) != SB_OK) return false;
    const bool by_problem = entry->check && (!sb_is_blocking(&problem) || sb_lowers_outbreak(entry, &recipe));
    const bool for_groups =
        entry->check && sb_recipe_find(&recipe, "for") && !sb_span_is(*sb_recipe_find(&recipe, "for"), "spread");
    if (!strcmp(name, "costs"))
        return sb_recipe_find(&recipe, "per") || problem.limit == SB_BY_BUDGET ||
               (by_problem && problem.limit == SB_BY_REACH);
    if (!strcmp(name, "benefits")) return (by_problem && !for_groups) || problem.limit == SB_BY_REACH;
    if (!strcmp(name, "groups")) return for_groups || sb_recipe_find(&recipe, "split");
    if (!strcmp(name, "lists")) return random && !sb_draws_fresh_lists(entry, &recipe, &problem);
    if (!strcmp(name, "seed"))
        return random || (own.probabilities == SB_P_TRIVALENCY && heeds(entry, &recipe, &own, "p"));
    if (!strcmp(name, "memory"))
        return entry->needs && (!graph->sequence || (own.model == SB_SI && !(by_problem && sb_is_blocking(&problem))));
    if (!strcmp(name, "isa")) return true;
    if (sb_span_among(sb_span_of(name), of_scoring) || modifier(entry, &recipe, name)) return false;
    return heeds(entry, &recipe, &own, name);
}
